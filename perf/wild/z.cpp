// The cells over the integers.
#include <libpoly.h>

#include "perf/wild/inputs.h"
// This needs GMP's header first.
#include <flint/fmpz_poly_factor.h>

namespace wild {
namespace {

// An operand, or the room for a result, on both sides.
struct Z {
  Z(const Poly& a) : numbers(a.numerators()), n(a.length()), flint(numbers) {}
  Z(int constant) : Z(Poly(constant)) {}
  explicit Z(int64_t room) : numbers(room), n(room) {}

  [[nodiscard]] fmpz_poly_struct* peer() const { return flint.get(); }

  Times agreed(Times times) {
    numbers.resize(n);
    flint.require_same(numbers);
    return times;
  }

  Numbers numbers;
  mpz_ptr ours = raw(numbers);
  int64_t n;
  mutable FlintPoly flint;
};

// The room for one integer.
struct Scalar : Z {
  Scalar() : Z(int64_t{1}) { fmpz_poly_set_ui(peer(), 1); }
  [[nodiscard]] fmpz* value() const { return peer()->coeffs; }

  Times agreed(Times times) {
    _fmpz_poly_normalise(peer());
    return Z::agreed(times);
  }
};

Times add(const Z& a, const Z& b) {
  Z c(std::max(a.n, b.n));
  return c.agreed(duel([&] { return poly_z_add(c.ours, a.ours, a.n, b.ours, b.n); },
                       [&] { fmpz_poly_add(c.peer(), a.peer(), b.peer()); }));
}

Times scale(const Z& a, const Z& s) {
  Z c(a.n);
  return c.agreed(duel([&] { return poly_z_scale(c.ours, a.ours, a.n, s.ours); },
                       [&] { fmpz_poly_scalar_mul_fmpz(c.peer(), a.peer(), s.peer()->coeffs); }));
}

Times derivative(const Z& a) {
  Z c(a.n - 1);
  return c.agreed(duel([&] { return poly_z_derivative(c.ours, a.ours, a.n); },
                       [&] { fmpz_poly_derivative(c.peer(), a.peer()); }));
}

Times primitive_part(const Z& a) {
  Z c(a.n);
  return c.agreed(duel([&] { return poly_z_primitive_part(c.ours, a.ours, a.n); },
                       [&] { fmpz_poly_primitive_part(c.peer(), a.peer()); }));
}

Times content(const Z& a) {
  Scalar c;
  return c.agreed(duel([&] { return poly_z_content(c.ours, a.ours, a.n); },
                       [&] { fmpz_poly_content(c.value(), a.peer()); }));
}

Times evaluate(const Z& a, const Z& point) {
  Scalar y;
  return y.agreed(
      duel([&] { return poly_z_evaluate(y.ours, a.ours, a.n, point.ours); },
           [&] { fmpz_poly_evaluate_fmpz(y.value(), a.peer(), point.peer()->coeffs); }));
}

Times mul(const Z& a, const Z& b) {
  Z c(a.n + b.n - 1);
  return c.agreed(duel([&] { return poly_z_mul(c.ours, a.ours, a.n, b.ours, b.n); },
                       [&] { fmpz_poly_mul(c.peer(), a.peer(), b.peer()); }));
}

Times sqr(const Z& a) {
  Z c(2 * a.n - 1);
  return c.agreed(duel([&] { return poly_z_sqr(c.ours, a.ours, a.n); },
                       [&] { fmpz_poly_sqr(c.peer(), a.peer()); }));
}

Times mullow(const Z& a, const Z& b, int64_t n) {
  Z c(n);
  return c.agreed(duel([&] { return poly_z_mullow(c.ours, n, a.ours, a.n, b.ours, b.n); },
                       [&] { fmpz_poly_mullow(c.peer(), a.peer(), b.peer(), n); }));
}

Times sqrlow(const Z& a, int64_t n) {
  Z c(n);
  return c.agreed(duel([&] { return poly_z_mullow(c.ours, n, a.ours, a.n, a.ours, a.n); },
                       [&] { fmpz_poly_sqrlow(c.peer(), a.peer(), n); }));
}

Times pow(const Z& a, int64_t e) {
  Z c(e * (a.n - 1) + 1);
  return c.agreed(duel([&] { return poly_z_pow(c.ours, a.ours, a.n, e); },
                       [&] { fmpz_poly_pow(c.peer(), a.peer(), e); }));
}

#if __FLINT_RELEASE < 30100
constexpr auto fmpz_poly_divexact = fmpz_poly_div;
#endif

// Only we make sure that the division is exact.
Times divexact(const Z& a, const Z& b) {
  Z q(a.n);
  return q.agreed(duel([&] { return poly_z_divexact(q.ours, &q.n, a.ours, a.n, b.ours, b.n); },
                       [&] { fmpz_poly_divexact(q.peer(), a.peer(), b.peer()); }));
}

Times divisible(const Z& a, const Z& b) {
  FlintPoly q;
  int ours = 0, theirs = 0;
  const Times times = duel([&] { return poly_z_divisible(&ours, a.ours, a.n, b.ours, b.n); },
                           [&] { theirs = fmpz_poly_divides(q.get(), a.peer(), b.peer()); });
  require_agreement(ours == theirs, "FLINT");
  return times;
}

// FLINT's general call may stop at a lower power of the leading coefficient. Cohen's does not, but
// is far too slow for a long quotient.
Times pseudo_divrem(const Z& a, const Z& b) {
  Z q(a.n), r(b.n);
  const Scalar rest;
  const int64_t length = a.n - b.n + 1;
  const Job general = [&] {
    ulong e = 0;
    fmpz_poly_pseudo_divrem(q.peer(), r.peer(), &e, a.peer(), b.peer());
    if (static_cast<int64_t>(e) == length) return;
    fmpz_pow_ui(rest.value(), fmpz_poly_lead(b.peer()), length - e);
    for (Z* c : {&q, &r}) fmpz_poly_scalar_mul_fmpz(c->peer(), c->peer(), rest.value());
  };
  const Job cohen = [&] { fmpz_poly_pseudo_divrem_cohen(q.peer(), r.peer(), a.peer(), b.peer()); };
  const auto ours = [&] {
    return poly_z_pseudo_divrem(q.ours, &q.n, r.ours, &r.n, a.ours, a.n, b.ours, b.n);
  };
  return q.agreed(r.agreed(length <= 100 ? duel(ours, {general, cohen}) : duel(ours, general)));
}

Times series_inv(const Z& a, int64_t n) {
  Z c(n);
  return c.agreed(duel([&] { return poly_z_series_inv(c.ours, n, a.ours, a.n); },
                       [&] { fmpz_poly_inv_series(c.peer(), a.peer(), n); }));
}

Times gcd(const Z& a, const Z& b) {
  Z g(std::max(a.n, b.n));
  return g.agreed(duel([&] { return poly_z_gcd(g.ours, &g.n, a.ours, a.n, b.ours, b.n); },
                       [&] { fmpz_poly_gcd(g.peer(), a.peer(), b.peer()); }));
}

Times resultant(const Z& a, const Z& b) {
  Scalar r;
  return r.agreed(duel([&] { return poly_z_resultant(r.ours, a.ours, a.n, b.ours, b.n); },
                       [&] { fmpz_poly_resultant(r.value(), a.peer(), b.peer()); }));
}

Times squarefree(const Z& a) {
  Z unit(int64_t{1}), factors(2 * a.n);
  std::vector<int64_t> lengths(a.n), powers(a.n);
  int64_t count = 0;
  fmpz_poly_factor_t theirs;
  fmpz_poly_factor_init(theirs);
  const Times times = duel(
      [&] {
        return poly_z_squarefree(unit.ours, factors.ours, lengths.data(), powers.data(), &count,
                                 a.ours, a.n);
      },
      [&] {
        theirs->num = 0;
        fmpz_poly_factor_squarefree(theirs, a.peer());
      });
  require_agreement(count == theirs->num, "FLINT");
  auto next = factors.numbers.begin();
  for (int64_t i = 0; i < count; next += lengths[i++]) {
    FlintPoly factor(Numbers(next, next + lengths[i]));
    fmpz_poly_primitive_part(theirs->p + i, theirs->p + i);
    require_agreement(
        powers[i] == theirs->exp[i] && fmpz_poly_equal(factor.get(), theirs->p + i) != 0, "FLINT");
  }
  fmpz_poly_factor_clear(theirs);
  return times;
}

Times shift(const Z& a, const Z& by) {
  Z c(a.n);
  return c.agreed(duel([&] { return poly_z_taylor_shift(c.ours, a.ours, a.n, by.ours); },
                       [&] { fmpz_poly_taylor_shift(c.peer(), a.peer(), by.peer()->coeffs); }));
}

// clang-format off
const Cells cells = {"z", {
    CELL(add(chebyshev(8), hermite(7))),
    CELL(add(hermite(1000), laguerre(1000))),
    CELL(scale(wilkinson(500), power(10, 30))),
    CELL(derivative(legendre(1000))),
    CELL(content(hermite(500))),
    CELL(primitive_part(diff(chebyshev(600)))),
    CELL(evaluate(wilkinson(10), 17)),
    CELL(evaluate(noise(100000, 60), 3)),
    CELL(evaluate(cyclotomic(30030), 2)),
    CELL(evaluate(chebyshev(1000), power(10, 40) + 1)),
    CELL(evaluate(eulerian(500), -1)),
    CELL(mul(cyclotomic(5), 3 * x * x - 2)),
    CELL(mul(legendre(16), laguerre(15))),
    CELL(mul(chebyshev(1000), chebyshev(999))),
    CELL(mul(wilkinson(500), hermite(500))),
    CELL(mul(cyclotomic(15015), cyclotomic(19635))),
    CELL(mul(q_factorial(60), 1 - x_to(61))),
    CELL(mul(noise(30000, 3000), x - 7)),
    CELL(mul(eta(-1, 5000), cyclotomic(105))),
    CELL(mul(noise(1, 50000000), noise(1, 50000000, 1))),
    CELL(mul(noise(4, 500000), noise(3, 500000))),
    CELL(mul(inflated(wilkinson(100), 50), inflated(eulerian(100), 50))),
    CELL(sqr(eulerian(256))),
    CELL(sqr(q_factorial(80))),
    CELL(sqrlow(eta(1, 1000000), 1000000)),
    CELL(sqrlow(eta(12, 50000), 50000)),
    CELL(mullow(eisenstein(20000), eta(24, 20000), 20000)),
    CELL(mullow(theta(1, 100000), theta(3, 100000), 100000)),
    CELL(pow(x + 1, 5000)),
    CELL(pow(1 + x + x * x, 1000)),
    CELL(pow(2 * x - 3, 8)),
    CELL(pow(cyclotomic(105), 40)),
    CELL(pow(x_to(100) - x - 1, 60)),
    CELL(divexact(wilkinson(4), wilkinson(2))),
    CELL(divexact(wilkinson(1000), x - 500)),
    CELL(divexact(wilkinson(600), wilkinson(300))),
    CELL(divexact(x_to(15015) - 1, cyclotomic(15015))),
    CELL(divexact(x_to(100000) - 1, x_to(100) - 1)),
    CELL(divexact(chebyshev(1500), chebyshev(500))),
    CELL(divexact(q_factorial(80), power(q_factorial(40), 2))),
    CELL(divisible(fibonacci(1000), fibonacci(300))),
    CELL(pseudo_divrem(laguerre(8), legendre(4))),
    CELL(pseudo_divrem(legendre(300), legendre(299))),
    CELL(pseudo_divrem(cyclotomic(3003), 3 * x * x - x + 2)),
    CELL(series_inv(1 - x - x * x, 15000)),
    CELL(series_inv(eta(1, 10000), 10000)),
    CELL(series_inv(eisenstein(500), 500)),
    CELL(series_inv(cyclotomic(1155), 20000)),
    CELL(series_inv(1 - 3 * x + x_to(3), 12)),
    CELL(gcd(wilkinson(4), (x * x - 4) * (3 * x * x + 1))),
    CELL(gcd(chebyshev(15), chebyshev(9))),
    CELL(gcd(x_to(60000) - 1, x_to(36000) - 1)),
    CELL(gcd(fibonacci(900), fibonacci(600))),
    CELL(gcd(legendre(500), diff(legendre(500)))),
    CELL(gcd(wilkinson(300), diff(power(wilkinson(150), 2)))),
    CELL(gcd(q_factorial(50), x_to(720) - 1)),
    CELL(gcd(noise(4, 20000) * noise(3, 20000), noise(5, 20000) * noise(3, 20000))),
    CELL(resultant(noise(9, 10), noise(9, 10, 1))),
    CELL(resultant(x_to(3) - x - 1, 3 * x * x - 1)),
    CELL(resultant(noise(12, 20000), noise(12, 20000, 1))),
    CELL(resultant(hermite(100), diff(hermite(100)))),
    CELL(resultant(cyclotomic(1001), cyclotomic(715))),
    CELL(resultant(x_to(2000) - 1, x * x - x - 1)),
    CELL(squarefree(power(x - 1, 3) * power(x + 2, 2) * (x * x + 1))),
    CELL(squarefree(q_factorial(30))),
    CELL(squarefree(power(chebyshev(300), 2) - 1)),
    CELL(squarefree(x_to(500) * power(x - 1, 200) * power(x + 1, 100))),
    CELL(shift(chebyshev(8), 1)),
    CELL(shift(wilkinson(500), 250)),
    CELL(shift(cyclotomic(2003), 1)),
    CELL(shift(x_to(3000) - 2, -1)),
    CELL(shift(legendre(60), power(2, 200) + 1)),
}};
// clang-format on

}  // namespace
}  // namespace wild
