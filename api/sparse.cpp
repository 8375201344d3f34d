// The exported arithmetic of sparse polynomials.
#include "api/arguments/sparse.h"

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/mul/mul.h"

using namespace libpoly;
using namespace libpoly::sparse;

namespace {

// In the ring of a.
const Polynomial& checked_like(const char* name, const poly_sparse* b, const poly_sparse* a) {
  const Polynomial &x = checked("a", a), &y = checked(name, b);
  if (x.ring.kind != y.ring.kind || mpz_cmp(&x.ring.n, &y.ring.n) != 0 || x.nvars() != y.nvars())
    fail(POLY_EINVAL, "%s has another ring or number of variables than a", name);
  return y;
}

// With a weight for each variable of a.
Truncation fitted(const poly_truncation* given, const poly_sparse* a) {
  const int nvars = checked("a", a).nvars();
  if (given == nullptr) return {};
  Truncation truncation = static_cast<const Truncation&>(*given);
  if (truncation.by_magnitude() && a->ring.exact())
    fail(POLY_EINVAL, "truncation is by magnitude, but the ring is exact");
  for (Rule& rule : truncation.rules) {
    if (std::ssize(rule.weights) > std::max(nvars, 1))
      fail(POLY_EINVAL, "truncation has %zu variables, but a has %d", rule.weights.size(), nvars);
    rule.weights.resize(nvars, rule.weights.empty() ? 1 : 0);
  }
  return truncation;
}

Polynomial product(const poly_sparse* a, const poly_sparse* b, const poly_truncation* truncation,
                   int algorithm, const int64_t* const* weights = nullptr) {
  const Polynomial& y = checked_like("b", b, a);
  check_algorithm(algorithm,
                  {POLY_ALG_FLAT, POLY_ALG_ARRAY, POLY_ALG_HOMOGENEOUS, POLY_ALG_COMPACTED,
                   y.ring.exact() ? POLY_ALG_KRONECKER : POLY_ALG_AUTO});
  return multiply(*a, y, fitted(truncation, a), static_cast<poly_algorithm>(algorithm),
                  weights != nullptr ? checked_weights(*weights, y.nvars()) : Order());
}

Polynomial signed_sum(const poly_sparse* a, const poly_sparse* b, int sign) {
  const Polynomial& y = checked_like("b", b, a);
  return sum(*a, y, sign);
}

}  // namespace

int poly_sparse_new(poly_sparse** a, const void* coefficients, const int64_t* exponents,
                    int64_t count, int64_t nvars, int ring, const uint64_t* n, int64_t limbs) {
  return make_handle(__func__, "a", a, [&] {
    check_length("count", count);
    if (count > INT32_MAX) fail(POLY_ELIMIT, "count is %" PRId64 ", over the limit of 2^31", count);
    check_pointer("coefficients", coefficients, count);
    check_pointer("exponents", exponents, count * checked_variables("nvars", nvars));
    return from_arrays(checked_ring(ring, n, limbs), coefficients, exponents, count,
                       static_cast<int>(nvars));
  });
}

void poly_sparse_free(poly_sparse* a) { delete a; }

int poly_sparse_shape(int64_t* count, int64_t* nvars, int* ring, const poly_sparse* a) {
  return entry(__func__, [&] {
    const Polynomial& x = checked("a", a);
    if (count != nullptr) *count = x.size();
    if (nvars != nullptr) *nvars = x.nvars();
    if (ring != nullptr) *ring = x.ring.kind;
  });
}

int poly_sparse_get(void* coefficients, int64_t* exponents, const poly_sparse* a) {
  return entry(__func__, [&] {
    const Polynomial& x = checked("a", a);
    if (coefficients != nullptr) write_coefficients(coefficients, x);
    if (exponents == nullptr) return;
    x.terms.each([&](const uint64_t* term) {
      for (int v = 0; v < x.nvars(); ++v) *exponents++ = x.exponent(term, v);
    });
  });
}

int poly_sparse_add(poly_sparse** c, const poly_sparse* a, const poly_sparse* b) {
  return make_handle(__func__, "c", c, [&] { return signed_sum(a, b, 1); });
}

int poly_sparse_sub(poly_sparse** c, const poly_sparse* a, const poly_sparse* b) {
  return make_handle(__func__, "c", c, [&] { return signed_sum(a, b, -1); });
}

int poly_sparse_scale(poly_sparse** c, const poly_sparse* a, const void* s) {
  return make_handle(__func__, "c", c, [&] {
    const Polynomial& x = checked("a", a);
    check_pointer("s", s);
    return multiply(x, from_arrays(x.ring, s, Order(x.nvars()).data(), 1, x.nvars()), {});
  });
}

int poly_sparse_derivative(poly_sparse** c, const poly_sparse* a, int64_t variable) {
  return make_handle(__func__, "c", c, [&] {
    if (const int nvars = checked("a", a).nvars(); variable < 0 || variable >= nvars)
      fail(POLY_EINVAL, "variable is %" PRId64 ", but there are %d", variable, nvars);
    return derivative(*a, static_cast<int>(variable));
  });
}

int poly_sparse_evaluate(void* y, const poly_sparse* a, const void* x) {
  return entry(__func__, [&] {
    check_pointer("y", y);
    check_pointer("x", x, checked("a", a).nvars());
    evaluate(y, *a, x);
  });
}

int poly_sparse_mul(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                    const poly_truncation* truncation) {
  return make_handle(__func__, "c", c, [&] { return product(a, b, truncation, POLY_ALG_AUTO); });
}

int poly_sparse_mul_using(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                          const poly_truncation* truncation, int algorithm) {
  return make_handle(__func__, "c", c, [&] { return product(a, b, truncation, algorithm); });
}

int poly_sparse_mul_graded(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                           const poly_truncation* truncation, const int64_t* weights) {
  return make_handle(__func__, "c", c,
                     [&] { return product(a, b, truncation, POLY_ALG_AUTO, &weights); });
}

int poly_sparse_mul_graded_using(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                                 const poly_truncation* truncation, const int64_t* weights,
                                 int algorithm) {
  return make_handle(__func__, "c", c,
                     [&] { return product(a, b, truncation, algorithm, &weights); });
}

int poly_sparse_fma(poly_sparse** d, const poly_sparse* a, const poly_sparse* b,
                    const poly_sparse* c, const poly_truncation* truncation) {
  return make_handle(__func__, "d", d, [&] {
    const Polynomial& addend = checked_like("c", c, a);
    return sum(product(a, b, truncation, POLY_ALG_AUTO), addend, 1);
  });
}

int poly_sparse_pow(poly_sparse** c, const poly_sparse* a, int64_t e,
                    const poly_truncation* truncation) {
  return make_handle(__func__, "c", c, [&] {
    if (e < 0) fail(POLY_EINVAL, "e is negative: %" PRId64, e);
    return power(checked("a", a), e, fitted(truncation, a));
  });
}

int poly_sparse_inv(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation) {
  return make_handle(__func__, "c", c,
                     [&] { return inverse(checked("a", a), fitted(truncation, a)); });
}
