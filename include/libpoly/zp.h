/* Arithmetic modulo a word. Part of <libpoly.h>.
 *
 * The modulus n is any word from 2 up, prime or not, and coefficients are words in [0, n).
 *
 * Statuses: POLY_ERANGE if a coefficient is not under the modulus.
 */
#ifndef POLY_ZP_H
#define POLY_ZP_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Level 1: arrays of len residues ---- */

/* For each i, c[i] is a[i] + b[i], a[i] - b[i], -a[i] or a[i] b[i].
   Room: len words. Statuses: the usual. Cost: O(len). */
int poly_zp_vec_add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n);
int poly_zp_vec_sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n);
int poly_zp_vec_neg(uint64_t* c, const uint64_t* a, int64_t len, uint64_t n);
int poly_zp_vec_mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n);

/* For each i, c[i] is s a[i].
   Room: len words. Statuses: POLY_ERANGE if s is not under n. Cost: O(len). */
int poly_zp_vec_scale(uint64_t* c, const uint64_t* a, int64_t len, uint64_t s, uint64_t n);

/* The sum of all a[i] b[i].
   Room: one word. Statuses: the usual. Cost: O(len). */
int poly_zp_vec_dot(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n);

/* For each i, c[i] is the residue of a[i] in [0, n). Here a may hold any words.
   Room: len words. Statuses: the usual, but never POLY_ERANGE. Cost: O(len). */
int poly_zp_vec_reduce_u64(uint64_t* c, const uint64_t* a, int64_t len, uint64_t n);
int poly_zp_vec_reduce_i64(uint64_t* c, const int64_t* a, int64_t len, uint64_t n);

/* ---- Level 1: transforms modulo a prime p ---- */

/* A root of unity of order exactly n >= 1. It is g^((p - 1)/n), for the least g >= 1 that gives
   one. Among the orders that are powers of two, each root is the square of the next.
   Room: one word.
   Statuses: POLY_ENOROOT unless p is a prime and n divides p - 1.
   Cost: factoring n, and a few powers modulo p. */
int poly_zp_root_of_unity(uint64_t* root, int64_t n, uint64_t p);

/* The `count` largest primes of exactly `bits` bits that have a root of unity of the given order,
   in descending order. `bits` is from 2 to 64.
   Room: count words.
   Statuses: POLY_ENOROOT if there are fewer such primes.
   Cost: O(count bits) primality tests, as a rule. */
int poly_zp_fft_primes(uint64_t* primes, int64_t count, int bits, int64_t order);

/* The Fourier transform in place, and its inverse, which includes the factor 1/n. The length n is a
   power of two. x[k] becomes the value of the polynomial x at w^k, where w is the root of order n
   that poly_zp_root_of_unity gives.
   Room: the n words of x.
   Statuses: POLY_ENOROOT unless p is a prime and n divides p - 1; POLY_EINVAL if n is neither 0 nor
   a power of two.
   Cost: O(n log n). */
int poly_zp_fft(uint64_t* x, int64_t n, uint64_t p);
int poly_zp_ifft(uint64_t* x, int64_t n, uint64_t p);

/* As poly_zp_fft and poly_zp_ifft, but faster, since the values are not put in order: that at w^k
   stands at the index that is k with its log2(n) bits reversed. To multiply, take poly_zp_vec_mul
   of two transforms and invert it. */
int poly_zp_fft_bitrev(uint64_t* x, int64_t n, uint64_t p);
int poly_zp_ifft_bitrev(uint64_t* x, int64_t n, uint64_t p);

/* The truncated Fourier transform. It gives the first ny of the values that poly_zp_fft_bitrev
   would give for a, if a were padded with zeros to a power of two from ny up.
   Room: ny words.
   Statuses: POLY_EINVAL if na > ny; POLY_ENOROOT unless p is a prime and the least power of two
   from ny up divides p - 1.
   Cost: O(ny log ny). */
int poly_zp_tft(uint64_t* y, int64_t ny, const uint64_t* a, int64_t na, uint64_t p);

/* The inverse of poly_zp_tft: the polynomial of length n that has the n values y.
   Room: n words.
   Statuses: POLY_ENOROOT unless p is a prime and the least power of two from n up divides p - 1.
   Cost: O(n log n). */
int poly_zp_itft(uint64_t* a, const uint64_t* y, int64_t n, uint64_t p);

/* ---- Level 2: polynomials ---- */

/* The sum a + b, and the difference a - b.
   Room: max(na, nb) coefficients, which are all written. Statuses: the usual. Cost: O(N). */
int poly_zp_add(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                uint64_t n);
int poly_zp_sub(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                uint64_t n);

/* The product a b.
   Room: na + nb - 1 coefficients, which are all written; or none if na or nb is 0.
   Statuses: with POLY_ALG_FFT, POLY_ENOROOT unless n is a prime with a root of unity whose order is
   a power of two, at least 2 and at least na + nb - 1.
   Cost: M(N).
   Algorithms: POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_FFT, POLY_ALG_CRT and
   POLY_ALG_EXTENSION. */
int poly_zp_mul(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                uint64_t n);
int poly_zp_mul_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      uint64_t n, int algorithm);

/* As poly_zp_mul, with a for both operands.
   Room: 2 na - 1 coefficients, which are all written; or none if na is 0. */
int poly_zp_sqr(uint64_t* c, const uint64_t* a, int64_t na, uint64_t n);
int poly_zp_sqr_using(uint64_t* c, const uint64_t* a, int64_t na, uint64_t n, int algorithm);

/* As poly_zp_mul, but it gives only the coefficients of the degrees under nc.
   Room: nc coefficients. Those past the product's end become 0. */
int poly_zp_mullow(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, uint64_t n);
int poly_zp_mullow_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, uint64_t n, int algorithm);

/* As poly_zp_mul, but it gives only the nc coefficients from degree `first` up. The usual middle
   product has first = nb - 1 and nc = na - nb + 1.
   Room: nc coefficients. Those past the product's end become 0. */
int poly_zp_mulmid(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, int64_t first, uint64_t n);
int poly_zp_mulmid_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, int64_t first, uint64_t n, int algorithm);

/* The power a^e, where 0^0 is 1.
   Room: e (na - 1) + 1 coefficients, which are all written; or none if na is 0 and e is not.
   Statuses: POLY_EINVAL if e is negative.
   Cost: O(M(N) + log e). */
int poly_zp_pow(uint64_t* c, const uint64_t* a, int64_t na, int64_t e, uint64_t n);

/* The derivative of a.
   Room: na - 1 coefficients, or none if na is 0. Statuses: the usual. Cost: O(N). */
int poly_zp_derivative(uint64_t* c, const uint64_t* a, int64_t na, uint64_t n);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
