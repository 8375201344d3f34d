// The exported sums and products modulo a number of many limbs.
#include "api/arguments/zn.h"

#include <optional>

#include "api/arguments/dims.h"
#include "api/arguments/z.h"
#include "level2/zn/mul.h"
#include "level2/zp/mul_nd/mul_nd.h"
#include "libpoly/zn.h"

using namespace libpoly;
using namespace libpoly::zn;

namespace {

struct Operands {
  Operands(const uint64_t* x, int64_t na, const uint64_t* y, int64_t nb, const uint64_t* n,
           int64_t limbs)
      : given(n, limbs),
        a("a", x, "na", na, given),
        b("b", y, "nb", nb, given),
        same(x == y && na == nb) {}

  [[nodiscard]] int64_t product_length() const {
    return a.count == 0 || b.count == 0 ? 0 : a.count + b.count - 1;
  }

  GivenModulus given;
  Operand a, b;
  bool same;
};

void sum(uint64_t* c, const Operands& operands, bool subtract) {
  const Operand &a = operands.a, &b = operands.b;
  const LongModulus& modulus = operands.given.modulus;
  const int64_t both = std::min(a.count, b.count), count = std::max(a.count, b.count),
                done = both * modulus.limbs;
  write_output(c, count, operands.given, {&a, &b}, [&](uint64_t* to) {
    (modulus.*(subtract ? &LongModulus::sub : &LongModulus::add))(to, a.data(), b.data(), both);
    const uint64_t* const rest = (a.count > b.count ? a : b).data() + done;
    if (subtract && b.count > a.count) modulus.neg(to + done, rest, count - both);
    else std::copy_n(rest, (count - both) * modulus.limbs, to + done);
  });
}

void low_product(uint64_t* c, std::optional<int64_t> nc, const Operands& operands, int algorithm) {
  const Operand &a = operands.a, &b = operands.b;
  const LongModulus& modulus = operands.given.modulus;
  const int64_t total = operands.product_length(), count = nc.value_or(total);
  if (nc) check_length("nc", count);
  check_algorithm(algorithm, {POLY_ALG_SCHOOLBOOK, POLY_ALG_KARATSUBA, POLY_ALG_KRONECKER,
                              POLY_ALG_CRT, POLY_ALG_FFT});
  if (algorithm == POLY_ALG_FFT && total > 0 && !has_fft_root(modulus, ceil_log2(total)))
    fail(POLY_ENOROOT, "n is not a prime with a root of unity of order 2^%d",
         std::max(1, ceil_log2(total)));
  write_output(c, count, operands.given, {&a, &b}, [&](uint64_t* to) {
    const int64_t filled = std::min(count, total);
    if (filled > 0)
      multiply({to, 0, filled, a.data(), a.count, (operands.same ? a : b).data(), b.count}, modulus,
               static_cast<poly_algorithm>(algorithm));
    std::fill(to + filled * modulus.limbs, to + count * modulus.limbs, 0);
  });
}

// Kronecker's substitution, with the limbs as a first variable.
zp::Image packed(const Operand& a, const Dims& dims, const Dims& bounds, int64_t limbs) {
  Dims words{limbs};
  for (const int64_t extent : dims) words.push(extent);
  Placement placement{{1}, {}};
  const int64_t length = placement.add_packed(dims, bounds, limbs);
  return {a.data(), words, placement, length * limbs, length > a.count};
}

}  // namespace

int poly_zn_from_z(uint64_t* c, mpz_srcptr a, int64_t na, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    const GivenModulus given(n, limbs);
    const z::View x = z::checked("a", a, "na", na);
    write_output(c, na, given, {}, [&](uint64_t* to) {
      for (int64_t i = 0; i < na; ++i) given.modulus.reduce(to + i * given.modulus.limbs, x[i]);
    });
  });
}

int poly_zn_to_z(mpz_ptr c, const uint64_t* a, int64_t na, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    const GivenModulus given(n, limbs);
    const Operand x("a", a, "na", na, given);
    check_pointer("c", c, na);
    z::require_room(na, given.modulus.bits);
    for (int64_t i = 0; i < na; ++i) {
      const z::Mpz value = z::view_of(a + i * limbs, limbs);
      mpz_set(c + i, &value);
    }
  });
}

int poly_zn_add(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] { sum(c, {a, na, b, nb, n, limbs}, false); });
}

int poly_zn_sub(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] { sum(c, {a, na, b, nb, n, limbs}, true); });
}

int poly_zn_vec_neg(uint64_t* c, const uint64_t* a, int64_t len, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    const GivenModulus given(n, limbs);
    const Operand x("a", a, "len", len, given);
    write_output(c, len, given, {&x}, [&](uint64_t* to) { given.modulus.neg(to, x.data(), len); });
  });
}

int poly_zn_vec_scale(uint64_t* c, const uint64_t* a, int64_t len, const uint64_t* s,
                      const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    const GivenModulus given(n, limbs);
    const Operand x("a", a, "len", len, given), factor("s", s, "", 1, given);
    write_output(c, len, given, {&x, &factor}, [&](uint64_t* to) {
      if (len > 0) multiply({to, 0, len, x.data(), len, factor.data(), 1}, given.modulus);
    });
  });
}

int poly_zn_vec_mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t len,
                    const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    const GivenModulus given(n, limbs);
    const Operand x("a", a, "len", len, given), y("b", b, "len", len, given);
    write_output(c, len, given, {&x, &y},
                 [&](uint64_t* to) { given.modulus.mul(to, x.data(), y.data(), len); });
  });
}

int poly_zn_mul(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] { low_product(c, {}, {a, na, b, nb, n, limbs}, POLY_ALG_AUTO); });
}

int poly_zn_mul_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                      const uint64_t* n, int64_t limbs, int algorithm) {
  return entry(__func__, [&] { low_product(c, {}, {a, na, b, nb, n, limbs}, algorithm); });
}

int poly_zn_sqr(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] { low_product(c, {}, {a, na, a, na, n, limbs}, POLY_ALG_AUTO); });
}

int poly_zn_sqr_using(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* n, int64_t limbs,
                      int algorithm) {
  return entry(__func__, [&] { low_product(c, {}, {a, na, a, na, n, limbs}, algorithm); });
}

int poly_zn_mullow(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                   int64_t nb, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] { low_product(c, nc, {a, na, b, nb, n, limbs}, POLY_ALG_AUTO); });
}

int poly_zn_mullow_using(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* b,
                         int64_t nb, const uint64_t* n, int64_t limbs, int algorithm) {
  return entry(__func__, [&] { low_product(c, nc, {a, na, b, nb, n, limbs}, algorithm); });
}

int poly_zn_mul_nd(uint64_t* c, const uint64_t* a, const int64_t* adims, const uint64_t* b,
                   const int64_t* bdims, int64_t nvars, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    const GivenDims a_dims("adims", adims, nvars), b_dims("bdims", bdims, nvars);
    const bool empty = a_dims.size == 0 || b_dims.size == 0;
    const Shape shape = empty ? Shape() : product_shape(a_dims, b_dims);
    const Operands operands(a, a_dims.size, b, b_dims.size, n, limbs);
    if (empty) return;
    const LongModulus& modulus = operands.given.modulus;
    write_output(c, size_of(shape.c), operands.given, {&operands.a, &operands.b},
                 [&](uint64_t* to) {
                   const zp::Image x = packed(operands.a, shape.a, shape.c, modulus.limbs);
                   const zp::Image y = packed(operands.b, shape.b, shape.c, modulus.limbs);
                   multiply({to, 0, size_of(shape.c), x.data(),
                             packed_length(shape.a, shape.c, 0, shape.variables()),
                             (operands.same && shape.a == shape.b ? x : y).data(),
                             packed_length(shape.b, shape.c, 0, shape.variables())},
                            modulus);
                 });
  });
}
