// The host's ways to end a long call.
#pragma once

#include <atomic>
#include <cstdint>

namespace libpoly {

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

// While it lives, this thread heeds that flag too: if it is true, the work is not wanted.
class SharedWork {
 public:
  explicit SharedWork(const std::atomic<bool>* abandoned);
  ~SharedWork();
  SharedWork(const SharedWork&) = delete;
  SharedWork& operator=(const SharedWork&) = delete;
};

// While it lives, this thread and those that it starts heed nothing: for work in place, which
// would lose its input half way.
class Uninterrupted {
 public:
  explicit Uninterrupted(bool wanted = true);
  ~Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;

  static bool active();

 private:
  bool saved_;
};

}  // namespace libpoly
