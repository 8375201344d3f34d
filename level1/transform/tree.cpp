#include "level1/transform/tree.h"

#include <algorithm>

#include "kernels/kernels.h"
#include "runtime/assert.h"
#include "runtime/bits.h"
#include "runtime/interrupt.h"

namespace libpoly {
namespace {

// A block holds at least the largest pass, so that no pass has more roots than a block.
int block_depth(const NttKernels& ntt) {
  const int depth = floor_log2(tuned(Threshold::block_bytes)) - floor_log2(ntt.vector_bytes());
  return std::clamp(depth, max_pass_levels, 18);
}

constexpr int64_t long_node_bytes = 1 << 20;

constexpr auto no_pass = [](int64_t /*offset*/, const Nodes& /*node*/, int /*levels*/) {};

}  // namespace

// A block has fewer roots than elements, and a vector may be written past the last.
int64_t Tree::workspace_bytes(const NttKernels& ntt) {
  return 3 * ((ntt.vector_bytes() << block_depth(ntt)) + max_vector_bytes);
}

Tree::Tree(const FftPrime& its_prime, std::byte* workspace)
    : prime(its_prime),
      ntt(prime.ntt),
      block_depth_(block_depth(ntt)),
      vector_bytes_(ntt.vector_bytes()),
      spare_{workspace, workspace + (vector_bytes_ << block_depth_) + max_vector_bytes},
      spare_block_(spare_.companions + (spare_.companions - workspace)) {}

void Tree::fetch_roots(Way way, const Nodes& nodes, int levels) {
  for (int level = 0; level < levels; ++level) {
    const int64_t count = nodes.count << level;
    roots_[level] = prime.roots(way, nodes.first << level, count, prime.advance(spare_, count));
  }
}

void Tree::pass(Way way, int levels, int64_t node, Rows out, Rows in, int64_t width) {
  POLY_ASSERT(levels >= 1 && levels <= ntt.pass_levels && width % vector_bytes_ == 0);
  fetch_roots(way, {0, node, 1}, levels);
  (node == 0 ? direction(way).leftmost : direction(way).inner)[levels - 1](
      {&prime.constants, out.data, in.data, out.stride, in.stride, width, 1, roots_.data()});
}

void Tree::pair_pass(Codelet codelet, int64_t node, Rows rows, int64_t width) {
  fetch_roots(forward_way, {0, node, 1}, 1);
  codelet(
      {&prime.constants, rows.data, rows.data, rows.stride, rows.stride, width, 1, roots_.data()});
}

void Tree::node_pass(Way way, std::byte* x, const Nodes& node, int levels) {
  const Rows rows{x, vector_bytes_ << (node.depth - levels)};
  pass(way, levels, node.first, rows, rows, rows.stride);
}

// The levels from `level` on of a block whose roots are fetched.
void Tree::run(Way way, std::byte* x, const Nodes& nodes, int level, int levels) const {
  const int64_t width = vector_bytes_ << (nodes.depth - level - levels);
  const int64_t count = nodes.count << level;
  const Direction& codelets = direction(way);
  const auto& kind = width == vector_bytes_           ? codelets.narrow
                     : nodes.first == 0 && count == 1 ? codelets.leftmost
                                                      : codelets.inner;
  kind[levels - 1]({&prime.constants, x, x, width, width, width, count, &roots_[level]});
}

void Tree::run_in_lanes(Way way, std::byte* x, const Nodes& nodes) const {
  if (ntt.lanes == 1) return;
  POLY_ASSERT((nodes.count << nodes.depth) % lane_pass_vectors == 0);
  direction(way).in_lanes(
      {&prime.constants, x, x, 0, 0, 0, nodes.count << nodes.depth, &roots_[nodes.depth]});
}

void Tree::descend(std::byte* x, const Nodes& nodes) const {
  for (int level = 0, levels = 0; level < nodes.depth; level += levels) {
    levels = next_pass_levels(ntt, nodes.depth - level);
    run(forward_way, x, nodes, level, levels);
  }
}

void Tree::ascend(std::byte* x, const Nodes& nodes) const {
  for (int level = nodes.depth, levels = 0; level > 0; level -= levels) {
    levels = next_pass_levels(ntt, level);
    run(inverse_way, x, nodes, level - levels, levels);
  }
}

// Calls down and up around each pass above the blocks, with byte offsets.
template <class Down, class Block, class Up>
void Tree::walk(int64_t offset, const Nodes& nodes, Down down, Block block, Up up) {
  const int64_t node_bytes = vector_bytes_ << nodes.depth;
  if (nodes.depth <= block_depth_) {
    const int64_t batch = two_to(block_depth_ - nodes.depth);
    for (int64_t i = 0; i < nodes.count; i += batch)
      block(offset + i * node_bytes,
            Nodes{nodes.depth, nodes.first + i, std::min(batch, nodes.count - i)});
    return;
  }
  const int levels = ntt.pass_levels;
  for (int64_t i = 0; i < nodes.count; ++i, offset += node_bytes) {
    const Nodes node{nodes.depth, nodes.first + i, 1};
    if (node_bytes >= long_node_bytes) check_interrupt();
    down(offset, node, levels);
    walk(offset, {node.depth - levels, node.first << levels, two_to(levels)}, down, block, up);
    up(offset, node, levels);
  }
}

void Tree::evaluate(std::byte* x, const Nodes& nodes) {
  const auto down = [&](int64_t at, const Nodes& node, int levels) {
    node_pass(forward_way, x + at, node, levels);
  };
  const auto block = [&](int64_t at, const Nodes& part) {
    fetch_roots(forward_way, part, part.depth + floor_log2(ntt.lanes));
    descend(x + at, part);
    run_in_lanes(forward_way, x + at, part);
  };
  walk(0, nodes, down, block, no_pass);
}

void Tree::interpolate(std::byte* x, const Nodes& nodes) {
  const auto block = [&](int64_t at, const Nodes& part) {
    fetch_roots(inverse_way, part, part.depth + floor_log2(ntt.lanes));
    run_in_lanes(inverse_way, x + at, part);
    ascend(x + at, part);
  };
  const auto up = [&](int64_t at, const Nodes& node, int levels) {
    node_pass(inverse_way, x + at, node, levels);
  };
  walk(0, nodes, no_pass, block, up);
}

void Tree::prepare(std::byte* b, const Nodes& nodes) {
  POLY_ASSERT(nodes.depth >= 1);
  const auto down = [&](int64_t at, const Nodes& node, int levels) {
    node_pass(forward_way, b + at, node, levels);
  };
  const auto block = [&](int64_t at, const Nodes& part) {
    fetch_roots(forward_way, part, part.depth);
    descend(b + at, part);
    ntt.prepare(prime.constants, b + at, part.count << part.depth);
  };
  walk(0, nodes, down, block, no_pass);
}

void Tree::multiply(std::byte* a, std::byte* b, bool prepared, const Nodes& nodes) {
  POLY_ASSERT(nodes.depth >= 1);
  const auto down = [&](int64_t at, const Nodes& node, int levels) {
    if (!prepared) node_pass(forward_way, b + at, node, levels);
    if (a != b) node_pass(forward_way, a + at, node, levels);
  };
  const auto block = [&](int64_t at, const Nodes& part) {
    const int64_t vectors = part.count << part.depth;
    fetch_roots(forward_way, part, part.depth);
    if (!prepared) {
      descend(b + at, part);
      ntt.prepare(prime.constants, b + at, vectors);
    }
    if (a != b) descend(a + at, part);
    ntt.multiply(prime.constants, a + at, a + at, b + at, vectors / 2, roots_[part.depth - 1]);
    fetch_roots(inverse_way, part, part.depth);
    ascend(a + at, part);
  };
  const auto up = [&](int64_t at, const Nodes& node, int levels) {
    node_pass(inverse_way, a + at, node, levels);
  };
  walk(0, nodes, down, block, up);
}

// The first node's inverse butterfly is a sum within the inverse bound, and a difference to spare.
void Tree::multiply_sum(std::byte* c, std::span<const PreparedPair> pairs, int64_t offset,
                        const Nodes& nodes) {
  const auto block = [&](int64_t at, const Nodes& part) {
    const int64_t vectors = part.count << part.depth;
    const Roots roots =
        prime.roots(forward_way, part.first << (part.depth - 1), vectors / 2, spare_);
    std::byte* to = c + at;
    for (const auto& [a, b] : pairs) {
      ntt.multiply(prime.constants, to, a + offset + at, b + offset + at, vectors / 2, roots);
      const int64_t stride = to - (c + at);
      if (stride != 0)
        ntt.inverse.leftmost[0](
            {&prime.constants, c + at, c + at, stride, stride, vectors * vector_bytes_, 1, &roots});
      to = spare_block_;
    }
    fetch_roots(inverse_way, part, part.depth);
    ascend(c + at, part);
  };
  const auto up = [&](int64_t at, const Nodes& node, int levels) {
    node_pass(inverse_way, c + at, node, levels);
  };
  walk(0, nodes, no_pass, block, up);
}

}  // namespace libpoly
