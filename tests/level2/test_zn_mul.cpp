// Arithmetic modulo numbers of many limbs.
#include "tests/support/dense.h"
#include "tests/support/harness.h"
#include "tests/support/structured.h"

namespace {

constexpr int any_modulus[] = {POLY_ALG_AUTO, POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA,
                               POLY_ALG_KRONECKER, POLY_ALG_CRT};

void check(const Numbers& a, const Numbers& b, const LongRing& ring,
           std::span<const int> algorithms = any_modulus) {
  const Words expected = ring.flat(reference::product(a, b));
  const Fenced x(ring.flat(a)), y(ring.flat(b));
  for (const int algorithm : algorithms) {
    describe("%zu by %zu, %zu bits, algorithm %d", a.size(), b.size(),
             mpz_sizeinbase(raw(ring.n), 2), algorithm);
    const Fenced c(Words(expected.size(), untouched));
    expect_ok(&a == &b
                  ? poly_zn_sqr_using(c.data(), x.data(), std::ssize(a), ring.words.data(),
                                      ring.limbs, algorithm)
                  : poly_zn_mul_using(c.data(), x.data(), std::ssize(a), y.data(), std::ssize(b),
                                      ring.words.data(), ring.limbs, algorithm));
    expect_equal(c.words(), expected);
  }
}

void check_random(Random& random, int cases, int64_t most_length, int64_t most_bits) {
  for (int i = 0; i < (emulated() ? cases / 6 : cases); ++i) {
    const LongRing ring = LongRing::any(random, most_bits);
    const Numbers a = ring.residues(random, random.length(most_length)),
                  b = ring.residues(random, random.length(most_length));
    check(a, i % 5 == 0 ? a : b, ring);
  }
}

LongRing fft_prime(int64_t bits) {
  mpz_class p = power_of_two(bits) + 1;
  do p -= 1 << 12;
  while (mpz_probab_prime_p(raw(p), 20) == 0);
  return LongRing(p);
}

}  // namespace

TEST(random_products) {
  Random random(1);
  check_random(random, 400, 60, 600);
  check_random(random, 30, 500, 300);
  check_random(random, 60, 40, 14000);
}

TEST(on_any_number_of_threads) {
  on_each_team([] {
    Random random(2);
    check_random(random, 12, 100, 1500);
    const LongRing ring = fft_prime(130);
    check(ring.residues(random, 50), ring.residues(random, 50), ring, {{POLY_ALG_FFT}});
  });
}

// Sums that are multiples of n leave the estimated quotient one short.
TEST(largest_sums_and_multiples_of_the_modulus) {
  for (int64_t bits = 65; bits < 270; bits += emulated() ? 13 : 1) {
    const LongRing odd(power_of_two(bits) - 1), even(power_of_two(bits));
    check(Numbers(31, odd.n - 1), Numbers(31, odd.n - 1), odd, {{POLY_ALG_CRT, POLY_ALG_AUTO}});
    check(Numbers(3, odd.n - 1), Numbers(bits % 3 + 1, odd.n - 1), odd, {{POLY_ALG_AUTO}});
    check({1, odd.n - 1, 1, odd.n - 1}, Numbers(8, odd.n - 2), odd,
          {{POLY_ALG_CRT, POLY_ALG_SCHOOLBOOK}});
    check(Numbers(9, even.n / 2), Numbers(9, even.n - 2), even, {{POLY_ALG_CRT}});
  }
}

TEST(both_sides_of_the_most_primes) {
  for (int64_t bits = 4740; bits < 5060; bits += emulated() ? 160 : 20) {
    const LongRing ring(power_of_two(bits) - 1);
    check(Numbers(16, ring.n - 1), Numbers(16, ring.n - 1), ring, {{POLY_ALG_CRT}});
  }
}

TEST(transforms_modulo_the_prime_itself) {
  Random random(3);
  for (const int64_t bits : {40, 65, 128, 192, 300})
    for (int i = 0; i < 6; ++i) {
      const LongRing ring = fft_prime(bits);
      const Numbers a = ring.residues(random, random.length(150)),
                    b = ring.residues(random, random.length(150));
      check(a, i == 0 ? a : b, ring, {{POLY_ALG_FFT}});
    }
  for (const LongRing& ring : {LongRing(power_of_two(127) - 1), LongRing(power_of_two(128) + 1)}) {
    Words c(20, untouched);
    expect_status(poly_zn_sqr_using(c.data(), ring.flat({1, 2}).data(), 2, ring.words.data(),
                                    ring.limbs, POLY_ALG_FFT),
                  POLY_ENOROOT, "2^2");
  }
}

TEST(basic_arithmetic) {
  Random random(4);
  for (int i = 0; i < 300; ++i) {
    describe("case %d", i);
    const LongRing ring = LongRing::any(random, 400);
    const uint64_t* n = ring.words.data();
    const int64_t na = random.between(0, 12), nb = random.between(0, 12),
                  nc = random.between(0, 25), limbs = ring.limbs;
    const Numbers a = ring.residues(random, na), b = ring.residues(random, nb),
                  other = ring.residues(random, na + 1);
    const Words y = ring.flat(b), z = ring.flat(other);
    const auto check_call = [&](const Numbers& expected,
                                const std::function<int(uint64_t*, const uint64_t*)>& call) {
      Words c(expected.size() * limbs, untouched),
          x = reference::window(ring.flat(a), 0, 30 * limbs);
      expect_ok(call(c.data(), x.data()));
      expect_equal(c, ring.flat(expected));
      expect_ok(call(x.data(), x.data()));
      expect_equal(reference::window(x, 0, std::ssize(c)), c);
    };
    Numbers pointwise, low = reference::product(a, b), wide = random_numbers(random, na, 900);
    for (int64_t k = 0; k < na; ++k) pointwise.emplace_back(a[k] * other[k]);
    low.resize(nc);
    check_call(reference::sum(a, b),
               [&](auto c, auto x) { return poly_zn_add(c, x, na, y.data(), nb, n, limbs); });
    check_call(reference::sum(a, b, -1),
               [&](auto c, auto x) { return poly_zn_sub(c, x, na, y.data(), nb, n, limbs); });
    check_call(reference::sum({}, a, -1),
               [&](auto c, auto x) { return poly_zn_vec_neg(c, x, na, n, limbs); });
    check_call(reference::product(a, {other[0]}),
               [&](auto c, auto x) { return poly_zn_vec_scale(c, x, na, z.data(), n, limbs); });
    check_call(pointwise,
               [&](auto c, auto x) { return poly_zn_vec_mul(c, x, z.data(), na, n, limbs); });
    check_call(
        low, [&](auto c, auto x) { return poly_zn_mullow(c, nc, x, na, y.data(), nb, n, limbs); });
    check_call(wide, [&](auto c, auto) { return poly_zn_from_z(c, raw(wide), na, n, limbs); });
    expect_ok(poly_zn_to_z(raw(wide), ring.flat(a).data(), na, n, limbs));
    expect_equal(wide, a);
  }
}

TEST(several_variables) {
  Random random(5);
  for (int i = 0; i < 40; ++i) {
    const LongRing ring = LongRing::any(random, 400);
    const int64_t nvars = random.between(0, 3);
    const Extents adims = random_dims(random, nvars, 40), bdims = random_dims(random, nvars, 40),
                  cdims = product_dims(adims, bdims);
    const Numbers a = ring.residues(random, volume(adims)),
                  b = ring.residues(random, volume(bdims));
    Words c(volume(cdims) * ring.limbs, untouched);
    expect_ok(poly_zn_mul_nd(c.data(), ring.flat(a).data(), adims.data(), ring.flat(b).data(),
                             bdims.data(), nvars, ring.words.data(), ring.limbs));
    expect_equal(c,
                 ring.flat(reference::product(padded(a, adims, cdims), padded(b, bdims, cdims))));
  }
}

TEST(bad_arguments) {
  const Words n = {5, 7}, narrow = {5, 0}, one = {1, 0}, a = {4, 0, 4, 7, 5, 7};
  Words c(10, untouched);
  expect_ok(poly_zn_mul(nullptr, nullptr, 0, a.data(), 2, n.data(), 2));
  expect_status(poly_zn_mul(c.data(), a.data(), 2, a.data(), 3, n.data(), 2), POLY_ERANGE, "b[2]");
  expect_status(poly_zn_sqr(c.data(), a.data(), 2, narrow.data(), 2), POLY_ERANGE, "a[1]");
  expect_status(poly_zn_sqr(c.data(), a.data(), 2, one.data(), 2), POLY_EINVAL, "under 2");
  expect_status(poly_zn_sqr(c.data(), a.data(), 2, nullptr, 2), POLY_EINVAL, "n is NULL");
  expect_status(poly_zn_sqr(c.data(), a.data(), 2, n.data(), 0), POLY_EINVAL, "limbs");
  expect_status(poly_zn_sqr(c.data(), a.data(), 1, n.data(), (1 << 24) + 1), POLY_ELIMIT, "limbs");
  expect_status(poly_zn_sqr(c.data(), a.data(), int64_t{1} << 38, n.data(), 2), POLY_ELIMIT,
                "2^38");
  expect_status(poly_zn_sqr(nullptr, a.data(), 2, n.data(), 2), POLY_EINVAL, "c is NULL");
  expect_equal(c, Words(10, untouched));
}

// Moduli of one limb take the products for words, and any window of those.
TEST(operands_with_structure) {
  on_each_team([] {
    Random random(21);
    for (int i = 0; i < (emulated() ? 20 : 120); ++i) {
      const LongRing ring = i % 3 == 0 ? LongRing::any(random, 300) : LongRing(random.modulus());
      const int64_t stride = any_stride(random), most = i % 4 == 0 ? 3000 : 500;
      const Numbers a = structured(random, ring, random.length(500), stride),
                    b = i % 5 == 0 ? ring.residues(random, random.length(most))
                                   : structured(random, ring, random.length(most), stride);
      check(a, i % 7 == 0 ? a : b, ring, std::span(any_modulus).first(1));
      if (ring.limbs > 1) continue;
      const Words x = ring.flat(a), y = ring.flat(b),
                  whole = reference::product(x, y, ring.words[0]);
      const int64_t first = random.between(0, std::ssize(whole)), count = random.length(most);
      const Fenced c(Words(count, untouched));
      expect_ok(poly_zp_mulmid(c.data(), count, x.data(), std::ssize(x), y.data(), std::ssize(y),
                               first, ring.words[0]));
      expect_equal(c.words(), reference::window(whole, first, count));
    }
  });
}

// Pairs of terms are added in blocks of 2^15 words.
TEST(few_terms_far_apart) {
  Random random(22);
  const uint64_t n = random.modulus();
  Words a(50000), b(40000), c(2 * a.size() - 1);
  for (Words* f : {&a, &b})
    for (size_t k = 0; k * k < f->size(); ++k) (*f)[k * k] = random.residue(n);
  expect_ok(poly_zp_sqr(c.data(), a.data(), std::ssize(a), n));
  expect_equal(c, reference::product(a, a, n));
  c.resize(a.size() + b.size() - 1);
  expect_ok(poly_zp_mul(c.data(), a.data(), std::ssize(a), b.data(), std::ssize(b), n));
  expect_equal(c, reference::product(a, b, n));
}

// Long runs of equal bits, next to multiples of n, bring about the rare corrections of a quotient.
TEST(remainders_of_any_integers) {
  Random random(23);
  for (int i = 0; i < (emulated() ? 300 : 3000); ++i) {
    const LongRing ring(abs(random_number(random, random_bits(random, 1200))) + 2);
    Numbers a = random_numbers(random, 8, random_bits(random, 2500));
    for (size_t k = 0; k < 4; ++k) a[k] = a[k] * ring.n - random.between(0, 2);
    a[4] = (ring.n << 64 * random.between(1, 3)) - 1;
    const Fenced c(Words(a.size() * ring.limbs, untouched));
    describe("case %d", i);
    expect_ok(poly_zn_from_z(c.data(), raw(a), std::ssize(a), ring.words.data(), ring.limbs));
    expect_equal(c.words(), ring.flat(a));
  }
}

TEST(tiny_products_modulo_words) {
  Random random(24);
  for (const uint64_t n : edge_moduli())
    for (int64_t length = 1; length <= 34; ++length) {
      const Words a = random.below(2) == 0 ? Words(length, n - 1) : random.residues(length, n),
                  b(random.length(length), n - 1), whole = reference::product(a, b, n);
      const int64_t first = random.between(0, std::ssize(whole) - 1),
                    count = random.length(std::ssize(whole) - first);
      const Fenced x(a), y(b), c(Words(whole.size())), part{Words(count)};
      describe("%zu by %zu mod %lu", a.size(), b.size(), n);
      expect_ok(poly_zp_mul(c.data(), x.data(), length, y.data(), std::ssize(b), n));
      expect_equal(c.words(), whole);
      expect_ok(
          poly_zp_mulmid(part.data(), count, y.data(), std::ssize(b), x.data(), length, first, n));
      expect_equal(part.words(), reference::window(whole, first, count));
    }
}
