// Valuations, strides and lists of terms.
#include "level2/generic/support.h"
#include "tests/support/harness.h"

using namespace libpoly;

TEST(every_pattern_of_ten_coefficients) {
  constexpr int64_t length = 10;
  for (int pattern = 0; pattern < 1 << length; ++pattern) {
    describe("pattern %d", pattern);
    const auto has_term = [&](int64_t i) { return (pattern >> i & 1) != 0; };
    std::vector<int64_t> degrees;
    for (int64_t i = 0; i < length; ++i)
      if (has_term(i)) degrees.push_back(i);
    for (const int64_t multiple : {0, 1, 6}) {
      int64_t stride = multiple;
      for (const int64_t degree : degrees) stride = std::gcd(stride, degree - degrees[0]);
      const Support support = support_of(length, has_term, multiple);
      expect(support.valuation == (pattern == 0 ? length : degrees[0]), "the valuation");
      expect(support.stride == stride, "the stride");
    }
    expect(few_terms(length, has_term, std::ssize(degrees)) == degrees, "the terms");
    if (pattern != 0) expect(!few_terms(length, has_term, std::ssize(degrees) - 1), "too many");
  }
}

TEST(dense_input_costs_a_glance) {
  int64_t looks = 0;
  const auto dense = [&](int64_t) { return ++looks > 0; };
  expect(support_of(1000000, dense).stride == 1 && !few_terms(1000000, dense, 10000), "dense");
  expect(looks <= 40, "a glance");
  const auto dense_at_first = [](int64_t i) { return i < 100 || i == 9999; };
  expect(few_terms(10000, dense_at_first, 200).has_value(), "few terms");
}
