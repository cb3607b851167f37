#include "common/io/read/decode_numbers.hpp"

#include "common/error.hpp"
#include "common/io/read/printed_tables.hpp"
#include "common/io/read/saved/workspace.hpp"
#include "common/io/read/text_file.hpp"

namespace bvp {
namespace {

/// The files that are not read, each with its cure.
void refuse_known_formats(std::string_view bytes) {
    const auto zip_has = [&](std::string_view name) {
        return is_zip(bytes) && bytes.find(name) != std::string_view::npos;
    };
    if (bytes.starts_with("\xD0\xCF\x11\xE0") || zip_has("xl/workbook") || zip_has("opendocument.spreadsheet")) {
        throw InputError(
            "it is a spreadsheet, a binary file. Show all the digits (Format Cells, Scientific, 15 decimal places), "
            "then choose File, Save As, and the type CSV");
    }
    if (bytes.starts_with("Octave-1-") || bytes.starts_with("\x89HDF") || bytes.starts_with("\x1F\x8B")) {
        throw InputError(
            "it is a binary file as from save -binary, -hdf5 or -zip, or from gzip; save it with -text or -v7 in "
            "Octave, or with numpy.savetxt in Python");
    }
    if (bytes.size() > 2 && bytes[0] == '\x80' && bytes[1] >= 2 && bytes[1] <= 5)
        throw InputError("it is a Python pickle, a binary file that can run code; use numpy.savetxt or numpy.savez");
}

}  // namespace

std::string decode_numbers(std::string_view bytes, Wanted wanted) {
    if (is_matlab_file(bytes)) return matlab_table(bytes, wanted);
    if (is_npy(bytes)) return table_of(read_npy(bytes), wanted);
    refuse_known_formats(bytes);
    if (is_zip(bytes)) return table_of(read_npz(bytes), wanted);

    const std::string text = decode_text(bytes);
    const Workspace workspace = read_octave_text(text);
    if (workspace.empty()) return without_pandas_labels(without_display_layout(text), wanted);
    std::string table = table_of(workspace, wanted);
    if (!text.ends_with('\n')) table.pop_back();  // the sign of a file that was cut short
    return table;
}

std::string_view variables_taken(std::string_view text) {
    const std::size_t at = text.rfind(taken_from);
    if (at == std::string_view::npos) return {};
    const std::string_view rest = text.substr(at + taken_from.size());
    return first_characters(rest.substr(0, rest.find('\n')), 200);
}

}  // namespace bvp
