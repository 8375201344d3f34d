// The cells over the rationals, and over number fields of one variable.
#include <libpoly.h>

#include <bit>

#include "perf/wild/operands.h"
// This needs GMP's header first.
#include <flint/fmpq.h>

namespace wild {
namespace {

struct Scalar {
  Scalar(const Poly& a = 0) : number(a.numerators()[0], a.denominator()) {
    fmpq_init(peer);
    fmpq_set_mpq(peer, ours);
  }
  ~Scalar() { fmpq_clear(peer); }
  Scalar(const Scalar&) = delete;
  Scalar& operator=(const Scalar&) = delete;

  Times agreed(Times times) {
    mpq_class theirs;
    fmpq_get_mpq(theirs.get_mpq_t(), peer);
    require_agreement(number == theirs, "FLINT");
    return times;
  }

  mpq_class number;
  mpq_ptr ours = number.get_mpq_t();
  fmpq_t peer;
};

Times add(const Q& a, const Q& b) {
  Q c(std::max(a.n, b.n));
  return c.agreed(
      duel([&] { return poly_q_add(c.ours, c.den, a.ours, a.n, a.den, b.ours, b.n, b.den); },
           [&] { fmpq_poly_add(c.peer, a.peer, b.peer); }));
}

Times scale(const Q& a, const Scalar& s) {
  Q c(a.n);
  return c.agreed(duel([&] { return poly_q_scale(c.ours, c.den, a.ours, a.n, a.den, s.ours); },
                       [&] { fmpq_poly_scalar_mul_fmpq(c.peer, a.peer, s.peer); }));
}

Times derivative(const Q& a) {
  Q c(a.n - 1);
  return c.agreed(duel([&] { return poly_q_derivative(c.ours, c.den, a.ours, a.n, a.den); },
                       [&] { fmpq_poly_derivative(c.peer, a.peer); }));
}

Times evaluate(const Q& a, const Scalar& point) {
  Scalar y;
  return y.agreed(duel([&] { return poly_q_evaluate(y.ours, a.ours, a.n, a.den, point.ours); },
                       [&] { fmpq_poly_evaluate_fmpq(y.peer, a.peer, point.peer); }));
}

Times mul(const Q& a, const Q& b) {
  Q c(a.n + b.n - 1);
  return c.agreed(
      duel([&] { return poly_q_mul(c.ours, c.den, a.ours, a.n, a.den, b.ours, b.n, b.den); },
           [&] { fmpq_poly_mul(c.peer, a.peer, b.peer); }));
}

Times mullow(const Q& a, const Q& b, int64_t n) {
  Q c(n);
  return c.agreed(
      duel([&] { return poly_q_mullow(c.ours, n, c.den, a.ours, a.n, a.den, b.ours, b.n, b.den); },
           [&] { fmpq_poly_mullow(c.peer, a.peer, b.peer, n); }));
}

Times pow(const Q& a, int64_t e) {
  Q c(e * (a.n - 1) + 1);
  return c.agreed(duel([&] { return poly_q_pow(c.ours, c.den, a.ours, a.n, a.den, e); },
                       [&] { fmpq_poly_pow(c.peer, a.peer, e); }));
}

Times divrem(const Q& a, const Q& b) {
  Q q(a.n), r(b.n);
  return q.agreed(r.agreed(duel(
      [&] {
        return poly_q_divrem(q.ours, &q.n, q.den, r.ours, &r.n, r.den, a.ours, a.n, a.den, b.ours,
                             b.n, b.den);
      },
      [&] { fmpq_poly_divrem(q.peer, r.peer, a.peer, b.peer); })));
}

Times series_inv(const Q& a, int64_t n) {
  Q c(n);
  return c.agreed(duel([&] { return poly_q_series_inv(c.ours, n, c.den, a.ours, a.n, a.den); },
                       [&] { fmpq_poly_inv_series(c.peer, a.peer, n); }));
}

Times gcd(const Q& a, const Q& b) {
  Q g(std::max(a.n, b.n));
  return g.agreed(
      duel([&] { return poly_q_gcd(g.ours, &g.n, g.den, a.ours, a.n, a.den, b.ours, b.n, b.den); },
           [&] { fmpq_poly_gcd(g.peer, a.peer, b.peer); }));
}

Times xgcd(const Q& a, const Q& b) {
  Q g(std::max(a.n, b.n)), s(b.n), t(a.n);
  return g.agreed(s.agreed(t.agreed(duel(
      [&] {
        return poly_q_xgcd(g.ours, &g.n, g.den, s.ours, &s.n, s.den, t.ours, &t.n, t.den, a.ours,
                           a.n, a.den, b.ours, b.n, b.den);
      },
      [&] { fmpq_poly_xgcd(g.peer, s.peer, t.peer, a.peer, b.peer); }))));
}

Times shift(const Q& a, const Poly& by) {
  Q c(a.n);
  const Scalar s(by);
  const Poly line = x + by;
  return c.agreed(
      duel([&] { return poly_q_taylor_shift(c.ours, c.den, a.ours, a.n, a.den, s.ours); },
           [&] { fmpq_poly_compose(c.peer, a.peer, line.get()); }));
}

// Modulo t, by our normal form and by the peer's job.
Times normal_form(const Q& a, const Q& t, const std::function<void(fmpq_poly_struct*)>& peer) {
  const std::vector<mpq_class> tower(t.numbers.begin(), t.numbers.end());
  const int64_t degree = t.n - 1;
  poly_nf* nf = nullptr;
  require_ok(poly_nf_new(&nf, tower[0].get_mpq_t(), &degree, 1));
  Q r(degree);
  const Times times =
      duel([&] { return poly_nf_normal_form(r.ours, r.den, a.ours, &a.n, a.den, nf); },
           [&] { peer(r.peer); });
  poly_nf_free(nf);
  return r.agreed(times);
}

Times reduce(const Q& a, const Q& t) {
  return normal_form(a, t, [&](fmpq_poly_struct* r) { fmpq_poly_rem(r, a.peer, t.peer); });
}

// Each side finds the exponent in its array. FLINT has no call for this, so we square for it.
Times reduce_power(int64_t degree, const Q& t) {
  const Q a(x_to(degree));
  return normal_form(a, t, [&](fmpq_poly_struct* r) {
    uint64_t e = 0;
    while (fmpz_is_zero(a.peer->coeffs + e) != 0) ++e;
    fmpq_poly_one(r);
    for (auto bit = static_cast<int>(std::bit_width(e)); bit-- > 0;) {
      fmpq_poly_mul(r, r, r);
      fmpq_poly_shift_left(r, r, static_cast<int64_t>(e >> bit & 1));
      fmpq_poly_rem(r, r, t.peer);
    }
  });
}

// clang-format off
const Cells cells = {"q", {
    CELL(add(bernoulli(8), legendre(6))),
    CELL(add(bernoulli(400), laguerre(400))),
    CELL(scale(legendre(300), Poly(601) / 301)),
    CELL(derivative(exponential(500))),
    CELL(evaluate(bernoulli(6), Poly(2) / 3)),
    CELL(evaluate(legendre(2000), Poly(3) / 7)),
    CELL(evaluate(bernoulli(500), power(10, 6))),
    CELL(mul(bernoulli(4), legendre(5))),
    CELL(mul(bernoulli(300), laguerre(300))),
    CELL(mullow(exponential(500), logarithm(500), 500)),
    CELL(pow(x / 2 + Poly(1) / 3, 1000)),
    CELL(pow(bernoulli(10), 30)),
    CELL(divrem(bernoulli(8), laguerre(4))),
    CELL(divrem(noise(9, 10) / 7, noise(5, 10) / 3)),
    CELL(divrem(x_to(20000), x_to(3) - x - 1)),
    CELL(divrem(legendre(400), legendre(200))),
    CELL(divrem(bernoulli(501), 2 * x - 1)),
    CELL(series_inv((exponential(401) - 1) / x, 400)),
    CELL(series_inv(logarithm(201) / x, 200)),
    CELL(series_inv(3 - x - x * x, 3000)),
    CELL(series_inv(exponential(8), 8)),
    CELL(gcd(bernoulli(7), bernoulli(5))),
    CELL(gcd(bernoulli(301), bernoulli(201))),
    CELL(gcd(legendre(100) * laguerre(80), legendre(100) * bernoulli(90))),
    CELL(xgcd(x_to(4) - 10 * x * x + 1, x * x + x / 2 + 3)),
    CELL(xgcd(legendre(60), legendre(59))),
    CELL(xgcd(cyclotomic(385), 1 - x + x_to(7))),
    CELL(xgcd(x_to(200) - 1, x_to(75) - 1)),
    CELL(shift(bernoulli(6), Poly(1) / 2)),
    CELL(shift(bernoulli(400), Poly(1) / 2)),
    CELL(reduce(wilkinson(300), cyclotomic(35))),
    CELL(reduce(eta(24, 5000), x_to(3) - 2)),
    CELL(reduce_power(1000000, x * x - x - 1)),
}};
// clang-format on

}  // namespace
}  // namespace wild
