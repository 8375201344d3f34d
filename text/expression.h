// One expression, read and expanded.
//
// The grammar is the usual one:
//
//   sum     = product { (+ | -) product }
//   product = power { [* | /] power }
//   power   = { + | - } operand [ ^ power ]
//   operand = number | name | ( sum ) | { sum } | \frac{ sum }{ sum } | function( sum, ... )
//
// Horner's form nests as deep as its degree, and a caller may have a small stack. So there is no
// recursion: each open bracket or exponent is a Frame on the heap.
#pragma once

#include "text/expand.h"
#include "text/variables.h"
#include "text/waves.h"

namespace libpoly::text {

constexpr size_t max_nesting = 10000;

// Thrown where the text divides by something that the quotient has no inverse for. The text must
// then be read again, in this finer one.
struct NeedsFinerQuotient {
  Quotient finer;
};

class ExpressionReader {
 public:
  ExpressionReader(Tokens& tokens, Variables& variables, Quotient quotient, const Waves& waves)
      : tokens_(tokens), variables_(variables), waves_(waves), quotient_(std::move(quotient)) {}

  // Gives terms that are not normalised. A later line that starts with a sign goes on with them if
  // it is indented by more than `indent`. With `free_lines`, every line does.
  Terms read(size_t indent, bool free_lines);

  // Whether this name, before a bracket, is a sine or a cosine.
  [[nodiscard]] bool is_wave(const Token& name) const {
    return !waves_.angles.empty() && (name.text == "cos" || name.text == "sin");
  }

  // The one that the text has named so far, or 0.
  [[nodiscard]] const z::Integer& modulus() const { return modulus_; }
  void name_modulus(z::Integer n, const Token& where);

 private:
  // What a frame's value is for.
  enum class Role {
    whole,
    exponent,
    brackets,
    braces,
    numerator,
    denominator,
    residue,     // Mod(a, n)
    modulus,     // its n
    polynomial,  // Poly(f, x, modulus=n)
    its_modulus,
    left_side,  // Eq(a, b)
    right_side,
    cosine,
    sine
  };

  struct Frame {
    Role role;
    Token opening;
    bool exact;    // whether the quotient must not touch it, as in an exponent
    Terms held{};  // the base of an exponent, or an earlier argument
    Terms sum{};
    std::vector<Terms> factors{};
    unsigned factor_count = 0;
    Token joint{};  // what precedes the factor that is being read
    bool negative = false;
    int skipped_brackets = 0;  // open ones, among the arguments of Poly
  };

  const Token& peek();
  [[nodiscard]] bool continues_on_next_line() const;
  void open(Role role, const Token& opening, Terms held = {});
  [[nodiscard]] const Quotient& quotient() const;

  std::optional<Terms> operand();
  std::optional<Terms> named(const Token& name);
  Terms raised(Terms base, Terms exponent, const Token& caret);
  Terms reciprocal(Terms terms, const Token& where);
  void check_divisor(const z::Integer& divisor) const;
  [[nodiscard]] z::Integer whole_number(Terms terms, const Token& where, const char* what) const;

  bool add_factor(Terms factor);
  void merge_factors();
  std::optional<Terms> close();
  bool finds_modulus(Frame& frame);
  void expect(char closing);

  template <class Step>
  Terms located(const Token& where, Step step);

  Tokens& tokens_;
  Variables& variables_;
  const Waves& waves_;
  const Quotient quotient_, exact_{};
  z::Integer modulus_;
  std::vector<Frame> frames_;
  size_t indent_ = 0, open_brackets_ = 0;
  bool spaced_signs_ = false;
};

// What to say to someone whose expression looks like a list of numbers.
constexpr const char* advice_on_lists =
    "a list of coefficients, constant term first, needs --coefficients (POLY_TEXT_COEFFICIENTS)";

}  // namespace libpoly::text
