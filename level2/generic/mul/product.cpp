// Problem. Multiply many polynomials, where taking them in turn would be quadratic.
//
// Method. A product tree, which parts the factors where their lengths are best balanced. A product
// is no longer than its factors together, so it takes their place in one of two arrays, and the
// levels alternate between those. Threads take a subtree each, and then share each product above.
//
// Cost. O(M(N) log count) for a result of length N, and room for 2 N coefficients and the factors.
#include "level2/generic/mul/product.h"

#include <numeric>
#include <vector>

#include "runtime/team.h"

namespace libpoly::ring {
namespace {

// Where each of some factors starts, and then where the last one ends.
using Bounds = std::span<const uint64_t>;

int64_t product_length(Bounds bounds) {
  return static_cast<int64_t>(bounds.back() - bounds.front()) - std::ssize(bounds) + 2;
}

// The arrays `to` and `spare` are laid out as the factors are. A single factor stays where it is.
Poly subtree(const Ring& ring, Poly to, Poly spare, Poly factors, Bounds bounds) {
  const auto start = static_cast<int64_t>(bounds.front());
  if (bounds.size() == 2) return factors.from(start).first(product_length(bounds));
  const size_t cut = std::lower_bound(bounds.begin() + 1, bounds.end() - 2,
                                      std::midpoint(bounds.front(), bounds.back())) -
                     bounds.begin();
  const Poly c = to.from(start).first(product_length(bounds));
  if (c.length * ring.width > 256) check_interrupt();
  multiply(ring, c, subtree(ring, spare, to, factors, bounds.first(cut + 1)),
           subtree(ring, spare, to, factors, bounds.subspan(cut)));
  return c;
}

void whole_tree(const Ring& ring, Poly c, Poly factors, Bounds bounds) {
  Room room(ring, 2 * factors.length);
  const Poly to = room.next(factors.length), spare = room.next(factors.length);
  c.take(subtree(ring, to, spare, factors, bounds));
}

void shared_tree(const Ring& ring, Poly c, Poly factors, Bounds bounds) {
  const int64_t count = std::ssize(bounds) - 1;
  const Team team = Team::for_words(64 * factors.length * ring.width);
  if (team.size() == 1 || count < 2 * team.shares()) return whole_tree(ring, c, factors, bounds);

  const int64_t shares = team.shares();
  const auto share = [&](int64_t i) {
    const int64_t first = count * i / shares;
    return bounds.subspan(first, count * (i + 1) / shares - first + 1);
  };
  std::vector<uint64_t> tops(shares + 1);
  for (int64_t i = 0; i < shares; ++i) tops[i + 1] = tops[i] + product_length(share(i));
  const Buffer products(ring, static_cast<int64_t>(tops.back()));
  {
    Room room(ring, 2 * factors.length);
    const Poly to = room.next(factors.length), spare = room.next(factors.length);
    team.run(shares, [&](int64_t i, int /*worker*/) {
      products.from(static_cast<int64_t>(tops[i]))
          .take(subtree(ring, to, spare, factors, share(i)));
    });
  }
  whole_tree(ring, c, products, tops);
}

// The product so far lies at the end of c, and grows downwards.
void from_few_roots(const Ring& ring, Poly c, Poly roots) {
  const Buffer multiple(ring, roots.length);
  c.clear();
  *c.lead() = 1;
  for (int64_t i = roots.length - 1; i >= 0; --i) {
    ring.scale(multiple.data, c[i + 1], roots.length - i, roots[i]);
    ring.sub(c[i], c[i], multiple.data, roots.length - i);
  }
}

}  // namespace

void product(const Ring& ring, Poly c, Poly factors, std::span<const int64_t> lengths) {
  if (lengths.empty()) return c.set_one();
  const TemporaryWords bounds(std::ssize(lengths) + 1);
  bounds.data()[0] = 0;
  std::partial_sum(lengths.begin(), lengths.end(), bounds.data() + 1);
  shared_tree(ring, c, factors, {bounds.data(), lengths.size() + 1});
}

// Leaves of a power of two give products whose degrees are powers of two, which suits transforms.
void from_roots(const Ring& ring, Poly c, Poly roots) {
  const int64_t leaf = ring.width == 1 ? 8 : 4;
  if (roots.length <= 2 * leaf) return from_few_roots(ring, c, roots);
  const int64_t count = ceil_div(roots.length, leaf);
  const Buffer leaves(ring, roots.length + count);
  const TemporaryWords bounds(count + 1);
  for (int64_t i = 0; i <= count; ++i) bounds.data()[i] = std::min(i * (leaf + 1), leaves.length);
  Team::for_words(16 * roots.length * ring.width).split(count, 1, [&](int64_t begin, int64_t end) {
    Pace pace;
    for (int64_t i = begin; i < end; ++i) {
      pace.spend(leaf * leaf * ring.width);
      from_few_roots(ring, leaves.from(i * (leaf + 1)).first(leaf + 1),
                     roots.from(i * leaf).first(leaf));
    }
  });
  shared_tree(ring, c, leaves, {bounds.data(), static_cast<size_t>(count + 1)});
}

// By squaring from the exponent's top bit, after a power of x is taken out.
void plain_power(const Ring& ring, Poly c, Poly a, int64_t e) {
  if (e == 0) return c.set_one();
  a = a.trimmed();
  if (a.empty()) return c.clear();
  int64_t valuation = 0;
  while (!a.has_term(valuation)) ++valuation;
  a = a.from(valuation);
  c.first(valuation * e).clear();
  c = c.from(valuation * e);

  // The products alternate between two arrays, so that the last one falls in c.
  const int steps = floor_log2(e) + std::popcount<uint64_t>(e) - 1;
  const Buffer spare(ring, steps > 1 ? (e - 1) * a.degree() + 1 : 0);
  Poly power = a, to = c, next = spare;
  if (steps % 2 == 0) std::swap(to, next);
  const auto multiply_by = [&](Poly factor) {
    const Poly result = to.first(power.length + factor.degree());
    multiply(ring, result, power, factor);
    power = result;
    std::swap(to, next);
  };
  for (int bit = floor_log2(e) - 1; bit >= 0; --bit) {
    multiply_by(power);
    if ((e >> bit & 1) != 0) multiply_by(a);
  }
  c.assign(power);
}

}  // namespace libpoly::ring
