#include "perf/harness.h"

#include <flint/flint.h>
#include <libpoly.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <fstream>
#include <random>
#include <sstream>

#ifdef POLY_HAVE_NTL
#include <NTL/version.h>
#endif

namespace {

[[noreturn]] void stop(const std::string& message) {
  std::fprintf(stderr, "%s\n", message.c_str());
  std::exit(EXIT_FAILURE);
}

double seconds_on(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

double seconds_for(const Job& job, int64_t runs) {
  const double cpu_start = seconds_on(CLOCK_THREAD_CPUTIME_ID), start = seconds_on(CLOCK_MONOTONIC);
  for (int64_t i = 0; i < runs; ++i) job();
  const double wall = seconds_on(CLOCK_MONOTONIC) - start;
  const double cpu = seconds_on(CLOCK_THREAD_CPUTIME_ID) - cpu_start;
  const bool alone = poly_num_threads() == 1 && flint_get_num_threads() == 1;
  return (alone ? std::min(cpu, wall) : wall) / static_cast<double>(runs);
}

std::string cpu_name() {
  std::ifstream info("/proc/cpuinfo");
  std::string line, name;
  while (std::getline(info, line) && !line.empty())
    if (line.starts_with("model") || line.starts_with("cpu family"))
      name += (name.empty() ? "" : ", ") + line.substr(0, line.find('\t')) +
              line.substr(line.find(':') + 1);
  return name;
}

}  // namespace

Options::Options(int argc, char** argv, const std::vector<std::string>& known)
    : arguments_(argv + 1, argv + argc) {
  for (size_t i = 0; i < arguments_.size(); i += 2) {
    if (i + 1 < arguments_.size() && std::ranges::count(known, arguments_[i]) != 0) continue;
    std::string usage = "The options, each with a value, are:";
    for (const std::string& name : known) usage += " " + name;
    stop(usage);
  }
}

std::string Options::text(const std::string& name, const std::string& fallback) const {
  const auto found = std::ranges::find(arguments_, name);
  return found == arguments_.end() ? fallback : found[1];
}

uint64_t Options::number(const std::string& name, uint64_t fallback) const {
  return std::strtoull(text(name, std::to_string(fallback)).c_str(), nullptr, 0);
}

std::vector<std::string> Options::list(const std::string& name, const std::string& fallback) const {
  std::vector<std::string> items;
  std::istringstream all(text(name, fallback));
  for (std::string item; std::getline(all, item, ',');) items.push_back(item);
  return items;
}

std::shared_ptr<std::FILE> open_csv(const Options& options, const char* columns) {
  const std::string path = options.text("--csv", "/dev/null");
  std::FILE* file = std::fopen(path.c_str(), "w");
  if (file == nullptr) stop("cannot write " + path);
  std::fprintf(file, "%s\n", columns);
  return {file, [](std::FILE* opened) { std::fclose(opened); }};
}

void print_banner() {
  poly_set_num_threads(1);
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  std::printf("CPU: %s\nlibpoly %s, %s kernels\n", cpu_name().c_str(), poly_version(),
              poly_kernels());
#if defined(FLINT_HAVE_FFT_SMALL) && FLINT_HAVE_FFT_SMALL
  std::printf("FLINT %s, with its vector FFT\n", flint_version);
#else
  std::printf("FLINT %s, WITHOUT a vector FFT: these ratios are not against FLINT at its best\n",
              flint_version);
#endif
#ifdef POLY_HAVE_NTL
  std::printf("NTL %s\n", NTL_VERSION);
#endif
}

int use_threads(const Options& options) {
  const auto threads = static_cast<int>(options.number("--threads", 1));
  require_ok(poly_set_num_threads(threads));
  flint_set_num_threads(threads);
  return threads;
}

std::vector<int64_t> extents_of(const std::string& text) {
  std::vector<int64_t> extents;
  std::istringstream parts(text);
  for (std::string part; std::getline(parts, part, 'x');) extents.push_back(std::stoll(part));
  return extents;
}

Words random_words(int64_t count, uint64_t n) {
  static std::mt19937_64 engine(1);
  Words words(count);
  for (uint64_t& x : words) x = engine() % n;
  return words;
}

void require_ok(int status) {
  if (status != POLY_OK) stop(poly_last_error());
}

void require_agreement(bool same, const char* peer) {
  if (!same) stop(std::string("libpoly and ") + peer + " disagree");
}

void require_same(const Words& ours, const Words& theirs, const char* peer) {
  require_agreement(ours == theirs, peer);
}

double median(std::vector<double> samples) {
  std::ranges::sort(samples);
  return samples[samples.size() / 2];
}

// A first run builds tables and maps memory, and a second sizes the batches.
std::vector<double> race(const std::vector<Job>& jobs, int least_rounds, double budget) {
  const double batch = std::min(0.002, budget / 20);
  std::vector<int64_t> runs;
  double round = 0;
  for (const Job& job : jobs) {
    double once = seconds_for(job, 1);
    if (once < batch) once = seconds_for(job, 4);
    runs.push_back(static_cast<int64_t>(batch / once) + 1);
    round += std::max(once, batch);
  }
  const int rounds = std::clamp(static_cast<int>(budget / round) | 1, least_rounds, 11);
  std::vector<std::vector<double>> samples(jobs.size());
  for (int r = 0; r < rounds; ++r)
    for (size_t i = 0; i < jobs.size(); ++i) samples[i].push_back(seconds_for(jobs[i], runs[i]));
  std::vector<double> medians;
  std::ranges::transform(samples, std::back_inserter(medians), median);
  return medians;
}

double peak_memory(const Job& job) {
  const pid_t child = fork();
  if (child == 0) {
    job();
    _exit(0);
  }
  int status = -1;
  rusage usage{};
  if (wait4(child, &status, 0, &usage) != child || status != 0) stop("a measured child failed");
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

void Summary::add(double ratio, const std::string& cell) { cells_.emplace_back(ratio, cell); }

void Summary::print(const char* title) const {
  if (cells_.empty()) return;
  double logs = 0;
  for (const auto& cell : cells_) logs += std::log(cell.first);
  const auto [low, high] = std::ranges::minmax(cells_);
  std::printf("%s: geometric mean %.2f of %zu; lowest %.2f (%s); highest %.2f (%s)\n", title,
              std::exp(logs / static_cast<double>(cells_.size())), cells_.size(), low.first,
              low.second.c_str(), high.first, high.second.c_str());
}
