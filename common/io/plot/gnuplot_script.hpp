// A figure as two files, NAME.gp and its data, from which `gnuplot NAME.gp` draws it.
#pragma once

#include <string>

#include "common/io/plot/figure.hpp"
#include "common/io/words.hpp"

namespace bvp {

enum class ImageFormat { png, svg, pdf };

constexpr auto words_for(ImageFormat /*choice*/) {
    return std::to_array<Word<ImageFormat>>(
        {{"png", ImageFormat::png}, {"svg", ImageFormat::svg}, {"pdf", ImageFormat::pdf}});
}

inline std::string script_name(const Figure& figure) { return figure.name() + ".gp"; }
inline std::string data_name(const Figure& figure) { return figure.name() + "_plot.dat"; }
inline std::string image_name(const Figure& figure, ImageFormat format) {
    return figure.name() + "." + word_for(format);
}

/// One block of `x y` lines for each series.
std::string gnuplot_data(const Figure& figure);
std::string gnuplot_script(const Figure& figure, ImageFormat format);

}  // namespace bvp
