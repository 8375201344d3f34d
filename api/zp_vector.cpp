// The exported functions on arrays of residues.
#include "api/entry.h"
#include "libpoly/zp.h"

using namespace libpoly;

namespace {

void check_output(const uint64_t* c, int64_t len, uint64_t n) {
  check_modulus("n", n);
  check_length("len", len);
  check_pointer("c", c, len);
}

void binary(VectorKernels::Binary kernel, uint64_t* c, const uint64_t* a, const uint64_t* b,
            int64_t len, uint64_t n) {
  check_output(c, len, n);
  check_residues("a", a, len, n);
  check_residues("b", b, len, n);
  const Input x(a, len, c, len, Input::in_step), y(b, len, c, len, Input::in_step);
  kernel(c, x.data(), y.data(), len, modulus_of(n));
}

void reduce(VectorKernels::Unary kernel, uint64_t* c, const uint64_t* a, int64_t len, uint64_t n) {
  check_output(c, len, n);
  check_pointer("a", a, len);
  kernel(c, Input(a, len, c, len, Input::in_step).data(), len, modulus_of(n));
}

}  // namespace

int poly_zp_vec_add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n) {
  return entry(__func__, [&] { binary(kernels().vector->add, c, a, b, len, n); });
}

int poly_zp_vec_sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n) {
  return entry(__func__, [&] { binary(kernels().vector->sub, c, a, b, len, n); });
}

int poly_zp_vec_mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n) {
  return entry(__func__, [&] { binary(kernels().vector->mul, c, a, b, len, n); });
}

int poly_zp_vec_neg(uint64_t* c, const uint64_t* a, int64_t len, uint64_t n) {
  return entry(__func__, [&] {
    check_output(c, len, n);
    check_residues("a", a, len, n);
    kernels().vector->neg(c, Input(a, len, c, len, Input::in_step).data(), len, modulus_of(n));
  });
}

int poly_zp_vec_scale(uint64_t* c, const uint64_t* a, int64_t len, uint64_t s, uint64_t n) {
  return entry(__func__, [&] {
    check_output(c, len, n);
    if (s >= n) fail(POLY_ERANGE, "s is %" PRIu64 ", not below the modulus %" PRIu64, s, n);
    check_residues("a", a, len, n);
    kernels().vector->scale(c, Input(a, len, c, len, Input::in_step).data(), len, s, modulus_of(n));
  });
}

int poly_zp_vec_dot(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len, uint64_t n) {
  return entry(__func__, [&] {
    check_output(c, 1, n);
    check_length("len", len);
    check_residues("a", a, len, n);
    check_residues("b", b, len, n);
    *c = kernels().vector->dot(a, b, len, modulus_of(n));
  });
}

int poly_zp_vec_reduce_u64(uint64_t* c, const uint64_t* a, int64_t len, uint64_t n) {
  return entry(__func__, [&] { reduce(kernels().vector->reduce_unsigned, c, a, len, n); });
}

int poly_zp_vec_reduce_i64(uint64_t* c, const int64_t* a, int64_t len, uint64_t n) {
  return entry(__func__, [&] {
    reduce(kernels().vector->reduce_signed, c, reinterpret_cast<const uint64_t*>(a), len, n);
  });
}
