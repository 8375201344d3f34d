// The schoolbook product in vectors of 52-bit digits, a tile of outputs at a time.
#include <limits>

#include "level2/z/mul/mul.h"
#include "runtime/scratch.h"

namespace libpoly::z {
namespace {

int64_t whole_grains(int64_t count) { return ceil_div(count, tile_grain) * tile_grain; }

void multiply_range(const Writer& c, const Reader& a, const Reader& b, const Sizes& sizes,
                    int64_t begin, int64_t end) {
  const auto [first, count, na, nb] = sizes.window;
  DigitProduct product{};
  product.a_digits = static_cast<int>(digits_for(sizes.a_bits + 1));
  product.b_digits = static_cast<int>(digits_for(sizes.b_bits));
  product.nb = nb;
  const int64_t digits = product.a_digits + product.b_digits;
  const int64_t pitch =
      std::max(tile_pitch(digits, end - begin), whole_grains(std::min(2 * nb, end - begin)));
  const auto c_shape = TileShape::output(sizes.bits(), digits, pitch);
  const auto a_shape = TileShape::input(sizes.a_bits, whole_grains(std::min(na, pitch + nb - 1)));
  const auto b_shape = TileShape::input(sizes.b_bits, whole_grains(nb));
  product.a.pitch = a_shape.pitch;
  const ScratchWords memory(c_shape.words() + a_shape.words() + b_shape.words() +
                            product.workspace_words());
  product.c = c_shape.at(memory.data());
  product.a = a_shape.at(memory.data() + c_shape.words());
  product.b = b_shape.at(memory.data() + c_shape.words() + a_shape.words());
  product.workspace = memory.data() + c_shape.words() + a_shape.words() + b_shape.words();

  b.read(product.b, 0, nb);
  for (int64_t done = begin; done < end; done += pitch) {
    const int64_t k = first + done, start = std::max<int64_t>(0, k - nb + 1);
    product.first = k - start;
    product.count = std::min(pitch, end - done);
    product.na = std::min(na, k + product.count) - start;
    a.read(product.a, start, product.na);
    kernels().wide->schoolbook(product);
    c.write(product.c, done, product.count);
  }
}

}  // namespace

void digit_multiply(const Writer& c, const Reader& a, const Reader& b, const Sizes& sizes) {
  const int64_t count = sizes.window.count;
  if (c.integers() != nullptr) require_room(count, sizes.bits());
  const Team team = count > 2 * tile_grain ? gmp_team(digit_cost(sizes)) : Team();
  team.split(count, tile_grain,
             [&](int64_t begin, int64_t end) { multiply_range(c, a, b, sizes, begin, end); });
}

// Lanes that run past either end of a are wasted, and each digit of a ends with a pass over sums.
double digit_cost(const Sizes& sizes) {
  const int64_t a_digits = digits_for(sizes.a_bits + 1), b_digits = digits_for(sizes.b_bits);
  const int64_t nb = sizes.window.nb, lanes = kernels().wide->lanes;
  if (std::max(a_digits, b_digits) > max_digit_terms ||
      (nb + 1) * std::min(a_digits, b_digits) > max_digit_terms)
    return std::numeric_limits<double>::infinity();
  const int64_t outputs = (sizes.window.count + lanes - 1) & -lanes,
                digit = tuned(Threshold::digit_cost), pass = tuned(Threshold::word_pass_cost);
  const int64_t each_term = a_digits * (b_digits * digit + pass / 5),
                each_output = a_digits * b_digits * digit +
                              (a_digits + b_digits) * tuned(Threshold::residue_cost) / 2;
  return (sizes.window.terms() + static_cast<double>((lanes - 1) * nb)) *
             static_cast<double>(each_term) +
         static_cast<double>(outputs) * static_cast<double>(each_output) + tiles_cost(sizes) +
         static_cast<double>(4 * tuned(Threshold::call_cost));
}

}  // namespace libpoly::z
