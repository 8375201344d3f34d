// What the machine offers this process. Nothing is asked of the system before the first call.
#pragma once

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

}  // namespace libpoly
