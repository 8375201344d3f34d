// A call reads, computes and prints. This times the three, and watches over the second.
#pragma once

#include <chrono>
#include <string>

class Stages {
 public:
  // Ctrl-C ends the work and then the process. A terminal shows how far long work has come.
  template <class Work>
  auto compute(Work work) {
    const Watch watch(*this);
    return work();
  }

  [[nodiscard]] std::string times() const;

 private:
  using Clock = std::chrono::steady_clock;

  struct Watch {
    explicit Watch(Stages& watched);
    ~Watch();
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;

    Stages& stages;
    void (*handler)(int);
  };

  static int show_progress(void* stages, double done);

  Clock::time_point started_ = Clock::now(), read_, computed_;
  int percent_ = -1;
  int64_t shown_second_ = 0;  // on the terminal
};
