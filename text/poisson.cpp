// A text is expanded as waves.h says, and turned back into sines and cosines over the rationals.
// Only then are its coefficients rounded or reduced.
#include "text/poisson.h"

#include <numeric>

#include "level2/multivariate/sparse/poisson/product.h"
#include "text/sparse.h"
#include "text/text.h"

namespace libpoly::text {
namespace {

// To the named variables, then the I of complex coefficients, and then the i of the waves.
std::vector<int64_t> exponential_positions(const Polynomials& text, const Waves& waves,
                                           const sparse::Ring& ring) {
  std::vector<int64_t> positions(text.variables.size(), absent);
  std::iota(positions.begin(), positions.begin() + waves.count, 0);
  positions[waves.unit()] = waves.count + 1;
  for (size_t i = 0; i < waves.angles.size(); ++i)
    positions[waves.exponential(i)] = std::exchange(positions[waves.angles[i]], absent);
  for (const Term& term : text.all[0])
    for (const auto& [variable, exponent] : term.monomial) {
      const std::string& name = text.variables[variable];
      if (ring.kind == POLY_RING_COMPLEX && name == "I") positions[variable] = waves.count;
      if (positions[variable] != absent) continue;
      if (ring.is_angle(variable))
        fail(POLY_EPARSE, "the angle %.40s occurs outside cos and sin", name.c_str());
      fail(POLY_EINVAL, "vars lacks the variable %.40s", name.c_str());
    }
  return positions;
}

}  // namespace

std::pair<sparse::Polynomial, z::Integer> parse_poisson(Source source,
                                                        const std::vector<std::string>& names,
                                                        const sparse::Ring& ring) {
  if (source.format().lists) fail(POLY_EINVAL, "format is for lists, not for expressions");
  const auto count = static_cast<int>(names.size());
  Setting setting{names};
  setting.waves = {count, ring.angles};
  setting.declared.emplace_back("(i)");
  for (const int v : ring.angles) setting.declared.push_back("exp(i " + names[v] + ")");
  const Polynomials text = parse(std::move(source), setting);
  if (text.all.size() != 1) fail(POLY_EPARSE, "expected one series");

  sparse::Ring rationals{POLY_RING_Q};
  const sparse::Polynomial expanded = to_sparse(
      text.all[0], exponential_positions(text, setting.waves, ring), count + 2, rationals);
  rationals.angles = ring.angles;
  std::vector<int> variables(count + 1);
  std::iota(variables.begin(), variables.end(), 0);
  std::vector<int64_t> positions(variables.begin(), variables.end());
  positions.back() = imaginary_unit;
  return {to_sparse(from_sparse(sparse::real_part(expanded, rationals), variables), positions,
                    count, ring),
          text.modulus};
}

}  // namespace libpoly::text
