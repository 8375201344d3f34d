#include "level2/zp/mul.h"

#include <algorithm>
#include <utility>

#include "level2/zp/mul_fft.h"

namespace libpoly::zp {
namespace {

void multiply_fastest(const Product& product, const Modulus& modulus) {
  if (product.nb <= tuned(Threshold::schoolbook_length)) return schoolbook_multiply(product, modulus);
  const double schoolbook = schoolbook_cost(product, modulus.n);
  const double karatsuba = karatsuba_cost(product, modulus.n);
  const FftPlan plan = plan_fft(product, modulus.n, POLY_ALG_AUTO);
  if (plan.cost < std::min(schoolbook, karatsuba)) fft_multiply(product, modulus, plan);
  else if (karatsuba < schoolbook) karatsuba_multiply(product, modulus);
  else schoolbook_multiply(product, modulus);
}

}  // namespace

Product trimmed(Product product) {
  auto& [c, first, count, a, na, b, nb] = product;
  na = std::min(na, first + count);
  nb = std::min(nb, first + count);
  const int64_t skip_a = std::max<int64_t>(0, first - nb + 1);
  const int64_t skip_b = std::max<int64_t>(0, first - na + 1);
  product = {c, first - skip_a - skip_b, count, a + skip_a, na - skip_a, b + skip_b, nb - skip_b};
  if (na < nb) {
    std::swap(a, b);
    std::swap(na, nb);
  }
  return product;
}

void multiply(Product product, const Modulus& modulus, poly_algorithm algorithm) {
  product = trimmed(product);
  switch (algorithm) {
    case POLY_ALG_AUTO: return multiply_fastest(product, modulus);
    case POLY_ALG_SCHOOLBOOK: return schoolbook_multiply(product, modulus);
    case POLY_ALG_KARATSUBA: return karatsuba_multiply(product, modulus);
    default: return fft_multiply(product, modulus, plan_fft(product, modulus.n, algorithm));
  }
}

}  // namespace libpoly::zp
