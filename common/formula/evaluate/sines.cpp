#include "common/formula/evaluate/sines.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace bvp {
namespace {

/// Up to here, a count of quarter turns times each of the first two parts of pi/2 is exact.
constexpr double largest_angle = 1e5;
constexpr std::array quarter_turn{0x1.921fb544p+0, 0x1.0b4611a6p-34, 0x1.3198a2e037073p-69};

/// 1/first! - z/(first + 2)! + z^2/(first + 4)! ..., to eight terms, which is enough up to z = (pi/4)^2.
template <int First>
double taylor_tail(double z) {
    static constexpr auto terms = [] {
        std::array<double, 8> all{};
        double factorial = First == 3 ? 6 : 24;
        for (int k = 0; k < 8; ++k) {
            all[k] = (k % 2 == 0 ? 1 : -1) / factorial;
            factorial *= (First + 2 * k + 1) * (First + 2 * k + 2);
        }
        return all;
    }();
    const auto pair = [&](int k) { return terms[k] + terms[k + 1] * z; };
    const double square = z * z;
    return pair(0) + square * pair(2) + square * square * (pair(4) + square * pair(6));
}

/// sin(x + quarters pi/2). The angle is reduced to r + rest, with |r| <= pi/4 and `rest` below its last place.
template <unsigned Quarters>
void shifted_sines(std::span<const double> x, std::span<double> values) {
    for (std::size_t i = 0; i < x.size(); ++i) {
        constexpr double rounder = 0x1.8p52;  // adding it leaves the nearest whole number in the last bits
        const double shifted = x[i] * (2 / std::numbers::pi) + rounder;
        const double turns = shifted - rounder;
        const double high = x[i] - turns * quarter_turn[0];
        const double low = turns * quarter_turn[1];
        const double rough = high - low;
        const double lost = high - rough - low - turns * quarter_turn[2];
        const double r = rough + lost;
        const double rest = rough - r + lost;

        const double z = r * r;
        const double parabola = 1 - z / 2;
        const double sine = r + (rest * parabola - r * z * taylor_tail<3>(z));
        const double cosine = parabola + (1 - parabola - z / 2 + (z * z * taylor_tail<4>(z) - r * rest));

        const std::uint64_t quadrant = std::bit_cast<std::uint64_t>(shifted) + Quarters;
        const std::uint64_t is_odd = 0 - (quadrant & 1U);
        const std::uint64_t size =
            (std::bit_cast<std::uint64_t>(cosine) & is_odd) | (std::bit_cast<std::uint64_t>(sine) & ~is_odd);
        values[i] = std::bit_cast<double>(size ^ ((quadrant & 2U) << 62U));
    }
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (std::abs(x[i]) > largest_angle) values[i] = Quarters == 0 ? std::sin(x[i]) : std::cos(x[i]);
    }
}

#ifdef __x86_64__
template <unsigned Quarters>
[[gnu::target("avx2"), gnu::flatten]] void four_at_a_time(std::span<const double> x, std::span<double> values) {
    shifted_sines<Quarters>(x, values);
}
#endif

/// The arithmetic is the same on every processor, and so are the results.
template <unsigned Quarters>
void at_full_width(std::span<const double> x, std::span<double> values) {
#ifdef __x86_64__
    if (x.size() > 4 && __builtin_cpu_supports("avx2")) return four_at_a_time<Quarters>(x, values);
#endif
    shifted_sines<Quarters>(x, values);
}

}  // namespace

void sines(std::span<const double> x, std::span<double> values) { at_full_width<0>(x, values); }
void cosines(std::span<const double> x, std::span<double> values) { at_full_width<1>(x, values); }

}  // namespace bvp
