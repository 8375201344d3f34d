// Kronecker's substitution in all the variables, for exact rings. Of what a truncation drops, it
// saves only the high degrees in the last variable.
#include <deque>

#include "level2/multivariate/sparse/mul/mul.h"
#include "level2/multivariate/sparse/values.h"
#include "level2/z/mul/mul.h"
#include "level2/zp/mul/mul.h"

namespace libpoly::sparse {
namespace {

// A monomial of the product's box, and its key: one word, since a box has under 2^30 places. Those
// that a truncation drops may overflow their fields, which the next carry undoes.
class Position {
 public:
  Position(const Problem& problem, const std::vector<double>& extents)
      : problem_(problem), extents_(extents.begin(), extents.end()), offsets_(extents.size()) {}

  [[nodiscard]] int64_t left_in_row() const {
    return extents_.empty() ? 1 : extents_[0] - offsets_[0];
  }

  // These two are of the monomial that lies `ahead` in the row.
  [[nodiscard]] uint64_t key(int64_t ahead) const { return key_ + ahead; }
  [[nodiscard]] bool is_kept(int64_t ahead) const {
    return std::ranges::all_of(problem_.truncation.rules, [&](const Rule& rule) {
      int128 grade = 0;
      for (int v = 0; v < problem_.nvars; ++v)
        grade +=
            int128{rule.weights[v]} * (problem_.ranges[v].low + offsets_[v] + (v == 0 ? ahead : 0));
      return grade >= rule.least && grade <= rule.most;
    });
  }

  // By up to what is left in the row.
  void advance(int64_t by) {
    for (int v = 0; v < problem_.nvars; ++v, by = 1) {
      const bool carries = offsets_[v] + by == extents_[v];
      if (carries) by -= extents_[v];
      offsets_[v] += by;
      problem_.layout.raise(&key_, v, by);
      if (!carries) return;
    }
  }

 private:
  const Problem& problem_;
  std::vector<int64_t> extents_, offsets_;
  uint64_t key_ = 0;
};

class Substitution {
 public:
  explicit Substitution(const Problem& problem) : problem_(problem) {
    for (int v = 0; v < problem.nvars; ++v) {
      const double whole = static_cast<double>(problem.a.ranges[v].span()) +
                           static_cast<double>(problem.b.ranges[v].span());
      volume *= extents_.emplace_back(
          1 + (v + 1 < problem.nvars ? whole : static_cast<double>(problem.ranges[v].span())));
    }
  }

  [[nodiscard]] int64_t place(const SparseOperand& f, int64_t term) const {
    int64_t at = 0;
    for (int v = f.nvars - 1; v >= 0; --v)
      at = at * static_cast<int64_t>(extents_[v]) + f.offsets(term)[v];
    return at;
  }

  [[nodiscard]] Window window() const {
    const int64_t na = place(problem_.a, problem_.a.size() - 1) + 1,
                  nb = place(problem_.b, problem_.b.size() - 1) + 1;
    return {0, std::min(na + nb - 1, static_cast<int64_t>(volume)), std::max(na, nb),
            std::min(na, nb)};
  }

  // write(terms, to, place) says whether the coefficient there is not 0.
  template <class Write>
  [[nodiscard]] Terms collect(Write write) const {
    constexpr int64_t longest_run = 512;
    const int64_t stride = problem_.stride, width = problem_.ring.width(), count = window().count;
    const bool truncated = !problem_.truncation.rules.empty();
    Terms terms(problem_.stride);
    Position position(problem_, extents_);
    for (int64_t at = 0, run = 0; at < count; at += run) {
      run = std::min({position.left_in_row(), count - at, longest_run});
      uint64_t* const first = terms.room(run);
      int64_t found = 0;
      for (int64_t i = 0; i < run; ++i) {
        uint64_t* const term = first + found * stride;
        term[width] = position.key(i);
        const bool nonzero = write(terms, term, at + i);
        found += (truncated ? nonzero && position.is_kept(i) : nonzero) ? 1 : 0;
      }
      terms.advance(found);
      position.advance(run);
    }
    return terms;
  }

  double volume = 1;

 private:
  const Problem& problem_;
  std::vector<double> extents_;
};

z::Sizes sizes_of(const Substitution& substitution, const Heights& heights) {
  return {substitution.window(), heights.a_bits, heights.b_bits, false};
}

Terms on_words(const Problem& problem, const Substitution& substitution) {
  const auto length = [&](const SparseOperand& f) {
    return substitution.place(f, f.size() - 1) + 1;
  };
  const int64_t na = length(problem.a), nb = length(problem.b), count = substitution.window().count;
  const ScratchWords operands(na + nb), c(count);
  uint64_t *const a = operands.data(), *const b = a + na;
  std::fill_n(a, na + nb, 0);
  for (const auto& [f, image] : {std::pair(&problem.a, a), std::pair(&problem.b, b)})
    for (int64_t i = 0; i < f->size(); ++i) image[substitution.place(*f, i)] = *f->terms[i];
  zp::multiply({c.data(), 0, count, a, na, b, nb}, problem.ring.word);
  return substitution.collect(
      [&](Terms& /*terms*/, uint64_t* to, int64_t at) { return (*to = c.data()[at]) != 0; });
}

struct Image {
  Image(const SparseOperand& f, const Substitution& substitution)
      : views(substitution.place(f, f.size() - 1) + 1, z::zero_view()) {
    for (int64_t i = 0; i < f.size(); ++i)
      views[substitution.place(f, i)] = wholes.emplace_back(f.terms[i]);
  }

  std::deque<Whole> wholes;
  std::vector<Mpz> views;
};

Terms on_integers(const Problem& problem, const Substitution& substitution,
                  const Heights& heights) {
  const Image a(problem.a, substitution), b(problem.b, substitution);
  const z::Sizes sizes = sizes_of(substitution, heights);
  const z::FlatIntegers c(sizes.window.count, sizes.bits() + 1);
  z::multiply(c, z::Product(a.views, b.views, 0, sizes.window.count));
  return substitution.collect([all = z::View(c)](Terms& terms, uint64_t* to, int64_t at) {
    if (!z::is_zero(all[at])) terms.store(to, all[at]);
    return !z::is_zero(all[at]);
  });
}

}  // namespace

Terms dense_product(const Problem& problem, const Heights& heights) {
  const Substitution substitution(problem);
  return problem.ring.on_words() ? on_words(problem, substitution)
                                 : on_integers(problem, substitution, heights);
}

// Besides the product, each place of the box is cleared, filled, read back and given its key.
double dense_cost(const Problem& problem, const Heights& heights) {
  const Substitution substitution(problem);
  if (substitution.volume * (heights.sum_bits + 64) > 0x1p36) return INFINITY;
  const Window window = substitution.window();
  const double passes = static_cast<double>(window.count * tuned(Threshold::word_pass_cost));
  if (problem.ring.on_words())
    return zp::multiply_cost(window.na, window.nb, problem.ring.word.n) + 16 * passes;
  return z::plan_primes(sizes_of(substitution, heights)).cost + 100 * passes;
}

}  // namespace libpoly::sparse
