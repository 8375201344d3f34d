// The plain product in several variables, Kronecker's, and the mixtures between them.
#include "level1/convolution/convolution.h"
#include "level1/modular/words.h"
#include "level2/zp/mul/fft.h"
#include "level2/zp/mul/mul.h"
#include "level2/zp/mul_nd/mul_nd.h"
#include "runtime/assert.h"

namespace libpoly::zp {
namespace {

Image packed_rows(const uint64_t* a, const Dims& dims, const Dims& bounds, int packed,
                  bool needed) {
  Placement placement;
  const int64_t length = placement.add_packed(dims.part(0, packed), bounds, 1);
  const int64_t size = length * placement.add_dense(dims.part(packed, dims.count()), length);
  return {a, dims, placement, size, needed && size > size_of(dims)};
}

// On a shape whose first variable is the packed one.
class RowPairs {
 public:
  RowPairs(const Shape& shape, const Modulus& modulus, poly_algorithm algorithm)
      : shape_(shape), modulus_(modulus), algorithm_(algorithm), row_(shape.c[0]) {}

  // The terms whose exponent in `variable` is k. They replace what c has there, unless `adding`.
  void slab(int variable, int64_t k, uint64_t* c, const uint64_t* a, const uint64_t* b,
            bool adding) const {
    const int64_t a_step = size_of(shape_.a, 0, variable), b_step = size_of(shape_.b, 0, variable);
    c += k * size_of(shape_.c, 0, variable);
    for (int64_t j = std::max<int64_t>(0, k - shape_.a[variable] + 1);
         j <= std::min(k, shape_.b[variable] - 1); ++j, adding = true)
      product(variable - 1, c, a + (k - j) * a_step, b + j * b_step, adding);
  }

 private:
  void product(int variable, uint64_t* c, const uint64_t* a, const uint64_t* b, bool adding) const {
    if (variable > 0) {
      for (int64_t k = 0; k < shape_.c[variable]; ++k) slab(variable, k, c, a, b, adding);
      return;
    }
    multiply({adding ? row_.data() : c, 0, shape_.c[0], a, shape_.a[0], b, shape_.b[0]}, modulus_,
             algorithm_);
    if (adding) kernels().vector->add(c, c, row_.data(), shape_.c[0], modulus_);
  }

  const Shape& shape_;
  const Modulus& modulus_;
  poly_algorithm algorithm_;
  ScratchWords row_;
};

Shape packed_shape(const Shape& shape, int packed) {
  Shape rows;
  rows.push(packed_length(shape.a, shape.c, 0, packed), packed_length(shape.b, shape.c, 0, packed));
  for (int i = packed; i < shape.variables(); ++i) rows.push(shape.a[i], shape.b[i]);
  return rows;
}

}  // namespace

void multiply_row_pairs(const DenseProduct& product, const Modulus& modulus, int packed,
                        poly_algorithm algorithm) {
  const Shape& given = product.shape;
  POLY_ASSERT(packed <= given.variables());
  const Shape shape = packed_shape(given, packed);
  const Image x = packed_rows(product.a, given.a, given.c, packed, true);
  const Image y = packed_rows(product.b, given.b, given.c, packed, !product.square());
  const uint64_t *a = x.data(), *b = product.square() ? a : y.data();
  const int last = shape.variables() - 1;
  if (last == 0)
    return multiply({product.c, 0, shape.c[0], a, shape.a[0], b, shape.b[0]}, modulus, algorithm);

  const Team team = Team(row_pairs_cost(given, modulus.n, packed)).unless_few(shape.c[last]);
  team.split(shape.c[last], 1, [&](int64_t begin, int64_t end) {
    const RowPairs pairs(shape, modulus, algorithm);
    for (int64_t k = begin; k < end; ++k) pairs.slab(last, k, product.c, a, b, false);
  });
}

// A long transform packs its operands strip by strip, unless their runs are too short for that.
void kronecker_multiply(const DenseProduct& product, const Modulus& modulus) {
  const Shape& shape = product.shape;
  const int variables = shape.variables();
  const int64_t count = size_of(shape.c);
  if (variables > 1 && count >= tuned(Threshold::packing_in_strips_from)) {
    const Packing a_packing{shape.a, shape.c}, b_packing{shape.b, shape.c};
    const Operand a = a_packing.of(product.a), b = product.square() ? a : b_packing.of(product.b);
    const FftPlan plan =
        plan_fft(trimmed({nullptr, 0, count, product.a, a.length, product.b, b.length}), modulus.n,
                 POLY_ALG_AUTO);
    const int64_t runs = size_of(shape.a, 1, variables) + size_of(shape.b, 1, variables);
    if (plan.manner == FftPlan::whole && 2 * line_words * runs < count)
      return convolve(product.c, 0, count, a, b, *Basis::find(plan.basis, modulus, plan.log_size),
                      plan.log_size);
  }
  multiply_row_pairs(product, modulus, variables, POLY_ALG_AUTO);
}

double row_pairs_cost(const Shape& shape, uint64_t n, int packed) {
  const int count = shape.variables();
  const int64_t na = packed_length(shape.a, shape.c, 0, packed);
  const int64_t nb = packed_length(shape.b, shape.c, 0, packed);
  const double pairs = static_cast<double>(size_of(shape.a, packed, count)) *
                       static_cast<double>(size_of(shape.b, packed, count));
  const int64_t adding = (na + nb) * tuned(Threshold::word_pass_cost) + tuned(Threshold::call_cost);
  return pairs * (multiply_cost(na, nb, n) + static_cast<double>(adding));
}

}  // namespace libpoly::zp
