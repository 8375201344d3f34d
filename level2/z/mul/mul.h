// Products over the integers. Each algorithm estimates its time, in picoseconds.
#pragma once

#include "level2/z/mul/primes.h"
#include "libpoly/base.h"

namespace libpoly::z {

// A window that is not empty, of operands that the result does not overlap; the longer is a.
struct Product : Sizes {
  Product(View x, View y, int64_t first, int64_t count);

  // The whole of it, for operands that are measured.
  Product(View x, const Measure& of_x, View y, const Measure& of_y);

  View a, b;
  Measure a_measure, b_measure;

 private:
  void put_longer_first();  // and notes their bits
  void find_unreached_bits();
};

void multiply(const Writer& c, const Product& product, poly_algorithm algorithm = POLY_ALG_AUTO);
double multiply_cost(const Product& product);

// Fills `count` coefficients from `first` on, for any operands that c does not overlap.
void multiply(mpz_ptr c, int64_t first, int64_t count, View a, View b,
              poly_algorithm algorithm = POLY_ALG_AUTO);

Integers product_of(View a, View b);

// A window that is not empty, if the coefficients are short enough for a way through words.
bool multiply_words(mpz_ptr c, int64_t first, int64_t count, View a, View b);

// The whole product, if the operands are very short and small. It needs no FloatGuard, throws
// nothing, and lets c overlap them.
bool multiply_tiny(mpz_ptr c, const Mpz* a, int64_t na, const Mpz* b, int64_t nb);

// A window that is not empty, if its terms are so few or so short that no other way gains.
bool multiply_few(mpz_ptr c, int64_t first, int64_t count, View a, View b);

// A window that is not empty, if the operands have factors x^k, are polynomials in x^k, or have few
// terms that fit words. They have no leading zeros.
bool multiply_if_structured(mpz_ptr c, int64_t first, int64_t count, View a, View b);

// Term by term on GMP, skipping zeros.
void plain_multiply(const Writer& c, const Product& product);
double plain_cost(const Product& product);

// Term by term in vectors. The cost is infinite where the kernel's sums would overflow.
void digit_multiply(const Writer& c, const Reader& a, const Reader& b, const Sizes& sizes);
double digit_cost(const Sizes& sizes);

void karatsuba_multiply(const Writer& c, const Product& product);
double karatsuba_cost(const Sizes& sizes);

// One product of integers, with Toom and Cook's on top of it unless `ways` is 1.
void kronecker_multiply(const Writer& c, const Product& product, int ways);
double kronecker_cost(const Product& product, int ways);
bool kronecker_has_threads(const Product& product);  // with one way, as it has by transforms

// Multiplies the coefficients that stand far above the others apart, if that takes under `cost`.
bool multiply_if_uneven(const Writer& c, const Product& product, double cost);

inline double term_cost(const Sizes& sizes) {
  return integer_product_cost(static_cast<double>(limbs_for(sizes.a_bits)),
                              static_cast<double>(limbs_for(sizes.b_bits)));
}

}  // namespace libpoly::z
