#include "text/expand.h"

#include <map>

#include "level2/multivariate/sparse/mul/mul.h"
#include "level2/z/basic.h"
#include "text/sparse.h"

namespace libpoly::text {
namespace {

using z::Integer;

// A sparse polynomial stores every exponent of every term. With more variables than this, nearly
// all of them would be 0.
constexpr size_t most_packed_variables = 64;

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

// A bound on the bits of the coefficients' sum and of their common denominator, together.
double height(std::span<const Term> terms) {
  double most = 0;
  for (const Term& term : terms) most = std::max(most, z::log2_of(term.numerator));
  return most + std::log2(static_cast<double>(terms.size())) +
         2 * z::log2_of(common_denominator(terms));
}

// The number of monomials of degree up to d in n variables.
double monomials(double d, size_t n) {
  double count = 1;
  for (size_t i = 1; i <= n; ++i) count *= 1 + d / static_cast<double>(i);
  return count;
}

// A product of polynomials that is about to be made, in only the variables that they have.
class Expansion {
 public:
  explicit Expansion(const Quotient& quotient) : quotient_(quotient) {}

  void include(const Terms& factor, double times) {
    std::map<int, sparse::Range> ranges;
    for (const Term& term : factor)
      for (const auto& [variable, exponent] : term.monomial)
        ranges.try_emplace(variable, sparse::Range{0, 0}).first->second.include(exponent);
    for (const auto& [variable, range] : ranges)
      spans_[variable] += times * static_cast<double>(range.span());
  }

  [[nodiscard]] bool packs() const { return spans_.size() <= most_packed_variables; }

  // Given bounds for the exact result, which the degrees and the quotient may lower.
  void check(double terms, double bits) const {
    double box = 1;
    for (const auto& [variable, span] : spans_) box *= span + 1;
    if (packs() && quotient_.truncates())
      box = std::min(box, monomials(static_cast<double>(quotient_.degree), spans_.size()));
    if (packs() && quotient_.has_modulus()) bits = z::log2_of(quotient_.modulus);
    check_expansion(std::min(terms, box), bits);
  }

  [[nodiscard]] sparse::Polynomial packed(const Terms& terms) const {
    std::vector<int64_t> positions(spans_.rbegin()->first + 1, absent);
    for (int position = 0; const auto& [variable, span] : spans_) positions[variable] = position++;
    return to_sparse(terms, positions, static_cast<int>(spans_.size()), ring());
  }

  [[nodiscard]] sparse::Truncation truncation() const {
    if (!quotient_.truncates()) return {};
    const int64_t most = std::min(quotient_.degree, sparse::max_exponent);
    return {{{std::vector<int64_t>(spans_.size(), 1), -sparse::unbounded, most}}, {}};
  }

  [[nodiscard]] Terms unpacked(const sparse::Polynomial& a) const {
    if (a.size() == 0) return {};
    for (const sparse::Range& range : a.ranges())
      check_degree(static_cast<double>(std::max(range.high, -range.low)));
    std::vector<int> variables;
    variables.reserve(spans_.size());
    for (const auto& [variable, span] : spans_) variables.push_back(variable);
    return from_sparse(a, variables);
  }

 private:
  [[nodiscard]] sparse::Ring ring() const {
    if (!quotient_.has_modulus()) return {POLY_RING_Q};
    const Integer& n = quotient_.modulus;
    return {POLY_RING_ZN, n, z::limbs_of(n) == 1 ? Modulus(mpz_get_ui(&n)) : Modulus(),
            z::limbs_of(n)};
  }

  const Quotient& quotient_;
  std::map<int, double> spans_;  // for each variable, its highest exponent less its lowest
};

Terms distributed(const Terms& a, const Terms& b) {
  Terms all;
  Pace pace;
  for (const Term& x : a)
    for (const Term& y : b) {
      pace.spend(64);
      multiply_by(all.emplace_back(x), y);
    }
  normalise(all);
  return all;
}

Terms power_of_term(Terms a, int64_t e, const Quotient& quotient) {
  Term& term = a[0];
  for (Power& factor : term.monomial) {
    check_degree(static_cast<double>(factor.exponent) * static_cast<double>(e));
    factor.exponent *= e;
  }
  if (term.whole() && mpz_cmp_ui(&term.numerator, 1) == 0) return a;
  if (!quotient.has_modulus()) check_expansion(1, height(a) * static_cast<double>(e));
  for (Integer* x : {&term.numerator, &term.denominator})
    if (quotient.has_modulus()) mpz_powm_ui(x, x, e, &quotient.modulus);
    else *x = z::power(*x, e);
  if (z::is_zero(term.numerator)) return {};
  reduce(term);
  return a;
}

// In a term of a^e of degree up to d, all but d of the e factors are the constant term of a.
double power_height(const Terms& a, double e, const Quotient& quotient) {
  const double whole = e * height(a);
  if (!quotient.truncates()) return whole;
  const double constant = a.back().monomial.empty() ? height({&a.back(), 1}) : 0;
  return std::min(whole,
                  e * constant + static_cast<double>(quotient.degree) * (std::log2(e) + height(a)));
}

}  // namespace

Terms product(Terms a, Terms b, const Quotient& quotient) {
  if (a.size() < b.size()) std::swap(a, b);
  if (b.empty()) return b;
  const double pairs = static_cast<double>(a.size()) * static_cast<double>(b.size());
  if (b.size() == 1) {
    const int64_t growth = z::bits_of(b[0].numerator) + z::bits_of(b[0].denominator);
    if (growth > 64)
      check_expansion(pairs, static_cast<double>(growth + z::bits_of(a[0].numerator)));
    if (a.size() > 1024) check_interrupt();
    for (Term& term : a) multiply_by(term, b[0]);
    return a;
  }
  Expansion expansion(quotient);
  expansion.include(a, 1);
  expansion.include(b, 1);
  expansion.check(pairs, height(a) + height(b));
  if (!expansion.packs()) return distributed(a, b);
  return expansion.unpacked(
      sparse::multiply(expansion.packed(a), expansion.packed(b), expansion.truncation()));
}

// A term of the power is a choice of e terms of a, in any order.
Terms power(Terms a, int64_t e, const Quotient& quotient) {
  if (e == 0) return {{{}, Integer(1), {}}};
  if (a.empty() || e == 1) return a;
  if (a.size() == 1) return power_of_term(std::move(a), e, quotient);
  const auto times = static_cast<double>(e);
  Expansion expansion(quotient);
  expansion.include(a, times);
  expansion.check(monomials(times, a.size() - 1),
                  power_height(a, times, expansion.packs() ? quotient : Quotient()));
  if (expansion.packs())
    return expansion.unpacked(sparse::power(expansion.packed(a), e, expansion.truncation()));
  Terms result = a;
  while (--e > 0) result = distributed(result, a);
  return result;
}

void truncate(Terms& terms, int64_t degree) {
  std::erase_if(terms, [&](const Term& term) {
    int64_t total = 0;
    for (const Power& power : term.monomial) total += power.exponent;
    return total > degree;
  });
}

}  // namespace libpoly::text
