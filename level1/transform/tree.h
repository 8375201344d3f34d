// Transforms of whole nodes of the tree that codegen/codelets.py describes.
//
// A node too large for the cache takes one pass and is divided; a block that fits is done level by
// level. Products stop at single vectors, and finish each block, down and up, before the next.
#pragma once

#include <array>
#include <span>

#include "level1/transform/fft_prime.h"

namespace libpoly {

// Consecutive nodes, each of 2^depth vectors.
struct Nodes {
  int depth;
  int64_t first, count;
};

// Equally spaced rows.
struct Rows {
  std::byte* data;
  int64_t stride;

  [[nodiscard]] std::byte* operator[](int64_t row) const { return data + row * stride; }
  [[nodiscard]] Rows from(int64_t row) const { return {(*this)[row], stride}; }
  [[nodiscard]] Rows every(int64_t rows) const { return {data, stride * rows}; }
};

using PreparedPair = std::array<const std::byte*, 2>;

// How many of `remaining` levels the next pass takes: the most, unless that strands a single one.
inline int next_pass_levels(const NttKernels& ntt, int remaining) {
  if (remaining <= ntt.pass_levels) return remaining;
  return remaining == ntt.pass_levels + 1 ? (remaining + 1) / 2 : ntt.pass_levels;
}

// For one thread at a time, since it makes roots in its workspace.
class Tree {
 public:
  static int64_t workspace_bytes(const NttKernels& ntt);

  Tree(const FftPrime& its_prime, std::byte* workspace);

  // `levels` levels of one node, on 2^levels rows of `width` bytes.
  void pass(Way way, int levels, int64_t node, Rows out, Rows in, int64_t width);

  // One of the field's codelets for two rows, in place.
  void pair_pass(Codelet codelet, int64_t node, Rows rows, int64_t width);

  // To and from the values at single points. The inverse omits the division by their number.
  // Nodes together hold a multiple of lane_pass_vectors, unless the field has one lane.
  void evaluate(std::byte* x, const Nodes& nodes);
  void interpolate(std::byte* x, const Nodes& nodes);

  // Makes b an operand for many products. This and multiply need a depth of at least 1.
  void prepare(std::byte* b, const Nodes& nodes);

  // a = a b 2^(depth - radix_bits). b may be a; it is destroyed, unless it is prepared.
  void multiply(std::byte* a, std::byte* b, bool prepared, const Nodes& nodes);

  // As multiply, to a sum of products of prepared operands, which lie `offset` into their arrays.
  void multiply_sum(std::byte* c, std::span<const PreparedPair> pairs, int64_t offset,
                    const Nodes& nodes);

  const FftPrime& prime;
  const NttKernels& ntt;

 private:
  static constexpr int max_block_levels = 24;

  template <class Down, class Block, class Up>
  void walk(int64_t offset, const Nodes& nodes, Down down, Block block, Up up);

  void fetch_roots(Way way, const Nodes& nodes, int levels);
  void run(Way way, std::byte* x, const Nodes& nodes, int level, int levels) const;
  void run_in_lanes(Way way, std::byte* x, const Nodes& nodes) const;
  void node_pass(Way way, std::byte* x, const Nodes& node, int levels);
  void descend(std::byte* x, const Nodes& nodes) const;
  void ascend(std::byte* x, const Nodes& nodes) const;
  [[nodiscard]] const Direction& direction(Way way) const {
    return way == forward_way ? ntt.forward : ntt.inverse;
  }

  int block_depth_;
  int64_t vector_bytes_;
  Roots spare_;
  std::byte* spare_block_;
  std::array<Roots, max_block_levels> roots_;  // by level, as last fetched
};

}  // namespace libpoly
