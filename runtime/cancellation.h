// pthread_cancel ends a thread by unwinding its stack, which an exported function does not allow.
#pragma once

#include <pthread.h>

namespace libpoly {

// While it lives, a request to cancel this thread stays pending. It is too slow for every call, so
// it goes round each cancellation point: files, pthread_join, and the host's watcher.
class NoCancellation {
 public:
  NoCancellation() { pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &saved_); }
  ~NoCancellation() { pthread_setcancelstate(saved_, &saved_); }
  NoCancellation(const NoCancellation&) = delete;
  NoCancellation& operator=(const NoCancellation&) = delete;

 private:
  int saved_ = PTHREAD_CANCEL_ENABLE;
};

}  // namespace libpoly
