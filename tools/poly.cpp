// The poly command. tools/poly.1 is its manual.
#include <charconv>
#include <iostream>

#include "tools/commands.h"

using namespace libpoly;

namespace {

constexpr const char* usage = R"(Usage: poly COMMAND OPERAND... [OPTION...]
Exact polynomial arithmetic. An operand is a file, - for standard input, or -e EXPRESSION.

  poly mul A B [--mod N] [--max-degree D]       the product, up to a total degree
  poly divrem A B [--mod N]                     the quotient, then the remainder
  poly gcd A B [--mod N] [--tower T]            the greatest common divisor
  poly shift A [--by S] [--mod N]               A(x + S), where S is 1 by default
  poly reduce A --tower T [--mod P]             the normal form of each polynomial in A
  poly roots A [--width W]                      real roots, or a triangular system's solutions
  poly series E --order N [--mod P]             the first N terms of exp(x)/(1 - x) or the like
  poly info                                     version, kernels, caches, threads and tuning

  --vars x1,x2,...   the variables from lowest to highest, a tower's own first
  --coefficients     operands and results are lists of coefficients, constant term first
  --flint            such lists, of which the operands start with their length, as FLINT's do
  --decimals         read 0.125 and 1e-3 as exact fractions
  --threads N        use at most N threads
  --time             print the seconds for reading, arithmetic and printing on standard error
  --help, --version

The exit status is 1 for bad input and 2 for a wrong call.
)";

struct Entry {
  const char* name;
  Command* run;
  size_t operands;
  std::vector<std::string> options;
};

void run_command(const Options& options) {
  const std::vector<Entry> commands = {{"mul", mul_command, 2, {"--mod", "--max-degree"}},
                                       {"divrem", divrem_command, 2, {"--mod"}},
                                       {"gcd", gcd_command, 2, {"--mod", "--tower"}},
                                       {"shift", shift_command, 1, {"--mod", "--by"}},
                                       {"reduce", reduce_command, 1, {"--mod", "--tower"}},
                                       {"roots", roots_command, 1, {"--width"}},
                                       {"series", series_command, 1, {"--mod", "--order"}}};
  const std::string& name = options.command;
  const auto command = std::find_if(commands.begin(), commands.end(),
                                    [&](const Entry& e) { return e.name == name; });
  if (command == commands.end())
    throw WrongCall(name.empty() ? "a command is missing" : "there is no command " + name);
  if (name == "reduce" && !options.tower) throw WrongCall("reduce needs --tower");
  if (name == "series" && !options.has("--order")) throw WrongCall("series needs --order");
  std::vector<std::string> allowed = command->options;
  allowed.emplace_back("--vars");
  if (!options.tower) allowed.insert(allowed.end(), {"--coefficients", "--flint"});
  options.require(command->operands, allowed);

  Stages stages;
  std::cout << command->run(options, Inputs(options), stages);
  if (options.has("--time")) std::cerr << stages.times();
}

void print_info() {
  std::cout << "version: " << poly_version() << "\nkernels: " << poly_kernels() << "\ncaches:";
  for (const int level : {1, 2, 3})
    std::cout << " L" << level << " "
              << (poly_cache_bytes(level) > 0
                      ? std::to_string(poly_cache_bytes(level) >> 10) + " KiB"
                      : "unknown")
              << (level < 3 ? "," : "");
  std::cout << "\nthreads: " << poly_num_threads() << "\ntuned: "
            << (*poly_tuned_for() != '\0' ? "for " + std::string(poly_tuned_for()) : "no") << "\n";
}

void set_threads(const std::string& text) {
  int threads = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), threads);
  if (error != std::errc() || *end != '\0' || threads < 0)
    throw WrongCall("--threads is '" + text + "', not a count");
  check(poly_set_num_threads(threads));
}

void run(const Options& options) {
  if (options.has("--threads")) set_threads(options.value("--threads"));
  if (options.has("--help")) {
    std::cout << usage;
  } else if (options.has("--version")) {
    std::cout << "poly (libpoly) " << poly_version() << "\n";
  } else if (options.command == "info") {
    options.require(0, {});
    print_info();
  } else {
    run_command(options);
  }
  if (!std::cout.flush()) throw Error(POLY_EIO, "cannot write to standard output");
}

}  // namespace

int main(int argc, char** argv) {
  try {
    run(Options(argc, argv));
    return 0;
  } catch (const WrongCall& wrong) {
    std::cerr << "poly: " << wrong.what() << "\nTry 'poly --help'.\n";
    return 2;
  } catch (const Error& error) {
    std::cerr << "poly: " << cause_of(error) << "\n";
  } catch (const std::exception&) {
    std::cerr << "poly: out of memory\n";
  }
  return 1;
}
