// What every test program shares: CMocka, a main, and assertions.
#pragma once

#include <libpoly.h>

#include <algorithm>
#include <csetjmp>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <string>
#include <thread>
#include <vector>

#include "kernels/kernels.h"
#include "tests/support/random.h"
#include "tests/support/reference.h"

extern "C" {
#include <cmocka.h>
}
#undef fail  // the library has a function of this name

// Defines a test, which main runs.
#define TEST(name)                                     \
  static void name(void**);                            \
  static const Registration name##_entry(#name, name); \
  static void name(void** /*state*/)

struct Registration {
  Registration(const char* name, CMUnitTestFunction function) noexcept;
};

// Names the case that is running, for the message of a failure.
[[gnu::format(printf, 1, 2)]] void describe(const char* format, ...);

void expect(bool condition, const char* what);
void expect_equal(const Words& got, const Words& expected);
void expect_ok(int status);

// That the call failed so, with a message that contains `cause`.
void expect_status(int status, int expected, const char* cause);

// Changes a threshold while it lives.
class Override {
 public:
  Override(libpoly::Threshold which, int64_t value);
  ~Override();
  Override(const Override&) = delete;
  Override& operator=(const Override&) = delete;

 private:
  libpoly::Threshold which_;
  int64_t saved_;
};

// Runs the body on the default thresholds, and on tiny ones that give short inputs the paths of
// long ones: strips, passes above the blocks, and roots that are made as needed.
void on_both_scales(const std::function<void()>& body);

// Runs the body on 1, 2, 3 and 16 threads, which share work of any size.
void on_each_team(const std::function<void()>& body);

// Words that end, or else begin, at a page that faults when touched.
class Fenced {
 public:
  explicit Fenced(const Words& words, bool at_end = true);
  ~Fenced();
  Fenced(const Fenced&) = delete;
  Fenced& operator=(const Fenced&) = delete;

  [[nodiscard]] uint64_t* data() const { return words_.data(); }
  [[nodiscard]] Words words() const { return {words_.begin(), words_.end()}; }

 private:
  std::span<std::byte> pages_;
  std::span<uint64_t> words_;
};

// Under an emulator, tests leave out their largest cases and do not measure the process.
bool emulated();
bool sanitized();

// Skips the test where the process's memory is not the library's alone.
void need_plain_process();

constexpr uint64_t untouched = 0xdeadbeefdeadbeef;
