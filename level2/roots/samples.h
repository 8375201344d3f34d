// An interval, with the values at a power of two of equal steps from end to end.
#pragma once

#include "level2/roots/real_polynomial.h"

namespace libpoly::roots {

struct Samples {
  [[nodiscard]] int64_t cells() const { return std::ssize(values) - 1; }
  [[nodiscard]] Dyadic point(int64_t i) const {
    return lo + Dyadic(i, log_width - floor_log2(cells()));
  }
  [[nodiscard]] bool changes(int64_t i) const {
    return values[i].sign() * values[i + 1].sign() < 0;
  }
  [[nodiscard]] bool vanishes(int64_t i) const { return i > 0 && values[i].sign() == 0; }

  // In the open interval.
  [[nodiscard]] int64_t roots_shown() const {
    int64_t count = 0;
    for (int64_t i = 0; i < cells(); ++i) count += changes(i) || vanishes(i) ? 1 : 0;
    return count;
  }

  void report(std::vector<Bracket>& brackets) const {
    for (int64_t i = 0; i < cells(); ++i)
      if (vanishes(i)) brackets.push_back({point(i), point(i)});
      else if (changes(i)) brackets.push_back({point(i), point(i + 1), values[i], values[i + 1]});
  }

  [[nodiscard]] Samples half(int which) const {
    const auto first = values.begin() + which * cells() / 2;
    return {point(which * cells() / 2), log_width - 1, {first, first + cells() / 2 + 1}};
  }

  // The top of the smaller end that is not 0.
  [[nodiscard]] std::optional<int64_t> least_top() const {
    std::optional<int64_t> least;
    for (const Dyadic* end : {&values.front(), &values.back()})
      if (end->sign() != 0) least = std::min(least.value_or(INT64_MAX), end->top());
    return least;
  }

  Dyadic lo;
  int64_t log_width;
  std::vector<Dyadic> values;
};

}  // namespace libpoly::roots
