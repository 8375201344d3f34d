// A cache that each thread owns. The library uses this in place of thread_local: see context.h.
#pragma once

#include <memory>

#include "runtime/context.h"

namespace libpoly {

// One T for each Context, which lasts until poly_release_memory or the end of the thread.
template <class T>
class PerThread final : public Kept {
 public:
  static T& get() {
    T* const found = find();
    return found != nullptr ? *found : create();
  }

  // Null if there is none yet.
  static T* find() noexcept {
    const Context* const context = Context::find();
    if (context == nullptr) return nullptr;
    Kept* const kept = context->caches_[slot_.load(std::memory_order_relaxed)].get();
    return kept != nullptr ? &static_cast<PerThread*>(kept)->value_ : nullptr;
  }

 private:
  [[gnu::noinline]] static T& create() {
    auto& kept = Context::current().caches_[Context::claim(slot_)];
    kept = std::make_unique<PerThread>();
    return static_cast<PerThread&>(*kept).value_;
  }

  static inline constinit Context::Slot slot_{0};
  T value_{};
};

}  // namespace libpoly
