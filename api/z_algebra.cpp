// The exported many-fold and wrapped products, points, resultants and sequences over the integers.
#include "api/arguments/factors.h"
#include "api/arguments/z_results.h"
#include "level2/generic/factor_found.h"
#include "level2/q/points.h"
#include "level2/q/resultant.h"
#include "level2/q/sequences.h"
#include "level2/z/mul/mul.h"
#include "level2/z/product.h"
#include "libpoly/products.h"
#include "libpoly/sequences.h"
#include "libpoly/z.h"
#include "libpoly/z_gcd.h"

using namespace libpoly;
using namespace libpoly::z;

namespace {

int wrapped_product(const char* function, mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na,
                    mpz_srcptr b, int64_t nb, ring::Wrap wrap) {
  return entry(function, [&] {
    const View x = checked("a", a, "na", na), y = checked("b", b, "nb", nb);
    check_period(nc);
    write_output(c, nc, {x, y}, [&](mpz_ptr to) { multiply_wrapped(to, nc, x, y, wrap); });
  });
}

}  // namespace

int poly_z_mulmid(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                  int64_t first) {
  return entry(__func__, [&] {
    const View x = checked("a", a, "na", na), y = checked("b", b, "nb", nb);
    check_length("nc", nc);
    check_length("first", first);
    write_output(c, nc, {x, y}, [&](mpz_ptr to) { multiply(to, first, nc, x, y); });
  });
}

int poly_z_mul_cyclic(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return wrapped_product(__func__, c, nc, a, na, b, nb, ring::Wrap::cyclic);
}

int poly_z_mul_negacyclic(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na, mpz_srcptr b,
                          int64_t nb) {
  return wrapped_product(__func__, c, nc, a, na, b, nb, ring::Wrap::negacyclic);
}

int poly_z_product(mpz_ptr c, mpz_srcptr factors, const int64_t* lengths, int64_t count) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const GivenLengths given(lengths, count);
    const View all = checked("factors", factors, "the sum of the lengths", given.total);
    check_pointer("c", c, given.of_product);
    if (given.of_product > 0)
      Results(arena).add("c", c, product(arena, arena.borrow(all), given.each)).write();
  });
}

int poly_z_from_roots(mpz_ptr c, mpz_srcptr x, int64_t count) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const View roots = checked("x", x, "count", count);
    check_pointer("c", c);
    Results(arena).add("c", c, from_roots(arena, arena.borrow(roots))).write();
  });
}

int poly_z_evaluate_many(mpz_ptr y, mpz_srcptr a, int64_t na, mpz_srcptr x, int64_t count) {
  return entry(__func__, [&] {
    const View f = checked("a", a, "na", na), points = checked("x", x, "count", count);
    check_pointer("y", y, count);
    write_output(y, count, {f, points}, [&](mpz_ptr to) {
      q::evaluate_at_integers(to, without_leading_zeros(f), points);
    });
  });
}

int poly_z_interpolate(mpz_ptr a, mpz_srcptr x, mpz_srcptr y, int64_t count) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const View points = checked("x", x, "count", count), values = checked("y", y, "count", count);
    check_pointer("a", a, count);
    Results(arena).add("a", a, q::interpolate_integers(arena, points, values)).write();
  });
}

int poly_z_xgcd(mpz_ptr r, mpz_ptr s, int64_t* ns, mpz_ptr t, int64_t* nt, mpz_srcptr a, int64_t na,
                mpz_srcptr b, int64_t nb) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const View x = checked("a", a, "na", na), y = checked("b", b, "nb", nb);
    const q::ResultantIdentity found(arena, without_leading_zeros(x), without_leading_zeros(y));
    Results(arena)
        .add("r", r, found.resultant)
        .add("s", s, ns, found.s)
        .add("t", t, nt, found.t)
        .write();
  });
}

int poly_z_discriminant(mpz_ptr r, mpz_srcptr a, int64_t na) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const View x = without_leading_zeros(checked("a", a, "na", na));
    check_pointer("r", r);
    write_result(r, arena.own(q::discriminant(arena, {arena.borrow(x)}).first));
  });
}

int poly_z_sequence_minpoly(mpz_ptr c, int64_t* nc, mpz_srcptr a, int64_t na) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    Results(arena)
        .add("c", c, nc, q::minimal_polynomial(checked("a", a, "na", na)).numerator)
        .write();
  });
}

int poly_z_series_div_coefficient(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                                  const uint64_t* e, int64_t elimbs) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const View x = checked("a", a, "na", na), y = checked("b", b, "nb", nb);
    const ring::Exponent index = checked_exponent(e, elimbs);
    check_pointer("c", c);
    if (y.empty() || is_zero(y[0])) fail(POLY_EDIVZERO, "the constant term of b is 0");
    if (mpz_cmpabs_ui(b, 1) != 0) fail(ring::not_a_unit(), "the constant term of b is not 1 or -1");
    const auto [top, sign] = q::far_coefficient(arena, arena.borrow(x), arena.borrow(y), index);
    write_result(c, arena.own(top).negated_if(sign.is_negative()));
  });
}
