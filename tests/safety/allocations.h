// Counts the allocations of the program that links to this, and spoils a chosen one.
#pragma once

#include <cstdint>

namespace allocations {

enum Fault { refuse, interrupt };

// Allocation `number` from now, on any thread, fails or else raises the interrupt flag.
void plan(Fault fault, int64_t number);

// Ends that, and tells whether it came about.
bool happened();

// Blocks that are not yet freed; GMP's too, while a HostAllocator lives.
int64_t live();

// An allocator for GMP that is safe only on the thread which installs it.
struct HostAllocator {
  HostAllocator();
  ~HostAllocator();
  HostAllocator(const HostAllocator&) = delete;
  HostAllocator& operator=(const HostAllocator&) = delete;

  static bool called_by_another_thread();
  static int64_t requests();
};

}  // namespace allocations
