// How many threads a call may use, and the one place that opens a parallel region.
#pragma once

#include <cstdint>

namespace libpoly {

constexpr int max_threads = 1024;

// How many a large call from this thread would use now.
int thread_count();

// As many of those as the system will really start.
int available_threads();

using Task = void (*)(const void* context, int64_t task, int worker);

// Runs each task once, on workers numbered under `threads`. An exception drops the tasks that
// have not begun, and is thrown again on the calling thread.
void run_tasks(int threads, int64_t tasks, Task task, const void* context);

// On this thread, and on the workers that it has started.
void on_each_worker(void (*action)());

}  // namespace libpoly
