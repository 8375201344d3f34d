// The inner loops of products: coefficients in the form that suits their sizes, and their sums.
#pragma once

#include <memory>

#include "level2/multivariate/sparse/mul/blocks.h"
#include "level2/multivariate/sparse/mul/heights.h"

namespace libpoly::sparse {

// A type of its own, which the compiler knows to alias nothing.
enum class Mark : uint8_t { clear, set };

// Adds a[i] b[j], for the positions of two spans, to the sum at bases[i] + slots[j]; or at the
// table's entry of that number. Both arrays start with their spans. With a table, slots that are
// null count up from 0.
struct Run {
  Span a, b;
  const uint32_t *bases, *slots, *table;
  Mark* marks;  // to be set for each sum that is touched; or null
};

// One worker's.
class Sums {
 public:
  virtual ~Sums() = default;

  // New ones are 0.
  virtual void grow(int64_t count) = 0;
  virtual void add(const Run& run) = 0;

  // Lists slots of the span, among them all whose sums are not 0, and returns how many.
  virtual int64_t list(uint32_t* slots, Span span) const = 0;

  // Clears these sums. Those that were not 0 become the coefficients of the terms from `to` on,
  // and their slots come first. Returns how many.
  virtual int64_t take(uint32_t* slots, int64_t count, uint64_t* to, Terms& terms) = 0;
};

// Sums::take, where write(to, slot) says whether a sum is not 0. Each first goes to its own place,
// so that none waits for the last to be reduced; gaps are rare, and are closed afterwards.
template <class Write>
POLY_INLINE int64_t take_each(uint32_t* slots, int64_t count, uint64_t* to, int64_t stride,
                              Write write) {
  constexpr uint32_t gap = UINT32_MAX;
  uint32_t gaps = 0;
  for (int64_t i = 0; i < count; ++i) {
    const uint32_t slot = slots[i], mark = write(to + i * stride, slot) ? 0 : gap;
    slots[i] = slot | mark;
    gaps |= mark;
  }
  if (gaps == 0) return count;
  int64_t found = 0;
  for (int64_t i = 0; i < count; ++i) {
    const uint32_t slot = slots[found] = slots[i];
    std::memmove(to + found * stride, to + i * stride, 16);  // the widest coefficient
    found += slot != gap ? 1 : 0;
  }
  return found;
}

class Operands {
 public:
  virtual ~Operands() = default;
  [[nodiscard]] virtual std::unique_ptr<Sums> new_sums() const = 0;
};

using Order = std::vector<int64_t>;

// One sum at a time.
struct Scalars {
  Scalars(const Problem& problem, const Heights& heights);

  int64_t bytes;  // of a sum
  double cost;    // of a product, against that of doubles
  bool calls_gmp = false;
  std::unique_ptr<Operands> (*operands)(const Problem&, const Order& a, const Order& b);
};

// On vectors of doubles. A position of b, a base and a slot of a Run then count whole vectors.
struct Lanes {
  Lanes(const Problem& problem, const Heights& heights);

  [[nodiscard]] std::unique_ptr<Operands> operands(const Problem& problem, const Order& a,
                                                   const Order& b) const;

  SumKernels::Run kernel = nullptr;  // if the coefficients allow one
  int count = kernels().sums->lanes, parts = 1, sums = 1, digit_bits = 0;
  double rounder = 0;
};

}  // namespace libpoly::sparse
