// A transform as a grid: its top levels run down the columns, and the rest within each row.
//
// The columns are where words come in and go out, and where padding is skipped. A large grid does
// them one narrow strip at a time in a workspace, so that its array crosses the memory bus once.
// Strips, and then rows, are also the tasks that threads share.
#pragma once

#include <algorithm>

#include "level1/transform/operand.h"
#include "level1/transform/truncation.h"
#include "runtime/team.h"

namespace libpoly {

// How many points a transform computes when `length` of its 2^log_size are wanted.
int64_t computed_length(const NttKernels& ntt, int log_size, int64_t length);

class Grid {
 public:
  // For the first `length` of 2^log_size points, in rows of at least 2^min_depth vectors. The
  // transform starts at node `its_root` of the tree: 0 for x^size - 1, and 1 for x^size + 1.
  Grid(const NttKernels& its_ntt, int log_size, int64_t length, int min_depth, const Team& team,
       int64_t its_root = 0);

  // Lets the caller's words serve as the array. Needs word elements, and no truncation.
  void remove_padding() { pitch = row_bytes(); }

  [[nodiscard]] int64_t row_length() const { return two_to(log_row_length); }
  [[nodiscard]] int64_t row_bytes() const { return row_length() * ntt.element_bytes; }
  [[nodiscard]] int64_t array_bytes() const { return (strips > 1 ? rows : two_to(levels)) * pitch; }
  [[nodiscard]] int64_t workspace_bytes() const { return strips > 1 ? strip_bytes_ << levels : 0; }

  // Rows are taken singly, or all together if there is one strip. Each lies `pitch` past the last.
  [[nodiscard]] int64_t row_groups() const { return strips > 1 ? rows : 1; }
  [[nodiscard]] Nodes row_group(int64_t index) const {
    return {depth, (root << levels) + index, strips > 1 ? 1 : rows};
  }

  // Loads one strip of at most 2^log_size words, and runs the column levels on it, for rows
  // [first_row, end_row). Throws Unreduced if it meets a word that is not under the source's
  // modulus.
  void spread(Tree& tree, std::byte* array, int64_t strip, const Operand& operand,
              const Source& source, std::byte* workspace, int64_t first_row, int64_t end_row) const;

  // Undoes the column levels of one strip, and returns where its coefficients are.
  std::byte* gather(Tree& tree, std::byte* array, int64_t strip, std::byte* workspace) const;

  // Calls body(index, offset, count) for each run of the coefficients [first, end) that a strip
  // has, where the offset is in bytes from what gather returned.
  template <class Body>
  void each_run(int64_t strip, int64_t first, int64_t end, Body body) const {
    if (strips == 1) return body(first, first * ntt.element_bytes, end - first);
    for (int64_t row = first >> log_row_length; row <= (end - 1) >> log_row_length; ++row) {
      const int64_t start = row * row_length() + strip * strip_length_;
      const int64_t from = std::max(start, first), to = std::min(start + strip_length_, end);
      if (from < to) body(from, row * strip_bytes_ + (from - start) * ntt.element_bytes, to - from);
    }
  }

  const NttKernels& ntt;
  int64_t root;
  int levels;  // in the columns
  int depth;   // in a row, down to vectors
  int log_row_length;
  int64_t rows;  // that are computed
  int64_t strips;
  int64_t pitch;

 private:
  [[nodiscard]] Rows work_rows(std::byte* array, std::byte* workspace) const {
    return {strips > 1 ? workspace : array, strip_bytes_};
  }

  int64_t strip_length_, strip_bytes_;
};

}  // namespace libpoly
