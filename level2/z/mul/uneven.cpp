// Operands with a few long coefficients among many short ones or zeros. The dense algorithms would
// give every coefficient the room of the longest.
#include <cmath>

#include "level2/z/mul/mul.h"

namespace libpoly::z {
namespace {

// Coefficients from `start` on, with zeros for those that another piece has.
struct Piece {
  int64_t start;
  std::vector<Mpz> coefficients;
};

// How many limbs the longest coefficient has over four times the mean.
int64_t excess(const Measure& x, View a) { return x.bits / 64 - 4 * (x.limbs / std::ssize(a) + 1); }

// The short coefficients, and runs of the long ones. Long ones within `reach` of each other touch
// the same outputs, so they stay together.
std::vector<Piece> pieces_of(View a, const Measure& measure, int64_t reach) {
  const double mean = static_cast<double>(measure.limbs) / static_cast<double>(a.size());
  const auto limit =
      static_cast<int64_t>(std::sqrt((mean + 1) * static_cast<double>(measure.bits) / 64));
  std::vector<Piece> pieces = {{0, {a.begin(), a.end()}}};
  for (int64_t i = 0; i < std::ssize(a); ++i) {
    if (limbs_of(a[i]) <= limit) continue;
    pieces[0].coefficients[i] = zero_view();
    if (pieces.size() == 1 ||
        i > pieces.back().start + std::ssize(pieces.back().coefficients) + reach)
      pieces.push_back({i, {}});
    pieces.back().coefficients.resize(i - pieces.back().start, zero_view());
    pieces.back().coefficients.push_back(a[i]);
  }
  if (without_leading_zeros(pieces[0].coefficients).empty()) pieces.erase(pieces.begin());
  return pieces;
}

// Calls body(offset in the window, product) for each piece that reaches the window.
template <class Body>
void each_part(const std::vector<Piece>& pieces, View other, const Window& window, Body body) {
  for (const auto& [start, coefficients] : pieces) {
    const int64_t from = std::max(window.first, start);
    const int64_t to = std::min(window.first + window.count,
                                start + std::ssize(coefficients) + std::ssize(other) - 1);
    if (from < to) body(from - window.first, Product(coefficients, other, from - start, to - from));
  }
}

}  // namespace

bool multiply_if_uneven(const Writer& c, const Product& product, double cost) {
  if (std::max(product.a_bits, product.b_bits) < 512) return false;
  const int64_t a_excess = excess(product.a_measure, product.a),
                b_excess = excess(product.b_measure, product.b);
  if (std::max(a_excess, b_excess) <= 0) return false;
  const bool cut_a = a_excess >= b_excess;
  const View cut = cut_a ? product.a : product.b, other = cut_a ? product.b : product.a;
  const std::vector<Piece> pieces =
      pieces_of(cut, cut_a ? product.a_measure : product.b_measure, std::ssize(other));
  if (pieces.size() == 1 && pieces[0].coefficients.size() == cut.size()) return false;

  double parts_cost = 0;
  each_part(pieces, other, product.window, [&](int64_t /*offset*/, const Product& part) {
    parts_cost += multiply_cost(part) +
                  static_cast<double>(2 * part.window.count * tuned(Threshold::gmp_call_cost));
  });
  if (parts_cost >= cost) return false;

  Integers sums(product.window.count);
  each_part(pieces, other, product.window, [&](int64_t offset, const Product& part) {
    Integers terms(part.window.count);
    multiply(MpzWriter(terms.data()), part);
    for (Integer& term : terms) {
      Integer& sum = sums[offset++];
      if (limbs_of(term) > limbs_of(sum)) mpz_swap(&term, &sum);
      mpz_add(&sum, &sum, &term);
    }
  });
  if (c.integers() != nullptr) sums.move_to(c.integers(), std::ssize(sums));
  else
    for (int64_t i = 0; i < std::ssize(sums); ++i) c.put(i, sums[i]);
  return true;
}

}  // namespace libpoly::z
