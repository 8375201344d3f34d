#include "level2/multivariate/sparse/polynomial.h"

namespace libpoly::sparse {
namespace {

// Parts double up to this many words.
constexpr int64_t most_growth = 1 << 21;

}  // namespace

void Terms::grow(int64_t count) {
  const int64_t growth = std::clamp<int64_t>(std::max(size_, expected_) * stride_, 32, most_growth);
  parts_.push_back({{8 * std::max(count * stride_, growth), store_}, 0});
}

void Terms::store(uint64_t* to, const Mpz& x) {
  if (z::bits_of(x) <= 126) {
    const int128 value = z::small_value(x);
    std::memcpy(to, &value, sizeof value);
    return;
  }
  const int64_t count = z::limbs_of(x), last = limbs_.empty() ? 0 : limbs_.back().memory.size() / 8;
  if (limbs_.empty() || limbs_.back().count + count > last)
    limbs_.push_back({{8 * std::max(count, std::min(2 * last, most_growth)), store_}, 0});
  uint64_t* const limbs = limbs_.back().begin() + limbs_.back().count;
  limbs_.back().count += count;
  std::copy_n(x._mp_d, count, limbs);
  to[0] = reinterpret_cast<uint64_t>(limbs);
  to[1] = Whole::long_mark | static_cast<uint32_t>(x._mp_size);
}

void Terms::append(Terms&& later) {
  std::ranges::move(later.parts_, std::back_inserter(parts_));
  std::ranges::move(later.limbs_, std::back_inserter(limbs_));
  size_ += later.size_;
}

std::vector<const uint64_t*> Terms::list() const {
  std::vector<const uint64_t*> all;
  all.reserve(size_);
  each([&](const uint64_t* term) { all.push_back(term); });
  return all;
}

Ranges Polynomial::ranges() const {
  Ranges all(nvars());
  terms.each([&](const uint64_t* term) {
    for (int v = 0; v < nvars(); ++v) all[v].include(exponent(term, v));
  });
  return all;
}

}  // namespace libpoly::sparse
