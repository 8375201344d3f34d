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

  // No number. An optional would not stay in a register, which the loops over words would feel.
  static constexpr Slim none() { return from_bits(long_bit); }
  [[nodiscard]] bool is_none() const { return bits_ == long_bit; }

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
    if (!is_small()) {
      const int size = number()._mp_size;
      return {0, (bits_ & negated_bit) != 0 ? -size : size, number()._mp_d};
    }
    spare = std::abs(word());
    return {0, (bits_ > 0 ? 1 : 0) - (bits_ < 0 ? 1 : 0), &spare};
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
    // NOLINTNEXTLINE(performance-no-int-to-ptr, clang-analyzer-core.*): none() is never read
    return *reinterpret_cast<const Mpz*>(bits_ & ~int64_t{7});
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

void write_long(Mpz& c, Slim x);

// A 0 allocates nothing.
POLY_INLINE void write(Mpz& c, Slim x) {
  if (is_zero(x)) c._mp_size = 0;
  else if (x.is_small()) put(c, x.word());
  else write_long(c, x);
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

  // A copy.
  Slim keep(const Mpz& x);

  // For the algorithms on GMP's integers.
  View view(Slims a);

  // Of value_at(i), in rising order.
  template <class ValueAt>
  Slims array(int64_t count, ValueAt value_at) {
    const Slims values = room(count);
    for (int64_t i = 0; i < count; ++i) values[i] = value_at(i);
    return values;
  }

  // To be written before it is read.
  Slims room(int64_t count) {
    return {reinterpret_cast<Slim*>(allocate(count)), static_cast<size_t>(count)};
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
    if (!small) return long_sum(first, count, term_at);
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
  Slim quotient(Slim x, Slim y) { return divide(x, y, known, false); }

  // The same for an x that sum() has just returned, whose room is used again. A check that
  // fails gives none.
  Slim quotient_of_sum(Slim x, Slim y, Exactness exactness) {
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

  // A sum in two's complement. Its first term is taken as positive, so that a sum which that
  // dominates needs no negation.
  struct Sum {
    void start(Slim x, Slim y);
    void add(Slim x, Slim y);

    uint64_t* limbs;  // with as many again after them, if both factors of a term may be long
    int64_t width;
    bool negated = false;
  };

  // A limb more than the longest product holds the carries and the sign.
  template <class TermAt>
  [[gnu::noinline]] Slim long_sum(Term first, int64_t count, TermAt term_at) {
    int64_t width = first.x.limbs() + first.y.limbs(),
            rows = std::min(first.x.limbs(), first.y.limbs());
    for (int64_t i = 0; i < count; ++i) {
      const Term term = term_at(i);
      const int64_t nx = term.x.limbs(), ny = term.y.limbs();
      width = std::max(width, nx + ny);
      rows = std::max(rows, std::min(nx, ny));
    }
    pace.spend(++width * rows * (count + 1));
    if (rows > long_limbs) require_working_room(width);
    Sum sum{begin_value(rows > 1 && count > 0 ? 2 * width : width), width};
    int64_t i = 0;
    while (i < count && (is_zero(first.x) || is_zero(first.y))) first = term_at(i++);
    sum.start(first.x, first.y);
    for (; i < count; ++i)
      if (const Term term = term_at(i); !is_zero(term.x) && !is_zero(term.y))
        sum.add(term.x, term.y);
    return end_sum(sum);
  }
  Slim end_sum(const Sum& sum);

  // GMP's longer products, quotients and gcds take memory of their own.
  static void require_working_room(int64_t limbs);

  Slim divide(Slim x, Slim y, Exactness exactness, bool reuse) {
    if (y.is_unit()) return x.negated_if(y.is(-1));
    if (!x.is_small() || !y.is_small()) return divide_long(x, y, exactness, reuse);
    return x.word() % y.word() == 0 ? Slim::small(x.word() / y.word()) : Slim::none();
  }
  Slim divide_long(Slim x, Slim y, Exactness exactness, bool reuse);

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
