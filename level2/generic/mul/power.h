// Powers by sliding windows, for any product.
#pragma once

#include <bit>
#include <vector>

#include "level2/generic/ring.h"

namespace libpoly::ring {

class Exponent {
 public:
  explicit Exponent(std::span<const uint64_t> limbs) : limbs_(limbs) {
    while (!limbs_.empty() && limbs_.back() == 0) limbs_ = limbs_.first(limbs_.size() - 1);
  }

  [[nodiscard]] int64_t bits() const {
    return limbs_.empty() ? 0 : 64 * std::ssize(limbs_) - std::countl_zero(limbs_.back());
  }
  [[nodiscard]] int bit(int64_t i) const { return static_cast<int>(limbs_[i / 64] >> i % 64 & 1); }

  // A table of 2^(w - 1) odd powers leaves a product for every w + 1 bits.
  [[nodiscard]] int best_window() const {
    const auto products = [&](int w) {
      return (1 << (w - 1)) + static_cast<double>(bits()) / (w + 1);
    };
    int best = 1;
    while (best < 6 && products(best + 1) + 1 < products(best)) ++best;
    return best;
  }

 private:
  std::span<const uint64_t> limbs_;
};

// x[i] *= base[i]^exponent. `spare` has room for x's length, and may be the base, but not x.
inline void multiply_by_power(const Ring& ring, Poly x, const uint64_t* base, int64_t exponent,
                              uint64_t* spare) {
  for (; exponent > 0; exponent /= 2, base = spare) {
    if (exponent % 2 == 1) ring.mul(x.data, x.data, base, x.length);
    if (exponent > 1) ring.mul(spare, base, base, x.length);
  }
}

// product(room, x, y) returns a part of `room`, which is as long as r and may be x or y.
template <class Product>
Poly power(const Ring& ring, Poly r, Poly base, const Exponent& e, int window, Product product) {
  Room room(ring, (1 << (window - 1)) * r.length);
  const Poly spare = room.next(r.length);
  std::vector<Poly> odd_powers = {base};
  const Poly square = window > 1 ? product(spare, base, base) : spare;
  while (std::ssize(odd_powers) < 1 << (window - 1))
    odd_powers.push_back(product(room.next(r.length), odd_powers.back(), square));

  Poly result = spare.first(1);
  result.set_one();
  for (int64_t top = e.bits(); top > 0;) {
    int64_t low = e.bit(top - 1) == 0 ? top - 1 : std::max<int64_t>(0, top - window);
    while (low < top - 1 && e.bit(low) == 0) ++low;
    int digit = 0;
    for (; top > low; --top) {
      result = product(spare, result, result);
      digit = 2 * digit + e.bit(top - 1);
    }
    if (digit != 0) result = product(spare, result, odd_powers[digit / 2]);
  }
  return r.take(result);
}

}  // namespace libpoly::ring
