// Every file that a user gives us is read and decoded here.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "common/text/strings.hpp"

namespace bvp {

/// UTF-8 with '\n' line ends and plain blanks, from UTF-8, UTF-16 or UTF-32 (with or without a byte-order mark) or
/// Windows-1252, with any line ends. Throws an InputError if the bytes are not text.
std::string decode_text(std::string_view bytes);

struct WideEncoding {
    int width = 2;
    bool big_endian = false;
};

/// UTF-16 or UTF-32, by the byte-order mark, or else by where the zero bytes of ASCII characters fall.
std::optional<WideEncoding> detect_wide(std::string_view bytes);

/// Throws an InputError, which does not name the file, if it cannot be read or is over the size limit.
std::string read_file_bytes(const std::filesystem::path& path);

/// Both together. Throws an InputError, naming the file.
std::string read_text_file(const std::filesystem::path& path);

}  // namespace bvp
