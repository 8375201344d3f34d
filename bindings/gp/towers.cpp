// Arithmetic modulo a vector of GP's polynomials.
#include "bindings/gp/arrays.h"

namespace {

// The last tower is kept, since making one costs as much as many products.
thread_local struct {
  GEN key;
  poly_ts* ts;
  poly_nf* nf;
} kept;

class Tower {
 public:
  Tower(GEN polys, GEN operands)
      : top_(avma), ring_(ring_of(mkvec2(polys, operands))), count_(lg(polys) - 1) {
    if (ring_.limbs > 1) pari_err_IMPL("a tower modulo a prime over 2^64");
    variables_ = main_variables(polys);
    degrees_ = cgetg(count_ + 1, t_VECSMALL);
    for (long i = 1; i <= count_; ++i) degrees_[i] = degpol(gel(polys, i));
    size_ = volume(degrees_, count_);
    GEN key = mkvec2(polys, ring_.modulus != nullptr ? ring_.modulus : gen_0);
    if (kept.key == nullptr || gidentical(kept.key, key) == 0) make(polys, key);
  }

  // The variable of the operands that is not the tower's.
  [[nodiscard]] long outer_variable(GEN operands) const {
    const long variable = gvar(operands);
    return variable != NO_VARIABLE && (count_ == 0 || varncmp(variable, variables_[count_]) < 0)
               ? variable
               : NO_VARIABLE;
  }

  [[nodiscard]] GEN normal_form(GEN x) const {
    if (outer_variable(x) != NO_VARIABLE && typ(x) == t_POL) {
      GEN coefficients = RgX_to_RgC(x, lg(x) - 2);
      for (long i = 1; i < lg(coefficients); ++i)
        gel(coefficients, i) = normal_form(gel(coefficients, i));
      return RgV_to_RgX(coefficients, varn(x));
    }
    GEN dims = const_vecsmall(count_, 1);
    widen_dims(dims, x, variables_, count_);
    const Array a = array_of(flattened(x, dims, variables_, count_), ring_),
                r = room_for(size_, ring_);
    if (kept.ts != nullptr) call(poly_ts_normal_form, r.words, a.words, dims + 1, kept.ts);
    else call(poly_nf_normal_form, r.top, r.bottom, a.top, dims + 1, a.bottom, kept.nf);
    GEN result = element(r, 0, count_);
    free_rooms();
    return result;
  }

  // The coefficients of x in `variable`, reduced, one after another.
  [[nodiscard]] Array elements(GEN x, long variable = NO_VARIABLE) const {
    GEN variables = vecsmall_append(variables_, variable), dims = vecsmall_append(degrees_, 1),
        reduced = normal_form(x);
    widen_dims(dims, reduced, variables, count_ + 1);
    return array_of(flattened(reduced, dims, variables, count_ + 1), ring_);
  }

  [[nodiscard]] GEN element(const Array& array, int64_t first, long level) const {
    if (level == 0) return constant_coeff(polynomial_of(array, first, 1, 0, ring_));
    if (level == 1) return polynomial_of(array, first, degrees_[1], variables_[1], ring_);
    GEN coefficients = cgetg(degrees_[level] + 1, t_VEC);
    for (long i = 0; i < degrees_[level]; ++i)
      gel(coefficients, i + 1) = element(array, first + i * volume(degrees_, level - 1), level - 1);
    return RgV_to_RgX(coefficients, variables_[level]);
  }

  [[nodiscard]] GEN polynomial(const Array& array, int64_t length, long variable) const {
    GEN coefficients = cgetg(length + 1, t_VEC);
    for (long i = 0; i < length; ++i) gel(coefficients, i + 1) = element(array, i * size_, count_);
    if (variable == NO_VARIABLE) return length == 0 ? gen_0 : gel(coefficients, 1);
    return RgV_to_RgX(coefficients, variable);
  }

  [[nodiscard]] Array room(int64_t length) const { return room_for(length * size_, ring_); }
  [[nodiscard]] int64_t length_of(const Array& array) const { return array.length / size_; }

  [[nodiscard]] GEN finish(GEN result) const {
    free_rooms();
    return gerepilecopy(top_, gequal0(result) != 0 ? zero_of(ring_) : simplify_shallow(result));
  }

 private:
  void make(GEN polys, GEN key) const {
    if (kept.key != nullptr) gunclone(kept.key);
    poly_ts_free(kept.ts);
    poly_nf_free(kept.nf);
    kept = {};
    GEN all = cgetg(1, t_VEC), chain = cgetg(1, t_VECSMALL);
    for (long i = 1; i <= count_; ++i) {
      GEN dims = vecsmall_shorten(degrees_, i);
      ++dims[i];
      all = shallowconcat(all, flattened(gel(polys, i), dims, variables_, i));
      chain = vecsmall_concat(chain, dims);
    }
    const Array array = array_of(all, ring_);
    if (ring_.modulus != nullptr)
      call(poly_ts_new_from_chain, &kept.ts, array.words, chain + 1, count_, *ring_.words);
    else call(poly_nf_new, &kept.nf, rationals_of(array), degrees_ + 1, count_);
    int64_t size = size_;
    if (kept.ts != nullptr) call(poly_ts_shape, nullptr, &size, nullptr, kept.ts);
    if (size != size_) pari_err_INV("libpoly [a leading coefficient of the tower]", zero_of(ring_));
    kept.key = gclone(key);
  }

  pari_sp top_;
  Ring ring_;
  long count_, size_ = 1;
  GEN variables_ = nullptr, degrees_ = nullptr;
};

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

GEN gp_poly_tower_reduce(GEN x, GEN polys) {
  const Tower tower(polys, x);
  return tower.finish(tower.normal_form(x));
}

GEN gp_poly_tower_mul(GEN x, GEN y, GEN polys) {
  const Tower tower(polys, mkvec2(x, y));
  const long variable = tower.outer_variable(mkvec2(x, y));
  const Array a = tower.elements(x, variable), b = tower.elements(y, variable);
  const int64_t na = tower.length_of(a), nb = tower.length_of(b);
  const Array c = tower.room(na + nb - 1);
  if (kept.ts != nullptr) call(poly_ts_poly_mul, c.words, a.words, na, b.words, nb, kept.ts);
  else call(poly_nf_poly_mul, c.top, c.bottom, a.top, na, a.bottom, b.top, nb, b.bottom, kept.nf);
  return tower.finish(tower.polynomial(c, na + nb - 1, variable));
}

GEN gp_poly_tower_inv(GEN x, GEN polys) {
  const Tower tower(polys, x);
  const Array a = tower.elements(x), c = tower.room(1);
  if (kept.ts != nullptr) call(poly_ts_inv, c.words, a.words, kept.ts);
  else call(poly_nf_inv, c.top, c.bottom, a.top, a.bottom, kept.nf);
  return tower.finish(tower.polynomial(c, 1, NO_VARIABLE));
}

GEN gp_poly_tower_gcd(GEN x, GEN y, GEN polys) {
  const Tower tower(polys, mkvec2(x, y));
  const long variable = tower.outer_variable(mkvec2(x, y));
  const Array a = tower.elements(x, variable), b = tower.elements(y, variable);
  const int64_t na = tower.length_of(a), nb = tower.length_of(b);
  const Array g = tower.room(maxss(na, nb));
  int64_t ng = 0;
  if (kept.ts != nullptr) call(poly_ts_gcd, g.words, &ng, a.words, na, b.words, nb, kept.ts);
  else call(poly_nf_gcd, g.top, &ng, g.bottom, a.top, na, a.bottom, b.top, nb, b.bottom, kept.nf);
  return tower.finish(tower.polynomial(g, ng, variable));
}
}
#pragma GCC visibility pop
