// At random sizes and shapes: the default against the best of our own algorithms, and against
// itself on operands that are a tenth longer, which shows cliffs.
#include <libpoly.h>

#include <algorithm>

#include "perf/waits.h"
#include "perf/workloads.h"

namespace {

struct Entrant {
  const Call* call;
  int algorithm;
  std::vector<double> samples{};
  double seconds = INFINITY;  // their median
};

// Of a batch. Infinite if the call fails or passes the limit.
double seconds_for(const Entrant& entrant, int runs, double limit = 10) {
  const Waits waits(
      [&] {
        int status = POLY_OK;
        for (int i = 0; i < runs && status == POLY_OK; ++i)
          status = (*entrant.call)(entrant.algorithm);
        return status;
      },
      limit);
  return waits.status == POLY_OK ? waits.seconds / runs : INFINITY;
}

void take_turns(std::vector<Entrant>& entrants, int rounds, double usual) {
  for (int round = 0; round < rounds; ++round)
    for (Entrant& entrant : entrants)
      entrant.samples.push_back(seconds_for(entrant, static_cast<int>(2 + 2e-4 / usual)));
  for (Entrant& entrant : entrants) entrant.seconds = median(entrant.samples);
}

class Trial {
 public:
  Trial(const Workload& workload, const Size& size)
      : growth_(static_cast<double>(size.times(1.1).length()) / static_cast<double>(size.length())),
        call_(workload.make(size)),
        longer_(workload.make(size.times(1.1))),
        entrants_{{&longer_, POLY_ALG_AUTO}, {&call_, POLY_ALG_AUTO}} {
    require_ok(call_(POLY_ALG_AUTO));
    const double usual = seconds_for(entrants_[1], 1);
    for (const int algorithm : workload.algorithms)
      if (seconds_for({&call_, algorithm}, 1, 5 * usual) < 5 * usual + 1e-3 &&
          seconds_for({&call_, algorithm}, 1) < 2 * usual)
        entrants_.push_back({&call_, algorithm});
    take_turns(entrants_, 3, usual);
    if (behind() || cliff()) take_turns(entrants_, 28, usual);  // it may have been noise
  }

  [[nodiscard]] double seconds() const { return entrants_[1].seconds; }
  [[nodiscard]] double step() const { return entrants_[0].seconds / seconds(); }
  [[nodiscard]] const Entrant& best() const {
    return *std::ranges::min_element(entrants_.begin() + 1, entrants_.end(), {}, &Entrant::seconds);
  }
  [[nodiscard]] bool behind() const { return seconds() > 1.15 * best().seconds; }

  // No operation here is worse than cubic.
  [[nodiscard]] bool cliff() const {
    return step() < 1 / 1.15 || step() > 1.15 * std::pow(growth_, 3);
  }

 private:
  double growth_;
  Call call_, longer_;
  std::vector<Entrant> entrants_;
};

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--cases", "--seed", "--only"});
  const auto csv =
      open_csv(options, "kernels,operation,case,default_seconds,best,best_seconds,longer_seconds");
  print_banner();
  std::printf(
      "\nThe default's time over the best algorithm's; each case over 1.15, and each cliff\n");
  int cases = 0, behind = 0, cliffs = 0;
  for (const Workload& workload : chosen_workloads(options)) {
    std::mt19937_64 engine(options.number("--seed", 1));
    Summary summary;
    for (uint64_t i = 0; i < options.number("--cases", 60); ++i, ++cases) {
      const Size size = workload.any_size(engine);
      const Trial trial(workload, size);
      const double seconds = trial.seconds(), ratio = seconds / trial.best().seconds;
      summary.add(ratio, size.text());
      behind += trial.behind() ? 1 : 0;
      cliffs += trial.cliff() ? 1 : 0;
      if (trial.behind())
        std::printf("  %.2f by algorithm %2d, of %9.2f us: %s\n", ratio, trial.best().algorithm,
                    seconds * 1e6, size.text().c_str());
      if (trial.cliff())
        std::printf("  %.2f a tenth longer,  of %9.2f us: %s\n", trial.step(), seconds * 1e6,
                    size.text().c_str());
      std::fprintf(csv.get(), "%s,%s,%s,%.4g,%d,%.4g,%.4g\n", poly_kernels(), workload.name.c_str(),
                   size.text().c_str(), seconds, trial.best().algorithm, trial.best().seconds,
                   seconds * trial.step());
    }
    summary.print(workload.name.c_str());
  }
  std::printf("%d cases: %d behind, %d cliffs\n", cases, behind, cliffs);
}
