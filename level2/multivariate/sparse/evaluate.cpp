// The value of a sparse polynomial at a point.
#include <optional>

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/values.h"
#include "level2/q/rational.h"
#include "runtime/interrupt.h"

namespace libpoly::sparse {
namespace {

// As the rings of values.h, for what evaluation needs.
struct Fractions {
  struct Value : q::Rational {
    explicit Value(Integer top = {}, Integer bottom = Integer(1))
        : Rational(std::move(top), std::move(bottom)) {}
    [[nodiscard]] mpq_ptr get() const {
      return reinterpret_cast<mpq_ptr>(const_cast<Integer*>(&numerator));
    }
  };

  static Value read(const uint64_t* term) { return Value(Wholes::read(term)); }
  static Value take(const void* array, int64_t i) {
    const q::Rational x("a number of x", static_cast<mpq_srcptr>(array) + i);
    return Value(x.numerator, x.denominator);
  }
  static Value of(int64_t x) { return Value(Integer(x)); }
  static void add(Value& sum, const Value& x) { mpq_add(sum.get(), sum.get(), x.get()); }
  static Value mul(Value x, const Value& y) {
    mpq_mul(x.get(), x.get(), y.get());
    return x;
  }
  static Value inverse(Value x) {
    if (z::is_zero(x.numerator)) report_no_inverse(true);
    mpq_inv(x.get(), x.get());
    return x;
  }
};

template <class Values, class Value>
Value power(const Values& values, const Value& x, int64_t e) {
  if (e <= 0) return e == 0 ? values.of(1) : power(values, values.inverse(x), -e);
  Value result = x;
  for (int bit = floor_log2(e) - 1; bit >= 0; --bit) {
    result = values.mul(result, result);
    if ((e >> bit & 1) != 0) result = values.mul(result, x);
  }
  return result;
}

template <class Values, class Value>
void add_product(const Values& values, Value& sum, const Value& x, const Value& y) {
  if constexpr (std::is_same_v<Values, Wholes>) {
    z::check_interrupt_if_long(x, y);
    z::addmul(&sum, &x, &y);
    sum = values.reduced(std::move(sum));
  } else {
    values.add(sum, values.mul(x, y));
  }
}

// The powers of a variable recur for each term in the later ones, so the low ones are kept.
constexpr int64_t kept_powers = 32;

// sums[v] has the terms so far that agree with the last from variable v on, without those powers.
template <class Values>
typename Values::Value value_of(const Values& values, const Polynomial& a, const void* point) {
  const int nvars = a.nvars();
  std::vector<typename Values::Value> x, sums(nvars + 1);
  x.reserve(nvars);
  for (int v = 0; v < nvars; ++v) x.push_back(values.take(point, v));
  const uint64_t* last = nullptr;
  std::vector<std::optional<typename Values::Value>> kept(a.size() > 8 ? nvars * kept_powers : 0);
  const auto close = [&](int count) {
    if (count > 1) check_interrupt();
    for (int v = 0; v < count; ++v) {
      const int64_t e = a.exponent(last, v);
      std::optional<typename Values::Value> once;
      auto& factor = !kept.empty() && v + 1 < nvars && e >= 0 && e < kept_powers
                         ? kept[v * kept_powers + e]
                         : once;
      if (!factor) factor = power(values, x[v], e);
      add_product(values, sums[v + 1], sums[v], *factor);
      if (v > 0) sums[v] = values.of(0);
    }
  };
  a.terms.each([&](const uint64_t* term) {
    int differing = last == nullptr ? 0 : nvars;
    while (differing > 0 && a.exponent(term, differing - 1) == a.exponent(last, differing - 1))
      --differing;
    close(differing);
    sums[0] = values.read(last = term);
  });
  if (last != nullptr) close(nvars);
  return std::move(sums[nvars]);
}

// For `each` integers a variable.
void require_room_for_powers(const Polynomial& a, const Mpz* x, int each) {
  const Ranges ranges = a.ranges();
  double bits = 0;
  for (int i = 0; i < each * a.nvars() && a.size() > 0; ++i)
    if (const Range range = ranges[i / each]; !z::is_zero(x[i]))
      bits += z::log2_of(x[i]) * (std::abs(static_cast<double>(range.low)) +
                                  std::abs(static_cast<double>(range.high)));
  require_gmp_room((a.nvars() + 8 + (a.size() > 8 ? kept_powers / 2 : 0)) * bits, bits);
}

}  // namespace

void evaluate(void* y, const Polynomial& a, const void* x) {
  const bool rational = a.ring.kind == POLY_RING_Q;
  if (rational || a.ring.kind == POLY_RING_Z)
    require_room_for_powers(a, static_cast<const Mpz*>(x), rational ? 2 : 1);
  if (rational)
    Fractions::mul(value_of(Fractions(), a, x), Fractions::Value(Integer(1), a.denominator))
        .move_to(static_cast<mpq_ptr>(y));
  else with_values(a.ring, [&](const auto& values) { values.give(y, 0, value_of(values, a, x)); });
}

}  // namespace libpoly::sparse
