// What the benchmarks share: options, interleaved timing, and summaries.
#pragma once

#include <cstdint>
#include <cstdio>
#include <functional>
#include <memory>
#include <string>
#include <vector>

using Words = std::vector<uint64_t>;
using Job = std::function<void()>;

// --name value pairs. An unknown name ends the program.
class Options {
 public:
  Options(int argc, char** argv, const std::vector<std::string>& known);
  [[nodiscard]] std::string text(const std::string& name, const std::string& fallback) const;
  [[nodiscard]] uint64_t number(const std::string& name, uint64_t fallback) const;
  // Of a value with commas.
  [[nodiscard]] std::vector<std::string> list(const std::string& name,
                                              const std::string& fallback) const;

 private:
  std::vector<std::string> arguments_;
};

// The file of --csv, with its first line written.
std::shared_ptr<std::FILE> open_csv(const Options& options, const char* columns);

// Prints the CPU, and the versions of libpoly and its peers. Sets libpoly to one thread.
void print_banner();

// Gives libpoly and FLINT the count of --threads, or 1.
int use_threads(const Options& options);

// Of a text such as "3x4".
std::vector<int64_t> extents_of(const std::string& text);

Words random_words(int64_t count, uint64_t n);

// Ends the program if a call failed, or if two answers differ.
void require_ok(int status);
void require_agreement(bool same, const char* peer);
void require_same(const Words& ours, const Words& theirs, const char* peer);

double median(std::vector<double> samples);

// Seconds for one run of each job: the median of rounds in which the jobs take turns. There are
// more than the least if `budget` seconds allow. A job that leaves both libraries on one thread is
// timed by that thread's CPU time, which the machine's other work hardly changes.
std::vector<double> race(const std::vector<Job>& jobs, int least_rounds = 5, double budget = 0.5);

// The peak resident size, in MiB, of a child that does the job. Call it while the process is small.
double peak_memory(const Job& job);

// Speed ratios, with a name for each.
class Summary {
 public:
  void add(double ratio, const std::string& cell);
  void print(const char* title) const;

 private:
  std::vector<std::pair<double, std::string>> cells_;
};
