// The exported sums and products of polynomials modulo a word.
#include "api/arguments/dims.h"
#include "api/zp_tiny.h"
#include "level2/zp/mul/mul.h"
#include "level2/zp/mul_nd/mul_nd.h"
#include "libpoly.h"
#include "runtime/bits.h"

using namespace libpoly;
namespace tiny = zp::tiny;

namespace {

struct Operands {
  const uint64_t* a;
  int64_t na;
  const uint64_t* b;
  int64_t nb;
  uint64_t n;

  void check_sizes() const {
    check_modulus("n", n);
    check_length("na", na);
    check_length("nb", nb);
  }

  void check_coefficients() const {
    check_residues("a", a, na, n);
    if (!same()) check_residues("b", b, nb, n);
  }

  [[nodiscard]] bool overlap(const uint64_t* c, int64_t nc) const {
    return libpoly::overlap(c, nc, a, na) || libpoly::overlap(c, nc, b, nb);
  }
  [[nodiscard]] bool same() const { return a == b && na == nb; }
  [[nodiscard]] int64_t product_length() const { return na == 0 || nb == 0 ? 0 : na + nb - 1; }
};

void add_or_subtract(uint64_t* c, const Operands& operands, bool subtract) {
  const auto& [a, na, b, nb, n] = operands;
  operands.check_sizes();
  const int64_t nc = std::max(na, nb), both = std::min(na, nb);
  check_pointer("c", c, nc);
  operands.check_coefficients();

  const Input x(a, na, c, nc, Input::in_step), y(b, nb, c, nc, Input::in_step);
  const VectorKernels& vector = *kernels().vector;
  const Modulus& modulus = modulus_of(n);
  (subtract ? vector.sub : vector.add)(c, x.data(), y.data(), both, modulus);
  const uint64_t* longer = na > nb ? x.data() : y.data();
  if (subtract && nb > na) vector.neg(c + both, longer + both, nc - both, modulus);
  else if (longer != c) std::copy(longer + both, longer + nc, c + both);
}

void check_product_algorithm(int algorithm, const Operands& operands) {
  check_algorithm(algorithm, {POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_FFT, POLY_ALG_CRT,
                              POLY_ALG_EXTENSION});
  if (algorithm == POLY_ALG_FFT && operands.product_length() > 0)
    check_root("n", operands.n, std::max<int64_t>(2, two_to(ceil_log2(operands.product_length()))));
}

void multiply_checking(uint64_t* c, int64_t count, int64_t first, const Operands& operands,
                       poly_algorithm algorithm) {
  const auto& [a, na, b, nb, n] = operands;
  const Output out(c, count, operands.overlap(c, count));
  try {
    zp::multiply({out.data(), first, count, a, na, b, nb}, modulus_of(n), algorithm, true);
  } catch (const Unreduced&) {
    operands.check_coefficients();
    throw;
  }
  out.commit();
}

// Coefficients [first, first + nc) of the product, for operands whose sizes are checked.
void write_window(uint64_t* c, int64_t nc, int64_t first, const Operands& operands, int algorithm) {
  const auto& [a, na, b, nb, n] = operands;
  check_length("the product's length", operands.product_length());
  check_pointer("c", c, nc);
  check_pointer("a", a, na);
  check_pointer("b", b, nb);
  check_product_algorithm(algorithm, operands);

  const int64_t count = std::clamp<int64_t>(operands.product_length() - first, 0, nc);
  if (count == 0) operands.check_coefficients();
  else multiply_checking(c, count, first, operands, static_cast<poly_algorithm>(algorithm));
  std::fill(c + count, c + nc, 0);
}

// The general way would take a third of the shortest products' time. This one leaves it anything
// that is not in order.
POLY_INLINE bool multiply_short(uint64_t* c, const Operands& operands) {
  const auto& [a, na, b, nb, n] = operands;
  const auto all_below = kernels().vector->all_below;
  if (std::min(na, nb) < 1 || !zp::is_short(std::max(na, nb), std::min(na, nb)) || n < 2 ||
      c == nullptr || a == nullptr || b == nullptr || operands.overlap(c, na + nb - 1) ||
      !all_below(a, na, n) || !all_below(b, nb, n))
    return false;
  zp::schoolbook_multiply(
      na < nb ? Product{c, 0, na + nb - 1, b, nb, a, na} : Product{c, 0, na + nb - 1, a, na, b, nb},
      modulus_of(n));
  return true;
}

POLY_INLINE int full_product(const char* function, uint64_t* c, const Operands& operands,
                             int algorithm) {
  return entry(function, [&] {
    if (algorithm == POLY_ALG_AUTO && multiply_short(c, operands)) return;
    operands.check_sizes();
    write_window(c, operands.product_length(), 0, operands, algorithm);
  });
}

int part_product(const char* function, uint64_t* c, int64_t nc, int64_t first,
                 const Operands& operands, int algorithm) {
  return entry(function, [&] {
    operands.check_sizes();
    check_length("nc", nc);
    check_length("first", first);
    write_window(c, nc, first, operands, algorithm);
  });
}

int dense_product(const char* function, uint64_t* c, const uint64_t* a, const int64_t* adims,
                  const uint64_t* b, const int64_t* bdims, int64_t nvars, uint64_t n,
                  int algorithm) {
  return entry(function, [&] {
    check_modulus("n", n);
    const GivenDims x("adims", adims, nvars), y("bdims", bdims, nvars);
    check_algorithm(algorithm, {POLY_ALG_SCHOOLBOOK, POLY_ALG_KRONECKER, POLY_ALG_DIRECT_TFT,
                                POLY_ALG_CONTRACTION, POLY_ALG_BALANCED});
    const Operands operands{a, x.size, b, y.size, n};
    if (x.size == 0 || y.size == 0) return operands.check_coefficients();
    const Shape shape = product_shape(x, y);
    const int64_t nc = size_of(shape.c);
    check_pointer("c", c);
    operands.check_coefficients();
    const Output out(c, nc, operands.overlap(c, nc));
    zp::multiply_nd({out.data(), a, b, shape}, modulus_of(n),
                    static_cast<poly_algorithm>(algorithm));
    out.commit();
  });
}

}  // namespace

int poly_zp_add(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                uint64_t n) {
  if (tiny::sum<false>(c, {a, na}, {b, nb}, n)) return POLY_OK;
  return entry(__func__, [&] { add_or_subtract(c, {a, na, b, nb, n}, false); });
}

int poly_zp_sub(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                uint64_t n) {
  if (tiny::sum<true>(c, {a, na}, {b, nb}, n)) return POLY_OK;
  return entry(__func__, [&] { add_or_subtract(c, {a, na, b, nb, n}, true); });
}

int poly_zp_mul(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                uint64_t n) {
  if (tiny::product(c, {a, na}, {b, nb}, n)) return POLY_OK;
  return full_product(__func__, c, {a, na, b, nb, n}, POLY_ALG_AUTO);
}

int poly_zp_mul_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      uint64_t n, int algorithm) {
  return full_product(__func__, c, {a, na, b, nb, n}, algorithm);
}

int poly_zp_sqr(uint64_t* c, const uint64_t* a, int64_t na, uint64_t n) {
  if (tiny::product(c, {a, na}, {a, na}, n)) return POLY_OK;
  return full_product(__func__, c, {a, na, a, na, n}, POLY_ALG_AUTO);
}

int poly_zp_sqr_using(uint64_t* c, const uint64_t* a, int64_t na, uint64_t n, int algorithm) {
  return full_product(__func__, c, {a, na, a, na, n}, algorithm);
}

int poly_zp_mullow(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, uint64_t n) {
  if (tiny::product(c, 0, nc, {a, na}, {b, nb}, n)) return POLY_OK;
  return part_product(__func__, c, nc, 0, {a, na, b, nb, n}, POLY_ALG_AUTO);
}

int poly_zp_mullow_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, uint64_t n, int algorithm) {
  return part_product(__func__, c, nc, 0, {a, na, b, nb, n}, algorithm);
}

int poly_zp_mulmid(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, int64_t first, uint64_t n) {
  if (tiny::product(c, first, nc, {a, na}, {b, nb}, n)) return POLY_OK;
  return part_product(__func__, c, nc, first, {a, na, b, nb, n}, POLY_ALG_AUTO);
}

int poly_zp_mulmid_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, int64_t first, uint64_t n, int algorithm) {
  return part_product(__func__, c, nc, first, {a, na, b, nb, n}, algorithm);
}

int poly_zp_mul_nd(uint64_t* c, const uint64_t* a, const int64_t* adims, const uint64_t* b,
                   const int64_t* bdims, int64_t nvars, uint64_t n) {
  return dense_product(__func__, c, a, adims, b, bdims, nvars, n, POLY_ALG_AUTO);
}

int poly_zp_mul_nd_using(uint64_t* c, const uint64_t* a, const int64_t* adims, const uint64_t* b,
                         const int64_t* bdims, int64_t nvars, uint64_t n, int algorithm) {
  return dense_product(__func__, c, a, adims, b, bdims, nvars, n, algorithm);
}
