#include "level1/grid.h"

#include <algorithm>

#include "kernels/kernels.h"

namespace libpoly {
namespace {

// One level that zero padding makes free, and one full pass. More rows make the truncation finer,
// and bring long rows nearer to the cache.
int column_levels(const Field& field, int log_bytes, bool truncated) {
  const int wanted = std::max(field.pass_levels + 1, truncated ? 5 : 0);
  const int to_fit = log_bytes - floor_log2(tuned(Threshold::row_bytes));
  return std::max(wanted, std::min(to_fit, floor_log2(tuned(Threshold::max_rows))));
}

}  // namespace

Grid::Grid(const Field& its_field, int log_size, int64_t length, int min_depth) : field(its_field) {
  const int log_element = floor_log2(field.element_bytes), log_lanes = floor_log2(field.lanes);
  const int log_grain = floor_log2(tuned(Threshold::truncation_bytes)) - log_element;
  const int log_step = std::min(log_size, std::max(log_size - 5, log_grain));
  length = ceil_shift(length, log_step) << log_step;

  const bool truncated = length < two_to(log_size);
  levels = column_levels(field, log_size + log_element, truncated);
  if (truncated && log_step > log_size - 5) levels = std::min(levels, log_size - log_step);
  levels = std::min(levels, log_size - log_lanes - min_depth);
  log_row_length = log_size - levels;
  depth = log_row_length - log_lanes;
  rows = ceil_shift(length, log_row_length);

  int log_strip = log_row_length;
  if (two_to(log_size + log_element) >= tuned(Threshold::strips_from_bytes)) {
    const int fitting = floor_log2(tuned(Threshold::strip_bytes)) - log_element - levels;
    log_strip = std::clamp(fitting, log_lanes, log_row_length);
  }
  strip_length_ = two_to(log_strip);
  strip_bytes_ = strip_length_ << log_element;
  strips = two_to(log_row_length - log_strip);
  // Padding keeps the rows of a strip in different cache sets.
  pitch = row_bytes() + (strips > 1 ? strip_bytes_ : 0);
}

void Grid::spread(Tree& tree, std::byte* array, int64_t strip, const uint64_t* words, int64_t count,
                  const Source& source, std::byte* workspace) const {
  const Rows work = work_rows(array, workspace), values{array + strip * strip_bytes_, pitch};
  const int64_t start = strip * strip_length_;
  const int64_t nonzero = std::max<int64_t>(1, ceil_shift(count - start, log_row_length));
  const PrimeConstants& prime = tree.prime.constants;
  if (strips == 1) {
    field.load(prime, work.data, nonzero * row_length(), words, count, source);
  } else {
    for (int64_t row = 0; row < nonzero; ++row) {
      const int64_t from = std::min(count, start + row * row_length());
      field.load(prime, work[row], strip_length_, words + from, std::min(strip_length_, count - from), source);
    }
  }
  Columns(tree, work, values).forward({levels, 0, 0}, 0, nonzero, rows);
}

std::byte* Grid::gather(Tree& tree, std::byte* array, int64_t strip, std::byte* workspace) const {
  const Rows work = work_rows(array, workspace);
  Columns columns(tree, work, {array + strip * strip_bytes_, pitch});
  const auto invert_span = [&](Span span) { columns.inverse(span); };
  TruncatedInverse(tree, work, false, invert_span, [](int64_t /*node*/) {}).run({levels, 0, 0}, rows, true);
  return work.data;
}

}  // namespace libpoly
