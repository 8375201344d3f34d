// Flat residues, in and out of the kernels' tiles.
#pragma once

#include "level1/crt/wide_basis.h"
#include "level2/z/tiles.h"
#include "level2/zn/residues.h"
#include "runtime/scratch.h"

namespace libpoly::zn {

// Calls body(limbs), with a constant for the shortest moduli.
template <class Body>
POLY_INLINE void with_limbs(int64_t limbs, Body body) {
  if (limbs == 2) body(2);
  else if (limbs == 4) body(4);
  else body(limbs);
}

class FlatReader final : public z::Reader {
 public:
  explicit FlatReader(const uint64_t* residues) : residues_(residues) {}

  void read(const Tile& tile, int64_t first, int64_t count) const override {
    uint64_t* const to = tile.limbs;
    const int64_t pitch = tile.pitch;
    std::fill_n(tile.sizes, pitch, 0);
    std::fill_n(to + tile.rows * pitch, pitch, 0);
    with_limbs(tile.rows, [&](int64_t limbs) {
      const uint64_t* const from = residues_ + first * limbs;
      for (int64_t j = 0; j < count; ++j)
#pragma GCC unroll 4
        for (int64_t row = 0; row < limbs; ++row) to[row * pitch + j] = from[j * limbs + row];
    });
  }

 private:
  const uint64_t* residues_;
};

class ReducingWriter : public z::Writer {
 public:
  ReducingWriter(uint64_t* residues, const LongModulus& modulus)
      : residues_(residues), modulus_(modulus) {}
  virtual ~ReducingWriter() = default;

  void put(int64_t index, const z::Mpz& value) const override {
    modulus_.reduce(residues_ + index * modulus_.limbs, value);
  }

 protected:
  uint64_t* residues_;
  const LongModulus& modulus_;
};

// For tiles of values under 2n, which have one more row than n.
class NearlyReducedWriter final : public ReducingWriter {
 public:
  using ReducingWriter::ReducingWriter;

  void write(const Tile& tile, int64_t first, int64_t count) const override {
    const uint64_t *const from = tile.limbs, *const n = modulus_.n();
    const int64_t pitch = tile.pitch;
    with_limbs(modulus_.limbs, [&](int64_t limbs) {
      for (int64_t j = 0; j < count; ++j) {
        uint64_t* const to = residues_ + (first + j) * limbs;
#pragma GCC unroll 4
        for (int64_t row = 0; row < limbs; ++row) to[row] = from[row * pitch + j];
        if (from[limbs * pitch + j] != 0 || mpn_cmp(to, n, limbs) >= 0) mpn_sub_n(to, to, n, limbs);
      }
    });
  }
  [[nodiscard]] bool calls_gmp() const override { return false; }
};

// For tiles of sums that a basis without primes folds.
class FoldingWriter final : public ReducingWriter {
 public:
  FoldingWriter(uint64_t* residues, const LongModulus& modulus)
      : ReducingWriter(residues, modulus), basis_(WideBasis::find({}, modulus.words())) {}

  // The kernel reads the row past the last, so the tile is copied.
  void write(const Tile& tile, int64_t first, int64_t count) const override {
    const auto in_shape = z::TileShape::input(64 * tile.rows, tile.pitch);
    const auto out_shape =
        z::TileShape::output(64 * modulus_.limbs, basis_->tables.columns + 1, tile.pitch);
    const ScratchWords memory(in_shape.words() + out_shape.words());
    const Tile in = in_shape.at(memory.data()),
               out = out_shape.at(memory.data() + in_shape.words());
    std::fill_n(std::copy_n(tile.limbs, tile.rows * tile.pitch, in.limbs), tile.pitch, 0);
    kernels().wide->fold(basis_->tables, out, in, count);
    NearlyReducedWriter(residues_, modulus_).write(out, first, count);
  }

 private:
  std::shared_ptr<const WideBasis> basis_;
};

}  // namespace libpoly::zn
