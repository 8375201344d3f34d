// From x^v a(x^k) to a and back, for arrays of GMP's integers and of slim ones.
#pragma once

#include "level2/generic/support.h"
#include "level2/z/slim.h"

namespace libpoly::z {

// Up to this length, structure saves less than its handling costs.
constexpr size_t plain_length = 20;

template <class T>
Support support_of(std::span<T> a, int64_t multiple = 0) {
  return libpoly::support_of(
      std::ssize(a), [&](int64_t i) { return !is_zero(a[i]); }, multiple);
}

// The valuations of two polynomials that are not 0, and a stride of at least 1 that serves both.
struct CommonSupport {
  template <class T>
  CommonSupport(std::span<T> a, std::span<T> b) {
    const Support of_b = support_of(b), of_a = support_of(a, of_b.stride);
    a_valuation = of_a.valuation;
    b_valuation = of_b.valuation;
    stride = std::max<int64_t>(of_a.stride, 1);
  }

  [[nodiscard]] bool is_plain() const {
    return stride == 1 && a_valuation == 0 && b_valuation == 0;
  }

  int64_t a_valuation, b_valuation, stride;
};

// The coefficients of the degrees first, first + stride, and so on.
inline Slims deflated(Arena& arena, Slims a, int64_t first, int64_t stride) {
  return arena.array(ceil_div(std::ssize(a) - first, stride),
                     [&](int64_t i) { return a[first + i * stride]; });
}

// The same, as a view of a's integers.
class Deflated {
 public:
  Deflated(View a, int64_t first, int64_t stride) : whole_(a.subspan(first)) {
    if (stride == 1) return;
    picked_.reserve(ceil_div(std::ssize(whole_), stride));
    for (size_t i = 0; i < whole_.size(); i += stride) picked_.push_back(whole_[i]);
  }

  operator View() const { return picked_.empty() ? whole_ : picked_; }

 private:
  View whole_;
  std::vector<Mpz> picked_;
};

// x^valuation a(x^stride).
inline Slims inflated(Arena& arena, Slims a, int64_t valuation, int64_t stride) {
  if (a.empty()) return a;
  const Slims c = arena.zeros(valuation + (std::ssize(a) - 1) * stride + 1);
  for (size_t i = 0; i < a.size(); ++i) c[valuation + i * stride] = a[i];
  return c;
}

inline Integers inflated(Integers a, int64_t valuation, int64_t stride) {
  if (a.empty() || (valuation == 0 && stride == 1)) return a;
  Integers c(valuation + (a.size() - 1) * stride + 1);
  for (size_t i = 0; i < a.size(); ++i) a[i].move_to(&c[valuation + i * stride]);
  return c;
}

}  // namespace libpoly::z
