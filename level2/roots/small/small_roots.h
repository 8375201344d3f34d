// The real roots of a polynomial of low degree, in doubles and on the stack. What is found here is
// proved; what is not is left to the general algorithms.
#pragma once

#include "level2/roots/request.h"
#include "level2/roots/small/bernstein.h"

namespace libpoly::roots {

class SmallRoots {
 public:
  // Of a polynomial that has no leading zero, is not 0, and outlives this.
  SmallRoots(View a, const Request& request);

  // Whether the list has at least the roots that were asked for, in ascending order.
  [[nodiscard]] bool isolated() const { return isolated_; }

  // Whether it has no others, and their intervals are within the request's ends and width.
  [[nodiscard]] bool finished() const { return finished_; }

  [[nodiscard]] const SmallRootList& list() const { return roots_; }

  // The roots other than 0 are simple roots of this.
  [[nodiscard]] View simple_part() const { return simple_; }

  // For the general algorithms to finish. f is the simple part in the form that suits them.
  [[nodiscard]] std::vector<Root> unfinished(const IntegerPolynomial& f) const;

 private:
  bool isolate(Range range);
  bool find_multiplicities();
  void try_root_of_binomial();
  void add_zero();
  bool clip(Range from, Range to);
  void add_mirror_images();

  int64_t zeros_;
  SimplePart simple_;
  Rounded f_;
  SmallRootList roots_;
  bool isolated_ = false, finished_ = false;
};

}  // namespace libpoly::roots
