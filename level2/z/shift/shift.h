// The Taylor shift over the integers. A function on a Span works in place.
#pragma once

#include "level2/z/integers.h"
#include "libpoly/base.h"
#include "runtime/interrupt.h"

namespace libpoly::z {

using Span = std::span<Mpz>;

inline Span span_of(Integers& a) { return {static_cast<Mpz*>(a.data()), a.size()}; }

// c = given(x + s). c is that array, or does not overlap it; and s is not in c.
void taylor_shift(mpz_ptr c, View given, const Mpz& s, poly_algorithm algorithm = POLY_ALG_AUTO);

// Multiplies each a[i] by s^i, and divides it exactly by s^i.
void stretch(Span a, const Mpz& s);
void shrink(Span a, const Mpz& s);

// These two fill Pascal's triangle, whose entries each need the two before them.
void plain_shift(Span a, const Mpz& s);
void blocked_shift_by_one(mpz_ptr c, View a);

// The same, if every value on the way fits a few words. It throws nothing, and c may overlap a and
// s.
bool shift_words(mpz_ptr c, View a, const Mpz& s);

// Calls cell(i, j) for i and j under `side`, after cell(i - 1, j) and cell(i, j - 1).
template <class Cell>
void in_waves(const Team& team, int64_t side, const Cell& cell) {
  for (int64_t i = 0; team.size() == 1 && i < side; ++i)
    for (int64_t j = 0; j < side; ++j) cell(i, j);
  for (int64_t sum = 0; team.size() > 1 && sum < 2 * side - 1; ++sum) {
    const int64_t first = std::max<int64_t>(0, sum - side + 1);
    team.run(sum + 1 - 2 * first,
             [&](int64_t i, int /*worker*/) { cell(first + i, sum - first - i); });
  }
}

}  // namespace libpoly::z
