/* Multiplies two polynomials of a million terms modulo 2^64 - 59, and checks the product. */
#define _POSIX_C_SOURCE 199309L /* NOLINT: for clock_gettime */

#include <libpoly.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const uint64_t modulus = UINT64_MAX - 58;

/* x y + z, without the library's help. */
static uint64_t mul_add(uint64_t x, uint64_t y, uint64_t z) {
  return __extension__(uint64_t)(((unsigned __int128)x * y + z) % modulus);
}

static uint64_t evaluate(const uint64_t* f, int64_t length, uint64_t x) {
  uint64_t value = 0;
  while (length > 0) value = mul_add(value, x, f[--length]);
  return value;
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int multiply_and_check(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t length) {
  const uint64_t x = 0x9e3779b97f4a7c15;
  double times[2];
  for (int i = 0; i < 2; ++i) { /* the first call also fetches memory from the system */
    const double start = milliseconds();
    if (poly_zp_mul(c, a, length, b, length, modulus) != POLY_OK) {
      fprintf(stderr, "%s\n", poly_last_error());
      return EXIT_FAILURE;
    }
    times[i] = milliseconds() - start;
  }
  const int right =
      evaluate(c, 2 * length - 1, x) == mul_add(evaluate(a, length, x), evaluate(b, length, x), 0);
  printf("libpoly %s, %s kernels\n", poly_version(), poly_kernels());
  printf("%lld by %lld terms modulo 2^64 - 59: %.1f ms (the first time, %.1f ms)\n",
         (long long)length, (long long)length, times[1], times[0]);
  printf("The product is %s at a test point.\n", right ? "correct" : "WRONG");
  return right ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(void) {
  const int64_t length = 1000000;
  uint64_t* a = malloc(4 * length * sizeof *a); /* a, b and their product */
  if (a == NULL) return EXIT_FAILURE;
  a[0] = 1;
  for (int64_t i = 1; i < 2 * length; ++i) a[i] = mul_add(a[i - 1], a[i - 1], 12345);
  const int status = multiply_and_check(a + 2 * length, a, a + length, length);
  free(a);
  return status;
}
