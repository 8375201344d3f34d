// A sparse polynomial. A term is its coefficient, in one or two words, and then its key.
#pragma once

#include <cstring>

#include "level2/multivariate/sparse/layout.h"
#include "level2/z/small.h"
#include "libpoly/sparse.h"
#include "runtime/scratch.h"

namespace libpoly::sparse {

using z::int128;
using z::Integer;
using z::Mpz;

struct Ring {
  [[nodiscard]] bool exact() const { return kind <= POLY_RING_Q; }
  [[nodiscard]] bool on_words() const { return word.n != 0; }
  [[nodiscard]] int width() const { return on_words() || kind == POLY_RING_DOUBLE ? 1 : 2; }
  [[nodiscard]] bool is_angle(int v) const { return std::ranges::binary_search(angles, v); }

  poly_ring kind;
  Integer n{};                // or 0
  Modulus word{};             // n, if it fits
  int64_t stride = 0;         // the caller's limbs
  std::vector<int> angles{};  // the variables that are, ascending: see poisson/waves.h
};

template <class T>
POLY_INLINE T read_as(const void* from) {
  T x;
  std::memcpy(&x, from, sizeof x);
  return x;
}

// An exact coefficient in two words is itself if it is under 2^126 in size. Else it is the address
// of its limbs, and their signed count under top bits of 01.
class Whole : public Mpz {
 public:
  static constexpr uint64_t long_mark = uint64_t{1} << 62;
  static bool is_long(const uint64_t* words) { return words[1] >> 62 == 1; }

  explicit Whole(const uint64_t* words) : Mpz() {
    _mp_size = static_cast<int>(words[1]);
    _mp_d = read_as<uint64_t*>(words);
    if (is_long(words)) return;
    const auto x = read_as<int128>(words), size = x < 0 ? -x : x;
    limbs_ = {static_cast<uint64_t>(size), static_cast<uint64_t>(size >> 64)};
    Mpz::operator=(z::view_of(limbs_.data(), 2, x < 0));
  }
  Whole(const Whole&) = delete;
  Whole& operator=(const Whole&) = delete;

 private:
  std::array<uint64_t, 2> limbs_{};
};

// Terms in parts that never move, so that lists join without a copy.
class Terms {
 public:
  // If many are `expected`, the first part is large enough for huge pages.
  explicit Terms(int stride, int64_t expected = 0, Store* store = nullptr)
      : stride_(stride), expected_(expected), store_(store) {}

  [[nodiscard]] int64_t size() const { return size_; }
  [[nodiscard]] int stride() const { return stride_; }

  // Where the next go, with room for `count`; and how many of them did.
  uint64_t* room(int64_t count) {
    if (parts_.empty() || (parts_.back().count + count) * stride_ * 8 > parts_.back().memory.size())
      grow(count);
    return parts_.back().begin() + parts_.back().count * stride_;
  }
  void advance(int64_t count) {
    parts_.back().count += count;
    size_ += count;
  }

  // As a Whole, whose limbs this keeps.
  void store(uint64_t* to, const Mpz& x);

  void append(Terms&& later);

  template <class Visit>
  void each(Visit visit) const {
    for (const Part& part : parts_)
      for (const uint64_t *term = part.begin(), *end = term + part.count * stride_; term < end;
           term += stride_)
        visit(term);
  }

  [[nodiscard]] std::vector<const uint64_t*> list() const;

 private:
  struct Part {
    [[nodiscard]] uint64_t* begin() const { return reinterpret_cast<uint64_t*>(memory.data()); }

    ResultBlock memory;
    int64_t count;
  };

  void grow(int64_t count);

  int stride_;
  int64_t size_ = 0, expected_;
  Store* store_;
  std::vector<Part> parts_, limbs_;
};

// By ascending key, without zeros. Over the rationals it is in lowest terms.
struct Polynomial {
  Polynomial(Ring its_ring, const Ranges& ranges)
      : ring(std::move(its_ring)), layout(ranges), terms(ring.width() + layout.words()) {}

  [[nodiscard]] int nvars() const { return layout.nvars(); }
  [[nodiscard]] int64_t size() const { return terms.size(); }
  [[nodiscard]] int64_t exponent(const uint64_t* term, int v) const {
    return layout.exponent(term + terms.stride() - layout.words(), v);
  }

  // Of the exponents that it has.
  [[nodiscard]] Ranges ranges() const;

  Ring ring;
  Layout layout;
  Terms terms;
  Integer denominator{1};
};

}  // namespace libpoly::sparse
