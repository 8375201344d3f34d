// The modular algorithm of van Hoeij and Monagan: images modulo primes, rational reconstruction,
// and an exact check.
//
// Nearly every prime mirrors the run over the rationals. So if that would meet a zero divisor,
// nearly every image finds the same factor of the tower, which is then lifted and checked in turn.
// Any attempt that cannot be sure is dropped for one on fresh primes, and bad primes run out.
#include "level2/generic/gcd.h"

#include <optional>

#include "level2/generic/factor_found.h"
#include "level2/multimodular/lifting.h"
#include "level2/multimodular/reconstruct.h"
#include "level2/z/basic.h"
#include "level3/number_field/number_field.h"

namespace libpoly::nf {
namespace {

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

// Most primes of an attempt did not give what it is after.
struct Outvoted {
  int level;  // of the factor that the last of them found, or 0
  int64_t length;
};

// Margins of 8 bits on both bounds make a chance success unlikely.
std::optional<Fraction> reconstructed(const z::Lifting& lifting) {
  const z::FlatIntegers residues = lifting.values();
  if (lifting.look_final(residues)) return Fraction{Integers(View(residues))};
  const Integer modulus = lifting.modulus();
  Integer bound = q::Reconstruction::balanced_bound(modulus);
  mpz_tdiv_q_2exp(&bound, &bound, 8);
  q::Reconstruction reconstruction(modulus, bound, bound);
  Fraction result{Integers(lifting.length())};
  Integers denominators(lifting.length());
  for (int64_t i = 0; i < lifting.length(); ++i) {
    if (!reconstruction.find(result.numerator[i], denominators[i], View(residues)[i]))
      return std::nullopt;
    if (mpz_divisible_p(&result.denominator, &denominators[i]) == 0)
      mpz_lcm(&result.denominator, &result.denominator, &denominators[i]);
  }
  z::require_growth(result.numerator, z::bits_of(result.denominator));
  for (int64_t i = 0; i < lifting.length(); ++i) {
    z::check_interrupt_if_long(result.numerator[i], result.denominator);
    mpz_divexact(&denominators[i], &result.denominator, &denominators[i]);
    mpz_mul(&result.numerator[i], &result.numerator[i], &denominators[i]);
  }
  return result;
}

// Lifts the problem's result; or, if `sought` has a level, the factor that stops it.
class Attempt {
 public:
  Attempt(const Problem& problem, z::PrimeSource& primes, Outvoted sought = {})
      : problem_(problem),
        sought_(sought),
        lifting_(
            {problem.a, problem.b}, std::max(problem.room * problem.field.size, sought.length),
            static_cast<double>(problem.a.size() + problem.b.size()) *
                static_cast<double>(4 * tuned(Threshold::call_cost)),
            [this](const zp::Ring& ring, std::span<const Poly> inputs, Poly result) {
              return image(ring, inputs, result);
            },
            &primes) {}

  // Takes more primes, and gives the candidate if there is one.
  std::optional<Fraction> step() {
    lifting_.advance();
    return reconstructed(lifting_);
  }

 private:
  int64_t vote(bool in_favour, Outvoted otherwise, int64_t length) {
    if ((margin_ += in_favour ? 1 : -1) < 0) throw Outvoted(otherwise);
    return in_favour ? length : z::Lifting::useless;
  }

  int64_t image(const zp::Ring& ring, std::span<const Poly> inputs, Poly result) {
    const ts::TowerPointer tower = problem_.field.image(ring.modulus().n);
    if (!tower) return z::Lifting::useless;
    const auto elements = [&](Poly words) {
      return Poly{words.data, words.length / tower->width, tower->width};
    };
    try {
      const std::optional<Poly> found =
          problem_.compute(*tower, elements(result), elements(inputs[0]), elements(inputs[1]));
      return found ? vote(sought_.level == 0, {}, found->length * found->width)
                   : z::Lifting::useless;
    } catch (const ts::ZeroDivisor& divisor) {
      const Outvoted kind{divisor.level, std::ssize(*divisor.factor)};
      const bool sought = kind.level == sought_.level && kind.length == sought_.length;
      if (sought) std::ranges::copy(*divisor.factor, result.data);
      return vote(sought, kind, kind.length);
    }
  }

  const Problem& problem_;
  Outvoted sought_;
  std::atomic<int> margin_ = 2;
  z::Lifting lifting_;
};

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
  z::PrimeSource primes;
  try {
    for (Attempt attempt(problem, primes);;) {
      const std::optional<Fraction> q = attempt.step();
      if (!q) continue;
      Fraction product = field.product(q->numerator, monic.numerator);
      product.denominator = product.denominator * q->denominator * monic.denominator;
      if (product == dividend) return true;
    }
  } catch (const Remainder&) {
    return false;
  }
}

// Gives up when the vote turns, or after so many candidates, in case a bad prime has spoiled them.
void look_for_factor(const Problem& problem, z::PrimeSource& primes, Outvoted sought,
                     int64_t steps) {
  const NumberField& part = problem.field.at_level(sought.level);
  try {
    for (Attempt attempt(problem, primes, sought); steps-- > 0;) {
      const std::optional<Fraction> factor = attempt.step();
      if (!factor || !divides(*part.below, *factor, part.polynomial.numerator)) continue;
      fail(
          ring::not_a_unit(),
          "a zero divisor had to be inverted: polynomial %d of the tower has a factor of degree %d",
          sought.level, static_cast<int>(sought.length / part.below->size - 1));
    }
  } catch (const Outvoted&) {  // the caller tries again
  }
}

Fraction solve(const Problem& problem, const std::function<bool(const Fraction&)>& certify) {
  z::PrimeSource primes;
  for (int64_t steps = 8;; steps += 8) {
    try {
      for (Attempt attempt(problem, primes);;)
        if (std::optional<Fraction> candidate = attempt.step(); candidate && certify(*candidate))
          return std::move(*candidate);
    } catch (const Outvoted& by) {
      look_for_factor(problem, primes, by, steps);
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
