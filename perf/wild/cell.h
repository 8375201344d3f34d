// A cell of `make bench-wild` is one call on one input. Each file of this folder that has a
// `const Cells` adds its own, and a cell's name is its ring and the text of its call.
#pragma once

#include <initializer_list>

#include "perf/harness.h"

namespace wild {

struct Times {
  double ours, peer;
};

// Our call returns a status. Where FLINT has several calls for the job, the fastest counts.
Times duel(const std::function<int()>& ours, std::initializer_list<Job> peers);
inline Times duel(const std::function<int()>& ours, const Job& peer) { return duel(ours, {peer}); }

struct Cell {
  const char* text;
  Times (*run)();
};

// The call makes its input, holds a duel and compares the answers.
#define CELL(call) (wild::Cell{#call, [] { return call; }})

struct Cells {
  Cells(const char* ring, std::initializer_list<Cell> cells);
};

}  // namespace wild
