#include "level2/multivariate/sparse/termwise.h"

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/collector.h"

namespace libpoly::sparse {
namespace {

Collector with_factor(const Polynomial& a, int64_t factor) {
  Collector all(a);
  each_term(a, [&](const uint64_t* term, const Exponents& e) { all.add(term, factor, e); });
  return all;
}

}  // namespace

Polynomial zero_like(const Polynomial& a) { return {a.ring, Ranges(a.nvars())}; }

Polynomial number_like(const Polynomial& a, const void* numbers, int64_t i) {
  const int64_t bytes = a.ring.kind == POLY_RING_ZN  ? 8 * a.ring.stride
                        : a.ring.kind == POLY_RING_Z ? int64_t{sizeof(mpz_t)}
                        : a.ring.kind == POLY_RING_Q ? int64_t{sizeof(mpq_t)}
                                                     : int64_t{8} * a.ring.width();
  return from_arrays(a.ring, static_cast<const std::byte*>(numbers) + i * bytes,
                     Exponents(a.nvars()).data(), 1, a.nvars());
}

// It keeps the layout, so a term is copied as it is, but for the limbs of a long coefficient.
Polynomial selected(const Polynomial& a, const std::function<bool(const Exponents&)>& keep) {
  Polynomial c = zero_like(a);
  c.layout = a.layout;
  c.terms = Terms(a.terms.stride());
  const bool wholes = a.ring.exact() && !a.ring.on_words();
  each_term(a, [&](const uint64_t* term, const Exponents& e) {
    if (!keep(e)) return;
    uint64_t* const to = c.terms.room(1);
    std::copy_n(term, a.terms.stride(), to);
    if (wholes && Whole::is_long(term)) c.terms.store(to, Whole(term));
    c.terms.advance(1);
  });
  c.denominator = a.denominator;
  return c.size() == a.size() ? std::move(c) : reduced(std::move(c));
}

Polynomial copy_of(const Polynomial& a) { return within(a, {}); }

Polynomial constant_term(const Polynomial& a) {
  return selected(a, [](const Exponents& e) { return std::ranges::none_of(e, std::identity()); });
}

Polynomial within(const Polynomial& a, const std::vector<Rule>& rules) {
  std::vector<uint8_t> angle(a.nvars());
  for (const int v : a.ring.angles) angle[v] = 1;
  return selected(a, [&](const Exponents& e) {
    return std::ranges::all_of(rules, [&](const Rule& rule) {
      const int64_t grade =
          rule.grade([&](int v) { return angle[v] != 0 ? std::abs(e[v]) : e[v]; });
      return rule.least <= grade && grade <= rule.most;
    });
  });
}

Truncation without_angles(Truncation truncation, const Ring& ring) {
  std::erase_if(truncation.rules, [&](const Rule& rule) {
    return std::ranges::any_of(ring.angles, [&](int v) { return rule.weights[v] != 0; });
  });
  return truncation;
}

Range grades_of(const Polynomial& a, const Rule& rule) {
  Range range;
  a.terms.each([&](const uint64_t* term) {
    range.include(rule.grade([&](int v) { return a.exponent(term, v); }));
  });
  return range;
}

Polynomial times(const Polynomial& a, int64_t factor) { return with_factor(a, factor).scaled(); }
Polynomial over(const Polynomial& a, int64_t divisor) { return with_factor(a, divisor).divided(); }

// In pairs, so that a term is copied once for each doubling of the number of parts.
Polynomial sum_of(std::vector<Polynomial> parts) {
  for (size_t step = 1; step < parts.size(); step *= 2)
    for (size_t i = 0; i + step < parts.size(); i += 2 * step) {
      check_interrupt();
      Polynomial other = std::move(parts[i + step]);
      if (other.size() > 0)
        parts[i] = parts[i].size() > 0 ? sum(parts[i], other, 1) : std::move(other);
    }
  return std::move(parts[0]);
}

Polynomial reduced(Polynomial a) {
  return mpz_cmp_ui(&a.denominator, 1) == 0 ? std::move(a) : normalised(std::move(a));
}

Polynomial in_ring(Polynomial a, poly_ring kind) {
  if (kind == POLY_RING_Z && mpz_cmp_ui(&a.denominator, 1) != 0)
    fail(POLY_EINEXACT, "the result has a coefficient that is not an integer");
  a.ring.kind = kind;
  return a;
}

}  // namespace libpoly::sparse
