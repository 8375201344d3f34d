// State that each thread owns, and that goes when the thread does.
#pragma once

#include <pthread.h>

#include <memory>
#include <new>

namespace libpoly {

// A thread_local object with a destructor would not do: registering it aborts when memory is
// short, and it is dead by the time that a host's exit handlers call us.
template <class T>
class PerThread {
 public:
  static T& get() { return instance_ != nullptr ? *instance_ : create(); }

 private:
  static pthread_key_t make_key() {
    const auto destroy = [](void* object) {
      instance_ = nullptr;
      delete static_cast<T*>(object);
    };
    pthread_key_t key{};
    if (pthread_key_create(&key, destroy) != 0) throw std::bad_alloc();
    return key;
  }

  [[gnu::noinline]] static T& create() {
    static const pthread_key_t key = make_key();
    auto object = std::make_unique<T>();
    if (pthread_setspecific(key, object.get()) != 0) throw std::bad_alloc();
    instance_ = object.release();
    return *instance_;
  }

  static inline thread_local T* instance_ = nullptr;
};

}  // namespace libpoly
