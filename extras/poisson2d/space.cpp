#include "extras/poisson2d/space.hpp"

namespace bvp::plane {

Space::Space(const Triangulation& mesh, int degree)
    : mesh_(&mesh), degree_(degree), halved_(degree == 1 ? Refinement() : refine(mesh)) {
    if (degree == 2) {
        cells_ = halved_.corners_and_midpoints(mesh);
    } else {
        for (const Triangle& corners : mesh.triangles) cells_.insert(cells_.end(), corners.begin(), corners.end());
    }
}

std::vector<int> Space::nodes_of(Edge ends) const {
    return degree_ == 1 ? std::vector{ends[0], ends[1]}
                        : std::vector{ends[0], ends[1], halved_.between(ends[0], ends[1])};
}

// With the hats l_i, a corner has l_i (2 l_i - 1), and the midpoint between the corners j and k has 4 l_j l_k.
std::array<Local, 6> Space::shapes(const Element& element, const Barycentric& hats) const {
    const auto& slopes = element.gradients;
    std::array<Local, 6> phi{};
    for (int i = 0; i < 3; ++i) {
        phi[i] = {hats[i], slopes[i]};
        if (degree_ == 1) continue;
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        phi[i] = {hats[i] * (2 * hats[i] - 1), {(4 * hats[i] - 1) * slopes[i].x, (4 * hats[i] - 1) * slopes[i].y}};
        phi[3 + i] = {
            4 * hats[j] * hats[k],
            {4 * (hats[j] * slopes[k].x + hats[k] * slopes[j].x), 4 * (hats[j] * slopes[k].y + hats[k] * slopes[j].y)}};
    }
    return phi;
}

std::array<double, 3> Space::shapes_on_edge(double s) const {
    if (degree_ == 1) return {1 - s, s, 0};
    return {(1 - s) * (1 - 2 * s), s * (2 * s - 1), 4 * s * (1 - s)};
}

Piecewise Space::function(const std::vector<double>& u) const {
    return [this, &u](int k, const Element& element, const Barycentric& hats) {
        const std::array<Local, 6> phi = shapes(element, hats);
        Local sum;
        for (int i = 0; i < per_triangle(); ++i) {
            const double value = u[nodes_of(k)[i]];
            sum = {sum.value + value * phi[i].value,
                   {sum.gradient.x + value * phi[i].gradient.x, sum.gradient.y + value * phi[i].gradient.y}};
        }
        return sum;
    };
}

std::vector<double> Space::carry(std::vector<double> u, const Refinement& finer) const {
    if (degree_ == 1) return finer.carry(std::move(u));
    std::vector<std::map<int, double>> hats;  // at each node, those of the corners around it
    hats.reserve(finer.mesh.nodes.size());
    for (int i = 0; i < length(mesh_->nodes); ++i) hats.push_back({{i, 1}});
    for (const Refinement* stage : {&halved_, &finer}) {
        for (const Edge ends : stage->halved) {
            std::map<int, double> middle;
            for (const int end : ends) {
                for (const auto& [node, hat] : hats[end]) middle[node] += hat / 2;
            }
            hats.push_back(std::move(middle));
        }
    }
    while (u.size() < hats.size()) {
        double value = 0;
        for (const auto& [j, l_j] : hats[u.size()]) {
            for (const auto& [k, l_k] : hats[u.size()])
                value += j == k ? l_j * (2 * l_j - 1) * u[j] : 2 * l_j * l_k * u[halved_.between(j, k)];
        }
        u.push_back(value);
    }
    return u;
}

}  // namespace bvp::plane
