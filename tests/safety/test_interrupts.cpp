// The flag and the watcher. test_every_function.cpp shows that an interrupt leaks nothing.
#include "tests/support/harness.h"
#include "tests/support/integers.h"

namespace {

constexpr uint64_t n = UINT64_MAX - 58;

struct Watch {
  explicit Watch(bool objects) : verdict(objects) { poly_set_watcher(watch, this); }
  ~Watch() { poly_set_watcher(nullptr, nullptr); }
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;

  static int watch(void* data, double done) {
    Watch& self = *static_cast<Watch*>(data);
    self.fractions.push_back(done);
    self.stranger |= std::this_thread::get_id() != self.owner;
    return self.verdict;
  }

  bool verdict, stranger = false;
  std::thread::id owner = std::this_thread::get_id();
  std::vector<double> fractions;
};

}  // namespace

TEST(the_flag_ends_a_call_and_spares_an_input_that_is_the_output) {
  const Words a = Random(1).residues(50000, n);
  Words c = reference::window(a, 0, 99999);
  poly_set_interrupted(1);
  const int status = poly_zp_sqr(c.data(), c.data(), 50000, n);
  poly_set_interrupted(0);
  expect_status(status, POLY_EINTERRUPTED, "poly_zp_sqr");
  expect_ok(poly_zp_sqr(c.data(), c.data(), 50000, n));
  expect_equal(c, reference::product(a, a, n));
}

TEST(a_watcher_ends_the_calls_of_its_own_thread) {
  const Words a(50000, 1);
  Words c(99999);
  const Watch watch(true);
  int status = -1;
  std::thread([&] { status = poly_zp_sqr(c.data(), a.data(), 50000, n); }).join();
  assert_true(status == POLY_OK && watch.fractions.empty());
  expect_status(poly_zp_sqr(c.data(), a.data(), 50000, n), POLY_EINTERRUPTED, "interrupted");
}

TEST(root_isolation_reports_its_progress_on_the_calling_thread) {
  Numbers a{1};
  for (int root = 1; root <= 60; ++root) a = reference::product(a, Numbers{-root * root, 3});
  on_each_team([&] {
    Watch watch(false);
    int64_t count = 0;
    expect_ok(poly_z_count_real_roots(&count, raw(a), std::ssize(a), nullptr, nullptr));
    std::erase(watch.fractions, -1);
    assert_true(count == 60 && !watch.stranger && !watch.fractions.empty());
    assert_true(watch.fractions.front() >= 0 && watch.fractions.back() <= 1);
  });
}
