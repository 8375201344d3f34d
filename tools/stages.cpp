#include "tools/stages.h"

#include <libpoly.h>
#include <unistd.h>

#include <csignal>
#include <iostream>
#include <sstream>

namespace {

volatile std::sig_atomic_t interrupted = 0;

// A second Ctrl-C does not wait.
extern "C" void interrupt(int /*signal*/) {
  interrupted = 1;
  poly_set_interrupted(1);  // NOLINT(bugprone-signal-handler): it is made for this
  std::signal(SIGINT, SIG_DFL);
}

}  // namespace

Stages::Watch::Watch(Stages& watched) : stages(watched), handler(std::signal(SIGINT, SIG_IGN)) {
  stages.read_ = Clock::now();
  if (handler != SIG_IGN) std::signal(SIGINT, interrupt);
  if (isatty(STDERR_FILENO) != 0) poly_set_watcher(show_progress, &stages);
}

Stages::Watch::~Watch() {
  poly_set_watcher(nullptr, nullptr);
  if (stages.shown_second_ > 0) std::cerr << "\r\033[K";
  std::signal(SIGINT, handler);
  if (interrupted != 0) std::raise(SIGINT);
  stages.computed_ = Clock::now();
}

int Stages::show_progress(void* stages, double done) {
  auto& self = *static_cast<Stages*>(stages);
  const auto second = (Clock::now() - self.read_) / std::chrono::seconds(1);
  self.percent_ = std::max(self.percent_, static_cast<int>(100 * done));
  if (second > self.shown_second_) {
    self.shown_second_ = second;
    std::cerr << "\rpoly: " << second << " s";
    if (self.percent_ >= 0) std::cerr << ", " << self.percent_ << "% searched";
  }
  return 0;
}

std::string Stages::times() const {
  const auto seconds = [](Clock::duration d) { return std::chrono::duration<double>(d).count(); };
  std::ostringstream line;
  line << "reading " << seconds(read_ - started_) << " s, arithmetic " << seconds(computed_ - read_)
       << " s, printing " << seconds(Clock::now() - computed_) << " s\n";
  return line.str();
}
