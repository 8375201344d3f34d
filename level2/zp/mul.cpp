#include "level2/zp/mul.h"

#include <algorithm>

#include "level2/zp/mul_fft.h"
#include "runtime/error.h"

namespace libpoly::zp {
namespace {

// Also fills the plan, if the answer is by transforms.
poly_algorithm fastest(const Product& product, uint64_t n, FftPlan& plan) {
  if (product.nb <= tuned(Threshold::schoolbook_length)) return POLY_ALG_SCHOOLBOOK;
  const double schoolbook = schoolbook_cost(product, n), karatsuba = karatsuba_cost(product, n);
  plan = plan_fft(product, n, POLY_ALG_AUTO);
  if (plan.cost < std::min(schoolbook, karatsuba))
    return plan.basis.direct ? POLY_ALG_FFT : POLY_ALG_CRT;
  return karatsuba < schoolbook ? POLY_ALG_KARATSUBA : POLY_ALG_SCHOOLBOOK;
}

void check_operands(const Product& product, uint64_t n) {
  const auto all_below = kernels().vector->all_below;
  if (!all_below(product.a, product.na, n) || !all_below(product.b, product.nb, n))
    throw Unreduced();
}

}  // namespace

Product trimmed(const Product& product) {
  const auto& [c, first, count, a, whole_na, b, whole_nb] = product;
  const int64_t na = std::min(whole_na, first + count), nb = std::min(whole_nb, first + count);
  const int64_t skip_a = std::max<int64_t>(0, first - nb + 1);
  const int64_t skip_b = std::max<int64_t>(0, first - na + 1);
  const int64_t start = first - skip_a - skip_b;
  if (na - skip_a < nb - skip_b)
    return {c, start, count, b + skip_b, nb - skip_b, a + skip_a, na - skip_a};
  return {c, start, count, a + skip_a, na - skip_a, b + skip_b, nb - skip_b};
}

void multiply(const Product& given, const Modulus& modulus, poly_algorithm algorithm,
              bool unchecked) {
  const Product product = trimmed(given);
  const auto by_transforms = [&] { return algorithm == POLY_ALG_FFT || algorithm == POLY_ALG_CRT; };
  FftPlan plan{};
  if (algorithm == POLY_ALG_AUTO) algorithm = fastest(product, modulus.n, plan);
  else if (by_transforms()) plan = plan_fft(product, modulus.n, algorithm);

  const bool checks_itself = by_transforms() && plan.manner != FftPlan::sliced &&
                             product.na + product.nb == given.na + given.nb;
  if (unchecked && !checks_itself) check_operands(given, modulus.n);

  if (by_transforms()) fft_multiply(product, modulus, plan);
  else if (algorithm == POLY_ALG_KARATSUBA) karatsuba_multiply(product, modulus);
  else schoolbook_multiply(product, modulus);
}

}  // namespace libpoly::zp
