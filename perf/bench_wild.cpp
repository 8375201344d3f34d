// Inputs as mathematics makes them, against FLINT on one thread. The cells are in perf/wild/.
// --only takes an extended regular expression for their names, and --quick shortens the timing.
#include <regex.h>

#include <algorithm>
#include <utility>

#include "perf/wild/cell.h"

namespace wild {
namespace {

struct Named {
  std::string ring, name;
  Times (*run)();
};

std::vector<Named>& all_cells() {
  static std::vector<Named> cells;
  return cells;
}

bool quick = false;

std::vector<Named> matching(const std::string& pattern) {
  std::vector<Named> cells;
  regex_t expression;
  if (regcomp(&expression, pattern.c_str(), REG_EXTENDED | REG_NOSUB) != 0) return cells;
  for (const Named& cell : all_cells())
    if (regexec(&expression, cell.name.c_str(), 0, nullptr, 0) == 0) cells.push_back(cell);
  regfree(&expression);
  return cells;
}

void print_lowest(std::vector<std::pair<double, std::string>> ratios) {
  std::ranges::sort(ratios);
  ratios.resize(std::min<size_t>(ratios.size(), 12));
  std::printf("\nThe lowest:\n");
  for (const auto& [ratio, name] : ratios) std::printf("%9.2f  %s\n", ratio, name.c_str());
}

void run(const std::vector<Named>& cells, std::FILE* csv) {
  std::vector<std::pair<double, std::string>> ratios;
  Summary all, ring;
  std::printf("\n%9s%14s%14s\n", "ratio", "ours, us", "FLINT, us");
  for (const Named& cell : cells) {
    const auto [ours, peer] = cell.run();
    std::printf("%9.2f%14.3f%14.3f  %s\n", peer / ours, 1e6 * ours, 1e6 * peer, cell.name.c_str());
    std::fprintf(csv, "\"%s\",%.4g,%.4g\n", cell.name.c_str(), ours, peer);
    ratios.emplace_back(peer / ours, cell.name);
    for (Summary* summary : {&all, &ring}) summary->add(peer / ours, cell.name);
    if (&cell == &cells.back() || (&cell)[1].ring != cell.ring)
      std::exchange(ring, {}).print(cell.ring.c_str());
  }
  print_lowest(ratios);
  all.print("FLINT's time over ours");
}

}  // namespace

Cells::Cells(const char* ring, std::initializer_list<Cell> cells) {
  for (const Cell& cell : cells) {
    std::string name = std::string(ring) + " " + cell.text;
    std::erase(name, '"');
    all_cells().push_back({ring, name, cell.run});
  }
}

Times duel(const std::function<int()>& ours, std::initializer_list<Job> peers) {
  // Each side pays for two indirect calls.
  std::vector<Job> jobs{[&] { require_ok(ours()); }};
  for (const Job& peer : peers) jobs.emplace_back([&] { peer(); });
  const std::vector<double> times = race(jobs, 1, quick ? 0.02 : 0.2);
  return {times[0], *std::min_element(times.begin() + 1, times.end())};
}

}  // namespace wild

int main(int argc, char** argv) {
  const auto is_quick = [](const std::string& argument) { return argument == "--quick"; };
  const auto others = static_cast<int>(std::remove_if(argv + 1, argv + argc, is_quick) - argv);
  wild::quick = others < argc;
  const Options options(others, argv, {"--csv", "--only"});
  const auto cells = wild::matching(options.text("--only", "."));
  if (cells.empty()) {
    std::fprintf(stderr, "no cell's name matches the regular expression of --only\n");
    return EXIT_FAILURE;
  }
  print_banner();
  wild::run(cells, open_csv(options, "cell,libpoly_seconds,flint_seconds").get());
}
