#include "level3/solve/recursive.h"

#include "level2/z/divide/divide.h"
#include "level2/z/mul/mul.h"
#include "runtime/error.h"
#include "runtime/interrupt.h"

namespace libpoly::chain {
namespace {

using Coefficients = std::vector<Recursive>;

Recursive power(const Recursive& a, int64_t e) {
  if (e == 0) return Recursive(Integer(1));
  const Recursive half = power(a, e / 2);
  return e % 2 == 0 ? half * half : half * half * a;
}

}  // namespace

Recursive::Recursive(int level, Coefficients coefficients) {
  while (!coefficients.empty() && coefficients.back().is_zero()) coefficients.pop_back();
  if (coefficients.size() == 1) *this = std::move(coefficients[0]);
  if (coefficients.size() <= 1) return;
  level_ = level;
  coefficients_ = std::move(coefficients);
}

Recursive::Recursive(z::View a, const int64_t* dims, int level) {
  if (a.empty()) return;
  Coefficients coefficients;
  for (size_t at = 0, size = level == 0 ? 1 : a.size() / dims[level - 1];
       level > 0 && at < a.size(); at += size)
    coefficients.emplace_back(a.subspan(at, size), dims, level - 1);
  *this = level == 0 ? Recursive(Integer(a[0])) : Recursive(level, std::move(coefficients));
}

Recursive::Recursive(int level, z::View constants) {
  Coefficients coefficients;
  z::require_growth(constants, 0);
  for (const z::Mpz& x : constants) coefficients.emplace_back(Integer(x));
  *this = Recursive(level, std::move(coefficients));
}

std::vector<z::Mpz> Recursive::constants() const {
  std::vector<z::Mpz> views;
  for (const Recursive& c : coefficients_) {
    if (c.level_ > 0) return {};
    views.push_back(c.constant_);
  }
  return views;
}

Recursive Recursive::derivative() const {
  Coefficients result;
  for (int64_t i = 1; i < std::ssize(coefficients_); ++i)
    result.push_back(coefficients_[i] * Recursive(Integer(i)));
  return {level_, std::move(result)};
}

Recursive Recursive::at(const Integer& u, const Integer& v) const {
  Recursive sum, scale(Integer(1));
  for (auto c = coefficients_.rbegin(); c != coefficients_.rend();
       ++c, scale = scale * Recursive(v)) {
    sum = sum * Recursive(u);
    sum.add(*c * scale);
  }
  return sum;
}

void Recursive::measure(std::vector<int64_t>& degrees) const {
  degrees[level_] = std::max(degrees[level_], level_ == 0 ? z::bits_of(constant_) : degree(level_));
  for (const Recursive& c : coefficients_) c.measure(degrees);
}

void Recursive::add(const Recursive& b, int sign) {
  if (b.level_ == 0 && level_ == 0)
    return (sign > 0 ? mpz_add : mpz_sub)(&constant_, &constant_, &b.constant_);
  if (b.level_ < level_) return coefficients_[0].add(b, sign);
  Coefficients sum;
  if (b.level_ == level_) sum = std::move(coefficients_);
  else sum.push_back(std::move(*this));
  sum.resize(std::max(sum.size(), b.coefficients_.size()));
  for (size_t i = 0; i < b.coefficients_.size(); ++i) sum[i].add(b.coefficients_[i], sign);
  *this = Recursive(b.level_, std::move(sum));
}

Recursive operator*(const Recursive& a, const Recursive& b) {
  if (a.is_zero() || b.is_zero()) return {};
  const int level = std::max(a.level_, b.level_);
  if (level == 0) {
    z::require_room(4, z::bits_of(a.constant_) + z::bits_of(b.constant_));
    return Recursive(a.constant_ * b.constant_);
  }
  check_interrupt();
  if (const auto x = a.constants(), y = b.constants();
      a.level_ == b.level_ && !x.empty() && !y.empty())
    return {level, z::product_of(x, y)};
  const auto x = a.in(level), y = b.in(level);
  Coefficients c(x.size() + y.size() - 1);
  for (size_t i = 0; i < x.size(); ++i)
    for (size_t j = 0; j < y.size() && !x[i].is_zero(); ++j) c[i + j].add(x[i] * y[j]);
  return {level, std::move(c)};
}

Recursive operator/(const Recursive& a, const Recursive& b) {
  if (a.level_ == 0) {
    Integer quotient;
    if (!a.is_zero()) mpz_divexact(&quotient, &a.constant_, &b.constant_);
    return Recursive(std::move(quotient));
  }
  if (const auto x = a.constants(), y = b.constants();
      a.level_ == b.level_ && !x.empty() && !y.empty())
    if (const auto quotient = z::exact_quotient(x, y)) return {a.level_, *quotient};
  const auto y = b.in(a.level_);
  const int64_t degree = std::ssize(y) - 1;
  Coefficients rest(a.coefficients_.begin() + degree, a.coefficients_.end());
  for (int64_t i = std::ssize(rest) - 1; i >= 0; --i) {
    rest[i] = rest[i] / y.back();
    for (int64_t j = 1; j <= std::min(i, degree); ++j) rest[i - j].add(rest[i] * y[degree - j], -1);
  }
  return {a.level_, std::move(rest)};
}

PseudoDivision::PseudoDivision(const Recursive& a, const Recursive& b, bool want_quotient) {
  const int level = b.level();
  const auto y = b.in(level);
  const int64_t degree = b.degree(level);
  Coefficients rest(a.in(level).begin(), a.in(level).end());
  for (int64_t top = a.degree(level); top >= degree; --top) {
    for (int64_t i = 0; i < (want_quotient ? std::ssize(rest) : top); ++i)
      if (i != top) rest[i] = rest[i] * b.lead();
    for (int64_t j = 0; j < degree; ++j) rest[top - degree + j].add(rest[top] * y[j], -1);
  }
  if (want_quotient) quotient = {level, Coefficients(rest.begin() + degree, rest.end())};
  rest.resize(degree);
  remainder = {level, std::move(rest)};
}

// Collins's sequence, in which h is the leading coefficient of the last regular subresultant.
Coefficients regular_subresultants(Recursive a, Recursive b) {
  const int level = a.level();
  if (a.degree(level) < b.degree(level)) std::swap(a, b);
  Coefficients regular{b};
  Recursive divisor(Integer(1)), h = power(b.lead(), a.degree(level) - b.degree(level));
  while (b.level() == level) {
    Recursive next = PseudoDivision(a, b, false).remainder / divisor;
    if (next.is_zero()) break;
    const int64_t drop = b.degree(level) - next.degree(level);
    divisor = b.lead() * power(h, drop);
    regular.push_back(next * power(next.in(level).back(), drop - 1) / power(h, drop - 1));
    h = regular.back().in(level).back();
    a = std::exchange(b, std::move(next));
  }
  return regular;
}

}  // namespace libpoly::chain
