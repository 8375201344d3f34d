// The exported division, gcd and their kin modulo a number of many limbs.
#include "libpoly/zn_gcd.h"

#include "api/arguments/twos_complement.h"
#include "api/arguments/zn_ring.h"
#include "libpoly/shift.h"

using namespace libpoly;
using namespace libpoly::ring;

using zn::Given;

int poly_zn_last_factor(uint64_t* factor, int64_t limbs) {
  return entry(__func__, [&] {
    z::checked_words("factor", factor, 1, "limbs", limbs);
    write_factor_found(factor, limbs);
  });
}

int poly_zn_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                   int64_t na, const uint64_t* b, int64_t nb, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).divrem({q, nq}, {r, nr}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_zn_divrem_using(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                         int64_t na, const uint64_t* b, int64_t nb, const uint64_t* n,
                         int64_t limbs, int algorithm) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).divrem({q, nq}, {r, nr}, {a, na}, {b, nb}, algorithm);
  });
}

int poly_zn_series_inv(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).series(c, nc, std::nullopt, {a, na}, POLY_ALG_AUTO);
  });
}

int poly_zn_series_inv_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                             const uint64_t* n, int64_t limbs, int algorithm) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).series(c, nc, std::nullopt, {a, na}, algorithm);
  });
}

int poly_zn_series_div(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                       int64_t nb, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).series(c, nc, In{a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_zn_series_div_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                             const uint64_t* b, int64_t nb, const uint64_t* n, int64_t limbs,
                             int algorithm) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).series(c, nc, In{a, na}, {b, nb}, algorithm);
  });
}

int poly_zn_gcd(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                int64_t nb, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).gcd({g, ng}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_zn_gcd_using(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, const uint64_t* n, int64_t limbs, int algorithm) {
  return entry(__func__, [&] { Shell(Given(n, limbs)).gcd({g, ng}, {a, na}, {b, nb}, algorithm); });
}

int poly_zn_xgcd(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                 const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, const uint64_t* n,
                 int64_t limbs) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).xgcd({g, ng}, {s, ns}, {t, nt}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_zn_xgcd_using(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                       const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                       const uint64_t* n, int64_t limbs, int algorithm) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).xgcd({g, ng}, {s, ns}, {t, nt}, {a, na}, {b, nb}, algorithm);
  });
}

int poly_zn_invmod(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).invmod({c, nc}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_zn_invmod_using(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, const uint64_t* n, int64_t limbs, int algorithm) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).invmod({c, nc}, {a, na}, {b, nb}, algorithm);
  });
}

int poly_zn_resultant(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).resultant(r, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_zn_resultant_using(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b,
                            int64_t nb, const uint64_t* n, int64_t limbs, int algorithm) {
  return entry(__func__, [&] { Shell(Given(n, limbs)).resultant(r, {a, na}, {b, nb}, algorithm); });
}

int poly_zn_evaluate(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x, int64_t count,
                     const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).evaluate(y, {a, na}, {x, count}, POLY_ALG_AUTO);
  });
}

int poly_zn_evaluate_using(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x,
                           int64_t count, const uint64_t* n, int64_t limbs, int algorithm) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).evaluate(y, {a, na}, {x, count}, algorithm);
  });
}

int poly_zn_interpolate(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                        const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    Shell(Given(n, limbs)).interpolate(a, {x, count}, y, POLY_ALG_AUTO);
  });
}

int poly_zn_interpolate_using(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                              const uint64_t* n, int64_t limbs, int algorithm) {
  return entry(__func__, [&] { Shell(Given(n, limbs)).interpolate(a, {x, count}, y, algorithm); });
}

int poly_zn_divisor_new(poly_zn_divisor** divisor, const uint64_t* b, int64_t nb, const uint64_t* n,
                        int64_t limbs) {
  return entry(__func__, [&] {
    check_pointer("divisor", divisor);
    *divisor = new poly_zn_divisor(In{b, nb}, n, limbs);
  });
}

void poly_zn_divisor_free(poly_zn_divisor* divisor) { delete divisor; }

int poly_zn_divisor_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                           int64_t na, const poly_zn_divisor* divisor) {
  return entry(__func__, [&] {
    shell_of(divisor).divrem({q, nq}, {r, nr}, {a, na}, *divisor->divisor);
  });
}

int poly_zn_divisor_rem(uint64_t* r, int64_t* nr, const uint64_t* a, int64_t na,
                        const poly_zn_divisor* divisor) {
  return entry(__func__, [&] { shell_of(divisor).remainder({r, nr}, {a, na}, *divisor->divisor); });
}

int poly_zn_divisor_mul(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                        int64_t nb, const poly_zn_divisor* divisor) {
  return entry(__func__, [&] {
    shell_of(divisor).product({c, nc}, {a, na}, {b, nb}, *divisor->divisor);
  });
}

int poly_zn_divisor_pow(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* e,
                        int64_t elimbs, const poly_zn_divisor* divisor) {
  return entry(__func__, [&] {
    shell_of(divisor).power({c, nc}, {a, na}, {e, elimbs}, *divisor->divisor);
  });
}

int poly_zn_taylor_shift(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* shift,
                         const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] { Shell(Given(n, limbs)).shift(c, {a, na}, shift, POLY_ALG_AUTO); });
}

int poly_zn_taylor_shift_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* shift,
                               const uint64_t* n, int64_t limbs, int algorithm) {
  return entry(__func__, [&] { Shell(Given(n, limbs)).shift(c, {a, na}, shift, algorithm); });
}
