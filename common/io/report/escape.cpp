#include "common/io/report/escape.hpp"

#include <map>

#include <fmt/format.h>

#include "common/text/strings.hpp"

namespace bvp {
namespace {

std::string replaced(std::string_view text, const std::map<char, std::string_view>& replacements) {
    std::string result;
    for (const char c : text) {
        const auto found = replacements.find(c);
        result += found == replacements.end() ? std::string_view(&c, 1) : found->second;
    }
    return result;
}

/// Puts a backslash before each of the special characters.
std::string backslashed(std::string_view text, std::string_view special) {
    std::string result;
    for (const char c : text) {
        if (special.find(c) != std::string_view::npos) result += '\\';
        result += c;
    }
    return result;
}

}  // namespace

std::string gnuplot_string(std::string_view text) {
    // Gnuplot's scanner loses its place at '' in some positions, so an apostrophe is joined on as an octal escape.
    return fmt::format("'{}'", replaced(printable(text), {{'\'', R"('."\047".')"}}));
}

std::string csv_field(std::string_view text) {
    std::string field = printable(text);
    if (const std::string_view start = trim(field);
        !start.empty() && std::string_view("=+-@").find(start[0]) != std::string_view::npos) {
        field.insert(field.begin(), '\'');
    }
    const bool looks_like_a_number =
        !field.empty() && field.find_first_not_of("0123456789.eE+-/: ") == std::string::npos;
    if (field.find_first_of(",;\"") == std::string::npos && !looks_like_a_number) return field;
    return fmt::format("\"{}\"", replaced(field, {{'"', "\"\""}}));
}

std::string html_text(std::string_view text) {
    return replaced(printable(text), {{'<', "&lt;"}, {'>', "&gt;"}, {'&', "&amp;"}, {'"', "&quot;"}});
}

std::string markdown_text(std::string_view text) {
    return replaced(backslashed(printable(text), "\\`*_[]|#$~"), {{'<', "&lt;"}, {'>', "&gt;"}, {'&', "&amp;"}});
}

std::string tex_text(std::string_view text) {
    return replaced(printable(text), {{'\\', "\\textbackslash{}"},
                                      {'{', "\\{"},
                                      {'}', "\\}"},
                                      {'$', "\\$"},
                                      {'&', "\\&"},
                                      {'#', "\\#"},
                                      {'%', "\\%"},
                                      {'_', "\\_"},
                                      {'^', "\\textasciicircum{}"},
                                      {'~', "\\textasciitilde{}"},
                                      {'<', "\\textless{}"},
                                      {'>', "\\textgreater{}"},
                                      {'|', "\\textbar{}"},
                                      {'`', "\\textasciigrave{}"},
                                      {'[', "{[}"},
                                      {']', "{]}"}});
}

std::string shell_word(std::string_view text) {
    constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:";
    if (!text.empty() && text.find_first_not_of(harmless) == std::string_view::npos) return std::string(text);
    if (text.find_first_of("\"$`\\!") == std::string_view::npos) return fmt::format("\"{}\"", text);
    return fmt::format("'{}'", replaced(text, {{'\'', R"('\'')"}}));
}

}  // namespace bvp
