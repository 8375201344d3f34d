#include "runtime/threads.h"

#include <omp.h>
#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <vector>

#include "runtime/error.h"
#include "runtime/interrupt.h"
#include "runtime/topology.h"

namespace libpoly {
namespace {

std::atomic<int> process_threads{0};
constinit thread_local int local_threads = 0, team = 1;

// libgomp waits for ever on the threads that a fork leaves behind. They may be the host's, so this
// watches from the time that the library is loaded.
std::atomic<bool> forked{false};
const bool watching_forks = pthread_atfork(nullptr, nullptr, [] { forked = true; }) == 0;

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

// How many of `wanted` more threads can exist at once.
int threads_that_start(int wanted) {
  std::vector<pthread_t> threads(wanted);
  std::mutex gate;
  const auto pass = [](void* mutex) -> void* {
    const std::lock_guard passing(*static_cast<std::mutex*>(mutex));
    return nullptr;
  };
  int started = 0;
  gate.lock();
  while (started < wanted && pthread_create(&threads[started], nullptr, pass, &gate) == 0)
    ++started;
  gate.unlock();
  for (int i = 0; i < started; ++i) pthread_join(threads[i], nullptr);
  return started;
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

template <class Setting>
int set_count(const char* function, Setting& setting, int threads) {
  try {
    if (threads < 0) fail(POLY_EINVAL, "threads is negative: %d", threads);
    setting = std::min(threads, max_threads);
    return POLY_OK;
  } catch (...) {
    return report_exception(function);
  }
}

}  // namespace

int thread_count() {
  if (forked || !watching_forks || omp_get_level() > 0) return 1;
  if (local_threads > 0) return local_threads;
  const int count = process_threads;
  return count > 0 ? count : default_threads();
}

// OpenMP ends the process when it cannot start a thread, so a team grows only after a trial. It
// starts at once, before the caller's working memory can take the room that the trial found.
int available_threads() {
  const int wanted = thread_count();
  if (wanted == 1) return 1;
  if (wanted <= team) return team = wanted;
  const int started = threads_that_start(wanted - team);
  team += started == wanted - team ? started : started / 2;
  run_tasks(
      team, 0, [](const void*, int64_t, int) {}, nullptr);
  return team;
}

void run_tasks(int threads, int64_t tasks, Task task, const void* context) {
  Runs runs(threads, tasks);
  std::atomic<bool> failed{false};
  std::exception_ptr failure;
  const bool deaf = Uninterrupted::active();
#pragma omp parallel num_threads(threads)
  try {
    const SharedWork shared(&failed);
    const Uninterrupted like_caller(deaf);
    const int worker = omp_get_thread_num();
    runs.work(worker, failed, [&](int64_t i) { task(context, i, worker); });
  } catch (...) {
    if (!failed.exchange(true)) failure = std::current_exception();
  }
  if (failure) std::rethrow_exception(failure);
}

void on_each_worker(void (*action)()) {
  action();
  if (team == 1 || forked || omp_get_level() > 0) return;
#pragma omp parallel num_threads(team)
  action();
}

}  // namespace libpoly

int poly_set_num_threads(int threads) {
  return libpoly::set_count(__func__, libpoly::process_threads, threads);
}

int poly_set_local_num_threads(int threads) {
  return libpoly::set_count(__func__, libpoly::local_threads, threads);
}

int poly_num_threads() {
  try {
    return libpoly::thread_count();
  } catch (const std::bad_alloc&) {
    return 1;
  }
}
