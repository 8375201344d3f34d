// A worker and its leader talk through one word, the worker's state:
//
//   the leader:  idle or asleep -> offered;  offered -> idle;  working -> awaited
//   the worker:  offered -> working;  working or awaited -> idle;  idle -> asleep
//
// "Awaited" says that the leader sleeps until the work is done. Since an offer can be taken back, a
// job never waits for a worker that is slow to wake or has no core. Either side spins for a while
// before it sleeps on the word, so between the loops of one call a hand-over costs a few cache
// misses.
#include "runtime/crew.h"

#include <link.h>
#include <linux/futex.h>
#include <sched.h>
#include <strings.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdlib>

#include "runtime/cancellation.h"
#include "runtime/float_guard.h"
#include "runtime/system_memory.h"
#include "runtime/topology.h"

namespace libpoly {
namespace {

std::atomic<bool> in_child{false};
const bool watching_forks = pthread_atfork(nullptr, nullptr, [] { in_child = true; }) == 0;

enum State : uint32_t { idle, asleep, offered, working, awaited, dismissed };

void sleep_while(std::atomic<State>& state, State value, const timespec* timeout = nullptr) {
  syscall(SYS_futex, &state, FUTEX_WAIT_PRIVATE, value, timeout, nullptr, 0);
}

void wake(std::atomic<State>& state) {
  syscall(SYS_futex, &state, FUTEX_WAKE_PRIVATE, 1, nullptr, nullptr, 0);
}

void relax() {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#elif defined(__aarch64__)
  asm volatile("isb");
#endif
}

// Waking takes some 50 microseconds, which is little beside a wait of this length. Yielding now and
// then lets the other side run where the two have one core. Tells whether the state changed.
bool spin_while(const std::atomic<State>& state, State value) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds patience{2};
  for (Clock::time_point end{};; sched_yield()) {
    for (int i = 0; i < 1024; ++i, relax())
      if (state.load(std::memory_order_relaxed) != value) return true;
    if (end == Clock::time_point{}) end = Clock::now() + patience;
    else if (Clock::now() > end) return false;
  }
}

bool may_spin() {
  const char* policy = std::getenv("OMP_WAIT_POLICY");
  return policy == nullptr || strcasecmp(policy, "passive") != 0;
}

// The C library takes the host's thread-local variables out of each stack.
size_t stack_bytes() {
  size_t bytes = 2 << 20;
  const auto add_thread_locals = [](dl_phdr_info* object, size_t /*size*/, void* sum) {
    for (int i = 0; i < object->dlpi_phnum; ++i)
      if (object->dlpi_phdr[i].p_type == PT_TLS)
        *static_cast<size_t*>(sum) += object->dlpi_phdr[i].p_memsz;
    return 0;
  };
  dl_iterate_phdr(add_thread_locals, &bytes);
  return bytes;
}

// A thread inherits its signal mask. Faults stay deliverable, as a host may handle them: some
// garbage collectors protect the pages that we write.
bool start_without_signals(pthread_t& thread, void* (*run)(void*), void* argument) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  sigset_t blocked, saved;
  sigfillset(&blocked);
  for (const int fault : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGSYS})
    sigdelset(&blocked, fault);
  pthread_sigmask(SIG_BLOCK, &blocked, &saved);
  const bool started = pthread_attr_setstacksize(&attributes, stack_bytes()) == 0 &&
                       pthread_create(&thread, &attributes, run, argument) == 0;
  pthread_sigmask(SIG_SETMASK, &saved, nullptr);
  pthread_attr_destroy(&attributes);
  return started;
}

}  // namespace

bool forked() { return in_child || !watching_forks; }

// Aligned, so that no other data share the cache lines that it spins on.
class alignas(128) Crew::Worker {
 public:
  explicit Worker(int number) : number_(number) {}
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  ~Worker() {
    if (!started_ || forked()) return;
    tell(dismissed);
    const NoCancellation no_cancellation;
    pthread_join(thread_, nullptr);
  }

  // Waits until it has a Context, so that our next allocation cannot take the room for that.
  bool start() {
    started_ = start_without_signals(thread_, run, this);
    if (!started_) return false;
    undo_openmp_binding(thread_);
    while (!finish()) continue;
    return context_ != nullptr;
  }

  void offer(Job& job) {
    job_ = &job;
    tell(offered);
  }

  bool finish() {
    if (move(offered, idle)) return true;
    if (spins_) spin_while(state_, working);
    if (!move(working, awaited) && state_ != awaited) return true;
    constexpr timespec timeout{0, 50'000'000};
    sleep_while(state_, awaited, &timeout);
    return state_ != awaited;
  }

  void release_caches() { context_->release(); }

 private:
  static void* run(void* worker) {
    static_cast<Worker*>(worker)->serve();
    return nullptr;
  }

  void serve() {
    FloatGuard::impose();
    context_ = Context::open();
    if (context_ != nullptr) context_->serial = true;
    report_done();
    while (state_ != dismissed) {
      const bool called = spins_ && spin_while(state_, idle);
      if (move(offered, working)) {
        job_->work(number_);
        report_done();
      } else if (!called && move(idle, asleep)) {
        while (state_ == asleep) sleep_while(state_, asleep);
      }
    }
  }

  bool move(State from, State to) { return state_.compare_exchange_strong(from, to); }

  void tell(State state) {
    if (state_.exchange(state) == asleep) wake(state_);
  }

  void report_done() {
    if (state_.exchange(idle) == awaited) wake(state_);
  }

  std::atomic<State> state_{working};
  Job* job_ = nullptr;
  Context* context_ = nullptr;
  pthread_t thread_{};
  const int number_;
  const bool spins_ = may_spin();
  bool started_ = false;
};

Crew::Crew() = default;
Crew::~Crew() = default;

// A thread takes address space for its stack, and 64 MiB for its part of glibc's heap. None starts
// unless as much again is left for the work itself.
int Crew::resize(int size) {
  constexpr size_t room = 128 << 20;
  while (std::ssize(workers_) >= size) workers_.pop_back();
  while (std::ssize(workers_) + 1 < size && can_map(room)) {
    auto worker = std::make_unique<Worker>(std::ssize(workers_) + 1);
    if (!worker->start()) break;
    workers_.push_back(std::move(worker));
  }
  return static_cast<int>(workers_.size()) + 1;
}

void Crew::offer(Job& job, int size) {
  for (int i = 0; i < std::ssize(workers_) && i + 1 < size; ++i) workers_[i]->offer(job);
}

bool Crew::finish(int size) {
  for (int i = 0; i < std::ssize(workers_) && i + 1 < size; ++i)
    if (!workers_[i]->finish()) return false;
  return true;
}

void Crew::release_caches() {
  for (const auto& worker : workers_) worker->release_caches();
}

}  // namespace libpoly
