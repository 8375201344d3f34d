// The sparse product, group by group of the result.
//
// Problem. A product of two terms must find the sum for its monomial. A hash table does that for
// any operands, but an array does it with one addition, if the array can be kept small.
//
// Method. The first few variables are inner, and the rest outer. A group has the terms of a
// polynomial that agree in the outer variables (blocks.h). A group of the result is a sum of
// products of a group of a and one of b. It is added up in an array, with a slot for each monomial
// in the inner variables, which is then read out in order and cleared. Groups of the result are
// independent, so threads share them. An addressing says which slot a product of terms goes to:
// array_addressing.cpp numbers a box of monomials, and table_addressing.cpp a simplex.
//
// Cost. One multiplication and addition for each pair of terms that is kept; a constant for each
// pair of groups; and for each group of the result, at most one scan of the slots.
#pragma once

#include "level2/multivariate/sparse/mul/sums.h"

namespace libpoly::sparse {

constexpr double max_group_pairs = 1 << 27;

// A way to give those monomials slots, in the order of their keys.
class Addressing {
 public:
  Addressing(const Problem& its_problem, int its_inner, const Order& a_labels = {},
             const Order& b_labels = {})
      : problem(its_problem),
        inner(its_inner),
        a(problem, problem.a, inner, a_labels),
        b(problem, problem.b, inner, b_labels) {}
  virtual ~Addressing() = default;

  virtual void add(Sums& sums, Mark* marks, int64_t a_group, int64_t b_group) const = 0;

  // Past the last slot that those two reach.
  [[nodiscard]] virtual int64_t reach(int64_t /*a_group*/, int64_t /*b_group*/) const {
    return slot_count;
  }

  // Adds their exponents to keys that are problem.stride apart. The slots ascend.
  virtual void raise_keys(uint64_t* key, std::span<const uint32_t> slots) const = 0;

  const Problem& problem;
  const int inner;
  Blocks a, b;
  int64_t slot_count = 0;
  bool can_mark = true;
  std::unique_ptr<Operands> operands;

 protected:
  // Cuts b's span into strips, each of which stays in the first cache for all of a's.
  static void add_in_strips(Sums& sums, const Run& run, int64_t strip);
};

// `share` is about how many of the pairs of terms are kept.
Terms product_by_groups(const Addressing& addressing, double share, const Team& team);

// By Kronecker's substitution in the inner variables: one term at a time, and on vectors.
std::unique_ptr<Addressing> array_addressing(const Problem& problem, int inner,
                                             const Scalars& scalars);
std::unique_ptr<Addressing> lane_addressing(const Problem& problem, int inner, const Lanes& lanes);

// The degrees in the inner variables: of the factors, and of what is kept of the product.
struct Degrees {
  bool operator==(const Degrees&) const = default;

  [[nodiscard]] double slots() const;
  [[nodiscard]] double table_entries() const;

  int inner;
  int64_t a, b, product;
};

// For each number of inner variables, from 0.
std::vector<Degrees> inner_degrees(const Problem& problem);

// By homogeneous blocks in the inner variables, and a table with a slot for each pair of monomials.
std::unique_ptr<Addressing> table_addressing(const Problem& problem, const Degrees& degrees,
                                             const Scalars& scalars, bool compacted,
                                             const std::vector<int64_t>& grading);

}  // namespace libpoly::sparse
