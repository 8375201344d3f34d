// The tower of a call: modulo a prime, or over the rationals. Its variables are the first.
#pragma once

#include "tools/inputs.h"

class Tower {
 public:
  explicit Tower(const Inputs& inputs);

  // Later variables stay as they are.
  [[nodiscard]] Array normal_form(const Array& a) const;

  // Of polynomials in one later variable.
  [[nodiscard]] Array gcd(const Array& a, const Array& b) const;

 private:
  [[nodiscard]] std::vector<Array> sorted_chain() const;
  void build_modular(const std::vector<Array>& chain);
  void build_rational(const std::vector<Array>& chain);

  const Inputs& inputs_;
  libpoly::Dims degrees_;
  std::shared_ptr<poly_ts> ts_;
  std::shared_ptr<poly_nf> nf_;
};
