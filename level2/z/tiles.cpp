#include "level2/z/tiles.h"

#include "runtime/scratch.h"

namespace libpoly::z {
namespace {

// Tall tiles are copied in bands that stay in the cache.
constexpr int64_t band = 128;

}  // namespace

void MpzReader::read(const Tile& tile, int64_t first, int64_t count) const {
  const auto [limbs, sizes, rows, pitch] = tile;
  const auto from = [integers = integers_, step = step_, first](int64_t j) -> const Mpz& {
    return integers[(first + j) * step];
  };
  std::fill_n(limbs + rows * pitch, pitch, 0);
  if (rows == 1) {
    for (int64_t j = 0; j < count; ++j) {
      sizes[j] = from(j)._mp_size;
      limbs[j] = mpz_get_ui(&from(j));
    }
    return;
  }
  for (int64_t top = 0; top < rows; top += band)
    for (int64_t j = 0; j < count; ++j) {
      sizes[j] = from(j)._mp_size;
      const int64_t end = std::min(rows, top + band), filled = std::min(end, limbs_of(from(j)));
      const uint64_t* const source = from(j)._mp_d;
      int64_t row = top;
#pragma GCC unroll 4
      for (; row < filled; ++row) limbs[row * pitch + j] = source[row];
      for (; row < end; ++row) limbs[row * pitch + j] = 0;
    }
}

void Writer::write(const Tile& tile, int64_t first, int64_t count) const {
  const ScratchWords column(tile.rows);
  for (int64_t j = 0; j < count; ++j) {
    const int64_t size = std::abs(tile.sizes[j]);
    for (int64_t row = 0; row < size; ++row) column.data()[row] = tile.limbs[row * tile.pitch + j];
    put(first + j, view_of(column.data(), size, tile.sizes[j] < 0));
  }
}

// Short coefficients are copied whole, since their sizes would defeat the branch predictor.
void MpzWriter::write(const Tile& tile, int64_t first, int64_t count) const {
  const auto [limbs, sizes, rows, pitch] = tile;
  Mpz* const to = integers_ + first;
  const auto copy_whole = [&]<int Rows>(const uint64_t* from, const int64_t* signed_sizes,
                                        int64_t stride) {
    for (int64_t j = 0; j < count; ++j) {
      uint64_t* const target = limbs_to_write(to[j], Rows);
      for (int row = 0; row < Rows; ++row) target[row] = from[row * stride + j];
      to[j]._mp_size = static_cast<int>(signed_sizes[j]);
    }
  };
  if (rows == 1) return copy_whole.operator()<1>(limbs, sizes, pitch);
  if (rows == 2) return copy_whole.operator()<2>(limbs, sizes, pitch);
  if (rows == 3) return copy_whole.operator()<3>(limbs, sizes, pitch);
  for (int64_t top = 0; top < rows; top += band)
    for (int64_t j = 0; j < count; ++j) {
      const int64_t size = std::abs(sizes[j]);
      const int64_t copied = size + 2 >= rows ? rows : size, end = std::min(copied, top + band);
      uint64_t* const target = limbs_to_write(to[j], copied);
#pragma GCC unroll 4
      for (int64_t row = top; row < end; ++row) target[row] = limbs[row * pitch + j];
      to[j]._mp_size = static_cast<int>(sizes[j]);
    }
}

void FlatIntegers::put(int64_t index, const Mpz& value) const {
  uint64_t* const to = &limbs_[index * width_];
  std::copy_n(value._mp_d, limbs_of(value), to);
  views_[index] = {0, value._mp_size, to};
}

void FlatIntegers::move_to(mpz_ptr to, int64_t count) const {
  require_room(count, 64 * width_);
  for (int64_t i = 0; i < count; ++i) MpzWriter(to).put(i, views_[i]);
}

void FlatIntegers::write(const Tile& tile, int64_t first, int64_t count) const {
  const auto [limbs, sizes, rows, pitch] = tile;
  const int64_t width = width_, copied = std::min(rows, width);
  for (int64_t j = 0; j < count; ++j) {
    uint64_t* const to = &limbs_[(first + j) * width];
    for (int64_t row = 0; row < copied; ++row) to[row] = limbs[row * pitch + j];
    views_[first + j] = {0, static_cast<int>(sizes[j]), to};
  }
}

}  // namespace libpoly::z
