// Polynomials over the integers and rationals, as the arguments and results of calls.
#pragma once

#include "tests/support/integers.h"

#define POLY(a) raw(a), std::ssize(a)
#define OVER_Q(a) POLY((a).top), raw((a).bottom)
#define RESULT(r) raw((r).value.top), &(r).length
#define RESULT_Q(r) RESULT(r), raw((r).value.bottom)

// Room for a result, which a call cuts to its length.
struct Result {
  explicit Result(size_t room) : value{Numbers(room, 99)} {}
  [[nodiscard]] Numbers numbers() const { return {value.top.begin(), value.top.begin() + length}; }
  [[nodiscard]] OverQ over_q() const { return {numbers(), value.bottom}; }

  OverQ value;
  int64_t length = -1;
};
