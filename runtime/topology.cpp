#include "runtime/topology.h"

#include <hwloc.h>
#include <omp.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <fstream>
#include <memory>

#include "runtime/cancellation.h"
#include "runtime/system_memory.h"

namespace libpoly {
namespace {

using Machine = std::unique_ptr<hwloc_topology, decltype(&hwloc_topology_destroy)>;
using CpuSet = std::unique_ptr<hwloc_bitmap_s, decltype(&hwloc_bitmap_free)>;

// An affinity mask, as the kernel takes it.
struct Mask {
  static constexpr int cpus = 8 * CPU_SETSIZE;
  static constexpr size_t bytes = cpus / 8;

  [[nodiscard]] bool has(int cpu) const { return CPU_ISSET_S(cpu, bytes, sets); }
  [[nodiscard]] int count() const { return CPU_COUNT_S(bytes, sets); }

  cpu_set_t sets[cpus / CPU_SETSIZE]{};
};

// Empty unless OpenMP binds threads. It chose them within the mask that the process had before.
Mask openmp_places() {
  Mask mask;
  if (omp_get_proc_bind() == omp_proc_bind_false) return mask;
  for (int place = 0; place < omp_get_num_places(); ++place) {
    int cpus[CPU_SETSIZE];
    const int count = omp_get_place_num_procs(place);
    if (count > CPU_SETSIZE) continue;
    omp_get_place_proc_ids(place, cpus);
    for (int i = 0; i < count; ++i) CPU_SET_S(cpus[i], Mask::bytes, mask.sets);
  }
  return mask;
}

Mask allowed_cpus() {
  Mask mask = openmp_places();
  if (mask.count() == 0) sched_getaffinity(0, Mask::bytes, mask.sets);
  return mask;
}

// Null if hwloc fails, or describes another machine, as under HWLOC_SYNTHETIC. By default it moves
// the calling thread from core to core, to run CPUID on each; and it takes memory for granted.
Machine load_machine() {
  if (!can_allocate(1 << 20)) throw std::bad_alloc();
  hwloc_topology_t handle = nullptr;
  Machine machine(hwloc_topology_init(&handle) == 0 ? handle : nullptr, hwloc_topology_destroy);
  if (!machine) return machine;
#if HWLOC_API_VERSION >= 0x20500
  hwloc_topology_set_flags(handle, HWLOC_TOPOLOGY_FLAG_DONT_CHANGE_BINDING);
#else
  hwloc_topology_set_components(handle, HWLOC_TOPOLOGY_COMPONENTS_FLAG_BLACKLIST, "x86");
#endif
  if (hwloc_topology_load(handle) != 0 || hwloc_topology_is_thissystem(handle) == 0)
    machine.reset();
  return machine;
}

// Those of any thread of the process. Without hwloc, each logical CPU passes for a core.
int allowed_cores(hwloc_topology_t machine) {
  const Mask allowed = allowed_cpus();
  const CpuSet mask(hwloc_bitmap_alloc(), hwloc_bitmap_free);
  if (machine == nullptr || !mask) return std::max(allowed.count(), 1);
  if (hwloc_get_cpubind(machine, mask.get(), HWLOC_CPUBIND_PROCESS) != 0)
    hwloc_bitmap_zero(mask.get());
  for (int cpu = 0; cpu < Mask::cpus; ++cpu)
    if (allowed.has(cpu)) hwloc_bitmap_set(mask.get(), cpu);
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
  hwloc_obj_t cache =
      machine != nullptr ? hwloc_get_obj_by_type(machine, types[level], 0) : nullptr;
  if (cache != nullptr) return static_cast<int64_t>(cache->attr->cache.size);
#ifdef _SC_LEVEL1_DCACHE_SIZE
  constexpr int names[] = {_SC_LEVEL1_DCACHE_SIZE, _SC_LEVEL2_CACHE_SIZE, _SC_LEVEL3_CACHE_SIZE};
  return std::max<int64_t>(0, sysconf(names[level]));
#else
  return 0;
#endif
}

Topology discover() {
  const NoCancellation no_cancellation;
  const Machine machine = load_machine();
  Topology found{std::min(allowed_cores(machine.get()), cpu_quota("")), {}};
  for (int level = 0; level < 3; ++level)
    found.cache_bytes[level] = cache_bytes(machine.get(), level);
  return found;
}

// Version 2 has "quota period" or "max period" in one file; version 1 has two, and -1 for none.
int64_t quota_in(const std::string& group) {
  int64_t quota = 0, period = 0;
  if (!(std::ifstream(group + "/cpu.max") >> quota >> period)) {
    std::ifstream(group + "/cpu.cfs_quota_us") >> quota;
    std::ifstream(group + "/cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return INT_MAX;
  return (quota - 1) / period + 1;
}

// Version 2 has a number or "max"; version 1 has a huge number for none.
int64_t memory_in(const std::string& group) {
  for (const char* file : {"/memory.max", "/memory.limit_in_bytes"})
    if (int64_t bytes = 0; std::ifstream(group + file) >> bytes && bytes > 0) return bytes;
  return INT64_MAX;
}

// The least of `limit` and of limit_in(group), over this process's groups and their ancestors. A
// container may see its own group at the mount point, where the walk up the path ends.
int64_t tightest(const std::string& root, const std::string& controller, int64_t limit,
                 int64_t (*limit_in)(const std::string& group)) {
  const NoCancellation no_cancellation;
  const std::string listed = "," + controller + ",", unified = root + "/sys/fs/cgroup",
                    own = unified + "/" + controller;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    if (!controllers.empty() && ("," + controllers + ",").find(listed) == std::string::npos)
      continue;
    for (size_t end = path.size(); end != std::string::npos; end = path.rfind('/')) {
      path.resize(end);
      limit = std::min(limit, limit_in((controllers.empty() ? unified : own) + path));
    }
  }
  return limit;
}

}  // namespace

const Topology& topology() {
  static const Topology found = discover();
  return found;
}

int cpu_quota(const std::string& root) {
  return static_cast<int>(tightest(root, "cpu", INT_MAX, quota_in));
}

int64_t memory_limit(const std::string& root) {
  return tightest(root, "memory", sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE), memory_in);
}

void undo_openmp_binding(pthread_t thread) noexcept {
  const Mask places = openmp_places();
  if (places.count() > 0) pthread_setaffinity_np(thread, Mask::bytes, places.sets);
}

}  // namespace libpoly
