// Slots by a table, for polynomials that are bounded in total degree (groups.h has the terms).
//
// Method. Only the monomials in the inner variables up to the product's degree have slots: for k
// variables and degree d, this simplex has C(d + k, k) of them, where a box has (d + 1)^k. Their
// slots do not add, so a table gives the slot for each pair of a monomial of a and one of b.
//
// Terms. A monomial's slot is its place in the order of keys. Its number is its place in the order
// by degree, and then by a grading if there is one. A homogeneous block has the monomials of one
// degree and grade, and so is a run of numbers. The table has a row for each number of a, with an
// entry for each number of b that a truncation by degree keeps. Full blocks of b are padded with
// zeros, and read a row straight through; compacted ones list the numbers of their terms.
//
// Cost. One look-up for each pair of terms. Making the table takes O(k) for each entry, so the most
// recent ones are kept.
//
// Source. Homogeneous blocks, full and compacted, are those of Gastineau and Laskar's system TRIP.
#include <numeric>

#include "level2/multivariate/sparse/mul/groups.h"
#include "runtime/assert.h"
#include "runtime/interrupt.h"
#include "runtime/recent.h"

namespace libpoly::sparse {
namespace {

// How many have up to that degree; infinite if a double cannot hold that.
double monomials(int variables, int64_t degree) {
  double count = 1;
  for (int v = 1; v <= variables; ++v) count = count * static_cast<double>(degree + v) / v;
  return count;
}

// The monomials up to a degree, in the order of their keys.
class Simplex {
 public:
  Simplex(int variables, int64_t degree)
      : variables_(variables), degree_(degree), counts_((variables + 1) * (degree + 2), 0) {
    for (int v = 0; v <= variables; ++v)
      for (int64_t d = 0; d <= degree; ++d)
        counts_[v * (degree + 2) + d + 1] = v == 0 ? 1 : count(v, d - 1) + count(v - 1, d);
    std::vector<int32_t> next(variables);
    for (int64_t i = 0, sum = 0; i < size(); ++i) {
      exponents_.insert(exponents_.end(), next.begin(), next.end());
      int v = 0;
      for (; v < variables && sum == degree; ++v) sum -= std::exchange(next[v], 0);
      if (v < variables) ++next[v];
      ++sum;
    }
  }

  [[nodiscard]] int64_t size() const { return count(variables_, degree_); }
  [[nodiscard]] int64_t up_to(int64_t degree) const { return count(variables_, degree); }
  [[nodiscard]] std::span<const int32_t> operator[](int64_t slot) const {
    return std::span(exponents_).subspan(slot * variables_, variables_);
  }

  template <class Exponent>
  [[nodiscard]] int64_t slot(Exponent exponent_of) const {
    int64_t before = 0;
    for (int64_t v = variables_ - 1, rest = degree_; v >= 0; --v) {
      before += count(v + 1, rest);
      before -= count(v + 1, rest -= exponent_of(v));
    }
    return before;
  }

 private:
  [[nodiscard]] int64_t count(int64_t variables, int64_t degree) const {
    return counts_[variables * (degree_ + 2) + degree + 1];
  }

  int variables_;
  int64_t degree_;
  Order counts_;
  std::vector<int32_t> exponents_;
};

struct Table {
  Table(const Degrees& its_degrees, const Order& its_grading)
      : degrees(its_degrees),
        grading(its_grading),
        simplex(degrees.inner, degrees.product),
        numbers(simplex.size()) {
    std::vector<std::array<int64_t, 3>> sorted;
    for (int64_t slot = 0; slot < simplex.size(); ++slot) {
      const auto e = simplex[slot];
      sorted.push_back({std::accumulate(e.begin(), e.end(), 0),
                        Rule{grading}.grade([&](int v) { return e[v]; }), slot});
    }
    std::ranges::sort(sorted);
    for (int64_t i = 0; i < std::ssize(sorted); blocks.back().end = ++i) {
      if (i == 0 || sorted[i][0] != sorted[i - 1][0] || sorted[i][1] != sorted[i - 1][1])
        blocks.push_back({i, i});
      block_of.push_back(std::ssize(blocks) - 1);
      numbers[sorted[i][2]] = i;
    }
    for (int64_t i = 0; i < simplex.up_to(degrees.a); ++i) {
      if (i % 64 == 0) check_interrupt();
      rows.push_back(entries.size());
      for (int64_t j = 0; j < simplex.up_to(std::min(degrees.b, degrees.product - sorted[i][0]));
           ++j)
        entries.push_back(simplex.slot([x = simplex[sorted[i][2]], y = simplex[sorted[j][2]]](
                                           int64_t v) { return x[v] + y[v]; }));
    }
  }

  [[nodiscard]] int64_t number(const SparseOperand& f, int64_t term) const {
    return numbers[simplex.slot([&](int64_t v) { return f.offsets(term)[v]; })];
  }

  [[nodiscard]] Order blocks_of(const SparseOperand& f) const {
    Order all(f.size());
    for (int64_t i = 0; i < f.size(); ++i) all[i] = block_of[number(f, i)];
    return all;
  }

  Degrees degrees;
  Order grading;
  Simplex simplex;
  std::vector<uint32_t> numbers;  // by slot
  std::vector<uint32_t> block_of, rows, entries;
  std::vector<Span> blocks;
};

class ByTable final : public Addressing {
 public:
  // Rules on the degree part a's chunks as far as the rows of the table need.
  ByTable(const Problem& its_problem, std::shared_ptr<const Table> table, const Scalars& scalars,
          bool compacted)
      : Addressing(its_problem, table->degrees.inner, {}, table->blocks_of(its_problem.b)),
        table_(std::move(table)),
        compacted_(compacted) {
    slot_count = table_->simplex.size();
    for (const int64_t term : a.order)
      rows_.push_back(table_->rows[table_->number(problem.a, term)]);
    if (compacted)
      for (const int64_t term : b.order) numbers_.push_back(table_->number(problem.b, term));
    else fill_blocks();
    operands = scalars.operands(problem, a.order, b.order);
  }

  void add(Sums& sums, Mark* marks, int64_t a_group, int64_t b_group) const override {
    const uint32_t* const entries = table_->entries.data();
    KeptPairs(problem, a, b, compacted_, [&](Span x, Span y) {
      add_in_strips(sums,
                    {x, y, &rows_[x.begin], compacted_ ? &numbers_[y.begin] : nullptr,
                     compacted_ ? entries : entries + numbers_[y.begin], marks},
                    strip_);
    }).of(a_group, b_group);
  }

  void raise_keys(uint64_t* key, std::span<const uint32_t> slots) const override {
    for (size_t i = 0; i < slots.size(); ++i)
      for (int v = 0; v < inner; ++v)
        problem.layout.raise(key + i * problem.stride, v, table_->simplex[slots[i]][v]);
  }

 private:
  // Zeros make each chunk of b a whole block, whose entries in a row follow one another.
  void fill_blocks() {
    Order filled;
    for (Blocks::Chunk& chunk : b.chunks) {
      const Span block = table_->blocks[table_->block_of[table_->number(problem.b, chunk.term)]];
      const int64_t start = std::ssize(filled);
      filled.resize(start + block.size(), -1);
      for (int64_t i = block.begin; i < block.end; ++i) numbers_.push_back(i);
      for (int64_t i = chunk.begin; i < chunk.end; ++i)
        filled[start + table_->number(problem.b, b.order[i]) - block.begin] = b.order[i];
      chunk = {{start, start + block.size()}, chunk.term};
    }
    b.order = std::move(filled);
  }

  std::shared_ptr<const Table> table_;
  bool compacted_;
  int64_t strip_ = tuned(Threshold::sparse_strip_terms);
  std::vector<uint32_t> rows_, numbers_;
};

}  // namespace

double Degrees::slots() const { return monomials(inner, product); }

double Degrees::table_entries() const {
  if (product == a + b) return monomials(inner, a) * monomials(inner, b);
  double entries = 0;
  for (int64_t degree = 0; degree <= a; ++degree)
    entries += monomials(inner - 1, degree) * monomials(inner, std::min(b, product - degree));
  return entries;
}

std::vector<Degrees> inner_degrees(const Problem& problem) {
  constexpr int64_t far = int64_t{1} << 40;
  std::vector<Degrees> all(problem.nvars + 1);
  for (const auto& [f, degree] : {std::pair(&problem.a, &Degrees::a), {&problem.b, &Degrees::b}})
    for (int64_t i = 0; i < f->size(); ++i)
      for (int64_t v = 0, sum = 0; v < problem.nvars; ++v)
        all[v + 1].*degree =
            std::max(all[v + 1].*degree, sum = std::min(far, sum + f->offsets(i)[v]));
  for (int inner = 0; Degrees & degrees : all) {
    degrees.product = std::max(
        {degrees.a, degrees.b, std::min(degrees.a + degrees.b, problem.degree_limit(inner))});
    degrees.inner = inner++;
  }
  return all;
}

std::unique_ptr<Addressing> table_addressing(const Problem& problem, const Degrees& degrees,
                                             const Scalars& scalars, bool compacted,
                                             const Order& grading) {
  POLY_ASSERT(grading.empty() || std::ssize(grading) >= degrees.inner);
  const Order weights(grading.begin(), grading.begin() + (grading.empty() ? 0 : degrees.inner));
  const auto fits = [&](const Table& table) {
    return table.degrees == degrees && table.grading == weights;
  };
  return std::make_unique<ByTable>(problem, Recent<Table, 4>::find(fits, degrees, weights), scalars,
                                   compacted);
}

}  // namespace libpoly::sparse
