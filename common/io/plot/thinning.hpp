#pragma once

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

    std::vector<Point> finish();

private:
    void start_column(Point point);
    void end_column();

    Interval shown_;
    double column_end_ = 0;
    Point lowest_;
    Point highest_;
    Point last_;
    std::vector<Point> kept_;
};

}  // namespace bvp
