// The flag and the watcher. test_every_function.cpp shows that an interrupt leaks nothing.
#include <csignal>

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

// Objects at one look. Setting a watcher makes the next look due at once.
int count_down(void* left, double /*done*/) {
  poly_set_watcher(count_down, left);
  return --*static_cast<int64_t*>(left) < 0 ? 1 : 0;
}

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

TEST(a_signal_handler_raises_the_flag_and_a_transform_in_place_runs_to_its_end) {
  constexpr uint64_t p = 998244353;
  const Words a = Random(1).residues(1 << 18, p);
  Words x = a, c(2 * a.size());
  const auto saved = std::signal(SIGUSR1, [](int) { poly_set_interrupted(1); });
  std::raise(SIGUSR1);
  std::signal(SIGUSR1, saved);
  const int product = poly_zp_sqr(c.data(), a.data(), std::ssize(a), p);
  const int forward = poly_zp_fft(x.data(), std::ssize(x), p);
  const int inverse = poly_zp_ifft(x.data(), std::ssize(x), p);
  poly_set_interrupted(0);
  assert_true(product == POLY_EINTERRUPTED && forward == POLY_OK && inverse == POLY_OK);
  expect_equal(x, a);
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

// The last number is the denominator.
TEST(work_in_place_on_long_integers_looks_often_and_spares_its_input) {
  constexpr int64_t length = 12;
  const mpz_class big = power_of_two(3000) + 1;
  const mpq_class shift(1, 3);
  Numbers given(length + 1, big);
  for (int64_t i = 0; i < length; ++i) given[i] *= 2 * i + 2;
  const std::function<int(mpz_ptr)> calls[] = {
      [&](mpz_ptr a) { return poly_z_scale(a, a, length, raw(big)); },
      [&](mpz_ptr a) { return poly_z_primitive_part(a, a, length); },
      [&](mpz_ptr a) { return poly_q_add(a, a + length, a, length, a + length, a, length, a); },
      [&](mpz_ptr a) {
        return poly_q_taylor_shift(a, a + length, a, length, a + length, raw(shift));
      }};
  for (const auto& call : calls) {
    int64_t looks = 0;
    for (int status = POLY_EINTERRUPTED; status != POLY_OK; ++looks) {
      Numbers a = given;
      int64_t left = looks;
      poly_set_watcher(count_down, &left);
      status = call(raw(a));
      poly_set_watcher(nullptr, nullptr);
      expect(status == POLY_OK || (status == POLY_EINTERRUPTED && a == given), "the input intact");
    }
    expect(looks > length, "a look for each coefficient");
  }
}
