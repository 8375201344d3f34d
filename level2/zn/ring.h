// The integers modulo a number of many limbs, as a ring.
#pragma once

#include "level2/generic/ring.h"
#include "level2/zn/residues.h"

namespace libpoly::zn {

class Ring : public ring::Ring {
 public:
  // The modulus must outlive it.
  explicit Ring(const LongModulus& modulus);

  void add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const override {
    modulus_.add(c, a, b, count);
  }
  void sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const override {
    modulus_.sub(c, a, b, count);
  }
  void neg(uint64_t* c, const uint64_t* a, int64_t count) const override {
    modulus_.neg(c, a, count);
  }
  void mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const override {
    modulus_.mul(c, a, b, count);
  }
  void scale(uint64_t* c, const uint64_t* a, int64_t count, const uint64_t* s) const override {
    modulus_.scale(c, a, count, s);
  }
  void invert(uint64_t* c, const uint64_t* x) const override;
  void multiply(const Product& product, poly_algorithm algorithm) const override;
  [[nodiscard]] double product_cost(int64_t na, int64_t nb) const override;
  void dot(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const override {
    modulus_.dot(c, a, b, count);
  }
  void multiply_matrices(const MatrixProduct& product) const override;
  [[nodiscard]] std::unique_ptr<const ring::Transforms> transforms(int log_size, int64_t length,
                                                                   int64_t terms) const override;
  [[nodiscard]] std::unique_ptr<const ring::Transforms> negacyclic_transforms(
      int log_size) const override;
  bool divide_short(ring::Poly q, ring::Poly a, ring::Poly b, const uint64_t* inverse,
                    bool want_remainder) const override;
  [[nodiscard]] int64_t start_inverse(ring::Poly g, ring::Poly f) const override;
  bool gcd_short(ring::Poly* g, ring::Poly* s, ring::Poly* t, uint64_t* resultant, ring::Poly a,
                 ring::Poly b) const override;
  void eliminate(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift,
                 const uint64_t* w) const override;

 private:
  const LongModulus& modulus_;
};

}  // namespace libpoly::zn
