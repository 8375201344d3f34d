// Euclid's algorithm with one inverse, since an inverse takes as long as fifty products.
//
// Method. A step scales the dividend by the divisor's leading coefficient, or by its square, and so
// cancels one term or two without a division. The remainders are those of the usual algorithm times
// the scales. If the product of all scales is a unit, so was each, and the results are right.
//
// The resultant. If r is the remainder of c a by b, whose leading coefficient is l, then
//   res(a, b) = (-1)^(deg a deg b) l^(deg a - deg r) res(b, r) / c^(deg b).
// The last power is spread over the later drops in degree, as in level2/generic/gcd/euclid.h.
#include "level2/zp/scalar/arithmetic.h"

namespace libpoly::zp::scalar {
namespace {

// With a zero before the coefficients, which a step reads.
struct Array {
  uint64_t* at() { return words + 1; }

  void assign(View a) {
    words[0] = 0;
    length = a.length;
    std::copy_n(a.at, a.length, at());
  }

  int64_t length;
  uint64_t words[capacity + 2];
};

// A remainder, and its cofactors.
struct Row {
  Array r, cofactors[2];
};

// x becomes own x + (level + lower X) X^shift y, where X is the variable.
struct Step {
  uint64_t own, level, lower;
  int64_t shift;
};

// x[i] = w[0] x[i] + w[1] y[i] + w[2] y[i - shift].
template <class A>
POLY_INLINE void combine(const A ring, uint64_t* x, const uint64_t* y, int64_t count, int64_t shift,
                         const uint64_t* w) {
  const uint64_t own = w[0], level = w[1], lower = w[2];
  for (int64_t i = 0; i < count; ++i) {
    typename A::Sum sum{};
    ring.add(sum, x[i], own);
    ring.add(sum, y[i], level);
    ring.add(sum, y[i - shift], lower);
    x[i] = ring.reduce(sum);
  }
}

// x y - z w.
template <class A>
POLY_INLINE uint64_t determinant(const A& ring, uint64_t x, uint64_t y, uint64_t z, uint64_t w) {
  typename A::Sum sum{};
  A::add(sum, x, y);
  A::add(sum, negated(z, ring.n), w);
  return ring.reduce(sum);
}

template <class A>
class Euclid {
 public:
  Euclid(const A& ring, Bezout& results, View a, View b)
      : ring_(ring), results_(results), wanted_{&results.s, &results.t} {
    const uint64_t one = 1;
    for (int i = 0; i < 2; ++i) {
      rows_[i].r.assign(i == 0 ? a : b);
      for (int k = 0; k < 2; ++k)
        if (wanted_[k]->at != nullptr) rows_[i].cofactors[k].assign({&one, i == k ? 1 : 0});
    }
    if (a.length >= b.length) return;
    std::swap(x_, y_);
    negative_ = (a.degree() & b.degree() & 1) != 0;
  }

  bool run(bool prime) {
    while (y_->r.length > 1) {
      const int64_t dividend = x_->r.length - 1, divisor = y_->r.length - 1;
      while (x_->r.length > divisor) cancel();
      std::swap(x_, y_);
      if (results_.resultant != nullptr && y_->r.length > 0)
        account_for(dividend, divisor, y_->r.length - 1);
    }
    return finish(y_->r.length == 1 ? *y_ : *x_, prime);
  }

 private:
  // Applies the step to the first `count` coefficients of x.
  POLY_INLINE void apply(const Step& step, uint64_t* x, const uint64_t* y, int64_t count) const {
    const A ring = ring_;
    const auto [own, level, lower, shift] = step;
    for (int64_t i = 0; i < shift; ++i) x[i] = ring.mul(x[i], own);
    const uint64_t weights[] = {own, level, lower};
    if (std::is_same_v<A, ThreeWords> && count - shift >= 16 && suits_montgomery(ring.n))
      eliminate(x + shift, y, count - shift, 1, weights, ring.n);
    else combine(ring, x + shift, y, count - shift, 1, weights);
  }

  // Cancels the top two terms of the dividend; or one, if it is no longer than the divisor.
  void cancel() {
    Array &a = x_->r, &b = y_->r;
    const uint64_t n = ring_.n, *const top = a.at() + a.length - 1, lead = b.at()[b.length - 1];
    Step step{lead, n - *top, 0, 0};
    if (a.length > b.length)
      step = {ring_.mul(lead, lead), determinant(ring_, *top, b.at()[b.length - 2], top[-1], lead),
              ring_.mul(n - *top, lead), a.length - b.length - 1};
    scales_ = ring_.mul(scales_, step.own);
    const int64_t rest = step.shift + b.length - 1;
    apply(step, a.at(), b.at(), rest);
    a.length = View{a.at(), rest}.trimmed().length;
    for (int k = 0; k < 2; ++k)
      if (wanted_[k]->at != nullptr) advance(x_->cofactors[k], y_->cofactors[k], step);
  }

  void advance(Array& x, Array& y, const Step& step) const {
    const int64_t reach = y.length == 0 ? 0 : step.shift + y.length + (step.lower != 0 ? 1 : 0);
    for (int64_t i = x.length; i < reach; ++i) x.at()[i] = 0;
    y.at()[y.length] = 0;
    if (reach > 0) apply(step, x.at(), y.at(), reach);
    for (int64_t i = reach; i < x.length; ++i) x.at()[i] = ring_.mul(x.at()[i], step.own);
    x.length = std::max(x.length, reach);
  }

  [[nodiscard]] uint64_t times_power(uint64_t x, uint64_t base, int64_t exponent) const {
    for (; exponent > 0; --exponent) x = ring_.mul(x, base);
    return x;
  }

  // For the degrees of a division whose divisor is now the first row.
  void account_for(int64_t dividend, int64_t divisor, int64_t remainder) {
    negative_ ^= (dividend & divisor & 1) != 0;
    numerator_ = times_power(numerator_, x_->r.at()[divisor], dividend - remainder);
    denominator_ = times_power(denominator_, scales_, divisor - remainder);
  }

  void write(Bezout::Result& to, Array& from, uint64_t scale) const {
    to.length = View{from.at(), from.length}.trimmed().length;
    for (int64_t i = 0; i < to.length; ++i) to.at[i] = ring_.mul(from.at()[i], scale);
  }

  // One inverse, of a product, serves the gcd, the resultant and the proof.
  bool finish(Row& last, bool prime) {
    const bool coprime = y_->r.length == 1, has_gcd = results_.g.at != nullptr,
               has_resultant = results_.resultant != nullptr;
    const bool scaled =
        has_gcd && (last.r.length > 1 || results_.s.at != nullptr || results_.t.at != nullptr);
    const uint64_t lead = has_gcd ? last.r.at()[last.r.length - 1] : 1;
    const uint64_t others = has_resultant ? ring_.mul(scales_, denominator_) : scales_;
    const bool needless = prime && !scaled && !(has_resultant && coprime);
    const uint64_t all = needless ? 1 : inverse(ring_.mul(lead, others), ring_.n);
    if (all == 0) return false;
    if (has_resultant) {
      const uint64_t top = coprime ? times_power(numerator_, *y_->r.at(), x_->r.length - 1) : 0;
      const uint64_t value = ring_.mul(ring_.mul(top, ring_.mul(lead, scales_)), all);
      *results_.resultant = negative_ ? negated(value, ring_.n) : value;
    }
    if (!has_gcd) return true;
    const uint64_t scale = ring_.mul(all, others);
    write(results_.g, last.r, scale);
    results_.g.at[results_.g.length - 1] = 1;
    for (int k = 0; k < 2; ++k)
      if (wanted_[k]->at != nullptr) write(*wanted_[k], last.cofactors[k], scale);
    return true;
  }

  const A ring_;
  Bezout& results_;
  Bezout::Result* wanted_[2];
  Row rows_[2];
  Row *x_ = rows_, *y_ = rows_ + 1;
  uint64_t scales_ = 1, numerator_ = 1, denominator_ = 1;
  bool negative_ = false;
};

// Of two quadratics, or with a linear operand, where a formula needs no inverse.
template <class A>
uint64_t plain_resultant(const A& ring, View a, View b) {
  if (a.length == 3 && b.length == 3) {
    const auto minor = [&](int i, int j) {
      return determinant(ring, a.at[i], b.at[j], a.at[j], b.at[i]);
    };
    const uint64_t outer = minor(2, 0);
    return determinant(ring, outer, outer, minor(2, 1), minor(1, 0));
  }
  const bool swapped = a.length != 2;
  if (swapped) std::swap(a, b);
  uint64_t value = b.lead(), power = 1;  // of a's leading coefficient
  for (int64_t i = b.degree() - 1; i >= 0; --i) {
    power = power == 1 ? a.at[1] : ring.mul(power, a.at[1]);
    value = determinant(ring, power, b.at[i], value, a.at[0]);
  }
  return swapped && b.degree() % 2 == 1 ? negated(value, ring.n) : value;
}

}  // namespace

void eliminate(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift, const uint64_t* w,
               uint64_t n) {
  with_montgomery(n, [=](const auto& ring) {
    const uint64_t forms[] = {ring.form(w[0]), ring.form(w[1]), ring.form(w[2])};
    combine(ring, x, y, count, shift, forms);
  });
}

bool euclid(Bezout& results, View a, View b, uint64_t n, bool prime) {
  if (a.length == 0 && b.length == 0) return false;
  if (results.g.at == nullptr &&
      (std::min(a.length, b.length) == 2 || (a.length == 3 && b.length == 3))) {
    *results.resultant =
        with_arithmetic(n, 2, [=](const auto ring) { return plain_resultant(ring, a, b); });
    return true;
  }
  return with_arithmetic(n, 3,
                         [&](const auto ring) { return Euclid(ring, results, a, b).run(prime); });
}

}  // namespace libpoly::zp::scalar
