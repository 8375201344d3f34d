#include "level1/transform/grid.h"

#include <algorithm>

#include "kernels/kernels.h"

namespace libpoly {

// In steps of 1/32 at the finest.
int64_t computed_length(const NttKernels& ntt, int log_size, int64_t length) {
  const int log_grain =
      floor_log2(tuned(Threshold::truncation_bytes)) - floor_log2(ntt.element_bytes);
  const int log_step = std::min(log_size, std::max({log_size - 5, log_grain, 0}));
  return ceil_shift(length, log_step) << log_step;
}

Grid::Grid(const NttKernels& its_ntt, int log_size, int64_t length, int min_depth, const Team& team,
           int64_t its_root)
    : ntt(its_ntt), root(its_root) {
  const int log_element = floor_log2(ntt.element_bytes), log_lanes = floor_log2(ntt.lanes);
  length = computed_length(ntt, log_size, length);

  // Zero padding makes the first level a copy. Out of the cache, a pass should do that copying.
  const int64_t bytes = two_to(log_size + log_element);
  const bool by_strips = team.size() > 1 || bytes >= tuned(Threshold::strips_from_bytes);
  levels = by_strips || bytes >= tuned(Threshold::column_pass_bytes) ? ntt.pass_levels + 1 : 1;
  levels = std::max(levels, ceil_log2(team.shares()));
  levels = std::max(levels, log_size - std::countr_zero(static_cast<uint64_t>(length)));
  levels = std::min(levels, log_size - log_lanes - min_depth);
  log_row_length = log_size - levels;
  depth = log_row_length - log_lanes;
  rows = ceil_shift(length, log_row_length);

  int log_strip = log_row_length;
  if (by_strips) {
    const int fitting = floor_log2(tuned(Threshold::strip_bytes)) - log_element - levels;
    const int shared = log_row_length - ceil_log2(team.shares());
    log_strip = std::max(std::min(fitting, shared), log_lanes);
  }
  strip_length_ = two_to(log_strip);
  strip_bytes_ = strip_length_ << log_element;
  strips = two_to(log_row_length - log_strip);
  // Padding keeps the rows of a strip in different cache sets.
  pitch = row_bytes() + (strips > 1 ? strip_bytes_ : 0);
}

void Grid::spread(Tree& tree, std::byte* array, int64_t strip, const Operand& operand,
                  const Source& source, std::byte* workspace, int64_t first_row,
                  int64_t end_row) const {
  const Rows work = work_rows(array, workspace), values{array + strip * strip_bytes_, pitch};
  const int64_t start = strip * strip_length_;
  const int64_t nonzero = std::max<int64_t>(1, ceil_shift(operand.length - start, log_row_length));
  const auto load = [&](std::byte* to, int64_t length, int64_t from) {
    operand.load(to, from, length, tree.prime, source);
  };
  if (strips == 1) load(work.data, nonzero * row_length(), 0);
  else
    for (int64_t row = 0; row < nonzero; ++row)
      load(work[row], strip_length_, start + row * row_length());
  Columns(tree, work, values).forward({levels, root, 0}, 0, nonzero, end_row, first_row);
}

std::byte* Grid::gather(Tree& tree, std::byte* array, int64_t strip, std::byte* workspace) const {
  const Rows work = work_rows(array, workspace);
  Columns(tree, work, {array + strip * strip_bytes_, pitch}).inverse_truncated(levels, rows, root);
  return work.data;
}

}  // namespace libpoly
