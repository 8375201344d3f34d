// Products through two variables, after Moreno Maza and Xie, "Balanced dense polynomial
// multiplication on multi-cores". The variables of the outer group are contracted before the
// transform along it; those of the inner group only after, in each product of slabs.
#include <cmath>
#include <numeric>

#include "level2/zp/mul_nd/slabs.h"
#include "runtime/assert.h"
#include "runtime/bits.h"

namespace libpoly::zp {
namespace {

// Which variables are inner. An extended one has its low part there, and its high part last of all.
class Grouping {
 public:
  // The first variables, up to the most even split.
  static Grouping contracted(const Shape& shape) {
    Grouping best(shape);
    best.inner_ = 1;
    for (Grouping next = best; next.inner_ < two_to(shape.variables() - 1);) {
      if (next.imbalance() < best.imbalance()) best.inner_ = next.inner_;
      next.inner_ = 2 * next.inner_ + 1;
    }
    return best;
  }

  // Largest first, each variable joins the lighter group. What imbalance is left is then under the
  // extent of the last to join the heavier, so extending that one removes it.
  static Grouping balanced(const Shape& shape) {
    if (const Grouping kept = contracted(shape); kept.imbalance() <= tolerance) return kept;
    std::array<int, 64> order{};
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.begin() + shape.variables(),
              [&](int i, int j) { return shape.c[i] > shape.c[j]; });
    Grouping result(shape);
    int64_t sizes[2] = {1, 1};
    int last[2] = {};
    for (int k = 0; k < shape.variables(); ++k) {
      const int group = sizes[1] < sizes[0] ? 1 : 0;
      sizes[group] *= shape.c[last[group] = order[k]];
      if (group == 0) result.inner_ |= two_to(order[k]);
    }
    if (result.imbalance() > tolerance) result.extend(last[sizes[1] > sizes[0] ? 1 : 0]);
    return result;
  }

  [[nodiscard]] Slabs slabs() const {
    const Shape outer = group(false), inner = group(true);
    return {inner, packed_length(outer.a, outer.c, 0, outer.variables()),
            packed_length(outer.b, outer.c, 0, outer.variables()),
            most_terms(inner) * most_terms(outer)};
  }

  // How one of the three polynomials lies in its slabs.
  [[nodiscard]] Placement placement(Dims Shape::*which) const {
    const Shape inner = group(true), outer = group(false);
    Placement grouped, result;
    const int64_t slab = grouped.add_dense(inner.*which, 1);
    grouped.add_packed(outer.*which, outer.c, slab);
    for (int i = 0, next_inner = 0, next_outer = inner.variables(); i < shape_.variables(); ++i) {
      if (i == extended_)
        result.extension = {i, block_, grouped.strides.last(), (inner.*which)[next_inner],
                            (outer.*which).last()};
      result.strides.push(grouped.strides[is_inner(i) ? next_inner++ : next_outer++]);
    }
    return result;
  }

  [[nodiscard]] bool keeps_order() const { return extended_ < 0 && (inner_ & (inner_ + 1)) == 0; }

 private:
  static constexpr double tolerance = 8;

  explicit Grouping(const Shape& shape) : shape_(shape) {}

  [[nodiscard]] bool is_inner(int variable) const { return (inner_ >> variable & 1) != 0; }

  [[nodiscard]] Shape group(bool inner) const {
    Shape result;
    for (int i = 0; i < shape_.variables(); ++i) {
      const int64_t most = i == extended_ ? block_ : INT64_MAX;
      if (is_inner(i) == inner)
        result.push(std::min(shape_.a[i], most), std::min(shape_.b[i], most));
    }
    if (!inner && extended_ >= 0)
      result.push(ceil_div(shape_.a[extended_], block_), ceil_div(shape_.b[extended_], block_));
    return result;
  }

  [[nodiscard]] double imbalance() const {
    const double ratio =
        static_cast<double>(size_of(group(true).c)) / static_cast<double>(size_of(group(false).c));
    return std::max(ratio, 1 / ratio);
  }

  // The inner side is left up to a few times the longer, since its products need fewer roots.
  void extend(int variable) {
    inner_ &= ~two_to(variable);
    const double side = std::sqrt(2 * static_cast<double>(size_of(shape_.c)));
    const auto wanted = static_cast<int64_t>(side) / size_of(group(true).c);
    block_ = two_to(floor_log2(std::max<int64_t>(wanted, 2)));
    inner_ |= two_to(variable);
    extended_ = variable;
  }

  const Shape& shape_;
  int64_t inner_ = 0;  // a bit for each variable
  int extended_ = -1;
  int64_t block_ = 0;
};

void multiply_grouped(const DenseProduct& product, const Modulus& modulus, const Grouping& groups) {
  const Shape& shape = product.shape;
  POLY_ASSERT(shape.variables() > 0);
  const Slabs slabs = groups.slabs();
  const bool moves = !groups.keeps_order();
  const int64_t a_size = slabs.na * size_of(slabs.inner.a),
                b_size = slabs.nb * size_of(slabs.inner.b);
  const Image a(product.a, shape.a, groups.placement(&Shape::a), a_size,
                moves || a_size > size_of(shape.a));
  const Image b(product.b, shape.b, groups.placement(&Shape::b), b_size,
                !product.square() && (moves || b_size > size_of(shape.b)));
  const ScratchWords c(moves ? (slabs.na + slabs.nb - 1) * size_of(slabs.inner.c) : 0);
  multiply_slabs(moves ? c.data() : product.c, a.data(), product.square() ? a.data() : b.data(),
                 slabs, modulus, kronecker_multiply);
  if (moves) collect(product.c, shape.c, c.data(), groups.placement(&Shape::c), modulus);
}

double grouped_cost(const Grouping& groups, uint64_t n) {
  const Slabs slabs = groups.slabs();
  const int64_t moved =
      groups.keeps_order() ? 0 : 3 * (slabs.na + slabs.nb) * size_of(slabs.inner.c);
  return slabs_cost(slabs, n) +
         static_cast<double>(moved) * static_cast<double>(tuned(Threshold::word_pass_cost));
}

}  // namespace

void contracted_multiply(const DenseProduct& product, const Modulus& modulus) {
  multiply_grouped(product, modulus, Grouping::contracted(product.shape));
}

void balanced_multiply(const DenseProduct& product, const Modulus& modulus) {
  multiply_grouped(product, modulus, Grouping::balanced(product.shape));
}

double contracted_cost(const Shape& shape, uint64_t n) {
  return grouped_cost(Grouping::contracted(shape), n);
}

double balanced_cost(const Shape& shape, uint64_t n) {
  return grouped_cost(Grouping::balanced(shape), n);
}

}  // namespace libpoly::zp
