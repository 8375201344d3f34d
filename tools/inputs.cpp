#include "tools/inputs.h"

#include <iostream>
#include <sstream>

using namespace libpoly;

namespace {

// Past this many, filling a dense array could get the process killed.
constexpr int64_t max_coefficients = int64_t{1} << 28;

Input read(const Operand& operand, const std::string& vars, int format) {
  if (operand.kind == Operand::file) return {operand.text, Text::read(operand.text, vars, format)};
  std::ostringstream piped;
  if (operand.kind == Operand::standard_input) piped << std::cin.rdbuf();
  const std::string name = operand.kind == Operand::expression ? "-e" : "<stdin>";
  return {name, Text::parse(operand.kind == Operand::expression ? operand.text : piped.str(), vars,
                            name, format)};
}

// The value of an option, through the library's parser.
template <class Parse>
auto parsed(const std::string& option, Parse parse) {
  try {
    return parse();
  } catch (const Error& error) {
    throw WrongCall(option + " is wrong: " + cause_of(error));
  }
}

int format_of(const Options& options) {
  if (options.has("--coefficients")) return POLY_TEXT_COEFFICIENTS;
  return options.command == "mul" ? POLY_TEXT_LAURENT : POLY_TEXT_EXPRESSIONS;
}

}  // namespace

void check_size(const Dims& dims) {
  if (volume(dims) > max_coefficients)
    throw Error(POLY_ELIMIT, "a dense polynomial would pass the limit of 2^28 coefficients");
}

std::string cause_of(const Error& error) {
  const std::string message = error.what();
  const size_t colon = message.find(": ");
  const bool named = message.starts_with("poly_") && message.find_first_of(" .") == colon + 1;
  return message.substr(named ? colon + 2 : 0);
}

mpq_class number(const Options& options, const std::string& option, int format) {
  return parsed(option, [&] {
    const Text text = Text::parse(options.value(option), "", "text", format);
    if (text.count() != 1 || !text.variables().empty()) throw WrongCall(option + " is no number");
    mpq_class x;  // it may be a residue, which QPoly refuses
    x.get_num() = text.numerators(0, "x", {1}, &x.get_den())[0];
    return x;
  });
}

void Input::require_single() const {
  if (text.count() != 1)
    throw Error(POLY_EPARSE,
                name + ": expected one polynomial, but found " + std::to_string(text.count()));
}

Inputs::Inputs(const Options& options) : format_(format_of(options)) {
  variables =
      parsed("--vars", [&] { return Text::parse("0", options.value("--vars")).variables(); });
  if (options.tower) {
    tower = read(*options.tower, Text::joined(variables), POLY_TEXT_EXPRESSIONS);
    variables = tower->text.variables();
  }
  for (const Operand& operand : options.operands) {
    operands.push_back(read(operand, Text::joined(variables), format_));
    variables = operands.back().text.variables();
  }
  if (variables.empty()) variables = {"x"};
  list_ = Text::joined(variables);
  choose_modulus(options);
}

// Without --mod, one that the text names, as in Mod(3, 7).
void Inputs::choose_modulus(const Options& options) {
  if (options.has("--mod")) {
    const mpq_class n = number(options, "--mod");
    if (n.get_den() != 1 || n < 2) throw WrongCall("--mod is not an integer from 2 up");
    modulus.emplace(n.get_num());
  }
  std::vector<Input> all = operands;
  if (tower) all.push_back(*tower);
  for (const Input& input : all) {
    mpz_class named;
    check(poly_text_modulus(named.get_mpz_t(), input.text.get()));
    if (!modulus && named != 0) modulus.emplace(named);
  }
}

Dims Inputs::dims(const Input& input, int64_t index) const {
  return input.text.dims(index, list_, variables.size());
}

Array Inputs::array(const Input& input, int64_t index) const {
  return input.named([&] {
    Array a{dims(input, index), {}, {}};
    check_size(a.dims);
    if (modulus) a.words = input.text.residues(index, list_, a.dims, *modulus);
    else a.top = input.text.numerators(index, list_, a.dims, &a.bottom);
    return a;
  });
}

Array Inputs::single(size_t operand) const {
  operands[operand].require_single();
  return array(operands[operand], 0);
}

Array Inputs::zeros(const Dims& dims) const {
  check_size(dims);
  return {dims, Words(modulus ? volume(dims) * modulus->limbs() : 0),
          Integers(modulus ? 0 : volume(dims))};
}

std::string Inputs::print(const Array& a) const {
  return (modulus ? Text::of(a.words, a.dims, *modulus, list_)
                  : Text::of(a.top, a.dims, a.bottom, list_))
             .to_string(format_) +
         "\n";
}
