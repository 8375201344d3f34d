#include "tools/tower.h"

using namespace libpoly;

Tower::Tower(const Inputs& inputs) : inputs_(inputs) {
  const std::vector<Array> chain = sorted_chain();
  if (inputs.modulus) build_modular(chain);
  else build_rational(chain);
}

std::vector<Array> Tower::sorted_chain() const {
  const Input& input = *inputs_.tower;
  std::vector<Array> chain;
  for (const int64_t i :
       input.named([&] { return input.text.triangular_order(inputs_.variables); })) {
    chain.push_back(inputs_.array(input, i));
    chain.back().dims.resize(chain.size());
  }
  return chain;
}

void Tower::build_modular(const std::vector<Array>& chain) {
  if (inputs_.modulus->limbs() > 1) throw Error(POLY_ELIMIT, "a tower needs a prime under 2^64");
  Words polys;
  Dims dims;
  for (const Array& f : chain) {
    polys.insert(polys.end(), f.words.begin(), f.words.end());
    dims.insert(dims.end(), f.dims.begin(), f.dims.end());
  }
  poly_ts* ts = nullptr;
  check(poly_ts_new_from_chain(&ts, polys.data(), dims.data(), std::ssize(chain),
                               *inputs_.modulus->words()));
  ts_.reset(ts, poly_ts_free);
  degrees_.resize(chain.size());
  check(poly_ts_shape(nullptr, nullptr, degrees_.data(), ts));
}

// Each polynomial is first reduced by those before it.
void Tower::build_rational(const std::vector<Array>& chain) {
  std::vector<mpq_class> polys;
  for (size_t level = 0;; ++level) {
    poly_nf* nf = nullptr;
    check(poly_nf_new(&nf, raw(polys), degrees_.data(), std::ssize(degrees_)));
    nf_.reset(nf, poly_nf_free);
    if (level == chain.size()) return;
    const Array reduced = normal_form(chain[level]);
    polys.insert(polys.end(), reduced.top.begin(), reduced.top.end());
    degrees_.push_back(reduced.dims.back() - 1);
  }
}

Array Tower::normal_form(const Array& a) const {
  Dims dims = a.dims;
  if (volume(dims) == 0) return a;
  std::ranges::copy(degrees_, dims.begin());
  Array r = inputs_.zeros(dims);
  const int64_t size = volume(degrees_), count = volume(dims) / size, slab = volume(a.dims) / count;
  Integers bottoms(nf_ ? count : 0);
  for (int64_t i = 0; i < count; ++i)
    if (ts_)
      check(poly_ts_normal_form(&r.words[i * size], &a.words[i * slab], a.dims.data(), ts_.get()));
    else
      check(poly_nf_normal_form(raw(r.top) + i * size, raw(bottoms) + i, raw(a.top) + i * slab,
                                a.dims.data(), a.bottom.get_mpz_t(), nf_.get()));
  for (const mpz_class& bottom : bottoms) r.bottom = lcm(r.bottom, bottom);
  for (int64_t i = 0; i < std::ssize(r.top); ++i) r.top[i] *= r.bottom / bottoms[i / size];
  return r;
}

Array Tower::gcd(const Array& a, const Array& b) const {
  if (inputs_.variables.size() > degrees_.size() + 1)
    throw Error(POLY_EINVAL, "gcd takes one variable besides the tower's, but there are " +
                                 Text::joined(inputs_.variables));
  const Array x = normal_form(a), y = normal_form(b);
  const int64_t size = volume(degrees_), na = volume(x.dims) / size, nb = volume(y.dims) / size;
  Dims dims = degrees_;
  if (inputs_.variables.size() > dims.size()) dims.push_back(std::max(na, nb));
  Array g = inputs_.zeros(dims);
  int64_t length = 0;
  if (ts_)
    check(poly_ts_gcd(g.words.data(), &length, x.words.data(), na, y.words.data(), nb, ts_.get()));
  else
    check(poly_nf_gcd(raw(g.top), &length, g.bottom.get_mpz_t(), raw(x.top), na,
                      x.bottom.get_mpz_t(), raw(y.top), nb, y.bottom.get_mpz_t(), nf_.get()));
  return g;
}
