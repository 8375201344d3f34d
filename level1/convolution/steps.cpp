#include "level1/convolution/steps.h"

namespace libpoly {

// Calls body(tree, offset from the first prime's array, nodes).
template <class Body>
void Steps::each_row(int first, int primes, Body body) const {
  const int64_t groups = grid_.row_groups();
  team_.run(primes * groups, [&](int64_t task, int worker) {
    const auto i = static_cast<int>(groups == 1 ? task : task / groups);
    const int64_t group = task - i * groups;
    Tree tree = tree_of(first + i, worker);
    body(tree, i * array_bytes_ + group * grid_.pitch, grid_.row_group(group));
  });
}

void Steps::spread(int first, int primes, std::initializer_list<Input> inputs) const {
  team_.run(primes * grid_.strips, [&](int64_t task, int worker) {
    const auto i = static_cast<int>(task >> floor_log2(grid_.strips));
    if (task % 64 == 63) check_interrupt();
    Tree tree = tree_of(first + i, worker);
    for (const auto& [to, operand] : inputs)
      grid_.spread(tree, to + i * array_bytes_, task & (grid_.strips - 1), operand,
                   basis_.source(first + i), workspace(worker, 0), 0, grid_.rows);
  });
}

void Steps::prepare(std::byte* b) const {
  each_row(0, primes_,
           [&](Tree& tree, int64_t at, const Nodes& nodes) { tree.prepare(b + at, nodes); });
}

void Steps::multiply(int first, int primes, std::byte* b, bool prepared) const {
  each_row(first, primes, [&](Tree& tree, int64_t at, const Nodes& nodes) {
    tree.multiply(array(first) + at, b + at, prepared, nodes);
  });
}

void Steps::multiply_sum(std::span<const PreparedPair> pairs) const {
  each_row(0, primes_, [&](Tree& tree, int64_t at, const Nodes& nodes) {
    tree.multiply_sum(array(0) + at, pairs, at, nodes);
  });
}

void Steps::write(uint64_t* c, int64_t first, int64_t count) const {
  const Basis::Scales scales = basis_.scales(grid_.levels + grid_.depth);
  gather(first, count, [&](int64_t index, const std::byte* const* run, int64_t length, int) {
    basis_.write(c + (index - first), run, length, scales);
  });
}

void Steps::multiply_apart(const Operand& a, const Operand& b, bool square) const {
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

}  // namespace libpoly
