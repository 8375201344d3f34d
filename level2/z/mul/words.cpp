// Products of coefficients that fit a word. Here the way in and out of GMP's integers takes most of
// the time, so each is a single pass.
#include "level1/modular/words.h"

#include "level2/z/mul/mul.h"
#include "level2/z/small.h"
#include "level2/zp/mul/mul.h"
#include "runtime/scratch.h"

namespace libpoly::z {
namespace {

void by_scalars(mpz_ptr c, const libpoly::Product& product) {
  const auto [unused, first, count, a, na, b, nb] = product;
  for (int64_t k = first; k < first + count; ++k) {
    int128 sum = 0;
    for (int64_t j = std::max<int64_t>(0, k - na + 1); j < std::min(nb, k + 1); ++j)
      sum += int128{static_cast<int64_t>(a[k - j])} * static_cast<int64_t>(b[j]);
    put(*c++, sum);
  }
}

template <class Sum, int Length>
POLY_INLINE void put_padded(mpz_ptr c, int64_t count, const int64_t (&x)[Length],
                            const int64_t (&y)[Length]) {
#pragma GCC unroll 32
  for (int k = 0; k < 2 * Length - 1; ++k) {
    if (k == count) break;
    Sum sum = 0;
#pragma GCC unroll 16
    for (int j = 0; j < Length; ++j)
      if (k - j >= 0 && k - j < Length) sum += Sum{x[k - j]} * y[j];
    put(c[k], sum);
  }
}

// Straight-line code, on operands that are padded to Length. Sums of 8 products fit a word for
// numbers of 30 bits, and two for numbers of 62.
template <int Length>
bool multiply_padded(mpz_ptr c, const Mpz* a, int64_t na, const Mpz* b, int64_t nb) {
  static_assert(Length <= 8);
  int64_t x[Length] = {}, y[Length] = {};
  uint64_t all = 0;
  const auto read = [&](int64_t* to, const Mpz* from, int64_t count) {
#pragma GCC unroll 16
    for (int i = 0; i < Length; ++i) {
      if (i == count) break;
      const int size = from[i]._mp_size;
      if (size > 1 || size < -1) return false;
      all |= from[i]._mp_d[0] & -static_cast<uint64_t>(size & 1);
      to[i] = static_cast<int64_t>(from[i]._mp_d[0] * static_cast<uint64_t>(int64_t{size}));
    }
    return all >> 62 == 0;
  };
  if (!read(x, a, na) || !read(y, b, nb)) return false;
  if (all >> 30 == 0) put_padded<int64_t>(c, na + nb - 1, x, y);
  else put_padded<int128>(c, na + nb - 1, x, y);
  return true;
}

// Its sums are exact, so the floating-point environment does not matter.
POLY_INLINE void by_vectors(mpz_ptr c, const libpoly::Product& product, WordBits bits) {
  low_words_kernel(bits)(product);
#pragma GCC unroll 4
  for (int64_t i = 0; i < product.count; ++i) put(c[i], static_cast<int64_t>(product.c[i]));
}

// Doubles give the high word. For sums under 2^105, each of 2^9 roundings loses at most 2^51, and
// so does the subtraction: far under half of the 2^64 that separates the candidates.
bool can_estimate(WordBits bits) {
  const WordSchoolbooks& all = kernels().wide->words;
  return all.estimate != nullptr && bits.operands <= all.double_bits && bits.sums <= 105;
}

// For sums of two words. A few terms for each output are soonest added as they are read. The cap
// on nb only keeps the count of terms within a word.
bool suits_scalars(int64_t na, int64_t nb, int64_t count, WordBits bits) {
  const int64_t terms =
      std::min(na, count) * std::min<int64_t>(nb, 1024) * (can_estimate(bits) ? 5 : 1);
  return nb == 1 || 80 * terms <= tuned(Threshold::scalar_sum_terms) * (80 + count);
}

// In runs, for threads and interrupts.
[[gnu::noinline]] void by_many_scalars(mpz_ptr c, const libpoly::Product& product) {
  constexpr int64_t run = 1024;
  const double cost =
      static_cast<double>(product.count * (product.nb + 4) * tuned(Threshold::limb_cost));
  gmp_team(cost).split(product.count, run, [&](int64_t begin, int64_t end) {
    for (libpoly::Product part = product; begin < end; begin += run) {
      check_interrupt();
      part.first = product.first + begin;
      part.count = std::min(run, end - begin);
      by_scalars(c + begin, part);
    }
  });
}

[[gnu::noinline]] void by_vectors_twice(mpz_ptr c, libpoly::Product product, WordBits bits) {
  constexpr double rounder = 0x1.8p52;
  const uint64_t* const lows = product.c;
  const TemporaryWords estimates(product.count);
  low_words_kernel(bits)(product);
  product.c = estimates.data();
  kernels().wide->words.estimate(product);
  for (int64_t i = 0; i < product.count; ++i) {
    const auto low = static_cast<int64_t>(lows[i]);
    const double rest = std::bit_cast<double>(product.c[i]) - static_cast<double>(low);
    const int64_t high =
        std::bit_cast<int64_t>(rest * 0x1p-64 + rounder) - std::bit_cast<int64_t>(rounder);
    put(c[i], (int128{high} << 64) + low);
  }
}

// The fastest prime that is at least twice the largest sum, or 0.
uint64_t prime_for(WordBits bits, int64_t na, int64_t nb) {
  if (bits.sums > 62) return 0;
  for (const NttKernels* ntt : kernels().ntts) {
    if (ntt == nullptr || ntt->max_primes == 0) continue;
    const uint64_t p = built_in_prime(*ntt, 0);
    if ((ntt->lanes > 1 || ntt == kernels().ntts[0]) &&
        static_cast<int64_t>(p >> (bits.products + 1)) >= nb &&
        is_direct(*ntt, p, ceil_log2(na + nb)))
      return p;
  }
  return 0;
}

[[gnu::noinline]] void by_one_prime(mpz_ptr c, uint64_t* operands, const libpoly::Product& product,
                                    uint64_t p) {
  kernels().vector->lift(operands, product.c - operands, p);
  zp::multiply(product, Modulus(p));
  require_room(product.count, 64);
  gmp_team(static_cast<double>(product.count * 4 * tuned(Threshold::word_pass_cost)))
      .split(product.count, line_words, [c, p, residues = product.c](int64_t begin, int64_t end) {
#pragma GCC unroll 4
        for (int64_t i = begin; i < end; ++i)
          put(c[i], static_cast<int64_t>(residues[i] - if_less(p / 2, residues[i], p)));
      });
}

// The tuned length is for a whole product of equal lengths, whose outputs have half as many terms.
// Past what one prime holds, transforms take four times as long.
POLY_INLINE bool suits_vectors(const libpoly::Product& product, WordBits bits, bool has_prime) {
  const auto [c, first, count, a, na, b, nb] = product;
  const int64_t length = tuned(Threshold::word_schoolbook_length);
  if (nb > max_schoolbook_terms) return false;
  const WordSchoolbooks& all = kernels().wide->words;
  const int each_term =
      (bits.fit_a_word() ? 1 : 2) + (all.any_is_slow && low_words_kernel(bits) == all.any ? 1 : 0);
  const int64_t rival = has_prime ? length : 4 * length;
  return 2 * each_term * Window{first, count, na, nb}.terms() <=
         static_cast<double>(rival * (count + 1));
}

// `memory` takes the operands, and then the result.
POLY_INLINE bool multiply_in(uint64_t* memory, mpz_ptr c, int64_t first, int64_t count, View a,
                             View b) {
  const int64_t na = std::ssize(a), nb = std::ssize(b);
  const bool square = a.data() == b.data() && na == nb;
  uint64_t* const y = square ? memory : memory + na;
  const int a_bits = read_words(memory, a);
  const WordBits bits(a_bits, square || a_bits == 64 ? a_bits : read_words(y, b), nb);
  const libpoly::Product product{y + nb, first, count, memory, na, y, nb};
  if (!bits.fit_two_words()) return false;
  if (!bits.fit_a_word() && suits_scalars(na, nb, count, bits)) {
    require_room(count, bits.sums);
    (count <= 4096 ? by_scalars : by_many_scalars)(c, product);
    return true;
  }
  if (!bits.fit_a_word() && !can_estimate(bits)) return false;
  if (2 * nb > tuned(Threshold::word_schoolbook_length))
    if (const uint64_t p = prime_for(bits, na, nb); !suits_vectors(product, bits, p != 0)) {
      if (p != 0) by_one_prime(c, memory, product, p);
      return p != 0;
    }
  require_room(count, bits.sums);
  if (bits.fit_a_word()) by_vectors(c, product, bits);
  else by_vectors_twice(c, product, bits);
  return true;
}

// A look at a few coefficients spares most operands that are too wide a whole pass.
bool looks_narrow(View a, View b) {
  const auto sample = [](View x) {
    return std::max({bits_of(x.front()), bits_of(x[x.size() / 2]), bits_of(x.back())});
  };
  const int64_t a_bits = sample(a), b_bits = sample(b);
  if (a_bits + b_bits > 127) return false;
  const WordBits bits(static_cast<int>(a_bits), static_cast<int>(b_bits), std::ssize(b));
  if (std::ssize(b) > max_schoolbook_terms)
    return prime_for(bits, std::ssize(a), std::ssize(b)) != 0;
  return bits.fit_a_word() || can_estimate(bits) ||
         suits_scalars(std::ssize(a), std::ssize(b), std::ssize(a), bits);
}

}  // namespace

bool multiply_tiny(mpz_ptr c, const Mpz* a, int64_t na, const Mpz* b, int64_t nb) {
  constexpr int64_t most_length = 32, most_scalar_terms = 300;
  if (na < nb) return multiply_tiny(c, b, nb, a, na);
  if (nb < 1 || na > most_length) return false;
  if (na <= 8)
    return na > 4 ? multiply_padded<8>(c, a, na, b, nb) : multiply_padded<4>(c, a, na, b, nb);
  const bool few = na * nb <= most_scalar_terms;
  if (bits_of(*a) + bits_of(*b) > (few ? 126 : 62)) return false;
  alignas(64) uint64_t x[most_length], y[most_length], sums[2 * most_length];
  const WordBits bits(read_words(x, {a, a + na}), read_words(y, {b, b + nb}), nb);
  const libpoly::Product product{sums, 0, na + nb - 1, x, na, y, nb};
  if (!bits.fit_two_words()) return false;
  if (bits.fit_a_word()) by_vectors(c, product, bits);
  else if (few) by_scalars(c, product);
  return bits.fit_a_word() || few;
}

bool multiply_words(mpz_ptr c, int64_t first, int64_t count, View a, View b) {
  constexpr int64_t stack_words = 1024;
  if (a.size() < b.size()) std::swap(a, b);
  const int64_t words = std::ssize(a) + std::ssize(b) + count;
  if (words > stack_words)
    return looks_narrow(a, b) && multiply_in(ScratchWords(words).data(), c, first, count, a, b);
  uint64_t memory[stack_words];
  return bits_of(a.back()) <= 63 && multiply_in(memory, c, first, count, a, b);
}

}  // namespace libpoly::z
