// Arrays in several variables, and independent answers about them.
#pragma once

#include <functional>
#include <string>

#include "tests/support/random.h"

using Extents = std::vector<int64_t>;

int64_t volume(const Extents& dims);
Extents product_dims(const Extents& a, const Extents& b);
std::string text_of(const Extents& dims);

// Extents from 1 up, whose volume is at most `most`.
Extents random_dims(Random& random, int64_t variables, int64_t most);

// Where coefficient `index` of an array of these dims stands in one of the bounds.
int64_t index_within(int64_t index, const Extents& dims, const Extents& bounds);

// The array with zeros up to the bounds, less those after its last coefficient unless `whole`.
template <class T>
std::vector<T> padded(const std::vector<T>& a, const Extents& dims, const Extents& bounds,
                      bool whole = false) {
  std::vector<T> result(whole ? volume(bounds) : index_within(std::ssize(a) - 1, dims, bounds) + 1);
  for (int64_t i = 0; i < std::ssize(a); ++i) result[index_within(i, dims, bounds)] = a[i];
  return result;
}

namespace reference {

Words product_nd(const Words& a, const Extents& adims, const Words& b, const Extents& bdims,
                 uint64_t n);

// Replaces every line along every variable.
Words along_each_variable(Words a, const Extents& dims, const std::function<Words(Words)>& map);

}  // namespace reference
