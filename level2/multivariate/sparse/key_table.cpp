#include "level2/multivariate/sparse/key_table.h"

#include <numeric>

#include "runtime/bits.h"

namespace libpoly::sparse {
namespace {

uint64_t hash(const uint64_t* key, int words) {
  constexpr uint64_t odd = 0x9e3779b97f4a7c15;
  uint64_t sum = 0;
  for (int i = 0; i < words; ++i) {
    sum = (sum + key[i]) * odd;
    sum = (sum ^ sum >> 29) * odd;
  }
  return sum;
}

// A radix sort by bits [from, to), the lowest digit first.
void radix_sort(std::vector<uint64_t>& items, int from, int to) {
  const auto passes =
      static_cast<int>(ceil_div(to - from, std::clamp(floor_log2(std::ssize(items)) - 1, 6, 11)));
  std::vector<uint64_t> other(items.size());
  std::vector<uint32_t> starts;
  for (int pass = 0, bits = static_cast<int>(ceil_div(to - from, passes)); pass < passes;
       ++pass, from += bits) {
    const uint64_t mask = two_to(bits) - 1;
    starts.assign(mask + 1, 0);
    for (const uint64_t item : items) ++starts[item >> from & mask];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (const uint64_t item : items) other[starts[item >> from & mask]++] = item;
    items.swap(other);
  }
}

}  // namespace

// A new key is written after the last, where it stays if it is not found.
template <int Words>
void KeyTable::find_sums(uint32_t* numbers, const uint64_t* x, const uint64_t* others,
                         int64_t count) {
  const int words = Words > 0 ? Words : words_, shift = shift_;
  const uint64_t mask = cells_.size() - 1;
  uint64_t* const keys = keys_.data();
  uint32_t* const cells = cells_.data();
  int64_t size = size_;
  for (int64_t j = 0; j < count; ++j) {
    uint64_t* const sum = keys + size * words;
    for (int i = 0; i < words; ++i) sum[i] = x[i] + others[j * words + i];
    const auto differs = [&](uint32_t cell) {
      uint64_t bits = 0;
      for (int i = 0; i < words; ++i) bits |= sum[i] ^ keys[(cell - int64_t{1}) * words + i];
      return bits != 0;
    };
    uint64_t at = hash(sum, words) >> shift;
    while (cells[at] != 0 && differs(cells[at])) at = (at + 1) & mask;
    if (cells[at] == 0) cells[at] = ++size;
    numbers[j] = cells[at] - 1;
  }
  size_ = size;
}

void KeyTable::find_sums(uint32_t* numbers, const uint64_t* x, const uint64_t* others,
                         int64_t count) {
  reserve(count);
  if (words_ == 1) find_sums<1>(numbers, x, others, count);
  else find_sums<0>(numbers, x, others, count);
}

void KeyTable::reserve(int64_t count) {
  if (4 * (size_ + count) <= std::ssize(cells_)) return;
  if (size_ + count > INT32_MAX) fail(POLY_ELIMIT, "there are over 2^31 terms in one table");
  const int bits = ceil_log2(4 * (size_ + count));
  keys_.resize(two_to(bits - 2) * words_);
  cells_.assign(two_to(bits), 0);
  shift_ = 64 - bits;
  for (int64_t number = 0; number < size_; ++number) {
    uint64_t at = hash(key(number), words_) >> shift_;
    while (cells_[at] != 0) at = (at + 1) & (cells_.size() - 1);
    cells_[at] = number + 1;
  }
}

// As many of the top word's bits as fit beside the numbers are sorted by radix; then any ties.
std::vector<uint32_t> KeyTable::sorted() const {
  std::vector<uint32_t> numbers(size_);
  const auto less = [this](uint32_t x, uint32_t y) { return key_less(key(x), key(y), words_); };
  if (size_ < 48) {
    std::iota(numbers.begin(), numbers.end(), 0);
    std::ranges::sort(numbers, less);
    return numbers;
  }
  std::vector<uint64_t> items(size_);
  for (int64_t i = 0; i < size_; ++i) items[i] = key(i)[words_ - 1];
  const auto ends = std::ranges::minmax(items);
  const int low = ceil_log2(size_), bits = 64 - std::countl_zero((ends.max - ends.min) | 1),
            kept = std::min({bits, 64 - low, 33});
  for (int64_t i = 0; i < size_; ++i) items[i] = (items[i] - ends.min) >> (bits - kept) << low | i;
  radix_sort(items, low, low + kept);
  for (int64_t i = 0; i < size_; ++i) numbers[i] = items[i] & (two_to(low) - 1);
  for (int64_t i = 0, end = 1; (words_ > 1 || kept < bits) && i < size_; i = end++) {
    while (end < size_ && (items[end] ^ items[i]) >> low == 0) ++end;
    if (end > i + 1) std::sort(&numbers[i], &numbers[i] + (end - i), less);
  }
  return numbers;
}

void KeyTable::clear() {
  if (size_ > 0) std::ranges::fill(cells_, 0);
  size_ = 0;
}

}  // namespace libpoly::sparse
