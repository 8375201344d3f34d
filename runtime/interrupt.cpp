#include "runtime/interrupt.h"

#include <ctime>
#include <utility>

#include "runtime/cancellation.h"
#include "runtime/context.h"
#include "runtime/error.h"
#include "runtime/float_guard.h"

namespace libpoly {
namespace {

std::atomic<bool> all_interrupted{false};
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler writes it");

int64_t milliseconds() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

// Whatever the host's code does, the call in progress finds its thread as it left it.
int run_watcher(Context& context, double done) {
  const NoCancellation no_cancellation;
  const Context::Suspension suspension(context);
  const int verdict = context.watch.watcher(context.watch.data, done);
  FloatGuard::impose();
  return verdict;
}

// The period begins when the watcher returns, so a slow one leaves time for the work.
bool watcher_objects(Context& context, double done) {
  constexpr int64_t period = 50;
  int64_t& due = context.watch.due;
  if (context.watch.watcher == nullptr || (done < 0 && milliseconds() < due)) return false;
  due = period;  // anything but 0, which set_watcher may write meanwhile
  const int verdict = run_watcher(context, done);
  if (due != 0) due = milliseconds() + period;
  return verdict != 0;
}

bool abandoned(SharedWork* shared) {
  if (shared == nullptr) return false;
  if (!shared->interruptible) shared->interruptible = true;
  return shared->abandoned;
}

}  // namespace

void set_interrupted(bool interrupted) noexcept { all_interrupted = interrupted; }

// A watcher that is running is not entered again.
void set_watcher(poly_watcher watcher, void* data) noexcept {
  Context* const context = Context::open();
  if (context == nullptr) return;
  context->watch = {watcher, data};
  for (Context* outer = context->outer; outer != nullptr; outer = outer->outer) {
    if (outer->watch.watcher != watcher) continue;
    context->watch = {};
    outer->watch.due = 0;
  }
}

void check_interrupt() { check_interrupt(-1); }

void check_interrupt(double done) {
  Context& context = Context::current();
  if (!context.deaf &&
      (all_interrupted || abandoned(context.shared) || watcher_objects(context, done)))
    fail(POLY_EINTERRUPTED, "the caller interrupted it");
}

Uninterrupted::Uninterrupted(bool wanted)
    : deaf_(Context::current().deaf), saved_(std::exchange(deaf_, deaf_ || wanted)) {}
Uninterrupted::~Uninterrupted() { deaf_ = saved_; }

}  // namespace libpoly
