// The workers that one calling thread, their leader, has started.
//
// They are POSIX threads of our own. OpenMP's would be shared with the host: it could not start
// them again after a fork, would give them the host's stack size, signal mask and binding, and ends
// the process when one fails to start.
#pragma once

#include <memory>
#include <vector>

#include "runtime/context.h"

namespace libpoly {

// Whether this process is a fork of one that had loaded the library. It then has no workers.
bool forked();

class Job {
 public:
  // The leader is number 0. It must be able to do the whole job alone.
  virtual void work(int worker) noexcept = 0;

 protected:
  ~Job() = default;
};

class Crew final : public Kept {
 public:
  Crew();
  ~Crew() override;

  // Sizes count the leader. Gives the new one, which is less if the system will start no more.
  int resize(int size);

  // Offers the job to the workers whose numbers are under `size`.
  void offer(Job& job, int size);

  // Takes the offer back from those that have not begun, and waits for the rest. It is false if
  // some are still at work after a twentieth of a second.
  bool finish(int size);

  // Between jobs.
  void release_caches();

 private:
  class Worker;

  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace libpoly
