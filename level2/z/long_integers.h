// Products of integers that may be huge. Each function stands in for GMP's of the same name, and
// takes the library's transforms where they are faster. It then uses threads, and may throw for an
// interrupt or a lack of memory, which leaves some valid integer in c.
//
// As with GMP, the caller has made sure of the room for the result, and c may be an operand.
#pragma once

#include <gmp.h>

#include <cstdint>
#include <cstdlib>

namespace libpoly::z {

// With a shorter factor, GMP is faster on any processor.
constexpr int64_t least_transformed_limbs = 80;

inline bool are_long(mpz_srcptr x, mpz_srcptr y) {
  return std::abs(x->_mp_size) >= least_transformed_limbs &&
         std::abs(y->_mp_size) >= least_transformed_limbs;
}

// These two are for factors that are long. The second adds `sign` times the product.
void mul_long(mpz_ptr c, mpz_srcptr x, mpz_srcptr y);
void addmul_long(mpz_ptr c, mpz_srcptr x, mpz_srcptr y, int sign);

inline void mul(mpz_ptr c, mpz_srcptr x, mpz_srcptr y) {
  if (are_long(x, y)) mul_long(c, x, y);
  else mpz_mul(c, x, y);
}

inline void addmul(mpz_ptr c, mpz_srcptr x, mpz_srcptr y) {
  if (are_long(x, y)) addmul_long(c, x, y, 1);
  else mpz_addmul(c, x, y);
}

inline void submul(mpz_ptr c, mpz_srcptr x, mpz_srcptr y) {
  if (are_long(x, y)) addmul_long(c, x, y, -1);
  else mpz_submul(c, x, y);
}

void pow_ui(mpz_ptr c, mpz_srcptr x, uint64_t e);

// As mpn_mul, for na >= nb >= 1 and a c that overlaps neither.
void mul_limbs(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb);

// Estimates in picoseconds: for GMP's own product, and for that of this file.
double gmp_product_cost(double x_limbs, double y_limbs);
double integer_product_cost(double x_limbs, double y_limbs);

}  // namespace libpoly::z
