#include "level2/multivariate/dense/array.h"

#include "level2/z/mul/mul.h"
#include "runtime/assert.h"
#include "runtime/error.h"

namespace libpoly::dense {

int64_t volume(Box box) {
  int64_t size = 1;
  for (const int64_t extent : box)
    if (__builtin_mul_overflow(size, extent, &size) || size > two_to(38))
      fail(POLY_ELIMIT, "the dims of a product multiply to over the limit of 2^38");
  return size;
}

Extents product_box(Box a, Box b) {
  if (a.size() < b.size()) std::swap(a, b);
  Extents box(a.begin(), a.end());
  for (size_t v = 0; v < b.size(); ++v) box[v] += b[v] - 1;
  return box;
}

std::vector<int64_t> places(Box from, Box to) {
  POLY_ASSERT(std::ranges::equal(from, to, std::less_equal()));
  std::vector<int64_t> all = {0};
  int64_t stride = 1;
  for (size_t v = 0; v < to.size(); stride *= to[v++]) {
    const int64_t slab = std::ssize(all);
    for (int64_t k = slab; k < slab * from[v]; ++k) all.push_back(all[k - slab] + stride);
  }
  return all;
}

Integers padded(Integers a, Box from, Box to) {
  if (std::ranges::equal(from, to)) return a;
  const std::vector<int64_t> at = places(from, to);
  const int64_t size = volume(to);
  Integers result(a.size() / at.size() * size);
  for (size_t i = 0; i < a.size(); ++i)
    a[i].move_to(&result[i / at.size() * size + at[i % at.size()]]);
  return result;
}

std::vector<Mpz> packed(z::View a, Box from, Box to) {
  a = z::without_leading_zeros(a);
  if (a.empty()) return {};
  std::vector<Mpz> views(place_of(std::ssize(a) - 1, from, to) + 1, z::zero_view());
  for (int64_t i = 0; i < std::ssize(a); ++i)
    if (!z::is_zero(a[i])) views[place_of(i, from, to)] = a[i];
  return views;
}

void multiply(mpz_ptr c, z::View a, Box a_box, z::View b, Box b_box) {
  const Extents box = product_box(a_box, b_box);
  const int64_t size = volume(box);
  const std::vector<Mpz> x = packed(a, a_box, box);
  if (a.data() == b.data() && std::ranges::equal(a_box, b_box)) z::multiply(c, 0, size, x, x);
  else z::multiply(c, 0, size, x, packed(b, b_box, box));
}

}  // namespace libpoly::dense
