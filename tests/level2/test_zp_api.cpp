// Sums, and the conventions of the C interface for polynomials modulo a word.
#include "tests/support/harness.h"

namespace {

using Binary = int (*)(uint64_t*, const uint64_t*, int64_t, const uint64_t*, int64_t, uint64_t);

int mullow_9(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
             uint64_t n) {
  return poly_zp_mullow(c, 9, a, na, b, nb, n);
}

int mulmid_9(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
             uint64_t n) {
  return poly_zp_mulmid(c, 9, a, na, b, nb, 2, n);
}

constexpr Binary functions[] = {poly_zp_add, poly_zp_sub, poly_zp_mul, mullow_9, mulmid_9};

}  // namespace

TEST(sums_and_differences) {
  Random random(1);
  for (int i = 0; i < 500; ++i) {
    const uint64_t n = random.modulus();
    const int64_t na = random.between(0, 40), nb = random.between(0, 40), nc = std::max(na, nb);
    const Words a = random.residues(na, n), b = random.residues(nb, n);
    Words sum = reference::window(a, 0, nc), difference = sum, c(nc);
    for (int64_t k = 0; k < nb; ++k) {
      sum[k] = reference::add(sum[k], b[k], n);
      difference[k] = reference::sub(difference[k], b[k], n);
    }
    expect_ok(poly_zp_add(c.data(), a.data(), na, b.data(), nb, n));
    expect_equal(c, sum);
    expect_ok(poly_zp_sub(c.data(), a.data(), na, b.data(), nb, n));
    expect_equal(c, difference);
  }
}

TEST(empty_operands_touch_no_memory) {
  const Words a = {1, 2, 3};
  for (const int algorithm :
       {POLY_ALG_AUTO, POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_FFT, POLY_ALG_CRT}) {
    expect_ok(poly_zp_mul_using(nullptr, nullptr, 0, a.data(), 3, 7, algorithm));
    expect_ok(poly_zp_mul_using(nullptr, a.data(), 3, nullptr, 0, 7, algorithm));
    expect_ok(poly_zp_sqr_using(nullptr, nullptr, 0, 7, algorithm));
  }
  expect_ok(poly_zp_add(nullptr, nullptr, 0, nullptr, 0, 7));
  expect_ok(poly_zp_sub(nullptr, nullptr, 0, nullptr, 0, 7));
  expect_ok(poly_zp_mullow(nullptr, 0, a.data(), 3, a.data(), 3, 7));
  Words c(4, untouched);
  expect_ok(poly_zp_mulmid(c.data(), 3, nullptr, 0, a.data(), 3, 1, 7));
  expect_equal(c, {0, 0, 0, untouched});
}

TEST(an_output_may_overlap_any_input) {
  Random random(2);
  for (int i = 0; i < 600; ++i) {
    const uint64_t n = random.modulus();
    const int64_t na = random.length(i % 8 == 0 ? 5000 : 200),
                  nb = i % 3 == 0 ? na : random.length(200);
    Words shared = random.residues(3 * (na + nb) + 20, n);
    const int64_t places[] = {0, 1, na, random.between(0, na + nb)};
    const int64_t at_a = random.pick(places), at_b = random.pick(places),
                  at_c = random.pick(places);
    const Words a = reference::window(shared, at_a, na), b = reference::window(shared, at_b, nb);
    const Binary function = random.pick(functions);
    Words expected = shared;
    expect_ok(function(&expected[at_c], a.data(), na, b.data(), nb, n));
    expect_ok(function(&shared[at_c], &shared[at_a], na, &shared[at_b], nb, n));
    expect_equal(shared, expected);
  }
}

TEST(bad_arguments_write_nothing) {
  const Words a = {1, 2, 3}, unreduced = {1, 2, 7};
  Words c(9, untouched);
  for (const Binary f : functions) {
    expect_status(f(nullptr, a.data(), 3, a.data(), 3, 7), POLY_EINVAL, "c is NULL");
    expect_status(f(c.data(), nullptr, 3, a.data(), 3, 7), POLY_EINVAL, "a is NULL");
    expect_status(f(c.data(), a.data(), 3, nullptr, 3, 7), POLY_EINVAL, "b is NULL");
    expect_status(f(c.data(), a.data(), -1, a.data(), 3, 7), POLY_EINVAL, "na is negative");
    expect_status(f(c.data(), a.data(), 3, a.data(), INT64_MIN, 7), POLY_EINVAL, "nb is negative");
    expect_status(f(c.data(), a.data(), 3, a.data(), 3, 0), POLY_EINVAL, "modulus n is 0");
    expect_status(f(c.data(), nullptr, 0, nullptr, 0, 1), POLY_EINVAL, "modulus n is 1");
    expect_status(f(c.data(), unreduced.data(), 3, a.data(), 3, 7), POLY_ERANGE, "a[2] is 7");
    expect_status(f(c.data(), a.data(), 3, unreduced.data(), 3, 7), POLY_ERANGE, "b[2] is 7");
    expect_status(f(c.data(), a.data(), 1000000000001, a.data(), 3, 7), POLY_ELIMIT, "na is");
    expect_status(f(c.data(), a.data(), INT64_MAX, a.data(), INT64_MAX, 7), POLY_ELIMIT, "limit");
  }
  expect_status(poly_zp_sqr(c.data(), a.data(), int64_t{1} << 38, 7), POLY_ELIMIT,
                "poly_zp_sqr: the product's length");
  expect_status(poly_zp_mullow(c.data(), -1, a.data(), 3, a.data(), 3, 7), POLY_EINVAL,
                "nc is negative");
  expect_status(poly_zp_mulmid(c.data(), 1, a.data(), 3, a.data(), 3, -1, 7), POLY_EINVAL,
                "first is negative");
  for (const int algorithm : {-1, 1000})
    expect_status(poly_zp_sqr_using(c.data(), a.data(), 3, 7, algorithm), POLY_EINVAL, "algorithm");
  expect_status(poly_zp_sqr_using(c.data(), a.data(), 3, 13, POLY_ALG_FFT), POLY_ENOROOT,
                "order 8");
  expect_status(poly_zp_sqr_using(c.data(), a.data(), 3, 65, POLY_ALG_FFT), POLY_ENOROOT,
                "not a prime");
  expect_equal(c, Words(9, untouched));
}

TEST(an_unreduced_coefficient_is_found_anywhere) {
  Random random(3);
  for (const uint64_t n : edge_moduli())
    for (const uint64_t bad : {n, n | uint64_t{1} << 63, UINT64_MAX}) {
      Words a = random.residues(random.length(5000), n), c(2 * a.size(), untouched);
      const uint64_t index = random.below(a.size());
      a[index] = bad;
      const std::string cause = "poly_zp_sqr: a[" + std::to_string(index) + "]";
      expect_status(poly_zp_sqr(c.data(), a.data(), std::ssize(a), n), POLY_ERANGE, cause.c_str());
      expect_equal(c, Words(c.size(), untouched));
    }
}

// Transforms check as they load, so each way through them must see every coefficient.
TEST(every_algorithm_refuses_before_it_writes) {
  on_both_scales([] {
    Random random(4);
    for (int i = 0; i < (emulated() ? 100 : 1000); ++i) {
      const uint64_t n = random.pick(fft_primes());
      Words operands[] = {random.residues(random.length(3000), n),
                          random.residues(random.length(1000), n)};
      Words& spoilt = operands[i % 2];
      const uint64_t places[] = {0, spoilt.size() - 1, random.below(spoilt.size())};
      const uint64_t index = random.pick(places);
      spoilt[index] = i % 3 == 0 ? n : std::max(n, (n / 2) | uint64_t{1} << 63);
      const auto& [a, b] = operands;
      Words c(i % 4 < 2 ? a.size() + b.size() - 1 : random.length(4000), untouched);
      const int64_t first = i % 5 == 0 ? random.length(4000) : 0;
      const auto algorithm = static_cast<int>(random.between(POLY_ALG_AUTO, POLY_ALG_CRT));
      const std::string cause = (i % 2 == 0 ? "a[" : "b[") + std::to_string(index) + "]";
      expect_status(poly_zp_mulmid_using(c.data(), std::ssize(c), a.data(), std::ssize(a), b.data(),
                                         std::ssize(b), first, n, algorithm),
                    POLY_ERANGE, cause.c_str());
      expect_equal(c, Words(c.size(), untouched));
    }
  });
}
