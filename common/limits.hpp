// Sizes past which input is refused at once. All lie far above what the course needs.
#pragma once

namespace bvp::limits {

inline constexpr int unknowns = 20'000'000;
inline constexpr int degree = 3;  ///< of the elements
inline constexpr int formula_characters = 10'000;
inline constexpr int formula_nesting = 200;
inline constexpr int formula_pieces = 200'000;  ///< stretches between the jumps, kinks and swings of one formula
inline constexpr int file_bytes = 64 << 20;
inline constexpr int adaptive_elements = 2'000'000;

}  // namespace bvp::limits
