// The exported truncations.
#include "api/arguments/sparse.h"

using namespace libpoly;
using namespace libpoly::sparse;

namespace {

int64_t bounded(int64_t degree) { return std::clamp(degree, -unbounded, unbounded); }

// At least one, since none stand for the total degree.
Truncation up_to(std::vector<int64_t> weights, int64_t degree) {
  weights.resize(std::max<size_t>(weights.size(), 1));
  return {{{std::move(weights), -unbounded, bounded(degree)}}, {}};
}

std::vector<int64_t> marked(const int64_t* variables, int64_t count) {
  std::vector<int64_t> weights;
  for (const int64_t v : std::span(variables, count)) {
    if (v < 0 || v >= max_variables)
      fail(POLY_EINVAL, "variables has %" PRId64 ", which is not from 0 to 1023", v);
    weights.resize(std::max(std::ssize(weights), v + 1));
    weights[v] = 1;
  }
  return weights;
}

template <class Make>
int make(const char* function, poly_truncation** truncation, Make body) {
  return make_handle(function, "truncation", truncation, [&]() -> Truncation { return body(); });
}

}  // namespace

int poly_truncation_total_degree(poly_truncation** truncation, int64_t degree) {
  return make(__func__, truncation, [&] {
    return Truncation{{{{}, -unbounded, bounded(degree)}}, {}};
  });
}

int poly_truncation_weighted_degree(poly_truncation** truncation, const int64_t* weights,
                                    int64_t nvars, int64_t degree) {
  return make(__func__, truncation, [&] { return up_to(checked_weights(weights, nvars), degree); });
}

int poly_truncation_partial_degree(poly_truncation** truncation, const int64_t* variables,
                                   int64_t count, int64_t degree) {
  return make(__func__, truncation, [&] {
    check_pointer("variables", variables, checked_variables("count", count));
    return up_to(marked(variables, count), degree);
  });
}

// The last variable's comes first, since that of the groups is the one to search by.
int poly_truncation_bounds(poly_truncation** truncation, const int64_t* degrees, int64_t nvars) {
  return make(__func__, truncation, [&] {
    check_pointer("degrees", degrees, checked_variables("nvars", nvars));
    Truncation all;
    for (int64_t v = nvars - 1; v >= 0; --v)
      all.rules.push_back({marked(&v, 1), -unbounded, bounded(degrees[v])});
    return all;
  });
}

int poly_truncation_select(poly_truncation** truncation, const int64_t* variables,
                           const int64_t* values, int64_t count) {
  return make(__func__, truncation, [&] {
    check_pointer("variables", variables, checked_variables("count", count));
    check_pointer("values", values, count);
    Truncation all;
    for (int64_t i = 0; i < count; ++i)
      all.rules.push_back({marked(variables + i, 1), bounded(values[i]), bounded(values[i])});
    return all;
  });
}

int poly_truncation_magnitude(poly_truncation** truncation, double threshold) {
  return make(__func__, truncation, [&] {
    if (!std::isfinite(threshold) || threshold < 0)
      fail(POLY_EINVAL, "threshold is %g, not a size", threshold);
    return Truncation{{}, {}, threshold};
  });
}

int poly_truncation_small_parameter(poly_truncation** truncation, double parameter, int64_t order) {
  return make(__func__, truncation, [&] {
    if (!(parameter > 0 && parameter < 1))
      fail(POLY_EINVAL, "parameter is %g, not between 0 and 1", parameter);
    return Truncation{{}, {{parameter, bounded(order)}}};
  });
}

// Selections come first, since they leave the fewest pairs for the other rules to look at.
int poly_truncation_both(poly_truncation** truncation, const poly_truncation* first,
                         const poly_truncation* second) {
  return make(__func__, truncation, [&] {
    Truncation all;
    for (const Truncation* part : {first, second}) {
      if (part == nullptr) continue;
      std::ranges::copy(part->rules, std::back_inserter(all.rules));
      std::ranges::copy(part->small_parameters, std::back_inserter(all.small_parameters));
      all.threshold = std::max(all.threshold, part->threshold);
    }
    std::stable_partition(all.rules.begin(), all.rules.end(),
                          [](const Rule& rule) { return rule.least == rule.most; });
    return all;
  });
}

void poly_truncation_free(poly_truncation* truncation) { delete truncation; }
