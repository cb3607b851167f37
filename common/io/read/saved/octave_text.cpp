// Octave's save: for each variable the lines "# name: x", "# type: matrix", "# rows: 9" and so on, then its values.
#include <cmath>
#include <map>
#include <utility>

#include "common/formula/interval.hpp"
#include "common/io/read/fields.hpp"
#include "common/io/read/saved/workspace.hpp"
#include "common/text/number.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

struct OctaveVariable {
    std::string name;
    std::map<std::string_view, std::string_view> keys{};
    std::string_view body{};

    bool is(std::string_view kind) const {
        return keys.contains("type") && keys.at("type").find(kind) != std::string_view::npos;
    }
};

/// The fields of a struct come as variables of their own.
std::vector<OctaveVariable> split_variables(std::string_view text) {
    std::vector<OctaveVariable> variables;
    for_each_line(text, [&](std::string_view line, int /*number*/) {
        if (variables.size() > 100 * most_saved_variables) require_room("the workspace", most_saved_numbers, 2);
        if (line.starts_with("# name: ")) variables.push_back({std::string(trim(line.substr(8)))});
        if (variables.empty()) return;
        auto& [name, keys, body] = variables.back();
        if (!line.starts_with('#')) {
            const char* start = body.empty() ? line.data() : body.data();
            body = std::string_view(start, line.data() + line.size() - start);
        } else if (const std::size_t colon = line.find(':'); colon != std::string_view::npos && body.empty()) {
            keys.emplace(trim(line.substr(1, colon - 1)), trim(line.substr(colon + 1)));
        }
    });
    return variables;
}

/// All the numbers under the header, as they stand.
SavedValues numbers_in(const OctaveVariable& variable) {
    SavedValues values;
    int digits = 1;
    for_each_line(variable.body, [&](std::string_view line, int /*number*/) {
        std::string plain(without_comment(line));
        for (auto at = plain.find("NA"); at != std::string::npos; at = plain.find("NA", at))
            plain.replace(at, 2, "nan");
        const Fields fields = split_fields(plain, DecimalMark::point);
        if (!fields.words.empty()) refuse_as_damaged(variable.name);
        values.numbers.insert(values.numbers.end(), fields.numbers.begin(), fields.numbers.end());
        for (const Precision precision : fields.precisions) digits = std::max<int>(digits, precision.significant);
    });
    values.digits = std::min(digits, 17);
    return values;
}

std::size_t to_count(const OctaveVariable& variable, double value) {
    if (!(value >= 0 && value < 1e15)) refuse_as_damaged(variable.name);
    return static_cast<std::size_t>(value);
}

std::size_t count_at(const OctaveVariable& variable, std::string_view key) {
    return to_count(variable, variable.keys.contains(key) ? to_double(variable.keys.at(key)).value_or(-1) : -1);
}

std::vector<std::size_t> shape_of(const OctaveVariable& variable) {
    if (variable.is("scalar")) return {1, 1};
    if (!variable.is("range") && !variable.keys.contains("ndims"))
        return {count_at(variable, "rows"), count_at(variable, "columns")};
    const std::vector<double> first =
        numbers_in({variable.name, {}, variable.body.substr(0, variable.body.find('\n'))}).numbers;
    std::vector<std::size_t> shape;
    if (variable.is("range")) {  // base, limit, increment
        if (first.size() < 3) refuse_as_damaged(variable.name);
        const double steps = (first[1] - first[0]) / first[2];
        return {1, steps >= 0 && steps < 1e14 ? to_count(variable, steps * (1 + 4 * machine_epsilon)) + 1 : 0};
    }
    shape.reserve(first.size());
    for (const double side : first) shape.push_back(to_count(variable, side));
    return shape;
}

/// In each group of `size` numbers the last is an imaginary part.
void drop_imaginary_parts(const std::string& name, std::vector<double>& numbers, std::size_t size) {
    std::vector<double> real;
    for (std::size_t k = 0; k < numbers.size(); ++k) {
        if ((k + 1) % size != 0) {
            real.push_back(numbers[k]);
        } else if (numbers[k] != 0) {
            refuse_as_complex(name);
        }
    }
    numbers = std::move(real);
}

SavedValues load_variable(const OctaveVariable& variable, const std::vector<std::size_t>& shape) {
    SavedValues values = numbers_in(variable);
    std::vector<double>& numbers = values.numbers;
    const bool has_shape_line = variable.keys.contains("ndims");
    if (has_shape_line) numbers.erase(numbers.begin(), numbers.begin() + static_cast<std::ptrdiff_t>(shape.size()));
    if (variable.is("complex")) drop_imaginary_parts(variable.name, numbers, variable.is("sparse") ? 4 : 2);
    if (has_shape_line) return values;  // column after column already

    const std::vector<double> given = std::exchange(numbers, {});
    const std::size_t rows = shape[0];
    const std::size_t columns = shape[1];
    if (variable.is("range")) {
        require_room(variable.name, rows, columns);
        for (std::size_t k = 0; k < columns; ++k) numbers.push_back(given[0] + static_cast<double>(k) * given[2]);
        values.digits.reset();
    } else if (variable.is("sparse")) {
        if (given.size() != 3 * count_at(variable, "nnz")) refuse_as_damaged(variable.name);
        for (std::size_t k = 0; k < given.size(); ++k) numbers.push_back(k % 3 < 2 ? given[k] - 1 : given[k]);
    } else if (variable.is("diagonal")) {
        for (std::size_t k = 0; k < given.size(); ++k)
            numbers.insert(numbers.end(), {static_cast<double>(k), static_cast<double>(k), given[k]});
    } else {
        require_room(variable.name, rows, columns);
        if (given.size() != rows * columns) refuse_as_damaged(variable.name);
        for (std::size_t k = 0; k < given.size(); ++k) numbers.push_back(given[k % rows * columns + k / rows]);
    }
    return values;
}

}  // namespace

Workspace read_octave_text(std::string_view text) {
    if (text.find("\n# type: ") == std::string_view::npos) return {};
    const std::vector<OctaveVariable> variables = split_variables(text);
    Workspace workspace;
    for (const OctaveVariable& variable : variables) {
        const bool has_numbers = (variable.is("matrix") || variable.is("scalar") || variable.is("range")) &&
                                 !variable.is("struct") && !variable.is("bool") && !variable.is("permutation") &&
                                 !variable.is("null");
        if (!has_numbers || variable.name.starts_with('<')) continue;  // <cell-element>
        if (variables.size() == 1 && variable.keys.at("type") == "matrix" && !variable.keys.contains("ndims")) break;
        const std::vector<std::size_t> shape = shape_of(variable);
        const Storage storage = variable.is("sparse") || variable.is("diagonal") ? Storage::sparse : Storage::dense;
        const auto load = [=] { return load_variable(variable, shape); };
        add_array(workspace, {.name = variable.name, .storage = storage, .load = load}, shape);
    }
    return workspace;
}

}  // namespace bvp
