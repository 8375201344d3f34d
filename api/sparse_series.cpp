// The exported functions of series in several variables: elementary ones, substitution, calculus.
#include "api/arguments/sparse.h"
#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/calculus.h"
#include "level2/multivariate/sparse/functions/elementary.h"
#include "level2/multivariate/sparse/poisson/product.h"
#include "level2/multivariate/sparse/substitution.h"
#include "level2/multivariate/sparse/termwise.h"

using namespace libpoly;
using namespace libpoly::sparse;

namespace {

int apply(const char* name, Elementary function, poly_sparse** c, const poly_sparse* a,
          const poly_truncation* truncation) {
  return make_handle(name, "c", c,
                     [&] { return elementary(function, checked("a", a), fitted(truncation, a)); });
}

int variable_of(const poly_sparse* a, int64_t variable) {
  return checked_variable("variable", variable, checked("a", a).nvars());
}

}  // namespace

int poly_sparse_exp(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation) {
  return apply(__func__, Elementary::exp, c, a, truncation);
}

int poly_sparse_log(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation) {
  return apply(__func__, Elementary::log, c, a, truncation);
}

int poly_sparse_sin(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation) {
  return apply(__func__, Elementary::sin, c, a, truncation);
}

int poly_sparse_cos(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation) {
  return apply(__func__, Elementary::cos, c, a, truncation);
}

int poly_sparse_pow_rational(poly_sparse** c, const poly_sparse* a, int64_t numerator,
                             int64_t denominator, const poly_truncation* truncation) {
  return make_handle(__func__, "c", c, [&] {
    if (denominator == 0) fail(POLY_EDIVZERO, "denominator is 0");
    const int64_t sign = denominator < 0 ? -1 : 1;
    return rational_power(checked("a", a), sign * checked_exponent(numerator),
                          sign * checked_exponent(denominator), fitted(truncation, a));
  });
}

int poly_sparse_pow_real(poly_sparse** c, const poly_sparse* a, double e,
                         const poly_truncation* truncation) {
  return make_handle(__func__, "c", c, [&] {
    if (checked("a", a).ring.exact())
      fail(POLY_EINVAL, "the ring is exact, so give the exponent to poly_sparse_pow_rational");
    if (!std::isfinite(e)) fail(POLY_ERANGE, "e is not finite");
    if (std::abs(e) > 0x1p61) fail(POLY_ELIMIT, "e is over the limit of 2^61");
    return real_power(*a, e, fitted(truncation, a));
  });
}

int poly_sparse_select(poly_sparse** c, const poly_sparse* a, const poly_truncation* truncation) {
  return make_handle(__func__, "c", c, [&] {
    const Truncation kept = fitted(truncation, a);
    return kept.by_magnitude() ? product(*a, one_like(*a), kept) : within(*a, kept.rules);
  });
}

int poly_sparse_coefficient(poly_sparse** c, const poly_sparse* a, int64_t variable, int64_t e) {
  return make_handle(__func__, "c", c, [&] {
    const int v = variable_of(a, variable);
    return coefficient(*a, v, checked_exponent(e));
  });
}

int poly_sparse_substitute(poly_sparse** c, const poly_sparse* a, const int64_t* variables,
                           const poly_sparse* const* values, int64_t count,
                           const poly_truncation* truncation) {
  return make_handle(__func__, "c", c, [&] {
    check_pointer("values", values, count);
    std::vector<Replacement> all;
    for (const int v : distinct_variables("variables", variables, count, checked("a", a).nvars()))
      all.push_back({v, &checked_like("one of values", values[all.size()], a)});
    return substitute(*a, all, fitted(truncation, a));
  });
}

int poly_sparse_substitute_numbers(poly_sparse** c, const poly_sparse* a, const int64_t* variables,
                                   const void* x, int64_t count) {
  return make_handle(__func__, "c", c, [&] {
    check_pointer("x", x, count);
    const int nvars = checked("a", a).nvars();
    return substitute_numbers(*a, distinct_variables("variables", variables, count, nvars), x);
  });
}

int poly_sparse_integral(poly_sparse** c, const poly_sparse* a, int64_t variable) {
  return make_handle(__func__, "c", c, [&] {
    const int v = variable_of(a, variable);
    return integral(*a, v);
  });
}

int poly_sparse_poisson_bracket(poly_sparse** c, const poly_sparse* a, const poly_sparse* b,
                                const int64_t* coordinates, const int64_t* momenta, int64_t count,
                                const poly_truncation* truncation) {
  return make_handle(__func__, "c", c, [&] {
    const Polynomial& y = checked_like("b", b, a);
    const std::vector<int> q = distinct_variables("coordinates", coordinates, count, y.nvars()),
                           p = distinct_variables("momenta", momenta, count, y.nvars());
    if (const auto both = std::ranges::find_first_of(q, p); both != q.end())
      fail(POLY_EINVAL, "variable %d is both a coordinate and a momentum", *both);
    return poisson_bracket(*a, y, q, p, fitted(truncation, a));
  });
}

int poly_sparse_new_poisson(poly_sparse** a, const void* coefficients, const int64_t* exponents,
                            const int64_t* sines, int64_t count, int64_t nvars,
                            const int64_t* angles, int64_t nangles, int ring, const uint64_t* n,
                            int64_t limbs) {
  return make_handle(__func__, "a", a, [&] {
    check_terms(coefficients, exponents, count, nvars);
    check_pointer("sines", sines, count);
    const auto variables = static_cast<int>(nvars);
    return from_waves(with_angles(checked_ring(ring, n, limbs),
                                  distinct_variables("angles", angles, nangles, variables)),
                      coefficients, exponents, sines, count, variables);
  });
}

int poly_sparse_get_sines(int64_t* sines, const poly_sparse* a) {
  return entry(__func__, [&] {
    check_pointer("sines", sines, checked("a", a).size());
    Exponents e(a->nvars());
    a->terms.each([&](const uint64_t* term) {
      for (const int v : a->ring.angles) e[v] = a->exponent(term, v);
      *sines++ = direction(a->ring, e) < 0 ? 1 : 0;
    });
  });
}

int poly_sparse_average(poly_sparse** c, const poly_sparse* a, int64_t variable) {
  return make_handle(__func__, "c", c, [&] {
    const int v = variable_of(a, variable);
    if (!a->ring.is_angle(v)) fail(POLY_EINVAL, "variable %d is no angle", v);
    return coefficient(*a, v, 0);
  });
}
