// A watcher may call the library, in the middle of a call on the same thread.
#include <cfenv>
#include <cstring>

#include "tests/support/dense.h"
#include "tests/support/harness.h"
#include "tests/support/integers.h"

namespace {

constexpr uint64_t p = UINT64_MAX - 58, q = 1000003;

// Runs the action at every look of this thread's calls, and objects if that gives true.
class Watching {
 public:
  explicit Watching(std::function<bool()> action) : action_(std::move(action)) {
    poly_set_watcher(watch, this);
  }
  ~Watching() { poly_set_watcher(nullptr, nullptr); }
  Watching(const Watching&) = delete;
  Watching& operator=(const Watching&) = delete;

  int looks = 0, depth = 0, deepest = 0;

 private:
  static int watch(void* data, double /*done*/) {
    Watching& self = *static_cast<Watching*>(data);
    poly_set_watcher(watch, data);  // which makes the next look due at once
    ++self.looks;
    self.deepest = std::max(self.deepest, ++self.depth);
    const bool objects = self.action_();
    --self.depth;
    return objects ? 1 : 0;
  }

  std::function<bool()> action_;
};

struct Square {
  Square(int64_t length, uint64_t modulus)
      : n(modulus), a(Random(n).residues(length, n)), expected(reference::product(a, a, n)) {}

  // The status, or -1 for a wrong result.
  [[nodiscard]] int take() const {
    Words c(expected.size());
    const int status = poly_zp_sqr(c.data(), a.data(), std::ssize(a), n);
    return status != POLY_OK || c == expected ? status : -1;
  }

  uint64_t n;
  Words a, expected;
};

int invert(uint64_t a, uint64_t n) {
  uint64_t c = 0;
  return poly_zp_series_inv(&c, 1, &a, 1, n);
}

uint64_t last_factor() {
  uint64_t factor = 0;
  return poly_zp_last_factor(&factor) == POLY_OK ? factor : 0;
}

int object(void* /*data*/, double /*done*/) { return 1; }

}  // namespace

TEST(the_watched_call_keeps_its_modulus_its_memory_and_its_rounding) {
  const Square outer(30000, p), inner(3000, q);
  const Extents dims{90, 70};
  const Words f = Random(1).residues(volume(dims), p);
  const Words f_squared = reference::product_nd(f, dims, f, dims, p);
  const Numbers g(200, power_of_two(3000) - 1), g_squared = reference::product(g, g);
  on_each_team([&] {
    int wrong = 0;
    const Watching watching([&] {
      wrong += inner.take() != POLY_OK || invert(2, 10) != POLY_ENOTUNIT ? 1 : 0;
      wrong += poly_num_threads() != 1 || poly_set_local_num_threads(5) != POLY_OK ? 1 : 0;
      wrong += poly_release_memory() != POLY_OK || poly_set_max_kept_bytes(-1) != POLY_OK ? 1 : 0;
      std::fesetround(FE_UPWARD);
      return false;
    });
    const int threads = poly_num_threads();
    expect_ok(outer.take());
    Words c(f_squared.size());
    expect_ok(poly_zp_mul_nd(c.data(), f.data(), dims.data(), f.data(), dims.data(), 2, p));
    expect_equal(c, f_squared);
    Numbers h(g_squared.size());
    expect_ok(poly_z_sqr(raw(h), raw(g), std::ssize(g)));
    assert_true(h == g_squared && wrong == 0 && watching.looks >= 3);
    assert_true(poly_num_threads() == threads && std::fegetround() == FE_TONEAREST);
  });
}

TEST(a_watcher_has_its_own_last_error_and_factor) {
  const Square outer(30000, p);
  assert_int_equal(invert(2, 10), POLY_ENOTUNIT);
  const std::string message = poly_last_error();
  bool own = true;
  const Watching watching([&] {
    own &= invert(3, 21) == POLY_ENOTUNIT && last_factor() == 3 &&
           poly_zp_fft(nullptr, 4, 17) == POLY_EINVAL &&
           std::strcmp(poly_last_error(), "poly_zp_fft: x is NULL") == 0;
    return false;
  });
  expect_ok(outer.take());
  assert_true(own && watching.looks > 0 && message == poly_last_error() && last_factor() == 2);
}

TEST(a_watcher_is_not_entered_while_it_runs) {
  const Square outer(30000, p), inner(30000, q);
  bool right = true;
  const Watching watching([&] { return !(right &= inner.take() == POLY_OK); });
  expect_ok(outer.take());
  assert_true(right && watching.deepest == 1);
}

// As a binding does, which sets its watcher round each call.
TEST(a_watcher_that_a_watcher_sets_is_for_its_own_calls) {
  const Square outer(30000, p), inner(30000, q);
  int rounds = 0;
  bool right = true;
  const Watching watching([&] {
    right &= inner.take() == POLY_OK;
    poly_set_watcher(object, nullptr);
    right &= inner.take() == POLY_EINTERRUPTED;
    if (++rounds % 2 == 0) poly_set_watcher(nullptr, nullptr);
    return rounds == 4;
  });
  int status = POLY_OK;
  for (int call = 0; call < 4 && status == POLY_OK; ++call) status = outer.take();
  assert_true(status == POLY_EINTERRUPTED && right && rounds == 4);
}
