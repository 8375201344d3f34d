// Products, in straight code for each length of the shorter operand.
#include <array>
#include <utility>

#include "level2/zp/scalar/arithmetic.h"

namespace libpoly::zp::scalar {
namespace {

constexpr int most_straight = 12;

// The sum of a[k - j] b[j], for j in [from, to), which are constants where it is called.
template <class A>
POLY_INLINE uint64_t column(const A& ring, const uint64_t* a, int64_t k, const uint64_t* b,
                            int from, int to) {
  typename A::Sum sum{};
#pragma GCC unroll 16
  for (int j = from; j < to; ++j) ring.add(sum, a[k - j], b[j]);
  return ring.reduce(sum);
}

// For a b of so many terms, and an a of no fewer. Sums grow, take all of b, and then shrink.
template <int Terms, class A>
void multiply_straight(const A& given, const Product& product) {
  const A ring = given;
  const auto [c, first, count, a, na, b, nb] = product;
  const int64_t end = first + count;
#pragma GCC unroll 16
  for (int k = 0; k < Terms - 1; ++k)
    if (k >= first && k < end) c[k - first] = column(ring, a, k, b, 0, k + 1);
  for (int64_t k = std::max<int64_t>(first, Terms - 1); k < std::min(end, na); ++k)
    c[k - first] = column(ring, a, k, b, 0, Terms);
#pragma GCC unroll 16
  for (int i = 0; i < Terms - 1; ++i)
    if (na + i >= first && na + i < end)
      c[na + i - first] = column(ring, a, na + i, b, i + 1, Terms);
}

template <class A, int... I>
POLY_INLINE void multiply_straight(const A& ring, const Product& product,
                                   std::integer_sequence<int, I...> /*lengths*/) {
  static constexpr std::array ways = {multiply_straight<I + 1, A>...};
  ways[product.nb - 1](ring, product);
}

}  // namespace

void multiply(const Product& product, uint64_t n) {
  if (product.nb <= few && product.count >= 32 && suits_montgomery(n))
    return with_montgomery(n, [&](const auto& ring) {
      uint64_t forms[few];
      for (int64_t j = 0; j < product.nb; ++j) forms[j] = ring.form(product.b[j]);
      Product by_forms = product;
      by_forms.b = forms;
      multiply_straight(ring, by_forms, std::make_integer_sequence<int, few>{});
    });
  with_arithmetic(n, product.nb, [&](const auto ring) {
    if (product.nb <= most_straight)
      return multiply_straight(ring, product, std::make_integer_sequence<int, most_straight>{});
    const auto [c, first, count, a, na, b, nb] = product;
    for (int64_t k = 0; k < count; ++k) c[k] = coefficient(ring, {a, na}, {b, nb}, first + k);
  });
}

}  // namespace libpoly::zp::scalar
