// Inverses in a tower that may not be a field, and the splitting that zero divisors bring about.
#include "level2/generic/factor_found.h"
#include "level2/generic/gcd/gcd.h"
#include "level3/tower/tower.h"

namespace libpoly::ts {
namespace {

// From a part to the whole, by padding each variable with zeros.
void pad(uint64_t* to, const Tower& whole, const uint64_t* from, const Tower& part) {
  if (part.width == whole.width) return void(std::copy_n(from, whole.width, to));
  std::fill_n(to, whole.width, 0);
  for (int64_t i = 0; i < part.degree; ++i)
    pad(to + i * whole.below->width, *whole.below, from + i * part.below->width, *part.below);
}

// If u and v invert x on the two parts, (1 - x u)(1 - x v) is 0, so u + v - x u v inverts it. The
// parts need not be coprime, so this holds where there are nilpotents too.
void invert_by_parts(const Tower& tower, uint64_t* c, const uint64_t* x, const ZeroDivisor& found) {
  ring::Room room(tower, 3);
  const Poly inverses = room.next(2), product = room.next(1);
  const std::array<TowerPointer, 2> parts = split(tower, found);
  for (int i = 0; i < 2; ++i) {
    std::vector<uint64_t> image =
        project(*parts[i], tower, {const_cast<uint64_t*>(x), 1, tower.width});
    if (Poly{image.data(), 1, parts[i]->width}.trimmed().empty()) throw ZeroDivisor(found);
    try {
      parts[i]->invert(image.data(), image.data());
    } catch (const ZeroDivisor&) {
      throw ZeroDivisor(found);
    }
    pad(inverses[i], tower, image.data(), *parts[i]);
  }
  tower.mul(product.data, inverses[0], inverses[1], 1);
  tower.mul(product.data, product.data, x, 1);
  tower.add(c, inverses[0], inverses[1], 1);
  tower.sub(c, c, product.data, 1);
}

TowerPointer rebuilt(const Tower& tower, int level, Poly replacement) {
  if (tower.level == level)
    return std::make_shared<const Tower>(tower.below, replacement, Tower::brief);
  TowerPointer below = rebuilt(*tower.below, level, replacement);
  std::vector<uint64_t> words = project(*below, *tower.below, tower.polynomial());
  const Poly monic{words.data(), tower.degree + 1, below->width};
  return std::make_shared<const Tower>(std::move(below), monic, Tower::brief);
}

}  // namespace

ZeroDivisor::ZeroDivisor(int its_level, Poly its_factor)
    : level(its_level),
      factor(std::make_shared<const std::vector<uint64_t>>(its_factor.data,
                                                           its_factor[its_factor.length])) {
  status = ring::not_a_unit();
  std::snprintf(
      message.data(), message.size(),
      "a zero divisor had to be inverted: polynomial %d of the set has a factor of degree %d",
      level, static_cast<int>(its_factor.degree()));
}

void Tower::invert(uint64_t* c, const uint64_t* x) const {
  if (width == 1) return field().invert(c, x);
  const Poly a = Poly{const_cast<uint64_t*>(x), degree, below->width}.trimmed();
  if (a.length == 1) {
    below->invert(c, x);
    return Poly{c, degree, a.width}.from(1).clear();
  }
  ring::Room room(*below, 3 * (degree + 1));
  Poly g = room.next(degree + 1), s = room.next(degree + 1), t = room.next(degree + 1);
  try {
    ring::extended_gcd(below->as_ring(), g, s, t, polynomial(), a);
  } catch (const ZeroDivisor& found) {
    return invert_by_parts(*this, c, x, found);
  }
  if (g.length > 1) throw ZeroDivisor(level, g);
  Poly{c, degree, a.width}.assign(t);
}

std::array<TowerPointer, 2> split(const Tower& tower, const ZeroDivisor& found) {
  const Tower& part = *tower.levels()[found.level - 1];
  const int64_t step = part.below->width;
  const Poly factor{const_cast<uint64_t*>(found.factor->data()), std::ssize(*found.factor) / step,
                    step};
  ring::Room room(*part.below, 2 * (part.degree + 1));
  const Poly dividend = room.next(part.degree + 1).take(part.polynomial()),
             cofactor = room.next(dividend.length - factor.degree());
  ring::divide(part.below->as_ring(), cofactor, dividend, factor, POLY_ALG_AUTO, false);
  return {rebuilt(tower, found.level, factor), rebuilt(tower, found.level, cofactor)};
}

std::vector<uint64_t> project(const Tower& part, const Tower& whole, Poly elements) {
  const std::vector<int64_t> dims = whole.degrees();
  std::vector<uint64_t> words(elements.length * part.width);
  for (int64_t i = 0; i < elements.length; ++i)
    part.normal_form(&words[i * part.width], elements[i], dims.data());
  return words;
}

}  // namespace libpoly::ts
