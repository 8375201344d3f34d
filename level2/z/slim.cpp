#include "level2/z/slim.h"

#include "kernels/common/simd.h"
#include "level2/z/basic.h"

namespace libpoly::z {
namespace {

// Up to so many limbs, a loop in line is faster than a call to GMP.
constexpr int64_t few_limbs = 4;

// The sizes of two integers, the longer first, and the sign of their product.
struct Factors {
  POLY_INLINE Factors(Slim first, Slim second) {
    if (first.is_small() || (!second.is_small() && first.limbs() < second.limbs()))
      std::swap(first, second);
    const Mpz u = first.view(spares[0]), v = second.view(spares[1]);
    x = u._mp_d;
    y = v._mp_d;
    nx = limbs_of(u);
    ny = nx == 0 ? 0 : limbs_of(v);
    negative = (u._mp_size ^ v._mp_size) < 0;
  }

  uint64_t spares[2];
  const uint64_t *x, *y;
  int64_t nx, ny;
  bool negative;
};

// c = x y on n limbs. It returns the carry, as does the next, which adds or subtracts x y.
POLY_INLINE uint64_t set_row(uint64_t* c, const uint64_t* x, int64_t n, uint64_t y) {
  if (n > few_limbs) return y == 1 ? (mpn_copyi(c, x, n), 0) : mpn_mul_1(c, x, n, y);
  uint64_t carry = 0;
  for (int64_t i = 0; i < n; ++i) {
    const uint128 value = uint128{x[i]} * y + carry;
    c[i] = static_cast<uint64_t>(value);
    carry = static_cast<uint64_t>(value >> 64);
  }
  return carry;
}

POLY_INLINE uint64_t add_row(uint64_t* c, const uint64_t* x, int64_t n, uint64_t y, bool subtract) {
  if (n > few_limbs) {
    if (y == 1) return subtract ? mpn_sub_n(c, c, x, n) : mpn_add_n(c, c, x, n);
    return subtract ? mpn_submul_1(c, x, n, y) : mpn_addmul_1(c, x, n, y);
  }
  const uint64_t flip = subtract ? ~uint64_t{0} : 0;  // c - t is ~(~c + t)
  uint64_t carry = 0;
  for (int64_t i = 0; i < n; ++i) {
    const uint128 value = uint128{x[i]} * y + (c[i] ^ flip) + carry;
    c[i] = static_cast<uint64_t>(value) ^ flip;
    carry = static_cast<uint64_t>(value >> 64);
  }
  return carry;
}

POLY_INLINE void carry_on(uint64_t* at, const uint64_t* end, uint64_t carry, bool subtract) {
  const uint64_t flip = subtract ? ~uint64_t{0} : 0;
  for (; carry != 0 && at != end; ++at) {
    const uint64_t value = (*at ^ flip) + carry;
    *at = value ^ flip;
    carry = value < carry ? 1 : 0;
  }
}

// q = x / d on n limbs from the lowest up, if that is whole. q may be x.
bool divide_by_word(uint64_t* q, const uint64_t* x, int64_t n, uint64_t d) {
  const int twos = std::countr_zero(d);
  if (std::countr_zero(*x) < twos) return false;
  if (twos > 0) {
    mpn_rshift(q, x, n, twos);
    x = q;
    if ((d >>= twos) == 1) return true;
  }
  const uint64_t inverse = inverse_mod_word(d);
  uint64_t borrow = 0;
  for (int64_t i = 0; i < n; ++i) {
    const uint64_t limb = x[i], digit = (limb - borrow) * inverse;
    borrow = mul_high(digit, d) + (limb < borrow ? 1 : 0);
    q[i] = digit;
  }
  return borrow == 0;
}

// |x| modulo a word that is not 0.
uint64_t residue(Slim x, uint64_t divisor) {
  if (x.is_small()) return static_cast<uint64_t>(std::abs(x.word())) % divisor;
  const AsMpz value(x);
  if (std::has_single_bit(divisor)) return *value._mp_d & (divisor - 1);
  return mpn_mod_1(value._mp_d, limbs_of(value), divisor);
}

// Each gcd costs by the size of the one before, so the shortest coefficient goes first. The last is
// next, since common factors often dwindle towards one end.
template <class Array>
Slim content_of(Arena& arena, Array a, Slim start) {
  Slim gcd = start.abs();
  if (a.empty() || gcd.is(1)) return gcd;
  if (is_zero(gcd) || !gcd.is_small()) {
    const auto rank = [](const auto& x) { return is_zero(x) ? INT64_MAX : Slim(x).limbs(); };
    gcd = arena.gcd(gcd, Slim(rank(a[0]) == 1 ? a[0] : *std::ranges::min_element(a, {}, rank)));
  }
  gcd = arena.gcd(gcd, Slim(a.back()));
  for (size_t i = 0; i + 1 < a.size() && !gcd.is(1); ++i) {
    const Slim x(a[i]);
    if (!x.is_small() || !gcd.is_small() || is_zero(gcd) || x.word() % gcd.word() != 0)
      gcd = arena.gcd(gcd, x);
  }
  return gcd;
}

}  // namespace

void write_long(Mpz& c, Slim x) {
  const AsMpz value(x);
  if (limbs_of(value) > 2) return mpz_set(&c, &value);
  const uint64_t low = value._mp_d[0], high = value._mp_d[limbs_of(value) - 1];
  uint64_t* const limbs = limbs_to_write(c, 2);
  limbs[0] = low;
  limbs[1] = high;
  c._mp_size = value._mp_size;
}

Integer to_integer(Slim x) {
  require_room({&x, 1});
  Integer c;
  write(c, x);
  return c;
}

Integers to_integers(Slims a) {
  Integers c(a.size());
  require_room(a);
  write(c.data(), a);
  return c;
}

// Stein's algorithm, without branches on the values.
uint64_t gcd_of_words(uint64_t x, uint64_t y) {
  if (x == 0 || y == 0) return x | y;
  const int twos = std::countr_zero(x | y);
  y >>= std::countr_zero(y);
  for (int zeros = std::countr_zero(x); x != 0;) {
    x >>= zeros;
    zeros = std::countr_zero(x - y);
    const uint64_t least = std::min(x, y);
    x = std::max(x, y) - least;
    y = least;
  }
  return y << twos;
}

void Arena::require_working_room(int64_t limbs) {
  const double bits = 64 * static_cast<double>(limbs);
  if (limbs > 256) require_gmp_room(6 * bits, bits);
}

void Arena::grow(int64_t words) {
  block_words_ = std::min<int64_t>(2 * block_words_, 1 << 24);
  words = std::max(words, block_words_);
  top_ = reinterpret_cast<uint64_t*>(blocks_.emplace_front(words * 8).data());
  end_ = top_ + words;
}

Slim Arena::end_value(uint64_t* limbs, int64_t count, bool negative) {
  while (count > 1 && limbs[count - 1] == 0) --count;
  if (count <= 1 && *limbs < Slim::limit) {
    top_ = limbs - header_words;
    return Slim::small(static_cast<int64_t>(*limbs)).negated_if(negative);
  }
  top_ = limbs + count;
  const auto* const value =
      new (limbs - header_words) Mpz{0, static_cast<int>(negative ? -count : count), limbs};
  return Slim::from_bits(reinterpret_cast<intptr_t>(value) | Slim::long_bit);
}

Slim Arena::keep(int128 x) {
  const uint128 size = x < 0 ? -static_cast<uint128>(x) : x;
  uint64_t* const limbs = begin_value(2);
  limbs[0] = static_cast<uint64_t>(size);
  limbs[1] = static_cast<uint64_t>(size >> 64);
  return end_value(limbs, 2, x < 0);
}

Slim Arena::keep(const Mpz& x) {
  if (const Slim slim(x); slim.is_small()) return slim;
  uint64_t* const limbs = begin_value(limbs_of(x));
  std::copy_n(x._mp_d, limbs_of(x), limbs);
  return end_value(limbs, limbs_of(x), x._mp_size < 0);
}

Slims Arena::adopt(Integers a) {
  const Integers& kept = adopted_.emplace_front(std::move(a));
  return array(std::ssize(kept), [&](int64_t i) { return Slim(kept[i], 0); });
}

Slim Arena::adopt(Integer x) {
  Integers one(1);
  one[0] = std::move(x);
  return adopt(std::move(one))[0];
}

View Arena::view(Slims a) {
  uint64_t* const spare = allocate((1 + header_words) * std::ssize(a));
  auto* const views = reinterpret_cast<Mpz*>(spare + a.size());
  for (size_t i = 0; i < a.size(); ++i) std::construct_at(views + i, a[i].view(spare[i]));
  return {views, a.size()};
}

void Arena::Sum::start(Slim x, Slim y) {
  const Factors f(x, y);
  negated = f.negative;
  if (f.ny > 1) mul_limbs(limbs, f.x, f.nx, f.y, f.ny);
  else if (f.ny == 1) limbs[f.nx] = set_row(limbs, f.x, f.nx, *f.y);
  const int64_t size = f.ny == 0 ? 0 : f.nx + f.ny;
  limbs[size] = 0;
  if (size + 1 < width) std::fill(limbs + size + 1, limbs + width, 0);
}

void Arena::Sum::add(Slim x, Slim y) {
  const Factors f(x, y);
  const bool subtract = f.negative != negated;
  const auto add_at = [&](int64_t place, const uint64_t* row, int64_t n, uint64_t factor)
                          POLY_INLINE_LAMBDA {
                            carry_on(limbs + place + n, limbs + width,
                                     add_row(limbs + place, row, n, factor, subtract), subtract);
                          };
  if (f.ny <= 2) {
    add_at(0, f.x, f.nx, f.y[0]);
    if (f.ny == 2) add_at(1, f.x, f.nx, f.y[1]);
  } else {
    mul_limbs(limbs + width, f.x, f.nx, f.y, f.ny);
    add_at(0, limbs + width, f.nx + f.ny, 1);
  }
}

Slim Arena::end_sum(const Sum& sum) {
  const bool turned = sum.limbs[sum.width - 1] >> 63 != 0;
  if (turned) mpn_neg(sum.limbs, sum.limbs, sum.width);
  return end_value(sum.limbs, sum.width, turned != sum.negated);
}

Slim Arena::power(Slim x, int64_t e) {
  if (e == 0 || x.is_unit()) return e % 2 == 0 ? 1 : x;
  if (e > 1 && e > 2048 / std::max<int64_t>(1, bits_of(x))) return adopt(z::power(AsMpz(x), e));
  Slim result = x;
  for (int bit = floor_log2(e) - 1; bit >= 0; --bit)
    result = product(product(result, result), (e >> bit & 1) != 0 ? x : 1);
  return result;
}

Slim Arena::divide_long(Slim x, Slim y, Exactness exactness, bool reuse) {
  if (x.is_small()) return is_zero(x) ? x : Slim::none();
  const AsMpz top(x), bottom(y);
  const int64_t size = limbs_of(top);
  pace.spend(size * limbs_of(bottom));
  if (limbs_of(bottom) == 1) {
    uint64_t* const limbs = reuse ? top._mp_d : begin_value(size);
    if (!divide_by_word(limbs, top._mp_d, size, *bottom._mp_d)) return Slim::none();
    return end_value(limbs, size, (top._mp_size ^ bottom._mp_size) < 0);
  }
  require_working_room(size);
  auto& [result, rest] = spares();
  if (exactness == known) mpz_divexact(&result, &top, &bottom);
  else if (mpz_tdiv_qr(&result, &rest, &top, &bottom); !is_zero(rest)) return Slim::none();
  if (!reuse) return keep(result);
  std::copy_n(result._mp_d, limbs_of(result), top._mp_d);
  return end_value(top._mp_d, limbs_of(result), result._mp_size < 0);
}

bool Arena::divides(Slim y, Slim x) {
  if (y.is_unit() || is_zero(x)) return true;
  if (y.is_small()) return !is_zero(y) && residue(x, std::abs(y.word())) == 0;
  const AsMpz top(x), bottom(y);
  require_working_room(limbs_of(top));
  return mpz_divisible_p(&top, &bottom) != 0;
}

Slim Arena::gcd(Slim x, Slim y) {
  if (is_zero(x) || is_zero(y)) return (is_zero(x) ? y : x).abs();
  if (x.is_unit() || y.is_unit()) return 1;
  pace.spend(x.limbs() * y.limbs());
  if (!x.is_small()) std::swap(x, y);
  if (x.is_small()) {
    const uint64_t size = std::abs(x.word());
    return Slim::small(static_cast<int64_t>(gcd_of_words(residue(y, size), size)));
  }
  if (divides(y, x)) return y.abs();
  const AsMpz u(x), v(y);
  require_working_room(limbs_of(v));
  mpz_gcd(&spares().result, &u, &v);
  return keep(spares().result);
}

Slim Arena::content(Slims a, Slim start) { return content_of(*this, a, start); }
Slim Arena::content(View a, Slim start) { return content_of(*this, a, start); }

}  // namespace libpoly::z
