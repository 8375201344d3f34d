// Method. The limbs are the coefficients of two polynomials, whose product is found modulo three
// primes of 48 or 50 bits, or four if the shorter factor has over some four million limbs. So
// nothing is cut or packed: the transforms' first pass reads the limbs themselves. Their last pass
// hands over runs of residues, which become limbs while they are in the cache. Runs come in any
// order and on any thread, so what each carries out is added at the end.
//
// A sum c is recombined as in basis.h, from c = sum(y_i M/p_i) - t M with y_i in [0, p_i). Here t
// is the floor of sum(y_i / p_i) = t + c/M. The primes lie just under a power of two, 2^k, and so
// sum(y_i) / 2^k falls short of that sum by at most s = sum(1 - p_i / 2^k). Hence t is the floor of
// sum(y_i) / 2^k + s, provided that c/M + s < 1.
//
// Cost. Three points of transforms and seven products of words for each limb of the result.
//
// Source. Pollard, "The fast Fourier transform in a finite field", Mathematics of Computation 25,
// 1971.
#include "level1/convolution/limb_product.h"

#include <gmp.h>

#include <cmath>
#include <vector>

#include "kernels/common/simd.h"
#include "level1/convolution/convolution.h"
#include "level1/convolution/steps.h"

namespace libpoly {
namespace {

__extension__ using int128 = __int128;

// 2^k s.
uint64_t shortfall(const NttKernels& ntt, int primes) {
  uint64_t sum = 0;
  for (int i = 0; i < primes; ++i) sum += two_to(ntt.prime_bits) - built_in_prime(ntt, i);
  return sum;
}

// Whether c/M + s < 1 for sums of so many products of limbs. M is at least 2^(k primes) (1 - s).
bool holds(const NttKernels& ntt, int primes, int64_t terms) {
  const double rest =
      1 - static_cast<double>(shortfall(ntt, primes)) / static_cast<double>(two_to(ntt.prime_bits));
  return static_cast<double>(terms + 1) < std::ldexp(rest * rest, ntt.prime_bits * primes - 128);
}

// What a run leaves to be added from limb `at` on.
struct Carry {
  int64_t at;
  uint64_t limbs[max_crt_primes - 1];
};

template <int Primes>
class Recombiner {
 public:
  Recombiner(const Basis& basis, const Basis::Scales& scales)
      : basis_(basis), scales_(scales), shortfall_(shortfall(*basis.choice.ntt, Primes)) {
    for (int i = 0; i < Primes; ++i) {
      uint64_t limbs[columns] = {1};
      for (int j = 0; j < Primes; ++j)
        if (j != i) mpn_mul_1(limbs, limbs, columns, basis.prime(j).constants.p);
      for (int k = 0; k < columns; ++k) {
        cofactors_[i][k] = static_cast<int64_t>(limbs[k]);
        if (cofactors_[i][k] < 0 && k + 1 < columns)
          mpn_add_1(limbs + k + 1, limbs + k + 1, columns - k - 1, 1);
      }
    }
  }

  // Writes c[at], ..., c[at + count - 1].
  Carry write(uint64_t* c, int64_t at, const std::byte* const* elements, int64_t count) const {
    const NttKernels& ntt = *basis_.choice.ntt;
    alignas(max_vector_bytes) uint64_t y[Primes][step];
    Sums sums{};
    for (int64_t done = 0; done < count; done += step) {
      const int64_t size = std::min(step, count - done);
      for (int i = 0; i < Primes; ++i)
        ntt.store(basis_.prime(i).constants, y[i], elements[i] + done * ntt.element_bytes, size,
                  scales_[i]);
      take_turns(y, size);
      add_up(c + at + done, sums, y, size);
    }
    Carry carry{at + count, {}};
    for (int k = 0; k < columns; ++k) carry.limbs[k] = pop(sums);
    return carry;
  }

 private:
  static constexpr int columns = Primes - 1;
  static constexpr int64_t step = 256;

  // For the next limbs. Each takes under 2^116 from every product, and then moves down.
  using Sums = std::array<int128, columns>;

  POLY_INLINE static uint64_t pop(Sums& sums) {
    const auto limb = static_cast<uint64_t>(sums[0]);
    sums[0] = (sums[0] >> 64) + sums[1];
    unroll<columns - 2>([&](auto k) POLY_INLINE_LAMBDA { sums[k + 1] = sums[k + 2]; });
    sums[columns - 1] = 0;
    return limb;
  }

  // Taking t p_0 from y_0 takes t M from the sum.
  void take_turns(uint64_t (&y)[Primes][step], int64_t count) const {
    const uint64_t p = basis_.prime(0).constants.p, shortfall = shortfall_;
    const int bits = basis_.choice.ntt->prime_bits;
    for (int64_t j = 0; j < count; ++j) {
      uint64_t sum = shortfall;
      unroll<Primes>([&](auto i) POLY_INLINE_LAMBDA { sum += y[i][j]; });
      y[0][j] -= (sum >> bits) * p;
    }
  }

  void add_up(uint64_t* c, Sums& pending, const uint64_t (&y)[Primes][step], int64_t count) const {
    Sums sums = pending;
    for (int64_t j = 0; j < count; ++j) {
      unroll<columns>([&](auto k) POLY_INLINE_LAMBDA {
        unroll<Primes>([&](auto i) POLY_INLINE_LAMBDA {
          sums[k] += int128{static_cast<int64_t>(y[i][j])} * cofactors_[i][k];
        });
      });
      c[j] = pop(sums);
    }
    pending = sums;
  }

  const Basis& basis_;
  Basis::Scales scales_;
  uint64_t shortfall_;
  int64_t cofactors_[Primes][columns] = {};  // M/p_i, in signed limbs
};

template <int Primes>
void multiply(uint64_t* c, const Operand& a, const Operand& b, const Basis& basis, int log_size) {
  const int64_t total = a.length + b.length - 1, size = two_to(log_size);
  const bool sliced = total > size, square = a == b;
  const Team team = team_for(basis.choice, log_size);
  const Grid grid(*basis.choice.ntt, log_size, std::min(total, size), 1, team);
  const Steps work(basis, team, grid, Primes + (sliced ? Primes : square ? 0 : 1));
  const Recombiner<Primes> recombiner(basis, basis.scales(grid.levels + grid.depth));
  std::vector<std::vector<Carry>> carries(team.size());

  // The transform's point 0 stands for limb `start`.
  const auto write = [&](int64_t start, int64_t first, int64_t count) {
    work.gather(first - start, count,
                [&](int64_t index, const std::byte* const* run, int64_t length, int worker) {
                  carries[worker].push_back(recombiner.write(c, start + index, run, length));
                });
  };

  if (sliced) {
    work.spread(0, Primes, {{work.array(Primes), b}});
    work.prepare(work.array(Primes));
    // What wraps round in a slice lands below its window.
    for (int64_t first = 0, step = size - b.length + 1; first < total; first += step) {
      check_interrupt();
      const int64_t count = std::min(step, total - first),
                    start = std::max<int64_t>(0, first - b.length + 1);
      const Operand slice{a.words + start, std::min(a.length, first + count) - start};
      for (int i = 0; i < Primes; ++i) {
        work.spread(i, 1, {{work.array(i), slice}});
        work.multiply(i, 1, work.array(Primes + i), true);
      }
      write(start, first, count);
    }
  } else {
    for (int i = 0; i < Primes; ++i) {
      check_interrupt();
      if (square) work.spread(i, 1, {{work.array(i), a}});
      else work.spread(i, 1, {{work.array(Primes), b}, {work.array(i), a}});
      work.multiply(i, 1, work.array(square ? i : Primes), false);
    }
    write(0, 0, total);
  }

  // No part of the product is over the whole, so a carry's limbs past the end are 0.
  c[total] = 0;
  for (const std::vector<Carry>& list : carries)
    for (const auto& [at, limbs] : list)
      mpn_add(c + at, c + at, total + 1 - at, limbs, std::min<int64_t>(Primes - 1, total + 1 - at));
}

}  // namespace

// A slice takes two of a product's three transforms, and loses nb - 1 points.
LimbPlan plan_limb_product(int64_t na, int64_t nb) {
  const int64_t total = na + nb - 1;
  LimbPlan best{INFINITY, {}, 0};
  for (const NttKernels* ntt : kernels().ntts) {
    if (ntt == nullptr || ntt->prime_bits < 48 || ntt->prime_bits > 50) continue;
    const BasisChoice basis{ntt, holds(*ntt, 3, nb) ? 3 : 4, false};
    if (basis.primes > ntt->max_primes || !holds(*ntt, basis.primes, nb)) continue;
    const auto weigh = [&](int log_size, double cost) {
      if (cost < best.cost) best = {cost, basis, log_size};
    };
    const int whole = std::max(ceil_log2(total), 6), least = std::max(ceil_log2(nb) + 1, 6);
    weigh(whole, convolution_cost(basis, whole, total));
    for (int log_size = least; log_size < std::min(whole, least + 4); ++log_size) {
      const int64_t slices = ceil_div(total, two_to(log_size) - nb + 1);
      weigh(log_size, static_cast<double>(2 * slices + 1) / 3 *
                          convolution_cost(basis, log_size, two_to(log_size)));
    }
  }
  return best;
}

// A basis with the modulus 0 loads words as they are.
void limb_product(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                  const LimbPlan& plan) {
  const auto basis = Basis::find(plan.basis, Modulus(), plan.log_size);
  (plan.basis.primes == 3 ? multiply<3> : multiply<4>)(c, {a, na}, {b, nb}, *basis, plan.log_size);
}

}  // namespace libpoly
