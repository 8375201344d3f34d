#include "tests/support/integers.h"

#include "tests/support/harness.h"

void expect_equal(const Numbers& got, const Numbers& expected) {
  expect(got.size() == expected.size(), "equal lengths");
  const auto wrong = std::ranges::mismatch(got, expected).in1;
  if (wrong != got.end()) print_error("coefficient %td differs\n", wrong - got.begin());
  expect(wrong == got.end(), "equal integers");
}

mpz_class random_number(Random& random, int64_t bits) {
  const uint64_t kind = random.below(12);
  if (kind == 0) return 0;
  Words limbs(bits / 64 + 1);
  for (uint64_t& limb : limbs)
    limb = kind == 1 ? ~uint64_t{0} : kind < 4 ? -random.below(2) : random.word();
  mpz_class x;
  mpz_import(raw(x), limbs.size(), -1, sizeof(uint64_t), 0, 0, limbs.data());
  x %= power_of_two(kind == 4 ? random.between(0, bits) : bits);
  return random.below(2) == 0 ? x : -x;
}

Numbers random_numbers(Random& random, int64_t count, int64_t bits) {
  Numbers a(count, (power_of_two(bits) - 1) * (random.below(2) == 0 ? 1 : -1));
  if (random.below(6) != 0)
    for (mpz_class& x : a) x = random_number(random, bits);
  return a;
}

int64_t random_bits(Random& random, int64_t most) {
  const int64_t bits = random.length(most), unit = random.pick(std::array{1, 52, 64});
  return std::clamp<int64_t>(bits / unit * unit + random.between(-1, 1), 1, most);
}

Words to_words(const Numbers& a, int64_t limbs) {
  Words words(a.size() * limbs);
  const Numbers wrapped = reduced(a, power_of_two(64 * limbs));
  for (size_t i = 0; i < a.size(); ++i)
    mpz_export(&words[i * limbs], nullptr, -1, sizeof(uint64_t), 0, 0, raw(wrapped[i]));
  return words;
}

Numbers from_words(const Words& words, int64_t limbs) {
  Numbers a(words.size() / limbs);
  for (size_t i = 0; i < a.size(); ++i)
    mpz_import(raw(a[i]), limbs, -1, sizeof(uint64_t), 0, 0, &words[i * limbs]);
  return a;
}

Numbers reduced(Numbers a, const mpz_class& n) {
  for (mpz_class& x : a) mpz_mod(raw(x), raw(x), raw(n));
  return a;
}

Fractions OverQ::fractions() const {
  Fractions a;
  for (const mpz_class& x : top) a.emplace_back(x, bottom).canonicalize();
  return a;
}

void expect_equal(const OverQ& got, const Fractions& expected) {
  mpz_class common = got.bottom;
  for (const mpz_class& x : got.top) common = gcd(common, x);
  expect(got.bottom > 0 && common == 1, "lowest terms");
  expect(got.fractions() == expected, "equal rationals");
}

bool reference::is_product(const Numbers& c, const Numbers& a, const Numbers& b) {
  constexpr uint64_t p = UINT64_MAX - 58;
  return std::ranges::all_of(std::array{0x9e3779b97f4a7c15UL, 0x2545f4914f6cdd1dUL},
                             [&](uint64_t x) {
                               const auto value = [&](const Numbers& f) {
                                 Words residues;
                                 for (const mpz_class& coefficient : f)
                                   residues.push_back(mpz_fdiv_ui(raw(coefficient), p));
                                 return evaluate(residues, x, p);
                               };
                               return value(c) == mul(value(a), value(b), p);
                             });
}
