#include "level2/multivariate/sparse/basic.h"

#include "level2/multivariate/sparse/key_table.h"
#include "level2/multivariate/sparse/values.h"
#include "level2/q/rational.h"

namespace libpoly::sparse {
namespace {

// That GMP has room for the coefficients, so much longer.
void require_growth(const Polynomial& a, int64_t bits) {
  if (a.ring.exact() && !a.ring.on_words() && bits > 128) z::require_room(a.size(), bits);
}

// Each coefficient becomes change(values, x, term), and each exponent rises by moves[v].
template <class Values, class Change>
Polynomial changed(const Polynomial& a, const Values& values, const std::vector<int64_t>& moves,
                   Change change) {
  Ranges ranges = a.ranges();
  for (int v = 0; v < a.nvars() && a.size() > 0; ++v)
    ranges[v] = {checked_exponent(ranges[v].low + moves[v]),
                 checked_exponent(ranges[v].high + moves[v])};
  Polynomial c(a.ring, ranges);
  a.terms.each([&](const uint64_t* term) {
    push(c, values, change(values.read(term), term),
         [&](int v) { return a.exponent(term, v) + moves[v]; });
  });
  c.denominator = a.denominator;
  return c;
}

Polynomial in_lowest_terms(Polynomial a) {
  Integer common = a.denominator;
  if (mpz_cmp_ui(&common, 1) == 0) return a;
  a.terms.each([&](const uint64_t* term) {
    z::check_interrupt_if_long(common);
    if (const Whole x(term); mpz_cmp_ui(&common, 1) != 0) mpz_gcd(&common, &common, &x);
  });
  if (mpz_cmp_ui(&common, 1) == 0) return a;
  mpz_divexact(&a.denominator, &a.denominator, &common);
  return changed(a, Wholes{a.ring}, std::vector<int64_t>(a.nvars()),
                 [&](Integer x, const uint64_t* /*term*/) {
                   z::check_interrupt_if_long(x, common);
                   mpz_divexact(&x, &x, &common);
                   return x;
                 });
}

template <class Values>
void add_terms(Polynomial& a, const Values& values, const void* coefficients,
               const int64_t* exponents, int64_t count) {
  const int words = a.layout.words();
  const std::vector<uint64_t> zero(words);
  std::vector<uint64_t> keys(count * words);
  std::vector<uint32_t> numbers(count);
  for (int64_t i = 0; i < count; ++i)
    a.layout.pack(&keys[i * words], [&](int v) { return exponents[i * a.nvars() + v]; });
  KeyTable table(words);
  table.find_sums(numbers.data(), zero.data(), keys.data(), count);
  std::vector<typename Values::Value> sums(table.size());
  for (int64_t i = 0; i < count; ++i) values.add(sums[numbers[i]], values.take(coefficients, i));
  for (const uint32_t number : table.sorted())
    push(a, values, std::move(sums[number]),
         [&](int v) { return a.layout.exponent(table.key(number), v); });
}

// One operand of a sum, in the result's layout.
class Summand {
 public:
  Summand(const Polynomial& a, const Layout& layout)
      : a_(a), layout_(layout), terms_(a.terms.list()), key_(layout.words()) {
    next();
  }

  [[nodiscard]] bool before(const Summand& other) const {
    return term != nullptr &&
           (other.term == nullptr || key_less(key_.data(), other.key_.data(), layout_.words()));
  }
  [[nodiscard]] int64_t exponent(int v) const { return layout_.exponent(key_.data(), v); }

  void next() {
    term = at_ < terms_.size() ? terms_[at_++] : nullptr;
    if (term != nullptr) layout_.pack(key_.data(), [&](int v) { return a_.exponent(term, v); });
  }

  const uint64_t* term = nullptr;

 private:
  const Polynomial& a_;
  const Layout& layout_;
  std::vector<const uint64_t*> terms_;
  std::vector<uint64_t> key_;
  size_t at_ = 0;
};

// c = s a + t b.
template <class Values>
void merge(Polynomial& c, const Values& values, const typename Values::Value& s,
           const Polynomial& a, const typename Values::Value& t, const Polynomial& b) {
  for (Summand x(a, c.layout), y(b, c.layout); x.term != nullptr || y.term != nullptr;) {
    const bool from_a = !y.before(x), from_b = !x.before(y);
    typename Values::Value total{};
    if (from_a) total = values.mul(values.read(x.term), s);
    if (from_b) values.add(total, values.mul(values.read(y.term), t));
    push(c, values, std::move(total), [&](int v) { return (from_a ? x : y).exponent(v); });
    if (from_a) x.next();
    if (from_b) y.next();
  }
}

}  // namespace

Polynomial from_arrays(const Ring& ring, const void* coefficients, const int64_t* exponents,
                       int64_t count, int nvars) {
  Ranges ranges(nvars);
  for (int64_t i = 0; i < count; ++i)
    for (int v = 0; v < nvars; ++v) ranges[v].include(checked_exponent(exponents[i * nvars + v]));
  Polynomial a(ring, ranges);
  z::Integers numerators(ring.kind == POLY_RING_Q ? count : 0);
  if (ring.kind == POLY_RING_Z)
    z::require_growth({static_cast<const Mpz*>(coefficients), static_cast<size_t>(count)}, 0);
  if (ring.kind == POLY_RING_Q) {
    const auto* const fractions = static_cast<mpq_srcptr>(coefficients);
    for (int64_t i = 0; i < count; ++i)
      q::check_denominator("a denominator", *mpq_denref(fractions + i));
    a.denominator = q::clear_denominators(numerators.data(), fractions, count);
    coefficients = numerators.data();
  }
  with_values(ring,
              [&](const auto& values) { add_terms(a, values, coefficients, exponents, count); });
  return in_lowest_terms(std::move(a));
}

void write_coefficients(void* coefficients, const Polynomial& a) {
  int64_t i = 0;
  if (a.ring.kind == POLY_RING_Z || a.ring.kind == POLY_RING_Q) {
    double bits = 0;
    a.terms.each([&](const uint64_t* term) {
      bits += static_cast<double>(z::bits_of(Whole(term)) + z::bits_of(a.denominator)) +
              2 * z::overhead_bits;
    });
    require_gmp_room(bits, 0);
  }
  if (a.ring.kind == POLY_RING_Q)
    return a.terms.each([&](const uint64_t* term) {
      z::check_interrupt_if_long(a.denominator);
      q::Rational(Wholes::read(term), a.denominator)
          .move_to(static_cast<mpq_ptr>(coefficients) + i++);
    });
  with_values(a.ring, [&](const auto& values) {
    a.terms.each([&](const uint64_t* term) { values.give(coefficients, i++, values.read(term)); });
  });
}

Polynomial one_like(const Polynomial& a) {
  Polynomial one(a.ring, Ranges(a.nvars(), {0, 0}));
  with_values(a.ring, [&](const auto& values) {
    push(one, values, values.of(1), [](int /*v*/) { return 0; });
  });
  return one;
}

Polynomial inverse_of_constant(const Polynomial& a) {
  const uint64_t* constant = nullptr;
  a.terms.each([&](const uint64_t* term) {
    int v = 0;
    while (v < a.nvars() && a.exponent(term, v) == 0) ++v;
    if (v == a.nvars()) constant = term;
  });
  if (constant == nullptr) fail(POLY_EDIVZERO, "the constant term of a is 0");
  Polynomial c(a.ring, Ranges(a.nvars(), {0, 0}));
  const auto origin = [](int /*v*/) { return 0; };
  if (a.ring.kind != POLY_RING_Q) {
    with_values(a.ring, [&](const auto& values) {
      push(c, values, values.inverse(values.read(constant)), origin);
    });
    return c;
  }
  const Whole x(constant);
  push(c, Wholes{a.ring}, Integer(mpz_sgn(&x)) * a.denominator, origin);
  mpz_abs(&c.denominator, &x);
  return in_lowest_terms(std::move(c));
}

Polynomial sum(const Polynomial& a, const Polynomial& b, int sign) {
  Ranges ranges = a.ranges();
  for (int v = 0; const Range& range : b.ranges()) ranges[v++].include(range);
  Polynomial c(a.ring, ranges);
  if (a.ring.kind != POLY_RING_Q) {
    with_values(a.ring,
                [&](const auto& values) { merge(c, values, values.of(1), a, values.of(sign), b); });
    return c;
  }
  Integer s, t;
  mpz_lcm(&c.denominator, &a.denominator, &b.denominator);
  mpz_divexact(&s, &c.denominator, &a.denominator);
  mpz_divexact(&t, &c.denominator, &b.denominator);
  require_growth(a, z::bits_of(s));
  require_growth(b, z::bits_of(t));
  merge(c, Wholes{a.ring}, s, a, t * Integer(sign), b);
  return in_lowest_terms(std::move(c));
}

Polynomial times_term(const Polynomial& a, const Polynomial& b) {
  const uint64_t* const factor = b.terms.list()[0];
  std::vector<int64_t> moves(a.nvars());
  for (int v = 0; v < a.nvars(); ++v) moves[v] = b.exponent(factor, v);
  Polynomial c = with_values(a.ring, [&](const auto& values) {
    return changed(a, values, moves,
                   [&, s = values.read(factor)](const auto& x, const uint64_t* /*term*/) {
                     return values.mul(x, s);
                   });
  });
  c.denominator = a.denominator * b.denominator;
  return in_lowest_terms(std::move(c));
}

Polynomial derivative(const Polynomial& a, int variable) {
  std::vector<int64_t> moves(a.nvars());
  moves[variable] = -1;
  return in_lowest_terms(with_values(a.ring, [&](const auto& values) {
    return changed(a, values, moves, [&](const auto& x, const uint64_t* term) {
      return values.mul(x, values.of(a.exponent(term, variable)));
    });
  }));
}

Polynomial normalised(Polynomial a) {
  if (a.ring.kind != POLY_RING_ZN || a.ring.on_words()) return in_lowest_terms(std::move(a));
  return changed(a, Wholes{a.ring}, std::vector<int64_t>(a.nvars()),
                 [](Integer x, const uint64_t* /*term*/) { return x; });
}

}  // namespace libpoly::sparse
