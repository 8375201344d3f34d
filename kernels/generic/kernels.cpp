// Portable kernels on arrays of residues, and the portable set's table.
#include <algorithm>

#include "kernels/common/vector_kernels.h"
#include "kernels/common/wide_kernels.h"
#include "kernels/generic/simd.h"
#include "kernels/sets.h"

namespace libpoly::generic {
namespace {

// A sum of products that fits this many words.
template <int Words>
class Sum {
 public:
  void add(uint64_t x, uint64_t y) {
    const Low product = static_cast<Low>(x) * y;
    low_ += product;
    if constexpr (Words == 3) carries_ += low_ < product ? 1 : 0;
  }

  [[nodiscard]] uint64_t reduce(const Modulus& modulus) const {
    if constexpr (Words == 1) return modulus.mul(low_, modulus.digit_weights[0]);
    else return modulus.reduce(uint128{carries_} << 64 | low_ >> 64, static_cast<uint64_t>(low_));
  }

  [[nodiscard]] uint64_t reduce_once(const Modulus& modulus) const { return modulus.reduce(low_); }

 private:
  using Low = std::conditional_t<Words == 1, uint64_t, uint128>;
  Low low_ = 0;
  uint64_t carries_ = 0;
};

template <int Words>
void schoolbook(const Product& product, const Modulus& shared) {
  const auto [c, first, count, a, na, b, nb] = product;
  const Modulus modulus = shared;
  for (int64_t k = first; k < first + count; ++k) {
    Sum<Words> sum;
    const int64_t end = std::min(nb, k + 1);
    for (int64_t j = std::max<int64_t>(0, k - na + 1); j < end; ++j) sum.add(a[k - j], b[j]);
    c[k - first] = sum.reduce(modulus);
  }
}

template <int Words>
void matrices(const MatrixProduct& product, const Modulus& shared) {
  const auto [c, a, b, rows, inner, columns] = product;
  const Modulus modulus = shared;
  for (int64_t row = 0; row < rows; ++row)
    for (int64_t column = 0; column < columns; ++column) {
      Sum<Words> sum;
      for (int64_t k = 0; k < inner; ++k) sum.add(a[row][k], b[k][column]);
      c[row][column] = sum.reduce(modulus);
    }
}

uint64_t dot(const uint64_t* a, const uint64_t* b, int64_t count, const Modulus& modulus) {
  Sum<3> sum;
  for (int64_t i = 0; i < count; ++i) sum.add(a[i], b[i]);
  return sum.reduce(modulus);
}

void mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count, const Modulus& shared) {
  const Modulus modulus = shared;
  for (int64_t i = 0; i < count; ++i) c[i] = modulus.mul(a[i], b[i]);
}

template <int Words>
void eliminate_in(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift, const uint64_t* w,
                  const Modulus& shared) {
  const Modulus modulus = shared;
  const uint64_t own = w[0], level = w[1], lower = w[2];
  for (int64_t i = 0; i < count; ++i) {
    Sum<Words> sum;
    sum.add(x[i], own);
    sum.add(y[i], level);
    sum.add(y[i - shift], lower);
    if constexpr (Words == 2) x[i] = sum.reduce_once(modulus);
    else x[i] = sum.reduce(modulus);
  }
}

// Under 2^62, three products sum to under n 2^64.
void eliminate(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift, const uint64_t* w,
               const Modulus& modulus) {
  (modulus.n >> 31 == 0   ? eliminate_in<1>
   : modulus.n >> 62 == 0 ? eliminate_in<2>
                          : eliminate_in<3>)(x, y, count, shift, w, modulus);
}

// Takes any words.
void scale(uint64_t* c, const uint64_t* a, int64_t count, uint64_t factor, const Modulus& shared) {
  const Modulus modulus = shared;
  const Weight weight = modulus.weight(factor);
  for (int64_t i = 0; i < count; ++i) c[i] = modulus.mul(a[i], weight);
}

void reduce_unsigned(uint64_t* c, const uint64_t* a, int64_t count, const Modulus& modulus) {
  scale(c, a, count, 1, modulus);
}

// Read as unsigned, a negative word is 2^64 too large.
void reduce_signed(uint64_t* c, const uint64_t* a, int64_t count, const Modulus& shared) {
  const Modulus modulus = shared;
  const uint64_t wrap = modulus.reduce(uint128{1} << 64);
  for (int64_t i = 0; i < count; ++i)
    c[i] = sub_mod(modulus.mul(a[i], modulus.digit_weights[0]), -(a[i] >> 63) & wrap, modulus.n);
}

// A scheme of kernels/common/digits.h.
struct WordDigits {
  using Simd = generic::Simd;
  static constexpr int columns = 3, twin_columns = 0;

  static uint64_t weight(uint64_t x) { return x; }

  struct Sum {
    void clear() { sum = 0; }
    void add(uint64_t x, const uint64_t* w) { sum += uint128{x} * *w; }
    [[nodiscard]] uint64_t low() const { return static_cast<uint64_t>(sum) & digit_mask; }
    [[nodiscard]] uint64_t high() const { return static_cast<uint64_t>(sum >> wide_digit_bits); }

    uint128 sum;
  };

  static uint64_t mul_low(uint64_t x, const uint64_t* w) { return x * *w & digit_mask; }
  static uint64_t mul_high(uint64_t x, const uint64_t* w) {
    return libpoly::mul_high(x << (64 - wide_digit_bits), *w);
  }
};

}  // namespace

constinit const VectorKernels vector = [] {
  VectorKernels kernels = AdditiveKernels<Simd>::table();
  kernels.mul = mul;
  kernels.scale = scale;
  kernels.reduce_unsigned = reduce_unsigned;
  kernels.reduce_signed = reduce_signed;
  kernels.dot = dot;
  kernels.eliminate = eliminate;
  return kernels;
}();

constexpr Schoolbook one_word{
    32, 64, Threshold::term_short, Threshold::output_short, schoolbook<1>, matrices<1>};
constexpr Schoolbook two_words{
    64, 128, Threshold::term_long, Threshold::output_long, schoolbook<2>, matrices<2>};
constexpr Schoolbook three_words{
    64, 192, Threshold::term_full, Threshold::output_full, schoolbook<3>, matrices<3>};

constinit const Kernels table{KernelSet::generic,
                              &vector,
                              &WideSet<WordDigits, MontgomeryResidues<WordDigits>>::table,
                              &sums,
                              {&one_word, &two_words, &three_words},
                              {&ntt62, &ntt64}};

}  // namespace libpoly::generic
