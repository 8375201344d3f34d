#include "level2/series/relaxed.h"

#include "level2/generic/tuning.h"
#include "level2/series/scalars.h"
#include "runtime/bits.h"

namespace libpoly::series {
namespace {

// The terms that are found one by one.
constexpr int64_t leaf_length = 16;

constexpr auto consecutive = [] {
  std::array<int64_t, leaf_length> degrees{};
  for (int64_t i = 0; i < leaf_length; ++i) degrees[i] = i + 1;
  return degrees;
}();

// c += the terms of a b from `first` on.
void add_product(const Ring& ring, Poly c, Poly a, Poly b, int64_t first) {
  const ring::Buffer share(ring, std::min(c.length, a.length + b.length - 1 - first));
  multiply(ring, share, a, b, first);
  ring.add(c.data, c.data, share.data, share.length);
}

// Adds weights[j] c[k - j] to c[k], for all j >= 1, and then calls finish(c[k], first + k).
template <class Finish>
void solve(const Ring& ring, Scalars& scalars, Poly c, int64_t first, Poly weights,
           const Finish& finish) {
  if (c.length <= leaf_length) {
    for (int64_t k = 0; k < c.length; ++k) {
      scalars.add_terms(c, k, weights, c,
                        std::span(consecutive).first(std::min(k, weights.degree())));
      finish(c[k], first + k);
    }
    return;
  }
  const int64_t half = two_to(ceil_log2(c.length) - 1);
  solve(ring, scalars, c.first(half), first, weights, finish);
  if (weights.length > 1) add_product(ring, c.from(half), c.first(half), weights.from(1), half - 1);
  solve(ring, scalars, c.from(half), first + half, weights, finish);
}

}  // namespace

int64_t relaxed_length(const Ring& ring) {
  return two_to(floor_log2(6 * ring::sharing_from(ring)));
}

void relaxed_exp(const Ring& ring, Poly c, Poly slope, const Reciprocals& reciprocals) {
  Scalars scalars(ring);
  c.set_one();
  solve(ring, scalars, c, 0, slope, [&](uint64_t* term, int64_t k) {
    if (k > 0) scalars.mul(term, term, reciprocals[k]);
  });
}

void relaxed_quotient(const Ring& ring, Poly c, Poly b) {
  Scalars scalars(ring);
  const ring::Buffer minus_b(ring, std::min(b.length, c.length));
  ring.neg(minus_b.data, b.data, minus_b.length);
  solve(ring, scalars, c, 0, minus_b, [](uint64_t* /*term*/, int64_t /*k*/) {});
}

// The first terms follow from -2 c[k] = -a[k] + c[1] c[k - 1] + ... + c[k - 1] c[1]. After them,
// let s be the root to m terms. The next m are (a - s^2) / 2s, from x^m on.
void relaxed_sqrt(const Ring& ring, Poly c, Poly a) {
  Scalars scalars(ring);
  const ring::Buffer minus_half(ring, 1);
  set_ratio(ring, minus_half.data, {-1, 2});
  c.assign(a.first(c.length));
  ring.neg(c[1], c[1], c.length - 1);
  for (int64_t k = 1; k < std::min(leaf_length, c.length); ++k) {
    scalars.add_terms(c, k, c, c, std::span(consecutive).first(k - 1));
    scalars.mul(c[k], c[k], minus_half.data);
  }
  for (int64_t known = leaf_length; known < c.length; known *= 2) {
    const Poly root = c.first(known), next = c.from(known).first(known);
    add_product(ring, next, root, root, known);
    ring.scale(next.data, next.data, next.length, minus_half.data);
    relaxed_quotient(ring, next, root);
  }
}

}  // namespace libpoly::series
