/* Arithmetic modulo a word n, for any 2 <= n < 2^64, prime or not. Part of <libpoly.h>.
 *
 * Coefficients lie in [0, n). One that does not is POLY_ERANGE.
 */
#ifndef POLY_ZP_H
#define POLY_ZP_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* ---- Level 1: arrays of len residues ---- */

/* c[i] = a[i] + b[i], a[i] - b[i], -a[i], s a[i] for s in [0, n), and a[i] b[i]. */
int poly_zp_vec_add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n);
int poly_zp_vec_sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n);
int poly_zp_vec_neg(uint64_t* c, const uint64_t* a, int64_t len, uint64_t n);
int poly_zp_vec_scale(uint64_t* c, const uint64_t* a, int64_t len, uint64_t s, uint64_t n);
int poly_zp_vec_mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n);

/* *c = the sum of a[i] b[i]. */
int poly_zp_vec_dot(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n);

/* c[i] = a[i] mod n, in [0, n), for any words. */
int poly_zp_vec_reduce_u64(uint64_t* c, const uint64_t* a, int64_t len, uint64_t n);
int poly_zp_vec_reduce_i64(uint64_t* c, const int64_t* a, int64_t len, uint64_t n);

/* ---- Level 1: transforms modulo a prime p ----
   A p that is not prime, or lacks a root of the needed order, is POLY_ENOROOT. */

/* A root of order exactly n >= 1: g^((p - 1)/n) for the least g >= 1 that gives one. Among powers
   of two, each root is the square of the next. */
int poly_zp_root_of_unity(uint64_t* root, int64_t n, uint64_t p);

/* The count largest primes of exactly `bits` bits, from 2 to 64, that have a root of unity of the
   given order, descending. POLY_ENOROOT if there are fewer. */
int poly_zp_fft_primes(uint64_t* primes, int64_t count, int bits, int64_t order);

/* In place, for n a power of two: x[k] becomes the polynomial's value at root^k, for the root of
   order n above. The inverse includes the factor 1/n. */
int poly_zp_fft(uint64_t* x, int64_t n, uint64_t p);
int poly_zp_ifft(uint64_t* x, int64_t n, uint64_t p);

/* The same without the reordering: the value at root^k stands at k with its log2(n) bits reversed.
   To multiply, take poly_zp_vec_mul of two transforms and invert it. */
int poly_zp_fft_bitrev(uint64_t* x, int64_t n, uint64_t p);
int poly_zp_ifft_bitrev(uint64_t* x, int64_t n, uint64_t p);

/* The truncated transform, for any na <= ny: the first ny values that poly_zp_fft_bitrev gives for
   a, padded with zeros to any power of two from ny up. The least of them must divide p - 1. */
int poly_zp_tft(uint64_t* y, int64_t ny, const uint64_t* a, int64_t na, uint64_t p);

/* Its inverse: the n coefficients of the polynomial that has these n values. */
int poly_zp_itft(uint64_t* a, const uint64_t* y, int64_t n, uint64_t p);

/* ---- Level 2: polynomials ---- */

/* These fill max(na, nb) coefficients. */
int poly_zp_add(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                uint64_t n);
int poly_zp_sub(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                uint64_t n);

/* These fill na + nb - 1 and 2 na - 1 coefficients, or none if an operand has none. */
int poly_zp_mul(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                uint64_t n);
int poly_zp_sqr(uint64_t* c, const uint64_t* a, int64_t na, uint64_t n);

/* These fill nc coefficients: those of a b from degree 0, and from degree `first`. Past the
   product's end they are zero. The usual middle product has first = nb - 1, nc = na - nb + 1. */
int poly_zp_mullow(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, uint64_t n);
int poly_zp_mulmid(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, int64_t first, uint64_t n);

/* The same by POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_FFT, POLY_ALG_CRT or
   POLY_ALG_EXTENSION. POLY_ALG_FFT is POLY_ENOROOT unless n is a prime with a root of unity whose
   order is a power of two and at least na + nb - 1. */
int poly_zp_mul_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      uint64_t n, int algorithm);
int poly_zp_sqr_using(uint64_t* c, const uint64_t* a, int64_t na, uint64_t n, int algorithm);
int poly_zp_mullow_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, uint64_t n, int algorithm);
int poly_zp_mulmid_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, int64_t first, uint64_t n, int algorithm);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
