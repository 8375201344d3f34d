// A product of two dense arrays of one shape, and the same packed for FLINT.
#pragma once

#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <libpoly.h>

#include "perf/harness.h"

constexpr const char* dense_shapes =
    "1024x1024,4096x4096,100x100x100,1024x2x2x1024,32768x3x3x3,3x3x3x3x3x3x3x3x3x3";
constexpr std::pair<int, uint64_t> dense_moduli[] = {{30, 998244353},
                                                     {61, (uint64_t{1} << 61) - 1}};

struct DenseCase {
  DenseCase(const std::string& text, uint64_t modulus) : n(modulus), dims(extents_of(text)) {
    int64_t size = 1, product_size = 1;
    for (const int64_t extent : dims) {
      size *= extent;
      product_size *= 2 * extent - 1;
    }
    a = random_words(size, n);
    b = random_words(size, n);
    c.resize(product_size);
  }

  void ours(int method = POLY_ALG_AUTO) {
    require_ok(poly_zp_mul_nd_using(c.data(), a.data(), dims.data(), b.data(), dims.data(),
                                    std::ssize(dims), n, method));
  }

  uint64_t n;
  std::vector<int64_t> dims;
  Words a, b, c;
};

struct PackedCase {
  explicit PackedCase(const DenseCase& given)
      : a(given.c.size() / 2 + 1), b(a.size()), c(given.c.size()) {
    nmod_init(&modulus, given.n);
    for (size_t i = 0; i < given.a.size(); ++i) {
      int64_t rest = i, place = 0, stride = 1;
      for (const int64_t extent : given.dims) {
        place += rest % extent * stride;
        rest /= extent;
        stride *= 2 * extent - 1;
      }
      a[place] = given.a[i];
      b[place] = given.b[i];
    }
  }

  void flint() {
    _nmod_poly_mul(c.data(), a.data(), std::ssize(a), b.data(), std::ssize(b), modulus);
  }

  nmod_t modulus{};
  Words a, b, c;
};
