#include "level2/z/divide/series_inverse.h"

#include "level2/z/basic.h"
#include "level2/z/mul/mul.h"

namespace libpoly::z {

// With a g = d + x^m e, the inverse is (d g - x^m g e) / d^2 to twice the precision.
SeriesInverse::SeriesInverse(View a, int64_t length) : numerator{Integer(mpz_sgn(&a[0]))} {
  mpz_abs(&denominator, &a[0]);
  for (int halvings = ceil_log2(length) - 1; halvings >= 0; --halvings) {
    const int64_t known = std::ssize(numerator), more = ceil_shift(length, halvings) - known;
    Integers error(more);
    multiply(error.data(), known, more, a, numerator);
    for (Integer& x : error) mpz_neg(&x, &x);
    numerator.resize(known + more);
    multiply(&numerator[known], 0, more, View(numerator).first(known), error);
    if (mpz_cmp_ui(&denominator, 1) == 0) continue;
    scale(numerator.data(), View(numerator).first(known), denominator);
    denominator = denominator * denominator;
    to_lowest_terms(numerator.data(), known + more, denominator);
  }
}

}  // namespace libpoly::z
