// If the leading coefficients so far are units modulo a prime p, the quotient by those polynomials
// is a free module over the fractions with no p in their denominators. A unit modulo p has a norm
// that is not 0 there, and so is a unit over Q. Only where the prime fails, as it must for a zero
// divisor, are resultants taken over the integers.
#include "level3/solve/regularity.h"

#include "level2/generic/factor_found.h"
#include "level2/multimodular/primes.h"
#include "level2/multivariate/dense/elimination.h"
#include "level2/z/gcd/gcd.h"
#include "level3/tower/tower.h"

namespace libpoly::chain {
namespace {

using dense::Polynomial;
using dense::View;

// A chain modulo a prime, made monic. Its levels are built as they are needed.
class Image {
 public:
  explicit Image(std::span<const Polynomial> polynomials) : polynomials_(polynomials) {}

  // False shows nothing.
  bool shows_unit(const View& a) {
    if (!tower_) tower_ = std::make_shared<const ts::Tower>(multimodular::PrimeSource().next());
    while (tower_->level < a.level())
      if (!extend(polynomials_[tower_->level])) return false;
    const ts::Tower& tower = *tower_->levels()[a.level() - 1];
    const ring::Buffer element(tower, 2);
    reduce(element[0], a, tower);
    return invert(element[1], element[0], tower);
  }

 private:
  // The words of a product in the tower before it is reduced, at most.
  static constexpr int64_t most_expanded = 1 << 18;

  static void reduce(uint64_t* to, const View& a, const ts::Tower& tower) {
    dense::Extents box(a.box().begin(), a.box().end());
    box.resize(tower.level, 1);
    std::vector<uint64_t> words(dense::volume(box));
    for (size_t i = 0; i < a.terms().size(); ++i)
      words[i] = mpz_fdiv_ui(&a.terms()[i], tower.modulus().n);
    tower.normal_form(to, words.data(), box.data());
  }

  static bool invert(uint64_t* inverse, const uint64_t* x, const ts::Tower& tower) {
    if (std::all_of(x, x + tower.width, [](uint64_t word) { return word == 0; })) return false;
    try {
      tower.invert(inverse, x);
    } catch (const ts::ZeroDivisor&) {
      return false;
    }
    return true;
  }

  bool extend(const Polynomial& f) {
    if (2 * f.degree() - 1 > most_expanded / expanded_) return false;
    const ring::Buffer monic(*tower_, f.degree() + 1), inverse(*tower_, 1);
    for (int64_t i = 0; i <= f.degree(); ++i) reduce(monic[i], f.coefficient(i), *tower_);
    if (!invert(inverse.data, monic.lead(), *tower_)) return false;
    tower_->scale(monic.data, monic.data, monic.length, inverse.data);
    tower_ = std::make_shared<const ts::Tower>(tower_, monic, ts::Tower::brief);
    expanded_ *= 2 * f.degree() - 1;
    return true;
  }

  std::span<const Polynomial> polynomials_;
  ts::TowerPointer tower_;
  int64_t expanded_ = 1;
};

// By an estimate of its size, from the bits of its coefficients and its degrees in the lower
// variables. That grows with the number of complex solutions.
bool is_resultant_short(const View& a, const View& b) {
  constexpr double most_bits = 1 << 21;
  const auto combined = [&](int64_t of_a, int64_t of_b) {
    return static_cast<double>(of_a * b.degree() + of_b * a.degree());
  };
  double bits = combined(z::Measure(a.terms()).bits, z::Measure(b.terms()).bits) + 64;
  for (int v = 0; v < a.level() - 1; ++v) bits *= combined(a.box()[v] - 1, b.box()[v] - 1) + 1;
  return bits <= most_bits;
}

// A zero divisor has an iterated resultant of 0. The last step is a gcd, which is modular itself.
bool is_shown_zero_divisor(const View& a, std::span<const Polynomial> polynomials, Image& image) {
  Polynomial rest(a);
  while (rest.level() > 1) {
    const Polynomial& below = polynomials[rest.level() - 1];
    if (!is_resultant_short(rest, below) || image.shows_unit(rest)) return false;
    rest = regular_subresultants(below, rest).back();
    if (rest.level() == below.level()) return true;
  }
  return rest.level() == 1 &&
         z::Gcd(polynomials[0].terms(), rest.terms(), z::Gcd::alone).gcd.size() > 1;
}

}  // namespace

void report_zero_divisor(int level) {
  fail(ring::not_a_unit(), "the leading coefficient of polynomial %d is a zero divisor", level);
}

void check_regular(std::span<const Polynomial> polynomials) {
  Image image(polynomials);
  for (int level = 1; level <= std::ssize(polynomials); ++level) {
    if (polynomials[level - 1].level() != level)
      fail(POLY_EINVAL, "polynomial %d lacks variable %d, so the system is not triangular", level,
           level);
    if (is_shown_zero_divisor(polynomials[level - 1].lead(), polynomials, image))
      report_zero_divisor(level);
  }
}

}  // namespace libpoly::chain
