#include "level2/ring/divisor.h"

#include <bit>

namespace libpoly::ring {
namespace {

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
  [[nodiscard]] int window() const {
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

}  // namespace

Divisor::Divisor(const Ring& its_ring, Poly b)
    : ring(its_ring),
      block_(Divider::block_for(ring, b.degree(), b.length, POLY_ALG_AUTO, true)),
      words_((b.length + block_) * ring.width),
      b_(Poly{words_.data(), b.length, ring.width}.take(b)),
      divider_(ring, b_, {b_[b.length], block_, ring.width}, POLY_ALG_AUTO) {
  divider_.make_lasting();
}

Poly Divisor::reduce_in_place(Poly a) const {
  a = a.trimmed();
  if (a.length > degree()) divider_.divide(Buffer(ring, a.length - degree()), a);
  return a.first(degree()).trimmed();
}

Poly Divisor::remainder(Poly r, Poly a) const {
  return r.take(reduce_in_place(Buffer(ring, a.length).take(a)));
}

Poly Divisor::product(Poly r, Poly a, Poly b) const {
  if (a.empty() || b.empty()) return r.first(0);
  const Buffer whole(ring, a.length + b.length - 1);
  multiply(ring, whole, a, b);
  return r.take(reduce_in_place(whole));
}

// A short base, such as x, is cheaper to multiply by than its powers are.
Poly Divisor::power(Poly r, Poly a, std::span<const uint64_t> exponent) const {
  if (degree() == 0) return r.first(0);
  const Exponent e(exponent);
  const int window = 8 * a.trimmed().length < degree() ? 1 : e.window();
  Room room(ring, ((1 << (window - 1)) + 1) * degree());
  const Poly spare = room.next(degree());
  std::vector<Poly> odd_powers = {remainder(room.next(degree()), a)};
  const Poly square = window > 1 ? product(spare, odd_powers[0], odd_powers[0]) : spare;
  while (std::ssize(odd_powers) < 1 << (window - 1))
    odd_powers.push_back(product(room.next(degree()), odd_powers.back(), square));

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
