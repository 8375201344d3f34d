// Every exported function from several threads at once, which share their handles; on workers;
// and from a watcher.
#include <future>

#include "tests/safety/arguments.h"
#include "tests/support/harness.h"

namespace {

constexpr int64_t length = 72;

Words call_everything(const Arguments* lender, int threads) {
  Arguments arguments(length);
  if (lender != nullptr) arguments.lender = lender;
  Words results;
  for (const Function& function : every_function())
    arguments.on_each_variant(function, [&] {
      poly_set_local_num_threads(threads);
      const int status = arguments.call(function);
      results.push_back(status == POLY_OK ? arguments.take_results() : status);
    });
  return results;
}

const Words& of_a_lone_caller() {
  static const Words results = std::async(std::launch::async, call_everything, nullptr, 1).get();
  return results;
}

}  // namespace

TEST(each_gets_the_results_of_a_lone_caller) {
  const Arguments shared(length);
  std::future<Words> callers[3];
  for (auto& caller : callers) caller = std::async(std::launch::async, call_everything, &shared, 1);
  for (auto& caller : callers) caller.wait();
  for (auto& caller : callers) expect_equal(caller.get(), of_a_lone_caller());
}

TEST(so_does_a_caller_with_workers) {
  const Words& alone = of_a_lone_caller();
  const Override always(libpoly::Threshold::threads_from, 1);
  expect_equal(std::async(std::launch::async, call_everything, nullptr, 3).get(), alone);
}

TEST(so_does_a_watcher) {
  const Words a = Random(1).residues(50000, UINT64_MAX);
  Words c(99999), results;
  const auto watcher = [](void* kept, double /*done*/) {
    if (Words& all = *static_cast<Words*>(kept); all.empty()) all = call_everything(nullptr, 2);
    return 0;
  };
  poly_set_watcher(watcher, &results);
  const int status = poly_zp_sqr(c.data(), a.data(), std::ssize(a), UINT64_MAX);
  poly_set_watcher(nullptr, nullptr);
  expect_ok(status);
  expect_equal(c, reference::product(a, a, UINT64_MAX));
  expect_equal(results, of_a_lone_caller());
}
