// The plan of a product over Z by primes: how to cut the coefficients, and which primes to use.
//
// Method. A coefficient is written in digits of 52 bits, and cut into chunks of s digits. With
// y = 2^(52 s), the operands become polynomials in x and y whose coefficients are chunks. Their
// product is found modulo enough word primes to hold a sum of products of two chunks, and is
// recombined by the Chinese remainder theorem (primes.cpp). A family is a list of primes of one
// size. The fastest family has smaller primes than the roomy one, and so may need one more.
//
// Cost. For length n and coefficients of D digits, there are about 2 s primes, each with a
// transform of 4 n D / s points. So the transforms take O(n D log(n D)) whatever s is, and half of
// that if s = D, as y is then not needed. The conversions take O(s^2) for a chunk, and O(n D s) in
// all. Rounding the counts of primes and points up makes the sum uneven in s, so the planner
// estimates each likely s and keeps the least.
#include <cmath>
#include <limits>

#include "level1/convolution/convolution.h"
#include "level2/z/mul/primes.h"
#include "level2/zp/mul/mul.h"

namespace libpoly::z {
namespace {

class Planner {
 public:
  explicit Planner(const Sizes& sizes, WideBasis::Limbs modulus = {})
      : sizes_(sizes),
        modulus_(modulus),
        a_digits_(digits_for(sizes.a_bits)),
        b_digits_(digits_for(sizes.b_bits)),
        roomy_(WideFamily::of(50)),
        fast_(WideFamily::fastest()) {}

  [[nodiscard]] int64_t digits() const { return std::max(a_digits_, b_digits_); }

  // A coefficient of the product in x and y is a sum of at most `terms` products of two chunks.
  void weigh(int64_t chunk_digits) {
    if (chunk_digits > max_wide_primes) return;
    const int64_t a_chunks = ceil_div(a_digits_, chunk_digits),
                  b_chunks = ceil_div(b_digits_, chunk_digits);
    const int64_t chunk_bits = chunk_digits * wide_digit_bits;
    const double terms = static_cast<double>(std::min(sizes_.window.na, sizes_.window.nb)) *
                         static_cast<double>(std::min(a_chunks, b_chunks));
    const int64_t term_bits = std::min(sizes_.term_bits(), std::min(sizes_.a_bits, chunk_bits) +
                                                               std::min(sizes_.b_bits, chunk_bits));
    const double bits = static_cast<double>(term_bits) + std::log2(terms);
    PrimesPlan plan{0,        nullptr,  0,        static_cast<int>(chunk_digits),
                    a_chunks, b_chunks, modulus_, false};
    for (const WideFamily* family : {&fast_, &roomy_}) {
      const int primes = family->primes_for(bits);
      if (primes == 0 || primes == plan.primes) continue;
      plan.family = family;
      plan.primes = primes;
      plan.cost = cost_of(plan);
      if (plan.cost < best.cost) best = plan;
    }
  }

  PrimesPlan best{std::numeric_limits<double>::infinity(), nullptr, 0, 0, 0, 0, {}, false};

 private:
  // Modulo one prime. zp::multiply_cost would do for every shape, but this is called for many
  // plans, and for balanced operands two candidates are enough.
  [[nodiscard]] double product_cost(const PrimesPlan& plan) const {
    const Window& window = sizes_.window;
    const double size = static_cast<double>(plan.a_chunks + plan.b_chunks - 1) *
                        static_cast<double>(window.period());
    if (size > two_to(wide_order)) return std::numeric_limits<double>::infinity();
    const int64_t na = (plan.a_chunks - 1) * window.period() + window.na;
    const int64_t nb = (plan.b_chunks - 1) * window.period() + window.nb;
    const uint64_t p = plan.family->primes[0];
    if (std::max(na, nb) > 8 * std::min(na, nb)) return zp::multiply_cost(na, nb, p);
    const int log_size = std::max(4, ceil_log2(static_cast<int64_t>(size)));
    const double whole = convolution_cost({&plan.family->ntt, 1, true}, log_size,
                                          std::min(na + nb - 1, two_to(log_size)));
    if (na + nb > 512) return whole;
    return std::min(whole, zp::schoolbook_cost({nullptr, 0, na + nb - 1, nullptr, std::max(na, nb),
                                                nullptr, std::min(na, nb)},
                                               p) +
                               static_cast<double>(tuned(Threshold::call_cost)));
  }

  // Conversions work on whole vectors of coefficients.
  [[nodiscard]] double cost_of(const PrimesPlan& plan) const {
    const int lanes = kernels().wide->lanes;
    const auto chunks = [&](int64_t length, int64_t each) {
      return static_cast<double>((length + lanes - 1) & -lanes) * static_cast<double>(each);
    };
    const double digit =
        static_cast<double>(tuned(Threshold::digit_cost)) *
        (1 + plan.primes / static_cast<double>(tuned(Threshold::slow_conversion_primes)));
    const auto per_prime = [&](int64_t digits) {
      return static_cast<double>(digits) * digit +
             static_cast<double>(tuned(Threshold::residue_cost)) / 2;
    };
    const double product =
        product_cost(plan) * static_cast<double>(tuned(Threshold::prime_product_percent)) / 100;
    const Window& window = sizes_.window;
    const int64_t columns = modulus_.empty() ? plan.primes : digits();
    return static_cast<double>(tuned(Threshold::transform_setup)) + tiles_cost(sizes_) +
           plan.primes * (product +
                          chunks(window.na, plan.a_chunks) *
                              per_prime(std::min<int64_t>(a_digits_, plan.chunk_digits)) +
                          chunks(window.nb, plan.b_chunks) *
                              per_prime(std::min<int64_t>(b_digits_, plan.chunk_digits)) +
                          chunks(window.count, result_chunks(sizes_, plan)) * per_prime(columns));
  }

  const Sizes& sizes_;
  WideBasis::Limbs modulus_;
  int64_t a_digits_, b_digits_;
  const WideFamily& roomy_;
  const WideFamily& fast_;
};

}  // namespace

// One chunk suits coefficients of up to a few thousand bits, and short chunks suit the rest. One
// usual size of chunk shows whether the others are worth weighing.
PrimesPlan plan_primes(const Sizes& sizes, double rival) {
  constexpr int64_t short_digits = 16, usual_digits = 6;
  Planner planner(sizes);
  const int64_t digits = planner.digits();
  planner.weigh(digits);
  if (digits <= short_digits && sizes.a_bits < 4 * sizes.b_bits && sizes.b_bits < 4 * sizes.a_bits)
    return planner.best;
  const int64_t trial = std::min(usual_digits, ceil_div(digits, 2));
  planner.weigh(trial);
  if (planner.best.cost > 3 * rival / 2) return planner.best;
  for (int64_t size = 2; size <= short_digits && size < digits; ++size)
    if (size != trial && ceil_div(digits, size) < ceil_div(digits, size - 1)) planner.weigh(size);
  return planner.best;
}

PrimesPlan plan_primes_modulo(const Sizes& sizes, WideBasis::Limbs modulus) {
  Planner planner(sizes, modulus);
  planner.weigh(planner.digits());
  return planner.best;
}

// The number of chunks is rounded up to a power of two, so they are cut to nearly fill one.
PrimesPlan plan_two_convolutions(const Sizes& sizes) {
  Planner planner(sizes);
  const int64_t digits = planner.digits();
  planner.weigh(ceil_div(digits, std::max<int64_t>(2, two_to(ceil_log2(ceil_div(digits, 6))))));
  planner.best.two_convolutions = true;
  return planner.best;
}

}  // namespace libpoly::z
