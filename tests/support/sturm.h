// Real roots by Sturm's theorem, as an independent answer.
#pragma once

#include <utility>

#include "tests/support/integers.h"

namespace reference {

inline Fractions derivative(const Fractions& a) {
  Fractions d;
  for (size_t i = 1; i < a.size(); ++i) d.emplace_back(a[i] * i);
  return d;
}

class Sturm {
 public:
  // Of a polynomial with no leading zero.
  explicit Sturm(const Fractions& a) : chain_{a} {
    for (Fractions b = derivative(a); !b.empty();) {
      Fractions r = chain_.back();
      for (; r.size() >= b.size(); r.pop_back())
        for (size_t i = 0; i < b.size(); ++i)
          r[r.size() - b.size() + i] -= r.back() / b.back() * b[i];
      while (!r.empty() && r.back() == 0) r.pop_back();
      for (mpq_class& x : r) x /= -abs(r.back());
      chain_.push_back(std::exchange(b, r));
    }
  }

  // The distinct ones between two points that are not roots.
  [[nodiscard]] int64_t roots(const mpq_class& lo, const mpq_class& hi) const {
    return changes(lo) - changes(hi);
  }

  // It has the multiple roots, each once less.
  [[nodiscard]] const Fractions& gcd() const { return chain_.back(); }

 private:
  [[nodiscard]] int64_t changes(const mpq_class& x) const {
    int64_t count = 0, last = 0;
    for (const Fractions& f : chain_)
      if (const int sign = sgn(evaluate(f, x)); sign != 0)
        count += sign == -std::exchange(last, sign) ? 1 : 0;
    return count;
  }

  std::vector<Fractions> chain_;
};

}  // namespace reference
