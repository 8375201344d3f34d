// The exported arithmetic of sparse polynomials.
#include "api/arguments/sparse.h"

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/calculus.h"
#include "level2/multivariate/sparse/mul/mul.h"
#include "level2/multivariate/sparse/poisson/product.h"
#include "level2/multivariate/sparse/substitution.h"
#include "level2/multivariate/sparse/termwise.h"

using namespace libpoly;
using namespace libpoly::sparse;

namespace {

Polynomial checked_product(const poly_sparse* a, const poly_sparse* b,
                           const poly_truncation* truncation, int algorithm,
                           const int64_t* const* weights = nullptr) {
  const Polynomial& y = checked_like("b", b, a);
  check_algorithm(algorithm,
                  {POLY_ALG_FLAT, POLY_ALG_ARRAY, POLY_ALG_HOMOGENEOUS, POLY_ALG_COMPACTED,
                   y.ring.exact() ? POLY_ALG_KRONECKER : POLY_ALG_AUTO});
  return product(*a, y, fitted(truncation, a), static_cast<poly_algorithm>(algorithm),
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
    check_terms(coefficients, exponents, count, nvars);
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
      const std::span own(exponents, x.nvars());
      for (int v = 0; v < x.nvars(); ++v) *exponents++ = x.exponent(term, v);
      to_multipliers(x.ring, own);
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
    return multiply(x, number_like(x, s, 0), {});
  });
}

int poly_sparse_derivative(poly_sparse** c, const poly_sparse* a, int64_t variable) {
  return make_handle(__func__, "c", c, [&] {
    const int v = checked_variable("variable", variable, checked("a", a).nvars());
    return partial_derivative(*a, v);
  });
}

int poly_sparse_evaluate(void* y, const poly_sparse* a, const void* x) {
  return entry(__func__, [&] {
    check_pointer("y", y);
    check_pointer("x", x, checked("a", a).nvars());
    evaluate_series(y, *a, x);
  });
}

int poly_sparse_mul(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                    const poly_truncation* truncation) {
  return make_handle(__func__, "c", c,
                     [&] { return checked_product(a, b, truncation, POLY_ALG_AUTO); });
}

int poly_sparse_mul_using(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                          const poly_truncation* truncation, int algorithm) {
  return make_handle(__func__, "c", c,
                     [&] { return checked_product(a, b, truncation, algorithm); });
}

int poly_sparse_mul_graded(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                           const poly_truncation* truncation, const int64_t* weights) {
  return make_handle(__func__, "c", c,
                     [&] { return checked_product(a, b, truncation, POLY_ALG_AUTO, &weights); });
}

int poly_sparse_mul_graded_using(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                                 const poly_truncation* truncation, const int64_t* weights,
                                 int algorithm) {
  return make_handle(__func__, "c", c,
                     [&] { return checked_product(a, b, truncation, algorithm, &weights); });
}

int poly_sparse_fma(poly_sparse** d, const poly_sparse* a, const poly_sparse* b,
                    const poly_sparse* c, const poly_truncation* truncation) {
  return make_handle(__func__, "d", d, [&] {
    const Polynomial& addend = checked_like("c", c, a);
    return sum(checked_product(a, b, truncation, POLY_ALG_AUTO), addend, 1);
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
