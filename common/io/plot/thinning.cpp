#include "common/io/plot/thinning.hpp"

#include <algorithm>
#include <cmath>

namespace bvp {

void Thinner::start_column(Point point) {
    if (!kept_.empty()) end_column();
    const double column = std::floor((point.x - shown_.a) / shown_.width() * columns);
    column_end_ = column + 1 < columns ? shown_.at((column + 1) / columns) : infinity;
    lowest_ = highest_ = last_ = point;
    kept_.push_back(point);
}

void Thinner::end_column() {
    if (highest_.x < lowest_.x) std::swap(lowest_, highest_);
    for (const Point point : {lowest_, highest_, last_}) {
        if (point.x != kept_.back().x || point.y != kept_.back().y) kept_.push_back(point);
    }
}

std::vector<Point> Thinner::finish() {
    if (!kept_.empty()) end_column();
    return std::move(kept_);
}

}  // namespace bvp
