#include "level2/zp/mul/fft.h"

#include <algorithm>
#include <limits>

#include "level1/convolution/convolution.h"
#include "level2/zp/mul/mul.h"
#include "runtime/bits.h"
#include "runtime/scratch.h"

namespace libpoly::zp {
namespace {

// Weighs plans by their estimated times, and keeps the best.
class Planner {
 public:
  Planner(const Product& product, uint64_t n, poly_algorithm algorithm)
      : terms_(product.nb), n_(n), algorithm_(algorithm) {}

  // For `rounds` times three transforms of `length` points, and `extra` time besides.
  void weigh(FftPlan::Manner manner, int log_size, int64_t length, double rounds, double extra) {
    for (const NttKernels* ntt : kernels().ntts) {
      if (ntt == nullptr) break;
      // A product too short for a field's two vectors is padded.
      const int size = std::max(log_size, floor_log2(ntt->lanes) + 1);
      if (size > log_size && manner == FftPlan::wrapped) continue;
      const bool direct = algorithm_ != POLY_ALG_CRT && is_direct(*ntt, n_, size);
      if (!direct && algorithm_ == POLY_ALG_FFT) continue;
      const BasisChoice basis{ntt, direct ? 1 : crt_primes_needed(*ntt, n_, terms_, size), direct};
      if (basis.primes == 0) continue;
      const double cost = rounds * convolution_cost(basis, size, length) + extra;
      if (cost < best.cost) best = {cost, manner, size, basis};
      if (basis.primes == 1) return;  // later fields are wider, and so slower
    }
  }

  FftPlan best{std::numeric_limits<double>::infinity(), FftPlan::whole, 0, {}};

 private:
  int64_t terms_;
  uint64_t n_;
  poly_algorithm algorithm_;
};

// The coefficients from x^size up that a window wants, or that land on it modulo x^size - 1.
Product overflow(const Product& product, int64_t size) {
  Product top = product;
  top.first = size + (product.first + product.count > size ? 0 : product.first);
  top.count = product.na + product.nb - 1 - top.first;
  return top;
}

// Each slice loses nb - 1 points, and longer ones take more levels, so few sizes are worth a look.
// b is transformed once, and each slice takes the other two of a product's three transforms.
void weigh_slices(Planner& planner, const Product& product, int whole_log_size) {
  const int least = ceil_log2(product.nb);
  const auto passes = static_cast<double>(2 * product.count * tuned(Threshold::word_pass_cost));
  for (int log_size = least + 1; log_size < whole_log_size && log_size <= std::max(least + 4, 10);
       ++log_size) {
    const int64_t slices = ceil_div(product.count, two_to(log_size) - product.nb + 1);
    planner.weigh(FftPlan::sliced, log_size, two_to(log_size),
                  static_cast<double>(2 * slices + 1) / 3, passes);
  }
}

// The overflow is planned as any product is; here a bound on its time will do.
void weigh_wrapping(Planner& planner, const Product& product, uint64_t n, int log_size,
                    FftPlan::Overflow how) {
  const int64_t size = two_to(log_size);
  const Product top = overflow(product, size);
  if (product.na > size || product.first >= size ||
      top.count * tuned(Threshold::wrap_fraction) > size)
    return;
  const double share =
      planner.best.cost * static_cast<double>(2 * top.count) / static_cast<double>(size);
  const double plain = schoolbook_cost(trimmed(top), n);
  planner.weigh(FftPlan::wrapped, log_size, size, 1,
                (how == FftPlan::plain_overflow ? plain : std::min(share, plain)) +
                    static_cast<double>(tuned(Threshold::transform_setup)));
}

void multiply_wrapped(const Product& product, const Basis& basis, const FftPlan& plan) {
  const Modulus& modulus = basis.modulus();
  const int64_t size = two_to(plan.log_size);
  Product low = product, top = overflow(product, size);
  const ScratchWords wrapped(top.count);
  top.c = wrapped.data();
  multiply(top, modulus,
           plan.overflow == FftPlan::plain_overflow ? POLY_ALG_SCHOOLBOOK : POLY_ALG_AUTO);
  low.count = std::min(product.count, size - product.first);
  convolve(low, basis, plan.log_size);

  const int64_t skipped = size + product.first - top.first;
  const int64_t landed = std::min(low.count, top.count - skipped);
  if (landed > 0) kernels().vector->sub(low.c, low.c, top.c + skipped, landed, modulus);
  std::copy_n(top.c, product.count - low.count, product.c + low.count);
}

}  // namespace

// A transform must reach the window's end, and what wraps round must land below its start.
FftPlan plan_fft(const Product& product, uint64_t n, poly_algorithm algorithm,
                 FftPlan::Overflow overflow) {
  const int64_t total = product.na + product.nb - 1;
  const int log_size = ceil_log2(std::max(product.first + product.count, total - product.first));
  Planner planner(product, n, algorithm);
  planner.weigh(FftPlan::whole, log_size, std::min(total, two_to(log_size)), 1, 0);
  if (log_size > 1) weigh_wrapping(planner, product, n, log_size - 1, overflow);
  if (product.count > 2 * product.nb) weigh_slices(planner, product, log_size);
  planner.best.overflow = overflow;
  return planner.best;
}

void fft_multiply(const Product& product, const Basis& basis, const FftPlan& plan) {
  switch (plan.manner) {
    case FftPlan::whole: return convolve(product, basis, plan.log_size);
    case FftPlan::wrapped: return multiply_wrapped(product, basis, plan);
    case FftPlan::sliced: return convolve_in_slices(product, basis, plan.log_size);
  }
}

}  // namespace libpoly::zp
