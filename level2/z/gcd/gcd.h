// The gcd and its kin over the integers. Operands have no leading zeros.
#pragma once

#include "level2/z/slim.h"
#include "libpoly/base.h"

namespace libpoly::z {

// With the content, and a positive leading coefficient. If both operands are 0, all three are.
struct Gcd {
  // The last leaves out the cofactors if the gcd is 1.
  enum Wanted { alone, with_cofactors, with_proper_cofactors };

  Gcd(View a, View b, Wanted wanted = with_cofactors, poly_algorithm algorithm = POLY_ALG_AUTO);

  Integers gcd, a_cofactor, b_cofactor;

 private:
  [[nodiscard]] bool needs_cofactors(Wanted wanted) const;
  bool accept(Integers primitive, const Integer& content, View a, View b, Wanted wanted);
  bool by_remainders(View a, View b, Wanted wanted);
  bool by_structure(View a, View b, Wanted wanted);
  bool by_sparse_steps(View a, View b, Wanted wanted);
  bool in_words(View a, View b, Wanted wanted);
  bool by_values(const Integer& content, View a, View b, Wanted wanted);
  void by_primes(const Integer& content, View a, View b, Wanted wanted);
};

// The gcd alone, which takes no memory of GMP's if the operands are tiny.
Slims gcd(Arena& arena, View a, View b, poly_algorithm algorithm = POLY_ALG_AUTO);

// As Gcd, on slim integers. The cofactors may be the operands' own arrays.
struct Cofactors {
  Cofactors(Arena& arena, Slims a, Slims b);

  Slims gcd, of_a, of_b;
};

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
};

}  // namespace libpoly::z
