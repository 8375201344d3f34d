// How many threads a call may use, and the one place that shares work among them.
#pragma once

#include <cstdint>

namespace libpoly {

constexpr int max_threads = 1024;

// How many a large call from this thread would use now.
int thread_count();

// For the threads that have no count of their own. 0 restores the default.
void set_process_threads(int threads);

// As many of those as the system will really start. It starts them.
int available_threads();

using Task = void (*)(const void* context, int64_t task, int worker);

// Runs each task once, on workers numbered under `threads`, which available_threads() has given. An
// exception drops the tasks that have not begun, and is thrown again on the calling thread.
void run_tasks(int threads, int64_t tasks, Task task, const void* context);

// Frees the caches of this thread, and of the workers that it has started.
void release_caches();

}  // namespace libpoly
