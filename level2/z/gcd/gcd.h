// The gcd and its kin over the integers. Operands have no leading zeros.
#pragma once

#include "level2/z/slim.h"
#include "libpoly/base.h"

namespace libpoly::z {

// With the content, and a positive leading coefficient. If both operands are 0, all three are.
struct Gcd {
  enum Wanted { alone, with_cofactors };

  Gcd(View a, View b, Wanted wanted = with_cofactors, poly_algorithm algorithm = POLY_ALG_AUTO);

  Integers gcd, a_cofactor, b_cofactor;

 private:
  bool accept(Integers primitive, const Integer& content, View a, View b, Wanted wanted);
  bool by_remainders(View a, View b, Wanted wanted);
  bool by_structure(View a, View b, Wanted wanted);
  bool in_words(View a, View b, Wanted wanted);
  bool by_values(const Integer& content, View a, View b, Wanted wanted);
  void by_primes(const Integer& content, View a, View b, Wanted wanted);
};

// The gcd alone, which takes no memory of GMP's if the operands are tiny.
Slims gcd(Arena& arena, View a, View b, poly_algorithm algorithm = POLY_ALG_AUTO);

Slim resultant(Arena& arena, View a, View b, poly_algorithm algorithm = POLY_ALG_AUTO);

// s a + t b = constant, which is not 0; for coprime operands that are not constants.
struct Bezout {
  Bezout() = default;
  Bezout(View a, View b);

  Integers s, t;
  Integer constant{1};
};

// The factors are primitive, coprime and not constant, with positive leading coefficients.
struct SquareFree {
  struct Factor {
    Integers poly;
    int64_t multiplicity;
  };

  explicit SquareFree(View a);

  Integer content;              // with the sign
  std::vector<Factor> factors;  // by rising multiplicity

 private:
  void by_structure(View a, int64_t valuation, int64_t stride);
  void by_yun(View a);
};

}  // namespace libpoly::z
