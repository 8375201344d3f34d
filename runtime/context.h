// All that the library keeps for one thread: its settings, its last message, and its caches.
//
// The library has no thread_local variable. After dlopen, glibc allocates a thread's copy at its
// first use, and aborts if it cannot; and the static kind can make dlopen itself fail. So a pthread
// key leads to a Context on the heap, and an exported function begins by making sure of one.
//
// A watcher runs in the middle of a call, whose caches are in use and whose flags are set. The
// calls that it makes therefore get an inner Context, and share nothing with the outer call.
#pragma once

#include <pthread.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>

#include "libpoly/base.h"

namespace libpoly {

// Something that a Context owns.
struct Kept {
  virtual ~Kept() = default;
};

// What the threads of one loop tell each other.
struct SharedWork {
  std::atomic<bool> abandoned{false};
  std::atomic<bool> interruptible{false};  // one of them has checked for an interrupt
};

class Context {
 public:
  // This thread's, or null if it has none yet.
  static Context* find() noexcept {
    if (!have_keys_.load(std::memory_order_acquire)) return nullptr;
    return static_cast<Context*>(pthread_getspecific(current_key_));
  }

  // Makes one if need be. Null means that memory is so short that even a throw could abort.
  static Context* open() noexcept {
    Context* const found = find();
    return found != nullptr ? found : make();
  }

  // The same, but fails instead.
  static Context& current();

  // The message of a thread for which open() failed, or null.
  static const char* spare_message() noexcept;
  static void set_spare_message(const char* message) noexcept;

  // While it lives, this thread's calls have the inner Context.
  class Suspension {
   public:
    explicit Suspension(Context& context);
    ~Suspension();
    Suspension(const Suspension&) = delete;
    Suspension& operator=(const Suspension&) = delete;

   private:
    Context& context_;
  };

  // Frees the caches, which no call may be using.
  void release() noexcept;

  struct Watch {
    poly_watcher watcher = nullptr;
    void* data = nullptr;
    int64_t due = 0;  // in milliseconds
  };

  Watch watch;
  Context* outer = nullptr;
  SharedWork* shared = nullptr;
  bool deaf = false;      // to interrupts
  bool serial = false;    // in a task, or in a watcher
  int local_threads = 0;  // or 0, for the count of the process
  std::unique_ptr<Kept> crew;
  std::array<char, 704> message{};

 private:
  template <class T>
  friend class PerThread;

  // Each type of cache has the same slot in every Context. Slot 0 stays empty.
  using Slot = std::atomic<int>;
  static constexpr int slots = 64;
  static int claim(Slot& slot);

  static void make_keys() noexcept;
  static Context* make() noexcept;
  static Context* allocate() noexcept;
  static void destroy(void* context) noexcept;

  [[gnu::visibility("hidden")]] static inline constinit std::atomic<bool> have_keys_{false};
  [[gnu::visibility("hidden")]] static inline constinit pthread_key_t current_key_{};

  std::array<std::unique_ptr<Kept>, slots> caches_;
  Context* inner_ = nullptr;
  bool suspended_ = false;
};

}  // namespace libpoly
