// Arithmetic modulo triangular sets.
#include <cinttypes>
#include <memory>
#include <set>

#include "tests/support/harness.h"
#include "tests/support/tower.h"

using libpoly::Threshold;

namespace {

using Book = reference::Tower<reference::WordsModulo>;
using Set = std::shared_ptr<poly_ts>;

constexpr uint64_t large_prime = (uint64_t{1} << 61) - 1;
constexpr uint64_t primes[] = {2, 3, 7, 65521, 962592769, large_prime, UINT64_MAX - 58};

int cases(int count) { return emulated() ? count / 6 : count; }

Set set_of(const Book& book) {
  poly_ts* ts = nullptr;
  expect_ok(poly_ts_new(&ts, book.all_polys().data(), book.degrees.data(), std::ssize(book.degrees),
                        book.p));
  return {ts, poly_ts_free};
}

Book book_of(const poly_ts* ts, uint64_t p) {
  int64_t nvars = 0, size = 0;
  Extents degrees(256);
  expect_ok(poly_ts_shape(&nvars, &size, degrees.data(), ts));
  Words polys(2 * nvars * size);
  expect_ok(poly_ts_polys(polys.data(), ts));
  Book book{{p}};
  for (int64_t i = 0; i < nvars; ++i)
    book.extend(
        reference::window(polys, std::ssize(book.all_polys()), book.size() * (degrees[i] + 1)));
  return book;
}

Words uniform(Random& random, int64_t count, uint64_t p) {
  Words a(count);
  for (uint64_t& x : a) x = random.below(p);
  return a;
}

Book random_book(Random& random, const Extents& degrees, uint64_t p) {
  Book book{{p}};
  for (const int64_t degree : degrees)
    book.extend(book.monic(random.residues(degree * book.size(), p)));
  return book;
}

Book univariate_book(const std::vector<Words>& polys, uint64_t p) {
  Book book{{p}};
  for (const Words& f : polys)
    book.extend(padded(f, {1, std::ssize(f)}, {book.size(), std::ssize(f)}, true));
  return book;
}

void check_products(Random& random, const Book& book, std::initializer_list<int> algorithms) {
  const Set ts = set_of(book);
  const Words a = random.residues(book.size(), book.p), b = uniform(random, book.size(), book.p);
  const Words product = book.multiply(a, b), square = book.multiply(b, b);
  for (const int algorithm : algorithms) {
    describe("%s mod %" PRIu64 ", algorithm %d", text_of(book.degrees).c_str(), book.p, algorithm);
    const Fenced x(a), y(b);
    expect_ok(poly_ts_mul_using(x.data(), x.data(), y.data(), ts.get(), algorithm));
    expect_equal(x.words(), product);
    expect_ok(poly_ts_mul_using(x.data(), y.data(), y.data(), ts.get(), algorithm));
    expect_equal(x.words(), square);
  }
}

void check_general(Random& random, const Extents& degrees) {
  check_products(random, random_book(random, degrees, random.pick(primes)),
                 {POLY_ALG_AUTO, POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON});
}

// Calls body(the branch's set, its answer), and checks that the branches make up the whole.
void each_branch(poly_ts_branches* branches, const Book& whole,
                 const std::function<void(const Book&, const Words&)>& body) {
  int64_t count = 0, total = 0, length = 0;
  expect_ok(poly_ts_branches_count(&count, branches));
  for (int64_t i = 0; i < count; ++i) {
    const poly_ts* part = nullptr;
    expect_ok(poly_ts_branches_get(&part, nullptr, &length, branches, i));
    const Book book = book_of(part, whole.p);
    Words answer(length * book.size());
    expect_ok(poly_ts_branches_get(nullptr, answer.data(), nullptr, branches, i));
    for (size_t k = 0; k < whole.polys.size(); ++k) {
      Extents dims(whole.degrees.size(), 1);
      std::copy_n(whole.degrees.begin(), k + 1, dims.begin());
      ++dims[k];
      expect(book.difference(book.normal_form(whole.polys[k], dims)).empty(),
             "a branch within the set");
    }
    total += book.size();
    body(book, answer);
  }
  expect_status(poly_ts_branches_get(nullptr, nullptr, nullptr, branches, count), POLY_EINVAL,
                "index");
  poly_ts_branches_free(branches);
  expect(total == whole.size(), "sizes that add up");
}

// By Gauss's elimination on the matrix of the product by a.
bool is_unit(const Book& book, const Words& a) {
  const int64_t size = book.size();
  std::vector<Words> rows;
  for (int64_t i = 0; i < size; ++i) {
    Words monomial(size);
    monomial[i] = 1;
    rows.push_back(book.multiply(a, monomial));
  }
  for (int64_t i = 0; i < size; ++i) {
    const auto pivot =
        std::find_if(rows.begin() + i, rows.end(), [&](const Words& row) { return row[i] != 0; });
    if (pivot == rows.end()) return false;
    std::swap(rows[i], *pivot);
    for (int64_t k = i + 1; k < size; ++k)
      rows[k] = reference::window(
          book.difference(book.times(rows[k], {rows[i][i]}), book.times(rows[i], {rows[k][i]})), 0,
          size);
  }
  return true;
}

}  // namespace

TEST(products) {
  Random random(1);
  for (const int64_t entries : {1, 40, 400, 1 << 15}) {
    const Override matrix(Threshold::tower_matrix_entries, entries);
    for (int i = 0; i < cases(50); ++i)
      check_general(random, random_dims(random, random.between(0, 4), 100));
  }
  for (const Extents& degrees :
       {Extents{300}, {150, 5}, {2, 90}, {30, 20}, {1, 6, 1, 40, 1}, {2, 1, 3, 2, 1, 2, 4}})
    check_general(random, degrees);
}

TEST(products_that_are_not_expanded) {
  const Override little(Threshold::expansion_words, 1);
  Random random(2);
  // x_i^2 = x_(i-1), so an element is a polynomial in the last variable, in bit-reversed order.
  const int64_t nvars = 12, size = 1 << nvars;
  const uint64_t p = 962592769;
  Book book{{p}};
  for (int64_t i = 0; i < nvars; ++i) {
    Words lower(2 * book.size());
    lower[book.size() / 2] = p - (i == 0 ? 5 : 1);
    book.extend(book.monic(lower));
  }
  const Words a = uniform(random, size, p), b = uniform(random, size, p);
  Words expected = reference::product(reference::bit_reversed(a), reference::bit_reversed(b), p),
        c(size);
  for (int64_t k = 0; k + 1 < size; ++k)
    expected[k] = reference::add(expected[k], reference::mul(5, expected[k + size], p), p);
  for (const int algorithm : {POLY_ALG_AUTO, POLY_ALG_SCHOOLBOOK}) {
    expect_ok(poly_ts_mul_using(c.data(), a.data(), b.data(), set_of(book).get(), algorithm));
    expect_equal(reference::bit_reversed(c), reference::window(expected, 0, size));
  }
}

TEST(long_polynomials_over_many_small_degrees) {
  Random random(3);
  const Book book = univariate_book(std::vector<Words>(11, {3, 0, 1}), 65521);
  const int64_t size = book.size();
  const Words a = uniform(random, 7 * size, book.p), b = uniform(random, 5 * size, book.p);
  const Set ts = set_of(book);
  Words expected(11 * size), term(size), c(expected.size());
  for (int64_t k = 0; k < 35; ++k) {
    expect_ok(poly_ts_mul_using(term.data(), &a[k % 7 * size], &b[k / 7 * size], ts.get(),
                                POLY_ALG_DEFORMATION));
    for (int64_t i = 0, at = (k % 7 + k / 7) * size; i < size; ++i)
      expected[at + i] = (expected[at + i] + term[i]) % book.p;
  }
  for (const int64_t words : {1, 1 << 20, 1 << 22}) {
    const Override room(Threshold::expansion_words, words);
    expect_ok(poly_ts_poly_mul(c.data(), a.data(), 7, b.data(), 5, ts.get()));
    expect_equal(c, expected);
  }
}

TEST(univariate_sets) {
  Random random(4);
  for (const int64_t entries : {1, 1 << 15})
    for (int i = 0; i < cases(40); ++i) {
      const Override matrix(Threshold::tower_matrix_entries, entries);
      const uint64_t p = random.pick(primes);
      std::vector<Words> any, split;
      for (const int64_t wanted :
           i == 0 ? Extents(7, 2) : random_dims(random, random.between(1, 4), 40)) {
        const auto degree = static_cast<int64_t>(std::min<uint64_t>(wanted, p));
        any.push_back(random.residues(degree, p));
        any.back().push_back(1);
        std::set<uint64_t> roots;
        while (std::ssize(roots) < degree) roots.insert(random.below(p));
        Words& f = split.emplace_back(1, 1);
        for (const uint64_t root : roots) f = reference::product(f, {root, 1}, p);
      }
      check_products(random, univariate_book(any, p), {POLY_ALG_AUTO, POLY_ALG_DEFORMATION});
      check_products(random, univariate_book(split, p), {POLY_ALG_AUTO, POLY_ALG_EVALUATION});
    }
}

// The first strip is too small for two variables, and the last too large to be needed.
TEST(univariate_sets_by_strips) {
  Random random(12);
  constexpr uint64_t p = 65521;
  std::vector<Words> split;
  for (const uint64_t degree : {2, 3, 2, 3, 2, 3, 2, 3, 3}) {
    Words& f = split.emplace_back(1, 1);
    for (uint64_t root = 1; root <= degree; ++root)
      f = reference::product(f, {root * degree, 1}, p);
  }
  const Book book = univariate_book(split, p);
  const Set ts = set_of(book);
  const Words a = uniform(random, book.size(), p), b = uniform(random, book.size(), p);
  Words expected(a.size()), c(a.size());
  expect_ok(poly_ts_mul_using(expected.data(), a.data(), b.data(), ts.get(), POLY_ALG_NEWTON));
  for (const auto& [algorithm, precision] :
       {std::pair(POLY_ALG_EVALUATION, 1), std::pair(POLY_ALG_DEFORMATION, 15)})
    for (const int64_t rows : {1, 7, 8}) {
      const Override strip(Threshold::strip_bytes, 1024 * rows * precision);
      expect_ok(poly_ts_mul_using(c.data(), a.data(), b.data(), ts.get(), algorithm));
      expect_equal(c, expected);
    }
}

TEST(on_any_number_of_threads) {
  on_each_team([] {
    Random random(5);
    check_general(random, {3, 7, 6});
    check_products(random,
                   univariate_book({{1, 2, 3, 1}, {5, 0, 0, 0, 1}, {0, 0, 0, 0, 0, 0, 1}}, 101),
                   {POLY_ALG_DEFORMATION});
  });
}

TEST(normal_forms) {
  Random random(6);
  for (int i = 0; i < cases(150); ++i) {
    const Override blocks(Threshold::expansion_words, i % 2 == 0 ? 1 : 1 << 22);
    const int64_t nvars = random.between(0, 3);
    const Book book = random_book(random, random_dims(random, nvars, 40), random.pick(primes));
    const Extents dims = random_dims(random, nvars, 300);
    const Words a = random.residues(volume(dims), book.p);
    const Fenced r(Words(book.size(), untouched));
    describe("%s by %s", text_of(dims).c_str(), text_of(book.degrees).c_str());
    expect_ok(poly_ts_normal_form(r.data(), Fenced(a).data(), dims.data(), set_of(book).get()));
    expect_equal(r.words(), book.normal_form(a, dims));
  }
}

TEST(powers) {
  Random random(7);
  for (int i = 0; i < cases(20); ++i) {
    const Book book = random_book(random, random_dims(random, 2, 12), random.pick(primes));
    const Words a = random.residues(book.size(), book.p),
                e = {random.residue(UINT64_MAX), random.below(2)};
    Words expected = book.constant(1), c = a;
    for (int bit = 64; bit >= 0; --bit)
      expected = book.multiply(book.multiply(expected, expected),
                               (e[bit / 64] >> bit % 64 & 1) != 0 ? a : book.constant(1));
    expect_ok(poly_ts_pow(c.data(), c.data(), e.data(), 2, set_of(book).get()));
    expect_equal(c, expected);
  }
}

// Over tiny primes most sets have zero divisors, and many have nilpotents.
TEST(every_unit_and_no_other_is_inverted) {
  Random random(8);
  for (int i = 0; i < cases(500); ++i) {
    describe("case %d", i);
    const Book book = random_book(random, random_dims(random, random.between(1, 3), 18),
                                  random.pick(Words{2, 3, 3, 5, large_prime}));
    const Set ts = set_of(book);
    const Words a =
        i % 4 == 0 ? random.residues(book.size(), book.p) : uniform(random, book.size(), book.p);
    Words c(a.size(), untouched);
    const int status = poly_ts_inv(c.data(), a.data(), ts.get());
    expect(status == (is_unit(book, a)             ? POLY_OK
                      : book.difference(a).empty() ? POLY_EDIVZERO
                                                   : POLY_ENOTUNIT),
           "the status");
    expect_equal(status == POLY_OK ? book.multiply(a, c) : c,
                 status == POLY_OK ? book.constant(1) : Words(a.size(), untouched));

    poly_ts_branches* branches = nullptr;
    expect_ok(poly_ts_inv_split(&branches, a.data(), ts.get()));
    each_branch(branches, book, [&](const Book& part, const Words& inverse) {
      const Words image = part.normal_form(a, book.degrees);
      expect(inverse.empty() ? part.difference(image).empty()
                             : part.multiply(image, inverse) == part.constant(1),
             "the inverse, or 0");
    });
  }
}

TEST(a_unit_with_a_nilpotent_leading_coefficient) {
  const Book book = univariate_book({{0, 0, 1}, {3, 0, 1}}, 7);
  Words a = {1, 0, 0, 1};
  expect_ok(poly_ts_inv(a.data(), a.data(), set_of(book).get()));
  expect_equal(a, {1, 0, 0, 6});
}

TEST(division_and_gcd_over_the_quotient) {
  Random random(9);
  for (int i = 0; i < cases(18); ++i) {
    describe("case %d", i);
    Book book{{large_prime}};
    for (const int64_t degree : random_dims(random, random.between(0, 3), 8))
      book.extend(book.monic(uniform(random, degree * book.size(), book.p)));
    const Set ts = set_of(book);
    const int64_t size = book.size(), most = i % 3 == 0 ? 130 : 12;
    const auto any = [&] { return uniform(random, random.between(1, most) * size, book.p); };
    const Words planted = book.monic(any()), a = book.multiply(planted, any()),
                b = book.multiply(planted, any()), c = any();
    const int64_t na = std::ssize(a) / size, nb = std::ssize(b) / size, nc = std::ssize(c) / size;
    Words x(a.size() + b.size()), y = x, z = x;
    int64_t nx = 0, ny = 0, nz = 0;
    const auto cut = [&](const Words& f, int64_t length) {
      return reference::window(f, 0, length * size);
    };
    expect_ok(poly_ts_poly_mul(x.data(), a.data(), na, b.data(), nb, ts.get()));
    expect_equal(cut(x, na + nb - 1), book.multiply(a, b));
    for (const int algorithm : {POLY_ALG_AUTO, POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON}) {
      expect_ok(poly_ts_divrem_using(x.data(), &nx, y.data(), &ny, a.data(), na, c.data(), nc,
                                     ts.get(), algorithm));
      expect(ny < nc && book.difference(a, book.multiply(cut(x, nx), c)) == cut(y, ny),
             "the division");
    }
    for (const int algorithm : {POLY_ALG_AUTO, POLY_ALG_EUCLID, POLY_ALG_HALF_GCD}) {
      expect_ok(poly_ts_gcd_using(x.data(), &nx, a.data(), na, b.data(), nb, ts.get(), algorithm));
      expect_equal(cut(x, nx), planted);
      expect_ok(poly_ts_xgcd_using(x.data(), &nx, y.data(), &ny, z.data(), &nz, a.data(), na,
                                   b.data(), nb, ts.get(), algorithm));
      expect_equal(book.difference(planted, book.multiply(cut(y, ny), a)),
                   book.difference(book.multiply(cut(z, nz), b)));
    }
  }
}

// On x = 0, 1, 2 and y = 0, x + 1, the polynomials share the root z = y only where x = 1.
TEST(a_gcd_that_depends_on_the_zero) {
  const uint64_t p = 101;
  Book book{{p}};
  book.extend({0, 2, p - 3, 1});
  book.extend({0, 0, 0, p - 1, p - 1, 0, 1, 0, 0});
  const Words a = book.monic({0, 0, 0, p - 1, 0, 0}), b = book.monic({p - 1, 1, 0, p - 1, 0, 0});
  Words g(a.size());
  int64_t ng = 0, common = 0;
  poly_ts_branches* branches = nullptr;
  expect_status(poly_ts_gcd(g.data(), &ng, a.data(), 2, b.data(), 2, set_of(book).get()),
                POLY_ENOTUNIT, "polynomial 1");
  expect_ok(poly_ts_gcd_split(&branches, a.data(), 2, b.data(), 2, set_of(book).get()));
  each_branch(branches, book, [&](const Book& part, const Words& gcd) {
    const bool at_one = part.polys[0] == Words{p - 1, 1};
    common += at_one ? part.size() : 0;
    expect_equal(gcd, at_one ? part.normal_form(a, book.degrees) : part.constant(1));
  });
  assert_int_equal(common, 2);
}

TEST(regular_chains) {
  Random random(10);
  for (int i = 0; i < cases(40); ++i) {
    Book book{{large_prime}};
    Words polys;
    Extents all_dims;
    for (const int64_t degree : random_dims(random, random.between(1, 3), 20)) {
      // A unit times the monic polynomial, unreduced, and with a leading zero.
      const Words monic = book.monic(uniform(random, degree * book.size(), book.p));
      Extents dims = book.degrees, unit_dims = random_dims(random, std::ssize(dims), 30);
      dims.push_back(degree + 1);
      unit_dims.push_back(1);
      Words f = reference::product_nd(monic, dims, uniform(random, volume(unit_dims), book.p),
                                      unit_dims, book.p);
      dims = product_dims(dims, unit_dims);
      ++dims.back();
      f.resize(volume(dims));
      polys.insert(polys.end(), f.begin(), f.end());
      all_dims.insert(all_dims.end(), dims.begin(), dims.end());
      book.extend(monic);
    }
    poly_ts* ts = nullptr;
    expect_ok(poly_ts_new_from_chain(&ts, polys.data(), all_dims.data(), std::ssize(book.degrees),
                                     book.p));
    expect_equal(book_of(ts, book.p).all_polys(), book.all_polys());
    poly_ts_free(ts);
  }
}

TEST(bad_sets_and_arguments) {
  poly_ts* ts = nullptr;
  const Extents degrees = {2, 1}, none = {2, 0}, vast = {1 << 20, 1 << 20}, chain = {3, 2, 2},
                flat = {3, 4, 1};
  const Words good = {0, 1, 1, 2, 3, 1, 0}, not_monic = {0, 1, 1, 2, 3, 1, 1},
              irregular = {0, 1, 1, 2, 3, 0, 1};
  expect_status(poly_ts_new(&ts, not_monic.data(), degrees.data(), 2, 7), POLY_EINVAL,
                "polynomial 2 is not monic");
  expect_status(poly_ts_new(&ts, good.data(), degrees.data(), 2, 3), POLY_ERANGE, "polynomial 2");
  expect_status(poly_ts_new(&ts, good.data(), degrees.data(), 2, 9), POLY_EINVAL, "not a prime");
  expect_status(poly_ts_new(&ts, good.data(), none.data(), 2, 7), POLY_EINVAL,
                "polynomial 2 has degree 0");
  expect_status(poly_ts_new(&ts, good.data(), vast.data(), 2, 7), POLY_ELIMIT, "degrees");
  expect_status(poly_ts_new(&ts, good.data(), vast.data(), 257, 7), POLY_ELIMIT, "256");
  expect_status(poly_ts_new(&ts, nullptr, degrees.data(), 2, 7), POLY_EINVAL, "polys is NULL");
  expect_status(poly_ts_new_from_chain(&ts, irregular.data(), chain.data(), 2, 7), POLY_ENOTUNIT,
                "polynomial 2");
  expect_status(poly_ts_new_from_chain(&ts, good.data(), flat.data(), 2, 7), POLY_EINVAL,
                "polynomial 2");
  assert_null(ts);

  expect_ok(poly_ts_new(&ts, good.data(), degrees.data(), 2, 7));
  Words c(4, untouched);
  const Words a = {1, 7, 1, 1};
  expect_status(poly_ts_mul(c.data(), good.data(), a.data(), ts), POLY_ERANGE, "b[1]");
  expect_status(poly_ts_mul(c.data(), good.data(), good.data(), nullptr), POLY_EINVAL,
                "ts is NULL");
  expect_status(poly_ts_mul_using(c.data(), good.data(), good.data(), ts, POLY_ALG_DEFORMATION),
                POLY_EINVAL, "univariate");
  const Set no_roots = set_of(univariate_book({{1, 1, 0, 1}}, 2));
  expect_status(
      poly_ts_mul_using(c.data(), good.data(), good.data(), no_roots.get(), POLY_ALG_EVALUATION),
      POLY_ENOROOT, "split");
  expect_status(
      poly_ts_mul_using(c.data(), good.data(), good.data(), no_roots.get(), POLY_ALG_DEFORMATION),
      POLY_ENOROOT, "over p");
  expect_equal(c, Words(4, untouched));
  expect_ok(poly_ts_normal_form(c.data(), nullptr, none.data(), ts));
  expect_equal(c, {0, 0, untouched, untouched});
  poly_ts_free(ts);
}

// Sets of trinomials, arrays of few terms and a high degree, and such polynomials over the
// quotient.
TEST(few_terms) {
  Random random(31);
  for (const Extents& degrees : {Extents{3}, Extents{150}, Extents{2, 3}, Extents{2, 20}}) {
    const uint64_t p = random.pick(primes);
    const auto few = [&](int64_t count) {
      Words a(count);
      for (int k = 0; k < 3; ++k) a[random.below(count)] = random.residue(p);
      return a;
    };
    Book book{{p}};
    for (const int64_t degree : degrees) book.extend(book.monic(few(degree * book.size())));
    check_products(random, book, {POLY_ALG_AUTO});

    const Set ts = set_of(book);
    Extents dims(degrees.size(), 3);
    dims.back() = 2500;
    const Words a = few(volume(dims));
    Words r(book.size());
    expect_ok(poly_ts_normal_form(r.data(), a.data(), dims.data(), ts.get()));
    expect_equal(r, book.normal_form(a, dims));

    const Words f = few(40 * book.size()), g = uniform(random, 9 * book.size(), p);
    Words product(48 * book.size());
    expect_ok(poly_ts_poly_mul(product.data(), f.data(), 40, g.data(), 9, ts.get()));
    expect_equal(product, book.multiply(f, g));
  }
}
