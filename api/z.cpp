// The exported sums, products and other basic arithmetic over the integers.
#include "api/arguments/z.h"

#include "api/arguments/dims.h"
#include "api/arguments/factors.h"
#include "api/arguments/twos_complement.h"
#include "level2/multivariate/dense/array.h"
#include "level2/z/basic.h"
#include "level2/z/evaluate.h"
#include "level2/z/mul/mul.h"
#include "libpoly/z.h"

using namespace libpoly;
using namespace libpoly::z;

namespace {

int sum(const char* function, mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
        int sign) {
  return entry(function, [&] {
    const View x = checked("a", a, "na", na), y = checked("b", b, "nb", nb);
    write_output(c, std::max(na, nb), {a == c ? View() : x, b == c ? View() : y},
                 [&](mpz_ptr to) { add(to, x, y, sign); });
  });
}

// Without nc, the whole product.
int window_product(const char* function, mpz_ptr c, const int64_t* nc, mpz_srcptr a, int64_t na,
                   mpz_srcptr b, int64_t nb, int algorithm) {
  return entry(function, [&] {
    const View x = checked("a", a, "na", na), y = checked("b", b, "nb", nb);
    const poly_algorithm chosen = checked_product_algorithm(algorithm);
    if (nc != nullptr) check_length("nc", *nc);
    const int64_t count = nc != nullptr ? *nc : product_length(x, y);
    write_output(c, count, {x, y}, [&](mpz_ptr to) { multiply(to, 0, count, x, y, chosen); });
  });
}

// The shell alone would take a third of the shortest products' time.
POLY_INLINE int product(const char* function, mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b,
                        int64_t nb, int algorithm) {
  if (algorithm == POLY_ALG_AUTO && c != nullptr && a != nullptr && b != nullptr &&
      multiply_tiny(c, a, na, b, nb))
    return POLY_OK;
  return window_product(function, c, nullptr, a, na, b, nb, algorithm);
}

}  // namespace

int poly_z_add(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return sum(__func__, c, a, na, b, nb, 1);
}

int poly_z_sub(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return sum(__func__, c, a, na, b, nb, -1);
}

int poly_z_scale(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr s) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const View x = checked("a", a, "na", na);
    const AsMpz factor(checked(arena, "s", s));
    const bool in_place = a == c && limbs_of(factor) <= long_limbs;  // nothing then interrupts it
    write_output(c, na, {in_place ? View() : x}, [&](mpz_ptr to) { scale(to, x, factor); });
  });
}

int poly_z_mul(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return product(__func__, c, a, na, b, nb, POLY_ALG_AUTO);
}

int poly_z_mul_using(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb, int algorithm) {
  return product(__func__, c, a, na, b, nb, algorithm);
}

int poly_z_sqr(mpz_ptr c, mpz_srcptr a, int64_t na) {
  return product(__func__, c, a, na, a, na, POLY_ALG_AUTO);
}

int poly_z_sqr_using(mpz_ptr c, mpz_srcptr a, int64_t na, int algorithm) {
  return product(__func__, c, a, na, a, na, algorithm);
}

int poly_z_mullow(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return window_product(__func__, c, &nc, a, na, b, nb, POLY_ALG_AUTO);
}

int poly_z_mullow_using(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                        int algorithm) {
  return window_product(__func__, c, &nc, a, na, b, nb, algorithm);
}

int poly_z_mul_nd(mpz_ptr c, mpz_srcptr a, const int64_t* adims, mpz_srcptr b, const int64_t* bdims,
                  int64_t nvars) {
  return entry(__func__, [&] {
    const GivenDims a_dims("adims", adims, nvars), b_dims("bdims", bdims, nvars);
    const View x = checked("a", a, "adims", a_dims.size), y = checked("b", b, "bdims", b_dims.size);
    if (x.empty() || y.empty()) return;
    const Shape shape = product_shape(a_dims, b_dims);
    write_output(c, size_of(shape.c), {x, y},
                 [&](mpz_ptr to) { dense::multiply(to, x, shape.a, y, shape.b); });
  });
}

int poly_z_mul_limbs(uint64_t* c, int64_t climbs, const uint64_t* a, int64_t na, int64_t alimbs,
                     const uint64_t* b, int64_t nb, int64_t blimbs) {
  return entry(__func__, [&] {
    check_length("na", na);
    check_length("nb", nb);
    checked_words("a", a, na, "alimbs", alimbs);
    checked_words("b", b, nb, "blimbs", blimbs);
    if (checked_words("c", c, na == 0 || nb == 0 ? 0 : na + nb - 1, "climbs", climbs) == 0) return;
    const Decoded x(a, na, alimbs);
    if (a == b && na == nb && alimbs == blimbs) multiply_to_width(c, climbs, x, x);
    else multiply_to_width(c, climbs, x, Decoded(b, nb, blimbs));
  });
}

int poly_z_pow(mpz_ptr c, mpz_srcptr a, int64_t na, int64_t e) {
  return entry(__func__, [&] {
    const View x = checked("a", a, "na", na);
    const int64_t length = power_length(std::ssize(x), e);
    write_output(c, length, {x}, [&](mpz_ptr to) { power(to, length, x, e); });
  });
}

int poly_z_content(mpz_ptr content, mpz_srcptr a, int64_t na) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    check_pointer("content", content);
    write_result(content, arena.content(checked("a", a, "na", na)));
  });
}

int poly_z_primitive_part(mpz_ptr c, mpz_srcptr a, int64_t na) {
  return entry(__func__, [&] {
    const View x = checked("a", a, "na", na);
    write_output(c, na, {x}, [&](mpz_ptr to) { primitive_part(to, x); });
  });
}

int poly_z_derivative(mpz_ptr c, mpz_srcptr a, int64_t na) {
  return entry(__func__, [&] {
    const View x = checked("a", a, "na", na);
    write_output(c, std::max<int64_t>(0, na - 1), {x}, [&](mpz_ptr to) { derivative(to, x); });
  });
}

int poly_z_evaluate(mpz_ptr y, mpz_srcptr a, int64_t na, mpz_srcptr x) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    check_pointer("y", y);
    const View terms = without_leading_zeros(checked("a", a, "na", na));
    write_result(y, evaluate(arena, terms, checked(arena, "x", x)));
  });
}
