// The exported arithmetic modulo triangular sets.
#include "api/arguments/ts.h"

#include "api/generic.h"
#include "level2/generic/mul/power.h"

using namespace libpoly;
using namespace libpoly::ts;

namespace {

void multiply(uint64_t* c, const uint64_t* a, const uint64_t* b, const Given& given,
              int algorithm) {
  check_algorithm(
      algorithm, {POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON, POLY_ALG_EVALUATION, POLY_ALG_DEFORMATION});
  const auto chosen = static_cast<poly_algorithm>(algorithm);
  const Poly x = given.operand("a", a), y = given.operand("b", b);
  if ((chosen == POLY_ALG_EVALUATION || chosen == POLY_ALG_DEFORMATION) &&
      given.tower.evaluation(chosen) == nullptr) {
    if (!given.tower.univariate)
      fail(POLY_EINVAL, "algorithm is %d, which needs a set of univariate polynomials", algorithm);
    fail(POLY_ENOROOT, chosen == POLY_ALG_EVALUATION
                           ? "a polynomial of the set does not split into distinct roots"
                           : "a polynomial of the set has a degree over p");
  }
  given.write_element(
      "c", c, [&](Poly to) { given.tower.multiply_elements(to.data, x.data, y.data, chosen); });
}

}  // namespace

int poly_ts_normal_form(uint64_t* r, const uint64_t* a, const int64_t* adims, const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    const GivenDims dims("adims", adims, given.tower.level);
    check_residues("a", a, dims.size, given.tower.modulus().n);
    given.write_element("r", r, [&](Poly to) {
      if (dims.size == 0) to.clear();
      else given.tower.normal_form(to.data, a, adims);
    });
  });
}

int poly_ts_mul(uint64_t* c, const uint64_t* a, const uint64_t* b, const poly_ts* ts) {
  return entry(__func__, [&] { multiply(c, a, b, Given(ts), POLY_ALG_AUTO); });
}

int poly_ts_mul_using(uint64_t* c, const uint64_t* a, const uint64_t* b, const poly_ts* ts,
                      int algorithm) {
  return entry(__func__, [&] { multiply(c, a, b, Given(ts), algorithm); });
}

int poly_ts_pow(uint64_t* c, const uint64_t* a, const uint64_t* e, int64_t elimbs,
                const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    const Poly base = given.operand("a", a);
    check_length("elimbs", elimbs);
    check_pointer("e", e, elimbs);
    const ring::Exponent exponent({e, static_cast<size_t>(elimbs)});
    const auto product = [&](Poly room, Poly x, Poly y) {
      given.tower.multiply_elements(room.data, x.data, y.data);
      return room;
    };
    given.write_element("c", c, [&](Poly to) {
      ring::power(given.tower, to, base, exponent, exponent.best_window(), product);
    });
  });
}

int poly_ts_inv(uint64_t* c, const uint64_t* a, const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    if (given.operand("a", a).trimmed().empty()) fail(POLY_EDIVZERO, "a is 0");
    given.write_element("c", c, [&](Poly to) { given.tower.invert(to.data, a); });
  });
}

int poly_ts_poly_mul(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                     const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    const Poly x = given.operand("a", a, "na", na), y = given.operand("b", b, "nb", nb);
    if (na == 0 || nb == 0) return;
    check_pointer("c", c);
    const ring::Buffer product(given.tower, na + nb - 1);
    ring::multiply(given.ring, product, x, y);
    Given::write(c, product);
  });
}

int poly_ts_divrem(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                   int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts) {
  return entry(__func__, [&] {
    ring::Shell(Given(ts)).divrem({q, nq}, {r, nr}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_ts_divrem_using(uint64_t* q, int64_t* nq, uint64_t* r, int64_t* nr, const uint64_t* a,
                         int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts,
                         int algorithm) {
  return entry(__func__, [&] {
    ring::Shell(Given(ts)).divrem({q, nq}, {r, nr}, {a, na}, {b, nb}, algorithm);
  });
}

int poly_ts_gcd(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                int64_t nb, const poly_ts* ts) {
  return entry(__func__, [&] {
    ring::Shell(Given(ts)).gcd({g, ng}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_ts_gcd_using(uint64_t* g, int64_t* ng, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, const poly_ts* ts, int algorithm) {
  return entry(__func__, [&] { ring::Shell(Given(ts)).gcd({g, ng}, {a, na}, {b, nb}, algorithm); });
}

int poly_ts_xgcd(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                 const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb, const poly_ts* ts) {
  return entry(__func__, [&] {
    ring::Shell(Given(ts)).xgcd({g, ng}, {s, ns}, {t, nt}, {a, na}, {b, nb}, POLY_ALG_AUTO);
  });
}

int poly_ts_xgcd_using(uint64_t* g, int64_t* ng, uint64_t* s, int64_t* ns, uint64_t* t, int64_t* nt,
                       const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                       const poly_ts* ts, int algorithm) {
  return entry(__func__, [&] {
    ring::Shell(Given(ts)).xgcd({g, ng}, {s, ns}, {t, nt}, {a, na}, {b, nb}, algorithm);
  });
}
