#include "level2/composition/power_table.h"

#include <cmath>

#include "level2/z/residues.h"
#include "runtime/error.h"

namespace libpoly::composition {
namespace {

// The blocks of one pass over the table, and the columns of a strip that stays in the cache.
constexpr int64_t blocks_at_once = 32, strip_columns = 128;

int64_t table_bytes(int64_t rows, int64_t pitch) {
  if (pitch > INT64_MAX / 16 / rows) fail(POLY_ENOMEM, "out of memory for a table of powers");
  return rows * pitch * 8;
}

}  // namespace

PowerTable::PowerTable(const Ring& ring, int64_t count, int64_t length,
                       const std::function<void(Poly, Poly)>& next)
    : ring_(ring),
      count_(count),
      length_(length),
      pitch_(z::prime_stride(length * ring.width)),
      memory_(table_bytes(count + 1, pitch_)) {
  (*this)[0].set_one();
  for (int64_t i = 0; i < count; ++i) {
    check_interrupt();
    next((*this)[i + 1], (*this)[i].trimmed());
  }
}

// Row j of `values` becomes the value of block j. All blocks are whole.
void PowerTable::combine(uint64_t* values, Poly blocks) const {
  const int64_t width = ring_.width, rows = blocks.length / count_;
  const double cost = static_cast<double>(blocks.length * width) *
                      static_cast<double>(length_ * width) *
                      static_cast<double>(tuned(Threshold::term_short));
  const Team team = width == 1 ? Team(cost) : z::gmp_team(cost);
  team.run(ceil_div(length_, strip_columns), [&](int64_t strip, int /*worker*/) {
    const int64_t first = strip * strip_columns;
    if (strip > 0) check_interrupt();
    ring_.multiply_matrices({{values + first * width, pitch_},
                             {blocks.data, count_ * width},
                             {words() + first * width, pitch_},
                             rows,
                             count_,
                             std::min(strip_columns, length_ - first)});
  });
}

void PowerTable::each_block(Poly a, const std::function<void(int64_t, Poly)>& take) const {
  const int64_t blocks = ceil_div(a.length, count_), most = std::min(blocks, blocks_at_once);
  const ScratchWords values(most * pitch_);
  const ring::Buffer room(ring_, most * count_);
  for (int64_t end = blocks; end > 0; end -= most) {
    const int64_t first = std::max<int64_t>(0, end - most);
    const Poly padded = room.first((end - first) * count_);
    padded.assign(a.from(first * count_).first(padded.length));
    combine(values.data(), padded);
    for (int64_t j = end - 1; j >= first; --j) {
      check_interrupt();
      take(j, {values.data() + (j - first) * pitch_, length_, ring_.width});
    }
  }
}

int64_t baby_steps(int64_t coefficients, int64_t compositions) {
  const double balanced =
      std::sqrt(static_cast<double>(coefficients) * static_cast<double>(compositions));
  return std::clamp<int64_t>(std::llround(balanced), 1, std::max<int64_t>(1, coefficients));
}

}  // namespace libpoly::composition
