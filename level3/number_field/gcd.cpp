// The modular algorithm of van Hoeij and Monagan: images modulo primes, rational reconstruction,
// and an exact check.
//
// Nearly every prime mirrors the run over the rationals. So if that would meet a zero divisor,
// nearly every image finds the same factor of the tower, which is then lifted and checked in turn.
// Any attempt that cannot be sure is dropped for one on fresh primes, and bad primes run out.
#include "level2/generic/gcd/gcd.h"

#include <optional>

#include "level2/generic/factor_found.h"
#include "level2/multimodular/driver.h"
#include "level2/z/basic.h"
#include "level3/number_field/number_field.h"

namespace libpoly::nf {
namespace {

using multimodular::Image;
using multimodular::Outvoted;
using ring::Poly;

// Writes a result over a tower modulo a prime, from the two inputs. Returns it, or nothing if the
// prime is bad.
using Compute = std::function<std::optional<Poly>(const ts::Tower&, Poly room, Poly a, Poly b)>;

struct Problem {
  const NumberField& field;
  View a, b;
  int64_t room;  // in elements
  Compute compute;
};

// Where the computation meets a zero divisor, the image is the factor of the tower that this shows.
// Its branch is then the factor's level and its length in words.
std::optional<Image> image(const Problem& problem, uint64_t p, multimodular::Inputs inputs,
                           Poly room) {
  const ts::TowerPointer tower = problem.field.image(p);
  if (!tower) return std::nullopt;
  const auto elements = [&](Poly words) {
    return Poly{words.data, words.length / tower->width, tower->width};
  };
  try {
    const std::optional<Poly> found =
        problem.compute(*tower, elements(room), elements(inputs[0]), elements(inputs[1]));
    if (!found) return std::nullopt;
    return Image{found->length * found->width, found->length};
  } catch (const ts::ZeroDivisor& divisor) {
    const int64_t length = std::ssize(*divisor.factor);
    if (length <= room.length) std::ranges::copy(*divisor.factor, room.data);
    return Image{length, 0, {divisor.level, length}};
  }
}

multimodular::Problem by_primes(const Problem& problem,
                                multimodular::PrimeSource* primes = nullptr) {
  return {.inputs = {problem.a, problem.b},
          .room = problem.room * problem.field.size,
          .cost = static_cast<double>(problem.a.size() + problem.b.size()) *
                  static_cast<double>(4 * tuned(Threshold::call_cost)),
          .image = [&](const zp::Ring& ring, multimodular::Inputs inputs,
                       Poly room) { return image(problem, ring.modulus().n, inputs, room); },
          .primes = primes};
}

// Whether a monic polynomial divides a, which is no shorter. The quotient is found modulo primes,
// any of which may show a remainder, and the product is checked exactly.
bool divides(const NumberField& field, const Fraction& monic, View a) {
  struct Remainder {};
  const int64_t length = (std::ssize(a) - std::ssize(monic.numerator)) / field.size + 1;
  const auto quotient = [length](const ts::Tower& tower, Poly room, Poly x,
                                 Poly y) -> std::optional<Poly> {
    if (*y.lead() == 0) return std::nullopt;
    const uint64_t denominator = *y.lead();
    ring::divide(tower.as_ring(), room.first(length), x, y);
    if (!x.first(y.degree()).trimmed().empty()) throw Remainder();
    tower.field().scale(room.data, room.data, length * room.width, &denominator);
    return room.first(length);
  };
  const Problem problem{field, a, monic.numerator, length, quotient};
  const Fraction dividend{Integers(a)};
  const auto is_quotient = [&](const Fraction& q) {
    Fraction product = field.product(q.numerator, monic.numerator);
    product.denominator = product.denominator * q.denominator * monic.denominator;
    return product == dividend;
  };
  try {
    return multimodular::certified_fractions(by_primes(problem), is_quotient).has_value();
  } catch (const Remainder&) {
    return false;
  }
}

// Fails with POLY_ENOTUNIT if the branch's images are those of a true factor of the tower. Gives up
// when the vote turns, or after so many rounds, in case a bad prime has spoiled the candidates.
void look_for_factor(const Problem& problem, multimodular::PrimeSource& primes,
                     multimodular::Branch branch, int64_t rounds) {
  const auto [level, length] = branch;
  const NumberField& part = problem.field.at_level(static_cast<int>(level));
  multimodular::Problem search = by_primes(problem, &primes);
  search.room = std::max(search.room, length);
  search.branch = branch;
  search.hopeless = [&] { return --rounds == 0; };
  const auto is_factor = [&](const Fraction& factor) {
    return divides(*part.below, factor, part.polynomial.numerator);
  };
  try {
    if (multimodular::certified_fractions(search, is_factor))
      fail(
          ring::not_a_unit(),
          "a zero divisor had to be inverted: polynomial %d of the tower has a factor of degree %d",
          part.level, static_cast<int>(length / part.below->size - 1));
  } catch (const Outvoted&) {  // the caller tries again
  }
}

Fraction solve(const Problem& problem, const std::function<bool(const Fraction&)>& certify) {
  multimodular::PrimeSource primes;
  for (int64_t rounds = 8;; rounds += 8) {
    try {
      return *multimodular::certified_fractions(by_primes(problem, &primes), certify);
    } catch (const Outvoted& outvoted) {
      look_for_factor(problem, primes, outvoted.by, rounds);
    }
  }
}

}  // namespace

Fraction inverse(const NumberField& field, View a) {
  const auto invert = [](const ts::Tower& tower, Poly room, Poly x,
                         Poly /*none*/) -> std::optional<Poly> {
    if (x.trimmed().empty()) return std::nullopt;
    tower.invert(room.data, x.data);
    return room.first(1);
  };
  Fraction one{Integers(field.size)};
  mpz_set_ui(one.numerator.data(), 1);
  return solve({field, a, {}, 1, invert}, [&](const Fraction& candidate) {
    Fraction product = field.product(a, candidate.numerator);
    product.denominator = product.denominator * candidate.denominator;
    return product == one;
  });
}

// Modulo a prime that keeps both degrees, and where Euclid's algorithm ends, the gcd has at least
// the true degree. So a common divisor of the degree of an image is the gcd.
Fraction gcd(const NumberField& field, View a, View b) {
  if (a.empty() && b.empty()) return {};
  const auto monic_gcd = [](const ts::Tower& tower, Poly room, Poly x,
                            Poly y) -> std::optional<Poly> {
    if (x.trimmed().length < x.length || y.trimmed().length < y.length) return std::nullopt;
    ring::gcd(tower.as_ring(), room, x, y);
    return room;
  };
  return solve(
      {field, a, b, std::max(std::ssize(a), std::ssize(b)) / field.size, monic_gcd},
      [&](const Fraction& g) {
        return std::ssize(g.numerator) == field.size ||
               ((a.empty() || divides(field, g, a)) && (b.empty() || divides(field, g, b)));
      });
}

}  // namespace libpoly::nf
