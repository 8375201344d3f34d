#include "level2/roots/small/rounded.h"

#include "level2/roots/real_polynomial.h"

namespace libpoly::roots {
namespace {

// For m 2^exponent. A tiny one is raised, and its magnitude covers that.
Estimate clamped(const Mpz& m, int64_t exponent) {
  if (z::is_zero(m)) return Estimate{0, 0};
  constexpr int least = -500;
  const int64_t top = z::limbs_of(m) - 1;
  const auto scale = std::clamp<int64_t>(exponent + 64 * top, least - 64, 900);
  return estimate_of(to_double(m, top) * power_of_two(static_cast<int>(scale))) +
         Estimate{0, power_of_two(least + 53)};
}

// sum += x 2^bits, in two's complement on `limbs` words, which have room for it.
void add_shifted(uint64_t* sum, int64_t limbs, const Mpz& x, bool negative, int64_t bits) {
  const int64_t first = bits / 64, end = first + z::limbs_of(x);
  const uint64_t carry = (negative ? mpn_submul_1 : mpn_addmul_1)(
      sum + first, x._mp_d, z::limbs_of(x), uint64_t{1} << bits % 64);
  if (end == limbs) return;
  if (negative) mpn_sub_1(sum + end, sum + end, limbs - end, carry);
  else mpn_add_1(sum + end, sum + end, limbs - end, carry);
}

}  // namespace

bool Rounded::read(View a) {
  constexpr int64_t most_limbs = most_exponent / 64 - 1;
  if (std::ssize(a) > max_small_degree + 1) return false;
  a_ = a;
  degree_ = static_cast<int>(a.size()) - 1;
  uint64_t shortest = UINT64_MAX;  // less 1, so that 0 does not count
  int64_t longest = 0;
  for (const Mpz& x : a) {
    shortest = std::min<uint64_t>(shortest, z::limbs_of(x) - 1);
    longest = std::max(longest, z::limbs_of(x));
  }
  dropped_ = static_cast<int64_t>(shortest);
  if (longest - dropped_ > most_limbs) return false;
  double largest = 0;
  int zeros = 0;
  for (int i = 0; i <= degree_; ++i) {
    c_[i] = to_double(a[i], dropped_);
    largest = std::max(largest, std::abs(c_[i]));
    zeros += z::is_zero(a[i]) ? 1 : 0;
  }
  zeros_ = zeros;
  top_ = exponent_of(largest) + 2;
  return true;
}

// At a negative point the weights are those of f(-x), and so the magnitudes are those at -x.
Rounded::Values Rounded::at(double x) const {
  const Estimate point = estimate_of(x);
  Values sums{estimate_of(c_[degree_]), Estimate{0, 0}};
  for (int i = degree_ - 1; i >= 0; --i) {
    sums.slope = sums.slope * point + sums.value;
    sums.value = sums.value * point + estimate_of(c_[i]);
  }
  return sums;
}

// For x = u / 2^places, Horner's rule gives 2^(places n) f(x) on the stack.
Estimate Rounded::exactly_at(double x) const {
  constexpr int64_t most_limbs = 96;
  const Binary point(x);
  const int64_t places = std::max(0, -point.exponent), whole_bits = exponent_of(x) + 1,
                limbs = z::limbs_for(log_scale() + top_ + 8 +
                                     degree_ * (places + std::max<int64_t>(0, whole_bits)));
  if (whole_bits > 63 || limbs > most_limbs) {
    const Dyadic value =
        value_at(IntegerPolynomial(a_), Dyadic(point.mantissa, point.exponent), 64);
    return clamped(value.mantissa, value.exponent - log_scale());
  }
  const uint64_t u = std::abs(point.mantissa) << std::max(0, point.exponent);
  std::array<uint64_t, most_limbs> sum;
  std::fill_n(sum.begin(), limbs, 0);
  for (int i = degree_; i >= 0; --i) {
    mpn_mul_1(sum.data(), sum.data(), limbs, u);
    if (!z::is_zero(a_[i]))
      add_shifted(sum.data(), limbs, a_[i], (a_[i]._mp_size < 0) != (x < 0 && i % 2 == 1),
                  places * (degree_ - i));
  }
  const bool negative = sum[limbs - 1] >> 63 != 0;
  if (negative) mpn_neg(sum.data(), sum.data(), limbs);
  return clamped(z::view_of(sum.data(), limbs, negative), -places * degree_ - log_scale());
}

// At x = u / 2^places, every number in Horner's rule is an integer over a power of two, and that
// integer is at most 2^(places n) times the last magnitude. If that is under 2^53, nothing is
// rounded.
int Rounded::sign_at(double x) const {
  if (x == 0) return sign_of(c_[0]);
  if (reaches(x)) {
    const Estimate value = at(x).value;
    if (is_sure(value, horner_roundings()) ||
        log_scale() + exponent_of(value[1]) + std::max(0, -Binary(x).exponent) * degree_ < 52)
      return sign_of(value[0]);
  }
  return sign_of(exactly_at(x)[0]);
}

}  // namespace libpoly::roots
