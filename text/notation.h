// What a word means where systems disagree.
//
// `x2` is a variable to most systems, and x^2 in Singular's short form. `xy` is a variable, or the
// product that people write by hand. `3d2` is Fortran's 300, or Singular's 3 d^2. The declared
// variables settle such a word first. Else the habits of the whole text do: a writer who uses ^
// does not use the short form, one who writes 2x leaves out stars, and only Singular has neither
// stars nor spaces. If the habits fit both meanings, the word is refused. docs/text.md has the
// rules as a table.
#pragma once

#include <bitset>
#include <optional>
#include <set>

#include "text/tokens.h"

namespace libpoly::text {

struct Letter {
  std::string_view name;
  int64_t exponent;
};

// The factors of a name that Singular could have printed for a monomial; or none.
std::vector<Letter> short_form(std::string_view name);

// The order of variables that nobody has listed: alphabetical, but x2 comes before x10.
bool is_earlier_name(std::string_view a, std::string_view b);

// Whether a printed sum of powers of these names, without a star, could be taken for something
// else. `variables` are all that the text has.
bool needs_star(const std::vector<std::string_view>& names, bool has_powers,
                const std::vector<std::string>& variables);

class Notation {
 public:
  // `earlier` is a text that this one goes with, or NULL.
  Notation(const Source& source, const std::vector<std::string>& declared,
           const Polynomials* earlier);

  // Whether a name that is not declared stands for the product of its letters.
  bool is_product(const Token& name, const std::vector<Letter>& letters);

  // Whether a name that was read as a variable would be a product, if its letters turned up.
  bool is_doubtful(std::string_view name, const std::vector<Letter>& letters);

  // Whether all of a number token is a number, and not 2 followed by a variable e or d.
  bool is_number(const Token& number);

  bool is_short_form();

 private:
  using Letters = std::bitset<128>;

  struct Habits {
    void note_name(const Token& before, const Token& name, const Token& after);
    void note_symbol(const Token& before, const Token& symbol, const Token& after);
    void note_line(std::vector<std::string_view>& names);

    // Singular has no ^ in its short form, and a star only after a coefficient with parameters.
    [[nodiscard]] bool may_be_singular() const { return !carets && !other_names && !other_stars; }

    bool carets = false, brackets = false, punctuation = false;
    bool stars = false;
    bool written_stars = false;                // other than after a bracket
    bool other_stars = false;                  // between names, or before what is no name
    bool spaced_products = false;              // x y
    bool signs = false, spaced_signs = false;  // between terms
    bool has_names = false;
    bool other_names = false;        // which the short form cannot have, such as x1 or theta
    bool touching = false;           // 2x
    bool touching_power = false;     // 2x3
    bool inner_power = false;        // x2y
    bool numbered = false;           // x2
    bool e_numbers = false;          // 2e3, 2d-3
    bool as_printed = true;          // it has the spacing and the order of our own output
    Letters alone, within, indexed;  // x in x; in xy or x2; in x1
    std::set<std::string_view> touched, starred, like_exponents;  // 2xy; 2*xy; d0
  };

  Habits survey(bool split_numbers);
  const Habits& habits();
  const Habits& habits_with_whole_numbers();
  bool is_power(const Token& name, const std::vector<Letter>& letters);
  bool is_plain_product(const Token& name, const std::vector<Letter>& letters);
  [[noreturn]] void refuse(const Token& name, const std::vector<Letter>& letters);

  const Source& source_;
  std::set<std::string, std::less<>> declared_names_;
  Letters declared_, earlier_;
  bool after_short_form_;
  std::optional<Habits> first_, second_;  // made when first needed, which most texts never do
};

}  // namespace libpoly::text
