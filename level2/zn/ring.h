// The integers modulo a number of many limbs, as a ring.
#pragma once

#include "level2/generic/ring.h"
#include "level2/zn/residues.h"

namespace libpoly::zn {

class Ring final : public ring::Ring {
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
    modulus_.mul(c, a, s, count, 0);
  }
  void invert(uint64_t* c, const uint64_t* x) const override;
  void multiply(const Product& product, poly_algorithm algorithm) const override;
  void multiply_matrices(const MatrixProduct& product) const override;
  [[nodiscard]] std::unique_ptr<const ring::Transforms> transforms(int log_size, int64_t length,
                                                                   int64_t terms) const override;
  [[nodiscard]] std::unique_ptr<const ring::Transforms> negacyclic_transforms(
      int log_size) const override;

 private:
  const LongModulus& modulus_;
};

}  // namespace libpoly::zn
