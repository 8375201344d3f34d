// The exported division and gcd over the rationals, by way of those over the integers.
#include "api/arguments/q.h"
#include "api/arguments/z_results.h"
#include "level2/multimodular/reconstruct.h"
#include "level2/z/divide/divide.h"
#include "level2/z/divide/long_division.h"
#include "level2/z/divide/series_inverse.h"
#include "level2/z/gcd/gcd.h"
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

// Adds a top / bottom, in lowest terms.
void add(z::Results& results, const Out& out, Integers a, const Mpz& top, Integer bottom) {
  z::scale(a.data(), a, top);
  z::to_lowest_terms(a.data(), std::ssize(a), bottom);
  results.add(out.name, out.numerator, out.length, std::move(a))
      .add(out.denominator_name, out.denominator, std::move(bottom));
}

Integer lead_or_one(View a) { return a.empty() ? Integer(1) : Integer(a.back()); }

// s u + t v = constant, of the least degrees, for coprime u and v that are not both 0.
z::Bezout bezout(View u, View v) {
  if (u.size() > 1 && v.size() > 1) return {u, v};
  z::Bezout result;
  (v.size() == 1 ? result.t : result.s).emplace_back(1);
  result.constant = Integer((v.size() == 1 ? v : u)[0]);
  return result;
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

// An exact division, if there is one, spares the powers of the leading coefficient.
int poly_q_divrem(mpz_ptr q, int64_t* nq, mpz_ptr qden, mpz_ptr r, int64_t* nr, mpz_ptr rden,
                  mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b, int64_t nb,
                  mpz_srcptr bden) {
  return entry(__func__, [&] {
    const Given x = Given::a(a, na, aden), y = Given::b(b, nb, bden);
    const View dividend = without_leading_zeros(x.numerator);
    Integers divisor(z::checked_divisor(y.numerator));
    const Integer content = z::content(divisor);
    z::divide_exactly(divisor.data(), divisor, content);
    const std::optional<z::Quotient> exact = z::exact_quotient(dividend, divisor);
    z::PseudoDivision division(exact ? View() : dividend, divisor);
    const Integer bottom = division.scale * x.denominator;
    z::Results results;
    add(results, {"q", "qden", q, nq, qden},
        exact ? Integers(View(*exact)) : std::move(division.quotient), y.denominator,
        bottom * content);
    add(results, {"r", "rden", r, nr, rden}, std::move(division.remainder), Integer(1), bottom);
    results.write();
  });
}

int poly_q_series_inv(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                      mpz_srcptr aden) {
  return entry(__func__, [&] {
    const Given x = Given::a(a, na, aden);
    check_length("nc", nc);
    z::check_constant_term(x.numerator);
    write_output(c, nc, cden, {x.numerator}, [&](mpz_ptr to) {
      z::SeriesInverse inverse(x.numerator, std::max<int64_t>(nc, 1));
      z::scale(to, View(inverse.numerator).first(nc), x.denominator);
      return std::move(inverse.denominator);
    });
  });
}

int poly_q_gcd(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
               mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return entry(__func__, [&] {
    const Given x = Given::a(a, na, aden), y = Given::b(b, nb, bden);
    z::Gcd parts(without_leading_zeros(x.numerator), without_leading_zeros(y.numerator),
                 z::Gcd::alone);
    const Integer lead = lead_or_one(parts.gcd);
    z::Results results;
    add(results, {"g", "gden", g, ng, gden}, std::move(parts.gcd), Integer(1), lead);
    results.write();
  });
}

int poly_q_xgcd(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_ptr s, int64_t* ns, mpz_ptr sden,
                mpz_ptr t, int64_t* nt, mpz_ptr tden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return entry(__func__, [&] {
    const Given x = Given::a(a, na, aden), y = Given::b(b, nb, bden);
    z::Gcd parts(without_leading_zeros(x.numerator), without_leading_zeros(y.numerator));
    z::Bezout identity =
        parts.gcd.empty() ? z::Bezout() : bezout(parts.a_cofactor, parts.b_cofactor);
    const Integer lead = lead_or_one(parts.gcd), bottom = identity.constant * lead;
    z::Results results;
    add(results, {"g", "gden", g, ng, gden}, std::move(parts.gcd), Integer(1), lead);
    add(results, {"s", "sden", s, ns, sden}, std::move(identity.s), x.denominator, bottom);
    add(results, {"t", "tden", t, nt, tden}, std::move(identity.t), y.denominator, bottom);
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
