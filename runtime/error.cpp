#include "runtime/error.h"

#include <cstdarg>
#include <cstdio>

namespace libpoly {
namespace {

thread_local std::array<char, 704> last_message;

int remember(const char* function, int status, const char* cause) {
  std::snprintf(last_message.data(), last_message.size(), "%s: %s", function, cause);
  return status;
}

}  // namespace

void fail(int status, const char* format, ...) {
  Error error;
  error.status = status;
  va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(error.message.data(), error.message.size(), format, arguments);
  va_end(arguments);
  throw Error(error);
}

int report_exception(const char* function) noexcept {
  try {
    throw;
  } catch (const Error& error) {
    return remember(function, error.status, error.what());
  } catch (const std::exception&) {  // only allocation throws anything else
    return remember(function, POLY_ENOMEM, poly_strerror(POLY_ENOMEM));
  }
}

}  // namespace libpoly

const char* poly_last_error() { return libpoly::last_message.data(); }

const char* poly_strerror(int status) {
  switch (status) {
    case POLY_OK: return "success";
    case POLY_EINVAL: return "invalid argument";
    case POLY_ERANGE: return "coefficient out of range";
    case POLY_ENOMEM: return "out of memory";
    case POLY_EDIVZERO: return "division by zero";
    case POLY_ENOTUNIT: return "a zero divisor had to be inverted";
    case POLY_EINEXACT: return "inexact division";
    case POLY_ENOROOT: return "no root of unity of that order";
    case POLY_ELIMIT: return "size limit exceeded";
    case POLY_EPARSE: return "syntax error";
    case POLY_EIO: return "input or output error";
    case POLY_EINTERRUPTED: return "interrupted";
    default: return "unknown status";
  }
}
