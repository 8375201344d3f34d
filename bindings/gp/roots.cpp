// Real roots of GP's polynomials, and real solutions of vectors of them.
#include "bindings/gp/arrays.h"

namespace {

// They last until the next call, since PARI may leave this one at any allocation.
thread_local poly_boxes* boxes = nullptr;

void require_rational(GEN x) {
  if (ring_of(x).modulus != nullptr) pari_err_TYPE("libpoly [real roots]", x);
}

mpq_srcptr width_of(GEN width) {
  if (width == nullptr) return nullptr;
  if (typ(width) == t_REAL) {
    long exponent = 0;
    GEN mantissa = mantissa_real(width, &exponent);
    width = gmul2n(mantissa, -exponent);
  }
  if (is_rational_t(typ(width)) == 0) pari_err_TYPE("libpoly [width]", width);
  return rationals_of(array_of(mkvec(width), {}));
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

GEN gp_poly_real_roots(GEN x, GEN width) {
  const pari_sp top = avma;
  require_rational(x);
  const Array a = array_of(typ(x) == t_POL ? x : mkvec(x), {});
  GEN multiplicity = cgetg(a.length + 1, t_VECSMALL);
  mpq_ptr lo = rational_room(2 * a.length), hi = lo + a.length;
  int64_t count = 0;
  call(poly_z_real_roots, lo, hi, multiplicity + 1, &count, a.top, a.length, width_of(width));
  GEN roots = cgetg(count + 1, t_VEC);
  for (long i = 0; i < count; ++i)
    gel(roots, i + 1) = mkvec3(fraction_of(lo + i), fraction_of(hi + i), stoi(multiplicity[i + 1]));
  free_rooms();
  return gerepilecopy(top, roots);
}

GEN gp_poly_tower_real_roots(GEN polys, GEN width) {
  const pari_sp top = avma;
  require_rational(polys);
  GEN variables = main_variables(polys), all = cgetg(1, t_VEC), chain = cgetg(1, t_VECSMALL);
  const long nvars = lg(polys) - 1;
  for (long i = 1; i <= nvars; ++i) {
    GEN dims = const_vecsmall(i, 1);
    widen_dims(dims, gel(polys, i), variables, i);
    all = shallowconcat(all, flattened(gel(polys, i), dims, variables, i));
    chain = vecsmall_concat(chain, dims);
  }
  poly_boxes_free(boxes);
  boxes = nullptr;
  call(poly_q_real_solutions, &boxes, rationals_of(array_of(all, {})), chain + 1, nvars,
       width_of(width));
  int64_t count = 0;
  call(poly_boxes_count, &count, boxes);
  mpq_ptr lo = rational_room(2 * nvars), hi = lo + nvars;
  GEN solutions = cgetg(count + 1, t_VEC);
  for (long i = 0; i < count; ++i) {
    call(poly_boxes_get, lo, hi, boxes, i);
    GEN box = gel(solutions, i + 1) = cgetg(nvars + 1, t_VEC);
    for (long v = 0; v < nvars; ++v)
      gel(box, v + 1) = mkvec2(fraction_of(lo + v), fraction_of(hi + v));
  }
  free_rooms();
  return gerepilecopy(top, solutions);
}
}
#pragma GCC visibility pop
