// Products of operands that have structure.
//
// Method. Zeros at the ends of an operand are cut off. If one operand has few terms, the product is
// the sum of as many multiples of the other; if both have, each pair of terms is added in its
// place. Two polynomials in x^k are multiplied as polynomials in x. The estimates choose among
// these, and the dense product. The result is made a block at a time, which stays in the cache.
#include <cmath>

#include "level2/generic/structure.h"
#include "level2/generic/tuning.h"

namespace libpoly::ring {
namespace {

// c = the coefficients of a b from `first` on, all within its length.
struct Task {
  [[nodiscard]] bool is_square() const { return a.data == b.data && a.length == b.length; }

  // Calls body(part, degree) on cleared blocks of c, each with the degree at which it starts.
  template <class Body>
  void each_block(int64_t words, double cost, Body body) const {
    const int64_t block = ceil_div(words, c.width);
    team_for(ring, cost).split(c.length, block, [&](int64_t begin, int64_t end) {
      for (int64_t at = begin; at < end; at += block) {
        check_interrupt();
        const Poly part = c.from(at).first(block);
        part.clear();
        body(part, first + at);
      }
    });
  }

  const Ring& ring;
  Poly c, a, b;
  int64_t first;
};

void by_multiples(const Task& task, const Terms& few, Poly other, double cost) {
  task.each_block(1024, cost, [&](Poly part, int64_t start) {
    const Buffer spare(task.ring, part.length);
    for (int64_t i = 0; i < few.count(); ++i) {
      const int64_t shift = few.degrees[i] - start, at = std::max<int64_t>(0, shift);
      if (at >= part.length) break;
      const Poly run = other.from(at - shift).first(part.length - at);
      if (!run.empty()) few.add_multiple(i, part[at], run, spare);
    }
  });
}

// Adds values[j] to c[shift + degrees[j]], or subtracts it.
void add_scattered(const Ring& ring, Poly c, int64_t shift, std::span<const int64_t> degrees,
                   const uint64_t* values, bool subtract) {
  const auto each = [&](auto update) {
    for (size_t j = 0; j < degrees.size(); ++j) update(shift + degrees[j], j);
  };
  const uint64_t n = ring.characteristic[0];
  uint64_t* const words = c.data;
  if (c.width > 1)
    each([&](int64_t k, size_t j) {
      (ring.*(subtract ? &Ring::sub : &Ring::add))(c[k], c[k], values + j * c.width, 1);
    });
  else if (subtract) each([=](int64_t k, size_t j) { words[k] = sub_mod(words[k], values[j], n); });
  else each([=](int64_t k, size_t j) { words[k] = add_mod(words[k], values[j], n); });
}

// x has the terms of a. A square takes the pairs on one side of the diagonal, and doubles them.
void by_pairs(const Task& task, const Terms& x, const std::vector<int64_t>& degrees, double cost) {
  const Ring& ring = task.ring;
  const bool square = task.is_square();
  const Buffer y(ring, std::ssize(degrees));
  for (int64_t j = 0; j < y.length; ++j) std::copy_n(task.b[degrees[j]], ring.width, y[j]);
  task.each_block(1 << 15, cost, [&](Poly part, int64_t start) {
    const Buffer spare(ring, y.length);
    const auto add_row = [&](int64_t i, int64_t from, int64_t to) {
      if (from < to)
        add_scattered(ring, part, x.degrees[i] - start, {&degrees[from], degrees.data() + to},
                      x.multiple(i, y.first(to).from(from), spare), x.is_negative(i));
    };
    Pace pace;
    for (int64_t i = 0, from = y.length, to = from; i < x.count(); ++i) {
      while (from > 0 && x.degrees[i] + degrees[from - 1] >= start) --from;
      while (to > 0 && x.degrees[i] + degrees[to - 1] >= start + part.length) --to;
      pace.spend((to - from) * ring.width);
      add_row(i, square ? std::max(from, i + 1) : from, to);
    }
    if (!square) return;
    ring.add(part.data, part.data, part.data, part.length);
    for (int64_t i = 0; i < x.count(); ++i)
      if (2 * degrees[i] >= start && 2 * degrees[i] < start + part.length) add_row(i, i, i + 1);
  });
}

// Unless that would take longer than the budget. One operand must have fewer terms than the square
// root of the pairs that it allows.
bool by_terms(Task task, double budget) {
  const Ring& ring = task.ring;
  const double scattering = 2 * sum_cost(ring), most = std::sqrt(2 * budget / scattering);
  std::optional<Terms> x = Terms::of(ring, task.a, most);
  std::optional<Terms> y = task.is_square() ? x : Terms::of(ring, task.b, most);
  if (!x && !y) return false;
  if (!x || (y && y->count() < x->count())) {
    std::swap(task.a, task.b);
    std::swap(x, y);
  }
  const double rows = x->cost() * static_cast<double>(std::min(task.b.length, task.c.length)),
               column = (x->cost() + scattering * static_cast<double>(x->count())) /
                        (task.is_square() ? 2 : 1);
  if (!y && !looks_plain(task.b)) y = Terms::of(ring, task.b, std::min(budget, rows) / column);
  const double pairs = y ? column * static_cast<double>(y->count()) : INFINITY;
  if (std::min(rows, pairs) >= budget) return false;
  if (y && pairs < rows) by_pairs(task, *x, y->degrees, pairs);
  else by_multiples(task, *x, task.b, rows);
  return true;
}

void by_deflation(const Task& task, int64_t stride) {
  const auto& [ring, c, a, b, first] = task;
  const int64_t start = ceil_div(first, stride);
  const Deflated x(ring, a, stride), y(ring, task.is_square() ? b.first(0) : b, stride);
  const Buffer product(ring, ceil_div(first + c.length, stride) - start);
  multiply(ring, product, x, task.is_square() ? x : y, start);
  inflate(c, product, stride, start * stride - first);
}

}  // namespace

bool multiply_by_structure(const Ring& ring, const Product& product) {
  int64_t first = product.first;
  const auto without_end_zeros = [&](const uint64_t* words, int64_t length) {
    const Poly f = Poly{const_cast<uint64_t*>(words), length, ring.width}.trimmed();
    const int64_t valuation = valuation_of(f);
    first -= valuation;
    return f.from(valuation);
  };
  const Poly a = without_end_zeros(product.a, product.na),
             b = without_end_zeros(product.b, product.nb),
             whole{product.c, product.count, ring.width};
  const int64_t total = a.empty() || b.empty() ? 0 : a.length + b.length - 1,
                begin = std::max<int64_t>(0, -first), end = std::max(begin, total - first);
  whole.first(begin).clear();
  whole.from(end).clear();
  const Task task{ring, whole.first(end).from(begin), a, b, first + begin};
  if (task.c.empty()) return true;

  const int64_t stride =
      std::max<int64_t>(1, support_of(a, task.is_square() ? 0 : support_of(b).stride).stride);
  const double dense = ring.product_cost(ceil_div(a.length, stride), ceil_div(b.length, stride));
  if (by_terms(task, dense)) return true;
  if (stride > 1) by_deflation(task, stride);
  else if (8 * (total + 1) > 7 * (product.na + product.nb)) return false;
  else multiply(ring, task.c, a, b, task.first);
  return true;
}

}  // namespace libpoly::ring
