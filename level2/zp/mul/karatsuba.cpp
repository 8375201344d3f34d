// Karatsuba's product modulo a word.
#include "level2/generic/mul/karatsuba.h"

#include <limits>

#include "level2/zp/mul/mul.h"
#include "runtime/assert.h"
#include "runtime/scratch.h"

namespace libpoly::zp {
namespace {

struct Ring {
  using Pointer = uint64_t*;
  using ConstPointer = const uint64_t*;

  void add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const {
    kernels().vector->add(c, a, b, count, modulus);
  }
  void sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const {
    kernels().vector->sub(c, a, b, count, modulus);
  }
  static void copy(uint64_t* c, const uint64_t* a, int64_t count) { std::copy_n(a, count, c); }
  void multiply(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb) const {
    schoolbook_multiply({c, 0, na + nb - 1, a, na, b, nb}, modulus);
  }

  const Modulus& modulus;
};

}  // namespace

// Splits at least once, so that forcing it is not the schoolbook product by another name.
void karatsuba_multiply(const Product& product, const Modulus& modulus) {
  const auto& [c, first, count, a, na, b, nb] = product;
  POLY_ASSERT(na >= nb);
  const int64_t total = na + nb - 1, room = Karatsuba<Ring>::scratch_length(na, nb);
  const bool whole = count == total;
  const ScratchWords scratch(room + (whole ? 0 : total));
  uint64_t* const full = whole ? c : scratch.data() + room;
  const Ring ring{modulus};
  const int64_t cutoff = std::max<int64_t>(2, std::min(nb, tuned(Threshold::karatsuba_length)));
  Karatsuba(ring, cutoff).multiply(full, a, na, b, nb, scratch.data());
  if (!whole) std::copy_n(full + first, count, c);
}

// Each level of splits has three times as many products, of half the length.
double karatsuba_cost(const Product& product, uint64_t n) {
  const int64_t cutoff = tuned(Threshold::karatsuba_length);
  if (product.nb < cutoff) return std::numeric_limits<double>::infinity();
  double products = static_cast<double>(product.na) / static_cast<double>(product.nb),
         cost = 3 * products * static_cast<double>(tuned(Threshold::call_cost));
  int64_t length = product.nb;
  for (; length >= cutoff; length = (length + 1) / 2) {
    cost += products * static_cast<double>(length * tuned(Threshold::karatsuba_cost));
    products *= 3;
  }
  return cost + products * schoolbook_cost(
                               {nullptr, 0, 2 * length - 1, nullptr, length, nullptr, length}, n);
}

}  // namespace libpoly::zp
