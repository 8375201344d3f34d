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

// POLY_TEXT_DECIMALS, or 0.
int decimals_of(const Options& options);

void check_size(const libpoly::Dims& dims);

// The message without the name of a C function, which means nothing at the shell.
std::string cause_of(const libpoly::Error& error);

// The value of an option, which may be an expression.
mpq_class number(const Options& options, const std::string& option, int format = POLY_TEXT_LAURENT);

// That of --max-degree, or INT64_MAX.
int64_t max_degree(const Options& options);

struct Input {
  // Runs the work, and puts this input's name before the message of any error.
  template <class Work>
  auto named(Work work) const {
    try {
      return work();
    } catch (const libpoly::Error& error) {
      throw libpoly::Error(error.status(), name + ": " + cause_of(error));
    }
  }

  std::string name, bytes;
  libpoly::Text text;
};

class Inputs {
 public:
  explicit Inputs(const Options& options);

  // Parses the texts, and keeps their terms up to this total degree.
  void read(int64_t degree);

  void set_variables(std::vector<std::string> names);
  [[nodiscard]] const std::string& vars() const { return list_; }

  // Of one polynomial of an input, in all the variables of the call.
  [[nodiscard]] libpoly::Dims dims(const Input& input, int64_t index) const;
  [[nodiscard]] Array array(const Input& input, int64_t index) const;

  // Of an operand that is one polynomial.
  [[nodiscard]] Array single(size_t operand) const { return array(operands[operand], 0); }

  [[nodiscard]] Array zeros(const libpoly::Dims& dims) const;

  // A line of output.
  [[nodiscard]] std::string print(const Array& a) const;

  std::vector<Input> operands;
  std::optional<Input> tower;
  std::vector<std::string> variables;  // at least one
  std::optional<libpoly::Modulus> modulus;

 private:
  std::string declared_, list_;  // the variables of --vars, and all of them
  int format_;
};
