#include "tests/support/dense.h"

#include <algorithm>

#include "tests/support/reference.h"

int64_t volume(const Extents& dims) {
  int64_t size = 1;
  for (const int64_t extent : dims) size *= extent;
  return size;
}

Extents product_dims(const Extents& a, const Extents& b) {
  Extents c;
  for (size_t i = 0; i < a.size(); ++i) c.push_back(a[i] + b[i] - 1);
  return c;
}

std::string text_of(const Extents& dims) {
  std::string text;
  for (const int64_t extent : dims) text += (text.empty() ? "" : "x") + std::to_string(extent);
  return text;
}

Extents random_dims(Random& random, int64_t variables, int64_t most) {
  Extents dims(variables, 1);
  const int64_t first = random.between(0, 100);
  for (int64_t i = 0; i < variables; ++i) {
    const int64_t room = most / volume(dims);
    dims[(first + i) % variables] =
        random.length(random.below(3) == 0 ? room : std::min<int64_t>(room, 9));
  }
  return dims;
}

int64_t index_within(int64_t index, const Extents& dims, const Extents& bounds) {
  int64_t place = 0, stride = 1;
  for (size_t i = 0; i < dims.size(); index /= dims[i], stride *= bounds[i++])
    place += index % dims[i] * stride;
  return place;
}

namespace reference {

Words product_nd(const Words& a, const Extents& adims, const Words& b, const Extents& bdims,
                 uint64_t n) {
  const Extents cdims = product_dims(adims, bdims);
  return product(padded(a, adims, cdims), padded(b, bdims, cdims), n);
}

Words along_each_variable(Words a, const Extents& dims, const std::function<Words(Words)>& map) {
  int64_t stride = 1;
  for (const int64_t length : dims) {
    for (int64_t start = 0; start < std::ssize(a); ++start) {
      if (start / stride % length != 0) continue;
      Words line(length);
      for (int64_t i = 0; i < length; ++i) line[i] = a[start + i * stride];
      line = map(line);
      for (int64_t i = 0; i < length; ++i) a[start + i * stride] = line[i];
    }
    stride *= length;
  }
  return a;
}

}  // namespace reference
