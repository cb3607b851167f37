#include "common/io/report/solution_file.hpp"

#include <deque>

#include <fmt/compile.h>

#include "common/arrays.hpp"
#include "common/parallel.hpp"
#include "common/text/strings.hpp"

namespace bvp {
namespace {

constexpr int chunk_rows = 16'384;
constexpr int longest_row = 50;  // two numbers of 24 characters, a blank and a newline

/// Writes over `buffer` and returns it, so that no chunk touches fresh memory.
std::string format_rows(const Solution& solution, int first, std::string buffer) {
    const int last = std::min(first + chunk_rows, length(solution.u));
    buffer.resize((last - first) * longest_row);
    char* end = buffer.data();
    for (int i = first; i < last; ++i)
        end = fmt::format_to(end, FMT_COMPILE("{} {}\n"), solution.x(i), solution.u[i] + 0.0);
    buffer.resize(end - buffer.data());
    return buffer;
}

/// Finding the digits costs more than solving, so chunks are formatted on all cores while earlier ones are written.
void write_rows(const Solution& solution, const Sink& sink) {
    const int workers = std::min(processors(), 4) + 1;
    std::deque<std::future<std::string>> pending;
    const auto write_oldest = [&] {
        std::string chunk = pending.front().get();
        pending.pop_front();
        sink(chunk);
        return chunk;
    };
    for (int first = 0; first < length(solution.u); first += chunk_rows) {
        std::string buffer = length(pending) == workers ? write_oldest() : std::string();
        pending.push_back(std::async(beside_if_possible(), format_rows, std::cref(solution), first, std::move(buffer)));
    }
    while (!pending.empty()) write_oldest();
}

}  // namespace

void show_values(Report& report, const Solution& solution) {
    const auto [lowest, highest] = std::ranges::minmax_element(solution.u);
    constexpr int most_listed_nodes = 21;
    report.fact("n", solution.mesh.cells().n());
    report.fact("unknowns", solution.unknowns);
    report.fact("h", solution.mesh.cells().h());
    report.fact("min", *lowest);
    report.fact("max", *highest);
    report.fact("iterations", solution.iterations);
    if (length(solution.u) <= most_listed_nodes) {
        Table table({"x", "u"});
        for (int i = 0; i < length(solution.u); ++i) table.row({solution.x(i), solution.u[i]});
        report.table("", "", table);
    }
    const auto place = [&](auto node) { return solution.x(static_cast<int>(node - solution.u.begin())); };
    report.say("At the nodes, u runs from {:.8g} (x = {:.6g}) to {:.8g} (x = {:.6g}).", *lowest, place(lowest),
               *highest, place(highest));
}

Contents solution_contents(Solution solution, std::vector<std::string> comments) {
    return [solution = std::move(solution), comments = std::move(comments)](const Sink& sink) {
        for (const std::string& comment : comments) sink(fmt::format("# {}\n", printable(comment)));
        sink("# x u\n");
        write_rows(solution, sink);
    };
}

}  // namespace bvp
