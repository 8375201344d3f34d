// Numbers for distinct keys, in the order in which they come.
#pragma once

#include "level2/multivariate/sparse/layout.h"

namespace libpoly::sparse {

class KeyTable {
 public:
  explicit KeyTable(int words) : words_(words) {}

  [[nodiscard]] int64_t size() const { return size_; }
  [[nodiscard]] const uint64_t* key(int64_t number) const { return &keys_[number * words_]; }

  // The numbers of the key x plus each of `count` others.
  void find_sums(uint32_t* numbers, const uint64_t* x, const uint64_t* others, int64_t count);

  // Makes room for that many more keys.
  void reserve(int64_t count);

  // The numbers, by ascending key.
  [[nodiscard]] std::vector<uint32_t> sorted() const;

  void clear();

 private:
  template <int Words>
  void find_sums(uint32_t* numbers, const uint64_t* x, const uint64_t* others, int64_t count);

  int words_, shift_ = 64;
  int64_t size_ = 0;
  std::vector<uint64_t> keys_;
  std::vector<uint32_t> cells_;  // a number plus 1, or 0; at most a quarter are taken
};

}  // namespace libpoly::sparse
