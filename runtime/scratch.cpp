#include "runtime/scratch.h"

#include <pthread.h>
#include <sys/mman.h>

#include <array>
#include <atomic>
#include <cinttypes>
#include <mutex>
#include <utility>

#include "runtime/error.h"
#include "runtime/interrupt.h"
#include "runtime/per_thread.h"
#include "runtime/topology.h"

namespace libpoly {
namespace {

constexpr int64_t cache_line = 64, huge_page = int64_t{2} << 20, huge_from = huge_page / 4;

// A block is under huge_from, or else whole huge pages: it is then called large. Only large ones
// are in the shared count, which threads would contend for.
std::atomic<int64_t> kept_bytes{0}, chosen_cap{-1};

// Idle blocks.
class Pool {
 public:
  Pool() = default;
  ~Pool() { release(); }
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;

  // Empty if none fits. A small request leaves a much larger block for the large request that may
  // follow it. Before a new large block is made, smaller idle ones go: an iteration that doubles
  // its size would otherwise hold on to the blocks of all its steps.
  Block take(int64_t bytes) {
    const int best = first_of_at_least(bytes);
    if (best < count_ && idle_[best].size() <= std::max(spread * bytes, small_block))
      return remove(best);
    if (bytes >= huge_page) release(0, bytes);
    return {};
  }

  // Where there is no room under the cap, older blocks go first.
  void keep(Block block, int64_t cap) {
    if (block.size() > cap) return;
    if (!reserve(block.size(), cap)) {
      release();
      if (!reserve(block.size(), cap)) return;
    }
    if (count_ == std::ssize(idle_)) remove(count_ - 1);
    int at = count_++;
    for (; at > 0 && idle_[at - 1].size() < block.size(); --at)
      idle_[at] = std::move(idle_[at - 1]);
    idle_[at] = std::move(block);
  }

  // Tells whether there were any of these sizes.
  bool release(int64_t from_bytes = 0, int64_t to_bytes = INT64_MAX) {
    const int before = count_;
    for (int at = count_ - 1; at >= 0; --at)
      if (idle_[at].size() >= from_bytes && idle_[at].size() <= to_bytes) remove(at);
    return count_ < before;
  }

 private:
  static constexpr int64_t spread = 4, small_block = 1 << 16;

  static bool reserve(int64_t bytes, int64_t cap) {
    if (bytes < huge_page || (kept_bytes += bytes) <= cap) return true;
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
    if (block.size() >= huge_page) kept_bytes -= block.size();
    for (--count_; at < count_; ++at) idle_[at] = std::move(idle_[at + 1]);
    return block;
  }

  std::array<Block, 64> idle_;  // the largest first, so that small ones come and go at the end
  int count_ = 0;
};

// Whoever borrows is ready for a failure, and so for an interrupt.
struct SmallBlocks {
  Pool pool;
  Pace pace;
};

}  // namespace

// A pool of large blocks. All stores are in one list, so that any thread can empty them. The list's
// lock is taken before a store's, and nothing is allocated under either.
class Store {
 public:
  Store() {
    const std::lock_guard lock(list_mutex_);
    next_ = std::exchange(first_, this);
  }
  ~Store() {
    const std::lock_guard lock(list_mutex_);
    Store** link = &first_;
    while (*link != this) link = &(*link)->next_;
    *link = next_;
  }
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;

  Block take(int64_t bytes) {
    check_interrupt();
    std::unique_lock lock(mutex_);
    Block block = pool_.take(bytes);
    lock.unlock();
    return block.data() != nullptr ? std::move(block) : Block(bytes);
  }

  void keep(Block block) {
    const int64_t cap = max_kept_bytes();
    const std::lock_guard lock(mutex_);
    pool_.keep(std::move(block), cap);
  }

  static bool release_all() {
    const std::lock_guard list_lock(list_mutex_);
    bool any = false;
    for (Store* store = first_; store != nullptr; store = store->next_) {
      const std::lock_guard lock(store->mutex_);
      any |= store->pool_.release();
    }
    return any;
  }

 private:
  // Round a fork, so that the child finds no lock held by a thread that it lacks.
  static void lock_all() {
    list_mutex_.lock();
    for (Store* store = first_; store != nullptr; store = store->next_) store->mutex_.lock();
  }
  static void unlock_all() {
    for (Store* store = first_; store != nullptr; store = store->next_) store->mutex_.unlock();
    list_mutex_.unlock();
  }

  static inline constinit std::mutex list_mutex_;
  static inline constinit Store* first_ = nullptr;
  static const int fork_handlers_;
  Store* next_ = nullptr;
  std::mutex mutex_;
  Pool pool_;
};

const int Store::fork_handlers_ = pthread_atfork(lock_all, unlock_all, unlock_all);

namespace {

// Apart from the store of results, which would carry these blocks off.
struct LargeBlocks : Store {};

}  // namespace

Store& own_store() { return PerThread<Store>::get(); }

bool release_idle_blocks() noexcept { return kept_bytes > 0 && Store::release_all(); }

ResultBlock::ResultBlock(int64_t bytes, Store* store)
    : Block(bytes < huge_from
                ? Block(bytes)
                : (store != nullptr ? *store : own_store()).take(std::max(bytes, huge_page))) {}

ResultBlock::~ResultBlock() {
  if (Store* const store = size() >= huge_page ? PerThread<Store>::find() : nullptr)
    store->keep(std::move(*this));
}

int64_t max_kept_bytes() noexcept {
  if (const int64_t chosen = chosen_cap; chosen >= 0) return chosen;
  static constinit std::atomic<int64_t> standard{0};
  try {
    if (standard == 0) standard = memory_limit("") / 8;
  } catch (const std::bad_alloc&) {  // it stays 0 until the next time
  }
  return standard;
}

void set_max_kept_bytes(int64_t bytes) {
  chosen_cap = bytes;
  release_idle_blocks();
}

Block::Block(int64_t bytes) {
  const int64_t alignment = bytes >= huge_from ? huge_page : cache_line;
  size_ = (bytes + alignment - 1) / alignment * alignment;
  const auto allocate = [&] {
    data_.reset(static_cast<std::byte*>(std::aligned_alloc(alignment, size_)));
    return data_ != nullptr;
  };
  const auto release_small_blocks = [] {
    SmallBlocks* const small = PerThread<SmallBlocks>::find();
    return small != nullptr && small->pool.release();
  };
  if (!allocate() && !(release_idle_blocks() && allocate()) &&
      !(release_small_blocks() && allocate()))
    fail(POLY_ENOMEM, "out of memory for %" PRId64 " bytes of working space", bytes);
#ifdef MADV_HUGEPAGE
  if (alignment == huge_page) madvise(data_.get(), size_, MADV_HUGEPAGE);
#endif
}

void Scratch::borrow(int64_t bytes) {
  if (bytes >= huge_from) {
    block_ = PerThread<LargeBlocks>::get().take(bytes);
    return;
  }
  SmallBlocks& small = PerThread<SmallBlocks>::get();
  small.pace.spend(bytes + 1024);
  block_ = small.pool.take(bytes);
  if (block_.data() == nullptr) block_ = Block(bytes);
}

// Only a cap that the host has chosen can be as low as a small block.
void Scratch::give_back() noexcept {
  if (block_.size() >= huge_page) {
    if (Store* const large = PerThread<LargeBlocks>::find()) large->keep(std::move(block_));
  } else if (SmallBlocks* const small = PerThread<SmallBlocks>::find()) {
    const int64_t cap = chosen_cap;
    small->pool.keep(std::move(block_), cap >= 0 ? cap : INT64_MAX);
  }
}

}  // namespace libpoly
