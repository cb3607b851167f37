#include "common/cli/verbs/verbs.hpp"
#include "common/problem/pose.hpp"

namespace bvp {

bool list_cases(const Arguments& arguments, Report& report) {
    if (!arguments.has(option::list)) return false;
    std::vector<Listed> problems;
    for (const Case& known : cases()) problems.push_back({known.name, known.summary, describe(pose(known.text))});
    return list_cases(arguments, report, problems);
}

bool list_cases(const Arguments& arguments, Report& report, const std::vector<Listed>& problems) {
    if (!arguments.has(option::list)) return false;
    for (const std::string& name : arguments.names()) {
        if (name != option::list.name && name != option::json.name)
            arguments.refuse({name, "", ""}, "it does not apply with --list");
    }
    Json::Array listed;
    for (const Listed& known : problems) {
        const std::vector<std::string>& description = known.lines;
        std::vector<std::string> lines{fmt::format("{}: {}", known.name, known.summary)};
        for (const std::string& line : description) lines.push_back("    " + line);
        report.listing(lines);
        listed.emplace_back(Json::Object{
            {"name", std::string(known.name)}, {"summary", std::string(known.summary)}, {"problem", description}});
    }
    report.say("Choose one with --case NAME. Other options change its parts.");
    report.fact("cases", listed);
    return true;
}

}  // namespace bvp
