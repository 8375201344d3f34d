// The arithmetic of single residues, for recurrences. A sum of products is reduced once.
#pragma once

#include <gmp.h>

#include "level2/series/series.h"
#include "level2/zp/ring.h"

namespace libpoly::series {

class Scalars {
 public:
  explicit Scalars(const Ring& ring) : wide_(ring.width > 1 ? 5 * ring.width + 3 : 0), ring_(ring) {
    POLY_ASSERT(ring.width == std::ssize(ring.characteristic));
    if (ring.width == 1) word_ = &dynamic_cast<const zp::Ring&>(ring).modulus();
  }

  void mul(uint64_t* c, const uint64_t* x, const uint64_t* y) const {
    if (word_ != nullptr) *c = word_->mul(*x, *y);
    else ring_.mul(c, x, y, 1);
  }

  // f[k] += the sum of weights[j] g[k - j], over these degrees j, none of them past k.
  POLY_INLINE void add_terms(Poly f, int64_t k, Poly weights, Poly g,
                             std::span<const int64_t> degrees) {
    pace_.spend(std::ssize(degrees) * ring_.width + 8);
    if (word_ == nullptr) return add_long_terms(f[k], weights, g[k], degrees);
    uint128 sum = f.data[k];
    uint64_t carries = 0;
    for (auto j = degrees.rbegin(); j != degrees.rend(); ++j)  // the newest term is ready last
      carries +=
          __builtin_add_overflow(sum, uint128{weights.data[*j]} * g.data[k - *j], &sum) ? 1 : 0;
    f.data[k] = word_->reduce(uint128{carries} << 64 | sum >> 64, static_cast<uint64_t>(sum));
  }

 private:
  void add_long_terms(uint64_t* c, Poly weights, const uint64_t* g,
                      std::span<const int64_t> degrees) const {
    const int64_t limbs = ring_.width;
    uint64_t *const sum = wide_.data(), *const term = sum + 2 * limbs + 1;
    std::fill(std::copy_n(c, limbs, sum), term, 0);
    for (const int64_t j : degrees) {
      mpn_mul_n(term, weights[j], g - j * limbs, limbs);
      sum[2 * limbs] += mpn_add_n(sum, sum, term, 2 * limbs);
    }
    mpn_tdiv_qr(term, c, 0, sum, 2 * limbs + 1, ring_.characteristic.data(), limbs);
  }

  TemporaryWords wide_;
  const Ring& ring_;
  const Modulus* word_ = nullptr;
  Pace pace_;
};

}  // namespace libpoly::series
