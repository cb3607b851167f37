#include "common/io/publish.hpp"

#include <algorithm>

#include "common/formula/spelling.hpp"
#include "common/io/gnuplot.hpp"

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
        for (const auto& format : format_words) {
            const std::string name = image_name(*figure, format.value);
            if (!std::ranges::binary_search(written, name) && std::filesystem::exists(folder / name))
                old.push_back(name);
        }
    }
    if (!old.empty()) report.say("Left from an earlier run, and not drawn again: {}.", join(old, ", "));
}

}  // namespace

std::vector<std::string> publish(Report& report, const Destination& destination) {
    const std::vector<const Figure*> figures = figures_of(report);
    if (report.files().empty() && figures.empty()) return {};

    Staging staging(destination.folder);
    for (const Report::File& file : report.files()) staging.write(file.name, file.contents);
    std::vector<Drawing> drawings;
    for (const Figure* figure : figures) {
        staging.write(data_name(*figure), text_contents(gnuplot_data(*figure)));
        if (!destination.format) continue;
        staging.write(script_name(*figure), text_contents(gnuplot_script(*figure, *destination.format)));
        drawings.push_back({script_name(*figure), image_name(*figure, *destination.format)});
    }
    const std::string trouble = drawings.empty() ? "" : run_gnuplot(staging.folder(), drawings);
    if (!trouble.empty()) {
        report.fail(trouble +
                    ", so figures are missing. The data is still written, and `gnuplot NAME.gp` in its folder "
                    "draws a figure later; --no-plot skips figures");
    }
    const std::vector<std::string> written = staging.commit();
    warn_of_old_images(report, destination.folder, written);
    return written;
}

}  // namespace bvp
