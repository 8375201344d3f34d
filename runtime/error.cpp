#include "runtime/error.h"

#include <cstdarg>
#include <cstdio>

#include "runtime/context.h"
#include "runtime/scratch.h"

namespace libpoly {
namespace {

// After a lack of memory the host is better served by our idle blocks than we are.
int remember(const char* function, int status, const char* cause) {
  if (status == POLY_ENOMEM) release_idle_blocks();
  Context* const context = Context::find();
  if (context == nullptr) return report_no_context(function);
  std::snprintf(context->message.data(), context->message.size(), "%s: %s", function, cause);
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
    return remember(function, POLY_ENOMEM, "out of memory");
  }
}

// Such threads take turns at a few static messages.
int report_no_context(const char* function) noexcept {
  constexpr size_t count = 64, size = 80;
  static char messages[count][size];
  static constinit std::atomic<size_t> taken{0};
  char* message = const_cast<char*>(Context::spare_message());
  if (message == nullptr) message = messages[taken++ % count];
  std::snprintf(message, size, "%s: out of memory", function);
  Context::set_spare_message(message);
  return POLY_ENOMEM;
}

const char* last_message() noexcept {
  if (const Context* const context = Context::find()) return context->message.data();
  const char* const spare = Context::spare_message();
  return spare != nullptr ? spare : "";
}

}  // namespace libpoly
