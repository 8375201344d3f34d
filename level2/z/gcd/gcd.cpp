#include "level2/z/gcd/gcd.h"

#include "level2/generic/gcd/gcd.h"
#include "level2/generic/gcd/subresultants.h"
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
  for (const Mpz& x : a) addmul(&sum, &x, &x);
  return log2_of(sum) / 2;
}

// Whether remainders give a gcd sooner than a prime does, as they have no time to grow.
template <class Array>
bool is_tiny(Array a, Array b) {
  const auto [shorter, longer] = std::minmax({std::ssize(a), std::ssize(b)});
  if (shorter == 0 || shorter > 6 || longer > 10) return false;
  int64_t bits = 0;
  for (const Array f : {a, b})
    for (const auto& x : f) bits = std::max(bits, bits_of(x));
  return (shorter + longer - 2) * bits <= (shorter <= 3 ? 2000 : 200);
}

// For a shorter degree d, remainders take some d^2 products up to the resultant's size. Primes take
// a set-up, and their way to residues and back grows faster than a product does.
bool suits_remainders(double degree, double resultant_bits) {
  return degree * degree < 120 + resultant_bits / 2500 + 250000 / resultant_bits;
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

// Euclid's algorithm keeps binomials so, and takes a trinomial and its derivative to a line.
bool is_sparse(View a) {
  return few_terms(
             std::ssize(a), [&](int64_t i) { return !is_zero(a[i]); }, 3)
      .has_value();
}

// The remainder of long operands of few terms, if it has few terms too. It cannot be large, as the
// quotient is sparse or short.
std::optional<q::Fraction> sparse_remainder(View a, View b) {
  if (b.size() <= plain_length || a.size() / 64 > b.size() || !is_sparse(b) || !is_sparse(a))
    return std::nullopt;
  const bool is_binomial = Measure(b).nonzero <= 2;
  if (!is_binomial && a.size() > b.size() + 8) return std::nullopt;
  q::Fraction r = q::remainder(a, b);
  return is_sparse(r.numerator) ? std::optional(std::move(r)) : std::nullopt;
}

// If a is r / d modulo b, then res(b, a) is lead(b)^(deg a - deg r) res(b, r) / d^(deg b).
Slim resultant_from(Arena& arena, const q::Fraction& r, View b, View a) {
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

Cofactors::Cofactors(Arena& arena, Slims a, Slims b) : of_a(a), of_b(b) {
  if (is_tiny(a, b)) {
    gcd = gcd_by_remainders(arena, a, b);
    if (gcd.size() == 1 && gcd[0].is(1)) return;
    const Recurrence by_gcd(arena, gcd);
    for (Slims* f : {&of_a, &of_b}) *f = by_gcd.divide(*f, 1).quotient;
    return;
  }
  Gcd parts(arena.view(a), arena.view(b), Gcd::with_proper_cofactors);
  gcd = arena.adopt(std::move(parts.gcd));
  if (gcd.size() == 1 && gcd[0].is(1)) return;
  of_a = arena.adopt(std::move(parts.a_cofactor));
  of_b = arena.adopt(std::move(parts.b_cofactor));
}

Gcd::Gcd(View a, View b, Wanted wanted, poly_algorithm algorithm) {
  if (a.empty() && b.empty()) return;
  if (algorithm == POLY_ALG_AUTO && a.size() > 1 && b.size() > 1 &&
      (by_remainders(a, b, wanted) || by_structure(a, b, wanted) || by_sparse_steps(a, b, wanted) ||
       in_words(a, b, wanted)))
    return;
  const Integer common = content(b, content(a));
  if (a.empty() || b.empty()) accept(primitive(a.empty() ? b : a), common, a, b, wanted);
  else if (a.size() == 1 || b.size() == 1) accept(Integers{Integer(1)}, common, a, b, wanted);
  else if (algorithm == POLY_ALG_AUTO && by_values(common, a, b, wanted)) return;
  else if (takes_primes(a, b, algorithm)) by_primes(common, a, b, wanted);
  else accept(primitive(Subresultants(a, b).last()), common, a, b, wanted);
}

bool Gcd::needs_cofactors(Wanted wanted) const {
  if (wanted != with_proper_cofactors) return wanted == with_cofactors;
  return gcd.size() > 1 || mpz_cmp_ui(gcd.data(), 1) != 0;
}

// Takes content times primitive as the gcd, if it divides both.
bool Gcd::accept(Integers primitive, const Integer& content, View a, View b, Wanted wanted) {
  gcd = std::move(primitive);
  if (mpz_cmp_ui(&content, 1) != 0) scale(gcd.data(), gcd, content);
  if (gcd.size() == 1 && !needs_cofactors(wanted)) return true;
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
  const Cofactors parts(arena, arena.borrow(a), arena.borrow(b));
  gcd = to_integers(parts.gcd);
  if (!needs_cofactors(wanted)) return true;
  a_cofactor = to_integers(parts.of_a);
  b_cofactor = to_integers(parts.of_b);
  return true;
}

bool Gcd::by_structure(View a, View b, Wanted wanted) {
  if (std::max(a.size(), b.size()) <= plain_length) return false;
  const CommonSupport support(a, b);
  if (support.is_plain()) return false;
  const auto [a_valuation, b_valuation, stride] = support;
  const int64_t valuation = std::min(a_valuation, b_valuation);
  Gcd inner(Deflated(a, a_valuation, stride), Deflated(b, b_valuation, stride),
            wanted != alone && valuation > 0 ? with_cofactors : wanted);
  gcd = inflated(std::move(inner.gcd), valuation, stride);
  a_cofactor = inflated(std::move(inner.a_cofactor), a_valuation - valuation, stride);
  b_cofactor = inflated(std::move(inner.b_cofactor), b_valuation - valuation, stride);
  return true;
}

bool Gcd::by_sparse_steps(View a, View b, Wanted wanted) {
  const View longer = a.size() < b.size() ? b : a, shorter = a.size() < b.size() ? a : b;
  const std::optional<q::Fraction> r = sparse_remainder(longer, shorter);
  if (!r) return false;
  const Gcd inner(shorter, r->numerator, alone);
  const Integer common = content(b, content(a));
  if (wanted != alone) return accept(primitive(inner.gcd), common, a, b, wanted);
  gcd = primitive(inner.gcd);
  scale(gcd.data(), gcd, common);
  return true;
}

bool Gcd::in_words(View a, View b, Wanted wanted) {
  const NarrowGcd narrow(a, b);
  if (!narrow.found) return false;
  gcd = narrow.primitive.times(narrow.content);
  if (!needs_cofactors(wanted)) return true;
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
    if (const auto r = na / nb > 16 * nb ? q::remainder(a, b) : sparse_remainder(a, b))
      return resultant_from(arena, *r, b, a).negated_if(na % 2 == 0 && nb % 2 == 0);
    if (suits_remainders(static_cast<double>(nb - 1),
                         static_cast<double>(Measure(a).bits * nb + Measure(b).bits * na)))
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
    add(sum.data(), sum, product_of(v, b), 1);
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

}  // namespace libpoly::z
