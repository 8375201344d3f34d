// The command line of poly.
#pragma once

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

struct WrongCall : std::runtime_error {
  using runtime_error::runtime_error;
};

struct Operand {
  enum Kind { file, standard_input, expression };

  Kind kind;
  std::string text;
};

struct Options {
  Options(int argc, char** argv);

  [[nodiscard]] bool has(const std::string& name) const { return values.contains(name); }
  [[nodiscard]] std::string value(const std::string& name) const {
    return has(name) ? values.at(name) : "";
  }

  [[nodiscard]] bool has_lists() const { return has("--coefficients") || has("--flint"); }

  // That there are so many operands, and no options but these and the general ones.
  void require(size_t operand_count, const std::vector<std::string>& allowed) const;

  std::string command;
  std::vector<Operand> operands;
  std::optional<Operand> tower;
  std::map<std::string, std::string> values;
};
