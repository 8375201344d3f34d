#include "text/terms.h"

#include <map>

#include "level2/multivariate/sparse/mul/mul.h"
#include "level2/z/basic.h"
#include "text/sparse.h"

namespace libpoly::text {
namespace {

using z::Integer;
using Extents = std::vector<int64_t>;

void check_degree(double degree) {
  if (std::abs(degree) > static_cast<double>(max_degree))
    fail(POLY_ELIMIT, "a degree is over the limit of 2^32");
}

void check_expansion(double terms, double bits_each) {
  if (terms > max_expanded_terms) fail(POLY_ELIMIT, "this expands past the limit of 2^24 terms");
  if (terms * bits_each > max_expanded_bits)
    fail(POLY_ELIMIT, "this expands past the limit of 2^32 bits");
  if (bits_each > max_number_bits)
    fail(POLY_ELIMIT, "this expands past the limit of 2^28 bits in a number");
  require_gmp_room(4 * terms * (bits_each + z::overhead_bits), bits_each);
}

// Where two differ in a variable, one has exponent 0 in the higher.
std::strong_ordering compare(Power x, Power y) {
  if (x.variable == y.variable) return x.exponent <=> y.exponent;
  return x.variable > y.variable ? x.exponent <=> 0 : 0 <=> y.exponent;
}

// Of the variables under the highest `skipped`.
Power highest(const Monomial& monomial, size_t skipped = 0) {
  return skipped < monomial.size() ? monomial.rbegin()[skipped] : Power{-1, 0};
}

bool is_higher(const Monomial& a, const Monomial& b) {
  size_t same = 0;
  while (same < a.size() && highest(a, same) == highest(b, same)) ++same;
  return std::is_gt(compare(highest(a, same), highest(b, same)));
}

// The highest power stands beside each pointer, so that few comparisons follow it.
void sort(Terms& terms) {
  using Entry = std::pair<Power, Term*>;
  std::vector<Entry> order;
  order.reserve(terms.size());
  for (Term& term : terms) order.emplace_back(highest(term.monomial), &term);
  Pace pace;
  std::ranges::sort(order, [&](const Entry& a, const Entry& b) {
    pace.spend(1);
    return a.first != b.first ? std::is_gt(compare(a.first, b.first))
                              : is_higher(a.second->monomial, b.second->monomial);
  });
  Terms sorted;
  sorted.reserve(terms.size());
  for (const Entry& entry : order) sorted.push_back(std::move(*entry.second));
  terms = std::move(sorted);
}

void add_to(Term& sum, const Term& term) {
  if (sum.whole() && term.whole()) return mpz_add(&sum.numerator, &sum.numerator, &term.numerator);
  const Integer own = sum.bottom(), other = term.bottom();
  sum.numerator = sum.numerator * other;
  mpz_addmul(&sum.numerator, &term.numerator, &own);
  sum.denominator = own * other;
  reduce(sum);
}

void multiply_by(Term& term, const Term& factor) {
  z::check_interrupt_if_long(term.numerator, factor.numerator);
  if (mpz_cmp_ui(&factor.numerator, 1) != 0)
    mpz_mul(&term.numerator, &term.numerator, &factor.numerator);
  if (!factor.whole()) term.denominator = term.bottom() * factor.denominator;
  reduce(term);
  for (const Power& power : factor.monomial) {
    auto at = std::ranges::lower_bound(term.monomial, power.variable, {}, &Power::variable);
    if (at == term.monomial.end() || at->variable != power.variable)
      term.monomial.insert(at, power);
    else if (at->exponent == -power.exponent) term.monomial.erase(at);
    else check_degree(static_cast<double>(at->exponent += power.exponent));
  }
}

// The variables that some terms have, and the volume of the box that their exponents span.
struct Box {
  void include(const Terms& terms, double times) {
    std::map<int, sparse::Range> ranges;
    for (const Term& term : terms)
      for (const auto& [variable, exponent] : term.monomial)
        ranges.try_emplace(variable, sparse::Range{0, 0}).first->second.include(exponent);
    for (const auto& [variable, range] : ranges)
      spans[variable] += times * static_cast<double>(range.span());
  }

  [[nodiscard]] double volume() const {
    double product = 1;
    for (const auto& [variable, span] : spans) product *= span + 1;
    return product;
  }

  std::map<int, double> spans;
};

Integer common_denominator(const Terms& terms) {
  Integer common(1);
  for (const Term& term : terms) {
    z::check_interrupt_if_long(common);
    if (!term.whole() && mpz_divisible_p(&common, &term.denominator) == 0)
      mpz_lcm(&common, &common, &term.denominator);
  }
  return common;
}

// A bound on the logarithm of the coefficients' sum, and of their denominator.
double height(const Terms& terms) {
  double most = 0;
  for (const Term& term : terms) most = std::max(most, z::log2_of(term.numerator));
  return most + std::log2(static_cast<double>(terms.size())) +
         2 * z::log2_of(common_denominator(terms));
}

// Term by term where there are few pairs, or so many variables that most exponents would be 0.
Terms long_product(const Terms& a, const Terms& b, const Box& box) {
  Terms all;
  if (a.size() * b.size() <= 16 || box.spans.size() > 64) {
    for (const Term& x : a)
      for (const Term& y : b) multiply_by(all.emplace_back(x), y);
    normalise(all);
    return all;
  }
  std::vector<int> variables;
  Extents positions(box.spans.rbegin()->first + 1, absent);
  for (const auto& [variable, span] : box.spans) {
    positions[variable] = std::ssize(variables);
    variables.push_back(variable);
  }
  const auto image = [&](const Terms& terms) {
    return to_sparse(terms, positions, static_cast<int>(variables.size()), {POLY_RING_Q});
  };
  const sparse::Polynomial c = sparse::multiply(image(a), image(b), {});
  for (const sparse::Range& range : c.ranges())
    check_degree(static_cast<double>(std::max(range.high, -range.low)));
  return from_sparse(c, variables);
}

Terms long_power(const Terms& a, int64_t e, const Box& box) {
  if (e == 1) return a;
  const Terms half = long_power(a, e / 2, box);
  Terms square = long_product(half, half, box);
  return e % 2 == 0 ? square : long_product(square, a, box);
}

}  // namespace

void reduce(Term& term) {
  if (term.whole()) return;
  z::to_lowest_terms(&term.numerator, 1, term.denominator);
  if (mpz_cmp_ui(&term.denominator, 1) == 0) term.denominator = Integer();
}

void normalise(Terms& terms) {
  if (!std::ranges::is_sorted(terms, is_higher, &Term::monomial)) sort(terms);
  for (size_t i = 1, first = 0; i < terms.size(); ++i) {
    if (terms[i].monomial != terms[first].monomial) first = i;
    if (first == i) continue;
    add_to(terms[first], terms[i]);
    terms[i].numerator = Integer();
  }
  std::erase_if(terms, [](const Term& term) { return z::is_zero(term.numerator); });
}

Terms product(Terms a, Terms b) {
  if (a.size() < b.size()) std::swap(a, b);
  if (b.empty()) return b;
  const double pairs = static_cast<double>(a.size()) * static_cast<double>(b.size());
  if (b.size() == 1) {
    const int64_t growth = z::bits_of(b[0].numerator) + z::bits_of(b[0].denominator);
    if (growth > 64)
      check_expansion(pairs, static_cast<double>(growth + z::bits_of(a[0].numerator)));
    for (Term& term : a) multiply_by(term, b[0]);
    return a;
  }
  Box box;
  box.include(a, 1);
  box.include(b, 1);
  check_expansion(std::min(pairs, box.volume()), height(a) + height(b));
  return long_product(a, b, box);
}

// A term of the power is a choice of e terms, and lies in the box of its degrees.
Terms power(Terms a, int64_t e) {
  if (e == 0) return {{{}, Integer(1), {}}};
  if (a.empty() || e == 1) return a;
  const auto times = static_cast<double>(e);
  if (a.size() == 1) {
    Term& term = a[0];
    for (Power& factor : term.monomial) {
      check_degree(static_cast<double>(factor.exponent) * times);
      factor.exponent *= e;
    }
    if (term.whole() && mpz_cmp_ui(&term.numerator, 1) == 0) return a;
    check_expansion(1, height(a) * times);
    term.numerator = z::power(term.numerator, e);
    term.denominator = z::power(term.denominator, e);
    return a;
  }
  Box box;
  box.include(a, times);
  double choices = 1;
  for (int64_t i = 1; i < std::ssize(a); ++i) choices *= 1 + times / static_cast<double>(i);
  check_expansion(std::min(box.volume(), choices), height(a) * times);
  return long_power(a, e, box);
}

Extents dims_of(const Terms& terms, int count) {
  Extents dims(count, terms.empty() ? 0 : 1);
  for (const Term& term : terms)
    for (const auto& [variable, exponent] : term.monomial) {
      if (exponent < 0) fail(POLY_EINVAL, "a dense polynomial cannot have a negative exponent");
      dims[variable] = std::max(dims[variable], exponent + 1);
    }
  return dims;
}

int64_t place_of(const Monomial& monomial, const Extents& strides) {
  int64_t place = 0;
  for (const auto& [variable, exponent] : monomial) place += exponent * strides[variable];
  return place;
}

Integer write_dense(mpz_ptr to, const Terms& terms, const Extents& strides) {
  Integer common = common_denominator(terms), factor;
  double bits = 0;
  for (const Term& term : terms)
    bits += static_cast<double>(z::bits_of(term.numerator) + z::bits_of(common)) + z::overhead_bits;
  require_gmp_room(bits, static_cast<double>(z::bits_of(common)));
  for (const Term& term : terms) {
    z::check_interrupt_if_long(common);
    if (!term.whole()) mpz_divexact(&factor, &common, &term.denominator);
    mpz_mul(to + place_of(term.monomial, strides), &term.numerator,
            term.whole() ? &common : &factor);
  }
  return common;
}

Terms read_dense(z::View a, const Extents& dims, const z::Mpz& denominator) {
  z::require_growth(a, z::bits_of(denominator));
  Terms terms;
  for (int64_t place = std::ssize(a) - 1; place >= 0; --place) {
    if (z::is_zero(a[place])) continue;
    Term& term = terms.emplace_back(
        Term{{},
             Integer(a[place]),
             mpz_cmp_ui(&denominator, 1) == 0 ? Integer() : Integer(denominator)});
    reduce(term);
    for (int64_t rest = place, i = 0; rest > 0; rest /= dims[i++])
      if (rest % dims[i] > 0) term.monomial.push_back({static_cast<int>(i), rest % dims[i]});
  }
  return terms;
}

}  // namespace libpoly::text
