// The tuner's way into a build of the library. It is never part of libpoly itself.
#include <chrono>
#include <string>

#include "api/entry.h"
#include "level2/zp/mul/fft.h"
#include "runtime/bits.h"

using namespace libpoly;

namespace {

constexpr const char* threshold_names[] = {
#define THRESHOLD(name, ...) #name,
#include "runtime/thresholds.def"
#undef THRESHOLD
};

std::string name_of(Threshold which) { return threshold_names[static_cast<int>(which)]; }

// The tuner reads its names from the same table.
Threshold named(std::string_view name) {
  return static_cast<Threshold>(std::ranges::find(threshold_names, name) - threshold_names);
}

using AnyFunction = int (*)(uint64_t, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t,
                            uint64_t, uint64_t, uint64_t, uint64_t, uint64_t);

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

// A line for each cache, and for each field and schoolbook kernel of the set in use.
const char* poly_probe_facts() {
  static std::string facts;
  facts.clear();
  const auto number = [](int64_t x) { return " " + std::to_string(x); };
  for (const int level : {1, 2, 3}) facts += "cache" + number(poly_cache_bytes(level)) + "\n";
  for (const NttKernels* ntt : kernels().ntts)
    if (ntt != nullptr)
      facts +=
          "ntt" + number(ntt->prime_bits) + number(ntt->lanes) + number(ntt->max_primes) + "\n";
  for (const Schoolbook* kernel : kernels().schoolbooks)
    if (kernel != nullptr)
      facts += "schoolbook " + name_of(kernel->term_cost) + " " + name_of(kernel->output_cost) +
               number(kernel->operand_bits) + number(kernel->sum_bits) + "\n";
  return facts.c_str();
}

int64_t poly_probe_threshold(const char* name) { return tuned(named(name)); }

void poly_probe_set_threshold(const char* name, int64_t value) {
  set_threshold(kernels().set, named(name), value);
}

// A product of equal lengths in the field of `bits` bits: modulo n itself if `primes` is 0.
int poly_probe_convolve(uint64_t* c, const uint64_t* a, const uint64_t* b, int64_t length,
                        uint64_t n, int bits, int primes, int portable) {
  return entry(__func__, [&] {
    const auto& ntts = (portable != 0 ? generic::table : kernels()).ntts;
    const NttKernels* ntt =
        *std::ranges::find_if(ntts, [&](const NttKernels* f) { return f->prime_bits >= bits; });
    zp::fft_multiply({c, 0, 2 * length - 1, a, length, b, length}, modulus_of(n),
                     {0,
                      zp::FftPlan::whole,
                      ceil_log2(2 * length - 1),
                      {ntt, std::max(primes, 1), primes == 0}});
  });
}

// Seconds for one of `runs` calls of a function with up to twelve integer or pointer arguments,
// which all travel as words; or -1 if it fails. Python's own calls would take longer than small
// products.
double poly_probe_time(AnyFunction function, const uint64_t* x, int64_t runs) {
  const auto start = std::chrono::steady_clock::now();
  for (int64_t i = 0; i < runs; ++i)
    if (function(x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7], x[8], x[9], x[10], x[11]) !=
        POLY_OK)
      return -1;
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() /
         static_cast<double>(runs);
}
}
#pragma GCC visibility pop
