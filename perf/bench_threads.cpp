// Threads: against as many independent serial callers, and against FLINT on as many threads.
#include <cinttypes>

#include "perf/dense_case.h"
#include "perf/rivals.h"

namespace {

// Seconds a product: as race_threads gives them, and for FLINT on all threads.
std::vector<double> measure(DenseCase& product, int threads) {
  PackedCase packed(product);
  std::vector<double> times =
      race_threads([&] { product.ours(); }, threads, 1 + (1 << 24) / std::ssize(product.c),
                   [&] { packed.flint(); });
  require_same(product.c, packed.c, "FLINT");
  return times;
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--dims", "--threads"});
  const auto threads = static_cast<int>(options.number("--threads", 2));
  const auto csv = open_csv(options,
                            "kernels,modulus,dims,threads,libpoly_seconds,serial_seconds,processes_"
                            "seconds,flint_seconds");
  print_banner();
  flint_set_num_threads(threads);
  std::printf("\nOn %d threads\n%20s%7s%10s%10s%14s%10s\n", threads, "dims", "bits", "ms",
              "speed-up", "vs processes", "vs FLINT");
  Summary against_processes, against_flint;
  const std::string shapes = std::string("131072,262144,400000,1048576,4194304,") + dense_shapes;
  for (const std::string& dims : options.list("--dims", shapes))
    for (const auto& [bits, n] : dense_moduli) {
      DenseCase product(dims, n);
      const std::vector<double> times = measure(product, threads);
      const std::string cell = dims + ", " + std::to_string(bits) + " bits";
      against_processes.add(times[2] / times[0], cell);
      against_flint.add(times[3] / times[0], cell);
      std::printf("%20s%7d%10.3f%10.2f%14.2f%10.2f\n", dims.c_str(), bits, times[0] * 1e3,
                  times[1] / times[0], times[2] / times[0], times[3] / times[0]);
      std::fprintf(csv.get(), "%s,%" PRIu64 ",%s,%d,%.4g,%.4g,%.4g,%.4g\n", poly_kernels(), n,
                   dims.c_str(), threads, times[0], times[1], times[2], times[3]);
    }
  against_processes.print("Our throughput over that of separate processes");
  against_flint.print("FLINT's time over ours");
}
