#include "level2/q/series/images.h"

#include <atomic>

namespace libpoly::q {
namespace {

using multimodular::Image;
using ring::Poly;

// In picoseconds, for each coefficient. It only decides whether threads are worth waking.
constexpr double image_cost = 50e3;

bool divide(const zp::Ring& ring, Poly a, uint64_t denominator) {
  if (denominator <= 1) return denominator == 1;
  uint64_t inverse = 0;
  ring.invert(&inverse, &denominator);
  ring.scale(a.data, a.data, a.length, &inverse);
  return true;
}

// Its images are those of the result times `factor`. It refers to all that it is given.
multimodular::Problem problem_of(const Operation& operation, const Fraction& a, const Fraction& b,
                                 int64_t length, const Mpz& factor) {
  const auto image = [&operation](const zp::Ring& ring, multimodular::Inputs in,
                                  Poly c) -> std::optional<Image> {
    if (!divide(ring, in[0], *in[1].data) || !divide(ring, in[2], *in[3].data) ||
        !operation(ring, c, in[0], in[2]))
      return std::nullopt;
    ring.scale(c.data, c.data, c.length, in[4].data);
    return Image{c.length};
  };
  const auto alone = [](const Mpz& x) { return View(&x, 1); };
  return {.inputs = {a.numerator, alone(a.denominator), b.numerator, alone(b.denominator),
                     alone(factor)},
          .room = length,
          .cost = image_cost * static_cast<double>(length),
          .image = image};
}

}  // namespace

Fraction from_images(const Operation& operation, const Fraction& a, const Fraction& b,
                     int64_t length, const Bound& bound) {
  require_gmp_room(static_cast<double>(length) * bound.bits(), bound.bits());
  const auto numerators = multimodular::bounded_integers(
      problem_of(operation, a, b, length, bound.denominator), bound.bits());
  POLY_ASSERT(numerators.has_value());
  return normalised(Integers(View(*numerators)), bound.denominator);
}

std::optional<Fraction> from_few_images(const Operation& operation, const Fraction& a,
                                        int64_t length, double most_bits,
                                        const std::function<bool(const Fraction&)>& certify) {
  std::atomic<int64_t> primes = 0;
  const Operation counted = [&](const zp::Ring& ring, Poly c, Poly x, Poly y) {
    ++primes;
    return operation(ring, c, x, y);
  };
  const Fraction none;
  multimodular::Problem problem = problem_of(counted, a, none, length, none.denominator);
  problem.hopeless = [&] {
    return static_cast<double>(primes * WideFamily::fastest().bits) > most_bits;
  };
  std::optional<Fraction> found = multimodular::certified_fractions(problem, certify);
  if (!found) return std::nullopt;
  return normalised(std::move(found->numerator), std::move(found->denominator));
}

}  // namespace libpoly::q
