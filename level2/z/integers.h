// GMP's integers, owned and viewed.
#pragma once

#include <gmp.h>

#include <cmath>
#include <cstdlib>
#include <span>
#include <utility>
#include <vector>

#include "kernels/kernels.h"
#include "level2/z/long_integers.h"
#include "runtime/gmp_memory.h"
#include "runtime/team.h"

namespace libpoly::z {

using Mpz = __mpz_struct;
using View = std::span<const Mpz>;

static_assert(std::is_same_v<mp_limb_t, uint64_t> && GMP_NAIL_BITS == 0);

// What the allocator adds to each integer, at most.
constexpr double overhead_bits = 256;

inline int64_t limbs_of(const Mpz& x) { return std::abs(x._mp_size); }
inline bool is_zero(const Mpz& x) { return x._mp_size == 0; }

inline int64_t bits_of(const Mpz& x) {
  return is_zero(x) ? 0 : 64 * limbs_of(x) - std::countl_zero(x._mp_d[limbs_of(x) - 1]);
}

constexpr int64_t limbs_for(int64_t bits) { return ceil_shift(bits, 6); }

// Of the size of an integer that is not 0.
inline double log2_of(const Mpz& x) {
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, &x);
  return static_cast<double>(exponent) + std::log2(std::abs(fraction));
}

// An integer that may only be read, on limbs that it does not own.
inline Mpz view_of(const uint64_t* limbs, int64_t count, bool negative = false) {
  while (count > 0 && limbs[count - 1] == 0) --count;
  return {0, static_cast<int>(negative ? -count : count), const_cast<uint64_t*>(limbs)};
}

inline Mpz zero_view() {
  static constexpr uint64_t zero = 0;
  return view_of(&zero, 0);
}

inline View without_leading_zeros(View a) {
  while (!a.empty() && is_zero(a.back())) a = a.first(a.size() - 1);
  return a;
}

// That GMP can make `count` integers of this size.
inline void require_room(int64_t count, int64_t bits) {
  if (count > 256 || bits > 16384)
    require_gmp_room(static_cast<double>(count) * (static_cast<double>(bits) + overhead_bits),
                     static_cast<double>(bits));
}

// Past this many limbs in both operands, GMP's time is far more than that of a pass over them.
constexpr int64_t long_limbs = 16;

// For loops of products, quotients or gcds.
inline void check_interrupt_if_long(const Mpz& x, const Mpz& y) {
  if (limbs_of(x) > long_limbs && limbs_of(y) > long_limbs) check_interrupt();
}
inline void check_interrupt_if_long(const Mpz& x) { check_interrupt_if_long(x, x); }

// c = s a, where the caller has made sure of the room.
inline void multiply_each(mpz_ptr c, View a, const Mpz& s) {
  for (const Mpz& x : a) {
    check_interrupt_if_long(x, s);
    mul(c++, &x, &s);
  }
}

// For work in which GMP may allocate.
inline Team gmp_team(double cost) {
  return Team::worthwhile(cost) && gmp_allocates_anywhere() ? Team(cost) : Team();
}

class Integer : public Mpz {
 public:
  Integer() { mpz_init(this); }
  explicit Integer(int64_t x) { mpz_init_set_si(this, x); }
  explicit Integer(const Mpz& x) { mpz_init_set(this, &x); }
  Integer(const Integer& x) : Integer(static_cast<const Mpz&>(x)) {}
  Integer(Integer&& x) noexcept : Integer() { mpz_swap(this, &x); }
  ~Integer() { mpz_clear(this); }

  Integer& operator=(Integer x) noexcept {
    mpz_swap(this, &x);
    return *this;
  }

  void move_to(mpz_ptr to) { mpz_swap(to, this); }
};

inline Integer operator*(const Integer& x, const Mpz& y) {
  check_interrupt_if_long(x, y);
  Integer product;
  mul(&product, &x, &y);
  return product;
}

static_assert(sizeof(Integer) == sizeof(Mpz));

// A polynomial, or any array.
class Integers : public std::vector<Integer> {
 public:
  using vector::vector;
  explicit Integers(View a);

  operator View() const { return {static_cast<const Mpz*>(data()), size()}; }

  void trim() { resize(without_leading_zeros(*this).size()); }

  // Fills `count` of the caller's integers, past the end with zeros.
  void move_to(mpz_ptr to, int64_t count) {
    for (int64_t i = 0; i < count; ++i)
      if (i < std::ssize(*this)) mpz_swap(to + i, data() + i);
      else to[i]._mp_size = 0;
  }
};

// What one pass tells of an array.
struct Measure {
  Measure() = default;
  explicit Measure(View a) {
    int64_t longest = 1;
    uint64_t tops = 0;
    for (const Mpz& x : a) {
      const int64_t size = limbs_of(x);
      limbs += size;
      nonzero += size != 0 ? 1 : 0;
      if (size < longest) continue;
      tops = (size > longest ? 0 : tops) | x._mp_d[size - 1];
      longest = size;
    }
    bits = 64 * longest - std::countl_zero(tops);
  }

  int64_t bits = 0;   // of the longest
  int64_t limbs = 0;  // in all
  int64_t nonzero = 0;
};

// That GMP can make copies of these that are each `growth` bits longer.
inline void require_growth(View a, int64_t growth) {
  const Measure measure(a);
  require_gmp_room(
      64 * static_cast<double>(measure.limbs) +
          static_cast<double>(measure.nonzero) * (static_cast<double>(growth) + overhead_bits),
      static_cast<double>(measure.bits + growth));
}

inline Integers::Integers(View a) {
  require_growth(a, 0);
  resize(a.size());
  for (size_t i = 0; i < a.size(); ++i) mpz_set(data() + i, &a[i]);
}

}  // namespace libpoly::z
