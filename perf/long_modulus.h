// A prime of many limbs, and polynomials modulo it, for both sides of a benchmark.
#pragma once

#include "perf/integers.h"
// These need GMP's header first.
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>

struct LongPrime {
  explicit LongPrime(int64_t bits) : limbs((bits + 63) / 64) {
    n = random_source().get_z_bits(bits - 2) + (mpz_class(1) << (bits - 1));
    mpz_nextprime(n.get_mpz_t(), n.get_mpz_t());
    words = flat({n});
    FlintPoly constant({n});
    fmpz_mod_ctx_init(context, constant.get()->coeffs);
  }
  ~LongPrime() { fmpz_mod_ctx_clear(context); }
  LongPrime(const LongPrime&) = delete;
  LongPrime& operator=(const LongPrime&) = delete;

  [[nodiscard]] Words flat(const Numbers& a) const {
    Words result(a.size() * limbs);
    for (size_t i = 0; i < a.size(); ++i)
      mpz_export(&result[i * limbs], nullptr, -1, sizeof(uint64_t), 0, 0, a[i].get_mpz_t());
    return result;
  }

  [[nodiscard]] Words random(int64_t count) const {
    Numbers a(count);
    for (mpz_class& x : a) x = random_source().get_z_range(n);
    return flat(a);
  }

  mpz_class n;
  int64_t limbs;
  Words words;
  fmpz_mod_ctx_t context;
};

class FlintModPoly {
 public:
  explicit FlintModPoly(const LongPrime& prime, const Words& a = {}) : prime_(prime) {
    const int64_t length = std::ssize(a) / prime.limbs;
    fmpz_mod_poly_init2(poly_, length, prime.context);
    for (int64_t i = 0; i < length; ++i)
      fmpz_set_ui_array(poly_->coeffs + i, &a[i * prime.limbs], prime.limbs);
    _fmpz_mod_poly_set_length(poly_, length);
    _fmpz_mod_poly_normalise(poly_);
  }
  ~FlintModPoly() { fmpz_mod_poly_clear(poly_, prime_.context); }
  FlintModPoly(const FlintModPoly&) = delete;
  FlintModPoly& operator=(const FlintModPoly&) = delete;

  fmpz_mod_poly_struct* get() { return poly_; }

  void require_same(const Words& ours) {
    require_agreement(
        fmpz_mod_poly_equal(poly_, FlintModPoly(prime_, ours).get(), prime_.context) != 0, "FLINT");
  }

 private:
  const LongPrime& prime_;
  fmpz_mod_poly_t poly_;
};
