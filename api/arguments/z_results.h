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
  explicit Results(Arena& arena) : arena_(arena) {}

  // A polynomial, whose length is named after it.
  template <class Array>
  Results& add(const char* name, mpz_ptr to, int64_t* length, Array value) {
    if (length == nullptr) fail(POLY_EINVAL, "n%s is NULL", name);
    return push({name, to, length}, std::move(value));
  }

  Results& add(const char* name, mpz_ptr to, Slims value) { return push({name, to}, value); }
  Results& add(const char* name, mpz_ptr to, Integers value) {
    return push({name, to}, std::move(value));
  }
  Results& add(const char* name, mpz_ptr to, Slim value) {
    return add(name, to, arena_.copy({&value, 1}));
  }
  Results& add(const char* name, mpz_ptr to, Integer value) {
    return add(name, to, Integers{std::move(value)});
  }

  void write() {
    int64_t limbs = 0;
    for (const Result& result : all())
      for (Slim& x : result.slims) limbs += room_for(x = arena_.own(x));
    require_limbs(limbs);
    for (const Result& result : all()) {
      if (result.integers != nullptr) result.integers->move_to(result.to, result.count);
      z::write(result.to, result.slims);
      if (result.length != nullptr) *result.length = result.count;
    }
  }

 private:
  // Its value is in one of the two forms.
  struct Result {
    const char* name;
    mpz_ptr to;
    int64_t* length = nullptr;
    int64_t count = 0;
    Slims slims{};
    Integers* integers = nullptr;
  };

  [[nodiscard]] std::span<const Result> all() const { return {results_, count_}; }

  Results& push(Result result, Slims value) {
    result.slims = value;
    return push(result, std::ssize(value));
  }
  Results& push(Result result, Integers value) {
    result.integers = &kept_.emplace_front(std::move(value));
    return push(result, std::ssize(*result.integers));
  }

  Results& push(Result result, int64_t count) {
    const auto reach = [](const Result& x) {
      return std::max<int64_t>(x.to != nullptr ? 1 : 0, x.count);
    };
    result.count = count;
    check_pointer(result.name, result.to, count);
    for (const Result& other : all())
      if (overlap<Mpz>(result.to, reach(result), other.to, reach(other)) ||
          (result.length != nullptr && result.length == other.length))
        fail(POLY_EINVAL, "%s and %s overlap, or their lengths do", other.name, result.name);
    results_[count_++] = result;
    return *this;
  }

  Arena& arena_;
  Result results_[6];
  size_t count_ = 0;
  std::forward_list<Integers> kept_;
};

}  // namespace libpoly::z
