// Radix-2 transforms modulo a long prime, on the tree of codegen/codelets.py.
#include "level2/z/mul/mul.h"
#include "level2/zn/mul.h"
#include "runtime/scratch.h"

namespace libpoly::zn {
namespace {

// A quadratic non-residue has the full power of two in its order.
z::Integer root_of_unity(const z::Mpz& p, int log_order) {
  z::Integer root(2), exponent;
  while (mpz_jacobi(&root, &p) != -1) mpz_add_ui(&root, &root, 1);
  mpz_tdiv_q_2exp(&exponent, &p, log_order);
  mpz_powm(&root, &root, &exponent, &p);
  return root;
}

class Transform {
 public:
  Transform(const LongModulus& modulus, int log_size)
      : modulus_(modulus),
        limbs_(modulus.limbs),
        half_(two_to(log_size - 1)),
        roots_(2 * half_ * limbs_) {
    const z::Mpz p = modulus.view();
    z::Integer root = root_of_unity(p, log_size);
    fill_roots(roots_.data(), root);
    mpz_invert(&root, &root, &p);
    fill_roots(roots_.data() + half_ * limbs_, root);
  }

  // a = a b size, modulo the polynomial of a node. b is destroyed, and may be a.
  void multiply(uint64_t* a, uint64_t* b, int64_t size, int64_t node) const {
    if (size == 1) return modulus_.mul(a, a, b, 1);
    const int64_t half = size / 2;
    butterflies(a, half, node, forward_way);
    if (b != a) butterflies(b, half, node, forward_way);
    const auto limbs = static_cast<double>(limbs_);
    z::gmp_team(static_cast<double>(size) * z::gmp_product_cost(limbs, limbs))
        .run(2, [&](int64_t i, int /*worker*/) {
          multiply(a + i * half * limbs_, b + i * half * limbs_, half, 2 * node + i);
        });
    butterflies(a, half, node, inverse_way);
  }

 private:
  // Root j is the product of root^(half / 2^(b + 1)) over the set bits b of j.
  void fill_roots(uint64_t* table, const z::Integer& root) const {
    const z::Mpz p = modulus_.view();
    modulus_.reduce(table, z::Integer(1));
    z::Integer power;
    for (int64_t count = 1; count < half_; count *= 2) {
      uint64_t* const run = table + count * limbs_;
      mpz_powm_ui(&power, &root, half_ / (2 * count), &p);
      modulus_.reduce(run, power);
      modulus_.scale(run + limbs_, table + limbs_, count - 1, run);
    }
  }

  void butterflies(uint64_t* u, int64_t half, int64_t node, Way way) const {
    uint64_t* const v = u + half * limbs_;
    const uint64_t* const root = roots_.data() + (way * half_ + node) * limbs_;
    if (way == forward_way && node > 0) modulus_.scale(v, v, half, root);
    modulus_.add(u, u, v, half);
    modulus_.add(v, v, v, half);
    modulus_.sub(v, u, v, half);
    if (way == inverse_way && node > 0) modulus_.scale(v, v, half, root);
  }

  const LongModulus& modulus_;
  int64_t limbs_, half_;
  ScratchWords roots_;
};

}  // namespace

bool has_fft_root(const LongModulus& modulus, int log_size) {
  const z::Mpz p = modulus.view();
  return mpz_odd_p(&p) && static_cast<int64_t>(mpz_scan1(&p, 1)) >= log_size &&
         mpz_probab_prime_p(&p, 24) != 0;
}

void direct_multiply(const Product& product, const LongModulus& modulus) {
  const auto& [c, first, count, a, na, b, nb] = product;
  const int log_size = std::max(1, ceil_log2(Window{first, count, na, nb}.period()));
  const int64_t size = two_to(log_size), limbs = modulus.limbs;
  const ScratchWords memory((2 * size + 1) * limbs);
  uint64_t *const x = memory.data(), *const y = a == b && na == nb ? x : x + size * limbs;
  std::fill(std::copy_n(a, na * limbs, x), x + size * limbs, 0);
  std::fill(std::copy_n(b, nb * limbs, y), y + size * limbs, 0);
  Transform(modulus, log_size).multiply(x, y, size, 0);

  const z::Mpz p = modulus.view();
  z::Integer scale(size);
  mpz_invert(&scale, &scale, &p);
  modulus.reduce(x + 2 * size * limbs, scale);
  modulus.scale(c, x + first * limbs, count, x + 2 * size * limbs);
}

}  // namespace libpoly::zn
