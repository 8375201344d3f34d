// Slots by Kronecker's substitution in the inner variables (groups.h has the terms).
//
// If the result's exponents lie in a box with extents n0, n1, ..., the monomial with exponents e
// has the slot e0 + n0 (e1 + n1 (e2 + ...)). That is linear in e, so the slot of a product is the
// sum of its factors' slots: a `base` for the term of a, plus a slot for the term of b. Adjacent
// terms of b then go to adjacent sums, and may be multiplied a vector at a time. The price is room:
// polynomials that are bounded in total degree fill only 1/k! of a box in k variables.
//
// A key (layout.h) packs the same exponents in fields of whole bits. So it is the slot plus a
// multiple of each quotient slot / (n0 ... nv), which is how slots are turned back into keys.
#include "level2/multivariate/sparse/mul/groups.h"
#include "runtime/assert.h"

namespace libpoly::sparse {
namespace {

using Slots = std::vector<uint32_t>;

Order slots_of(const Problem& problem, const SparseOperand& f, int inner) {
  Order slots(f.size());
  for (int64_t i = 0; i < f.size(); ++i)
    for (int v = inner - 1; v >= 0; --v)
      slots[i] = slots[i] * static_cast<int64_t>(problem.ranges[v].span() + 1) + f.offsets(i)[v];
  return slots;
}

// The highest slot in each group.
Slots last_slots(const Blocks& blocks, const Order& slots) {
  Slots last;
  for (const Span& group : blocks.groups) {
    const Span span = blocks.positions(group);
    last.push_back(slots[span.end - 1]);
  }
  return last;
}

class Kronecker : public Addressing {
 public:
  Kronecker(const Problem& its_problem, int its_inner, const Order& a_slots, const Order& b_slots,
            const Order& a_labels = {})
      : Addressing(its_problem, its_inner, a_labels),
        a_last_(last_slots(a, a_slots)),
        b_last_(last_slots(b, b_slots)) {
    slot_count = 1;
    for (uint64_t v = 0, overflow = 0; v < static_cast<uint64_t>(inner); ++v) {
      const uint64_t extent = problem.ranges[v].span() + 1,
                     unit = problem.layout.unit(static_cast<int>(v));
      if (unit != overflow && v > 0)
        carries_.push_back({((uint64_t{1} << 63) - 1) / slot_count + 1, unit - overflow});
      overflow = unit * extent;
      slot_count *= static_cast<int64_t>(extent);
    }
    POLY_ASSERT(slot_count <= two_to(24));
  }

  [[nodiscard]] int64_t reach(int64_t a_group, int64_t b_group) const override {
    return std::min(slot_count, int64_t{a_last_[a_group]} + b_last_[b_group] + 1);
  }

  // There are at most 2^24 slots, so the inner variables lie in the first word, and the quotients
  // are exact.
  void raise_keys(uint64_t* key, std::span<const uint32_t> slots) const override {
    const int64_t stride = problem.stride, count = std::ssize(slots);
    for (int64_t i = 0; i < count; ++i) key[i * stride] += slots[i];
    for (const auto [reciprocal, step] : carries_)
      for (int64_t i = 0; i < count; ++i)
        key[i * stride] += mul_high(reciprocal, 2 * uint64_t{slots[i]}) * step;
  }

 protected:
  Slots bases_, slots_;
  int64_t strip_ = tuned(Threshold::sparse_strip_terms);

 private:
  // Each time that the lower variables overflow, a key gains a step on its slot.
  struct Carry {
    uint64_t reciprocal, step;  // 2^63 over the lower variables' slots, rounded up
  };

  Slots a_last_, b_last_;
  std::vector<Carry> carries_;
};

class Singly final : public Kronecker {
 public:
  Singly(const Problem& its_problem, int its_inner, const Order& a_slots, const Order& b_slots,
         const Scalars& scalars)
      : Kronecker(its_problem, its_inner, a_slots, b_slots) {
    for (const int64_t term : a.order) bases_.push_back(a_slots[term]);
    for (const int64_t term : b.order) slots_.push_back(b_slots[term]);
    operands = scalars.operands(problem, a.order, b.order);
  }

  void add(Sums& sums, Mark* marks, int64_t a_group, int64_t b_group) const override {
    KeptPairs(problem, a, b, true, [&](Span x, Span y) {
      add_in_strips(sums, {x, y, &bases_[x.begin], &slots_[y.begin], nullptr, marks}, strip_);
    }).of(a_group, b_group);
  }
};

// b is kept once for each lane that a term of a can have, moved by so many: then every vector that
// is loaded or stored is aligned. The terms of a with the same lane are a chunk.
class InVectors final : public Kronecker {
 public:
  InVectors(const Problem& its_problem, int its_inner, const Order& a_slots, const Order& b_slots,
            const Lanes& lanes)
      : Kronecker(its_problem, its_inner, a_slots, b_slots, lanes_of(a_slots, lanes.count)),
        lanes_(lanes.count) {
    const int shift = floor_log2(lanes_);
    for (const int64_t term : a.order) bases_.push_back(a_slots[term] >> shift);
    for (const Blocks::Chunk& chunk : a.chunks)
      chunk_lanes_.push_back(a_slots[chunk.term] & (lanes_ - 1));
    Order spread;
    for (const Blocks::Chunk& group : b.chunks)
      for (int64_t lane = 0; lane < lanes_; ++lane) {
        starts_.push_back(std::ssize(slots_));
        for (int64_t term = group.begin, last = -1; term < group.end; ++term) {
          const int64_t slot = b_slots[term] + lane;
          if (slot >> shift != last) {
            slots_.push_back(last = slot >> shift);
            spread.insert(spread.end(), lanes_, -1);
          }
          spread.end()[(slot & (lanes_ - 1)) - lanes_] = term;
        }
      }
    starts_.push_back(std::ssize(slots_));
    operands = lanes.operands(problem, a.order, spread);
    slot_count = ceil_div(slot_count, lanes_) * lanes_;
    can_mark = false;
    strip_ = ceil_div(2 * strip_, lanes_ * lanes.parts);
  }

  void add(Sums& sums, Mark* /*marks*/, int64_t a_group, int64_t b_group) const override {
    for (int64_t i = a.groups[a_group].begin; i < a.groups[a_group].end; ++i) {
      const int64_t* const start = &starts_[b_group * lanes_ + chunk_lanes_[i]];
      add_in_strips(sums,
                    {a.chunks[i],
                     {start[0], start[1]},
                     &bases_[a.chunks[i].begin],
                     &slots_[start[0]],
                     nullptr,
                     nullptr},
                    strip_);
    }
  }

 private:
  static Order lanes_of(Order slots, int64_t lanes) {
    for (int64_t& slot : slots) slot &= lanes - 1;
    return slots;
  }

  int64_t lanes_;
  Order chunk_lanes_, starts_;
};

}  // namespace

std::unique_ptr<Addressing> array_addressing(const Problem& problem, int inner,
                                             const Scalars& scalars) {
  return std::make_unique<Singly>(problem, inner, slots_of(problem, problem.a, inner),
                                  slots_of(problem, problem.b, inner), scalars);
}

std::unique_ptr<Addressing> lane_addressing(const Problem& problem, int inner, const Lanes& lanes) {
  return std::make_unique<InVectors>(problem, inner, slots_of(problem, problem.a, inner),
                                     slots_of(problem, problem.b, inner), lanes);
}

}  // namespace libpoly::sparse
