#include "text/terms.h"

#include <algorithm>

#include "level2/z/basic.h"
#include "runtime/error.h"

namespace libpoly::text {
namespace {

using z::Integer;
using Extents = std::vector<int64_t>;

// If the variables differ, the monomial with the lower one has exponent 0 in the higher.
std::strong_ordering compare(Power x, Power y) {
  if (x.variable == y.variable) return x.exponent <=> y.exponent;
  return x.variable > y.variable ? x.exponent <=> 0 : 0 <=> y.exponent;
}

// The power of the highest variable, after skipping so many; or a power that is under all others.
Power highest(const Monomial& monomial, size_t skipped = 0) {
  return skipped < monomial.size() ? monomial.rbegin()[skipped] : Power{-1, 0};
}

bool is_higher(const Monomial& a, const Monomial& b) {
  size_t same = 0;
  while (same < a.size() && highest(a, same) == highest(b, same)) ++same;
  return std::is_gt(compare(highest(a, same), highest(b, same)));
}

// Sorts pointers, each with a copy of its term's highest power, which decides most comparisons
// without a cache miss.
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

Integer common_denominator(std::span<const Term> terms) {
  Integer common(1);
  for (const Term& term : terms) {
    z::check_interrupt_if_long(common);
    if (!term.whole() && mpz_divisible_p(&common, &term.denominator) == 0)
      mpz_lcm(&common, &common, &term.denominator);
  }
  return common;
}

void negate(Terms& terms) {
  for (Term& term : terms) mpz_neg(&term.numerator, &term.numerator);
}

void append(Terms& sum, Terms more) {
  if (more.size() > sum.size()) std::swap(sum, more);
  std::ranges::move(more, std::back_inserter(sum));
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
