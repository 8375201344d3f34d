// The functions of libpoly/base.h.
#include "libpoly/base.h"

#include "api/entry.h"
#include "generated/thresholds.h"
#include "runtime/interrupt.h"
#include "runtime/threads.h"
#include "runtime/topology.h"

using namespace libpoly;

namespace {

int checked_count(int threads) {
  if (threads < 0) fail(POLY_EINVAL, "threads is negative: %d", threads);
  return std::min(threads, max_threads);
}

// For the functions that have no status: the fact, or else what stands for "not known".
template <class T, class Body>
T fact_or(T unknown, Body body) noexcept {
  if (Context::open() == nullptr) return unknown;
  const FloatGuard guard;
  try {
    return body();
  } catch (const std::exception&) {
    return unknown;
  }
}

}  // namespace

const char* poly_version() { return POLY_VERSION; }
const char* poly_last_error() { return last_message(); }
const char* poly_kernels() { return name_of(kernels().set); }
const char* poly_tuned_for() { return tuned_for; }

const char* poly_strerror(int status) {
  switch (status) {
    case POLY_OK: return "success";
    case POLY_EINVAL: return "invalid argument";
    case POLY_ERANGE: return "coefficient out of range";
    case POLY_ENOMEM: return "out of memory";
    case POLY_EDIVZERO: return "division by zero";
    case POLY_ENOTUNIT: return "a zero divisor had to be inverted";
    case POLY_EINEXACT: return "inexact division";
    case POLY_ENOROOT: return "no root of unity of that order";
    case POLY_ELIMIT: return "size limit exceeded";
    case POLY_EPARSE: return "syntax error";
    case POLY_EIO: return "input or output error";
    case POLY_EINTERRUPTED: return "interrupted";
    default: return "unknown status";
  }
}

int64_t poly_cache_bytes(int level) {
  if (level < 1 || level > 3) return 0;
  return fact_or(int64_t{0}, [&] { return topology().cache_bytes[level - 1]; });
}

int poly_set_num_threads(int threads) {
  return entry(__func__, [&] { set_process_threads(checked_count(threads)); });
}

int poly_set_local_num_threads(int threads) {
  return entry(__func__, [&] { Context::current().local_threads = checked_count(threads); });
}

int poly_num_threads() { return fact_or(1, thread_count); }

void poly_set_interrupted(int interrupted) { set_interrupted(interrupted != 0); }
void poly_set_watcher(poly_watcher watcher, void* data) { set_watcher(watcher, data); }

int poly_set_max_kept_bytes(int64_t bytes) {
  return entry(__func__, [&] {
    if (bytes < -1) fail(POLY_EINVAL, "bytes is negative: %" PRId64, bytes);
    set_max_kept_bytes(bytes);
    release_caches();
  });
}

// It needs no memory, not even for a Context.
int poly_release_memory() {
  release_caches();
  return POLY_OK;
}
