// Functions of series, and composition, modulo words and longer numbers.
#include <memory>

#include "tests/support/harness.h"
#include "tests/support/long_moduli.h"

using libpoly::Threshold;

// Calls the function for words if the modulus has one limb, and else its namesake.
#define CALL(ring, name, ...)                                       \
  ((ring).limbs == 1 ? poly_zp_##name(__VA_ARGS__, (ring).words[0]) \
                     : poly_zn_##name(__VA_ARGS__, (ring).words.data(), (ring).limbs))
#define BOTH(name) \
  { #name, poly_zp_series_##name, poly_zn_series_##name }

namespace {

// A series, as the library takes it.
struct Series {
  Series(const LongRing& its_ring, const Numbers& a) : ring(&its_ring), words(ring->flat(a)) {}
  Series(const LongRing& its_ring, int64_t count) : ring(&its_ring), words(count * ring->limbs) {}

  [[nodiscard]] int64_t length() const { return std::ssize(words) / ring->limbs; }
  [[nodiscard]] Numbers numbers() const { return from_words(words, ring->limbs); }
  [[nodiscard]] Series to(int64_t count) const {
    Series cut = *this;
    cut.words.resize(count * ring->limbs);
    return cut;
  }

  const LongRing* ring;
  Words words;
};

#define POLY(a) (a).words.data(), (a).length()

// These have the length of a. Sums and products have tests of their own.
Series operator*(const Series& a, const Series& b) {
  Series c(*a.ring, a.length());
  expect_ok(CALL(*a.ring, mullow, POLY(c), POLY(a), POLY(b)));
  return c;
}

Series operator+(Series a, const Series& b) {
  const Series low = b.to(std::min(a.length(), b.length()));
  expect_ok(CALL(*a.ring, add, a.words.data(), POLY(a), POLY(low)));
  return a;
}

Series constant(const Series& like, const mpz_class& x) {
  return Series(*like.ring, Numbers{x}).to(like.length());
}

// x d/dx.
Series euler(const Series& a) {
  Numbers c = a.numbers();
  for (size_t k = 0; k < c.size(); ++k) c[k] *= k;
  return {*a.ring, c};
}

Series horner(const Series& a, const Series& b, int64_t length) {
  Series c(*a.ring, length);
  const Numbers terms = a.numbers();
  for (size_t i = terms.size(); i-- > 0;) c = c * b + Series(*a.ring, Numbers{terms[i]});
  return c;
}

Series power(const Series& a, uint64_t e) {
  if (e == 0) return constant(a, 1);
  const Series root = power(a, e / 2), square = root * root;
  return e % 2 == 0 ? square : square * a;
}

void expect_same(const Series& got, const Series& expected) {
  expect_equal(got.words, expected.words);
}

// Calls fill(c, a) with both against a page that faults, and sometimes with c on a.
template <class Fill>
Series result_of(const Series& a, int64_t length, Fill fill) {
  Series c(*a.ring, length);
  const bool in_place = a.length() == length && length % 2 == 1;
  const Fenced in(a.words), out(Words(c.words.size(), untouched));
  expect_ok(fill((in_place ? in : out).data(), in.data()));
  c.words = (in_place ? in : out).words();
  return c;
}

struct Function {
  Series operator()(const Series& a, int64_t length) const {
    describe("%s of %d terms to %d, modulo %s", name, static_cast<int>(a.length()),
             static_cast<int>(length), a.ring->n.get_str().c_str());
    return result_of(a, length, [&](uint64_t* c, const uint64_t* x) {
      return a.ring->limbs == 1
                 ? word(c, length, x, a.length(), a.ring->words[0])
                 : limbs(c, length, x, a.length(), a.ring->words.data(), a.ring->limbs);
    });
  }

  const char* name;
  decltype(&poly_zp_series_exp) word;
  decltype(&poly_zn_series_exp) limbs;
};

constexpr Function exp_of = BOTH(exp), log_of = BOTH(log), sqrt_of = BOTH(sqrt),
                   invsqrt_of = BOTH(invsqrt), reversion_of = BOTH(revert);
// By geometry: sine, cosine, tangent and the two inverses.
constexpr Function circular[] = {BOTH(sin), BOTH(cos), BOTH(tan), BOTH(asin), BOTH(atan)},
                   hyperbolic[] = {BOTH(sinh), BOTH(cosh), BOTH(tanh), BOTH(asinh), BOTH(atanh)};

// Every integer under 5000 is a unit.
LongRing large_characteristic(Random& random) {
  const Numbers moduli = {5003,
                          65521,
                          998244353,
                          1000000007,
                          mpz_class(5003) * 5009 * 5009,
                          (63UL << 44) + 1,
                          power_of_two(61) - 1,
                          UINT64_MAX - 58,
                          power_of_two(127) - 1,
                          (power_of_two(89) - 1) * (power_of_two(107) - 1)};
  return LongRing(random.pick(moduli), random.below(12) == 0 ? 1 : 0);
}

LongRing any_characteristic(Random& random) {
  const Numbers small = {2, 3, 4, 15, 101, power_of_two(64), power_of_two(64) - 1};
  return random.below(3) == 0 ? LongRing(random.pick(small)) : large_characteristic(random);
}

// Dense, short, sparse, or in a power of x.
Series argument(Random& random, const LongRing& ring, int64_t length, int constant_term) {
  const uint64_t kind = random.below(8);
  Numbers a = ring.residues(random, kind == 0 ? random.length(length + 3) : length);
  const int64_t stride = kind == 1 ? random.between(2, 5) : 1,
                rarity = kind == 2 ? random.length(length) : 1;
  for (size_t i = 0; i < a.size(); ++i) {
    if (kind > 4) a[i] += random.word();
    if (i % stride != 0 || random.below(rarity) != 0) a[i] = 0;
  }
  a[0] = constant_term;
  return {ring, a};
}

// Calls body(random, ring, length), with Newton's iteration starting as early as it can, and as
// usual.
void for_many(int count, int64_t most, LongRing (*any_ring)(Random&),
              const std::function<void(Random&, const LongRing&, int64_t)>& body) {
  Random random(count);
  const auto run = [&] {
    for (int i = 0; i < (emulated() ? count / 8 : count); ++i) {
      const LongRing ring = any_ring(random);
      const int64_t limit = ring.limbs > 1 ? most / 3 : most;
      body(random, ring, i % 4 == 0 ? random.between(limit / 3, limit) : random.length(limit));
    }
  };
  run();
  const Override early[] = {{Threshold::sharing_from_narrow, 32},
                            {Threshold::sharing_from_wide, 32},
                            {Threshold::sharing_from_long, 32}};
  run();
}

}  // namespace

// Each function is the one solution of its differential equation with its constant term.
TEST(exp_and_log) {
  for_many(80, 4500, large_characteristic, [](Random& random, const LongRing& ring, int64_t n) {
    const Series a = argument(random, ring, n, 0), e = exp_of(a, n);
    expect_same(e.to(1), constant(e, 1).to(1));
    expect_same(euler(e), e * euler(a));
    const Series b = argument(random, ring, n, 1), l = log_of(b, n);
    expect_same(l.to(1), constant(l, 0).to(1));
    expect_same(euler(l) * b, euler(b).to(n));
  });
}

TEST(circular_and_hyperbolic_functions) {
  for_many(40, 2400, large_characteristic, [](Random& random, const LongRing& ring, int64_t n) {
    const Series a = argument(random, ring, n, 0);
    for (const int sign : {1, -1}) {
      const Function* const of = sign == 1 ? circular : hyperbolic;
      const Series s = of[0](a, n), c = of[1](a, n);
      expect_same(s.to(1), constant(s, 0).to(1));
      expect_same(c.to(1), constant(s, 1).to(1));
      expect_same(euler(s), c * euler(a));
      expect_same(euler(c) * constant(c, -sign), s * euler(a));
      expect_same(of[2](a, n) * c, s);
      expect_same(of[0](of[3](a, n), n), a.to(n));
      expect_same(of[2](of[4](a, n), n), a.to(n));
    }
  });
}

TEST(roots_and_powers_in_any_characteristic) {
  for_many(120, 1500, any_characteristic, [](Random& random, const LongRing& ring, int64_t n) {
    const Series a = argument(random, ring, n, 1);
    if (ring.n % 2 != 0) {
      const Series root = sqrt_of(a, n);
      expect_same(root.to(1), a.to(1));
      expect_same(root * root, a.to(n));
      expect_same(root * invsqrt_of(a, n), constant(root, 1));
    }
    const int64_t size = random.below(8) == 0 ? INT64_MAX : random.length(100) - 1,
                  e = random.below(2) == 0 ? size : -size;
    int64_t d = random.length(30);
    while (gcd(mpz_class(d), ring.n) != 1) ++d;
    describe("%d terms to the power %d/%d modulo %s", static_cast<int>(n), static_cast<int>(e),
             static_cast<int>(d), ring.n.get_str().c_str());
    const Series c = result_of(a, n, [&](uint64_t* to, const uint64_t* x) {
      return CALL(ring, series_pow, to, n, x, a.length(), e, d);
    });
    expect_same(c.to(1), a.to(1));
    if (e >= 0) expect_same(power(c, d), power(a.to(n), size));
    else expect_same(power(c, d) * power(a.to(n), size), constant(c, 1));
  });
}

TEST(whole_powers_of_any_constant_term) {
  for_many(100, 400, any_characteristic, [](Random& random, const LongRing& ring, int64_t n) {
    Numbers terms = ring.residues(random, random.length(n + 2) - 1);
    terms.insert(terms.begin(), random.below(3), 0);
    const Series a(ring, terms);
    const int64_t e = random.below(8) == 0 ? INT64_MAX / 2 : random.length(70) - 1;
    const auto to_the = [&](int64_t top) {
      return result_of(a, n, [&](uint64_t* to, const uint64_t* x) {
        return CALL(ring, series_pow, to, n, x, a.length(), 2 * top, 2);
      });
    };
    describe("%d terms to the power %d modulo %s", static_cast<int>(n), static_cast<int>(e),
             ring.n.get_str().c_str());
    expect_same(to_the(e), power(a.to(n), e));
    if (!terms.empty() && gcd(terms[0], ring.n) == 1)
      expect_same(to_the(-e) * to_the(e), constant(a.to(n), 1));
  });
}

TEST(composition_and_reversion_of_series) {
  for_many(70, 700, any_characteristic, [](Random& random, const LongRing& ring, int64_t n) {
    const Series a = argument(random, ring, n, 5), b = argument(random, ring, n, 0);
    describe("%d terms of %d, to %d, modulo %s", static_cast<int>(a.length()),
             static_cast<int>(b.length()), static_cast<int>(n), ring.n.get_str().c_str());
    expect_same(result_of(a, n,
                          [&](uint64_t* c, const uint64_t* x) {
                            return CALL(ring, series_compose, c, n, x, a.length(), POLY(b));
                          }),
                horner(a, b, n));
    Numbers terms = b.to(std::max<int64_t>(2, b.length())).numbers();
    while (gcd(terms[1], ring.n) != 1) ++terms[1];
    const Series f(ring, terms);
    expect_same(horner(f, reversion_of(f, n), n), Series(ring, Numbers{0, 1}).to(n));
  });
}

// Past the length up to which transforms are kept. x/(1 - x) reverts to x/(1 + x).
TEST(long_compositions_on_any_team) {
  Random random(3);
  const LongRing ring(998244353);
  const int64_t n = emulated() ? 1100 : 17000;
  Numbers geometric(n, 1), alternating(n), terms = ring.residues(random, 900);
  for (int64_t i = 0; i < n; ++i) alternating[i] = i % 2 == 0 ? -1 : 1;
  geometric[0] = alternating[0] = 0;
  terms.back() = 1;
  const Series forth(ring, geometric), back(ring, alternating), a(ring, terms);
  on_each_team([&] {
    Series c(ring, n);
    expect_ok(CALL(ring, series_compose, POLY(c), POLY(a), POLY(forth)));
    expect_ok(CALL(ring, series_compose, POLY(c), POLY(c), POLY(back)));
    expect_same(c, a.to(n));
  });
  expect_same(reversion_of(forth, n), back);
}

TEST(composition_of_polynomials) {
  for_many(100, 1500, any_characteristic, [](Random& random, const LongRing& ring, int64_t n) {
    const int64_t na = random.length(std::min<int64_t>(n, 200)),
                  nb = random.below(5) == 0 ? random.between(0, 2) : n / na + 1;
    const Series a(ring, ring.residues(random, na)),
        b = argument(random, ring, nb + 1, static_cast<int>(random.below(3))).to(nb);
    const int64_t length = (na - 1) * std::max<int64_t>(0, nb - 1) + 1;
    describe("%d terms of %d modulo %s", static_cast<int>(na), static_cast<int>(nb),
             ring.n.get_str().c_str());
    expect_same(result_of(a, length,
                          [&](uint64_t* c, const uint64_t* x) {
                            return CALL(ring, compose, c, x, na, POLY(b));
                          }),
                horner(a, b, length));
  });
}

TEST(composition_modulo_a_divisor) {
  for_many(50, 400, any_characteristic, [](Random& random, const LongRing& ring, int64_t n) {
    Numbers terms = ring.residues(random, n);
    terms.back() = ring.n - 1;
    const Series f(ring, terms), b(ring, ring.residues(random, random.length(2 * n) - 1)),
        a(ring,
          ring.residues(random, random.below(10) == 0 && n < 60 ? 1500 : random.length(n + 9) - 1));
    describe("%d terms of %d, by %d, modulo %s", static_cast<int>(a.length()),
             static_cast<int>(b.length()), static_cast<int>(n), ring.n.get_str().c_str());
    poly_zn_divisor* divisor = nullptr;
    expect_ok(poly_zn_divisor_new(&divisor, POLY(f), ring.words.data(), ring.limbs));
    Series expected(ring, n), c(ring, n);
    int64_t length = 0;
    const auto finish = [&](Series& x) { x = x.to(length).to(n); };
    const Numbers coefficients = a.numbers();
    for (size_t i = coefficients.size(); i-- > 0;) {
      expect_ok(
          poly_zn_divisor_mul(expected.words.data(), &length, POLY(expected), POLY(b), divisor));
      finish(expected);
      if (n > 1) expected = expected + Series(ring, Numbers{coefficients[i]});
    }
    expect_ok(poly_zn_divisor_compose(c.words.data(), &length, POLY(a), POLY(b), divisor));
    expect(length == 0 || c.numbers()[length - 1] != 0, "no leading zero");
    finish(c);
    expect_same(c, expected);

    poly_zn_composer* composer = nullptr;
    expect_ok(poly_zn_composer_new(&composer, POLY(b),
                                   random.below(4) == 0 ? INT64_MAX : random.length(20), divisor));
    poly_zn_divisor_free(divisor);
    c = Series(ring, n);
    expect_ok(poly_zn_composer_apply(c.words.data(), &length, POLY(a), composer));
    poly_zn_composer_free(composer);
    expect_same(c, expected);
  });
}

TEST(known_values) {
  constexpr uint64_t p = 1000003;
  const Words x = {0, 1}, catalan_equation = {0, 1, p - 1}, b = {1, 1}, f = {1, 0, 1},
              square = {0, 0, 1};
  Words c(6);
  expect_ok(poly_zp_series_revert(c.data(), 6, catalan_equation.data(), 3, p));
  expect_equal(c, {0, 1, 1, 2, 5, 14});
  expect_ok(poly_zp_series_tan(c.data(), 6, x.data(), 2, p));
  expect(c[1] == 1 && c[3] * 3 % p == 1 && c[5] * 15 % p == 2, "x + x^3/3 + 2x^5/15");

  poly_zp_divisor* divisor = nullptr;
  poly_zp_composer* composer = nullptr;
  int64_t length = 0;
  expect_ok(poly_zp_divisor_new(&divisor, f.data(), 3, p));
  expect_ok(poly_zp_divisor_compose(c.data(), &length, square.data(), 3, b.data(), 2, divisor));
  expect_equal(reference::window(c, 0, length), {0, 2});
  expect_ok(poly_zp_composer_new(&composer, b.data(), 2, 1, divisor));
  expect_ok(poly_zp_composer_apply(c.data(), &length, f.data(), 3, composer));
  expect_equal(reference::window(c, 0, length), {1, 2});
  expect_status(poly_zp_composer_new(&composer, b.data(), 2, 0, divisor), POLY_EINVAL, "count");
  poly_zp_composer_free(composer);
  poly_zp_divisor_free(divisor);
}

TEST(integrals_divide_only_the_terms_that_are_there) {
  for_many(60, 300, any_characteristic, [](Random& random, const LongRing& ring, int64_t n) {
    Numbers terms = ring.residues(random, n - 1);
    for (size_t i = 0; i < terms.size(); ++i)
      if (gcd(mpz_class(i + 1), ring.n) != 1) terms[i] = 0;
    const Series a(ring, terms), c = result_of(a, n, [&](uint64_t*to, const uint64_t*x) {
                                   return CALL(ring, integral, to, x, n - 1);
                                 });
    terms.insert(terms.begin(), 0);
    expect_same(euler(c), Series(ring, terms));
    expect(c.numbers()[0] == 0, "no constant term");
  });
}

TEST(refusals_name_the_cause_and_write_nothing) {
  const Words x = {0, 1}, one = {1, 1}, two = {2, 1}, flat = {0, 0, 1}, even = {0, 2};
  Words c(8, untouched);
  uint64_t factor = 0;
  expect_status(poly_zp_series_exp(c.data(), 8, x.data(), 2, 7), POLY_ENOTUNIT,
                "too small for the order");
  expect_status(poly_zp_last_factor(&factor), POLY_EINVAL, "no factor");
  expect_status(poly_zp_series_log(c.data(), 6, one.data(), 2, 35), POLY_ENOTUNIT, "division by 5");
  expect_ok(poly_zp_last_factor(&factor));
  expect(factor == 5, "the factor 5");
  expect_status(poly_zp_integral(c.data(), flat.data(), 3, 3), POLY_ENOTUNIT, "division by 3");
  expect_status(poly_zp_series_sqrt(c.data(), 1, one.data(), 2, 2), POLY_ENOTUNIT, "division by 2");
  expect_status(poly_zp_series_pow(c.data(), 8, one.data(), 2, 1, 3, 15), POLY_ENOTUNIT,
                "factor 3");
  expect_status(poly_zp_series_pow(c.data(), 8, two.data(), 2, -1, 1, 10), POLY_ENOTUNIT,
                "factor 2");
  expect_status(poly_zp_series_revert(c.data(), 8, even.data(), 2, 10), POLY_ENOTUNIT, "factor 2");
  expect_status(poly_zp_series_exp(c.data(), 4, one.data(), 2, 7), POLY_EINVAL, "a is not 0");
  expect_status(poly_zp_series_log(c.data(), 4, nullptr, 0, 7), POLY_EINVAL, "a is not 1");
  expect_status(poly_zp_series_pow(c.data(), 4, two.data(), 2, 1, 2, 7), POLY_EINVAL, "a is not 1");
  expect_status(poly_zp_series_pow(c.data(), 4, one.data(), 2, 1, 0, 7), POLY_EINVAL, "eden");
  expect_status(poly_zp_series_pow(c.data(), 4, x.data(), 2, -1, 1, 7), POLY_EDIVZERO, "constant");
  expect_status(poly_zp_series_compose(c.data(), 4, x.data(), 2, one.data(), 2, 7), POLY_EINVAL,
                "b is not 0");
  expect_status(poly_zp_series_revert(c.data(), 4, flat.data(), 3, 7), POLY_EDIVZERO,
                "coefficient of x");
  expect_equal(c, Words(8, untouched));
  expect_ok(poly_zp_series_exp(c.data(), 7, x.data(), 2, 7));
  expect(c[6] == 6, "1/6! = -1");
}
