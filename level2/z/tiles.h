// Where long coefficients come from and go to, and how they get in and out of the kernels' tiles.
#pragma once

#include <memory>

#include "kernels/wide.h"
#include "level2/z/integers.h"

namespace libpoly::z {

// Columns in a tile of this height: as many as stay in the first cache.
inline int64_t tile_pitch(int64_t height, int64_t count) {
  const int64_t fitting = std::clamp<int64_t>(2048 / height, 2 * tile_grain, 128);
  return std::min(fitting / tile_grain, ceil_div(count, tile_grain)) * tile_grain;
}

// A tile's place in an array of words.
struct TileShape {
  static TileShape input(int64_t bits, int64_t pitch) {
    const int64_t rows = limbs_for(bits);
    return {rows, rows + 1, pitch};
  }
  static TileShape output(int64_t bits, int64_t digits, int64_t pitch) {
    const int64_t rows = bits / 64 + 1;
    return {rows, std::max(rows, digits), pitch};
  }

  [[nodiscard]] int64_t words() const { return (height + 1) * pitch; }
  [[nodiscard]] Tile at(uint64_t* memory) const {
    return {memory + pitch, reinterpret_cast<int64_t*>(memory), rows, pitch};
  }

  int64_t rows, height, pitch;
};

// Room for `limbs` limbs, whose old value is lost.
inline uint64_t* limbs_to_write(Mpz& x, int64_t limbs) {
  if (limbs > x._mp_alloc) [[unlikely]]
    mpz_limbs_write(&x, limbs);
  return x._mp_d;
}

class Reader {
 public:
  // Fills a tile from coefficient `first` on, with as many low limbs as it has rows.
  virtual void read(const Tile& tile, int64_t first, int64_t count) const = 0;

 protected:
  ~Reader() = default;
};

class MpzReader final : public Reader {
 public:
  // A step of -1 reads them backwards.
  explicit MpzReader(const Mpz* integers, int64_t step = 1) : integers_(integers), step_(step) {}
  void read(const Tile& tile, int64_t first, int64_t count) const override;

 private:
  const Mpz* integers_;
  int64_t step_;
};

// Threads may write different coefficients at once, if GMP lets them allocate.
class Writer {
 public:
  virtual void put(int64_t index, const Mpz& value) const = 0;
  virtual void write(const Tile& tile, int64_t first, int64_t count) const;

  [[nodiscard]] virtual bool calls_gmp() const { return true; }

  // The integers themselves, if they are GMP's.
  [[nodiscard]] virtual mpz_ptr integers() const { return nullptr; }

 protected:
  ~Writer() = default;
};

class MpzWriter final : public Writer {
 public:
  explicit MpzWriter(mpz_ptr integers) : integers_(integers) {}
  void put(int64_t index, const Mpz& value) const override {
    Mpz& to = integers_[index];
    if (limbs_of(value) > 2) return mpz_set(&to, &value);  // whose call outlasts a short copy
    const uint64_t low = mpz_getlimbn(&value, 0), high = mpz_getlimbn(&value, 1);
    uint64_t* const limbs = limbs_to_write(to, 2);
    limbs[0] = low;
    limbs[1] = high;
    to._mp_size = value._mp_size;
  }
  void write(const Tile& tile, int64_t first, int64_t count) const override;
  [[nodiscard]] mpz_ptr integers() const override { return integers_; }

 private:
  mpz_ptr integers_;
};

// Integers of bounded size, in one block rather than one for each.
class FlatIntegers final : public Writer {
 public:
  FlatIntegers(int64_t count, int64_t bits)
      : width_(limbs_for(bits)), limbs_(new uint64_t[count * width_]()), views_(count) {}

  void put(int64_t index, const Mpz& value) const override;
  void write(const Tile& tile, int64_t first, int64_t count) const override;
  [[nodiscard]] bool calls_gmp() const override { return false; }

  // As put, for the value that fill(limbs) builds in place and returns.
  template <class Fill>
  void make(int64_t index, Fill fill) const {
    views_[index] = fill(&limbs_[index * width_]);
  }

  // Copies the first `count` to the caller's integers.
  void move_to(mpz_ptr to, int64_t count) const;

  operator View() const { return views_; }

 private:
  int64_t width_;
  std::unique_ptr<uint64_t[]> limbs_;
  mutable std::vector<Mpz> views_;
};

}  // namespace libpoly::z
