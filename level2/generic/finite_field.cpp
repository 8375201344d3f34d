#include "level2/generic/finite_field.h"

#include "level2/z/basic.h"
#include "runtime/assert.h"

namespace libpoly::ring {

FiniteField::FiniteField(const Ring& its_ring)
    : ring(its_ring),
      characteristic(z::view_of(ring.characteristic.data(), std::ssize(ring.characteristic))),
      degree(ring.width / std::ssize(ring.characteristic)),
      order(z::power(characteristic, degree)) {
  POLY_ASSERT(mpz_probab_prime_p(&characteristic, 1) != 0);
}

void FiniteField::power(Poly c, Poly a, const z::Mpz& e) const {
  POLY_ASSERT(c.length == a.length && mpz_sgn(&e) >= 0);
  if (z::is_zero(e)) {
    for (int64_t i = 0; i < c.length; ++i) c.from(i).first(1).set_one();
    return;
  }
  const Buffer base(ring, a.length);
  c.take(base.take(a));
  Pace pace;
  for (int64_t bit = z::bits_of(e) - 2; bit >= 0; --bit) {
    pace.spend(c.length * ring.width * ring.width);
    ring.mul(c.data, c.data, c.data, c.length);
    if (mpz_tstbit(&e, bit) != 0) ring.mul(c.data, c.data, base.data, c.length);
  }
}

void FiniteField::frobenius(Poly c, Poly a, int64_t k) const {
  power(c, a, z::power(characteristic, (k % degree + degree) % degree));
}

// Numbers of p's length are drawn until one is under p, as at least half of them are.
void FiniteField::random(Poly c, std::mt19937_64& generator) const {
  const std::span<const uint64_t> p = ring.characteristic;
  const int64_t limbs = std::ssize(p);
  for (uint64_t* x = c.data; x != c[c.length]; x += limbs) {
    do {
      std::generate_n(x, limbs, std::ref(generator));
      x[limbs - 1] >>= std::countl_zero(p.back());
    } while (mpn_cmp(x, p.data(), limbs) >= 0);
  }
}

}  // namespace libpoly::ring
