#include "level2/z/gcd/gcd.h"

#include "level2/generic/gcd.h"
#include "level2/generic/subresultants.h"
#include "level2/multimodular/driver.h"
#include "level2/q/normal_form.h"
#include "level2/z/basic.h"
#include "level2/z/divide/divide.h"
#include "level2/z/domain.h"
#include "level2/z/gcd/narrow.h"
#include "level2/z/gcd/remainders.h"
#include "level2/z/mul/mul.h"
#include "level2/z/packing.h"
#include "level2/z/structure.h"

namespace libpoly::z {
namespace {

using multimodular::Image;
using multimodular::Inputs;
using Subresultants = ring::Subresultants<Domain>;

Integers primitive(View a) {
  Integers part(a.size());
  primitive_part(part.data(), a);
  return part;
}

// The remainders' first step makes coefficients as many times longer as the lengths differ.
bool takes_primes(View a, View b, poly_algorithm algorithm) {
  if (algorithm != POLY_ALG_AUTO) return algorithm == POLY_ALG_CRT;
  return std::max(std::ssize(a), std::ssize(b)) >= tuned(Threshold::modular_gcd_from);
}

double gcd_image_cost(View a, View b) {
  return static_cast<double>(a.size() + b.size()) *
         static_cast<double>(tuned(Threshold::call_cost));
}

bool loses_degree(Inputs inputs) { return *inputs[0].lead() == 0 || *inputs[1].lead() == 0; }

// The third input is a multiple of the gcd's leading coefficient, which the image is given.
std::optional<Image> gcd_image(const ring::Ring& ring, Inputs inputs, ring::Poly g) {
  if (loses_degree(inputs)) return std::nullopt;
  ring::gcd(ring, g, inputs[0], inputs[1]);
  ring.scale(g.data, g.data, g.length, inputs[2].data);
  return Image{g.length, g.degree()};
}

// Rank 1 is for the value 0.
std::optional<Image> resultant_image(const ring::Ring& ring, Inputs inputs, ring::Poly value) {
  if (loses_degree(inputs)) return std::nullopt;
  ring::resultant(ring, value.data, inputs[0], inputs[1]);
  return Image{1, *value.data == 0 ? 1 : 0};
}

// s, t and the resultant, one after another.
std::optional<Image> bezout_image(const ring::Ring& ring, Inputs inputs, ring::Poly all) {
  if (loses_degree(inputs)) return std::nullopt;
  const ring::Poly a = inputs[0], b = inputs[1];
  ring::Room room(ring, 2 * (a.length + b.length));
  ring::Poly g = room.next(a.length + b.length), s = room.next(b.length), t = room.next(a.length);
  ring::extended_gcd(ring, g, s, t, a, b, POLY_ALG_AUTO, all.lead());
  if (g.length > 1) return std::nullopt;
  all.first(b.degree()).assign(s);
  all.from(b.degree()).first(a.degree()).assign(t);
  ring.scale(all.data, all.data, all.length - 1, all.lead());
  return Image{all.length};
}

double log2_norm(View a) {
  Integer sum;
  for (const Mpz& x : a) mpz_addmul(&sum, &x, &x);
  return log2_of(sum) / 2;
}

// Whether remainders give a gcd sooner than a prime does, as they have no time to grow.
bool is_tiny(View a, View b) {
  const auto [shorter, longer] = std::minmax({a.size(), b.size()});
  if (shorter == 0 || shorter > 6 || longer > 10) return false;
  const auto bits = static_cast<size_t>(std::max(Measure(a).bits, Measure(b).bits));
  return (shorter + longer - 2) * bits <= (shorter <= 3 ? 1000 : 200);
}

// The remainders' coefficients grow to the resultant's size, and some d^2 products of them are
// needed for a shorter degree d. Primes take about as many steps, each on a word of that size, but
// the way to residues and back grows faster than a product does.
bool suits_remainders(View a, View b, double resultant_bits) {
  const auto degree = static_cast<double>(std::min(a.size(), b.size()) - 1);
  return degree <= 8 || degree * degree * resultant_bits < 1e5;
}

// With res(x, b) = b(0), and res(A(x^k), B(x^k)) = res(A, B)^k.
Slim structured_resultant(Arena& arena, View a, View b, const CommonSupport& support) {
  const Slim of_x =
      arena.product(arena.power(Slim(b[0]), support.a_valuation),
                    arena.power(Slim(a[0]).negated_if(a.size() % 2 == 0), support.b_valuation));
  if (is_zero(of_x)) return 0;
  const Slim inner = arena.own(resultant(arena, Deflated(a, support.a_valuation, support.stride),
                                         Deflated(b, support.b_valuation, support.stride)));
  return arena.product(of_x, arena.power(inner, support.stride));
}

// If a is r / d modulo b, then res(b, a) is lead(b)^(deg a - deg r) res(b, r) / d^(deg b).
Slim lopsided_resultant(Arena& arena, View b, View a) {
  const q::Fraction r = q::remainder(a, b);
  const Slim top =
      arena.product(arena.power(Slim(b.back()), std::ssize(a) - std::ssize(r.numerator)),
                    resultant(arena, b, r.numerator));
  return arena.own(arena.quotient(top, arena.power(Slim(r.denominator), std::ssize(b) - 1)));
}

// Only Hadamard's bound certifies it, unless a common factor shows that it is 0.
Integer resultant_by_primes(View a, View b, double bits) {
  const auto is_zero = [&](int64_t rank) {
    return rank == 1 && Gcd(a, b, Gcd::alone).gcd.size() > 1;
  };
  const std::optional<FlatIntegers> value =
      multimodular::bounded_integers({.inputs = {a, b},
                                      .room = 1,
                                      .cost = gcd_image_cost(a, b),
                                      .image = resultant_image,
                                      .settled_by = is_zero},
                                     bits);
  return value ? Integer(View(*value)[0]) : Integer();
}

}  // namespace

Slims gcd(Arena& arena, View a, View b, poly_algorithm algorithm) {
  if (algorithm == POLY_ALG_AUTO && is_tiny(a, b))
    return gcd_by_remainders(arena, arena.borrow(a), arena.borrow(b));
  return arena.adopt(Gcd(a, b, Gcd::alone, algorithm).gcd);
}

Gcd::Gcd(View a, View b, Wanted wanted, poly_algorithm algorithm) {
  if (a.empty() && b.empty()) return;
  if (algorithm == POLY_ALG_AUTO && a.size() > 1 && b.size() > 1 &&
      (by_remainders(a, b, wanted) || by_structure(a, b, wanted) || in_words(a, b, wanted)))
    return;
  const Integer common = content(b, content(a));
  if (a.empty() || b.empty()) accept(primitive(a.empty() ? b : a), common, a, b, wanted);
  else if (a.size() == 1 || b.size() == 1) accept(Integers{Integer(1)}, common, a, b, wanted);
  else if (algorithm == POLY_ALG_AUTO && by_values(common, a, b, wanted)) return;
  else if (takes_primes(a, b, algorithm)) by_primes(common, a, b, wanted);
  else accept(primitive(Subresultants(a, b).last()), common, a, b, wanted);
}

// Takes content times primitive as the gcd, if it divides both.
bool Gcd::accept(Integers primitive, const Integer& content, View a, View b, Wanted wanted) {
  gcd = std::move(primitive);
  if (mpz_cmp_ui(&content, 1) != 0) scale(gcd.data(), gcd, content);
  if (gcd.size() == 1 && wanted == alone) return true;
  const std::optional<Quotient> u = exact_quotient(a, gcd),
                                v = u ? exact_quotient(b, gcd) : std::nullopt;
  if (!v) return false;
  if (wanted == alone) return true;
  a_cofactor = Integers(View(*u));
  b_cofactor = Integers(View(*v));
  return true;
}

bool Gcd::by_remainders(View a, View b, Wanted wanted) {
  if (!is_tiny(a, b)) return false;
  Arena arena;
  const Slims x = arena.borrow(a), y = arena.borrow(b), common = gcd_by_remainders(arena, x, y);
  gcd = to_integers(common);
  if (wanted == alone) return true;
  const Recurrence by_gcd(arena, common);
  a_cofactor = to_integers(by_gcd.divide(x, 1).quotient);
  b_cofactor = to_integers(by_gcd.divide(y, 1).quotient);
  return true;
}

bool Gcd::by_structure(View a, View b, Wanted wanted) {
  if (std::max(a.size(), b.size()) <= plain_length) return false;
  const CommonSupport support(a, b);
  if (support.is_plain()) return false;
  const auto [a_valuation, b_valuation, stride] = support;
  const int64_t valuation = std::min(a_valuation, b_valuation);
  Gcd inner(Deflated(a, a_valuation, stride), Deflated(b, b_valuation, stride), wanted);
  gcd = inflated(std::move(inner.gcd), valuation, stride);
  a_cofactor = inflated(std::move(inner.a_cofactor), a_valuation - valuation, stride);
  b_cofactor = inflated(std::move(inner.b_cofactor), b_valuation - valuation, stride);
  return true;
}

bool Gcd::in_words(View a, View b, Wanted wanted) {
  const NarrowGcd narrow(a, b);
  if (!narrow.found) return false;
  gcd = narrow.primitive.times(narrow.content);
  if (wanted == alone) return true;
  a_cofactor = narrow.a_cofactor.times(1);
  b_cofactor = narrow.b_cofactor.times(1);
  return true;
}

// The heuristic of Char, Geddes and Gonnet: read the gcd of the values at x = 2^slot as a
// polynomial g. If its primitive part divides both, the rest h of their gcd has an h(x) that
// divides the content of g, which is at most x / 2. The roots of h are under x / 4, so h is
// constant.
bool Gcd::by_values(const Integer& content, View a, View b, Wanted wanted) {
  const int64_t length = std::max(std::ssize(a), std::ssize(b)),
                most_bits = 64 * tuned(Threshold::heuristic_gcd_limbs);
  if (24 * length > most_bits) return false;
  const int64_t slot = (std::max(Measure(a).bits, Measure(b).bits) + 6) | 1;
  if (length * slot > most_bits) return false;
  Integer value = packed(a, slot);
  const Integer other = packed(b, slot);
  mpz_gcd(&value, &value, &other);
  const FlatIntegers g(bits_of(value) / slot + 1, slot);
  for (int64_t i = 0; i < std::ssize(View(g)); ++i)
    g.make(i, [&](uint64_t* limbs) { return unpacked(limbs, value, slot, i); });
  return accept(primitive(without_leading_zeros(g)), content, a, b, wanted);
}

// Modulo a prime that keeps both degrees, the gcd has at least the true degree. So a common divisor
// of the degree of an image is the gcd.
void Gcd::by_primes(const Integer& content, View a, View b, Wanted wanted) {
  Integer lead;
  mpz_gcd(&lead, &a.back(), &b.back());
  mpz_divexact(&lead, &lead, &content);
  const View shorter = a.size() < b.size() ? a : b;
  const auto divides_both = [&](View g) { return accept(primitive(g), content, a, b, wanted); };
  const auto is_trivial = [&](int64_t degree) {
    if (degree == 0) return accept(Integers{Integer(1)}, content, a, b, wanted);
    return degree + 1 == std::ssize(shorter) && divides_both(shorter);
  };
  multimodular::certified_integers({.inputs = {a, b, View(static_cast<const Mpz*>(&lead), 1)},
                                    .room = std::max(std::ssize(a), std::ssize(b)),
                                    .cost = gcd_image_cost(a, b),
                                    .image = gcd_image,
                                    .likely_bits = log2_of(lead) + 8,
                                    .settled_by = is_trivial},
                                   divides_both);
}

Slim resultant(Arena& arena, View a, View b, poly_algorithm algorithm) {
  if (a.empty() || b.empty()) return 0;
  const int64_t na = std::ssize(a), nb = std::ssize(b);
  if (na < nb) return resultant(arena, b, a, algorithm).negated_if(na % 2 == 0 && nb % 2 == 0);
  if (nb == 1) return arena.power(Slim(b[0]), na - 1);
  if (algorithm == POLY_ALG_AUTO) {
    if (a.size() > plain_length)
      if (const CommonSupport support(a, b); !support.is_plain())
        return structured_resultant(arena, a, b, support);
    if (na / nb > 16 * nb)
      return lopsided_resultant(arena, b, a).negated_if(na % 2 == 0 && nb % 2 == 0);
    if (suits_remainders(a, b, static_cast<double>(Measure(a).bits * nb + Measure(b).bits * na)))
      return resultant_by_remainders(arena, arena.borrow(a), arena.borrow(b));
  }
  const double bits =
      log2_norm(a) * static_cast<double>(nb - 1) + log2_norm(b) * static_cast<double>(na - 1) + 1;
  require_gmp_room(bits, bits);
  return arena.adopt(algorithm == POLY_ALG_EUCLID ? Subresultants(a, b).resultant()
                                                  : resultant_by_primes(a, b, bits));
}

// Any solution with a right side that is not 0 will do, so the identity itself certifies.
Bezout::Bezout(View a, View b) {
  const auto solves = [&](View all) {
    const View u = all.first(b.size() - 1), v = all.subspan(b.size() - 1, a.size() - 1);
    Integers sum = product_of(u, a);
    combine(sum.data(), Integer(1), sum, Integer(1), product_of(v, b));
    sum.trim();
    if (sum.size() != 1) return false;
    s = Integers(without_leading_zeros(u));
    t = Integers(without_leading_zeros(v));
    constant = std::move(sum[0]);
    return true;
  };
  multimodular::certified_integers(
      {{a, b}, std::ssize(a) + std::ssize(b) - 1, 2 * gcd_image_cost(a, b), bezout_image}, solves);
}

SquareFree::SquareFree(View a) {
  if (a.empty()) return;
  const Support support = a.size() > plain_length ? support_of(a) : Support{0, 1};
  if (support.valuation > 0 || support.stride > 1)
    by_structure(a, support.valuation, std::max<int64_t>(support.stride, 1));
  else by_yun(a);
}

// If f is square-free and f(0) is not 0, then f(x^k) is square-free too.
void SquareFree::by_structure(View a, int64_t valuation, int64_t stride) {
  by_yun(Deflated(a, valuation, stride));
  auto place = std::ranges::lower_bound(factors, valuation, {}, &Factor::multiplicity);
  if (valuation > 0 && (place == factors.end() || place->multiplicity != valuation))
    factors.insert(place, {Integers{Integer(1)}, valuation});
  for (auto& [poly, multiplicity] : factors)
    poly = inflated(std::move(poly), multiplicity == valuation ? 1 : 0, stride);
}

void SquareFree::by_yun(View a) {
  Integers rest = primitive(a), slope(a.size() - 1);
  mpz_divexact(&content, &a.back(), &rest.back());
  derivative(slope.data(), rest);
  for (int64_t multiplicity = 0; rest.size() > 1; ++multiplicity) {
    Gcd parts(rest, slope);
    if (multiplicity > 0 && parts.gcd.size() > 1)
      factors.push_back({std::move(parts.gcd), multiplicity});
    rest = std::move(parts.a_cofactor);
    slope.resize(rest.size() - 1);
    derivative(slope.data(), rest);
    combine(slope.data(), AsMpz(1), parts.b_cofactor, AsMpz(-1), slope);
    slope.trim();
  }
}

}  // namespace libpoly::z
