// The dimensions of a dense array, first variable fastest.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace libpoly {

// Variables of extent 1 are dropped on the way in, so the limit on lengths bounds their number.
template <class T>
class PerVariable {
 public:
  PerVariable() {}  // NOLINT: "= default" would have every item cleared
  PerVariable(std::initializer_list<T> items) {
    for (const T& item : items) push(item);
  }

  void push(const T& item) { items_[count_++] = item; }
  void pop() { --count_; }

  [[nodiscard]] int count() const { return count_; }
  T& operator[](int i) { return items_[i]; }
  const T& operator[](int i) const { return items_[i]; }
  T& last() { return items_[count_ - 1]; }
  [[nodiscard]] const T& last() const { return items_[count_ - 1]; }
  [[nodiscard]] const T* begin() const { return items_.data(); }
  [[nodiscard]] const T* end() const { return begin() + count_; }

  bool operator==(const PerVariable& other) const { return std::ranges::equal(*this, other); }

  [[nodiscard]] PerVariable part(int from, int to) const {
    PerVariable items;
    for (int i = from; i < to; ++i) items.push(items_[i]);
    return items;
  }

 private:
  int count_ = 0;
  std::array<T, 42> items_;
};

using Dims = PerVariable<int64_t>;

inline int64_t size_of(const Dims& dims, int from, int to) {
  int64_t size = 1;
  for (int i = from; i < to; ++i) size *= dims[i];
  return size;
}

inline int64_t size_of(const Dims& dims) { return size_of(dims, 0, dims.count()); }

// The dimensions of a product and its operands, none of them 0.
struct Shape {
  void push(int64_t na, int64_t nb) {
    a.push(na);
    b.push(nb);
    c.push(na + nb - 1);
  }

  [[nodiscard]] int variables() const { return c.count(); }
  [[nodiscard]] Shape part(int from, int to) const {
    return {a.part(from, to), b.part(from, to), c.part(from, to)};
  }

  Dims a, b, c;
};

}  // namespace libpoly
