// Problem. The value of a polynomial at x / y, times the power of y that makes it whole.
//
// Method. Short input takes Horner's rule. Longer input is cut into blocks, each of which is one
// sum of products by a table of powers. Their values are joined by halves, which keeps the factors
// of each product balanced, so that fast products apply. The twos of x and y become shifts.
//
// Cost. O(log N) products as large as the result.
#include "level2/z/evaluate.h"

#include "level2/z/basic.h"

namespace libpoly::z {
namespace {

Slim by_horner(Arena& arena, View a, Slim x, Slim y) {
  Slim value(a.back()), power = 1;
  for (size_t i = a.size() - 1; i-- > 0;) {
    power = arena.product(power, y);
    value = arena.sum({value, x}, {Slim(a[i]), power});
  }
  return value;
}

// Multiplies by the powers of a number that is not 0.
class Powers {
 public:
  Powers(const Mpz& x, int64_t block)
      : twos_(static_cast<int64_t>(mpz_scan1(&x, 0))), block_(block) {
    mpz_tdiv_q_2exp(&odd_, &x, twos_);
  }

  void multiply(Integer& value, int64_t e) {
    if (is_zero(value)) return;
    if (mpz_cmp_ui(&odd_, 1) != 0) {
      const bool regular = e % block_ == 0 && std::has_single_bit<uint64_t>(e / block_);
      value = regular ? value * square(floor_log2(e / block_)) : value * power(odd_, e);
    }
    if (twos_ != 0) mpz_mul_2exp(&value, &value, twos_ * e);
  }

 private:
  const Integer& square(int level) {
    while (std::ssize(squares_) <= level)
      squares_.push_back(squares_.empty() ? power(odd_, block_)
                                          : squares_.back() * squares_.back());
    return squares_[level];
  }

  Integer odd_;
  int64_t twos_, block_;
  Integers squares_;  // odd^(block 2^i)
};

class ByHalves {
 public:
  ByHalves(Arena& arena, Slim x, Slim y, int64_t block)
      : x_(x), y_(y), block_(block), of_x_(AsMpz(x), block), of_y_(AsMpz(y), block) {
    Slim power = 1;
    weights_ =
        arena.array(block, [&](int64_t i) { return power = arena.product(power, i > 0 ? x : 1); });
    power = 1;
    for (int64_t i = block - 2; i >= 0; --i)
      weights_[i] = arena.product(weights_[i], power = arena.product(power, y));
  }

  Integer value(View a) {
    if (std::ssize(a) <= block_) return value_of_block(a);
    const int64_t half = block_ << (ceil_log2(ceil_div(std::ssize(a), block_)) - 1);
    Integer low = value(a.first(half)), high = value(a.subspan(half));
    of_y_.multiply(low, std::ssize(a) - half);
    of_x_.multiply(high, half);
    pace_.spend(16 * (half + limbs_of(high)));
    if (!is_zero(low)) mpz_add(&high, &high, &low);
    return high;
  }

 private:
  [[nodiscard]] Integer value_of_block(View a) const {
    Arena arena;
    if (std::ssize(a) < block_) return to_integer(by_horner(arena, a, x_, y_));
    return to_integer(arena.sum({}, block_, [&](int64_t i) {
      return Arena::Term{Slim(a[i]), weights_[i]};
    }));
  }

  Slim x_, y_;
  int64_t block_;
  Slims weights_;  // x^i y^(block - 1 - i)
  Powers of_x_, of_y_;
  Pace pace_;
};

}  // namespace

Slim evaluate(Arena& arena, View a, Slim x, Slim y) {
  const int64_t n = std::ssize(a);
  if (n == 0) return 0;
  if (is_zero(x)) return arena.product(Slim(a[0]), arena.power(y, n - 1));
  if (n <= 3 || n * std::max(x.limbs(), y.limbs()) <= 48) return by_horner(arena, a, x, y);
  const int64_t step = std::max(bits_of(x), bits_of(y));
  int64_t limbs = 0;
  for (const Mpz& c : a) limbs = std::max(limbs, limbs_of(c));
  const double growth = std::max(log2_of(AsMpz(x)), log2_of(AsMpz(y))),
               bits = static_cast<double>(n - 1) * growth + 64 * static_cast<double>(limbs + 1);
  require_gmp_room(10 * bits, bits);
  // Weights of one word suit long coefficients, unless the blocks would then be too many.
  const int64_t weight_bits = step <= 8 || limbs > 8 ? 62 : 1024;
  return arena.adopt(
      ByHalves(arena, x, y,
               std::clamp<int64_t>(1 + weight_bits / step, 2, std::min<int64_t>(n / 2, 64)))
          .value(a));
}

Integer evaluate(View a, const Mpz& x, const Mpz& y) {
  Arena arena;
  return to_integer(evaluate(arena, a, Slim(x), Slim(y)));
}

}  // namespace libpoly::z
