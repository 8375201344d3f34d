// The exported powers, many-fold and wrapped products, decompositions and sequences modulo a number
// of many limbs.
#include "api/algebra.h"
#include "api/arguments/zn_ring.h"
#include "libpoly/products.h"
#include "libpoly/sequences.h"
#include "libpoly/zn.h"
#include "libpoly/zn_gcd.h"
#include "runtime/recent.h"

using namespace libpoly;
using namespace libpoly::ring;

using zn::Given;

struct poly_zn_multiplier : MultiplierHandle<Given> {
  using MultiplierHandle::MultiplierHandle;
};

namespace {

// The test takes far longer than the decomposition of a short polynomial, so its verdict is kept.
struct Primality {
  explicit Primality(const zn::LongModulus& modulus) : n(modulus.n(), modulus.n() + modulus.limbs) {
    const z::Mpz value = modulus.view();
    z::require_room(256, modulus.bits);
    is_prime = mpz_probab_prime_p(&value, 24) != 0;
  }

  std::vector<uint64_t> n;
  bool is_prime;
};

void check_prime(const zn::LongModulus& modulus) {
  const auto fits = [&](const Primality& known) {
    return std::ranges::equal(known.n, modulus.words());
  };
  if (!Recent<Primality, 4>::find(fits, modulus)->is_prime) fail(POLY_EINVAL, "n is not a prime");
}

}  // namespace

int poly_zn_derivative(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs) {
  return entry(__func__, [&] { AlgebraShell(Given(n, limbs)).derivative(c, {a, na}); });
}

int poly_zn_pow(uint64_t* c, const uint64_t* a, int64_t na, int64_t e, const uint64_t* n,
                int64_t limbs) {
  return entry(__func__, [&] { AlgebraShell(Given(n, limbs)).power(c, {a, na}, e); });
}

int poly_zn_mulmid(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, int64_t first, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    AlgebraShell(Given(n, limbs)).middle_product(c, nc, {a, na}, {b, nb}, first);
  });
}

int poly_zn_product(uint64_t* c, const uint64_t* factors, const int64_t* lengths, int64_t count,
                    const uint64_t* n, int64_t limbs) {
  return entry(__func__,
               [&] { AlgebraShell(Given(n, limbs)).product(c, factors, lengths, count); });
}

int poly_zn_from_roots(uint64_t* c, const uint64_t* x, int64_t count, const uint64_t* n,
                       int64_t limbs) {
  return entry(__func__, [&] { AlgebraShell(Given(n, limbs)).from_roots(c, {x, count}); });
}

int poly_zn_mul_cyclic(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                       int64_t nb, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    AlgebraShell(Given(n, limbs)).wrapped_product(c, nc, {a, na}, {b, nb}, Wrap::cyclic);
  });
}

int poly_zn_mul_negacyclic(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                           const uint64_t* b, int64_t nb, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    AlgebraShell(Given(n, limbs)).wrapped_product(c, nc, {a, na}, {b, nb}, Wrap::negacyclic);
  });
}

int poly_zn_multiplier_new(poly_zn_multiplier** multiplier, int64_t nc, const uint64_t* b,
                           int64_t nb, int negacyclic, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    check_pointer("multiplier", multiplier);
    *multiplier = new poly_zn_multiplier(nc, {b, nb}, negacyclic, n, limbs);
  });
}

void poly_zn_multiplier_free(poly_zn_multiplier* multiplier) { delete multiplier; }

int poly_zn_multiplier_mul(uint64_t* c, const uint64_t* a, int64_t na,
                           const poly_zn_multiplier* multiplier) {
  return entry(__func__, [&] {
    check_pointer("multiplier", multiplier);
    AlgebraShell(multiplier->given).wrapped_product(c, {a, na}, multiplier->multiplier);
  });
}

int poly_zn_divexact(uint64_t* q, int64_t* nq, const uint64_t* a, int64_t na, const uint64_t* b,
                     int64_t nb, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    AlgebraShell(Given(n, limbs)).divexact({q, nq}, {a, na}, {b, nb});
  });
}

int poly_zn_divisible(int* divisible, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    AlgebraShell(Given(n, limbs)).divisible(divisible, {a, na}, {b, nb});
  });
}

int poly_zn_gcd_cofactors(uint64_t* g, int64_t* ng, uint64_t* u, int64_t* nu, uint64_t* v,
                          int64_t* nv, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                          const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    AlgebraShell(Given(n, limbs)).gcd_cofactors({g, ng}, {u, nu}, {v, nv}, {a, na}, {b, nb});
  });
}

int poly_zn_discriminant(uint64_t* r, const uint64_t* a, int64_t na, const uint64_t* n,
                         int64_t limbs) {
  return entry(__func__, [&] { AlgebraShell(Given(n, limbs)).discriminant(r, {a, na}); });
}

int poly_zn_squarefree(uint64_t* lead, uint64_t* factors, int64_t* lengths, int64_t* multiplicities,
                       int64_t* count, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs) {
  return entry(__func__, [&] {
    const Given given(n, limbs);
    check_prime(given.modulus);
    AlgebraShell(given).squarefree(lead, factors, lengths, multiplicities, count, {a, na});
  });
}

int poly_zn_sequence_minpoly(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na,
                             const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    AlgebraShell(Given(n, limbs)).minimal_polynomial({c, nc}, {a, na});
  });
}

int poly_zn_series_div_coefficient(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b,
                                   int64_t nb, const uint64_t* e, int64_t elimbs, const uint64_t* n,
                                   int64_t limbs) {
  return entry(__func__, [&] {
    AlgebraShell(Given(n, limbs)).far_coefficient(c, {a, na}, {b, nb}, {e, elimbs});
  });
}
