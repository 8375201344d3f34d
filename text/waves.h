// Sines and cosines in a text. They are expanded as polynomials in further variables, which no
// text can name: one for exp(i l), for each angle l, and one for i.
#pragma once

#include <optional>

#include "text/terms.h"

namespace libpoly::text {

struct Waves {
  // The further variables follow the `count` of the caller: i, and then one for each angle.
  [[nodiscard]] int unit() const { return count; }
  [[nodiscard]] int exponential(size_t angle) const { return count + 1 + static_cast<int>(angle); }

  // Normalised; or nothing, unless the argument is a sum of whole multiples of angles.
  [[nodiscard]] std::optional<Terms> of(const Terms& argument, bool sine) const;

  int count = 0;
  std::vector<int> angles{};  // ascending
};

}  // namespace libpoly::text
