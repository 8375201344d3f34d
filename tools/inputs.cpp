#include "tools/inputs.h"

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

using namespace libpoly;

namespace {

// Past this many, filling a dense array could get the process killed.
constexpr int64_t max_coefficients = int64_t{1} << 28;

[[noreturn]] void report_file(const std::string& name) {
  const int cause = errno;
  const bool expression = cause == ENOENT && name.find_first_of("^*+-=([ ") != std::string::npos;
  throw Error(POLY_EIO, name + ": " + std::generic_category().message(cause) +
                            (expression ? "; an expression needs -e before it" : ""));
}

Input load(const Operand& operand) {
  if (operand.kind == Operand::expression) return {"-e", operand.text, {}};
  const bool piped = operand.kind == Operand::standard_input;
  Input input{piped ? "<stdin>" : operand.text, {}, {}};
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      piped ? stdin : std::fopen(operand.text.c_str(), "rb"), std::fclose);
  if (!file) report_file(input.name);
  std::array<char, 1 << 16> block{};
  while (const size_t count = std::fread(block.data(), 1, block.size(), file.get()))
    input.bytes.append(block.data(), count);
  if (std::ferror(file.get()) != 0) report_file(input.name);
  return input;
}

// That of a series needs no -e, if it is no file and has the look of a formula.
Input load_formula(Operand operand) {
  std::error_code ignored;
  if (operand.kind == Operand::file && !std::filesystem::exists(operand.text, ignored) &&
      (operand.text.find_first_of("^*+([") != std::string::npos || operand.text.starts_with("1/")))
    operand.kind = Operand::expression;
  return load(operand);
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

// Only reduce and roots take several polynomials in an operand.
int format_of(const Options& options) {
  const int flags = decimals_of(options) | (options.has("--flint") ? POLY_TEXT_FLINT : 0);
  if (options.has_lists()) return POLY_TEXT_COEFFICIENTS | POLY_TEXT_SINGLE | flags;
  if (options.command == "reduce" || options.command == "roots") return flags;
  return (options.command == "mul" ? POLY_TEXT_LAURENT : 0) | POLY_TEXT_SINGLE | flags;
}

}  // namespace

int decimals_of(const Options& options) {
  return options.has("--decimals") ? POLY_TEXT_DECIMALS : 0;
}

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
    const Text text = Text::parse(options.value(option), "", "text", format | decimals_of(options));
    if (text.count() != 1 || !text.variables().empty()) throw WrongCall(option + " is no number");
    mpq_class x;  // it may be a residue, which QPoly refuses
    x.get_num() = text.numerators(0, "x", {1}, &x.get_den())[0];
    return x;
  });
}

int64_t max_degree(const Options& options) {
  if (!options.has("--max-degree")) return INT64_MAX;
  const mpq_class degree = number(options, "--max-degree");
  if (degree.get_den() != 1 || !degree.get_num().fits_slong_p())
    throw WrongCall("--max-degree is not an integer of 64 bits");
  return degree.get_num().get_si();
}

// Without --mod, the modulus is one that a text names, as in Mod(3, 7).
Inputs::Inputs(const Options& options) : format_(format_of(options)) {
  declared_ = Text::joined(
      parsed("--vars", [&] { return Text::parse("0", options.value("--vars")).variables(); }));
  if (options.has("--mod")) {
    const mpq_class n = number(options, "--mod");
    if (n.get_den() != 1 || n < 2) throw WrongCall("--mod is not an integer from 2 up");
    modulus.emplace(n.get_num());
  }
  if (options.command == "series") {  // which reads its own operand
    operands.push_back(load_formula(options.operands[0]));
    return;
  }
  if (options.tower) tower = load(*options.tower);
  for (const Operand& operand : options.operands) operands.push_back(load(operand));
  read(max_degree(options));

  // x, 0 and a polynomial on three lines are no system. They can only be a file for msolve.
  const Text& first = operands[0].text;
  if (options.command == "roots" && first.count() == 3 && variables.size() == 1 &&
      dims(operands[0], 1)[0] <= 1) {
    format_ |= POLY_TEXT_SINGLE;
    read(INT64_MAX);
  }
  for (const Input& input : operands)
    if (!modulus && input.text.modulus() != 0) modulus.emplace(input.text.modulus());
  if (!modulus && tower && tower->text.modulus() != 0) modulus.emplace(tower->text.modulus());
}

// Each text is read in the light of the one before. If the first operand is ambiguous by itself,
// as x2-1 is, the second may settle it.
void Inputs::read(int64_t degree) {
  const Text* last = nullptr;
  const auto read_one = [&](Input& input, int format) {
    input.text =
        Text::parse_in(input.bytes, declared_, input.name, format, modulus ? &*modulus : nullptr,
                       degree == INT64_MAX ? -1 : std::max<int64_t>(degree, 0), last);
    last = &input.text;
  };
  if (tower) read_one(*tower, format_ & POLY_TEXT_DECIMALS);
  bool postponed = false;
  try {
    read_one(operands[0], format_);
  } catch (const Error& error) {
    if (error.status() != POLY_EPARSE || operands.size() == 1) throw;
    postponed = true;
  }
  try {
    if (operands.size() > 1) read_one(operands[1], format_);
  } catch (const Error&) {
    if (postponed) read_one(operands[0], format_);
    throw;
  }
  if (postponed) read_one(operands[0], format_);
  set_variables(last->variables());
}

void Inputs::set_variables(std::vector<std::string> names) {
  variables = std::move(names);
  if (variables.empty()) variables = {"x"};
  list_ = Text::joined(variables);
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
