// Makes a polynomial from the coefficients of another, under new exponents and in any order.
#pragma once

#include "level2/multivariate/sparse/poisson/waves.h"
#include "runtime/interrupt.h"

namespace libpoly::sparse {

// Calls visit(term, exponents), which may change the exponents that it is lent.
template <class Visit>
void each_term(const Polynomial& a, Visit visit) {
  Exponents e;
  Pace pace;
  a.terms.each([&](const uint64_t* term) {
    pace.spend(16);
    e.resize(a.nvars());
    for (int v = 0; v < a.nvars(); ++v) e[v] = a.exponent(term, v);
    visit(term, e);
  });
}

class Collector {
 public:
  explicit Collector(const Polynomial& source) : Collector(source, source.ring, source.nvars()) {}

  // The ring has the numbers of the source's, but perhaps other angles.
  Collector(const Polynomial& source, const Ring& ring, int nvars)
      : source_(source), ring_(ring), ranges_(nvars) {}

  // The coefficient of a term of the source, with a factor up to 2^62 in size.
  void add(const uint64_t* term, int64_t factor, const Exponents& e);

  // The same, with the sine or the cosine of any multipliers.
  void add_wave(const uint64_t* term, int64_t factor, Exponents e, bool sine);

  // The sum of the terms, each times its factor, or divided by it.
  [[nodiscard]] Polynomial scaled() const;
  [[nodiscard]] Polynomial divided() const;

 private:
  template <class Values, class Coefficient>
  Polynomial summed(const Values& values, Coefficient coefficient_of) const;

  [[nodiscard]] Polynomial divided_as_fractions() const;

  const Polynomial& source_;
  const Ring& ring_;
  Ranges ranges_;
  std::vector<const uint64_t*> terms_;
  std::vector<int64_t> factors_, exponents_;
};

}  // namespace libpoly::sparse
