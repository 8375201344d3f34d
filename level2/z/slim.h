// Problem. GMP's integers cost a call for each operation and an allocation for each value, which is
// most of the time where operands are short: in tiny polynomials, and in recurrences.
//
// Method. A Slim is one word, which is either a small integer or points to a long one. An Arena
// does their arithmetic, in line while the values are small. It keeps long results one after
// another, at first on the stack, and frees them all at once when it ends. So values are immutable
// and free to copy, and there is no overflow to care for. The arena's main operation is a sum of
// products, which stores only its result.
#pragma once

#include <forward_list>
#include <optional>

#include "level2/z/small.h"
#include "runtime/scratch.h"

namespace libpoly::z {

class Arena;

class Slim {
 public:
  constexpr Slim() = default;
  constexpr Slim(int x) : bits_(2 * int64_t{x}) {}

  // A long one is borrowed: it must not change or go while this is used.
  explicit Slim(const Mpz& x) : Slim(x, borrowed_bit) {}

  // Small means under 2^62 in size. Every such value is held as a word.
  static constexpr bool is_small(int128 x) { return x > -limit && x < limit; }
  static constexpr Slim small(int64_t x) { return from_bits(2 * x); }

  [[nodiscard]] bool is_small() const { return (bits_ & long_bit) == 0; }
  [[nodiscard]] int64_t word() const { return bits_ >> 1; }
  [[nodiscard]] bool is(int x) const { return bits_ == 2 * int64_t{x}; }
  [[nodiscard]] bool is_unit() const { return is(1) || is(-1); }
  [[nodiscard]] bool is_negative() const {
    return is_small() ? bits_ < 0 : (number()._mp_size < 0) != ((bits_ & negated_bit) != 0);
  }

  friend bool is_zero(Slim x) { return x.is(0); }
  friend int64_t bits_of(Slim x) {
    return x.is_small() ? 64 - std::countl_zero<uint64_t>(std::abs(x.word()))
                        : z::bits_of(x.number());
  }

  Slim operator-() const { return from_bits(is_small() ? -bits_ : bits_ ^ negated_bit); }
  [[nodiscard]] Slim abs() const { return is_negative() ? -*this : *this; }
  [[nodiscard]] Slim negated_if(bool condition) const { return condition ? -*this : *this; }

  // 1 if it is small.
  [[nodiscard]] int64_t limbs() const { return is_small() ? 1 : limbs_of(number()); }

  // For GMP to read. A small one needs the spare limb.
  [[nodiscard]] Mpz view(uint64_t& spare) const {
    if (is_small()) spare = std::abs(word());
    const int size = is(0) ? 0 : static_cast<int>(limbs());
    return {0, is_negative() ? -size : size, is_small() ? &spare : number()._mp_d};
  }

 private:
  friend class Arena;
  static constexpr int64_t limit = int64_t{1} << 62;
  static constexpr int64_t long_bit = 1, negated_bit = 2, borrowed_bit = 4;

  Slim(const Mpz& x, int64_t flags)
      : bits_(limbs_of(x) <= 1 && (is_zero(x) || *x._mp_d < limit)
                  ? 2 * static_cast<int64_t>(*x._mp_d * x._mp_size)
                  : reinterpret_cast<intptr_t>(&x) | long_bit | flags) {}

  static constexpr Slim from_bits(int64_t bits) {
    Slim x;
    x.bits_ = bits;
    return x;
  }

  [[nodiscard]] const Mpz& number() const {
    return *reinterpret_cast<const Mpz*>(bits_ & ~int64_t{7});  // NOLINT(performance-no-int-to-ptr)
  }

  int64_t bits_ = 0;
};

// A polynomial, or any array, in an arena.
using Slims = std::span<Slim>;

inline Slims trimmed(Slims a) {
  while (!a.empty() && is_zero(a.back())) a = a.first(a.size() - 1);
  return a;
}

// Of the longest, or 1.
inline int64_t most_limbs(Slims a) {
  int64_t most = 1;
  for (const Slim x : a) most = std::max(most, x.limbs());
  return most;
}

// A Slim as an argument for GMP.
class AsMpz : public Mpz {
 public:
  explicit AsMpz(Slim x) { static_cast<Mpz&>(*this) = x.view(spare_); }
  AsMpz(const AsMpz&) = delete;
  AsMpz& operator=(const AsMpz&) = delete;

 private:
  uint64_t spare_ = 0;
};

// A 0 allocates nothing.
inline void write(Mpz& c, Slim x) {
  if (is_zero(x)) c._mp_size = 0;
  else if (x.is_small()) put(c, x.word());
  else if (const AsMpz value(x); true) mpz_set(&c, &value);
}

inline void write(mpz_ptr c, Slims a) {
  for (const Slim x : a) write(*c++, x);
}

// As in level2/z/basic.h, and it returns the new denominator.
Slim to_lowest_terms(Arena& arena, mpz_ptr numerator, int64_t length, Slim denominator);

// The limbs that GMP needs for a copy, and that it can have so many.
inline int64_t room_for(Slim x) { return is_zero(x) ? 0 : x.limbs() + limbs_for(overhead_bits); }
inline void require_limbs(int64_t limbs) {
  if (limbs > 1024) require_gmp_room(64 * static_cast<double>(limbs), 0);
}

inline void require_room(Slims a) {
  int64_t limbs = 0;
  for (const Slim x : a) limbs += room_for(x);
  require_limbs(limbs);
}

Integer to_integer(Slim x);
Integers to_integers(Slims a);

uint64_t gcd_of_words(uint64_t x, uint64_t y);

class Arena {
 public:
  struct Term {
    Slim x, y;
  };

  // Whether a quotient is known to be whole, or has to be checked.
  enum Exactness { known, checked };

  Arena() : top_(first_block_), end_(std::end(first_block_)) {}
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;

  // ---- Ways in and out ----

  Slims zeros(int64_t count) {
    return array(count, [](int64_t) { return Slim(); });
  }
  Slims copy(Slims a) {
    return array(std::ssize(a), [&](int64_t i) { return a[i]; });
  }
  Slims borrow(View a) {
    return array(std::ssize(a), [&](int64_t i) { return Slim(a[i]); });
  }
  Slims adopt(Integers a);
  Slim adopt(Integer x);

  // The same value, which is not borrowed. So it may be written over what it came from.
  Slim own(Slim x) {
    return x.is_small() || (x.bits_ & Slim::borrowed_bit) == 0 ? x : keep(AsMpz(x));
  }

  // For the algorithms on GMP's integers.
  View view(Slims a);

  // Of value_at(i), in rising order.
  template <class ValueAt>
  Slims array(int64_t count, ValueAt value_at) {
    auto* const values = reinterpret_cast<Slim*>(allocate(count));
    for (int64_t i = 0; i < count; ++i) std::construct_at(values + i, value_at(i));
    return {values, static_cast<size_t>(count)};
  }

  // ---- Arithmetic ----

  // x y for the first term, and for each term_at(i) with i under `count`.
  template <class TermAt>
  POLY_INLINE Slim sum(Term first, int64_t count, TermAt term_at) {
    int128 total = int128{first.x.word()} * first.y.word();
    bool small = ((first.x.bits_ | first.y.bits_) & Slim::long_bit) == 0;
    for (int64_t i = 0; small && i < count; ++i) {
      const Term term = term_at(i);
      small = ((term.x.bits_ | term.y.bits_) & Slim::long_bit) == 0 &&
              !__builtin_add_overflow(total, int128{term.x.word()} * term.y.word(), &total);
    }
    if (!small) return gather_and_sum(first, count, term_at);
    return Slim::is_small(total) ? Slim::small(static_cast<int64_t>(total)) : keep(total);
  }

  Slim sum(Term first, Term second) {
    return sum(first, 1, [=](int64_t) { return second; });
  }

  Slim product(Slim x, Slim y) {
    if (x.is(1) || y.is(1)) return x.is(1) ? y : x;
    return sum({x, y}, 0, [](int64_t) { return Term(); });
  }

  Slim power(Slim x, int64_t e);

  // x / y, where that is whole.
  Slim quotient(Slim x, Slim y) { return *divide(x, y, known, false); }

  // The same for an x that sum() has just returned, whose room is used again.
  std::optional<Slim> quotient_of_sum(Slim x, Slim y, Exactness exactness) {
    return divide(x, y, exactness, true);
  }

  static bool divides(Slim y, Slim x);

  // It is not negative. It is quickest if the first divides the second.
  Slim gcd(Slim x, Slim y);

  // The gcd of `start` and the coefficients.
  Slim content(Slims a, Slim start = 0);
  Slim content(View a, Slim start = 0);

  // In place: each a[i] times s, and over it.
  void scale(Slims a, Slim s) {
    if (!s.is(1))
      for (Slim& x : a) x = product(x, s);
  }
  void divide_exactly(Slims a, Slim s) {
    if (!s.is(1))
      for (Slim& x : a) x = quotient(x, s);
  }

  // Work on words counts itself here, so that it can be interrupted.
  Pace pace;

 private:
  // A long value is an Mpz, and then its limbs.
  static constexpr int64_t header_words = sizeof(Mpz) / sizeof(uint64_t);

  uint64_t* allocate(int64_t words) {
    if (words > end_ - top_) [[unlikely]]
      grow(words);
    return std::exchange(top_, top_ + words);
  }
  void grow(int64_t words);

  // Room for a value, and its end, which gives back what is not used.
  uint64_t* begin_value(int64_t limbs) { return allocate(header_words + limbs) + header_words; }
  Slim end_value(uint64_t* limbs, int64_t count, bool negative);

  Slim keep(int128 x);
  Slim keep(const Mpz& x);

  template <class TermAt>
  [[gnu::noinline]] Slim gather_and_sum(Term first, int64_t count, TermAt term_at) {
    const TemporaryWords memory(2 * count + 2);
    auto* const terms = reinterpret_cast<Term*>(memory.data());
    size_t used = 0;
    for (int64_t i = -1; i < count; ++i)
      if (const Term term = i < 0 ? first : term_at(i); !is_zero(term.x) && !is_zero(term.y))
        std::construct_at(terms + used++, term);
    return long_sum({terms, used});
  }
  Slim long_sum(std::span<const Term> terms);

  std::optional<Slim> divide(Slim x, Slim y, Exactness exactness, bool reuse) {
    if (y.is_unit()) return x.negated_if(y.is(-1));
    if (!x.is_small() || !y.is_small()) return divide_long(x, y, exactness, reuse);
    if (x.word() % y.word() != 0) return std::nullopt;
    return Slim::small(x.word() / y.word());
  }
  std::optional<Slim> divide_long(Slim x, Slim y, Exactness exactness, bool reuse);

  // For the results of GMP's own functions.
  struct Spares {
    Integer result, rest;
  };
  Spares& spares() { return spares_ ? *spares_ : spares_.emplace(); }

  uint64_t *top_, *end_;
  int64_t block_words_ = 1 << 12;
  std::forward_list<Scratch> blocks_;
  std::forward_list<Integers> adopted_;
  std::optional<Spares> spares_;
  uint64_t first_block_[768];
};

}  // namespace libpoly::z
