#include "tools/options.h"

#include <algorithm>
#include <deque>
#include <set>

namespace {

using Arguments = std::deque<std::string>;

std::string take(Arguments& arguments, const std::string& after) {
  if (arguments.empty()) throw WrongCall(after + " needs a value");
  std::string first = std::move(arguments.front());
  arguments.pop_front();
  return first;
}

Operand operand_from(const std::string& word, Arguments& arguments) {
  if (word == "-e") return {Operand::expression, take(arguments, word)};
  return {word == "-" ? Operand::standard_input : Operand::file, word};
}

}  // namespace

Options::Options(int argc, char** argv) {
  const std::set<std::string> flags = {"--help",         "--version",  "--time",
                                       "--coefficients", "--decimals", "--flint"};
  const std::set<std::string> with_value = {"--mod", "--tower", "--vars",       "--threads",
                                            "--by",  "--width", "--max-degree", "--order"};
  Arguments arguments(argv + std::min(argc, 1), argv + argc);
  for (bool only_files = false; !arguments.empty();) {
    const std::string word = take(arguments, ""),
                      name = word == "-h" ? "--help" : word.substr(0, word.find('='));
    if (only_files) {
      operands.push_back({Operand::file, word});
    } else if (word == "--") {
      only_files = true;
    } else if (with_value.contains(name) || (flags.contains(name) && word.size() <= name.size())) {
      if (has(name)) throw WrongCall(name + " is given twice");
      values[name] = flags.contains(name) ? ""
                     : name != word       ? word.substr(name.size() + 1)
                                          : take(arguments, name);
      if (name == "--tower") tower = operand_from(values[name], arguments);
    } else if (word.starts_with('-') && word != "-" && word != "-e") {
      throw WrongCall("there is no option " + word + "; an expression needs -e before it");
    } else if (command.empty() && !word.starts_with('-')) {
      command = word;
    } else {
      operands.push_back(operand_from(word, arguments));
    }
  }
}

void Options::require(size_t operand_count, const std::vector<std::string>& allowed) const {
  if (operands.size() != operand_count)
    throw WrongCall(command + " takes " + std::to_string(operand_count) + " operand(s), not " +
                    std::to_string(operands.size()));
  for (const auto& [name, text] : values)
    if (name != "--threads" && name != "--time" && name != "--decimals" &&
        std::ranges::count(allowed, name) == 0)
      throw WrongCall(command + " does not take " + name);
  const auto piped = std::ranges::count(operands, Operand::standard_input, &Operand::kind);
  if (piped + (tower && tower->kind == Operand::standard_input ? 1 : 0) > 1)
    throw WrongCall("only one operand can be standard input");
}
