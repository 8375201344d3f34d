// Products of sparse polynomials. In every method, one thread makes each sum, in a fixed order.
#pragma once

#include "level2/multivariate/sparse/mul/sums.h"

namespace libpoly::sparse {

// `grading` is a weight for each variable, or empty.
Polynomial multiply(const Polynomial& a, const Polynomial& b, const Truncation& truncation,
                    poly_algorithm algorithm = POLY_ALG_AUTO,
                    const std::vector<int64_t>& grading = {});

Polynomial power(const Polynomial& a, int64_t e, const Truncation& truncation);
Polynomial inverse(const Polynomial& a, const Truncation& truncation);

// Range by range of the result's keys, through a hash table.
Terms flat_product(const Problem& problem, const Scalars& scalars, const Team& team);

// By one dense product. The cost is infinite if that would be too long.
Terms dense_product(const Problem& problem, const Heights& heights);
double dense_cost(const Problem& problem, const Heights& heights);

// Calls work(task, worker, terms) for each task, and joins their terms in order.
template <class Work>
Terms joined_terms(const Team& team, int64_t tasks, int stride, const Work& work) {
  std::vector<Terms> parts;
  for (int64_t i = 0; i < tasks; ++i) parts.emplace_back(stride);
  Store* const store = &own_store();
  std::vector<int64_t> last_sizes(team.size());
  team.run(tasks, [&](int64_t task, int worker) {
    Terms own(stride, last_sizes[worker], store);
    work(task, worker, own);
    last_sizes[worker] = own.size();
    parts[task] = std::move(own);
  });
  Terms all(stride);
  for (Terms& part : parts) all.append(std::move(part));
  return all;
}

}  // namespace libpoly::sparse
