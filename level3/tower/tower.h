// The quotient by a triangular set, as a ring: polynomials over the tower below it, modulo one that
// is monic. Immutable, so threads may share it, and towers may share their lower parts.
#pragma once

#include <atomic>
#include <vector>

#include "level2/generic/divide/division.h"
#include "level2/zp/ring.h"
#include "runtime/error.h"

namespace libpoly::ts {

using ring::Poly;

class Evaluation;
class Reduction;
class Tower;
using TowerPointer = std::shared_ptr<const Tower>;

// Shows that an element is no unit, by a proper monic factor of the polynomial at `level`.
struct ZeroDivisor : Error {
  ZeroDivisor(int its_level, Poly its_factor);

  int level;
  std::shared_ptr<const std::vector<uint64_t>> factor;
};

class Tower final : public ring::Ring {
 public:
  // How much to precompute.
  enum Use { brief, lasting };

  // The prime field, which is level 0.
  explicit Tower(uint64_t p);
  Tower(TowerPointer its_below, Poly monic, Use use);
  ~Tower() override;
  Tower(const Tower&) = delete;
  Tower& operator=(const Tower&) = delete;

  // Itself, or something faster if its elements are words.
  [[nodiscard]] const ring::Ring& as_ring() const {
    return width == 1 ? static_cast<const ring::Ring&>(field()) : *this;
  }
  [[nodiscard]] const zp::Ring& field() const { return field_->ring; }
  [[nodiscard]] const Modulus& modulus() const { return field_->modulus; }
  [[nodiscard]] Poly polynomial() const {
    return {const_cast<uint64_t*>(polynomial_.data()), degree + 1, below->width};
  }
  [[nodiscard]] std::vector<int64_t> degrees() const;

  // Its levels from 1 up.
  [[nodiscard]] std::vector<const Tower*> levels() const;

  // Null unless a product of two elements, before any reduction, takes little enough room.
  [[nodiscard]] const Reduction* reduction() const { return reduction_.get(); }

  // c may be a or b. An algorithm for univariate sets must apply to this one.
  void multiply_elements(uint64_t* c, const uint64_t* a, const uint64_t* b,
                         poly_algorithm algorithm = POLY_ALG_AUTO) const;

  // By POLY_ALG_EVALUATION or POLY_ALG_DEFORMATION; or null if that does not apply.
  [[nodiscard]] const Evaluation* evaluation(poly_algorithm algorithm) const;

  // Of an array with any dims from 1 up, which r does not overlap.
  void normal_form(uint64_t* r, const uint64_t* a, const int64_t* dims) const;

  void add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const override {
    field().add(c, a, b, count * width);
  }
  void sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const override {
    field().sub(c, a, b, count * width);
  }
  void neg(uint64_t* c, const uint64_t* a, int64_t count) const override {
    field().neg(c, a, count * width);
  }
  void mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const override;
  void scale(uint64_t* c, const uint64_t* a, int64_t count, const uint64_t* s) const override;
  void multiply(const Product& product, poly_algorithm algorithm) const override;
  [[nodiscard]] double product_cost(int64_t na, int64_t nb) const override;
  [[nodiscard]] std::unique_ptr<const ring::Transforms> transforms(
      int /*log_size*/, int64_t /*length*/, int64_t /*terms*/) const override {
    return nullptr;
  }

  // Throws ZeroDivisor if x is one, and only then.
  void invert(uint64_t* c, const uint64_t* x) const override;

  const TowerPointer below;
  const int level;
  const int64_t degree;
  const bool univariate;  // every polynomial is

 private:
  struct PrimeField {
    explicit PrimeField(uint64_t p) : modulus(p), ring(modulus, zp::Ring::prime) {}
    const Modulus modulus;
    const zp::Ring ring;
  };

  explicit Tower(std::shared_ptr<const PrimeField> field);

  [[nodiscard]] const Evaluation* best_evaluation() const;
  void multiply_over_below(uint64_t* c, const uint64_t* a, const uint64_t* b,
                           poly_algorithm algorithm) const;
  void take_remainder(Poly a) const;

  std::shared_ptr<const PrimeField> field_;
  std::vector<uint64_t> polynomial_, inverse_;
  std::optional<ring::Divider> divider_;
  std::unique_ptr<const Reduction> reduction_;
  double product_cost_ = 0;
  mutable std::array<std::atomic<const Evaluation*>, 2>
      evaluations_{};  // each made at its first use
};

// The two towers whose polynomials at one level are a factor and its cofactor. The product of their
// ideals lies in the tower's own.
std::array<TowerPointer, 2> split(const Tower& tower, const ZeroDivisor& found);

// Elements of a tower, in one of its parts.
std::vector<uint64_t> project(const Tower& part, const Tower& whole, Poly elements);

}  // namespace libpoly::ts
