// poly roots.
#include <cmath>

#include "tools/commands.h"

using namespace libpoly;

namespace {

constexpr int least_digits = 10;

// The whole part of the logarithm to base 10, or one less.
int64_t decimal_order(const mpq_class& x) {
  const auto bits = [](const mpz_class& n) {
    return static_cast<double>(mpz_sizeinbase(n.get_mpz_t(), 2));
  };
  return std::lround(std::floor((bits(x.get_num()) - bits(x.get_den()) - 1) * std::log10(2)));
}

// That it is not exact, and too wide to give the least number of digits.
bool is_coarse(const Interval& x) {
  return x.lo != x.hi && ((x.lo <= 0 && x.hi >= 0) ||
                          decimal_order(abs(x.lo + x.hi) / (x.hi - x.lo)) <= least_digits);
}

// The middle of an interval that is not coarse, to the digits that were asked for, or as many as
// it has.
std::string decimal(const Interval& x, const mpq_class& asked) {
  if (x.lo == 0 && x.hi == 0) return "0";
  const mpq_class middle = (x.lo + x.hi) / 2;
  int64_t digits = std::max<int64_t>(least_digits, decimal_order(abs(middle) / asked));
  if (x.lo != x.hi)
    digits = std::clamp<int64_t>(decimal_order(abs(middle) / (x.hi - x.lo)), 1, digits);
  const mpf_class value(middle, 4 * digits + 64);
  std::string text(digits + 32, '\0');
  text.resize(
      gmp_snprintf(text.data(), text.size(), "%.*Fg", static_cast<int>(digits), value.get_mpf_t()));
  return text;
}

std::string bounds(const Interval& x) { return "[" + x.lo.get_str() + ", " + x.hi.get_str() + "]"; }

// The decimal of a small root needs a narrower interval than the others.
void sharpen(RealRoot& root, const ZPoly& f) {
  while (is_coarse(root)) {
    const mpq_class old = root.hi - root.lo, width = old * std::min<mpq_class>(old, 0x1p-40);
    check(poly_z_refine_root(root.lo.get_mpq_t(), root.hi.get_mpq_t(), f.data(), f.size(),
                             width.get_mpq_t()));
  }
}

std::string of_polynomial(const Inputs& inputs, const mpq_class& asked, const mpq_class& width,
                          Stages& stages) {
  const ZPoly f(inputs.single(0).top);
  const std::vector<RealRoot> roots = stages.compute([&] {
    std::vector<RealRoot> found = real_roots(f, width);
    for (RealRoot& root : found) sharpen(root, f);
    return found;
  });
  std::string lines;
  for (const RealRoot& root : roots)
    lines += bounds(root) + "  # " + decimal(root, asked) +
             (root.multiplicity > 1 ? ", multiplicity " + std::to_string(root.multiplicity) : "") +
             "\n";
  return lines;
}

// The library gives a coordinate that is 0 exactly, so narrower boxes settle every other one.
std::vector<Box> sharp_solutions(const Inputs& inputs, mpq_class width) {
  for (;; width *= width) {
    std::vector<Box> boxes = real_solutions(inputs.operands[0].text, inputs.vars(), width);
    if (std::ranges::none_of(boxes,
                             [](const Box& box) { return std::ranges::any_of(box, is_coarse); }))
      return boxes;
  }
}

std::string of_system(const Inputs& inputs, const mpq_class& asked, const mpq_class& width,
                      Stages& stages) {
  const Input& input = inputs.operands[0];
  if (input.text.variables().empty())
    throw Error(POLY_EPARSE, input.name +
                                 ": these are only numbers: a list of coefficients, "
                                 "constant term first, needs --coefficients");
  for (int64_t i = 0; i < input.text.count(); ++i) check_size(inputs.dims(input, i));
  const std::vector<Box> boxes =
      stages.compute([&] { return input.named([&] { return sharp_solutions(inputs, width); }); });
  std::string lines;
  for (const Box& box : boxes) {
    std::string exact, rounded;
    for (size_t v = 0; v < box.size(); ++v) {
      exact += (v > 0 ? ", " : "") + bounds(box[v]);
      rounded += (v > 0 ? ", " : "") + inputs.variables[v] + " = " + decimal(box[v], asked);
    }
    lines.append("[").append(exact).append("]  # ").append(rounded).append("\n");
  }
  return lines;
}

}  // namespace

std::string roots_command(const Options& options, const Inputs& inputs, Stages& stages) {
  if (inputs.modulus) throw Error(POLY_EINVAL, "a polynomial modulo a number has no real roots");
  const mpq_class asked = options.has("--width") ? number(options, "--width", POLY_TEXT_FLOATS) : 1;
  if (asked <= 0) throw WrongCall("--width is not positive");
  const mpq_class width = std::min<mpq_class>(asked, 0x1p-48);
  const bool system = inputs.variables.size() > 1 || inputs.operands[0].text.count() > 1;
  return (system ? of_system : of_polynomial)(inputs, asked, width, stages);
}
