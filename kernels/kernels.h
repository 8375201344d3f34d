// The kernel table: all that the rest of the library knows of instruction sets.
//
// Kernels that use doubles need the environment that a FloatGuard sets up.
#pragma once

#include <cstdint>

#include "kernels/modulus.h"
#include "kernels/ntt.h"
#include "kernels/sums.h"
#include "kernels/wide.h"
#include "runtime/thresholds.h"

namespace libpoly {

// Coefficients [first, first + count) of a b, within its length, go to c, which overlaps neither.
struct Product {
  uint64_t* c;
  int64_t first, count;
  const uint64_t* a;
  int64_t na;
  const uint64_t* b;
  int64_t nb;
};

template <class Word>
struct MatrixRows {
  [[gnu::always_inline]] Word* operator[](int64_t row) const { return words + row * pitch; }

  Word* words;
  int64_t pitch;
};

// c = a b, where c overlaps neither.
struct MatrixProduct {
  MatrixRows<uint64_t> c;
  MatrixRows<const uint64_t> a, b;
  int64_t rows, inner, columns;
};

constexpr int64_t max_schoolbook_terms = 512;

// One way to sum products with a single reduction at the end.
struct Schoolbook {
  int operand_bits;  // for residues under 2^operand_bits
  int sum_bits;      // and sums under 2^sum_bits
  Threshold term_cost, output_cost;
  void (*multiply)(const Product&, const Modulus&);                 // nb <= max_schoolbook_terms
  void (*multiply_matrices)(const MatrixProduct&, const Modulus&);  // inner too; may be null
  Threshold least_terms = Threshold::count;  // if it is an entry: for fewer, the next is faster
};

// On residues in [0, n), unless they reduce. An output is an input or overlaps none.
struct VectorKernels {
  using Unary = void (*)(uint64_t* c, const uint64_t* a, int64_t count, const Modulus&);
  using Binary = void (*)(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count,
                          const Modulus&);

  bool (*all_below)(const uint64_t* a, int64_t count, uint64_t n);
  Binary add, sub, mul;
  Unary neg, reduce_unsigned, reduce_signed;
  void (*scale)(uint64_t* c, const uint64_t* a, int64_t count, uint64_t factor, const Modulus&);
  uint64_t (*dot)(const uint64_t* a, const uint64_t* b, int64_t count, const Modulus&);
  // x[i] = w[0] x[i] + w[1] y[i] + w[2] y[i - shift].
  void (*eliminate)(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift, const uint64_t* w,
                    const Modulus&);
  void (*lift)(uint64_t* x, int64_t count, uint64_t n);  // from signed words in (-n, n)
  void (*bit_reverse)(uint64_t* x, int log_count);
};

constexpr int max_ntts = 6;
constexpr int max_schoolbooks = 6;

// Both lists run from the narrowest to one that takes any word; unused entries are null.
struct Kernels {
  KernelSet set;
  const VectorKernels* vector;
  const WideKernels* wide;
  const SumKernels* sums;
  const Schoolbook* schoolbooks[max_schoolbooks];
  const NttKernels* ntts[max_ntts];
};

const Kernels& kernels_of(KernelSet set);

inline const Kernels& kernels() {
  static const Kernels& chosen = kernels_of(kernel_set());
  return chosen;
}

namespace generic {
extern const Kernels table;
}

}  // namespace libpoly
