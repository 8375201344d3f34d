// State that each thread owns, and that goes when the thread does.
#pragma once

#include <memory>

namespace libpoly {

// A thread_local object with a destructor would not do: registering it aborts when memory is
// short, and it is dead by the time that a host's exit handlers call us.
class ThreadState {
 public:
  virtual ~ThreadState() = default;

  // All of this thread's. Not during a call that uses any.
  static void release();

 protected:
  static void keep(std::unique_ptr<ThreadState> state);

 private:
  std::unique_ptr<ThreadState> older_;
};

template <class T>
class PerThread final : public ThreadState {
 public:
  static T& get() { return instance_ != nullptr ? *instance_ : create(); }
  static T* find() { return instance_; }  // or null
  ~PerThread() override { instance_ = nullptr; }

 private:
  [[gnu::noinline]] static T& create() {
    auto state = std::make_unique<PerThread>();
    T& value = state->value_;
    keep(std::move(state));
    instance_ = &value;
    return value;
  }

  static inline thread_local T* instance_ = nullptr;
  T value_{};
};

}  // namespace libpoly
