#include "level2/roots/structure.h"

#include "level2/z/structure.h"

namespace libpoly::roots {
namespace {

// For Rolle's way to be the faster. Its time grows with up to the cube of the terms, and that of
// Descartes' method with at least the square of the degree.
int64_t most_terms(int64_t degree) {
  int64_t terms = 0;
  while (64 * z::int128{terms + 1} * (terms + 1) * (terms + 1) <= z::int128{degree} * degree)
    ++terms;
  return terms;
}

double log2_of(const Dyadic& x) { return z::log2_of(x.mantissa) + static_cast<double>(x.exponent); }

// A guess in doubles at a number whose k-th power lies strictly between u >= 0 and v, if that is
// then proved.
std::optional<Dyadic> guess_between(const Dyadic& u, const Dyadic& v, int64_t k) {
  const int64_t bits = ceil_log2(k) + v.top() - (v - u).top() + 4;
  if (bits > 48) return {};
  const double log = (log2_of(v) + (u.sign() > 0 ? log2_of(u) : log2_of(v) - 2)) /
                     static_cast<double>(2 * k),
               whole = std::floor(log);
  Dyadic x(std::lround(std::ldexp(std::exp2(log - whole), static_cast<int>(bits))),
           static_cast<int64_t>(whole) - bits);
  const Dyadic least = power(x, k, bits + 8);
  if (least <= u || least + least * Dyadic(1, -bits - 7) >= v) return {};
  return std::move(x).shortest();
}

// Such a number in any case. An exact root works on k times its own length.
Dyadic root_between(const Dyadic& u, const Dyadic& v, int64_t k) {
  if (std::optional<Dyadic> guess = guess_between(u, v, k)) return std::move(*guess);
  for (int64_t unit = v.top() / k - 2, step = 2;; unit -= step, step *= 2) {
    z::require_room(8, v.top() - k * unit);
    Dyadic x(u.floor(k * unit), unit);
    mpz_root(&x.mantissa, &x.mantissa, k);
    mpz_add_ui(&x.mantissa, &x.mantissa, 1);
    if (Dyadic(z::power(x.mantissa, k), k * unit) < v) return std::move(x).shortest();
  }
}

}  // namespace

Structure::Structure(View a) {
  const Support support = z::support_of(a);
  zeros_ = support.valuation;
  step_ = std::max<int64_t>(support.stride, 1);
  const int64_t degree = (std::ssize(a) - 1 - zeros_) / step_;
  const auto coefficient = [&](int64_t i) -> const Mpz& { return a[zeros_ + i * step_]; };
  if (auto few = few_terms(
          degree + 1, [&](int64_t i) { return !z::is_zero(coefficient(i)); }, most_terms(degree)))
    exponents_ = std::move(*few);
  r_.resize(has_few_terms() ? exponents_.size() : degree + 1);
  for (int64_t i = 0; i < std::ssize(r_); ++i)
    r_[i] = coefficient(has_few_terms() ? exponents_[i] : i);
}

void take_roots(std::vector<Root>& roots, int64_t k) {
  Dyadic lo = roots.empty() ? Dyadic() : root_between({}, roots[0].lo, k);
  for (size_t i = 0; i < roots.size(); ++i) {
    check_interrupt();
    const Dyadic y = Dyadic(roots[i].hi).shortest();
    const Dyadic hi = root_between(y, i + 1 < roots.size() ? roots[i + 1].lo : y * Dyadic(4), k);
    Dyadic x(0, y.exponent / k);
    const bool exact =
        roots[i].exact() && y.exponent % k == 0 && mpz_root(&x.mantissa, &y.mantissa, k) != 0;
    static_cast<Bracket&>(roots[i]) = {exact ? x : lo, exact ? x : hi};
    lo = hi;
  }
}

}  // namespace libpoly::roots
