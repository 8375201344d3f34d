// Inverses, quotients by their recurrences, and products modulo a divisor.
#include <utility>

#include "level2/zp/scalar/arithmetic.h"

namespace libpoly::zp::scalar {
namespace {

// weights[i] = -scale b[i], for i in [from, to).
template <class A>
POLY_INLINE void weigh(const A& ring, uint64_t* weights, const uint64_t* b, int64_t from,
                       int64_t to, uint64_t scale) {
  for (int64_t i = from; i < to; ++i)
    weights[i] = scale == 1 ? negated(b[i], ring.n) : ring.mul(b[i], ring.n - scale);
}

// Products modulo a divisor of degree d, where x^d is the sum of weights[i] x^i. A coefficient
// takes its terms of the product and those of the quotient times the weights in one sum.
template <class A>
class Quotient {
 public:
  Quotient(const A& ring, const Divisor& divisor) : ring_(ring), degree_(divisor.b.degree()) {
    weigh(ring, weights_, divisor.b.at, 0, degree_, divisor.lead_inverse);
  }

  // c has room for the product before it is reduced, and overlaps neither.
  View multiply(uint64_t* c, View x, View y) const {
    const A ring = ring_;
    const int64_t total = x.length + y.length - 1;
    const View weights{weights_, degree_},
        quotient{c + degree_, std::max<int64_t>(0, total - degree_)};
    for (int64_t k = total - 1; k >= 0; --k) {
      typename A::Sum sum{};
      add_coefficient<A>(sum, x, y, k);
      if (k < total - 1) add_coefficient<A>(sum, weights, quotient, k);
      c[k] = ring.reduce(sum);
    }
    return {c, std::min(total, degree_)};
  }

  void write(uint64_t* c, View x) const {
    for (int64_t i = 0; i < degree_; ++i) c[i] = i < x.length ? x.at[i] : 0;
  }

 private:
  A ring_;
  int64_t degree_;
  uint64_t weights_[capacity / 2];
};

}  // namespace

// Euclid's algorithm with the least remainder of either sign, which saves a third of the steps. It
// keeps u x = a and v x = b modulo n, where u and v are signed, and no larger than n/2.
uint64_t inverse(uint64_t x, uint64_t n) {
  uint64_t a = n, b = std::min(x, n - x), u = 0, v = b == x ? 1 : ~uint64_t{0};
  while (b > 1) {
    const uint64_t r = a % b, w = u - a / b * v, flip = if_less(b - r, r, ~uint64_t{0});
    a = std::exchange(b, std::min(r, b - r));
    u = std::exchange(v, (w ^ flip) - flip + (v & flip));
  }
  return b * (v + (n & -(v >> 63)));
}

void Divisor::divide(uint64_t* q, uint64_t* r, View a) const {
  const View tail{b.at, b.degree()}, quotient{q, a.length - tail.length};
  const uint64_t scale = lead_inverse;
  with_arithmetic(n, std::min(b.length, quotient.length), [=]<class A>(const A ring) {
    const int64_t degree = tail.length;
    uint64_t weights[capacity];
    weigh(ring, weights, tail.at, std::max<int64_t>(0, degree - quotient.degree()), degree, scale);
    for (int64_t k = a.degree(); k >= degree; --k) {
      typename A::Sum sum{};
      A::add(sum, a.at[k], scale);
      add_coefficient<A>(sum, {weights, degree}, quotient, k);
      q[k - degree] = ring.reduce(sum);
    }
  });
  if (r == nullptr || tail.length == 0) return;
  uint64_t terms[capacity];
  multiply({terms, 0, tail.length, tail.at, tail.length, q, std::min(quotient.length, tail.length)},
           n);
  for (int64_t k = 0; k < tail.length; ++k) r[k] = sub_mod(a.at[k], terms[k], n);
}

void Divisor::product(uint64_t* c, View x, View y) const {
  with_arithmetic(n, 2 * b.degree(), [&](const auto ring) {
    const Quotient quotient(ring, *this);
    uint64_t room[capacity];
    quotient.write(c, quotient.multiply(room, x, y));
  });
}

void Divisor::power(uint64_t* c, View x, View exponent) const {
  with_arithmetic(n, 2 * b.degree(), [&](const auto ring) {
    const Quotient quotient(ring, *this);
    uint64_t rooms[2][capacity];
    const uint64_t one = 1;
    View result{&one, 1};
    int turn = 0;
    const View e = exponent.trimmed();
    for (int64_t bit = e.length == 0 ? 0 : 64 * e.length - std::countl_zero(e.lead()); bit-- > 0;) {
      result = quotient.multiply(rooms[turn ^= 1], result, result);
      if ((e.at[bit / 64] >> bit % 64 & 1) != 0)
        result = quotient.multiply(rooms[turn ^= 1], result, x);
    }
    quotient.write(c, result);
  });
}

void series_quotient(uint64_t* q, int64_t count, View a, View f, uint64_t constant_inverse,
                     uint64_t n) {
  const int64_t order = std::min(f.length, count) - 1;
  with_arithmetic(n, order + 1, [=]<class A>(const A ring) {
    uint64_t weights[capacity];
    weigh(ring, weights, f.at + 1, 0, order, constant_inverse);
    for (int64_t k = 0; k < count; ++k) {
      typename A::Sum sum{};
      if (k < a.length) A::add(sum, a.at[k], constant_inverse);
      add_coefficient<A>(sum, {q, k}, {weights, order}, k - 1);
      q[k] = ring.reduce(sum);
    }
  });
}

}  // namespace libpoly::zp::scalar
