// The exported powers, many-fold and wrapped products, decompositions and sequences modulo a word.
#include "api/algebra.h"
#include "api/arguments/zp_ring.h"
#include "api/zp_tiny.h"
#include "level1/modular/primes.h"
#include "level2/zp/scalar/algebra.h"
#include "libpoly/products.h"
#include "libpoly/sequences.h"
#include "libpoly/zp.h"
#include "libpoly/zp_gcd.h"

using namespace libpoly;
using namespace libpoly::ring;

using zp::Given;
using zp::tiny::takes;
namespace scalar = zp::scalar;

struct poly_zp_multiplier : MultiplierHandle<Given> {
  using MultiplierHandle::MultiplierHandle;
};

namespace {

bool tiny_wrapped_product(uint64_t* c, int64_t nc, scalar::View a, scalar::View b, bool negacyclic,
                          uint64_t n) {
  if (c == nullptr || nc > 16 || !takes(a, n, nc) || !takes(b, n, nc)) return false;
  scalar::multiply_wrapped(c, nc, a, b, negacyclic, n);
  return true;
}

bool tiny_exact_quotient(uint64_t* q, int64_t* nq, scalar::View a, scalar::View b, uint64_t n) {
  constexpr int64_t most = 24;
  if (q == nullptr || nq == nullptr || !takes(a, n, most) || !takes(b, n, a.length) ||
      a.lead() == 0 || b.lead() == 0)
    return false;
  const scalar::Divisor divisor{b, scalar::inverse(b.lead(), n), n};
  if (divisor.lead_inverse == 0) return false;
  uint64_t quotient[most], rest[most];
  divisor.divide(quotient, rest, a);
  if (scalar::View{rest, b.degree()}.trimmed().length > 0) return false;
  *nq = std::copy_n(quotient, a.length - b.degree(), q) - q;
  return true;
}

}  // namespace

int poly_zp_derivative(uint64_t* c, const uint64_t* a, int64_t na, uint64_t n) {
  if (c != nullptr && takes({a, na}, n, 32)) {
    scalar::derivative(c, {a, na}, n);
    return POLY_OK;
  }
  return entry(__func__, [&] { AlgebraShell(Given(n)).derivative(c, {a, na}); });
}

int poly_zp_pow(uint64_t* c, const uint64_t* a, int64_t na, int64_t e, uint64_t n) {
  if (c != nullptr && e > 0 && e < 32 && takes({a, na}, n, 1 + 31 / e)) {
    scalar::power(c, {a, na}, e, n);
    return POLY_OK;
  }
  return entry(__func__, [&] { AlgebraShell(Given(n)).power(c, {a, na}, e); });
}

int poly_zp_product(uint64_t* c, const uint64_t* factors, const int64_t* lengths, int64_t count,
                    uint64_t n) {
  return entry(__func__, [&] { AlgebraShell(Given(n)).product(c, factors, lengths, count); });
}

int poly_zp_from_roots(uint64_t* c, const uint64_t* x, int64_t count, uint64_t n) {
  if (c != nullptr && takes({x, count}, n, 24)) {
    scalar::from_roots(c, {x, count}, n);
    return POLY_OK;
  }
  return entry(__func__, [&] { AlgebraShell(Given(n)).from_roots(c, {x, count}); });
}

int poly_zp_mul_cyclic(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                       int64_t nb, uint64_t n) {
  if (tiny_wrapped_product(c, nc, {a, na}, {b, nb}, false, n)) return POLY_OK;
  return entry(__func__, [&] {
    AlgebraShell(Given(n)).wrapped_product(c, nc, {a, na}, {b, nb}, Wrap::cyclic);
  });
}

int poly_zp_mul_negacyclic(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                           const uint64_t* b, int64_t nb, uint64_t n) {
  if (tiny_wrapped_product(c, nc, {a, na}, {b, nb}, true, n)) return POLY_OK;
  return entry(__func__, [&] {
    AlgebraShell(Given(n)).wrapped_product(c, nc, {a, na}, {b, nb}, Wrap::negacyclic);
  });
}

int poly_zp_multiplier_new(poly_zp_multiplier** multiplier, int64_t nc, const uint64_t* b,
                           int64_t nb, int negacyclic, uint64_t n) {
  return entry(__func__, [&] {
    check_pointer("multiplier", multiplier);
    *multiplier = new poly_zp_multiplier(nc, {b, nb}, negacyclic, n);
  });
}

void poly_zp_multiplier_free(poly_zp_multiplier* multiplier) { delete multiplier; }

int poly_zp_multiplier_mul(uint64_t* c, const uint64_t* a, int64_t na,
                           const poly_zp_multiplier* multiplier) {
  return entry(__func__, [&] {
    check_pointer("multiplier", multiplier);
    AlgebraShell(multiplier->given).wrapped_product(c, {a, na}, multiplier->multiplier);
  });
}

int poly_zp_divexact(uint64_t* q, int64_t* nq, const uint64_t* a, int64_t na, const uint64_t* b,
                     int64_t nb, uint64_t n) {
  if (tiny_exact_quotient(q, nq, {a, na}, {b, nb}, n)) return POLY_OK;
  return entry(__func__, [&] { AlgebraShell(Given(n)).divexact({q, nq}, {a, na}, {b, nb}); });
}

int poly_zp_divisible(int* divisible, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      uint64_t n) {
  return entry(__func__, [&] { AlgebraShell(Given(n)).divisible(divisible, {a, na}, {b, nb}); });
}

int poly_zp_gcd_cofactors(uint64_t* g, int64_t* ng, uint64_t* u, int64_t* nu, uint64_t* v,
                          int64_t* nv, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                          uint64_t n) {
  return entry(__func__, [&] {
    AlgebraShell(Given(n)).gcd_cofactors({g, ng}, {u, nu}, {v, nv}, {a, na}, {b, nb});
  });
}

int poly_zp_discriminant(uint64_t* r, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] { AlgebraShell(Given(n)).discriminant(r, {a, na}); });
}

int poly_zp_squarefree(uint64_t* lead, uint64_t* factors, int64_t* lengths, int64_t* multiplicities,
                       int64_t* count, const uint64_t* a, int64_t na, uint64_t p) {
  return entry(__func__, [&] {
    if (!is_prime(p)) fail(POLY_EINVAL, "p is %" PRIu64 ", not a prime", p);
    AlgebraShell(Given(p)).squarefree(lead, factors, lengths, multiplicities, count, {a, na});
  });
}

int poly_zp_sequence_minpoly(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] { AlgebraShell(Given(n)).minimal_polynomial({c, nc}, {a, na}); });
}

int poly_zp_series_div_coefficient(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b,
                                   int64_t nb, const uint64_t* e, int64_t elimbs, uint64_t n) {
  if (c != nullptr && e != nullptr && elimbs == 1 && takes({a, na}, n, 20) &&
      takes({b, nb}, n, 20) && scalar::far_coefficient(c, {a, na}, {b, nb}, *e, n))
    return POLY_OK;
  return entry(__func__, [&] {
    AlgebraShell(Given(n)).far_coefficient(c, {a, na}, {b, nb}, {e, elimbs});
  });
}
