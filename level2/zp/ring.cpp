#include "level2/zp/ring.h"

#include <cinttypes>
#include <numeric>

#include "level1/convolution/spectra.h"
#include "level1/modular/matrix_product.h"
#include "level1/modular/primes.h"
#include "level2/generic/factor_found.h"
#include "level2/zp/mul/mul.h"

namespace libpoly::zp {
namespace {

class WordTransforms final : public ring::Transforms {
 public:
  WordTransforms(const BasisChoice& choice, const Modulus& modulus, int log_size, int64_t length,
                 int root = 0)
      : basis_(Basis::find(choice, modulus, log_size + root)),
        spectra_(choice, log_size, length, root) {}

  [[nodiscard]] int64_t bytes() const override { return spectra_.bytes(); }
  void transform(std::byte* spectrum, ring::Poly a) const override {
    spectra_.transform(spectrum, a.data, a.length, *basis_);
  }
  void write_sum(ring::Poly c, int64_t first, std::span<const PreparedPair> pairs) const override {
    spectra_.write_sum(c.data, first, c.length, pairs, *basis_);
  }

 private:
  std::shared_ptr<const Basis> basis_;
  Spectra spectra_;
};

}  // namespace

Ring::Ring(const Modulus& modulus, Primality primality)
    : ring::Ring(1, {&modulus.n, 1}),
      modulus_(modulus),
      vector_(*kernels().vector),
      known_prime_(primality == prime) {}

void Ring::add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const {
  if (count == 1) *c = add_mod(*a, *b, modulus_.n);
  else vector_.add(c, a, b, count, modulus_);
}

void Ring::sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const {
  if (count == 1) *c = sub_mod(*a, *b, modulus_.n);
  else vector_.sub(c, a, b, count, modulus_);
}

void Ring::neg(uint64_t* c, const uint64_t* a, int64_t count) const {
  if (count == 1) *c = sub_mod<uint64_t>(0, *a, modulus_.n);
  else vector_.neg(c, a, count, modulus_);
}

void Ring::mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const {
  if (count == 1) *c = modulus_.mul(*a, *b);
  else vector_.mul(c, a, b, count, modulus_);
}

void Ring::scale(uint64_t* c, const uint64_t* a, int64_t count, const uint64_t* s) const {
  if (count == 1) *c = modulus_.mul(*a, *s);
  else vector_.scale(c, a, count, *s, modulus_);
}

void Ring::invert(uint64_t* c, const uint64_t* x) const {
  const uint64_t inverse = modulus_.inverse(*x);
  if (inverse == 0) {
    const uint64_t factor = std::gcd(*x, modulus_.n);
    fail(ring::not_a_unit({&factor, 1}),
         "%" PRIu64 " had to be inverted, but it shares the factor %" PRIu64 " with n", *x, factor);
  }
  *c = inverse;
}

void Ring::multiply(const Product& product, poly_algorithm algorithm) const {
  zp::multiply(product, modulus_, algorithm);
}

void Ring::multiply_matrices(const MatrixProduct& product) const {
  libpoly::multiply_matrices(product, modulus_);
}

std::unique_ptr<const ring::Transforms> Ring::transforms(int log_size, int64_t length,
                                                         int64_t terms) const {
  return std::make_unique<WordTransforms>(cheapest_basis(modulus_.n, terms, log_size), modulus_,
                                          log_size, length);
}

std::unique_ptr<const ring::Transforms> Ring::negacyclic_transforms(int log_size) const {
  const int64_t size = two_to(log_size);
  return std::make_unique<WordTransforms>(cheapest_basis(modulus_.n, size, log_size + 1), modulus_,
                                          log_size, size, 1);
}

void Ring::eliminate(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift,
                     const uint64_t* w) const {
  vector_.eliminate(x, y, count, shift, w, modulus_);
}

// Under 2^31, sums of two products fit a word, whose reduction is quicker.
bool Ring::scaled_step(uint64_t* w, const uint64_t* a, const uint64_t* b) const {
  const uint64_t n = modulus_.n;
  if (!known_prime_ && !is_prime(n)) return false;
  if (n >> 31 == 0) {
    const Weight& one = modulus_.digit_weights[0];
    w[0] = modulus_.mul(b[1] * b[1], one);
    w[1] = modulus_.mul(a[1] * b[0] + (n - a[0]) * b[1], one);
    w[2] = modulus_.mul((n - a[1]) * b[1], one);
    return true;
  }
  w[0] = modulus_.mul(b[1], b[1]);
  w[1] = sub_mod(modulus_.mul(a[1], b[0]), modulus_.mul(a[0], b[1]), n);
  w[2] = modulus_.mul(n - a[1], b[1]);
  return true;
}

// By the recurrence g[k] = -(f[1] g[k - 1] + ... + f[k] g[0]) / f[0]. It finds all of a short
// inverse, and of a longer one a power of two of terms, which suits Newton's iteration.
int64_t Ring::start_inverse(ring::Poly g, ring::Poly f) const {
  constexpr int most = 14;
  const int length = g.length <= most ? static_cast<int>(g.length) : 8;
  invert(g.data, f.data);
  const uint64_t n = modulus_.n, minus_inverse = n - g.data[0];
  uint64_t weights[most] = {};
  for (int i = 1; i < std::min<int64_t>(length, f.length); ++i)
    weights[i] = modulus_.mul(f.data[i], minus_inverse);
  for (int k = 1; k < length; ++k) {
    uint128 sum = 0;
    uint64_t carries = 0;
    for (int i = k; i > 0; --i)
      carries += __builtin_add_overflow(sum, uint128{weights[i]} * g.data[k - i], &sum) ? 1 : 0;
    g.data[k] = modulus_.reduce(uint128{carries} << 64 | sum >> 64, static_cast<uint64_t>(sum));
  }
  return length;
}

}  // namespace libpoly::zp
