// The shell of an exported function: argument checks, and the way from exceptions to a status.
#pragma once

#include <algorithm>
#include <cinttypes>
#include <cstdint>

#include "kernels/kernels.h"
#include "level1/modular/words.h"
#include "runtime/error.h"
#include "runtime/float_guard.h"
#include "runtime/per_thread.h"
#include "runtime/scratch.h"

namespace libpoly {

// The order of the roots of unity that the built-in primes have.
constexpr int64_t max_length = int64_t{1} << 38;

template <class Body>
POLY_INLINE int entry(const char* function, Body body) noexcept {
  if (Context::open() == nullptr) [[unlikely]]
    return report_no_context(function);
  const FloatGuard guard;
  try {
    body();
    return POLY_OK;
  } catch (...) {
    return report_exception(function);
  }
}

inline void check_modulus(const char* name, uint64_t n) {
  if (n < 2) fail(POLY_EINVAL, "the modulus %s is %" PRIu64 ", under 2", name, n);
}

inline void check_length(const char* name, int64_t length) {
  if (length < 0) fail(POLY_EINVAL, "%s is negative: %" PRId64, name, length);
  if (length > max_length)
    fail(POLY_ELIMIT, "%s is %" PRId64 ", over the limit of 2^38", name, length);
}

inline void check_pointer(const char* name, const void* pointer, int64_t length = 1) {
  if (pointer == nullptr && length > 0) fail(POLY_EINVAL, "%s is NULL", name);
}

inline void check_index(int64_t index, size_t count) {
  if (index < 0 || static_cast<size_t>(index) >= count)
    fail(POLY_EINVAL, "index is %" PRId64 ", but there are %zu", index, count);
}

// That p is a prime with a root of unity of this order.
void check_root(const char* name, uint64_t p, int64_t order);

inline void check_algorithm(int algorithm, std::initializer_list<poly_algorithm> offered) {
  if (algorithm != POLY_ALG_AUTO && std::ranges::find(offered, algorithm) == offered.end())
    fail(POLY_EINVAL, "algorithm is %d, not one that this function has", algorithm);
}

[[noreturn]] void report_unreduced(const char* name, const uint64_t* a, int64_t length, uint64_t n);

// Reads the array, so it comes after every check of a length.
inline void check_residues(const char* name, const uint64_t* a, int64_t length, uint64_t n) {
  check_pointer(name, a, length);
  if (!all_below(a, length, n)) report_unreduced(name, a, length, n);
}

// A thread's last modulus is kept ready, since setting one up costs as much as a tiny product.
// The reference holds until the next call, so only exported functions should make one.
inline const Modulus& modulus_of(uint64_t n) {
  Modulus& last = PerThread<Modulus>::get();
  if (last.n != n) [[unlikely]]
    last = Modulus(n);
  return last;
}

// An input that writing an output cannot change: the caller's array, or else a copy.
class Input {
 public:
  enum Access {
    any_order,
    in_step  // word i is read before word i of the output is written, so the two may be one
  };

  Input(const uint64_t* words, int64_t length, const uint64_t* output, int64_t output_length,
        Access access = any_order)
      : copy_(overlap(words, length, output, output_length) &&
                      (access == any_order || words != output)
                  ? length
                  : 0),
        words_(words) {
    if (copy_.data() != nullptr) {
      std::copy_n(words, length, copy_.data());
      words_ = copy_.data();
    }
  }

  [[nodiscard]] const uint64_t* data() const { return words_; }

 private:
  ScratchWords copy_;
  const uint64_t* words_;
};

// Where a result is built: the caller's array, or else a spare one if that holds an input, which
// a failure half way must not cost.
class Output {
 public:
  Output(uint64_t* words, int64_t length, bool holds_input)
      : spare_(holds_input ? length : 0), words_(words), length_(length) {}

  [[nodiscard]] uint64_t* data() const { return spare_.data() != nullptr ? spare_.data() : words_; }

  void commit() const {
    if (spare_.data() != nullptr) std::copy_n(spare_.data(), length_, words_);
  }

 private:
  ScratchWords spare_;
  uint64_t* words_;
  int64_t length_;
};

}  // namespace libpoly
