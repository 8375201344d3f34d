#include "level2/zp/mul_nd/slabs.h"

#include "level1/transform/axis.h"
#include "runtime/team.h"

namespace libpoly::zp {
namespace {

BasisChoice basis_for(uint64_t n, int64_t terms, int64_t points) {
  return cheapest_basis(n, terms, ceil_log2(points), true);
}

}  // namespace

void multiply_slabs(uint64_t* c, const uint64_t* a, const uint64_t* b, const Slabs& slabs,
                    const Modulus& modulus, SlabProduct slab_product, int64_t inner_points) {
  const int64_t points = slabs.na + slabs.nb - 1;
  const BasisChoice choice = basis_for(modulus.n, slabs.terms, std::max(points, inner_points));
  const auto basis = Basis::find(choice, modulus, axis_log_size(*choice.ntt, points));
  const bool square = a == b && slabs.na == slabs.nb && slabs.inner.a == slabs.inner.b;
  const int64_t a_size = size_of(slabs.inner.a), b_size = size_of(slabs.inner.b);
  const int64_t c_size = size_of(slabs.inner.c);

  const ScratchWords memory(points *
                            (a_size + (square ? 0 : b_size) + (choice.primes - 1) * c_size));
  uint64_t* const a_values = memory.data() + (choice.primes - 1) * points * c_size;
  uint64_t* const b_values = square ? a_values : a_values + points * a_size;
  const Team team = Team::for_words(8 * points * c_size).unless_few(points);
  std::array<uint64_t*, max_crt_primes> c_values{};
  for (int i = 0; i < choice.primes; ++i) {
    c_values[i] = i == 0 ? c : memory.data() + (i - 1) * points * c_size;
    tft_axis(a_values, points, a, slabs.na, {a_size, 1}, *basis, i);
    if (!square) tft_axis(b_values, points, b, slabs.nb, {b_size, 1}, *basis, i);
    const Modulus prime(basis->prime(i).constants.p);
    team.split(points, 1, [&](int64_t begin, int64_t end) {
      for (int64_t j = begin; j < end; ++j)
        slab_product(
            {c_values[i] + j * c_size, a_values + j * a_size, b_values + j * b_size, slabs.inner},
            prime);
    });
  }
  itft_axis(c, c_values.data(), points, {c_size, 1}, *basis);
}

// A product's level_cost covers three transforms of the result's size. Each product of slabs takes
// a few calls to pack its operands.
double slabs_cost(const Slabs& slabs, uint64_t n) {
  const int64_t points = slabs.na + slabs.nb - 1;
  const BasisChoice choice = basis_for(n, slabs.terms, points);
  const NttKernels& ntt = *choice.ntt;
  const auto padded = [&](const Dims& dims) { return std::max<int64_t>(size_of(dims), ntt.lanes); };
  const int64_t columns = padded(slabs.inner.a) + padded(slabs.inner.b) + padded(slabs.inner.c);
  const int64_t along_axis =
      ceil_log2(points) * tuned(ntt.level_cost) / 3 + tuned(Threshold::axis_cost);
  const int64_t packing = 4 * tuned(Threshold::call_cost);
  const uint64_t prime = choice.direct ? n : built_in_prime(ntt, 0);
  return static_cast<double>(choice.primes * points) *
         (static_cast<double>(columns * along_axis + packing) +
          row_pairs_cost(slabs.inner, prime, slabs.inner.variables()));
}

int64_t most_terms(const Shape& shape) {
  int64_t terms = 1;
  for (int i = 0; i < shape.variables(); ++i) terms *= std::min(shape.a[i], shape.b[i]);
  return terms;
}

}  // namespace libpoly::zp
