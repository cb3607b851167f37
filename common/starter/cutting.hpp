// From the sources that are kept here to the files that a student gets. A line that starts with a comment sign and a
// colon is a marker, and never reaches the student as it is.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "common/starter/language.hpp"

namespace bvp {

enum class Gaps { open, filled };

/// In a part, a run of markers holds the lines of an open gap, and the code from there to the marker `end` is its
/// answer.
std::string cut_gaps(std::string_view source, const Syntax& syntax, Gaps gaps);

/// What goes into a template. What an inner filling lacks is taken from those around it.
struct Filling {
    std::map<std::string, std::string> texts{};
    std::map<std::string, std::vector<Filling>> parts{};

    void set(const std::string& name, bool holds) { parts[name].resize(holds ? 1 : 0); }
    void add(const std::string& name, std::map<std::string, std::string> own) {
        parts[name].push_back({std::move(own)});
    }
};

/// In a template, ${NAME} is a text. The lines between the markers `each NAME` (or `if NAME`) and `end` are there
/// once for each of those parts. `indent` and `outdent` shift what follows. Long lines are broken.
std::string fill_template(std::string_view source, const Syntax& syntax, const Filling& filling);

}  // namespace bvp
