// The cells on real roots.
#include <libpoly.h>

#include "perf/wild/inputs.h"
// These need GMP's header first.
#include <flint/fmpq_vec.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>

#if __FLINT_RELEASE >= 30400  // the first that isolates roots
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>

namespace wild {
namespace {

// A polynomial, and the room for its roots, on both sides.
struct Problem {
  explicit Problem(const Poly& f) : a(f.numerators()), n(f.length()), peer(a), lo(n), hi(n) {}
  ~Problem() {
    _fmpq_vec_clear(points, n);
    _fmpz_vec_clear(starts, n);
  }
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  int ours(mpq_srcptr width = nullptr) {
    return poly_z_real_roots(lo[0].get_mpq_t(), hi[0].get_mpq_t(), multiplicities.data(), &count,
                             raw(a), n, width);
  }

  // FLINT wants a square-free polynomial.
  slong theirs(const fmpz_poly_struct* simple) {
    slong exact = 0, intervals = 0;
    fmpz_poly_isolate_real_roots(points, &exact, starts, scales.data(), &intervals, simple);
    return exact + intervals;
  }

  [[nodiscard]] Times agreed(Times times) const {
    require_agreement(count == peer_count, "FLINT");
    return times;
  }

  Numbers a;
  int64_t n, count = 0, peer_count = 0;
  FlintPoly peer;
  std::vector<mpq_class> lo, hi;
  std::vector<int64_t> multiplicities = std::vector<int64_t>(n);
  fmpq* points = _fmpq_vec_init(n);
  fmpz* starts = _fmpz_vec_init(n);
  std::vector<slong> scales = std::vector<slong>(n);
};

Times isolate(const Poly& f) {
  Problem p(f);
  return p.agreed(duel([&] { return p.ours(); }, [&] { p.peer_count = p.theirs(p.peer.get()); }));
}

// FLINT's intervals are those of each square-free factor, which may overlap.
Times isolate_multiple(const Poly& f) {
  Problem p(f);
  const Job by_factors = [&] {
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor_squarefree(factors, p.peer.get());
    p.peer_count = 0;
    for (slong i = 0; i < factors->num; ++i) p.peer_count += p.theirs(factors->p + i);
    fmpz_poly_factor_clear(factors);
  };
  return p.agreed(duel([&] { return p.ours(); }, by_factors));
}

Times count(const Poly& f) {
  Problem p(f);
  return p.agreed(
      duel([&] { return poly_z_count_real_roots(&p.count, raw(p.a), p.n, nullptr, nullptr); },
           [&] { p.peer_count = fmpz_poly_num_real_roots(p.peer.get()); }));
}

// FLINT counts in the open interval, so neither end may be a root.
Times count_0_to_1(const Poly& f) {
  Problem p(f);
  const mpq_class from = 0, to = 1;
  return p.agreed(duel(
      [&] {
        return poly_z_count_real_roots(&p.count, raw(p.a), p.n, from.get_mpq_t(), to.get_mpq_t());
      },
      [&] { p.peer_count = fmpz_poly_num_real_roots_0_1(p.peer.get()); }));
}

// FLINT's bits are relative to each root, and ours are after the point.
Times refine(const Poly& f, int64_t bits) {
  Problem p(f);
  const mpq_class width(1, mpz_class(1) << bits);
  arb_struct* const balls = _arb_vec_init(p.n);
  const Times times =
      duel([&] { return p.ours(width.get_mpq_t()); },
           [&] { p.peer_count = arb_fmpz_poly_real_roots(balls, p.peer.get(), 0, bits); });
  _arb_vec_clear(balls, p.n);
  return p.agreed(times);
}

// clang-format off
const Cells cells = {"roots", {
    CELL(isolate(3 * x - 7)),
    CELL(isolate(x * x - x - 1)),
    CELL(isolate(5 * x * x - 11 * x + 3)),
    CELL(isolate(x_to(3) - 3 * x + 1)),
    CELL(isolate(noise(4, 60))),
    CELL(isolate(noise(5, 10))),
    CELL(isolate(noise(7, 30))),
    CELL(isolate(noise(9, 10))),
    CELL(isolate(noise(9, 62))),
    CELL(isolate(noise(13, 200))),
    CELL(isolate(noise(17, 10))),
    CELL(isolate(noise(17, 62))),
    CELL(isolate(noise(41, 20))),
    CELL(isolate(noise(81, 20))),
    CELL(isolate((3 * x - 1) * (5 * x + 2) * (2 * x - 7) * (7 * x - 3))),
    CELL(isolate(wilkinson(8))),
    CELL(isolate(wilkinson(20))),
    CELL(isolate(wilkinson(50))),
    CELL(isolate(chebyshev(8))),
    CELL(isolate(chebyshev(60))),
    CELL(isolate(legendre(15))),
    CELL(isolate(legendre(100))),
    CELL(isolate(laguerre(12))),
    CELL(isolate(laguerre(70))),
    CELL(isolate(hermite(30))),
    CELL(isolate(cos_minpoly(17))),
    CELL(isolate(cos_minpoly(101))),
    CELL(isolate(cyclotomic(105))),
    CELL(isolate(cyclotomic(385))),
    CELL(isolate(noise(140, 8))),
    CELL(isolate(bernoulli(12))),
    CELL(isolate(bernoulli(80))),
    CELL(isolate(eulerian(14))),
    CELL(isolate(x_to(10) - 2 * power(50 * x - 1, 2))),
    CELL(isolate(x_to(100) - 2 * power(5 * x - 1, 2))),
    CELL(isolate(x_to(101) - 3 * x_to(37) + 1)),
    CELL(isolate(x_to(1001) - 5 * x_to(700) + 7 * x_to(123) - x_to(40) - 1)),
    CELL(isolate(x_to(3000) - x - 1)),
    CELL(isolate(inflated(x_to(3) - 3 * x + 1, 100))),
    CELL(isolate_multiple(power(3 * x - 1, 2) * (x + 2))),
    CELL(isolate_multiple(power(x * x - 2, 2) * power(x - 1, 3) * (2 * x + 5))),
    CELL(isolate_multiple(power(noise(5, 10), 2) * noise(9, 10, 1))),
    CELL(count(5 * x * x - 11 * x + 3)),
    CELL(count(x_to(3) - 3 * x + 1)),
    CELL(count(noise(5, 10))),
    CELL(count(noise(9, 30))),
    CELL(count(legendre(16))),
    CELL(count_0_to_1(noise(7, 20))),
    CELL(count_0_to_1(bernoulli(10))),
    CELL(refine(x_to(3) - 3 * x + 1, 30)),
    CELL(refine(noise(9, 30), 53)),
    CELL(refine(legendre(16), 64)),
    CELL(refine(cos_minpoly(17), 256)),
    CELL(refine(laguerre(40), 53)),
    CELL(refine(hermite(40), 3000)),
}};
// clang-format on

}  // namespace
}  // namespace wild
#endif
