// The exported division, gcd and their kin, written once. Results are built apart and copied out
// last, so any may overlap an input, and a failure leaves them untouched.
//
// `Given` is a caller's ring, which provides:
//   ring                                      the ring itself
//   stride                                    the caller's words for a coefficient
//   operand(name, a, length_name, length)     checks an array, and returns what converts to a Poly
//   check_count(name, count)
//   write(c, poly)                            copies coefficients out
#pragma once

#include "api/entry.h"
#include "level2/generic/divide/divisor.h"
#include "level2/generic/divide/series.h"
#include "level2/generic/evaluate/points.h"
#include "level2/generic/evaluate/shift.h"
#include "level2/generic/factor_found.h"
#include "level2/generic/gcd/gcd.h"
#include "level2/zn/resultant.h"

namespace libpoly::ring {

struct In {
  const uint64_t* words;
  int64_t length;
};

// A result whose length comes back through a pointer.
struct Out {
  uint64_t* words;
  int64_t* length;
};

// What the shells here, in algebra.h and in series.h share.
template <class Given>
struct ShellBase {
  explicit ShellBase(const Given& given) : given_(given), ring_(given.ring) {}

  auto operand(const char* name, const char* length_name, In a) const {
    return given_.operand(name, a.words, length_name, a.length);
  }

  // Calls fill(room) unless the length is 0, and copies the room out.
  template <class Fill>
  void write(uint64_t* c, int64_t length, Fill fill) const {
    given_.check_count("the result's length", length);
    check_pointer("c", c, length);
    if (length == 0) return;
    const Buffer result(ring_, length);
    fill(Poly(result));
    given_.write(c, result);
  }

  const Given& given_;
  const Ring& ring_;
};

template <class Given>
class Shell : ShellBase<Given> {
  using Base = ShellBase<Given>;
  using Base::given_, Base::operand, Base::ring_;

 public:
  explicit Shell(const Given& given) : Base(given) {}

  void divrem(Out q, Out r, In a, In b, int algorithm) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    const poly_algorithm chosen = checked(algorithm, POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON);
    const Poly divisor = checked_divisor(y);
    divide_by(q, r, x, divisor.degree(),
              [&](Poly quotient, Poly rest) { divide(ring_, quotient, rest, divisor, chosen); });
  }

  void divrem(Out q, Out r, In a, const Divisor& divisor) const {
    divide_by(q, r, operand("a", "na", a), divisor.degree(),
              [&](Poly quotient, Poly rest) { divisor.divider().divide(quotient, rest); });
  }

  // Without `a`, the inverse.
  void series(uint64_t* c, int64_t nc, std::optional<In> a, In b, int algorithm) const {
    given_.check_count("nc", nc);
    const auto x = operand("a", "na", a.value_or(In{})),
               y = a ? operand("b", "nb", b) : operand("a", "na", b);
    const poly_algorithm chosen = checked(algorithm, POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON);
    check_pointer("c", c, nc);
    if (Poly(y).first(1).trimmed().empty())
      fail(POLY_EDIVZERO, "the constant term of %s is 0", a ? "b" : "a");
    if (nc == 0) return;
    const Buffer result(ring_, nc);
    if (a) series_quotient(ring_, result, x, y, chosen);
    else series_inverse(ring_, result, Poly(y).first(nc).trimmed(), chosen);
    given_.write(c, result);
  }

  void gcd(Out g, In a, In b, int algorithm) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    const poly_algorithm chosen = checked(algorithm, POLY_ALG_EUCLID, POLY_ALG_HALF_GCD);
    const int64_t most = std::max(a.length, b.length);
    check_output("g", "ng", g, most);
    const Buffer room(ring_, most);
    Poly result = room;
    ring::gcd(ring_, result, Poly(x).trimmed(), Poly(y).trimmed(), chosen);
    write(g, result);
  }

  void xgcd(Out g, Out s, Out t, In a, In b, int algorithm) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    const poly_algorithm chosen = checked(algorithm, POLY_ALG_EUCLID, POLY_ALG_HALF_GCD);
    const int64_t most = std::max(a.length, b.length), s_room = std::max<int64_t>(1, b.length),
                  t_room = std::max<int64_t>(1, a.length);
    check_output("g", "ng", g, most);
    check_output("s", "ns", s, most > 0 ? 1 : 0);
    check_output("t", "nt", t, most > 0 ? 1 : 0);
    Room room(ring_, most + s_room + t_room);
    Poly divisor = room.next(most), u = room.next(s_room), v = room.next(t_room);
    extended_gcd(ring_, divisor, u, v, Poly(x).trimmed(), Poly(y).trimmed(), chosen);
    check_apart("g and s", g, divisor, s, u);
    check_apart("g and t", g, divisor, t, v);
    check_apart("s and t", s, u, t, v);
    write(g, divisor);
    write(s, u);
    write(t, v);
  }

  void invmod(Out c, In a, In b, int algorithm) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    const poly_algorithm chosen = checked(algorithm, POLY_ALG_EUCLID, POLY_ALG_HALF_GCD);
    const Poly modulus = checked_divisor(y), value = Poly(x).trimmed();
    check_output("c", "nc", c, modulus.degree());
    Room room(ring_, 2 * (modulus.length + value.length + 1));
    Poly g = room.next(modulus.length + value.length), inverse = room.next(modulus.length),
         other = room.next(value.length + 1);
    extended_gcd(ring_, g, inverse, other, value, modulus, chosen);
    if (g.length == modulus.length && g.length > 1) fail(POLY_EDIVZERO, "a is 0 modulo b");
    if (g.length > 1)
      fail(not_a_unit(), "a and b have a common factor of degree %" PRId64, g.degree());
    write(c, inverse.first(modulus.degree()).trimmed());
  }

  void resultant(uint64_t* r, In a, In b, int algorithm) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    const poly_algorithm chosen = checked(algorithm, POLY_ALG_EUCLID, POLY_ALG_HALF_GCD);
    check_pointer("r", r);
    const Buffer value(ring_, 1);
    zn::resultant(ring_, value.data, Poly(x).trimmed(), Poly(y).trimmed(), chosen);
    given_.write(r, value);
  }

  void evaluate(uint64_t* y, In a, In x, int algorithm) const {
    const auto f = operand("a", "na", a), points = operand("x", "count", x);
    const poly_algorithm chosen = checked(algorithm, POLY_ALG_SCHOOLBOOK, POLY_ALG_SUBPRODUCT_TREE);
    check_pointer("y", y, x.length);
    const Buffer values(ring_, x.length);
    ring::evaluate(ring_, values, Poly(f).trimmed(), points, chosen);
    given_.write(y, values);
  }

  void interpolate(uint64_t* a, In x, const uint64_t* y, int algorithm) const {
    const auto points = operand("x", "count", x), values = operand("y", "count", {y, x.length});
    const poly_algorithm chosen = checked(algorithm, POLY_ALG_SCHOOLBOOK, POLY_ALG_SUBPRODUCT_TREE);
    check_pointer("a", a, x.length);
    const Buffer result(ring_, x.length);
    ring::interpolate(ring_, result, points, values, chosen);
    given_.write(a, result);
  }

  void shift(uint64_t* c, In a, const uint64_t* by, int algorithm) const {
    const auto f = operand("a", "na", a), s = operand("shift", "its length", {by, 1});
    check_algorithm(algorithm,
                    {POLY_ALG_SCHOOLBOOK, POLY_ALG_DIVIDE_AND_CONQUER, POLY_ALG_CONVOLUTION});
    check_pointer("c", c, a.length);
    const Buffer result(ring_, a.length);
    taylor_shift(ring_, result.take(f).trimmed(), Poly(s).data,
                 static_cast<poly_algorithm>(algorithm));
    given_.write(c, result);
  }

  [[nodiscard]] std::unique_ptr<const Divisor> divisor(In b) const {
    return std::make_unique<const Divisor>(ring_, checked_divisor(operand("b", "nb", b)));
  }

  void remainder(Out r, In a, const Divisor& divisor) const {
    const auto x = operand("a", "na", a);
    check_output("r", "nr", r, divisor.degree());
    write(r, divisor.remainder(Buffer(ring_, divisor.degree()), x));
  }

  void product(Out c, In a, In b, const Divisor& divisor) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    check_output("c", "nc", c, divisor.degree());
    write(c, divisor.product(Buffer(ring_, divisor.degree()), x, y));
  }

  void power(Out c, In a, In e, const Divisor& divisor) const {
    const auto x = operand("a", "na", a);
    check_length("elimbs", e.length);
    check_pointer("e", e.words, e.length);
    check_output("c", "nc", c, divisor.degree());
    write(c, divisor.power(Buffer(ring_, divisor.degree()), x,
                           {e.words, static_cast<size_t>(e.length)}));
  }

 private:
  static poly_algorithm checked(int algorithm, poly_algorithm one, poly_algorithm other) {
    check_algorithm(algorithm, {one, other});
    return static_cast<poly_algorithm>(algorithm);
  }

  static Poly checked_divisor(Poly b) {
    if (b.trimmed().empty()) fail(POLY_EDIVZERO, "b is the zero polynomial");
    return b.trimmed();
  }

  static void check_output(const char* name, const char* length_name, Out out, int64_t room) {
    check_pointer(name, out.words, room);
    check_pointer(length_name, out.length);
  }

  void check_apart(const char* names, Out one, Poly x, Out other, Poly y) const {
    if ((one.words == other.words && one.words != nullptr) || one.length == other.length ||
        (!x.empty() && !y.empty() &&
         overlap<uint64_t>(one.words, x.length * given_.stride, other.words,
                           y.length * given_.stride)))
      fail(POLY_EINVAL, "%s overlap, or their lengths do", names);
  }

  void write(Out out, Poly value) const {
    given_.write(out.words, value);
    *out.length = value.length;
  }

  template <class Divide>
  void divide_by(Out q, Out r, Poly a, int64_t degree, Divide divide_in_place) const {
    a = a.trimmed();
    const int64_t length = std::max<int64_t>(0, a.length - degree);
    check_output("q", "nq", q, length);
    check_output("r", "nr", r, std::min(degree, a.length));
    Room room(ring_, a.length + length);
    const Poly rest = room.next(a.length).take(a), quotient = room.next(length);
    if (length > 0) divide_in_place(quotient, rest);
    const Poly remainder = rest.first(degree).trimmed();
    check_apart("q and r", q, quotient, r, remainder);
    write(q, quotient);
    write(r, remainder);
  }
};

// What a caller's divisor points to.
template <class Given>
struct Handle {
  template <class... Modulus>
  explicit Handle(In b, Modulus... modulus) : given(modulus...), divisor(Shell(given).divisor(b)) {}

  const Given given;
  const std::unique_ptr<const Divisor> divisor;
};

template <class Given>
Shell<Given> shell_of(const Handle<Given>* handle) {
  check_pointer("divisor", handle);
  return Shell(handle->given);
}

inline void write_factor_found(uint64_t* factor, int64_t limbs) {
  const std::vector<uint64_t>& found = FactorFound::limbs();
  check_pointer("factor", factor);
  if (found.empty()) fail(POLY_EINVAL, "no factor of a modulus was found");
  if (std::ssize(found) > limbs) fail(POLY_ERANGE, "the factor takes %zu limbs", found.size());
  std::fill(std::ranges::copy(found, factor).out, factor + limbs, 0);
}

}  // namespace libpoly::ring
