#include "runtime/topology.h"

#include <hwloc.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <fstream>
#include <memory>

#include "libpoly/base.h"

namespace libpoly {
namespace {

using Machine = std::unique_ptr<hwloc_topology, decltype(&hwloc_topology_destroy)>;
using CpuSet = std::unique_ptr<hwloc_bitmap_s, decltype(&hwloc_bitmap_free)>;

// By default hwloc moves the calling thread from core to core, to run CPUID on each.
Machine load_machine() {
  hwloc_topology_t handle = nullptr;
  Machine machine(hwloc_topology_init(&handle) == 0 ? handle : nullptr, hwloc_topology_destroy);
  if (!machine) return machine;
#if HWLOC_API_VERSION >= 0x20500
  hwloc_topology_set_flags(handle, HWLOC_TOPOLOGY_FLAG_DONT_CHANGE_BINDING);
#else
  hwloc_topology_set_components(handle, HWLOC_TOPOLOGY_COMPONENTS_FLAG_BLACKLIST, "x86");
#endif
  if (hwloc_topology_load(handle) != 0) machine.reset();
  return machine;
}

int allowed_cores(hwloc_topology_t machine) {
  const CpuSet mask(hwloc_bitmap_alloc(), hwloc_bitmap_free);
  if (!mask) return 1;
  if (hwloc_get_cpubind(machine, mask.get(), HWLOC_CPUBIND_PROCESS) != 0)
    hwloc_bitmap_fill(mask.get());
  const int depth = hwloc_get_type_or_below_depth(machine, HWLOC_OBJ_CORE);
  int cores = 0;
  for (hwloc_obj_t core = hwloc_get_obj_by_depth(machine, depth, 0); core != nullptr;
       core = core->next_cousin)
    cores += hwloc_bitmap_intersects(core->cpuset, mask.get());
  return std::max(cores, 1);
}

// Some virtual machines hide their caches from the kernel, but not from the C library.
int64_t cache_bytes(hwloc_topology_t machine, int level) {
  constexpr hwloc_obj_type_t types[] = {HWLOC_OBJ_L1CACHE, HWLOC_OBJ_L2CACHE, HWLOC_OBJ_L3CACHE};
  hwloc_obj_t cache = hwloc_get_obj_by_type(machine, types[level], 0);
  if (cache != nullptr) return static_cast<int64_t>(cache->attr->cache.size);
#ifdef _SC_LEVEL1_DCACHE_SIZE
  constexpr int names[] = {_SC_LEVEL1_DCACHE_SIZE, _SC_LEVEL2_CACHE_SIZE, _SC_LEVEL3_CACHE_SIZE};
  return std::max<int64_t>(0, sysconf(names[level]));
#else
  return 0;
#endif
}

Topology discover() {
  const Machine machine = load_machine();
  if (!machine) return {1, {}};
  Topology found{std::min(allowed_cores(machine.get()), cpu_quota("")), {}};
  for (int level = 0; level < 3; ++level)
    found.cache_bytes[level] = cache_bytes(machine.get(), level);
  return found;
}

// Version 2 has "quota period" or "max period" in one file; version 1 has two, and -1 for none.
int quota_in(const std::string& group) {
  int64_t quota = 0, period = 0;
  if (!(std::ifstream(group + "/cpu.max") >> quota >> period)) {
    std::ifstream(group + "/cpu.cfs_quota_us") >> quota;
    std::ifstream(group + "/cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return INT_MAX;
  return static_cast<int>(std::min<int64_t>((quota - 1) / period + 1, INT_MAX));
}

}  // namespace

const Topology& topology() {
  static const Topology found = discover();
  return found;
}

// A container may see its own group at the mount point, where the walk up the path ends.
int cpu_quota(const std::string& root) {
  int cores = INT_MAX;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos)
      continue;
    const std::string mount =
        root + (controllers.empty() ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu");
    for (size_t end = path.size(); end != std::string::npos; end = path.rfind('/')) {
      path.resize(end);
      cores = std::min(cores, quota_in(mount + path));
    }
  }
  return cores;
}

}  // namespace libpoly

int64_t poly_cache_bytes(int level) {
  try {
    return level >= 1 && level <= 3 ? libpoly::topology().cache_bytes[level - 1] : 0;
  } catch (const std::bad_alloc&) {
    return 0;
  }
}
