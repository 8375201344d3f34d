// The variables of a text: their names, their numbers while it is read, and their final order.
#pragma once

#include <map>

#include "text/notation.h"

namespace libpoly::text {

constexpr size_t max_variables = 1 << 16;

// The names in a list such as "x, y", which may be NULL.
std::vector<std::string> listed_variables(const char* list);

class Variables {
 public:
  // The declared variables come first, and then those of `earlier`, which may be NULL.
  Variables(const Source& source, const std::vector<std::string>& declared,
            const Polynomials* earlier);

  [[nodiscard]] Notation& notation() { return notation_; }

  // One power for a variable; several, in the order written, for a product such as x2y.
  std::vector<Power> powers_of(const Token& name);

  // Whether this name was declared, or is a variable of the earlier text.
  [[nodiscard]] bool is_given(const Token& name) const;

  // Where the text has last used this name as a variable, if it has.
  [[nodiscard]] std::optional<size_t> last_use(const Token& name) const;

  // How many names the text has used so far, counting repeats.
  [[nodiscard]] int64_t uses() const { return uses_; }

  // Sorts the new variables, renumbers the terms to match, and normalises them.
  void finish(Polynomials& polynomials);

 private:
  struct Variable {
    int number;
    bool settled;  // that its name is no product
    std::optional<size_t> last_use{};
  };

  Variable& variable(std::string_view name);
  Power use(std::string_view name, const Token& where, int64_t exponent = 1);
  void check_slot(const Token& slot);
  void check_doubtful_names();

  const Source& source_;
  const Polynomials* earlier_;
  Notation notation_;
  std::map<std::string, Variable, std::less<>> variables_;
  std::vector<std::string> names_;
  size_t given_;
  int64_t uses_ = 0;
  bool has_slot_ = false;
  Notes notes_;
};

}  // namespace libpoly::text
