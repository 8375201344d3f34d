// Errors inside the library, and their way out as a status and a message.
#pragma once

#include <array>
#include <exception>

#include "libpoly/base.h"

namespace libpoly {

// Holds its text itself, so that it can report a lack of memory.
struct Error : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return message.data(); }

  int status = POLY_EINVAL;
  std::array<char, 640> message{};
};

// Tells an exported function to look for the unreduced coefficient that is to blame.
struct Unreduced : Error {
  Unreduced() { status = POLY_ERANGE; }
};

[[noreturn, gnu::format(printf, 2, 3)]] void fail(int status, const char* format, ...);

// Inside a catch block: keeps the message for poly_last_error, and returns the status.
int report_exception(const char* function) noexcept;

// The same for a call that could not begin, since its thread has no Context.
int report_no_context(const char* function) noexcept;

const char* last_message() noexcept;

}  // namespace libpoly
