// The exported series and compositions modulo a number, written once. `Given` is as in generic.h.
// Results are built apart and copied out last, so they may overlap any input.
#pragma once

#include <numeric>

#include "api/generic.h"
#include "level2/composition/compose.h"
#include "level2/composition/modular.h"
#include "level2/series/calculus.h"

namespace libpoly::ring {

template <class Given>
class SeriesShell : ShellBase<Given> {
  using Base = ShellBase<Given>;
  using Base::given_, Base::operand, Base::ring_, Base::write;

 public:
  explicit SeriesShell(const Given& given) : Base(given) {}

  void apply(series::Function function, uint64_t* c, int64_t nc, In a) const {
    const auto x = operand("a", "na", a);
    check_constant("a", x, series::required_constant(function));
    write(c, nc, [&](Poly to) { series::apply(ring_, function, to, x); });
  }

  void power(uint64_t* c, int64_t nc, In a, int64_t e, int64_t eden) const {
    const auto x = operand("a", "na", a);
    if (eden <= 0) fail(POLY_EINVAL, "eden is not positive: %" PRId64, eden);
    if (e == INT64_MIN) fail(POLY_ELIMIT, "e is -2^63, whose size passes the limit");
    const int64_t common = std::gcd(e, eden);
    if (eden != common) check_constant("a", x, 1);
    if (e < 0 && !Poly(x).has_term(0)) fail(POLY_EDIVZERO, "the constant term of a is 0");
    write(c, nc, [&](Poly to) { series::power(ring_, to, x, {e / common, eden / common}); });
  }

  void integral(uint64_t* c, In a) const {
    const auto x = operand("a", "na", a);
    write(c, a.length + 1, [&](Poly to) { series::integral(ring_, to, x); });
  }

  void compose_series(uint64_t* c, int64_t nc, In a, In b) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    check_constant("b", y, 0);
    write(c, nc, [&](Poly to) { composition::compose_series(ring_, to, x, y); });
  }

  void revert(uint64_t* c, int64_t nc, In a) const {
    const auto x = operand("a", "na", a);
    check_constant("a", x, 0);
    if (!Poly(x).has_term(1)) fail(POLY_EDIVZERO, "the coefficient of x in a is 0");
    write(c, nc, [&](Poly to) { composition::revert(ring_, to, x); });
  }

  void compose(uint64_t* c, In a, In b) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    const int64_t b_degree = std::max<int64_t>(0, b.length - 1);
    if (a.length == 0) return;
    if (b_degree > 0 && a.length - 1 >= max_length / b_degree)
      fail(POLY_ELIMIT, "na and nb give a length over the limit of 2^38");
    write(c, (a.length - 1) * b_degree + 1,
          [&](Poly to) { composition::compose(ring_, to, x, y); });
  }

  void compose(Out c, In a, In b, const Divisor& divisor) const {
    const auto x = operand("a", "na", a), y = operand("b", "nb", b);
    write(c, divisor.degree(), [&](Poly to) {
      composition::Composer(divisor, y, Poly(x).trimmed().length, 1).compose(to, x);
    });
  }

  // There is none for a divisor of degree 0, modulo which every result is 0.
  [[nodiscard]] std::unique_ptr<const composition::Composer> composer(
      In b, int64_t count, const Divisor& divisor) const {
    const auto y = operand("b", "nb", b);
    if (count < 1) fail(POLY_EINVAL, "count is %" PRId64 ", under 1", count);
    if (divisor.degree() == 0) return nullptr;
    return std::make_unique<const composition::Composer>(Divisor(ring_, divisor.polynomial()), y,
                                                         divisor.degree(), count);
  }

  void compose(Out c, In a, const composition::Composer* composer) const {
    const auto x = operand("a", "na", a);
    write(c, composer != nullptr ? composer->degree() : 0,
          [&](Poly to) { composer->compose(to, x); });
  }

 private:
  static void check_constant(const char* name, Poly a, int wanted) {
    if (wanted == 0 ? a.has_term(0) : !a.first(1).is_one())
      fail(POLY_EINVAL, "the constant term of %s is not %d", name, wanted);
  }

  template <class Fill>
  void write(Out c, int64_t room, Fill fill) const {
    check_pointer("c", c.words, room);
    check_pointer("nc", c.length);
    const Buffer result(ring_, room);
    if (room > 0) fill(result);
    given_.write(c.words, result.trimmed());
    *c.length = result.trimmed().length;
  }
};

// What a caller's composer points to. It has a ring of its own, so the divisor may go first.
template <class Given>
struct ComposerHandle {
  template <class... Modulus>
  ComposerHandle(In b, int64_t count, const Handle<Given>& divisor, Modulus... modulus)
      : given(modulus...), composer(SeriesShell(given).composer(b, count, *divisor.divisor)) {}

  const Given given;
  const std::unique_ptr<const composition::Composer> composer;
};

}  // namespace libpoly::ring
