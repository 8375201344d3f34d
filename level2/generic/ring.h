// What division, gcd and their kin ask of a finite coefficient ring: Z/nZ, or a tower over Z/pZ.
// Elements are arrays of words, all of one width: 0 is all zeros, and 1 is a one followed by zeros.
// Coefficients that grow, such as integers, are the subject of domain.h.
#pragma once

#include <algorithm>
#include <memory>
#include <span>

#include "kernels/kernels.h"
#include "level1/transform/tree.h"
#include "libpoly/base.h"
#include "runtime/assert.h"
#include "runtime/interrupt.h"
#include "runtime/scratch.h"

namespace libpoly::ring {

// A view of coefficients.
struct Poly {
  uint64_t* operator[](int64_t i) const { return data + i * width; }
  [[nodiscard]] uint64_t* lead() const { return (*this)[length - 1]; }
  [[nodiscard]] int64_t degree() const { return length - 1; }
  [[nodiscard]] bool empty() const { return length == 0; }

  // These two stop at the end.
  [[nodiscard]] Poly first(int64_t count) const { return {data, std::min(count, length), width}; }
  [[nodiscard]] Poly from(int64_t start) const {
    start = std::min(start, length);
    return {(*this)[start], length - start, width};
  }

  [[nodiscard]] Poly trimmed() const {
    int64_t words = length * width;
    while (words >= 4 &&
           (data[words - 1] | data[words - 2] | data[words - 3] | data[words - 4]) == 0)
      words -= 4;
    while (words > 0 && data[words - 1] == 0) --words;
    return {data, width == 1 ? words : (words + width - 1) / width, width};
  }

  // False past the end.
  [[nodiscard]] bool has_term(int64_t i) const {
    return i < length && std::any_of((*this)[i], (*this)[i + 1], [](uint64_t x) { return x != 0; });
  }

  [[nodiscard]] bool is_one() const {
    return !empty() && *data == 1 && Poly{data, length * width, 1}.trimmed().length == 1;
  }

  [[nodiscard]] bool is_trimmed() const { return trimmed().length == length; }

  void clear() const { std::fill_n(data, length * width, 0); }
  void set_one() const {
    clear();
    *data = 1;
  }

  // Copies `a` to the start, and returns that part.
  Poly take(Poly a) const {  // NOLINT(modernize-use-nodiscard)
    POLY_ASSERT(a.length <= length);
    if (a.data != data) std::copy_n(a.data, a.length * width, data);
    return {data, a.length, width};
  }

  // The same, with zeros after it.
  void assign(Poly a) const { from(take(a).length).clear(); }

  // Of an `a` of this length that does not overlap it.
  void assign_reversed(Poly a) const {
    POLY_ASSERT(a.length == length);
    if (width == 1) std::reverse_copy(a.data, a.data + length, data);
    else
      for (int64_t i = 0; i < length; ++i) std::copy_n(a[length - 1 - i], width, (*this)[i]);
  }

  uint64_t* data;
  int64_t length, width;
};

// Products modulo x^size - 1, of operands that are transformed once. A spectrum is the transform of
// one operand, and takes bytes(). Immutable.
class Transforms {
 public:
  virtual ~Transforms() = default;
  [[nodiscard]] virtual int64_t bytes() const = 0;
  virtual void transform(std::byte* spectrum, Poly a) const = 0;

  // c = the coefficients from `first` on of the sum of the pairs' products.
  virtual void write_sum(Poly c, int64_t first, std::span<const PreparedPair> pairs) const = 0;
};

// In the functions on arrays, an output is an input or overlaps none.
class Ring {
 public:
  Ring(int64_t its_width, std::span<const uint64_t> its_characteristic)
      : width(its_width), characteristic(its_characteristic) {}
  virtual ~Ring() = default;

  virtual void add(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const = 0;
  virtual void sub(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const = 0;
  virtual void neg(uint64_t* c, const uint64_t* a, int64_t count) const = 0;
  virtual void mul(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const = 0;

  // By an s that is not in c.
  virtual void scale(uint64_t* c, const uint64_t* a, int64_t count, const uint64_t* s) const = 0;

  // Of an x that is not 0. Fails with POLY_ENOTUNIT.
  virtual void invert(uint64_t* c, const uint64_t* x) const = 0;

  virtual void multiply(const Product& product, poly_algorithm algorithm) const = 0;

  // The estimated time of a whole product of dense operands, in picoseconds.
  [[nodiscard]] virtual double product_cost(int64_t na, int64_t nb) const = 0;

  // For sums of `terms` products and results of up to `length`; or null if the ring has none.
  [[nodiscard]] virtual std::unique_ptr<const Transforms> transforms(int log_size, int64_t length,
                                                                     int64_t terms) const = 0;

  // The rest have defaults, which a ring overrides only to be faster.

  // For single products modulo x^(2^log_size) + 1; or null.
  [[nodiscard]] virtual std::unique_ptr<const Transforms> negacyclic_transforms(
      int /*log_size*/) const {
    return nullptr;
  }

  // Pitches are in words. The inner dimension is not 0.
  virtual void multiply_matrices(const MatrixProduct& product) const;

  // c = the sum of `count` products, which is not 0. c overlaps neither array.
  virtual void dot(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t count) const;

  // Whether it is known, at little cost, to be a field.
  [[nodiscard]] virtual bool is_field() const { return false; }

  // A ring may have quicker ways for short operands. These two say whether it took one.

  // As Divider::divide. The inverse is that of b's leading coefficient, or null.
  virtual bool divide_short(Poly /*q*/, Poly /*a*/, Poly /*b*/, const uint64_t* /*inverse*/,
                            bool /*want_remainder*/) const {
    return false;
  }

  // As extended_gcd, without the results whose pointers are null. Declines at a zero divisor.
  virtual bool gcd_short(Poly* /*g*/, Poly* /*s*/, Poly* /*t*/, uint64_t* /*resultant*/, Poly /*a*/,
                         Poly /*b*/) const {
    return false;
  }

  // A step of Euclid's algorithm: x[i] = w[0] x[i] + w[1] y[i] + w[2] y[i - shift]. w[0] is 1,
  // unless it comes from scaled_step.
  virtual void eliminate(uint64_t* x, const uint64_t* y, int64_t count, int64_t shift,
                         const uint64_t* w) const;

  // Weights that cancel the top two coefficients of a by those of b, with w[0] the square of b's
  // leading one. A ring declines unless it is a field that is slow to invert in.
  virtual bool scaled_step(uint64_t* /*w*/, const uint64_t* /*a*/, const uint64_t* /*b*/) const {
    return false;
  }

  // Writes the first coefficients of 1/f, and says how many. f has a constant term that is not 0.
  [[nodiscard]] virtual int64_t start_inverse(Poly g, Poly f) const {
    invert(g.data, f.data);
    return 1;
  }

  const int64_t width;
  const std::span<const uint64_t> characteristic;  // its limbs, without leading zeros
};

// Room for coefficients, to be handed out in parts.
class Room {
 public:
  Room(const Ring& ring, int64_t length)
      : words_(length * ring.width), rest_{words_.data(), length, ring.width} {}

  Poly next(int64_t length) {
    POLY_ASSERT(length <= rest_.length);
    const Poly part = rest_.first(length);
    rest_ = rest_.from(length);
    return part;
  }

 private:
  TemporaryWords words_;
  Poly rest_;
};

// One polynomial's room.
class Buffer : public Poly {
 public:
  Buffer(const Ring& ring, int64_t count)
      : Poly{nullptr, count, ring.width}, words_(count * ring.width) {
    data = words_.data();
  }

 private:
  TemporaryWords words_;
};

// c = the coefficients of a b from `first` on, with zeros past its end.
void multiply(const Ring& ring, Poly c, Poly a, Poly b, int64_t first = 0,
              poly_algorithm algorithm = POLY_ALG_AUTO);

}  // namespace libpoly::ring
