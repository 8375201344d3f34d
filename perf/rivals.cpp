#include "perf/rivals.h"

#include <libpoly.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>

namespace {

// A process that does the job, on one thread, whenever it is asked to.
class Rival {
 public:
  explicit Rival(const Job& job) {
    if (pipe(requests_) != 0 || pipe(replies_) != 0) std::abort();
    require_ok(poly_release_memory());
    pid_ = fork();
    if (pid_ != 0) return;
    for (int64_t runs = 0; read(requests_[0], &runs, sizeof runs) == sizeof runs && runs > 0;) {
      while (runs-- > 0) job();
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

}  // namespace

std::vector<double> race_threads(const Job& job, int threads, int64_t runs, const Job& peer) {
  std::vector<std::unique_ptr<Rival>> rivals;
  for (int i = 1; i < threads; ++i) rivals.push_back(std::make_unique<Rival>(job));
  const auto batch = [&](int count, const Job& once) {
    require_ok(poly_set_num_threads(count));
    for (int64_t i = 0; i < runs; ++i) once();
  };
  const auto processes = [&] {
    for (const auto& rival : rivals) rival->start(runs);
    batch(1, job);
    for (const auto& rival : rivals) rival->await();
  };
  std::vector<double> times = race(
      {[&] { batch(1, job); }, processes, [&] { batch(1, peer); }, [&] { batch(threads, job); }});
  std::rotate(times.begin(), times.end() - 1, times.end());
  for (double& seconds : times) seconds /= static_cast<double>(runs);
  times[2] /= threads;
  require_ok(poly_set_num_threads(1));
  return times;
}
