// Powers, many-fold and wrapped products, decompositions and sequences, modulo numbers of any size.
#include "tests/support/field.h"
#include "tests/support/harness.h"
#include "tests/support/long_moduli.h"
#include "tests/support/recurrences.h"

using reference::product;
using reference::trimmed;

// By the function for words, where the modulus fits one.
#define CALL(name, ...)                                         \
  (ring.limbs == 1 ? poly_zp_##name(__VA_ARGS__, ring.words[0]) \
                   : poly_zn_##name(__VA_ARGS__, ring.words.data(), ring.limbs))
#define POLY(a) ring.flat(a).data(), std::ssize(a)

namespace {

using Book = reference::Textbook<reference::Modulo>;

int cases(int count) { return emulated() ? count / 8 + 1 : count; }

LongRing any_ring(Random& random) {
  if (random.below(3) == 0) return LongRing::any(random, 300);
  return LongRing(random.below(2) == 0 ? random.modulus() : random.pick(fft_primes()));
}

LongRing any_field(Random& random) {
  const Numbers primes = {2, 2, 3, 5, 7, 998244353, power_of_two(64) - 59, power_of_two(127) - 1};
  return LongRing(random.pick(primes), random.below(4) == 0 ? 1 : 0);
}

// Room for a result, with a word after it that must stay.
struct Result {
  Result(const LongRing& ring, size_t room)
      : limbs(ring.limbs), length(static_cast<int64_t>(room)), words(room * limbs + 1, untouched) {}

  [[nodiscard]] Numbers numbers() const {
    expect(words[length * limbs] == untouched, "nothing past the result");
    return from_words({words.begin(), words.begin() + length * limbs}, limbs);
  }

  int64_t limbs, length;
  Words words;
  uint64_t* data = words.data();
};

void expect_residues(const LongRing& ring, const Result& got, const Numbers& expected) {
  expect_equal(got.numbers(), from_words(ring.flat(expected), ring.limbs));
}

Numbers derivative(const Numbers& a) {
  Numbers slope;
  for (size_t i = 1; i < a.size(); ++i) slope.emplace_back(a[i] * i);
  return slope;
}

void check_wrapped(const LongRing& ring, int64_t nc, const Numbers& a, const Numbers& b,
                   const Numbers& whole) {
  for (const int negacyclic : {0, 1}) {
    describe("%zu by %zu to %ld modulo %s, sign %d", a.size(), b.size(), nc,
             ring.n.get_str().c_str(), negacyclic);
    const Numbers expected = reference::folded(whole, nc, negacyclic != 0);
    const Result c(ring, nc), kept(ring, nc);
    const Words x = ring.flat(a), y = ring.flat(b);
    const uint64_t* const second = (&a == &b ? x : y).data();
    expect_ok(negacyclic != 0
                  ? CALL(mul_negacyclic, c.data, nc, x.data(), std::ssize(a), second, std::ssize(b))
                  : CALL(mul_cyclic, c.data, nc, x.data(), std::ssize(a), second, std::ssize(b)));
    expect_residues(ring, c, expected);
    if (ring.limbs == 1) {
      poly_zp_multiplier* by = nullptr;
      expect_ok(poly_zp_multiplier_new(&by, nc, POLY(b), negacyclic, ring.words[0]));
      expect_ok(poly_zp_multiplier_mul(kept.data, POLY(a), by));
      poly_zp_multiplier_free(by);
    } else {
      poly_zn_multiplier* by = nullptr;
      expect_ok(
          poly_zn_multiplier_new(&by, nc, POLY(b), negacyclic, ring.words.data(), ring.limbs));
      expect_ok(poly_zn_multiplier_mul(kept.data, POLY(a), by));
      poly_zn_multiplier_free(by);
    }
    expect_residues(ring, kept, expected);
  }
}

Numbers product_over_z(const Numbers& a, const Numbers& b) {
  Numbers c(a.empty() || b.empty() ? 0 : a.size() + b.size() - 1);
  expect_ok(
      poly_z_mul_using(raw(c), raw(a), std::ssize(a), raw(b), std::ssize(b), POLY_ALG_KRONECKER));
  return c;
}

void check_wrapped_at_random(Random& random, int64_t nc) {
  const LongRing ring = any_ring(random);
  const auto length = [&] { return random.below(3) == 0 ? random.between(0, 3 * nc) : nc; };
  const Numbers a = ring.residues(random, length()), other = ring.residues(random, length());
  const Numbers& b = random.below(4) == 0 ? a : other;
  check_wrapped(ring, nc, a, b, product_over_z(a, b));
}

void check_products(Random& random, int64_t count) {
  const LongRing ring = any_ring(random);
  describe("%ld factors modulo %s", count, ring.n.get_str().c_str());
  Numbers all, expected = {1}, vanishing = {1};
  std::vector<int64_t> lengths;
  const Numbers roots = ring.residues(random, count);
  for (const mpz_class& root : roots) {
    const Numbers factor =
        ring.residues(random, lengths.emplace_back(random.length(random.below(20) == 0 ? 40 : 3)));
    all.insert(all.end(), factor.begin(), factor.end());
    expected = reduced(product(expected, factor), ring.n);
    vanishing = reduced(product(vanishing, {-root, 1}), ring.n);
  }
  const Result c(ring, expected.size()), d(ring, count + 1);
  expect_ok(CALL(product, c.data, ring.flat(all).data(), lengths.data(), count));
  expect_residues(ring, c, expected);
  expect_ok(CALL(from_roots, d.data, POLY(roots)));
  expect_residues(ring, d, vanishing);
}

}  // namespace

TEST(derivatives_powers_and_middle_products) {
  Random random(1);
  for (int i = 0; i < cases(300); ++i) {
    const LongRing ring = any_ring(random);
    const Numbers a = ring.residues(random, random.between(0, 12)),
                  b = ring.residues(random, random.between(0, 90));
    const int64_t e = random.between(0, 17), first = random.between(0, 100),
                  nc = random.between(0, 50);
    Numbers power = {1}, whole = product(a, b);
    for (int64_t k = 0; k < e; ++k) power = reduced(product(power, a), ring.n);
    whole.resize(first + nc);
    const Result c(ring, power.size()), slope(ring, derivative(b).size()), middle(ring, nc);
    expect_ok(CALL(pow, c.data, POLY(a), e));
    expect_residues(ring, c, power);
    expect_ok(CALL(derivative, slope.data, POLY(b)));
    expect_residues(ring, slope, derivative(b));
    expect_ok(CALL(mulmid, middle.data, nc, POLY(a), POLY(b), first));
    expect_residues(ring, middle, {whole.begin() + first, whole.end()});
  }
  uint64_t c = 3;
  expect_ok(poly_zp_pow(&c, &c, 1, (int64_t{1} << 61) - 2, (uint64_t{1} << 61) - 1));
  expect(c == 1, "Fermat's little theorem");
  expect_status(poly_zp_pow(&c, &c, 1, -1, 7), POLY_EINVAL, "e is negative");
}

TEST(products_of_many_factors) {
  Random random(2);
  for (int i = 0; i < cases(100); ++i) check_products(random, random.length(150) - 1);
  on_each_team([&] { check_products(random, 400); });
  const int64_t lengths[] = {0, 0, -1};
  expect_ok(poly_zp_product(nullptr, nullptr, lengths, 2, 7));
  expect_status(poly_zp_product(nullptr, nullptr, lengths, 3, 7), POLY_EINVAL, "lengths[2]");
}

TEST(cyclic_and_negacyclic_products) {
  Random random(3);
  on_both_scales([&] {
    for (int i = 0; i < cases(60); ++i)
      check_wrapped_at_random(
          random, i % 2 == 0 ? random.length(700) : int64_t{1} << random.between(0, 11));
  });
  on_each_team([&] { check_wrapped_at_random(random, 4096); });
  expect_status(poly_zp_mul_cyclic(nullptr, 0, nullptr, 0, nullptr, 0, 7), POLY_EINVAL, "nc is 0");
}

// Constant operands give the largest sums of either sign. The first moduli are those of lattice
// schemes, whose roots of unity run out at about these lengths.
TEST(wrapped_products_at_their_bounds) {
  Numbers moduli = {3329, 7681, 12289, 8380417, power_of_two(128) - 1, power_of_two(192)};
  moduli.insert(moduli.end(), edge_moduli().begin(), edge_moduli().end());
  for (size_t i = 0; i < moduli.size(); ++i) {
    const LongRing ring(moduli[i]);
    for (int64_t nc = 256; nc <= (i < 4 ? 8192 : 256); nc *= 2) {
      const Numbers a(nc, ring.limbs == 1 ? mpz_class(ring.n / 2) : ring.n - 1);
      check_wrapped(ring, nc, a, a, product_over_z(a, a));
    }
  }
}

TEST(exact_division_and_cofactors) {
  Random random(4);
  for (int i = 0; i < cases(200); ++i) {
    const LongRing ring = any_field(random);
    const Book book{{ring.n}};
    const Numbers common = ring.residues(random, random.length(60) - 1),
                  a = product(common, ring.residues(random, random.length(60))),
                  b = product(common, ring.residues(random, random.length(3))),
                  gcd = book.xgcd(a, b)[0];
    Result g(ring, a.size() + b.size()), u(ring, a.size()), v(ring, b.size()), q(ring, a.size());
    expect_ok(CALL(gcd_cofactors, g.data, &g.length, u.data, &u.length, v.data, &v.length, POLY(a),
                   POLY(b)));
    expect_residues(ring, g, gcd);
    expect_residues(ring, u, gcd.empty() ? gcd : book.divrem(a, gcd).first);
    expect_residues(ring, v, gcd.empty() ? gcd : book.divrem(b, gcd).first);

    const bool divides = gcd.size() == book.clean(b).size();
    int verdict = -1;
    expect_ok(CALL(divisible, &verdict, POLY(a), POLY(b)));
    expect(verdict == (divides ? 1 : 0), "the verdict");
    const int status = CALL(divexact, q.data, &q.length, POLY(a), POLY(b));
    expect(status == (book.clean(b).empty() ? POLY_EDIVZERO
                      : divides             ? POLY_OK
                                            : POLY_EINEXACT),
           "the status");
    if (status == POLY_OK) expect_residues(ring, q, book.divrem(a, b).first);
  }
  const uint64_t unit[] = {1, 2};  // its square is 1 modulo 4
  int verdict = -1;
  expect_status(poly_zp_divisible(&verdict, unit, 1, unit, 2, 4), POLY_ENOTUNIT, "factor 2");
}

TEST(discriminants_are_those_over_the_integers) {
  Random random(5);
  const reference::Textbook<reference::Rationals> book;
  for (int i = 0; i < cases(600); ++i) {
    const LongRing ring = i % 2 == 0 ? any_ring(random) : LongRing(random.between(2, 36));
    const Numbers given = ring.residues(random, random.between(0, 10)), a = trimmed(given);
    describe("length %zu modulo %s", a.size(), ring.n.get_str().c_str());
    mpq_class expected = 0;
    if (a.size() > 1)
      expected = book.resultant(OverQ{a}.fractions(), OverQ{derivative(a)}.fractions()) / a.back() *
                 ((a.size() - 1) % 4 >= 2 ? -1 : 1);
    const Result r(ring, 1);
    expect_ok(CALL(discriminant, r.data, POLY(given)));
    expect_residues(ring, r, {expected.get_num()});
  }
}

// The derivative loses its top term, which is a multiple of a leading coefficient that is no unit.
TEST(a_discriminant_cancels_no_zero_divisor) {
  const uint64_t a[] = {1, 0, 0, 1, 5};
  uint64_t r = 0;
  expect_ok(poly_zp_discriminant(&r, a, 5, 10));
  expect(r == (256 * 125 - 27) % 10, "the discriminant of 5 x^4 + x^3 + 1");
}

// The factors are monic, their product is square-free, and their powers multiply to a. Only one
// decomposition with rising multiplicities is so.
TEST(square_free_decompositions) {
  Random random(6);
  for (int i = 0; i < cases(300); ++i) {
    const LongRing ring = any_field(random);
    const Book book{{ring.n}};
    Numbers a = ring.residues(random, random.length(4));
    for (int64_t k = random.between(0, 4); k > 0; --k) {
      Numbers base = ring.residues(random, random.length(3));
      base.emplace_back(1);
      for (int64_t e = random.length(18); e > 0; --e) a = book.clean(product(a, base));
    }
    describe("length %zu modulo %s", a.size(), ring.n.get_str().c_str());
    const Result lead(ring, 1), factors(ring, 2 * a.size());
    std::vector<int64_t> lengths(a.size()), multiplicities(a.size());
    int64_t count = -1;
    expect_ok(CALL(squarefree, lead.data, factors.data, lengths.data(), multiplicities.data(),
                   &count, POLY(a)));
    const auto unsigned_numbers = [&](const Result& result) {
      Numbers all = result.numbers();
      return reduced(all, power_of_two(64 * ring.limbs));
    };
    Numbers whole = unsigned_numbers(lead), radical = {1}, all = unsigned_numbers(factors);
    auto next = all.begin();
    for (int64_t k = 0; k < count; next += lengths[k++]) {
      const Numbers factor(next, next + lengths[k]);
      expect(factor.size() > 1 && factor.back() == 1, "a monic factor");
      expect(multiplicities[k] > (k > 0 ? multiplicities[k - 1] : 0), "rising multiplicities");
      radical = book.clean(product(radical, factor));
      for (int64_t e = 0; e < multiplicities[k]; ++e) whole = book.clean(product(whole, factor));
    }
    expect_equal(book.clean(whole), book.clean(a));
    expect(book.xgcd(radical, derivative(radical))[0].size() == 1, "a square-free product");
  }
  for (const LongRing& ring : {LongRing(561), LongRing(power_of_two(128) + 1)}) {
    const Result lead(ring, 1);
    int64_t count = -1;
    expect_status(CALL(squarefree, lead.data, nullptr, nullptr, nullptr, &count, nullptr, 0),
                  POLY_EINVAL, "not a prime");
  }
}

TEST(minimal_polynomials_of_sequences) {
  Random random(7);
  for (int i = 0; i < cases(400); ++i) {
    const LongRing ring = any_field(random);
    const Book book{{ring.n}};
    const int64_t order = random.length(i % 20 == 0 ? 300 : 12);
    Numbers b = ring.residues(random, order + 1);
    b[0] = 1;
    Numbers a = book.series(ring.residues(random, order), b, random.between(0, 3 * order));
    if (!a.empty() && random.below(3) == 0) a[random.below(a.size())] += 1;
    describe("%zu terms modulo %s", a.size(), ring.n.get_str().c_str());
    Result c(ring, a.size() + 1);
    expect_ok(CALL(sequence_minpoly, c.data, &c.length, POLY(a)));
    expect_residues(ring, c, reference::minimal_polynomial(book, a));
  }
}

TEST(far_coefficients_of_quotients) {
  Random random(8);
  for (int i = 0; i < cases(200); ++i) {
    const LongRing ring = any_ring(random);
    const int64_t most = i % 10 == 0 ? 300 : 20;
    const Numbers a = ring.residues(random, random.length(most) - 1);
    Numbers b = ring.residues(random, random.length(most));
    b[0] = gcd(b[0], ring.n) == 1 ? b[0] : ring.n - 1;
    const uint64_t index[] = {random.below(4 * most), 0};
    describe("%zu over %zu at %lu modulo %s", a.size(), b.size(), index[0],
             ring.n.get_str().c_str());
    const Result c(ring, 1);
    expect_ok(CALL(series_div_coefficient, c.data, POLY(a), POLY(b), index, 2));
    expect_residues(ring, c, {Book{{ring.n}}.series(a, b, index[0] + 1).back()});
  }
}

// The sum of the fractions 1 / (1 - r x) has the sum of the powers of the r as its terms.
TEST(a_far_coefficient_with_a_long_index) {
  Random random(9);
  for (const int64_t order : {1, 3, 20, 256, 300}) {
    const LongRing ring = any_ring(random);
    const mpz_class index = abs(random_number(random, 190)) + power_of_two(130);
    Numbers a, b = {1};
    mpz_class sum, power;
    for (const mpz_class& r : ring.residues(random, order)) {
      a = reduced(reference::sum(product(a, {1, -r}), b), ring.n);
      b = reduced(product(b, {1, -r}), ring.n);
      mpz_powm(raw(power), raw(r), raw(index), raw(ring.n));
      sum += power;
    }
    const Result c(ring, 1);
    expect_ok(
        CALL(series_div_coefficient, c.data, POLY(a), POLY(b), to_words({index}, 3).data(), 3));
    expect_residues(ring, c, {sum});
  }
  uint64_t b[] = {0, 2};
  expect_status(poly_zp_series_div_coefficient(b, b, 2, b, 2, b, 1, 6), POLY_EDIVZERO,
                "constant term");
  expect_status(poly_zp_series_div_coefficient(b, b, 2, b + 1, 1, b, 1, 6), POLY_ENOTUNIT,
                "factor 2");
}
