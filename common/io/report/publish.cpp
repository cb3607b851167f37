#include "common/io/report/publish.hpp"

#include <algorithm>
#include <fstream>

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

void sweep(const Report::Sweep& old, const std::filesystem::path& destination,
           const std::vector<std::string>& written) {
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(destination / old.folder, error)) {
        if (!entry.is_regular_file(error) ||
            std::ranges::binary_search(written, old.folder + "/" + entry.path().filename().string()))
            continue;
        std::string start(old.start.size(), 0);
        std::ifstream(entry.path()).read(start.data(), std::ssize(start));
        if (start == old.start) std::filesystem::remove(entry, error);
    }
}

void write_page(const Report& report, Staging& staging, ImageFormat format, const std::filesystem::path& folder) {
    const auto image_of = [&](const Figure& figure) -> std::optional<Image> {
        const std::filesystem::path path = staging.folder() / image_name(figure, format);
        if (!std::filesystem::exists(path)) return std::nullopt;
        return Image{format == ImageFormat::svg ? "image/svg+xml" : "image/png", read_file_bytes(path)};
    };
    constexpr const char* index = "../index.html";  // run.sh writes it
    std::error_code ignored;
    staging.write("report.html",
                  text_contents(html(report, image_of, std::filesystem::exists(folder / index, ignored) ? index : "")));
}

/// Returns why any figure failed, or an empty text.
std::string draw(const Report& report, Staging& staging, ImageFormat format) {
    std::vector<Drawing> drawings;
    const auto add = [&](const Figure& figure, const std::string& use, ImageFormat as) {
        drawings.push_back({use + script_name(figure), image_name(figure, as)});
        staging.write(drawings.back().script, text_contents(gnuplot_script(figure, as)));
    };
    for (const Figure* figure : figures_of(report)) {
        add(*figure, "", format);
        // A page cannot show a PDF, so it gets an image of its own.
        if (report.has_page() && format == ImageFormat::pdf) add(*figure, "page_", ImageFormat::png);
    }
    return drawings.empty() ? "" : run_gnuplot(staging.folder(), drawings);
}

}  // namespace

std::vector<std::string> publish(Report& report, const Destination& destination) {
    const std::vector<const Figure*> figures = figures_of(report);
    if (report.files().empty() && figures.empty() && !report.has_page()) return {};

    Staging staging(destination.folder);
    for (const Report::File& file : report.files()) staging.write(file.name, file.contents);
    for (const Figure* figure : figures) staging.write(data_name(*figure), text_contents(gnuplot_data(*figure)));
    ImageFormat format = destination.format.value_or(ImageFormat::png);
    std::string trouble = destination.has_figures ? draw(report, staging, format) : "";
    if (trouble == without_cairo && !destination.format) {
        format = ImageFormat::svg;
        trouble = draw(report, staging, format);
    }
    if (!trouble.empty()) {
        report.fail(trouble +
                    ", so figures are missing. The data is still written, and `gnuplot NAME.gp` in its folder "
                    "draws a figure later; --no-plot skips figures");
    }
    if (report.has_page())
        write_page(report, staging, format == ImageFormat::svg ? format : ImageFormat::png, destination.folder);
    for (const Figure* figure : figures) {
        if (std::filesystem::remove(staging.folder() / ("page_" + script_name(*figure))))
            std::filesystem::remove(staging.folder() / image_name(*figure, ImageFormat::png));
    }
    const std::vector<std::string> written = staging.commit();
    for (const Report::Sweep& old : report.sweeps()) sweep(old, destination.folder, written);
    warn_of_old_images(report, destination.folder, written);
    return written;
}

}  // namespace bvp
