// Each field's kernels on lazy values at the very ends of their ranges, for its largest prime.
#include <cmath>
#include <cstring>

#include "level1/transform/fft_prime.h"
#include "runtime/bits.h"
#include "tests/support/harness.h"

using namespace libpoly;

namespace {

__extension__ using Signed = __int128;

// Elements of one field, as integers.
class Elements {
 public:
  Elements(const FftPrime& prime, int64_t count)
      : ntt_(prime.ntt), p_(prime.constants.p), words_(count + 16) {}

  std::byte* data() { return reinterpret_cast<std::byte*>(words_.data()); }

  // Mostly within a few units of the bound's ends.
  Words fill(Random& random, int64_t count, double bound) {
    const Signed top = static_cast<Signed>(bound) * p_ - (floating() ? 0 : 1),
                 bottom = floating() ? -top : 0;
    const uint64_t style = random.below(3);
    Words residues(count);
    for (int64_t i = 0; i < count; ++i) {
      const Signed inset = style == 0 ? random.below(p_) : random.below(3);
      const Signed x = style == 1 || random.below(2) == 0 ? top - inset : bottom + inset;
      set(i, x);
      residues[i] = residue(x);
    }
    return residues;
  }

  Words checked(int64_t count, double bound) {
    const Signed top = static_cast<Signed>(bound) * p_;
    Words residues(count);
    for (int64_t i = 0; i < count; ++i) {
      const Signed x = get(i);
      expect(floating() ? -top <= x && x <= top : x < top, "a value within its bound");
      residues[i] = residue(x);
    }
    return residues;
  }

 private:
  [[nodiscard]] bool floating() const { return ntt_.radix_bits == 0; }
  [[nodiscard]] uint64_t residue(Signed x) const { return (x % p_ + p_) % p_; }

  void set(int64_t i, Signed x) {
    const auto bits =
        floating() ? std::bit_cast<uint64_t>(static_cast<double>(x)) : static_cast<uint64_t>(x);
    std::memcpy(data() + i * ntt_.element_bytes, &bits, ntt_.element_bytes);
  }

  Signed get(int64_t i) {
    uint64_t bits = 0;
    std::memcpy(&bits, data() + i * ntt_.element_bytes, ntt_.element_bytes);
    if (floating()) return static_cast<Signed>(std::bit_cast<double>(bits));
    return ntt_.prime_bits == 48 ? bits % two_to(52) : bits;
  }

  const NttKernels& ntt_;
  uint64_t p_;
  Words words_;
};

constexpr int order = 12;

uint64_t tree_root(int64_t node, uint64_t p) {
  uint64_t product = 1, root = 0;
  for (int b = 0; node >> b != 0; ++b) {
    expect_ok(poly_zp_root_of_unity(&root, two_to(b + 2), p));
    if ((node >> b) % 2 == 1) product = reference::mul(product, root, p);
  }
  return product;
}

// `levels` levels below a node, by the definition.
void reference_pass(std::span<uint64_t> x, int levels, int64_t node, Way way, uint64_t p) {
  if (levels == 0) return;
  const size_t half = x.size() / 2;
  const auto children = [&] {
    reference_pass(x.first(half), levels - 1, 2 * node, way, p);
    reference_pass(x.last(half), levels - 1, 2 * node + 1, way, p);
  };
  const uint64_t w = tree_root(node, p), inverse = reference::pow(w, p - 2, p);
  if (way == inverse_way) children();
  for (size_t i = 0; i < half; ++i) {
    const uint64_t u = x[i], v = reference::mul(x[i + half], way == forward_way ? w : 1, p);
    x[i] = reference::add(u, v, p);
    x[i + half] = reference::mul(reference::sub(u, v, p), way == forward_way ? 1 : inverse, p);
  }
  if (way == forward_way) children();
}

template <class Check>
void for_each_field(Check check) {
  Random random(1);
  for (const NttKernels* ntt : kernels().ntts) {
    if (ntt == nullptr) break;
    uint64_t p = 0;
    expect_ok(poly_zp_fft_primes(&p, 1, ntt->prime_bits, two_to(order)));
    const FftPrime prime(*ntt, p, two_to(order - 1));
    describe("the ntt of %d bits", ntt->prime_bits);
    for (int i = 0; i < (emulated() ? 10 : 100); ++i) check(prime, random);
  }
}

void check_pass(const FftPrime& prime, Random& random, Way way, int levels, int64_t node) {
  const NttKernels& ntt = prime.ntt;
  const Direction& direction = way == forward_way ? ntt.forward : ntt.inverse;
  const double bound = way == forward_way ? ntt.forward_bound : ntt.inverse_bound;
  const int64_t vectors = random.between(1, 5), count = vectors * ntt.lanes << levels;
  const int64_t width = vectors * ntt.vector_bytes();
  Elements x(prime, count);
  Words expected = x.fill(random, count, bound);
  reference_pass(expected, levels, node, way, prime.constants.p);
  Roots roots[max_pass_levels];
  for (int level = 0; level < levels; ++level)
    roots[level] = prime.roots(way, node << level, two_to(level), {});
  const auto& kind = vectors == 1 ? direction.narrow
                     : node == 0  ? direction.leftmost
                                  : direction.inner;
  kind[levels - 1]({&prime.constants, x.data(), x.data(), width, width, width, 1, roots});
  expect_equal(x.checked(count, bound), expected);
}

}  // namespace

TEST(passes_keep_their_bounds) {
  for_each_field([](const FftPrime& prime, Random& random) {
    for (const Way way : {forward_way, inverse_way})
      for (int levels = 1; levels <= prime.ntt.pass_levels; ++levels)
        for (const int64_t node : {int64_t{0}, random.between(1, 100)})
          check_pass(prime, random, way, levels, node);
  });
}

TEST(truncation_steps_keep_the_inverse_bound) {
  for_each_field([](const FftPrime& prime, Random& random) {
    const NttKernels& ntt = prime.ntt;
    const uint64_t p = prime.constants.p;
    const int64_t node = random.between(0, 2000), lanes = ntt.lanes, width = ntt.vector_bytes();
    const Roots roots = prime.roots(forward_way, node, 1, {});
    for (const Codelet codelet : {ntt.cross, ntt.cross_zero, ntt.mean}) {
      Elements x(prime, 2 * lanes);
      Words expected = x.fill(random, 2 * lanes, ntt.inverse_bound);
      const uint64_t w = codelet == ntt.cross_zero ? 0 : tree_root(node, p);
      for (int64_t i = 0; i < lanes; ++i) {
        const uint64_t u = expected[i], product = reference::mul(expected[lanes + i], w, p);
        if (codelet == ntt.mean) {
          expected[i] = reference::mul(reference::add(u, product, p), p / 2 + 1, p);
        } else {
          expected[lanes + i] = reference::sub(u, product, p);
          expected[i] = reference::add(u, expected[lanes + i], p);
        }
      }
      codelet({&prime.constants, x.data(), x.data(), width, width, width, 1, &roots});
      expect_equal(x.checked(2 * lanes, ntt.inverse_bound), expected);
    }
  });
}

TEST(residue_products_end_within_the_inverse_bound) {
  for_each_field([](const FftPrime& prime, Random& random) {
    const NttKernels& ntt = prime.ntt;
    const uint64_t p = prime.constants.p;
    const uint64_t unscale = reference::pow(p / 2 + 1, ntt.radix_bits, p);
    const int64_t lanes = ntt.lanes, pairs = 16, count = 2 * pairs * lanes;
    Elements a(prime, count), b(prime, count);
    const Words x = a.fill(random, count, ntt.forward_bound),
                y = b.fill(random, count, ntt.forward_bound);
    Words expected;
    for (int64_t leaf = 0; leaf < 2 * pairs; ++leaf) {
      const uint64_t w = reference::pow(tree_root(leaf, p), 2, p);
      Words c = reference::product(reference::window(x, leaf * lanes, lanes),
                                   reference::window(y, leaf * lanes, lanes), p);
      c.push_back(0);
      for (int64_t i = 0; i < lanes; ++i)
        expected.push_back(reference::mul(
            reference::add(c[i], reference::mul(c[lanes + i], w, p), p), unscale, p));
    }
    ntt.prepare(prime.constants, b.data(), 2 * pairs);
    ntt.multiply(prime.constants, a.data(), a.data(), b.data(), pairs,
                 prime.roots(forward_way, 0, pairs, {}));
    expect_equal(a.checked(count, ntt.inverse_bound), expected);
  });
}
