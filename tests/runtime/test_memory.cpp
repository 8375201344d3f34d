// What the library keeps for each thread, and what it does when memory is short.
#include <dlfcn.h>
#include <malloc.h>
#include <sys/resource.h>

#include <atomic>
#include <cstring>
#include <deque>
#include <filesystem>
#include <optional>
#include <set>

#include "api/entry.h"
#include "runtime/scratch.h"
#include "tests/support/harness.h"
#include "tests/support/process.h"

namespace {

constexpr int64_t mebibyte = 1 << 20;

// A product with its answer, which any thread may check.
class Case {
 public:
  Case(int64_t length, uint64_t n)
      : n_(n),
        a_(Random(1).residues(length, n)),
        b_(Random(n).residues(length, n)),
        expected_(reference::product(a_, b_, n)) {}

  [[nodiscard]] bool holds() const {
    Words c(expected_.size());
    return poly_zp_mul(c.data(), a_.data(), std::ssize(a_), b_.data(), std::ssize(b_), n_) ==
               POLY_OK &&
           c == expected_;
  }

 private:
  uint64_t n_;
  Words a_, b_, expected_;
};

}  // namespace

TEST(every_status_has_its_own_text) {
  std::set<std::string> texts;
  for (int status = -1; status <= POLY_EINTERRUPTED; ++status) texts.insert(poly_strerror(status));
  assert_int_equal(texts.size(), POLY_EINTERRUPTED + 2);
  assert_int_equal(std::ranges::count(std::string(poly_version()), '.'), 2);
}

TEST(messages_belong_to_threads) {
  expect_status(poly_zp_fft(nullptr, 4, 17), POLY_EINVAL, "poly_zp_fft");
  std::string before;
  std::thread([&] {
    before = poly_last_error();
    poly_zp_sqr(nullptr, nullptr, -1, 5);
  }).join();
  assert_string_equal(before.c_str(), "");
  assert_string_equal(poly_last_error(), "poly_zp_fft: x is NULL");
}

// More moduli than the caches hold.
TEST(concurrent_callers) {
  Random random(1);
  std::vector<Case> cases;
  for (const uint64_t p : fft_primes()) {
    cases.emplace_back(random.length(1500), p);
    cases.emplace_back(700, random.modulus());
  }
  std::atomic<int> wrong = 0;
  std::vector<std::jthread> threads(4);
  for (auto& thread : threads)
    thread = std::jthread([&] {
      for (size_t i = 0; i < 2 * cases.size(); ++i)
        wrong += cases[i % cases.size()].holds() ? 0 : 1;
    });
  threads.clear();
  assert_int_equal(wrong, 0);
}

TEST(a_forked_child_multiplies) {
  need_plain_process();
  const Case large(100000, UINT64_MAX);
  assert_true(large.holds());
  assert_true(succeeds_in_child([&] { return large.holds(); }));
}

TEST(lack_of_memory_is_a_status) {
  need_plain_process();
  const int64_t length = 1 << 23;
  const Case small(5000, UINT64_MAX);
  const Words a(length, 1), blank(2 * length, untouched);
  Words c = blank;
  assert_true(succeeds_in_child([&] {
    const auto limit = static_cast<rlim_t>(mapped_bytes() + 64 * mebibyte);
    const rlimit limits{limit, limit};
    return setrlimit(RLIMIT_AS, &limits) == 0 &&
           poly_zp_mul(c.data(), a.data(), length, a.data(), length - 1, UINT64_MAX) ==
               POLY_ENOMEM &&
           std::strstr(poly_last_error(), "poly_zp_mul: out of memory") != nullptr && c == blank &&
           small.holds();
  }));
}

TEST(threads_that_exit_leave_no_memory) {
  need_plain_process();
  const Case large(20000, UINT64_MAX - 58);
  std::atomic<int> wrong = 0;
  const auto come_and_go = [&](int threads) {
    for (int i = 0; i < threads; ++i) std::thread([&] { wrong += large.holds() ? 0 : 1; }).join();
  };
  come_and_go(20);
  const int64_t before = resident_bytes();
  come_and_go(1000);
  assert_int_equal(wrong, 0);
  assert_true(resident_bytes() < before + 32 * mebibyte);
}

TEST(kept_scratch_is_bounded) {
  need_plain_process();
  const int64_t before = mapped_bytes();
  for (int64_t bytes = 2 * libpoly::max_kept_bytes(); bytes > mebibyte; bytes = bytes * 9 / 10) {
    { const libpoly::Scratch first(bytes), second(bytes / 2); }
    assert_true(mapped_bytes() < before + libpoly::max_kept_bytes() + 64 * mebibyte);
  }
}

TEST(a_thread_keeps_few_small_blocks) {
  need_plain_process();
  constexpr int64_t bytes = 100000;
  expect_ok(poly_release_memory());
  const auto in_use = [] { return static_cast<int64_t>(mallinfo2().uordblks); };
  const int64_t before = in_use();
  {
    std::deque<libpoly::Scratch> blocks;
    for (int i = 0; i < 200; ++i) blocks.emplace_back(bytes);
  }
  assert_in_range(in_use() - before, 64 * bytes, 65 * bytes);
}

// So that a second try may succeed, where the request was not repeated.
TEST(a_lack_of_memory_frees_the_idle_blocks) {
  { const libpoly::Scratch block(4 * mebibyte); }
  assert_int_equal(libpoly::entry("call", [] { throw std::bad_alloc(); }), POLY_ENOMEM);
  assert_false(libpoly::release_idle_blocks());
}

TEST(kept_memory_can_be_released_and_capped) {
  need_plain_process();
  const auto kept_after_use = [] {
    const int64_t before = mapped_bytes();
    { const libpoly::Scratch block(100 * mebibyte); }
    return mapped_bytes() - before;
  };
  expect_ok(poly_set_max_kept_bytes(200 * mebibyte));
  assert_true(kept_after_use() >= 100 * mebibyte);
  const int64_t with_block = mapped_bytes();
  expect_ok(poly_release_memory());
  assert_true(mapped_bytes() <= with_block - 100 * mebibyte);
  expect_ok(poly_set_max_kept_bytes(50 * mebibyte));
  assert_true(kept_after_use() < mebibyte);
  expect_status(poly_set_max_kept_bytes(-2), POLY_EINVAL, "bytes");
  expect_ok(poly_set_max_kept_bytes(-1));
}

TEST(a_result_outlives_the_thread_that_made_it_and_its_block_is_used_again) {
  std::optional<libpoly::ResultBlock> block;
  std::thread([&] { block.emplace(3 * mebibyte, nullptr).data()[0] = std::byte{7}; }).join();
  const std::byte* const place = block->data();
  assert_true(*place == std::byte{7});
  libpoly::Store& store = libpoly::own_store();
  block.reset();
  std::thread([&] { block.emplace(3 * mebibyte, &store); }).join();
  assert_ptr_equal(block->data(), place);
}

// Each thread ends after the library that it used is closed.
TEST(loading_and_unloading_neither_crashes_nor_grows) {
  need_plain_process();
  const auto build = std::filesystem::read_symlink("/proc/self/exe").parent_path() / "../..";
  const Words a(20000, 1);
  int right = 0;
  const auto use = [&] {
    void* library = dlopen((build / "libpoly.so").c_str(), RTLD_NOW);
    if (library == nullptr) return;
    Words c(39999);
    reinterpret_cast<decltype(&poly_zp_sqr)>(dlsym(library, "poly_zp_sqr"))(c.data(), a.data(),
                                                                            20000, UINT64_MAX);
    right += dlclose(library) == 0 && c[19999] == 20000 ? 1 : 0;
  };
  for (int i = 0; i < 10; ++i) std::thread(use).join();
  const int64_t before = resident_bytes();
  for (int i = 0; i < 290; ++i) std::thread(use).join();
  assert_int_equal(right, 300);
  assert_true(resident_bytes() < before + 16 * mebibyte);
}
