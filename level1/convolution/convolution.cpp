#include "level1/convolution/convolution.h"

#include "level1/convolution/steps.h"
#include "runtime/assert.h"

namespace libpoly {

// Truncating costs about as much as 1/32 of the points. Each further prime adds half a set-up.
double convolution_cost(const BasisChoice& choice, int log_size, int64_t length) {
  const NttKernels& ntt = *choice.ntt;
  int64_t points = computed_length(ntt, log_size, length);
  if (points < two_to(log_size)) points += two_to(log_size) / 32;
  const int64_t setups = tuned(Threshold::transform_setup) * (1 + choice.primes) / 2;
  return static_cast<double>(points) * static_cast<double>(point_cost(choice, log_size)) +
         static_cast<double>(setups);
}

// Primes that take turns share the array of b. A large team needs their tasks all at once.
void convolve(uint64_t* c, int64_t first, int64_t count, const Operand& a, const Operand& b,
              const Basis& basis, int log_size) {
  POLY_ASSERT(std::max({a.length, b.length, first + count}) <= two_to(log_size));
  POLY_ASSERT(two_to(log_size) >= 2 * basis.choice.ntt->lanes);
  const bool square = a == b;
  const Team team = team_for(basis.choice, log_size);
  const int primes = basis.choice.primes, threads = team.size();
  const bool apart =
      threads > 1 && threads <= 2 * primes &&
      two_to(log_size) * basis.choice.ntt->element_bytes < tuned(Threshold::rows_apart_bytes);
  const int together = apart ? std::min(primes, threads)
                       : threads >= tuned(Threshold::primes_together_from) ? primes
                                                                           : 1;
  const Grid grid(*basis.choice.ntt, log_size, std::min(a.length + b.length - 1, two_to(log_size)),
                  1, team);
  const Steps work(basis, team, grid, primes + (square ? 0 : together));
  if (apart) work.multiply_apart(a, b, square);
  for (int i = 0; !apart && i < primes; i += together) {
    if (square) work.spread(i, together, {{work.array(i), a}});
    else work.spread(i, together, {{work.array(primes), b}, {work.array(i), a}});
    work.multiply(i, together, work.array(square ? i : primes), false);
  }
  work.write(c, first, count);
}

// What wraps round in a slice lands below its window.
void convolve_in_slices(const Product& product, const Basis& basis, int log_size) {
  const auto& [c, first, count, a, na, b, nb] = product;
  const Team team = team_for(basis.choice, log_size);
  const int primes = basis.choice.primes;
  const Grid grid(*basis.choice.ntt, log_size, two_to(log_size), 1, team);
  const Steps work(basis, team, grid, 2 * primes);
  work.spread(0, primes, {{work.array(primes), {b, nb}}});
  work.prepare(work.array(primes));
  const int64_t step = two_to(log_size) - nb + 1;
  for (int64_t done = 0; done < count; done += step) {
    const int64_t k = first + done, length = std::min(step, count - done);
    const int64_t start = std::max<int64_t>(0, k - nb + 1);
    for (int i = 0; i < primes; ++i) {
      work.spread(i, 1, {{work.array(i), {a + start, std::min(na, k + length) - start}}});
      work.multiply(i, 1, work.array(primes + i), true);
    }
    work.write(c + done, k - start, length);
  }
}

}  // namespace libpoly
