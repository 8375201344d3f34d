#include "level2/z/slim.h"

#include "level2/z/basic.h"

namespace libpoly::z {
namespace {

// GMP's longer products, quotients and gcds take memory of their own.
void require_working_room(int64_t limbs) {
  if (limbs > 256)
    require_gmp_room(6 * 64 * static_cast<double>(limbs), 64 * static_cast<double>(limbs));
}

// The product of two integers that are not 0, as a term of a sum in two's complement.
class Addend {
 public:
  explicit Addend(Arena::Term term)
      : x_(term.x.limbs() >= term.y.limbs() ? term.x : term.y),
        y_(term.x.limbs() >= term.y.limbs() ? term.y : term.x) {}

  [[nodiscard]] bool is_negative() const { return (x_._mp_size ^ y_._mp_size) < 0; }

  // Writes its size, and returns the number of limbs.
  int64_t write(uint64_t* to) const {
    if (ny_ > 1) mpn_mul(to, x_._mp_d, nx_, y_._mp_d, ny_);
    else if (*y_._mp_d != 1) to[nx_] = mpn_mul_1(to, x_._mp_d, nx_, *y_._mp_d);
    else *std::copy_n(x_._mp_d, nx_, to) = 0;
    return nx_ + ny_;
  }

  // Adds or subtracts its size. A product of long factors is made in `spare`.
  void add_to(uint64_t* sum, int64_t width, bool subtract, uint64_t* spare) const {
    if (ny_ > most_rows) {
      const int64_t size = write(spare);
      return carry(sum + size, sum + width, subtract, add_row(sum, spare, size, 1, subtract));
    }
    for (int64_t j = 0; j < ny_; ++j)
      carry(sum + j + nx_, sum + width, subtract,
            add_row(sum + j, x_._mp_d, nx_, y_._mp_d[j], subtract));
  }

  static constexpr int64_t most_rows = 2;

 private:
  static uint64_t add_row(uint64_t* sum, const uint64_t* x, int64_t n, uint64_t y, bool subtract) {
    if (y == 1) return subtract ? mpn_sub_n(sum, sum, x, n) : mpn_add_n(sum, sum, x, n);
    return subtract ? mpn_submul_1(sum, x, n, y) : mpn_addmul_1(sum, x, n, y);
  }

  static void carry(uint64_t* at, const uint64_t* end, bool subtract, uint64_t value) {
    for (; value != 0 && at != end; ++at)
      value = subtract ? __builtin_sub_overflow(*at, value, at)
                       : __builtin_add_overflow(*at, value, at);
  }

  AsMpz x_, y_;
  int64_t nx_ = limbs_of(x_), ny_ = limbs_of(y_);
};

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
  for (size_t i = 0; i + 1 < a.size() && !gcd.is(1); ++i) gcd = arena.gcd(gcd, Slim(a[i]));
  return gcd;
}

}  // namespace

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

void Arena::grow(int64_t words) {
  block_words_ = std::min<int64_t>(2 * block_words_, 1 << 24);
  words = std::max(words, block_words_);
  top_ = reinterpret_cast<uint64_t*>(blocks_.emplace_front(words * 8).data());
  end_ = top_ + words;
}

Slim Arena::end_value(uint64_t* limbs, int64_t count, bool negative) {
  const Mpz& value = *std::construct_at(reinterpret_cast<Mpz*>(limbs - header_words),
                                        view_of(limbs, count, negative));
  const Slim result(value, 0);
  top_ = result.is_small() ? limbs - header_words : limbs + limbs_of(value);
  return result;
}

Slim Arena::keep(int128 x) {
  const uint128 size = x < 0 ? -static_cast<uint128>(x) : x;
  uint64_t* const limbs = begin_value(2);
  limbs[0] = static_cast<uint64_t>(size);
  limbs[1] = static_cast<uint64_t>(size >> 64);
  return end_value(limbs, 2, x < 0);
}

Slim Arena::keep(const Mpz& x) {
  uint64_t* const limbs = begin_value(limbs_of(x) + 1);
  *limbs = 0;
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

// A limb more than the longest product holds the carries and the sign. The first term is taken as
// positive, so that a sum which it dominates needs no negation.
Slim Arena::long_sum(std::span<const Term> terms) {
  if (terms.empty()) return 0;
  int64_t width = 0, rows = 0;
  for (const auto& [x, y] : terms) {
    width = std::max(width, x.limbs() + y.limbs() + 1);
    rows = std::max(rows, std::min(x.limbs(), y.limbs()));
  }
  pace.spend(width * rows * std::ssize(terms));
  if (rows > long_limbs) require_working_room(width);
  uint64_t* const sum =
      begin_value(rows > Addend::most_rows && terms.size() > 1 ? 2 * width : width);
  const Addend first(terms[0]);
  for (int64_t i = first.write(sum); i < width; ++i) sum[i] = 0;
  for (const Term term : terms.subspan(1)) {
    const Addend next(term);
    next.add_to(sum, width, next.is_negative() != first.is_negative(), sum + width);
  }
  const bool turned = sum[width - 1] >> 63 != 0;
  if (turned) mpn_neg(sum, sum, width);
  return end_value(sum, width, turned != first.is_negative());
}

Slim Arena::power(Slim x, int64_t e) {
  if (e == 0 || x.is_unit()) return e % 2 == 0 ? 1 : x;
  if (e > 1 && e > 2048 / std::max<int64_t>(1, bits_of(x))) return adopt(z::power(AsMpz(x), e));
  Slim result = x;
  for (int bit = floor_log2(e) - 1; bit >= 0; --bit)
    result = product(product(result, result), (e >> bit & 1) != 0 ? x : 1);
  return result;
}

std::optional<Slim> Arena::divide_long(Slim x, Slim y, Exactness exactness, bool reuse) {
  if (x.is_small()) return is_zero(x) ? std::optional(x) : std::nullopt;
  const AsMpz top(x), bottom(y);
  const int64_t size = limbs_of(top);
  pace.spend(size * limbs_of(bottom));
  if (limbs_of(bottom) == 1) {
    uint64_t* const limbs = reuse ? top._mp_d : begin_value(size);
    if (exactness == known) mpn_divexact_1(limbs, top._mp_d, size, *bottom._mp_d);
    else if (mpn_divrem_1(limbs, 0, top._mp_d, size, *bottom._mp_d) != 0) return std::nullopt;
    return end_value(limbs, size, (top._mp_size ^ bottom._mp_size) < 0);
  }
  require_working_room(size);
  auto& [result, rest] = spares();
  if (exactness == known) mpz_divexact(&result, &top, &bottom);
  else if (mpz_tdiv_qr(&result, &rest, &top, &bottom); !is_zero(rest)) return std::nullopt;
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
