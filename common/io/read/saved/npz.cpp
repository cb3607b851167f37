// The files of numpy.savez and scipy.sparse.save_npz: a zip archive with one .npy file for each variable.
#include <array>
#include <map>
#include <memory>
#ifdef BVPLAB_HAS_LIBARCHIVE
#include <archive.h>
#include <archive_entry.h>
#endif

#include <fmt/format.h>

#include "common/error.hpp"
#include "common/io/read/saved/npy.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

/// The first `most` bytes of each NAME.npy in an archive, by NAME; or of that one alone, if a name is given.
using Members = std::map<std::string, std::string>;

#ifdef BVPLAB_HAS_LIBARCHIVE
Members unpack(std::string_view zip, std::size_t most, const std::optional<std::string>& only = {}) {
    const auto require = [](bool holds) {
        if (!holds)
            throw InputError("it is a binary file, a zip archive that is damaged or was cut short; save it again");
    };
    const std::unique_ptr<archive, int (*)(archive*)> reader(archive_read_new(), archive_read_free);
    archive_read_support_format_zip_seekable(reader.get());  // which passes over a member without unpacking it
    require(archive_read_open_memory(reader.get(), zip.data(), zip.size()) == ARCHIVE_OK);
    Members members;
    for (std::size_t count = 0;; ++count) {
        archive_entry* entry = nullptr;
        const int status = archive_read_next_header(reader.get(), &entry);
        if (status == ARCHIVE_EOF) return members;
        require(status >= ARCHIVE_WARN);
        if (count == most_saved_variables)
            throw InputError(fmt::format("it has more than the limit of {} variables", most_saved_variables));
        const char* path = archive_entry_pathname(entry);
        if (path == nullptr || !std::string_view(path).ends_with(".npy")) continue;
        const std::string name(path, std::string_view(path).size() - 4);
        if (name != only.value_or(name) || members.contains(name)) continue;
        std::string& bytes = members[name];
        std::array<char, 4096> chunk{};
        for (la_ssize_t size = 1; size > 0 && bytes.size() < most;) {
            size = archive_read_data(reader.get(), chunk.data(), chunk.size());
            require(size >= 0);
            bytes.append(chunk.data(), size);
        }
    }
}
#else
Members unpack(std::string_view /*zip*/, std::size_t /*most*/, const std::optional<std::string>& /*only*/ = {}) {
    throw InputError(
        "it is a zip or .npz file, which cannot be read here without libarchive; unpack a zip first, and save arrays "
        "with numpy.savetxt or numpy.save");
}
#endif

std::vector<double> member_values(std::string_view zip, const std::string& name) {
    return read_npy_values(name, unpack(zip, limits::file_bytes + 4096, name)[name]);
}

/// Row k of `data` is the diagonal offsets[k], and each entry stands in its own column.
std::vector<double> from_diagonals(const std::vector<double>& offsets, const std::vector<double>& data,
                                   const std::vector<double>& shape) {
    std::vector<double> triplets;
    for (std::size_t k = 0; k < data.size() && !offsets.empty(); ++k) {
        const std::size_t column = k / offsets.size();
        const auto j = static_cast<double>(column);
        const double i = j - offsets[k % offsets.size()];
        if (i >= 0 && i < shape[0] && j < shape[1]) triplets.insert(triplets.end(), {i, j, data[k]});
    }
    return triplets;
}

std::vector<double> scipy_entries(std::string_view zip, const std::string& format) {
    const auto part = [&](const char* name) { return member_values(zip, name); };
    const std::vector<double> data = part("data");
    if (format == "dia") return from_diagonals(part("offsets"), data, part("shape"));
    std::vector<double> triplets;
    if (format == "coo") {
        const std::vector<double> rows = part("row");
        const std::vector<double> columns = part("col");
        if (rows.size() != data.size() || columns.size() != data.size()) refuse_as_damaged("data");
        for (std::size_t k = 0; k < data.size(); ++k) triplets.insert(triplets.end(), {rows[k], columns[k], data[k]});
        return triplets;
    }
    if (format != "csc" && format != "csr")
        throw InputError(fmt::format("the sparse format {} is not read; save A.tocsr()", in_quotes(format)));
    triplets = from_compressed_columns("indptr", part("indptr"), part("indices"), data);
    for (std::size_t k = 0; format == "csr" && k < triplets.size(); k += 3) std::swap(triplets[k], triplets[k + 1]);
    return triplets;
}

Workspace read_scipy_matrix(std::string_view zip, const std::string& format_file) {
    std::string format = format_file.substr(read_npy_header("format", format_file).data_start);
    std::erase(format, '\0');
    std::vector<std::size_t> shape;
    for (const double side : member_values(zip, "shape")) {
        if (!(side >= 0 && side < 1e15)) refuse_as_damaged("shape");
        shape.push_back(static_cast<std::size_t>(side));
    }
    if (shape.size() != 2) refuse_as_damaged("shape");
    Workspace workspace;
    const auto load = [=] { return SavedValues{scipy_entries(zip, format)}; };
    add_array(workspace, {.name = "the sparse matrix", .storage = Storage::sparse, .load = load}, shape);
    return workspace;
}

}  // namespace

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\3\4"); }

Workspace read_npz(std::string_view bytes) {
    const Members heads = unpack(bytes, 4096);
    if (heads.empty()) throw InputError("it is a binary file, a zip archive with no NumPy arrays; unpack it first");
    if (heads.contains("format") && heads.contains("shape") && heads.contains("data"))
        return read_scipy_matrix(bytes, heads.at("format"));
    Workspace workspace;
    for (const auto& [name, head] : heads) {
        const NpyHeader header = read_npy_header(name, head);
        const auto load = [bytes, member = name] { return SavedValues{member_values(bytes, member)}; };
        if (!header.holds_text()) add_array(workspace, {.name = name, .load = load}, header.shape);
    }
    return workspace;
}

}  // namespace bvp
