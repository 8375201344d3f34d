// The public transforms.
#include <cinttypes>

#include "runtime/bits.h"
#include "tests/support/harness.h"

using namespace libpoly;

namespace {

uint64_t root_for(int64_t n, uint64_t p) {
  uint64_t root = 0;
  expect_ok(poly_zp_root_of_unity(&root, n, p));
  return root;
}

void check_fft(const Words& a, uint64_t p) {
  const int64_t n = std::ssize(a);
  describe("%" PRId64 " points mod %" PRIu64, n, p);
  const Words values = reference::dft(a, root_for(n, p), p);
  const Fenced x(a);
  expect_ok(poly_zp_fft(x.data(), n, p));
  expect_equal(x.words(), values);
  expect_ok(poly_zp_ifft(x.data(), n, p));
  expect_equal(x.words(), a);
  expect_ok(poly_zp_fft_bitrev(x.data(), n, p));
  expect_equal(x.words(), reference::bit_reversed(values));
  expect_ok(poly_zp_ifft_bitrev(x.data(), n, p));
  expect_equal(x.words(), a);
}

void check_tft(const Words& a, int64_t ny, uint64_t p) {
  describe("%zu coefficients at %" PRId64 " points mod %" PRIu64, a.size(), ny, p);
  const int64_t size = two_to(ceil_log2(ny));
  const Words values =
      reference::bit_reversed(reference::dft(reference::window(a, 0, size), root_for(size, p), p));
  const Fenced y(Words(ny, untouched)), back(Words(ny, untouched));
  expect_ok(poly_zp_tft(y.data(), ny, Fenced(a).data(), std::ssize(a), p));
  expect_equal(y.words(), reference::window(values, 0, ny));
  expect_ok(poly_zp_itft(back.data(), y.data(), ny, p));
  expect_equal(back.words(), reference::window(a, 0, ny));
}

}  // namespace

TEST(fft_at_every_size) {
  on_both_scales([] {
    Random random(1);
    for (const uint64_t p : fft_primes())
      for (int k = 0; k <= std::min(std::countr_zero(p - 1), emulated() ? 10 : 14); ++k)
        check_fft(random.residues(two_to(k), p), p);
  });
}

TEST(fft_of_largest_residues) {
  for (const uint64_t p : fft_primes()) check_fft(Words(4096, p - 1), p);
}

TEST(fft_at_a_primes_full_order) {
  Random random(2);
  for (const uint64_t p : {2, 3, 5, 7, 17, 257, 7681, 65537})
    check_fft(random.residues(two_to(std::countr_zero(p - 1)), p), p);
}

TEST(long_transforms) {
  if (emulated()) skip();
  Random random(3);
  for (const uint64_t p : {998244353UL, 1108307720798209UL, 18446744073692774401UL}) {
    check_fft(random.residues(two_to(18), p), p);
    check_tft(random.residues(100000, p), 150001, p);
  }
}

TEST(tft_at_every_short_length) {
  Random random(4);
  for (int64_t n = 1; n <= 300; ++n)
    for (int i = 0; i < (emulated() ? 1 : 6); ++i) {
      const uint64_t p = random.pick(fft_primes());
      check_tft(random.residues(i % 2 == 0 ? n : random.between(0, n), p), n, p);
    }
}

TEST(tft_at_random_lengths) {
  on_both_scales([] {
    Random random(5);
    for (int i = 0; i < (emulated() ? 40 : 400); ++i) {
      const uint64_t p = random.pick(fft_primes());
      const int64_t ny = random.length(p == 12289 ? 4096 : 9000);
      check_tft(random.residues(i % 2 == 0 ? ny : random.length(ny), p), ny, p);
    }
  });
}

TEST(tft_may_overlap) {
  on_both_scales([] {
    Random random(6);
    for (const int64_t n : {100, 2048, 3001})
      for (const int64_t shift : {-5, 0, 5}) {
        const uint64_t p = random.pick(fft_primes());
        Words x = random.residues(n + 10, p), values(n);
        const Words a = reference::window(x, 5, n);
        expect_ok(poly_zp_tft(values.data(), n, a.data(), n, p));
        expect_ok(poly_zp_tft(&x[5 + shift], n, &x[5], n, p));
        expect_equal(reference::window(x, 5 + shift, n), values);
        expect_ok(poly_zp_itft(&x[5], &x[5 + shift], n, p));
        expect_equal(reference::window(x, 5, n), a);
      }
  });
}

TEST(transform_once_and_multiply_many_times) {
  Random random(7);
  const uint64_t p = 1108307720798209;
  const Words b = random.residues(300, p);
  Words kept(799), c(799);
  expect_ok(poly_zp_tft(kept.data(), 799, b.data(), 300, p));
  for (int i = 0; i < 3; ++i) {
    const Words a = random.residues(500, p);
    expect_ok(poly_zp_tft(c.data(), 799, a.data(), 500, p));
    expect_ok(poly_zp_vec_mul(c.data(), c.data(), kept.data(), 799, p));
    expect_ok(poly_zp_itft(c.data(), c.data(), 799, p));
    expect_equal(c, reference::product(a, b, p));
  }
}

TEST(bad_arguments_write_nothing) {
  const Words given = {1, 2, 3, 4, 5, 6, 7, 17};
  Words x = given;
  for (const auto f : {poly_zp_fft, poly_zp_ifft, poly_zp_fft_bitrev, poly_zp_ifft_bitrev}) {
    expect_ok(f(nullptr, 0, 17));
    expect_status(f(nullptr, 4, 17), POLY_EINVAL, "x is NULL");
    expect_status(f(x.data(), -4, 17), POLY_EINVAL, "n is negative");
    expect_status(f(x.data(), 6, 97), POLY_EINVAL, "not a power of two");
    expect_status(f(x.data(), 4, 1), POLY_EINVAL, "modulus p");
    expect_status(f(x.data(), 8, 29), POLY_ENOROOT, "order 8");
    expect_status(f(x.data(), 8, 65), POLY_ENOROOT, "not a prime");
    expect_status(f(x.data(), 8, 17), POLY_ERANGE, "x[7]");
    expect_status(f(x.data(), two_to(62), 17), POLY_ELIMIT, "limit");
  }
  expect_ok(poly_zp_tft(nullptr, 0, nullptr, 0, 17));
  expect_ok(poly_zp_itft(nullptr, nullptr, 0, 17));
  expect_status(poly_zp_tft(x.data(), 3, x.data(), 4, 17), POLY_EINVAL, "na is 4");
  expect_status(poly_zp_tft(x.data(), 5, x.data(), 4, 29), POLY_ENOROOT, "order 8");
  expect_status(poly_zp_tft(x.data(), 8, x.data(), 8, 17), POLY_ERANGE, "a[7]");
  expect_status(poly_zp_itft(x.data(), x.data(), 5, 29), POLY_ENOROOT, "order 8");
  expect_status(poly_zp_itft(x.data(), nullptr, 5, 17), POLY_EINVAL, "y is NULL");
  expect_equal(x, given);
}
