// Karatsuba's product over the integers, down to single coefficients.
#include "level2/generic/mul/karatsuba.h"

#include "level2/z/mul/mul.h"

namespace libpoly::z {
namespace {

struct Ring {
  using Pointer = Mpz*;
  using ConstPointer = const Mpz*;

  static void add(Mpz* c, const Mpz* a, const Mpz* b, int64_t count) {
    for (int64_t i = 0; i < count; ++i) mpz_add(c + i, a + i, b + i);
  }
  static void sub(Mpz* c, const Mpz* a, const Mpz* b, int64_t count) {
    for (int64_t i = 0; i < count; ++i) mpz_sub(c + i, a + i, b + i);
  }
  static void copy(Mpz* c, const Mpz* a, int64_t count) {
    for (int64_t i = 0; i < count; ++i) mpz_set(c + i, a + i);
  }
  static void multiply(Mpz* c, const Mpz* a, int64_t na, const Mpz* b, int64_t /*one*/) {
    multiply_each(c, View(a, na), *b);
  }
};

// The products of coefficients for two operands of length n, and of length n + 1.
std::pair<double, double> products_for(int64_t n) {
  if (n == 1) return {1, 3};
  const auto [low, high] = products_for(n / 2);
  return n % 2 == 0 ? std::pair(3 * low, low + 2 * high) : std::pair(low + 2 * high, 3 * high);
}

// The same for na >= nb, which are cut as Karatsuba::multiply does.
double products_for(int64_t na, int64_t nb) {
  if (nb == 0) return 0;
  const int64_t half = (na + 1) / 2, slices = na / nb;
  if (na == nb || nb <= half)
    return static_cast<double>(slices) * products_for(nb).first + products_for(nb, na % nb);
  return 2 * products_for(half).first + products_for(na - half, nb - half);
}

}  // namespace

void karatsuba_multiply(const Writer& c, const Product& product) {
  const auto [first, count, na, nb] = product.window;
  const int64_t total = product.window.total(), room = Karatsuba<Ring>::scratch_length(na, nb);
  require_room(total + room, product.bits() + 64);
  const bool direct = c.integers() != nullptr && count == total;
  Integers scratch(room + (direct ? 0 : total));
  Mpz* const full = direct ? c.integers() : &scratch[room];
  Karatsuba(Ring{}, 2).multiply(full, product.a.data(), na, product.b.data(), nb, scratch.data());
  for (int64_t i = 0; !direct && i < count; ++i) c.put(i, full[first + i]);
}

double karatsuba_cost(const Sizes& sizes) {
  const double products = products_for(sizes.window.na, sizes.window.nb),
               sums = 4 * (products - static_cast<double>(sizes.window.na)),
               limbs = static_cast<double>(limbs_for(sizes.a_bits + sizes.b_bits));
  return products * term_cost(sizes) + sums * gmp_product_cost(limbs, 0);
}

}  // namespace libpoly::z
