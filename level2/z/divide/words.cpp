// Exact division modulo a power of 2, which need only hold the quotient. It works inwards from both
// ends, which halves the products (Krandick and Jebelean, "Bidirectional exact integer division").
#include <array>

#include "level1/crt/wide_basis.h"
#include "level2/z/divide/divide.h"
#include "level2/z/wrapping.h"
#include "runtime/scratch.h"

namespace libpoly::z {
namespace {

// Or 64, if there are more.
int twos_of(const Mpz& x) { return std::countr_zero(mpz_getlimbn(&x, 0)); }

// The `count` coefficients of the quotient that are nearest to its top or its bottom.
struct End {
  // The twos in the divisor's coefficient there take bits from the modulus.
  End(View dividend, View divisor, bool at_top, int64_t its_count, int64_t likely_bits)
      : a(dividend),
        b(divisor),
        top(at_top),
        twos(twos_of(of(b, 0))),
        count(its_count),
        nb(std::min(count, std::ssize(b))),
        bits(likely_bits + twos + 3) {}

  [[nodiscard]] int64_t place(View f, int64_t k) const { return top ? std::ssize(f) - 1 - k : k; }
  [[nodiscard]] const Mpz& of(View f, int64_t k) const { return f[place(f, k)]; }
  [[nodiscard]] double terms() const {
    return static_cast<double>(nb) * static_cast<double>(2 * count - nb + 1) / 2;
  }

  View a, b;
  bool top;
  int twos;
  int64_t count, nb, bits;
};

template <class Ring>
[[gnu::noinline]] void divide_in_words(const FlatIntegers& q, const End& end, const Ring& ring) {
  const int64_t width = ring.width(), nb = end.nb;
  const TemporaryWords memory((end.count + nb + 1) * width);
  uint64_t *const spare = memory.data(), *const divisor = spare + nb * width,
                  *x = divisor + end.count * width;  // both go down from there
  for (int64_t j = 0; j < nb; ++j) ring.read(divisor - j * width, end.of(end.b, j));
  ring.shift_down(divisor, end.twos);
  const uint64_t inverse = inverse_mod_word(*divisor);
  Pace pace;
  for (int64_t k = 0; k < end.count; ++k, x -= width) {
    ring.read(spare, end.of(end.a, k));
    ring.solve(spare, x, divisor, std::min(k + 1, nb), inverse);
    ring.shift_down(x, end.twos);
    q.make(end.place(q, k), [&](uint64_t* limbs) { return ring.value(limbs, x); });
    pace.spend(nb * width * width);
  }
}

double cost_in_words(const End& end) {
  const auto width = static_cast<double>(limbs_for(end.bits));
  return (end.terms() * width / 2 + static_cast<double>(6 * end.count)) * (width + 1) *
         static_cast<double>(tuned(Threshold::limb_cost));
}

Tile read_tile(const Tile& tile, const End& end, View f, int64_t count) {
  MpzReader(&end.of(f, 0), end.top ? -1 : 1).read(tile, 0, count);
  return tile;
}

// Of the odd part of x, as a tile of one column, in 3 width + 1 words.
Tile inverse_tile(uint64_t* words, const Mpz& x, int64_t width) {
  const Wrapping ring(width);
  uint64_t *const one = words + width + 1, *const odd = one + width;
  std::fill(words, odd, 0);
  *one = 1;
  ring.read(odd, x);
  ring.shift_down(odd, twos_of(x));
  ring.solve(one, words, odd, 1, inverse_mod_word(*odd));
  return {words, nullptr, width, 1};
}

void divide_in_digits(const FlatIntegers& q, const End& end) {
  DigitDivision division{};
  division.count = end.count;
  division.nb = end.nb;
  division.digits = static_cast<int>(digits_for(end.bits));
  division.twos = end.twos;
  const int64_t bits = int64_t{division.digits} * wide_digit_bits,
                pitch = division.q.pitch = ceil_div(end.count, tile_grain) * tile_grain;
  const auto in = TileShape::input(bits, pitch),
             out = TileShape::output(bits, division.digits, pitch);
  const ScratchWords memory(2 * in.words() + out.words() + division.workspace_words() +
                            3 * in.rows + 1);
  division.a = read_tile(in.at(memory.data()), end, end.a, end.count);
  division.b = read_tile(in.at(memory.data() + in.words()), end, end.b, end.nb);
  division.q = out.at(memory.data() + 2 * in.words());
  division.workspace = memory.data() + 2 * in.words() + out.words();
  division.inverse =
      inverse_tile(division.workspace + division.workspace_words(), end.of(end.b, 0), in.rows);
  kernels().wide->divide(division);
  for (int64_t k = 0; k < end.count; ++k)
    q.make(end.place(q, k), [&](uint64_t* limbs) {
      const int64_t size = std::abs(division.q.sizes[k]);
      for (int64_t row = 0; row < size; ++row) limbs[row] = division.q.limbs[row * pitch + k];
      return view_of(limbs, size, division.q.sizes[k] < 0);
    });
}

bool sums_hold(const End& end) {
  return (end.nb + 1) * (digits_for(end.bits) + 1) <= 2 * max_digit_terms;
}

// The kernel is never interrupted, so it takes only what stays in the cache. A single digit waits
// on its own stores, and is no faster than two.
double cost_in_digits(const End& end) {
  const int64_t digits = digits_for(end.bits), lanes = kernels().wide->lanes;
  if (!sums_hold(end) || end.count * digits > 1 << 15) return INFINITY;
  const double lanes_used = end.terms() + static_cast<double>(end.count * lanes);
  const int64_t limb = tuned(Threshold::limb_cost), digit = tuned(Threshold::digit_cost),
                each_lane = std::max<int64_t>(digits, 2) * ((digits + 6) * digit + limb / 3),
                rest = (6 * end.count + digits) * digits * limb + 11 * tuned(Threshold::call_cost);
  return 2 * lanes_used * static_cast<double>(each_lane) / 3 + static_cast<double>(rest);
}

}  // namespace

std::optional<FlatIntegers> guess_quotient(View a, View b, int64_t likely_bits, double most_cost) {
  constexpr int64_t most_bits = 8192;  // past which GMP has faster products
  const bool from_top = twos_of(b.back()) < wide_digit_bits,
             from_bottom = twos_of(b[0]) < wide_digit_bits;
  if ((!from_top && !from_bottom) || likely_bits > most_bits) return std::nullopt;
  const int64_t length = std::ssize(a) - std::ssize(b) + 1,
                upper = from_top ? ceil_div(length, from_bottom ? 2 : 1) : 0;
  const std::array ends{End(a, b, true, upper, likely_bits),
                        End(a, b, false, length - upper, likely_bits)};
  const auto total = [&](auto cost) {
    return (from_top ? cost(ends[0]) : 0) + (upper < length ? cost(ends[1]) : 0);
  };
  const double in_words = total(cost_in_words), in_digits = total(cost_in_digits);
  if (std::min(in_words, in_digits) + static_cast<double>(3 * tuned(Threshold::call_cost)) >
      most_cost)
    return std::nullopt;

  FlatIntegers q(length, likely_bits + 128);  // with room for the twos, and for whole digits
  for (const End& end : ends) {
    const auto divide = [&](const auto& ring) { divide_in_words(q, end, ring); };
    if (end.count == 0) continue;
    if (in_digits < in_words) divide_in_digits(q, end);
    else with_wrapping<8>(limbs_for(end.bits), divide);
  }
  return q;
}

}  // namespace libpoly::z
