#include "api/arguments/dims.h"

namespace libpoly {
namespace {

void grow(int64_t& size, int64_t factor, const char* name) {
  if (__builtin_mul_overflow(size, factor, &size) || size > max_length)
    fail(POLY_ELIMIT, "%s multiply to over the limit of 2^38", name);
}

}  // namespace

GivenDims::GivenDims(const char* its_name, const int64_t* its_dims, int64_t its_count)
    : name(its_name), dims(its_dims), count(its_count) {
  check_length("nvars", count);
  check_pointer(name, dims, count);
  for (int64_t i = 0; i < count; ++i) {
    if (dims[i] < 0) fail(POLY_EINVAL, "%s[%" PRId64 "] is negative: %" PRId64, name, i, dims[i]);
    if (dims[i] == 0) size = 0;
  }
  for (int64_t i = 0; i < count; ++i) grow(size, dims[i], name);
}

void GivenDims::check_within(const GivenDims& bounds) const {
  for (int64_t i = 0; size > 0 && i < count; ++i)
    if (dims[i] > bounds[i])
      fail(POLY_EINVAL, "%s[%" PRId64 "] is %" PRId64 ", over that of %s, which is %" PRId64, name,
           i, dims[i], bounds.name, bounds[i]);
}

Dims GivenDims::without_units_of(const GivenDims& like, int64_t from, int64_t to) const {
  Dims kept;
  for (int64_t i = from; i < to; ++i)
    if (like[i] > 1) kept.push(dims[i]);
  return kept;
}

Shape product_shape(const GivenDims& a, const GivenDims& b) {
  Shape shape;
  int64_t size = 1;
  for (int64_t i = 0; i < a.count; ++i) {
    grow(size, a[i] + b[i] - 1, "the product's dims");
    if (a[i] + b[i] > 2) shape.push(a[i], b[i]);
  }
  return shape;
}

}  // namespace libpoly
