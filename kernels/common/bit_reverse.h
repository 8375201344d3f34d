// The bit-reversal permutation, in place, by tiles whose rows are cache lines.
#pragma once

#include "kernels/common/simd.h"

namespace libpoly {

template <class S>
class BitReversal {
  using V = typename S::U64;
  static constexpr int side_bits = 3, side = 1 << side_bits, row_vectors = side / lanes<V>;
  static constexpr int tile_vectors = side * row_vectors;

 public:
  // An index is (row, tile, column). Tiles trade places, and each is transposed.
  static void permute(uint64_t* x, int log_count) {
    if (log_count < 2 * side_bits) return permute_short(x, log_count);
    const int bits = log_count - 2 * side_bits;
    const int64_t stride = int64_t{side} << bits;
    for (int64_t turn = 0; turn < int64_t{1} << bits; ++turn) {
      const int64_t tile = tile_at(turn, bits), partner = reversed(tile, bits);
      if (tile > partner) continue;
      V first[tile_vectors], second[tile_vectors];
      read(first, x + tile * side, stride);
      read(second, x + partner * side, stride);
      write(x + partner * side, first, stride);
      write(x + tile * side, second, stride);
    }
  }

 private:
  POLY_INLINE static constexpr int64_t reversed(int64_t index, int bits) {
    auto x = __builtin_bswap64(static_cast<uint64_t>(index));
    x = (x & 0x0f0f0f0f0f0f0f0f) << 4 | (x >> 4 & 0x0f0f0f0f0f0f0f0f);
    x = (x & 0x3333333333333333) << 2 | (x >> 2 & 0x3333333333333333);
    x = (x & 0x5555555555555555) << 1 | (x >> 1 & 0x5555555555555555);
    return static_cast<int64_t>(x >> 1 >> (63 - bits));
  }

  // Runs through a tile number's lowest and highest bits before the middle ones, so that a tile
  // and its partner both keep to a few pages.
  POLY_INLINE static int64_t tile_at(int64_t turn, int bits) {
    constexpr int near = 4;
    constexpr int64_t mask = (1 << near) - 1;
    if (bits < 2 * near) return turn;
    return (turn & mask) | (turn >> near & mask) << (bits - near) | (turn >> 2 * near) << near;
  }

  static void permute_short(uint64_t* x, int bits) {
    for (int64_t i = 0; i < int64_t{1} << bits; ++i) {
      const int64_t j = reversed(i, bits);
      if (i >= j) continue;
      const uint64_t kept = x[i];
      x[i] = x[j];
      x[j] = kept;
    }
  }

  // Calls body(k, word) for each vector of a tile, taking its rows in bit-reversed order.
  template <class Body>
  POLY_INLINE static void each_vector(int64_t stride, Body body) {
    unroll<tile_vectors>([&](auto k) POLY_INLINE_LAMBDA {
      body(k, reversed(k / row_vectors, side_bits) * stride + k % row_vectors * lanes<V>);
    });
  }

  // Three perfect shuffles exchange the row and column bits.
  POLY_INLINE static void read(V* tile, const uint64_t* from, int64_t stride) {
    each_vector(stride,
                [&](int k, int64_t word) POLY_INLINE_LAMBDA { tile[k] = load<V>(from + word); });
    unroll<side_bits>([&](auto) POLY_INLINE_LAMBDA {
      V next[tile_vectors];
      unroll<tile_vectors>([&](auto k) POLY_INLINE_LAMBDA {
        const V low = tile[k / 2], high = tile[k / 2 + tile_vectors / 2];
        if constexpr (lanes<V> == 1) next[k] = k % 2 == 0 ? low : high;
        else next[k] = zip<k % 2>(low, high);
      });
      unroll<tile_vectors>([&](auto k) POLY_INLINE_LAMBDA { tile[k] = next[k]; });
    });
  }

  POLY_INLINE static void write(uint64_t* to, const V* tile, int64_t stride) {
    each_vector(stride, [&](int k, int64_t word) POLY_INLINE_LAMBDA { store(to + word, tile[k]); });
  }
};

}  // namespace libpoly
