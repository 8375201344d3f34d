#include "level2/z/divide/is_product.h"

#include "level2/z/mul/mul.h"
#include "level2/z/wrapping.h"
#include "runtime/scratch.h"

namespace libpoly::z {
namespace {

constexpr int most_width = 5;
constexpr int64_t most_words = 360;

bool suits_words(const Window& window, int64_t width) {
  return width <= most_width && window.count <= most_words &&
         window.na * window.nb * width <= most_words;
}

class Comparison final : public Writer {
 public:
  explicit Comparison(View expected) : expected_(expected) {}
  void put(int64_t index, const Mpz& value) const override {
    if (mpz_cmp(&value, &expected_[index]) != 0) equal = false;
  }
  void write(const Tile& tile, int64_t first, int64_t count) const override {
    uint64_t differences = 0;
    for (int64_t j = 0; j < count; ++j) {
      const Mpz& x = expected_[first + j];
      if (tile.sizes[j] != x._mp_size) differences = 1;
      else
        for (int64_t row = 0; row < limbs_of(x); ++row)
          differences |= tile.limbs[row * tile.pitch + j] ^ x._mp_d[row];
    }
    if (differences != 0) equal = false;
  }
  [[nodiscard]] bool calls_gmp() const override { return false; }

  mutable std::atomic<bool> equal = true;

 private:
  View expected_;
};

template <class Ring>
bool is_congruent(const Ring& ring, View c, View a, View b) {
  const int64_t width = ring.width(), na = std::ssize(a), nb = std::ssize(b);
  const TemporaryWords memory((na + nb + 1) * width);
  uint64_t *const expected = memory.data(), *const x = expected + width, *const y = x + na * width;
  for (int64_t i = 0; i < na; ++i) ring.read(x + i * width, a[i]);
  for (int64_t j = 0; j < nb; ++j) ring.read(y + j * width, b[j]);
  for (int64_t k = 0; k < std::ssize(c); ++k) {
    const int64_t j = std::min(k, nb - 1), i = k - j;
    ring.read(expected, c[k]);
    if (!ring.is_sum(expected, x + i * width, y + j * width, std::min(j + 1, na - i))) return false;
  }
  return true;
}

}  // namespace

// In `width` words both sides are under half of the modulus in size, so congruent ones are equal.
bool is_product(View c, const Product& product) {
  if (suits_words(product.window, 1)) {
    const int64_t width = limbs_for(std::max(product.bits(), Measure(c).bits) + 1);
    if (suits_words(product.window, width))
      return with_wrapping<most_width>(
          width, [&](const auto& ring) { return is_congruent(ring, c, product.a, product.b); });
  }
  const Comparison comparison(c);
  multiply(comparison, product);
  return comparison.equal;
}

double proof_cost(Sizes sizes) {
  if (sizes.window.na < sizes.window.nb) {
    std::swap(sizes.window.na, sizes.window.nb);
    std::swap(sizes.a_bits, sizes.b_bits);
  }
  const auto [first, count, na, nb] = sizes.window;
  const int64_t width = limbs_for(sizes.bits());
  if (suits_words(sizes.window, width))
    return static_cast<double>((na * nb * width + 16 * count) * width *
                               tuned(Threshold::limb_cost)) /
           4;
  const double by_terms =
      std::min(digit_cost(sizes), sizes.window.terms() * term_cost(sizes) +
                                      static_cast<double>(5 * tuned(Threshold::call_cost)));
  if (by_terms < static_cast<double>(100 * tuned(Threshold::transform_setup))) return by_terms;
  return std::min(by_terms, plan_primes(sizes, 0).cost);
}

}  // namespace libpoly::z
