// Random calls against the textbook, with thresholds anywhere that a tuning file may put them.
#include <numeric>

#include "tests/support/field.h"
#include "tests/support/long_moduli.h"
#include "tests/support/sparse.h"
#include "tests/support/sturm.h"
#include "tests/support/tower.h"

using reference::product;
using reference::trimmed;

#define POLY(a) raw(a), std::ssize(a)
#define FLAT(a) ring.flat(a).data(), std::ssize(a)

namespace {

int any(Random& random, const std::vector<int>& algorithms) {
  return random.below(2) == 0 ? POLY_ALG_AUTO : random.pick(algorithms);
}

Numbers any_integers(Random& random, int64_t most_length, int64_t most_bits) {
  return random_numbers(random, random.length(most_length), random_bits(random, most_bits));
}

void words_product(Random& random) {
  const uint64_t n = random.below(3) == 0 ? random.pick(fft_primes()) : random.modulus();
  const Words a = random.residues(random.length(2000), n),
              b = random.residues(random.length(2000), n);
  const int64_t first = random.length(2000) - 1;
  Words c(random.length(4000));
  expect_ok(poly_zp_mulmid_using(
      c.data(), std::ssize(c), a.data(), std::ssize(a), b.data(), std::ssize(b), first, n,
      any(random, {POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_CRT, POLY_ALG_EXTENSION})));
  expect_equal(c, reference::window(product(a, b, n), first, std::ssize(c)));
}

void dense_product(Random& random) {
  const uint64_t n = random.below(3) == 0 ? random.pick(fft_primes()) : random.modulus();
  const int64_t nvars = random.between(1, 4);
  const Extents adims = random_dims(random, nvars, 200), bdims = random_dims(random, nvars, 200);
  const Words a = random.residues(volume(adims), n), b = random.residues(volume(bdims), n);
  Words c(volume(product_dims(adims, bdims)));
  expect_ok(poly_zp_mul_nd_using(
      c.data(), a.data(), adims.data(), b.data(), bdims.data(), nvars, n,
      any(random, {POLY_ALG_SCHOOLBOOK, POLY_ALG_KRONECKER, POLY_ALG_DIRECT_TFT,
                   POLY_ALG_CONTRACTION, POLY_ALG_BALANCED})));
  expect_equal(c, reference::product_nd(a, adims, b, bdims, n));
}

// A modulus of one word takes the way of the poly_zp functions.
void modular_division(Random& random) {
  mpz_class p = random.below(3) == 0 ? LongRing::any(random, 200).n : random.modulus() - 1;
  mpz_nextprime(raw(p), raw(p));
  const LongRing ring(p);
  const reference::Textbook<reference::Modulo> book{{p}};
  const Numbers common = ring.residues(random, random.length(20)),
                a = product(common, ring.residues(random, random.length(50))),
                b = product(common, ring.residues(random, random.length(50)));
  std::array<Words, 3> out;
  out.fill(Words(80 * ring.limbs));
  int64_t lengths[3] = {};
  const auto got = [&](int i) {
    return from_words(reference::window(out[i], 0, lengths[i] * ring.limbs), ring.limbs);
  };
  const int gcd_algorithm = any(random, {POLY_ALG_EUCLID, POLY_ALG_HALF_GCD});
  expect_ok(poly_zn_xgcd_using(out[0].data(), &lengths[0], out[1].data(), &lengths[1],
                               out[2].data(), &lengths[2], FLAT(a), FLAT(b), ring.words.data(),
                               ring.limbs, gcd_algorithm));
  expect(std::array{got(0), got(1), got(2)} == book.xgcd(a, b), "the gcd and its cofactors");

  const Numbers c = book.clean(reference::sum(b, {1}));
  if (c.empty()) return;
  expect_ok(poly_zn_divrem_using(out[0].data(), &lengths[0], out[1].data(), &lengths[1], FLAT(a),
                                 FLAT(c), ring.words.data(), ring.limbs,
                                 any(random, {POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON})));
  expect(std::pair{got(0), got(1)} == book.divrem(a, c), "the quotient and remainder");
  expect_ok(poly_zn_resultant_using(out[0].data(), FLAT(a), FLAT(c), ring.words.data(), ring.limbs,
                                    gcd_algorithm));
  lengths[0] = 1;
  expect_equal(got(0), {book.resultant(a, c)});
}

void long_modular_product(Random& random) {
  const LongRing ring = LongRing::any(random, 1500);
  const Numbers a = ring.residues(random, random.length(60)),
                b = ring.residues(random, random.length(60));
  Words c((a.size() + b.size() - 1) * ring.limbs);
  expect_ok(poly_zn_mul_using(
      c.data(), FLAT(a), FLAT(b), ring.words.data(), ring.limbs,
      any(random, {POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER, POLY_ALG_CRT})));
  expect_equal(c, ring.flat(product(a, b)));
}

void integer_product(Random& random) {
  const Numbers a = any_integers(random, 150, 3000), b = any_integers(random, 150, 3000);
  Numbers c(a.size() + b.size() - 1), q(c.size());
  expect_ok(poly_z_mul_using(
      raw(c), POLY(a), POLY(b),
      any(random, {POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER, POLY_ALG_TOOM4,
                   POLY_ALG_TOOM8, POLY_ALG_TWO_CONVOLUTIONS, POLY_ALG_CRT})));
  expect_equal(c, product(a, b));
  if (trimmed(b).empty()) return;
  int64_t nq = 0;
  expect_ok(poly_z_divexact_using(raw(q), &nq, POLY(c), POLY(b),
                                  any(random, {POLY_ALG_SCHOOLBOOK, POLY_ALG_CRT})));
  q.resize(nq);
  expect_equal(q, trimmed(a));
}

void integer_gcd(Random& random) {
  const Numbers common = any_integers(random, 8, 150),
                a = product(common, any_integers(random, 8, 150)),
                b = product(common, any_integers(random, 8, 150));
  Numbers g(std::max(a.size(), b.size()));
  int64_t ng = 0;
  expect_ok(poly_z_gcd_using(raw(g), &ng, POLY(a), POLY(b),
                             any(random, {POLY_ALG_EUCLID, POLY_ALG_CRT})));
  g.resize(ng);
  const reference::Textbook<reference::Rationals> book{};
  expect(book.xgcd({g.begin(), g.end()}, {})[0] ==
             book.xgcd({a.begin(), a.end()}, {b.begin(), b.end()})[0],
         "the gcd, up to a factor");
}

void integer_shift(Random& random) {
  Numbers a = any_integers(random, 120, 400), c(a.size());
  const mpz_class by = random_number(random, random_bits(random, 100));
  expect_ok(
      poly_z_taylor_shift_using(raw(c), POLY(a), raw(by),
                                any(random, {POLY_ALG_SCHOOLBOOK, POLY_ALG_BLOCKED,
                                             POLY_ALG_DIVIDE_AND_CONQUER, POLY_ALG_CONVOLUTION})));
  for (size_t i = 0; i < a.size(); ++i)
    for (size_t j = a.size() - 1; j > i; --j) a[j - 1] += by * a[j];
  expect_equal(c, a);
}

void real_roots(Random& random) {
  Numbers a{1};
  for (int64_t factors = random.between(1, 4); factors > 0; --factors) {
    const Numbers f = any_integers(random, 4, 60);
    a = product(a, random.below(3) == 0 ? product(f, f) : f);
  }
  a = trimmed(reference::sum(a, {random.between(-1, 1)}));
  if (a.empty()) return;
  Fractions lo(a.size()), hi(a.size());
  int64_t count = 0;
  expect_ok(poly_z_real_roots(raw(lo), raw(hi), nullptr, &count, POLY(a), nullptr));
  const Fractions f(a.begin(), a.end());
  const reference::Sturm sturm(f);
  const mpq_class far = power_of_two(600);
  expect(count == sturm.roots(-far, far), "every root");
  for (int64_t i = 0; i < count; ++i)
    expect(lo[i] == hi[i] ? reference::evaluate(f, lo[i]) == 0 : sturm.roots(lo[i], hi[i]) == 1,
           "one root in each interval");
}

void tower_product(Random& random) {
  const uint64_t p = random.pick(Words{2, 3, 65521, 962592769, UINT64_MAX - 58});
  reference::Tower<reference::WordsModulo> book{{p}};
  for (const int64_t degree : random_dims(random, random.between(1, 4), 48))
    book.extend(book.monic(random.residues(degree * book.size(), p)));
  poly_ts* ts = nullptr;
  expect_ok(
      poly_ts_new(&ts, book.all_polys().data(), book.degrees.data(), std::ssize(book.degrees), p));
  const Words a = random.residues(book.size(), p), b = random.residues(book.size(), p);
  Words c(book.size());
  expect_ok(poly_ts_mul_using(c.data(), a.data(), b.data(), ts,
                              any(random, {POLY_ALG_SCHOOLBOOK, POLY_ALG_NEWTON})));
  expect_equal(c, book.multiply(a, b));
  if (poly_ts_inv(c.data(), a.data(), ts) == POLY_OK)
    expect_equal(book.multiply(a, c), book.constant(1));
  poly_ts_free(ts);
}

void sparse_product(Random& random) {
  const int kind = random.pick(std::array{POLY_RING_ZN, POLY_RING_Z, POLY_RING_DOUBLE});
  const SparseRing ring{kind, random.between(1, 5), kind == POLY_RING_ZN ? random.modulus() : 0};
  const int64_t spread = random.length(1000), degree = random.length(2000) - 1;
  TermMap terms[2];
  for (TermMap& a : terms)
    for (const mpz_class& x : any_integers(random, 50, kind == POLY_RING_DOUBLE ? 12 : 150)) {
      Exponents e(ring.nvars);
      for (int64_t& k : e) k = random.length(spread + 2) - 2;
      a[e] = x;
    }
  const Truncation kept = truncation(poly_truncation_total_degree, degree);
  const Sparse a = ring.make(terms[0]), b = ring.make(terms[1]);
  ring.expect_terms(made(poly_sparse_mul, a.get(), b.get(), kept.get()),
                    product(terms[0], terms[1], [&](const Exponents& e, auto&, auto&) {
                      return std::accumulate(e.begin(), e.end(), int64_t{0}) <= degree;
                    }));
}

constexpr std::pair<int64_t, int64_t> threshold_ranges[] = {
#define THRESHOLD(name, least, most, ...) {least, most},
#include "runtime/thresholds.def"
#undef THRESHOLD
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size) {
  Random random({bytes, size});
  const auto trial = random.pick(std::array{
      words_product, dense_product, modular_division, long_modular_product, integer_product,
      integer_gcd, integer_shift, real_roots, tower_product, sparse_product});
  expect_ok(poly_set_local_num_threads(random.below(16) == 0 ? 2 : 1));
  Random tuner(random.word());
  const libpoly::ThresholdTable defaults = libpoly::threshold_table;
  for (int64_t changes = tuner.length(100) - 1; changes > 0; --changes) {
    const uint64_t which = tuner.below(std::size(threshold_ranges));
    const auto [least, most] = threshold_ranges[which];
    libpoly::threshold_table[which].fill(least + tuner.length(most - least + 1) - 1);
  }
  trial(random);
  libpoly::threshold_table = defaults;
  return poly_release_memory();  // tables are made for the thresholds
}
