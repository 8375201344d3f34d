// Exponents packed into a key of some words, so that keys add and compare as the monomials do.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "runtime/error.h"

namespace libpoly::sparse {

// Of an exponent or a degree. Two of them add up within a word.
constexpr int64_t max_exponent = int64_t{1} << 61;

inline int64_t checked_exponent(__int128_t e) {
  if (e > max_exponent || e < -max_exponent)
    fail(POLY_ELIMIT, "an exponent or degree is over the limit of 2^61");
  return static_cast<int64_t>(e);
}

// It starts empty.
struct Range {
  void include(int64_t x) {
    low = std::min(low, x);
    high = std::max(high, x);
  }
  void include(Range other) {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }
  [[nodiscard]] uint64_t span() const {
    return low > high ? 0 : static_cast<uint64_t>(high) - static_cast<uint64_t>(low);
  }

  int64_t low = INT64_MAX, high = INT64_MIN;
};

using Ranges = std::vector<Range>;

// A field holds an exponent less its least. The first variable and the first word are the lowest.
class Layout {
 public:
  explicit Layout(const Ranges& ranges) {
    fields_.reserve(ranges.size());
    for (int used = 0; const Range& range : ranges) {
      const int bits = 64 - std::countl_zero(range.span());
      if (used + bits > 64) {
        ++words_;
        used = 0;
      }
      fields_.push_back({range.low, range.high, bits == 0 ? 0 : ~uint64_t{0} >> (64 - bits),
                         words_ - 1, used % 64});
      used += bits;
    }
  }

  [[nodiscard]] int nvars() const { return static_cast<int>(fields_.size()); }
  [[nodiscard]] int words() const { return words_; }

  [[nodiscard]] int64_t exponent(const uint64_t* key, int v) const {
    return fields_[v].low +
           static_cast<int64_t>(key[fields_[v].word] >> fields_[v].shift & fields_[v].mask);
  }
  // The range that it was made for. The exponents in use may be fewer.
  [[nodiscard]] Range bounds(int v) const { return {fields_[v].low, fields_[v].high}; }

  // Whether a monomial has the same key in both.
  [[nodiscard]] bool agrees_with(const Layout& other) const {
    return std::ranges::equal(fields_, other.fields_, [](const BitField& x, const BitField& y) {
      return x.low == y.low && x.mask == y.mask;
    });
  }

  [[nodiscard]] uint64_t unit(int v) const { return uint64_t{1} << fields_[v].shift; }
  void raise(uint64_t* key, int v, uint64_t by) const {
    key[fields_[v].word] += by << fields_[v].shift;
  }

  // Of exponent(v) for each variable.
  template <class Exponent>
  void pack(uint64_t* key, Exponent exponent_of) const {
    for (int word = 0, v = 0; word < words_; ++word) {
      uint64_t bits = 0;
      for (; v < nvars() && fields_[v].word == word; ++v)
        bits += static_cast<uint64_t>(exponent_of(v) - fields_[v].low) << fields_[v].shift;
      key[word] = bits;
    }
  }

 private:
  struct BitField {
    int64_t low, high;
    uint64_t mask;
    int word, shift;
  };

  std::vector<BitField> fields_;
  int words_ = 1;
};

inline bool key_less(const uint64_t* x, const uint64_t* y, int words) {
  while (words > 1 && x[words - 1] == y[words - 1]) --words;
  return x[words - 1] < y[words - 1];
}

}  // namespace libpoly::sparse
