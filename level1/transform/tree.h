// The number-theoretic transform, as a walk over a tree of residues.
//
// Problem. To multiply modulo x^N - 1 and a prime, reduce both operands modulo the factors of
// x^N - 1, multiply the residues, and recombine them by the Chinese remainder theorem.
//
// Method. Node j holds f mod (x^2h - w^2), where w is root j of fft_prime.h. Its children 2j and
// 2j + 1 hold f mod (x^h - w) and f mod (x^h + w). If f = u + v x^h, those are u + w v and u - w v,
// which is the butterfly. The inverse goes up the tree and omits the halving. With i^2 = -1:
//
//                        0: x^4 - 1
//             0: x^2 - 1            1: x^2 + 1
//         0: x - 1   1: x + 1   2: x - i   3: x + i
//
// A child lies where its half of the parent lay, so nothing is reordered, and a node's root does
// not depend on N. A product stops at residues of one vector, and multiplies those by schoolbook.
//
// Terms. The depth of a node is the number of levels down to single vectors. A pass does up to four
// levels of a node while reading it once, by a generated codelet. A block is a run of nodes that
// fits the first cache. The walk is depth first: a larger node takes one pass and is divided, and a
// block gets its forward levels, its products and its inverse levels before the next begins.
//
// Cost. (N / 2) log2 N butterflies, in one trip through memory for each pass above the caches.
//
// Source. Bernstein, "Multidigit multiplication for mathematicians", section 7.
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

  // One of the codelets for two rows, in place.
  void pair_pass(Codelet codelet, int64_t node, Rows rows, int64_t width);

  // To and from the values at single points. The inverse omits the division by their number.
  // Nodes together hold a multiple of lane_pass_vectors, unless vectors have one lane.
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
