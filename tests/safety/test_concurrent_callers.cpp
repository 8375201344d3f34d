// Every exported function from several threads at once, which share their handles.
#include <future>

#include "tests/safety/arguments.h"
#include "tests/support/harness.h"

namespace {

constexpr int64_t length = 72;

Words call_everything(const Arguments* lender) {
  Arguments arguments(length);
  if (lender != nullptr) arguments.lender = lender;
  Words results;
  for (const Function& function : every_function())
    arguments.on_each_variant(function, [&] {
      const int status = arguments.call(function);
      results.push_back(status == POLY_OK ? arguments.take_results() : status);
    });
  return results;
}

}  // namespace

TEST(each_gets_the_results_of_a_lone_caller) {
  const Arguments shared(length);
  std::future<Words> callers[3];
  for (auto& caller : callers) caller = std::async(std::launch::async, call_everything, &shared);
  for (auto& caller : callers) caller.wait();
  const Words alone = std::async(std::launch::async, call_everything, nullptr).get();
  for (auto& caller : callers) expect_equal(caller.get(), alone);
}
