// Threads against as many independent processes.
#pragma once

#include "perf/harness.h"

// Seconds for the job: on the threads, on one, and from as many processes; then for the peer's.
// Batches of `runs` hide the time that idle OpenMP threads go on spinning.
std::vector<double> race_threads(
    const Job& job, int threads, int64_t runs, const Job& peer = [] {});
