// A polynomial with the same real roots as a given one, all simple, which is found only on demand.
#pragma once

#include "level2/roots/real_polynomial.h"
#include "level2/z/gcd/gcd.h"

namespace libpoly::roots {

class SimplePart {
 public:
  // The polynomial must outlive this, which stands for it until `find` is called.
  explicit SimplePart(View a) : part_(a) {}
  SimplePart(const SimplePart&) = delete;
  SimplePart& operator=(const SimplePart&) = delete;

  // Returns whether this call has changed the polynomial, as only the first can.
  bool find();

  operator View() const { return part_; }

  // Square-free factors of it, by rising multiplicity. A root has that of the last one that it is a
  // root of, or else 1. There are none while it is the given polynomial.
  [[nodiscard]] const std::vector<z::SquareFree::Factor>& factors() const { return factors_; }

  // That which one of its roots has in the given polynomial.
  [[nodiscard]] int64_t multiplicity(const Bracket& root) const;

 private:
  void by_gcds();
  void by_yun();

  std::vector<z::SquareFree::Factor> factors_;
  Integers own_;
  View part_;
  bool found_ = false;
};

}  // namespace libpoly::roots
