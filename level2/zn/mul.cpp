#include "level2/zn/mul.h"

#include "level2/z/mul.h"
#include "level2/zn/tiles.h"
#include "level2/zp/mul.h"

namespace libpoly::zn {
namespace {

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

double folded_cost(const z::Sizes& sizes) {
  const int64_t digits = digits_for(sizes.a_bits),
                outputs = ceil_div(sizes.window.count, tile_grain) * tile_grain;
  return z::digit_cost(sizes) +
         static_cast<double>(outputs * digits *
                             (2 * (digits + 2) * tuned(Threshold::digit_cost) +
                              2 * tuned(Threshold::residue_cost)));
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
  if (algorithm == POLY_ALG_AUTO && nb == 1 && count <= (limbs == 2 ? 8 : 2))
    return modulus.mul(c, a + first * limbs, b, count, 0);

  const z::Sizes sizes{{first, count, na, nb}, modulus.bits, modulus.bits, a == b && na == nb};
  const auto size = static_cast<double>(limbs);
  const double divisions =
      static_cast<double>(count) * (limbs == 2 ? 1 : 3) * z::gmp_product_cost(size, size);
  const double others = integer_cost(sizes, limbs) + divisions;
  const double digits =
      algorithm == POLY_ALG_AUTO && limbs <= max_folded_limbs ? folded_cost(sizes) : INFINITY;
  const bool short_enough = nb <= 4 && digits < others;
  const z::PrimesPlan plan =
      short_enough ? z::PrimesPlan{} : z::plan_primes_modulo(sizes, modulus.words());
  if (plan.primes > 0 && (algorithm == POLY_ALG_CRT || plan.cost < std::min(digits, others)))
    z::multiply_by_primes(NearlyReducedWriter(c, modulus), FlatReader(a), FlatReader(b), sizes,
                          plan);
  else if (digits < others)
    z::digit_multiply(FoldingWriter(c, modulus), FlatReader(a), FlatReader(b), sizes);
  else multiply_over_integers(product, modulus, algorithm);
}

}  // namespace libpoly::zn
