// The order, Frobenius map and random elements of prime fields and towers.
#include <map>

#include "level2/generic/finite_field.h"
#include "level2/zn/ring.h"
#include "level3/tower/tower.h"
#include "tests/support/harness.h"
#include "tests/support/tower.h"

using libpoly::ring::FiniteField;
using libpoly::ring::Poly;
using libpoly::ts::Tower;

namespace {

Poly elements(Words& words, const FiniteField& field) {
  return {words.data(), std::ssize(words) / field.ring.width, field.ring.width};
}

Words drawn(const FiniteField& field, int64_t count, uint64_t seed) {
  std::mt19937_64 generator(seed);
  Words a(count * field.ring.width);
  field.random(elements(a, field), generator);
  return a;
}

void check_prime_field(const libpoly::ring::Ring& ring, const mpz_class& p) {
  const FiniteField field(ring);
  expect(field.degree == 1 && mpz_class(&field.order) == p && mpz_class(&field.characteristic) == p,
         "the order");
  Words a = drawn(field, 400, 1), c(a.size());
  const Numbers values = from_words(a, ring.width);
  const auto high = std::ranges::count_if(values, [&](const mpz_class& x) { return 2 * x >= p; });
  expect(*std::ranges::max_element(values) < p && high > 140 && high < 260, "uniform residues");
  field.frobenius(elements(c, field), elements(a, field));
  expect_equal(c, a);
  for (const mpz_class& e : Numbers{0, 1, 6, (p - 1) / 2}) {
    Numbers expected = values;
    for (mpz_class& x : expected) mpz_powm(raw(x), raw(x), raw(e), raw(p));
    field.power(elements(c, field), elements(a, field), *raw(e));
    expect_equal(from_words(c, ring.width), expected);
  }
}

void check_tower(uint64_t p, const std::vector<Words>& polynomials, int64_t order) {
  reference::Tower<reference::WordsModulo> book{{p}};
  auto tower = std::make_shared<const Tower>(p);
  for (Words f : polynomials) {
    book.extend(f);
    const Poly monic{f.data(), std::ssize(f) / tower->width, tower->width};
    tower = std::make_shared<const Tower>(tower, monic, Tower::brief);
  }
  const FiniteField field(*tower);
  expect(mpz_class(&field.order) == order && mpz_class(&field.characteristic) == p &&
             field.degree == book.size(),
         "the order");
  Words all = drawn(field, 100 * order, 2);
  std::map<Words, int> counts;
  for (int64_t at = 0; at < std::ssize(all); at += field.degree)
    ++counts[reference::window(all, at, field.degree)];
  expect(std::ssize(counts) == order, "every element is drawn, and nothing else");
  for (const auto& [x, count] : counts) {
    expect(count > 50 && count < 160, "about equally often");
    Words expected = x, c = x;
    for (uint64_t i = 1; i < p; ++i) expected = book.multiply(expected, x);
    field.frobenius(elements(c, field), elements(c, field));
    expect_equal(c, expected);
    field.frobenius(elements(c, field), elements(c, field), -1);
    expect_equal(c, x);
  }
  Words powers(all.size());
  field.power(elements(powers, field), elements(all, field), field.order);
  expect_equal(powers, all);
}

}  // namespace

TEST(prime_fields) {
  for (const uint64_t p : Words{2, 65537, 998244353, UINT64_MAX - 58})
    check_prime_field(libpoly::zp::Ring(libpoly::Modulus(p)), p);
  for (const mpz_class& p : Numbers{power_of_two(64) + 13, power_of_two(255) - 19}) {
    const libpoly::zn::LongModulus modulus(raw(p)->_mp_d, raw(p)->_mp_size);
    check_prime_field(libpoly::zn::Ring(modulus), p);
  }
}

TEST(towers_that_are_fields) {
  check_tower(5, {}, 5);
  check_tower(2, {{1, 1, 0, 1}}, 8);                          // x^3 + x + 1
  check_tower(2, {{1, 1, 1}, {0, 1, 0, 0, 0, 0, 1, 0}}, 64);  // x^2 + x + 1, y^3 + x
  check_tower(3, {{1, 0, 1}, {2, 2, 0, 0, 1, 0}}, 81);        // x^2 + 1, y^2 - x - 1
}
