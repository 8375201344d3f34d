// The exported division, gcd and their kin modulo a word.
#include "libpoly/zp_gcd.h"

#include "api/arguments/zp_ring.h"
#include "api/zp_tiny.h"
#include "libpoly/shift.h"

using namespace libpoly;
using namespace libpoly::ring;

using zp::Given;
namespace tiny = zp::tiny;

poly_zp_divisor::poly_zp_divisor(In b, uint64_t n)
    : Handle(b, n), tiny(::tiny::divisor({divisor->polynomial().data, divisor->degree() + 1}, n)) {}

int poly_zp_last_factor(uint64_t* factor) {
  return entry(__func__, [&] { write_factor_found(factor, 1); });
}

int poly_zp_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                   int64_t na, const uint64_t* b, int64_t nb, uint64_t n) {
  if (tiny::takes_dividend({a, na}, nb, n) &&
      tiny::divrem({q, nq}, {r, nr}, {a, na}, tiny::divisor({b, nb}, n)))
    return POLY_OK;
  return entry(__func__, [&] {
    Shell(Given(n)).divrem({q, nq}, {r, nr}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_zp_divrem_using(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                         int64_t na, const uint64_t* b, int64_t nb, uint64_t n, int algorithm) {
  return entry(__func__, [&] {
    Shell(Given(n)).divrem({q, nq}, {r, nr}, {a, na}, {b, nb}, algorithm);
  });
}

int poly_zp_series_inv(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  if (const uint64_t one = 1; tiny::series(c, nc, {&one, 1}, {a, na}, n)) return POLY_OK;
  return entry(__func__, [&] {
    Shell(Given(n)).series(c, nc, std::nullopt, {a, na}, POLY_ALG_AUTO);
  });
}

int poly_zp_series_inv_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n,
                             int algorithm) {
  return entry(__func__, [&] { Shell(Given(n)).series(c, nc, std::nullopt, {a, na}, algorithm); });
}

int poly_zp_series_div(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                       int64_t nb, uint64_t n) {
  if (tiny::series(c, nc, {a, na}, {b, nb}, n)) return POLY_OK;
  return entry(__func__, [&] { Shell(Given(n)).series(c, nc, In{a, na}, {b, nb}, POLY_ALG_AUTO); });
}

int poly_zp_series_div_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                             const uint64_t* b, int64_t nb, uint64_t n, int algorithm) {
  return entry(__func__, [&] { Shell(Given(n)).series(c, nc, In{a, na}, {b, nb}, algorithm); });
}

int poly_zp_gcd(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                int64_t nb, uint64_t n) {
  if (tiny::gcd({g, ng}, {a, na}, {b, nb}, n)) return POLY_OK;
  return entry(__func__, [&] { Shell(Given(n)).gcd({g, ng}, {a, na}, {b, nb}, POLY_ALG_AUTO); });
}

int poly_zp_gcd_using(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, uint64_t n, int algorithm) {
  return entry(__func__, [&] { Shell(Given(n)).gcd({g, ng}, {a, na}, {b, nb}, algorithm); });
}

int poly_zp_xgcd(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                 const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, uint64_t n) {
  if (tiny::xgcd({g, ng}, {s, ns}, {t, nt}, {a, na}, {b, nb}, n)) return POLY_OK;
  return entry(__func__, [&] {
    Shell(Given(n)).xgcd({g, ng}, {s, ns}, {t, nt}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_zp_xgcd_using(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                       const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, uint64_t n,
                       int algorithm) {
  return entry(__func__, [&] {
    Shell(Given(n)).xgcd({g, ng}, {s, ns}, {t, nt}, {a, na}, {b, nb}, algorithm);
  });
}

int poly_zp_invmod(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, uint64_t n) {
  if (tiny::invmod({c, nc}, {a, na}, {b, nb}, n)) return POLY_OK;
  return entry(__func__, [&] { Shell(Given(n)).invmod({c, nc}, {a, na}, {b, nb}, POLY_ALG_AUTO); });
}

int poly_zp_invmod_using(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, uint64_t n, int algorithm) {
  return entry(__func__, [&] { Shell(Given(n)).invmod({c, nc}, {a, na}, {b, nb}, algorithm); });
}

int poly_zp_resultant(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      uint64_t n) {
  if (tiny::resultant(r, {a, na}, {b, nb}, n)) return POLY_OK;
  return entry(__func__, [&] { Shell(Given(n)).resultant(r, {a, na}, {b, nb}, POLY_ALG_AUTO); });
}

int poly_zp_resultant_using(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* b,
                            int64_t nb, uint64_t n, int algorithm) {
  return entry(__func__, [&] { Shell(Given(n)).resultant(r, {a, na}, {b, nb}, algorithm); });
}

int poly_zp_evaluate(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x, int64_t count,
                     uint64_t n) {
  if (tiny::evaluate(y, {a, na}, {x, count}, n)) return POLY_OK;
  return entry(__func__, [&] { Shell(Given(n)).evaluate(y, {a, na}, {x, count}, POLY_ALG_AUTO); });
}

int poly_zp_evaluate_using(uint64_t* y, const uint64_t* a, int64_t na, const uint64_t* x,
                           int64_t count, uint64_t n, int algorithm) {
  return entry(__func__, [&] { Shell(Given(n)).evaluate(y, {a, na}, {x, count}, algorithm); });
}

int poly_zp_interpolate(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                        uint64_t n) {
  if (tiny::interpolate(a, {x, count}, y, n)) return POLY_OK;
  return entry(__func__, [&] { Shell(Given(n)).interpolate(a, {x, count}, y, POLY_ALG_AUTO); });
}

int poly_zp_interpolate_using(uint64_t* a, const uint64_t* x, const uint64_t* y, int64_t count,
                              uint64_t n, int algorithm) {
  return entry(__func__, [&] { Shell(Given(n)).interpolate(a, {x, count}, y, algorithm); });
}

int poly_zp_divisor_new(poly_zp_divisor** divisor, const uint64_t* b, int64_t nb, uint64_t n) {
  return entry(__func__, [&] {
    check_pointer("divisor", divisor);
    *divisor = new poly_zp_divisor(In{b, nb}, n);
  });
}

void poly_zp_divisor_free(poly_zp_divisor* divisor) { delete divisor; }

int poly_zp_divisor_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                           int64_t na, const poly_zp_divisor* divisor) {
  if (divisor != nullptr &&
      tiny::takes_dividend({a, na}, divisor->tiny.b.length, divisor->tiny.n) &&
      tiny::divrem({q, nq}, {r, nr}, {a, na}, divisor->tiny))
    return POLY_OK;
  return entry(__func__, [&] {
    shell_of(divisor).divrem({q, nq}, {r, nr}, {a, na}, *divisor->divisor);
  });
}

int poly_zp_divisor_rem(uint64_t* r, int64_t* nr, const uint64_t* a, int64_t na,
                        const poly_zp_divisor* divisor) {
  if (divisor != nullptr && tiny::remainder({r, nr}, {a, na}, divisor->tiny)) return POLY_OK;
  return entry(__func__, [&] { shell_of(divisor).remainder({r, nr}, {a, na}, *divisor->divisor); });
}

int poly_zp_divisor_mul(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* b,
                        int64_t nb, const poly_zp_divisor* divisor) {
  if (divisor != nullptr && tiny::product_modulo({c, nc}, {a, na}, {b, nb}, divisor->tiny))
    return POLY_OK;
  return entry(__func__, [&] {
    shell_of(divisor).product({c, nc}, {a, na}, {b, nb}, *divisor->divisor);
  });
}

int poly_zp_divisor_pow(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, const uint64_t* e,
                        int64_t elimbs, const poly_zp_divisor* divisor) {
  if (divisor != nullptr && tiny::power_modulo({c, nc}, {a, na}, {e, elimbs}, divisor->tiny))
    return POLY_OK;
  return entry(__func__, [&] {
    shell_of(divisor).power({c, nc}, {a, na}, {e, elimbs}, *divisor->divisor);
  });
}

int poly_zp_taylor_shift(uint64_t* c, const uint64_t* a, int64_t na, uint64_t shift, uint64_t n) {
  if (tiny::shift(c, {a, na}, shift, n)) return POLY_OK;
  return entry(__func__, [&] { Shell(Given(n)).shift(c, {a, na}, &shift, POLY_ALG_AUTO); });
}

int poly_zp_taylor_shift_using(uint64_t* c, const uint64_t* a, int64_t na, uint64_t shift,
                               uint64_t n, int algorithm) {
  return entry(__func__, [&] { Shell(Given(n)).shift(c, {a, na}, &shift, algorithm); });
}
