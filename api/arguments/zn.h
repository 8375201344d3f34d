// Argument checks and outputs, for exported functions modulo a number of many limbs. Inside the
// library, residues have only as many limbs as the modulus needs.
#pragma once

#include "api/entry.h"
#include "level2/zn/residues.h"

namespace libpoly::zn {

struct GivenModulus {
  GivenModulus(const uint64_t* n, int64_t its_stride);

  // That `count` coefficients are within the limits.
  void check_count(const char* name, int64_t count) const;

  LongModulus modulus;
  int64_t stride;  // the caller's limbs
};

// A caller's array, checked: itself, or a copy without the limbs that the modulus does not need.
class Operand {
 public:
  Operand(const char* name, const uint64_t* a, const char* count_name, int64_t its_count,
          const GivenModulus& given);

  [[nodiscard]] const uint64_t* data() const {
    return copy_.data() != nullptr ? copy_.data() : words_;
  }
  [[nodiscard]] bool overlaps(const uint64_t* c, int64_t words) const {
    return overlap(c, words, words_, count * stride_);
  }

  const int64_t count;

 private:
  const uint64_t* words_;
  int64_t stride_;
  ScratchWords copy_;
};

// To the caller's limbs, from the modulus's.
void widen(uint64_t* c, const uint64_t* residues, int64_t count, const GivenModulus& given);

// Calls fill(to) for `count` residues: on c itself, or on spare ones.
template <class Fill>
void write_output(uint64_t* c, int64_t count, const GivenModulus& given,
                  std::initializer_list<const Operand*> inputs, Fill fill) {
  given.check_count("the result's length", count);
  check_pointer("c", c, count);
  const auto held = [&](const Operand* input) { return input->overlaps(c, count * given.stride); };
  if (given.stride == given.modulus.limbs && std::ranges::none_of(inputs, held)) return fill(c);
  const ScratchWords spare(count * given.modulus.limbs);
  fill(spare.data());
  widen(c, spare.data(), count, given);
}

}  // namespace libpoly::zn
