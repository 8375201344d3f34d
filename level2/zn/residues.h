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

// Division by two limbs, through a reciprocal (Moeller and Granlund, algorithm 5).
class PairDivisor {
 public:
  PairDivisor() = default;
  explicit PairDivisor(uint128 n);

  [[nodiscard]] uint128 remainder(const uint64_t* x, int64_t size) const;

 private:
  int shift_ = 0;
  uint128 divisor_ = 0;
  uint64_t inverse_ = 0;
};

class LongModulus {
 public:
  // Copies n, which has no leading zero.
  LongModulus(const uint64_t* n, int64_t its_limbs);

  [[nodiscard]] const uint64_t* n() const { return n_.data(); }
  [[nodiscard]] std::span<const uint64_t> words() const { return n_; }
  [[nodiscard]] z::Mpz view() const { return z::view_of(n(), limbs); }

  // The index of the first that is not a residue, or `count`.
  [[nodiscard]] int64_t find_unreduced(const uint64_t* a, int64_t count) const;

  void add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const;
  void sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const;
  void neg(uint64_t* c, const uint64_t* a, int64_t count) const;

  // b advances by `step` residues: 1, or 0 for a constant.
  void mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count,
           int64_t step = 1) const;

  // One residue, of any integer.
  void reduce(uint64_t* c, const z::Mpz& x) const;

  const int64_t limbs, bits;

 private:
  std::vector<uint64_t> n_;
  PairDivisor pair_;
};

}  // namespace libpoly::zn
