#include "level2/multivariate/sparse/mul/blocks.h"

#include <numeric>

namespace libpoly::sparse {
namespace {

// A stable sort by counting, since grades are seldom far apart.
template <class Grade>
void sort_by(std::span<int64_t> terms, std::vector<int64_t>& spare, Grade grade) {
  Range range;
  for (const int64_t term : terms) range.include(grade(term));
  if (range.span() == 0) return;
  if (range.span() > 4 * terms.size() + 64) return void(std::ranges::stable_sort(terms, {}, grade));
  spare.assign(terms.begin(), terms.end());
  spare.resize(terms.size() + range.span() + 1);
  const std::span given = std::span(spare).first(terms.size()),
                  starts = std::span(spare).subspan(terms.size());
  for (const int64_t term : given) ++starts[grade(term) - range.low];
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), int64_t{0});
  for (const int64_t term : given) terms[starts[grade(term) - range.low]++] = term;
}

}  // namespace

Blocks::Blocks(const Problem& problem, const SparseOperand& its_factor, int inner,
               const std::vector<int64_t>& labels)
    : factor(its_factor), order(factor.size()) {
  for (int c = 0; c < factor.columns; ++c)
    if (problem.columns[c].first_variable < inner) varying.push_back(c);
  const auto alike = [&](int64_t i, int64_t j) {
    return std::ranges::all_of(
               varying, [&](int c) { return factor.grades_of(i)[c] == factor.grades_of(j)[c]; }) &&
           (labels.empty() || labels[i] == labels[j]);
  };
  std::vector<int64_t> spare;
  std::iota(order.begin(), order.end(), 0);
  for (int64_t begin = 0, end = 1; begin < factor.size(); begin = end++) {
    while (end < factor.size() && factor.changes[end] < inner) ++end;
    const std::span group(&order[begin], end - begin);
    if (!labels.empty()) sort_by(group, spare, [&](int64_t i) { return labels[i]; });
    for (auto c = varying.rbegin(); c != varying.rend(); ++c)
      sort_by(group, spare, [&](int64_t i) { return factor.grades_of(i)[*c]; });
    const int64_t first = std::ssize(chunks);
    ranges.resize(ranges.size() + factor.columns);
    for (int64_t i = begin; i < end; chunks.back().end = ++i) {
      if (i > begin && alike(order[i - 1], order[i])) continue;
      chunks.push_back({{i, i}, order[i]});
      for (int c = 0; c < factor.columns; ++c)
        ranges[groups.size() * factor.columns + c].include(factor.grades_of(order[i])[c]);
    }
    groups.push_back({first, std::ssize(chunks)});
  }
}

}  // namespace libpoly::sparse
