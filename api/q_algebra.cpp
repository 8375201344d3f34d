// The exported many-fold and wrapped products, points, resultants and sequences over the rationals.
#include "api/arguments/dims.h"
#include "api/arguments/factors.h"
#include "api/arguments/q.h"
#include "api/arguments/z_factors.h"
#include "level2/generic/factor_found.h"
#include "level2/multivariate/dense/array.h"
#include "level2/q/gcd.h"
#include "level2/q/points.h"
#include "level2/q/resultant.h"
#include "level2/q/sequences.h"
#include "level2/z/divide/divide.h"
#include "level2/z/gcd/gcd.h"
#include "level2/z/mul/mul.h"
#include "level2/z/product.h"
#include "libpoly/products.h"
#include "libpoly/q.h"
#include "libpoly/sequences.h"
#include "libpoly/z_gcd.h"

using namespace libpoly;
using namespace libpoly::q;
using z::entry_with_arena;
using z::Results;
using z::without_leading_zeros;

namespace {

SlimFraction borrowed(Arena& arena, const Given& a) {
  return {arena.borrow(without_leading_zeros(a.numerator)), a.denominator};
}

void check_positive(const char* name, int64_t i, const Mpz& denominator) {
  if (const int sign = mpz_sgn(&denominator); sign <= 0)
    fail(sign == 0 ? POLY_EDIVZERO : POLY_EINVAL,
         "the denominator in %s[%" PRId64 "] is not positive", name, i);
}

View checked_rationals(const char* name, mpq_srcptr x, int64_t count) {
  check_length("count", count);
  check_pointer(name, x, count);
  for (int64_t i = 0; i < count; ++i) check_positive(name, i, *mpq_denref(x + i));
  return as_integers(x, count);
}

// Calls multiply(to) for `length` numerators of the product of a and b.
template <class Multiply>
void write_product(Arena& arena, mpz_ptr c, int64_t length, mpz_ptr cden, const Given& a,
                   const Given& b, Multiply multiply) {
  write_output(arena, c, length, cden, {a.numerator, b.numerator}, [&](mpz_ptr to) {
    multiply(to);
    return arena.product(a.denominator, b.denominator);
  });
}

void wrapped_product(Arena& arena, mpz_ptr c, int64_t nc, mpz_ptr cden, const Given& a,
                     const Given& b, ring::Wrap wrap) {
  check_period(nc);
  write_product(arena, c, nc, cden, a, b,
                [&](mpz_ptr to) { z::multiply_wrapped(to, nc, a.numerator, b.numerator, wrap); });
}

// By Gauss's lemma, a primitive divisor over the rationals is one over the integers. This makes b
// so, and returns its content.
Slim make_primitive(Arena& arena, Slims b) {
  const Slim content = arena.content(b);
  arena.divide_exactly(b, content);
  return content;
}

}  // namespace

int poly_q_mulmid(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                  mpz_srcptr b, int64_t nb, mpz_srcptr bden, int64_t first) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    check_length("nc", nc);
    check_length("first", first);
    write_product(arena, c, nc, cden, x, y,
                  [&](mpz_ptr to) { z::multiply(to, first, nc, x.numerator, y.numerator); });
  });
}

int poly_q_mul_nd(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, const int64_t* adims, mpz_srcptr aden,
                  mpz_srcptr b, const int64_t* bdims, mpz_srcptr bden, int64_t nvars) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const GivenDims a_dims("adims", adims, nvars), b_dims("bdims", bdims, nvars);
    const Given x = Given::a(arena, a, a_dims.size, aden),
                y = Given::b(arena, b, b_dims.size, bden);
    if (a_dims.size == 0 || b_dims.size == 0)
      return write_product(arena, c, 0, cden, x, y, [](mpz_ptr) {});
    const Shape shape = product_shape(a_dims, b_dims);
    write_product(arena, c, size_of(shape.c), cden, x, y, [&](mpz_ptr to) {
      dense::multiply(to, x.numerator, shape.a, y.numerator, shape.b);
    });
  });
}

int poly_q_mul_cyclic(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    wrapped_product(arena, c, nc, cden, x, y, ring::Wrap::cyclic);
  });
}

int poly_q_mul_negacyclic(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                          mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    wrapped_product(arena, c, nc, cden, x, y, ring::Wrap::negacyclic);
  });
}

int poly_q_product(mpz_ptr c, mpz_ptr cden, mpz_srcptr factors, const int64_t* lengths,
                   mpz_srcptr dens, int64_t count) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const GivenLengths given(lengths, count);
    const View all = z::checked("factors", factors, "the sum of the lengths", given.total),
               bottoms = z::checked("dens", dens, "count", count);
    for (int64_t i = 0; i < count; ++i) check_positive("dens", i, bottoms[i]);
    SlimFraction result;
    if (given.of_product > 0)
      result = reduced(arena, z::product(arena, arena.borrow(all), given.each), 1,
                       z::product_of_all(arena, arena.borrow(bottoms)));
    Results(arena).add("c", c, result.numerator).add("cden", cden, result.denominator).write();
  });
}

// A product of primitive factors is primitive, and so in lowest terms over its leading coefficient.
int poly_q_from_roots(mpz_ptr c, mpz_ptr cden, mpq_srcptr x, int64_t count) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const View roots = checked_rationals("x", x, count);
    const Slims tops = arena.array(count, [&](int64_t i) { return Slim(roots[2 * i]); }),
                bottoms = arena.array(count, [&](int64_t i) { return Slim(roots[2 * i + 1]); });
    for (int64_t i = 0; i < count; ++i) cancel(arena, tops[i], bottoms[i]);
    const Slims product = z::from_roots(arena, tops, bottoms);
    Results(arena).add("c", c, product).add("cden", cden, product.back()).write();
  });
}

int poly_q_evaluate_many(mpq_ptr y, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpq_srcptr x,
                         int64_t count) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Given f = Given::a(arena, a, na, aden);
    const View points = checked_rationals("x", x, count);
    check_pointer("y", y, count);
    Integers values(2 * count);
    evaluate_at_rationals(values.data(), without_leading_zeros(f.numerator), *aden, points);
    values.move_to(reinterpret_cast<Mpz*>(y), 2 * count);
  });
}

int poly_q_interpolate(mpz_ptr a, mpz_ptr aden, mpq_srcptr x, mpq_srcptr y, int64_t count) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const View points = checked_rationals("x", x, count), values = checked_rationals("y", y, count);
    const SlimFraction found = interpolate_rationals(arena, points, values);
    Results(arena).add("a", a, found.numerator).add("aden", aden, found.denominator).write();
  });
}

int poly_q_divexact(mpz_ptr q, int64_t* nq, mpz_ptr qden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                    mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    const Slims divisor = arena.borrow(z::checked_divisor(y.numerator));
    const Slim content = make_primitive(arena, divisor);
    const auto whole = z::exact_quotient(without_leading_zeros(x.numerator), arena.view(divisor));
    if (!whole) fail(POLY_EINEXACT, "b does not divide a");
    const SlimFraction quotient =
        reduced(arena, arena.borrow(*whole), y.denominator, arena.product(x.denominator, content));
    Results(arena)
        .add("q", q, nq, quotient.numerator)
        .add("qden", qden, quotient.denominator)
        .write();
  });
}

int poly_q_divisible(int* divisible, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
                     int64_t nb, mpz_srcptr bden) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    check_pointer("divisible", divisible);
    const View multiple = without_leading_zeros(x.numerator);
    const Slims divisor = borrowed(arena, y).numerator;
    make_primitive(arena, divisor);
    *divisible = (divisor.empty() ? multiple.empty()
                                  : z::divides(arena.view(divisor), multiple, POLY_ALG_AUTO))
                     ? 1
                     : 0;
  });
}

int poly_q_gcd_cofactors(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_ptr u, int64_t* nu, mpz_ptr uden,
                         mpz_ptr v, int64_t* nv, mpz_ptr vden, mpz_srcptr a, int64_t na,
                         mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    const z::Cofactors parts(arena, borrowed(arena, x).numerator, borrowed(arena, y).numerator);
    const Slim lead = parts.gcd.empty() ? 1 : parts.gcd.back();
    const SlimFraction monic = reduced(arena, arena.copy(parts.gcd), 1, lead),
                       of_a = reduced(arena, parts.of_a, lead, x.denominator),
                       of_b = reduced(arena, parts.of_b, lead, y.denominator);
    Results(arena)
        .add("g", g, ng, monic.numerator)
        .add("gden", gden, monic.denominator)
        .add("u", u, nu, of_a.numerator)
        .add("uden", uden, of_a.denominator)
        .add("v", v, nv, of_b.numerator)
        .add("vden", vden, of_b.denominator)
        .write();
  });
}

int poly_q_invmod(mpz_ptr c, int64_t* nc, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                  mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    const size_t length = z::checked_divisor(y.numerator).size();
    SlimFraction inverse;
    if (length > 1) {
      const ExtendedGcd found(arena, borrowed(arena, x), borrowed(arena, y));
      const size_t common = found.gcd.numerator.size();
      if (common == length) fail(POLY_EDIVZERO, "a is 0 modulo b");
      if (common > 1)
        fail(ring::not_a_unit(), "a and b have a common factor of degree %zu", common - 1);
      inverse = found.s;
    }
    Results(arena)
        .add("c", c, nc, inverse.numerator)
        .add("cden", cden, inverse.denominator)
        .write();
  });
}

int poly_q_resultant(mpq_ptr r, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b, int64_t nb,
                     mpz_srcptr bden) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    check_pointer("r", r);
    const auto [top, bottom] = resultant(arena, borrowed(arena, x), borrowed(arena, y));
    write_result(arena, r, top, bottom);
  });
}

int poly_q_discriminant(mpq_ptr r, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    check_pointer("r", r);
    const auto [top, bottom] = discriminant(arena, borrowed(arena, x));
    write_result(arena, r, top, bottom);
  });
}

int poly_q_squarefree(mpq_ptr content, mpz_ptr factors, int64_t* lengths, int64_t* multiplicities,
                      int64_t* count, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    Given x = Given::a(arena, a, na, aden);
    const View f = without_leading_zeros(x.numerator);
    check_pointer("content", content);
    check_decomposition(lengths, multiplicities, count, std::ssize(f) - 1);
    z::SquareFree parts(f);
    Slim top(parts.content);
    cancel(arena, top, x.denominator);
    std::array both{top, x.denominator};
    z::write_factors(Results(arena).add("content", mpq_numref(content), Slims(both)), factors,
                     lengths, multiplicities, count, std::move(parts.factors));
  });
}

int poly_q_sequence_minpoly(mpz_ptr c, int64_t* nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                            mpz_srcptr aden) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    Fraction found = minimal_polynomial(Given::a(arena, a, na, aden).numerator);
    Results(arena)
        .add("c", c, nc, std::move(found.numerator))
        .add("cden", cden, std::move(found.denominator))
        .write();
  });
}

int poly_q_series_div_coefficient(mpq_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                                  mpz_srcptr b, int64_t nb, mpz_srcptr bden, const uint64_t* e,
                                  int64_t elimbs) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    const ring::Exponent index = checked_exponent(e, elimbs);
    check_pointer("c", c);
    if (y.numerator.empty() || z::is_zero(y.numerator[0]))
      fail(POLY_EDIVZERO, "the constant term of b is 0");
    const Slims divisor = borrowed(arena, y).numerator;
    const Slim content = make_primitive(arena, divisor);
    const auto [top, bottom] = far_coefficient(arena, borrowed(arena, x).numerator, divisor, index);
    write_result(arena, c, arena.product(top, y.denominator),
                 arena.product(bottom, arena.product(content, x.denominator)));
  });
}
