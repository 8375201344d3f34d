// The cells of many-fold and wrapped products, decompositions, points and sequences, on all rings.
#include <libpoly.h>

#include "perf/wild/operands.h"
// These need GMP's header first.
#include <flint/fmpq.h>
#include <flint/fmpq_vec.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_vec.h>

#if __FLINT_RELEASE >= 30700  // earlier ones lack some of these calls
namespace wild {
namespace {

constexpr uint64_t p30 = 998244353, p61 = (1ULL << 61) - 1;

// ---- Modulo a word ----

Times derivative(uint64_t p, const Poly& f) {
  Zp a(p, f), c(p, a.n - 1);
  return c.agreed(duel([&] { return poly_zp_derivative(c.ours, a.ours, a.n, p); },
                       [&] { nmod_poly_derivative(c.peer, a.peer); }));
}

Times pow(uint64_t p, const Poly& f, int64_t e) {
  Zp a(p, f), c(p, e * (a.n - 1) + 1);
  return c.agreed(duel([&] { return poly_zp_pow(c.ours, a.ours, a.n, e, p); },
                       [&] { nmod_poly_pow(c.peer, a.peer, e); }));
}

Times from_roots(uint64_t p, int64_t count) {
  Zp roots(p, noise(count, 64)), c(p, count + 1);
  return c.agreed(duel([&] { return poly_zp_from_roots(c.ours, roots.ours, count, p); },
                       [&] { nmod_poly_product_roots_nmod_vec(c.peer, roots.ours, count); }));
}

// FLINT has no such call, so its side is a product and a subtraction.
Times negacyclic(uint64_t p, int64_t n) {
  Zp a(p, noise(n, 64)), b(p, noise(n, 64, 1)), c(p, n);
  return c.agreed(duel([&] { return poly_zp_mul_negacyclic(c.ours, n, a.ours, n, b.ours, n, p); },
                       [&] {
                         nmod_poly_mul(c.peer, a.peer, b.peer);
                         _nmod_vec_sub(c.peer->coeffs, c.peer->coeffs, c.peer->coeffs + n,
                                       c.peer->length - n, c.peer->mod);
                         nmod_poly_truncate(c.peer, n);
                       }));
}

Times divexact(uint64_t p, const Poly& f, const Poly& g) {
  Zp a(p, f * g), b(p, g), c(p, a.n);
  return c.agreed(duel([&] { return poly_zp_divexact(c.ours, &c.n, a.ours, a.n, b.ours, b.n, p); },
                       [&] { nmod_poly_divides(c.peer, a.peer, b.peer); }));
}

Times discriminant(uint64_t p, const Poly& f) {
  Zp a(p, f);
  uint64_t ours = 0, peer = 0;
  const Times times = duel([&] { return poly_zp_discriminant(&ours, a.ours, a.n, p); },
                           [&] { peer = nmod_poly_discriminant(a.peer); });
  require_agreement(ours == peer, "FLINT");
  return times;
}

// The factors of the highest multiplicity are compared.
Times squarefree(uint64_t p, const Poly& f) {
  Zp a(p, f), c(p, 2 * a.n);
  std::vector<int64_t> lengths(a.n), multiplicities(a.n);
  uint64_t lead = 0;
  int64_t count = 0;
  const Times times = duel(
      [&] {
        return poly_zp_squarefree(&lead, c.ours, lengths.data(), multiplicities.data(), &count,
                                  a.ours, a.n, p);
      },
      [&] {
        nmod_poly_factor_t parts;
        nmod_poly_factor_init(parts);
        nmod_poly_factor_squarefree(parts, a.peer);
        nmod_poly_swap(c.peer, parts->p + (std::max_element(parts->exp, parts->exp + parts->num) -
                                           parts->exp));
        nmod_poly_factor_clear(parts);
      });
  for (int64_t i = 0; i < count - 1; ++i) c.ours += lengths[i];
  require_same({c.ours, c.ours + lengths[count - 1]},
               {c.peer->coeffs, c.peer->coeffs + c.peer->length}, "FLINT");
  return times;
}

Times minpoly(uint64_t p, int64_t order, int64_t terms) {
  Zp b(p, 1 + x * noise(order, 64)), a(p, terms), c(p, terms + 1);
  require_ok(poly_zp_series_inv(a.ours, terms, b.ours, b.n, p));
  nmod_berlekamp_massey_t state;
  nmod_berlekamp_massey_init(state, p);
  const Times times = duel([&] { return poly_zp_sequence_minpoly(c.ours, &c.n, a.ours, terms, p); },
                           [&] {
                             nmod_berlekamp_massey_start_over(state);
                             nmod_berlekamp_massey_add_points(state, a.ours, terms);
                             nmod_berlekamp_massey_reduce(state);
                             nmod_poly_make_monic(c.peer, nmod_berlekamp_massey_V_poly(state));
                           });
  nmod_berlekamp_massey_clear(state);
  return c.agreed(times);
}

// Term e of 1/b is the top coefficient of x^(e + order - 1) modulo the reverse of b.
Times far_term(uint64_t p, int64_t order) {
  const uint64_t one = 1, e = 1000000000000000000;
  Zp b(p, 1 + x * noise(order, 64)), reverse(p, 0), inverse(p, 0), power(p, 0);
  nmod_poly_reverse(reverse.peer, b.peer, b.n);
  nmod_poly_inv_series(inverse.peer, b.peer, b.n);
  uint64_t c = 0;
  const Times times = duel(
      [&] { return poly_zp_series_div_coefficient(&c, &one, 1, b.ours, b.n, &e, 1, p); },
      [&] { nmod_poly_powmod_x_ui_preinv(power.peer, e + order - 1, reverse.peer, inverse.peer); });
  require_agreement(c == nmod_poly_get_coeff_ui(power.peer, order - 1), "FLINT");
  return times;
}

// ---- Over the integers ----

struct Z {
  Z(const Poly& a) : numbers(a.numerators()), n(a.length()), flint(numbers) {}
  explicit Z(int64_t room) : numbers(room), n(room), flint(Numbers(room, 1)) {}

  Times agreed(Times times) {
    numbers.resize(n);
    _fmpz_poly_normalise(peer);
    flint.require_same(numbers);
    return times;
  }

  Numbers numbers;
  mpz_ptr ours = raw(numbers);
  int64_t n;
  FlintPoly flint;
  fmpz_poly_struct* peer = flint.get();
};

// With the coefficients 1, 2, ..., count.
Poly counting(int64_t count) { return diff((x_to(count + 1) - 1) / (x - 1)); }

Times from_roots(const Z& roots) {
  Z c(roots.n + 1);
  return c.agreed(
      duel([&] { return poly_z_from_roots(c.ours, roots.ours, roots.n); },
           [&] { fmpz_poly_product_roots_fmpz_vec(c.peer, roots.peer->coeffs, roots.n); }));
}

Times mulmid(const Z& a, const Z& b) {
  Z c(a.n - b.n + 1);
  return c.agreed(
      duel([&] { return poly_z_mulmid(c.ours, c.n, a.ours, a.n, b.ours, b.n, b.n - 1); },
           [&] { fmpz_poly_mulmid(c.peer, a.peer, b.peer, b.n - 1, a.n); }));
}

Times evaluate(const Z& a, const Z& at) {
  Z y(at.n);
  return y.agreed(
      duel([&] { return poly_z_evaluate_many(y.ours, a.ours, a.n, at.ours, at.n); },
           [&] { fmpz_poly_evaluate_fmpz_vec(y.peer->coeffs, a.peer, at.peer->coeffs, at.n); }));
}

Times interpolate(const Z& a) {
  Z at(counting(a.n)), y(a.n), c(a.n);
  require_ok(poly_z_evaluate_many(y.ours, a.ours, a.n, at.ours, a.n));
  fmpz_poly_evaluate_fmpz_vec(y.peer->coeffs, a.peer, at.peer->coeffs, a.n);
  return c.agreed(
      duel([&] { return poly_z_interpolate(c.ours, at.ours, y.ours, a.n); },
           [&] { fmpz_poly_interpolate(c.peer, at.peer->coeffs, y.peer->coeffs, a.n); }));
}

Times discriminant(const Z& a) {
  Z r(int64_t{1});
  return r.agreed(duel([&] { return poly_z_discriminant(r.ours, a.ours, a.n); },
                       [&] { fmpz_poly_discriminant(r.peer->coeffs, a.peer); }));
}

Times xgcd(const Z& a, const Z& b) {
  Z r(int64_t{1}), s(b.n), t(a.n);
  return r.agreed(s.agreed(t.agreed(duel(
      [&] { return poly_z_xgcd(r.ours, s.ours, &s.n, t.ours, &t.n, a.ours, a.n, b.ours, b.n); },
      [&] { fmpz_poly_xgcd(r.peer->coeffs, s.peer, t.peer, a.peer, b.peer); }))));
}

// ---- Over the rationals ----

// The coefficients of a polynomial, each by itself.
struct Rationals {
  Rationals(const Poly& a) : numbers(a.length()), n(a.length()), peer(_fmpq_vec_init(n)) {
    for (int64_t i = 0; i < n; ++i) {
      fmpq_poly_get_coeff_fmpq(peer + i, a.get(), i);
      fmpq_get_mpq(ours + i, peer + i);
    }
  }
  ~Rationals() { _fmpq_vec_clear(peer, n); }
  Rationals(const Rationals&) = delete;
  Rationals& operator=(const Rationals&) = delete;

  Times agreed(Times times) {
    mpq_class theirs;
    for (int64_t i = 0; i < n; ++i) {
      fmpq_get_mpq(theirs.get_mpq_t(), peer + i);
      require_agreement(numbers[i] == theirs, "FLINT");
    }
    return times;
  }

  std::vector<mpq_class> numbers;
  mpq_ptr ours = numbers[0].get_mpq_t();
  int64_t n;
  fmpq* peer;
};

Times resultant(const Q& a, const Q& b) {
  Rationals r(1);
  return r.agreed(
      duel([&] { return poly_q_resultant(r.ours, a.ours, a.n, a.den, b.ours, b.n, b.den); },
           [&] { fmpq_poly_resultant(r.peer, a.peer, b.peer); }));
}

Times divexact(const Q& a, const Q& b) {
  Q c(a.n);
  return c.agreed(duel(
      [&] { return poly_q_divexact(c.ours, &c.n, c.den, a.ours, a.n, a.den, b.ours, b.n, b.den); },
      [&] { fmpq_poly_divides(c.peer, a.peer, b.peer); }));
}

Times values(const Q& a, const Poly& points) {
  Rationals at(points), y(points);
  return y.agreed(
      duel([&] { return poly_q_evaluate_many(y.ours, a.ours, a.n, a.den, at.ours, at.n); },
           [&] {
             for (int64_t i = 0; i < at.n; ++i)
               fmpq_poly_evaluate_fmpq(y.peer + i, a.peer, at.peer + i);
           }));
}

Times interpolate(const Rationals& at, const Rationals& y) {
  Q c(at.n);
  return c.agreed(duel([&] { return poly_q_interpolate(c.ours, c.den, at.ours, y.ours, at.n); },
                       [&] { fmpq_poly_interpolate_fmpq_vec(c.peer, at.peer, y.peer, at.n); }));
}

// From its values at 1/3, 2/3 and so on.
Times recover(const Q& a) {
  const Rationals at(counting(a.n) / 3), y(counting(a.n));
  require_ok(poly_q_evaluate_many(y.ours, a.ours, a.n, a.den, at.ours, at.n));
  for (int64_t i = 0; i < y.n; ++i) fmpq_set_mpq(y.peer + i, y.ours + i);
  return interpolate(at, y);
}

// clang-format off
const Cells cells = {"algebra", {
    CELL(derivative(p61, noise(8, 64))),
    CELL(derivative(p30, noise(10000, 64))),
    CELL(pow(p30, noise(3, 64), 5)),
    CELL(pow(p61, x + 3, 2000)),
    CELL(pow(p61, noise(100, 64), 100)),
    CELL(from_roots(p61, 4)),
    CELL(from_roots(p61, 30)),
    CELL(from_roots(p30, 10000)),
    CELL(negacyclic(p61, 8)),
    CELL(negacyclic(3329, 256)),
    CELL(negacyclic(p61, 4096)),
    CELL(negacyclic(4591, 761)),
    CELL(divexact(p61, noise(4, 64), noise(5, 64))),
    CELL(divexact(p30, noise(1000, 30), noise(1000, 31))),
    CELL(discriminant(p61, noise(5, 64))),
    CELL(discriminant(p30, noise(2000, 64))),
    CELL(squarefree(p61, power(x + 2, 2) * (x * x + 3))),
    CELL(squarefree(p30, power(noise(300, 9), 3) * noise(500, 9))),
    CELL(squarefree(3, x_to(1215) - 1)),
    CELL(squarefree(2, q_factorial(40))),
    CELL(minpoly(p61, 4, 8)),
    CELL(minpoly(p30, 5, 2000)),
    CELL(minpoly(p30, 2000, 4000)),
    CELL(far_term(p61, 2)),
    CELL(far_term(p61, 12)),
    CELL(far_term(p30, 1000)),
    CELL(from_roots(counting(6))),
    CELL(from_roots(counting(40))),
    CELL(from_roots(counting(1000))),
    CELL(mulmid(noise(7, 10), noise(4, 10))),
    CELL(mulmid(noise(999, 200), noise(500, 200))),
    CELL(evaluate(chebyshev(5), counting(6))),
    CELL(evaluate(chebyshev(40), counting(40))),
    CELL(evaluate(noise(500, 64), counting(500))),
    CELL(interpolate(chebyshev(5))),
    CELL(interpolate(chebyshev(25))),
    CELL(interpolate(chebyshev(50))),
    CELL(interpolate(noise(500, 64))),
    CELL(interpolate(wilkinson(300) + 1)),
    CELL(discriminant(noise(4, 8))),
    CELL(discriminant(hermite(100))),
    CELL(xgcd(noise(5, 5), noise(4, 5, 1))),
    CELL(xgcd(noise(80, 20), noise(70, 20, 1))),
    CELL(resultant(bernoulli(4), legendre(3))),
    CELL(resultant(bernoulli(60), legendre(50))),
    CELL(divexact(bernoulli(4) * legendre(3), legendre(3))),
    CELL(divexact(bernoulli(200) * legendre(100), legendre(100))),
    CELL(values(bernoulli(6), counting(6) / 7)),
    CELL(values(bernoulli(200), counting(100) / 7)),
    CELL(interpolate(counting(5), noise(5, 10))),
    CELL(interpolate(counting(30), noise(30, 10))),
    CELL(interpolate(counting(300), noise(300, 10))),
    CELL(interpolate(noise(40, 30), noise(40, 10))),
    CELL(recover(bernoulli(25))),
    CELL(recover(bernoulli(200))),
}};
// clang-format on

}  // namespace
}  // namespace wild
#endif
