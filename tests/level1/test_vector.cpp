// Arithmetic on arrays of residues.
#include <cinttypes>

#include "tests/support/harness.h"

namespace {

// On every edge modulus and random ones, at lengths around the vectors'.
template <class Check>
void for_many_arrays(Check check) {
  Random random(1);
  for (size_t i = 0; i < (emulated() ? 200 : 2000); ++i) {
    const uint64_t n = i < edge_moduli().size() ? edge_moduli()[i] : random.modulus();
    const int64_t len = random.length(300);
    describe("%" PRId64 " residues mod %" PRIu64, len, n);
    const Words a = random.residues(len, n);
    check(a, random.residues(len, n), len, n);
  }
}

// Apart, in place, and shifted against its input.
template <class Call, class Scalar>
void check_operation(Call call, Scalar scalar) {
  for_many_arrays([&](const Words& a, const Words& b, int64_t len, uint64_t n) {
    Words expected(len);
    for (int64_t i = 0; i < len; ++i) expected[i] = scalar(a[i], b[i], b[0], n);
    const Fenced x(a), y(b), c(Words(len, untouched));
    expect_ok(call(c.data(), x.data(), y.data(), len, n));
    expect_equal(c.words(), expected);
    expect_ok(call(x.data(), x.data(), y.data(), len, n));
    expect_equal(x.words(), expected);
    Words shifted = reference::window(a, 0, len + 1);
    expect_ok(call(&shifted[1], shifted.data(), y.data(), len, n));
    expect_equal(reference::window(shifted, 1, len), expected);
  });
}

template <uint64_t Operation(uint64_t, uint64_t, uint64_t)>
uint64_t pairwise(uint64_t x, uint64_t y, uint64_t /*s*/, uint64_t n) {
  return Operation(x, y, n);
}

}  // namespace

TEST(add) { check_operation(poly_zp_vec_add, pairwise<reference::add>); }
TEST(sub) { check_operation(poly_zp_vec_sub, pairwise<reference::sub>); }
TEST(mul) { check_operation(poly_zp_vec_mul, pairwise<reference::mul>); }

TEST(neg) {
  check_operation(
      [](auto c, auto a, auto, auto len, auto n) { return poly_zp_vec_neg(c, a, len, n); },
      [](auto x, auto, auto, auto n) { return reference::sub(0, x, n); });
}

TEST(scale) {
  check_operation(
      [](auto c, auto a, auto b, auto len, auto n) { return poly_zp_vec_scale(c, a, len, *b, n); },
      [](auto x, auto, auto s, auto n) { return reference::mul(x, s, n); });
}

TEST(dot) {
  for_many_arrays([](const Words& a, const Words& b, int64_t len, uint64_t n) {
    uint64_t expected = 0, c = untouched;
    for (int64_t i = 0; i < len; ++i)
      expected = reference::add(expected, reference::mul(a[i], b[i], n), n);
    expect_ok(poly_zp_vec_dot(&c, Fenced(a).data(), Fenced(b).data(), len, n));
    expect(c == expected, "the dot product");
  });
}

TEST(long_dot_of_largest_residues) {
  constexpr int64_t len = 10001;
  for (const uint64_t n : edge_moduli()) {
    const Words a(len, n - 1);
    uint64_t c = untouched;
    expect_ok(poly_zp_vec_dot(&c, a.data(), a.data(), len, n));
    assert_int_equal(c, len % n);
  }
}

TEST(reduce_words) {
  Random random(2);
  for_many_arrays([&](const Words& a, const Words& /*b*/, int64_t len, uint64_t n) {
    Words words(len), as_unsigned(len), as_signed(len), c(len);
    for (int64_t i = 0; i < len; ++i) {
      const uint64_t edges[] = {random.word(),     a[i],      -a[i], random.word() / n * n,
                                uint64_t{1} << 63, INT64_MAX, n};
      const uint64_t x = words[i] = random.pick(edges);
      as_unsigned[i] = x % n;
      as_signed[i] = x >> 63 == 0 ? x % n : reference::sub(0, -x % n, n);
    }
    expect_ok(poly_zp_vec_reduce_u64(c.data(), Fenced(words).data(), len, n));
    expect_equal(c, as_unsigned);
    expect_ok(
        poly_zp_vec_reduce_i64(words.data(), reinterpret_cast<int64_t*>(words.data()), len, n));
    expect_equal(words, as_signed);
  });
}

TEST(modulus_at_a_kernels_limit_in_every_lane) {
  const Words a(35, 3780255914740878), b(35, 3724197286470134), expected(35, 229641522601752);
  Words c(35);
  expect_ok(poly_zp_vec_mul(c.data(), a.data(), b.data(), 35, 4503599627370486));
  expect_equal(c, expected);
  expect_ok(poly_zp_vec_scale(c.data(), a.data(), 35, b[0], 4503599627370486));
  expect_equal(c, expected);
}

TEST(empty_arrays) {
  uint64_t c = untouched;
  for (const auto f : {poly_zp_vec_add, poly_zp_vec_sub, poly_zp_vec_mul})
    expect_ok(f(nullptr, nullptr, nullptr, 0, 7));
  for (const auto f : {poly_zp_vec_neg, poly_zp_vec_reduce_u64})
    expect_ok(f(nullptr, nullptr, 0, 7));
  expect_ok(poly_zp_vec_reduce_i64(nullptr, nullptr, 0, 7));
  expect_ok(poly_zp_vec_scale(nullptr, nullptr, 0, 1, 7));
  expect_ok(poly_zp_vec_dot(&c, nullptr, nullptr, 0, 7));
  assert_int_equal(c, 0);
}

TEST(bad_arguments_write_nothing) {
  const Words a = {1, 2}, unreduced = {1, 9};
  Words c(2, untouched);
  for (const auto f : {poly_zp_vec_add, poly_zp_vec_sub, poly_zp_vec_mul, poly_zp_vec_dot}) {
    expect_status(f(nullptr, a.data(), a.data(), 2, 7), POLY_EINVAL, "c is NULL");
    expect_status(f(c.data(), a.data(), nullptr, 2, 7), POLY_EINVAL, "b is NULL");
    expect_status(f(c.data(), a.data(), a.data(), -2, 7), POLY_EINVAL, "len is negative");
    expect_status(f(c.data(), a.data(), a.data(), INT64_MAX, 7), POLY_ELIMIT, "len is");
    expect_status(f(c.data(), a.data(), a.data(), 2, 1), POLY_EINVAL, "modulus");
    expect_status(f(c.data(), a.data(), unreduced.data(), 2, 7), POLY_ERANGE, "b[1] is 9");
  }
  expect_status(poly_zp_vec_neg(c.data(), unreduced.data(), 2, 7), POLY_ERANGE, "a[1]");
  expect_status(poly_zp_vec_scale(c.data(), unreduced.data(), 2, 1, 7), POLY_ERANGE, "a[1]");
  expect_status(poly_zp_vec_scale(c.data(), a.data(), 2, 7, 7), POLY_ERANGE, "s is 7");
  expect_status(poly_zp_vec_reduce_u64(c.data(), nullptr, 2, 7), POLY_EINVAL, "a is NULL");
  expect_status(poly_zp_vec_reduce_i64(c.data(), nullptr, 0, 0), POLY_EINVAL, "modulus");
  expect_equal(c, Words(2, untouched));
}
