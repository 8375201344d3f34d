// Dense and sparse polynomials in one variable over any ring type. Part of <libpoly.hpp>.
//
// The type needs ==, +, - and *, and << to be printed. It needs no zero or one of its own: x - x
// serves, so elements may carry their ring with them. These templates are such types, so they nest.
#ifndef POLY_GENERIC_HPP
#define POLY_GENERIC_HPP

#include <map>
#include <sstream>
#include <type_traits>

#include "univariate.hpp"

namespace libpoly {
inline namespace v1 {
namespace detail {

template <class R>
bool is_zero(const R& x) {
  return x == R(x - x);  // NOLINT: that is the ring's 0
}

// How many variables a type has. They are printed as x, y, z, x4, x5 and so on, from the inside.
template <class R, class = void>
inline constexpr int depth = std::is_base_of_v<Readable<R>, R> ? 1 : 0;

template <class R>
inline constexpr int depth<R, std::void_t<typename R::Coefficient>> =
    depth<typename R::Coefficient> + 1;

template <class R>
void print_term(std::ostream& out, const R& coefficient, int64_t exponent) {
  constexpr int own = depth<R> + 1;
  out << (out.tellp() > 0 ? " + (" : "(");
  if constexpr (std::is_same_v<R, mpz_class> || std::is_same_v<R, mpq_class>)
    out << coefficient.get_str();
  else out << coefficient;
  out << ")";
  if (exponent != 0)
    out << "*"
        << (own <= 3 ? std::string(1, static_cast<char>('w' + own)) : "x" + std::to_string(own));
  if (exponent != 0 && exponent != 1) out << "^" << exponent;
}

}  // namespace detail

template <class R>
class Dense : public Operators<Dense<R>> {
 public:
  using Coefficient = R;

  Dense() = default;
  explicit Dense(std::vector<R> coefficients) : c_(std::move(coefficients)) {
    while (!c_.empty() && detail::is_zero(c_.back())) c_.pop_back();
  }
  Dense(std::initializer_list<detail::Element<R>> coefficients)
      : Dense(std::vector<R>(coefficients.begin(), coefficients.end())) {}
  template <class List, detail::IfList<List, R> = 0>
  Dense(const List& coefficients) : Dense(std::vector<R>(coefficients)) {}

  [[nodiscard]] int64_t degree() const { return static_cast<int64_t>(c_.size()) - 1; }
  [[nodiscard]] const std::vector<R>& coefficients() const { return c_; }

  R operator()(const detail::Element<R>& point) const {
    const R& x = point;
    R value = x - x;  // NOLINT: that is the ring's 0
    for (auto c = c_.rbegin(); c != c_.rend(); ++c) value = value * x + *c;
    return value;
  }

  [[nodiscard]] std::string to_string() const {
    std::ostringstream out;
    for (int64_t i = degree(); i >= 0; --i)
      if (!detail::is_zero(c_[i])) detail::print_term(out, c_[i], i);
    return c_.empty() ? "0" : out.str();
  }

  friend bool operator==(const Dense& a, const Dense& b) { return a.c_ == b.c_; }
  friend Dense operator+(const Dense& a, const Dense& b) {
    return a.termwise(b, [](const R& x, const R& y) -> R { return x + y; });
  }
  friend Dense operator-(const Dense& a, const Dense& b) {
    return a.termwise(b, [](const R& x, const R& y) -> R { return x - y; });
  }

  // Integers and rationals go to the library; other rings take the schoolbook product.
  friend Dense operator*(const Dense& a, const Dense& b) {
    if (a.c_.empty() || b.c_.empty()) return {};
    std::vector<R> c(a.c_.size() + b.c_.size() - 1, a.zero());
    if constexpr (std::is_same_v<R, mpz_class>) {
      check(poly_z_mul(raw(c), raw(a.c_), a.degree() + 1, raw(b.c_), b.degree() + 1));
    } else if constexpr (std::is_same_v<R, mpq_class>) {
      const QPoly product = QPoly(a.c_) * QPoly(b.c_);
      for (int64_t i = 0; i < product.size(); ++i) c[i] = product[i];
    } else {
      for (size_t i = 0; i < a.c_.size(); ++i)
        for (size_t j = 0; j < b.c_.size(); ++j) c[i + j] = c[i + j] + a.c_[i] * b.c_[j];
    }
    return Dense(std::move(c));
  }

 private:
  [[nodiscard]] R zero() const { return c_[0] - c_[0]; }  // NOLINT: that is the ring's 0

  template <class Operation>
  [[nodiscard]] Dense termwise(const Dense& b, Operation operation) const {
    std::vector<R> c = c_;
    if (b.c_.size() > c.size()) c.resize(b.c_.size(), b.zero());
    for (size_t i = 0; i < b.c_.size(); ++i) c[i] = operation(c[i], b.c_[i]);
    return Dense(std::move(c));
  }

  std::vector<R> c_;
};

template <class R>
class Sparse : public Operators<Sparse<R>> {
 public:
  using Coefficient = R;

  Sparse() = default;

  // Of exponents and their coefficients. Repeats are added.
  Sparse(std::initializer_list<std::pair<detail::Exact<int64_t>, detail::Element<R>>> terms) {
    for (const auto& [exponent, coefficient] : terms) add_term(exponent, coefficient);
  }
  template <class List, detail::IfList<List, std::pair<int64_t, R>> = 0>
  Sparse(const List& terms) {
    for (const auto& [exponent, coefficient] : terms) add_term(exponent, coefficient);
  }

  void add_term(detail::Exact<int64_t> exponent, const detail::Element<R>& given) {
    const R& coefficient = given;
    if (*exponent < 0) throw Error(POLY_EINVAL, "an exponent is negative");
    const auto [at, fresh] = terms_.emplace(*exponent, coefficient);
    if (!fresh) at->second = at->second + coefficient;
    if (detail::is_zero(at->second)) terms_.erase(at);
  }

  [[nodiscard]] int64_t degree() const { return terms_.empty() ? -1 : terms_.rbegin()->first; }
  [[nodiscard]] const std::map<int64_t, R>& terms() const { return terms_; }

  [[nodiscard]] std::string to_string() const {
    std::ostringstream out;
    for (auto term = terms_.rbegin(); term != terms_.rend(); ++term)
      detail::print_term(out, term->second, term->first);
    return terms_.empty() ? "0" : out.str();
  }

  friend bool operator==(const Sparse& a, const Sparse& b) { return a.terms_ == b.terms_; }

  friend Sparse operator+(Sparse a, const Sparse& b) {
    for (const auto& [exponent, x] : b.terms_) a.add_term(exponent, x);
    return a;
  }

  friend Sparse operator-(Sparse a, const Sparse& b) {
    for (const auto& [exponent, x] : b.terms_)
      a.add_term(exponent, x - x - x);  // NOLINT: that is -x
    return a;
  }

  friend Sparse operator*(const Sparse& a, const Sparse& b) {
    if (a.degree() > 0 && b.degree() > INT64_MAX - a.degree())
      throw Error(POLY_ELIMIT, "an exponent overflows");
    Sparse c;
    for (const auto& [i, x] : a.terms_)
      for (const auto& [j, y] : b.terms_) c.add_term(i + j, x * y);
    return c;
  }

 private:
  std::map<int64_t, R> terms_;
};

}  // namespace v1
}  // namespace libpoly

#endif
