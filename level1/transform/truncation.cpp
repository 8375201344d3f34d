#include "level1/transform/truncation.h"

#include <algorithm>

namespace libpoly {

void Columns::copy_rows(int64_t to, int64_t from, int64_t count) const {
  if (to != from && count > 0) std::memcpy(work_[to], work_[from], count * work_.stride);
}

void Columns::move_row(std::byte* to, const std::byte* from) const {
  if (to != from) std::memcpy(to, from, work_.stride);
}

// A child's rows lie within its parent's, and right children go first, so a left child may
// overwrite rows at `from` that they share.
void Columns::forward(const Span& span, int64_t from, int64_t nonzero, int64_t wanted,
                      int64_t skipped) {
  if (span.at + wanted <= skipped) return;
  if (span.levels == 0) return move_row(values_[span.at], work_[from]);
  const int64_t half = span.size() / 2;

  if (nonzero == span.size() && wanted == span.size() && span.at >= skipped) {
    const int levels = next_pass_levels(tree_.ntt, span.levels);
    const int64_t rows = span.size() >> levels;
    const Rows out = (rows == 1 ? values_ : work_).from(span.at).every(rows);
    tree_.pass(forward_way, levels, span.node, out, work_.from(from).every(rows),
               rows * work_.stride);
    for (int64_t i = 0; rows > 1 && i < two_to(levels); ++i)
      forward(span.part(levels, i), span.part(levels, i).at, rows, rows);
    return;
  }

  int64_t left_from = from, right_from = from;
  if (nonzero > half) {
    const int64_t paired = nonzero - half;
    left_from = span.at;
    right_from = span.at + half;
    tree_.pass(forward_way, 1, span.node, work_.from(span.at).every(half),
               work_.from(from).every(half), paired * work_.stride);
    copy_rows(left_from + paired, from + paired, half - paired);
    if (wanted > half) copy_rows(right_from + paired, from + paired, half - paired);
    nonzero = half;
  }
  if (wanted > half) forward(span.part(1, 1), right_from, nonzero, wanted - half, skipped);
  forward(span.part(1, 0), left_from, nonzero, std::min(wanted, half), skipped);
}

void Columns::inverse(const Span& span) {
  if (span.levels == 0) return move_row(work_[span.at], values_[span.at]);
  const int levels = next_pass_levels(tree_.ntt, span.levels);
  const int64_t rows = span.size() >> levels;
  for (int64_t i = 0; rows > 1 && i < two_to(levels); ++i) inverse(span.part(levels, i));
  const Rows in = (rows == 1 ? values_ : work_).from(span.at).every(rows);
  tree_.pass(inverse_way, levels, span.node, work_.from(span.at).every(rows), in,
             rows * work_.stride);
}

void Columns::inverse_truncated(int levels, int64_t known, int64_t root) {
  const auto invert_span = [this](const Span& span) { inverse(span); };
  const auto no_row = [](int64_t /*node*/) {};
  TruncatedInverse(tree_, work_, false, invert_span, no_row).run({levels, root, 0}, known, true);
}

}  // namespace libpoly
