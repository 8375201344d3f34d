// Euclid's algorithm on short operands modulo a long number, whose inverses would take most of the
// time. Steps scale the dividend instead, as they do in a field. That is right if every scale is a
// unit, which the next inverse proves by taking their product along.
#include "level2/generic/factor_found.h"
#include "level2/generic/gcd/gcd.h"
#include "level2/zn/ring.h"
#include "runtime/error.h"

namespace libpoly::zn {
namespace {

using ring::Poly;

class ScalingRing final : public Ring {
 public:
  explicit ScalingRing(const LongModulus& modulus)
      : Ring(modulus), scales_(*this, 1), spare_(*this, 1) {
    scales_.set_one();
  }

  bool scaled_step(uint64_t* w, const uint64_t* a, const uint64_t* b) const override {
    const Poly weights{w, 3, width};
    mul(scales_.data, scales_.data, b + width, 1);
    mul(weights[0], b + width, b + width, 1);
    mul(weights[1], a + width, b, 1);
    mul(weights[2], a, b + width, 1);
    sub(weights[1], weights[1], weights[2], 1);
    mul(weights[2], a + width, b + width, 1);
    neg(weights[2], weights[2], 1);
    return true;
  }

  void invert(uint64_t* c, const uint64_t* x) const override {
    mul(spare_.data, scales_.data, x, 1);
    Ring::invert(spare_.data, spare_.data);
    mul(c, spare_.data, scales_.data, 1);
    scales_.set_one();
  }

  // Fails with POLY_ENOTUNIT unless the scales since the last inverse are units too.
  void prove() const { Ring::invert(spare_.data, scales_.data); }

 private:
  ring::Buffer scales_, spare_;
};

}  // namespace

bool Ring::gcd_short(Poly* g, Poly* s, Poly* t, uint64_t* resultant, Poly a, Poly b) const {
  const int64_t length = std::max(a.length, b.length);
  if (length > (s != nullptr ? 24 : 48) || std::min(a.length, b.length) < 2) return false;
  const ScalingRing scaling(modulus_);
  ring::Room room(*this, 3 * length + 1);
  Poly common = room.next(length), for_a = room.next(length), for_b = room.next(length);
  const Poly value = room.next(1);
  try {
    if (s != nullptr)
      ring::extended_gcd(scaling, common, for_a, for_b, a, b, POLY_ALG_EUCLID,
                         resultant != nullptr ? value.data : nullptr);
    else if (g != nullptr) ring::gcd(scaling, common, a, b, POLY_ALG_EUCLID);
    else ring::resultant(scaling, value.data, a, b, POLY_ALG_EUCLID);
    scaling.prove();
  } catch (const Error& error) {
    if (error.status != POLY_ENOTUNIT) throw;
    ring::FactorFound::withdraw();
    return false;
  }
  if (g != nullptr) *g = g->take(common);
  if (s != nullptr) *s = s->take(for_a);
  if (t != nullptr) *t = t->take(for_b);
  if (resultant != nullptr) std::copy_n(value.data, width, resultant);
  return true;
}

}  // namespace libpoly::zn
