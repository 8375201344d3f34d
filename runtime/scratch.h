// Working memory. Fresh pages cost as much as a pass of a transform, so blocks are used again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>

namespace libpoly {

// What all threads together keep between calls, at most.
int64_t max_kept_bytes() noexcept;
void set_max_kept_bytes(int64_t bytes);  // -1 restores the default

// Frees the large idle blocks of every thread, and tells whether there were any. Whatever is
// refused memory calls this, and tries again.
bool release_idle_blocks() noexcept;

// Uninitialised bytes, aligned to a cache line; large blocks lie on huge pages.
class Block {
 public:
  Block() = default;
  explicit Block(int64_t bytes);

  [[nodiscard]] std::byte* data() const { return data_.get(); }
  [[nodiscard]] int64_t size() const { return data_ ? size_ : 0; }

 private:
  struct Free {
    void operator()(std::byte* data) const { std::free(data); }
  };

  std::unique_ptr<std::byte, Free> data_;
  int64_t size_ = 0;
};

// A thread's large blocks for results. The workers of its calls draw on it too.
class Store;
Store& own_store();

// For a result, which may outlive its call. A large one goes to the store of the thread that frees
// it.
class ResultBlock : public Block {
 public:
  // A null store is this thread's.
  ResultBlock(int64_t bytes, Store* store);
  ResultBlock(ResultBlock&&) = default;
  ResultBlock& operator=(ResultBlock&&) = default;
  ~ResultBlock();
};

// A block on loan from this thread's pool. Size 0 costs nothing.
class Scratch {
 public:
  explicit Scratch(int64_t bytes) {
    if (bytes > 0) borrow(bytes);
  }
  ~Scratch() {
    if (block_.data() != nullptr) give_back();
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] std::byte* data() const { return block_.data(); }

 private:
  void borrow(int64_t bytes);
  void give_back() noexcept;

  Block block_;
};

class ScratchWords {
 public:
  explicit ScratchWords(int64_t count) : scratch_(count * int64_t{sizeof(uint64_t)}) {}
  [[nodiscard]] uint64_t* data() const { return reinterpret_cast<uint64_t*>(scratch_.data()); }

 private:
  Scratch scratch_;
};

// The same, but on the stack if they are few.
class TemporaryWords {
 public:
  explicit TemporaryWords(int64_t count)
      : many_(count > few ? count : 0), data_(count > few ? many_.data() : few_) {}
  [[nodiscard]] uint64_t* data() const { return data_; }

 private:
  static constexpr int64_t few = 136;
  ScratchWords many_;
  uint64_t* data_;
  alignas(64) uint64_t few_[few];
};

}  // namespace libpoly
