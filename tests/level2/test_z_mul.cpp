// Products over the integers, by every algorithm.
#include <sys/resource.h>

#include <atomic>
#include <cinttypes>

#include "level2/z/mul/mul.h"
#include "tests/support/dense.h"
#include "tests/support/harness.h"
#include "tests/support/integers.h"
#include "tests/support/process.h"

using namespace libpoly;

namespace {

constexpr int algorithms[] = {
    POLY_ALG_AUTO,  POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA,        POLY_ALG_KRONECKER,
    POLY_ALG_TOOM4, POLY_ALG_TOOM8,      POLY_ALG_TWO_CONVOLUTIONS, POLY_ALG_CRT};

Numbers product(const Numbers& a, const Numbers& b, int algorithm = POLY_ALG_AUTO) {
  Numbers c(a.size() + b.size() - 1, -77);
  expect_ok(poly_z_mul_using(raw(c), raw(a), std::ssize(a), raw(b), std::ssize(b), algorithm));
  return c;
}

void check(const Numbers& a, const Numbers& b, int label = 0) {
  const Numbers expected = reference::product(a, b);
  for (const int algorithm : algorithms) {
    describe("case %d, %zu by %zu, algorithm %d", label, a.size(), b.size(), algorithm);
    expect_equal(product(a, b, algorithm), expected);
  }
}

void check_random(Random& random, int cases, int64_t most_length, int64_t most_bits) {
  for (int i = 0; i < (emulated() ? cases / 8 : cases); ++i) {
    const int64_t bits = random_bits(random, most_bits);
    const Numbers a = random_numbers(random, random.length(most_length), bits);
    const Numbers b = random_numbers(random, random.length(most_length),
                                     i % 2 == 0 ? bits : random_bits(random, most_bits));
    check(a, i % 7 == 0 ? a : b, i);
  }
}

// In a child whose address space may grow by so many MiB.
bool holds_within(int64_t mebibytes, const std::function<bool()>& body) {
  return succeeds_in_child([&] {
    const auto bytes = static_cast<rlim_t>(mapped_bytes() + (mebibytes << 20));
    const rlimit limit{bytes, bytes};
    return setrlimit(RLIMIT_AS, &limit) == 0 && body();
  });
}

}  // namespace

TEST(short_coefficients) {
  Random random(1);
  check_random(random, 600, 40, 70);
  check_random(random, 60, 400, 140);
}

// On both sides of a word, a double, and each prime that a product of words may take.
TEST(largest_sums_of_words) {
  for (const int64_t length : {1, 2, 8, 10, 11, 12, 32, 238, 239, 246, 247, 255, 256})
    for (int64_t bits = 2; bits <= 128; ++bits) {
      const Numbers a(length + 1, power_of_two(bits / 2) - 1),
          b(length, 1 - power_of_two(bits - bits / 2));
      describe("%" PRId64 " of %" PRId64 " bits", length, bits);
      expect(
          reference::is_product(product(a, b), a, b) && reference::is_product(product(b, b), b, b),
          "the product");
    }
}

// The most terms that the kernels on words take, as large as doubles can place, and of mixed signs.
TEST(high_words_from_doubles) {
  const Override vectors(Threshold::word_schoolbook_length, 1024);
  Random random(10);
  for (const int64_t length : {max_schoolbook_terms, max_schoolbook_terms + 1})
    for (const auto& [a_bits, b_bits] :
         {std::pair(31, 31), {32, 31}, {48, 48}, {49, 48}, {51, 45}, {52, 44}}) {
      Numbers a(length + 3, power_of_two(a_bits) - 1), b(length, 1 - power_of_two(b_bits));
      for (int round = 0; round < 3; ++round) {
        describe("%" PRId64 " of %d and %d bits, round %d", length, a_bits, b_bits, round);
        expect(reference::is_product(product(a, b), a, b), "the product");
        for (mpz_class& x : round == 0 ? a : b)
          x = round == 0 ? mpz_class(x - random.below(1 << 20))
                         : mpz_class(random.below(2) == 0 ? x : -x);
      }
    }
}

// Transforms take over at a length that depends on the sums' size, and on the longer operand.
TEST(words_at_every_length) {
  const Override vectors(Threshold::word_schoolbook_length, 12),
      scalars(Threshold::scalar_sum_terms, 300);
  Random random(11);
  for (int64_t length = 1; length < 56; length += emulated() ? 5 : 1)
    for (const int64_t bits : {10, 20, 27, 31, 45, 58})
      for (const int64_t longer : {length, int64_t{600}}) {
        const Numbers a = random_numbers(random, longer, bits),
                      b = random_numbers(random, length, bits);
        describe("%" PRId64 " by %" PRId64 " of %" PRId64 " bits", longer, length, bits);
        expect(reference::is_product(product(a, b), a, b), "the product");
      }
}

TEST(long_coefficients) {
  on_both_scales([] {
    Random random(2);
    check_random(random, 120, 40, 3000);
    check_random(random, 24, 9, 60000);
  });
}

TEST(on_any_number_of_threads) {
  on_each_team([] {
    Random random(3);
    check_random(random, 16, 70, 4000);
    for (const int64_t length : {4094, 4095}) {
      const Numbers a = random_numbers(random, length, 60), b = random_numbers(random, 3, 60);
      expect(reference::is_product(product(a, b), a, b), "a long product by scalars");
    }
  });
}

TEST(windows) {
  Random random(4);
  for (int i = 0; i < (emulated() ? 20 : 150); ++i) {
    const int64_t bits = random_bits(random, i % 3 == 0 ? 9000 : 200);
    const Numbers a = random_numbers(random, random.length(50), bits),
                  b = random_numbers(random, random.length(50), bits);
    Numbers expected = reference::product(a, b);
    const int64_t first = i % 2 * random.between(0, std::ssize(expected)),
                  count = random.length(110);
    expected.resize(first + count);
    expected.erase(expected.begin(), expected.begin() + first);
    for (const int algorithm : algorithms) {
      describe("case %d, algorithm %d", i, algorithm);
      Numbers c(count, 5);
      if (first == 0)
        expect_ok(poly_z_mullow_using(raw(c), count, raw(a), std::ssize(a), raw(b), std::ssize(b),
                                      algorithm));
      else
        z::multiply(raw(c), first, count, {raw(a), a.size()}, {raw(b), b.size()},
                    static_cast<poly_algorithm>(algorithm));
      expect_equal(c, expected);
    }
  }
}

// Sums of the largest products, of either sign, at every size across which a prime is added.
TEST(worst_case_for_each_number_of_primes) {
  for (const int64_t length : {1, 15, 16, 63})
    for (int64_t bits = 1; bits < 230; bits += emulated() ? 7 : 1) {
      const Numbers a(length, power_of_two(bits) - 1),
          b(length, 1 - power_of_two(bits + length % 2));
      describe("%" PRId64 " of %" PRId64 " bits", length, bits);
      expect_equal(product(a, b, POLY_ALG_CRT), reference::product(a, b));
      expect_equal(product(b, b, POLY_ALG_CRT), reference::product(b, b));
    }
}

// The planner would not choose these, but they have the longest sums that the kernels allow.
TEST(the_most_primes_and_the_most_overlap) {
  for (const int bits : {48, 50})
    for (const int chunk_digits : {1, 2, 90}) {
      const WideFamily& family = WideFamily::of(bits);
      const int64_t size = int64_t{3} * chunk_digits * wide_digit_bits;
      const Numbers a(9, power_of_two(size) - 1), b(9, -a[0]);
      const int primes = chunk_digits == 90
                             ? max_wide_primes
                             : family.primes_for(2.0 * static_cast<double>(size) / 3 + 5);
      Numbers c(17);
      z::multiply_by_primes(z::MpzWriter(raw(c)), z::MpzReader(raw(a)), z::MpzReader(raw(b)),
                            {{0, 17, 9, 9}, size, size, false},
                            {0, &family, primes, chunk_digits, 3, 3, {}, false});
      expect_equal(c, reference::product(a, b));
    }
}

TEST(the_longest_sums_of_digits) {
  for (const int64_t digits : {1, 10, 500})
    for (const int sign : {1, -1}) {
      const int64_t length = max_digit_terms / digits - 1, bits = digits * wide_digit_bits;
      const Numbers a(length + 9, sign * (power_of_two(bits - 1) - 1)),
          b(length, power_of_two(bits) - 1);
      Numbers c(a.size() + b.size() - 1);
      const z::Sizes sizes{{0, std::ssize(c), length + 9, length}, bits - 1, bits, false};
      expect(std::isfinite(z::digit_cost(sizes)), "that the kernel takes it");
      z::digit_multiply(z::MpzWriter(raw(c)), z::MpzReader(raw(a)), z::MpzReader(raw(b)), sizes);
      expect_equal(c, reference::product(a, b));
    }
}

TEST(coefficients_at_limb_boundaries) {
  for (int64_t k = 1; k <= 6; ++k) {
    const mpz_class half = power_of_two(32 * k);
    check({half, -half, half - 1, 0, 1}, {half, 0, -half});
    check({half * half, -half * half}, {-1});
    check({half / 2, half / 2}, {half, half, -half, -half});
  }
}

TEST(large_products) {
  Random random(5);
  for (const auto& [na, nb, bits] : {std::array<int64_t, 3>{40000, 33000, 20},
                                     {100000, 300, 100},
                                     {4097, 4097, 500},
                                     {1000, 1000, 6000},
                                     {12, 10, 500000}}) {
    if (emulated() && na != 4097) continue;
    const Numbers a = random_numbers(random, na, bits), b = random_numbers(random, nb, bits);
    describe("%" PRId64 " by %" PRId64, na, nb);
    expect(reference::is_product(product(a, b), a, b), "the product");
  }
}

TEST(uneven_coefficients) {
  Random random(6);
  for (int i = 0; i < (emulated() ? 4 : 30); ++i) {
    Numbers a = random_numbers(random, random.between(100, 600), i % 3 == 0 ? 0 : 40);
    Numbers b = random_numbers(random, random.length(300), 40);
    for (int64_t k = random.length(6); k > 0; --k)
      a[random.below(a.size())] = random_number(random, random.between(1000, 60000));
    if (i % 2 == 0) b[random.below(b.size())] = random_number(random, 50000);
    describe("case %d", i);
    expect_equal(product(a, b), reference::product(a, b));
  }
}

// Padded to the longest coefficient, each of these would take tens of gigabytes.
TEST(memory_follows_the_result) {
  need_plain_process();
  Random random(7);
  Numbers a = random_numbers(random, 300000, 60), sparse(1000000);
  const Numbers b = random_numbers(random, 500, 60);
  a[1234] = a[1240] = a[250000] = sparse[0] = sparse.back() = power_of_two(1000000) - 1;
  assert_true(holds_within(1000, [&] {
    return reference::is_product(product(a, b), a, b) &&
           reference::is_product(product(sparse, sparse), sparse, sparse);
  }));
}

TEST(a_binomial_power_squared) {
  need_plain_process();
  Numbers a(5001), expected(10001);
  const Numbers base = {10, 1};
  expect_ok(poly_z_pow(raw(a), raw(base), 2, 5000));
  expected[10000] = 1;
  for (int k = 10000; k > 0; --k) expected[k - 1] = expected[k] * 10 * k / (10001 - k);
  expect_equal(product(a, a), expected);
}

TEST(too_large_a_result_is_a_status) {
  need_plain_process();
  const Numbers a(100000, 3), b = {power_of_two(4000000), 1};
  Numbers c(100001, 9);
  assert_true(holds_within(200, [&] {
    return std::ranges::all_of(
               algorithms,
               [&](int algorithm) {
                 const int status = poly_z_mul_using(raw(c), raw(a), 100000, raw(b), 2, algorithm);
                 return (status == POLY_ENOMEM || status == POLY_ELIMIT) && c[0] == 9;
               }) &&
           poly_z_scale(raw(c), raw(a), 100000, raw(b[0])) == POLY_ENOMEM &&
           poly_z_pow(raw(c), raw(b), 2, 9000) == POLY_ENOMEM &&
           product({2, 3}, {4}) == Numbers{8, 12};
  }));
  expect_status(poly_z_pow(raw(c), raw(a), 1, int64_t{1} << 40), POLY_ELIMIT, "GMP's limit");
  expect_status(poly_z_evaluate(raw(c), raw(a), 100000, raw(b[0])), POLY_ELIMIT, "GMP's limit");
}

TEST(no_worker_calls_the_hosts_allocator) {
  static const std::thread::id host = std::this_thread::get_id();
  static std::atomic<int> strangers = 0;
  static constexpr auto note = [] { strangers += std::this_thread::get_id() == host ? 0 : 1; };
  mp_set_memory_functions(
      [](size_t size) { return note(), std::malloc(size); },
      [](void* old, size_t, size_t size) { return note(), std::realloc(old, size); },
      [](void* old, size_t) { note(), std::free(old); });
  on_each_team([] {
    Random random(8);
    check(random_numbers(random, 40, 3000), random_numbers(random, 30, 100));
  });
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  assert_int_equal(strangers, 0);
  assert_true(gmp_allocates_anywhere());
}

TEST(several_variables) {
  Random random(9);
  for (int i = 0; i < 40; ++i) {
    const int64_t nvars = random.between(0, 3), bits = random_bits(random, 300);
    const Extents adims = random_dims(random, nvars, 40), bdims = random_dims(random, nvars, 40);
    const Extents cdims = product_dims(adims, bdims);
    const Numbers a = random_numbers(random, volume(adims), bits),
                  b = random_numbers(random, volume(bdims), bits);
    Numbers c(volume(cdims), 3);
    expect_ok(poly_z_mul_nd(raw(c), raw(a), adims.data(), raw(b), bdims.data(), nvars));
    expect_equal(c, reference::product(padded(a, adims, cdims), padded(b, bdims, cdims)));
  }
}

TEST(overlap_and_empty_operands) {
  const Numbers a = {power_of_two(200), -3, 5}, expected = reference::product(a, a);
  for (const int algorithm : algorithms) {
    Numbers c = {0, a[0], a[1], a[2], 0};
    expect_ok(poly_z_sqr_using(raw(c), raw(c) + 1, 3, algorithm));
    expect_equal(c, expected);
    expect_ok(poly_z_mul_using(nullptr, nullptr, 0, raw(a), 3, algorithm));
    expect_ok(poly_z_mullow_using(raw(c), 5, raw(a), 3, nullptr, 0, algorithm));
    expect_equal(c, Numbers(5));
  }
  check({0, 0}, {0, 0, 0});
}

TEST(bad_arguments) {
  Numbers c(3, 7);
  const Numbers a = {1, 2};
  expect_status(poly_z_mul(nullptr, raw(a), 2, raw(a), 2), POLY_EINVAL, "c is NULL");
  expect_status(poly_z_mul(raw(c), raw(a), 2, nullptr, 2), POLY_EINVAL, "b is NULL");
  expect_status(poly_z_sqr(raw(c), raw(a), -1), POLY_EINVAL, "na is negative");
  expect_status(poly_z_mullow(raw(c), -1, raw(a), 2, raw(a), 2), POLY_EINVAL, "nc");
  expect_status(poly_z_sqr(raw(c), raw(a), 1000000000000), POLY_ELIMIT, "2^38");
  expect_status(poly_z_sqr_using(raw(c), raw(a), 2, POLY_ALG_FFT), POLY_EINVAL, "algorithm");
  expect_status(poly_z_pow(raw(c), raw(a), 2, -1), POLY_EINVAL, "e is negative");
  expect_status(poly_z_pow(raw(c), raw(a), 2, INT64_MAX), POLY_ELIMIT, "2^38");
  expect_equal(c, Numbers(3, 7));
}
