// The integers modulo a word, as the caller gives them to the shells of api/generic.h.
#pragma once

#include "api/generic.h"
#include "level2/zp/ring.h"
#include "level2/zp/scalar/scalar.h"

namespace libpoly::zp {

struct Given {
  explicit Given(uint64_t n) : modulus((check_modulus("n", n), modulus_of(n))), ring(modulus) {}

  static void check_count(const char* name, int64_t count) { check_length(name, count); }

  [[nodiscard]] ring::Poly operand(const char* name, const uint64_t* a, const char* length_name,
                                   int64_t length) const {
    check_length(length_name, length);
    check_residues(name, a, length, modulus.n);
    return {const_cast<uint64_t*>(a), length, 1};
  }

  static void write(uint64_t* c, ring::Poly value) { std::copy_n(value.data, value.length, c); }

  static constexpr int64_t stride = 1;
  const Modulus modulus;
  const Ring ring;
};

}  // namespace libpoly::zp

struct poly_zp_divisor : libpoly::ring::Handle<libpoly::zp::Given> {
  poly_zp_divisor(libpoly::ring::In b, uint64_t n);

  const libpoly::zp::scalar::Divisor tiny;
};
