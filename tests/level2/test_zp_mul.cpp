// Products modulo a word, by every algorithm and plan.
#include <cfenv>
#include <cinttypes>

#include "level2/generic/mul/transform_cache.h"
#include "level2/zp/mul/fft.h"
#include "level2/zp/mul/mul.h"
#include "level2/zp/ring.h"
#include "runtime/bits.h"
#include "runtime/float_guard.h"
#include "tests/support/harness.h"

using namespace libpoly;

namespace {

constexpr int any_modulus[] = {POLY_ALG_AUTO, POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA,
                               POLY_ALG_CRT};

void check_product(const Words& a, const Words& b, uint64_t n,
                   std::span<const int> algorithms = any_modulus) {
  const Words expected = reference::product(a, b, n);
  const bool at_end = a.size() % 4 != 0;
  const Fenced x(a, at_end), y(b, at_end);
  for (const int algorithm : algorithms) {
    describe("%zu by %zu mod %" PRIu64 ", algorithm %d", a.size(), b.size(), n, algorithm);
    const Fenced c(Words(expected.size(), untouched), at_end);
    expect_ok(poly_zp_mul_using(c.data(), x.data(), std::ssize(a), y.data(), std::ssize(b), n,
                                algorithm));
    expect_equal(c.words(), expected);
  }
}

void check_product(Random& random, int64_t na, int64_t nb, uint64_t n,
                   std::span<const int> algorithms = any_modulus) {
  const Words a = random.residues(na, n);
  check_product(a, random.residues(nb, n), n, algorithms);
}

void check_window(const Words& a, const Words& b, int64_t first, int64_t count, uint64_t n,
                  int algorithm) {
  describe("[%" PRId64 ", +%" PRId64 ") of %zu by %zu mod %" PRIu64 ", algorithm %d", first, count,
           a.size(), b.size(), n, algorithm);
  const Fenced x(a), y(b), c(Words(count, untouched));
  const int64_t na = std::ssize(a), nb = std::ssize(b);
  expect_ok(
      first == 0
          ? poly_zp_mullow_using(c.data(), count, x.data(), na, y.data(), nb, n, algorithm)
          : poly_zp_mulmid_using(c.data(), count, x.data(), na, y.data(), nb, first, n, algorithm));
  expect_equal(c.words(), reference::window(reference::product(a, b, n), first, count));
}

// The product of two constant arrays has a closed form, at any length.
void check_constant_product(int64_t length, uint64_t x, uint64_t y, uint64_t n,
                            const zp::FftPlan& plan) {
  const Words a(length, x), b(length, y);
  Words c(2 * length - 1), expected(c.size());
  for (int64_t k = 0; k < length; ++k)
    expected[k] = expected[2 * length - 2 - k] = reference::mul(reference::mul(x, y, n), k + 1, n);
  zp::fft_multiply({c.data(), 0, std::ssize(c), a.data(), length, b.data(), length}, Modulus(n),
                   plan);
  expect_equal(c, expected);
}

// The largest modulus for which this many of a field's primes are said to suffice, or 1.
uint64_t largest_modulus(const NttKernels& ntt, int primes, int64_t terms, int log_size) {
  uint64_t n = 0;
  for (uint64_t bit = uint64_t{1} << 63; bit != 0; bit >>= 1) {
    const int needed = crt_primes_needed(ntt, n | bit, terms, log_size);
    if (needed != 0 && needed <= primes) n |= bit;
  }
  return n;
}

}  // namespace

TEST(every_short_shape) {
  Random random(1);
  for (int64_t na = 1; na <= 70; ++na)
    for (int64_t nb = 1; nb <= na; nb += emulated() ? 5 : 1)
      check_product(random, na, nb, random.modulus());
}

TEST(random_shapes_and_moduli) {
  on_both_scales([] {
    Random random(2);
    for (int i = 0; i < (emulated() ? 60 : 500); ++i) {
      const int64_t na = random.length(3000), nb = random.length(3000);
      check_product(random, na, nb, random.modulus());
    }
  });
}

TEST(largest_coefficients_at_every_kernel_limit) {
  for (const uint64_t n : edge_moduli())
    for (const int64_t length : {1, 2, 4, 5, 16, 17, 256, 257, 512, 513}) {
      if (emulated() && length > 17 && length != 512) continue;
      check_product(Words(length + 9, n - 1), Words(length, n - 1), n);
    }
}

// A narrower kernel may take the operand in pieces, each as long as its sums allow.
TEST(largest_coefficients_in_pieces) {
  for (const int bits : {12, 13, 28, 29})
    for (const int64_t length : {64, 65, 128, 129, 512, 700, 1024}) {
      if (emulated() && length > 129) continue;
      const uint64_t n = two_to(bits);
      check_product(Words(length + 9, n - 1), Words(length, n - 1), n,
                    std::span(any_modulus).first(2));
    }
}

TEST(largest_sums_of_centred_residues) {
  for (const uint64_t n : {32767, 32768, 32769, 65521, 65535, 65536})
    for (const int64_t length : {256, 257, 512})
      for (const uint64_t x : {(n - 1) / 2, (n + 1) / 2})
        for (const uint64_t y : {uint64_t{255}, n - 1})
          check_product(Words(length + 9, x), Words(length, y), n, std::span(any_modulus).first(2));
}

TEST(modulus_at_a_kernels_limit_in_every_lane) {
  const Words a(67, 3780255914740878), b = {3724197286470134};
  Words c(a.size());
  for (const int algorithm : any_modulus) {
    expect_ok(poly_zp_mul_using(c.data(), a.data(), std::ssize(a), b.data(), 1, 4503599627370486,
                                algorithm));
    expect_equal(c, Words(a.size(), 229641522601752));
  }
}

TEST(one_transform_modulo_fft_primes) {
  on_both_scales([] {
    Random random(3);
    for (const uint64_t p : fft_primes())
      for (int i = 0; i < (emulated() ? 3 : 25); ++i) {
        const int64_t na = random.length(2048), nb = random.length(2048);
        check_product(random, na, nb, p, {{POLY_ALG_FFT, POLY_ALG_AUTO}});
      }
  });
}

TEST(primes_with_few_roots) {
  Random random(4);
  for (const uint64_t p : {3, 5, 17, 97, 257, 7681}) {
    const int64_t order = two_to(std::countr_zero(p - 1));
    check_product(random, order / 2 + 1, order / 2, p, {{POLY_ALG_FFT}});
    for (int64_t length = order / 2; length <= 32 * order; length *= 2)
      for (const int64_t extra : {0, 1})
        check_product(random, length + extra, length + extra, p, {{POLY_ALG_AUTO}});
  }
}

// Composites with the shape of an FFT prime.
TEST(composite_fourier_moduli) {
  Random random(5);
  for (const uint64_t n : {4294967297UL, 12289UL * 40961, 1048577UL})
    check_product(random, 900, 900, n);
}

// Sums reach plus and minus half the primes' product, as nearly as the bound allows.
TEST(worst_case_for_each_number_of_primes) {
  for (const NttKernels* ntt : kernels().ntts)
    for (int primes = 1; ntt != nullptr && primes <= ntt->max_primes; ++primes)
      for (const int log_length : {5, 9, 16}) {
        if (emulated() && log_length > 9) continue;
        const int64_t length = two_to(log_length);
        const uint64_t largest = largest_modulus(*ntt, primes, length, log_length + 1);
        const zp::FftPlan plan{0, zp::FftPlan::whole, log_length + 1, {ntt, primes, false}};
        for (const uint64_t n : {largest, largest - 1}) {
          describe("%d primes of %d bits, 2^%d terms mod %" PRIu64, primes, ntt->prime_bits,
                   log_length, n);
          check_constant_product(length, n / 2, n / 2, n, plan);
          check_constant_product(length, n / 2, n / 2 + 1, n, plan);
          check_constant_product(length, n - 1, n / 3, n, plan);
        }
      }
}

// The same for sums of products by shared transforms, on both sides of each limit.
TEST(worst_case_of_shared_transforms) {
  constexpr int64_t length = 512;
  for (const NttKernels* ntt : kernels().ntts)
    for (int primes = 1; ntt != nullptr && primes <= ntt->max_primes; ++primes)
      for (const int pairs : {1, 2})
        for (const int64_t terms : {length, 2 * length}) {
          const uint64_t n = largest_modulus(*ntt, primes, terms, 10);
          describe("%d pairs mod %" PRIu64, pairs, n);
          const Modulus modulus(n);
          const zp::Ring ring(modulus);
          const FloatGuard guard;
          Words a(length, n / 2), c(2 * length - 1);
          const ring::TransformCache cache(ring, std::ssize(c), length, ring::TransformCache::whole,
                                           pairs);
          const ring::Multiplicand x({a.data(), length, 1});
          const ring::Poly sum{c.data(), std::ssize(c), 1};
          if (pairs == 1) cache.by_transforms(sum, 0, {{x, x}});
          else cache.by_transforms(sum, 0, {{x, x}, {x, x}});
          expect_equal({c[length - 1]},
                       Words{reference::mul(reference::mul(n / 2, n / 2, n), pairs * length, n)});
        }
}

// Three short primes take moduli up to 2^31, though they are smaller; and may be the modulus.
TEST(moduli_about_the_short_primes) {
  Random random(12);
  for (const NttKernels* ntt : kernels().ntts) {
    if (ntt == nullptr || ntt->element_bytes != 4) continue;
    Words moduli{(1 << 30) - 1, 1000000007, (uint64_t{1} << 31) - 1, uint64_t{1} << 31};
    for (int i = 0; i < ntt->max_primes; ++i)
      for (const int offset : {-1, 0, 1}) moduli.push_back(built_in_prime(*ntt, i) + offset);
    for (const uint64_t n : moduli) {
      describe("primes of %d bits, mod %" PRIu64, ntt->prime_bits, n);
      const Words a = random.residues(300, n), b = random.residues(200, n);
      Words c(499);
      const FloatGuard guard;
      zp::fft_multiply({c.data(), 0, 499, a.data(), 300, b.data(), 200}, Modulus(n),
                       {0, zp::FftPlan::whole, 9, {ntt, 3, false}});
      expect_equal(c, reference::product(a, b, n));
    }
  }
}

// A remembered plan must not serve a product that differs from its own in one thing.
TEST(repeated_shapes) {
  Random random(13);
  int64_t na = 400, nb = 300, first = 0, count = 500;
  uint64_t n = 65521;
  for (int i = 0; i < (emulated() ? 30 : 300); ++i) {
    switch (random.below(5)) {
      case 0: na = random.between(400, 700); break;
      case 1: nb = random.between(200, 400); break;
      case 2: first = random.between(0, 300); break;
      case 3: count = random.between(200, 800); break;
      default: n = random.modulus();
    }
    const Words a = random.residues(na, n), b = random.residues(nb, n);
    check_window(a, b, first, count, n, POLY_ALG_AUTO);
  }
}

TEST(every_field_in_every_manner) {
  on_both_scales([] {
    Random random(6);
    for (const NttKernels* ntt : kernels().ntts)
      for (int i = 0; ntt != nullptr && i < (emulated() ? 12 : 150); ++i) {
        const auto manner = static_cast<zp::FftPlan::Manner>(i % 3);
        const int log_size = static_cast<int>(random.between(5, 12));
        const int64_t size = two_to(log_size), nb = random.between(2, size / 2);
        const int64_t lengths[] = {random.between(size / 2, size - nb + 1),
                                   random.between(size - nb + 2, size),
                                   random.between(size, 5 * size)};
        const uint64_t n = i % 2 == 0 ? random.modulus() : random.pick(fft_primes());
        const bool direct = is_direct(*ntt, n, log_size);
        const int primes = direct ? 1 : crt_primes_needed(*ntt, n, nb, log_size);
        if (primes == 0) continue;
        const Words a = random.residues(lengths[manner], n), b = random.residues(nb, n);
        describe("%zu by %zu mod %" PRIu64 ", %d bits, manner %d", a.size(), b.size(), n,
                 ntt->prime_bits, manner);
        Words c(a.size() + nb - 1);
        zp::fft_multiply({c.data(), 0, std::ssize(c), a.data(), std::ssize(a), b.data(), nb},
                         Modulus(n), {0, manner, log_size, {ntt, primes, direct}});
        expect_equal(c, reference::product(a, b, n));
      }
  });
}

TEST(both_sides_of_the_length_thresholds) {
  Random random(7);
  for (const Threshold which : {Threshold::schoolbook_length, Threshold::karatsuba_length})
    for (const int64_t offset : {-1, 0, 1})
      for (const uint64_t n : {3UL, 2147483647UL, UINT64_MAX}) {
        const int64_t length = std::max<int64_t>(1, tuned(which) + offset);
        for (const int64_t other : {int64_t{1}, length, 2 * length})
          check_product(random, length, other, n);
      }
}

TEST(karatsuba_down_to_single_terms) {
  const Override deep(Threshold::karatsuba_length, 2);
  Random random(8);
  for (int i = 0; i < 100; ++i) {
    const int64_t na = random.length(300), nb = random.length(300);
    check_product(random, na, nb, random.modulus(), {{POLY_ALG_KARATSUBA}});
  }
}

TEST(long_products_around_powers_of_two) {
  Random random(9);
  const uint64_t moduli[] = {
      3, 65521, 998244353, 2147483647, 1108307720798209, 4611615649683210241, UINT64_MAX - 58};
  for (int k = 10; k <= (emulated() ? 12 : 17); ++k)
    for (const int64_t length :
         {two_to(k), two_to(k) + 1, two_to(k) + two_to(k - 4) + 1, 3 * two_to(k - 1)})
      check_product(random, length, length, random.pick(moduli), {{POLY_ALG_AUTO}});
  for (const uint64_t n : moduli)
    check_product(random, emulated() ? 9000 : 100000, 500, n, {{POLY_ALG_AUTO}});
}

// Past three primes, and past the 32-bit primes' roots. A prime modulus makes one point a check.
TEST(millions_of_terms) {
  if (emulated()) skip();
  Random random(10);
  for (const uint64_t p : {998244353UL, UINT64_MAX - 58}) {
    const int64_t length = two_to(23) + 77;
    Words a(length), c(2 * length - 1);
    for (uint64_t& x : a) x = p / 2 - random.below(1000);
    expect_ok(poly_zp_sqr(c.data(), a.data(), length, p));
    const uint64_t point = random.below(p), value = reference::evaluate(a, point, p);
    assert_int_equal(reference::evaluate(c, point, p), reference::mul(value, value, p));
  }
}

TEST(squares) {
  on_both_scales([] {
    Random random(11);
    for (int i = 0; i < (emulated() ? 20 : 150); ++i) {
      const uint64_t n = i % 2 == 0 ? random.modulus() : random.pick(fft_primes());
      const Words a = random.residues(random.length(2000), n),
                  expected = reference::product(a, a, n);
      Words c(expected.size());
      describe("square of %zu mod %" PRIu64, a.size(), n);
      expect_ok(poly_zp_sqr_using(c.data(), a.data(), std::ssize(a), n,
                                  i % 2 == 0 ? random.pick(any_modulus) : POLY_ALG_FFT));
      expect_equal(c, expected);
    }
  });
}

TEST(low_and_middle_products) {
  on_both_scales([] {
    Random random(12);
    for (int i = 0; i < (emulated() ? 100 : 1500); ++i) {
      const uint64_t n = i % 2 == 0 ? random.modulus() : random.pick(fft_primes());
      const Words a = random.residues(random.length(2000), n),
                  b = random.residues(random.length(2000), n);
      const int64_t total = std::ssize(a) + std::ssize(b) - 1;
      const int64_t firsts[] = {0, std::ssize(b) - 1, random.between(0, total + 2),
                                random.length(total)};
      const int64_t counts[] = {random.length(total + 5), random.between(0, total),
                                std::abs(std::ssize(a) - std::ssize(b)) + 1};
      const int64_t first = random.pick(firsts), count = random.pick(counts);
      check_window(a, b, first, count, n, random.pick(any_modulus));
    }
  });
}

TEST(windows_that_wrap_round) {
  Random random(13);
  for (const int64_t first : {0, 1, 3, 500, 1022})
    for (const int64_t end : {1023, 1024, 1025, 1029}) {
      const uint64_t n = random.modulus();
      const Words a = random.residues(600, n);
      check_window(a, random.residues(430, n), first, end - first, n, POLY_ALG_CRT);
    }
}

TEST(no_floating_point_alarm_is_raised) {
  Random random(15);
  std::feclearexcept(FE_ALL_EXCEPT);
  for (int i = 0; i < 200; ++i) {
    const uint64_t n = random.modulus();
    const Words a = random.residues(random.length(1000), n);
    check_window(a, a, random.length(std::ssize(a)), random.length(1000), n, POLY_ALG_CRT);
  }
  assert_int_equal(std::fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT), 0);
}

TEST(any_rounding_mode_is_kept) {
  Random random(14);
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::fesetround(mode);
    for (const uint64_t n : {1108307720798209UL, UINT64_MAX})
      for (const int64_t length : {20, 700}) check_product(random, length, length, n);
    volatile double one = 1, tiny = 0x1p-70;
    const volatile bool up = one + tiny > 1, down = one - tiny < 1;
    const int after = std::fegetround();
    std::fesetround(FE_TONEAREST);
    assert_int_equal(after, mode);
    assert_true(mode == FE_UPWARD ? up : down);
  }
}
