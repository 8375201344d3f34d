// The exported Taylor shifts over the integers and the rationals.
#include "level2/z/shift/shift.h"

#include "api/arguments/q.h"
#include "level2/q/shift.h"
#include "libpoly/shift.h"

using namespace libpoly;
using namespace libpoly::q;

namespace {

poly_algorithm checked(int algorithm) {
  check_algorithm(algorithm, {POLY_ALG_SCHOOLBOOK, POLY_ALG_BLOCKED, POLY_ALG_DIVIDE_AND_CONQUER,
                              POLY_ALG_CONVOLUTION});
  return static_cast<poly_algorithm>(algorithm);
}

int shift_integers(const char* function, mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr shift,
                   int algorithm) {
  if (algorithm == POLY_ALG_AUTO && c != nullptr && a != nullptr && shift != nullptr && na > 0 &&
      z::shift_words(c, {a, static_cast<size_t>(na)}, *shift))
    return POLY_OK;
  return entry(function, [&] {
    const View x = z::checked("a", a, "na", na);
    const Integer s = z::checked("shift", shift);
    const poly_algorithm chosen = checked(algorithm);
    z::write_output(c, na, {x}, [&](mpz_ptr to) { z::taylor_shift(to, x, s, chosen); });
  });
}

int shift_rationals(const char* function, mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na,
                    mpz_srcptr aden, mpq_srcptr shift, int algorithm) {
  return z::entry_with_arena(function, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    const GivenRational s(arena, "shift", shift);
    const poly_algorithm chosen = checked(algorithm);
    write_output(arena, c, na, cden, {x.numerator}, [&](mpz_ptr to) {
      return arena.product(taylor_shift(arena, to, x.numerator, s.top, s.bottom, chosen),
                           x.denominator);
    });
  });
}

}  // namespace

int poly_z_taylor_shift(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr shift) {
  return shift_integers(__func__, c, a, na, shift, POLY_ALG_AUTO);
}

int poly_z_taylor_shift_using(mpz_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr shift,
                              int algorithm) {
  return shift_integers(__func__, c, a, na, shift, algorithm);
}

int poly_q_taylor_shift(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                        mpq_srcptr shift) {
  return shift_rationals(__func__, c, cden, a, na, aden, shift, POLY_ALG_AUTO);
}

int poly_q_taylor_shift_using(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                              mpq_srcptr shift, int algorithm) {
  return shift_rationals(__func__, c, cden, a, na, aden, shift, algorithm);
}
