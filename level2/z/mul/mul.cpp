#include "level2/z/mul/mul.h"

#include <cmath>

#include "runtime/assert.h"

namespace libpoly::z {
namespace {

struct Choice {
  poly_algorithm algorithm;
  double cost;
  bool in_digits;  // if schoolbook
  PrimesPlan plan;
};

Choice schoolbook(const Product& product) {
  const double plain = plain_cost(product), digits = digit_cost(product);
  return {POLY_ALG_SCHOOLBOOK, std::min(plain, digits), digits < plain, {}};
}

// The search for primes takes a few set-ups of a transform, and more for long coefficients, which
// can be cut in more ways. A product that is done sooner skips it.
Choice fastest(const Product& product) {
  Choice best = schoolbook(product);
  const auto weigh = [&](poly_algorithm algorithm, double cost) {
    if (cost >= best.cost) return;
    best.algorithm = algorithm;
    best.cost = cost;
  };
  if (std::min(product.a_bits, product.b_bits) > 320 && product.window.nb > 1)
    weigh(POLY_ALG_KARATSUBA, karatsuba_cost(product));
  if (best.cost < static_cast<double>((4 + std::min<int64_t>(product.a_bits / 256, 12)) *
                                      tuned(Threshold::transform_setup)))
    return best;
  best.plan = plan_primes(product, best.cost);
  weigh(POLY_ALG_CRT, best.plan.cost);
  weigh(POLY_ALG_KRONECKER, kronecker_cost(product, 1));
  return best;
}

Choice choose(const Product& product, poly_algorithm algorithm) {
  switch (algorithm) {
    case POLY_ALG_AUTO: return fastest(product);
    case POLY_ALG_SCHOOLBOOK: return schoolbook(product);
    case POLY_ALG_CRT: return {algorithm, 0, false, plan_primes(product)};
    case POLY_ALG_TWO_CONVOLUTIONS: return {algorithm, 0, false, plan_two_convolutions(product)};
    default: return {algorithm, 0, false, {}};
  }
}

// GMP's product is serial, so with threads it is cut up, or left to an algorithm that has them.
void adapt_to_threads(Choice& choice, const Product& product) {
  if (choice.algorithm != POLY_ALG_KRONECKER && choice.algorithm != POLY_ALG_KARATSUBA) return;
  const int threads = gmp_team(choice.cost).size();
  const auto weigh = [&](poly_algorithm algorithm, double cost) {
    if (cost >= choice.cost) return;
    choice.algorithm = algorithm;
    choice.cost = cost;
  };
  if (threads == 1) return;
  if (kronecker_has_threads(product))
    weigh(POLY_ALG_KRONECKER, kronecker_cost(product, 1) / threads);
  if (choice.plan.primes > 0) weigh(POLY_ALG_CRT, choice.plan.cost / threads);
  weigh(POLY_ALG_TOOM4, kronecker_cost(product, 4));
  weigh(POLY_ALG_TOOM8, kronecker_cost(product, 8));
}

}  // namespace

Product::Product(View x, View y, int64_t first, int64_t count) : Sizes{} {
  const Trimmed trimmed({first, count, std::ssize(x), std::ssize(y)});
  window = trimmed.window;
  a = x.subspan(trimmed.skip_a, window.na);
  b = y.subspan(trimmed.skip_b, window.nb);
  square = a.data() == b.data() && a.size() == b.size();
  a_measure = Measure(a);
  b_measure = square ? a_measure : Measure(b);
  put_longer_first();
  if (window.first + window.count < window.total() && b_bits > 64) find_unreached_bits();
}

Product::Product(View x, const Measure& of_x, View y, const Measure& of_y)
    : Sizes{}, a(x), b(y), a_measure(of_x), b_measure(of_y) {
  window = {0, std::ssize(a) + std::ssize(b) - 1, std::ssize(a), std::ssize(b)};
  put_longer_first();
}

void Product::put_longer_first() {
  if (window.na < window.nb) {
    std::swap(a, b);
    std::swap(a_measure, b_measure);
    std::swap(window.na, window.nb);
  }
  a_bits = std::max<int64_t>(1, a_measure.bits);
  b_bits = std::max<int64_t>(1, b_measure.bits);
}

// Coefficient i of a meets only those of b below end - i.
void Product::find_unreached_bits() {
  const int64_t end = window.first + window.count;
  int64_t most = 2, of_b = 0;
  for (int64_t i = window.na - 1, j = 0; i >= 0; --i) {
    for (; j < std::min(window.nb, end - i); ++j) of_b = std::max(of_b, bits_of(b[j]));
    most = std::max(most, bits_of(a[i]) + of_b);
  }
  unreached_bits = a_bits + b_bits - most;
}

double multiply_cost(const Product& product) { return fastest(product).cost; }

void multiply(const Writer& c, const Product& product, poly_algorithm algorithm) {
  POLY_ASSERT(product.window.count > 0 && product.window.na >= product.window.nb);
  Choice choice = choose(product, algorithm);
  if (algorithm == POLY_ALG_AUTO) {
    if (multiply_if_uneven(c, product, choice.cost)) return;
    adapt_to_threads(choice, product);
  }
  const MpzReader a(product.a.data()), b(product.b.data());
  switch (choice.algorithm) {
    case POLY_ALG_SCHOOLBOOK:
      return choice.in_digits ? digit_multiply(c, a, b, product) : plain_multiply(c, product);
    case POLY_ALG_KARATSUBA: return karatsuba_multiply(c, product);
    case POLY_ALG_KRONECKER: return kronecker_multiply(c, product, 1);
    case POLY_ALG_TOOM4: return kronecker_multiply(c, product, 4);
    case POLY_ALG_TOOM8: return kronecker_multiply(c, product, 8);
    default: return multiply_by_primes(c, a, b, product, choice.plan);
  }
}

void multiply(mpz_ptr c, int64_t first, int64_t count, View a, View b, poly_algorithm algorithm) {
  a = without_leading_zeros(a);
  b = without_leading_zeros(b);
  const int64_t total = a.empty() || b.empty() ? 0 : std::ssize(a) + std::ssize(b) - 1;
  const int64_t filled = std::clamp<int64_t>(total - first, 0, count);
  const auto needs_no_plan = [&] {
    return (filled == total &&
            multiply_tiny(c, a.data(), std::ssize(a), b.data(), std::ssize(b))) ||
           multiply_if_structured(c, first, filled, a, b) ||
           multiply_words(c, first, filled, a, b) || multiply_few(c, first, filled, a, b);
  };
  const bool done = filled == 0 || (algorithm == POLY_ALG_AUTO && needs_no_plan());
  if (!done) multiply(MpzWriter(c), Product(a, b, first, filled), algorithm);
  for (int64_t i = filled; i < count; ++i) c[i]._mp_size = 0;
}

Integers product_of(View a, View b) {
  Integers c(a.empty() || b.empty() ? 0 : a.size() + b.size() - 1);
  multiply(c.data(), 0, std::ssize(c), a, b);
  return c;
}

}  // namespace libpoly::z
