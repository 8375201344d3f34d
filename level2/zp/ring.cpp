#include "level2/zp/ring.h"

#include <cinttypes>
#include <numeric>

#include "level1/convolution/spectra.h"
#include "level1/modular/matrix_product.h"
#include "level1/modular/primes.h"
#include "level2/generic/factor_found.h"
#include "level2/zp/mul/mul.h"
#include "level2/zp/scalar/scalar.h"
#include "runtime/bits.h"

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

// For a quotient too short to repay an inverse of b. A run of it needs only the top of b, and is a
// recurrence. The terms that it owes to earlier runs are a product, and so is the remainder.
void divide_in_runs(const Ring& ring, ring::Poly q, ring::Poly a, const scalar::Divisor& divisor,
                    bool want_remainder) {
  constexpr int64_t run = 24;
  const ring::Poly b{const_cast<uint64_t*>(divisor.b.at), divisor.b.length, 1};
  const int64_t degree = b.degree();
  const ring::Buffer terms(ring, std::max(run, degree));
  const auto subtract = [&](int64_t from, int64_t count, int64_t known) {
    ring::multiply(ring, terms.first(count), q.from(known), b, from - known);
    ring.sub(a[from], a[from], terms.data, count);
  };
  const int64_t step = ceil_div(q.length, ceil_div(q.length, run)),
                top = std::min(step - 1, degree);
  const scalar::Divisor head{{b[degree - top], top + 1}, divisor.lead_inverse, divisor.n};
  for (int64_t end = q.length; end > 0; end -= step) {
    const int64_t start = std::max<int64_t>(0, end - step), reached = std::max(degree + start, end);
    if (end < q.length) subtract(reached, degree + end - reached, end);
    head.divide(q[start], nullptr, {a[degree + start - top], end - start + top});
  }
  if (want_remainder) subtract(0, degree, 0);
}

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
  const uint64_t inverse = scalar::inverse(*x, modulus_.n);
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

double Ring::product_cost(int64_t na, int64_t nb) const {
  return multiply_cost(na, nb, modulus_.n);
}

void Ring::dot(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const {
  *c = vector_.dot(a, b, count, modulus_);
}

bool Ring::is_field() const { return known_prime_ || is_prime(modulus_.n); }

// A long quotient is found in parts, between which interrupts are heard.
bool Ring::divide_short(ring::Poly q, ring::Poly a, ring::Poly b, const uint64_t* inverse,
                        bool want_remainder) const {
  constexpr int64_t part = 1 << 16;
  // A divider that has its inverse needs no set-up for blocks, and takes them sooner.
  const bool whole =
      suits_recurrence(b.degree(), q.length * (inverse != nullptr ? 4 : 1), modulus_.n);
  if (!whole && (inverse != nullptr || q.length > 96 || b.length > 256)) return false;
  scalar::Divisor divisor{{b.data, b.length}, inverse != nullptr ? *inverse : 0, modulus_.n};
  if (inverse == nullptr) invert(&divisor.lead_inverse, b.lead());
  if (!whole) divide_in_runs(*this, q, a, divisor, want_remainder);
  for (int64_t end = q.length; whole && end > 0; end -= part) {
    if (end < q.length) check_interrupt();
    const int64_t start = std::max<int64_t>(0, end - part);
    divisor.divide(q[start], start > 0 || want_remainder ? a[start] : nullptr,
                   {a[start], end - start + b.degree()});
  }
  return true;
}

bool Ring::gcd_short(ring::Poly* g, ring::Poly* s, ring::Poly* t, uint64_t* resultant, ring::Poly a,
                     ring::Poly b) const {
  const auto room = [](const ring::Poly* f) { return f != nullptr ? f->data : nullptr; };
  scalar::Bezout results{{room(g)}, {room(s)}, {room(t)}, resultant};
  if (!suits_scalar_euclid(std::max(a.length, b.length), results, modulus_.n) ||
      !scalar::euclid(results, {a.data, a.length}, {b.data, b.length}, modulus_.n, known_prime_))
    return false;
  if (g != nullptr) g->length = results.g.length;
  if (s != nullptr) s->length = results.s.length;
  if (t != nullptr) t->length = results.t.length;
  return true;
}

void Ring::eliminate(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift,
                     const uint64_t* w) const {
  if (count >= 24 && scalar::suits_montgomery(modulus_.n) && scalars_beat_vectors(modulus_.n, 3))
    scalar::eliminate(x, y, count, shift, w, modulus_.n);
  else vector_.eliminate(x, y, count, shift, w, modulus_);
}

// Under 2^31, sums of two products fit a word, whose reduction is quicker.
bool Ring::scaled_step(uint64_t* w, const uint64_t* a, const uint64_t* b) const {
  const uint64_t n = modulus_.n;
  if (!is_field()) return false;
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
  constexpr int most = 44;
  const int length = g.length <= most ? static_cast<int>(g.length) : 32;
  const uint64_t one = 1;
  invert(g.data, f.data);
  scalar::series_quotient(g.data, length, {&one, 1}, {f.data, f.length}, *g.data, modulus_.n);
  return length;
}

}  // namespace libpoly::zp
