// Threads: the same results from any number, and good manners in the host's process.
#include <omp.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <cfenv>
#include <climits>
#include <filesystem>
#include <fstream>

#include "runtime/scratch.h"
#include "runtime/team.h"
#include "runtime/topology.h"
#include "tests/support/dense.h"
#include "tests/support/harness.h"
#include "tests/support/process.h"

using namespace libpoly;
namespace fs = std::filesystem;

namespace {

bool multiplies(int64_t length, uint64_t n = UINT64_MAX) {
  const Words a = Random(1).residues(length, n), b = Random(2).residues(length, n);
  Words c(2 * length - 1);
  return poly_zp_mul(c.data(), a.data(), length, b.data(), length, n) == POLY_OK &&
         c == reference::product(a, b, n);
}

int64_t threads_alive() {
  return std::distance(fs::directory_iterator("/proc/self/task"), fs::directory_iterator());
}

// What `limit` finds in a tree of these files.
template <class Limit>
int64_t found_in(std::initializer_list<std::pair<const char*, const char*>> files, Limit limit) {
  const fs::path root = fs::temp_directory_path() / ("libpoly-test-" + std::to_string(getpid()));
  for (const auto& [name, text] : files) {
    fs::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  }
  const int64_t found = limit(root);
  fs::remove_all(root);
  return found;
}

int64_t quota_with(std::initializer_list<std::pair<const char*, const char*>> files) {
  return found_in(files, cpu_quota);
}

// This program again, as a process that has not used the library yet.
bool succeeds_afresh(const std::string& role, const std::string& settings = "") {
  const std::string command = "env -u POLY_NUM_THREADS -u OMP_NUM_THREADS ROLE=" + role + " " +
                              settings + " " + fs::read_symlink("/proc/self/exe").string();
  return std::system(command.c_str()) == 0;
}

bool play(const std::string& role) {
  if (role == "small") return multiplies(200) && threads_alive() == 1;
  if (role == "starved") {
    const auto bytes = static_cast<rlim_t>(mapped_bytes() + (100 << 20));
    const rlimit limit{bytes, bytes};
    return setrlimit(RLIMIT_AS, &limit) == 0 && multiplies(30000) && threads_alive() < 500;
  }
  if (role == "pinned") {
    cpu_set_t mask, after;
    CPU_ZERO(&mask);
    CPU_SET(sched_getcpu(), &mask);
    return sched_setaffinity(0, sizeof mask, &mask) == 0 && poly_num_threads() == 1 &&
           sched_getaffinity(0, sizeof after, &after) == 0 && CPU_EQUAL(&mask, &after);
  }
  return poly_num_threads() == std::stoi(role) && multiplies(30000);
}

}  // namespace

TEST(a_role_if_there_is_one) {
  const char* role = std::getenv("ROLE");
  if (role != nullptr) _exit(play(role) ? 0 : 1);
  assert_true(poly_num_threads() >= 1);
}

TEST(products_on_any_number_of_threads) {
  on_each_team([] {
    Random random(1);
    for (int i = 0; i < (emulated() ? 10 : 60); ++i) {
      const uint64_t n = i % 2 == 0 ? random.modulus() : random.pick(fft_primes());
      const Words a = random.residues(random.length(20000), n);
      const Words b = random.residues(random.length(i % 3 == 0 ? 100 : 2000), n);
      const int64_t first = i % 4 == 0 ? random.between(0, std::ssize(a)) : 0;
      const int algorithm = random.pick(std::array{POLY_ALG_AUTO, POLY_ALG_CRT, POLY_ALG_SCHOOLBOOK,
                                                   POLY_ALG_KARATSUBA, POLY_ALG_EXTENSION});
      describe("case %d", i);
      Words c(a.size() + b.size() - 1, untouched);
      expect_ok(poly_zp_mulmid_using(c.data(), std::ssize(c), a.data(), std::ssize(a), b.data(),
                                     std::ssize(b), first, n, algorithm));
      expect_equal(c, reference::window(reference::product(a, b, n), first, std::ssize(c)));
    }
  });
}

TEST(transforms_on_any_number_of_threads) {
  on_each_team([] {
    const Override in_place(Threshold::in_place_bytes, 1 << 14);
    Random random(2);
    for (const uint64_t p : fft_primes()) {
      const int64_t n = int64_t{1} << random.between(1, 12), ny = random.length(n);
      const Words a = random.residues(n, p), start = reference::window(a, 0, ny);
      uint64_t root = 0;
      expect_ok(poly_zp_root_of_unity(&root, n, p));
      Words x = a, y(ny);
      expect_ok(poly_zp_fft(x.data(), n, p));
      expect_equal(x, reference::dft(a, root, p));
      expect_ok(poly_zp_ifft(x.data(), n, p));
      expect_equal(x, a);
      expect_ok(poly_zp_tft(y.data(), ny, a.data(), ny, p));
      expect_ok(poly_zp_itft(y.data(), y.data(), ny, p));
      expect_equal(y, start);
    }
  });
}

TEST(dense_products_on_any_number_of_threads) {
  on_each_team([] {
    Random random(3);
    for (const Extents& dims : {Extents{40, 33}, {2, 300, 2}, {5, 4, 6}})
      for (const uint64_t n : {uint64_t{998244353}, UINT64_MAX}) {
        const Words a = random.residues(volume(dims), n), b = random.residues(volume(dims), n);
        const Words expected = reference::product_nd(a, dims, b, dims, n);
        for (const int method : {POLY_ALG_SCHOOLBOOK, POLY_ALG_KRONECKER, POLY_ALG_DIRECT_TFT,
                                 POLY_ALG_CONTRACTION, POLY_ALG_BALANCED}) {
          Words c(expected.size());
          expect_ok(poly_zp_mul_nd_using(c.data(), a.data(), dims.data(), b.data(), dims.data(),
                                         std::ssize(dims), n, method));
          expect_equal(c, expected);
        }
      }
  });
}

TEST(a_workers_refusal_reaches_the_caller) {
  on_each_team([] {
    Words a(9000, 1), c(2 * a.size(), untouched);
    a[8000] = 65537;
    expect_status(poly_zp_sqr(c.data(), a.data(), 9000, 65537), POLY_ERANGE, "a[8000]");
    expect_equal(c, Words(c.size(), untouched));
  });
}

TEST(workers_round_to_nearest) {
  const Override always(Threshold::threads_from, 1);
  poly_set_local_num_threads(3);
#pragma omp parallel num_threads(3)
  std::fesetround(FE_UPWARD);
  std::fesetround(FE_UPWARD);  // some runtimes undo what a region has set
  const bool right = multiplies(5000);
  const int mode = std::fegetround();
#pragma omp parallel num_threads(3)
  std::fesetround(FE_TONEAREST);
  std::fesetround(FE_TONEAREST);
  poly_set_local_num_threads(0);
  assert_true(right);
  assert_int_equal(mode, FE_UPWARD);
}

TEST(counts_for_the_process_and_for_a_thread) {
  const int standard = poly_num_threads();
  expect_ok(poly_set_num_threads(5));
  expect_ok(poly_set_local_num_threads(3));
  int elsewhere = 0;
  std::thread([&] { elsewhere = poly_num_threads(); }).join();
  assert_int_equal(elsewhere, 5);
  expect_status(poly_set_local_num_threads(-1), POLY_EINVAL, "threads is negative");
  assert_int_equal(poly_num_threads(), 3);
  expect_ok(poly_set_local_num_threads(0));
  expect_ok(poly_set_num_threads(INT_MAX));
  assert_int_equal(poly_num_threads(), max_threads);
  expect_ok(poly_set_num_threads(0));
  assert_int_equal(poly_num_threads(), standard);
}

TEST(serial_inside_a_parallel_region) {
  poly_set_num_threads(4);
  std::atomic<int> wrong = 0;
#pragma omp parallel for num_threads(3)
  for (int i = 0; i < 6; ++i) wrong += poly_num_threads() == 1 && multiplies(20000 + i) ? 0 : 1;
  poly_set_num_threads(0);
  assert_int_equal(wrong, 0);
}

TEST(serial_in_a_forked_child) {
  need_plain_process();
  poly_set_num_threads(3);
  const bool parent = multiplies(50000);
  const bool child = succeeds_in_child([] { return multiplies(50000) && poly_num_threads() == 1; });
  poly_set_num_threads(0);
  assert_true(parent && child);
}

TEST(the_environment_and_the_affinity_mask) {
  need_plain_process();
  assert_true(succeeds_afresh("3", "POLY_NUM_THREADS=3 OMP_NUM_THREADS=5"));
  assert_true(succeeds_afresh("5", "POLY_NUM_THREADS=many OMP_NUM_THREADS=5,2"));
  assert_true(succeeds_afresh("pinned"));
}

TEST(small_calls_start_no_thread) {
  need_plain_process();
  assert_true(succeeds_afresh("small", "POLY_NUM_THREADS=4"));
}

TEST(fewer_threads_than_were_asked_for) {
  need_plain_process();
  assert_true(succeeds_afresh("8", "POLY_NUM_THREADS=8 OMP_THREAD_LIMIT=3"));
  assert_true(succeeds_afresh("starved", "POLY_NUM_THREADS=1000"));
}

TEST(a_containers_quota) {
  const char* groups = "proc/self/cgroup";
  assert_int_equal(quota_with({{groups, "0::/\n"}, {"sys/fs/cgroup/cpu.max", "max 100000\n"}}),
                   INT_MAX);
  assert_int_equal(quota_with({{groups, "0::/a/b\n"},
                               {"sys/fs/cgroup/a/cpu.max", "250000 100000\n"},
                               {"sys/fs/cgroup/a/b/cpu.max", "800000 100000\n"}}),
                   3);
  assert_int_equal(quota_with({{groups, "5:cpuset:/x\n4:cpu,cpuacct:/docker/1\n"},
                               {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n"},
                               {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}}),
                   1);
}

TEST(a_containers_memory) {
  const char* groups = "proc/self/cgroup";
  assert_int_equal(
      found_in({{groups, "0::/\n"}, {"sys/fs/cgroup/memory.max", "max\n"}}, memory_limit),
      sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  assert_int_equal(found_in({{groups, "0::/a/b\n"},
                             {"sys/fs/cgroup/a/memory.max", "5000000\n"},
                             {"sys/fs/cgroup/a/b/memory.max", "8000000\n"}},
                            memory_limit),
                   5000000);
  assert_int_equal(found_in({{groups, "5:cpu:/x\n4:memory:/docker/1\n"},
                             {"sys/fs/cgroup/memory/memory.limit_in_bytes", "7000000\n"}},
                            memory_limit),
                   7000000);
  assert_int_equal(max_kept_bytes(), memory_limit("") / 8);
}
