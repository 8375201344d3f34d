// The integers modulo a word, as a ring.
#pragma once

#include "level2/generic/ring.h"

namespace libpoly::zp {

class Ring final : public ring::Ring {
 public:
  enum Primality { unknown, prime };

  // The modulus must outlive it.
  explicit Ring(const Modulus& modulus, Primality primality = unknown);

  [[nodiscard]] const Modulus& modulus() const { return modulus_; }

  void add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const override;
  void sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const override;
  void neg(uint64_t* c, const uint64_t* a, int64_t count) const override;
  void mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const override;
  void scale(uint64_t* c, const uint64_t* a, int64_t count, const uint64_t* s) const override;
  void invert(uint64_t* c, const uint64_t* x) const override;
  void multiply(const Product& product, poly_algorithm algorithm) const override;
  void multiply_matrices(const MatrixProduct& product) const override;
  [[nodiscard]] std::unique_ptr<const ring::Transforms> transforms(int log_size, int64_t length,
                                                                   int64_t terms) const override;
  [[nodiscard]] std::unique_ptr<const ring::Transforms> negacyclic_transforms(
      int log_size) const override;
  [[nodiscard]] double product_cost(int64_t na, int64_t nb) const override;
  void dot(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const override;
  [[nodiscard]] bool is_field() const override;
  bool divide_short(ring::Poly q, ring::Poly a, ring::Poly b, const uint64_t* inverse,
                    bool want_remainder) const override;
  bool gcd_short(ring::Poly* g, ring::Poly* s, ring::Poly* t, uint64_t* resultant, ring::Poly a,
                 ring::Poly b) const override;
  void eliminate(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift,
                 const uint64_t* w) const override;
  bool scaled_step(uint64_t* w, const uint64_t* a, const uint64_t* b) const override;
  [[nodiscard]] int64_t start_inverse(ring::Poly g, ring::Poly f) const override;

 private:
  const Modulus& modulus_;
  const VectorKernels& vector_;
  bool known_prime_;
};

}  // namespace libpoly::zp
