// Products, division, gcd and shifts of GP's polynomials in one variable.
#include "bindings/gp/arrays.h"

namespace {

struct Operands {
  Operands(GEN x, GEN y) : variable(varnmax(gvar(x), gvar(y))), ring(ring_of(mkvec2(x, y))) {
    if (variable == NO_VARIABLE) variable = 0;
    a = coefficients(x);
    b = coefficients(y);
  }

  [[nodiscard]] Array coefficients(GEN x) const {
    if (typ(x) == t_POL && varn(x) != variable) pari_err_VAR("libpoly", x, pol_x(variable));
    return array_of(typ(x) == t_POL ? x : mkvec(x), ring);
  }

  [[nodiscard]] GEN polynomial(const Array& c) const {
    return polynomial_of(c, 0, c.length, variable, ring);
  }

  // The arrays stay on the stack for GP to collect: moving a long result takes longer than finding
  // it.
  static GEN finish(GEN result) {
    free_rooms();
    return result;
  }

  long variable;
  Ring ring;
  Array a{}, b{};
};

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

GEN gp_poly_mul(GEN x, GEN y) {
  const Operands given(x, y);
  const auto& [variable, ring, a, b] = given;
  const Array c = room_for(a.length == 0 || b.length == 0 ? 0 : a.length + b.length - 1, ring);
  if (ring.modulus == nullptr)
    call(poly_q_mul, c.top, c.bottom, a.top, a.length, a.bottom, b.top, b.length, b.bottom);
  else call(poly_zn_mul, c.words, a.words, a.length, b.words, b.length, ring.words, ring.limbs);
  return Operands::finish(given.polynomial(c));
}

GEN gp_poly_divrem(GEN x, GEN y) {
  const Operands given(x, y);
  const auto& [variable, ring, a, b] = given;
  Array q = room_for(a.length, ring), r = room_for(b.length, ring);
  if (ring.modulus == nullptr)
    call(poly_q_divrem, q.top, &q.length, q.bottom, r.top, &r.length, r.bottom, a.top, a.length,
         a.bottom, b.top, b.length, b.bottom);
  else
    call(poly_zn_divrem, q.words, &q.length, r.words, &r.length, a.words, a.length, b.words,
         b.length, ring.words, ring.limbs);
  GEN both = cgetg(3, t_COL);
  gel(both, 1) = given.polynomial(q);
  gel(both, 2) = given.polynomial(r);
  return Operands::finish(both);
}

GEN gp_poly_shift(GEN x, GEN by) {
  if (by != nullptr && typ(by) >= t_POL) pari_err_TYPE("polyshift", by);
  const Operands given(x, by != nullptr ? by : gen_1);
  const auto& [variable, ring, a, b] = given;
  const Array c = room_for(a.length, ring);
  if (ring.modulus == nullptr)
    call(poly_q_taylor_shift, c.top, c.bottom, a.top, a.length, a.bottom, rationals_of(b));
  else call(poly_zn_taylor_shift, c.words, a.words, a.length, b.words, ring.words, ring.limbs);
  return Operands::finish(given.polynomial(c));
}

GEN gp_poly_gcd(GEN x, GEN y) {
  const Operands given(x, y);
  const auto& [variable, ring, a, b] = given;
  Array g = room_for(maxss(a.length, b.length), ring);
  if (ring.modulus != nullptr)
    call(poly_zn_gcd, g.words, &g.length, a.words, a.length, b.words, b.length, ring.words,
         ring.limbs);
  else if (mpz_cmp_ui(a.bottom, 1) == 0 && mpz_cmp_ui(b.bottom, 1) == 0)
    call(poly_z_gcd, g.top, &g.length, a.top, a.length, b.top, b.length);
  else
    call(poly_q_gcd, g.top, &g.length, g.bottom, a.top, a.length, a.bottom, b.top, b.length,
         b.bottom);
  return Operands::finish(given.polynomial(g));
}
}
#pragma GCC visibility pop
