// The choice of a method for a sparse product, by estimates in picoseconds. It does not depend on
// the threads, and so neither does the order in which a sum is added up.
//
// Two methods take the operands whole: a hash table (flat.cpp), and one dense product (dense.cpp).
// The others go by groups (groups.h), and are weighed for each number of inner variables. More of
// those make fewer pairs of groups, but more slots to keep in the cache and to scan.
#include "level2/multivariate/sparse/mul/mul.h"

#include <numeric>

#include "level2/multivariate/sparse/basic.h"
#include "level2/multivariate/sparse/mul/groups.h"
#include "level2/multivariate/sparse/mul/merging.h"

namespace libpoly::sparse {
namespace {

double cost_of(Threshold which) { return static_cast<double>(tuned(which)); }

struct Plan {
  double cost = INFINITY;
  poly_algorithm algorithm = POLY_ALG_AUTO;
  Degrees degrees{};
  bool in_vectors = false;
};

// How many groups f has, for each number of inner variables.
std::vector<double> group_counts(const SparseOperand& f) {
  std::vector<double> counts(f.nvars + 1);
  for (const int change : f.changes) ++counts[change];
  for (int v = f.nvars - 1; v >= 0; --v) counts[v] += counts[v + 1];
  return counts;
}

class Planner {
 public:
  Planner(const Problem& problem, poly_algorithm algorithm)
      : problem_(problem),
        algorithm_(algorithm),
        heights_(problem),
        scalars_(problem, heights_),
        lanes_(problem, heights_),
        share_(problem.share_kept()),
        products_(share_ * problem.pairs()),
        term_(scalars_.cost * cost_of(Threshold::sparse_term_cost)) {}

  Terms run(const Order& grading) {
    weigh_all();
    if (std::isinf(best_.cost))
      fail(POLY_ELIMIT, "this algorithm would need too much room for these operands");
    const double shared = best_.cost / (best_.algorithm == POLY_ALG_FLAT ? 2 : 4);
    const Team team = scalars_.calls_gmp ? z::gmp_team(shared) : Team(shared);
    const int inner = best_.degrees.inner;
    switch (best_.algorithm) {
      case POLY_ALG_FLAT: return flat_product(problem_, scalars_, team);
      case POLY_ALG_KRONECKER: return dense_product(problem_, heights_);
      case POLY_ALG_ARRAY:
        return product_by_groups(*(best_.in_vectors ? lane_addressing(problem_, inner, lanes_)
                                                    : array_addressing(problem_, inner, scalars_)),
                                 share_, team);
      default:
        return product_by_groups(*table_addressing(problem_, best_.degrees, scalars_,
                                                   best_.algorithm == POLY_ALG_COMPACTED, grading),
                                 share_, team);
    }
  }

 private:
  static constexpr double scalar_scan = 1.0 / 4;  // of a pass, to look at one slot

  // By default, a method is weighed only if at its `least` cost it would repay the weighing.
  [[nodiscard]] bool open_to(poly_algorithm algorithm, double least = 0) const {
    return algorithm_ == algorithm || (algorithm_ == POLY_ALG_AUTO && best_.cost > least);
  }

  void weigh(const Plan& plan) {
    if (plan.cost < best_.cost) best_ = plan;
  }

  // If the products would reach many monomials of their box, the total degree may allow far fewer.
  void weigh_all() {
    outer_volumes_.assign(problem_.nvars + 1, 1);
    for (int v = problem_.nvars - 1; v >= 0; --v)
      outer_volumes_[v] = outer_volumes_[v + 1] * extent(v);
    outputs_ = among(outer_volumes_[0]);
    weigh_without_groups();
    if (!open_to_arrays() && !open_to_tables()) return;
    if (outputs_ > 64 * terms_) {
      outputs_ = std::min(outputs_, simplex());
      best_ = {};
      weigh_without_groups();
    }
    a_groups_ = group_counts(problem_.a);
    b_groups_ = group_counts(problem_.b);
    if (open_to(POLY_ALG_ARRAY)) weigh_arrays();
    if (open_to_tables())
      for (const Degrees& degrees : inner_degrees(problem_)) weigh_tables(degrees);
  }

  [[nodiscard]] double setup_cost() const { return (100 + terms_ / 4) * pair_; }

  [[nodiscard]] bool open_to_arrays() const {
    const double each =
        lanes_.kernel != nullptr ? std::min(term_, lane_cost() / lanes_.count) : term_;
    return open_to(POLY_ALG_ARRAY, setup_cost() + products_ * each + output_cost() / 2);
  }

  [[nodiscard]] bool open_to_tables() const {
    const double least = 2 * setup_cost() + terms_ * pair_ + products_ * term_ + output_cost();
    return open_to(POLY_ALG_HOMOGENEOUS, least) || open_to(POLY_ALG_COMPACTED, least);
  }

  void weigh_without_groups() {
    if (open_to(POLY_ALG_FLAT)) weigh({flat_cost(), POLY_ALG_FLAT});
    const double passes = 7 * outer_volumes_[0] * cost_of(Threshold::word_pass_cost);
    if (open_to(POLY_ALG_KRONECKER, passes) && problem_.ring.exact())
      weigh({dense_cost(problem_, heights_), POLY_ALG_KRONECKER});
  }

  [[nodiscard]] double flat_cost() const {
    return products_ * (term_ + hash_ / 2) + 3 * output_cost() / 2 + terms_ * pair_;
  }

  // How many of so many places the products would reach, if they fell at random.
  [[nodiscard]] double among(double places) const {
    return places > 1e6 * products_ ? products_ : -places * std::expm1(-products_ / places);
  }

  [[nodiscard]] double lane_cost() const {
    return (lanes_.sums + 1) * cost_of(Threshold::sparse_lane_cost) / 2;
  }

  // To turn the sums of an array into terms. Wide ones take up to twice as long.
  [[nodiscard]] double output_cost() const {
    return outputs_ * hash_ * std::min(scalars_.cost, 2.0) * 2 / 3;
  }

  [[nodiscard]] double extent(int v) const {
    return static_cast<double>(problem_.ranges[v].span()) + 1;
  }

  // The monomials of no higher total degree than the product has.
  [[nodiscard]] double simplex() const {
    double degree = 0;
    for (const SparseOperand* f : {&problem_.a, &problem_.b}) {
      double most = 0;
      for (int64_t i = 0; i < f->size(); ++i)
        most = std::max(most, std::accumulate(f->offsets(i), f->offsets(i + 1), 0.0));
      degree += most;
    }
    double count = 1;
    for (int v = 1; v <= problem_.nvars; ++v) count *= 1 + degree / v;
    return count;
  }

  // How many times slower a product is, if its sums take this much room.
  [[nodiscard]] static double distance(double bytes) {
    const double doublings =
        std::log2(std::max(1.0, bytes / (2 * cost_of(Threshold::block_bytes))));
    return 1 + doublings * cost_of(Threshold::sparse_distance_percent) / 100;
  }

  // What a method by groups spends on top of its products: on each pair of groups, on each term of
  // a against a group of b, on scanning the slots for each group of the result, and on clearing
  // them.
  [[nodiscard]] double overhead(int inner, double slots, double bytes, double scan) const {
    const double near = std::sqrt(share_), pairs = near * a_groups_[inner] * b_groups_[inner],
                 pass = cost_of(Threshold::word_pass_cost);
    if (pairs > max_group_pairs ||
        (inner > 0 && slots * bytes > cost_of(Threshold::sparse_sums_bytes)))
      return INFINITY;
    const double rows = near * static_cast<double>(problem_.a.size()) * b_groups_[inner];
    return (pairs + 64) * pair_ + rows * cost_of(Threshold::sparse_row_cost) +
           slots * pass * (std::min(pairs, outer_volumes_[inner]) * scan + bytes / 4) +
           output_cost();
  }

  // How many vectors b's terms fill. A gap between two terms leaves lanes empty.
  [[nodiscard]] double vectors_of_b() const {
    const SparseOperand& b = problem_.b;
    double count = 0;
    for (int64_t i = 0; i < b.size(); ++i)
      count += static_cast<double>(
          i == 0 || b.changes[i] > 0
              ? lanes_.count
              : std::min<int64_t>(lanes_.count, *b.offsets(i) - *b.offsets(i - 1)));
    return count / lanes_.count;
  }

  void weigh_arrays() {
    const double vectors = lanes_.kernel != nullptr ? vectors_of_b() : 0,
                 bytes = static_cast<double>(scalars_.bytes), lane_bytes = 8 * lanes_.sums;
    const auto na = static_cast<double>(problem_.a.size());
    double slots = 1;
    for (int inner = 0; inner <= problem_.nvars;
         slots *= inner < problem_.nvars ? extent(inner) : 1, ++inner) {
      weigh(
          {products_ * term_ * distance(slots * bytes) + overhead(inner, slots, bytes, scalar_scan),
           POLY_ALG_ARRAY,
           {inner, 0, 0, 0}});
      if (vectors == 0 || inner == 0) continue;
      const double spreading = vectors * lanes_.count * lanes_.parts * pair_;
      weigh({na * vectors * lane_cost() * distance(slots * lane_bytes / lanes_.count) + spreading +
                 overhead(inner, slots, lane_bytes, lanes_.sums / 2.0),
             POLY_ALG_ARRAY,
             {inner, 0, 0, 0},
             true});
    }
  }

  // A table is made once for many products. Compacted blocks look up each term's number as well,
  // and full ones multiply by the zeros that fill them.
  void weigh_tables(const Degrees& degrees) {
    const double slots = degrees.slots(), bytes = static_cast<double>(scalars_.bytes);
    double rest = overhead(degrees.inner, slots, bytes, scalar_scan);
    if (std::isinf(rest) || degrees.table_entries() > cost_of(Threshold::sparse_table_entries))
      return;
    rest += degrees.table_entries() * degrees.inner * cost_of(Threshold::word_pass_cost) +
            terms_ * pair_;
    const double each = term_ * distance(slots * bytes + degrees.table_entries()),
                 room = b_groups_[degrees.inner] * Degrees{degrees.inner, 0, 0, degrees.b}.slots();
    if (open_to(POLY_ALG_COMPACTED))
      weigh({5 * products_ * each / 4 + rest, POLY_ALG_COMPACTED, degrees});
    if (open_to(POLY_ALG_HOMOGENEOUS))
      weigh({products_ * each * std::sqrt(room / static_cast<double>(problem_.b.size())) + rest,
             POLY_ALG_HOMOGENEOUS, degrees});
  }

  const Problem& problem_;
  poly_algorithm algorithm_;
  Heights heights_;
  Scalars scalars_;
  Lanes lanes_;
  double terms_ = static_cast<double>(problem_.a.size() + problem_.b.size());
  double outputs_ = 0;  // an estimate of the terms in the result
  double share_, products_, term_, pair_ = cost_of(Threshold::sparse_pair_cost),
                                   hash_ = cost_of(Threshold::sparse_hash_cost);
  // By the number of inner variables. An outer volume counts the monomials in the others.
  std::vector<double> a_groups_, b_groups_, outer_volumes_;
  Plan best_;
};

}  // namespace

Polynomial multiply(const Polynomial& a, const Polynomial& b, const Truncation& truncation,
                    poly_algorithm algorithm, const Order& grading) {
  if (algorithm == POLY_ALG_AUTO && truncation.keeps_all()) {
    if (a.size() == 1 || b.size() == 1) return b.size() == 1 ? times_term(a, b) : times_term(b, a);
    if (auto c = merged_product(a, b)) return std::move(*c);
  }
  const Problem problem(a, b, truncation);
  Polynomial c(a.ring, problem.ranges);
  if (problem.empty()) return c;
  c.terms = Planner(problem, algorithm).run(grading);
  c.denominator = a.denominator * b.denominator;
  return normalised(std::move(c));
}

}  // namespace libpoly::sparse
