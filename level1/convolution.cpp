#include "level1/convolution.h"

#include "level1/grid.h"

namespace libpoly {
namespace {

// The arrays and workspaces of one call. Array i, for each prime i, is the one that is gathered.
// Each step takes a run of primes, whose arrays are consecutive too.
class Convolution {
 public:
  Convolution(const Basis& basis, const Team& team, int log_size, int64_t length, int extra_arrays)
      : basis_(basis),
        team_(team),
        primes_(basis.choice.primes),
        grid_(*basis.choice.field, log_size, length, 1, team),
        // The slack lets kernels read a vector past the end, and parts the arrays' cache sets.
        array_bytes_(grid_.array_bytes() + 5 * max_vector_bytes),
        strip_bytes_(grid_.workspace_bytes() + max_vector_bytes),
        worker_bytes_(primes_ * strip_bytes_ + Tree::workspace_bytes(grid_.field)),
        memory_((primes_ + extra_arrays) * array_bytes_ + team.size() * worker_bytes_),
        workspaces_(array(primes_ + extra_arrays)) {}

  void spread(int first, int primes, int to, const Operand& operand) const {
    team_.run(primes * grid_.strips, [&](int64_t task, int worker) {
      const auto i = static_cast<int>(task >> floor_log2(grid_.strips));
      Tree tree = tree_of(first + i, worker);
      grid_.spread(tree, array(to + i), task & (grid_.strips - 1), operand,
                   basis_.source(first + i), workspace(worker, 0), 0, grid_.rows);
    });
  }

  // Spreads and multiplies a share of all the primes' rows on each thread. That repeats some
  // loading, but no thread reads what another wrote. Needs extra arrays for the fewer of the two.
  void multiply_apart(const Operand& a, const Operand& b, bool square) const {
    const int64_t all = primes_ * grid_.rows, shares = team_.size();
    team_.run(shares, [&](int64_t share, int worker) {
      const int64_t end = all * (share + 1) / shares;
      for (int64_t row = all * share / shares; row < end;) {
        const auto i = static_cast<int>(row / grid_.rows);
        const int64_t base = i * grid_.rows, stop = std::min(end, base + grid_.rows);
        const int other = square ? i : primes_ + (primes_ <= shares ? i : static_cast<int>(share));
        Tree tree = tree_of(i, worker);
        const auto spread_to = [&](int to, const Operand& operand) {
          for (int64_t strip = 0; strip < grid_.strips; ++strip)
            grid_.spread(tree, array(to), strip, operand, basis_.source(i), workspace(worker, 0),
                         row - base, stop - base);
        };
        if (!square) spread_to(other, b);
        spread_to(i, a);
        for (; row < stop; ++row) {
          const int64_t at = (row - base) * grid_.pitch;
          tree.multiply(array(i) + at, array(other) + at, false, grid_.row_group(row - base));
        }
      }
    });
  }

  void prepare(int b) const {
    each_row(0, primes_, [&](Tree& tree, int i, int64_t at, Nodes nodes) {
      tree.prepare(array(b + i) + at, nodes);
    });
  }

  void multiply(int first, int primes, int b, bool prepared) const {
    each_row(first, primes, [&](Tree& tree, int i, int64_t at, Nodes nodes) {
      tree.multiply(array(first + i) + at, array(b + i) + at, prepared, nodes);
    });
  }

  void write(uint64_t* c, int64_t first, int64_t count) const {
    const Basis::Scales scales = basis_.scales(grid_.levels + grid_.depth);
    team_.run(grid_.strips, [&](int64_t strip, int worker) {
      std::array<const std::byte*, max_crt_primes> gathered{}, run{};
      for (int i = 0; i < primes_; ++i) {
        Tree tree = tree_of(i, worker);
        gathered[i] = grid_.gather(tree, array(i), strip, workspace(worker, i));
      }
      grid_.each_run(strip, first, first + count,
                     [&](int64_t index, int64_t offset, int64_t length) {
                       for (int i = 0; i < primes_; ++i) run[i] = gathered[i] + offset;
                       basis_.write(c + (index - first), run.data(), length, scales);
                     });
    });
  }

 private:
  [[nodiscard]] std::byte* array(int i) const { return memory_.data() + i * array_bytes_; }

  [[nodiscard]] std::byte* workspace(int worker, int strip) const {
    return workspaces_ + worker * worker_bytes_ + strip * strip_bytes_;
  }

  [[nodiscard]] Tree tree_of(int prime, int worker) const {
    return {basis_.prime(prime), workspace(worker, primes_)};
  }

  template <class Body>
  void each_row(int first, int primes, Body body) const {
    team_.run(primes * grid_.row_groups(), [&](int64_t task, int worker) {
      const int i = primes == 1 ? 0 : static_cast<int>(task / grid_.row_groups());
      const Nodes nodes = grid_.row_group(task - i * grid_.row_groups());
      Tree tree = tree_of(first + i, worker);
      body(tree, i, nodes.first * grid_.pitch, nodes);
    });
  }

  const Basis& basis_;
  const Team& team_;
  int primes_;
  Grid grid_;
  int64_t array_bytes_, strip_bytes_, worker_bytes_;
  Scratch memory_;
  std::byte* workspaces_;
};

// An estimate that is cheap enough for the shortest products.
Team team_for(const BasisChoice& choice, int log_size) {
  return Team(static_cast<double>(two_to(log_size) * log_size * choice.primes) *
              static_cast<double>(tuned(choice.field->level_cost)) / 3);
}

}  // namespace

// Truncating costs about as much as 1/32 of the points, and many more calls.
double convolution_cost(const BasisChoice& choice, int log_size, int64_t length) {
  const Field& field = *choice.field;
  int64_t points = computed_length(field, log_size, length),
          setup = tuned(Threshold::transform_setup);
  if (points < two_to(log_size)) {
    points += two_to(log_size) / 32;
    setup += setup / 2;
  }
  const int64_t point =
      (log_size - floor_log2(field.lanes)) * tuned(field.level_cost) + tuned(field.fixed_cost) +
      (choice.primes > 1 ? tuned(Threshold::crt_cost) * field.element_bytes / 8 : 0);
  return choice.primes *
         (static_cast<double>(points) * static_cast<double>(point) + static_cast<double>(setup));
}

// Primes that take turns share the array of b. A large team needs their tasks all at once.
void convolve(uint64_t* c, int64_t first, int64_t count, const Operand& a, const Operand& b,
              const Basis& basis, int log_size) {
  const bool square = a == b;
  const Team team = team_for(basis.choice, log_size);
  const int primes = basis.choice.primes, threads = team.size();
  const bool apart =
      threads > 1 && threads <= 2 * primes &&
      two_to(log_size) * basis.choice.field->element_bytes < tuned(Threshold::rows_apart_bytes);
  const int together = apart ? std::min(primes, threads)
                       : threads >= tuned(Threshold::primes_together_from) ? primes
                                                                           : 1;
  const Convolution work(basis, team, log_size, std::min(a.length + b.length - 1, two_to(log_size)),
                         square ? 0 : together);
  if (apart) work.multiply_apart(a, b, square);
  for (int i = 0; !apart && i < primes; i += together) {
    if (!square) work.spread(i, together, primes, b);
    work.spread(i, together, i, a);
    work.multiply(i, together, square ? i : primes, false);
  }
  work.write(c, first, count);
}

// What wraps round in a slice lands below its window.
void convolve_in_slices(const Product& product, const Basis& basis, int log_size) {
  const auto& [c, first, count, a, na, b, nb] = product;
  const Team team = team_for(basis.choice, log_size);
  const int primes = basis.choice.primes;
  const Convolution work(basis, team, log_size, two_to(log_size), primes);
  work.spread(0, primes, primes, {b, nb});
  work.prepare(primes);
  const int64_t step = two_to(log_size) - nb + 1;
  for (int64_t done = 0; done < count; done += step) {
    const int64_t k = first + done, length = std::min(step, count - done);
    const int64_t start = std::max<int64_t>(0, k - nb + 1);
    for (int i = 0; i < primes; ++i) {
      work.spread(i, 1, i, {a + start, std::min(na, k + length) - start});
      work.multiply(i, 1, primes + i, true);
    }
    work.write(c + done, k - start, length);
  }
}

}  // namespace libpoly
