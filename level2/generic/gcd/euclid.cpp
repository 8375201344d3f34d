#include "level2/generic/gcd/euclid.h"

#include "level2/generic/mul/power.h"

namespace libpoly::ring {
namespace {

// Ring::eliminate reads a little before an array, so zeros are kept there: a whole vector of them,
// to keep the array aligned.
constexpr int64_t margin = 8;

int64_t padded(int64_t length) { return (length + 2 * margin - 1) / margin * margin; }

}  // namespace

Resultant::Resultant(const Ring& ring)
    : ring_(ring),
      room_(ring, 6),
      numerator_(room_.next(1)),
      denominator_(room_.next(1)),
      scales_(room_.next(1)),
      last_lead_(room_.next(1)),
      spare_(room_.next(2)) {
  for (const Poly& x : {numerator_, denominator_, scales_, last_lead_}) x.set_one();
}

void Resultant::step(int64_t dividend_degree, int64_t divisor_degree, const uint64_t* lead,
                     bool scaled) {
  negative_ ^= (dividend_degree & divisor_degree & 1) != 0;
  ring_.mul(spare_[0], lead, last_lead_.data, 1);
  multiply_by_power(ring_, numerator_, spare_[0], dividend_degree - divisor_degree, spare_[1]);
  multiply_by_power(ring_, denominator_, scales_.data, dividend_degree - divisor_degree, spare_[1]);
  if (scaled) multiply_by_power(ring_, scales_, lead, 2, spare_[1]);
  std::copy_n(lead, ring_.width, last_lead_.data);
}

void Resultant::write(uint64_t* value) const {
  ring_.invert(spare_[0], denominator_.data);
  ring_.mul(value, numerator_.data, spare_[0], 1);
  if (negative_) ring_.neg(value, value, 1);
}

Euclid::Euclid(const Ring& ring, Poly a, Poly b, int64_t most_degree)
    : room_(ring, 2 * (padded(a.length) + padded(2 * most_degree + 2)) + 4),
      ring_(ring),
      cofactors_(most_degree >= 0),
      first_degree_(a.degree()) {
  POLY_ASSERT(b.length <= a.length && a.is_trimmed() && b.is_trimmed());
  for (int i = 0; i < 2; ++i) {
    const Poly remainder = room_.next(padded(a.length)),
               cofactors = room_.next(padded(2 * most_degree + 2));
    remainder.first(margin).clear();
    cofactors.clear();
    rows_[i] = {remainder.from(margin).take(i == 0 ? a : b), cofactors.from(margin).first(2)};
    if (cofactors_) *rows_[i].cofactors[i] = 1;
  }
  weights_ = room_.next(3);
  inverse_ = room_.next(1);
}

// Cancels the top one or two terms of the first row, by a multiple of x^shift times the second.
// The remainder's first `low` coefficients are not wanted.
void Euclid::eliminate(int64_t shift, int64_t terms, int64_t low) {
  Row &x = *first_, &y = *second_;
  const int64_t count = y.remainder.degree();
  low = std::min(low, count);
  pace_.spend((count + y.cofactors.length) * ring_.width);
  ring_.eliminate(x.remainder[shift + low], y.remainder[low], count - low, 1, weights_.data);
  x.remainder.length = shift + count;
  if (!cofactors_) return;
  const int64_t reach = y.cofactors.length + 2 * (terms - 1);
  ring_.eliminate(x.cofactors[2 * shift], y.cofactors.data, reach, 2, weights_.data);
  x.cofactors.length = std::max(x.cofactors.length, 2 * shift + reach);
}

// The first row becomes the remainder, two terms of the quotient at a time.
void Euclid::divide(int64_t low) {
  const Poly &a = first_->remainder, &b = second_->remainder;
  ring_.invert(inverse_.data, b.lead());
  ring_.neg(inverse_.data, inverse_.data, 1);
  weights_.first(1).set_one();
  while (a.length > b.length) {
    ring_.mul(weights_[2], a.lead(), inverse_.data, 1);
    ring_.mul(weights_[1], weights_[2], b[b.length - 2], 1);
    ring_.add(weights_[1], weights_[1], a[a.length - 2], 1);
    ring_.mul(weights_[1], weights_[1], inverse_.data, 1);
    eliminate(a.length - b.length - 1, 2, low);
  }
  if (a.length < b.length) return;
  ring_.mul(weights_[1], a.lead(), inverse_.data, 1);
  weights_.from(2).clear();
  eliminate(0, 1, low);
}

// Quotients whose degrees add up to d depend only on the top 2d + 1 coefficients of the dividend,
// and those of the divisor beside them. The lower ones are what a `cut` leaves out.
void Euclid::run(int64_t least_degree, Position position, bool cut) {
  while (second_->remainder.degree() >= least_degree) {
    const Poly &a = first_->remainder, &b = second_->remainder;
    const int64_t low =
        cut ? std::max<int64_t>(0, 2 * least_degree - a.degree()) / margin * margin : 0;
    const bool scaled = a.length == b.length + 1 &&
                        ring_.scaled_step(weights_.data, a[a.length - 2], b[b.length - 2]);
    position.report(a, b, scaled);
    if (scaled) eliminate(0, 2, low);
    else divide(low);
    first_->remainder.length = first_->remainder.trimmed().length;
    std::swap(first_, second_);
  }
}

void Euclid::write_cofactors(int row, Poly& s, Poly& t) const {
  const Poly both = (row == 0 ? first_ : second_)->cofactors.trimmed();
  s.length = t.length = 0;
  for (int64_t i = 0; i < both.length; ++i) {
    Poly& to = i % 2 == 0 ? s : t;
    const Poly value = both.from(i).first(1);
    if (value.trimmed().empty()) continue;
    for (; to.length < i / 2; ++to.length) std::fill_n(to[to.length], to.width, 0);
    if (to.width == 1) *to[to.length++] = *value.data;
    else std::copy_n(value.data, to.width, to[to.length++]);
  }
}

void Euclid::write(Matrix& matrix) const {
  for (int row = 0; row < 2; ++row)
    write_cofactors(row, matrix.entries[2 * row], matrix.entries[2 * row + 1]);
  matrix.degree = first_degree_ - first_->remainder.degree();
}

}  // namespace libpoly::ring
