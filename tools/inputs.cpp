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
auto parsed(const char* option, Parse parse) {
  try {
    return parse();
  } catch (const Error& error) {
    const std::string message = error.what();
    throw WrongCall(std::string(option) + " is wrong: " +
                    message.substr(message.starts_with("poly_") ? message.find(": ") + 2 : 0));
  }
}

void check_size(const Dims& dims) {
  if (volume(dims) > max_coefficients)
    throw Error(POLY_ELIMIT, "a dense polynomial would have over 2^28 coefficients");
}

}  // namespace

Inputs::Inputs(const Options& options)
    : format_(options.has("--coefficients") ? POLY_TEXT_COEFFICIENTS : POLY_TEXT_EXPRESSIONS) {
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
    modulus = parsed("--mod", [&] {
      const Text text = Text::parse(options.value("--mod"), "", "N");
      return Modulus(text.numerators(0, text.single(0), {}, nullptr)[0]);
    });
  }
  std::vector<Input> all = operands;
  if (tower) all.push_back(*tower);
  for (const Input& input : all) {
    mpz_class named;
    check(poly_text_modulus(named.get_mpz_t(), input.text.get()));
    if (!modulus && named != 0) modulus.emplace(named);
  }
}

Array Inputs::array(const Input& input, int64_t index) const {
  try {
    Array a{input.text.dims(index, list_, variables.size()), {}, {}};
    check_size(a.dims);
    if (modulus) a.words = input.text.residues(index, list_, a.dims, *modulus);
    else a.top = input.text.numerators(index, list_, a.dims, &a.bottom);
    return a;
  } catch (const Error& error) {
    throw Error(error.status(), input.name + ": " + error.what());
  }
}

Array Inputs::single(size_t operand) const {
  const Input& input = operands[operand];
  if (input.text.count() != 1)
    throw Error(POLY_EPARSE, input.name + ": expected one polynomial, but found " +
                                 std::to_string(input.text.count()));
  return array(input, 0);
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
