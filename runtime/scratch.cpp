#include "runtime/scratch.h"

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cinttypes>
#include <mutex>
#include <utility>

#include "runtime/error.h"
#include "runtime/interrupt.h"
#include "runtime/per_thread.h"
#include "runtime/threads.h"

namespace libpoly {
namespace {

constexpr int64_t cache_line = 64, huge_page = int64_t{2} << 20, huge_from = huge_page / 4;

// Smaller blocks are left out of the shared count, which threads would contend for.
constexpr int64_t counted_from = huge_page;
std::atomic<int64_t> kept_bytes{0}, chosen_cap{-1};

// A thread's idle blocks.
class Pool {
 public:
  Pool() = default;
  ~Pool() { release(0, INT64_MAX); }
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;

  // A small request leaves a much larger block for the large request that may follow it.
  Block take(int64_t bytes) {
    pace_.spend(bytes + 1024);
    const int best = first_of_at_least(bytes);
    if (best < count_ && idle_[best].size() <= std::max(spread * bytes, small_block))
      return remove(best);
    if (bytes >= counted_from) release(bytes / 2 + 1, bytes);
    try {
      return Block(bytes);
    } catch (const Error&) {
      release(0, INT64_MAX);
      return Block(bytes);
    }
  }

  // Where there is no room, older blocks go first.
  void keep(Block block) {
    if (block.size() > max_kept_bytes()) return;
    if (!reserve(block.size())) {
      release(counted_from, INT64_MAX);
      if (!reserve(block.size())) return;
    }
    if (count_ == std::ssize(idle_)) remove(count_ - 1);
    int at = count_++;
    for (; at > 0 && idle_[at - 1].size() < block.size(); --at)
      idle_[at] = std::move(idle_[at - 1]);
    idle_[at] = std::move(block);
  }

 private:
  static constexpr int64_t spread = 4, small_block = 1 << 16;

  static bool reserve(int64_t bytes) {
    if (bytes < counted_from || (kept_bytes += bytes) <= max_kept_bytes()) return true;
    kept_bytes -= bytes;
    return false;
  }

  // The smallest that is large enough, or count_.
  [[nodiscard]] int first_of_at_least(int64_t bytes) const {
    int at = count_ - 1;
    while (at >= 0 && idle_[at].size() < bytes) --at;
    return at < 0 ? count_ : at;
  }

  Block remove(int at) {
    Block block = std::move(idle_[at]);
    if (block.size() >= counted_from) kept_bytes -= block.size();
    for (--count_; at < count_; ++at) idle_[at] = std::move(idle_[at + 1]);
    return block;
  }

  void release(int64_t from_bytes, int64_t to_bytes) {
    for (int at = count_ - 1; at >= 0; --at)
      if (idle_[at].size() >= from_bytes && idle_[at].size() <= to_bytes) remove(at);
  }

  std::array<Block, 64> idle_;  // the largest first, so that small ones come and go at the end
  int count_ = 0;
  Pace pace_;  // whoever borrows is ready for a failure, and so for an interrupt
};

}  // namespace

class Store {
 public:
  Block take(int64_t bytes) {
    const std::lock_guard lock(mutex_);
    return pool_.take(bytes);
  }
  void keep(Block block) {
    const std::lock_guard lock(mutex_);
    pool_.keep(std::move(block));
  }

 private:
  std::recursive_mutex mutex_;  // a watcher that the pool calls may free a polynomial
  Pool pool_;
};

Store& own_store() { return PerThread<Store>::get(); }

ResultBlock::ResultBlock(int64_t bytes, Store* store)
    : Block(bytes < huge_from
                ? Block(bytes)
                : (store != nullptr ? *store : own_store()).take(std::max(bytes, huge_page))) {}

ResultBlock::~ResultBlock() {
  if (Store* const store = size() >= huge_page ? PerThread<Store>::find() : nullptr)
    store->keep(std::move(*this));
}

int64_t max_kept_bytes() {
  static const int64_t bytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE) / 8;
  return chosen_cap >= 0 ? chosen_cap.load() : bytes;
}

Block::Block(int64_t bytes) {
  const int64_t alignment = bytes >= huge_from ? huge_page : cache_line;
  size_ = (bytes + alignment - 1) / alignment * alignment;
  data_.reset(static_cast<std::byte*>(std::aligned_alloc(alignment, size_)));
  if (!data_) fail(POLY_ENOMEM, "out of memory for %" PRId64 " bytes of working space", bytes);
#ifdef MADV_HUGEPAGE
  if (alignment == huge_page) madvise(data_.get(), size_, MADV_HUGEPAGE);
#endif
}

void Scratch::borrow(int64_t bytes) { block_ = PerThread<Pool>::get().take(bytes); }

// The pool exists, since it lent the block.
void Scratch::give_back() noexcept { PerThread<Pool>::get().keep(std::move(block_)); }

}  // namespace libpoly

int poly_set_max_kept_bytes(int64_t bytes) try {
  if (bytes < -1) libpoly::fail(POLY_EINVAL, "bytes is negative: %" PRId64, bytes);
  libpoly::chosen_cap = bytes;
  return poly_release_memory();
} catch (...) {
  return libpoly::report_exception(__func__);
}

int poly_release_memory() try {
  libpoly::on_each_worker(libpoly::ThreadState::release);
  return POLY_OK;
} catch (...) {
  return libpoly::report_exception(__func__);
}
