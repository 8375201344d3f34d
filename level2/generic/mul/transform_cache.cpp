#include "level2/generic/mul/transform_cache.h"

#include "level2/generic/mul/window.h"
#include "level2/generic/structure.h"
#include "runtime/bits.h"

namespace libpoly::ring {
namespace {

int64_t length_of(const Pair& pair) {
  return pair.a.poly.empty() || pair.b.poly.empty() ? 0
                                                    : pair.a.poly.length + pair.b.poly.length - 1;
}

}  // namespace

// A period just over a power of two takes that power, and plain products for what is over.
TransformCache::TransformCache(const Ring& ring, int64_t period, int64_t terms, Kind kind,
                               int most_pairs)
    : ring_(ring),
      algorithm_(kind == plain ? POLY_ALG_SCHOOLBOOK : POLY_ALG_AUTO),
      most_pairs_(most_pairs) {
  POLY_ASSERT(most_pairs == 1 || most_pairs == 2);
  if (kind == plain || kind == apart || 4 * period <= 3 * least_ || 4 * terms <= least_) return;
  int log_size = floor_log2(period);
  if ((period - two_to(log_size)) * 2 * tuned(Threshold::wrap_fraction) > period) ++log_size;
  const int64_t size = two_to(log_size);
  transforms_ = ring.transforms(log_size, kind == whole ? std::min(period, size) : size,
                                most_pairs * std::min(terms, size));
  if (transforms_) size_ = size;
}

// Whether transforms beat the ring's own product, by the terms that a schoolbook product would
// take. A very short operand does not count, as the ring would cut the other into slices, nor does
// one of few terms. A lasting factor counts for more, as it saves one transform of the three.
bool TransformCache::pays(int64_t first, int64_t count, Pairs pairs) const {
  if (size_ == 0 || std::ssize(pairs) > most_pairs_) return false;
  double terms = 0;
  for (const auto& [a, b] : pairs)
    if (64 * std::min(a.poly.length, b.poly.length) > size_ && !has_few_terms(a.poly, 4) &&
        !has_few_terms(b.poly, 4))
      terms += (b.owned_.data() != nullptr ? 1.5 : 1) *
               Window{first, std::clamp<int64_t>(length_of({a, b}) - first, 0, count),
                      a.poly.length, b.poly.length}
                   .terms();
  return 2 * terms > static_cast<double>(size_ * least_);
}

void TransformCache::by_products(Poly c, int64_t first, Pairs pairs) const {
  const Pair &one = *pairs.begin(), &two = pairs.end()[-1];
  multiply(ring_, c, one.a.poly, one.b.poly, first, algorithm_);
  if (pairs.size() == 1 || length_of(two) <= first) return;
  const Buffer term(ring_, std::min(c.length, length_of(two) - first));
  multiply(ring_, term, two.a.poly, two.b.poly, first, algorithm_);
  ring_.add(c.data, c.data, term.data, term.length);
}

void TransformCache::transform(std::byte* spectrum, Poly a) const {
  if (a.length <= size_) return transforms_->transform(spectrum, a);
  const Buffer folded(ring_, size_);
  folded.take(a.first(size_));
  for (a = a.from(size_); !a.empty(); a = a.from(size_))
    ring_.add(folded.data, folded.data, a.data, std::min(a.length, size_));
  transforms_->transform(spectrum, folded);
}

void TransformCache::make_lasting(Multiplicand& factor) const {
  if (size_ == 0) return;
  factor.owned_ = Block(transforms_->bytes());
  transform(factor.owned_.data(), factor.poly);
  factor.spectrum_ = factor.owned_.data();
}

const std::byte* TransformCache::spectrum_of(const Multiplicand& factor) const {
  if (factor.spectrum_ == nullptr) {
    std::byte* const memory = factor.borrowed_.emplace(transforms_->bytes()).data();
    transform(memory, factor.poly);
    factor.spectrum_ = memory;
  }
  return factor.spectrum_;
}

void TransformCache::by_transforms(Poly c, int64_t first, Pairs pairs) const {
  POLY_ASSERT(size_ > 0 && std::ssize(pairs) <= most_pairs_);
  std::array<PreparedPair, 2> spectra{};
  size_t count = 0;
  for (const Pair& pair : pairs)
    if (length_of(pair) > 0) spectra[count++] = {spectrum_of(pair.a), spectrum_of(pair.b)};
  transforms_->write_sum(c, first, std::span(spectra).first(count));
}

// Terms past the size that matter are found by a short product, and subtracted where they landed.
void TransformCache::window(Poly c, int64_t first, Pairs pairs) const {
  int64_t total = 0;
  for (const Pair& pair : pairs) total = std::max(total, length_of(pair));
  c.from(std::max<int64_t>(0, total - first)).clear();
  c = c.first(std::max<int64_t>(0, total - first));
  const int64_t over_from = size_ + (first + c.length > size_ ? 0 : first);
  if (!pays(first, c.length, pairs) || first >= size_ || 4 * (total - over_from) > size_ ||
      total > 2 * size_)
    return by_products(c, first, pairs);

  const Poly inside = c.first(size_ - first);
  by_transforms(inside, first, pairs);
  if (total <= over_from) return;
  const Buffer over(ring_, total - over_from);
  by_products(over, over_from, pairs);
  const Poly landed = over.from(size_ + first - over_from).first(inside.length);
  ring_.sub(c.data, c.data, landed.data, landed.length);
  c.from(inside.length).take(over.first(c.length - inside.length));
}

// If c is longer than the size, its last coefficients land on its first. A short product finds the
// first, and the difference gives the last.
void TransformCache::low(Poly c, Poly later, Pairs pairs, int64_t needed) const {
  if (!pays(needed, c.length - needed, pairs) || 4 * (c.length - size_) > size_)
    return by_products(c.from(needed), needed, pairs);
  const Poly inside = c.first(size_), over = c.from(size_);
  by_transforms(inside, 0, pairs);
  for (int64_t at = c.length % size_; !later.empty(); later = later.from(size_ - at), at = 0)
    if (at < inside.length)
      ring_.sub(inside[at], inside[at], later.data, std::min(later.length, inside.length - at));
  if (over.empty()) return;
  over.take(c.first(over.length));
  by_products(c.first(over.length), 0, pairs);
  ring_.sub(over.data, over.data, c.data, over.length);
}

}  // namespace libpoly::ring
