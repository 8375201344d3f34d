#include "level2/zp/mul/mul.h"

#include <algorithm>
#include <utility>

#include "level1/modular/primes.h"
#include "level1/modular/words.h"
#include "level2/generic/structure.h"
#include "level2/zp/mul/fft.h"
#include "level2/zp/mul_nd/mul_nd.h"
#include "level2/zp/ring.h"
#include "runtime/assert.h"
#include "runtime/error.h"
#include "runtime/per_thread.h"

namespace libpoly::zp {
namespace {

struct Choice {
  [[nodiscard]] bool by_transforms() const {
    return algorithm == POLY_ALG_FFT || algorithm == POLY_ALG_CRT;
  }

  poly_algorithm algorithm;
  double cost;
  FftPlan plan;  // if by transforms
};

Shape shape_of(const Product& product) {
  Shape shape;
  shape.push(product.na, product.nb);
  return shape;
}

// Extension doubles the points, which pays only if it saves primes: so it needs a prime that has
// roots for the square root of the length, and not for the length.
bool may_extend(const Product& product, uint64_t n, const FftPlan& plan) {
  return plan.basis.primes > 1 && product.nb >= tuned(Threshold::extension_from) &&
         2 * two_adic_order(n) >= plan.log_size && is_prime(n);
}

// Transforms are weighed only against a rival that takes twice as long as their set-up.
Choice fastest(const Product& product, uint64_t n) {
  Choice best{POLY_ALG_SCHOOLBOOK, schoolbook_cost(product, n), {}};
  const auto weigh = [&](poly_algorithm algorithm, double cost) {
    if (cost >= best.cost) return;
    best.algorithm = algorithm;
    best.cost = cost;
  };
  weigh(POLY_ALG_KARATSUBA, karatsuba_cost(product, n));
  if (best.cost < static_cast<double>(2 * tuned(Threshold::transform_setup))) return best;
  best.plan = plan_fft(product, n, POLY_ALG_AUTO);
  weigh(best.plan.basis.direct ? POLY_ALG_FFT : POLY_ALG_CRT, best.plan.cost);
  if (may_extend(product, n, best.plan))
    weigh(POLY_ALG_EXTENSION, balanced_cost(shape_of(product), n));
  return best;
}

// Weighing takes up to a fifth of a short product's time, and callers tend to repeat a few shapes.
Choice remembered_fastest(const Product& product, uint64_t n) {
  struct Key {
    bool operator==(const Key&) const = default;

    int64_t first, count, na, nb, changes;
    uint64_t n;
  };
  struct Answer {
    Key key;
    Choice choice;
  };
  constexpr int bits = 3;
  auto& known = PerThread<std::array<Answer, 1 << bits>>::get();
  const Key key{product.first, product.count, product.na, product.nb, threshold_changes, n};
  const uint64_t mixed = key.first + 3 * key.count + 5 * key.na;
  Answer& answer = known[mixed * 0x9e3779b97f4a7c15 >> (64 - bits)];
  if (answer.key != key) answer = {key, fastest(product, n)};
  return answer.choice;
}

Choice choose(const Product& product, uint64_t n, poly_algorithm algorithm) {
  switch (algorithm) {
    case POLY_ALG_AUTO: return remembered_fastest(product, n);
    case POLY_ALG_SCHOOLBOOK: return {algorithm, schoolbook_cost(product, n), {}};
    case POLY_ALG_FFT:
    case POLY_ALG_CRT: {
      const FftPlan plan = plan_fft(product, n, algorithm);
      return {algorithm, plan.cost, plan};
    }
    default: return {algorithm, 0, {}};
  }
}

void extension_multiply(const Product& product, const Modulus& modulus) {
  const Shape shape = shape_of(product);
  const bool whole = product.count == shape.c[0];
  const ScratchWords full(whole ? 0 : shape.c[0]);
  balanced_multiply({whole ? product.c : full.data(), product.a, product.b, shape}, modulus);
  if (!whole) copy_words(product.c, full.data() + product.first, product.count);
}

void run(const Product& product, const Modulus& modulus, const Choice& choice) {
  switch (choice.algorithm) {
    case POLY_ALG_SCHOOLBOOK: return schoolbook_multiply(product, modulus);
    case POLY_ALG_KARATSUBA: return karatsuba_multiply(product, modulus);
    case POLY_ALG_EXTENSION: return extension_multiply(product, modulus);
    default: return fft_multiply(product, modulus, choice.plan);
  }
}

// Threads share an algorithm that has none of its own by taking parts of the window. This is the
// shortest part that it computes at its usual speed; or 0, if it is not to be shared so.
int64_t window_grain(const Product& product, const Choice& choice) {
  if (choice.algorithm == POLY_ALG_SCHOOLBOOK) return 64;
  if (choice.algorithm == POLY_ALG_KARATSUBA) return 16 * product.nb;
  if (!choice.by_transforms() || choice.plan.manner != FftPlan::sliced) return 0;
  return 8 * (two_to(choice.plan.log_size) - product.nb + 1);
}

void check_operands(const Product& product, uint64_t n) {
  if (!all_below(product.a, product.na, n) || !all_below(product.b, product.nb, n))
    throw Unreduced();
}

}  // namespace

Product trimmed(const Product& product, int64_t words_each) {
  const Trimmed cut({product.first, product.count, product.na, product.nb});
  const auto [first, count, na, nb] = cut.window;
  const auto skip = [&](const uint64_t* f, int64_t terms) {
    return f != nullptr ? f + terms * words_each : f;  // an estimate has no operands
  };
  const uint64_t *a = skip(product.a, cut.skip_a), *b = skip(product.b, cut.skip_b);
  return na < nb ? Product{product.c, first, count, b, nb, a, na}
                 : Product{product.c, first, count, a, na, b, nb};
}

double multiply_cost(int64_t na, int64_t nb, uint64_t n) {
  return fastest({nullptr, 0, na + nb - 1, nullptr, std::max(na, nb), nullptr, std::min(na, nb)}, n)
      .cost;
}

void multiply(const Product& given, const Modulus& modulus, poly_algorithm algorithm,
              bool unchecked) {
  POLY_ASSERT(given.count > 0 && given.na > 0 && given.nb > 0);
  const Product product = trimmed(given);
  if (algorithm == POLY_ALG_AUTO && is_short(product.na, product.nb)) {
    if (unchecked) check_operands(given, modulus.n);
    if (suits_scalars({product.first, product.count, product.na, product.nb}, modulus.n))
      return scalar::multiply(product, modulus.n);
    return schoolbook_multiply(product, modulus);
  }

  // Even a glance at the operands would show in the time of a brief product.
  const Choice choice = choose(product, modulus.n, algorithm);
  if (algorithm == POLY_ALG_AUTO &&
      choice.cost > static_cast<double>(5 * tuned(Threshold::transform_setup)) &&
      ring::may_have_structure(product, 1)) {
    if (std::exchange(unchecked, false)) check_operands(given, modulus.n);
    if (ring::multiply_by_structure(Ring(modulus), product)) return;
  }
  const bool checks_itself = choice.by_transforms() && choice.plan.manner != FftPlan::sliced &&
                             product.na + product.nb == given.na + given.nb;
  if (unchecked && !checks_itself) check_operands(given, modulus.n);

  const int64_t grain = window_grain(product, choice);
  const Team team = grain > 0 ? Team(choice.cost).unless_few(product.count / grain) : Team();
  if (team.size() == 1) return run(product, modulus, choice);
  team.split(product.count, grain, [&](int64_t begin, int64_t end) {
    const auto& [c, first, count, a, na, b, nb] = product;
    run(trimmed({c + begin, first + begin, end - begin, a, na, b, nb}), modulus, choice);
  });
}

}  // namespace libpoly::zp
