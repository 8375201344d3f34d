// The hand-over of tasks to workers. `make check-races` runs this too.
#include <atomic>
#include <cfenv>
#include <numeric>

#include "runtime/error.h"
#include "runtime/scratch.h"
#include "runtime/team.h"
#include "tests/support/harness.h"

using namespace libpoly;

namespace {

Team team_of(int threads) {
  expect_ok(poly_set_local_num_threads(threads));
  const Team team(1e18);
  assert_int_equal(team.size(), threads);
  return team;
}

// Calls body(worker) on every thread of the team, since none goes on until all have a task.
template <class Body>
void on_all(const Team& team, Body body) {
  std::atomic<int> arrived = 0;
  team.run(team.size(), [&](int64_t /*task*/, int worker) {
    for (++arrived; arrived < team.size();) std::this_thread::yield();
    body(worker);
  });
}

template <class Body>
int status_of(Body body) {
  try {
    body();
    return POLY_OK;
  } catch (const Error& error) {
    return error.status;
  }
}

}  // namespace

TEST(each_task_runs_once) {
  for (const int threads : {2, 3, 17, 16})
    for (const int64_t tasks : {0, 1, 2, 15, 16, 17, 100}) {
      std::vector<int> runs(tasks);
      team_of(threads).run(tasks, [&](int64_t task, int /*worker*/) { ++runs[task]; });
      assert_int_equal(std::ranges::count(runs, 1), tasks);
    }
}

// Workers that spin and workers that sleep, with offers that they take and offers that they miss.
TEST(many_short_loops) {
  for (const char* policy : {"active", "passive"}) {
    setenv("OMP_WAIT_POLICY", policy, 1);
    std::vector<int64_t> sums(5);
    std::thread([&] {
      const Team team = team_of(3);
      for (int round = 0; round < 20000; ++round) {
        team.run(5, [&](int64_t task, int /*worker*/) { sums[task] += task; });
        if (round % 1000 == 0) on_all(team, [&](int worker) { ++sums[worker]; });
      }
    }).join();
    assert_int_equal(std::accumulate(sums.begin(), sums.end(), int64_t{0}), 20000 * 10 + 20 * 3);
  }
}

TEST(a_team_keeps_to_its_size_when_the_crew_changes) {
  const Team two = team_of(2), five = team_of(5);
  std::vector<int> seen(5);
  on_all(two, [&](int worker) { ++seen[worker]; });
  assert_true(seen == std::vector({1, 1, 0, 0, 0}));
  team_of(2);
  five.run(5, [&](int64_t task, int /*worker*/) { ++seen[task]; });
  assert_true(seen == std::vector({2, 2, 1, 1, 1}));
}

TEST(work_inside_a_task_is_serial_and_rounds_to_nearest) {
  std::atomic<int> right = 0;
  std::thread([&] {
    std::fesetround(FE_UPWARD);
    const Team team = team_of(3);
    const FloatGuard guard;
    on_all(team, [&](int /*worker*/) {
      team.run(2, [&](int64_t /*task*/, int inner) {
        right += inner == 0 && thread_count() == 1 && std::fegetround() == FE_TONEAREST ? 1 : 0;
      });
    });
  }).join();
  assert_int_equal(right, 6);
}

TEST(a_failure_on_any_thread_stops_the_others_and_reaches_the_leader) {
  const Team team = team_of(3);
  for (int culprit = 0; culprit < 3; ++culprit) {
    const auto work = [&](int worker) {
      if (worker == culprit) fail(POLY_EINEXACT, "on purpose");
      for (;; std::this_thread::yield()) check_interrupt();
    };
    assert_int_equal(status_of([&] { on_all(team, work); }), POLY_EINEXACT);
  }
}

TEST(a_leader_that_waits_still_asks_its_watcher) {
  const Team team = team_of(2);
  const auto work = [](int worker) {
    if (worker == 0) return;
    for (;; std::this_thread::yield()) check_interrupt();
  };
  poly_set_watcher([](void*, double) { return 1; }, nullptr);
  const int status = status_of([&] { on_all(team, work); });
  poly_set_watcher(nullptr, nullptr);
  assert_int_equal(status, POLY_EINTERRUPTED);
}

TEST(workers_are_as_deaf_as_their_leader) {
  const Team team = team_of(2);
  const auto check = [&] {
    on_all(team, [](int worker) {
      if (worker != 0) check_interrupt();
    });
  };
  poly_set_interrupted(1);
  const int deaf = status_of([&] {
    const Uninterrupted in_place;
    check();
  });
  const int hearing = status_of(check);
  poly_set_interrupted(0);
  assert_true(deaf == POLY_OK && hearing == POLY_EINTERRUPTED);
}

TEST(the_blocks_of_workers_can_be_released) {
  const Team team = team_of(3);
  const auto borrow = [](int worker) {
    const Scratch block(3 << 20);
    *block.data() = std::byte{1};
    if (worker == 1) release_idle_blocks();
  };
  on_all(team, borrow);
  assert_true(release_idle_blocks());
  assert_false(release_idle_blocks());
  on_all(team, borrow);
  expect_ok(poly_release_memory());
  assert_false(release_idle_blocks());
}
