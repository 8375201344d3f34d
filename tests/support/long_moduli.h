// Moduli of many limbs, as the library takes them.
#pragma once

#include "tests/support/integers.h"

struct LongRing {
  explicit LongRing(mpz_class modulus, int64_t spare_limbs = 0)
      : n(std::move(modulus)),
        limbs(static_cast<int64_t>(mpz_size(raw(n))) + spare_limbs),
        words(to_words({n}, limbs)) {}

  // Often next to a power of two, and sometimes with leading zeros.
  static LongRing any(Random& random, int64_t most_bits) {
    const int64_t bits =
        random.below(3) == 0 ? random.between(65, 128) : random_bits(random, most_bits);
    const mpz_class power = power_of_two(bits);
    const Numbers choices = {power, power + 1, 2 * power - 1,
                             power + abs(random_number(random, bits)),
                             power + abs(random_number(random, bits)) / 2};
    return LongRing(random.pick(choices), random.below(5) == 0 ? 2 : 0);
  }

  // Often 0, 1 or next to n.
  Numbers residues(Random& random, int64_t count) const {
    return reduced(random_numbers(random, count,
                                  random.pick(std::array<int64_t, 3>{1, 64 * limbs, 64 * limbs})),
                   n);
  }

  [[nodiscard]] Words flat(const Numbers& a) const { return to_words(reduced(a, n), limbs); }

  mpz_class n;
  int64_t limbs;
  Words words;
};
