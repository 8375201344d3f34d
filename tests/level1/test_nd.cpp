// Transforms and substitutions in several variables.
#include <bit>
#include <cinttypes>

#include "tests/support/dense.h"
#include "tests/support/harness.h"

namespace {

Words dft(const Words& line, uint64_t p) {
  uint64_t root = 0;
  expect_ok(poly_zp_root_of_unity(&root, std::ssize(line), p));
  return reference::dft(line, root, p);
}

Extents at_least(Random& random, Extents dims) {
  for (int64_t& extent : dims) extent += random.below(2) == 0 ? 0 : random.between(0, extent);
  return dims;
}

}  // namespace

TEST(whole_transforms) {
  on_both_scales([] {
    Random random(1);
    for (int i = 0; i < (emulated() ? 20 : 150); ++i) {
      const uint64_t p = random.pick(fft_primes());
      Extents dims = random_dims(random, random.between(0, 4), 4096);
      for (int64_t& extent : dims) extent = std::bit_floor<uint64_t>(extent);
      describe("%s mod %" PRIu64, text_of(dims).c_str(), p);
      const Words a = random.residues(volume(dims), p);
      const Fenced x(a);
      expect_ok(poly_zp_fft_nd(x.data(), dims.data(), std::ssize(dims), p));
      expect_equal(x.words(), reference::along_each_variable(
                                  a, dims, [&](const Words& line) { return dft(line, p); }));
      expect_ok(poly_zp_ifft_nd(x.data(), dims.data(), std::ssize(dims), p));
      expect_equal(x.words(), a);
    }
  });
}

TEST(truncated_transforms) {
  on_both_scales([] {
    Random random(2);
    for (int i = 0; i < (emulated() ? 20 : 200); ++i) {
      const uint64_t p = random.pick(fft_primes());
      const Extents adims = random_dims(random, random.between(0, 4), 2000);
      const Extents ydims = at_least(random, adims);
      describe("%s to %s mod %" PRIu64, text_of(adims).c_str(), text_of(ydims).c_str(), p);
      const Words a = random.residues(volume(adims), p), wide = padded(a, adims, ydims, true);
      const auto tft = [&](const Words& line) {
        const Words whole = reference::window(line, 0, std::bit_ceil(line.size()));
        return reference::window(reference::bit_reversed(dft(whole, p)), 0, std::ssize(line));
      };
      const Fenced x(a), y(reference::window(a, 0, volume(ydims))), back(Words(wide.size()));
      const uint64_t* input = i % 2 == 0 ? x.data() : y.data();
      expect_ok(poly_zp_tft_nd(y.data(), ydims.data(), input, adims.data(), std::ssize(adims), p));
      expect_equal(y.words(), reference::along_each_variable(wide, ydims, tft));
      const Fenced& output = i % 3 == 0 ? y : back;
      expect_ok(poly_zp_itft_nd(output.data(), y.data(), ydims.data(), std::ssize(ydims), p));
      expect_equal(output.words(), wide);
    }
  });
}

TEST(roots_are_needed_for_one_variable_only) {
  const Extents dims = {16, 16, 16}, longer = {2, 17};
  const Words a = Random(3).residues(4096, 17);
  Words x = a;
  expect_ok(poly_zp_fft_nd(x.data(), dims.data(), 3, 17));
  expect_equal(x,
               reference::along_each_variable(a, dims, [](const Words& f) { return dft(f, 17); }));
  expect_status(poly_zp_itft_nd(x.data(), a.data(), longer.data(), 2, 17), POLY_ENOROOT,
                "order 32");
}

TEST(kronecker_and_contraction) {
  Random random(4);
  for (int i = 0; i < 300; ++i) {
    const uint64_t n = random.modulus();
    const int64_t nvars = random.between(0, 5), split = random.between(0, nvars);
    const Extents dims = random_dims(random, nvars, 500), bounds = at_least(random, dims);
    describe("%s in %s", text_of(dims).c_str(), text_of(bounds).c_str());
    const Words a = random.residues(volume(dims), n), image = padded(a, dims, bounds);
    const int64_t ny = std::ssize(image) + random.between(0, 2);
    const Fenced y(Words(ny, untouched)), back(Words(a.size(), untouched));
    expect_ok(poly_zp_kronecker(y.data(), ny, a.data(), dims.data(), bounds.data(), nvars, n));
    expect_equal(y.words(), reference::window(image, 0, ny));
    expect_ok(
        poly_zp_kronecker_inverse(back.data(), dims.data(), y.data(), ny, bounds.data(), nvars, n));
    expect_equal(back.words(), a);

    const int64_t inner = volume({bounds.begin(), bounds.begin() + split});
    const Extents tight = {inner, volume(bounds) / inner}, ydims = at_least(random, tight);
    Words z = reference::window(a, 0, volume(ydims));
    expect_ok(poly_zp_contract(z.data(), ydims.data(), z.data(), dims.data(), bounds.data(), nvars,
                               split, n));
    expect_equal(z, padded(padded(a, dims, bounds, true), tight, ydims, true));
    expect_ok(poly_zp_contract_inverse(z.data(), dims.data(), z.data(), ydims.data(), bounds.data(),
                                       nvars, split, n));
    expect_equal(reference::window(z, 0, std::ssize(a)), a);
  }
}

TEST(extension) {
  Random random(5);
  for (int i = 0; i < 500; ++i) {
    const uint64_t n = random.modulus();
    const int64_t na = random.length(200), block = random.length(50);
    const Extents ydims = at_least(random, {std::min(block, na), (na + block - 1) / block});
    describe("%" PRId64 " in blocks of %" PRId64 " to %s", na, block, text_of(ydims).c_str());
    const Words a = random.residues(na, n);
    Words expected(volume(ydims));
    for (int64_t k = 0; k < na; ++k) expected[k % block + k / block * ydims[0]] = a[k];
    const Fenced y(Words(expected.size(), untouched)), back(Words(na, untouched));
    expect_ok(poly_zp_extend(y.data(), ydims.data(), a.data(), na, block, n));
    expect_equal(y.words(), expected);

    const Extents any = random_dims(random, 2, 900);
    const Words z = random.residues(volume(any), n);
    expected.assign(na, 0);
    for (int64_t k = 0; k < std::ssize(z); ++k)
      if (const int64_t e = k % any[0] + k / any[0] * block; e < na)
        expected[e] = reference::add(expected[e], z[k], n);
    expect_ok(poly_zp_extend_inverse(back.data(), na, Fenced(z).data(), any.data(), block, n));
    expect_equal(back.words(), expected);
  }
}

TEST(empty_arrays) {
  const Extents none = {3, 0}, dims = {4, 2}, huge_but_none = {INT64_MAX, 0};
  Words y(8, untouched);
  expect_ok(poly_zp_fft_nd(nullptr, huge_but_none.data(), 2, 17));
  expect_ok(poly_zp_itft_nd(nullptr, nullptr, none.data(), 2, 17));
  expect_ok(poly_zp_tft_nd(y.data(), dims.data(), nullptr, none.data(), 2, 17));
  expect_equal(y, Words(8));
  y.assign(8, untouched);
  expect_ok(poly_zp_kronecker(y.data(), 8, nullptr, none.data(), dims.data(), 2, 17));
  expect_equal(y, Words(8));
  y.assign(8, untouched);
  expect_ok(poly_zp_extend_inverse(y.data(), 8, nullptr, huge_but_none.data(), INT64_MAX, 17));
  expect_equal(y, Words(8));
  expect_ok(poly_zp_extend(nullptr, none.data(), nullptr, 0, 3, 17));
}

TEST(bad_arguments_write_nothing) {
  const Extents dims = {2, 3}, small = {2, 2}, negative = {2, -1}, vast = {1 << 20, 1 << 20};
  const Words a = {1, 2, 3, 4, 5, 17};
  Words y(8, untouched);
  uint64_t* out = y.data();
  expect_status(poly_zp_fft_nd(out, dims.data(), 2, 17), POLY_EINVAL, "dims[1] is 3");
  expect_status(poly_zp_fft_nd(out, nullptr, 2, 17), POLY_EINVAL, "dims is NULL");
  expect_status(poly_zp_fft_nd(out, dims.data(), -1, 17), POLY_EINVAL, "nvars");
  expect_status(poly_zp_fft_nd(out, negative.data(), 2, 17), POLY_EINVAL, "dims[1] is negative");
  expect_status(poly_zp_ifft_nd(out, vast.data(), 2, 17), POLY_ELIMIT, "2^38");
  expect_status(poly_zp_tft_nd(out, small.data(), a.data(), dims.data(), 2, 17), POLY_EINVAL,
                "adims[1]");
  expect_status(poly_zp_itft_nd(out, a.data(), dims.data(), 2, 17), POLY_ERANGE, "y[5]");
  expect_status(poly_zp_kronecker(out, 5, a.data(), dims.data(), dims.data(), 2, 19), POLY_EINVAL,
                "takes 6");
  expect_status(poly_zp_kronecker(out, 8, a.data(), dims.data(), small.data(), 2, 19), POLY_EINVAL,
                "bounds");
  expect_status(poly_zp_contract(out, small.data(), a.data(), dims.data(), dims.data(), 2, 1, 19),
                POLY_EINVAL, "ydims[1]");
  expect_status(poly_zp_contract(out, dims.data(), a.data(), dims.data(), dims.data(), 2, 3, 19),
                POLY_EINVAL, "split");
  expect_status(poly_zp_extend(out, small.data(), a.data(), 6, 2, 19), POLY_EINVAL, "ydims[1]");
  expect_status(poly_zp_extend(out, dims.data(), a.data(), 6, 0, 19), POLY_EINVAL, "block");
  expect_equal(y, Words(8, untouched));
}
