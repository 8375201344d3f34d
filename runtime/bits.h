// Powers of two and rounding, on lengths.
#pragma once

#include <bit>
#include <cstdint>

namespace libpoly {

constexpr int64_t two_to(int exponent) { return int64_t{1} << exponent; }

// These two take x >= 1.
constexpr int floor_log2(int64_t x) { return 63 - std::countl_zero(static_cast<uint64_t>(x)); }
constexpr int ceil_log2(int64_t x) { return 64 - std::countl_zero(static_cast<uint64_t>(x - 1)); }

constexpr int64_t ceil_div(int64_t x, int64_t divisor) { return (x + divisor - 1) / divisor; }
constexpr int64_t ceil_shift(int64_t x, int bits) { return (x + two_to(bits) - 1) >> bits; }

}  // namespace libpoly
