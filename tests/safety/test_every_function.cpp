// What must hold of every exported function, by each of its algorithms and over each ring.
#include <pthread.h>

#include <cstring>
#include <deque>

#include "tests/safety/allocations.h"
#include "tests/safety/arguments.h"
#include "tests/support/harness.h"

using libpoly::Threshold;

namespace {

using Body = std::function<void(const Function& function, uint64_t right)>;

Arguments& given() {
  static Arguments arguments(72);
  return arguments;
}

// For the functions that tell of an earlier failure.
void meet_a_zero_divisor() {
  uint64_t c = 0, two = 2;
  poly_zp_series_inv(&c, 1, &two, 1, 10);
}

int call(const Function& function) { return given().call(function); }

// The body gets the hash of the right results. A function refuses the algorithms that it lacks.
void on_each_variant(const Function& function, const Body& body) {
  Arguments& arguments = given();
  int tried = 0;
  arguments.on_each_variant(function, [&] {
    meet_a_zero_divisor();
    const int status = call(function);
    describe("%s, algorithm %d, ring %d: %s", function.name.data(), arguments.algorithm,
             arguments.ring, status != POLY_OK ? poly_last_error() : "");
    if (status != POLY_OK) return;
    body(function, arguments.take_results());
    ++tried;
  });
  expect(tried > 0, "arguments that it takes");
}

void on_each_function(const Body& body) {
  const uint64_t inputs = given().hash_of_inputs();
  for (const Function& function : every_function()) {
    on_each_variant(function, body);
    expect(given().hash_of_inputs() == inputs, "the inputs as they were");
  }
}

// From empty caches. Tells whether the call got as far as that allocation.
bool survives(const Function& function, uint64_t right, allocations::Fault fault, int64_t number) {
  expect_ok(poly_release_memory());
  if (function.has("last_factor")) meet_a_zero_divisor();
  allocations::plan(fault, number);
  const int status = call(function);
  const bool happened = allocations::happened();
  const uint64_t results = given().take_results();
  if (status == POLY_OK) expect(results == right, "the right results");
  else
    expect(happened && status == (fault == allocations::refuse ? POLY_ENOMEM : POLY_EINTERRUPTED),
           poly_last_error());
  return happened;
}

// All of them on the best kernel set, and otherwise a share, since the sets differ little here.
void spoil_each_allocation(allocations::Fault fault, int threads) {
  const Override always(Threshold::threads_from, 1);
  const bool all = fault == allocations::refuse && std::getenv("POLY_TEST_THOROUGH") != nullptr;
  on_each_function([&](const Function& function, uint64_t right) {
    expect_ok(poly_set_local_num_threads(threads));
    survives(function, right, fault, INT64_MAX);
    expect_ok(poly_release_memory());
    const int64_t before = allocations::live();
    for (int64_t number = 0; survives(function, right, fault, number);)
      number += all ? 1 : emulated() ? 5 + 8 * number : 1 + number;
    expect_ok(poly_release_memory());
    expect(allocations::live() == before, "no leak");
  });
}

// Whatever the status is, a failure explains itself and writes nothing.
void expect_harmless(const Function& function, uint64_t nothing) {
  const int status = call(function);
  const bool in_place = function.parameters.starts_with("x ");
  expect(status == POLY_OK || std::string_view(poly_last_error()).starts_with(function.name),
         "a message that names the function");
  expect(given().take_results() == nothing || status == POLY_OK || in_place, "nothing written");
}

}  // namespace

// It comes first, while the tables that the whole process shares are still to be made.
TEST(a_failed_first_call_leaves_a_working_library) {
  const std::vector<mpz_class> a(300, mpz_class(1) << 200);
  std::vector<mpz_class> c(599);
  int status = POLY_ENOMEM;
  for (int64_t number = 0; status == POLY_ENOMEM; ++number) {
    allocations::plan(allocations::refuse, number);
    status = poly_z_sqr(c[0].get_mpz_t(), a[0].get_mpz_t(), 300);
    allocations::happened();
  }
  expect(status == POLY_OK && c[299] == mpz_class(300) << 400, "the square");
}

TEST(null_pointers_and_wild_integers_are_refused) {
  Arguments& arguments = given();
  const uint64_t nothing = arguments.take_results();
  on_each_function([&](const Function& function, uint64_t /*right*/) {
    if (function.has("poly_set_") || function.has("text_write")) return;
    for (int at = 0; at < std::ranges::count(function.parameters, ' '); ++at) {
      arguments.null_at = at;
      expect_harmless(function, nothing);
      arguments.null_at = -1;
      arguments.wrong_at = at;
      for (const int64_t wrong : {int64_t{-2}, INT64_MIN, INT64_MAX, int64_t{1} << 61}) {
        arguments.wrong = wrong;
        expect_harmless(function, nothing);
      }
      arguments.wrong_at = -1;
    }
  });
}

TEST(the_zero_polynomial_may_be_null) {
  on_each_function([&](const Function& function, uint64_t /*right*/) {
    for (const char operand : {'a', 'b'}) {
      if (function.parameters.find(std::string{' ', operand, ' ', 'n', operand}) ==
          std::string::npos)
        continue;
      given().empty = operand;
      const int status = call(function);
      given().empty = 0;
      given().take_results();
      expect(status == POLY_OK || std::strstr(poly_last_error(), "NULL") == nullptr,
             poly_last_error());
    }
  });
}

TEST(a_lack_of_memory_leaks_nothing) {
  const allocations::HostAllocator host;
  spoil_each_allocation(allocations::refuse, 1);
}

TEST(a_lack_of_memory_on_a_worker_leaks_nothing) { spoil_each_allocation(allocations::refuse, 2); }

TEST(an_interrupt_leaks_nothing_and_no_worker_calls_the_hosts_allocator) {
  const allocations::HostAllocator host;
  spoil_each_allocation(allocations::interrupt, 2);
  expect(!allocations::HostAllocator::called_by_another_thread(), "one thread in GMP's allocator");
}

TEST(arithmetic_modulo_a_word_makes_no_gmp_integer) {
  const allocations::HostAllocator host;
  for (const Function& function : every_function())
    for (const char* name : {"zp_mul", "zp_sqr", "zp_fft", "zp_tft", "zp_div", "zp_gcd", "zp_xgcd"})
      if (function.has(name))
        on_each_variant(function, [](const Function& variant, uint64_t right) {
          const int64_t before = allocations::HostAllocator::requests();
          expect_ok(call(variant));
          expect(allocations::HostAllocator::requests() == before, "no request from GMP");
          expect(given().take_results() == right, "the right results");
        });
}

// Whatever a tuning file holds. Each entry is at one end of its range, and next at the other.
TEST(no_exact_result_depends_on_a_threshold) {
  constexpr std::array<int64_t, 2> ranges[] = {
#define THRESHOLD(name, least, most, ...) {least, most},
#include "runtime/thresholds.def"
#undef THRESHOLD
  };
  Random random(1);
  on_each_function([&](const Function& function, uint64_t right) {
    if (function.has("sparse") && given().ring > POLY_RING_Q) return;
    std::vector<uint64_t> ends(std::size(ranges));
    for (uint64_t& end : ends) end = random.below(2);
    for (const uint64_t flip : {0, 1}) {
      std::deque<Override> all;
      for (size_t i = 0; i < ends.size(); ++i)
        all.emplace_back(static_cast<Threshold>(i), ranges[i][ends[i] ^ flip]);
      meet_a_zero_divisor();
      expect_ok(call(function));
      expect(given().take_results() == right, "the same results");
    }
  });
}

TEST(a_stack_of_256_kib_is_enough_and_a_cancellation_stays_pending) {
  need_plain_process();
  on_each_function([&](const Function& function, uint64_t right) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 256 << 10);
    const auto run = [](void* which) -> void* {
      meet_a_zero_divisor();
      pthread_cancel(pthread_self());
      return call(*static_cast<Function*>(which)) == POLY_OK ? which : nullptr;
    };
    pthread_t thread{};
    void* done = nullptr;
    assert_int_equal(pthread_create(&thread, &attributes, run, const_cast<Function*>(&function)),
                     0);
    pthread_join(thread, &done);
    pthread_attr_destroy(&attributes);
    expect(done == &function && given().take_results() == right, "the right results");
  });
}
