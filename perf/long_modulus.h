// A prime of many limbs, and polynomials modulo it, for both sides of a benchmark.
#pragma once

#include "perf/integers.h"
// These need GMP's header first.
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>

inline mpz_class random_prime(int64_t bits) {
  mpz_class p = random_source().get_z_bits(bits - 2) + (mpz_class(1) << (bits - 1));
  mpz_nextprime(p.get_mpz_t(), p.get_mpz_t());
  return p;
}

struct LongPrime {
  explicit LongPrime(mpz_class p)
      : n(std::move(p)), limbs(static_cast<int64_t>(mpz_size(n.get_mpz_t()))) {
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

  Words words() {
    Words result(poly_->length * prime_.limbs);
    for (int64_t i = 0; i < poly_->length; ++i)
      fmpz_get_ui_array(&result[i * prime_.limbs], prime_.limbs, poly_->coeffs + i);
    return result;
  }

 private:
  const LongPrime& prime_;
  fmpz_mod_poly_t poly_;
};
