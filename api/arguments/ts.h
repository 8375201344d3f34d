// A triangular set as the caller has it, and the checks of its elements.
#pragma once

#include "api/arguments/tower.h"
#include "level3/tower/tower.h"
#include "libpoly/ts.h"

struct poly_ts {
  libpoly::ts::TowerPointer tower;
};

namespace libpoly::ts {

struct Given {
  explicit Given(const poly_ts* ts)
      : tower((check_pointer("ts", ts), *ts->tower)), ring(tower.as_ring()), stride(tower.width) {}

  void check_count(const char* name, int64_t count) const { check_elements(name, count, stride); }

  [[nodiscard]] Poly operand(const char* name, const uint64_t* a, const char* length_name = "",
                             int64_t length = 1) const {
    check_count(length_name, length);
    check_residues(name, a, length * stride, tower.modulus().n);
    return {const_cast<uint64_t*>(a), length, stride};
  }

  static void write(uint64_t* c, Poly value) { std::copy(value.data, value[value.length], c); }

  // Calls fill(to) for one element, on room that overlaps nothing.
  template <class Fill>
  void write_element(const char* name, uint64_t* c, Fill fill) const {
    check_pointer(name, c);
    const ring::Buffer result(tower, 1);
    fill(result);
    write(c, result);
  }

  const Tower& tower;
  const ring::Ring& ring;
  int64_t stride;
};

}  // namespace libpoly::ts
