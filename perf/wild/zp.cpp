// The cells modulo a word.
#include <libpoly.h>

#include "perf/wild/operands.h"

namespace wild {
namespace {

constexpr uint64_t p30 = 998244353, p31 = (1ULL << 31) - 1, p61 = (1ULL << 61) - 1, p64 = -59ULL;

// A fixed divisor, which both sides prepare before the clock starts.
struct Divisor : Zp {
  Divisor(uint64_t p, const Poly& f) : Zp(p, f), inverse(p, n) {
    require_ok(poly_zp_divisor_new(&handle, ours, n, p));
    nmod_poly_reverse(inverse.peer, peer, n);
    nmod_poly_inv_series(inverse.peer, inverse.peer, n);
  }
  ~Divisor() { poly_zp_divisor_free(handle); }

  Zp inverse;
  poly_zp_divisor* handle = nullptr;
};

// 1, 2, 3, and so on.
Words first_points(int64_t count) {
  Words points(count);
  for (int64_t i = 0; i < count; ++i) points[i] = i + 1;
  return points;
}

Times add(uint64_t p, const Poly& f, const Poly& g) {
  Zp a(p, f), b(p, g), c(p, std::max(a.n, b.n));
  return c.agreed(duel([&] { return poly_zp_add(c.ours, a.ours, a.n, b.ours, b.n, p); },
                       [&] { nmod_poly_add(c.peer, a.peer, b.peer); }));
}

Times mul(uint64_t p, const Poly& f, const Poly& g) {
  Zp a(p, f), b(p, g), c(p, a.n + b.n - 1);
  return c.agreed(duel([&] { return poly_zp_mul(c.ours, a.ours, a.n, b.ours, b.n, p); },
                       [&] { nmod_poly_mul(c.peer, a.peer, b.peer); }));
}

Times sqr(uint64_t p, const Poly& f) {
  Zp a(p, f), c(p, 2 * a.n - 1);
  return c.agreed(duel([&] { return poly_zp_sqr(c.ours, a.ours, a.n, p); },
                       [&] { nmod_poly_mul(c.peer, a.peer, a.peer); }));
}

Times mullow(uint64_t p, const Poly& f, const Poly& g, int64_t n) {
  Zp a(p, f), b(p, g), c(p, n);
  return c.agreed(duel([&] { return poly_zp_mullow(c.ours, n, a.ours, a.n, b.ours, b.n, p); },
                       [&] { nmod_poly_mullow(c.peer, a.peer, b.peer, n); }));
}

Times mulmid(uint64_t p, const Poly& f, const Poly& g) {
  Zp a(p, f), b(p, g), c(p, a.n - b.n + 1);
  return c.agreed(
      duel([&] { return poly_zp_mulmid(c.ours, c.n, a.ours, a.n, b.ours, b.n, b.n - 1, p); },
           [&] {
#if __FLINT_RELEASE >= 30700
             nmod_poly_mulmid(c.peer, a.peer, b.peer, b.n - 1, a.n);
#else
             nmod_poly_mullow(c.peer, a.peer, b.peer, a.n);
             nmod_poly_shift_right(c.peer, c.peer, b.n - 1);
#endif
           }));
}

Times divrem(uint64_t p, const Poly& f, const Poly& g) {
  Zp a(p, f), b(p, g), q(p, a.n), r(p, b.n);
  return q.agreed(r.agreed(
      duel([&] { return poly_zp_divrem(q.ours, &q.n, r.ours, &r.n, a.ours, a.n, b.ours, b.n, p); },
           [&] { nmod_poly_divrem(q.peer, r.peer, a.peer, b.peer); })));
}

Times series_inv(uint64_t p, const Poly& f, int64_t n) {
  Zp a(p, f), c(p, n);
  return c.agreed(duel([&] { return poly_zp_series_inv(c.ours, n, a.ours, a.n, p); },
                       [&] { nmod_poly_inv_series(c.peer, a.peer, n); }));
}

Times series_div(uint64_t p, const Poly& f, const Poly& g, int64_t n) {
  Zp a(p, f), b(p, g), c(p, n);
  return c.agreed(duel([&] { return poly_zp_series_div(c.ours, n, a.ours, a.n, b.ours, b.n, p); },
                       [&] { nmod_poly_div_series(c.peer, a.peer, b.peer, n); }));
}

Times gcd(uint64_t p, const Poly& f, const Poly& g) {
  Zp a(p, f), b(p, g), c(p, std::max(a.n, b.n));
  return c.agreed(duel([&] { return poly_zp_gcd(c.ours, &c.n, a.ours, a.n, b.ours, b.n, p); },
                       [&] { nmod_poly_gcd(c.peer, a.peer, b.peer); }));
}

Times xgcd(uint64_t p, const Poly& f, const Poly& g) {
  Zp a(p, f), b(p, g), c(p, std::max(a.n, b.n)), s(p, b.n), t(p, a.n);
  return c.agreed(s.agreed(t.agreed(duel(
      [&] {
        return poly_zp_xgcd(c.ours, &c.n, s.ours, &s.n, t.ours, &t.n, a.ours, a.n, b.ours, b.n, p);
      },
      [&] { nmod_poly_xgcd(c.peer, s.peer, t.peer, a.peer, b.peer); }))));
}

Times invmod(uint64_t p, const Poly& f, const Poly& g) {
  Zp a(p, f), b(p, g), c(p, b.n);
  return c.agreed(duel([&] { return poly_zp_invmod(c.ours, &c.n, a.ours, a.n, b.ours, b.n, p); },
                       [&] { nmod_poly_invmod(c.peer, a.peer, b.peer); }));
}

Times resultant(uint64_t p, const Poly& f, const Poly& g) {
  const Zp a(p, f), b(p, g);
  uint64_t ours = 0, theirs = 0;
  const Times times = duel([&] { return poly_zp_resultant(&ours, a.ours, a.n, b.ours, b.n, p); },
                           [&] { theirs = nmod_poly_resultant(a.peer, b.peer); });
  require_agreement(ours == theirs, "FLINT");
  return times;
}

Times evaluate(uint64_t p, const Poly& f, const Words& points) {
  const Zp a(p, f);
  const int64_t count = std::ssize(points);
  Words ours(count), theirs(count);
  const Times times =
      duel([&] { return poly_zp_evaluate(ours.data(), a.ours, a.n, points.data(), count, p); },
           [&] {
             if (count == 1) theirs[0] = nmod_poly_evaluate_nmod(a.peer, points[0]);
             else nmod_poly_evaluate_nmod_vec(theirs.data(), a.peer, points.data(), count);
           });
  require_same(ours, theirs, "FLINT");
  return times;
}

// Through the coefficients of f, as values at 1, 2, 3, and so on.
Times interpolate(uint64_t p, const Poly& f) {
  Zp y(p, f), c(p, y.n);
  const Words points = first_points(y.n);
  return c.agreed(
      duel([&] { return poly_zp_interpolate(c.ours, points.data(), y.ours, y.n, p); },
           [&] { nmod_poly_interpolate_nmod_vec(c.peer, points.data(), y.ours, y.n); }));
}

Times shift(uint64_t p, const Poly& f, uint64_t by) {
  Zp a(p, f), c(p, a.n);
  return c.agreed(duel([&] { return poly_zp_taylor_shift(c.ours, a.ours, a.n, by, p); },
                       [&] { nmod_poly_taylor_shift(c.peer, a.peer, by); }));
}

Times mulmod(uint64_t p, const Poly& f, const Poly& g, const Poly& modulus) {
  const Divisor m(p, modulus);
  Zp a(p, f), b(p, g), c(p, m.n);
  return c.agreed(
      duel([&] { return poly_zp_divisor_mul(c.ours, &c.n, a.ours, a.n, b.ours, b.n, m.handle); },
           {[&] { nmod_poly_mulmod_preinv(c.peer, a.peer, b.peer, m.peer, m.inverse.peer); },
            [&] { nmod_poly_mulmod(c.peer, a.peer, b.peer, m.peer); }}));
}

Times powmod(uint64_t p, const Poly& f, uint64_t e, const Poly& modulus) {
  const Divisor m(p, modulus);
  Zp a(p, f), c(p, m.n);
  FlintPoly exponent({mpz_class(e)});
  const bool of_x = fmpq_poly_equal(f.get(), x.get()) != 0;
  return c.agreed(duel(
      [&] { return poly_zp_divisor_pow(c.ours, &c.n, a.ours, a.n, &e, 1, m.handle); },
      {[&] { nmod_poly_powmod_ui_binexp(c.peer, a.peer, e, m.peer); },
       [&] {
         if (of_x)
           nmod_poly_powmod_x_fmpz_preinv(c.peer, exponent.get()->coeffs, m.peer, m.inverse.peer);
         else nmod_poly_powmod_ui_binexp_preinv(c.peer, a.peer, e, m.peer, m.inverse.peer);
       }}));
}

// clang-format off
const Cells cells = {"zp", {
    CELL(add(p61, laguerre(8), hermite(8))),
    CELL(mul(101, wilkinson(3), wilkinson(4))),
    CELL(mul(p61, laguerre(7), bernoulli(8))),
    CELL(mul(p61, laguerre(16), bernoulli(16))),
    CELL(mul(p30, eta(24, 30000), eisenstein(30000))),
    CELL(mul(p64, eta(24, 30000), x - 7)),
    CELL(mul(2, cyclotomic(15015), cyclotomic(19635))),
    CELL(mul(p61, eisenstein(50000), 1 - x_to(5000))),
    CELL(mul(p31, inflated(wilkinson(500), 64), inflated(eulerian(500), 64))),
    CELL(mul(p61, x_to(30000) * eulerian(300), x_to(20000) * wilkinson(300))),
    CELL(sqr(p61, chebyshev(2000))),
    CELL(sqr(p30, eta(1, 200000))),
    CELL(mullow(691, eta(24, 20000), eisenstein(20000), 20000)),
    CELL(mullow(p61, theta(1, 100000), eta(3, 100000), 100000)),
    CELL(mulmid(p61, eisenstein(4000), eta(24, 2000))),
    CELL(divrem(p61, noise(7, 64), noise(4, 64))),
    CELL(divrem(101, wilkinson(16), laguerre(8))),
    CELL(divrem(p30, wilkinson(46), laguerre(23))),
    CELL(divrem(p61, eisenstein(50000), x - 7)),
    CELL(divrem(p30, x_to(50000), x_to(3) - x - 1)),
    CELL(divrem(p31, x_to(15015) - 1, cyclotomic(15015))),
    CELL(divrem(p61, eisenstein(20000), x_to(4096) + 1)),
    CELL(divrem(2, noise(20000, 8), x_to(9689) + x_to(84) + 1)),
    CELL(series_inv(p61, inflated(eisenstein(2000), 24), 48000)),
    CELL(series_inv(p30, 1 - x - x_to(500), 50000)),
    CELL(series_inv(p30, eta(1, 100000), 100000)),
    CELL(series_inv(p61, 1 - x - x * x, 100000)),
    CELL(series_inv(p64, eisenstein(10000), 10000)),
    CELL(series_inv(p31, exponential(10), 10)),
    CELL(series_div(p61, eisenstein(10000), eta(24, 10000), 10000)),
    CELL(series_div(p30, eisenstein(50000), power(1 - x, 4), 50000)),
    CELL(gcd(101, noise(8, 20), noise(8, 20, 1))),
    CELL(gcd(p61, x_to(60000) - 1, x_to(36000) - 1)),
    CELL(gcd(p30, x_to(28657) - 1, x_to(17711) - 1)),
    CELL(gcd(65537, x_to(65537) - x, laguerre(12))),
    CELL(gcd(p31, fibonacci(3000), fibonacci(2000))),
    CELL(gcd(3, cyclotomic(5005), x_to(729) - x)),
    CELL(xgcd(p61, laguerre(6), hermite(5))),
    CELL(xgcd(p30, x_to(2000), eta(24, 2000))),
    CELL(invmod(2, 1 + x + x_to(6), x_to(8) + x_to(4) + x_to(3) + x + 1)),
    CELL(invmod(12289, noise(1024, 3), x_to(1024) + 1)),
    CELL(resultant(p61, noise(9, 64), noise(9, 64, 1))),
    CELL(resultant(p30, x_to(6000) + x_to(2000) + 3, x_to(4000) - 5)),
    CELL(resultant(p31, laguerre(1000), diff(laguerre(1000)))),
    CELL(evaluate(p61, noise(100000, 64), {1234567891011})),
    CELL(evaluate(p30, eisenstein(10000), first_points(4))),
    CELL(evaluate(p61, wilkinson(8), {1234567891011})),
    CELL(evaluate(p61, x_to(20000) + x + 1, first_points(100))),
    CELL(evaluate(65537, cyclotomic(105), first_points(65536))),
    CELL(evaluate(p30, eta(24, 4000), first_points(4000))),
    CELL(interpolate(p30, wilkinson(2))),
    CELL(interpolate(p61, wilkinson(5))),
    CELL(interpolate(p30, eisenstein(3000))),
    CELL(shift(p61, chebyshev(8), 5)),
    CELL(shift(p30, eisenstein(20000), 1)),
    CELL(shift(7, cyclotomic(5005), 1)),
    CELL(mulmod(p64, noise(3, 64), noise(3, 64, 1), x_to(3) - x - 1)),
    CELL(mulmod(3329, noise(256, 12), noise(256, 2), x_to(256) + 1)),
    CELL(powmod(p61, x, p61, wilkinson(4) + 1)),
    CELL(powmod(p30, x, 1000000000000000000, x_to(1000) - x - 1)),
    CELL(powmod(p31, x + 1, p31 / 2, laguerre(200))),
}};
// clang-format on

}  // namespace
}  // namespace wild
