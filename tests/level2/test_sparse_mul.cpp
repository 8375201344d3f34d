// Sparse products by every method and truncation, against sums in a map.
#include <cmath>
#include <numeric>

#include "tests/support/sparse.h"

using libpoly::Threshold;

namespace {

constexpr int methods[] = {POLY_ALG_AUTO,        POLY_ALG_FLAT,      POLY_ALG_ARRAY,
                           POLY_ALG_HOMOGENEOUS, POLY_ALG_COMPACTED, POLY_ALG_KRONECKER};

Exponents some(Random& random, int64_t count, int64_t least, int64_t most) {
  Exponents e(count);
  for (int64_t& x : e) x = random.between(least, most);
  return e;
}

SparseRing any_ring(Random& random) {
  const int kind = static_cast<int>(random.below(8)) % 6;
  return {kind, random.between(0, 5),
          kind != POLY_RING_ZN   ? mpz_class(0)
          : random.below(5) == 0 ? power_of_two(130) - 3
                                 : mpz_class(random.modulus())};
}

// Dense, scattered, or so far apart that a key takes several words.
TermMap any_terms(Random& random, const SparseRing& ring, int64_t spread) {
  const Exponents low = some(random, ring.nvars, -3, 1);
  TermMap a;
  for (const mpz_class& x : random_numbers(
           random, random.length(120),
           ring.kind > POLY_RING_Q ? 12 : random_bits(random, random.below(4) == 0 ? 200 : 80))) {
    Exponents e = low;
    for (size_t v = 0; v < e.size(); ++v)
      e[v] += random.between(0, v == 0 ? 9 : 3) * (v % 2 == 1 ? spread : 1) +
              (spread > 100 ? spread * random.between(-1, 1) : 0);
    if (x != 0)
      a[e] =
          ring.kind == POLY_RING_Q ? mpq_class(mpq_class(x) / random.between(1, 4)) : mpq_class(x);
  }
  return a;
}

struct Cut {
  Truncation handle;
  reference::Keep keep;
};

int64_t dot(const Exponents& a, const Exponents& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), int64_t{0});
}

Cut any_cut(Random& random, const SparseRing& ring) {
  const int64_t degree = random.between(-2, 14), v = random.between(0, ring.nvars - 1);
  const Exponents weights = some(random, ring.nvars, random.between(-2, 1), 3),
                  bounds = some(random, ring.nvars, 0, 8);
  const double threshold =
      std::ldexp(random.between(1, 4), static_cast<int>(random.between(0, 22)));
  const auto order = [](const mpq_class& x) {
    return std::floor(-std::log2(std::abs(x.get_d())) / 2);
  };
  using X = const mpq_class&;
  switch (random.below(ring.kind == POLY_RING_DOUBLE || ring.kind == POLY_RING_QUAD ? 10 : 6)) {
    case 0:
      return {truncation(poly_truncation_total_degree, degree),
              [=](auto& e, X, X) { return dot(e, Exponents(e.size(), 1)) <= degree; }};
    case 1:
      return {truncation(poly_truncation_weighted_degree, weights.data(), ring.nvars, degree),
              [=](auto& e, X, X) { return dot(e, weights) <= degree; }};
    case 2:
      return {truncation(poly_truncation_partial_degree, Exponents{0, v}.data(), 2, degree),
              [=](auto& e, X, X) { return e[0] + (v > 0 ? e[v] : 0) <= degree; }};
    case 3:
      return {truncation(poly_truncation_bounds, bounds.data(), ring.nvars),
              [=](auto& e, X, X) { return std::ranges::equal(e, bounds, std::less_equal()); }};
    case 4:
      return {truncation(poly_truncation_select, &v, bounds.data(), 1),
              [=](auto& e, X, X) { return e[v] == bounds[0]; }};
    case 5: {
      const Cut first = any_cut(random, ring), second = any_cut(random, ring);
      return {truncation(poly_truncation_both, first.handle.get(), second.handle.get()),
              [=](auto& e, X x, X y) { return first.keep(e, x, y) && second.keep(e, x, y); }};
    }
    case 6:
      return {truncation(poly_truncation_small_parameter, 0.25, -degree),
              [=](auto&, X x, X y) { return order(x) + order(y) <= static_cast<double>(-degree); }};
    default:
      return {truncation(poly_truncation_magnitude, threshold),
              [=](auto&, X x, X y) { return abs(x * y) >= threshold; }};
  }
}

void check(const SparseRing& ring, const TermMap& a, const TermMap& b, const Cut& cut,
           const Exponents& grading, bool compact) {
  const Sparse x = ring.make(a), y = ring.make(b);
  const TermMap expected = reference::product(a, b, cut.keep);
  for (const int method : std::span(methods).first(compact && ring.kind <= POLY_RING_Q ? 6 : 5))
    ring.expect_terms(grading.empty()
                          ? made(poly_sparse_mul_using, x.get(), y.get(), cut.handle.get(), method)
                          : made(poly_sparse_mul_graded_using, x.get(), y.get(), cut.handle.get(),
                                 grading.data(), method),
                      expected);
}

void check_random(uint64_t seed, int count) {
  Random random(seed);
  for (int i = 0; i < (emulated() ? count / 5 : count); ++i) {
    const SparseRing ring = any_ring(random);
    const int64_t spread = random.pick(std::array<int64_t, 5>{1, 1, 1, 17, int64_t{1} << 40});
    describe("case %d, ring %d, %d variables", i, ring.kind, static_cast<int>(ring.nvars));
    const TermMap a = any_terms(random, ring, spread), b = any_terms(random, ring, spread);
    check(ring, a, b, i % 3 > 0 && ring.nvars > 0 ? any_cut(random, ring) : Cut{},
          some(random, i % 2 * ring.nvars, -1, 1), spread == 1);
  }
}

}  // namespace

TEST(every_method) { check_random(1, 250); }

// With the other costs far too high or low, the planner takes every number of inner variables.
TEST(on_both_sides_of_each_estimate) {
  const Override strips(Threshold::sparse_strip_terms, 3),
      hash(Threshold::sparse_hash_cost, 100000);
  for (const int64_t bytes : {64, 2048, 1 << 22}) {
    const Override room(Threshold::sparse_sums_bytes, bytes),
        terms(Threshold::sparse_term_cost, bytes == 64 ? 1 : 100000),
        pairs(Threshold::sparse_pair_cost, bytes);
    check_random(bytes, 60);
  }
}

TEST(on_any_threads) {
  on_each_team([] { check_random(2, 10); });
}

// Every term of the middle sum is at its largest, on both sides of each kind of sum's limit.
TEST(fullest_sums) {
  const Override terms(Threshold::sparse_term_cost, 100000);
  for (int64_t bits = 20; bits <= 92; bits += emulated() ? 7 : 1)
    for (const int64_t count : {32, 33}) {
      describe("%d bits", static_cast<int>(bits));
      TermMap a, b;
      for (int64_t i = 0; i < count; ++i)
        b[{i}] = -(a[{i}] = power_of_two(bits) - 1 - (i + bits) % 2 * 2);
      check({POLY_RING_Z, 1}, a, bits % 2 == 0 ? a : b, {}, {}, true);
      if (bits < 64) check({POLY_RING_ZN, 1, power_of_two(bits + 1) - 1}, a, b, {}, {}, true);
    }
}

// Those near n/2 keep the sums from being signed, and those near n make them largest.
TEST(fullest_sums_of_residues) {
  for (const int64_t pairs : {1, 1 << 30})
    for (const int64_t bits : {31, 64})
      for (int64_t offset = -1; offset < (bits == 31 ? 2 : 0); ++offset) {
        const Override short_sums(Threshold::sparse_short_sums_pairs, pairs);
        const mpz_class n = power_of_two(bits) + offset;
        describe("modulo %s", n.get_str().c_str());
        TermMap a;
        for (int64_t i = 0; i < 60; ++i) a[{i}] = i % 3 == 0 ? mpz_class(n / 2) : mpz_class(n - 1);
        check({POLY_RING_ZN, 1, n}, a, a, {}, {}, true);
      }
}

// Long enough for several ranges of keys and many tasks; and the same bits on any threads.
TEST(rounding_is_within_its_bound) {
  Random random(3);
  const SparseRing ring{POLY_RING_DOUBLE, 3};
  TermMap a, sizes;
  for (int i = 0; i < (emulated() ? 100 : 400); ++i) {
    const Exponents e = some(random, 3, 0, 8);
    sizes[e] = abs(a[e] = std::sin(i + 1.0));
  }
  const Sparse x = ring.make(a);
  TermMap exact = reference::product(a, a), bound = reference::product(sizes, sizes);
  for (const int method : std::span(methods).first(5)) {
    const TermMap serial =
        ring.read(made(poly_sparse_mul_using, x.get(), x.get(), nullptr, method));
    assert_int_equal(serial.size(), exact.size());
    for (const auto& [e, c] : serial)
      assert_true(abs(c - exact[e]) <= bound[e] * a.size() * 0x1p-53);
    on_each_team([&] {
      expect(ring.read(made(poly_sparse_mul_using, x.get(), x.get(), nullptr, method)) == serial,
             "the same bits");
    });
  }
}

TEST(products_and_powers_of_few_terms) {
  Random random(12);
  for (int i = 0; i < 120; ++i) {
    const int kind = std::array{POLY_RING_Z, POLY_RING_Q, POLY_RING_ZN}[i % 3];
    const SparseRing ring{kind, random.between(1, 3),
                          kind == POLY_RING_ZN ? mpz_class(random.modulus()) : mpz_class(0)};
    TermMap a = any_terms(random, ring, i % 5 == 0 ? int64_t{1} << 20 : 1);
    for (const size_t size = random.between(2, 4); a.size() > size;)
      a.erase(std::next(a.begin(), random.between(0, std::ssize(a) - 1)));
    describe("case %d", i);
    const auto x = ring.make(a);
    const TermMap b = any_terms(random, ring, 1);
    ring.expect_terms(made(poly_sparse_mul, x.get(), ring.make(b).get(), nullptr),
                      reference::product(a, b));
    const int64_t e = random.between(3, 9);
    TermMap power = a;
    for (int64_t k = 1; k < e; ++k) power = reference::product(power, a);
    ring.expect_terms(made(poly_sparse_pow, x.get(), e, nullptr), power);
  }
}
