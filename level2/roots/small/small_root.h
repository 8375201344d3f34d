// A real root between ends that doubles hold.
#pragma once

#include "level2/roots/small/rounded.h"

namespace libpoly::roots {

// As a Root, with the ends anchor + lo and anchor + hi. The anchor is 0 until the interval is
// narrower than doubles can tell; then all three are multiples of a power of two that is at least
// 2^-120 of it.
struct SmallRoot {
  [[nodiscard]] bool exact() const { return lo == hi; }

  // To that of -x in an even polynomial.
  [[nodiscard]] SmallRoot mirrored() const { return {-hi, -lo, -slope, -anchor, multiplicity}; }

  // At a point strictly between the ends, while the anchor is 0.
  void cut(const Rounded& f, double x);

  // Towards a width of 2^log_width, as far as two doubles go. Returns whether it got there.
  bool narrow(const Rounded& f, int64_t log_width);

  // In lowest terms.
  void write(mpq_ptr to_lo, mpq_ptr to_hi) const;

  double lo, hi;
  double slope;  // a guess at the derivative, with the right sign
  double anchor;
  int64_t multiplicity;
};

// Room for all the roots of a small polynomial, and one at 0.
class SmallRootList {
 public:
  void add(double lo, double hi, int slope, int64_t multiplicity = 1) {
    add({lo, hi, static_cast<double>(slope), 0, multiplicity});
  }
  void add(const SmallRoot& root) { roots_[count_++] = root; }
  void end_at(const SmallRoot* end) { count_ = end - roots_.data(); }

  [[nodiscard]] int64_t size() const { return count_; }
  [[nodiscard]] SmallRoot* begin() { return roots_.data(); }
  [[nodiscard]] SmallRoot* end() { return roots_.data() + count_; }
  const SmallRoot& operator[](int64_t i) const { return roots_[i]; }

 private:
  int64_t count_ = 0;
  std::array<SmallRoot, max_small_degree + 1> roots_;
};

}  // namespace libpoly::roots
