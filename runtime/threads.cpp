#include "runtime/threads.h"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <exception>

#include "runtime/cancellation.h"
#include "runtime/context.h"
#include "runtime/crew.h"
#include "runtime/error.h"
#include "runtime/interrupt.h"
#include "runtime/topology.h"

namespace libpoly {
namespace {

std::atomic<int> process_threads{0};

// The first number of a list such as "8,2"; or 0.
int count_from(const char* variable) {
  const char* text = std::getenv(variable);
  if (text == nullptr) return 0;
  return static_cast<int>(std::clamp<long>(std::strtol(text, nullptr, 10), 0, max_threads));
}

int default_threads() {
  static const int count = [] {
    for (const char* variable : {"POLY_NUM_THREADS", "OMP_NUM_THREADS"})
      if (count_from(variable) > 0) return count_from(variable);
    return std::min(topology().cores, max_threads);
  }();
  return count;
}

// Tasks in runs. A worker begins with its own run, whose data its cache may still hold from the
// last such loop, and then helps with the others. In a large team, several have the same run.
class Runs {
 public:
  Runs(int threads, int64_t tasks) : count_(std::min(threads, most)) {
    for (int i = 0; i < count_; ++i) {
      runs_[i].next.store(tasks * i / count_, std::memory_order_relaxed);
      runs_[i].end = tasks * (i + 1) / count_;
    }
  }

  template <class Body>
  void work(int worker, const std::atomic<bool>& stop, Body body) {
    for (int k = 0; k < count_; ++k) {
      Run& run = runs_[(worker + k) % count_];
      for (int64_t task = 0; !stop && run.next < run.end && (task = run.next++) < run.end;)
        body(task);
    }
  }

 private:
  static constexpr int most = 16;

  struct alignas(64) Run {
    std::atomic<int64_t> next;
    int64_t end;
  };

  int count_;
  Run runs_[most];
};

// One call of run_tasks.
class Loop final : public Job {
 public:
  Loop(int threads, int64_t tasks, Task task, const void* data, bool deaf)
      : runs_(threads, tasks), task_(task), data_(data), deaf_(deaf) {}

  void work(int worker) noexcept override {
    Context& context = *Context::find();
    context.deaf = deaf_;
    context.shared = &shared_;
    attempt([&] {
      runs_.work(worker, shared_.abandoned, [&](int64_t i) { task_(data_, i, worker); });
    });
    context.shared = nullptr;
  }

  // Only the leader has the watcher, so it looks for interrupts while it waits; unless the tasks
  // never do, as they may be writing over an input.
  void wait_for(Crew& crew, int threads) {
    while (!crew.finish(threads)) {
      if (forked()) fail(POLY_EINTERRUPTED, "a watcher forked, and the workers were left behind");
      if (shared_.interruptible && !shared_.abandoned) attempt([] { check_interrupt(); });
    }
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  template <class Body>
  void attempt(Body body) noexcept {
    try {
      body();
    } catch (...) {
      if (!shared_.abandoned.exchange(true)) failure_ = std::current_exception();
    }
  }

  Runs runs_;
  const Task task_;
  const void* const data_;
  const bool deaf_;
  SharedWork shared_;
  std::exception_ptr failure_;
};

// Null if this thread has no workers, or may not use them now.
Crew* crew_of(const Context& context) {
  return context.serial || forked() ? nullptr : static_cast<Crew*>(context.crew.get());
}

}  // namespace

// LLVM's OpenMP runtime opens files when it is first asked anything.
int thread_count() {
  const NoCancellation no_cancellation;
  const Context& context = Context::current();
  if (context.serial || forked() || omp_get_level() > 0) return 1;
  if (context.local_threads > 0) return context.local_threads;
  const int count = process_threads;
  return count > 0 ? count : default_threads();
}

void set_process_threads(int threads) { process_threads = threads; }

int available_threads() {
  const int wanted = thread_count();
  if (wanted == 1) return 1;
  const NoCancellation no_cancellation;
  Context& context = Context::current();
  if (!context.crew) context.crew = std::make_unique<Crew>();
  return static_cast<Crew&>(*context.crew).resize(std::min(wanted, omp_get_thread_limit()));
}

void run_tasks(int threads, int64_t tasks, Task task, const void* context) {
  Context& leader = Context::current();
  Crew* const crew = crew_of(leader);
  if (crew == nullptr) {
    for (int64_t i = 0; i < tasks; ++i) task(context, i, 0);
    return;
  }
  Loop loop(threads, tasks, task, context, leader.deaf);
  crew->offer(loop, threads);
  leader.serial = true;
  loop.work(0);
  leader.serial = false;
  loop.wait_for(*crew, threads);
}

void release_caches() {
  Context* const context = Context::find();
  if (context == nullptr) return;
  if (Crew* const crew = crew_of(*context)) crew->release_caches();
  context->release();
}

}  // namespace libpoly
