// The product by a truncated transform along every variable.
#include "level1/transform/fft_nd.h"
#include "level2/zp/mul_nd/slabs.h"
#include "runtime/assert.h"

namespace libpoly::zp {
namespace {

void pointwise_product(const DenseProduct& product, const Modulus& prime) {
  const auto& [c, a, b, shape] = product;
  const int64_t size = size_of(shape.c);
  const ScratchWords values(size);
  tft_nd(values.data(), shape.c, a, shape.a, prime.n);
  if (!product.square()) tft_nd(c, shape.c, b, shape.b, prime.n);
  kernels().vector->mul(values.data(), values.data(), product.square() ? values.data() : c, size,
                        prime);
  itft_nd(c, values.data(), shape.c, prime.n);
}

}  // namespace

void direct_tft_multiply(const DenseProduct& product, const Modulus& modulus) {
  const Shape& shape = product.shape;
  POLY_ASSERT(shape.variables() > 0);
  const int last = shape.variables() - 1;
  const Slabs slabs =
      last == 0 ? Slabs{shape, 1, 1, most_terms(shape)}
                : Slabs{shape.part(0, last), shape.a[last], shape.b[last], most_terms(shape)};
  multiply_slabs(product.c, product.a, product.b, slabs, modulus, pointwise_product,
                 std::ranges::max(shape.c));
}

}  // namespace libpoly::zp
