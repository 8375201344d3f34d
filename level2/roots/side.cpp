#include "level2/roots/side.h"

#include <optional>

namespace libpoly::roots {

// Hong, "Bounds for absolute positiveness of multivariate polynomials": no root is over twice the
// largest (-a[i] / a[j])^(1 / (j - i)), with any positive a[j] above each negative a[i]. Here that
// is the leading one or the next; and the bounds on both are strict.
Side::Side(const IntegerPolynomial& f, int its_direction, int64_t error)
    : direction(its_direction) {
  const View a = f.coefficients();
  const Exponents e = f.exponents();
  const int64_t lead = e.count - 1, slack = error > 0 ? 1 : 0,
                lost = error > 0 ? ceil_log2(error) + 1 : 0;
  const auto sign = [&](int64_t i) {
    return mpz_sgn(&a[i]) * mpz_sgn(&a[lead]) * ((e[lead] - e[i]) % 2 == 0 ? 1 : direction);
  };
  std::optional<int64_t> bound;
  for (int64_t i = lead - 1, next = lead, last = 1; i >= 0; --i) {
    const bool sure = z::bits_of(a[i]) > lost;
    if (!sure && error == 0) continue;
    most += !sure ? 2 : sign(i) != std::exchange(last, sign(i)) ? 1 : 0;
    if (sure && sign(i) > 0) {
      next = i;
      continue;
    }
    const auto root = [&](int64_t j) {
      const int64_t bits = std::max(z::bits_of(a[i]), lost) - z::bits_of(a[j]) + 1 + 2 * slack;
      return bits > 0 ? ceil_div(bits, e[j] - e[i]) : bits / (e[j] - e[i]);
    };
    bound = std::max(bound.value_or(INT64_MIN), std::min(root(next), root(lead)));
  }
  most = std::min(most, lead);
  log_bound = bound.value_or(0) + 1;
}

}  // namespace libpoly::roots
