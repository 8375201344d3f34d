// The steps of a product by transforms, each shared among a team.
#pragma once

#include "level1/crt/basis.h"
#include "level1/transform/grid.h"

namespace libpoly {

// An estimate that is cheap enough for the shortest products.
inline Team team_for(const BasisChoice& choice, int log_size) {
  return Team(static_cast<double>(two_to(log_size) * log_size * choice.primes) *
              static_cast<double>(tuned(choice.ntt->level_cost)) / 3);
}

// The slack lets kernels read a vector past the end, and parts the arrays' cache sets.
inline int64_t padded_array_bytes(const Grid& grid) {
  return grid.array_bytes() + 5 * max_vector_bytes;
}

// Holds `arrays` arrays, and the workers' spaces. Array i, for each prime i, is the one that is
// gathered. A step takes a run of primes, whose arrays are consecutive too.
class Steps {
 public:
  Steps(const Basis& basis, const Team& team, const Grid& grid, int arrays)
      : basis_(basis),
        team_(team),
        grid_(grid),
        primes_(basis.choice.primes),
        array_bytes_(padded_array_bytes(grid)),
        strip_bytes_(grid.workspace_bytes() + max_vector_bytes),
        worker_bytes_(primes_ * strip_bytes_ + Tree::workspace_bytes(grid.ntt)),
        memory_(arrays * array_bytes_ + team.size() * worker_bytes_),
        workspaces_(array(arrays)) {}

  [[nodiscard]] std::byte* array(int i) const { return memory_.data() + i * array_bytes_; }

  struct Input {
    std::byte* array;
    const Operand& operand;
  };

  // Loads operands, and runs the levels in the columns.
  void spread(int first, int primes, std::initializer_list<Input> inputs) const;

  // The levels in the rows, as the functions of Tree with these names have them.
  void prepare(std::byte* b) const;
  void multiply(int first, int primes, std::byte* b, bool prepared) const;
  void multiply_sum(std::span<const PreparedPair> pairs) const;

  // Undoes the columns' levels. For each run of the coefficients [first, first + count), it calls
  // visit(index, the elements for each prime, length, worker).
  template <class Visit>
  void gather(int64_t first, int64_t count, Visit visit) const {
    team_.run(grid_.strips, [&](int64_t strip, int worker) {
      std::array<const std::byte*, max_crt_primes> gathered{}, run{};
      for (int i = 0; i < primes_; ++i) {
        Tree tree = tree_of(i, worker);
        gathered[i] = grid_.gather(tree, array(i), strip, workspace(worker, i));
      }
      grid_.each_run(strip, first, first + count, [&](int64_t index, int64_t at, int64_t length) {
        for (int i = 0; i < primes_; ++i) run[i] = gathered[i] + at;
        visit(index, run.data(), length, worker);
      });
    });
  }

  // Gathers those coefficients, and recombines them.
  void write(uint64_t* c, int64_t first, int64_t count) const;

  // Spreads and multiplies a share of all the primes' rows on each thread. That repeats some
  // loading, but no thread reads what another wrote. Unless it squares, the transforms of b take
  // further arrays: one for each prime or for each thread, whichever are fewer.
  void multiply_apart(const Operand& a, const Operand& b, bool square) const;

 private:
  [[nodiscard]] std::byte* workspace(int worker, int strip) const {
    return workspaces_ + worker * worker_bytes_ + strip * strip_bytes_;
  }

  [[nodiscard]] Tree tree_of(int prime, int worker) const {
    return {basis_.prime(prime), workspace(worker, primes_)};
  }

  template <class Body>
  void each_row(int first, int primes, Body body) const;

  const Basis& basis_;
  const Team& team_;
  const Grid& grid_;
  int primes_;
  int64_t array_bytes_, strip_bytes_, worker_bytes_;
  Scratch memory_;
  std::byte* workspaces_;
};

}  // namespace libpoly
