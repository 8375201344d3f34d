// Big integers for both sides of a benchmark.
#pragma once

#include <gmpxx.h>
// FLINT declares its functions on mpz_t only if GMP's header comes first.
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>

#include "perf/harness.h"

using Numbers = std::vector<mpz_class>;

inline mpz_ptr raw(Numbers& a) { return a[0].get_mpz_t(); }

inline gmp_randclass& random_source() {
  static gmp_randclass source(gmp_randinit_default);
  return source;
}

// Uniform in size under 2^bits, of either sign, and not 0 at the top.
inline Numbers random_numbers(int64_t count, int64_t bits) {
  Numbers a(count);
  for (mpz_class& x : a) {
    x = random_source().get_z_bits(bits);
    if (random_source().get_z_bits(1) == 0) x = -x;
  }
  if (a.back() == 0) a.back() = 1;
  return a;
}

class FlintPoly {
 public:
  explicit FlintPoly(const Numbers& a = {}) {
    fmpz_poly_init2(poly_, std::ssize(a));
    for (size_t i = 0; i < a.size(); ++i) fmpz_set_mpz(poly_->coeffs + i, a[i].get_mpz_t());
    _fmpz_poly_set_length(poly_, std::ssize(a));
    _fmpz_poly_normalise(poly_);
  }
  ~FlintPoly() { fmpz_poly_clear(poly_); }
  FlintPoly(const FlintPoly&) = delete;
  FlintPoly& operator=(const FlintPoly&) = delete;

  fmpz_poly_struct* get() { return poly_; }

  void require_same(const Numbers& ours) {
    require_agreement(fmpz_poly_equal(poly_, FlintPoly(ours).get()) != 0, "FLINT");
  }

 private:
  fmpz_poly_t poly_;
};
