#include "level2/series/recurrence.h"

#include <gmp.h>

#include <numeric>

#include "level2/generic/support.h"
#include "level2/generic/tuning.h"
#include "level2/zp/ring.h"

namespace libpoly::series {
namespace {

// The arithmetic of single residues. A sum of products is reduced once.
class Scalars {
 public:
  explicit Scalars(const Ring& ring) : ring_(ring), wide_(ring.width > 1 ? 5 * ring.width + 3 : 0) {
    POLY_ASSERT(ring.width == std::ssize(ring.characteristic));
    if (ring.width == 1) word_ = &dynamic_cast<const zp::Ring&>(ring).modulus();
  }

  void mul(uint64_t* c, const uint64_t* x, const uint64_t* y) const {
    if (word_ != nullptr) *c = word_->mul(*x, *y);
    else ring_.mul(c, x, y, 1);
  }

  // f[k] += the sum of weights[j] g[k - j], over those degrees j that are at most `reach`.
  void add_terms(Poly f, int64_t k, Poly weights, Poly g, const Degrees& degrees, int64_t reach) {
    pace_.spend(std::ssize(degrees) * ring_.width + 8);
    if (word_ == nullptr) return add_long_terms(f[k], weights, g[k], degrees, reach);
    uint128 sum = f.data[k];
    uint64_t carries = 0;
    for (const int64_t j : degrees) {
      if (j > reach) break;
      carries +=
          __builtin_add_overflow(sum, uint128{weights.data[j]} * g.data[k - j], &sum) ? 1 : 0;
    }
    f.data[k] = word_->reduce(uint128{carries} << 64 | sum >> 64, static_cast<uint64_t>(sum));
  }

 private:
  void add_long_terms(uint64_t* c, Poly weights, const uint64_t* g, const Degrees& degrees,
                      int64_t reach) const {
    const int64_t limbs = ring_.width;
    uint64_t *const sum = wide_.data(), *const term = sum + 2 * limbs + 1;
    std::fill(std::copy_n(c, limbs, sum), term, 0);
    for (const int64_t j : degrees) {
      if (j > reach) break;
      mpn_mul_n(term, weights[j], g - j * limbs, limbs);
      sum[2 * limbs] += mpn_add_n(sum, sum, term, 2 * limbs);
    }
    mpn_tdiv_qr(term, c, 0, sum, 2 * limbs + 1, ring_.characteristic.data(), limbs);
  }

  const Ring& ring_;
  const Modulus* word_ = nullptr;
  TemporaryWords wide_;
  Pace pace_;
};

}  // namespace

// A term here costs about as much as four in a vector kernel, whose crossover with transforms the
// table has; and Newton's iteration takes a few products.
std::optional<Degrees> degrees_if_few(const Ring& ring, Poly a) {
  const auto has_term = [&](int64_t i) { return i > 0 && a.has_term(i); };
  return few_terms(a.length, has_term, ring::sharing_from(ring) / 2);
}

void exp_by_terms(const Ring& ring, Poly c, int64_t first, Poly slope, const Degrees& degrees,
                  const Reciprocals& reciprocals) {
  Scalars scalars(ring);
  for (int64_t k = first == 0 ? 1 : 0; k < c.length; ++k) {
    scalars.add_terms(c, k, slope, c, degrees, k);
    scalars.mul(c[k], c[k], reciprocals[first + k]);
  }
}

// The equation gives k c[k] = the sum of ((e + 1) j - k) a[j] c[k - j].
void power_by_terms(const Ring& ring, Poly c, Poly a, const Degrees& degrees, Ratio e) {
  const Reciprocals reciprocals(ring, c.length);
  ring::Room room(ring, 2 * a.length + 1);
  const Poly slope = room.next(a.length), minus_a = room.next(a.length), factor = room.next(1);
  set_ratio(ring, factor.data, e);
  add_integer(ring, factor, 1);
  euler(ring, slope, a);
  ring.scale(slope.data, slope.data, a.length, factor.data);
  ring.neg(minus_a.data, a.data, a.length);
  c.set_one();
  Scalars scalars(ring);
  for (int64_t k = 1; k < c.length; ++k) {
    scalars.add_terms(c, k, slope, c, degrees, k);
    scalars.mul(c[k], c[k], reciprocals[k]);
    scalars.add_terms(c, k, minus_a, c, degrees, k);
  }
}

void sin_cos_by_terms(const Ring& ring, Poly s, Poly c, Poly a, const Degrees& degrees,
                      bool hyperbolic) {
  const Reciprocals reciprocals(ring, c.length);
  ring::Room room(ring, 2 * a.length);
  const Poly slope = room.next(a.length), cosine_slope = room.next(a.length);
  euler(ring, slope, a);
  scale(ring, cosine_slope, slope, {hyperbolic ? 1 : -1});
  s.clear();
  c.set_one();
  Scalars scalars(ring);
  for (int64_t k = 1; k < c.length; ++k) {
    scalars.add_terms(s, k, slope, c, degrees, k);
    scalars.add_terms(c, k, cosine_slope, s, degrees, k);
    scalars.mul(s[k], s[k], reciprocals[k]);
    scalars.mul(c[k], c[k], reciprocals[k]);
  }
}

// -2 c[k] = -a[k] + c[1] c[k - 1] + ... + c[k - 1] c[1].
void sqrt_by_terms(const Ring& ring, Poly c, Poly a) {
  const ring::Buffer minus_half(ring, 1);
  set_ratio(ring, minus_half.data, {-1, 2});
  c.assign(a.first(c.length));
  ring.neg(c[1], c[1], c.length - 1);
  Degrees degrees(c.length);
  std::iota(degrees.begin(), degrees.end(), 1);
  Scalars scalars(ring);
  for (int64_t k = 1; k < c.length; ++k) {
    scalars.add_terms(c, k, c, c, degrees, k - 1);
    scalars.mul(c[k], c[k], minus_half.data);
  }
}

}  // namespace libpoly::series
