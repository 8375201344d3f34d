#include "level2/zp/scalar/algebra.h"

#include "level2/zp/scalar/arithmetic.h"

namespace libpoly::zp::scalar {

void derivative(uint64_t* c, View a, uint64_t n) {
  uint64_t slope[capacity];
  with_arithmetic(n, 1, [&](const auto& ring) {
    uint64_t k = 0;
    for (int64_t i = 1; i < a.length; ++i)
      slope[i - 1] = ring.mul(a.at[i], k = k + 1 == n ? 0 : k + 1);
  });
  std::copy_n(slope, a.degree(), c);
}

// The product so far lies at the end, and grows downwards.
void from_roots(uint64_t* c, View roots, uint64_t n) {
  uint64_t product[capacity];
  with_arithmetic(n, 1, [&](const auto& ring) {
    const int64_t last = roots.degree();
    for (int64_t i = last; i >= 0; --i) {
      const uint64_t constant = negated(roots.at[i], n);
      product[i] = 0;
      for (int64_t k = i; k < last; ++k)
        product[k] = ring.mul(product[k + 1], constant, product[k]);
      product[last] = add_mod(product[last], constant, n);
    }
  });
  *std::copy_n(product, roots.length, c) = 1;
}

// A product can replace a factor if it is found from the top down.
void power(uint64_t* c, View a, int64_t e, uint64_t n) {
  uint64_t words[capacity];
  View result{words, std::copy_n(a.at, a.length, words) - words};
  with_arithmetic(n, e * a.degree() / 2 + 1, [&](const auto& ring) {
    const auto multiply_by = [&](View factor) {
      for (int64_t k = result.degree() + factor.degree(); k >= 0; --k)
        words[k] = coefficient(ring, result, factor, k);
      result.length += factor.degree();
    };
    for (int bit = std::bit_width<uint64_t>(e) - 2; bit >= 0; --bit) {
      multiply_by(result);
      if ((e >> bit & 1) != 0) multiply_by(a);
    }
  });
  std::copy_n(words, result.length, c);
}

// The result is a middle product, by b with what wraps round put before it.
void multiply_wrapped(uint64_t* c, int64_t length, View a, View b, bool negacyclic, uint64_t n) {
  uint64_t twice[2 * capacity], result[capacity];
  for (int64_t i = 0; i < length; ++i) {
    twice[length + i] = i < b.length ? b.at[i] : 0;
    twice[i] = negacyclic ? negated(twice[length + i], n) : twice[length + i];
  }
  with_arithmetic(n, a.length, [&](const auto& ring) {
    for (int64_t k = 0; k < length; ++k)
      result[k] = coefficient(ring, a, {twice, 2 * length}, length + k);
  });
  std::copy_n(result, length, c);
}

// Each step goes from one side of the arrays to the other. The constant term of b stays 1.
bool far_coefficient(uint64_t* c, View a, View b, uint64_t index, uint64_t n) {
  const uint64_t unit = b.at[0] == 1 ? 1 : inverse(b.at[0], n);
  if (unit == 0) return false;
  uint64_t tops[2][capacity], bottoms[2][capacity], mirrored[capacity];
  with_arithmetic(n, b.length, [&](const auto& ring) {
    for (int64_t k = 0; k < b.length; ++k) bottoms[0][k] = ring.mul(b.at[k], unit);
    b.at = bottoms[0];
    for (int side = 1; index != 0; index /= 2, side ^= 1) {
      for (int64_t k = 0; k < b.length; ++k)
        mirrored[k] = k % 2 == 0 ? b.at[k] : negated(b.at[k], n);
      const auto parity = static_cast<int64_t>(index % 2);
      const int64_t length = (a.length + b.length - parity) / 2;
      for (int64_t k = 0; k < length; ++k)
        tops[side][k] = coefficient(ring, a, {mirrored, b.length}, 2 * k + parity);
      bottoms[side][0] = 1;
      for (int64_t k = 1; k < b.length; ++k)
        bottoms[side][k] = coefficient(ring, b, {mirrored, b.length}, 2 * k);
      a = {tops[side], length};
      b.at = bottoms[side];
    }
    *c = a.length == 0 ? 0 : ring.mul(a.at[0], unit);
  });
  return true;
}

}  // namespace libpoly::zp::scalar
