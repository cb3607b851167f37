// Users' text stays text. Everything that goes into a script, a page or a spreadsheet passes through here.
#pragma once

#include <string>
#include <string_view>

namespace bvp {

/// A Gnuplot string literal. In single quotes, backticks, macros and backslashes do nothing.
std::string gnuplot_string(std::string_view text);

/// A CSV field that no spreadsheet takes for a formula.
std::string csv_field(std::string_view text);

/// For an element or a quoted attribute.
std::string html_text(std::string_view text);
std::string markdown_text(std::string_view text);
std::string tex_text(std::string_view text);

/// One word for a POSIX shell, quoted only if it needs to be.
std::string shell_word(std::string_view text);

}  // namespace bvp
