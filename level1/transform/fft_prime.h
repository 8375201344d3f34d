// A prime made ready for one table of transform kernels.
//
// Root j is the product, over the set bits b of j, of the root of unity of order 2^(b + 2). So
// roots 2j and 2j + 1 square to plus and minus root j, and one table serves all lengths. Only its
// start is stored: any later run of roots is a stored run times one constant.
#pragma once

#include <array>
#include <memory>

#include "kernels/ntt.h"
#include "runtime/scratch.h"

namespace libpoly {

enum Way { forward_way, inverse_way };

// Immutable, so threads may share it.
class FftPrime {
 public:
  // For an odd prime that the kernels take, and transforms that use the roots under `roots`.
  static std::shared_ptr<const FftPrime> find(const NttKernels& ntt, uint64_t p, int64_t roots);

  FftPrime(const NttKernels& its_ntt, uint64_t p, int64_t roots);

  [[nodiscard]] bool serves(int64_t roots) const;

  // `count` roots from `first` on, or their inverses: in the table, or else written to `spare`.
  [[nodiscard]] Roots roots(Way way, int64_t first, int64_t count, Roots spare) const {
    if (first + count <= table_size_) return advance(tables_[way], first);
    make_roots(way, first, count, spare);
    return spare;
  }

  [[nodiscard]] Roots advance(Roots from, int64_t count) const {
    return {from.values + count * ntt.element_bytes, from.companions + count * ntt.element_bytes};
  }

  // What kernels take for a constant, from its Montgomery form.
  [[nodiscard]] uint64_t scaled(uint64_t form) const { return arithmetic.mul(form, radix_); }

  // x / 2^levels, for a power of two that divides p - 1.
  [[nodiscard]] uint64_t halved(uint64_t x, int levels) const {
    return arithmetic.mul(arithmetic.form(x), constants.p - ((constants.p - 1) >> levels));
  }

  // The Montgomery form of 2^radix_bits, which NttKernels::multiply divides by.
  [[nodiscard]] uint64_t radix_form() const { return arithmetic.form(radix_); }

  const NttKernels& ntt;
  const Montgomery arithmetic;
  PrimeConstants constants{};

 private:
  void fill_table(Way way, uint64_t root);
  void make_roots(Way way, int64_t first, int64_t count, Roots out) const;

  uint64_t radix_;
  int64_t table_size_;
  Block storage_;
  std::array<Roots, 2> tables_{};
  std::array<std::array<uint64_t, 64>, 2> generators_{};  // the forms of the roots 2^b
};

}  // namespace libpoly
