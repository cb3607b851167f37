// Matlab's files, v4 to v7.3, with matio. It brings HDF5, which is slow to load, is not thread-safe and can crash on a
// broken file. So it is loaded only when such a file turns up, and it reads in a process of its own.
#include <cstdint>
#include <memory>
#ifdef BVPLAB_MATIO
#include <matio.h>
#endif

#include "common/error.hpp"
#include "common/io/os/isolation.hpp"
#include "common/io/read/saved/workspace.hpp"

namespace bvp {
namespace {

[[noreturn]] void refuse_without_matio() {
    throw InputError(
        "it is a binary file of Matlab's, which cannot be read here without the library matio; save it as text, "
        "with A = [x(:) u(:)]; save('u.dat', 'A', '-ascii', '-double')");
}

}  // namespace

bool is_matlab_file(std::string_view bytes) {
    if (bytes.size() < 22) return false;
    if (bytes.starts_with("MATLAB ") && bytes.substr(10, 9) == " MAT-file") return true;
    using namespace std::string_view_literals;
    if (bytes.size() >= 128 && (bytes.substr(124, 4) == "\0\1IM"sv || bytes.substr(124, 4) == "\1\0MI"sv)) return true;
    // Version 4 has no mark. Five small integers come first: type, rows, columns, is complex, the length of the name.
    const auto is_small = [&](std::size_t at, char most) {
        return bytes[at] >= 0 && bytes[at] <= most && bytes.substr(at + 1, 3) == "\0\0\0"sv;
    };
    return is_small(0, 52) && is_small(12, 1) && is_small(16, 64) && bytes[16] > 1 && bytes[20] >= 'A';
}

#ifdef BVPLAB_MATIO
namespace {

template <class Function>
Function* from_matio(const char* name) {
    void* symbol = find_symbol(BVPLAB_MATIO, name);
    if (symbol == nullptr) refuse_without_matio();
    return reinterpret_cast<Function*>(symbol);  // NOLINT(*-reinterpret-cast): as dlsym demands
}

struct Matio {
    decltype(&Mat_Open) open = from_matio<decltype(Mat_Open)>("Mat_Open");
    decltype(&Mat_VarReadNextInfo) next = from_matio<decltype(Mat_VarReadNextInfo)>("Mat_VarReadNextInfo");
    decltype(&Mat_VarReadDataAll) read = from_matio<decltype(Mat_VarReadDataAll)>("Mat_VarReadDataAll");
};

template <class Number>
std::vector<double> as_doubles(const void* data, std::size_t count) {
    std::vector<double> values;
    if (data == nullptr) return values;
    for (const Number value : std::span(static_cast<const Number*>(data), count))
        values.push_back(static_cast<double>(value));
    return values;
}

std::vector<double> as_doubles(const void* data, std::size_t count, matio_types type) {
    switch (type) {
        case MAT_T_DOUBLE: return as_doubles<double>(data, count);
        case MAT_T_SINGLE: return as_doubles<float>(data, count);
        case MAT_T_INT8: return as_doubles<std::int8_t>(data, count);
        case MAT_T_INT16: return as_doubles<std::int16_t>(data, count);
        case MAT_T_INT32: return as_doubles<std::int32_t>(data, count);
        case MAT_T_INT64: return as_doubles<std::int64_t>(data, count);
        case MAT_T_UINT8: return as_doubles<std::uint8_t>(data, count);
        case MAT_T_UINT16: return as_doubles<std::uint16_t>(data, count);
        case MAT_T_UINT32: return as_doubles<std::uint32_t>(data, count);
        case MAT_T_UINT64: return as_doubles<std::uint64_t>(data, count);
        default: return {};
    }
}

std::vector<double> real_values(const matvar_t& variable, const void* data, std::size_t count) {
    if (variable.isComplex == 0 || data == nullptr) return as_doubles(data, count, variable.data_type);
    const auto& parts = *static_cast<const mat_complex_split_t*>(data);
    for (const double part : as_doubles(parts.Im, count, variable.data_type)) {
        if (part != 0) refuse_as_complex(variable.name);
    }
    return as_doubles(parts.Re, count, variable.data_type);
}

SavedValues load_matlab_variable(const Matio& matio, mat_t* file, matvar_t* variable) {
    const std::string name = variable->name;
    const bool is_sparse = variable->class_type == MAT_C_SPARSE;
    std::size_t count = 1;
    for (const std::size_t side : std::span(variable->dims, is_sparse ? 1 : variable->rank)) {
        require_room(name, count, side);
        count *= side;
    }
    if (variable->data == nullptr && matio.read(file, variable) != 0) refuse_as_damaged(name);
    if (variable->data == nullptr) refuse_as_damaged(name);
    if (!is_sparse) return {real_values(*variable, variable->data, count)};
    const auto& sparse = *static_cast<const mat_sparse_t*>(variable->data);
    require_room(name, std::max({sparse.ndata, sparse.nir, sparse.njc}), 1);
    return {from_compressed_columns(name, as_doubles<mat_uint32_t>(sparse.jc, sparse.njc),
                                    as_doubles<mat_uint32_t>(sparse.ir, sparse.nir),
                                    real_values(*variable, sparse.data, sparse.ndata))};
}

/// Nothing is freed or closed: the process ends with this.
template <Wanted wanted>
std::string read_with_matio(const std::filesystem::path& path) {
    const Matio matio;
    mat_t* file = matio.open(path.c_str(), MAT_ACC_RDONLY);
    matvar_t* variable = file == nullptr ? nullptr : matio.next(file);
    if (variable == nullptr) throw InputError("it is a binary file of Matlab's that is empty, damaged or cut short");
    Workspace workspace;
    for (; variable != nullptr; variable = matio.next(file)) {
        const bool has_numbers = variable->class_type >= MAT_C_SPARSE && variable->class_type <= MAT_C_UINT64;
        if (!has_numbers || variable->isLogical != 0 || variable->name == nullptr || variable->dims == nullptr ||
            *variable->name == '\0')
            continue;
        add_array(workspace,
                  {.name = variable->name,
                   .storage = variable->class_type == MAT_C_SPARSE ? Storage::sparse : Storage::dense,
                   .load = [=, &matio] { return load_matlab_variable(matio, file, variable); }},
                  std::span(variable->dims, variable->rank));
    }
    return table_of(workspace, wanted);
}

/// In v5 to v7 each variable starts with its type and its size. matio would pass over one that breaks off.
bool is_cut_short(std::string_view bytes) {
    if (!bytes.starts_with("MATLAB 5.0")) return false;
    std::size_t at = 128;
    while (at + 8 <= bytes.size()) {
        std::size_t size = 0;
        for (std::size_t k = 0; k < 4; ++k)
            size = 256 * size + static_cast<unsigned char>(bytes[at + 4 + (bytes[126] == 'M' ? k : 3 - k)]);
        at += 8 + size;
    }
    return at > bytes.size();
}

}  // namespace

std::string matlab_table(std::string_view bytes, Wanted wanted) {
    FileJob job{read_with_matio<Wanted::answer>, BVPLAB_MATIO};
    if (wanted == Wanted::matrix) job.read = read_with_matio<Wanted::matrix>;
    if (wanted == Wanted::vector) job.read = read_with_matio<Wanted::vector>;
    const std::optional<std::string> table = is_cut_short(bytes) ? std::nullopt : run_isolated(bytes, job);
    if (!table)
        throw InputError(
            "it is a binary file of Matlab's that is damaged, cut short or too large; save just x and u again");
    return *table;
}
#else
std::string matlab_table(std::string_view /*bytes*/, Wanted /*wanted*/) { refuse_without_matio(); }
#endif

}  // namespace bvp
