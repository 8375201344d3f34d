#include "level2/z/divide/long_division.h"

namespace libpoly::z {
namespace {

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
  ring::LongDivision<Domain> division(Integers(a), b);
  if (!division.run() || !division.remainder.empty()) return std::nullopt;
  return std::move(division.quotient);
}

}  // namespace libpoly::z
