// Dense polynomials in one variable over Z, Q and Z/nZ, with no leading zeros. Part of
// <libpoly.hpp>.
#ifndef POLY_UNIVARIATE_HPP
#define POLY_UNIVARIATE_HPP

#include <tuple>
#include <utility>

#include "text.hpp"

namespace libpoly {
inline namespace v1 {

// Reading, for a P that is made from a Text and the ring's arguments, if it has any.
template <class P>
struct Readable : Operators<P> {
  template <class... Ring>
  static P parse(const std::string& text, const Ring&... ring) {
    return P(Text::parse(text), ring...);
  }

  template <class... Ring>
  static P read(const std::string& path, const Ring&... ring) {
    return P(Text::read(path), ring...);
  }

  // Throws on bad text, and fails the stream at its end.
  friend std::istream& operator>>(std::istream& in, P& a) {
    const std::string text = Text::next_in(in);
    if (!text.empty()) a = a.like(Text::parse(text, declared_variables(a)));
    return in;
  }

  // A type whose variables have names overloads this.
  friend std::string declared_variables(const Readable& /*a*/) { return {}; }
};

class ZPoly : public Readable<ZPoly> {
 public:
  ZPoly() = default;
  explicit ZPoly(Integers coefficients) : c_(std::move(coefficients)) {
    while (!c_.empty() && c_.back() == 0) c_.pop_back();
  }
  ZPoly(std::initializer_list<detail::Exact<mpz_class>> coefficients)
      : ZPoly(Integers(coefficients.begin(), coefficients.end())) {}
  template <class List, detail::IfList<List, mpz_class> = 0>
  ZPoly(const List& coefficients) : ZPoly(Integers(coefficients)) {}
  explicit ZPoly(const Text& text, mpz_class* denominator = nullptr)
      : ZPoly(text.numerators(0, text.single(1), text.dims(0, text.single(1), 1), denominator)) {
    text.require_no_modulus();
  }
  static ZPoly like(const Text& text) { return ZPoly(text); }

  [[nodiscard]] int64_t size() const { return static_cast<int64_t>(c_.size()); }
  [[nodiscard]] int64_t degree() const { return size() - 1; }
  [[nodiscard]] mpz_srcptr data() const { return raw(c_); }
  [[nodiscard]] const Integers& coefficients() const { return c_; }

  // A coefficient is const, so that an assignment to it, which would be lost, does not compile.
  const mpz_class operator[](detail::Degree i) const {  // NOLINT
    return i.value >= 0 && i.value < size() ? c_[i.value] : 0;
  }

  [[nodiscard]] std::string to_string(const std::string& variable = "x") const {
    return Text::of(c_, {size()}, 1, variable).to_string();
  }

  // Of what call(room) writes into `length` zeros.
  template <class Call>
  static ZPoly filled(int64_t length, Call call) {
    Integers c(std::max<int64_t>(length, 0));
    check(call(raw(c)));
    return ZPoly(std::move(c));
  }

  mpz_class operator()(const mpz_class& x) const {
    mpz_class y;
    check(poly_z_evaluate(y.get_mpz_t(), data(), size(), x.get_mpz_t()));
    return y;
  }

  // The exact value at a floating-point number.
  template <class Float, std::enable_if_t<std::is_floating_point_v<Float>, int> = 0>
  detail::Rational operator()(Float x) const {
    if (!std::isfinite(x)) throw Error(POLY_ERANGE, "the point is not finite");
    detail::Rational y;
    check(poly_q_evaluate(y.get_mpq_t(), data(), size(), mpz_class(1).get_mpz_t(),
                          mpq_class(x).get_mpq_t()));
    return y;
  }

  friend bool operator==(const ZPoly& a, const ZPoly& b) { return a.c_ == b.c_; }
  friend ZPoly operator+(const ZPoly& a, const ZPoly& b) {
    return binary(poly_z_add, std::max(a.size(), b.size()), a, b);
  }
  friend ZPoly operator-(const ZPoly& a, const ZPoly& b) {
    return binary(poly_z_sub, std::max(a.size(), b.size()), a, b);
  }
  friend ZPoly operator*(const ZPoly& a, const ZPoly& b) {
    return binary(poly_z_mul, a.size() + b.size(), a, b);
  }

  // Throws unless it is exact.
  friend ZPoly operator/(const ZPoly& a, const ZPoly& b) { return measured(poly_z_divexact, a, b); }
  friend ZPoly gcd(const ZPoly& a, const ZPoly& b) { return measured(poly_z_gcd, a, b); }

  friend ZPoly pow(const ZPoly& a, detail::Exact<int64_t> e) {
    return filled(volume({std::max<int64_t>(a.degree(), 0), *e}) + 1,
                  [&](mpz_ptr c) { return poly_z_pow(c, a.data(), a.size(), e); });
  }
  friend ZPoly derivative(const ZPoly& a) {
    return filled(a.degree(), [&](mpz_ptr c) { return poly_z_derivative(c, a.data(), a.size()); });
  }
  friend mpz_class resultant(const ZPoly& a, const ZPoly& b) {
    return binary(poly_z_resultant, 1, a, b)[0];
  }

 private:
  static ZPoly binary(decltype(poly_z_mul) function, int64_t length, const ZPoly& a,
                      const ZPoly& b) {
    return filled(length,
                  [&](mpz_ptr c) { return function(c, a.data(), a.size(), b.data(), b.size()); });
  }
  static ZPoly measured(decltype(poly_z_gcd) function, const ZPoly& a, const ZPoly& b) {
    int64_t length = 0;
    return filled(std::max(a.size(), b.size()), [&](mpz_ptr c) {
      return function(c, &length, a.data(), a.size(), b.data(), b.size());
    });
  }

  Integers c_;
};

// In lowest terms.
class QPoly : public Readable<QPoly> {
 public:
  QPoly() = default;
  explicit QPoly(ZPoly whole) : top_(std::move(whole)) {}
  explicit QPoly(const std::vector<mpq_class>& a) {
    const auto length = static_cast<int64_t>(a.size());
    top_ = ZPoly::filled(length, [&](mpz_ptr c) {
      return poly_q_from_mpq(c, bottom_.get_mpz_t(), a.empty() ? nullptr : a[0].get_mpq_t(),
                             length);
    });
  }
  QPoly(std::initializer_list<mpq_class> coefficients)
      : QPoly(std::vector<mpq_class>(coefficients)) {}
  explicit QPoly(const Text& text) { top_ = ZPoly(text, &bottom_); }
  static QPoly like(const Text& text) { return QPoly(text); }

  // Moves swap, so that they leave no denominator of 0 behind.
  QPoly(const QPoly&) = default;
  QPoly(QPoly&& a) noexcept { *this = std::move(a); }
  QPoly& operator=(const QPoly&) = default;
  QPoly& operator=(QPoly&& a) noexcept {
    std::swap(top_, a.top_);
    bottom_.swap(a.bottom_);
    return *this;
  }

  [[nodiscard]] int64_t size() const { return top_.size(); }
  [[nodiscard]] int64_t degree() const { return top_.degree(); }
  [[nodiscard]] const ZPoly& numerator() const { return top_; }
  [[nodiscard]] const mpz_class& denominator() const { return bottom_; }
  const mpq_class operator[](detail::Degree i) const {  // NOLINT: as for ZPoly
    return mpq_class(top_[i]) / bottom_;
  }
  [[nodiscard]] std::string to_string(const std::string& variable = "x") const {
    return Text::of(top_.coefficients(), {size()}, bottom_, variable).to_string();
  }

  mpq_class operator()(const mpq_class& x) const {
    mpq_class y;
    check(poly_q_evaluate(y.get_mpq_t(), top_.data(), size(), bottom_.get_mpz_t(), x.get_mpq_t()));
    return y;
  }

  friend bool operator==(const QPoly& a, const QPoly& b) {
    return a.top_ == b.top_ && a.bottom_ == b.bottom_;
  }
  friend QPoly operator+(const QPoly& a, const QPoly& b) { return binary(poly_q_add, a, b); }
  friend QPoly operator-(const QPoly& a, const QPoly& b) { return binary(poly_q_sub, a, b); }
  friend QPoly operator*(const QPoly& a, const QPoly& b) { return binary(poly_q_mul, a, b); }
  friend QPoly operator/(const QPoly& a, const QPoly& b) { return divrem(a, b).first; }
  friend QPoly operator%(const QPoly& a, const QPoly& b) { return divrem(a, b).second; }

  friend std::pair<QPoly, QPoly> divrem(const QPoly& a, const QPoly& b) {
    Room q(a.size()), r(b.size());
    call(poly_q_divrem, std::tuple_cat(q.measured(), r.measured()), a, b);
    return {q.take(), r.take()};
  }

  friend QPoly gcd(const QPoly& a, const QPoly& b) {
    Room g(std::max(a.size(), b.size()));
    call(poly_q_gcd, g.measured(), a, b);
    return g.take();
  }

  // g, s and t with s a + t b = g.
  friend std::tuple<QPoly, QPoly, QPoly> xgcd(const QPoly& a, const QPoly& b) {
    Room g(std::max(a.size(), b.size())), s(b.size() + 1), t(a.size() + 1);
    call(poly_q_xgcd, std::tuple_cat(g.measured(), s.measured(), t.measured()), a, b);
    return {g.take(), s.take(), t.take()};
  }

 private:
  struct Room {
    explicit Room(int64_t count) : top(count) {}
    std::tuple<mpz_ptr, int64_t*, mpz_ptr> measured() {
      return {raw(top), &length, bottom.get_mpz_t()};
    }
    QPoly take() {
      QPoly a{ZPoly(std::move(top))};
      a.bottom_ = bottom;
      return a;
    }

    Integers top;
    int64_t length = 0;
    mpz_class bottom;
  };

  template <class Function, class Outputs>
  static void call(Function function, Outputs outputs, const QPoly& a, const QPoly& b) {
    const auto input = [](const QPoly& f) {
      return std::tuple(f.top_.data(), f.size(), f.bottom_.get_mpz_t());
    };
    check(std::apply(function, std::tuple_cat(outputs, input(a), input(b))));
  }

  static QPoly binary(decltype(poly_q_mul) function, const QPoly& a, const QPoly& b) {
    Room c(a.size() + b.size());
    call(function, std::tuple(raw(c.top), c.bottom.get_mpz_t()), a, b);
    return c.take();
  }

  ZPoly top_;
  mpz_class bottom_ = 1;
};

// For a modulus of any size. One that fits a word takes the library's paths for words.
class ZnPoly : public Readable<ZnPoly> {
 public:
  // Of residues as the C interface has them.
  ZnPoly(Words words, const Modulus& n) : words_(std::move(words)), n_(n) {
    size_t used = words_.size();
    while (used > 0 && words_[used - 1] == 0) --used;
    words_.resize((used + n_.limbs() - 1) / n_.limbs() * n_.limbs());
  }
  ZnPoly(const ZPoly& a, const Modulus& n) : ZnPoly(reduced(a, n), n) {}
  ZnPoly(const Text& text, const Modulus& n)
      : ZnPoly(text.residues(0, text.single(1), text.dims(0, text.single(1), 1), n), n) {}
  explicit ZnPoly(const Modulus& n) : n_(n) {}
  [[nodiscard]] ZnPoly like(const Text& text) const { return {text, n_}; }

  [[nodiscard]] int64_t size() const { return static_cast<int64_t>(words_.size()) / n_.limbs(); }
  [[nodiscard]] int64_t degree() const { return size() - 1; }
  [[nodiscard]] const Words& words() const { return words_; }
  [[nodiscard]] const Modulus& modulus() const { return n_; }
  [[nodiscard]] std::string to_string(const std::string& variable = "x") const {
    return Text::of(words_, {size()}, n_, variable).to_string();
  }

  const mpz_class operator[](detail::Degree degree) const {  // NOLINT: as for ZPoly
    mpz_class x;
    if (const int64_t i = degree.value; i >= 0 && i < size())
      check(poly_zn_to_z(x.get_mpz_t(), &words_[i * n_.limbs()], 1, n_.words(), n_.limbs()));
    return x;
  }

  friend bool operator==(const ZnPoly& a, const ZnPoly& b) {
    return a.words_ == b.words_ && a.n_.value() == b.n_.value();
  }
  friend ZnPoly operator+(const ZnPoly& a, const ZnPoly& b) { return binary(poly_zn_add, a, b); }
  friend ZnPoly operator-(const ZnPoly& a, const ZnPoly& b) { return binary(poly_zn_sub, a, b); }
  friend ZnPoly operator*(const ZnPoly& a, const ZnPoly& b) { return binary(poly_zn_mul, a, b); }
  friend ZnPoly operator/(const ZnPoly& a, const ZnPoly& b) { return divrem(a, b).first; }
  friend ZnPoly operator%(const ZnPoly& a, const ZnPoly& b) { return divrem(a, b).second; }
  friend mpz_class resultant(const ZnPoly& a, const ZnPoly& b) {
    return binary(poly_zn_resultant, a, b)[0];
  }

  friend std::pair<ZnPoly, ZnPoly> divrem(const ZnPoly& a, const ZnPoly& b) {
    Room q(a, b), r(a, b);
    call(poly_zn_divrem, std::tuple_cat(q.measured(), r.measured()), a, b);
    return {q.take(), r.take()};
  }

  friend ZnPoly gcd(const ZnPoly& a, const ZnPoly& b) {
    Room g(a, b);
    call(poly_zn_gcd, g.measured(), a, b);
    return g.take();
  }

  friend std::tuple<ZnPoly, ZnPoly, ZnPoly> xgcd(const ZnPoly& a, const ZnPoly& b) {
    Room g(a, b), s(a, b), t(a, b);
    call(poly_zn_xgcd, std::tuple_cat(g.measured(), s.measured(), t.measured()), a, b);
    return {g.take(), s.take(), t.take()};
  }

 private:
  struct Room {
    Room(const ZnPoly& a, const ZnPoly& b)
        : words((a.size() + b.size() + 1) * a.n_.limbs()), n(a.n_) {}
    std::tuple<uint64_t*, int64_t*> measured() { return {words.data(), &length}; }
    ZnPoly take() { return {std::move(words), n}; }

    Words words;
    const Modulus& n;
    int64_t length = 0;
  };

  static Words reduced(const ZPoly& a, const Modulus& n) {
    Words words(a.size() * n.limbs());
    check(poly_zn_from_z(words.data(), a.data(), a.size(), n.words(), n.limbs()));
    return words;
  }

  template <class Function, class Outputs>
  static void call(Function function, Outputs outputs, const ZnPoly& a, const ZnPoly& b) {
    if (a.n_.value() != b.n_.value())
      throw Error(POLY_EINVAL, "the operands have different moduli");
    check(std::apply(function,
                     std::tuple_cat(outputs, std::tuple(a.words_.data(), a.size(), b.words_.data(),
                                                        b.size(), a.n_.words(), a.n_.limbs()))));
  }

  static ZnPoly binary(decltype(poly_zn_mul) function, const ZnPoly& a, const ZnPoly& b) {
    Room c(a, b);
    call(function, std::tuple(c.words.data()), a, b);
    return c.take();
  }

  Words words_;
  Modulus n_;
};

}  // namespace v1
}  // namespace libpoly

#endif
