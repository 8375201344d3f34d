// D multiplies the terms of order n by n, and a coupling only raises orders. So the terms of f of
// order n are those of the right side, which depend on lower ones alone, divided by n.
//
// The range of orders is halved. The lower half is solved first; one product for each coupling adds
// its effect to the sources of the upper half; and then that is solved. Each pair of terms meets
// once, as in a single truncated product, while the products stay few and large, and orders that
// have no terms cost nothing.
#include "level2/multivariate/sparse/functions/recurrence.h"

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/poisson/product.h"
#include "level2/multivariate/sparse/termwise.h"
#include "runtime/interrupt.h"

namespace libpoly::sparse {
namespace {

using Unknowns = std::vector<Polynomial>;

void add_to(Polynomial& total, Polynomial part) {
  if (part.size() > 0) total = total.size() > 0 ? sum(total, part, 1) : std::move(part);
}

// The sources have orders up to `most`, and hold the effect of all orders under their lowest.
Unknowns solve(Unknowns sources, const std::vector<Coupling>& couplings, const Grading& grading,
               int64_t most) {
  check_interrupt();
  int64_t least = INT64_MAX;
  for (const Polynomial& source : sources)
    least = std::min(least, grades_of(source, grading.order).low);
  if (least == most)
    for (Polynomial& source : sources) source = over(source, most);
  if (least >= most) return sources;

  std::vector<Coupling> near;
  near.reserve(couplings.size());
  for (const auto& [to, from, factor, derived] : couplings)
    near.push_back({to, from, grading.slice(factor, 1, most - least), derived});
  const int64_t middle = least + (most - least) / 2;
  Unknowns low;
  for (Polynomial& source : sources) {
    low.push_back(grading.slice(source, least, middle));
    source = grading.slice(source, middle + 1, most);
  }
  low = solve(std::move(low), near, grading, middle);
  const Truncation upper = grading.window(middle + 1, most);
  for (const auto& [to, from, factor, derived] : near)
    add_to(sources[to], derived ? product(factor, grading.derived(low[from]), upper)
                                : product(factor, low[from], upper));
  Unknowns high = solve(std::move(sources), near, grading, most);
  for (size_t i = 0; i < low.size(); ++i) add_to(low[i], std::move(high[i]));
  return low;
}

}  // namespace

Unknowns solve_recurrence(Unknowns sources, const std::vector<Coupling>& couplings,
                          const Grading& grading) {
  return solve(std::move(sources), couplings, grading, grading.order.most);
}

}  // namespace libpoly::sparse
