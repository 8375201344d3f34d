// Several results of an exported function, which are written together once all are known.
#pragma once

#include "api/arguments/z.h"

namespace libpoly::z {

inline View checked_divisor(View b) {
  b = without_leading_zeros(b);
  if (b.empty()) fail(POLY_EDIVZERO, "b is the zero polynomial");
  return b;
}

inline void check_constant_term(View a) {
  if (a.empty() || is_zero(a[0])) fail(POLY_EDIVZERO, "the constant term of a is 0");
}

class Results {
 public:
  // A polynomial, whose length is named after it.
  Results& add(const char* name, mpz_ptr to, int64_t* length, Integers value) {
    if (length == nullptr) fail(POLY_EINVAL, "n%s is NULL", name);
    return push({name, to, length, std::move(value)});
  }

  Results& add(const char* name, mpz_ptr to, Integers value) {
    return push({name, to, nullptr, std::move(value)});
  }
  Results& add(const char* name, mpz_ptr to, Integer value) {
    return add(name, to, Integers{std::move(value)});
  }

  void write() {
    for (Result& result : all_) {
      result.value.move_to(result.to, std::ssize(result.value));
      if (result.length != nullptr) *result.length = std::ssize(result.value);
    }
  }

 private:
  struct Result {
    const char* name;
    mpz_ptr to;
    int64_t* length;
    Integers value;
  };

  Results& push(Result result) {
    const auto reach = [](const Result& x) {
      return std::max<int64_t>(x.to != nullptr ? 1 : 0, std::ssize(x.value));
    };
    check_pointer(result.name, result.to, std::ssize(result.value));
    for (const Result& other : all_)
      if (overlap<Mpz>(result.to, reach(result), other.to, reach(other)) ||
          (result.length != nullptr && result.length == other.length))
        fail(POLY_EINVAL, "%s and %s overlap, or their lengths do", other.name, result.name);
    all_.push_back(std::move(result));
    return *this;
  }

  std::vector<Result> all_;
};

}  // namespace libpoly::z
