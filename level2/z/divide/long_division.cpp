#include "level2/z/divide/long_division.h"

#include "level2/z/basic.h"
#include "level2/z/mul/mul.h"

namespace libpoly::z {
namespace {

// By halves of the quotient, so that most of it is fast products.
class LongDivision {
 public:
  LongDivision(View a, View b) : quotient(a.size() - b.size() + 1), rest(a), b_(b) {}

  // Unless the leading coefficient fails to divide. The remainder is then the start of `rest`.
  bool run() {
    const int64_t length = std::ssize(quotient), degree = std::ssize(b_) - 1,
                  floor = defers_remainder(length, degree, leaf_) ? degree : 0;
    if (!divide(0, length, floor)) return false;
    if (floor > 0) subtract(0, length, 0, floor);
    return true;
  }

  Integers quotient, rest;

 private:
  // Finds quotient[begin, end), and subtracts it times b from `rest`, from degree `floor` on.
  bool divide(int64_t begin, int64_t end, int64_t floor) {
    const int64_t degree = std::ssize(b_) - 1;
    if (end - begin > leaf_ && degree > leaf_) {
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
      pace_.spend((limbs_of(quotient[k]) + 16) * (degree + 1));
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
  int64_t leaf_ = long_division_leaf(limbs_of(b_.back()));
  Pace pace_;
  double written_ = 0, allowed_ = 1 << 23;
};

std::optional<Integers> quotient_by_constant(View a, const Mpz& b) {
  require_growth(a, 0);
  Integers quotient(a.size());
  Integer rest;
  Pace pace;
  for (size_t i = 0; i < a.size() && is_zero(rest); ++i) {
    pace.spend(limbs_of(a[i]) + 16);
    mpz_tdiv_qr(&quotient[i], &rest, &a[i], &b);
  }
  return is_zero(rest) ? std::optional<Integers>(std::move(quotient)) : std::nullopt;
}

}  // namespace

std::optional<Integers> long_quotient(View a, View b) {
  if (b.size() == 1) return quotient_by_constant(a, b[0]);
  LongDivision division(a, b);
  if (!division.run() || !without_leading_zeros(division.rest).empty()) return std::nullopt;
  return std::move(division.quotient);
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

}  // namespace libpoly::z
