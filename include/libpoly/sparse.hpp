// Sparse polynomials and truncated series, as in <libpoly/sparse.h>. Part of <libpoly.hpp>.
#ifndef POLY_SPARSE_HPP
#define POLY_SPARSE_HPP

#include <complex>
#include <optional>
#include <type_traits>

#include "text.hpp"

namespace libpoly {
inline namespace v1 {

#if __LDBL_MANT_DIG__ == 113
using Quad = long double;
#else
using Quad = __float128;
#endif

// Which terms of a product are kept. By default, all.
class Truncation {
 public:
  Truncation() = default;

  // A move copies, or what it left behind would keep every term.
  Truncation(const Truncation&) = default;
  Truncation& operator=(const Truncation&) = default;

  static Truncation total_degree(detail::Exact<int64_t> degree) {
    return make(poly_truncation_total_degree, degree);
  }
  static Truncation weighted_degree(const Dims& weights, detail::Exact<int64_t> degree) {
    return make(poly_truncation_weighted_degree, weights.data(), weights.size(), degree);
  }
  static Truncation partial_degree(const Dims& variables, detail::Exact<int64_t> degree) {
    return make(poly_truncation_partial_degree, variables.data(), variables.size(), degree);
  }
  static Truncation bounds(const Dims& degrees) {
    return make(poly_truncation_bounds, degrees.data(), degrees.size());
  }
  static Truncation select(detail::Exact<int64_t> variable, detail::Exact<int64_t> value) {
    return make(poly_truncation_select, &*variable, &*value, 1);
  }
  static Truncation magnitude(double threshold) {
    return make(poly_truncation_magnitude, threshold);
  }
  static Truncation small_parameter(double parameter, detail::Exact<int64_t> order) {
    return make(poly_truncation_small_parameter, parameter, order);
  }

  // The terms that both keep.
  friend Truncation operator&(const Truncation& a, const Truncation& b) {
    return !a.rule_ ? b : !b.rule_ ? a : make(poly_truncation_both, a.get(), b.get());
  }

  [[nodiscard]] const poly_truncation* get() const { return rule_.get(); }

 private:
  template <class Function, class... Arguments>
  static Truncation make(Function function, Arguments... arguments) {
    poly_truncation* handle = nullptr;
    check(function(&handle, arguments...));
    Truncation truncation;
    truncation.rule_.reset(handle, poly_truncation_free);
    return truncation;
  }

  std::shared_ptr<poly_truncation> rule_;
};

// T is mpz_class, mpq_class, double, std::complex<double> or Quad; or uint64_t with a modulus, and
// then a number is as many words as the modulus has. `vars` lists all variables, such as "x,y".
template <class T>
class SparsePoly : public Operators<SparsePoly<T>> {
 public:
  using Numbers = std::vector<T>;
  using Ring = std::optional<Modulus>;
  using List = std::initializer_list<detail::Element<T>>;
  using Scalar = detail::Element<std::conditional_t<std::is_same_v<T, uint64_t>, mpz_class, T>>;

  // Each term has an exponent for each variable.
  SparsePoly(const Numbers& coefficients, const Dims& exponents, std::string vars, Ring n = {})
      : vars_(std::move(vars)), n_(std::move(n)) {
    const auto count = static_cast<int64_t>(coefficients.size()) / width();
    const auto nvars = static_cast<int64_t>(Text::parse("0", vars_).variables().size());
    require(coefficients, count);
    if (static_cast<int64_t>(exponents.size()) != count * nvars)
      throw Error(POLY_EINVAL, "each term needs an exponent for each variable");
    *this = made(poly_sparse_new, coefficients.data(), exponents.data(), count, nvars, ring(),
                 n_ ? n_->words() : nullptr, width());
  }

  SparsePoly(List coefficients, const Dims& exponents, std::string vars, Ring n = {})
      : SparsePoly(Numbers(coefficients.begin(), coefficients.end()), exponents, std::move(vars),
                   std::move(n)) {}

  // For uint64_t, the modulus may be left to a text that names one, as in Mod(3, 7).
  SparsePoly(const Text& text, std::string vars, Ring n = {})
      : vars_(std::move(vars)), n_(std::move(n)) {
    if (text.count() != 1) throw Error(POLY_EPARSE, "expected one polynomial");
    if (ring() != POLY_RING_ZN) text.require_no_modulus();
    else if (!n_ && text.modulus() != 0) n_.emplace(text.modulus());
    *this = made(poly_sparse_from_text, text.get(), 0, vars_.c_str(), ring(),
                 n_ ? n_->words() : nullptr, width());
  }

  static SparsePoly parse(const std::string& text, const std::string& vars, const Ring& n = {}) {
    return {Text::parse(text, vars, "text", format()), vars, n};
  }
  static SparsePoly read(const std::string& path, const std::string& vars, const Ring& n = {}) {
    return {Text::read(path, vars, format()), vars, n};
  }

  // A Poisson series, such as 3*e^2*cos(2*l - g). `angles` lists those of `vars` that are angles.
  static SparsePoly parse_poisson(const std::string& text, const std::string& vars,
                                  const std::string& angles, const Ring& n = {}) {
    if (angles.find('\0') != std::string::npos) throw Error(POLY_EINVAL, "a name has a zero byte");
    const SparsePoly zero = parse("0", vars, n);
    return zero.made(poly_sparse_parse_poisson, text.data(), static_cast<int64_t>(text.size()),
                     vars.c_str(), angles.c_str(), format(), ring(), n ? n->words() : nullptr,
                     zero.width());
  }

  // For each term, 1 if it has a sine, and else 0.
  [[nodiscard]] Dims sines() const {
    Dims all(size());
    check(poly_sparse_get_sines(all.data(), get()));
    return all;
  }

  [[nodiscard]] const poly_sparse* get() const { return handle_.get(); }
  [[nodiscard]] const std::string& vars() const { return vars_; }
  [[nodiscard]] int64_t size() const { return shape().first; }

  [[nodiscard]] Numbers coefficients() const {
    Numbers all(size() * width());
    check(poly_sparse_get(all.data(), nullptr, get()));
    return all;
  }

  [[nodiscard]] Dims exponents() const {
    Dims all(size() * shape().second);
    check(poly_sparse_get(nullptr, all.data(), get()));
    return all;
  }

  [[nodiscard]] std::string to_string() const {
    char* printed = nullptr;
    check(poly_sparse_print(&printed, get(), vars_.c_str()));
    return Text::taken(printed);
  }

  // One number, at a point that has one for each variable.
  [[nodiscard]] Numbers evaluate(const Numbers& point) const {
    require(point, shape().second);
    Numbers y(width());
    check(poly_sparse_evaluate(y.data(), get(), point.data()));
    return y;
  }
  [[nodiscard]] Numbers evaluate(List point) const {
    return evaluate(Numbers(point.begin(), point.end()));
  }

  friend bool operator==(const SparsePoly& a, const SparsePoly& b) { return (a - b).size() == 0; }
  friend SparsePoly operator+(const SparsePoly& a, const SparsePoly& b) {
    return a.made(poly_sparse_add, a.get(), a.peer(b));
  }
  friend SparsePoly operator-(const SparsePoly& a, const SparsePoly& b) {
    return a.made(poly_sparse_sub, a.get(), a.peer(b));
  }
  friend SparsePoly operator*(const SparsePoly& a, const SparsePoly& b) { return mul(a, b, {}); }
  friend SparsePoly operator*(const SparsePoly& a, const Scalar& s) {
    Numbers number(a.width());
    if constexpr (std::is_same_v<T, uint64_t>)
      check(poly_zn_from_z(number.data(), (*s).get_mpz_t(), 1, a.n_->words(), a.width()));
    else number[0] = static_cast<const T&>(s);
    return a.made(poly_sparse_scale, a.get(), number.data());
  }
  friend SparsePoly operator*(const Scalar& s, const SparsePoly& a) { return a * s; }

  friend SparsePoly mul(const SparsePoly& a, const SparsePoly& b, const Truncation& kept) {
    return a.made(poly_sparse_mul, a.get(), a.peer(b), kept.get());
  }
  friend SparsePoly fma(const SparsePoly& a, const SparsePoly& b, const SparsePoly& c,
                        const Truncation& kept) {
    return a.made(poly_sparse_fma, a.get(), a.peer(b), a.peer(c), kept.get());
  }
  friend SparsePoly pow(const SparsePoly& a, detail::Exact<int64_t> e) {
    return pow(a, e, Truncation());
  }
  friend SparsePoly pow(const SparsePoly& a, detail::Exact<int64_t> e, const Truncation& kept) {
    return a.made(poly_sparse_pow, a.get(), e, kept.get());
  }
  friend SparsePoly inverse(const SparsePoly& a, const Truncation& kept) {
    return a.made(poly_sparse_inv, a.get(), kept.get());
  }
  friend SparsePoly derivative(const SparsePoly& a, detail::Exact<int64_t> variable) {
    return a.made(poly_sparse_derivative, a.get(), variable);
  }

  friend SparsePoly exp(const SparsePoly& a, const Truncation& kept) {
    return a.made(poly_sparse_exp, a.get(), kept.get());
  }
  friend SparsePoly log(const SparsePoly& a, const Truncation& kept) {
    return a.made(poly_sparse_log, a.get(), kept.get());
  }
  friend SparsePoly sin(const SparsePoly& a, const Truncation& kept) {
    return a.made(poly_sparse_sin, a.get(), kept.get());
  }
  friend SparsePoly cos(const SparsePoly& a, const Truncation& kept) {
    return a.made(poly_sparse_cos, a.get(), kept.get());
  }
  friend SparsePoly select(const SparsePoly& a, const Truncation& kept) {
    return a.made(poly_sparse_select, a.get(), kept.get());
  }
  friend SparsePoly pow_rational(const SparsePoly& a, detail::Exact<int64_t> numerator,
                                 detail::Exact<int64_t> denominator, const Truncation& kept) {
    return a.made(poly_sparse_pow_rational, a.get(), numerator, denominator, kept.get());
  }
  friend SparsePoly pow_real(const SparsePoly& a, double e, const Truncation& kept) {
    return a.made(poly_sparse_pow_real, a.get(), e, kept.get());
  }
  friend SparsePoly coefficient(const SparsePoly& a, detail::Exact<int64_t> variable,
                                detail::Exact<int64_t> e) {
    return a.made(poly_sparse_coefficient, a.get(), variable, e);
  }
  friend SparsePoly integral(const SparsePoly& a, detail::Exact<int64_t> variable) {
    return a.made(poly_sparse_integral, a.get(), variable);
  }
  friend SparsePoly average(const SparsePoly& a, detail::Exact<int64_t> variable) {
    return a.made(poly_sparse_average, a.get(), variable);
  }
  friend SparsePoly poisson_bracket(const SparsePoly& a, const SparsePoly& b,
                                    const Dims& coordinates, const Dims& momenta,
                                    const Truncation& kept) {
    if (coordinates.size() != momenta.size())
      throw Error(POLY_EINVAL, "each coordinate needs one momentum");
    return a.made(poly_sparse_poisson_bracket, a.get(), a.peer(b), coordinates.data(),
                  momenta.data(), momenta.size(), kept.get());
  }
  friend SparsePoly substitute(const SparsePoly& a, const Dims& variables,
                               const std::vector<SparsePoly>& values, const Truncation& kept) {
    if (variables.size() != values.size())
      throw Error(POLY_EINVAL, "each variable needs one value");
    std::vector<const poly_sparse*> handles(values.size());
    for (size_t i = 0; i < values.size(); ++i) handles[i] = a.peer(values[i]);
    return a.made(poly_sparse_substitute, a.get(), variables.data(), handles.data(), handles.size(),
                  kept.get());
  }
  friend SparsePoly substitute_numbers(const SparsePoly& a, const Dims& variables,
                                       const Numbers& x) {
    a.require(x, static_cast<int64_t>(variables.size()));
    return a.made(poly_sparse_substitute_numbers, a.get(), variables.data(), x.data(),
                  variables.size());
  }
  friend SparsePoly substitute_numbers(const SparsePoly& a, const Dims& variables, List x) {
    return substitute_numbers(a, variables, Numbers(x.begin(), x.end()));
  }

 private:
  static constexpr int ring() {
    if constexpr (std::is_same_v<T, uint64_t>) return POLY_RING_ZN;
    else if constexpr (std::is_same_v<T, mpz_class>) return POLY_RING_Z;
    else if constexpr (std::is_same_v<T, mpq_class>) return POLY_RING_Q;
    else if constexpr (std::is_same_v<T, double>) return POLY_RING_DOUBLE;
    else if constexpr (std::is_same_v<T, std::complex<double>>) return POLY_RING_COMPLEX;
    else {
      static_assert(std::is_same_v<T, Quad>, "libpoly has no such ring");
      return POLY_RING_QUAD;
    }
  }
  static constexpr int format() {
    return ring() <= POLY_RING_Q ? POLY_TEXT_LAURENT : POLY_TEXT_FLOATS;
  }

  [[nodiscard]] int64_t width() const {
    if (n_.has_value() != (ring() == POLY_RING_ZN))
      throw Error(POLY_EINVAL, "a modulus goes with uint64_t, and with no other type");
    return n_ ? n_->limbs() : 1;
  }

  void require(const Numbers& numbers, int64_t count) const {
    if (static_cast<int64_t>(numbers.size()) != count * width())
      throw Error(POLY_EINVAL, "expected " + std::to_string(count) + " whole number(s)");
  }

  // Terms and variables.
  [[nodiscard]] std::pair<int64_t, int64_t> shape() const {
    std::pair<int64_t, int64_t> counts;
    check(poly_sparse_shape(&counts.first, &counts.second, nullptr, get()));
    return counts;
  }

  [[nodiscard]] const poly_sparse* peer(const SparsePoly& b) const {
    if (b.vars_ != vars_) throw Error(POLY_EINVAL, "the operands have different variables");
    return b.get();
  }

  template <class Function, class... Arguments>
  [[nodiscard]] SparsePoly made(Function function, Arguments... arguments) const {
    SparsePoly result = *this;
    poly_sparse* handle = nullptr;
    check(function(&handle, arguments...));
    result.handle_.reset(handle, poly_sparse_free);
    return result;
  }

  std::shared_ptr<poly_sparse> handle_;
  std::string vars_;
  Ring n_;
};

}  // namespace v1
}  // namespace libpoly

#endif
