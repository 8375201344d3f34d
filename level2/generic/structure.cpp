#include "level2/generic/structure.h"

#include "level2/generic/tuning.h"
#include "runtime/bits.h"

namespace libpoly::ring {
namespace {

int64_t words_of(uint64_t* x, int64_t width) { return Poly{x, width, 1}.trimmed().length; }

// Picoseconds to scale an element by a multiplier of w words, over w + 1. Under 2^50, words are
// scaled in vectors.
double scaling_cost(const Ring& ring) {
  if (ring.width == 1) return sum_cost(ring) * (ring.characteristic[0] >> 50 == 0 ? 1 : 2);
  return ring.product_cost(1, 1) / static_cast<double>(ring.width + 1);
}

}  // namespace

std::optional<std::vector<int64_t>> degrees_of(Poly a, int64_t most) {
  if (looks_dense(a.length, [a](int64_t i) { return has_term(a, i); })) return std::nullopt;
  std::vector<int64_t> degrees;
  degrees.reserve(std::min<int64_t>(most, 64));
  for (a = a.trimmed(); !a.empty(); a = a.first(a.degree()).trimmed()) {
    if (std::ssize(degrees) >= most) return std::nullopt;
    degrees.push_back(a.degree());
  }
  std::ranges::reverse(degrees);
  return degrees;
}

Deflated::Deflated(const Ring& ring, Poly a, int64_t stride)
    : Buffer(ring, ceil_div(a.length, stride)) {
  if (stride == 1) {
    take(a);
    return;
  }
  for (int64_t word = 0; word < a.width; ++word)
    for (int64_t i = 0, count = length; i < count; ++i)
      data[i * a.width + word] = a[i * stride][word];
}

Poly inflate(Poly c, Poly a, int64_t stride, int64_t offset) {
  const int64_t length = a.empty() ? 0 : offset + a.degree() * stride + 1;
  POLY_ASSERT(length <= c.length);
  c.clear();
  for (int64_t word = 0; word < a.width; ++word)
    for (int64_t i = 0; i < a.length; ++i) c[offset + i * stride][word] = a[i][word];
  return c.first(length);
}

std::optional<Terms> Terms::of(const Ring& ring, Poly a, double most) {
  auto degrees = degrees_of(a, static_cast<int64_t>(std::min(most, static_cast<double>(a.length))));
  if (!degrees) return std::nullopt;
  return Terms(ring, a, std::move(*degrees));
}

Terms::Terms(const Ring& ring, Poly a, std::vector<int64_t> its_degrees)
    : degrees(std::move(its_degrees)),
      ring_(&ring),
      magnitudes_(count() * ring.width),
      kinds_(count()) {
  const int64_t width = ring.width;
  const double sum = sum_cost(ring), unit = scaling_cost(ring);
  for (int64_t i = 0; i < count(); ++i) {
    uint64_t *const given = a[degrees[i]], *const magnitude = &magnitudes_[i * width];
    ring.neg(magnitude, given, 1);
    const bool negative = std::pair(words_of(magnitude, width), *magnitude) <
                          std::pair(words_of(given, width), *given);
    if (!negative) std::copy_n(given, width, magnitude);
    const int64_t words = words_of(magnitude, width);
    kinds_[i] = {negative, words == 1 && *magnitude == 1};
    cost_ += sum + (kinds_[i].one ? 0 : unit * static_cast<double>(words + 1));
  }
}

const uint64_t* Terms::multiple(int64_t i, Poly a, Poly spare) const {
  if (kinds_[i].one) return a.data;
  ring_->scale(spare.data, a.data, a.length, &magnitudes_[i * a.width]);
  return spare.data;
}

void Terms::add_multiple(int64_t i, uint64_t* c, Poly a, Poly spare, bool subtract) const {
  if (subtract == is_negative(i)) ring_->add(c, c, multiple(i, a, spare), a.length);
  else ring_->sub(c, c, multiple(i, a, spare), a.length);
}

}  // namespace libpoly::ring
