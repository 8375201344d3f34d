// The expression of `poly series`, as a program for a stack. This reads only the functions,
// quotients and powers. Each part that is a polynomial is left whole to the library's parser.
#pragma once

#include <libpoly.hpp>

#include "tools/inputs.h"

// Of a series, over the rationals and modulo a number.
struct Function {
  const char* name;
  decltype(poly_q_series_exp)* over_q;
  decltype(poly_zn_series_exp)* modulo_n;
};

struct Instruction {
  enum Kind { polynomial, negation, sum, difference, product, quotient, power, call };

  Kind kind;
  size_t begin, end;      // of a polynomial's text, or of the operator
  bool constant = false;  // for a polynomial: that it has no variable
  int64_t e = 0, eden = 1;
  const Function* function = nullptr;
};

class Formula {
 public:
  // The variable is `declared`, if that is not empty. `format` may allow decimals.
  Formula(const Input& input, std::string declared, int format);

  [[nodiscard]] const std::vector<Instruction>& program() const { return program_; }
  [[nodiscard]] std::string variable() const { return variable_.empty() ? "x" : variable_; }

  // The terms of a polynomial up to a degree. The modulus may be null, and the degree -1.
  [[nodiscard]] libpoly::Text expand(const Instruction& polynomial, const libpoly::Modulus* n,
                                     int64_t degree) const;

  // Throws, with the line and column of a place in the text.
  [[noreturn]] void refuse(size_t at, const std::string& cause, int status = POLY_EPARSE) const;

 private:
  void read_sum();
  void read_product();
  void read_signed();
  void read_power();
  void read_operand();
  void read_name();
  void read_bracket();
  void add_binary(Instruction::Kind kind, size_t at, bool keeps_polynomials);

  // These two skip blanks first.
  char next();
  bool take(std::string_view word);

  std::string name_, text_, variable_;
  int format_, depth_ = 0;
  size_t at_ = 0, token_end_ = 0;
  std::vector<Instruction> program_;
};
