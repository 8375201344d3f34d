// Argument checks, for exported functions on sparse polynomials.
#pragma once

#include "api/arguments/zn.h"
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

// Of what make() returns, for the argument of that name.
template <class Handle, class Make>
int make_handle(const char* function, const char* name, Handle** handle, Make make) {
  return entry(function, [&] {
    check_pointer(name, handle);
    *handle = new Handle{make()};
  });
}

}  // namespace libpoly::sparse
