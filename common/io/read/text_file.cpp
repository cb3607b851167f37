#include "common/io/read/text_file.hpp"

#include <array>
#include <cerrno>
#include <fstream>
#include <optional>

#include <fmt/format.h>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/limits.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

using namespace std::string_view_literals;

void append_utf8(std::string& text, char32_t code) {
    if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = 0xFFFD;
    const int following = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
    constexpr std::array<char32_t, 4> lead{0x00, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[following] | (code >> (6 * following)));
    for (int k = following - 1; k >= 0; --k) text += static_cast<char>(0x80U | ((code >> (6 * k)) & 0x3FU));
}

std::string from_wide(std::string_view bytes, WideEncoding encoding) {
    if (length(bytes) % encoding.width != 0)
        throw InputError("it ends in the middle of a character, so it was cut short");
    const auto unit = [&](int at) {
        char32_t code = 0;
        for (int k = 0; k < encoding.width; ++k) {
            code = (code << 8U) |
                   static_cast<unsigned char>(bytes[at + (encoding.big_endian ? k : encoding.width - 1 - k)]);
        }
        return code;
    };
    std::string text;
    for (int at = 0; at < length(bytes); at += encoding.width) {
        char32_t code = unit(at);
        if (encoding.width == 2 && (code & 0xFC00U) == 0xD800 && at + 2 < length(bytes) &&
            (unit(at + 2) & 0xFC00U) == 0xDC00) {
            at += 2;
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
        }
        append_utf8(text, code);
    }
    return text;
}

/// Bytes that are not UTF-8 are taken as Windows-1252.
std::string from_narrow(std::string_view bytes) {
    constexpr std::u32string_view from_0x80 = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    std::string text;
    text.reserve(bytes.size());
    while (!bytes.empty()) {
        const auto byte = static_cast<unsigned char>(bytes[0]);
        const int count = byte < 0x80 ? 1 : utf8_length(bytes);
        if (count > 0) {
            text += bytes.substr(0, count);
        } else {
            append_utf8(text, byte < 0xA0 ? from_0x80[byte - 0x80] : byte);
        }
        bytes.remove_prefix(std::max(count, 1));
    }
    return text;
}

std::string with_plain_blanks(std::string_view text) {
    constexpr std::array replacements = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"\r\r\n", "\n"},
        {"\r\n", "\n"},
        {"\r", "\n"},
        {"\f", " "},
        {"\x1A", ""},  // the last ends a DOS file
        {"\uFEFF", ""},
        {"\u200B", ""},
        {"\u00A0", " "},
        {"\u2009", " "},
        {"\u202F", " "},
        {"\u3000", " "},
    });
    std::string plain;
    plain.reserve(text.size());
    while (!text.empty()) {
        const auto found =  // NOLINT(*-qualified-auto): an iterator need not be a pointer
            text[0] >= ' ' && text[0] <= '~'
                ? replacements.end()
                : std::ranges::find_if(replacements, [&](const auto& pair) { return text.starts_with(pair.first); });
        plain += found == replacements.end() ? text.substr(0, 1) : found->second;
        text.remove_prefix(found == replacements.end() ? 1 : found->first.size());
    }
    return plain;
}

}  // namespace

std::optional<WideEncoding> detect_wide(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return WideEncoding{4, false};
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return WideEncoding{4, true};
    if (bytes.starts_with("\xFF\xFE")) return WideEncoding{2, false};
    if (bytes.starts_with("\xFE\xFF")) return WideEncoding{2, true};
    const int pairs = std::min(length(bytes), 400) / 2;
    std::array<int, 2> zeros_at{};
    for (int i = 0; i < 2 * pairs; ++i) zeros_at[i % 2] += bytes[i] == '\0' ? 1 : 0;
    if (2 * zeros_at[1] > pairs && zeros_at[0] == 0) return WideEncoding{2, false};
    if (2 * zeros_at[0] > pairs && zeros_at[1] == 0) return WideEncoding{2, true};
    return std::nullopt;
}

std::string read_file_bytes(const std::filesystem::path& path) {
    std::error_code error;
    if (std::filesystem::is_directory(path, error)) throw InputError("it is a folder, not a file");
    const auto refuse_size = [] {
        throw InputError(fmt::format("it is larger than the limit of {} MiB", limits::file_bytes >> 20));
    };
    if (const auto size = std::filesystem::file_size(path, error); !error && size > limits::file_bytes) refuse_size();

    std::ifstream file(path, std::ios::binary);
    if (!file) throw InputError(lower_case(std::generic_category().message(errno)));
    std::string bytes;
    std::array<char, 65'536> chunk{};
    while (file.read(chunk.data(), chunk.size()) || file.gcount() > 0) {
        bytes.append(chunk.data(), file.gcount());
        if (length(bytes) > limits::file_bytes) refuse_size();  // a pipe has no size to ask for
    }
    if (file.bad()) throw InputError("reading it failed part of the way through");
    return bytes;
}

std::string decode_text(std::string_view bytes) {
    const auto wide = detect_wide(bytes);
    const std::string text = wide ? from_wide(bytes, *wide) : from_narrow(bytes);
    if (text.find('\0') != std::string::npos) throw InputError("it is a binary file; save it as plain text");
    return with_plain_blanks(text);
}

std::string read_text_file(const std::filesystem::path& path) {
    try {
        return decode_text(read_file_bytes(path));
    } catch (const InputError& error) {
        throw InputError(fmt::format("cannot read {}: {}", in_quotes(path.string()), error.what()));
    }
}

}  // namespace bvp
