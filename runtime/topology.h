// What the machine offers this process. Nothing is asked of the system before the first call.
#pragma once

#include <pthread.h>

#include <cstdint>
#include <string>

namespace libpoly {

struct Topology {
  int cores;               // physical, within the affinity mask and the CPU quota
  int64_t cache_bytes[3];  // for data, by level - 1; 0 if unknown
};

const Topology& topology();

// The tightest CPU quota of this process's control groups and their ancestors, in whole cores,
// rounded up; or INT_MAX. The files are looked for under `root`.
int cpu_quota(const std::string& root);

// The machine's bytes of memory, or the tightest limit of those groups if that is less.
int64_t memory_limit(const std::string& root);

// Under OMP_PROC_BIND and its kin, OpenMP binds the first thread to one of its places as it loads,
// and new threads inherit that. This lets one of ours run on all the places.
void undo_openmp_binding(pthread_t thread) noexcept;

}  // namespace libpoly
