#include "level2/z/divide.h"

#include "level2/ring/division.h"
#include "level2/z/basic.h"
#include "level2/z/lifting.h"
#include "level2/z/mul.h"

namespace libpoly::z {
namespace {

// The schoolbook division, by halves of the quotient so that most of it is fast products.
class LongDivision {
 public:
  LongDivision(View a, View b) : quotient(a.size() - b.size() + 1), rest(a), b_(b) {}

  // Unless the leading coefficient fails to divide. The remainder is then the start of `rest`.
  bool run() { return divide(0, std::ssize(quotient), 0); }

  Integers quotient, rest;

 private:
  static constexpr int64_t leaf = 8;

  // Finds quotient[begin, end), and subtracts it times b from `rest`, from degree `floor` on.
  bool divide(int64_t begin, int64_t end, int64_t floor) {
    const int64_t degree = std::ssize(b_) - 1;
    if (end - begin > leaf && degree > leaf) {
      const int64_t middle = (begin + end) / 2;
      const auto half = [&](int64_t from, int64_t to) {
        if (!divide(from, to, std::max(floor, from + degree))) return false;
        subtract(from, to, std::max(floor, from), from + degree);
        return true;
      };
      return half(middle, end) && half(begin, middle);
    }
    for (int64_t k = end - 1; k >= begin; --k) {
      Integer& top = rest[k + degree];
      mpz_tdiv_qr(&quotient[k], &top, &top, &b_.back());
      if (!is_zero(top)) return false;
      watch(bits_of(quotient[k]));
      for (int64_t j = std::max<int64_t>(0, floor - k); j < degree; ++j)
        mpz_submul(&rest[k + j], &quotient[k], &b_[j]);
    }
    return true;
  }

  void subtract(int64_t begin, int64_t end, int64_t from, int64_t to) {
    Integers terms(std::max<int64_t>(0, to - from));
    multiply(terms.data(), from - begin, std::ssize(terms),
             View(quotient).subspan(begin, end - begin), b_);
    for (int64_t k = from; k < to; ++k) mpz_sub(&rest[k], &rest[k], &terms[k - from]);
  }

  // A quotient may grow far past the operands, so room is asked for as it does.
  void watch(int64_t bits) {
    written_ += static_cast<double>(bits);
    if (written_ < allowed_) return;
    allowed_ = 1.5 * written_;
    require_gmp_room(2 * written_, static_cast<double>(bits));
  }

  View b_;
  double written_ = 0, allowed_ = 1 << 23;
};

class Comparison final : public Writer {
 public:
  explicit Comparison(View expected) : expected_(expected) {}
  void put(int64_t index, const Mpz& value) const override {
    if (mpz_cmp(&value, &expected_[index]) != 0) equal = false;
  }
  void write(const Tile& tile, int64_t first, int64_t count) const override {
    uint64_t differences = 0;
    for (int64_t j = 0; j < count; ++j) {
      const Mpz& x = expected_[first + j];
      if (tile.sizes[j] != x._mp_size) differences = 1;
      else
        for (int64_t row = 0; row < limbs_of(x); ++row)
          differences |= tile.limbs[row * tile.pitch + j] ^ x._mp_d[row];
    }
    if (differences != 0) equal = false;
  }
  [[nodiscard]] bool calls_gmp() const override { return false; }

  mutable std::atomic<bool> equal = true;

 private:
  View expected_;
};

bool is_product(View c, View a, View b) {
  const Comparison comparison(c);
  multiply(comparison, Product(a, b, 0, std::ssize(c)));
  return comparison.equal;
}

bool leaves_remainder(View a, View b, uint64_t p) {
  const Modulus prime(p);
  const zp::Ring ring(prime);
  ring::Room room(ring, 2 * std::ssize(a) + 1);
  const auto image = [&](View f) {
    const ring::Poly words = room.next(std::ssize(f));
    for (int64_t i = 0; i < words.length; ++i) *words[i] = mpz_fdiv_ui(&f[i], p);
    return words;
  };
  const ring::Poly x = image(a), y = image(b);
  if (*y.lead() == 0) return false;
  ring::divide(ring, room.next(x.length - y.degree()), x, y);
  return !x.first(y.degree()).trimmed().empty();
}

int64_t quotient_image(const ring::Ring& ring, std::span<const ring::Poly> tops, ring::Poly q) {
  const ring::Poly a = tops[0], b = tops[1];
  if (*b.lead() == 0) return Lifting::useless;
  const ring::Buffer dividend(ring, a.length + b.degree());
  dividend.first(b.degree()).clear();
  dividend.from(b.degree()).take(a);
  ring::divide(ring, q, dividend, b, POLY_ALG_AUTO, false);
  return q.length;
}

// The loop ends: if b divides a over the rationals and its content divides a's, the quotient is
// whole, and is found; and if b does not, all but a few primes show a remainder.
std::optional<Quotient> quotient_by_primes(View a, View b, int64_t likely_bits) {
  const int64_t length = std::ssize(a) - std::ssize(b) + 1;
  Lifting lifting({a.last(length), b.last(std::min<size_t>(length, b.size()))}, length,
                  static_cast<double>(length * 30 * tuned(Threshold::word_pass_cost)),
                  quotient_image);
  lifting.reach(static_cast<double>(likely_bits + 4) + 16 / static_cast<double>(length));
  PrimeSource witnesses;
  for (bool first = true;; first = false) {
    FlatIntegers q = lifting.values();
    if (lifting.look_final(q) && is_product(a, q, b)) return Quotient(std::move(q));
    if (first) {
      const Integer own = content(b), common = content(a, own);
      if (mpz_cmp(&own, &common) != 0) return std::nullopt;
    }
    if (leaves_remainder(a, b, witnesses.next())) return std::nullopt;
    lifting.advance();
  }
}

std::optional<Quotient> quotient_by_constant(View a, const Mpz& b) {
  require_growth(a, 0);
  Integers quotient(a.size());
  Integer rest;
  Pace pace;
  for (size_t i = 0; i < a.size() && is_zero(rest); ++i) {
    pace.spend(limbs_of(a[i]) + 16);
    mpz_tdiv_qr(&quotient[i], &rest, &a[i], &b);
  }
  return is_zero(rest) ? std::optional<Quotient>(std::move(quotient)) : std::nullopt;
}

// An inexact division may grow without bound before its end shows that it is.
std::optional<Quotient> quotient_by_schoolbook(View a, View b) {
  if (b.size() == 1) return quotient_by_constant(a, b[0]);
  if (a.size() > b.size() + 32 && leaves_remainder(a, b, PrimeSource().next())) return std::nullopt;
  LongDivision division(a, b);
  if (!division.run() || !without_leading_zeros(division.rest).empty()) return std::nullopt;
  return Quotient(std::move(division.quotient));
}

// Along a long quotient, one or two primes soon repay their set-up.
bool suits_words(int64_t length, int64_t shorter, int64_t bits) {
  const int64_t most = tuned(Threshold::word_division_length);
  return length > 4 && (shorter > 1 || length > 12) &&
         shorter <= (length <= 3 * most ? most : most / (bits > 44 ? 4 : 8));
}

// Each prime has a fixed cost, which coefficients of middling size are the slowest to repay; and
// conversions take time in the square of the size.
bool suits_primes(int64_t length, int64_t shorter, int64_t limbs) {
  const int64_t least = tuned(Threshold::modular_division_from);
  const int64_t halves = limbs <= 4 ? 2 : limbs <= 96 ? 3 : 1;
  return 2 * (shorter + 1) * (length - shorter + 1) > halves * least * least &&
         4 * shorter + 7 > least &&
         8 * limbs <= tuned(Threshold::modular_division_limbs) * (8 + shorter);
}

}  // namespace

// Only the schoolbook division spares the other coefficients the room of the longest.
std::optional<Quotient> exact_quotient(View a, View b, poly_algorithm algorithm) {
  if (a.empty()) return Quotient();
  if (a.size() < b.size() || mpz_divisible_p(&a.back(), &b.back()) == 0 ||
      mpz_divisible_p(&a[0], &b[0]) == 0)
    return std::nullopt;
  if (algorithm == POLY_ALG_SCHOOLBOOK) return quotient_by_schoolbook(a, b);
  const Measure measure(a);
  const int64_t likely_bits = std::max<int64_t>(0, measure.bits - Measure(b).bits);
  if (algorithm == POLY_ALG_CRT) return quotient_by_primes(a, b, likely_bits);

  const int64_t shorter = std::min(std::ssize(b), std::ssize(a) - std::ssize(b) + 1),
                limbs = limbs_for(measure.bits);
  if (limbs > 8 * (measure.limbs / std::ssize(a) + 1)) return quotient_by_schoolbook(a, b);
  if (suits_words(std::ssize(a), shorter, likely_bits))
    if (std::optional<FlatIntegers> q = guess_short_quotient(a, b, likely_bits);
        q && is_product(a, *q, b))
      return Quotient(std::move(*q));
  return suits_primes(std::ssize(a), shorter, limbs) ? quotient_by_primes(a, b, likely_bits)
                                                     : quotient_by_schoolbook(a, b);
}

PseudoDivision::PseudoDivision(View a, View b)
    : scale(power(b.back(), std::max<int64_t>(0, std::ssize(a) - std::ssize(b) + 1))),
      remainder(a.size()) {
  z::scale(remainder.data(), a, scale);
  if (a.size() < b.size()) return;
  LongDivision division(remainder, b);
  division.run();
  quotient = std::move(division.quotient);
  remainder = std::move(division.rest);
  remainder.trim();
}

// With a g = d + x^m e, the inverse is (d g - x^m g e) / d^2 to twice the precision.
SeriesInverse::SeriesInverse(View a, int64_t length) : numerator{Integer(mpz_sgn(&a[0]))} {
  mpz_abs(&denominator, &a[0]);
  for (int halvings = ceil_log2(length) - 1; halvings >= 0; --halvings) {
    const int64_t known = std::ssize(numerator), more = ceil_shift(length, halvings) - known;
    Integers error(more);
    multiply(error.data(), known, more, a, numerator);
    for (Integer& x : error) mpz_neg(&x, &x);
    numerator.resize(known + more);
    multiply(&numerator[known], 0, more, View(numerator).first(known), error);
    if (mpz_cmp_ui(&denominator, 1) == 0) continue;
    scale(numerator.data(), View(numerator).first(known), denominator);
    denominator = denominator * denominator;
    to_lowest_terms(numerator.data(), known + more, denominator);
  }
}

}  // namespace libpoly::z
