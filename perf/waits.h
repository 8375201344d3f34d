// Makes a call under a watcher, and notes the longest time between the library's looks at it.
#pragma once

#include <libpoly.h>

#include <chrono>
#include <cmath>
#include <functional>

class Waits {
 public:
  // The call is interrupted once it has taken `limit` seconds.
  explicit Waits(const std::function<int()>& call, double limit = INFINITY) : limit_(limit) {
    poly_set_watcher([](void* self, double) { return static_cast<Waits*>(self)->look(); }, this);
    status = call();
    look();
    poly_set_watcher(nullptr, nullptr);
  }

  int status;
  double seconds = 0, longest = 0;

 private:
  using Clock = std::chrono::steady_clock;

  int look() {
    const double now = std::chrono::duration<double>(Clock::now() - start_).count();
    longest = std::max(longest, now - seconds);
    seconds = now;
    return now > limit_ ? 1 : 0;
  }

  double limit_;
  Clock::time_point start_ = Clock::now();
};
