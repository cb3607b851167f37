#include "common/io/report/publish.hpp"

#include <algorithm>

#include "common/io/plot/gnuplot.hpp"
#include "common/io/read/text_file.hpp"
#include "common/io/report/report.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

std::vector<const Figure*> figures_of(const Report& report) {
    std::vector<const Figure*> figures;
    for (const Report::Item& item : report.items()) {
        if (const auto* figure = std::get_if<Figure>(&item)) figures.push_back(figure);
    }
    return figures;
}

/// An image that this run did not draw shows other data than the files beside it.
void warn_of_old_images(Report& report, const std::filesystem::path& folder, const std::vector<std::string>& written) {
    std::vector<std::string> old;
    for (const Figure* figure : figures_of(report)) {
        for (const auto& format : words_for(ImageFormat())) {
            const std::string name = image_name(*figure, format.value);
            if (!std::ranges::binary_search(written, name) && std::filesystem::exists(folder / name))
                old.push_back(name);
        }
    }
    if (!old.empty()) report.say("Left from an earlier run, and not drawn again: {}.", join(old, ", "));
}

void write_page(const Report& report, Staging& staging, ImageFormat format) {
    const auto image_of = [&](const Figure& figure) -> std::optional<Image> {
        const std::filesystem::path path = staging.folder() / image_name(figure, format);
        if (!std::filesystem::exists(path)) return std::nullopt;
        return Image{format == ImageFormat::svg ? "image/svg+xml" : "image/png", read_file_bytes(path)};
    };
    staging.write("report.html", text_contents(html(report, image_of)));
}

}  // namespace

std::vector<std::string> publish(Report& report, const Destination& destination) {
    const std::vector<const Figure*> figures = figures_of(report);
    if (report.files().empty() && figures.empty() && !report.has_page()) return {};

    Staging staging(destination.folder);
    for (const Report::File& file : report.files()) staging.write(file.name, file.contents);
    std::vector<Drawing> drawings;
    std::vector<std::string> temporary;
    for (const Figure* figure : figures) {
        staging.write(data_name(*figure), text_contents(gnuplot_data(*figure)));
        if (!destination.format) continue;
        staging.write(script_name(*figure), text_contents(gnuplot_script(*figure, *destination.format)));
        drawings.push_back({script_name(*figure), image_name(*figure, *destination.format)});
        if (!report.has_page() || destination.format != ImageFormat::pdf) continue;
        // A page cannot show a PDF, so it gets an image of its own.
        drawings.push_back({"page_" + script_name(*figure), image_name(*figure, ImageFormat::png)});
        staging.write(drawings.back().script, text_contents(gnuplot_script(*figure, ImageFormat::png)));
        temporary.insert(temporary.end(), {drawings.back().script, drawings.back().image});
    }
    const std::string trouble = drawings.empty() ? "" : run_gnuplot(staging.folder(), drawings);
    if (!trouble.empty()) {
        report.fail(trouble +
                    ", so figures are missing. The data is still written, and `gnuplot NAME.gp` in its folder "
                    "draws a figure later; --no-plot skips figures");
    }
    if (report.has_page())
        write_page(report, staging, destination.format == ImageFormat::svg ? ImageFormat::svg : ImageFormat::png);
    for (const std::string& name : temporary) std::filesystem::remove(staging.folder() / name);
    const std::vector<std::string> written = staging.commit();
    warn_of_old_images(report, destination.folder, written);
    return written;
}

}  // namespace bvp
