// Division, gcd and interpolation modulo words and longer numbers.
#include <atomic>
#include <memory>
#include <numeric>

#include "tests/support/field.h"
#include "tests/support/harness.h"
#include "tests/support/structured.h"

using libpoly::Threshold;
using reference::trimmed;

// Calls the function for words if the modulus has one limb, and else its namesake.
#define CALL(ring, name, ...)                                       \
  ((ring).limbs == 1 ? poly_zp_##name(__VA_ARGS__, (ring).words[0]) \
                     : poly_zn_##name(__VA_ARGS__, (ring).words.data(), (ring).limbs))
#define CALL_USING(ring, name, algorithm, ...)                           \
  ((algorithm) == unsaid ? CALL(ring, name, __VA_ARGS__)                 \
   : (ring).limbs == 1                                                   \
       ? poly_zp_##name##_using(__VA_ARGS__, (ring).words[0], algorithm) \
       : poly_zn_##name##_using(__VA_ARGS__, (ring).words.data(), (ring).limbs, algorithm))
#define POLY(array) (array).data(), (array).length
#define RESULT(array) (array).data(), &(array).length

namespace {

// For an algorithm: the function that takes none, which has its own way in for tiny operands.
constexpr int unsaid = -1;
using Algorithms = std::initializer_list<int>;

using Textbook = reference::Textbook<reference::Modulo>;

// A fenced array of coefficients, with its length.
struct Array : Fenced {
  Array(const LongRing& ring, const Numbers& a)
      : Fenced(ring.flat(a)), length(std::ssize(a)), limbs(ring.limbs) {}
  Array(const LongRing& ring, int64_t room)
      : Fenced(Words(room * ring.limbs, untouched)), length(room), limbs(ring.limbs) {}

  [[nodiscard]] Numbers numbers() const {
    return from_words(reference::window(words(), 0, length * limbs), limbs);
  }

  int64_t length, limbs;
};

LongRing any_prime(Random& random) {
  const Numbers primes = {2,
                          3,
                          7,
                          65521,
                          998244353,
                          2147483647,
                          4294967291,
                          power_of_two(61) - 1,
                          (63UL << 44) + 1,
                          (29UL << 57) + 1,
                          UINT64_MAX - 58,
                          power_of_two(127) - 1,
                          power_of_two(255) - 19};
  return LongRing(random.pick(primes), random.below(12) == 0 ? 1 : 0);
}

// On the default crossovers, and on the lowest.
void on_both_crossovers(const std::function<void(Random&)>& body) {
  Random random(1);
  body(random);
  const Override low[] = {
      {Threshold::sharing_from_narrow, 64},  {Threshold::sharing_from_wide, 64},
      {Threshold::division_block_narrow, 3}, {Threshold::division_block_long, 1},
      {Threshold::euclid_length_narrow, 8},  {Threshold::euclid_length_wide, 4},
      {Threshold::euclid_steps_narrow, 5},   {Threshold::euclid_steps_wide, 1},
      {Threshold::horner_length, 4},         {Threshold::newton_from_narrow, 1},
      {Threshold::newton_from_wide, 20},     {Threshold::newton_from_short, 9},
      {Threshold::euclid_length_middle, 6},  {Threshold::euclid_quotient, 2},
      {Threshold::newton_from_middle, 14}};
  on_both_scales([&] { body(random); });
}

int cases(int count) { return emulated() ? count / 8 : count; }

// With a leading coefficient of 1 or -1.
Numbers of_length(Random& random, const LongRing& ring, int64_t length) {
  Numbers a = ring.residues(random, length);
  a.back() = random.below(2) == 0 ? mpz_class(1) : mpz_class(ring.n - 1);
  return a;
}

// Euclid's algorithm backwards, so that the degrees drop by any amounts.
std::pair<Numbers, Numbers> with_planted_quotients(Random& random, const LongRing& ring,
                                                   int64_t most) {
  Numbers a = of_length(random, ring, random.length(most / 2)), b;
  const int64_t length = random.between(1, most), rarity = random.length(200);
  while (std::ssize(a) < length) {
    const Numbers q =
        of_length(random, ring, 1 + (random.below(rarity) == 0 ? random.length(most / 3) : 1));
    b = reduced(reference::sum(reference::product(q, a), b), ring.n);
    std::swap(a, b);
  }
  return {a, b};
}

// That the call gives what `expected` does, or fails on the same factor.
template <class Expected, class Call, class Compare>
void expect_like(const LongRing& ring, const Expected& expected, const Call& call,
                 const Compare& compare) {
  const int status = call();
  try {
    const auto value = expected();
    expect_ok(status);
    compare(value);
  } catch (const reference::NotAUnit& failure) {
    Words factor(ring.limbs);
    expect(status == POLY_ENOTUNIT, "POLY_ENOTUNIT");
    expect_ok(poly_zn_last_factor(factor.data(), ring.limbs));
    expect_equal(factor, to_words({failure.factor}, ring.limbs));
  }
}

void check_division(const LongRing& ring, const Numbers& a, const Numbers& b) {
  const Array x(ring, a), y(ring, b);
  for (const int algorithm :
       Algorithms{unsaid, POLY_ALG_AUTO, POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON}) {
    describe("%zu by %zu mod %s, algorithm %d", a.size(), b.size(), ring.n.get_str().c_str(),
             algorithm);
    Array q(ring, x.length), r(ring, y.length);
    expect_like(
        ring, [&] { return Textbook{{ring.n}}.divrem(a, b); },
        [&] { return CALL_USING(ring, divrem, algorithm, RESULT(q), RESULT(r), POLY(x), POLY(y)); },
        [&](const auto& expected) {
          expect_equal(q.numbers(), expected.first);
          expect_equal(r.numbers(), expected.second);
        });
  }
}

template <class Compute>
auto remembered(Compute compute) {
  return [compute, value = std::make_shared<std::optional<decltype(compute())>>()] {
    if (!*value) *value = compute();
    return **value;
  };
}

// The determinant of Sylvester's matrix. Euclid's algorithm on the rows needs no inverse modulo n.
mpz_class sylvester(const Numbers& a, const Numbers& b, const mpz_class& n) {
  if (a.empty() || b.empty()) return 0;
  const size_t size = a.size() + b.size() - 2;
  std::vector<Numbers> rows;
  for (const Numbers* f : {&a, &b})
    for (size_t shift = 0; shift + f->size() <= size; ++shift)
      std::copy(f->rbegin(), f->rend(), &rows.emplace_back(size)[shift]);
  mpz_class determinant = 1, q;
  for (size_t k = 0; k < size; ++k) {
    for (size_t i = k + 1; i < size; ++i) {
      Numbers &x = rows[k], &y = rows[i];
      for (bool unit = gcd(x[k], n) == 1; y[k] != 0; unit = false) {
        q = unit ? mpz_class(y[k] * reference::Modulo{n}.inverse(x[k]) % n)
                 : mpz_class(x[k] == 0 ? mpz_class(0) : y[k] / x[k]);
        for (size_t j = k; j < size; ++j) {
          mpz_submul(raw(y[j]), raw(q), raw(x[j]));
          mpz_mod(raw(y[j]), raw(y[j]), raw(n));
        }
        if (y[k] == 0) break;
        x.swap(y);
        determinant = -determinant;
      }
    }
    determinant = determinant * rows[k][k] % n;
  }
  return reduced({determinant}, n)[0];
}

// For operands too long for that: the resultant over Z, which works modulo primes alone.
mpz_class by_integers(Numbers a, Numbers b, const mpz_class& n) {
  mpz_class value;
  expect_ok(poly_z_resultant(raw(value), raw(a), std::ssize(a), raw(b), std::ssize(b)));
  return reduced({value}, n)[0];
}

void check_resultant(const LongRing& ring, const Numbers& a, const Numbers& b,
                     const mpz_class& expected) {
  const Array x(ring, a), y(ring, b), r(ring, 1);
  for (const int algorithm : Algorithms{unsaid, POLY_ALG_AUTO, POLY_ALG_HALF_GCD}) {
    describe("%zu and %zu mod %s, algorithm %d", a.size(), b.size(), ring.n.get_str().c_str(),
             algorithm);
    expect_ok(CALL_USING(ring, resultant, algorithm, r.data(), POLY(x), POLY(y)));
    expect_equal(r.numbers(), {expected});
  }
}

void check_gcd(const LongRing& ring, const Numbers& a, const Numbers& b) {
  const Array x(ring, a), y(ring, b);
  const auto xgcd = remembered([&] { return Textbook{{ring.n}}.xgcd(a, b); });
  const auto resultant = remembered([&] {
    try {
      return Textbook{{ring.n}}.resultant(a, b);
    } catch (const reference::NotAUnit&) {
      return a.size() + b.size() <= 60 ? sylvester(trimmed(a), trimmed(b), ring.n)
                                       : by_integers(a, b, ring.n);
    }
  });
  for (const int algorithm :
       Algorithms{unsaid, POLY_ALG_AUTO, POLY_ALG_EUCLID, POLY_ALG_HALF_GCD}) {
    describe("%zu and %zu mod %s, algorithm %d", a.size(), b.size(), ring.n.get_str().c_str(),
             algorithm);
    Array g(ring, std::max(x.length, y.length)), h(ring, g.length), r(ring, 1);
    Array s(ring, std::max<int64_t>(1, y.length)), t(ring, std::max<int64_t>(1, x.length));
    expect_like(
        ring, xgcd, [&] { return CALL_USING(ring, gcd, algorithm, RESULT(g), POLY(x), POLY(y)); },
        [&](const auto& expected) { expect_equal(g.numbers(), expected[0]); });
    expect_like(
        ring, xgcd,
        [&] {
          return CALL_USING(ring, xgcd, algorithm, RESULT(h), RESULT(s), RESULT(t), POLY(x),
                            POLY(y));
        },
        [&](const auto& expected) {
          expect(std::array{h.numbers(), s.numbers(), t.numbers()} == expected,
                 "the gcd and cofactors");
        });
    expect_like(
        ring, resultant,
        [&] { return CALL_USING(ring, resultant, algorithm, r.data(), POLY(x), POLY(y)); },
        [&](const auto& expected) { expect_equal(r.numbers(), {expected}); });
  }
}

void check_series(const LongRing& ring, const Numbers& a, const Numbers& b, int64_t length) {
  const Numbers inverse = Textbook{{ring.n}}.series({1}, b, length),
                quotient = Textbook{{ring.n}}.series(a, b, length);
  const Array x(ring, a), y(ring, b), c(ring, length);
  for (const int algorithm :
       Algorithms{unsaid, POLY_ALG_AUTO, POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON}) {
    describe("%zu over %zu mod %s, algorithm %d", a.size(), b.size(), ring.n.get_str().c_str(),
             algorithm);
    expect_ok(CALL_USING(ring, series_inv, algorithm, POLY(c), POLY(y)));
    expect_equal(c.numbers(), inverse);
    expect_ok(CALL_USING(ring, series_div, algorithm, POLY(c), POLY(x), POLY(y)));
    expect_equal(c.numbers(), quotient);
  }
}

// The remainder of a, its product by b, and b to a power of two words.
void check_divisor(const LongRing& ring, const Numbers& f, const Numbers& a, const Numbers& b,
                   const Words& e) {
  const Textbook book{{ring.n}};
  Numbers power = book.divrem({1}, f).second;
  for (int bit = 127; bit >= 0; --bit) {
    power = book.divrem(reference::product(power, power), f).second;
    if ((e[bit / 64] >> bit % 64 & 1) != 0)
      power = book.divrem(reference::product(power, b), f).second;
  }
  const Array x(ring, a), y(ring, b), z(ring, f);
  Array q(ring, x.length), r(ring, z.length - 1), rest(ring, r.length), product(ring, r.length),
      c(ring, r.length);
  poly_zn_divisor* divisor = nullptr;
  std::thread([&] {
    poly_zn_divisor_new(&divisor, POLY(z), ring.words.data(), ring.limbs);
  }).join();
  expect_ok(poly_zn_divisor_divrem(RESULT(q), RESULT(r), POLY(x), divisor));
  expect_ok(poly_zn_divisor_rem(RESULT(rest), POLY(x), divisor));
  expect_ok(poly_zn_divisor_mul(RESULT(product), POLY(x), POLY(y), divisor));
  expect_ok(poly_zn_divisor_pow(RESULT(c), POLY(y), e.data(), 2, divisor));
  poly_zn_divisor_free(divisor);
  expect(std::pair(q.numbers(), r.numbers()) == book.divrem(a, f) && rest.numbers() == r.numbers(),
         "the division");
  expect_equal(product.numbers(), book.divrem(reference::product(a, b), f).second);
  expect_equal(c.numbers(), power);
  if (ring.limbs > 1) return;

  poly_zp_divisor* word = nullptr;
  Array q2(ring, x.length), r2(ring, z.length - 1), rest2(ring, r2.length),
      product2(ring, r2.length), c2(ring, r2.length);
  expect_ok(poly_zp_divisor_new(&word, POLY(z), ring.words[0]));
  expect_ok(poly_zp_divisor_divrem(RESULT(q2), RESULT(r2), POLY(x), word));
  expect_ok(poly_zp_divisor_rem(RESULT(rest2), POLY(x), word));
  expect_ok(poly_zp_divisor_mul(RESULT(product2), POLY(x), POLY(y), word));
  expect_ok(poly_zp_divisor_pow(RESULT(c2), POLY(y), e.data(), 2, word));
  poly_zp_divisor_free(word);
  expect(
      std::array{q2.numbers(), r2.numbers(), rest2.numbers(), product2.numbers(), c2.numbers()} ==
          std::array{q.numbers(), r.numbers(), rest.numbers(), product.numbers(), power},
      "the same modulo a word");
}

void check_values(const LongRing& ring, const Numbers& a, const Numbers& points) {
  Numbers values;
  for (const mpz_class& point : points) {
    mpz_class& value = values.emplace_back();
    for (size_t k = a.size(); k-- > 0;) value = (value * point + a[k]) % ring.n;
  }
  const Array f(ring, a), x(ring, points);
  describe("%zu terms at %zu points mod %s", a.size(), points.size(), ring.n.get_str().c_str());
  expect_ok(CALL(ring, evaluate, x.data(), POLY(f), POLY(x)));
  expect_equal(x.numbers(), values);
}

// On each side of the sizes at which sums of up to 64 products take another word.
LongRing any_word(Random& random) {
  if (random.below(3) == 0) return LongRing(random.modulus());
  const int64_t bits = random.pick(std::array{1, 2, 7, 29, 30, 31, 32, 50, 61, 62, 63, 64});
  const mpz_class n = power_of_two(bits) + random.between(bits < 3 ? 0 : -3, bits < 64 ? 1 : -1);
  mpz_class prime;
  mpz_nextprime(raw(prime), raw(mpz_class(bits < 20 ? n : n - 1000)));
  return LongRing(random.below(2) == 0 ? n : prime);
}

// Often n - 1 throughout, which makes the largest sums.
Numbers word_residues(Random& random, const LongRing& ring, int64_t length) {
  return from_words(random.residues(length, ring.words[0]), 1);
}

}  // namespace

TEST(division) {
  on_both_crossovers([](Random& random) {
    for (int i = 0; i < cases(120); ++i) {
      const LongRing ring = i % 4 == 0 ? LongRing::any(random, 200) : any_prime(random);
      Numbers b = i % 3 == 0 ? ring.residues(random, random.length(300))
                             : of_length(random, ring, random.length(300));
      b[0] = trimmed(b).empty() ? 1 : b[0];
      check_division(
          ring,
          ring.residues(random, random.length(i % 2 == 0 ? 2 * std::ssize(b) + 1 : 700) - i % 2),
          b);
    }
  });
}

// The quotient's length sets the size of a block, in steps.
TEST(division_about_each_block_limit) {
  Random random(2);
  for (const mpz_class& n :
       {mpz_class(65521), mpz_class(UINT64_MAX - 58), mpz_class(power_of_two(127) - 1)}) {
    const LongRing ring(n, 0);
    const int64_t least = libpoly::tuned(ring.limbs > 1 ? Threshold::division_block_long
                                                        : Threshold::division_block_wide);
    for (const int64_t degree : {0, 3, 4, 9})
      for (const int64_t limit :
           {int64_t{16}, int64_t{43}, int64_t{171}, 6 * least, 7 * least, 24 * least})
        for (const int64_t length : {limit - 1, limit})
          check_division(ring, of_length(random, ring, length + degree),
                         of_length(random, ring, degree + 1));
  }
}

TEST(series) {
  on_both_crossovers([](Random& random) {
    for (int i = 0; i < cases(60); ++i) {
      const LongRing ring = any_prime(random);
      const int64_t length = random.length(500);
      Numbers a = ring.residues(random, random.length(500) - 1),
              b = ring.residues(random, random.length(500));
      b[0] = b[0] == 0 ? 1 : b[0];
      check_series(ring, a, b, length);
    }
  });
}

// The recurrence adds up whole products while their number times n fits a word. With these
// coefficients, all its weights are n - 1 or n - 2.
TEST(short_inverses_about_the_limit_of_their_sums) {
  Random random(9);
  for (int64_t length = 2; length <= 17; ++length)
    for (const int64_t terms : {int64_t{7}, length - 1, length})
      for (const int side : {-2, 1}) {
        const LongRing ring(terms == 1 ? mpz_class(UINT64_MAX) : power_of_two(64) / terms + side,
                            0);
        Numbers f(length, 1);
        for (int64_t i = 1; i < length; ++i) f[i] += random.below(2);
        const Array y(ring, f), c(ring, length);
        describe("length %d, at the limit for %d", static_cast<int>(length),
                 static_cast<int>(terms));
        expect_ok(CALL(ring, series_inv, POLY(c), POLY(y)));
        expect_equal(c.numbers(), Textbook{{ring.n}}.series({1}, f, length));
      }
}

// Just past a power of two, transforms keep that size and short products do the rest.
TEST(division_and_series_past_a_power_of_two) {
  const Override always(Threshold::newton_from_short, 1);
  Random random(8);
  for (const int64_t length : {257, 320, 321, 322, 384, 385})
    for (const LongRing& ring : {LongRing(65521), any_prime(random)}) {
      if (emulated() && length != 321) continue;
      Numbers b = of_length(random, ring, length);
      b[0] = ring.n - 1;
      check_division(ring, of_length(random, ring, 2 * length + random.between(-1, 9)), b);
      b.resize(random.pick(std::array<int64_t, 3>{129, 256, length}));
      const Array y(ring, b), c(ring, length);
      expect_ok(CALL(ring, series_inv, POLY(c), POLY(y)));
      expect_equal(c.numbers(), Textbook{{ring.n}}.series({1}, b, length));
    }
}

TEST(gcd_of_short_polynomials_modulo_anything) {
  Random random(2);
  for (int i = 0; i < cases(1200); ++i) {
    const LongRing ring = i % 2 == 0 ? LongRing::any(random, 100) : any_prime(random);
    const Numbers a = ring.residues(random, random.between(0, 12));
    check_gcd(ring, a, i % 20 == 0 ? a : ring.residues(random, random.between(0, 12)));
  }
}

// Coefficients are often multiples of n's primes, so that units, nilpotents and other zero divisors
// all turn up, at the top and in contents.
TEST(resultants_past_zero_divisors) {
  check_resultant(LongRing(4), {2, 2, 0, 1}, {3, 3, 3}, 1);
  Random random(10);
  const Numbers primes = {2, 2, 3, 5, 7, 65521, power_of_two(61) - 1, power_of_two(89) - 1};
  for (int i = 0; i < cases(1500); ++i) {
    Numbers powers;
    mpz_class n = 1;
    for (int64_t count = random.between(1, 3); count > 0; --count) {
      const mpz_class p = random.pick(primes);
      for (int64_t e = random.length(p < 8 ? 70 : 3); e > 0; --e) n *= p;
      powers.push_back(p);
    }
    const LongRing ring(n, i % 16 == 0 ? 1 : 0);
    const bool is_long = i % 100 == 0;
    const auto operand = [&] {
      Numbers f = ring.residues(random, is_long ? random.between(60, 150) : random.length(10));
      for (const mpz_class& p : powers) {
        const int64_t from = random.between(0, 2 * std::ssize(f));
        for (int64_t k = 0; k < std::ssize(f); ++k)
          if (k >= from || random.below(5) == 0) f[k] *= p;
      }
      return trimmed(reduced(f, n));
    };
    const Numbers a = operand(), b = operand();
    check_resultant(ring, a, b, is_long ? by_integers(a, b, n) : sylvester(a, b, n));
  }
}

TEST(gcd_with_drops_in_degree) {
  on_both_crossovers([](Random& random) {
    for (int i = 0; i < cases(24); ++i) {
      const LongRing ring = i % 6 == 0 ? LongRing::any(random, 100) : any_prime(random);
      const auto [a, b] = with_planted_quotients(random, ring, 420);
      if (i % 2 == 0) check_gcd(ring, a, b);
      else check_gcd(ring, reduced(reference::sum(a, b), ring.n), a);
    }
  });
}

// Past the textbook's reach: s a + t b = g, and g is the planted factor.
TEST(long_operands_on_any_number_of_threads) {
  on_each_team([] {
    Random random(3);
    const uint64_t p = random.pick(Words{998244353, (uint64_t{1} << 61) - 1});
    const auto dense = [&](int64_t length) {
      Words f(length, 1);
      for (int64_t i = 0; i + 1 < length; ++i) f[i] = random.below(p);
      return f;
    };
    const Words planted = dense(700),
                a = reference::product(planted, dense(emulated() ? 300 : 2500), p),
                b = reference::product(planted, dense(2400), p);
    Words g(5000), s(5000), t(5000);
    int64_t ng = 0, ns = 0, nt = 0;
    expect_ok(poly_zp_xgcd(g.data(), &ng, s.data(), &ns, t.data(), &nt, a.data(), std::ssize(a),
                           b.data(), std::ssize(b), p));
    expect_equal(reference::window(g, 0, ng), planted);
    Words sum = reference::product(reference::window(s, 0, ns), a, p);
    const Words other = reference::product(reference::window(t, 0, nt), b, p);
    for (size_t i = 0; i < sum.size(); ++i) sum[i] = reference::add(sum[i], other[i], p);
    expect_equal(sum, reference::window(planted, 0, std::ssize(sum)));
  });
}

TEST(inverse_modulo_a_polynomial) {
  Random random(4);
  for (int i = 0; i < cases(200); ++i) {
    const LongRing ring = any_prime(random);
    const Numbers a = ring.residues(random, random.between(0, 40)),
                  b = of_length(random, ring, random.between(2, 30));
    const auto [g, s, t] = Textbook{{ring.n}}.xgcd(a, b);
    const Array x(ring, a), y(ring, b);
    Array c(ring, y.length);
    describe("case %d", i);
    const int status = CALL(ring, invmod, RESULT(c), POLY(x), POLY(y));
    expect(status == (g.size() == 1          ? POLY_OK
                      : g.size() == b.size() ? POLY_EDIVZERO
                                             : POLY_ENOTUNIT),
           "the status");
    if (status == POLY_OK) expect_equal(c.numbers(), s);
  }
}

TEST(a_precomputed_divisor) {
  on_both_crossovers([](Random& random) {
    for (int i = 0; i < cases(24); ++i) {
      describe("case %d", i);
      const LongRing ring = any_prime(random);
      const Numbers f = of_length(random, ring, random.length(200)),
                    a = ring.residues(random, random.length(500) - 1);
      const Numbers b = ring.residues(random, random.length(std::ssize(f)));
      const Words e = {i % 5 == 0 ? random.below(3) : random.below(1 << 11),
                       f.size() < 20 ? random.word() : 0};
      check_divisor(ring, f, a, b, e);
    }
  });
}

// x^(p^2) = x modulo a product of factors of degree 1.
TEST(threads_share_a_divisor) {
  const uint64_t p = 998244353, exponent = p * p;
  Words f = {1};
  for (uint64_t root = 1; root <= 300; ++root) f = reference::product(f, {p - root, 1}, p);
  poly_zp_divisor* divisor = nullptr;
  expect_ok(poly_zp_divisor_new(&divisor, f.data(), std::ssize(f), p));
  std::atomic<int> right = 0;
  std::vector<std::jthread> threads(4);
  for (auto& thread : threads)
    thread = std::jthread([&] {
      Words c = reference::window({0, 1}, 0, 300);
      int64_t nc = 0;
      right += poly_zp_divisor_pow(c.data(), &nc, c.data(), 2, &exponent, 1, divisor) == POLY_OK &&
                       nc == 2 && c[0] == 0 && c[1] == 1
                   ? 1
                   : 0;
    });
  threads.clear();
  poly_zp_divisor_free(divisor);
  assert_int_equal(right, 4);
}

TEST(evaluation_and_interpolation) {
  on_both_crossovers([](Random& random) {
    for (int i = 0; i < cases(30); ++i) {
      const LongRing ring = any_prime(random);
      const Numbers a = ring.residues(random, random.length(400) - 1);
      Numbers points, values;
      for (int64_t k = random.length(400); k > 0 && std::ssize(points) < ring.n; --k)
        points.emplace_back((ring.n - 1 + 11 * k) % ring.n);
      for (const mpz_class& point : points) {
        mpz_class& value = values.emplace_back();
        for (size_t k = a.size(); k-- > 0;) value = (value * point + a[k]) % ring.n;
      }
      const Array f(ring, a), x(ring, points), y(ring, x.length), back(ring, x.length),
          again(ring, x.length);
      for (const int algorithm :
           Algorithms{unsaid, POLY_ALG_AUTO, POLY_ALG_SCHOOLBOOK, POLY_ALG_SUBPRODUCT_TREE}) {
        describe("case %d, algorithm %d", i, algorithm);
        expect_ok(CALL_USING(ring, evaluate, algorithm, y.data(), POLY(f), POLY(x)));
        expect_equal(y.numbers(), values);
        expect_ok(CALL_USING(ring, interpolate, algorithm, back.data(), x.data(), POLY(y)));
        expect_ok(CALL(ring, evaluate, again.data(), POLY(back), POLY(x)));
        expect_equal(again.numbers(), values);
      }
    }
  });
}

TEST(tiny_operands_modulo_words) {
  Random random(11);
  for (int i = 0; i < cases(600); ++i) {
    const LongRing ring = any_word(random);
    const auto any = [&](int64_t most) { return word_residues(random, ring, random.length(most)); };
    const Numbers a = any(i % 2 == 0 ? 34 : 131);
    Numbers b = any(i % 5 == 0 ? 67 : 24);
    check_values(ring, any(i % 2 == 0 ? 600 : 20), any(i % 2 == 0 ? 2 : 67));
    if (i % 4 == 0) check_gcd(ring, any(i % 16 == 0 ? 67 : 24), b);
    if (!trimmed(b).empty()) check_division(ring, a, b);

    // Ones make the weights of a recurrence the largest.
    if (i % 3 == 0) std::ranges::fill(b, 1);
    for (mpz_class* end : {&b.front(), &b.back()})
      if (gcd(*end, ring.n) != 1) *end = 1;
    check_division(ring, a, b);
    check_series(ring, a, b, random.length(i % 4 == 0 ? 131 : 30));
    const Words e = {random.below(40), i % 40 == 0 ? 1U : 0U};
    check_divisor(ring, b, i % 2 == 0 ? a : any(std::ssize(b)), any(std::ssize(b)), e);
  }
}

// Tiny operands, and long ones at one point, are checked in runs of several lengths.
TEST(an_unreduced_coefficient_in_each_place) {
  for (const uint64_t n : {uint64_t{101}, (uint64_t{1} << 61) - 1, UINT64_MAX - 58})
    for (const int64_t length : {1, 2, 3, 7, 11, 16, 17, 30, 600})
      for (int64_t place = 0; place < length; ++place) {
        Words a(length, 1), c(length + 2, untouched);
        const Words b = {1, 1};
        int64_t nc = -1;
        a[place] = n;
        const std::string name = "a[" + std::to_string(place) + "]";
        expect_status(poly_zp_evaluate(c.data(), a.data(), length, b.data(), 1, n), POLY_ERANGE,
                      name.c_str());
        expect_status(poly_zp_gcd(c.data(), &nc, a.data(), length, b.data(), 2, n), POLY_ERANGE,
                      name.c_str());
        expect_equal(c, Words(length + 2, untouched));
      }
}

// With every coefficient n - 1.
TEST(long_sums_at_one_point) {
  Random random(18);
  for (const uint64_t n : edge_moduli()) {
    const LongRing ring(n);
    for (const int64_t length : {16, 17, 384, 385, 700})
      check_values(ring, Numbers(length, n - 1), {random.residue(n)});
  }
}

TEST(tiny_interpolation_and_shifts) {
  Random random(12);
  for (int i = 0; i < cases(600); ++i) {
    const LongRing ring = any_word(random);
    const Numbers a = word_residues(random, ring, random.length(67));
    const uint64_t n = ring.words[0], start = random.residue(n), s = random.residue(n);
    Words points(a.size()), values(a.size()), shifted = ring.flat(a);
    bool apart = true;
    for (size_t k = 0; k < a.size(); ++k) {
      points[k] = reference::add(start, k, n);
      values[k] = reference::evaluate(ring.flat(a), points[k], n);
      apart = apart && (k == 0 || std::gcd(k, n) == 1);
    }
    describe("%zu mod %s", a.size(), ring.n.get_str().c_str());
    const Fenced c(values);
    const int status = poly_zp_interpolate(c.data(), points.data(), c.data(), std::ssize(a), n);
    expect((status == POLY_OK) == apart, "success if the points differ by units");
    expect_equal(c.words(), apart ? shifted : values);

    expect_ok(poly_zp_taylor_shift(c.data(), shifted.data(), std::ssize(a), s, n));
    Words expected = {0};
    for (size_t k = a.size(); k-- > 0;) {
      expected = reference::product(expected, {s, 1}, n);
      expected[0] = reference::add(expected[0], shifted[k], n);
    }
    expect_equal(c.words(), reference::window(expected, 0, std::ssize(a)));
  }
}

TEST(division_and_series_with_structure) {
  Random random(13);
  for (int i = 0; i < cases(240); ++i) {
    const LongRing ring = i % 4 == 0 ? LongRing::any(random, 300) : any_prime(random);
    const int64_t stride = any_stride(random), length = random.length(i % 8 == 0 ? 3000 : 400);
    const Numbers a =
        i % 3 == 0 ? ring.residues(random, length) : structured(random, ring, length, stride);
    Numbers b = trimmed(structured(random, ring, random.length(length > 400 ? 40 : 300), stride));
    check_division(ring, a, b);
    b.front() = b.back() = 1;
    if (i % 2 == 0) check_series(ring, a, b, random.length(500));
    else
      check_divisor(ring, b, a, structured(random, ring, random.length(40)), {random.below(20), 0});
  }
}

// Long runs of zeros in a dividend are powers of x.
TEST(remainders_across_gaps) {
  Random random(14);
  for (int i = 0; i < cases(48); ++i) {
    const LongRing ring = any_prime(random);
    const Numbers a = structured(random, ring, random.between(700, 4000)),
                  b = of_length(random, ring, random.between(2, 12));
    check_divisor(ring, b, a, {1}, {0, 0});
    if (i % 4 == 0) check_gcd(ring, a, b);
  }
}

// A recurrence is taken in parts of 2^16 terms.
TEST(a_long_quotient_by_a_short_divisor) {
  Random random(15);
  for (const uint64_t n : {uint64_t{998244353}, UINT64_MAX - 58}) {
    Words q = random.residues((1 << 16) + 5, n);
    q.back() = 1;
    const Words b = {n - 1, 5, 3}, a = reference::product(q, b, n);
    Words quotient(a.size()), r(3);
    int64_t nq = 0, nr = 0;
    expect_ok(poly_zp_divrem(quotient.data(), &nq, r.data(), &nr, a.data(), std::ssize(a), b.data(),
                             3, n));
    expect_equal(reference::window(quotient, 0, nq), q);
    assert_int_equal(nr, 0);
  }
}

TEST(gcd_with_structure) {
  Random random(16);
  for (int i = 0; i < cases(200); ++i) {
    const LongRing ring = i % 3 == 0 ? LongRing(random.between(2, 1000)) : any_prime(random);
    const int64_t stride = any_stride(random), most = i % 3 == 0 ? 50 : 150;
    check_gcd(ring, structured(random, ring, random.between(1, most), stride),
              structured(random, ring, random.between(1, most), stride));
  }
}

// gcd(x^i - 1, x^j - 1) is x^gcd(i, j) - 1. Fibonacci's numbers make the most steps.
TEST(gcd_of_binomials) {
  const uint64_t p = 998244353;
  const auto binomial = [](int64_t degree) {
    Words f(degree + 1);
    f.front() = p - 1;
    f.back() = 1;
    return f;
  };
  for (const auto& [i, j] : {std::pair{60000, 36000}, {60000, 36001}, {832040, 514229}}) {
    const Words a = binomial(i), b = binomial(j);
    Words g(a.size());
    int64_t ng = 0;
    expect_ok(poly_zp_gcd(g.data(), &ng, a.data(), i + 1, b.data(), j + 1, p));
    expect_equal(reference::window(g, 0, ng), binomial(std::gcd(i, j)));
  }
}

TEST(evaluation_at_few_points_and_with_structure) {
  on_each_team([] {
    Random random(17);
    for (int i = 0; i < cases(48); ++i) {
      const LongRing ring = i % 3 == 0 ? LongRing::any(random, 300) : any_word(random);
      const int64_t length = random.length(i % 4 == 0 ? 12000 : 600);
      check_values(ring,
                   i % 8 < 4 ? ring.residues(random, length)
                             : structured(random, ring, length, any_stride(random)),
                   ring.residues(random, random.length(length > 600 ? 9 : 140)));
    }
  });
}

TEST(composite_moduli) {
  const Words two = {3, 1, 2}, three = {2, 1, 3}, a = {10161, 1}, b = {10681, 1},
              points = {1, 3, 9};
  Words q(3, untouched), r(3, untouched);
  int64_t nq = -1, nr = -1;
  uint64_t factor = 0;
  expect_status(poly_zp_divrem(q.data(), &nq, r.data(), &nr, two.data(), 3, two.data(), 3, 10),
                POLY_ENOTUNIT, "factor 2");
  expect_status(poly_zp_gcd(q.data(), &nq, a.data(), 2, b.data(), 2, 65536), POLY_ENOTUNIT,
                "factor 8");
  expect_ok(poly_zp_resultant(r.data(), two.data(), 3, three.data(), 3, 12));
  expect_ok(poly_zp_taylor_shift(Words(300).data(), Words(300, 1).data(), 300, 1, 1018));
  expect_ok(poly_zp_last_factor(&factor));  // calls that succeed leave it alone
  assert_int_equal(factor, 8);
  expect_status(poly_zp_interpolate(q.data(), points.data(), two.data(), 3, 12), POLY_ENOTUNIT,
                "factor");
  expect_equal(q, Words(3, untouched));
  expect_ok(poly_zp_divrem(q.data(), &nq, r.data(), &nr, three.data(), 3, three.data(), 3, 10));
  assert_true(nq == 1 && q[0] == 1 && nr == 0);
  expect_status(poly_zp_invmod(q.data(), &nq, Words{0, 1}.data(), 2, Words{0, 0, 1}.data(), 3, 7),
                POLY_ENOTUNIT, "degree 1");
  expect_status(poly_zp_last_factor(&factor), POLY_EINVAL, "no factor");
}

TEST(overlap_and_bad_arguments) {
  Words a = {1, 2, 3, 4}, b = {1, 1, 0}, c(4, untouched);
  const Words zero = {0, 0}, twice = {2, 5, 2};
  int64_t nq = -1, nr = -1;
  poly_zp_divisor* divisor = nullptr;
  expect_status(poly_zp_divrem(c.data(), &nq, c.data(), &nr, a.data(), 4, b.data(), 3, 7),
                POLY_EINVAL, "q and r");
  expect_status(poly_zp_divrem(c.data(), &nq, c.data() + 2, &nr, a.data(), 4, b.data(), 3, 7),
                POLY_EINVAL, "q and r");
  expect_status(poly_zp_divrem(c.data(), &nq, a.data(), &nr, a.data(), 4, zero.data(), 2, 7),
                POLY_EDIVZERO, "b is");
  expect_status(poly_zp_divrem(c.data(), &nq, a.data(), &nr, a.data(), 4, nullptr, 0, 7),
                POLY_EDIVZERO, "b is");
  expect_status(poly_zp_gcd(c.data(), nullptr, a.data(), 4, b.data(), 3, 7), POLY_EINVAL,
                "ng is NULL");
  expect_status(poly_zp_gcd(c.data(), &nq, a.data(), 4, b.data(), 3, 4), POLY_ERANGE, "a[3]");
  expect_status(poly_zp_gcd_using(c.data(), &nq, a.data(), 4, b.data(), 3, 7, POLY_ALG_NEWTON),
                POLY_EINVAL, "algorithm");
  expect_status(poly_zp_series_inv(c.data(), 4, zero.data(), 2, 7), POLY_EDIVZERO,
                "constant term of a");
  expect_status(poly_zp_series_inv(c.data(), 1000000000000, a.data(), 4, 7), POLY_ELIMIT, "nc");
  expect_status(poly_zp_interpolate(c.data(), twice.data(), a.data(), 3, 7), POLY_EDIVZERO,
                "x[0] and x[2]");
  expect_status(poly_zp_divisor_new(&divisor, zero.data(), 2, 7), POLY_EDIVZERO, "b is");
  expect_status(poly_zp_divisor_rem(c.data(), &nr, a.data(), 4, nullptr), POLY_EINVAL,
                "divisor is NULL");
  expect_equal(c, Words(4, untouched));
  assert_true(nq == -1 && nr == -1 && divisor == nullptr);
  expect_ok(poly_zp_gcd(nullptr, &nq, nullptr, 0, nullptr, 0, 7));
  assert_int_equal(nq, 0);
  expect_ok(poly_zp_divrem(b.data(), &nq, a.data(), &nr, a.data(), 4, b.data(), 3, 7));
  assert_true((nq == 3 && nr == 1 && a[0] == 5 && b == Words{3, 6, 4}));
}
