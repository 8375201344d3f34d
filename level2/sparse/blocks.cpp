#include "level2/sparse/blocks.h"

#include <numeric>

namespace libpoly::sparse {

Blocks::Blocks(const Problem& problem, const Factor& its_factor, int inner,
               const std::vector<int64_t>& labels)
    : factor(its_factor), order(factor.size()) {
  for (int c = 0; c < factor.columns; ++c)
    if (problem.columns[c].first_variable < inner) varying.push_back(c);
  const auto compare = [&](int64_t i, int64_t j) {
    for (const int c : varying)
      if (const auto grades = factor.grades_of(i)[c] <=> factor.grades_of(j)[c];
          std::is_neq(grades))
        return grades;
    return labels.empty() ? std::strong_ordering::equal : labels[i] <=> labels[j];
  };
  std::iota(order.begin(), order.end(), 0);
  for (int64_t begin = 0, end = 1; begin < factor.size(); begin = end++) {
    while (end < factor.size() && factor.changes[end] < inner) ++end;
    if (!varying.empty() || !labels.empty())
      std::sort(&order[begin], &order[begin] + (end - begin), [&](int64_t i, int64_t j) {
        const auto grades = compare(i, j);
        return std::is_eq(grades) ? i < j : std::is_lt(grades);
      });
    const int64_t first = std::ssize(chunks);
    ranges.resize(ranges.size() + factor.columns);
    for (int64_t i = begin; i < end; chunks.back().end = ++i) {
      if (i > begin && std::is_eq(compare(order[i - 1], order[i]))) continue;
      chunks.push_back({{i, i}, order[i]});
      for (int c = 0; c < factor.columns; ++c)
        ranges[groups.size() * factor.columns + c].include(factor.grades_of(order[i])[c]);
    }
    groups.push_back({first, std::ssize(chunks)});
  }
}

}  // namespace libpoly::sparse
