#include "level2/z/narrow.h"

#include <numeric>

#include "level2/ring/gcd.h"
#include "level2/z/small.h"
#include "level2/zp/ring.h"

namespace libpoly::z {
namespace {

POLY_INLINE uint64_t size_of(uint64_t word) { return word >> 63 != 0 ? -word : word; }

// A look at the ends spares most operands that are too wide a whole pass.
bool ends_fit(View a, int bits) {
  return !a.empty() && bits_of(a.front()) <= bits && bits_of(a.back()) <= bits;
}

POLY_INLINE Narrow read(uint64_t* to, View a) { return {to, std::ssize(a), read_words(to, a)}; }

// Works upwards modulo 2^64, and leaves the quotient in the place of the dividend. That shows
// q b = a modulo 2^64, so they are equal if both are under 2^63 in size.
class Division {
 public:
  Division(Narrow& a, const Narrow& b) : a_(a), b_(b) {}

  bool run() {
    constexpr int64_t block = 16;
    if (a_.bits > 63 || b_.bits > 63 || a_.length < b_.length || !drop_low_zeros()) return false;
    const int64_t length = a_.length - b_.length + 1;
    Pace pace;
    for (int64_t k = 0; k < length; k += block) {
      const int64_t count = std::min(block, length - k);
      pace.spend(b_.length);
      subtract_known(k, count);
      if (!solve(a_.words + k, count) || !sums(k + count).fit_a_word()) return false;
    }
    subtract_known(length, b_.length - 1);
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
  [[nodiscard]] WordBits sums(int64_t known) const {
    return {quotient_bits(), b_.bits, std::min(known, b_.length)};
  }

  // From `count` coefficients, the terms of the quotient's first `known`, which lie before them.
  void subtract_known(int64_t known, int64_t count) const {
    constexpr int64_t scalar_terms = 48;
    count = std::min(count, b_.length - 1);
    const int64_t reach = std::min(known, b_.length - 1);
    uint64_t* const rest = a_.words + known;
    if (count * reach <= scalar_terms) {
      for (int64_t k = 0; k < count; ++k)
        rest[k] -= dot(rest - 1, b_.words + k + 1, std::min(reach, b_.length - 1 - k));
      return;
    }
    const TemporaryWords terms(count);
    const int64_t nb = std::min(b_.length - 1, reach + count - 1);
    low_words_kernel(sums(known))(
        {terms.data(), reach - 1, count, b_.words + 1, nb, rest - reach, reach});
    for (int64_t k = 0; k < count; ++k) rest[k] -= terms.data()[k];
  }

  // The sum of x[-j] y[j], with the most recent x last.
  POLY_INLINE static uint64_t dot(const uint64_t* x, const uint64_t* y, int64_t terms) {
    uint64_t sum = 0;
    for (int64_t j = terms - 1; j >= 0; --j) sum += x[-j] * y[j];
    return sum;
  }

  bool solve(uint64_t* x, int64_t count) {
    const uint64_t* const b = b_.words;
    const int twos = std::countr_zero(*b);
    const uint64_t inverse = inverse_mod_word(static_cast<int64_t>(*b) >> twos);
    uint64_t low_bits = 0, sizes = sizes_;
    for (int64_t k = 0, degree = b_.length - 1; k < count; ++k) {
      const uint64_t rest = x[k] - dot(x + k - 1, b + 1, std::min(k, degree));
      low_bits |= rest;
      sizes |= size_of(x[k] = (static_cast<int64_t>(rest) >> twos) * inverse);
    }
    sizes_ = sizes;
    return std::countr_zero(low_bits) >= twos;
  }

  Narrow& a_;
  Narrow b_;
  uint64_t sizes_ = 0;  // of the quotient so far, or-ed
};

bool divide(Narrow& a, const Narrow& b) {
  return std::min(a.length - b.length + 1, b.length - 1) <= max_schoolbook_terms &&
         Division(a, b).run();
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

constexpr int most_gcd_bits = 48;

// It is over twice 2^bits, so a positive leading coefficient stays so; and has long transforms.
const Modulus& prime_over(int bits) {
  static const Modulus narrow(998244353), wide(1125625028935681);
  return bits <= 28 ? narrow : wide;
}

// The gcd modulo a prime, which has at least the true degree. It is scaled to a multiple of the
// true leading coefficient, and then made primitive. `room` takes two copies of the operands.
Narrow candidate(uint64_t* room, const Narrow& a, const Narrow& b) {
  const Modulus& prime = prime_over(std::max(a.bits, b.bits));
  const zp::Ring ring(prime, zp::Ring::prime);
  const int64_t both = a.length + b.length;
  uint64_t* const images = room + both;
  std::copy_n(b.words, b.length, std::copy_n(a.words, a.length, images));
  kernels().vector->lift(images, both, prime.n);
  ring::Poly g{room, both, 1};
  ring::gcd(ring, g, {images, a.length, 1}, {images + a.length, b.length, 1});
  if (g.length == 1) return {room, 1, 1};
  const uint64_t lead = std::gcd(size_of(a.words[a.length - 1]), size_of(b.words[b.length - 1]));
  Narrow result{room, g.length, 0};
  for (uint64_t& x : std::span(room, g.length)) {
    x = prime.mul(x, lead);
    x -= if_less(prime.n / 2, x, prime.n);
  }
  divide_exactly(result, content_of(result, 0));
  for (const uint64_t x : std::span(room, g.length))
    result.bits = std::max(result.bits, 64 - std::countl_zero(size_of(x)));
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
    : memory_(ends_fit(a, 63) ? std::ssize(a) + std::ssize(b) : 0) {
  if (!ends_fit(a, 63)) return;
  quotient = read(memory_.data(), a);
  found = divide(quotient, read(memory_.data() + a.size(), b));
}

// A common divisor of the degree of an image is the gcd.
NarrowGcd::NarrowGcd(View a, View b)
    : memory_(ends_fit(a, most_gcd_bits) ? 3 * (std::ssize(a) + std::ssize(b)) : 0) {
  if (!ends_fit(a, most_gcd_bits)) return;
  Narrow &x = a_cofactor = read(memory_.data(), a), &y = b_cofactor = read(x.words + x.length, b);
  if (std::max(x.bits, y.bits) > most_gcd_bits) return;
  content = static_cast<int64_t>(content_of(y, content_of(x, 0)));
  divide_exactly(x, content);
  divide_exactly(y, content);
  primitive = candidate(y.words + y.length, x, y);
  found = primitive.length == 1 || (divide(x, primitive) && divide(y, primitive));
}

}  // namespace libpoly::z
