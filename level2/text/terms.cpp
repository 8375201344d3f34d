#include "level2/text/terms.h"

#include <numeric>

#include "level1/entry_nd.h"
#include "level2/z/basic.h"

namespace libpoly::text {
namespace {

using z::Integer;
using Extents = std::vector<int64_t>;

void check_degree(double degree) {
  if (degree > static_cast<double>(max_degree))
    fail(POLY_ELIMIT, "a degree is over the limit of 2^32");
}

void check_expansion(double terms, double bits_each) {
  if (terms > max_expanded_terms) fail(POLY_ELIMIT, "this expands past the limit of 2^24 terms");
  if (terms * bits_each > max_expanded_bits)
    fail(POLY_ELIMIT, "this expands past the limit of 2^32 bits");
  require_gmp_room(4 * terms * (bits_each + z::overhead_bits), bits_each);
}

bool is_higher(const Monomial& a, const Monomial& b) {
  return std::lexicographical_compare(b.rbegin(), b.rend(), a.rbegin(), a.rend());
}

// The highest power stands beside each pointer, so that few comparisons follow it.
void sort(Terms& terms) {
  using Entry = std::pair<Power, Term*>;
  std::vector<Entry> order;
  order.reserve(terms.size());
  for (Term& term : terms)
    order.emplace_back(term.monomial.empty() ? Power{-1, 0} : term.monomial.back(), &term);
  std::ranges::sort(order, [](const Entry& a, const Entry& b) {
    return a.first != b.first ? a.first > b.first
                              : is_higher(a.second->monomial, b.second->monomial);
  });
  Terms sorted;
  sorted.reserve(terms.size());
  for (const Entry& entry : order) sorted.push_back(std::move(*entry.second));
  terms = std::move(sorted);
}

Integer denominator_of(const Term& term) { return term.whole() ? Integer(1) : term.denominator; }

void add_to(Term& sum, const Term& term) {
  if (sum.whole() && term.whole()) return mpz_add(&sum.numerator, &sum.numerator, &term.numerator);
  const Integer own = denominator_of(sum), other = denominator_of(term);
  sum.numerator = sum.numerator * other;
  mpz_addmul(&sum.numerator, &term.numerator, &own);
  sum.denominator = own * other;
  reduce(sum);
}

void multiply_by(Term& term, const Term& factor) {
  if (mpz_cmp_ui(&factor.numerator, 1) != 0)
    mpz_mul(&term.numerator, &term.numerator, &factor.numerator);
  if (!factor.whole()) term.denominator = denominator_of(term) * factor.denominator;
  reduce(term);
  for (const Power& power : factor.monomial) {
    auto at = std::ranges::lower_bound(term.monomial, power.variable, {}, &Power::variable);
    if (at == term.monomial.end() || at->variable != power.variable)
      term.monomial.insert(at, power);
    else check_degree(static_cast<double>(at->exponent += power.exponent));
  }
}

int variable_count(const Terms& terms) {
  return terms.empty() || terms[0].monomial.empty() ? 0 : terms[0].monomial.back().variable + 1;
}

Extents strides_of(const Extents& dims) {
  Extents strides(dims.size());
  std::exclusive_scan(dims.begin(), dims.end(), strides.begin(), int64_t{1}, std::multiplies());
  return strides;
}

double volume(const Extents& dims) {
  return std::accumulate(dims.begin(), dims.end(), 1.0, std::multiplies<double>());
}

Integer common_denominator(const Terms& terms) {
  Integer common(1);
  for (const Term& term : terms)
    if (!term.whole() && mpz_divisible_p(&common, &term.denominator) == 0)
      mpz_lcm(&common, &common, &term.denominator);
  return common;
}

// A bound on the logarithm of the coefficients' sum, and of their denominator.
double height(const Terms& terms) {
  double most = 0;
  for (const Term& term : terms) most = std::max(most, z::log2_of(term.numerator));
  return most + std::log2(static_cast<double>(terms.size())) +
         2 * z::log2_of(common_denominator(terms));
}

struct Dense {
  Dense(const Terms& terms, const Extents& dims)
      : numerator(static_cast<size_t>(volume(dims))),
        denominator(write_dense(numerator.data(), terms, strides_of(dims))) {}

  z::Integers numerator;
  Integer denominator;
};

Terms dense_product(const Terms& a, const Extents& adims, const Terms& b, const Extents& bdims,
                    const Extents& dims) {
  const auto count = static_cast<int64_t>(dims.size());
  const Dense x(a, adims), y(b, bdims);
  z::Integers c(static_cast<size_t>(volume(dims)));
  z::multiply_nd(c.data(), x.numerator, y.numerator,
                 product_shape({"a", adims.data(), count}, {"b", bdims.data(), count}));
  return read_dense(c, dims, x.denominator * y.denominator);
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
  const int count = std::max(variable_count(a), variable_count(b));
  const Extents adims = dims_of(a, count), bdims = dims_of(b, count);
  Extents dims(count);
  for (int i = 0; i < count; ++i) dims[i] = adims[i] + bdims[i] - 1;
  check_expansion(std::min(pairs, volume(dims)), height(a) + height(b));
  if (volume(dims) <= pairs) return dense_product(a, adims, b, bdims, dims);
  Terms all;
  for (const Term& x : a)
    for (const Term& y : b) multiply_by(all.emplace_back(x), y);
  normalise(all);
  return all;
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
  double box = 1, choices = 1;
  for (const int64_t extent : dims_of(a, variable_count(a)))
    box *= static_cast<double>(extent - 1) * times + 1;
  for (int64_t i = 1; i < std::ssize(a) && choices < box; ++i)
    choices *= 1 + times / static_cast<double>(i);
  check_expansion(std::min(box, choices), height(a) * times);
  const Terms half = power(a, e / 2);
  Terms square = product(half, half);
  return e % 2 == 0 ? square : product(std::move(square), std::move(a));
}

Extents dims_of(const Terms& terms, int count) {
  Extents dims(count, terms.empty() ? 0 : 1);
  for (const Term& term : terms)
    for (const auto& [variable, exponent] : term.monomial)
      dims[variable] = std::max(dims[variable], exponent + 1);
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
