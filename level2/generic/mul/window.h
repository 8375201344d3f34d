// A run of a product's coefficients, over any ring.
#pragma once

#include <algorithm>
#include <cstdint>

namespace libpoly {

// Coefficients [first, first + count) of a product of lengths na and nb, within its length.
struct Window {
  [[nodiscard]] int64_t total() const { return na + nb - 1; }

  // The least length modulo which a cyclic product has these coefficients.
  [[nodiscard]] int64_t period() const { return std::max(first + count, total() - first); }

  // The terms of the schoolbook product: all of them, less a triangle or trapezium at each end.
  [[nodiscard]] double terms() const {
    if (count == total()) return static_cast<double>(na) * static_cast<double>(nb);
    const auto triangle = [](int64_t side) {
      return side > 0 ? static_cast<double>(side) * static_cast<double>(side + 1) / 2 : 0;
    };
    const auto below = [&](int64_t k) { return triangle(k) - triangle(k - na) - triangle(k - nb); };
    return below(first + count) - below(first);
  }

  int64_t first, count, na, nb;
};

// The same window on the coefficients that reach it, which start `skip` into the operands.
struct Trimmed {
  explicit Trimmed(const Window& given) {
    const int64_t end = given.first + given.count;
    const int64_t na = std::min(given.na, end), nb = std::min(given.nb, end);
    skip_a = std::max<int64_t>(0, given.first - nb + 1);
    skip_b = std::max<int64_t>(0, given.first - na + 1);
    window = {given.first - skip_a - skip_b, given.count, na - skip_a, nb - skip_b};
  }

  int64_t skip_a, skip_b;
  Window window{};
};

}  // namespace libpoly
