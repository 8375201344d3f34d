// The exported products, decompositions and sequences modulo a number, written once. `Given` is as
// in generic.h. Results are built apart and copied out last, so they may overlap any input.
#pragma once

#include "api/arguments/factors.h"
#include "api/generic.h"
#include "level2/generic/gcd/sequences.h"
#include "level2/generic/gcd/squarefree.h"
#include "level2/generic/mul/cyclic.h"
#include "level2/generic/mul/product.h"
#include "level2/series/calculus.h"
#include "level2/zn/discriminant.h"

namespace libpoly::ring {

template <class Given>
class AlgebraShell : ShellBase<Given> {
  using Base = ShellBase<Given>;
  using Base::given_, Base::operand, Base::ring_, Base::write;

 public:
  explicit AlgebraShell(const Given& given) : Base(given) {}

  void derivative(uint64_t* c, In a) const {
    const auto x = operand("a", "na", a);
    write(c, std::max<int64_t>(0, a.length - 1),
          [&](Poly to) { series::derivative(ring_, to, x); });
  }

  void power(uint64_t* c, In a, int64_t e) const {
    const auto x = operand("a", "na", a);
    write(c, power_length(a.length, e), [&](Poly to) { plain_power(ring_, to, x, e); });
  }

  void middle_product(uint64_t* c, int64_t nc, In a, In b, int64_t first) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    check_length("nc", nc);
    check_length("first", first);
    write(c, nc, [&](Poly to) { multiply(ring_, to, x, y, first); });
  }

  void product(uint64_t* c, const uint64_t* factors, const int64_t* lengths, int64_t count) const {
    const GivenLengths given(lengths, count);
    const auto all = operand("factors", "the sum of the lengths", {factors, given.total});
    write(c, given.of_product, [&](Poly to) { ring::product(ring_, to, all, given.each); });
  }

  void from_roots(uint64_t* c, In roots) const {
    const auto x = operand("x", "count", roots);
    write(c, roots.length + 1, [&](Poly to) { ring::from_roots(ring_, to, x); });
  }

  void wrapped_product(uint64_t* c, int64_t nc, In a, In b, Wrap wrap) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    check_period(nc);
    write(c, nc, [&](Poly to) { multiply_wrapped(ring_, to, x, y, wrap); });
  }

  [[nodiscard]] WrappedMultiplier multiplier(int64_t nc, In b, int negacyclic) const {
    const auto y = operand("b", "nb", b);
    check_period(nc);
    given_.check_count("nc", nc);
    return {ring_, nc, y, negacyclic != 0 ? Wrap::negacyclic : Wrap::cyclic};
  }

  void wrapped_product(uint64_t* c, In a, const WrappedMultiplier& multiplier) const {
    const auto x = operand("a", "na", a);
    write(c, multiplier.length, [&](Poly to) { multiplier.multiply(to, x); });
  }

  void divexact(Out q, In a, In b) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    if (Poly(y).trimmed().empty()) fail(POLY_EDIVZERO, "b is the zero polynomial");
    const Buffer room(ring_, a.length);
    Poly quotient = room;
    if (!divides(quotient, x, y)) fail(POLY_EINEXACT, "b does not divide a");
    write({{"q", q, quotient}});
  }

  void divisible(int* verdict, In a, In b) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    check_pointer("divisible", verdict);
    const Buffer room(ring_, a.length);
    Poly quotient = room;
    *verdict = divides(quotient, x, y) ? 1 : 0;
  }

  void gcd_cofactors(Out g, Out u, Out v, In a, In b) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    const Poly f = Poly(x).trimmed(), h = Poly(y).trimmed();
    Room room(ring_, 2 * (f.length + h.length));
    Poly divisor = room.next(f.length + h.length);
    gcd(ring_, divisor, f, h);
    write({{"g", g, divisor},
           {"u", u, exact_quotient(ring_, room.next(f.length), f, divisor)},
           {"v", v, exact_quotient(ring_, room.next(h.length), h, divisor)}});
  }

  void discriminant(uint64_t* r, In a) const {
    const auto x = operand("a", "na", a);
    check_pointer("r", r);
    write(r, 1, [&](Poly to) { zn::discriminant(ring_, to.data, Poly(x).trimmed()); });
  }

  // The caller has checked that the modulus is a prime.
  void squarefree(uint64_t* lead, uint64_t* factors, int64_t* lengths, int64_t* multiplicities,
                  int64_t* count, In a) const {
    const auto x = operand("a", "na", a);
    const Poly f = Poly(x).trimmed();
    check_pointer("lead", lead);
    check_pointer("factors", factors, f.degree());
    check_decomposition(lengths, multiplicities, count, f.degree());
    Room room(ring_, f.length + 2);
    const Poly unit = room.next(1), inverse = room.next(1), monic = room.next(f.length);
    unit.assign(f.from(std::max<int64_t>(0, f.degree())));
    if (!f.empty()) ring_.invert(inverse.data, unit.data);
    if (!f.empty()) ring_.scale(monic.data, f.data, f.length, inverse.data);
    std::vector<SquareFreeFactor> parts = ring::squarefree(ring_, monic);

    int64_t total = 0;
    for (SquareFreeFactor& part : parts) total += part.poly(ring_).length;
    if (overlap<uint64_t>(lead, given_.stride, factors, total * given_.stride))
      fail(POLY_EINVAL, "lead and factors overlap");
    given_.write(lead, unit);
    for (SquareFreeFactor& part : parts) {
      given_.write(factors, part.poly(ring_));
      factors += part.poly(ring_).length * given_.stride;
      *lengths++ = part.poly(ring_).length;
      *multiplicities++ = part.multiplicity;
    }
    *count = std::ssize(parts);
  }

  void minimal_polynomial(Out c, In a) const {
    const auto x = operand("a", "na", a);
    const Buffer room(ring_, a.length + 1);
    write({{"c", c, ring::minimal_polynomial(ring_, room, x)}});
  }

  void far_coefficient(uint64_t* c, In a, In b, In e) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    const Exponent index = checked_exponent(e.words, e.length);
    if (!Poly(y).has_term(0)) fail(POLY_EDIVZERO, "the constant term of b is 0");
    write(c, 1, [&](Poly to) { ring::far_coefficient(ring_, to.data, x, y, index); });
  }

 private:
  struct Result {
    const char* name;
    Out out;
    Poly value;
  };

  // The quotient comes as room. A b whose leading coefficient is no unit may divide an a of lower
  // degree, so that is refused, as in any other division by it.
  bool divides(Poly& quotient, Poly a, Poly b) const {
    a = a.trimmed();
    b = b.trimmed();
    quotient = quotient.first(a.empty() ? 0 : std::max<int64_t>(0, a.length - b.degree()));
    if (a.empty() || b.empty()) return a.empty();
    const Buffer rest(ring_, a.length);
    if (quotient.empty()) ring_.invert(rest.data, b.lead());
    else divide(ring_, quotient, rest.take(a), b);
    return !quotient.empty() && rest.first(b.degree()).trimmed().empty();
  }

  void write(std::initializer_list<Result> results) const {
    const auto reach = [&](const Result& x) {
      return std::max<int64_t>(x.out.words != nullptr ? 1 : 0, x.value.length * given_.stride);
    };
    for (const Result& one : results) {
      check_pointer(one.name, one.out.words, one.value.length);
      if (one.out.length == nullptr) fail(POLY_EINVAL, "n%s is NULL", one.name);
      for (const Result* other = results.begin(); other != &one; ++other)
        if (one.out.length == other->out.length ||
            overlap<uint64_t>(one.out.words, reach(one), other->out.words, reach(*other)))
          fail(POLY_EINVAL, "%s and %s overlap, or their lengths do", other->name, one.name);
    }
    for (const auto& [name, out, value] : results) {
      given_.write(out.words, value);
      *out.length = value.length;
    }
  }
};

// What a caller's multiplier points to.
template <class Given>
struct MultiplierHandle {
  template <class... Modulus>
  MultiplierHandle(int64_t nc, In b, int negacyclic, Modulus... modulus)
      : given(modulus...), multiplier(AlgebraShell(given).multiplier(nc, b, negacyclic)) {}

  const Given given;
  const WrappedMultiplier multiplier;
};

}  // namespace libpoly::ring
