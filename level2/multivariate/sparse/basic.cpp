#include "level2/multivariate/sparse/basic.h"

#include "level2/multivariate/sparse/key_table.h"
#include "level2/multivariate/sparse/products.h"
#include "level2/q/rational.h"

namespace libpoly::sparse {
namespace {

// That GMP has room for the coefficients, so much longer.
void require_growth(const Polynomial& a, int64_t bits) {
  if (a.ring.exact() && !a.ring.on_words() && bits > 128) z::require_room(a.size(), bits);
}

// Ranges that hold a's exponents. They are those of its layout, unless those would pass the limit
// when each rises by moves[v].
Ranges movable_ranges(const Polynomial& a, const std::vector<int64_t>& moves) {
  Ranges ranges(a.nvars());
  for (int v = 0; v < a.nvars() && a.size() > 0; ++v) {
    ranges[v] = a.layout.bounds(v);
    if (int128{ranges[v].low} + moves[v] < -max_exponent ||
        int128{ranges[v].high} + moves[v] > max_exponent)
      return a.ranges();
  }
  return ranges;
}

// Each exponent rises by moves[v], and write(terms, to, term) gives each coefficient, and says
// whether it is not 0. Keys stay as they are, and the layout moves under them.
template <class Write>
Polynomial changed(const Polynomial& a, const std::vector<int64_t>& moves, Write write) {
  Ranges ranges = movable_ranges(a, moves);
  const bool same_keys = Layout(ranges).agrees_with(a.layout);
  for (int v = 0; v < a.nvars() && a.size() > 0; ++v)
    ranges[v] = {checked_exponent(ranges[v].low + moves[v]),
                 checked_exponent(ranges[v].high + moves[v])};
  Polynomial c(a.ring, ranges);
  c.denominator = a.denominator;
  if (a.size() == 0) return c;
  const int width = a.ring.width(), stride = c.terms.stride();
  uint64_t *const start = c.terms.room(a.size()), *to = start;
  a.terms.each([&](const uint64_t* term) {
    if (!same_keys)
      c.layout.pack(to + width, [&](int v) { return a.exponent(term, v) + moves[v]; });
    else if (stride == width + 1) to[width] = term[width];
    else std::copy(term + width, term + stride, to + width);
    if (write(c.terms, to, term)) to += stride;
  });
  c.terms.advance((to - start) / stride);
  return c;
}

// Each coefficient x becomes change(x).
template <class Change>
Polynomial with_each_integer(const Polynomial& a, Change change) {
  return changed(a, std::vector<int64_t>(a.nvars()),
                 [&](Terms& terms, uint64_t* to, const uint64_t* term) {
                   return Wholes{a.ring}.write(terms, to, change(Wholes::read(term)));
                 });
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
  return with_each_integer(a, [&](Integer x) {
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

// The terms of one operand of a sum, with their keys in the result's layout.
class Summand {
 public:
  Summand(const Polynomial& a, const Layout& layout) : keys_(a.size() * (layout.words() + 1)) {
    const bool same_keys = layout.agrees_with(a.layout);
    const int width = a.ring.width(), words = layout.words();
    at = end = keys_.data();
    a.terms.each([&](const uint64_t* term) {
      end[0] = reinterpret_cast<uint64_t>(term);
      if (same_keys && words == 1) end[1] = term[width];
      else layout.pack(end + 1, [&](int v) { return a.exponent(term, v); });
      end += words + 1;
    });
  }

  [[nodiscard]] bool done() const { return at == end; }
  [[nodiscard]] const uint64_t* term() const { return read_as<const uint64_t*>(at); }
  [[nodiscard]] const uint64_t* key() const { return at + 1; }

  uint64_t *at, *end;  // each entry is a term's address, and then its key

 private:
  ScratchWords keys_;
};

// c = s a + t b.
template <class Values>
void merge(Polynomial& c, const Values& values, const typename Values::Value& s,
           const Polynomial& a, const typename Values::Value& t, const Polynomial& b) {
  if (a.size() + b.size() == 0) return;
  const int width = c.ring.width(), words = c.layout.words();
  uint64_t *const start = c.terms.room(a.size() + b.size()), *to = start;
  Products<Values> total(values);
  for (Summand x(a, c.layout), y(b, c.layout); !x.done() || !y.done();) {
    const bool from_a = y.done() || (!x.done() && !key_less(y.key(), x.key(), words)),
               from_b = !from_a || (!y.done() && !key_less(x.key(), y.key(), words));
    const uint64_t* const key = from_a ? x.key() : y.key();
    if (words == 1) to[width] = *key;
    else std::copy_n(key, words, to + width);
    total.set(from_a ? x.term() : y.term(), from_a ? s : t);
    if (from_a && from_b) total.add(y.term(), t);
    if (total.write(c.terms, to)) to += width + words;
    if (from_a) x.at += words + 1;
    if (from_b) y.at += words + 1;
  }
  c.terms.advance((to - start) / (width + words));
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
  Ranges ranges(a.nvars());
  for (const Polynomial* f : {&a, &b})
    for (int v = 0; f->size() > 0 && v < a.nvars(); ++v) ranges[v].include(f->layout.bounds(v));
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
    Products product(values);
    const auto s = values.read(factor);
    return changed(a, moves, [&](Terms& terms, uint64_t* to, const uint64_t* term) {
      product.set(term, s);
      return product.write(terms, to);
    });
  });
  c.denominator = a.denominator * b.denominator;
  return in_lowest_terms(std::move(c));
}

Polynomial derivative(const Polynomial& a, int variable) {
  std::vector<int64_t> moves(a.nvars());
  moves[variable] = -1;
  return in_lowest_terms(with_values(a.ring, [&](const auto& values) {
    Products product(values);
    return changed(a, moves, [&](Terms& terms, uint64_t* to, const uint64_t* term) {
      product.set_multiple(term, a.exponent(term, variable));
      return product.write(terms, to);
    });
  }));
}

Polynomial normalised(Polynomial a) {
  if (a.ring.kind != POLY_RING_ZN || a.ring.on_words()) return in_lowest_terms(std::move(a));
  return with_each_integer(a, [](Integer x) { return x; });
}

}  // namespace libpoly::sparse
