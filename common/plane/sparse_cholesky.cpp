// Eigen's L D L^T, in the order of nested dissection: cut the mesh in two, number each half likewise, and the cut last.
// No entry then fills in between the halves. On a large mesh that takes far less work than Eigen's own order.
#include <Eigen/SparseCholesky>
#include <algorithm>
#include <memory>

#include "common/arrays.hpp"
#include "common/error.hpp"
#include "common/plane/sparse.hpp"

namespace bvp::plane {
namespace {

class Dissection {
public:
    Dissection(const SparseMatrix& matrix, std::span<const Node> places)
        : matrix_(&matrix), places_(places), marks_(places.size()) {}

    void order(std::span<int> part) {
        if (length(part) <= 8) return;

        std::vector<int> best(part.begin(), part.end());
        Halves shortest{0, 0};
        for (const Node direction : directions_for(part)) {
            const Halves halves = cut(part, direction);
            if (halves.first == 0 || halves.second == 0 ||
                halves.first + halves.second <= shortest.first + shortest.second)
                continue;
            shortest = halves;
            std::ranges::copy(part, best.begin());
        }
        std::ranges::copy(best, part.begin());
        order(part.first(shortest.first));
        order(part.subspan(shortest.first, shortest.second));
    }

private:
    using Halves = std::pair<int, int>;

    /// Along the axes and the diagonals. A small part takes only the diagonal along which it is longer.
    std::vector<Node> directions_for(std::span<const int> part) const {
        if (length(part) > 2000) return {{1, 1}, {1, -1}, {1, 0}, {0, 1}};
        const auto width = [&](Node direction) {
            const auto [low, high] = std::ranges::minmax(part, {}, [&](int i) { return dot(places_[i], direction); });
            return dot(places_[high], direction) - dot(places_[low], direction);
        };
        return {width({1, 1}) > width({1, -1}) ? Node{1, 1} : Node{1, -1}};
    }

    /// Puts the two halves first, and the unknowns that join them last. Returns the sizes of the halves.
    Halves cut(std::span<int> part, Node direction) {
        // Rounded, so that a line of a grid lies on one side.
        const auto height = [&](int i) {
            return static_cast<float>(dot({places_[i].x - places_[0].x, places_[i].y - places_[0].y}, direction) +
                                      1e-9);
        };
        const auto middle = part.begin() + length(part) / 2;
        std::ranges::nth_element(part, middle, {}, height);
        const auto upper =
            std::ranges::partition(part, [&, level = height(*middle)](int i) { return height(i) < level; }).begin();
        ++mark_;
        for (auto i = part.begin(); i != upper; ++i) marks_[*i] = mark_;
        const auto joint = std::partition(upper, part.end(), [&](int i) {
            for (int k = matrix_->starts[i]; k < matrix_->starts[i + 1]; ++k) {
                if (marks_[matrix_->columns[k]] == mark_ && matrix_->values[k] != 0) return false;
            }
            return true;
        });
        return {static_cast<int>(upper - part.begin()), static_cast<int>(joint - upper)};
    }

    const SparseMatrix* matrix_;
    std::span<const Node> places_;
    std::vector<int> marks_;
    int mark_ = 0;
};

using Stored = Eigen::SparseMatrix<double>;

/// The upper triangle of the rows and columns in `order`.
Stored reordered(const SparseMatrix& matrix, const std::vector<int>& order) {
    std::vector<int> rank(matrix.size(), matrix.size());
    for (int r = 0; r < length(order); ++r) rank[order[r]] = r;
    Stored upper(length(order), length(order));
    upper.reserve(length(matrix.values) / 2 + length(order));
    std::vector<std::pair<int, double>> column;
    for (int r = 0; r < length(order); ++r) {
        column.clear();
        for (int k = matrix.starts[order[r]]; k < matrix.starts[order[r] + 1]; ++k) {
            const int row = rank[matrix.columns[k]];
            if (row == r || (row < r && matrix.values[k] != 0)) column.emplace_back(row, matrix.values[k]);
        }
        std::ranges::sort(column);
        upper.startVec(r);
        for (const auto& [row, value] : column) upper.insertBack(row, r) = value;
    }
    upper.finalize();
    return upper;
}

}  // namespace

Evolution::Map factorise(const SparseMatrix& matrix, const std::vector<bool>& is_fixed, std::span<const Node> places) {
    std::vector<int> order;
    for (int i = 0; i < matrix.size(); ++i) {
        if (!is_fixed[i]) order.push_back(i);
    }
    if (order.empty()) return [](const std::vector<double>& right) { return std::vector<double>(right.size()); };
    Dissection(matrix, places).order(order);
    const auto factors = std::make_shared<Eigen::SimplicialLDLT<Stored, Eigen::Upper, Eigen::NaturalOrdering<int>>>(
        reordered(matrix, order));
    if (factors->info() != Eigen::Success)
        throw InputError("the system is singular; change c, or hold a part of the boundary");
    return [factors, order](const std::vector<double>& right) {
        Eigen::VectorXd free(length(order));
        for (int r = 0; r < length(order); ++r) free(r) = right[order[r]];
        free = factors->solve(free).eval();
        std::vector<double> u(right.size());
        for (int r = 0; r < length(order); ++r) u[order[r]] = free(r);
        return u;
    };
}

}  // namespace bvp::plane
