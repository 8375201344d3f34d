#include "level2/series/calculus.h"

#include <gmp.h>

#include <cinttypes>

#include "level1/modular/primes.h"
#include "level2/generic/factor_found.h"
#include "runtime/error.h"
#include "runtime/recent.h"

namespace libpoly::series {
namespace {

// n if it is a word, or else 0.
uint64_t word_modulus(const Ring& ring) {
  return ring.characteristic.size() == 1 ? ring.characteristic[0] : 0;
}

uint64_t common_factor(const Ring& ring, int64_t k) {
  return mpn_gcd_1(ring.characteristic.data(), std::ssize(ring.characteristic), k);
}

// c[k] = first + k, for first = 0 or 1.
void set_counting(const Ring& ring, Poly c, uint64_t first) {
  const uint64_t n = word_modulus(ring);
  if (ring.width > 1) c.clear();
  for (int64_t k = 0; k < c.length; ++k, first = first + 1 == n ? 0 : first + 1) *c[k] = first;
}

// Montgomery's trick, on whole arrays: 1/x = y/(x y) and 1/y = x/(x y), where the products of the
// two halves are inverted in the same way. It takes three products each, and one inverse in all.
void invert_each(const Ring& ring, Poly x, Poly room) {
  if (x.length == 1) return ring.invert(x.data, room.take(x).data);
  const int64_t pairs = x.length / 2;
  const Poly products = room.first(x.length - pairs), high = x.from(products.length);
  ring.mul(products.data, x.data, high.data, pairs);
  products.from(pairs).take(x.first(products.length).from(pairs));
  invert_each(ring, products, room.from(products.length));
  ring.mul(x.data, x.data, products.data, pairs);
  ring.mul(products.data, products.data, high.data, pairs);
  high.take(x.first(pairs));
  x.take(products);
}

// Each halving rounds up, so the room exceeds the length by up to one for each.
void invert_each(const Ring& ring, Poly x) {
  if (!x.empty()) invert_each(ring, x, ring::Buffer(ring, x.length + 64));
}

void set_reciprocals(const Ring& ring, Poly table) {
  require_units(ring, table.length);
  set_counting(ring, table, 0);
  invert_each(ring, table.from(2));
}

// Whose degree k is no unit.
[[noreturn]] void fail_for_term(const Ring& ring, int64_t k) {
  const uint64_t factor = common_factor(ring, k);
  fail(ring::not_a_unit({&factor, factor != word_modulus(ring) ? 1U : 0U}),
       "the characteristic is too small for the order: the term of degree %" PRId64
       " needs a division by %" PRId64 ", which is no unit modulo n",
       k, k);
}

}  // namespace

int64_t first_non_unit(const Ring& ring, int64_t limit) {
  if (const uint64_t n = word_modulus(ring); n != 0 && limit > 2 && is_prime(n))
    return n < static_cast<uint64_t>(limit) ? static_cast<int64_t>(n) : 0;
  Pace pace;
  for (int64_t k = 2; k < limit; k = (k + 1) | 1) {
    pace.spend(ring.width);
    if (mpn_mod_1(ring.characteristic.data(), std::ssize(ring.characteristic), k) == 0) return k;
  }
  return 0;
}

void require_units(const Ring& ring, int64_t limit) {
  if (const int64_t k = first_non_unit(ring, limit); k != 0) fail_for_term(ring, k);
}

void set_integer(const Ring& ring, uint64_t* c, int64_t x) {
  const uint64_t n = word_modulus(ring), size = x < 0 ? -static_cast<uint64_t>(x) : x;
  std::fill_n(c, ring.width, 0);
  *c = n == 0 || size < n ? size : size % n;
  if (x < 0) ring.neg(c, c, 1);
}

void set_ratio(const Ring& ring, uint64_t* c, Ratio x) {
  set_integer(ring, c, x.numerator);
  if (x.denominator == 1) return;
  const ring::Buffer bottom(ring, 2);
  set_integer(ring, bottom[0], x.denominator);
  if (!bottom.has_term(0))
    fail(ring::not_a_unit(), "it needs a division by %" PRId64 ", which is 0 modulo n",
         x.denominator);
  if (const uint64_t n = word_modulus(ring); x.denominator == 2 && n % 2 == 1)
    *bottom[1] = n / 2 + 1;
  else ring.invert(bottom[1], bottom[0]);
  ring.mul(c, c, bottom[1], 1);
}

void add_integer(const Ring& ring, Poly a, int64_t x) {
  const ring::Buffer term(ring, 1);
  set_integer(ring, term.data, x);
  ring.add(a.data, a.data, term.data, 1);
}

void scale(const Ring& ring, Poly c, Poly a, Ratio x) {
  const ring::Buffer factor(ring, 1);
  set_ratio(ring, factor.data, x);
  ring.scale(c.data, a.data, a.length, factor.data);
}

void euler(const Ring& ring, Poly c, Poly a) {
  const ring::Buffer degrees(ring, a.length);
  set_counting(ring, degrees, 0);
  ring.mul(c.data, a.data, degrees.data, a.length);
}

struct Reciprocals::Remembered {
  static constexpr int64_t most_words = 1 << 12;

  static std::shared_ptr<const Remembered> find(const Ring& ring, int64_t limit) {
    if (limit * ring.width > most_words) return nullptr;
    const auto fits = [&](const Remembered& table) {
      return std::ranges::equal(table.modulus, ring.characteristic) &&
             std::ssize(table.words) >= limit * ring.width;
    };
    return Recent<Remembered, 2>::find(fits, ring, limit);
  }

  Remembered(const Ring& ring, int64_t limit)
      : modulus(ring.characteristic.begin(), ring.characteristic.end()), words(limit * ring.width) {
    set_reciprocals(ring, {words.data(), limit, ring.width});
  }

  std::vector<uint64_t> modulus, words;
};

Reciprocals::Reciprocals(const Ring& ring, int64_t limit)
    : ring_(ring),
      remembered_(Remembered::find(ring, limit)),
      own_(remembered_ ? 0 : limit * ring.width),
      table_{remembered_ ? const_cast<uint64_t*>(remembered_->words.data()) : own_.data(), limit,
             ring.width} {
  if (!remembered_) set_reciprocals(ring, table_);
}

void derivative(const Ring& ring, Poly c, Poly a) {
  set_counting(ring, c, 1);
  ring.mul(c.data, c.data, a.from(1).data, c.length);
}

void integral(const Ring& ring, Poly c, Poly a) {
  c.first(1).clear();
  c.from(1).assign(a);
  const Poly terms = c.trimmed().from(1);
  const ring::Buffer degrees(ring, terms.length);
  set_counting(ring, degrees, 1);
  const bool all_units = first_non_unit(ring, terms.length + 1) == 0;
  for (int64_t i = 0; !all_units && i < terms.length; ++i) {
    if (!terms.has_term(i)) degrees.from(i).first(1).set_one();
    else if (common_factor(ring, i + 1) != 1) fail_for_term(ring, i + 1);
  }
  invert_each(ring, degrees);
  ring.mul(terms.data, terms.data, degrees.data, terms.length);
}

}  // namespace libpoly::series
