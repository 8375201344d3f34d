// Threads: against as many independent serial callers, and against FLINT on as many threads.
#include <sys/wait.h>
#include <unistd.h>

#include <cinttypes>

#include "perf/dense_case.h"

namespace {

// A process that does the product, on one thread, whenever it is asked to.
class Rival {
 public:
  explicit Rival(DenseCase& product) {
    if (pipe(requests_) != 0 || pipe(replies_) != 0) std::abort();
    pid_ = fork();
    if (pid_ != 0) return;
    DenseCase own = product;
    for (int64_t runs = 0; read(requests_[0], &runs, sizeof runs) == sizeof runs && runs > 0;) {
      while (runs-- > 0) own.ours();
      if (write(replies_[1], "", 1) != 1) break;
    }
    _exit(0);
  }
  ~Rival() {
    start(0);
    waitpid(pid_, nullptr, 0);
    for (const int end : {requests_[0], requests_[1], replies_[0], replies_[1]}) close(end);
  }
  Rival(const Rival&) = delete;
  Rival& operator=(const Rival&) = delete;

  void start(int64_t runs) const {
    if (write(requests_[1], &runs, sizeof runs) != sizeof runs) std::abort();
  }
  void await() const {
    char done = 0;
    if (read(replies_[0], &done, 1) != 1) std::abort();
  }

 private:
  int requests_[2]{}, replies_[2]{};
  pid_t pid_;
};

// Seconds a product: on all threads, on one, from as many processes, and for FLINT on all. Batches
// are long enough to hide the time that idle OpenMP threads go on spinning.
std::vector<double> measure(DenseCase& product, int threads) {
  PackedCase packed(product);
  std::vector<std::unique_ptr<Rival>> rivals;
  for (int i = 1; i < threads; ++i) rivals.push_back(std::make_unique<Rival>(product));
  const int64_t runs = 1 + (1 << 24) / std::ssize(product.c);
  const auto ours = [&](int count) {
    require_ok(poly_set_num_threads(count));
    for (int64_t i = 0; i < runs; ++i) product.ours();
  };
  const auto processes = [&] {
    for (const auto& rival : rivals) rival->start(runs);
    ours(1);
    for (const auto& rival : rivals) rival->await();
  };
  const auto flint = [&] {
    for (int64_t i = 0; i < runs; ++i) packed.flint();
  };
  std::vector<double> times = race({[&] { ours(threads); }, [&] { ours(1); }, processes, flint});
  for (double& seconds : times) seconds /= static_cast<double>(runs);
  times[2] /= threads;
  ours(threads);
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
