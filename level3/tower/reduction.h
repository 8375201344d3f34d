// Products in a tower by Kronecker's substitution, and the way back from their expanded form, which
// has 2d - 1 coefficients in each variable. After Li, Moreno Maza and Schost, "Fast arithmetic for
// triangular sets: from theory to practice"; but a coefficient is only reduced when a quotient or
// the result needs it.
#pragma once

#include "level3/tower/tower.h"

namespace libpoly::ts {

class Reduction {
 public:
  // For level 0.
  explicit Reduction(const Tower& ground);

  // `inverse` is that of the divider, which has the quotient's length. Both must outlive this.
  Reduction(const Tower& tower, const ring::Divider& divider, Poly inverse, Tower::Use use);

  // A window of a product of polynomials over the tower, which may overlap them. Levels divide by
  // POLY_ALG_SCHOOLBOOK, by POLY_ALG_NEWTON, or each by its fastest way.
  void multiply(const Product& product, poly_algorithm algorithm = POLY_ALG_AUTO) const;

  [[nodiscard]] double product_cost() const;

  const int64_t expanded;

 private:
  // A packed polynomial that is transformed once, for products by up to `other` packed words.
  struct Multiplier {
    Multiplier(const Reduction& lower, Poly a, int64_t other);
    void multiply(uint64_t* c, int64_t first, int64_t count, Poly other) const;

    std::vector<uint64_t> words;
    ring::TransformCache cache;
    ring::Multiplicand factor;
  };

  [[nodiscard]] int64_t packed_length(int64_t count) const {
    return count * expanded - expanded / 2;
  }
  // Of an element's word, when it is packed.
  [[nodiscard]] int64_t place_of(int64_t word) const { return offsets_[word / run_] + word % run_; }
  Poly pack(uint64_t* to, const uint64_t* elements,
            int64_t count) const;  // NOLINT(modernize-use-nodiscard)

  // From `count` expanded elements, which it destroys.
  void reduce(uint64_t* out, uint64_t* in, int64_t count, poly_algorithm algorithm) const;
  void by_matrix(uint64_t* out, const uint64_t* in, int64_t count) const;
  void in_stages(uint64_t* out, uint64_t* in, int64_t count) const;
  void by_division(uint64_t* out, uint64_t* in, poly_algorithm algorithm) const;
  void divide_plainly(uint64_t* in, poly_algorithm algorithm) const;
  void divide_fast(uint64_t* in, poly_algorithm algorithm) const;
  [[nodiscard]] double matrix_cost(int64_t rows) const;
  [[nodiscard]] double at_once_cost(int64_t most_entries) const;
  [[nodiscard]] double quadratic_division_cost() const;
  [[nodiscard]] double staged_cost(int64_t most_entries) const;
  void weigh_matrices(int64_t most_entries);
  void make_matrix(int64_t inputs, int64_t kept);

  const Tower& tower_;
  const Reduction* lower_ = nullptr;
  const ring::Divider* divider_ = nullptr;
  int64_t run_ = 1;               // the degree of the first variable that has one over 1
  std::vector<int64_t> offsets_;  // of each run of an element, when it is packed
  std::optional<Multiplier> by_one_, by_quotient_, by_inverse_;

  // Reducing is linear. The low levels have the normal form of each monomial past those that are
  // kept: as rows, and also turned to columns if they do not fill vectors. The inputs are the words
  // of an expanded element, or of one whose coefficients are reduced.
  struct Matrix {
    std::vector<uint64_t> entries, turned;
    int64_t inputs = 0, kept = 0;
  };
  Matrix matrix_;
  double cost_ = 0;
};

}  // namespace libpoly::ts
