#include "level2/q/series.h"

#include "level2/generic/series_inverse.h"
#include "level2/z/mul/mul.h"

namespace libpoly::q {
namespace {

struct Inverse {
  class Step;
  static constexpr bool favours_powers_of_two = false;

  int64_t start() {
    g.numerator.emplace_back(mpz_sgn(&f[0]));
    mpz_abs(&g.denominator, &f[0]);
    return 1;
  }

  View f;
  Fraction g;
};

// If g has the denominator d, so has the error, and the new terms have d^2.
class Inverse::Step {
 public:
  Step(Inverse& inverse, int64_t known, int64_t more)
      : f_(inverse.f), g_(inverse.g), known_(known), error_(more) {}

  void find_error() {
    z::multiply(error_.data(), known_, std::ssize(error_), f_, g_.numerator);
    for (Integer& x : error_) mpz_neg(&x, &x);
  }

  void append_terms() {
    g_.numerator.resize(known_ + error_.size());
    const View known = View(g_.numerator).first(known_);
    z::multiply(&g_.numerator[known_], 0, std::ssize(error_), known, error_);
    if (mpz_cmp_ui(&g_.denominator, 1) == 0) return;
    z::scale(g_.numerator.data(), known, g_.denominator);
    g_.denominator = g_.denominator * g_.denominator;
    g_.to_lowest_terms();
  }

 private:
  View f_;
  Fraction& g_;
  int64_t known_;
  Integers error_;
};

}  // namespace

Fraction series_inverse(View f, int64_t length) {
  POLY_ASSERT(!f.empty() && !z::is_zero(f[0]));
  Inverse inverse{f, {}};
  ring::invert_series(inverse, length);
  return std::move(inverse.g);
}

}  // namespace libpoly::q
