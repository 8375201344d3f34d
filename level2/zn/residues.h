// Arithmetic on arrays of residues modulo a number of many limbs. An output is an input, or
// overlaps none.
#pragma once

#include <vector>

#include "kernels/modulus.h"
#include "level2/z/integers.h"

namespace libpoly::zn {

inline uint128 load_pair(const uint64_t* x) { return uint128{x[1]} << 64 | x[0]; }

inline void store_pair(uint64_t* to, uint128 x) {
  to[0] = static_cast<uint64_t>(x);
  to[1] = static_cast<uint64_t>(x >> 64);
}

class LongModulus {
 public:
  // Copies n, which has no leading zero.
  LongModulus(const uint64_t* n, int64_t its_limbs);

  [[nodiscard]] const uint64_t* n() const { return limbs <= few_limbs ? few_ : many_.data(); }
  [[nodiscard]] std::span<const uint64_t> words() const {
    return {n(), static_cast<size_t>(limbs)};
  }
  [[nodiscard]] z::Mpz view() const { return z::view_of(n(), limbs); }

  // The index of the first that is not a residue, or `count`.
  [[nodiscard]] int64_t find_unreduced(const uint64_t* a, int64_t count) const;

  void add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const;
  void sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const;
  void neg(uint64_t* c, const uint64_t* a, int64_t count) const;
  void mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const;

  // By an s that is not in c, and faster if that has few limbs.
  void scale(uint64_t* c, const uint64_t* a, int64_t count, const uint64_t* s) const;

  // The sum of `count` products, at least one, in which b advances by `step` residues.
  void dot(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count,
           int64_t step = 1) const;

  // One residue, of any integer.
  void reduce(uint64_t* c, const z::Mpz& x) const;

  const int64_t limbs, bits;

 private:
  // A modulus of up to so many limbs needs no allocation, and is divided by without GMP's set-up.
  static constexpr int64_t few_limbs = 16;

  void remainder(uint64_t* c, const uint64_t* x, int64_t size) const;

  uint64_t few_[few_limbs];
  std::vector<uint64_t> many_;
  int shift_ = 0;                // that takes n's top bit to that of a limb
  uint64_t shifted_[few_limbs];  // n 2^shift
  uint64_t reciprocal_ = 0;      // of its top two limbs
};

}  // namespace libpoly::zn
