#include "level2/z/gcd/combination.h"

#include "level2/z/mul/mul.h"
#include "level2/z/wrapping.h"

namespace libpoly::z {
namespace {

constexpr int64_t most_width = 24;

Slim at(Slims a, int64_t i) { return i >= 0 && i < std::ssize(a) ? a[i] : 0; }

int64_t most_bits(Slims a) {
  int64_t most = 0;
  for (const Slim x : a) most = std::max(most, bits_of(x));
  return most;
}

Slims plainly(Arena& arena, const Combination& given, int64_t count) {
  const Slims q = given.q, b = given.b;
  return arena.array(count, [&](int64_t k) {
    const int64_t first = std::max<int64_t>(0, k - std::ssize(b) + 1);
    const Slim sum = arena.sum({at(given.a, k), given.s}, std::min(k + 1, std::ssize(q)) - first,
                               [=](int64_t i) {
                                 return Arena::Term{-q[first + i], b[k - first - i]};
                               });
    arena.pace.spend(std::ssize(q));
    return arena.quotient_of_sum(sum, given.d, Arena::known);
  });
}

// Solves x[0] d - a[k] s + b[k] q[0] + b[k - 1] q[1] = 0, with the odd part of d.
template <class Ring>
Slims in_words(Arena& arena, const Ring& ring, const Combination& given, int twos, int64_t count) {
  const int64_t width = ring.width();
  uint64_t x[4 * most_width], y[4 * most_width], zero[most_width];
  const auto read = [&](uint64_t* array, int64_t i, Slim value) {
    ring.read(array + i * width, AsMpz(value));
  };
  read(y, 3, arena.quotient(given.d, Slim::small(two_to(twos))));
  read(y, 2, -given.s);
  read(y, 1, at(given.q, 0));
  read(y, 0, at(given.q, 1));
  read(x, 2, 0);
  read(zero, 0, 0);
  const uint64_t inverse = inverse_mod_word(y[3 * width]);
  return arena.array(count, [&](int64_t k) {
    std::copy_n(x + 2 * width, width, x + 3 * width);
    read(x, 2, at(given.b, k));
    read(x, 1, at(given.a, k));
    ring.solve(zero, x, y + 3 * width, 4, inverse);
    ring.shift_down(x, twos);
    arena.pace.spend(width * width);
    return arena.keep(ring.value(x, x));
  });
}

Integer low_bits(const Mpz& x, int64_t bits) {
  Integer low;
  mpz_tdiv_r_2exp(&low, &x, bits);
  return low;
}

// Newton's iteration, modulo 2^bits.
Integer inverse_of(const Mpz& odd, int64_t bits) {
  if (bits <= 64)
    return Integer(static_cast<int64_t>(inverse_mod_word(*odd._mp_d) * mpz_sgn(&odd)));
  const int64_t half = ceil_div(bits, 2);
  Integer inverse = inverse_of(odd, half), error = low_bits(inverse * low_bits(odd, bits), bits);
  mpz_fdiv_q_2exp(&error, &error, half);
  error = low_bits(error * inverse, bits - half);
  mpz_mul_2exp(&error, &error, half);
  mpz_sub(&inverse, &inverse, &error);
  return inverse;
}

Slims by_inverse(Arena& arena, const Combination& given, int64_t twos, int64_t bits,
                 int64_t count) {
  require_room(4 * count + 16, 2 * bits);
  Integer odd;
  const AsMpz d(given.d);
  mpz_tdiv_q_2exp(&odd, &d, twos);
  const Integer inverse = inverse_of(odd, bits);
  const auto part = [&](Slims factor, Slims f) {
    Integers folded, product(count);
    for (const Slim x : factor)
      folded.push_back(low_bits(inverse * low_bits(AsMpz(x), bits), bits));
    multiply(product.data(), 0, count, folded, arena.view(f));
    return product;
  };
  Slim s = given.s;
  Integers sums = part({&s, 1}, given.a);
  const Integers others = part(given.q, given.b);
  return arena.array(count, [&](int64_t k) {
    Integer& x = sums[k];
    mpz_sub(&x, &x, &others[k]);
    (mpz_tstbit(&x, bits - 1) != 0 ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(&x, &x, bits);
    mpz_tdiv_q_2exp(&x, &x, twos);
    return arena.keep(x);
  });
}

}  // namespace

// With q of two terms at most, the sum is under 4 times its largest product. The modulus holds that
// over the odd part of d, and a sign.
Slims combine(Arena& arena, const Combination& given, int64_t count) {
  if (given.d.is_unit() || given.q.size() > 2 || bits_of(given.s) < 44)
    return trimmed(plainly(arena, given, count));
  const AsMpz d(given.d);
  const auto twos = static_cast<int64_t>(mpz_scan1(&d, 0));
  const int64_t products = std::max(bits_of(given.s) + most_bits(given.a),
                                    most_bits(given.q) + most_bits(given.b)),
                bits = std::max<int64_t>(products + 2 - (bits_of(d) - 1), 0) + twos + 1;
  if (twos < 62 && limbs_for(bits) <= most_width)
    return trimmed(with_wrapping<4>(limbs_for(bits), [&](const auto& ring) {
      return in_words(arena, ring, given, static_cast<int>(twos), count);
    }));
  const bool pays = count >= 3 && limbs_for(bits) > most_width && 2 * bits_of(d) > bits;
  return trimmed(pays ? by_inverse(arena, given, twos, bits, count) : plainly(arena, given, count));
}

}  // namespace libpoly::z
