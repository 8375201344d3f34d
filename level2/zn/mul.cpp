#include "level2/zn/mul.h"

#include "level2/z/mul.h"
#include "level2/zp/mul.h"

namespace libpoly::zn {
namespace {

// Calls body(limbs), with a constant for the shortest moduli.
template <class Body>
POLY_INLINE void with_limbs(int64_t limbs, Body body) {
  if (limbs == 2) body(2);
  else if (limbs == 4) body(4);
  else body(limbs);
}

class FlatReader final : public z::Reader {
 public:
  explicit FlatReader(const uint64_t* residues) : residues_(residues) {}

  void read(const Tile& tile, int64_t first, int64_t count) const override {
    uint64_t* const to = tile.limbs;
    const int64_t pitch = tile.pitch;
    std::fill_n(tile.sizes, pitch, 0);
    std::fill_n(to + tile.rows * pitch, pitch, 0);
    with_limbs(tile.rows, [&](int64_t limbs) {
      const uint64_t* const from = residues_ + first * limbs;
      for (int64_t j = 0; j < count; ++j)
#pragma GCC unroll 4
        for (int64_t row = 0; row < limbs; ++row) to[row * pitch + j] = from[j * limbs + row];
    });
  }

 private:
  const uint64_t* residues_;
};

class ReducingWriter : public z::Writer {
 public:
  ReducingWriter(uint64_t* residues, const LongModulus& modulus)
      : residues_(residues), modulus_(modulus) {}
  virtual ~ReducingWriter() = default;

  void put(int64_t index, const z::Mpz& value) const override {
    modulus_.reduce(residues_ + index * modulus_.limbs, value);
  }

 protected:
  uint64_t* residues_;
  const LongModulus& modulus_;
};

// For tiles of values under 2n, which have one more row than n.
class NearlyReducedWriter final : public ReducingWriter {
 public:
  using ReducingWriter::ReducingWriter;

  void write(const Tile& tile, int64_t first, int64_t count) const override {
    const uint64_t *const from = tile.limbs, *const n = modulus_.n();
    const int64_t pitch = tile.pitch;
    with_limbs(modulus_.limbs, [&](int64_t limbs) {
      for (int64_t j = 0; j < count; ++j) {
        uint64_t* const to = residues_ + (first + j) * limbs;
#pragma GCC unroll 4
        for (int64_t row = 0; row < limbs; ++row) to[row] = from[row * pitch + j];
        if (from[limbs * pitch + j] != 0 || mpn_cmp(to, n, limbs) >= 0) mpn_sub_n(to, to, n, limbs);
      }
    });
  }
  [[nodiscard]] bool calls_gmp() const override { return false; }
};

std::vector<z::Mpz> views_of(const uint64_t* a, int64_t count, int64_t limbs) {
  std::vector<z::Mpz> views(count);
  for (int64_t i = 0; i < count; ++i) views[i] = z::view_of(a + i * limbs, limbs);
  return views;
}

void multiply_over_integers(const Product& product, const LongModulus& modulus,
                            poly_algorithm algorithm) {
  const auto& [c, first, count, a, na, b, nb] = product;
  const bool square = a == b && na == nb;
  const std::vector<z::Mpz> x = views_of(a, na, modulus.limbs),
                            y = views_of(b, square ? 0 : nb, modulus.limbs);
  z::multiply(ReducingWriter(c, modulus), z::Product(x, square ? x : y, first, count), algorithm);
}

// What the algorithms over the integers take at best, before they reduce.
double integer_cost(const z::Sizes& sizes, int64_t limbs) {
  const auto size = static_cast<double>(limbs);
  const double plain = sizes.window.terms() * z::gmp_product_cost(size, size);
  return limbs < 32 ? plain : std::min(plain, z::plan_primes(sizes).cost);
}

}  // namespace

// Recombining modulo n saves the divisions, but takes time in the square of its size.
void multiply(const Product& given, const LongModulus& modulus, poly_algorithm algorithm) {
  const int64_t limbs = modulus.limbs;
  if (limbs == 1 && algorithm != POLY_ALG_KRONECKER)
    return zp::multiply(given, Modulus(*modulus.n()), algorithm);
  const Product product = zp::trimmed(given, limbs);
  const auto& [c, first, count, a, na, b, nb] = product;
  if (algorithm == POLY_ALG_FFT) return direct_multiply(product, modulus);
  if (algorithm != POLY_ALG_AUTO && algorithm != POLY_ALG_CRT)
    return multiply_over_integers(product, modulus, algorithm);

  const z::Sizes sizes{{first, count, na, nb}, modulus.bits, modulus.bits, a == b && na == nb};
  const z::PrimesPlan plan =
      z::plan_primes_modulo(sizes, {modulus.n(), static_cast<size_t>(limbs)});
  const auto size = static_cast<double>(limbs);
  const double divisions =
      static_cast<double>(count) * (limbs == 2 ? 1 : 3) * z::gmp_product_cost(size, size);
  const double digits = z::digit_cost(sizes), others = integer_cost(sizes, limbs);
  if (algorithm == POLY_ALG_CRT ? plan.primes > 0
                                : plan.cost < std::min(digits, others) + divisions)
    z::multiply_by_primes(NearlyReducedWriter(c, modulus), FlatReader(a), FlatReader(b), sizes,
                          plan);
  else if (algorithm == POLY_ALG_AUTO && digits < others)
    z::digit_multiply(ReducingWriter(c, modulus), FlatReader(a), FlatReader(b), sizes);
  else multiply_over_integers(product, modulus, algorithm);
}

}  // namespace libpoly::zn
