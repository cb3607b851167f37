#include "common/analysis/convergence.hpp"

#include <cmath>

#include "common/arrays.hpp"

namespace bvp {

Level level_of(const Mesh& mesh, const Errors& errors, double noise, std::optional<Clock> clock) {
    return {.n = mesh.n(),
            .h = mesh.h(),
            .divisions = 1.0 * mesh.elements(),
            .errors = as_list(errors),
            .floors = {noise, noise, noise, noise / mesh.h()},
            .clock = clock};
}

std::vector<Level> refine(int levels, const std::function<Level(int k)>& measure) {
    std::vector<Level> rows;
    for (int level = 0; level < levels; ++level) {
        Level row = measure(level);
        row.orders.assign(row.errors.size(), std::nullopt);
        for (int k = 0; k < length(row.errors) && level > 0; ++k) {
            // error = C N^-p on two meshes of N elements gives p. Unlike h, that count serves graded meshes too.
            const Level& before = rows.back();
            const double order =
                std::log(before.errors[k] / row.errors[k]) / std::log(row.divisions / before.divisions);
            if (std::isfinite(order) && !before.is_round_off(k) && !row.is_round_off(k)) row.orders[k] = order;
        }
        rows.push_back(std::move(row));
    }
    return rows;
}

}  // namespace bvp
