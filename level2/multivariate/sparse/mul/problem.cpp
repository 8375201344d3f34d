#include "level2/multivariate/sparse/mul/problem.h"

#include "level2/multivariate/sparse/values.h"

namespace libpoly::sparse {
namespace {

long double size_of(const Ring& ring, const uint64_t* term) {
  if (ring.kind == POLY_RING_COMPLEX)
    return std::hypot<long double>(read_as<Complex>(term).re, read_as<Complex>(term).im);
  return std::abs(ring.kind == POLY_RING_QUAD ? static_cast<long double>(read_as<Quad>(term))
                                              : read_as<double>(term));
}

// A size that is a power of the parameter but for rounding has that order.
int64_t order_of(long double size, double parameter) {
  constexpr long double most = 0x1p60L;
  return static_cast<int64_t>(
      std::clamp(std::floor(std::log(size) / std::log(static_cast<long double>(parameter)) + 1e-9L),
                 -most, most));
}

// With -ilogb for a grade, a product reaches the threshold if the grades add up to less than its
// own, and cannot if they pass that by more than 1.
std::vector<Column> columns_of(const Truncation& truncation) {
  std::vector<Column> columns;
  for (const Rule& rule : truncation.rules)
    columns.push_back({rule.least, rule.most,
                       static_cast<int>(std::ranges::find_if(rule.weights, std::identity()) -
                                        rule.weights.begin())});
  for (const SmallParameter& small : truncation.small_parameters)
    columns.push_back({-unbounded, small.order, -1});
  if (truncation.threshold > 0)
    columns.push_back({-unbounded, 1 - std::ilogb(truncation.threshold), -1});
  return columns;
}

SparseOperand unpacked(const Polynomial& x, const Truncation& truncation, int columns) {
  const int nvars = x.nvars();
  SparseOperand f{nvars, columns, x.terms.list(), std::vector<int64_t>(x.size() * nvars), {},
                  {},    {},      Ranges(nvars)};
  f.grades.reserve(x.size() * columns);
  for (int64_t* exponents = f.exponents.data(); const uint64_t* term : f.terms) {
    for (int v = 0; v < nvars; ++v) exponents[v] = x.exponent(term, v);
    for (const Rule& rule : truncation.rules)
      f.grades.push_back(rule.grade([&](int v) { return exponents[v]; }));
    exponents += nvars;
    if (!truncation.by_magnitude()) continue;
    const long double size = size_of(x.ring, term);
    for (const SmallParameter& small : truncation.small_parameters)
      f.grades.push_back(order_of(size, small.parameter));
    if (truncation.threshold == 0) continue;
    f.grades.push_back(-std::ilogb(size));
    f.sizes.push_back(size);
  }
  return f;
}

Ranges grade_ranges(const SparseOperand& f) {
  Ranges ranges(f.columns);
  for (int64_t i = 0; i < f.size(); ++i)
    for (int c = 0; c < f.columns; ++c) ranges[c].include(f.grades_of(i)[c]);
  return ranges;
}

void drop_useless_terms(SparseOperand& f, const SparseOperand& other,
                        const std::vector<Column>& columns) {
  if (other.size() == 0) return;
  const Ranges ranges = grade_ranges(other);
  int64_t kept = 0;
  for (int64_t i = 0; i < f.size(); ++i) {
    int c = 0;
    while (c < f.columns && columns[c].allows({f.grades_of(i)[c], f.grades_of(i)[c]}, ranges[c]))
      ++c;
    if (c < f.columns || kept++ == i) continue;
    f.terms[kept - 1] = f.terms[i];
    std::copy_n(f.offsets(i), f.nvars, f.exponents.begin() + (kept - 1) * f.nvars);
    std::copy_n(f.grades_of(i), f.columns, f.grades.begin() + (kept - 1) * f.columns);
    if (!f.sizes.empty()) f.sizes[kept - 1] = f.sizes[i];
  }
  f.terms.resize(kept);
}

// Drops the columns whose bounds every pair meets. The threshold's stays, since pairs in its last
// two grades need a closer look.
void drop_idle_columns(SparseOperand& a, SparseOperand& b, std::vector<Column>& columns,
                       bool has_threshold) {
  const Ranges x = grade_ranges(a), y = grade_ranges(b);
  std::vector<int> busy;
  for (int c = 0; c < a.columns; ++c)
    if (x[c].low + y[c].low < columns[c].least || x[c].high + y[c].high > columns[c].most ||
        (has_threshold && c == a.columns - 1))
      busy.push_back(c);
  for (SparseOperand* f : {&a, &b}) {
    for (int64_t i = 0, to = 0; i < f->size(); ++i)
      for (const int c : busy) f->grades[to++] = f->grades_of(i)[c];
    f->columns = static_cast<int>(busy.size());
  }
  for (size_t i = 0; i < busy.size(); ++i) columns[i] = columns[busy[i]];
  columns.resize(busy.size());
}

void make_offsets(SparseOperand& f) {
  const int nvars = f.nvars;
  f.changes.assign(f.size(), nvars);
  for (int64_t i = 1; i < f.size(); ++i) {
    int v = nvars - 1;
    while (f.offsets(i)[v] == f.offsets(i - 1)[v]) --v;
    f.changes[i] = v;
  }
  for (int v = 0; v < nvars; ++v) {
    Range range;
    for (int64_t i = 0; i < f.size(); ++i) range.include(f.offsets(i)[v]);
    for (int64_t i = 0; range.low != 0 && i < f.size(); ++i)
      f.exponents[i * nvars + v] -= range.low;
    f.ranges[v] = range;
  }
}

bool only_rises(const Rule& rule) {
  return std::ranges::all_of(rule.weights, [](int64_t weight) { return weight >= 0; });
}

}  // namespace

void SparseOperand::write_key(uint64_t* key, const Layout& layout, int64_t term, int first) const {
  std::fill_n(key, layout.words(), 0);
  for (int v = first; v < nvars; ++v) layout.raise(key, v, offsets(term)[v]);
}

// Inner loops run along b, which is the longer.
Problem::Problem(const Polynomial& x, const Polynomial& y, const Truncation& its_truncation)
    : ring(x.ring), truncation(its_truncation), nvars(x.nvars()), columns(columns_of(truncation)) {
  a = unpacked(x, truncation, static_cast<int>(columns.size()));
  b = unpacked(y, truncation, static_cast<int>(columns.size()));
  if (!columns.empty()) {
    drop_useless_terms(a, b, columns);
    drop_useless_terms(b, a, columns);
    if (!empty()) drop_idle_columns(a, b, columns, truncation.threshold > 0);
  }
  ranges.resize(nvars);
  if (empty()) return;
  if (a.size() > b.size()) std::swap(a, b);
  make_offsets(a);
  make_offsets(b);
  find_ranges();
  layout = Layout(ranges);
  stride = ring.width() + layout.words();
}

// What a rule's bound leaves over the least monomial.
int128 Problem::slack(const Rule& rule) const {
  int128 rest = rule.most;
  for (int v = 0; v < nvars; ++v)
    rest -= int128{rule.weights[v]} * (a.ranges[v].low + b.ranges[v].low);
  return std::max<int128>(rest, 0);
}

// A pair that a rule's bound allows stays within these, so its keys add up without a carry.
void Problem::find_ranges() {
  std::vector<int128> spans(nvars);
  for (int v = 0; v < nvars; ++v) spans[v] = int128{a.ranges[v].span()} + b.ranges[v].span();
  for (const Rule& rule : truncation.rules) {
    const int128 rest = slack(rule);
    for (int v = 0, count = only_rises(rule) ? nvars : 0; v < count; ++v)
      if (rule.weights[v] > 0) spans[v] = std::min(spans[v], rest / rule.weights[v]);
  }
  for (int v = 0; v < nvars; ++v) {
    const int64_t low = checked_exponent(a.ranges[v].low + b.ranges[v].low);
    ranges[v] = {low, std::max<int64_t>(checked_exponent(low + spans[v]),
                                        low + std::max(a.ranges[v].span(), b.ranges[v].span()))};
  }
}

int64_t Problem::degree_limit(int variables) const {
  int128 limit = unbounded;
  for (const Rule& rule : truncation.rules)
    if (const int64_t least =
            variables == 0 ? 0 : std::ranges::min(std::span(rule.weights).first(variables));
        least > 0 && only_rises(rule))
      limit = std::min(limit, slack(rule) / least);
  return static_cast<int64_t>(limit);
}

double Problem::share_kept() const {
  if (columns.empty()) return 1;
  const auto samples = static_cast<uint64_t>(std::clamp(pairs() / 256, 8.0, 8192.0));
  double kept = 0.5;
  for (uint64_t k = 1; k <= samples; ++k) {
    const int64_t *x = a.grades_of(mul_high(k * 0xc13fa9a902a6328f, a.size())),
                  *y = b.grades_of(mul_high(k * 0x91e10da5c79e7b1c, b.size()));
    size_t c = 0;
    while (c < columns.size() && columns[c].allows({x[c], x[c]}, {y[c], y[c]})) ++c;
    kept += c == columns.size() ? 1 : 0;
  }
  return std::min(1.0, kept / static_cast<double>(samples));
}

}  // namespace libpoly::sparse
