#include "text/waves.h"

#include <algorithm>

namespace libpoly::text {

// With z = exp(i x), cos x is (z + 1/z) / 2, and sin x is i (1/z - z) / 2.
std::optional<Terms> Waves::of(const Terms& argument, bool sine) const {
  Terms both(2, {{}, z::Integer(1), z::Integer(2)});
  for (const Term& term : argument) {
    if (term.monomial.size() != 1 || term.monomial[0].exponent != 1 || !term.whole() ||
        mpz_cmpabs_ui(&term.numerator, max_degree) > 0)
      return {};
    const size_t angle = std::ranges::find(angles, term.monomial[0].variable) - angles.begin();
    if (angle == angles.size()) return {};
    both[0].monomial.push_back({exponential(angle), mpz_get_si(&term.numerator)});
    both[1].monomial.push_back({exponential(angle), -mpz_get_si(&term.numerator)});
  }
  if (sine) both[0].numerator = z::Integer(-1);
  for (Term& term : both) {
    if (sine) term.monomial.push_back({unit(), 1});
    std::ranges::sort(term.monomial);
  }
  normalise(both);
  return both;
}

}  // namespace libpoly::text
