// The threads of one piece of work.
#pragma once

#include <algorithm>

#include "runtime/bits.h"
#include "runtime/float_guard.h"
#include "runtime/interrupt.h"
#include "runtime/threads.h"
#include "runtime/thresholds.h"

namespace libpoly {

// Work inside a task is serial, so a single task runs on the caller, and may have a team of its
// own.
class Team {
 public:
  Team() = default;

  // For work of about this many picoseconds, between two waits for all the threads.
  explicit Team(double cost) {
    if (worthwhile(cost)) size_ = available_threads();
  }

  static bool worthwhile(double cost) {
    return cost >= static_cast<double>(tuned(Threshold::threads_from));
  }

  // For one pass over this many words.
  static Team for_words(int64_t words) {
    return Team(static_cast<double>(words) * static_cast<double>(tuned(Threshold::word_pass_cost)));
  }

  // Too few tasks would leave threads idle, where each task could have had them all.
  [[nodiscard]] Team unless_few(int64_t tasks) const {
    return size_ > 1 && tasks % size_ != 0 && tasks < int64_t{4} * size_ ? Team() : *this;
  }

  [[nodiscard]] int size() const { return size_; }

  // Enough tasks that workers which run at different speeds end together.
  [[nodiscard]] int64_t shares() const { return size_ == 1 ? 1 : int64_t{8} * size_; }

  // Calls body(task, worker) for each task, in any order.
  template <class Body>
  void run(int64_t tasks, const Body& body) const {
    if (size_ == 1 || tasks <= 1) {
      for (int64_t task = 0; task < tasks; ++task) body(task, 0);
      return;
    }
    const auto call = [](const void* context, int64_t task, int worker) {
      (*static_cast<const Body*>(context))(task, worker);
    };
    run_tasks(size_, tasks, call, &body);
  }

  // Calls body(begin, end) on ranges that cover [0, count) and begin at multiples of `grain`.
  template <class Body>
  void split(int64_t count, int64_t grain, const Body& body) const {
    if (count == 0) return;
    if (size_ == 1) return body(int64_t{0}, count);
    const int64_t step = ceil_div(count, shares() * grain) * grain;
    run(ceil_div(count, step), [&](int64_t task, int /*worker*/) {
      body(task * step, std::min(count, (task + 1) * step));
    });
  }

 private:
  int size_ = 1;
};

}  // namespace libpoly
