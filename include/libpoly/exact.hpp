// Errors, and arguments that are never narrowed. Part of <libpoly.hpp>.
#ifndef POLY_EXACT_HPP
#define POLY_EXACT_HPP

#include <gmpxx.h>

#include <cmath>
#include <initializer_list>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>

#include "../libpoly.h"

// The inner namespace keeps these names apart from the library's own, in a static link.
namespace libpoly {
inline namespace v1 {

class Error : public std::runtime_error {
 public:
  Error(int status, const std::string& message) : std::runtime_error(message), status_(status) {}
  [[nodiscard]] int status() const { return status_; }

 private:
  int status_;
};

// For the status of a C function.
inline void check(int status) {
  if (status != POLY_OK) throw Error(status, poly_last_error());
}

namespace detail {

// A parameter of the integer type T, which may be mpz_class. C++ and GMP would make 0 of 0.5, and
// 2^64 - 1 of -1. This takes what they take, but throws unless the value stays the same.
template <class T>
class Exact {
 public:
  Exact() = default;

  template <class U,
            std::enable_if_t<std::is_convertible_v<U, T> || std::is_integral_v<U>, int> = 0>
  Exact(const U& x) : value_(converted(x)) {}

  operator const T&() const { return value_; }
  const T& operator*() const { return value_; }

 private:
  template <class U>
  static T converted(const U& x) {
    if constexpr (std::is_class_v<U> || std::is_same_v<U, T>) {
      return x;
    } else if constexpr (std::is_integral_v<T>) {
      const auto wide = static_cast<long double>(x);
      if (!(wide >= std::numeric_limits<T>::min() && wide <= std::numeric_limits<T>::max()))
        throw Error(POLY_ERANGE, "an argument is out of the range of its integer type");
      require_whole(static_cast<U>(static_cast<T>(x)) == x);
      return static_cast<T>(x);
    } else if constexpr (std::is_floating_point_v<U>) {
      require_whole(std::isfinite(x) && std::trunc(x) == x);
      return x;
    } else {
      return x > U() ? T(*Exact<unsigned long>(x)) : T(*Exact<long>(x));
    }
  }

  static void require_whole(bool whole) {
    if (!whole) throw Error(POLY_EINEXACT, "an argument is not an integer");
  }

  T value_{};
};

// The parameter for an element of the ring R. An unsigned type is a ring in which -1 is exact.
template <class R>
using Element = std::conditional_t<
    std::is_same_v<R, mpz_class> || (std::is_integral_v<R> && std::is_signed_v<R>), Exact<R>, R>;

// For a list of T that the caller has made already. Braces never match this, and so are checked.
template <class List, class T>
using IfList = std::enable_if_t<std::is_same_v<List, std::initializer_list<T>>, int>;

// The degree of a coefficient. An unsigned one past int64_t turns negative, and both stand for 0.
struct Degree {
  template <class U, std::enable_if_t<std::is_convertible_v<U, int64_t>, int> = 0>
  Degree(const U& i)
      : value(std::is_same_v<U, uint64_t> ? static_cast<int64_t>(i) : *Exact<int64_t>(i)) {}

  int64_t value;
};

// A rational that may be used as an integer, and then throws if it is none.
struct Rational : mpq_class {
  operator mpz_class() const {
    if (get_den() != 1) throw Error(POLY_EINEXACT, "the value is not an integer");
    return get_num();
  }
};

}  // namespace detail
}  // namespace v1
}  // namespace libpoly

#endif
