// Karatsuba's product over any ring.
//
// A Ring has types Pointer and ConstPointer to its elements, and these, on arrays:
//   add(c, a, b, count), sub(c, a, b, count), copy(c, a, count)     c may be a or b
//   multiply(c, a, na, b, nb)                                       the base case
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "runtime/interrupt.h"

namespace libpoly {

template <class Ring>
class Karatsuba {
  using Pointer = typename Ring::Pointer;
  using ConstPointer = typename Ring::ConstPointer;

 public:
  // Splits operands from this length on, which is at least 2.
  Karatsuba(const Ring& ring, int64_t cutoff) : ring_(ring), cutoff_(cutoff) {}

  // A level takes twice its length, which is under 2 nb, plus 2; the next has half that length.
  static int64_t scratch_length(int64_t na, int64_t nb) {
    return 4 * (std::min(na, 2 * nb) + std::bit_width(static_cast<uint64_t>(nb)) + 2);
  }

  // For na >= nb >= 1. c overlaps nothing.
  void multiply(Pointer c, ConstPointer a, int64_t na, ConstPointer b, int64_t nb,
                Pointer scratch) const {
    if (nb < cutoff_) ring_.multiply(c, a, na, b, nb);
    else if (nb <= (na + 1) / 2) in_slices(c, a, na, b, nb, scratch);
    else split(c, a, na, b, nb, scratch);
  }

 private:
  void in_slices(Pointer c, ConstPointer a, int64_t na, ConstPointer b, int64_t nb,
                 Pointer scratch) const {
    multiply(c, a, nb, b, nb, scratch);
    for (int64_t i = nb; i < na; i += nb) {
      const int64_t length = std::min(nb, na - i);
      multiply(scratch, b, nb, a + i, length, scratch + 2 * nb);
      ring_.add(c + i, c + i, scratch, nb - 1);
      ring_.copy(c + i + nb - 1, scratch + nb - 1, length);
    }
  }

  void sum_halves(Pointer sum, ConstPointer x, int64_t length, int64_t half) const {
    ring_.add(sum, x, x + half, length - half);
    ring_.copy(sum + length - half, x + length - half, 2 * half - length);
  }

  // a b = low + x^half (middle - low - high) + x^(2 half) high.
  void split(Pointer c, ConstPointer a, int64_t na, ConstPointer b, int64_t nb,
             Pointer scratch) const {
    const int64_t half = (na + 1) / 2, low_length = 2 * half - 1;
    if (half >= 64) check_interrupt();
    const Pointer middle = scratch + 2 * half;
    const Pointer rest = scratch + 4 * half;
    sum_halves(scratch, a, na, half);
    sum_halves(scratch + half, b, nb, half);
    multiply(middle, scratch, half, scratch + half, half, rest);
    multiply(c, a, half, b, half, rest);
    multiply(c + 2 * half, a + half, na - half, b + half, nb - half, rest);
    ring_.sub(middle, middle, c, low_length);
    ring_.sub(middle, middle, c + 2 * half, na + nb - 1 - 2 * half);
    ring_.add(c + half, c + half, middle, half - 1);
    ring_.copy(c + low_length, middle + half - 1, 1);
    ring_.add(c + 2 * half, c + 2 * half, middle + half, half - 1);
  }

  const Ring& ring_;
  int64_t cutoff_;
};

}  // namespace libpoly
