// Dense products in several variables, by every method.
#include <cinttypes>

#include "tests/support/dense.h"
#include "tests/support/harness.h"

using libpoly::Threshold;

namespace {

constexpr int methods[] = {POLY_ALG_AUTO,       POLY_ALG_SCHOOLBOOK,  POLY_ALG_KRONECKER,
                           POLY_ALG_DIRECT_TFT, POLY_ALG_CONTRACTION, POLY_ALG_BALANCED};

void check(const Words& a, const Extents& adims, const Words& b, const Extents& bdims, uint64_t n) {
  const Words expected = reference::product_nd(a, adims, b, bdims, n);
  const Fenced x(a), y(b);
  for (const int method : methods) {
    describe("%s by %s mod %" PRIu64 ", method %d", text_of(adims).c_str(), text_of(bdims).c_str(),
             n, method);
    const Fenced c(Words(expected.size(), untouched));
    expect_ok(poly_zp_mul_nd_using(c.data(), x.data(), adims.data(), &a == &b ? x.data() : y.data(),
                                   bdims.data(), std::ssize(adims), n, method));
    expect_equal(c.words(), expected);
  }
}

void check(Random& random, const Extents& adims, const Extents& bdims, uint64_t n) {
  const Words a = random.residues(volume(adims), n);
  check(a, adims, random.residues(volume(bdims), n), bdims, n);
}

}  // namespace

TEST(random_shapes) {
  on_both_scales([] {
    Random random(1);
    for (int done = 0; done < (emulated() ? 30 : 300);) {
      const int64_t nvars = random.between(0, 5);
      const Extents adims = random_dims(random, nvars, 1500),
                    bdims = random_dims(random, nvars, 1500);
      if (volume(product_dims(adims, bdims)) > 20000) continue;
      check(random, adims, bdims, ++done % 2 == 0 ? random.modulus() : random.pick(fft_primes()));
    }
  });
}

TEST(shapes_that_need_reordering_or_extension) {
  Random random(2);
  for (const Extents& dims : {Extents{700, 2, 2},
                              {2, 700, 2},
                              {2, 2, 700},
                              {2, 40, 2, 30},
                              {30, 31, 2},
                              Extents(7, 2),
                              {1, 1, 300},
                              {3000}})
    for (const uint64_t n : {uint64_t{998244353}, uint64_t{7681}, UINT64_MAX})
      check(random, dims, dims, n);
}

TEST(operands_in_different_variables) {
  Random random(3);
  check(random, {90, 1}, {1, 80}, 1000003);
  check(random, {1, 90}, {80, 1}, 1000003);
  check(random, {2, 1, 50}, {1, 60, 1}, UINT64_MAX);
  check(random, {100, 100}, {2, 2}, 65537);
}

// The same array under other dims is another polynomial.
TEST(squares) {
  Random random(4);
  for (const uint64_t n : {uint64_t{998244353}, UINT64_MAX - 58}) {
    const Words a = random.residues(600, n);
    check(a, {10, 12, 5}, a, {10, 12, 5}, n);
    check(a, {300, 2}, a, {300, 2}, n);
    check(a, {20, 30}, a, {30, 20}, n);
  }
}

TEST(largest_sums) {
  for (const uint64_t n : edge_moduli())
    check(Words(256, n / 2), {16, 16}, Words(256, n - n / 2), {16, 16}, n);
}

TEST(many_variables_of_extent_one) {
  Extents dims(200, 1);
  dims[77] = 5;
  dims[199] = 4;
  Random random(5);
  check(random, dims, dims, 97);
}

TEST(output_overlaps_an_input) {
  const Extents dims = {9, 7};
  const Words a = Random(6).residues(63, 101),
              expected = reference::product_nd(a, dims, a, dims, 101);
  for (const int method : methods) {
    Words c = reference::window(a, 0, std::ssize(expected));
    expect_ok(poly_zp_mul_nd_using(c.data(), c.data(), dims.data(), a.data(), dims.data(), 2, 101,
                                   method));
    expect_equal(c, expected);
  }
}

TEST(extension_of_one_variable) {
  const Override always(Threshold::extension_from, 64);
  Random random(7);
  for (const uint64_t n : {257UL, 7681UL, 1073738753UL, 4611686018427382913UL, 1000000UL})
    for (int i = 0; i < (emulated() ? 2 : 12); ++i) {
      const Words a = random.residues(random.length(9000), n),
                  b = random.residues(random.length(9000), n);
      const int64_t first = i % 2 * random.between(0, std::ssize(a));
      const Words expected =
          reference::window(reference::product(a, b, n), first, std::ssize(a) + std::ssize(b) - 1);
      for (const int algorithm : {POLY_ALG_EXTENSION, POLY_ALG_AUTO}) {
        Words c(expected.size(), untouched);
        expect_ok(poly_zp_mulmid_using(c.data(), std::ssize(c), a.data(), std::ssize(a), b.data(),
                                       std::ssize(b), first, n, algorithm));
        expect_equal(c, expected);
      }
    }
}

TEST(empty_and_bad_arguments) {
  const Extents dims = {2, 2}, none = {5, 0}, negative = {-2, 2}, wide = {1 << 20, 1},
                tall = {1, 1 << 20};
  const Extents overflowing = {INT64_MAX / 2, 4};
  const Words a = {1, 2, 3, 7};
  Words c(9, untouched);
  const auto call = [&](const Extents& adims, const Extents& bdims, uint64_t n, int method = 0) {
    return poly_zp_mul_nd_using(c.data(), a.data(), adims.data(), a.data(), bdims.data(), 2, n,
                                method);
  };
  expect_ok(poly_zp_mul_nd(nullptr, nullptr, none.data(), a.data(), dims.data(), 2, 11));
  expect_ok(call(dims, none, 11));
  expect_status(call(dims, dims, 7), POLY_ERANGE, "a[3]");
  expect_status(call(dims, dims, 1), POLY_EINVAL, "modulus");
  expect_status(call(dims, negative, 11), POLY_EINVAL, "bdims[0]");
  expect_status(call(overflowing, dims, 11), POLY_ELIMIT, "adims");
  expect_status(call(wide, tall, 11), POLY_ELIMIT, "the product's dims");
  expect_status(call(dims, dims, 11, POLY_ALG_KARATSUBA), POLY_EINVAL, "algorithm");
  expect_status(poly_zp_mul_nd(nullptr, a.data(), dims.data(), a.data(), dims.data(), 2, 11),
                POLY_EINVAL, "c is NULL");
  expect_equal(c, Words(9, untouched));
}

// Terms in a smaller box, at multiples of a stride in each variable, and often few.
TEST(operands_with_structure) {
  Random random(21);
  for (int i = 0; i < (emulated() ? 10 : 60); ++i) {
    const uint64_t n = random.modulus();
    const Extents dims =
        random.pick(std::array{Extents{40, 30}, Extents{9, 12, 7}, Extents{2, 300}});
    Extents strides;
    for (size_t k = 0; k < dims.size(); ++k) strides.push_back(random.pick(std::array{1, 1, 2, 5}));
    const auto operand = [&] {
      Words a = random.residues(volume(dims), n);
      for (int64_t k = 0, step = 1; k < std::ssize(dims); step *= dims[k++]) {
        const int64_t low = i % 3 == 0 ? random.between(0, dims[k] - 1) : 0,
                      high = i % 3 == 2 ? dims[k] : random.between(low, dims[k]);
        for (int64_t at = 0; at < std::ssize(a); ++at) {
          const int64_t e = at / step % dims[k];
          if (e < low || e > high || (e - low) % strides[k] != 0 ||
              (i % 4 == 0 && random.below(6) > 0))
            a[at] = 0;
        }
      }
      return a;
    };
    const Words a = operand(), b = operand();
    check(a, dims, i % 5 == 0 ? a : b, dims, n);
  }
}
