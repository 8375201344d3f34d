// The library's real roots, and the checks of their contract.
#pragma once

#include "tests/support/harness.h"
#include "tests/support/sturm.h"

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
      expect(
          gcd(lo[i].get_num(), lo[i].get_den()) == 1 && gcd(hi[i].get_num(), hi[i].get_den()) == 1,
          "they are in lowest terms");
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

inline int sign_at(const Numbers& a, const mpq_class& x) {
  mpz_class sum = 0, scale = 1;
  for (size_t i = a.size(); i-- > 0; scale *= x.get_den()) sum = sum * x.get_num() + a[i] * scale;
  return sgn(sum);
}

// Each interval shows a root, so with the right count they isolate.
inline void expect_simple(const Numbers& a, const Roots& roots, int64_t count) {
  assert_int_equal(roots.count, count);
  for (int64_t i = 0; i < count; ++i)
    expect(roots.multiplicity[i] == 1 &&
               (roots.lo[i] == roots.hi[i] ? sign_at(a, roots.lo[i]) == 0
                                           : sign_at(a, roots.lo[i]) * sign_at(a, roots.hi[i]) < 0),
           "a root");
}

inline void expect_by_sturm(const Numbers& a, const Roots& roots) {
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

inline Numbers inflated(const Numbers& a, int64_t step) {
  Numbers b((a.size() - 1) * step + 1);
  for (size_t i = 0; i < a.size(); ++i) b[i * step] = a[i];
  return b;
}

inline Numbers chebyshev(int64_t n) {
  Numbers before{1}, last{0, 1};
  while (std::ssize(last) <= n)
    before = std::exchange(last, reference::sum(reference::product(last, {0, 2}), before, -1));
  return last;
}

// All of them.
inline void expect_all_by_sturm(const Numbers& a, const Roots& roots) {
  mpq_class far = 1;
  for (const mpz_class& x : a) far += abs(x);
  assert_int_equal(roots.count, reference::Sturm({a.begin(), a.end()}).roots(-far, far));
  expect_by_sturm(a, roots);
}

// With the same real roots, but too long for doubles and with no structure.
inline Numbers lengthened(const Numbers& a) { return reference::product(a, Numbers(131, 1)); }
