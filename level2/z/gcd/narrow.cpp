#include "level2/z/gcd/narrow.h"

#include <numeric>
#include <optional>

#include "level2/generic/gcd/gcd.h"
#include "level2/z/small.h"
#include "level2/zp/ring.h"

namespace libpoly::z {
namespace {

POLY_INLINE uint64_t size_of(uint64_t word) { return word >> 63 != 0 ? -word : word; }

// A look at the ends spares most operands that are too wide a whole pass.
bool ends_fit(View a) { return !a.empty() && bits_of(a.front()) <= 63 && bits_of(a.back()) <= 63; }

POLY_INLINE Narrow read(uint64_t* to, View a) { return {to, std::ssize(a), read_words(to, a)}; }

// Works upwards modulo 2^64, and leaves the quotient in the place of the dividend. That shows
// q b = a modulo 2^64, so they are equal if both are under 2^63 in size.
class Division {
 public:
  Division(Narrow& a, const Narrow& b) : a_(a), b_(b) {}

  bool run() {
    if (a_.bits > 63 || b_.bits > 63 || a_.length < b_.length || !drop_low_zeros()) return false;
    const int64_t length = a_.length - b_.length + 1;
    twos_ = std::countr_zero(*b_.words);
    inverse_ = inverse_mod_word(static_cast<int64_t>(*b_.words) >> twos_);
    if (!solve(a_.words, length)) return false;
    subtract(a_.words + length, length, b_.length - 1);
    const uint64_t rest =
        std::reduce(a_.words + length, a_.words + a_.length, uint64_t{0}, std::bit_or());
    a_ = {a_.words, length, quotient_bits()};
    return rest == 0;
  }

 private:
  bool drop_low_zeros() {
    for (; *b_.words == 0; ++a_.words, ++b_.words, --a_.length, --b_.length)
      if (*a_.words != 0) return false;
    return true;
  }

  [[nodiscard]] int quotient_bits() const { return 64 - std::countl_zero(sizes_); }
  [[nodiscard]] WordBits sums() const { return {quotient_bits(), b_.bits, terms_}; }

  // By halves, so that most terms are in vectors.
  bool solve(uint64_t* x, int64_t count) {
    constexpr int64_t leaf = 16;
    if (count <= leaf) return solve_leaf(x, count);
    const int64_t half = ceil_div(count, 2 * leaf) * leaf;
    if (!solve(x, half)) return false;
    subtract(x + half, half, count - half);
    return solve(x + half, count - half);
  }

  // From `count` coefficients, the terms of the `known` ones of the quotient that lie before them.
  void subtract(uint64_t* rest, int64_t known, int64_t count) {
    constexpr int64_t scalar_terms = 48;
    const int64_t degree = b_.length - 1, reach = std::min(known, degree);
    count = std::min(count, degree);
    pace_.spend(count * reach / 16 + known);
    if (count * reach <= scalar_terms) {
      for (int64_t k = 0; k < count; ++k)
        rest[k] -= dot(rest - 1, b_.words + k + 1, std::min(reach, degree - k));
      return;
    }
    const TemporaryWords terms(count);
    for (int64_t done = 0; done < reach; done += max_schoolbook_terms) {
      const int64_t piece = std::min(reach - done, max_schoolbook_terms),
                    outputs = std::min(count, degree - done);
      low_words_kernel(sums())({terms.data(), piece - 1, outputs, b_.words + 1 + done,
                                std::min(degree - done, piece + outputs - 1), rest - done - piece,
                                piece});
      for (int64_t k = 0; k < outputs; ++k) rest[k] -= terms.data()[k];
    }
  }

  // The sum of x[-j] y[j], with the most recent x last.
  POLY_INLINE static uint64_t dot(const uint64_t* x, const uint64_t* y, int64_t terms) {
    uint64_t sum = 0;
    for (int64_t j = terms - 1; j >= 0; --j) sum += x[-j] * y[j];
    return sum;
  }

  bool solve_leaf(uint64_t* x, int64_t count) {
    const uint64_t *const b = b_.words, inverse = inverse_;
    const int twos = twos_;
    uint64_t low_bits = 0, sizes = sizes_;
    for (int64_t k = 0, degree = b_.length - 1; k < count; ++k) {
      const uint64_t rest = x[k] - dot(x + k - 1, b + 1, std::min(k, degree));
      low_bits |= rest;
      sizes |= size_of(x[k] = (static_cast<int64_t>(rest) >> twos) * inverse);
    }
    sizes_ = sizes;
    return std::countr_zero(low_bits) >= twos && sums().fit_a_word();
  }

  Narrow& a_;
  Narrow b_;
  int64_t terms_ = std::min(a_.length - b_.length + 1, b_.length);  // in a sum, at most
  int twos_ = 0;                                                    // in b's lowest coefficient
  uint64_t inverse_ = 0;                                            // of its odd part
  Pace pace_;
  uint64_t sizes_ = 0;  // of the quotient so far, or-ed
};

// Past so many terms for each coefficient of a dividend, transforms are faster. That is sooner
// where the terms take whole products of words.
int64_t most_terms(int dividend_bits) {
  return dividend_bits <= 2 * WordSchoolbooks::half_bits - 4 ? 440 : 220;
}

bool divide(Narrow& a, const Narrow& b) {
  const int64_t length = a.length - b.length + 1;
  return int128{length} * b.length <= int128{most_terms(a.bits)} * a.length && Division(a, b).run();
}

// Whether the divisions by their gcd are likely to end in words, whatever its degree.
bool suits_gcd(const Narrow& a, const Narrow& b) {
  const int bits = std::max(a.bits, b.bits);
  const auto [shorter, longer] = std::minmax(a.length, b.length);
  return bits <= 58 && (shorter <= most_terms(bits) || longer < 4 * most_terms(bits));
}

uint64_t content_of(const Narrow& a, uint64_t gcd) {
  for (int64_t i = a.length - 1; i >= 0 && gcd != 1; --i)
    gcd = gcd == 0 ? size_of(a.words[i]) : std::gcd(gcd, size_of(a.words[i]) % gcd);
  return gcd;
}

void divide_exactly(const Narrow& a, uint64_t divisor) {
  if (divisor == 1) return;
  const int twos = std::countr_zero(divisor);
  const uint64_t inverse = inverse_mod_word(divisor >> twos);
  for (int64_t i = 0; i < a.length; ++i)
    a.words[i] = (static_cast<int64_t>(a.words[i]) >> twos) * inverse;
}

template <int64_t Prime>
uint64_t* reduce(uint64_t* to, const Narrow& a) {
  for (int64_t i = 0; i < a.length; ++i)
    to[i] = a.bits < floor_log2(Prime) ? a.words[i] : static_cast<int64_t>(a.words[i]) % Prime;
  kernels().vector->lift(to, a.length, Prime);
  return to + a.length;
}

// The gcd modulo a prime that keeps both degrees has at least the true degree. It is scaled to a
// multiple of the true leading coefficient, and then made primitive. `room` takes two copies of the
// operands.
template <int64_t Prime>
std::optional<Narrow> candidate(uint64_t* room, const Narrow& a, const Narrow& b) {
  static const Modulus prime(Prime);
  const uint64_t lead = std::gcd(size_of(a.words[a.length - 1]), size_of(b.words[b.length - 1]));
  const int64_t both = a.length + b.length;
  const ring::Poly x{room + both, a.length, 1}, y{reduce<Prime>(x.data, a), b.length, 1};
  reduce<Prime>(y.data, b);
  if (lead > Prime / 2 || *x.lead() == 0 || *y.lead() == 0) return std::nullopt;
  ring::Poly g{room, both, 1};
  ring::gcd(zp::Ring(prime, zp::Ring::prime), g, x, y);
  if (g.length == 1) return Narrow{room, 1, 1};
  for (uint64_t& c : std::span(room, g.length)) {
    c = prime.mul(c, lead);
    c -= if_less(Prime / 2, c, Prime);
  }
  Narrow result{room, g.length, 0};
  divide_exactly(result, content_of(result, 0));
  for (const uint64_t c : std::span(room, g.length))
    result.bits = std::max(result.bits, 64 - std::countl_zero(size_of(c)));
  return result;
}

}  // namespace

void Narrow::write(mpz_ptr c) const {
  require_room(length, 64);
  for (const uint64_t x : std::span(words, length)) put(*c++, static_cast<int64_t>(x));
}

FlatIntegers Narrow::flat() const {
  FlatIntegers c(length, 64);
  for (int64_t i = 0; i < length; ++i)
    c.make(i, [x = words[i]](uint64_t* limb) {
      *limb = size_of(x);
      return view_of(limb, 1, x >> 63 != 0);
    });
  return c;
}

Integers Narrow::times(int64_t factor) const {
  require_room(length, 128);
  Integers c(length);
  for (int64_t i = 0; i < length; ++i) put(c[i], int128{static_cast<int64_t>(words[i])} * factor);
  return c;
}

NarrowDivision::NarrowDivision(View a, View b)
    : memory_(ends_fit(a) ? std::ssize(a) + std::ssize(b) : 0) {
  if (!ends_fit(a)) return;
  quotient = read(memory_.data(), a);
  found = divide(quotient, read(memory_.data() + a.size(), b));
}

// A common divisor of the degree of an image is the gcd.
NarrowGcd::NarrowGcd(View a, View b)
    : memory_(ends_fit(a) ? 3 * (std::ssize(a) + std::ssize(b)) : 0) {
  if (!ends_fit(a)) return;
  Narrow &x = a_cofactor = read(memory_.data(), a), &y = b_cofactor = read(x.words + x.length, b);
  if (!suits_gcd(x, y)) return;
  content = static_cast<int64_t>(content_of(y, content_of(x, 0)));
  divide_exactly(x, content);
  divide_exactly(y, content);
  const std::optional<Narrow> guess =
      (std::max(x.bits, y.bits) <= 28 ? candidate<short_prime>
                                      : candidate<long_prime>)(y.words + y.length, x, y);
  if (!guess) return;
  primitive = *guess;
  found = primitive.length == 1 || (divide(x, primitive) && divide(y, primitive));
}

}  // namespace libpoly::z
