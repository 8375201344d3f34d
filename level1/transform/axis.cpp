#include "level1/transform/axis.h"

#include "level1/transform/truncation.h"
#include "runtime/team.h"

namespace libpoly {
namespace {

constexpr int64_t least_width = 32, most_width = 512;

// Columns that are transformed together: a run of one slab's, or all those of several slabs.
struct Bundle {
  int64_t slab, slabs, column, columns;
};

// The bundles of an array, and the workspaces in which they become adjacent rows of elements.
class Bundles {
 public:
  Bundles(const Axis& axis, const NttKernels& ntt, int64_t length, int arrays)
      : levels(ceil_log2(length)),
        axis_(axis),
        team_(static_cast<double>(axis.inner * axis.outer * length) *
              static_cast<double>(levels * tuned(ntt.level_cost)) / 3),
        width_(width_for(ntt)),
        row_bytes_(width_ * ntt.element_bytes),
        array_bytes_((row_bytes_ << levels) + max_vector_bytes),
        tree_bytes_(Tree::workspace_bytes(ntt)),
        worker_bytes_(tree_bytes_ + arrays * array_bytes_),
        memory_(team_.size() * worker_bytes_) {}

  [[nodiscard]] std::byte* tree_space(int worker) const {
    return memory_.data() + worker * worker_bytes_;
  }
  [[nodiscard]] Rows rows(int worker, int array) const {
    return {tree_space(worker) + tree_bytes_ + array * array_bytes_, row_bytes_};
  }

  template <class Body>
  void each_bundle(Body body) const {
    const int64_t slabs = std::max<int64_t>(1, width_ / axis_.inner);
    const int64_t across = ceil_div(axis_.inner, width_);
    team_.run(ceil_div(axis_.outer, slabs) * across, [&](int64_t task, int worker) {
      const int64_t slab = task / across * slabs, column = task % across * width_;
      body(Bundle{slab, std::min(slabs, axis_.outer - slab), column,
                  std::min(width_, axis_.inner - column)},
           worker);
    });
  }

  // Row `row` of an array that has `length` along the axis.
  void load(const FftPrime& prime, const Source& source, std::byte* to, const Bundle& bundle,
            const uint64_t* words, int64_t length, int64_t row) const {
    uint64_t buffer[most_width];
    words += (bundle.slab * length + row) * axis_.inner + bundle.column;
    if (bundle.slabs > 1) {
      for (int64_t j = 0; j < bundle.columns; ++j)
        for (int64_t s = 0; s < bundle.slabs; ++s)
          buffer[j * bundle.slabs + s] = words[s * length * axis_.inner + j];
      words = buffer;
    }
    prime.ntt.load(prime.constants, to, width_, words, bundle.slabs * bundle.columns, source);
  }

  // write(to, count) supplies the row's words.
  template <class Write>
  void store(const Bundle& bundle, uint64_t* words, int64_t length, int64_t row,
             Write write) const {
    words += (bundle.slab * length + row) * axis_.inner + bundle.column;
    if (bundle.slabs == 1) return write(words, bundle.columns);
    uint64_t buffer[most_width];
    write(buffer, bundle.slabs * bundle.columns);
    for (int64_t j = 0; j < bundle.columns; ++j)
      for (int64_t s = 0; s < bundle.slabs; ++s)
        words[s * length * axis_.inner + j] = buffer[j * bundle.slabs + s];
  }

  // Where the transform's value `index` stands in the array.
  [[nodiscard]] int64_t place_of(int64_t index) const {
    if (axis_.order == Order::bit_reversed) return index;
    int64_t reversed = 0;
    for (int bit = 0; bit < levels; ++bit) reversed = 2 * reversed + (index >> bit & 1);
    return reversed;
  }

  const int levels;

 private:
  [[nodiscard]] int64_t width_for(const NttKernels& ntt) const {
    const int64_t fitting = (tuned(Threshold::strip_bytes) >> levels) / ntt.element_bytes;
    const int64_t width =
        std::min(std::clamp(fitting, least_width, most_width), axis_.inner * axis_.outer);
    return ceil_div(width, ntt.lanes) * ntt.lanes;
  }

  Axis axis_;
  Team team_;
  int64_t width_, row_bytes_, array_bytes_, tree_bytes_, worker_bytes_;
  Scratch memory_;
};

}  // namespace

int axis_log_size(const NttKernels& ntt, int64_t length) {
  return ceil_log2(length) + floor_log2(ntt.lanes);
}

void tft_axis(uint64_t* y, int64_t ny, const uint64_t* a, int64_t na, const Axis& axis,
              const Basis& basis, int prime) {
  const FftPrime& p = basis.prime(prime);
  const Bundles bundles(axis, p.ntt, ny, 1);
  const uint64_t one = p.scaled(p.arithmetic.one);
  bundles.each_bundle([&](const Bundle& bundle, int worker) {
    const Rows rows = bundles.rows(worker, 0);
    for (int64_t row = 0; row < na; ++row)
      bundles.load(p, basis.source(prime), rows[row], bundle, a, na, row);
    Tree tree(p, bundles.tree_space(worker));
    Columns(tree, rows, rows).forward({bundles.levels, 0, 0}, 0, na, ny);
    for (int64_t row = 0; row < ny; ++row)
      bundles.store(bundle, y, ny, bundles.place_of(row), [&](uint64_t* to, int64_t count) {
        p.ntt.store(p.constants, to, rows[row], count, one);
      });
  });
}

void itft_axis(uint64_t* a, const uint64_t* const* y, int64_t n, const Axis& axis,
               const Basis& basis) {
  const int primes = basis.choice.primes;
  const Bundles bundles(axis, *basis.choice.ntt, n, primes);
  const Basis::Scales scales = basis.scales(bundles.levels, Basis::no_product);
  bundles.each_bundle([&](const Bundle& bundle, int worker) {
    for (int i = 0; i < primes; ++i) {
      const FftPrime& p = basis.prime(i);
      const Rows rows = bundles.rows(worker, i);
      for (int64_t row = 0; row < n; ++row)
        bundles.load(p, {p.constants.p, 0}, rows[row], bundle, y[i], n, bundles.place_of(row));
      Tree tree(p, bundles.tree_space(worker));
      Columns(tree, rows, rows).inverse_truncated(bundles.levels, n);
    }
    for (int64_t row = 0; row < n; ++row)
      bundles.store(bundle, a, n, row, [&](uint64_t* to, int64_t count) {
        std::array<const std::byte*, max_crt_primes> elements{};
        for (int i = 0; i < primes; ++i) elements[i] = bundles.rows(worker, i)[row];
        basis.write(to, elements.data(), count, scales);
      });
  });
}

}  // namespace libpoly
