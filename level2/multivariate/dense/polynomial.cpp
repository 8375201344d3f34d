#include "level2/multivariate/dense/polynomial.h"

#include "level2/z/basic.h"
#include "level2/z/divide/divide.h"
#include "level2/z/mul/mul.h"
#include "runtime/assert.h"

namespace libpoly::dense {
namespace {

// Widens a box until it holds the other.
void enclose(Extents& box, Box other) {
  box.resize(std::max(box.size(), other.size()), 1);
  for (size_t v = 0; v < other.size(); ++v) box[v] = std::max(box[v], other[v]);
}

bool holds(Box box, Box other) {
  return other.size() <= box.size() &&
         std::ranges::equal(other, box.first(other.size()), std::less_equal());
}

// To a box that has room for the terms that are not 0.
Integers moved(Integers a, Box from, Box to) {
  if (std::ranges::equal(from, to)) {
    a.resize(volume(to));
    return a;
  }
  Integers result(volume(to));
  for (int64_t i = 0; i < std::ssize(a); ++i)
    if (!z::is_zero(a[i])) a[i].move_to(&result[place_of(i, from, to)]);
  return result;
}

struct Term {
  int64_t place;
  const Mpz* value;
};

// Those that are not 0, at their places in another box.
std::vector<Term> terms_in(const View& a, Box box) {
  std::vector<Term> all;
  for (const Mpz& x : a.terms())
    if (!z::is_zero(x)) all.push_back({place_of(&x - a.terms().data(), a.box(), box), &x});
  return all;
}

// Zeros are skipped, since GMP may allocate even for them.
Polynomial each_term(const View& a, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr),
                     const Mpz& s) {
  Integers c(a.terms().size());
  for (size_t i = 0; i < c.size(); ++i) {
    z::check_interrupt_if_long(a.terms()[i], s);
    if (!z::is_zero(a.terms()[i])) operation(&c[i], &a.terms()[i], &s);
  }
  return {std::move(c), a.box()};
}

void add_products(Integers& c, const std::vector<Term>& a, const std::vector<Term>& b) {
  Pace pace;
  for (const Term& x : a)
    for (const Term& y : b) {
      pace.spend(z::limbs_of(*x.value) * z::limbs_of(*y.value) + 16);
      z::addmul(&c[x.place + y.place], x.value, y.value);
    }
}

}  // namespace

View::View(z::View terms, Box box) : terms_(z::without_leading_zeros(terms)) {
  size_t level = 0;
  for (int64_t size = 1; size < std::ssize(terms_); size *= box[level++]) {
    POLY_ASSERT(level < box.size());
    stride_ = size;
  }
  box_ = box.first(level);
}

Extents View::least_box() const {
  Extents box(level(), 1);
  if (box.empty()) return box;
  box.back() = degree() + 1;
  for (int64_t i = 0; stride_ > 1 && i < std::ssize(terms_); ++i)
    for (int64_t v = 0, rest = z::is_zero(terms_[i]) ? 0 : i % stride_; rest > 0; rest /= box_[v++])
      box[v] = std::max(box[v], rest % box_[v] + 1);
  return box;
}

View View::slice(int64_t from, int64_t to) const {
  const int64_t end = std::min(to * stride_, std::ssize(terms_));
  return {terms_.first(end).subspan(std::min(from * stride_, end)), box_};
}

// The extent of the highest variable does not move any term.
Polynomial::Polynomial(Integers terms, Box box) : own_box_(View(terms, box).least_box()) {
  const bool in_place =
      own_box_.empty() || std::equal(own_box_.begin(), own_box_.end() - 1, box.begin());
  own_terms_ = in_place ? std::move(terms) : moved(std::move(terms), box, own_box_);
  own_terms_.trim();
  View::operator=({own_terms_, own_box_});
}

Polynomial::Polynomial(const View& a) : own_box_(a.least_box()) {
  if (a.is_zero()) return;
  z::require_growth(a.terms(), 0);
  const std::vector<Term> all = terms_in(a, own_box_);
  own_terms_.resize(all.back().place + 1);
  for (const auto [place, x] : all) mpz_set(&own_terms_[place], x);
  View::operator=({own_terms_, own_box_});
}

Polynomial::Polynomial(std::span<const Polynomial> coefficients, int level) {
  Extents box(level - 1, 1);
  for (const Polynomial& c : coefficients) enclose(box, c.box());
  POLY_ASSERT(std::ssize(box) == level - 1);
  const int64_t step = volume(box);
  box.push_back(std::ssize(coefficients));
  Integers all(volume(box));
  for (int64_t k = 0; k < std::ssize(coefficients); ++k) {
    z::require_growth(coefficients[k].terms(), 0);
    for (const auto [place, x] : terms_in(coefficients[k], box)) mpz_set(&all[k * step + place], x);
  }
  *this = Polynomial(std::move(all), box);
}

// A view stays valid, since swapping vectors moves none of their elements.
void Polynomial::swap(Polynomial& other) noexcept {
  std::swap<View>(*this, other);
  own_terms_.swap(other.own_terms_);
  own_box_.swap(other.own_box_);
}

Polynomial& Polynomial::operator-=(const View& b) {
  if (b.is_zero()) return *this;
  z::require_growth(b.terms(), 64);
  Extents box = b.least_box();
  enclose(box, own_box_);
  Integers sum = moved(std::move(own_terms_), own_box_, box);
  for (const auto [place, x] : terms_in(b, box)) mpz_sub(&sum[place], &sum[place], x);
  return *this = Polynomial(std::move(sum), box);
}

// In many variables a box is often nearly empty. Then there are fewer pairs of terms than places,
// and they are multiplied one by one.
Polynomial operator*(const View& a, const View& b) {
  if (a.is_zero() || b.is_zero()) return {};
  if (a.level() < b.level()) return b * a;
  if (b.level() == 0) {
    z::require_growth(a.terms(), z::bits_of(b.constant()));
    return each_term(a, z::mul, b.constant());
  }
  check_interrupt();
  const Extents box = product_box(a.least_box(), b.least_box());
  Integers c(volume(box));
  const z::Measure of_a(a.terms()), of_b(b.terms());
  if (static_cast<uint128>(of_a.nonzero) * of_b.nonzero <= c.size()) {
    z::require_room(of_a.nonzero * of_b.nonzero, of_a.bits + of_b.bits + 64);
    add_products(c, terms_in(a, box), terms_in(b, box));
  } else {
    z::multiply(c.data(), 0, std::ssize(c), packed(a.terms(), a.box(), box),
                packed(b.terms(), b.box(), box));
  }
  return {std::move(c), box};
}

Polynomial power(const View& a, int64_t e) {
  if (e <= 1) return e == 0 ? Polynomial(1) : Polynomial(a);
  const Polynomial half = power(a, e / 2);
  return e % 2 == 0 ? half * half : half * half * a;
}

Polynomial divide_exactly(const View& a, const Mpz& s) {
  z::require_growth(a.terms(), 0);
  return each_term(a, mpz_divexact, s);
}

// The substitution is one to one on a's box. So a quotient of the images is the true one, if its
// product with b stays in that box.
std::optional<Polynomial> exact_quotient(const View& a, const View& b) {
  POLY_ASSERT(!b.is_zero());
  if (a.is_zero()) return Polynomial();
  check_interrupt();
  const Extents b_box = b.least_box();
  if (!holds(a.box(), b_box)) return std::nullopt;
  const auto image = z::exact_quotient(a.terms(), packed(b.terms(), b.box(), a.box()));
  if (!image) return std::nullopt;
  Polynomial q(View(*image, a.box()));
  if (!holds(a.box(), product_box(q.box(), b_box))) return std::nullopt;
  return q;
}

std::vector<Polynomial> coefficients(const View& a) {
  std::vector<Polynomial> all;
  for (int64_t i = 0; i <= a.degree(); ++i) all.emplace_back(a.coefficient(i));
  return all;
}

Polynomial derivative(const View& a) {
  const z::View upper = a.slice(1, a.degree() + 1).terms();
  z::require_growth(upper, 64);
  Integers c(upper.size());
  for (int64_t i = 0; i < std::ssize(c); ++i) mpz_mul_ui(&c[i], &upper[i], i / a.stride() + 1);
  return {std::move(c), a.box()};
}

Polynomial evaluate(const View& a, const Mpz& u, const Mpz& v) {
  Integers values(a.stride());
  std::vector<Mpz> column(a.degree() + 1);
  for (int64_t i = 0; i < a.stride(); ++i) {
    for (int64_t at = i; Mpz & x : column) {
      x = at < std::ssize(a.terms()) ? a.terms()[at] : z::zero_view();
      at += a.stride();
    }
    if (!z::without_leading_zeros(column).empty()) values[i] = z::evaluate(column, u, v);
  }
  return {std::move(values), a.box()};
}

}  // namespace libpoly::dense
