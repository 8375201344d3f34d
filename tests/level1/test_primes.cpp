// Primes and roots of unity.
#include "level1/modular/primes.h"
#include "tests/support/harness.h"

TEST(primality) {
  Random random(1);
  // Strong pseudoprimes to the first 1, 4, 7 and 11 primes.
  Words numbers = {2047, 3215031751, 341550071728321, 3825123056546413051};
  for (uint64_t n = 0; n < 3000; ++n) numbers.insert(numbers.end(), {n, ~n, random.modulus()});
  for (const uint64_t n : numbers) assert_int_equal(libpoly::is_prime(n), reference::is_prime(n));
}

TEST(roots_of_every_order_of_small_primes) {
  for (const uint64_t p : {2, 3, 13, 97, 211, 7681})
    for (int64_t order = 1; order < static_cast<int64_t>(p); ++order) {
      if ((p - 1) % order != 0) continue;
      uint64_t root = 0;
      expect_ok(poly_zp_root_of_unity(&root, order, p));
      int64_t steps = 1;
      for (uint64_t x = root; x != 1; x = x * root % p) ++steps;
      assert_int_equal(steps, order);
    }
}

TEST(each_root_is_the_square_of_the_next) {
  for (const uint64_t p : fft_primes()) {
    uint64_t previous = 1, root = 0;
    for (int k = 1; k <= std::countr_zero(p - 1); ++k, previous = root) {
      expect_ok(poly_zp_root_of_unity(&root, int64_t{1} << k, p));
      assert_int_equal(reference::mul(root, root, p), previous);
      assert_int_not_equal(root, 1);
    }
  }
}

TEST(an_order_with_large_factors) {
  const int64_t q = 1000003, r = 1000033, order = q * q * r;
  uint64_t p = 0, root = 0;
  expect_ok(poly_zp_fft_primes(&p, 1, 64, r * q));
  expect_ok(poly_zp_root_of_unity(&root, q * r, p));
  assert_int_equal(reference::pow(root, q * r, p), 1);
  assert_int_not_equal(reference::pow(root, q, p), 1);
  assert_int_not_equal(reference::pow(root, r, p), 1);
  expect_status(poly_zp_root_of_unity(&root, order, p), POLY_ENOROOT, "no root");
}

TEST(fft_primes_are_the_largest) {
  for (const int bits : {14, 30, 57, 62, 64})
    for (const int64_t order : {1, 6, 256}) {
      Words found(4), expected;
      expect_ok(poly_zp_fft_primes(found.data(), 4, bits, order));
      for (uint64_t p = UINT64_MAX >> (64 - bits); expected.size() < 4; --p)
        if ((p - 1) % order == 0 && reference::is_prime(p)) expected.push_back(p);
      expect_equal(found, expected);
    }
  Words smallest(2);
  expect_ok(poly_zp_fft_primes(smallest.data(), 2, 2, 1));
  expect_equal(smallest, {3, 2});
}

TEST(bad_arguments_write_nothing) {
  Words x(3, untouched);
  expect_status(poly_zp_root_of_unity(nullptr, 2, 5), POLY_EINVAL, "root is NULL");
  expect_status(poly_zp_root_of_unity(x.data(), 0, 5), POLY_EINVAL, "n is 0");
  expect_status(poly_zp_root_of_unity(x.data(), 2, 1), POLY_EINVAL, "modulus");
  expect_status(poly_zp_root_of_unity(x.data(), 8, 13), POLY_ENOROOT, "order 8");
  expect_status(poly_zp_root_of_unity(x.data(), 2, 9), POLY_ENOROOT, "not a prime");
  expect_status(poly_zp_fft_primes(nullptr, 1, 30, 2), POLY_EINVAL, "primes is NULL");
  expect_status(poly_zp_fft_primes(x.data(), 1, 65, 2), POLY_EINVAL, "bits is 65");
  expect_status(poly_zp_fft_primes(x.data(), 1, 30, 0), POLY_EINVAL, "order is 0");
  expect_status(poly_zp_fft_primes(x.data(), 1, 30, int64_t{1} << 40), POLY_ENOROOT, "0 primes");
  expect_status(poly_zp_fft_primes(x.data(), 3, 5, 4), POLY_ENOROOT, "2 primes");
  expect_equal(x, Words(3, untouched));
}
