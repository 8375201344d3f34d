// Host processes that do what real ones do. Each is a role of host.c.
#include <sched.h>

#include <filesystem>

#include "runtime/topology.h"
#include "tests/support/harness.h"

namespace {

// `settings` is shell text that goes before the command.
void expect_host(const char* role, std::string_view settings = "POLY_NUM_THREADS=2") {
  need_plain_process();
  const std::string folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  const std::string command = "unset POLY_NUM_THREADS OMP_NUM_THREADS; " + std::string(settings) +
                              " '" + folder + "/host' '" + folder + "/../../libpoly.so' " + role;
  describe("%s", command.c_str());
  expect(std::system(command.c_str()) == 0, "success");
}

}  // namespace

TEST(a_child_loads_the_library_after_its_parent_ran_openmp) { expect_host("loads_after_a_fork"); }

TEST(a_watcher_forks) { expect_host("forks_in_a_watcher"); }

TEST(openmps_stacks_would_not_fit) {
  expect_host("asks_for_eight_threads", "ulimit -v 2000000; OMP_STACKSIZE=512M OMP_NUM_THREADS=8");
}

TEST(openmps_thread_limit_holds) {
  expect_host("limits_openmp_to_three", "POLY_NUM_THREADS=8 OMP_THREAD_LIMIT=3");
}

TEST(the_address_space_fills_between_calls) { expect_host("fills_its_address_space"); }

TEST(a_cancellation_waits_for_the_call) { expect_host("has_a_cancellation_pending"); }

TEST(workers_take_no_signal) { expect_host("waits_for_signals"); }

TEST(workers_end_with_their_leader) { expect_host("ends_a_calling_thread"); }

TEST(idle_workers_sleep) {
  expect_host("goes_idle", "POLY_NUM_THREADS=2 OMP_WAIT_POLICY=active");
  expect_host("goes_idle", "POLY_NUM_THREADS=2 OMP_WAIT_POLICY=passive");
}

TEST(hwloc_describes_another_machine) {
  expect_host("has_one_core", "HWLOC_SYNTHETIC='core:64 pu:1'");
  expect_host("has_one_core", "HWLOC_SYNTHETIC='core:64 pu:1' HWLOC_THISSYSTEM=1");
}

TEST(openmps_binding_confines_no_worker) {
  need_plain_process();  // before any string is made, since a skip would leak it
  cpu_set_t mask;
  assert_int_equal(sched_getaffinity(0, sizeof mask, &mask), 0);
  const std::string facts = " CPUS=" + std::to_string(CPU_COUNT(&mask)) +
                            " CORES=" + std::to_string(libpoly::topology().cores);
  for (const char* binding : {"OMP_PROC_BIND=true", "OMP_PLACES=threads", "OMP_PROC_BIND=false"})
    expect_host("binds_openmp_threads", binding + facts);
}

TEST(the_heap_is_exhausted_before_a_first_call) { expect_host("exhausts_its_heap"); }

TEST(the_library_has_no_thread_local_variable) { expect_host("has_no_room_for_thread_locals"); }

TEST(idle_blocks_give_way) { expect_host("is_near_its_address_limit", "POLY_NUM_THREADS=1"); }

TEST(floating_point_traps_are_enabled) { expect_host("traps_on_floating_point"); }

TEST(the_rounding_mode_is_not_to_nearest) { expect_host("rounds_another_way"); }
