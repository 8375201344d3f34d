#include "level2/multivariate/sparse/mul/sums.h"

#include <array>

#include "level2/multivariate/sparse/mul/exact.h"
#include "level2/multivariate/sparse/values.h"
#include "level2/z/mul/mul.h"

namespace libpoly::sparse {
namespace {

// A kind of arithmetic has the types Operand and Sum, which start as 0, and the functions read, add
// and write. The object whose `add` is called is constructed from the ring.
struct Stateless {
  Stateless(const Ring& /*ring*/) {}
};

template <class F>
struct FloatKind : Stateless {
  using Operand = F;
  using Sum = F;
  static F read(const Ring& /*ring*/, const uint64_t* term) { return read_as<F>(term); }
  POLY_INLINE static void add(F& sum, F x, F y) { sum = sum + x * y; }
  static bool write(const Ring& /*ring*/, Terms& terms, uint64_t* to, F& sum) {
    return Floats<F>::write(terms, to, std::exchange(sum, {}));
  }
};

template <class Word>
struct WordKind : Stateless {
  using Operand = int64_t;
  using Sum = Word;
  static int64_t read(const Ring& ring, const uint64_t* term) {
    return static_cast<int64_t>(signed_value(ring, term));
  }
  POLY_INLINE static void add(Sum& sum, int64_t x, int64_t y) {
    if constexpr (std::is_same_v<Sum, ThreeWords>) sum += ThreeWords::of(int128{x} * y);
    else sum += Sum{x} * y;
  }
  POLY_INLINE static bool write(const Ring& ring, Terms& terms, uint64_t* to, Sum& sum) {
    return write_sum(ring, terms, to, std::exchange(sum, {}));
  }
};

// Modulo an n of up to 2^31, a sum stays under n^2, and so in one word.
struct ShortResidueKind {
  using Operand = uint64_t;
  using Sum = uint64_t;
  explicit ShortResidueKind(const Ring& ring) : square(ring.word.n * ring.word.n) {}
  static uint64_t read(const Ring& /*ring*/, const uint64_t* term) { return *term; }
  POLY_INLINE void add(Sum& sum, uint64_t x, uint64_t y) const {
    const uint64_t total = sum + x * y;
    sum = std::min(total, total - square);
  }
  POLY_INLINE static bool write(const Ring& ring, Terms& /*terms*/, uint64_t* to, Sum& sum) {
    return (*to = ring.word.mul(std::exchange(sum, 0), ring.word.digit_weights[0])) != 0;
  }

  uint64_t square;
};

// Without signs, the third word takes only a carry.
struct ResidueKind : Stateless {
  using Operand = uint64_t;
  struct [[gnu::packed, gnu::aligned(8)]] Sum {
    uint128 low;
    uint64_t carries;
  };
  static uint64_t read(const Ring& /*ring*/, const uint64_t* term) { return *term; }
  POLY_INLINE static void add(Sum& sum, uint64_t x, uint64_t y) {
    const uint128 product = uint128{x} * y, total = sum.low + product;
    sum.carries += total < product ? 1 : 0;
    sum.low = total;
  }
  POLY_INLINE static bool write(const Ring& ring, Terms& /*terms*/, uint64_t* to, Sum& sum) {
    const auto low = static_cast<uint64_t>(sum.low);
    const uint128 high = uint128{sum.carries} << 64 | sum.low >> 64;
    sum = {};
    return (high | low) != 0 && (*to = ring.word.reduce(high, low)) != 0;
  }
};

struct LongKind : Stateless {
  using Operand = Integer;
  using Sum = Integer;
  static Integer read(const Ring& /*ring*/, const uint64_t* term) { return Wholes::read(term); }
  static void add(Integer& sum, const Integer& x, const Integer& y) {
    z::check_interrupt_if_long(x, y);
    z::addmul(&sum, &x, &y);
  }
  static bool write(const Ring& /*ring*/, Terms& terms, uint64_t* to, Integer& sum) {
    terms.store(to, sum);
    return std::exchange(sum._mp_size, 0) != 0;
  }
};

template <class Sum>
POLY_INLINE bool is_clear(const Sum& sum) {
  uint64_t any = 0;
#pragma GCC unroll 4
  for (const uint64_t word : read_as<std::array<uint64_t, sizeof(Sum) / 8>>(&sum)) any |= word;
  return any == 0;
}

bool is_clear(const Integer& sum) { return z::is_zero(sum); }

template <class Kind>
class ScalarOperands final : public Operands {
  using Operand = typename Kind::Operand;
  using Sum = typename Kind::Sum;

 public:
  ScalarOperands(const Problem& problem, const Order& a, const Order& b)
      : ring_(problem.ring), a_(read(problem.a, a)), b_(read(problem.b, b)) {
    if constexpr (std::is_same_v<Sum, Integer>)
      sum_bits_ = static_cast<int64_t>(Heights(problem).sum_bits);
  }

  [[nodiscard]] std::unique_ptr<Sums> new_sums() const override {
    return std::make_unique<ScalarSums>(*this);
  }

 private:
  [[nodiscard]] std::vector<Operand> read(const SparseOperand& f, const Order& order) const {
    std::vector<Operand> all(order.size());
    for (size_t i = 0; i < order.size(); ++i)
      if (order[i] >= 0) all[i] = Kind::read(ring_, f.terms[order[i]]);
    return all;
  }

  class ScalarSums final : public Sums {
   public:
    explicit ScalarSums(const ScalarOperands& operands) : operands_(operands) {}

    void grow(int64_t count) override {
      if (count <= std::ssize(sums_)) return;
      count = std::max(count, 2 * std::ssize(sums_));
      if (operands_.sum_bits_ > 0) z::require_room(count, operands_.sum_bits_);
      sums_.resize(count);
    }

    void add(const Run& run) override {
      if (run.marks != nullptr) return add<true>(run);
      if constexpr (std::is_integral_v<Operand>)
        if (run.table == nullptr && run.a.size() >= rows) return add_rows(run);
      add<false>(run);
    }

    // Without a branch, since most of a box may be empty.
    int64_t list(uint32_t* slots, Span span) const override {
      int64_t found = 0;
      for (int64_t slot = span.begin; slot < span.end; ++slot) {
        slots[found] = slot;
        found += is_clear(sums_[slot]) ? 0 : 1;
      }
      return found;
    }

    int64_t take(uint32_t* slots, int64_t count, uint64_t* to, Terms& terms) override {
      return take_each(
          slots, count, to, terms.stride(),
          [&, &ring = operands_.ring_, sums = sums_.data()](uint64_t* term, uint32_t slot) {
            return Kind::write(ring, terms, term, sums[slot]);
          });
    }

   private:
    static constexpr int rows = 4;

    // Several terms of a share each load of b. They are far apart, so their sums seldom meet.
    void add_rows(Run run) {
      const Operand *const a = operands_.a_.data() + run.a.begin, *const b = operands_.b_.data() +
                                                                             run.b.begin;
      const uint32_t* const slots = run.slots;
      const int64_t part = run.a.size() / rows, count = run.b.size();
      const Kind kind{operands_.ring_};
      for (int64_t i = 0; i < part; ++i) {
        Operand x[rows];
        Sum* sums[rows];
#pragma GCC unroll 4
        for (int row = 0; row < rows; ++row) {
          x[row] = a[i + row * part];
          sums[row] = sums_.data() + run.bases[i + row * part];
        }
        for (int64_t j = 0; j < count; ++j) {
          const uint64_t slot = slots[j];
          const Operand y = b[j];
#pragma GCC unroll 4
          for (int row = 0; row < rows; ++row) kind.add(sums[row][slot], x[row], y);
        }
      }
      run.a.begin += rows * part;
      run.bases += rows * part;
      add<false>(run);
    }

    template <bool Marking>
    void add(const Run& run) {
      const uint32_t *const slots = run.slots, *const table = run.table;
      if (table == nullptr)
        add<Marking>(run, true, [slots](int64_t /*base*/, int64_t j) { return slots[j]; });
      else if (slots == nullptr)
        add<Marking>(run, false, [table](int64_t base, int64_t j) { return table[base + j]; });
      else
        add<Marking>(run, false, [=](int64_t base, int64_t j) { return table[base + slots[j]]; });
    }

    template <bool Marking, class Slot>
    POLY_INLINE void add(const Run run, bool from_base, Slot slot_of) {
      const Operand *const a = operands_.a_.data() + run.a.begin, *const b = operands_.b_.data() +
                                                                             run.b.begin;
      Sum* const all = sums_.data();
      const int64_t count = run.b.size();
      const Kind kind{operands_.ring_};
      for (int64_t i = 0; i < run.a.size(); ++i) {
        const int64_t base = run.bases[i], first = from_base ? base : 0;
        const std::conditional_t<std::is_same_v<Operand, Integer>, const Integer&, Operand> x =
            a[i];
        Sum* const sums = all + first;
        Mark* const marks = Marking ? run.marks + first : nullptr;
#pragma GCC unroll 2
        for (int64_t j = 0; j < count; ++j) {
          const uint64_t slot = slot_of(base, j);
          kind.add(sums[slot], x, b[j]);
          if constexpr (Marking) marks[slot] = Mark::set;
        }
      }
    }

    const ScalarOperands& operands_;
    std::vector<Sum> sums_;
  };

  const Ring& ring_;
  std::vector<Operand> a_, b_;
  int64_t sum_bits_ = 0;
};

// A product costs half as much again for each further word of its sum, except that Quad is
// multiplied in software.
template <class Kind>
void choose(Scalars& scalars) {
  scalars.bytes = sizeof(typename Kind::Sum);
  scalars.cost =
      std::is_same_v<Kind, FloatKind<Quad>> ? 50 : static_cast<double>(scalars.bytes + 8) / 16;
  scalars.operands = [](const Problem& problem, const Order& a,
                        const Order& b) -> std::unique_ptr<Operands> {
    return std::make_unique<ScalarOperands<Kind>>(problem, a, b);
  };
}

}  // namespace

// A short residue's sum is quick to write, and slow to add to.
Scalars::Scalars(const Problem& problem, const Heights& heights) {
  const auto few_pairs = static_cast<double>(tuned(Threshold::sparse_short_sums_pairs));
  const bool words = std::max(heights.a_bits, heights.b_bits) <= 63,
             residues = problem.ring.on_words();
  if (problem.ring.kind == POLY_RING_DOUBLE) choose<FloatKind<double>>(*this);
  else if (problem.ring.kind == POLY_RING_COMPLEX) choose<FloatKind<Complex>>(*this);
  else if (problem.ring.kind == POLY_RING_QUAD) choose<FloatKind<Quad>>(*this);
  else if (words && heights.sum_bits <= 63) choose<WordKind<int64_t>>(*this);
  else if (residues && problem.ring.word.n <= two_to(31) && problem.pairs() < few_pairs)
    choose<ShortResidueKind>(*this);
  else if (words && heights.sum_bits <= 127) choose<WordKind<int128>>(*this);
  else if (residues) choose<ResidueKind>(*this);
  else if (words) choose<WordKind<ThreeWords>>(*this);
  else {
    const double picoseconds =
        z::gmp_product_cost(static_cast<double>(z::limbs_for(heights.a_bits)),
                            static_cast<double>(z::limbs_for(heights.b_bits)));
    choose<LongKind>(*this);
    cost = picoseconds / static_cast<double>(tuned(Threshold::sparse_term_cost));
    bytes += static_cast<int64_t>(heights.sum_bits / 8);
    calls_gmp = true;
  }
}

}  // namespace libpoly::sparse
