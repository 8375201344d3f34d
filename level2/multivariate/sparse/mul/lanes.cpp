// Sums in vectors of doubles, which hold exact coefficients too.
#include <optional>

#include "level2/multivariate/sparse/mul/exact.h"
#include "level2/multivariate/sparse/mul/sums.h"
#include "level2/multivariate/sparse/values.h"

namespace libpoly::sparse {
namespace {

// Of a whole number under 2^116 in size.
int128 whole(double x) {
  const auto high = static_cast<int64_t>(x * 0x1p-53);
  return int128{high} * two_to(53) + static_cast<int64_t>(x - static_cast<double>(high) * 0x1p53);
}

class Doubles {
 public:
  explicit Doubles(int64_t count) : memory_(8 * count) { std::fill_n(data(), count, 0); }
  [[nodiscard]] double* data() const { return reinterpret_cast<double*>(memory_.data()); }

 private:
  Block memory_;
};

class LaneOperands final : public Operands {
 public:
  LaneOperands(const Lanes& lanes, const Problem& problem, const Order& a, const Order& b)
      : lanes_(lanes),
        ring_(problem.ring),
        a_(std::ssize(a) * lanes.parts),
        b_(std::ssize(b) * lanes.parts) {
    for (int64_t i = 0; i < std::ssize(a); ++i)
      spread(a_.data() + i * lanes.parts, 1, problem.a.terms[a[i]]);
    for (int64_t j = 0; j < std::ssize(b); ++j)
      if (b[j] >= 0) spread(b_.data() + place(j, lanes.parts), lanes.count, problem.b.terms[b[j]]);
  }

  [[nodiscard]] std::unique_ptr<Sums> new_sums() const override {
    return std::make_unique<LaneSums>(*this);
  }

 private:
  [[nodiscard]] int64_t place(int64_t slot, int vectors) const {
    return (slot & -lanes_.count) * vectors + (slot & (lanes_.count - 1));
  }

  // Three parts are the two digits and their sum, for Karatsuba's product.
  void spread(double* to, int64_t step, const uint64_t* term) const {
    for (int part = 0; !ring_.exact() && part < lanes_.parts; ++part)
      to[part * step] = read_as<double>(term + part);
    if (!ring_.exact()) return;
    const int128 x = signed_value(ring_, term);
    if (lanes_.parts == 1) return void(*to = static_cast<double>(static_cast<int64_t>(x)));
    to[0] = static_cast<double>(static_cast<int64_t>(x) & (two_to(lanes_.digit_bits) - 1));
    to[step] = static_cast<double>(static_cast<int64_t>(x >> lanes_.digit_bits));
    to[2 * step] = to[0] + to[step];
  }

  bool write(Terms& terms, uint64_t* to, const double* sums) const {
    if (ring_.kind == POLY_RING_DOUBLE) return Floats<double>::write(terms, to, sums[0]);
    if (ring_.kind == POLY_RING_COMPLEX)
      return Floats<Complex>::write(terms, to, {sums[0], sums[1]});
    const auto part = [&](int i) {
      return whole(sums[2 * i]) + static_cast<int64_t>(sums[2 * i + 1]);
    };
    const int128 low = part(0);
    if (lanes_.parts != 3) return write_sum(ring_, terms, to, low);
    ThreeWords total = ThreeWords::of(low);
    total += ThreeWords::of(part(2) - part(1) - low, lanes_.digit_bits);
    total += ThreeWords::of(part(1), 2 * lanes_.digit_bits);
    return write_sum(ring_, terms, to, total);
  }

  class LaneSums final : public Sums {
   public:
    explicit LaneSums(const LaneOperands& operands)
        : operands_(operands), lanes_(operands.lanes_) {}

    // Once.
    void grow(int64_t count) override { sums_.emplace(count * lanes_.sums); }

    void add(const Run& run) override {
      lanes_.kernel({sums_->data(), operands_.a_.data() + run.a.begin * lanes_.parts,
                     operands_.b_.data() + run.b.begin * lanes_.parts * lanes_.count, run.bases,
                     run.slots, run.a.size(), run.b.size(), lanes_.rounder});
    }

    // The span is of whole vectors.
    int64_t list(uint32_t* slots, Span span) const override {
      int64_t found = 0;
      for (int64_t first = span.begin, count = lanes_.count, words = count * lanes_.sums;
           first < span.end; first += count) {
        const double* const sums = sums_->data() + first * lanes_.sums;
        uint64_t any = 0;
        for (int64_t i = 0; i < words; i += 2)
          any |= read_as<uint64_t>(sums + i) | read_as<uint64_t>(sums + i + 1);
        for (int64_t lane = 0; any != 0 && lane < count; ++lane) {
          uint64_t own = 0;
          for (int64_t i = lane; i < words; i += count) own |= read_as<uint64_t>(sums + i);
          slots[found] = first + lane;
          found += own != 0 ? 1 : 0;
        }
      }
      return found;
    }

    int64_t take(uint32_t* slots, int64_t count, uint64_t* to, Terms& terms) override {
      std::array<double, 6> own{};
      return take_each(slots, count, to, terms.stride(), [&](uint64_t* term, uint32_t slot) {
        double* const first = sums_->data() + operands_.place(slot, lanes_.sums);
        for (int k = 0; k < lanes_.sums; ++k) own[k] = std::exchange(first[k * lanes_.count], 0);
        return operands_.write(terms, term, own.data());
      });
    }

   private:
    const LaneOperands& operands_;
    const Lanes& lanes_;
    std::optional<Doubles> sums_;
  };

  Lanes lanes_;
  const Ring& ring_;
  Doubles a_, b_;
};

}  // namespace

// A sum of t products whose sizes add up to under 2^s is exact in one double if s <= 53. Split at
// k = s - 51, each rest is at most 2^(k - 1), so their sum is exact if log2 t + k - 1 <= 53; and
// the multiples of 2^k then add up to under 2^(k + 51) + t 2^(k - 1) <= 2^(k + 53).
Lanes::Lanes(const Problem& problem, const Heights& heights) {
  const SumKernels& all = *kernels().sums;
  if (problem.ring.kind == POLY_RING_QUAD || !problem.columns.empty()) return;
  const int64_t bits = std::max(heights.a_bits, heights.b_bits),
                log_terms = ceil_log2(problem.a.size());
  auto sum_bits = static_cast<int64_t>(std::ceil(heights.sum_bits));
  if (problem.ring.kind == POLY_RING_COMPLEX) {
    parts = sums = 2;
    kernel = all.complex;
  } else if (sum_bits <= 53) {
    kernel = all.real;
  } else if (bits <= 53 && sum_bits + log_terms <= 105) {
    sums = 2;
    kernel = all.split;
  } else if (sum_bits = std::max<int64_t>(bits + bits % 2 + 2 + log_terms, 52);
             sum_bits + log_terms <= 105 && bits <= 100) {
    digit_bits = static_cast<int>(bits + 1) / 2;
    parts = 3;
    sums = 6;
    kernel = all.three_splits;
  }
  if (kernel != nullptr) rounder = std::ldexp(3, static_cast<int>(sum_bits));
}

std::unique_ptr<Operands> Lanes::operands(const Problem& problem, const Order& a,
                                          const Order& b) const {
  return std::make_unique<LaneOperands>(*this, problem, a, b);
}

}  // namespace libpoly::sparse
