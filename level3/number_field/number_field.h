// A tower over the rationals: exact arithmetic, and its images modulo primes.
#pragma once

#include <map>
#include <mutex>

#include "level2/q/rational.h"
#include "level3/tower/tower.h"

namespace libpoly::nf {

using q::Fraction;  // of elements, one after another
using z::Integer;
using z::Integers;
using z::View;

// Threads may share it.
class NumberField {
 public:
  using Pointer = std::shared_ptr<const NumberField>;

  // The rationals, which are level 0.
  NumberField() = default;

  // `monic` is in lowest terms.
  NumberField(Pointer its_below, Fraction monic);

  [[nodiscard]] const NumberField& at_level(int wanted) const {
    return level == wanted ? *this : below->at_level(wanted);
  }

  // Without the elements at the end that are 0.
  [[nodiscard]] View trimmed(View elements) const;

  // Of `count` arrays with any dims from 1 up, by division; not in lowest terms.
  [[nodiscard]] Fraction normal_form(Integers a, const int64_t* dims, int64_t count) const;

  // Of one array, however long; not in lowest terms.
  [[nodiscard]] Fraction normal_form(View a, const int64_t* dims) const;

  // Of polynomials over the tower that are not empty; not in lowest terms.
  [[nodiscard]] Fraction product(View a, View b) const;

  // Null if p divides a denominator. GMP allocates nothing for it.
  [[nodiscard]] ts::TowerPointer image(uint64_t p) const;

  const Pointer below{};
  const int level = 0;
  const int64_t degree = 1, size = 1;
  const Fraction polynomial{};
  const std::vector<int64_t> degrees{}, expanded_dims{};

 private:
  Integer divide(Integers& a, int64_t length, int64_t count) const;

  // The first primes serve every call.
  static constexpr size_t kept_images = 32;
  mutable std::mutex mutex_;
  mutable std::map<uint64_t, ts::TowerPointer> images_;
};

// For an element that is not 0. These two fail with POLY_ENOTUNIT only if they find a factor of one
// of the tower's polynomials.
Fraction inverse(const NumberField& field, View a);

// Of trimmed polynomials; monic, or empty.
Fraction gcd(const NumberField& field, View a, View b);

}  // namespace libpoly::nf
