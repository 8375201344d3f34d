// One prime's part of the two-convolution method.
#include "level1/modular/primes.h"
#include "level1/transform/fft_nd.h"
#include "level2/z/mul/primes.h"
#include "runtime/scratch.h"

namespace libpoly::z {
namespace {

// Row k of `to` is row k of `from` times first step^k.
void twist(uint64_t* to, const uint64_t* from, int64_t from_pitch, const Dims& dims, uint64_t first,
           uint64_t step, const Modulus& prime) {
  for (int64_t k = 0; k < dims[1]; ++k, first = prime.mul(first, step))
    kernels().vector->scale(to + k * dims[0], from + k * from_pitch, dims[0], first, prime);
}

}  // namespace

// With C = L + y^K H, the cyclic product is L + H and the negacyclic one is L - H. Putting t y for
// y, where t^K = -1, makes the second cyclic too.
void two_convolutions(uint64_t* words, const uint64_t* b, int64_t pitch, const Sizes& sizes,
                      const PrimesPlan& plan, const Modulus& prime) {
  const Window& window = sizes.window;
  const int64_t rows = two_to(ceil_log2(std::max(plan.a_chunks, plan.b_chunks))),
                size = pitch * rows;
  const Dims a_dims{window.na, plan.a_chunks}, b_dims{window.nb, plan.b_chunks}, dims{pitch, rows};
  const ScratchWords memory(4 * size);
  uint64_t *const cyclic = memory.data(), *const negacyclic = cyclic + size;
  uint64_t *const values = negacyclic + size, *const twisted = values + size;
  const VectorKernels& vector = *kernels().vector;
  const uint64_t p = prime.n;

  const auto half_product = [&](uint64_t* c, uint64_t t) {
    twist(twisted, words, pitch, a_dims, 1, t, prime);
    tft_nd(c, dims, twisted, a_dims, p);
    twist(twisted, b, pitch, b_dims, 1, t, prime);
    tft_nd(values, dims, twisted, b_dims, p);
    vector.mul(values, values, c, size, prime);
    itft_nd(c, values, dims, p);
    const Montgomery field(p);
    twist(c, c, pitch, dims, p / 2 + 1, field.value(field.pow(field.form(t), p - 2)), prime);
  };
  half_product(cyclic, 1);
  half_product(negacyclic, root_of_unity(2 * rows, p));

  for (int64_t k = 0; k < plan.a_chunks + plan.b_chunks - 1; ++k) {
    const int64_t at = k % rows * pitch + window.first;
    (k < rows ? vector.add : vector.sub)(words + k * pitch, cyclic + at, negacyclic + at,
                                         window.count, prime);
  }
}

}  // namespace libpoly::z
