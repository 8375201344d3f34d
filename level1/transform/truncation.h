// The truncated transform, which takes the steps out of the cost of an FFT.
//
// Problem. A product with n coefficients needs only n of the N = 2^k values at the leaves of the
// tree (tree.h), and just over a power of two that is half of them.
//
// Method. Going down, nodes with no wanted leaf are skipped, and so are butterflies on zero
// padding. Going up, the missing values are made up for by coefficients known to be zero. At a node
// with f = u + v x^h, the four quantities u, v, u + w v and u - w v have two degrees of freedom, so
// any two give the others. For n = 6 of N = 8:
//
//     values   a a a a | b b ? ?     1. invert the left child, which is whole
//     left     A A A A | b b ? ?     2. v is 0 in its last two places, so there B = A   (cross)
//     right    A A A A | b b B B     3. the right child is a like problem of half the size
//     parent   u u u u | v v 0 0     4. ordinary inverse butterflies in the first two places
//
// Where under half of a node's values are known, its left child's missing coefficients come from u
// and v (mean), and after that child is solved, u comes back from it and v (cross).
//
// Terms. The unit here is a row, not one number: each column is a transform of its own, so vector
// lanes run along the rows. A span is the run of rows that one node holds.
//
// Cost. (n / 2) log2 N + O(N) butterflies.
//
// Source. Van der Hoeven, "The truncated Fourier transform and applications", ISSAC 2004.
#pragma once

#include <cstring>

#include "level1/transform/tree.h"
#include "runtime/assert.h"
#include "runtime/bits.h"

namespace libpoly {

// 2^levels rows from row `at` on, as node `node` of the tree.
struct Span {
  int levels;
  int64_t node, at;

  [[nodiscard]] int64_t size() const { return two_to(levels); }

  [[nodiscard]] Span part(int depth, int64_t index) const {
    return {levels - depth, (node << depth) + index, at + (index << (levels - depth))};
  }
};

// Works in adjacent rows, and takes or leaves values in rows of any spacing, which may be the same.
class Columns {
 public:
  Columns(Tree& tree, Rows work, Rows values) : tree_(tree), work_(work), values_(values) {}

  // From `nonzero` rows of coefficients at row `from`, to the span's first `wanted` values; but for
  // those in rows before `skipped`.
  void forward(const Span& span, int64_t from, int64_t nonzero, int64_t wanted,
               int64_t skipped = 0);

  // From all the span's values to its coefficients, times their number.
  void inverse(const Span& span);

  // The same from the first `known` of the root's values: over half, and all that are needed.
  void inverse_truncated(int levels, int64_t known, int64_t root = 0);

 private:
  void copy_rows(int64_t to, int64_t from, int64_t count) const;
  void move_row(std::byte* to, const std::byte* from) const;

  Tree& tree_;
  Rows work_, values_;
};

// The inverse of a truncated transform, on adjacent rows. A span's first `known` rows are values,
// and the others are coefficients times the span's size, or else all zero and not stored. The
// first become coefficients at that scale.
//
// If `ragged`, the row after the values holds values in its first lanes, which mean nothing until
// solve_row(node) replaces them with coefficients; it is then treated as one of the first.
template <class InvertSpan, class SolveRow>
class TruncatedInverse {
 public:
  TruncatedInverse(Tree& tree, Rows rows, bool ragged, InvertSpan invert_span, SolveRow solve_row)
      : tree_(tree),
        rows_(rows),
        ragged_(ragged ? 1 : 0),
        invert_span_(invert_span),
        solve_row_(solve_row) {}

  // A span whose other rows are zero must know at least half its rows.
  void run(const Span& span, int64_t known, bool zero_tail) {
    POLY_ASSERT(known <= span.size() && (!zero_tail || known >= span.size() / 2));
    if (known == span.size()) return invert_span_(span);
    if (known + ragged_ == 0) return;
    if (span.levels == 0) return solve_row_(span.node);

    const int64_t half = span.size() / 2;
    if (known < half) {
      pairs(tree_.ntt.mean, span, known, half);
      run(span.part(1, 0), known, false);
      pairs(tree_.ntt.cross, span, 0, known + ragged_);
      return;
    }
    const int64_t rest = known - half;
    invert_span_(span.part(1, 0));
    cross_tail(span, rest, zero_tail);
    run(span.part(1, 1), rest, false);
    const Rows halves = rows_.from(span.at).every(half);
    tree_.pass(inverse_way, 1, span.node, halves, halves, (rest + ragged_) * rows_.stride);
  }

  static constexpr int64_t max_ragged_bytes = lane_pass_vectors * max_vector_bytes;

 private:
  // On rows [begin, end) of both halves of a span.
  void pairs(Codelet codelet, const Span& span, int64_t begin, int64_t end) {
    tree_.pair_pass(codelet, span.node, rows_.from(span.at + begin).every(span.size() / 2),
                    (end - begin) * rows_.stride);
  }

  // The row opposite the ragged one stays the left child's, for the butterfly that follows.
  void cross_tail(const Span& span, int64_t begin, bool zero_tail) {
    std::byte kept[max_ragged_bytes];
    std::byte* const opposite = rows_[span.at + begin];
    if (ragged_ != 0) std::memcpy(kept, opposite, rows_.stride);
    pairs(zero_tail ? tree_.ntt.cross_zero : tree_.ntt.cross, span, begin, span.size() / 2);
    if (ragged_ != 0) std::memcpy(opposite, kept, rows_.stride);
  }

  Tree& tree_;
  Rows rows_;
  int64_t ragged_;
  InvertSpan invert_span_;
  SolveRow solve_row_;
};

}  // namespace libpoly
