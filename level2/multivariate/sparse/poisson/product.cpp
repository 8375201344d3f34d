// The product of two Poisson series, by one product of Laurent polynomials over the same numbers.
//
// With z = exp(i l), a series a is the real part of a polynomial A of as many terms, since
// cos(k.l) = Re z^k and sin(k.l) = Re i z^-k. The waves of b, doubled, are a polynomial B of twice
// as many, which is real. So a times those waves is Re(A B) / 2. Here i is one more variable, and
// "real" means even in it, which makes sense in every ring. That takes two products of numbers for
// each pair of terms, as the formulas for cos x cos y and its kin do.
#include "level2/multivariate/sparse/poisson/product.h"

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/collector.h"
#include "level2/multivariate/sparse/mul/mul.h"
#include "level2/multivariate/sparse/termwise.h"

namespace libpoly::sparse {
namespace {

Ring numbers_of(Ring ring) {
  ring.angles.clear();
  return ring;
}

// A, or else B.
Polynomial exponential_form(const Polynomial& a, bool with_conjugates) {
  const Ring ring = numbers_of(a.ring);
  Collector form(a, ring, a.nvars() + 1);
  each_term(a, [&](const uint64_t* term, Exponents& e) {
    const int way = direction(a.ring, e);
    e.push_back(way < 0 ? 1 : 0);
    if (!with_conjugates || way != 0) form.add(term, 1, e);
    reflect(a.ring, e);
    if (with_conjugates) form.add(term, way, e);
  });
  return form.scaled();
}

// The truncation gives no weight to an angle.
Polynomial product_of_waves(const Polynomial& a, const Polynomial& b, Truncation truncation,
                            poly_algorithm algorithm, std::vector<int64_t> grading) {
  if (!has_waves(a) || !has_waves(b)) return multiply(a, b, truncation, algorithm, grading);
  const Polynomial steady =
      selected(b, [&](const Exponents& e) { return direction(b.ring, e) == 0; });
  std::vector<Polynomial> parts;
  parts.push_back(multiply(a, steady, truncation, algorithm, grading));
  for (Rule& rule : truncation.rules) rule.weights.push_back(0);
  if (!grading.empty()) grading.push_back(0);
  parts.push_back(real_part(multiply(exponential_form(a, false), exponential_form(b, true),
                                     truncation, algorithm, grading),
                            a.ring, 2));
  return sum_of(std::move(parts));
}

}  // namespace

Polynomial product(const Polynomial& a, const Polynomial& b, const Truncation& truncation,
                   poly_algorithm algorithm, const std::vector<int64_t>& grading) {
  if (a.ring.angles.empty()) return multiply(a, b, truncation, algorithm, grading);
  const Truncation on_pairs = without_angles(truncation, a.ring);
  Polynomial c = product_of_waves(a, b, on_pairs, algorithm, grading);
  if (on_pairs.rules.size() < truncation.rules.size()) return within(c, truncation.rules);
  return c;
}

// By the power of i, the real part of z^k times it is cos, -sin, -cos or sin.
Polynomial real_part(const Polynomial& a, const Ring& ring, int64_t divisor) {
  Collector part(a, ring, a.nvars() - 1);
  each_term(a, [&](const uint64_t* term, const Exponents& e) {
    const int64_t turns = e.back() & 3;
    part.add_wave(term, turns == 1 || turns == 2 ? -divisor : divisor, e, turns % 2 == 1);
  });
  return part.divided();
}

Polynomial from_waves(const Ring& ring, const void* coefficients, const int64_t* exponents,
                      const int64_t* sines, int64_t count, int nvars) {
  Exponents all;
  for (int64_t i = 0; i < count; ++i) {
    all.insert(all.end(), exponents + i * nvars, exponents + (i + 1) * nvars);
    all.push_back(sines[i] != 0 ? 3 : 0);
  }
  return real_part(from_arrays(numbers_of(ring), coefficients, all.data(), count, nvars + 1), ring);
}

bool has_waves(const Polynomial& a) {
  bool found = false;
  a.terms.each([&](const uint64_t* term) {
    found = found ||
            std::ranges::any_of(a.ring.angles, [&](int v) { return a.exponent(term, v) != 0; });
  });
  return found;
}

}  // namespace libpoly::sparse
