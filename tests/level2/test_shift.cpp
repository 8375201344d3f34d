// Taylor shifts, against Horner's rule on GMP's classes.
#include "tests/support/harness.h"
#include "tests/support/integers.h"

using libpoly::Threshold;

namespace {

constexpr int algorithms[] = {POLY_ALG_AUTO, POLY_ALG_SCHOOLBOOK, POLY_ALG_DIVIDE_AND_CONQUER,
                              POLY_ALG_CONVOLUTION, POLY_ALG_BLOCKED};

template <class T>
std::vector<T> shifted(const std::vector<T>& a, const T& s) {
  std::vector<T> c;
  for (size_t i = a.size(); i-- > 0;) c = reference::sum(reference::product(c, {s, 1}), {a[i]});
  return c;
}

void check(const Numbers& a, const mpz_class& s, size_t ways = std::size(algorithms)) {
  const Numbers expected = shifted(a, s);
  for (const int algorithm : std::span(algorithms).first(ways)) {
    describe("length %zu, algorithm %d", a.size(), algorithm);
    Numbers c(a.size(), 7);
    expect_ok(poly_z_taylor_shift_using(raw(c), raw(a), std::ssize(a), raw(s), algorithm));
    expect_equal(c, expected);
  }
}

void check_random(uint64_t seed, int count) {
  Random random(seed);
  for (int i = 0; i < count; ++i)
    check(random_numbers(random, random.length(90) - i % 2, random_bits(random, 900)),
          i % 3 == 0 ? 1 : random_number(random, random_bits(random, 70)));
}

}  // namespace

TEST(integers) { check_random(1, 100); }

TEST(integers_past_every_threshold) {
  const Override tiles(Threshold::shift_tile_passes, 1),
      blocked(Threshold::shift_blocked_length, 50);
  on_each_team([] { check_random(2, 12); });
}

// Whether the last round or an earlier one is the first to need another word.
TEST(fullest_words) {
  Random random(6);
  for (int64_t length = 2; length < 98; length += length < 28 || length % 34 >= 26 ? 1 : 4)
    for (int64_t bits = 63; bits <= 1088; bits += bits % 2 == 1 ? 1 : 63) {
      const int64_t step = length % 3 == 0 ? 5 : 1,
                    rounds = length % 2 == 0 ? length : random.length(length);
      const mpz_class s = power_of_two(step) - 1;
      Numbers a(length, 1 - power_of_two(std::max<int64_t>(1, bits - step * rounds)));
      check(a, s, 1);
      for (int64_t i = 1; i < length; i += 2) a[i] *= -1;
      check(a, -s, 1);
    }
  check({-5, 7, -1, 1}, power_of_two(63) - 1);
  check({-5, 7, -1, 1}, 1 - power_of_two(63));
}

TEST(fullest_words_by_every_algorithm) {
  for (const int64_t length : {2, 24, 25, 32, 33, 48, 49})
    for (int64_t bits = 63; bits <= 384; bits += bits % 2 == 1 ? 1 : 63) {
      Numbers a(length, 1 - power_of_two(bits - length));
      check(a, 1);
      for (int64_t i = 1; i < length; i += 2) a[i] *= -1;
      check(a, -1);
    }
}

// Digits that are all ones, of one sign, grow the most between carries.
TEST(fullest_digits) {
  for (const int64_t bits : {52, 406, 416, 832, 1000})
    for (const int sign : {1, -1})
      check(Numbers(emulated() ? 40 : 170, sign * (power_of_two(bits) - 1)), 1);
}

TEST(long_and_uneven) {
  Random random(3);
  for (const int64_t length : {700, emulated() ? 800 : 5000}) {
    Numbers a = random_numbers(random, length, 64);
    a[3] = power_of_two(100000) - 1;
    Numbers c = a;
    expect_ok(poly_z_taylor_shift(raw(c), raw(c), length, raw(mpz_class(-1))));
    assert_true(reference::evaluate(c, mpz_class(3)) == reference::evaluate(a, mpz_class(2)));
  }
}

TEST(rationals) {
  Random random(4);
  for (int i = 0; i < 60; ++i) {
    const OverQ a{random_numbers(random, random.between(0, 25), 70), random.between(1, 1000)};
    const mpq_class s = mpq_class(random_number(random, 20)) / random.between(1, 50);
    OverQ c = a;
    expect_ok(poly_q_taylor_shift_using(raw(c.top), raw(c.bottom), raw(c.top), c.size(),
                                        raw(c.bottom), raw(s), algorithms[i % 5]));
    expect_equal(c, shifted(a.fractions(), s));
  }
}

TEST(residues_at_any_characteristic) {
  Random random(5);
  for (int i = 0; i < 120; ++i) {
    const mpz_class n = i % 4 == 0   ? power_of_two(127) - 1 - i % 8
                        : i % 4 == 1 ? mpz_class(random.between(2, 90))
                                     : mpz_class(random.modulus());
    const Numbers a = reduced(random_numbers(random, random.length(120), 130), n),
                  s = reduced({random_number(random, 130)}, n);
    const Words expected = to_words(reduced(shifted(a, s[0]), n), 2);
    for (const int algorithm : std::span(algorithms).first(4)) {
      describe("length %zu, algorithm %d, modulo %s", a.size(), algorithm, n.get_str().c_str());
      Words c = to_words(a, 2);
      const int status =
          poly_zn_taylor_shift_using(c.data(), c.data(), std::ssize(a), to_words(s, 2).data(),
                                     to_words({n}, 2).data(), 2, algorithm);
      const bool excused = algorithm == POLY_ALG_CONVOLUTION && status == POLY_ENOTUNIT &&
                           gcd(n, mpz_class(factorial(mpz_class(a.size() - 1)))) > 1;
      expect_equal(c, excused ? to_words(a, 2) : expected);
    }
  }
  Words x_to_343(344), expected(344);
  x_to_343[343] = expected[343] = 1;
  expected[0] = 3;
  expect_ok(poly_zp_taylor_shift(x_to_343.data(), x_to_343.data(), 344, 3, 7));
  expect_equal(x_to_343, expected);
}

TEST(residues_about_each_crossover) {
  Random random(7);
  for (const auto& [p, crossover] :
       {std::pair<uint64_t, Threshold>(65521, Threshold::shift_length_short),
        {998244353, Threshold::shift_length_narrow},
        {(63UL << 44) + 1, Threshold::shift_length_narrow},
        {(1UL << 40) - 87, Threshold::shift_length_middle},
        {UINT64_MAX - 58, Threshold::modular_shift_length}})
    for (const int64_t length : {libpoly::tuned(crossover), libpoly::tuned(crossover) + 1}) {
      const Numbers a = reduced(random_numbers(random, length, 70), p);
      Words c = to_words(a, 1);
      expect_ok(poly_zp_taylor_shift(c.data(), c.data(), length, 5, p));
      expect_equal(c, to_words(reduced(shifted(a, mpz_class(5)), p), 1));
    }
}

// The last is past the limit on a digit, where the halves are joined by products instead.
TEST(residues_past_the_characteristic) {
  Random random(8);
  for (const auto& [p, length] : {std::pair<uint64_t, int64_t>(2, 1025),
                                  {3, 729},
                                  {13, 2198},
                                  {251, 251},
                                  {251, 252},
                                  {31, 30000},
                                  {263, 263 * 257 - 1},
                                  {263, 263 * 257}}) {
    const Words a = random.residues(length, p);
    const uint64_t s = 1 + random.below(p - 1);
    Words c(length), expected(length);
    describe("length %d modulo %d", static_cast<int>(length), static_cast<int>(p));
    expect_ok(poly_zp_taylor_shift(c.data(), a.data(), length, s, p));
    expect_ok(poly_zp_taylor_shift_using(expected.data(), a.data(), length, s, p,
                                         POLY_ALG_DIVIDE_AND_CONQUER));
    expect_equal(c, expected);
  }
}

TEST(bad_input) {
  Numbers a(1 << 20), c(a.size());
  a.back() = 1;
  Words w{1, 2};
  expect_status(poly_z_taylor_shift(raw(c), raw(a), 2, nullptr), POLY_EINVAL, "shift");
  expect_status(poly_z_taylor_shift_using(raw(c), raw(a), 2, raw(a[0]), POLY_ALG_FFT), POLY_EINVAL,
                "algorithm");
  expect_status(poly_z_taylor_shift(raw(c), raw(a), std::ssize(a), raw(power_of_two(1 << 20))),
                POLY_ELIMIT, "GMP");
  expect_status(poly_zp_taylor_shift(w.data(), w.data(), 2, 7, 7), POLY_ERANGE, "shift");
  expect_ok(poly_z_taylor_shift(nullptr, nullptr, 0, raw(a[0])));
}
