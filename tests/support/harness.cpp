#include "tests/support/harness.h"

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <cstring>

using libpoly::Threshold;

namespace {

std::array<char, 256> description;

}  // namespace

void describe(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(description.data(), description.size(), format, arguments);
  va_end(arguments);
}

void expect(bool condition, const char* what) {
  if (condition) return;
  print_error("%s: expected %s\n", description.data(), what);
  _fail(__FILE__, __LINE__);
}

void expect_equal(const Words& got, const Words& expected) {
  expect(got.size() == expected.size(), "equal lengths");
  const auto [wrong, right] = std::ranges::mismatch(got, expected);
  if (wrong == got.end()) return;
  print_error("word %td is %" PRIu64 ", not %" PRIu64 "\n", wrong - got.begin(), *wrong, *right);
  expect(false, "equal words");
}

void expect_ok(int status) {
  if (status != POLY_OK) print_error("%s\n", poly_last_error());
  expect(status == POLY_OK, "POLY_OK");
}

void expect_status(int status, int expected, const char* cause) {
  describe("status %d, \"%s\"", status, poly_last_error());
  expect(status == expected, poly_strerror(expected));
  expect(std::strstr(poly_last_error(), cause) != nullptr, cause);
}

Override::Override(Threshold which, int64_t value) : which_(which), saved_(libpoly::tuned(which)) {
  libpoly::set_threshold(libpoly::kernels().set, which, value);
}

Override::~Override() { libpoly::set_threshold(libpoly::kernels().set, which_, saved_); }

void on_both_scales(const std::function<void()>& body) {
  {
    const Override tiny[] = {
        {Threshold::block_bytes, 128},        {Threshold::root_table_size, 16},
        {Threshold::strips_from_bytes, 1024}, {Threshold::strip_bytes, 2048},
        {Threshold::truncation_bytes, 8},     {Threshold::in_place_bytes, 4096},
        {Threshold::line_length, 8},          {Threshold::packing_in_strips_from, 1}};
    body();
  }
  body();
}

void on_each_team(const std::function<void()>& body) {
  const Override always(Threshold::threads_from, 1);
  for (const int threads : {1, 2, 3, 16}) {
    expect_ok(poly_set_local_num_threads(threads));
    body();
    const Override shared_rows(Threshold::rows_apart_bytes, 1);
    if (threads == 2) body();
  }
  expect_ok(poly_set_local_num_threads(0));
}

Fenced::Fenced(const Words& words, bool at_end) {
  const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  const size_t bytes = words.size() * sizeof(uint64_t), room = (bytes + page - 1) / page * page;
  void* mapped = mmap(nullptr, room + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  expect(mapped != MAP_FAILED, "a mapping");
  pages_ = {static_cast<std::byte*>(mapped), room + 2 * page};
  mprotect(&pages_[page], room, PROT_READ | PROT_WRITE);
  words_ = {reinterpret_cast<uint64_t*>(&pages_[page + (at_end ? room - bytes : 0)]), words.size()};
  std::ranges::copy(words, words_.begin());
}

Fenced::~Fenced() { munmap(pages_.data(), pages_.size()); }

bool emulated() {
  const char* runner = std::getenv("RUNNER");
  return runner != nullptr && *runner != '\0';
}

// Every sanitizer's runtime has this.
extern "C" [[gnu::weak]] void __sanitizer_print_stack_trace();  // NOLINT: a reserved name

bool sanitized() { return __sanitizer_print_stack_trace != nullptr; }

void need_plain_process() {
  if (emulated() || sanitized()) skip();
}
