#include "level1/convolution.h"

#include "level1/grid.h"

namespace libpoly {
namespace {

// The arrays and workspaces of one call. Array i, for each prime i, is the one that is gathered.
class Convolution {
 public:
  Convolution(const Modulus& modulus, const BasisChoice& choice, int log_size, int64_t length,
              int extra_arrays)
      : grid_(*choice.field, log_size, length, 1),
        basis_(Basis::find(choice, modulus, two_to(grid_.levels + grid_.depth - 1))),
        // The slack lets kernels read a vector past the end, and parts the arrays' cache sets.
        array_bytes_(grid_.array_bytes() + 5 * max_vector_bytes),
        strip_bytes_(grid_.workspace_bytes() + max_vector_bytes),
        memory_((choice.primes + extra_arrays) * array_bytes_ + choice.primes * strip_bytes_ +
                Tree::workspace_bytes(*choice.field)),
        strips_(array(choice.primes + extra_arrays)) {}

  [[nodiscard]] std::byte* array(int i) const { return memory_.data() + i * array_bytes_; }

  void spread(int prime, std::byte* to, const uint64_t* words, int64_t count) const {
    Tree tree = tree_of(prime);
    for (int64_t strip = 0; strip < grid_.strips; ++strip)
      grid_.spread(tree, to, strip, words, count, basis_->source(prime), strips_);
  }

  void prepare(int prime, std::byte* b) const {
    Tree tree = tree_of(prime);
    grid_.each_row([&](int64_t at, Nodes nodes) { tree.prepare(b + at, nodes); });
  }

  void multiply(int prime, std::byte* b, bool prepared) const {
    Tree tree = tree_of(prime);
    grid_.each_row([&](int64_t at, Nodes nodes) {
      tree.multiply(array(prime) + at, b + at, prepared, nodes);
    });
  }

  void write(uint64_t* c, int64_t first, int64_t count) const {
    const Basis::Scales scales = basis_->scales(grid_.levels + grid_.depth);
    const int primes = basis_->choice.primes;
    for (int64_t strip = 0; strip < grid_.strips; ++strip) {
      std::array<const std::byte*, max_crt_primes> gathered{}, run{};
      for (int i = 0; i < primes; ++i) {
        Tree tree = tree_of(i);
        gathered[i] = grid_.gather(tree, array(i), strip, strips_ + i * strip_bytes_);
      }
      grid_.each_run(strip, first, first + count,
                     [&](int64_t index, int64_t offset, int64_t length) {
                       for (int i = 0; i < primes; ++i) run[i] = gathered[i] + offset;
                       basis_->write(c + (index - first), run.data(), length, scales);
                     });
    }
  }

 private:
  [[nodiscard]] Tree tree_of(int prime) const {
    return {basis_->prime(prime), strips_ + basis_->choice.primes * strip_bytes_};
  }

  Grid grid_;
  std::shared_ptr<const Basis> basis_;
  int64_t array_bytes_, strip_bytes_;
  Scratch memory_;
  std::byte* strips_;
};

}  // namespace

// Truncating costs about as much as 1/32 of the points, and many more calls.
double convolution_cost(const BasisChoice& choice, int log_size, int64_t length) {
  const Field& field = *choice.field;
  int64_t points = computed_length(field, log_size, length),
          setup = tuned(Threshold::transform_setup);
  if (points < two_to(log_size)) {
    points += two_to(log_size) / 32;
    setup += setup / 2;
  }
  const int64_t point =
      (log_size - floor_log2(field.lanes)) * tuned(field.level_cost) + tuned(field.fixed_cost) +
      (choice.primes > 1 ? tuned(Threshold::crt_cost) * field.element_bytes / 8 : 0);
  return choice.primes *
         (static_cast<double>(points) * static_cast<double>(point) + static_cast<double>(setup));
}

void convolve(const Product& product, const Modulus& modulus, const BasisChoice& choice,
              int log_size) {
  const auto& [c, first, count, a, na, b, nb] = product;
  const bool square = a == b && na == nb;
  const Convolution work(modulus, choice, log_size, std::min(na + nb - 1, two_to(log_size)),
                         square ? 0 : 1);
  for (int i = 0; i < choice.primes; ++i) {
    std::byte* const other = work.array(square ? i : choice.primes);
    if (!square) work.spread(i, other, b, nb);
    work.spread(i, work.array(i), a, na);
    work.multiply(i, other, false);
  }
  work.write(c, first, count);
}

// What wraps round in a slice lands below its window.
void convolve_in_slices(const Product& product, const Modulus& modulus, const BasisChoice& choice,
                        int log_size) {
  const auto& [c, first, count, a, na, b, nb] = product;
  const Convolution work(modulus, choice, log_size, two_to(log_size), choice.primes);
  for (int i = 0; i < choice.primes; ++i) {
    work.spread(i, work.array(choice.primes + i), b, nb);
    work.prepare(i, work.array(choice.primes + i));
  }
  const int64_t step = two_to(log_size) - nb + 1;
  for (int64_t done = 0; done < count; done += step) {
    const int64_t k = first + done, length = std::min(step, count - done);
    const int64_t start = std::max<int64_t>(0, k - nb + 1);
    for (int i = 0; i < choice.primes; ++i) {
      work.spread(i, work.array(i), a + start, std::min(na, k + length) - start);
      work.multiply(i, work.array(choice.primes + i), true);
    }
    work.write(c + done, k - start, length);
  }
}

}  // namespace libpoly
