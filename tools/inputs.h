// The operands of one call, in the variables and the ring that they share.
#pragma once

#include <libpoly.hpp>

#include "tools/options.h"

// A dense array: of residues if there is a modulus, and else of numerators over a denominator.
struct Array {
  libpoly::Dims dims;
  libpoly::Words words;
  libpoly::Integers top;
  mpz_class bottom = 1;
};

struct Input {
  std::string name;
  libpoly::Text text;
};

class Inputs {
 public:
  explicit Inputs(const Options& options);

  // In all the variables.
  [[nodiscard]] Array array(const Input& input, int64_t index) const;

  // Of an operand that must be one polynomial.
  [[nodiscard]] Array single(size_t operand) const;

  [[nodiscard]] Array zeros(const libpoly::Dims& dims) const;

  // A line of output.
  [[nodiscard]] std::string print(const Array& a) const;

  std::vector<Input> operands;
  std::optional<Input> tower;
  std::vector<std::string> variables;  // at least one
  std::optional<libpoly::Modulus> modulus;

 private:
  void choose_modulus(const Options& options);

  std::string list_;
  int format_;
};
