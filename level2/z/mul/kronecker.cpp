// Kronecker's substitution: the polynomials' values at a power of two, and one product of those.
#include "level2/z/mul/mul.h"
#include "level2/z/mul/toom.h"
#include "level2/z/packing.h"
#include "runtime/scratch.h"

namespace libpoly::z {

void kronecker_multiply(const Writer& c, const Product& product, int ways) {
  const int64_t slot_bits = product.bits() + 1;
  const double bits =
      static_cast<double>(product.window.total() + 1) * static_cast<double>(slot_bits);
  require_gmp_room((ways == 1 ? 7 : 12) * bits, bits);
  const Integer x = packed(product.a, slot_bits),
                y = product.square ? Integer() : packed(product.b, slot_bits);
  const Integer value = toom_product(x, product.square ? x : y, ways);
  require_room(product.window.count, slot_bits);
  gmp_team(bits * 10).split(product.window.count, 1, [&](int64_t begin, int64_t end) {
    const ScratchWords slot(slot_bits / 64 + 1);
    for (int64_t i = begin; i < end; ++i)
      c.put(i, unpacked(slot.data(), value, slot_bits, product.window.first + i));
  });
}

double kronecker_cost(const Product& product, int ways) {
  const auto slot = static_cast<double>(product.bits() + 1) / 64;
  const auto na = static_cast<double>(product.window.na),
             nb = static_cast<double>(product.window.nb);
  return toom_cost(na * slot, nb * slot, ways) + (na + nb) * gmp_product_cost(slot, 8);
}

bool kronecker_has_threads(const Product& product) {
  const double limbs =
      static_cast<double>(product.window.nb) * static_cast<double>(product.bits()) / 64;
  return integer_product_cost(limbs, limbs) < gmp_product_cost(limbs, limbs);
}

}  // namespace libpoly::z
