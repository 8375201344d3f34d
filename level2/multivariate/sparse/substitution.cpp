// A substitution first writes a as a sum of parts, each free of the replaced variables, times a
// monomial in those and a wave in the replaced angles. It then multiplies the waves in, and the
// variables one at a time, adding up the parts that no longer differ. No value is ever looked at
// for variables, so the replacements are simultaneous.
#include "level2/multivariate/sparse/substitution.h"

#include <map>

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/collector.h"
#include "level2/multivariate/sparse/functions/elementary.h"
#include "level2/multivariate/sparse/mul/mul.h"
#include "level2/multivariate/sparse/poisson/product.h"
#include "level2/multivariate/sparse/termwise.h"

namespace libpoly::sparse {
namespace {

// A wave in t + u is cos t times one wave in u, plus sin t times another. Adds the first of those
// or the second, with a sign. The multipliers e are those of u.
void add_cofactor(Collector& to, const uint64_t* term, int64_t sign, const Exponents& e, bool sine,
                  bool of_sine) {
  to.add_wave(term, of_sine && !sine ? -sign : sign, e, sine != of_sine);
}

bool is_monomial(const Polynomial& a) { return a.size() == 1 && !has_waves(a); }

Polynomial reciprocal(const Polynomial& a, const Truncation& truncation) {
  if (!is_monomial(a)) return inverse(a, truncation);
  const Polynomial one = one_like(a);
  Collector collector(one);
  each_term(a, [&](const uint64_t* /*term*/, Exponents& e) {
    for (int64_t& exponent : e) exponent = -exponent;
    collector.add(one.terms.list()[0], 1, e);
  });
  const Polynomial shift = collector.scaled();
  return times_term(shift, inverse_of_constant(times_term(a, shift)));
}

class Substitution {
 public:
  Substitution(const Polynomial& a, const std::vector<Replacement>& replacements,
               const Truncation& truncation)
      : steps_(without_angles(truncation, a.ring)) {
    for (const Replacement& each : replacements)
      (a.ring.is_angle(each.variable) ? angles_ : variables_).push_back(each);
    split(a);
    loosen_rules(a.ranges());
  }

  // For an a that is not 0.
  Polynomial run() {
    if (!angles_.empty()) multiply_waves();
    for (; !variables_.empty(); variables_.pop_back()) multiply_powers(*variables_.back().value);
    return std::move(parts_.begin()->second);
  }

 private:
  using Factors = std::map<Exponents, Polynomial>;

  // A part's key has the exponents of the variables. If angles are replaced, their multipliers
  // follow, and then 0 for a cosine or 1 for a sine.
  void split(const Polynomial& a) {
    std::map<Exponents, Collector> parts;
    each_term(a, [&](const uint64_t* term, Exponents& e) {
      const bool sine = to_multipliers(a.ring, e);
      Exponents key;
      for (const auto* list : {&variables_, &angles_})
        for (const Replacement& each : *list) key.push_back(std::exchange(e[each.variable], 0));
      if (!angles_.empty()) key.push_back(0);
      add_cofactor(parts.try_emplace(key, a).first->second, term, 1, e, sine, false);
      if (angles_.empty()) return;
      key.back() = 1;
      add_cofactor(parts.try_emplace(key, a).first->second, term, 1, e, sine, true);
    });
    for (const auto& [key, part] : parts) parts_.emplace(key, part.scaled());
  }

  // A bound on a degree holds on the way if no value lowers that degree. It is raised by what the
  // parts lower it.
  void loosen_rules(const Ranges& ranges) {
    std::erase_if(steps_.rules, [&](const Rule& rule) {
      const auto lowers = [&](const Replacement& each) {
        const Range grades = grades_of(*each.value, rule);
        return grades.low < 0 || (ranges[each.variable].low < 0 && is_monomial(*each.value) &&
                                  grades.high > 0 && !each.value->ring.is_angle(each.variable));
      };
      return rule.most > max_exponent || std::ranges::any_of(variables_, lowers) ||
             std::ranges::any_of(angles_, lowers);
    });
    for (Rule& rule : steps_.rules) {
      int64_t least = 0;
      for (const auto& [key, part] : parts_) least = std::min(least, grades_of(part, rule).low);
      rule.least = -unbounded;
      rule.most -= least;
    }
  }

  void multiply_waves() {
    Factors waves;
    for (const auto& [key, part] : parts_) {
      Exponents wave(key.begin() + std::ssize(variables_), key.end());
      if (waves.contains(wave)) continue;
      Polynomial angle = zero_like(part);
      for (size_t i = 0; i < angles_.size(); ++i)
        angle = sum(angle, times(*angles_[i].value, wave[i]), 1);
      auto [sine, cosine] = sin_cos(angle, steps_);
      waves.emplace(wave, std::move(cosine));
      wave.back() = 1;
      waves.emplace(wave, std::move(sine));
    }
    multiply_in(waves, std::ssize(variables_));
  }

  // Each power comes from the one that is next nearer to 0.
  void multiply_powers(const Polynomial& value) {
    Factors powers;
    powers.emplace(Exponents{0}, one_like(value));
    for (const int64_t sign : {1, -1}) {
      std::vector<int64_t> sizes;
      for (const auto& [key, part] : parts_)
        if (sign * key.back() > 0) sizes.push_back(sign * key.back());
      if (sizes.empty()) continue;
      std::ranges::sort(sizes);
      const Polynomial base = sign > 0 ? copy_of(value) : reciprocal(value, steps_);
      for (int64_t last = 0; const int64_t size : sizes) {
        if (size == last) continue;
        powers.emplace(Exponents{sign * size},
                       product(powers.at({sign * last}), power(base, size - last, steps_), steps_));
        last = size;
      }
    }
    multiply_in(powers, std::ssize(variables_) - 1);
  }

  // The first `kept` numbers of a key stay, and the others name the part's factor.
  void multiply_in(const Factors& factors, int64_t kept) {
    Factors merged;
    while (!parts_.empty()) {
      const Exponents head(parts_.begin()->first.begin(), parts_.begin()->first.begin() + kept);
      std::vector<Polynomial> products;
      while (!parts_.empty() &&
             std::equal(head.begin(), head.end(), parts_.begin()->first.begin())) {
        check_interrupt();
        const auto part = parts_.extract(parts_.begin());
        const Polynomial& factor = factors.at({part.key().begin() + kept, part.key().end()});
        products.push_back(product(part.mapped(), factor, steps_));
      }
      merged.emplace(head, sum_of(std::move(products)));
    }
    parts_ = std::move(merged);
  }

  Truncation steps_;
  std::vector<Replacement> variables_, angles_;
  Factors parts_;
};

}  // namespace

Polynomial coefficient(const Polynomial& a, int variable, int64_t e) {
  const bool angle = a.ring.is_angle(variable), of_sine = angle && e < 0;
  Collector c(a);
  each_term(a, [&](const uint64_t* term, Exponents& exponents) {
    const bool sine = to_multipliers(a.ring, exponents);
    const int64_t own = std::exchange(exponents[variable], 0);
    if (own == e || (angle && own == -e))
      add_cofactor(c, term, of_sine && own < 0 ? -1 : 1, exponents, sine, of_sine);
  });
  return c.scaled();
}

Polynomial substitute(const Polynomial& a, const std::vector<Replacement>& replacements,
                      const Truncation& truncation) {
  if (a.size() == 0) return zero_like(a);
  Polynomial c = within(Substitution(a, replacements, truncation).run(), truncation.rules);
  c.ring = a.ring;
  return c;
}

Polynomial substitute_numbers(const Polynomial& a, const std::vector<int>& variables,
                              const void* numbers) {
  std::vector<Polynomial> values;
  std::vector<Replacement> replacements;
  values.reserve(variables.size());
  for (const int v : variables) {
    values.push_back(number_like(a, numbers, std::ssize(values)));
    replacements.push_back({v, &values.back()});
  }
  return substitute(a, replacements, {});
}

void evaluate_series(void* y, const Polynomial& a, const void* x) {
  if (a.ring.angles.empty()) return evaluate(y, a, x);
  std::vector<Polynomial> values;
  std::vector<Replacement> replacements;
  values.reserve(a.ring.angles.size());
  for (const int v : a.ring.angles) {
    values.push_back(number_like(a, x, v));
    replacements.push_back({v, &values.back()});
  }
  evaluate(y, substitute(a, replacements, {}), x);
}

}  // namespace libpoly::sparse
