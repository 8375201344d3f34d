// The exported division and gcd over the rationals.
#include "api/arguments/q.h"
#include "api/arguments/z_results.h"
#include "level2/multimodular/reconstruct.h"
#include "level2/q/division.h"
#include "level2/q/gcd.h"
#include "level2/q/series.h"
#include "libpoly/z_gcd.h"

using namespace libpoly;
using namespace libpoly::q;
using z::without_leading_zeros;

namespace {

struct Out {
  const char *name, *denominator_name;
  mpz_ptr numerator;
  int64_t* length;
  mpz_ptr denominator;
};

void add(z::Results& results, const Out& out, SlimFraction value) {
  results.add(out.name, out.numerator, out.length, value.numerator)
      .add(out.denominator_name, out.denominator, value.denominator);
}

SlimFraction borrow(Arena& arena, const Given& a) {
  return {arena.borrow(without_leading_zeros(a.numerator)), a.denominator};
}

Reconstruction checked_bounds(mpz_srcptr num_bound, mpz_srcptr den_bound, mpz_srcptr m) {
  const Integer modulus = z::checked("m", m);
  if (mpz_cmp_ui(m, 2) < 0) fail(POLY_EINVAL, "the modulus m is under 2");
  if (num_bound == nullptr && den_bound == nullptr) {
    const Integer bound = Reconstruction::balanced_bound(modulus);
    return {modulus, bound, z::is_zero(bound) ? Integer(1) : bound};
  }
  const Integer top = z::checked("num_bound", num_bound),
                bottom = z::checked("den_bound", den_bound);
  const Integer twice = top * bottom * Integer(2);
  if (mpz_sgn(&top) < 0 || mpz_sgn(&bottom) <= 0 || mpz_cmp(&twice, m) >= 0)
    fail(POLY_EINVAL,
         "the bounds need num_bound >= 0, den_bound >= 1 and 2 num_bound den_bound < m");
  return {modulus, top, bottom};
}

}  // namespace

int poly_q_divrem(mpz_ptr q, int64_t* nq, mpz_ptr qden, mpz_ptr r, int64_t* nr, mpz_ptr rden,
                  mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b, int64_t nb,
                  mpz_srcptr bden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    const Division division(arena, borrow(arena, x),
                            borrow(arena, {z::checked_divisor(y.numerator), y.denominator}));
    z::Results results(arena);
    add(results, {"q", "qden", q, nq, qden}, division.quotient);
    add(results, {"r", "rden", r, nr, rden}, division.remainder);
    results.write();
  });
}

int poly_q_series_inv(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    check_length("nc", nc);
    z::check_constant_term(x.numerator);
    write_reduced(c, nc, cden, {x.numerator}, [&](mpz_ptr to) {
      const int64_t length = std::max<int64_t>(nc, 1);
      auto [terms, bottom] =
          series_inverse(arena, arena.borrow(x.numerator.first(std::min(na, length))), length);
      Slim top = x.denominator;
      cancel(arena, top, bottom);
      arena.scale(terms, top);
      z::require_room(terms);
      z::write(to, terms.first(nc));
      return nc > 0 ? bottom : 1;
    });
  });
}

int poly_q_gcd(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
               mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    z::Results results(arena);
    add(results, {"g", "gden", g, ng, gden},
        gcd(arena, without_leading_zeros(x.numerator), without_leading_zeros(y.numerator)));
    results.write();
  });
}

int poly_q_xgcd(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_ptr s, int64_t* ns, mpz_ptr sden,
                mpz_ptr t, int64_t* nt, mpz_ptr tden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden), y = Given::b(arena, b, nb, bden);
    const ExtendedGcd found(arena, borrow(arena, x), borrow(arena, y));
    z::Results results(arena);
    add(results, {"g", "gden", g, ng, gden}, found.gcd);
    add(results, {"s", "sden", s, ns, sden}, found.s);
    add(results, {"t", "tden", t, nt, tden}, found.t);
    results.write();
  });
}

int poly_q_reconstruct(mpq_ptr c, mpz_srcptr a, int64_t len, mpz_srcptr num_bound,
                       mpz_srcptr den_bound, mpz_srcptr m) {
  return entry(__func__, [&] {
    const View residues = z::checked("a", a, "len", len);
    check_pointer("c", c, len);
    Reconstruction reconstruction = checked_bounds(num_bound, den_bound, m);
    z::require_room(2 * len + 32, z::bits_of(*m));
    Integers pairs(2 * len);
    for (int64_t i = 0; i < len; ++i)
      if (!reconstruction.find(pairs[2 * i], pairs[2 * i + 1], residues[i]))
        fail(POLY_EINEXACT, "no fraction within the bounds is a[%" PRId64 "] modulo m", i);
    pairs.move_to(reinterpret_cast<Mpz*>(c), 2 * len);
  });
}
