// The integers modulo a number of many limbs, as the caller gives them to the shells of
// api/generic.h.
#pragma once

#include "api/arguments/zn.h"
#include "api/generic.h"
#include "level2/zn/ring.h"
#include "level2/zp/ring.h"

namespace libpoly::zn {

struct PolyOperand : Operand {
  PolyOperand(const char* name, const uint64_t* a, const char* length_name, int64_t length,
              const GivenModulus& given)
      : Operand(name, a, length_name, length, given), limbs(given.modulus.limbs) {}

  operator ring::Poly() const { return {const_cast<uint64_t*>(data()), count, limbs}; }

  int64_t limbs;
};

// A modulus that fits a word gets the ring for words.
struct Given : GivenModulus {
  Given(const uint64_t* n, int64_t limbs)
      : GivenModulus(n, limbs),
        word(modulus.limbs == 1 ? Modulus(*n) : Modulus()),
        word_ring(word),
        long_ring(modulus),
        ring(modulus.limbs == 1 ? static_cast<const ring::Ring&>(word_ring) : long_ring) {}

  [[nodiscard]] PolyOperand operand(const char* name, const uint64_t* a, const char* length_name,
                                    int64_t length) const {
    return {name, a, length_name, length, *this};
  }

  void write(uint64_t* c, ring::Poly value) const { widen(c, value.data, value.length, *this); }

  const Modulus word;
  const zp::Ring word_ring;
  const Ring long_ring;
  const ring::Ring& ring;
};

}  // namespace libpoly::zn

struct poly_zn_divisor : libpoly::ring::Handle<libpoly::zn::Given> {
  using Handle::Handle;
};
