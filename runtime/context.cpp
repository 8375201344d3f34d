#include "runtime/context.h"

#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>

#include "runtime/error.h"
#include "runtime/scratch.h"
#include "runtime/system_memory.h"

namespace libpoly {
namespace {

pthread_key_t outermost_key, spare_message_key;

// The C++ runtime counts exceptions in a thread_local of its own, which a first throw would
// allocate just when memory has run out. This has it allocated while there is room.
bool prepare_to_throw() {
  if (!can_allocate(16 << 10)) return false;
  const volatile int exceptions = std::uncaught_exceptions();
  return exceptions >= 0;
}

}  // namespace

void Context::make_keys() noexcept {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, [] {
    const auto at_thread_exit = [](void* outermost) {
      pthread_setspecific(current_key_, nullptr);
      destroy(outermost);
    };
    have_keys_ = pthread_key_create(&spare_message_key, nullptr) == 0 &&
                 pthread_key_create(&current_key_, nullptr) == 0 &&
                 pthread_key_create(&outermost_key, at_thread_exit) == 0;
  });
}

// Not by new: even its nothrow form throws inside.
Context* Context::allocate() noexcept {
  void* const room = std::aligned_alloc(alignof(Context), sizeof(Context));
  return room != nullptr ? new (room) Context : nullptr;
}

void Context::destroy(void* context) noexcept {
  if (context == nullptr) return;
  destroy(static_cast<Context*>(context)->inner_);
  static_cast<Context*>(context)->~Context();
  std::free(context);
}

Context* Context::make() noexcept {
  make_keys();
  if (!have_keys_) return nullptr;
  auto* context = static_cast<Context*>(pthread_getspecific(outermost_key));
  if (context == nullptr) {
    if (prepare_to_throw() || (release_idle_blocks() && prepare_to_throw())) context = allocate();
    if (context == nullptr || pthread_setspecific(outermost_key, context) != 0) {
      destroy(context);
      return nullptr;
    }
  }
  for (; context->suspended_; context = context->inner_) {
    if (context->inner_ == nullptr) context->inner_ = allocate();
    if (context->inner_ == nullptr) return nullptr;
    context->inner_->outer = context;
    context->inner_->serial = true;
  }
  if (pthread_setspecific(current_key_, context) != 0) return nullptr;
  if (const char* const earlier = spare_message()) {
    std::snprintf(context->message.data(), context->message.size(), "%s", earlier);
    set_spare_message(nullptr);
  }
  return context;
}

Context& Context::current() {
  Context* const context = open();
  if (context == nullptr) throw std::bad_alloc();
  return *context;
}

const char* Context::spare_message() noexcept {
  return have_keys_ ? static_cast<const char*>(pthread_getspecific(spare_message_key)) : nullptr;
}

void Context::set_spare_message(const char* message) noexcept {
  if (have_keys_) pthread_setspecific(spare_message_key, message);
}

// The key has had a value on this thread, so setting it cannot fail.
Context::Suspension::Suspension(Context& context) : context_(context) {
  context.suspended_ = true;
  pthread_setspecific(current_key_, context.inner_);
}

Context::Suspension::~Suspension() {
  if (context_.inner_ != nullptr) context_.inner_->watch = {};
  context_.suspended_ = false;
  pthread_setspecific(current_key_, &context_);
}

void Context::release() noexcept {
  if (inner_ != nullptr) inner_->release();
  for (auto& cache : caches_) cache.reset();
}

// Threads that race for one type arrive at the same slot.
int Context::claim(Slot& slot) {
  static constinit std::array<std::atomic<Slot*>, slots> owners{};
  for (int at = 1; at < slots; ++at) {
    Slot* owner = nullptr;
    if (owners[at].compare_exchange_strong(owner, &slot) || owner == &slot) return slot = at;
  }
  fail(POLY_ELIMIT, "the library has over %d types of cache", slots - 1);
}

}  // namespace libpoly
