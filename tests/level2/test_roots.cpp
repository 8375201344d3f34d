// Real roots, against Sturm's theorem and families whose roots are known.
#include "tests/support/harness.h"
#include "tests/support/sturm.h"

using reference::product;

namespace {

struct Roots {
  explicit Roots(const Numbers& a, mpq_srcptr width = nullptr, mpq_srcptr from = nullptr,
                 mpq_srcptr to = nullptr)
      : lo(a.size() - 1), hi(lo), multiplicity(lo.size()) {
    expect_ok(poly_z_real_roots_between(raw(lo), raw(hi), multiplicity.data(), &count, raw(a),
                                        std::ssize(a), from, to, width));
    lo.resize(count);
    hi.resize(count);
    multiplicity.resize(count);
    for (int64_t i = 0; i < count; ++i) {
      expect(lo[i] <= hi[i] && (i == 0 || (hi[i - 1] <= lo[i] && lo[i - 1] < hi[i])),
             "they ascend");
      expect(width == nullptr || hi[i] - lo[i] <= mpq_class(width), "they are narrow");
      expect((from == nullptr || lo[i] >= mpq_class(from)) &&
                 (to == nullptr || hi[i] <= mpq_class(to)),
             "they are within");
    }
  }

  bool operator==(const Roots&) const = default;

  Fractions lo, hi;
  std::vector<int64_t> multiplicity;
  int64_t count = -1;
};

int sign_at(const Numbers& a, const mpq_class& x) {
  mpz_class sum = 0, scale = 1;
  for (size_t i = a.size(); i-- > 0; scale *= x.get_den()) sum = sum * x.get_num() + a[i] * scale;
  return sgn(sum);
}

// Each interval shows a root, so with the right count they isolate.
void expect_simple(const Numbers& a, const Roots& roots, int64_t count) {
  assert_int_equal(roots.count, count);
  for (int64_t i = 0; i < count; ++i)
    expect(roots.multiplicity[i] == 1 &&
               (roots.lo[i] == roots.hi[i] ? sign_at(a, roots.lo[i]) == 0
                                           : sign_at(a, roots.lo[i]) * sign_at(a, roots.hi[i]) < 0),
           "a root");
}

void expect_by_sturm(const Numbers& a, const Roots& roots) {
  std::vector<int64_t> found(roots.count);
  for (Fractions f(a.begin(), a.end()); f.size() > 1;) {
    const reference::Sturm sturm(f);
    for (int64_t i = 0; i < roots.count; ++i) {
      const bool exact = roots.lo[i] == roots.hi[i];
      expect(exact || sign_at(a, roots.lo[i]) * sign_at(a, roots.hi[i]) != 0,
             "the ends are not roots");
      const int64_t here = exact ? (reference::evaluate(f, roots.lo[i]) == 0 ? 1 : 0)
                                 : sturm.roots(roots.lo[i], roots.hi[i]);
      expect(here == 1 || (here == 0 && f.size() < a.size()), "one root");
      found[i] += here;
    }
    f = sturm.gcd();
  }
  expect(found == roots.multiplicity, "the multiplicities");
}

Numbers inflated(const Numbers& a, int64_t step) {
  Numbers b((a.size() - 1) * step + 1);
  for (size_t i = 0; i < a.size(); ++i) b[i * step] = a[i];
  return b;
}

// With roots that are dyadic, multiple, huge, tiny, close together or just off the line.
Numbers awkward(Random& random) {
  Numbers a{random.pick(std::array{1, -1, 6})};
  for (int64_t factors = random.between(0, 4); factors > 0; --factors) {
    const mpz_class u = random.between(-9, 9), v = random.between(1, 8),
                    big = power_of_two(random.between(1, 150));
    Numbers f = random.pick(
        std::array{Numbers{u, v}, Numbers{u * big, v}, Numbers{u, v * big},
                   product<mpz_class>({u, v}, {u * big + 1, v * big}),
                   Numbers{u * u * big + random.between(-1, 1), 2 * u * v * big, v * v * big},
                   random_numbers(random, 5, 10)});
    if (f.back() == 0) f.back() = 1;
    a = product(a, random.below(5) == 0 ? product(f, f) : f);
  }
  return a.size() < 7 ? inflated(a, random.between(1, 3)) : a;
}

Numbers chebyshev(int64_t n) {
  Numbers before{1}, last{0, 1};
  while (std::ssize(last) <= n)
    before = std::exchange(last, reference::sum(product(last, {0, 2}), before, -1));
  return last;
}

}  // namespace

TEST(awkward_polynomials) {
  Random random(1);
  const mpq_class far = power_of_two(200);
  for (int i = 0; i < (emulated() ? 40 : 300); ++i) {
    describe("case %d", i);
    const Numbers a = awkward(random);
    const mpq_class width(3, power_of_two(random.between(0, 200)));
    const Roots roots(a, i % 2 == 0 ? nullptr : raw(width));
    assert_int_equal(roots.count, reference::Sturm({a.begin(), a.end()}).roots(-far, far));
    expect_by_sturm(a, roots);
  }
}

TEST(within_an_interval) {
  Random random(2);
  const mpq_class tiny(1, power_of_two(2000));
  for (int i = 0; i < (emulated() ? 20 : 150); ++i) {
    describe("case %d", i);
    const Numbers a = awkward(random);
    const mpq_class from = mpq_class(random.between(-9, 4)) / random.between(1, 6),
                    to = from + mpq_class(random.between(0, 9)) / random.between(1, 3);
    const Roots roots(a, nullptr, raw(from), raw(to));
    expect_by_sturm(a, roots);
    int64_t count = -1;
    expect_ok(poly_z_count_real_roots(&count, raw(a), std::ssize(a), raw(from), raw(to)));
    assert_int_equal(count, roots.count);
    assert_int_equal(count, reference::Sturm({a.begin(), a.end()}).roots(from - tiny, to + tiny));
  }
}

TEST(refinement) {
  Random random(3);
  const mpq_class from(-7, 3), width(1, power_of_two(300));
  for (int i = 0; i < 20; ++i) {
    const Numbers a = awkward(random);
    Roots roots(a, nullptr, raw(from));
    for (int64_t k = 0; k < roots.count; ++k) {
      const mpq_class lo = roots.lo[k], hi = roots.hi[k];
      expect_ok(poly_z_refine_root(raw(roots.lo[k]), raw(roots.hi[k]), raw(a), std::ssize(a),
                                   raw(width)));
      assert_true(lo <= roots.lo[k] && roots.hi[k] <= hi && roots.hi[k] - roots.lo[k] <= width);
    }
    expect_by_sturm(a, roots);
  }
  // Bisection would take a million steps.
  const Numbers cubic{-1, -1, 0, 1};
  expect_simple(cubic, Roots(cubic, raw(mpq_class(1, power_of_two(emulated() ? 10000 : 1000000)))),
                1);
}

TEST(known_families) {
  const int64_t n = emulated() ? 40 : 200;
  Numbers wilkinson{1}, thirds{1}, mignotte(n + 1), sparse(32768);
  for (int64_t i = 1; i <= n; ++i) {
    wilkinson = product(wilkinson, {-i, 1});
    thirds = product(thirds, {i - 20, 3});
  }
  mignotte[n] = sparse.back() = 1;
  mignotte = reference::sum(mignotte, {2, -20, 50}, -1);
  sparse[0] = 32767;
  for (const auto& [a, count] : {std::pair(wilkinson, n),
                                 {thirds, n},
                                 {chebyshev(n), n},
                                 {product(chebyshev(n + 1), {-5, 3}), n + 2},
                                 {mignotte, 4},
                                 {Numbers(n + 1, power_of_two(n)), 0},
                                 {sparse, 1}})
    expect_simple(a, Roots(a), count);
}

TEST(the_same_on_any_threads) {
  const Numbers a = product(chebyshev(40), {-1, 1000, 7});
  const mpq_class width(1, 1000000);
  const Roots serial(a, raw(width));
  on_each_team([&] { expect(Roots(a, raw(width)) == serial, "the same intervals"); });
}

TEST(what_broke_other_libraries) {
  const Roots negative_lead({0, 2, -2}), on_an_end({1, 6, 12, 10, 3}),
      monomial({0, 0, 0, 0, 0, 0, 0, 5});
  assert_true((negative_lead.count == 2 && negative_lead.hi[0] == 0 && negative_lead.lo[1] <= 1 &&
               negative_lead.hi[1] >= 1));
  assert_true((on_an_end.multiplicity == std::vector<int64_t>{3, 1}));
  expect_by_sturm({1, 6, 12, 10, 3}, on_an_end);
  assert_true(monomial.lo == Fractions{0} && monomial.hi == Fractions{0} &&
              monomial.multiplicity[0] == 7);
}

TEST(bad_input) {
  const Numbers a{-2, 0, 1, 0};
  Fractions lo(2, 5), hi(2, 6);
  int64_t count = -1;
  expect_status(poly_z_real_roots(raw(lo), raw(hi), nullptr, &count, nullptr, 0, nullptr),
                POLY_EINVAL, "zero polynomial");
  expect_status(poly_z_real_roots(raw(lo), raw(hi), nullptr, &count, raw(a), 4, raw(mpq_class(0))),
                POLY_EINVAL, "width");
  expect_status(poly_z_real_roots(raw(lo), raw(lo), nullptr, &count, raw(a), 4, nullptr),
                POLY_EINVAL, "overlap");
  expect_status(poly_z_count_real_roots(&count, raw(a), 4, raw(hi), raw(lo)), POLY_EINVAL, "from");
  expect_status(poly_z_refine_root(raw(lo), raw(hi), raw(a), 4, raw(lo)), POLY_EINVAL, "isolate");
  expect_status(poly_q_real_roots(raw(lo), raw(hi), nullptr, &count, raw(a), 4, raw(a[1]), nullptr),
                POLY_EDIVZERO, "aden");
  assert_true(count == -1 && lo[0] == 5);
  expect_ok(poly_q_real_roots(raw(lo), raw(hi), nullptr, &count, raw(a), 4, raw(a[2]), nullptr));
  assert_int_equal(count, 2);
}
