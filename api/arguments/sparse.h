// Argument checks, for exported functions on sparse polynomials.
#pragma once

#include "api/arguments/zn.h"
#include "level2/generic/factor_found.h"
#include "level2/multivariate/sparse/polynomial.h"
#include "level2/multivariate/sparse/truncation.h"

struct poly_sparse : libpoly::sparse::Polynomial {};

// Its rules have weights for as many variables as they name; or none, for the total degree.
struct poly_truncation : libpoly::sparse::Truncation {};

namespace libpoly::sparse {

constexpr int64_t max_variables = 1024;

inline int checked_variables(const char* name, int64_t nvars) {
  check_length(name, nvars);
  if (nvars > max_variables)
    fail(POLY_ELIMIT, "%s is %" PRId64 ", over the limit of 1024", name, nvars);
  return static_cast<int>(nvars);
}

inline Ring checked_ring(int ring, const uint64_t* n, int64_t limbs) {
  if (ring < POLY_RING_ZN || ring > POLY_RING_QUAD)
    fail(POLY_EINVAL, "ring is %d, not one that there is", ring);
  if (ring != POLY_RING_ZN) return {static_cast<poly_ring>(ring)};
  const zn::GivenModulus given(n, limbs);
  return {POLY_RING_ZN, Integer(given.modulus.view()),
          given.modulus.limbs == 1 ? Modulus(*n) : Modulus(), limbs};
}

inline const Polynomial& checked(const char* name, const poly_sparse* a) {
  check_pointer(name, a);
  return *a;
}

inline std::vector<int64_t> checked_weights(const int64_t* weights, int64_t nvars) {
  check_pointer("weights", weights, checked_variables("nvars", nvars));
  for (int64_t v = 0; v < nvars; ++v)
    if (weights[v] < -two_to(40) || weights[v] > two_to(40))
      fail(POLY_ELIMIT, "weights[%" PRId64 "] is over the limit of 2^40", v);
  return {weights, weights + nvars};
}

// In the ring of a.
inline const Polynomial& checked_like(const char* name, const poly_sparse* b,
                                      const poly_sparse* a) {
  const Polynomial &x = checked("a", a), &y = checked(name, b);
  if (x.ring.kind != y.ring.kind || mpz_cmp(&x.ring.n, &y.ring.n) != 0 || x.nvars() != y.nvars())
    fail(POLY_EINVAL, "%s has another ring or number of variables than a", name);
  if (x.ring.angles != y.ring.angles) fail(POLY_EINVAL, "%s has other angles than a", name);
  return y;
}

// With a weight for each variable of a.
inline Truncation fitted(const poly_truncation* given, const poly_sparse* a) {
  const int nvars = checked("a", a).nvars();
  if (given == nullptr) return {};
  Truncation truncation = static_cast<const Truncation&>(*given);
  if (truncation.by_magnitude() && a->ring.exact())
    fail(POLY_EINVAL, "truncation is by magnitude, but the ring is exact");
  for (Rule& rule : truncation.rules) {
    if (std::ssize(rule.weights) > std::max(nvars, 1))
      fail(POLY_EINVAL, "truncation has %zu variables, but a has %d", rule.weights.size(), nvars);
    const bool total = rule.weights.empty();
    rule.weights.resize(nvars, total ? 1 : 0);
    if (total)
      for (const int v : a->ring.angles) rule.weights[v] = 0;
  }
  return truncation;
}

inline int checked_variable(const char* name, int64_t variable, int nvars) {
  if (variable < 0 || variable >= nvars)
    fail(POLY_EINVAL, "%s is %" PRId64 ", but there are %d", name, variable, nvars);
  return static_cast<int>(variable);
}

inline std::vector<int> distinct_variables(const char* name, const int64_t* variables,
                                           int64_t count, int nvars) {
  check_pointer(name, variables, checked_variables("the number of variables", count));
  std::vector<int> all;
  for (const int64_t v : std::span(variables, count)) {
    if (std::ranges::count(all, v) > 0) fail(POLY_EINVAL, "%s has %" PRId64 " twice", name, v);
    all.push_back(checked_variable("a variable", v, nvars));
  }
  return all;
}

inline Ring with_angles(Ring ring, std::vector<int> angles) {
  if (!angles.empty() &&
      (ring.kind == POLY_RING_Z || (ring.kind == POLY_RING_ZN && mpz_even_p(&ring.n))))
    fail(libpoly::ring::not_a_unit(),
         "products of sines and cosines need 1/2, which this ring lacks");
  std::ranges::sort(angles);
  ring.angles = std::move(angles);
  return ring;
}

inline void check_terms(const void* coefficients, const int64_t* exponents, int64_t count,
                        int64_t nvars) {
  check_length("count", count);
  if (count > INT32_MAX) fail(POLY_ELIMIT, "count is %" PRId64 ", over the limit of 2^31", count);
  check_pointer("coefficients", coefficients, count);
  check_pointer("exponents", exponents, count * checked_variables("nvars", nvars));
}

// Of what make() returns, for the argument of that name.
template <class Handle, class Make>
int make_handle(const char* function, const char* name, Handle** handle, Make make) {
  return entry(function, [&] {
    check_pointer(name, handle);
    *handle = new Handle{make()};
  });
}

}  // namespace libpoly::sparse
