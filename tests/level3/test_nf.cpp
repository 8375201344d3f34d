// Towers over the rationals.
#include <memory>

#include "level1/crt/wide_basis.h"
#include "tests/support/harness.h"
#include "tests/support/tower.h"

#define ELEMENT(a) raw((a).top), raw((a).bottom)

namespace {

using Book = reference::Tower<reference::ExactRationals>;
using Field = std::shared_ptr<poly_nf>;

int cases(int count) { return emulated() ? count / 5 : count; }

Field field_of(const Fractions& polys, const Extents& degrees) {
  poly_nf* nf = nullptr;
  expect_ok(poly_nf_new(&nf, raw(polys), degrees.data(), std::ssize(degrees)));
  return {nf, poly_nf_free};
}

Field field_of(const Book& book) { return field_of(book.all_polys(), book.degrees); }

OverQ over_q(const Fractions& a) {
  OverQ result;
  for (const mpq_class& x : a) result.bottom = lcm(result.bottom, x.get_den());
  for (const mpq_class& x : a) result.top.emplace_back(x * result.bottom);
  return result;
}

// Nearly never 0, so that random towers are fields.
Fractions any(Random& random, int64_t count, int64_t most = 1000) {
  const int64_t bottom = random.pick(std::array{1, 1, 2, 15});
  Fractions a;
  for (int64_t i = 0; i < count; ++i)
    a.push_back(mpq_class(2 * random.between(-most, most) + 1) / random.between(1, bottom));
  return a;
}

Book random_book(Random& random, int64_t most_size) {
  Book book;
  for (const int64_t degree : random_dims(random, random.between(0, 3), most_size))
    book.extend(book.monic(any(random, degree * book.size())));
  return book;
}

// The status, and the gcd if that is POLY_OK.
std::pair<int, OverQ> gcd(const Fractions& a, const Fractions& b, const Book& book) {
  const OverQ x = over_q(a), y = over_q(b);
  OverQ g{Numbers(std::max(a.size(), b.size()))};
  int64_t ng = 0;
  const int status =
      poly_nf_gcd(raw(g.top), &ng, raw(g.bottom), raw(x.top), x.size() / book.size(), raw(x.bottom),
                  raw(y.top), y.size() / book.size(), raw(y.bottom), field_of(book).get());
  g.top.resize(ng * book.size());
  return {status, g};
}

void check_gcd(const Fractions& a, const Fractions& b, const Book& book,
               const Fractions& expected) {
  const auto [status, g] = gcd(a, b, book);
  expect_ok(status);
  expect_equal(g, expected);
}

mpq_class first_prime(int index) { return libpoly::WideFamily::fastest().primes[index]; }

}  // namespace

TEST(normal_forms_products_and_inverses) {
  Random random(1);
  for (int i = 0; i < cases(60); ++i) {
    const Book book = random_book(random, 12);
    const Field nf = field_of(book);
    const Extents dims = random_dims(random, std::ssize(book.degrees), 40);
    describe("%s by %s", text_of(dims).c_str(), text_of(book.degrees).c_str());
    const int64_t size = book.size();
    const OverQ f = over_q(any(random, volume(dims))), a = over_q(any(random, size)),
                b = over_q(any(random, 3 * size));
    OverQ c{Numbers(size, 9)}, square{Numbers(5 * size)};
    expect_ok(poly_nf_normal_form(ELEMENT(c), raw(f.top), dims.data(), raw(f.bottom), nf.get()));
    expect_equal(c, book.normal_form(f.fractions(), dims));
    const Fractions product = book.multiply(c.fractions(), a.fractions());
    expect_ok(poly_nf_mul(ELEMENT(c), ELEMENT(c), ELEMENT(a), nf.get()));
    expect_equal(c, product);
    expect_ok(poly_nf_poly_mul(ELEMENT(square), raw(b.top), 3, raw(b.bottom), raw(b.top), 3,
                               raw(b.bottom), nf.get()));
    expect_equal(square, book.multiply(b.fractions(), b.fractions()));
    expect_ok(poly_nf_inv(ELEMENT(c), ELEMENT(a), nf.get()));
    expect(book.multiply(c.fractions(), a.fractions()) == book.constant(1), "the inverse");
  }
}

// One variable has a degree that is reduced by halves, with runs of zeros in every other case.
TEST(normal_forms_of_long_arrays) {
  Random random(5);
  for (int i = 0; i < cases(20); ++i) {
    Book book;
    Extents dims;
    for (int level = 0; level <= i % 3; ++level) {
      book.extend(book.monic(any(random, random.between(1, level == 0 ? 3 : 2) * book.size(), 2)));
      dims.push_back(random.length(3));
    }
    const uint64_t variable = random.below(dims.size());
    dims[variable] = variable == 0 ? random.between(500, 700) : random.between(17, 100);
    describe("%s by %s", text_of(dims).c_str(), text_of(book.degrees).c_str());
    OverQ f{Numbers(volume(dims)), 6}, c{Numbers(book.size(), 9)};
    for (int64_t k = i % 2 == 0 ? 3 : f.size(); k > 0; --k) f.top[random.below(f.size())] = k;
    expect_ok(poly_nf_normal_form(ELEMENT(c), raw(f.top), dims.data(), raw(f.bottom),
                                  field_of(book).get()));
    expect_equal(c, book.normal_form(f.fractions(), dims));
  }
}

TEST(a_high_power_of_the_golden_ratio) {
  const int64_t length = 300002;
  OverQ f{Numbers(length)}, c{Numbers(2)};
  f.top.back() = 1;
  expect_ok(poly_nf_normal_form(ELEMENT(c), raw(f.top), &length, raw(f.bottom),
                                field_of({-1, -1, 1}, {2}).get()));
  Numbers fibonacci(2);
  mpz_fib2_ui(raw(fibonacci[1]), raw(fibonacci[0]), length - 1);
  expect_equal(c, OverQ{fibonacci}.fractions());
}

// 2a^2 = 1 and a b^2 = 3, so b^2 = 6a.
TEST(a_tower_that_is_not_monic) {
  const Field nf = field_of({-1, 0, 2, -3, 0, 0, 0, 0, 1}, {2, 2});
  const OverQ b{{0, 0, 1, 0}};
  OverQ c{Numbers(4)};
  int64_t size = 0;
  expect_ok(poly_nf_shape(nullptr, &size, nullptr, nf.get()));
  assert_int_equal(size, 4);
  expect_ok(poly_nf_mul(ELEMENT(c), ELEMENT(b), ELEMENT(b), nf.get()));
  expect_equal(c, {0, 6, 0, 0});
  expect_ok(poly_nf_inv(ELEMENT(c), ELEMENT(c), nf.get()));
  expect_equal(c, {0, mpq_class(1, 3), 0, 0});
}

TEST(planted_common_factors) {
  on_each_team([] {
    Random random(2);
    for (int i = 0; i < cases(12); ++i) {
      describe("case %d", i);
      const Book book = random_book(random, 8);
      const auto poly = [&](int64_t least) {
        return any(random, random.between(least, 4) * book.size(),
                   i % 3 == 0 ? int64_t{1} << 60 : 99);
      };
      const Fractions planted = book.monic(poly(0)), a = book.multiply(planted, poly(1));
      check_gcd(a, book.multiply(planted, poly(1)), book, planted);
      check_gcd({}, book.multiply(planted, any(random, book.size())), book, planted);
    }
  });
  check_gcd({}, {0}, Book(), {});
}

TEST(bad_and_unlucky_primes) {
  for (const mpq_class& bad :
       Fractions{first_prime(0), first_prime(0) * first_prime(1) * first_prime(2) * first_prime(3) *
                                     first_prime(4)})
    for (const mpq_class& square : Fractions{2, bad, 1 / bad, 1 + 2 * bad}) {
      Book book;
      book.extend({-square, 0, 1});
      const Fractions planted = {mpq_class(1, 3), 5, 1, 0},
                      a = book.multiply(planted, {1, 1, 1, 0});
      check_gcd(a, book.multiply(planted, {1 + bad, 1, 1, 0}), book, planted);
      check_gcd(a, book.multiply(planted, {7, 0, bad, bad}), book, planted);
      check_gcd(a, book.multiply(planted, {1, 2, 1, 0}), book, planted);
      check_gcd(a, book.multiply(planted, {2, 2, 1, 0}), book, planted);
    }
}

// a^2 = 2 and b^2 = 8 c^2, so b - 2 c a divides 0.
TEST(a_tower_that_is_not_a_field) {
  for (const mpq_class& c : Fractions{1, mpq_class(power_of_two(900) + 1) / 7}) {
    Book book;
    book.extend({-2, 0, 1});
    book.extend({-8 * c * c, 0, 0, 0, 1, 0});
    const Fractions divisor = {0, -2 * c, 1, 0}, x = book.monic(Fractions(4));
    OverQ inverse{Numbers(4, 9)};
    const OverQ element = over_q(divisor);
    expect_status(poly_nf_inv(ELEMENT(inverse), ELEMENT(element), field_of(book).get()),
                  POLY_ENOTUNIT, "polynomial 2");
    expect_status(gcd(x, book.monic(divisor), book).first, POLY_ENOTUNIT, "polynomial 2");
    check_gcd(book.multiply(x, book.monic({1, 0, 0, 0})), book.multiply(x, x), book, x);
  }
}

TEST(bad_towers_and_arguments) {
  poly_nf* nf = nullptr;
  const Extents degrees = {2, 1};
  const Fractions irregular = {-1, 0, 1, 1, 0, 1, 1}, short_one = {-1, 0, 1, 1, 0, 0, 0},
                  broken = {-1, mpq_class(1, 0), 1};
  expect_status(poly_nf_new(&nf, raw(irregular), degrees.data(), 2), POLY_ENOTUNIT, "polynomial 2");
  expect_status(poly_nf_new(&nf, raw(short_one), degrees.data(), 2), POLY_EINVAL, "polynomial 2");
  expect_status(poly_nf_new(&nf, raw(broken), degrees.data(), 1), POLY_EDIVZERO, "polynomial 1");
  expect_status(poly_nf_new(&nf, nullptr, degrees.data(), 2), POLY_EINVAL, "polys is NULL");
  assert_null(nf);
  const Field field = field_of({1, 0, 1}, {2});
  const OverQ zero{{0, 0}}, undefined{{1, 0}, 0};
  OverQ c{{9, 9}};
  expect_status(poly_nf_inv(ELEMENT(c), ELEMENT(zero), field.get()), POLY_EDIVZERO, "a is 0");
  expect_status(poly_nf_mul(ELEMENT(c), ELEMENT(zero), ELEMENT(undefined), field.get()),
                POLY_EDIVZERO, "bden");
  expect_status(poly_nf_mul(ELEMENT(c), ELEMENT(zero), ELEMENT(zero), nullptr), POLY_EINVAL,
                "nf is NULL");
  expect_equal(c.top, {9, 9});
}
