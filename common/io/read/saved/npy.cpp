#include "common/io/read/saved/npy.hpp"

#include <bit>
#include <charconv>
#include <cstdint>

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

std::uint64_t bits_of(std::string_view bytes, std::endian order) {
    std::uint64_t bits = 0;
    for (std::size_t k = 0; k < bytes.size(); ++k)
        bits = (bits << 8U) | static_cast<unsigned char>(bytes[order == std::endian::big ? k : bytes.size() - 1 - k]);
    return bits;
}

/// The kind is NumPy's letter: f and c for floating point, i for signed and u for unsigned.
double number_from(std::string_view bytes, char kind, std::endian order) {
    const std::uint64_t bits = bits_of(bytes, order);
    if (kind == 'u') return static_cast<double>(bits);
    const std::size_t unused = 64 - 8 * bytes.size();
    if (kind == 'i') return static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
    return bytes.size() == 8 ? std::bit_cast<double>(bits)
                             : static_cast<double>(std::bit_cast<float>(static_cast<std::uint32_t>(bits)));
}

/// The bytes of one value.
std::size_t item_size(const std::string& name, const NpyHeader& header) {
    const std::string type = header.type.substr(1);
    for (const std::string_view known : {"f4", "f8", "c8", "c16", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"}) {
        if (type == known) return std::stoul(type.substr(1));
    }
    throw InputError(fmt::format("{} holds {}; save numpy.asarray(..., dtype=float), with x and u of one length",
                                 in_quotes(name),
                                 type == "O" ? "Python objects, which are never loaded" : "no plain floats"));
}

std::size_t item_count(const std::string& name, const NpyHeader& header) {
    std::size_t count = 1;
    for (const std::size_t side : header.shape) {
        require_room(name, count, side);
        count *= side;
    }
    return count;
}

}  // namespace

bool is_npy(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }

NpyHeader read_npy_header(const std::string& name, std::string_view bytes) {
    if (!is_npy(bytes) || bytes.size() < 12) refuse_as_damaged(name);
    const std::size_t width = bytes[6] == 1 ? 2 : 4;  // of the header's length, by the version
    const std::size_t size = bits_of(bytes.substr(8, width), std::endian::little);
    const std::string_view text = bytes.substr(8 + width, size);
    const auto after = [&](std::string_view key) {
        const std::size_t at = text.find(key);
        if (at == std::string_view::npos || text.size() < size) refuse_as_damaged(name);
        return trim(text.substr(at + key.size()));
    };
    NpyHeader header{"|V", after("'fortran_order':").starts_with("True"), {}, 8 + width + size};
    if (const std::string_view type = after("'descr':"); type.starts_with('\''))  // records have a list there
        header.type = type.substr(1, type.find('\'', 1) - 1);
    if (header.type.size() < 2) refuse_as_damaged(name);

    std::string_view shape = after("'shape':");
    shape = shape.substr(0, shape.find(')'));
    for (std::size_t at = 0; (at = shape.find_first_of("0123456789", at)) != std::string_view::npos;) {
        const std::string_view digits = shape.substr(at, shape.find_first_not_of("0123456789", at) - at);
        if (std::from_chars(digits.data(), digits.data() + digits.size(), header.shape.emplace_back()).ec !=
            std::errc())
            refuse_as_damaged(name);
        at += digits.size();
    }
    return header;
}

std::vector<double> read_npy_values(const std::string& name, std::string_view bytes) {
    const NpyHeader header = read_npy_header(name, bytes);
    const std::size_t size = item_size(name, header);
    const std::size_t count = item_count(name, header);
    const std::string_view data = bytes.substr(header.data_start);
    if (data.size() < count * size) refuse_as_damaged(name);

    const char kind = header.type[1];
    const std::endian order = header.type[0] == '>' ? std::endian::big : std::endian::little;
    const std::size_t part = kind == 'c' ? size / 2 : size;
    std::size_t rows = 1;
    for (const std::size_t side : header.shape) rows = rows == 1 ? side : rows;
    std::vector<double> values(count);
    for (std::size_t k = 0; k < count; ++k) {
        if (kind == 'c' && number_from(data.substr(k * size + part, part), kind, order) != 0) refuse_as_complex(name);
        const std::size_t columns = count / rows;
        values[header.is_by_columns ? k : k / columns + k % columns * rows] =
            number_from(data.substr(k * size, part), kind, order);
    }
    return values;
}

// numpy.save can be called more than once on one file.
Workspace read_npy(std::string_view bytes) {
    Workspace workspace;
    while (is_npy(bytes)) {
        const std::string name = fmt::format("array {}", workspace.size() + 1);
        const NpyHeader header = read_npy_header(name, bytes);
        add_array(workspace, {.name = name, .load = [=] { return SavedValues{read_npy_values(name, bytes)}; }},
                  header.shape);
        bytes.remove_prefix(
            std::min(header.data_start + item_size(name, header) * item_count(name, header), bytes.size()));
    }
    return workspace;
}

}  // namespace bvp
