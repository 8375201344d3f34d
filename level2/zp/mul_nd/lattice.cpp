// Operands whose terms lie in a smaller box than their dims, or are polynomials in powers of their
// variables. They are multiplied as the smaller arrays that hold those terms.
#include "level1/modular/words.h"
#include "level2/generic/structure.h"
#include "level2/zp/mul_nd/mul_nd.h"

namespace libpoly::zp {
namespace {

// The exponents of one variable lie in [low, high], and differ by multiples of the stride.
struct Range {
  void include(const Range& other) {
    if (high < 0) return void(*this = other);
    if (stride != 1) stride = std::gcd(std::gcd(stride, other.stride), low - other.low);
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }

  int64_t low, high, stride;
};

using Ranges = PerVariable<Range>;

// Of a part of the array in the variables up to this one. Says whether it has a term.
bool include_terms(Ranges& ranges, const uint64_t* a, const Dims& dims, int variable) {
  if (variable == 0) {
    const ring::Poly row = ring::Poly{const_cast<uint64_t*>(a), dims[0], 1}.trimmed();
    if (row.empty()) return false;
    const Support support = ring::support_of(row, ranges[0].stride);
    ranges[0].include({support.valuation, row.degree(), support.stride});
    return true;
  }
  bool any = false;
  for (int64_t i = 0, step = size_of(dims, 0, variable); i < dims[variable]; ++i)
    if (include_terms(ranges, a + i * step, dims, variable - 1)) {
      ranges[variable].include({i, i, 0});
      any = true;
    }
  return any;
}

// Each high is -1 for the polynomial 0.
Ranges ranges_of(const uint64_t* a, const Dims& dims) {
  bool full = a[0] != 0 && a[size_of(dims) - 1] != 0;
  for (int i = 0; i < dims.count(); ++i)
    full = full && (dims[i] == 1 || a[size_of(dims, 0, i)] != 0);
  Ranges ranges;
  for (const int64_t extent : dims)
    ranges.push(full ? Range{0, extent - 1, extent > 1 ? 1 : 0} : Range{0, -1, 0});
  if (!full) include_terms(ranges, a, dims, dims.count() - 1);
  return ranges;
}

// Where the coefficients of a small array lie in a large one.
struct Lattice {
  // Calls body(index in the small array, index in the large one).
  template <class Body>
  void each(const Dims& dims, Body body) const {
    int64_t index = 0;
    const auto walk = [&](const auto& self, int variable, int64_t at) -> void {
      for (int64_t i = 0; i < dims[variable]; ++i, at += steps[variable])
        if (variable == 0) body(index++, at);
        else self(self, variable - 1, at);
    };
    if (dims.count() == 0) body(0, start);
    else walk(walk, dims.count() - 1, start);
  }

  int64_t start = 0;
  Dims steps;
};

}  // namespace

bool multiply_on_lattice(const DenseProduct& product, const Modulus& modulus) {
  const Shape& given = product.shape;
  const Ranges x = ranges_of(product.a, given.a), y = ranges_of(product.b, given.b);
  const int64_t size = size_of(given.c);
  if (x[0].high < 0 || y[0].high < 0) {
    clear_words(product.c, size);
    return true;
  }

  Shape shape;
  Lattice in_a, in_b, in_c;
  for (int i = 0; i < given.variables(); ++i) {
    const int64_t stride = std::gcd(x[i].stride, y[i].stride);
    const auto place = [&](Lattice& lattice, const Dims& dims, int64_t low) {
      lattice.start += low * size_of(dims, 0, i);
      if (stride > 0) lattice.steps.push(stride * size_of(dims, 0, i));
    };
    place(in_a, given.a, x[i].low);
    place(in_b, given.b, y[i].low);
    place(in_c, given.c, x[i].low + y[i].low);
    if (stride > 0)
      shape.push((x[i].high - x[i].low) / stride + 1, (y[i].high - y[i].low) / stride + 1);
  }
  if (3 * size_of(shape.c) > 2 * size) return false;

  const ScratchWords memory(size_of(shape.a) + size_of(shape.b) + size_of(shape.c));
  uint64_t *const c = memory.data(), *const a = c + size_of(shape.c),
                  *const b = product.square() ? a : a + size_of(shape.a);
  in_a.each(shape.a, [&](int64_t i, int64_t at) { a[i] = product.a[at]; });
  if (b != a) in_b.each(shape.b, [&](int64_t i, int64_t at) { b[i] = product.b[at]; });
  multiply_nd({c, a, b, shape}, modulus);
  clear_words(product.c, size);
  in_c.each(shape.c, [&](int64_t i, int64_t at) { product.c[at] = c[i]; });
  return true;
}

}  // namespace libpoly::zp
