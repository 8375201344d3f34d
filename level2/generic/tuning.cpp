#include "level2/generic/tuning.h"

#include "level1/modular/matrix_product.h"

namespace libpoly::ring {
namespace {

using enum Threshold;

// Under 2^28, the sums of a schoolbook product fit a word.
constexpr Crossovers small{sharing_from_narrow,  division_block_narrow, newton_from_short,
                           euclid_length_narrow, euclid_steps_narrow,   euclid_quotient,
                           horner_length,        shift_length_short};
// Under 2^31, a product of two residues does.
constexpr Crossovers narrow{sharing_from_narrow,  division_block_narrow, newton_from_narrow,
                            euclid_length_narrow, euclid_steps_narrow,   euclid_quotient,
                            horner_length,        shift_length_narrow};
// Under 2^50, residues fit doubles.
constexpr Crossovers middle{sharing_from_wide,    division_block_wide, newton_from_middle,
                            euclid_length_middle, euclid_steps_wide,   euclid_quotient,
                            horner_length,        shift_length_middle};
// Under 2^50 and with roots of unity, a product takes transforms modulo n alone.
constexpr Crossovers with_roots{sharing_from_narrow,  division_block_narrow, newton_from_wide,
                                euclid_length_narrow, euclid_steps_narrow,   euclid_quotient,
                                horner_length,        shift_length_narrow};
constexpr Crossovers wide{sharing_from_wide,  division_block_wide, newton_from_wide,
                          euclid_length_wide, euclid_steps_wide,   euclid_quotient,
                          horner_length,      modular_shift_length};
constexpr Crossovers many_words{sharing_from_long,  division_block_long, newton_from_long,
                                euclid_length_long, euclid_steps_long,   euclid_quotient_long,
                                horner_length_long, modular_shift_length};

}  // namespace

const Crossovers& crossovers(const Ring& ring) {
  if (ring.width > 1) return many_words;
  const uint64_t n = ring.characteristic[0];
  if (n >> 50 != 0) return wide;
  if (n % 512 == 1) return with_roots;
  if (n >> 28 == 0) return small;
  return n >> 31 == 0 ? narrow : middle;
}

// A small modulus has far cheaper schoolbook terms than a narrow one, and the same transforms.
int64_t sharing_from(const Ring& ring) {
  const Crossovers& own = crossovers(ring);
  return tuned(own.sharing_from) * (&own == &small ? 2 : 1);
}

// A tower's elements are multiplied one by one. Long residues gain from blocks only where vectors
// of digits are far faster than GMP.
int64_t longest_cheap_block(const Ring& ring) {
  if (ring.width == 1) {
    const int64_t term = tuned(schoolbook_for(kernels(), ring.characteristic[0], 64).term_cost);
    return tuned(crossovers(ring).division_block) * (200 * term < tuned(call_cost) ? 4 : 2);
  }
  if (ring.characteristic.size() == 1) return 2;
  return 4 * tuned(digit_cost) < tuned(limb_cost) ? 32 : 4;
}

double sum_cost(const Ring& ring) {
  return static_cast<double>(
      2 * ring.width * tuned(Threshold::word_pass_cost) +
      (ring.characteristic.size() > 2 ? tuned(Threshold::gmp_call_cost) / 2 : 0));
}

}  // namespace libpoly::ring
