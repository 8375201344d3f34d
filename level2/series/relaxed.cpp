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

// Solves a recurrence with the sums of weights[j] c[k - j]. Before leaf(part, first) finds a part
// of c from degree `first` on, the terms of those sums that lie before the part are added to it.
template <class Leaf>
void solve(const Ring& ring, Poly c, int64_t first, Poly weights, const Leaf& leaf) {
  if (c.length <= leaf_length) return leaf(c, first);
  const int64_t half = two_to(ceil_log2(c.length) - 1);
  solve(ring, c.first(half), first, weights, leaf);
  if (weights.length > 1) add_product(ring, c.from(half), c.first(half), weights.from(1), half - 1);
  solve(ring, c.from(half), first + half, weights, leaf);
}

std::span<const int64_t> degrees_up_to(int64_t last) { return std::span(consecutive).first(last); }

// Quotients by series that begin as b does. A leaf is one product, by the start of 1/b.
class Quotients {
 public:
  Quotients(const Ring& ring, Poly b, int64_t most)
      : ring_(ring), inverse_(ring, std::min(leaf_length, most)), spare_(ring, leaf_length) {
    const Poly minus_b = spare_.first(b.length);
    ring.neg(minus_b.data, b.data, minus_b.length);
    inverse_.set_one();
    Scalars scalars(ring);
    for (int64_t k = 1; k < inverse_.length; ++k)
      scalars.add_terms(inverse_, k, minus_b, inverse_,
                        degrees_up_to(std::min(k, minus_b.degree())));
  }

  void divide(Poly c, Poly b) const {
    const ring::Buffer minus_b(ring_, std::min(b.length, c.length));
    ring_.neg(minus_b.data, b.data, minus_b.length);
    solve(ring_, c, 0, minus_b, [&](Poly part, int64_t /*first*/) {
      multiply(ring_, part, spare_.take(part), inverse_);
    });
  }

 private:
  const Ring& ring_;
  ring::Buffer inverse_, spare_;
};

}  // namespace

int64_t relaxed_length(const Ring& ring) {
  return two_to(floor_log2(6 * ring::sharing_from(ring)));
}

void relaxed_exp(const Ring& ring, Poly c, Poly slope, const Reciprocals& reciprocals) {
  Scalars scalars(ring);
  c.set_one();
  solve(ring, c, 0, slope, [&](Poly part, int64_t first) {
    for (int64_t k = first == 0 ? 1 : 0; k < part.length; ++k) {
      scalars.add_terms(part, k, slope, part, degrees_up_to(std::min(k, slope.degree())));
      scalars.mul(part[k], part[k], reciprocals[first + k]);
    }
  });
}

void relaxed_quotient(const Ring& ring, Poly c, Poly b) {
  Quotients(ring, b, c.length).divide(c, b);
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
    scalars.add_terms(c, k, c, c, degrees_up_to(k - 1));
    scalars.mul(c[k], c[k], minus_half.data);
  }
  if (c.length <= leaf_length) return;
  const Quotients quotients(ring, c, c.length - leaf_length);
  for (int64_t known = leaf_length; known < c.length; known *= 2) {
    const Poly root = c.first(known), next = c.from(known).first(known);
    add_product(ring, next, root, root, known);
    ring.scale(next.data, next.data, next.length, minus_half.data);
    quotients.divide(next, root);
  }
}

}  // namespace libpoly::series
