#include "runtime/interrupt.h"

#include <ctime>
#include <utility>

#include "runtime/error.h"

namespace libpoly {
namespace {

std::atomic<bool> interrupted{false};
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler writes it");

constinit thread_local struct {
  poly_watcher watcher;
  void* data;
  int64_t due;  // in milliseconds
  const std::atomic<bool>* abandoned;
  bool deaf;
} watch{};

int64_t milliseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

constexpr int64_t period = 50;

bool watcher_objects(double done) {
  if (watch.watcher == nullptr || (done < 0 && milliseconds() < watch.due)) return false;
  watch.due = milliseconds() + period;
  return watch.watcher(watch.data, done) != 0;
}

}  // namespace

void check_interrupt() { check_interrupt(-1); }

void check_interrupt(double done) {
  if (!watch.deaf &&
      (interrupted || (watch.abandoned != nullptr && *watch.abandoned) || watcher_objects(done)))
    fail(POLY_EINTERRUPTED, "the caller interrupted it");
}

SharedWork::SharedWork(const std::atomic<bool>* abandoned) { watch.abandoned = abandoned; }
SharedWork::~SharedWork() { watch.abandoned = nullptr; }

Uninterrupted::Uninterrupted(bool wanted)
    : saved_(std::exchange(watch.deaf, watch.deaf || wanted)) {}
Uninterrupted::~Uninterrupted() { watch.deaf = saved_; }
bool Uninterrupted::active() { return watch.deaf; }

}  // namespace libpoly

void poly_set_interrupted(int interrupted) { libpoly::interrupted = interrupted != 0; }

void poly_set_watcher(poly_watcher watcher, void* data) {
  libpoly::watch.watcher = watcher;
  libpoly::watch.data = data;
  libpoly::watch.due = 0;
}
