#pragma once

#include <cmath>
#include <utility>
#include <vector>

#include "common/io/plot/figure.hpp"

namespace bvp {

/// Cuts a curve of any length down to 4,000 points that draw the same picture. In each of 1,000 columns it keeps the
/// first point, the lowest, the highest and the last, so no peak or layer is lost.
class Thinner {
public:
    static constexpr int columns = 1000;

    explicit Thinner(Interval shown) : shown_(shown) {}

    /// Points must come from left to right.
    void add(Point point) {
        if (kept_.empty() || point.x > column_end_) return start_column(point);
        if (point.y < lowest_.y) lowest_ = point;
        if (point.y > highest_.y) highest_ = point;
        last_ = point;
    }

    std::vector<Point> finish() {
        if (!kept_.empty()) end_column();
        return std::move(kept_);
    }

private:
    void start_column(Point point) {
        if (!kept_.empty()) end_column();
        const double column = std::floor((point.x - shown_.a) / shown_.width() * columns);
        column_end_ = column + 1 < columns ? shown_.at((column + 1) / columns) : infinity;
        lowest_ = highest_ = last_ = point;
        kept_.push_back(point);
    }

    void end_column() {
        if (highest_.x < lowest_.x) std::swap(lowest_, highest_);
        for (const Point point : {lowest_, highest_, last_}) {
            if (point.x != kept_.back().x || point.y != kept_.back().y) kept_.push_back(point);
        }
    }

    Interval shown_;
    double column_end_ = 0;
    Point lowest_;
    Point highest_;
    Point last_;
    std::vector<Point> kept_;
};

}  // namespace bvp
