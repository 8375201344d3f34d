#include "level2/multimodular/reconstruct.h"

#include <array>

namespace libpoly::q {
namespace {

using Pair = std::array<Integer, 2>;

// Two remainders, and the cofactors that give them: a column for each of the first two.
struct Remainders {
  Remainders(Integer a, Integer b) : values{std::move(a), std::move(b)} {}

  static Pair transformed(const Remainders& by, const Pair& pair) {
    Pair result;
    for (int row = 0; row < 2; ++row)
      for (int column = 0; column < 2; ++column)
        z::addmul(&result[row], &by.columns[column][row], &pair[column]);
    return result;
  }

  // One division, unless its remainder would have under `least` bits.
  bool step(int64_t least) {
    mpz_tdiv_qr(&quotient, &spare, &values[0], &values[1]);
    if (z::bits_of(spare) < least) return false;
    mpz_swap(&values[0], &values[1]);
    mpz_swap(&values[1], &spare);
    for (Pair& column : columns) {
      z::submul(&column[0], &quotient, &column[1]);
      mpz_swap(&column[0], &column[1]);
    }
    return true;
  }

  // The quotients of the top 2h + 64 bits are nearly always the true ones for h bits. They are if
  // they leave a pair in order, since a continued fraction is unique.
  bool leap(int64_t least) {
    const int64_t bits = z::bits_of(values[0]), h = std::min(bits - least - 2, (bits - 64) / 4);
    if (h < 64 || z::bits_of(values[1]) < bits - h) return false;
    Remainders top({}, {});
    for (int i = 0; i < 2; ++i) mpz_tdiv_q_2exp(&top.values[i], &values[i], bits - 2 * h - 64);
    top.descend(h + 64);
    if (z::is_zero(top.columns[0][1])) return false;
    z::check_interrupt_if_long(values[0], top.columns[0][1]);
    Pair next = transformed(top, values);
    if (mpz_sgn(&next[1]) <= 0 || z::bits_of(next[1]) < least || mpz_cmp(&next[0], &next[1]) <= 0)
      return false;
    values = std::move(next);
    for (Pair& column : columns) column = transformed(top, column);
    return true;
  }

  // As far as remainders have at least `least` >= 1 bits.
  void descend(int64_t least) {
    while (z::bits_of(values[1]) >= least && (leap(least) || step(least))) {
    }
  }

  Pair values;
  std::array<Pair, 2> columns = {Pair{Integer(1), Integer()}, Pair{Integer(), Integer(1)}};
  Integer quotient, spare;
};

}  // namespace

Reconstruction::Reconstruction(Integer modulus, Integer top, Integer bottom)
    : modulus_(std::move(modulus)), top_(std::move(top)), bottom_(std::move(bottom)) {}

Integer Reconstruction::balanced_bound(const z::Mpz& modulus) {
  Integer bound;
  mpz_sub_ui(&bound, &modulus, 1);
  mpz_tdiv_q_2exp(&bound, &bound, 1);
  mpz_sqrt(&bound, &bound);
  return bound;
}

// Wang's algorithm: the first remainder within the bound, over its cofactor.
bool Reconstruction::by_euclid(Integer& numerator, Integer& denominator,
                               const z::Mpz& residue) const {
  Remainders remainders(modulus_, {});
  mpz_mod(&remainders.values[1], &residue, &modulus_);
  remainders.descend(z::bits_of(top_) + 1);
  while (mpz_cmp(&remainders.values[1], &top_) > 0) remainders.step(0);
  const Integer& cofactor = remainders.columns[1][1];
  if (mpz_cmpabs(&cofactor, &bottom_) > 0) return false;
  mpz_mul_si(&numerator, &remainders.values[1], mpz_sgn(&cofactor));
  mpz_abs(&denominator, &cofactor);
  mpz_gcd(&remainders.spare, &numerator, &denominator);
  return mpz_cmp_ui(&remainders.spare, 1) == 0;
}

bool Reconstruction::find(Integer& numerator, Integer& denominator, const z::Mpz& residue) {
  z::check_interrupt_if_long(residue, modulus_);
  z::mul(&numerator, &residue, &common_);
  mpz_mod(&numerator, &numerator, &modulus_);
  if (mpz_cmp(&numerator, &top_) > 0) mpz_sub(&numerator, &numerator, &modulus_);
  if (mpz_cmpabs(&numerator, &top_) <= 0 && mpz_cmp(&common_, &bottom_) <= 0) {
    mpz_gcd(&denominator, &numerator, &common_);
    mpz_divexact(&numerator, &numerator, &denominator);
    mpz_divexact(&denominator, &common_, &denominator);
    return true;
  }
  if (!by_euclid(numerator, denominator, residue)) return false;
  mpz_lcm(&common_, &common_, &denominator);
  if (mpz_cmp(&common_, &bottom_) > 0) common_ = denominator;
  return true;
}

// Both bounds have a margin of 8 bits.
std::optional<Fraction> likely_fraction(View residues, const Integer& modulus) {
  Integer bound = Reconstruction::balanced_bound(modulus);
  mpz_tdiv_q_2exp(&bound, &bound, 8);
  Reconstruction reconstruction(modulus, bound, bound);
  Fraction result{Integers(residues.size())};
  Integers denominators(residues.size());
  for (size_t i = 0; i < residues.size(); ++i) {
    if (!reconstruction.find(result.numerator[i], denominators[i], residues[i]))
      return std::nullopt;
    if (mpz_divisible_p(&result.denominator, &denominators[i]) == 0)
      mpz_lcm(&result.denominator, &result.denominator, &denominators[i]);
  }
  z::require_growth(result.numerator, z::bits_of(result.denominator));
  for (size_t i = 0; i < residues.size(); ++i) {
    z::check_interrupt_if_long(result.numerator[i], result.denominator);
    mpz_divexact(&denominators[i], &result.denominator, &denominators[i]);
    z::mul(&result.numerator[i], &result.numerator[i], &denominators[i]);
  }
  return result;
}

}  // namespace libpoly::q
