// A factor's terms, arranged so that the pairs which a truncation keeps are runs of them.
//
// A group has the terms that agree in all but the first few, inner, variables. Within it, a chunk
// has those with the same grades. Chunks are sorted by their grades, and terms by their keys.
#pragma once

#include "level2/multivariate/sparse/mul/problem.h"

namespace libpoly::sparse {

// Of positions in Blocks::order, or of chunks.
struct Span {
  [[nodiscard]] int64_t size() const { return end - begin; }

  int64_t begin, end;
};

struct Blocks {
  struct Chunk : Span {
    int64_t term;  // one that it has
  };

  // If there are `labels`, one for each term, those part chunks too.
  Blocks(const Problem& problem, const SparseOperand& its_factor, int inner,
         const std::vector<int64_t>& labels = {});

  [[nodiscard]] Span positions(Span of_chunks) const {
    return {chunks[of_chunks.begin].begin, chunks[of_chunks.end - 1].end};
  }
  [[nodiscard]] const Range* ranges_of(int64_t group) const {
    return ranges.data() + group * factor.columns;
  }

  const SparseOperand& factor;
  std::vector<int> varying;    // the columns that may differ within a group
  std::vector<int64_t> order;  // terms; or -1 for a zero, which a method may put in
  std::vector<Chunk> chunks;
  std::vector<Span> groups;  // of chunks
  Ranges ranges;             // by group and column
};

// Calls visit(x, y) on runs of positions, which together have the kept pairs of two groups.
template <class Visit>
class KeptPairs {
 public:
  // A run of b may cover several chunks only if they are to be `joined`.
  KeptPairs(const Problem& problem, const Blocks& a, const Blocks& b, bool joined, Visit visit)
      : problem_(problem), a_(a), b_(b), joined_(joined), visit_(visit) {}

  void of(int64_t a_group, int64_t b_group) const {
    for (int64_t i = a_.groups[a_group].begin; i < a_.groups[a_group].end; ++i)
      descend(a_.chunks[i], b_.groups[b_group], 0);
  }

 private:
  // The first of these chunks whose grade is over that.
  [[nodiscard]] int64_t first_over(Span chunks, int column, int64_t grade) const {
    const auto* const all = b_.chunks.data();
    return std::partition_point(all + chunks.begin, all + chunks.end,
                                [&](const Blocks::Chunk& y) {
                                  return b_.factor.grades_of(y.term)[column] <= grade;
                                }) -
           all;
  }

  // The chunks agree in the columns before this one.
  void descend(const Blocks::Chunk& x, Span chunks, size_t depth) const {
    if (depth == b_.varying.size()) return all(x, chunks);
    const int c = b_.varying[depth];
    const int64_t own = a_.factor.grades_of(x.term)[c];
    const Column& column = problem_.columns[c];
    if (column.least > -unbounded) chunks.begin = first_over(chunks, c, column.least - own - 1);
    chunks.end = first_over(chunks, c, column.most - own);
    if (depth + 1 < b_.varying.size()) {
      for (int64_t end = 0; chunks.size() > 0; chunks.begin = end) {
        end = first_over(chunks, c, b_.factor.grades_of(b_.chunks[chunks.begin].term)[c]);
        descend(x, {chunks.begin, end}, depth + 1);
      }
      return;
    }
    const int64_t sure = problem_.truncation.threshold > 0
                             ? first_over(chunks, c, column.most - own - 2)
                             : chunks.end;
    all(x, {chunks.begin, sure});
    for (int64_t j = sure; j < chunks.end; ++j) those_large_enough(x, b_.chunks[j]);
  }

  void all(Span x, Span chunks) const {
    if (joined_ && chunks.size() > 0) visit_(x, b_.positions(chunks));
    for (int64_t j = chunks.begin; !joined_ && j < chunks.end; ++j) visit_(x, b_.chunks[j]);
  }

  void those_large_enough(Span x, Span y) const {
    for (int64_t i = x.begin; i < x.end; ++i) {
      const auto large = [&](int64_t j) {
        return a_.order[i] >= 0 && b_.order[j] >= 0 &&
               a_.factor.sizes[a_.order[i]] * b_.factor.sizes[b_.order[j]] >=
                   problem_.truncation.threshold;
      };
      for (int64_t begin = y.begin, end = begin; begin < y.end; begin = ++end) {
        while (end < y.end && large(end)) ++end;
        if (end > begin) visit_(Span{i, i + 1}, Span{begin, end});
      }
    }
  }

  const Problem& problem_;
  const Blocks &a_, &b_;
  bool joined_;
  Visit visit_;
};

}  // namespace libpoly::sparse
