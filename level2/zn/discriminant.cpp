// Problem. For a of degree d with the leading coefficient l, the discriminant is (-1)^(d (d - 1) /
// 2) R / l, where R is the resultant of a and a' as polynomials of the degrees d and d - 1. Modulo
// n, the degree of a' may be lower, and l may have no inverse.
//
// Method. Each degree that a' lacks puts a factor l into R. If l is a zero divisor, not even such a
// factor may be cancelled: R is then found modulo n l, and divided as an integer.
#include "level2/zn/discriminant.h"

#include "level2/generic/factor_found.h"
#include "level2/generic/mul/product.h"
#include "level2/series/calculus.h"
#include "level2/zn/resultant.h"
#include "level2/zn/ring.h"
#include "level2/zp/ring.h"
#include "runtime/error.h"

namespace libpoly::zn {
namespace {

using ring::Buffer;
using ring::Poly;

// Writes R.
void resultant_with_slope(const ring::Ring& ring, uint64_t* value, Poly a) {
  const Buffer slope(ring, a.degree()), power(ring, 1);
  series::derivative(ring, slope, a);
  resultant(ring, value, a, slope.trimmed(), POLY_ALG_AUTO);
  ring::plain_power(ring, power, a.from(a.degree()), slope.length - slope.trimmed().length);
  ring.mul(value, value, power.data, 1);
}

bool try_to_invert(const ring::Ring& ring, uint64_t* c, const uint64_t* x) {
  try {
    ring.invert(c, x);
    return true;
  } catch (const Error& error) {
    if (error.status != POLY_ENOTUNIT) throw;
    ring::FactorFound::withdraw();
    return false;
  }
}

// R / l, where the `wide` ring is modulo n l.
void quotient_in(const ring::Ring& wide, Poly value, Poly a) {
  const Buffer lifted(wide, a.length), multiple(wide, 1);
  lifted.clear();
  for (int64_t i = 0; i < a.length; ++i) std::copy_n(a[i], a.width, lifted[i]);
  resultant_with_slope(wide, multiple.data, lifted);
  const z::Mpz top = z::view_of(multiple.data, wide.width), lead = z::view_of(a.lead(), a.width);
  z::Integer quotient;
  mpz_divexact(&quotient, &top, &lead);
  value.clear();
  std::copy_n(quotient._mp_d, z::limbs_of(quotient), value.data);
}

void quotient_by_lifting(const ring::Ring& ring, Poly value, Poly a) {
  const z::Integer multiple = z::Integer(z::view_of(ring.characteristic.data(), ring.width)) *
                              z::view_of(a.lead(), ring.width);
  if (z::limbs_of(multiple) == 1) quotient_in(zp::Ring(Modulus(*multiple._mp_d)), value, a);
  else quotient_in(Ring(LongModulus(multiple._mp_d, z::limbs_of(multiple))), value, a);
}

}  // namespace

void discriminant(const ring::Ring& ring, uint64_t* value, Poly a) {
  const Poly result{value, 1, ring.width};
  if (a.length <= 1) return result.clear();
  const Buffer inverse(ring, 1);
  if (try_to_invert(ring, inverse.data, a.lead())) {
    resultant_with_slope(ring, value, a);
    ring.mul(value, value, inverse.data, 1);
  } else {
    quotient_by_lifting(ring, result, a);
  }
  if (a.degree() % 4 >= 2) ring.neg(value, value, 1);
}

}  // namespace libpoly::zn
