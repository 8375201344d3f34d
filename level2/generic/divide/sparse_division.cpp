#include "level2/generic/divide/sparse_division.h"

#include "runtime/bits.h"

namespace libpoly::ring {
namespace {

constexpr int64_t head_words = 16, block_words = 1024;

int64_t block_under(const Terms& lower, Poly b) {
  const int64_t most = ceil_div(block_words, b.width);
  return lower.count() == 0 ? most : std::min(most, b.degree() - lower.degrees.back());
}

}  // namespace

// A dense division takes about one and a half products of the quotient by the divisor.
std::unique_ptr<const SparseDivider> SparseDivider::of(const Ring& ring, Poly b,
                                                       int64_t quotient_length) {
  const int64_t near = ring.width == 1 ? head_words : 1;
  if (b.length <= near || (b.length > 8 && looks_plain(b))) return nullptr;
  const Poly top = b.from(b.length - near), head = top.from(valuation_of(top));
  const auto length = static_cast<double>(quotient_length);
  const double budget =
      (1.5 * ring.product_cost(quotient_length, b.length) -
       (head.length > 1 ? 3 * ring.product_cost(quotient_length, head.length) : 0)) /
      length;
  if (budget <= 0) return nullptr;
  std::optional<Terms> lower = Terms::of(ring, b.first(b.length - near), budget / sum_cost(ring));
  if (!lower) return nullptr;
  const double calls = static_cast<double>(lower->count() * tuned(Threshold::call_cost)) / 2;
  if (lower->cost() + calls / static_cast<double>(block_under(*lower, b)) >= budget) return nullptr;
  return std::make_unique<const SparseDivider>(ring, b, head, std::move(*lower));
}

SparseDivider::SparseDivider(const Ring& ring, Poly b, Poly head, Terms lower)
    : ring_(ring),
      degree_(b.degree()),
      head_degree_(head.degree()),
      block_(block_under(lower, b)),
      lower_(std::move(lower)),
      inverse_(head_degree_ > 0 ? head_words : ring.width) {
  if (head_degree_ == 0) ring.invert(inverse_.data(), b.lead());
  else by_head_.emplace(ring, head, Poly{inverse_.data(), head_words, 1}, POLY_ALG_AUTO);
}

void SparseDivider::divide(Poly q, Poly a, bool want_remainder) const {
  const Buffer spare(ring_, std::min(block_, q.length));
  const bool monic =
      inverse_[0] == 1 && std::all_of(inverse_.begin() + 1, inverse_.end(), std::logical_not{});
  Pace pace;
  for (int64_t end = q.length; end > 0; end -= block_) {
    const int64_t start = std::max<int64_t>(0, end - block_);
    const Poly part = q.first(end).from(start),
               top = a.first(end + degree_).from(start + degree_ - head_degree_);
    pace.spend((lower_.count() + 1) * part.length * ring_.width);
    if (by_head_) by_head_->divide(part, top);
    else if (monic) part.take(top);
    else ring_.scale(part.data, top.data, part.length, inverse_.data());
    for (int64_t i = 0; i < lower_.count(); ++i)
      if (want_remainder || end + lower_.degrees[i] > degree_)
        lower_.add_multiple(i, a[start + lower_.degrees[i]], part, spare, true);
  }
}

}  // namespace libpoly::ring
