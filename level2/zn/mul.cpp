#include "level2/zn/mul.h"

#include "level2/generic/structure.h"
#include "level2/z/mul/mul.h"
#include "level2/zn/ring.h"
#include "level2/zn/tiles.h"
#include "level2/zp/mul/mul.h"
#include "runtime/assert.h"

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

void multiply_by_primes(const Product& product, const LongModulus& modulus, const z::Sizes& sizes,
                        const z::PrimesPlan& plan) {
  z::multiply_by_primes(NearlyReducedWriter(product.c, modulus), FlatReader(product.a),
                        FlatReader(product.b), sizes, plan);
}

// Term by term, with one division for each output.
void multiply_on_limbs(const Product& product, const LongModulus& modulus, double cost) {
  const int64_t limbs = modulus.limbs;
  z::gmp_team(cost).split(product.count, 1, [&](int64_t begin, int64_t end) {
    const auto [c, first, count, a, na, b, nb] = product;
    Pace pace;
    for (int64_t k = first + begin; k < first + end; ++k) {
      const int64_t from = std::max<int64_t>(0, k - na + 1), to = std::min(nb, k + 1);
      pace.spend((to - from) * limbs);
      modulus.dot(c + (k - first) * limbs, b + from * limbs, a + (k - from) * limbs, to - from, -1);
    }
  });
}

double folding_cost(const z::Sizes& sizes) {
  const int64_t digits = digits_for(sizes.a_bits),
                outputs = ceil_div(sizes.window.count, tile_grain) * tile_grain;
  return static_cast<double>(
      2 * tuned(Threshold::call_cost) +
      outputs * digits *
          (2 * (digits + 2) * tuned(Threshold::digit_cost) + tuned(Threshold::residue_cost)));
}

// Picoseconds for each way but that by primes. `plain` and `digits` are the schoolbook product on
// GMP's limbs and in vectors. An output is then reduced by a division, or by folding its high
// digits onto the low. `integers` is a product over Z, which cannot win under 24 limbs.
struct Costs {
  Costs(const z::Sizes& sizes, int64_t limbs) {
    const auto call = static_cast<double>(tuned(Threshold::gmp_call_cost)),
               size = static_cast<double>(limbs);
    const double term = z::gmp_product_cost(size, size) - call / 2;
    divisions = static_cast<double>(sizes.window.count) * (3 * term / 2 + 2 * call);
    plain = sizes.window.terms() * term + divisions;
    brief = plain < static_cast<double>(tuned(Threshold::transform_setup)) ||
            (sizes.window.terms() <= 2 && limbs <= 128);
    if (brief) return;
    if (limbs <= max_folded_limbs) folding = folding_cost(sizes);
    digits = z::digit_cost(sizes) + std::min(folding, divisions);
    few = std::min(plain, digits) < static_cast<double>(4 * tuned(Threshold::transform_setup));
    if (limbs < 24) return;
    integers = z::karatsuba_cost(sizes) + divisions;
    if (!few)
      integers = std::min(
          {integers, plain, z::plan_primes(sizes, std::min(plain, digits)).cost + divisions});
  }

  bool brief;        // too quick to repay weighing anything but `plain`
  bool few = false;  // too quick to repay weighing primes
  double divisions, plain, folding = INFINITY, digits = INFINITY, integers = INFINITY;
};

// Recombining modulo n saves the divisions, but takes time in the square of its size.
void multiply_fastest(const Product& product, const LongModulus& modulus, const z::Sizes& sizes) {
  const Costs costs(sizes, modulus.limbs);
  if (costs.brief) return multiply_on_limbs(product, modulus, costs.plain);
  const double best = std::min({costs.plain, costs.digits, costs.integers});
  const z::PrimesPlan plan =
      costs.few ? z::PrimesPlan{} : z::plan_primes_modulo(sizes, modulus.words());
  const FlatReader a(product.a), b(product.b);
  if (plan.primes > 0 && plan.cost < best) multiply_by_primes(product, modulus, sizes, plan);
  else if (best == costs.integers) multiply_over_integers(product, modulus, POLY_ALG_AUTO);
  else if (best == costs.plain) multiply_on_limbs(product, modulus, best);
  else if (costs.folding < costs.divisions)
    z::digit_multiply(FoldingWriter(product.c, modulus), a, b, sizes);
  else z::digit_multiply(ReducingWriter(product.c, modulus), a, b, sizes);
}

}  // namespace

double multiply_cost(int64_t na, int64_t nb, const LongModulus& modulus) {
  const z::Sizes sizes{
      {0, na + nb - 1, std::max(na, nb), std::min(na, nb)}, modulus.bits, modulus.bits, false};
  const Costs costs(sizes, modulus.limbs);
  const double best = std::min({costs.plain, costs.digits, costs.integers});
  if (costs.brief || costs.few) return best;
  const z::PrimesPlan plan = z::plan_primes_modulo(sizes, modulus.words());
  return plan.primes > 0 ? std::min(best, plan.cost) : best;
}

void multiply(const Product& given, const LongModulus& modulus, poly_algorithm algorithm) {
  POLY_ASSERT(given.count > 0 && given.na > 0 && given.nb > 0);
  if (modulus.limbs == 1 && algorithm != POLY_ALG_KRONECKER)
    return zp::multiply(given, Modulus(*modulus.n()), algorithm);
  const Product product = zp::trimmed(given, modulus.limbs);
  const auto& [c, first, count, a, na, b, nb] = product;
  const z::Sizes sizes{{first, count, na, nb}, modulus.bits, modulus.bits, a == b && na == nb};
  if (algorithm == POLY_ALG_AUTO) {
    if (!ring::may_have_structure(product, modulus.limbs) ||
        !ring::multiply_by_structure(Ring(modulus), product))
      multiply_fastest(product, modulus, sizes);
    return;
  }
  if (algorithm == POLY_ALG_FFT) return direct_multiply(product, modulus);
  const z::PrimesPlan plan =
      algorithm == POLY_ALG_CRT ? z::plan_primes_modulo(sizes, modulus.words()) : z::PrimesPlan{};
  if (plan.primes > 0) multiply_by_primes(product, modulus, sizes, plan);
  else multiply_over_integers(product, modulus, algorithm);
}

}  // namespace libpoly::zn
