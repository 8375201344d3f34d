// How time and memory grow from a benchmark's usual size to ten times its length; and the longest
// that an interrupt would then wait.
#include <libpoly.h>
#include <sys/mman.h>

#include "perf/waits.h"
#include "perf/workloads.h"

namespace {

struct Usage {
  double seconds, longest_wait, mebibytes;
};

// Of a first call, in a process of its own; the memory includes the operands and the result.
Usage measure(const Workload& workload, const Size& size) {
  static auto* const shared = static_cast<Usage*>(
      mmap(nullptr, sizeof(Usage), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
  shared->mebibytes = peak_memory([&] {
    const Call call = workload.make(size);
    const Waits waits([&] { return call(POLY_ALG_AUTO); });
    require_ok(waits.status);
    *shared = {waits.seconds, waits.longest, 0};
  });
  return *shared;
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--only"});
  const auto csv = open_csv(
      options, "kernels,operation,size,seconds,mebibytes,seconds_at_10,mebibytes_at_10,wait_at_10");
  print_banner();
  std::printf("\n%-12s%10s%8s%10s%8s%8s  %s\n", "at ten times", "seconds", "growth", "MiB",
              "growth", "wait, s", "usual size");
  for (const Workload& workload : chosen_workloads(options)) {
    const Usage usual = measure(workload, workload.usual),
                large = measure(workload, workload.usual.times(10));
    const std::string size = workload.usual.text();
    std::printf("%-12s%10.2f%8.1f%10.0f%8.1f%8.2f  %s\n", workload.name.c_str(), large.seconds,
                large.seconds / usual.seconds, large.mebibytes, large.mebibytes / usual.mebibytes,
                large.longest_wait, size.c_str());
    std::fprintf(csv.get(), "%s,%s,%s,%.4g,%.0f,%.4g,%.0f,%.3f\n", poly_kernels(),
                 workload.name.c_str(), size.c_str(), usual.seconds, usual.mebibytes, large.seconds,
                 large.mebibytes, large.longest_wait);
  }
}
