// The cells modulo a prime of several words.
#include <libpoly.h>

#include "perf/long_modulus.h"
#include "perf/wild/inputs.h"

namespace wild {
namespace {

using Prime = const LongPrime&;

const LongPrime p127((mpz_class(1) << 127) - 1), p255((mpz_class(1) << 255) - 19),
    p521((mpz_class(1) << 521) - 1);

Words residues(Prime p, const Poly& a) {
  Numbers numbers = a.numerators();
  for (mpz_class& c : numbers) mpz_mod(c.get_mpz_t(), c.get_mpz_t(), p.n.get_mpz_t());
  return p.flat(numbers);
}

// An operand, or the room for a result, on both sides.
struct Zn {
  Zn(Prime p, const Poly& a) : limbs(p.limbs), words(residues(p, a)), flint(p, words) {}
  Zn(Prime p, int64_t room) : limbs(p.limbs), words(room * limbs), flint(p) {}

  Times agreed(Times times) {
    Words theirs = flint.words();
    words.resize(n * limbs);
    theirs.resize(std::max(theirs.size(), words.size()));
    require_same(words, theirs, "FLINT");
    return times;
  }

  // For a call of FLINT's that writes bare coefficients.
  fmpz* array() {
    fmpz_mod_poly_fit_length(peer, n, p127.context);
    peer->length = n;
    return peer->coeffs;
  }

  int64_t limbs;
  Words words;
  FlintModPoly flint;
  uint64_t* ours = words.data();
  int64_t n = std::ssize(words) / limbs;
  fmpz_mod_poly_struct* peer = flint.get();
};

// The last arguments of our calls.
#define MODULO(p) (p).words.data(), (p).limbs

Times add(Prime p, const Poly& f, const Poly& g) {
  Zn a(p, f), b(p, g), c(p, std::max(a.n, b.n));
  return c.agreed(duel([&] { return poly_zn_add(c.ours, a.ours, a.n, b.ours, b.n, MODULO(p)); },
                       [&] { fmpz_mod_poly_add(c.peer, a.peer, b.peer, p.context); }));
}

Times mul(Prime p, const Poly& f, const Poly& g) {
  Zn a(p, f), b(p, g), c(p, a.n + b.n - 1);
  return c.agreed(duel([&] { return poly_zn_mul(c.ours, a.ours, a.n, b.ours, b.n, MODULO(p)); },
                       [&] { fmpz_mod_poly_mul(c.peer, a.peer, b.peer, p.context); }));
}

Times mullow(Prime p, const Poly& f, const Poly& g, int64_t n) {
  Zn a(p, f), b(p, g), c(p, n);
  return c.agreed(
      duel([&] { return poly_zn_mullow(c.ours, n, a.ours, a.n, b.ours, b.n, MODULO(p)); },
           [&] { fmpz_mod_poly_mullow(c.peer, a.peer, b.peer, n, p.context); }));
}

Times divrem(Prime p, const Poly& f, const Poly& g) {
  Zn a(p, f), b(p, g), q(p, a.n), r(p, b.n);
  return q.agreed(r.agreed(duel(
      [&] {
        return poly_zn_divrem(q.ours, &q.n, r.ours, &r.n, a.ours, a.n, b.ours, b.n, MODULO(p));
      },
      [&] { fmpz_mod_poly_divrem(q.peer, r.peer, a.peer, b.peer, p.context); })));
}

Times series_inv(Prime p, const Poly& f, int64_t n) {
  Zn a(p, f), c(p, n);
  return c.agreed(duel([&] { return poly_zn_series_inv(c.ours, n, a.ours, a.n, MODULO(p)); },
                       [&] { fmpz_mod_poly_inv_series(c.peer, a.peer, n, p.context); }));
}

Times gcd(Prime p, const Poly& f, const Poly& g) {
  Zn a(p, f), b(p, g), c(p, std::max(a.n, b.n));
  return c.agreed(
      duel([&] { return poly_zn_gcd(c.ours, &c.n, a.ours, a.n, b.ours, b.n, MODULO(p)); },
           [&] { fmpz_mod_poly_gcd(c.peer, a.peer, b.peer, p.context); }));
}

Times xgcd(Prime p, const Poly& f, const Poly& g) {
  Zn a(p, f), b(p, g), c(p, std::max(a.n, b.n)), s(p, b.n), t(p, a.n);
  return c.agreed(s.agreed(t.agreed(duel(
      [&] {
        return poly_zn_xgcd(c.ours, &c.n, s.ours, &s.n, t.ours, &t.n, a.ours, a.n, b.ours, b.n,
                            MODULO(p));
      },
      [&] { fmpz_mod_poly_xgcd(c.peer, s.peer, t.peer, a.peer, b.peer, p.context); }))));
}

Times resultant(Prime p, const Poly& f, const Poly& g) {
  Zn a(p, f), b(p, g), r(p, int64_t{1});
  fmpz* const theirs = r.array();
  return r.agreed(
      duel([&] { return poly_zn_resultant(r.ours, a.ours, a.n, b.ours, b.n, MODULO(p)); },
           [&] { fmpz_mod_poly_resultant(theirs, a.peer, b.peer, p.context); }));
}

// At the coefficients of `points`.
Times evaluate(Prime p, const Poly& f, const Poly& points) {
  Zn a(p, f), at(p, points), y(p, at.n);
  fmpz* const theirs = y.array();
  return y.agreed(duel(
      [&] { return poly_zn_evaluate(y.ours, a.ours, a.n, at.ours, at.n, MODULO(p)); },
      [&] { fmpz_mod_poly_evaluate_fmpz_vec(theirs, a.peer, at.peer->coeffs, at.n, p.context); }));
}

// x^p modulo f.
Times frobenius(Prime p, const Poly& f) {
  Zn m(p, f), base(p, x), inverse(p, m.n), c(p, m.n);
  FlintPoly e({p.n});
  poly_zn_divisor* divisor = nullptr;
  require_ok(poly_zn_divisor_new(&divisor, m.ours, m.n, MODULO(p)));
  fmpz_mod_poly_reverse(c.peer, m.peer, m.n, p.context);
  fmpz_mod_poly_inv_series(inverse.peer, c.peer, m.n, p.context);
  const Times times =
      duel([&] { return poly_zn_divisor_pow(c.ours, &c.n, base.ours, base.n, MODULO(p), divisor); },
           [&] {
             fmpz_mod_poly_powmod_x_fmpz_preinv(c.peer, e.get()->coeffs, m.peer, inverse.peer,
                                                p.context);
           });
  poly_zn_divisor_free(divisor);
  return c.agreed(times);
}

// clang-format off
const Cells cells = {"zn", {
    CELL(add(p255, noise(6, 255), noise(6, 255, 1))),
    CELL(mul(p255, noise(3, 255), noise(4, 255))),
    CELL(mul(p255, wilkinson(1000), laguerre(1000))),
    CELL(mul(p521, eulerian(500), x - 7)),
    CELL(mul(p127, chebyshev(2000), x_to(1024) - 1)),
    CELL(mullow(p127, eta(-1, 5000), eisenstein(5000), 5000)),
    CELL(divrem(p255, noise(7, 255), noise(4, 255))),
    CELL(divrem(p255, noise(8192, 255), x_to(4096) - 1)),
    CELL(divrem(p255, wilkinson(1000), x - 500)),
    CELL(series_inv(p255, noise(8, 255), 8)),
    CELL(series_inv(p127, eta(1, 10000), 10000)),
    CELL(series_inv(p521, 1 - x - x * x, 10000)),
    CELL(gcd(p255, noise(5, 255), noise(4, 255))),
    CELL(gcd(p127, x_to(6000) - 1, x_to(3601) - 1)),
    CELL(gcd(p127, chebyshev(900), chebyshev(300) * hermite(200))),
    CELL(xgcd(p255, laguerre(100), bernoulli(99))),
    CELL(xgcd(p127, laguerre(6), hermite(5))),
    CELL(resultant(p255, noise(9, 255), noise(9, 255, 1))),
    CELL(resultant(p521, wilkinson(100), laguerre(100))),
    CELL(evaluate(p255, noise(9, 255), noise(1, 255))),
    CELL(evaluate(p255, noise(10000, 255), noise(1, 255))),
    CELL(evaluate(p127, wilkinson(500), laguerre(500))),
    CELL(frobenius(p255, x_to(3) + 486662 * x * x + x + 1)),
    CELL(frobenius(p127, cos_minpoly(101))),
}};
// clang-format on

}  // namespace
}  // namespace wild
