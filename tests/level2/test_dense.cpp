// Dense polynomials in several variables, and the generic algorithms over them. Each result is
// checked by its values at a point, and subresultants against minors of Sylvester's matrix.
#include "level2/generic/gcd/subresultants.h"
#include "level2/multivariate/dense/elimination.h"
#include "level2/z/domain.h"
#include "tests/support/harness.h"
#include "tests/support/integers.h"

namespace dense = libpoly::dense;
namespace z = libpoly::z;
using dense::Polynomial;

namespace {

z::View view_of(const Numbers& a) { return {raw(a), a.size()}; }

// Often with many zeros, and with variables that it lacks.
Polynomial any_polynomial(Random& random, int variables, int64_t most) {
  dense::Extents box;
  while (std::ssize(box) < variables) box.push_back(random.length(most));
  Numbers terms = random_numbers(random, dense::volume(box), random.length(100));
  const int64_t rarity = random.length(4);
  for (mpz_class& x : terms) x = random.below(rarity) == 0 ? x : 0;
  terms[random.below(terms.size())] = random.between(1, 3);
  return Polynomial(dense::View(view_of(terms), box));
}

// Of that degree in the last variable.
Polynomial of_degree(Random& random, int variables, int64_t degree) {
  std::vector<Polynomial> all(degree + 1);
  const bool gaps = random.below(2) == 0;
  for (Polynomial& c : all)
    if (!gaps || random.below(3) == 0 || &c == &all.back())
      c = any_polynomial(random, variables - 1, 2);
  return {all, variables};
}

// In variable `level`, with the lower ones at the point.
Numbers fibre(const dense::View& a, const Numbers& point, int level) {
  Numbers f;
  for (int64_t i = 0; i < std::ssize(a.terms()); ++i) {
    mpz_class term(&a.terms()[i]);
    int64_t rest = i;
    for (int v = 0; v < level - 1 && rest > 0; rest /= a.box()[v++])
      for (int64_t e = rest % a.box()[v]; e > 0; --e) term *= point[v];
    f.resize(std::max<size_t>(f.size(), rest + 1));
    f[rest] += term;
  }
  return f;
}

mpz_class value(const dense::View& a, const Numbers& point) {
  return a.is_zero() ? mpz_class(0) : fibre(a, point, std::ssize(point) + 1)[0];
}

Numbers any_point(Random& random, int variables) {
  Numbers point;
  while (std::ssize(point) < variables) point.emplace_back(random.between(1 << 20, 1 << 30));
  return point;
}

mpz_class determinant(std::vector<Fractions> rows) {
  mpq_class product = 1;
  for (size_t k = 0; k < rows.size(); ++k) {
    const auto pivot =
        std::find_if(&rows[k], &rows.back() + 1, [&](const Fractions& row) { return row[k] != 0; });
    if (pivot == &rows.back() + 1) return 0;
    if (pivot != &rows[k]) product = -product;
    pivot->swap(rows[k]);
    product *= rows[k][k];
    for (size_t i = k + 1; i < rows.size(); ++i)
      for (size_t j = rows.size(); j-- > k;) rows[i][j] -= rows[i][k] / rows[k][k] * rows[k][j];
  }
  return product.get_num();
}

// The coefficient of x^i in S_j, by its definition.
mpz_class minor_of(const Numbers& a, const Numbers& b, int64_t j, int64_t i) {
  const int64_t size = std::ssize(a) + std::ssize(b) - 2 - 2 * j;
  std::vector<Fractions> rows;
  for (const Numbers* f : {&a, &b})
    for (int64_t shift = size + j - std::ssize(*f); shift >= 0; --shift)
      for (int64_t column = 0; mpq_class & x : rows.emplace_back(size)) {
        const int64_t k = (++column == size ? i : size + j - column) - shift;
        if (k >= 0 && k < std::ssize(*f)) x = (*f)[k];
      }
  return determinant(rows);
}

// Those under the degree of b, from the top.
std::vector<Numbers> regular_by_minors(const Numbers& a, const Numbers& b) {
  std::vector<Numbers> all;
  for (int64_t j = std::ssize(b) - 2; j >= 0; --j) {
    if (minor_of(a, b, j, j) == 0) continue;
    Numbers& s = all.emplace_back();
    for (int64_t i = 0; i <= j; ++i) s.push_back(minor_of(a, b, j, i));
  }
  return all;
}

}  // namespace

TEST(arithmetic_agrees_with_values) {
  Random random(1);
  for (int i = 0; i < 300; ++i) {
    describe("case %d", i);
    const Polynomial a = any_polynomial(random, random.between(0, 4), 5),
                     b = any_polynomial(random, random.between(0, 4), 5), c = a * b;
    const Numbers point = any_point(random, 4);
    const mpz_class x = value(a, point), y = value(b, point);
    expect(value(c, point) == x * y && value(power(b, 3), point) == y * y * y, "products");
    Polynomial difference = c;
    expect(value(difference -= a, point) == x * y - x, "a difference");
    expect((difference -= Polynomial(difference)).is_zero() && difference.level() == 0, "zero");
    const auto q = exact_quotient(c, b), other = exact_quotient(a, b);
    expect(q && value(*q, point) == x && std::ranges::equal(q->box(), a.box()), "the quotient");
    expect(!other || value(*other, point) * y == x, "no false quotient");
    if (a.level() == 0) continue;
    const Numbers f = fibre(a, point, a.level());
    mpz_class at = 0, slope = 0, scale = 1;
    for (int64_t k = a.degree(); k >= 0; --k, scale *= 7) {
      at = at * -3 + f[k] * scale;
      if (k > 0) slope = slope * point[a.level() - 1] + k * f[k];
    }
    expect(value(evaluate(a, z::Integer(-3), z::Integer(7)), point) == at, "a value");
    expect(value(derivative(a), point) == slope, "the derivative");
  }
}

// The images of x + y and 1 + x are t + t^2 and 1 + t.
TEST(a_quotient_of_the_images_alone_is_refused) {
  const Numbers a = {0, 1, 1, 0}, b = {1, 1};
  const dense::Extents box = {2, 2};
  expect(!exact_quotient(dense::View(view_of(a), box), dense::View(view_of(b), box)), "inexact");
}

// Long enough to be halved.
TEST(pseudo_division_over_polynomials) {
  Random random(2);
  for (int i = 0; i < 20; ++i) {
    describe("case %d", i);
    const int level = random.between(1, 2);
    const int64_t degree = random.between(1, 14), length = random.between(1, 14);
    const Polynomial a = of_degree(random, level, degree + length - 1),
                     b = of_degree(random, level, degree);
    const libpoly::ring::PseudoDivision<dense::Domain> division(coefficients(a), coefficients(b));
    const Numbers point = any_point(random, level);
    mpz_class scale = 1;
    for (int64_t k = 0; k < length; ++k) scale *= value(b.lead(), point);
    expect(std::ssize(division.remainder) <= degree &&
               scale * value(a, point) == value(pseudo_quotient(a, b), point) * value(b, point) +
                                              value(Polynomial(division.remainder, level), point),
           "the identity");
  }
}

TEST(subresultants_are_minors) {
  Random random(3);
  for (int i = 0; i < (emulated() ? 20 : 120); ++i) {
    describe("case %d", i);
    const int level = random.between(1, 3);
    const int64_t degree = random.between(1, 8 - 2 * level);
    Polynomial a = of_degree(random, level, degree + random.between(0, 3)),
               b = of_degree(random, level, degree);
    if (i % 5 == 0) {
      const Polynomial common = of_degree(random, level, 1);
      a = a * common;
      b = b * common;
    }
    const Numbers point = any_point(random, level), x = fibre(a, point, level),
                  y = fibre(b, point, level);
    const std::vector<Numbers> expected = regular_by_minors(x, y);
    const std::vector<Polynomial> found = regular_subresultants(a, b);
    libpoly::ring::Subresultants<z::Domain> over_z(view_of(x), view_of(y));
    expect(found.size() == expected.size() + 1, "their number");
    for (size_t k = 0; k < expected.size(); ++k) {
      expect_equal(fibre(found[k + 1], point, level), expected[k]);
      expect(over_z.advance(), "one more over Z");
      expect_equal(fibre({over_z.current(), dense::Extents{99}}, {}, 1), expected[k]);
    }
    const z::Integer swapped =
        libpoly::ring::Subresultants<z::Domain>(view_of(y), view_of(x)).resultant();
    expect(!over_z.advance() && mpz_class(&swapped) == minor_of(y, x, 0, 0), "the resultant");
  }
}
