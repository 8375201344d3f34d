#include "level2/multivariate/sparse/collector.h"

#include <map>
#include <set>

#include "level2/multivariate/sparse/key_table.h"
#include "level2/multivariate/sparse/termwise.h"
#include "level2/multivariate/sparse/values.h"

namespace libpoly::sparse {
namespace {

// A function from a coefficient and an integer to their quotient.
template <class F>
auto divider(const Floats<F>& /*values*/) {
  return [](F x, int64_t divisor) {
    if constexpr (std::is_same_v<F, Complex>)
      return Complex{x.re / static_cast<double>(divisor), x.im / static_cast<double>(divisor)};
    else return x / static_cast<F>(divisor);
  };
}

template <class Values, class Value = typename Values::Value>
auto divider(const Values& values) {
  return [&, inverses = std::map<int64_t, Value>()](const Value& x, int64_t divisor) mutable {
    if (!inverses.contains(divisor)) {
      Integer common;
      if (mpz_gcd_ui(&common, &values.ring.n, std::abs(divisor)) != 1)
        fail(ring::not_a_unit(), "this has to divide by %" PRId64 ", which is no unit modulo n",
             std::abs(divisor));
      inverses[divisor] = values.inverse(values.of(divisor));
    }
    return values.mul(x, inverses[divisor]);
  };
}

}  // namespace

void Collector::add(const uint64_t* term, int64_t factor, const Exponents& e) {
  if (factor == 0) return;
  terms_.push_back(term);
  factors_.push_back(factor);
  for (size_t v = 0; v < ranges_.size(); ++v) {
    ranges_[v].include(checked_exponent(e[v]));
    exponents_.push_back(e[v]);
  }
}

void Collector::add_wave(const uint64_t* term, int64_t factor, Exponents e, bool sine) {
  const int way = direction(ring_, e);
  if (way == (sine ? 1 : -1)) reflect(ring_, e);
  add(term, sine ? way * factor : factor, e);
}

// Terms that came in order need no table.
template <class Values, class Coefficient>
Polynomial Collector::summed(const Values& values, Coefficient coefficient_of) const {
  Polynomial c(ring_, ranges_);
  const int words = c.layout.words(), nvars = c.nvars();
  const int64_t count = std::ssize(terms_);
  std::vector<uint64_t> keys(count * words);
  bool ascending = true;
  for (int64_t i = 0; i < count; ++i) {
    c.layout.pack(&keys[i * words], [&](int v) { return exponents_[i * nvars + v]; });
    ascending &= i == 0 || key_less(&keys[(i - 1) * words], &keys[i * words], words);
  }
  const auto put = [&](typename Values::Value x, const uint64_t* key) {
    uint64_t* const term = c.terms.room(1);
    std::copy_n(key, words, term + ring_.width());
    c.terms.advance(values.write(c.terms, term, std::move(x)) ? 1 : 0);
  };
  if (ascending) {
    for (int64_t i = 0; i < count; ++i) put(coefficient_of(i), &keys[i * words]);
  } else {
    std::vector<uint32_t> numbers(count);
    KeyTable table(words);
    table.find_sums(numbers.data(), std::vector<uint64_t>(words).data(), keys.data(), count);
    std::vector<typename Values::Value> sums(table.size());
    for (int64_t i = 0; i < count; ++i) values.add(sums[numbers[i]], coefficient_of(i));
    for (const uint32_t number : table.sorted()) put(std::move(sums[number]), table.key(number));
  }
  c.denominator = source_.denominator;
  return c;
}

Polynomial Collector::scaled() const {
  if (ring_.exact() && !ring_.on_words()) z::require_room(std::ssize(terms_), 64);
  return reduced(with_values(ring_, [&](const auto& values) {
    return summed(values, [&](int64_t i) {
      auto x = values.read(terms_[i]);
      return factors_[i] == 1 ? std::move(x) : values.mul(x, values.of(factors_[i]));
    });
  }));
}

Polynomial Collector::divided() const {
  if (ring_.kind == POLY_RING_Z || ring_.kind == POLY_RING_Q) return divided_as_fractions();
  return with_values(ring_, [&](const auto& values) {
    auto divide = divider(values);
    return summed(values, [&](int64_t i) { return divide(values.read(terms_[i]), factors_[i]); });
  });
}

Polynomial Collector::divided_as_fractions() const {
  Integer multiple(1);
  for (const int64_t divisor : std::set(factors_.begin(), factors_.end())) {
    z::check_interrupt_if_long(multiple);
    mpz_lcm_ui(&multiple, &multiple, std::abs(divisor));
  }
  z::require_room(std::ssize(terms_), z::bits_of(multiple));
  const Wholes values{ring_};
  Polynomial c = summed(values, [&](int64_t i) {
    Integer share(factors_[i]);
    mpz_divexact(&share, &multiple, &share);
    return values.mul(Wholes::read(terms_[i]), share);
  });
  c.denominator = c.denominator * multiple;
  return in_ring(reduced(std::move(c)), ring_.kind);
}

}  // namespace libpoly::sparse
