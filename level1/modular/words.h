// Passes over arrays of words, shared among threads when they are long.
#pragma once

#include <algorithm>
#include <atomic>

#include "kernels/kernels.h"
#include "runtime/team.h"

namespace libpoly {

constexpr int64_t line_words = 8;

inline bool all_below(const uint64_t* a, int64_t count, uint64_t n) {
  const Team team = Team::for_words(count / 2);
  if (team.size() == 1) return kernels().vector->all_below(a, count, n);
  std::atomic<bool> below = true;
  team.split(count, line_words, [&](int64_t begin, int64_t end) {
    if (!kernels().vector->all_below(a + begin, end - begin, n)) below = false;
  });
  return below;
}

inline void clear_words(uint64_t* to, int64_t count) {
  Team::for_words(count).split(
      count, line_words, [&](int64_t begin, int64_t end) { std::fill(to + begin, to + end, 0); });
}

inline void copy_words(uint64_t* to, const uint64_t* from, int64_t count) {
  Team::for_words(count).split(count, line_words, [&](int64_t begin, int64_t end) {
    std::copy(from + begin, from + end, to + begin);
  });
}

template <class T>
bool overlap(const T* x, int64_t nx, const T* y, int64_t ny) {
  const auto from = [](const T* at, int64_t i) {  // not pointers, since they may be null
    return reinterpret_cast<uintptr_t>(at) + i * sizeof(T);
  };
  return from(x, 0) < from(y, ny) && from(y, 0) < from(x, nx);
}

}  // namespace libpoly
