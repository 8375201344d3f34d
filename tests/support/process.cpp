#include "tests/support/process.h"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>

namespace {

int64_t statm_bytes(int column) {
  std::ifstream statm("/proc/self/statm");
  int64_t pages = 0;
  for (int i = 0; i <= column; ++i) statm >> pages;
  return pages * sysconf(_SC_PAGESIZE);
}

}  // namespace

int64_t mapped_bytes() { return statm_bytes(0); }
int64_t resident_bytes() { return statm_bytes(1); }

bool succeeds_in_child(const std::function<bool()>& body) {
  const pid_t child = fork();
  if (child == 0) {
    std::signal(SIGSEGV, SIG_DFL);  // CMocka's handler would run the remaining tests here too
    alarm(60);
    _exit(body() ? 0 : 1);
  }
  int status = -1;
  return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}
