// The exported division and gcd over the integers.
#include "libpoly/z_gcd.h"

#include "api/arguments/z_factors.h"
#include "level2/generic/factor_found.h"
#include "level2/q/division.h"
#include "level2/q/series.h"
#include "level2/z/divide/divide.h"
#include "level2/z/gcd/gcd.h"

using namespace libpoly;
using namespace libpoly::z;

namespace {

struct Operands {
  Operands(mpz_srcptr x, int64_t na, mpz_srcptr y, int64_t nb, int its_algorithm,
           poly_algorithm plain)
      : a(without_leading_zeros(checked("a", x, "na", na))),
        b(without_leading_zeros(checked("b", y, "nb", nb))),
        algorithm((check_algorithm(its_algorithm, {plain, POLY_ALG_CRT}),
                   static_cast<poly_algorithm>(its_algorithm))) {}

  View a, b;
  poly_algorithm algorithm;
};

int divexact(const char* function, mpz_ptr q, int64_t* nq, mpz_srcptr a, int64_t na, mpz_srcptr b,
             int64_t nb, int algorithm) {
  return entry(function, [&] {
    const Operands x(a, na, b, nb, algorithm, POLY_ALG_SCHOOLBOOK);
    check_pointer("nq", nq);
    const int64_t length =
        std::max<int64_t>(0, std::ssize(x.a) - std::ssize(checked_divisor(x.b)) + 1);
    const bool exact =
        q != nullptr ? write_quotient(q, x.a, x.b, x.algorithm) : divides(x.b, x.a, x.algorithm);
    if (!exact) fail(POLY_EINEXACT, "b does not divide a");
    check_pointer("q", q, length);
    *nq = length;
  });
}

int test_division(const char* function, int* divisible, mpz_srcptr a, int64_t na, mpz_srcptr b,
                  int64_t nb, int algorithm) {
  return entry(function, [&] {
    const Operands x(a, na, b, nb, algorithm, POLY_ALG_SCHOOLBOOK);
    check_pointer("divisible", divisible);
    *divisible = (x.b.empty() ? x.a.empty() : divides(x.b, x.a, x.algorithm)) ? 1 : 0;
  });
}

int gcd_alone(const char* function, mpz_ptr g, int64_t* ng, mpz_srcptr a, int64_t na, mpz_srcptr b,
              int64_t nb, int algorithm) {
  return entry_with_arena(function, [&](Arena& arena) {
    const Operands x(a, na, b, nb, algorithm, POLY_ALG_EUCLID);
    Results(arena).add("g", g, ng, gcd(arena, x.a, x.b, x.algorithm)).write();
  });
}

int gcd_cofactors(const char* function, mpz_ptr g, int64_t* ng, mpz_ptr u, int64_t* nu, mpz_ptr v,
                  int64_t* nv, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb, int algorithm) {
  return entry_with_arena(function, [&](Arena& arena) {
    const Operands x(a, na, b, nb, algorithm, POLY_ALG_EUCLID);
    Gcd parts(x.a, x.b, Gcd::with_cofactors, x.algorithm);
    Results(arena)
        .add("g", g, ng, std::move(parts.gcd))
        .add("u", u, nu, std::move(parts.a_cofactor))
        .add("v", v, nv, std::move(parts.b_cofactor))
        .write();
  });
}

int find_resultant(const char* function, mpz_ptr r, mpz_srcptr a, int64_t na, mpz_srcptr b,
                   int64_t nb, int algorithm) {
  return entry_with_arena(function, [&](Arena& arena) {
    const Operands x(a, na, b, nb, algorithm, POLY_ALG_EUCLID);
    check_pointer("r", r);
    write_result(r, resultant(arena, x.a, x.b, x.algorithm));
  });
}

}  // namespace

int poly_z_divexact(mpz_ptr q, int64_t* nq, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return divexact(__func__, q, nq, a, na, b, nb, POLY_ALG_AUTO);
}

int poly_z_divexact_using(mpz_ptr q, int64_t* nq, mpz_srcptr a, int64_t na, mpz_srcptr b,
                          int64_t nb, int algorithm) {
  return divexact(__func__, q, nq, a, na, b, nb, algorithm);
}

int poly_z_divisible(int* divisible, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return test_division(__func__, divisible, a, na, b, nb, POLY_ALG_AUTO);
}

int poly_z_divisible_using(int* divisible, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                           int algorithm) {
  return test_division(__func__, divisible, a, na, b, nb, algorithm);
}

int poly_z_pseudo_divrem(mpz_ptr q, int64_t* nq, mpz_ptr r, int64_t* nr, mpz_srcptr a, int64_t na,
                         mpz_srcptr b, int64_t nb) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const Operands x(a, na, b, nb, POLY_ALG_AUTO, POLY_ALG_AUTO);
    const ScaledDivision division =
        q::pseudo_division(arena, arena.borrow(x.a), arena.borrow(checked_divisor(x.b)));
    Results(arena).add("q", q, nq, division.quotient).add("r", r, nr, division.remainder).write();
  });
}

int poly_z_series_inv(mpz_ptr c, int64_t nc, mpz_srcptr a, int64_t na) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const View x = checked("a", a, "na", na);
    checked("c", c, "nc", nc);
    check_constant_term(x);
    if (mpz_cmpabs_ui(a, 1) != 0) fail(ring::not_a_unit(), "the constant term of a is not 1 or -1");
    if (nc == 0) return;
    const Slims terms = arena.borrow(x.first(std::min(na, nc)));
    Results(arena).add("c", c, q::series_inverse(arena, terms, nc).numerator).write();
  });
}

int poly_z_gcd(mpz_ptr g, int64_t* ng, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return gcd_alone(__func__, g, ng, a, na, b, nb, POLY_ALG_AUTO);
}

int poly_z_gcd_using(mpz_ptr g, int64_t* ng, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                     int algorithm) {
  return gcd_alone(__func__, g, ng, a, na, b, nb, algorithm);
}

int poly_z_gcd_cofactors(mpz_ptr g, int64_t* ng, mpz_ptr u, int64_t* nu, mpz_ptr v, int64_t* nv,
                         mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return gcd_cofactors(__func__, g, ng, u, nu, v, nv, a, na, b, nb, POLY_ALG_AUTO);
}

int poly_z_gcd_cofactors_using(mpz_ptr g, int64_t* ng, mpz_ptr u, int64_t* nu, mpz_ptr v,
                               int64_t* nv, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                               int algorithm) {
  return gcd_cofactors(__func__, g, ng, u, nu, v, nv, a, na, b, nb, algorithm);
}

int poly_z_resultant(mpz_ptr r, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb) {
  return find_resultant(__func__, r, a, na, b, nb, POLY_ALG_AUTO);
}

int poly_z_resultant_using(mpz_ptr r, mpz_srcptr a, int64_t na, mpz_srcptr b, int64_t nb,
                           int algorithm) {
  return find_resultant(__func__, r, a, na, b, nb, algorithm);
}

int poly_z_squarefree(mpz_ptr content, mpz_ptr factors, int64_t* lengths, int64_t* multiplicities,
                      int64_t* count, mpz_srcptr a, int64_t na) {
  return entry_with_arena(__func__, [&](Arena& arena) {
    const View x = without_leading_zeros(checked("a", a, "na", na));
    check_decomposition(lengths, multiplicities, count, std::ssize(x) - 1);
    SquareFree parts(x);
    write_factors(Results(arena).add("content", content, std::move(parts.content)), factors,
                  lengths, multiplicities, count, std::move(parts.factors));
  });
}
