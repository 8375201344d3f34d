#include "perf/programs.h"

#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <fstream>

std::string output_of(const std::string& command, const std::string& input, int seconds) {
  const auto file =
      std::filesystem::temp_directory_path() / ("libpoly-bench-" + std::to_string(getpid()));
  std::ofstream(file) << input;
  const std::string line =
      "timeout -s KILL " + std::to_string(seconds) + " " + command + " < '" + file.string() + "'";
  std::FILE* pipe = popen(("exec 2>/dev/null; " + line).c_str(), "r");
  if (pipe == nullptr) return "";
  std::string output;
  for (int c = std::fgetc(pipe); c != EOF; c = std::fgetc(pipe)) output += static_cast<char>(c);
  const bool succeeded = pclose(pipe) == 0;
  std::filesystem::remove(file);
  return succeeded ? output : "";
}
