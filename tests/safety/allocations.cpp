#include "tests/safety/allocations.h"

#include <libpoly.h>
#include <sys/mman.h>

#include <atomic>
#include <cstdlib>
#include <new>
#include <thread>

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names for what it wraps
extern "C" {
void* __real_aligned_alloc(size_t alignment, size_t size);
void __real_free(void* block);
void* __real_mmap(void* at, size_t size, int protection, int flags, int file, off_t offset);
}

namespace {

std::atomic<int64_t> blocks{0}, countdown{-1}, gmp_requests{0};
allocations::Fault planned;
std::thread::id host;
std::atomic<bool> stranger{false};

bool refused() {
  if (countdown < 0 || countdown-- != 0) return false;
  if (planned == allocations::interrupt) poly_set_interrupted(1);
  return planned == allocations::refuse;
}

void* counted(void* block) {
  if (block != nullptr) ++blocks;
  return block;
}

void release(void* block) {
  if (block != nullptr) --blocks;
  __real_free(block);
}

void note_request() {
  ++gmp_requests;
  if (std::this_thread::get_id() != host) stranger = true;
}

}  // namespace

extern "C" {
void* __wrap_aligned_alloc(size_t alignment, size_t size) {
  return refused() ? nullptr : counted(__real_aligned_alloc(alignment, size));
}

void __wrap_free(void* block) { release(block); }

void* __wrap_mmap(void* at, size_t size, int protection, int flags, int file, off_t offset) {
  return refused() ? MAP_FAILED : __real_mmap(at, size, protection, flags, file, offset);
}
}
// NOLINTEND(bugprone-reserved-identifier)

void* operator new(size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return refused() ? nullptr : counted(std::malloc(size));
}

void* operator new(size_t size) {
  if (void* block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}

void* operator new[](size_t size) { return operator new(size); }
void operator delete(void* block) noexcept { release(block); }
void operator delete[](void* block) noexcept { release(block); }
void operator delete(void* block, size_t /*size*/) noexcept { release(block); }
void operator delete[](void* block, size_t /*size*/) noexcept { release(block); }

namespace allocations {

void plan(Fault fault, int64_t number) {
  planned = fault;
  countdown = number;
}

bool happened() {
  poly_set_interrupted(0);
  return countdown.exchange(-1) < 0;
}

int64_t live() { return blocks; }

HostAllocator::HostAllocator() {
  host = std::this_thread::get_id();
  mp_set_memory_functions(
      [](size_t size) { return note_request(), counted(std::malloc(size)); },
      [](void* block, size_t, size_t size) { return note_request(), std::realloc(block, size); },
      [](void* block, size_t) { note_request(), release(block); });
}

HostAllocator::~HostAllocator() { mp_set_memory_functions(nullptr, nullptr, nullptr); }

bool HostAllocator::called_by_another_thread() { return stranger; }
int64_t HostAllocator::requests() { return gmp_requests; }

}  // namespace allocations
