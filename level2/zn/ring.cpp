#include "level2/zn/ring.h"

#include "level1/convolution/spectra.h"
#include "level1/modular/matrix_product.h"
#include "level2/generic/factor_found.h"
#include "level2/z/residues.h"
#include "level2/zn/mul.h"
#include "level2/zn/tiles.h"

namespace libpoly::zn {
namespace {

// An operand is reduced modulo several word primes, and its spectrum is their transforms in a row.
class LongTransforms final : public ring::Transforms {
 public:
  LongTransforms(const LongModulus& modulus, int primes, int log_size, int64_t length, int root = 0)
      : modulus_(modulus),
        family_(WideFamily::fastest()),
        primes_(primes),
        basis_(WideBasis::find(family_.first(primes), modulus.words())),
        spectra_(family_.basis(0).choice, log_size, length, root),
        cost_(static_cast<double>(primes * length * log_size * tuned(family_.ntt.level_cost)) / 3) {
  }

  [[nodiscard]] int64_t bytes() const override { return primes_ * spectra_.bytes(); }

  void transform(std::byte* spectrum, ring::Poly a) const override {
    const ScratchWords words(primes_ * z::prime_stride(a.length));
    const Residues residues = residues_in(words, a.length);
    z::to_residues(residues, *basis_, FlatReader(a.data), modulus_.bits);
    each_prime([&](int i) {
      spectra_.transform(spectrum + i * spectra_.bytes(), words.data() + i * residues.prime_stride,
                         a.length, family_.basis(i));
    });
  }

  void write_sum(ring::Poly c, int64_t first, std::span<const PreparedPair> pairs) const override {
    const ScratchWords words(primes_ * z::prime_stride(c.length));
    const Residues residues = residues_in(words, c.length);
    each_prime([&](int i) {
      std::array<PreparedPair, 2> own{};
      for (size_t k = 0; k < pairs.size(); ++k)
        own[k] = {pairs[k][0] + i * spectra_.bytes(), pairs[k][1] + i * spectra_.bytes()};
      spectra_.write_sum(words.data() + i * residues.prime_stride, first, c.length,
                         std::span(own).first(pairs.size()), family_.basis(i));
    });
    z::from_residues(NearlyReducedWriter(c.data, modulus_), *basis_, residues, 64 * modulus_.limbs);
  }

 private:
  [[nodiscard]] Residues residues_in(const ScratchWords& words, int64_t count) const {
    return {words.data(), z::prime_stride(count),
            count,        1,
            count,        static_cast<int>(digits_for(modulus_.bits))};
  }

  template <class Body>
  void each_prime(Body body) const {
    Team(cost_).run(primes_, [&](int64_t i, int /*worker*/) { body(static_cast<int>(i)); });
  }

  const LongModulus& modulus_;
  const WideFamily& family_;
  int primes_;
  std::shared_ptr<const WideBasis> basis_;
  Spectra spectra_;
  double cost_;
};

}  // namespace

Ring::Ring(const LongModulus& modulus)
    : ring::Ring(modulus.limbs, modulus.words()), modulus_(modulus) {}

void Ring::invert(uint64_t* c, const uint64_t* x) const {
  const z::Mpz value = z::view_of(x, width), n = modulus_.view();
  if (mpz_cmp_ui(&value, 1) == 0) return ring::Poly{c, 1, width}.set_one();
  z::Integer gcd, inverse;
  mpz_gcdext(&gcd, &inverse, nullptr, &value, &n);
  if (mpz_cmp_ui(&gcd, 1) != 0)
    fail(ring::not_a_unit({gcd._mp_d, mpz_size(&gcd)}),
         "a number had to be inverted that shares a factor of %d bits with n",
         static_cast<int>(z::bits_of(gcd)));
  modulus_.reduce(c, inverse);
}

void Ring::multiply(const Product& product, poly_algorithm algorithm) const {
  zn::multiply(product, modulus_, algorithm);
}

double Ring::product_cost(int64_t na, int64_t nb) const { return multiply_cost(na, nb, modulus_); }

// By a product of matrices of words modulo each of several primes.
void Ring::multiply_matrices(const MatrixProduct& product) const {
  const auto& [c, a, b, rows, inner, columns] = product;
  const WideFamily& family = WideFamily::fastest();
  const int primes = family.primes_for(static_cast<double>(2 * modulus_.bits + ceil_log2(inner)));
  if (primes == 0 || std::min(rows, inner) < 2) return ring::Ring::multiply_matrices(product);
  const auto basis = WideBasis::find(family.first(primes), modulus_.words());
  const int64_t b_at = rows * inner, c_at = b_at + inner * columns,
                stride = z::prime_stride(c_at + rows * columns);
  const ScratchWords words(primes * stride);
  const auto residues = [&](int64_t at, int64_t count) {
    return Residues{
        words.data() + at, stride, count, 1, count, static_cast<int>(digits_for(modulus_.bits))};
  };
  for (int64_t i = 0; i < rows; ++i)
    z::to_residues(residues(i * inner, inner), *basis, FlatReader(a[i]), modulus_.bits);
  for (int64_t k = 0; k < inner; ++k)
    z::to_residues(residues(b_at + k * columns, columns), *basis, FlatReader(b[k]), modulus_.bits);
  for (int i = 0; i < primes; ++i) {
    uint64_t* const own = words.data() + i * stride;
    libpoly::multiply_matrices(
        {{own + c_at, columns}, {own, inner}, {own + b_at, columns}, rows, inner, columns},
        family.basis(i).modulus());
  }
  for (int64_t i = 0; i < rows; ++i)
    z::from_residues(NearlyReducedWriter(c[i], modulus_), *basis,
                     residues(c_at + i * columns, columns), 64 * modulus_.limbs);
}

// Each coefficient is one sum of products.
bool Ring::divide_short(ring::Poly q, ring::Poly a, ring::Poly b, const uint64_t* inverse,
                        bool want_remainder) const {
  const int64_t degree = b.degree();
  if (q.length >= 16 || q.length * degree > 64) return false;
  const ring::Buffer spare(*this, 2);
  if (inverse == nullptr) invert(spare[1], b.lead());
  for (int64_t k = a.degree(); k >= (want_remainder ? 0 : degree); --k) {
    const int64_t from = std::max<int64_t>(0, k - degree + 1), to = std::min(q.length, k + 1);
    if (from < to) {
      modulus_.dot(spare[0], q[from], b[k - from], to - from, -1);
      sub(a[k], a[k], spare[0], 1);
    }
    if (k >= degree) scale(q[k - degree], a[k], 1, inverse != nullptr ? inverse : spare[1]);
  }
  return true;
}

// By the recurrence g[k] = -(f[1] g[k - 1] + ... + f[k] g[0]) / f[0].
int64_t Ring::start_inverse(ring::Poly g, ring::Poly f) const {
  const int64_t length = g.length <= 12 ? g.length : 8;
  const ring::Buffer sum(*this, 1);
  invert(g.data, f.data);
  g.first(length).from(1).clear();
  for (int64_t k = 1; k < length && f.length > 1; ++k) {
    modulus_.dot(sum.data, f[1], g[k - 1], std::min(k, f.degree()), -1);
    neg(sum.data, sum.data, 1);
    scale(g[k], sum.data, 1, g.data);
  }
  return length;
}

// A long run goes faster as a product, unless x is to be scaled too.
void Ring::eliminate(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift,
                     const uint64_t* w) const {
  const z::Mpz own = z::view_of(w, width);
  const int64_t first = mpz_cmp_ui(&own, 1) == 0 ? 1 : 0;
  if (first == 1 && count > 8) return ring::Ring::eliminate(x, y, count, shift, w);
  const ring::Buffer terms(*this, 3);
  for (int64_t i = 0; i < count * width; i += width) {
    std::copy_n(x + i, width, terms[0]);
    std::copy_n(y + i, width, terms[1]);
    std::copy_n(y + i - shift * width, width, terms[2]);
    dot(x + i, terms[first], w + first * width, 3 - first);
    if (first == 1) add(x + i, x + i, terms[0], 1);
  }
}

std::unique_ptr<const ring::Transforms> Ring::transforms(int log_size, int64_t length,
                                                         int64_t terms) const {
  const int primes =
      WideFamily::fastest().primes_for(static_cast<double>(2 * modulus_.bits + ceil_log2(terms)));
  if (primes == 0 || log_size > wide_order) return nullptr;
  return std::make_unique<LongTransforms>(modulus_, primes, log_size, length);
}

// The primes are counted for integers of either sign, as these sums are.
std::unique_ptr<const ring::Transforms> Ring::negacyclic_transforms(int log_size) const {
  const int primes =
      WideFamily::fastest().primes_for(static_cast<double>(2 * modulus_.bits + log_size));
  if (primes == 0 || log_size >= wide_order) return nullptr;
  return std::make_unique<LongTransforms>(modulus_, primes, log_size, two_to(log_size), 1);
}

}  // namespace libpoly::zn
