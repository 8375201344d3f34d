// Polynomials whose real roots the benchmarks isolate.
#pragma once

#include <array>

#include "perf/integers.h"

// Of p[k + 1] = (u + v x) p[k] - w p[k - 1], for the {u, v, w} of each k.
template <class Weights>
Numbers by_recurrence(int64_t degree, Weights weights) {
  Numbers before, last{1};
  for (int64_t k = 0; k < degree; ++k) {
    const std::array<int64_t, 3> w = weights(k);
    before.resize(k + 2);
    for (mpz_class& x : before) x *= -w[2];
    for (int64_t i = 0; i <= k; ++i) {
      before[i] += w[0] * last[i];
      before[i + 1] += w[1] * last[i];
    }
    std::swap(before, last);
  }
  return last;
}

// The signs alternate, and the gaps between the exponents grow.
inline Numbers with_few_terms(int64_t degree, int64_t terms) {
  Numbers a(degree + 1);
  for (int64_t i = 0, last = terms - 1; i <= last; ++i)
    a[degree * i * i / (last * last) + (0 < i && i < last ? i % 2 : 0)] =
        (i % 2 == 0 ? 1 : -1) * (1 + 7 * i * (last - i));
  return a;
}

inline Numbers member(const std::string& family, int64_t d) {
  using W = std::array<int64_t, 3>;
  if (family == "chebyshev")
    return by_recurrence(d, [](int64_t k) { return W{0, k == 0 ? 1 : 2, 1}; });
  if (family == "laguerre")
    return by_recurrence(d, [](int64_t k) { return W{2 * k + 1, -1, k * k}; });
  if (family == "wilkinson") return by_recurrence(d, [](int64_t k) { return W{-k - 1, 1, 0}; });
  if (family == "hermite") return by_recurrence(d, [](int64_t k) { return W{0, 2, 2 * k}; });
  if (family == "random") return random_numbers(d + 1, 64);
  if (family == "geometric") return Numbers(d + 1, mpz_class(1) << d);
  if (family == "trinomial" || family == "dozen")
    return with_few_terms(d, family == "dozen" ? 12 : 3);
  Numbers a = family == "mignotte" ? Numbers{-2, 20, -50} : Numbers{d};
  a.resize(d);
  a.emplace_back(1);
  return a;
}
