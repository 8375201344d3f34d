// Products by transforms: which primes, what size, and in what manner.
#pragma once

#include "kernels/kernels.h"
#include "level1/crt/basis.h"
#include "libpoly/base.h"

namespace libpoly::zp {

struct FftPlan {
  enum Manner {
    whole,    // one transform, truncated if the product is shorter
    wrapped,  // one that is a little too short, and a small product for what wraps round
    sliced    // many along a long operand
  };

  // How what wraps round is multiplied. The plain way needs no basis but the plan's.
  enum Overflow { any_overflow, plain_overflow };

  double cost;  // infinite if there is no plan
  Manner manner;
  int log_size;
  BasisChoice basis;
  Overflow overflow = any_overflow;
};

// The cheapest plan for a trimmed product, by POLY_ALG_FFT, POLY_ALG_CRT or either.
FftPlan plan_fft(const Product& product, uint64_t n, poly_algorithm algorithm,
                 FftPlan::Overflow overflow = FftPlan::any_overflow);

// Unless it is sliced, c may overlap the operands.
void fft_multiply(const Product& product, const Basis& basis, const FftPlan& plan);

inline void fft_multiply(const Product& product, const Modulus& modulus, const FftPlan& plan) {
  fft_multiply(product, *Basis::find(plan.basis, modulus, plan.log_size), plan);
}

}  // namespace libpoly::zp
