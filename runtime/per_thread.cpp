#include "runtime/per_thread.h"

#include <pthread.h>

#include <new>

namespace libpoly {
namespace {

// Leads to each thread's newest state.
pthread_key_t newest() {
  static const pthread_key_t key = [] {
    pthread_key_t made{};
    if (pthread_key_create(&made, [](void* state) { delete static_cast<ThreadState*>(state); }) !=
        0)
      throw std::bad_alloc();
    return made;
  }();
  return key;
}

}  // namespace

void ThreadState::keep(std::unique_ptr<ThreadState> state) {
  auto* const older = static_cast<ThreadState*>(pthread_getspecific(newest()));
  if (pthread_setspecific(newest(), state.get()) != 0) throw std::bad_alloc();
  state.release()->older_.reset(older);
}

void ThreadState::release() {
  delete static_cast<ThreadState*>(pthread_getspecific(newest()));
  pthread_setspecific(newest(), nullptr);
}

}  // namespace libpoly
