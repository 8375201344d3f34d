// The integers within Z/nZ, and the derivative and integral that multiply and divide by them.
#pragma once

#include "level2/series/series.h"

namespace libpoly::series {

// The least of 2, ..., limit - 1 that is no unit; or 0.
int64_t first_non_unit(const Ring& ring, int64_t limit);

// Fails with POLY_ENOTUNIT if there is one.
void require_units(const Ring& ring, int64_t limit);

void set_integer(const Ring& ring, uint64_t* c, int64_t x);

// Fails with POLY_ENOTUNIT unless the denominator is a unit.
void set_ratio(const Ring& ring, uint64_t* c, Ratio x);

// a += x, in the constant term.
void add_integer(const Ring& ring, Poly a, int64_t x);

// c = x a, for a c of a's length, which may be a.
void scale(const Ring& ring, Poly c, Poly a, Ratio x);

// Euler's operator x d/dx, which multiplies term k by k. Unlike the derivative it moves no term.
// c has a's length, and may be a.
void euler(const Ring& ring, Poly c, Poly a);

// The table of 1/k for k under a limit, with 0 for k = 0. Fails as require_units does. A thread
// remembers its last short tables, since one takes as long as the series that it serves.
class Reciprocals {
 public:
  Reciprocals(const Ring& ring, int64_t limit);

  const uint64_t* operator[](int64_t k) const { return table_[k]; }

  // Undoes Euler's operator, in place, on the terms of a series from degree `first` on.
  void integrate(Poly terms, int64_t first = 0) const {
    ring_.mul(terms.data, terms.data, table_[first], terms.length);
  }

 private:
  struct Remembered;

  const Ring& ring_;
  std::shared_ptr<const Remembered> remembered_;
  ScratchWords own_;
  Poly table_;
};

// For a c that overlaps no input, and has one coefficient fewer than a, or one more. The
// integral fails with POLY_ENOTUNIT if it has to divide a term by an integer that is no unit.
void derivative(const Ring& ring, Poly c, Poly a);
void integral(const Ring& ring, Poly c, Poly a);

}  // namespace libpoly::series
