// The host's ways to end a long call.
#pragma once

#include <atomic>
#include <cstdint>

#include "libpoly/base.h"

namespace libpoly {

// As libpoly/base.h describes them.
void set_interrupted(bool interrupted) noexcept;
void set_watcher(poly_watcher watcher, void* data) noexcept;

// Fails with POLY_EINTERRUPTED if the host has asked for that. Work calls it at least every few
// tenths of a second, wherever a lack of memory could end it too. It takes some nanoseconds.
void check_interrupt();

// The same, for work that knows which fraction of it is done.
void check_interrupt(double done);

// For loops whose rounds are too short to check in each.
class Pace {
 public:
  // A unit of work takes about a nanosecond, or up to some hundreds.
  void spend(int64_t work) {
    if ((spent_ += work) < int64_t{1} << 18) [[likely]]
      return;
    spent_ = 0;
    check_interrupt();
  }

 private:
  int64_t spent_ = 0;
};

// While it lives, this thread and those that it starts heed nothing: for work in place, which
// would lose its input half way, and for the making of a static, which a watcher might need too.
class Uninterrupted {
 public:
  explicit Uninterrupted(bool wanted = true);
  ~Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;

 private:
  bool& deaf_;
  bool saved_;
};

}  // namespace libpoly
