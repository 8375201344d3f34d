#include "level1/transform/fft.h"

#include <algorithm>

#include "kernels/kernels.h"
#include "level1/modular/words.h"
#include "level1/transform/grid.h"

namespace libpoly {
namespace {

// Vectors come in groups for the levels inside them.
int min_depth(const NttKernels& ntt) { return ntt.lanes > 1 ? floor_log2(lane_pass_vectors) : 0; }
int log_group(const NttKernels& ntt) { return floor_log2(ntt.lanes) + min_depth(ntt); }

// The narrowest that fits, which is the fastest.
const NttKernels& field_for(uint64_t p, int log_size, bool word_elements) {
  for (const NttKernels* ntt : kernels().ntts)
    if (ntt != nullptr && ntt->takes(p) && log_size >= log_group(*ntt) &&
        (ntt->element_bytes == 8 || !word_elements))
      return *ntt;
  return *generic::table.ntts[generic::table.ntts[0]->takes(p) ? 0 : 1];
}

// A prime with what carries its words to elements and back.
class Converter {
 public:
  Converter(const NttKernels& ntt, uint64_t p, int log_size)
      : prime_(FftPrime::find(ntt, p, two_to(log_size) / 2)), source{p, 0} {}

  [[nodiscard]] const FftPrime& prime() const { return *prime_; }

  void load(std::byte* to, int64_t padded, const uint64_t* words, int64_t count) const {
    prime_->ntt.load(prime_->constants, to, padded, words, count, source);
  }

  // Divides by 2^levels on the way.
  void store(uint64_t* words, const std::byte* from, int64_t count, int levels) const {
    const uint64_t scale = prime_->halved(prime_->scaled(prime_->arithmetic.one), levels);
    prime_->ntt.store(prime_->constants, words, from, count, scale);
  }

 private:
  std::shared_ptr<const FftPrime> prime_;

 public:
  const Source source;
};

// The grid and memory of one transform. A long one that is in place works in the caller's array.
class Transform {
 public:
  Transform(uint64_t* out, const uint64_t* in, int64_t length, uint64_t p)
      : log_size_(ceil_log2(length)),
        in_place_(out == in && length == two_to(log_size_) &&
                  length * int64_t{sizeof *out} > tuned(Threshold::in_place_bytes)),
        ntt_(field_for(p, log_size_, in_place_)),
        converter_(ntt_, p, log_size_),
        team_(static_cast<double>(length * log_size_) *
              static_cast<double>(tuned(ntt_.level_cost)) / 6),
        grid_(ntt_, log_size_, length, min_depth(ntt_), team_),
        worker_bytes_(Tree::workspace_bytes(ntt_) + grid_.workspace_bytes()),
        memory_(team_.size() * worker_bytes_ + max_vector_bytes +
                (in_place_ ? 0 : grid_.array_bytes())),
        array_(in_place_ ? reinterpret_cast<std::byte*>(out) : workspace(team_.size())) {
    if (in_place_) grid_.remove_padding();
  }

  void forward(uint64_t* y, int64_t ny, const uint64_t* a, int64_t na) const {
    each_strip([&](Tree& tree, int64_t strip, std::byte* work) {
      grid_.spread(tree, array_, strip, {a, na}, converter_.source, work, 0, grid_.rows);
    });
    each_row([&](Tree& tree, std::byte* row, const Nodes& nodes) {
      const int64_t start = nodes.first * grid_.row_length();
      if (start >= ny) return;
      tree.evaluate(row, nodes);
      converter_.store(y + start, row, std::min(ny - start, nodes.count * grid_.row_length()), 0);
    });
  }

  // For a power of two.
  void inverse(uint64_t* a, const uint64_t* y) const {
    each_row([&](Tree& tree, std::byte* row, const Nodes& nodes) {
      const int64_t count = nodes.count * grid_.row_length();
      converter_.load(row, count, y + nodes.first * grid_.row_length(), count);
      tree.interpolate(row, nodes);
    });
    each_strip([&](Tree& tree, int64_t strip, std::byte* work) {
      const std::byte* gathered = grid_.gather(tree, array_, strip, work);
      grid_.each_run(strip, 0, two_to(log_size_),
                     [&](int64_t index, int64_t offset, int64_t count) {
                       converter_.store(a + index, gathered + offset, count, log_size_);
                     });
    });
  }

 private:
  [[nodiscard]] std::byte* workspace(int worker) const {
    return memory_.data() + worker * worker_bytes_;
  }

  template <class Body>
  void each_strip(Body body) const {
    team_.run(grid_.strips, [&](int64_t strip, int worker) {
      Tree tree(converter_.prime(), workspace(worker));
      body(tree, strip, workspace(worker) + Tree::workspace_bytes(ntt_));
    });
  }

  template <class Body>
  void each_row(Body body) const {
    team_.run(grid_.row_groups(), [&](int64_t group, int worker) {
      Tree tree(converter_.prime(), workspace(worker));
      body(tree, array_ + group * grid_.pitch, grid_.row_group(group));
    });
  }

  int log_size_;
  bool in_place_;
  const NttKernels& ntt_;
  Converter converter_;
  Team team_;
  Grid grid_;
  int64_t worker_bytes_;
  Scratch memory_;
  std::byte* array_;
};

// Solves a node of 2^log_size points for its first `known` coefficients, divided by 2^levels. x
// holds `known` values and, unless they are zero, the other coefficients times the size. Rows are
// whole groups; one that is partly known is solved in turn, by kernels of one lane.
void solve_node(const NttKernels& ntt, uint64_t p, int log_size, int64_t node, uint64_t* out,
                const uint64_t* x, int64_t known, bool zero_tail, int levels) {
  const int log_row = log_group(ntt);
  const int64_t row_length = two_to(log_row), ragged = known % row_length;
  const int64_t row_bytes = row_length * ntt.element_bytes;
  const Converter converter(ntt, p, log_size);
  const Scratch memory(Tree::workspace_bytes(ntt) + (int64_t{ntt.element_bytes} << log_size));
  Tree tree(converter.prime(), memory.data());
  const Rows rows{memory.data() + Tree::workspace_bytes(ntt), row_bytes};

  const int64_t given = zero_tail ? known : two_to(log_size);
  converter.load(rows.data, ceil_shift(given, log_row) << log_row, x, given);
  const auto invert_span = [&](Span span) {
    tree.interpolate(rows[span.at], {span.levels + min_depth(ntt), span.node, 1});
  };
  const auto solve_row = [&](int64_t row_node) {
    std::array<uint64_t, lane_pass_vectors * max_vector_bytes / 4> words{};
    std::byte* const row = rows[known >> log_row];
    converter.store(words.data(), row, row_length, 0);
    std::copy_n(x + known - ragged, ragged, words.data());
    solve_node(field_for(p, 0, true), p, log_row, row_node, words.data(), words.data(), ragged,
               false, 0);
    converter.load(row, row_length, words.data(), row_length);
  };
  TruncatedInverse(tree, rows, ragged != 0, invert_span, solve_row)
      .run({log_size - log_row, node, 0}, known >> log_row, zero_tail);
  converter.store(out, rows.data, known, levels);
}

}  // namespace

void tft(uint64_t* y, int64_t ny, const uint64_t* a, int64_t na, uint64_t p, Order order) {
  const Uninterrupted in_place(overlap(y, ny, a, na));
  if (ny == 1) *y = *a;
  else Transform(y, a, ny, p).forward(y, ny, a, na);
  if (order == Order::natural) kernels().vector->bit_reverse(y, floor_log2(ny));
}

void itft(uint64_t* a, const uint64_t* y, int64_t n, uint64_t p, Order order) {
  const Uninterrupted in_place(overlap(a, n, y, n));
  const int log_size = ceil_log2(n);
  if (n == 1) {
    *a = *y;
  } else if (n < two_to(log_size)) {
    solve_node(field_for(p, log_size, false), p, log_size, 0, a, y, n, true, log_size);
  } else {
    const Transform transform(a, y, n, p);  // takes its memory before anything is written
    if (order == Order::natural) {
      std::memmove(a, y, n * sizeof *a);
      kernels().vector->bit_reverse(a, log_size);
      y = a;
    }
    transform.inverse(a, y);
  }
}

}  // namespace libpoly
