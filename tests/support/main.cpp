// Runs the tests that a program has registered.
#include <cstdlib>
#include <cstring>

#include "tests/support/harness.h"

namespace {

std::vector<CMUnitTest>& registry() {
  static std::vector<CMUnitTest> tests;
  return tests;
}

}  // namespace

Registration::Registration(const char* name, CMUnitTestFunction function) noexcept {
  registry().push_back({name, function, nullptr, nullptr, nullptr});
}

// An argument is a pattern for the tests' names. Status 77 says that the CPU lacks the kernel set
// that was asked for.
int main(int argc, char** argv) {
  const char* wanted = std::getenv("POLY_KERNELS");
  if (wanted != nullptr && std::strcmp(wanted, poly_kernels()) != 0) return 77;
  if (argc > 1) cmocka_set_test_filter(argv[1]);
  const int failures = _cmocka_run_group_tests(poly_kernels(), registry().data(), registry().size(),
                                               nullptr, nullptr);
  return failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
