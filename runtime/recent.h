// A small cache of precomputed values, private to each thread so that it needs no lock.
#pragma once

#include <algorithm>
#include <array>
#include <memory>

#include "runtime/per_thread.h"

namespace libpoly {

// Keeps the Capacity values last used. Owners outlive an eviction.
template <class T, size_t Capacity>
class Recent {
 public:
  // The first value that `fits` accepts, or else a new T(arguments...).
  template <class Fits, class... Arguments>
  static std::shared_ptr<const T> find(Fits fits, const Arguments&... arguments) {
    auto& values = PerThread<Recent>::get().values_;
    auto found = std::find_if(values.begin(), values.end(),
                              [&](const auto& value) { return value && fits(*value); });
    if (found == values.end()) *--found = std::make_shared<const T>(arguments...);
    std::rotate(values.begin(), found, found + 1);
    return values.front();
  }

 private:
  std::array<std::shared_ptr<const T>, Capacity> values_;
};

}  // namespace libpoly
