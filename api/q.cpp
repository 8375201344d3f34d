// The exported sums, products and other basic arithmetic over the rationals.
#include "api/arguments/q.h"

#include "api/arguments/factors.h"
#include "level2/z/evaluate.h"
#include "level2/z/mul/mul.h"
#include "libpoly/q.h"

using namespace libpoly;
using namespace libpoly::q;

namespace {

void sum(Arena& arena, mpz_ptr c, mpz_ptr cden, const Given& a, const Given& b, int sign) {
  const auto length = static_cast<int64_t>(std::max(a.numerator.size(), b.numerator.size()));
  write_output(arena, c, length, cden, {a.numerator, b.numerator}, [&](mpz_ptr to) {
    Slim s = b.denominator, t = a.denominator;
    cancel(arena, s, t);
    z::combine(to, AsMpz(s), a.numerator, AsMpz(t.negated_if(sign < 0)), b.numerator);
    return arena.product(s, a.denominator);
  });
}

void low_product(Arena& arena, mpz_ptr c, int64_t nc, mpz_ptr cden, const Given& a, const Given& b,
                 int algorithm) {
  check_length("nc", nc);
  const poly_algorithm chosen = z::checked_product_algorithm(algorithm);
  write_output(arena, c, nc, cden, {a.numerator, b.numerator}, [&](mpz_ptr to) {
    const View x = a.numerator, y = b.numerator;
    const bool whole = chosen == POLY_ALG_AUTO && nc == z::product_length(x, y);
    if (!whole || !z::multiply_tiny(to, x.data(), std::ssize(x), y.data(), std::ssize(y)))
      z::multiply(to, 0, nc, x, y, chosen);
    return arena.product(a.denominator, b.denominator);
  });
}

void product(Arena& arena, mpz_ptr c, mpz_ptr cden, const Given& a, const Given& b, int algorithm) {
  low_product(arena, c, z::product_length(a.numerator, b.numerator), cden, a, b, algorithm);
}

}  // namespace

int poly_q_from_mpq(mpz_ptr c, mpz_ptr cden, mpq_srcptr a, int64_t na) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    check_length("na", na);
    check_pointer("a", a, na);
    for (int64_t i = 0; i < na; ++i)
      if (const int sign = mpz_sgn(mpq_denref(a + i)); sign <= 0)
        fail(sign == 0 ? POLY_EDIVZERO : POLY_EINVAL,
             "a[%" PRId64 "] has a denominator that is not positive", i);
    write_output(arena, c, na, cden, {as_integers(a, na)},
                 [&](mpz_ptr to) { return arena.adopt(clear_denominators(to, a, na)); });
  });
}

int poly_q_to_mpq(mpq_ptr c, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    check_pointer("c", c, na);
    z::require_growth(x.numerator, bits_of(x.denominator));
    Integers pairs;
    pairs.reserve(2 * na);
    for (const Mpz& numerator : x.numerator) {
      pairs.emplace_back(numerator);
      pairs.push_back(z::to_integer(z::is_zero(numerator) ? 1 : x.denominator));
    }
    write_in_lowest_terms(c, std::move(pairs));
  });
}

int poly_q_add(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    sum(arena, c, cden, Given::a(arena, a, na, aden), Given::b(arena, b, nb, bden), 1);
  });
}

int poly_q_sub(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    sum(arena, c, cden, Given::a(arena, a, na, aden), Given::b(arena, b, nb, bden), -1);
  });
}

int poly_q_scale(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpq_srcptr s) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    const GivenRational factor(arena, "s", s);
    write_output(arena, c, na, cden, {x.numerator}, [&](mpz_ptr to) {
      Slim top = factor.top, bottom = x.denominator;
      cancel(arena, top, bottom);
      z::scale(to, x.numerator, AsMpz(top));
      return arena.product(bottom, factor.bottom);
    });
  });
}

int poly_q_mul(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
               int64_t nb, mpz_srcptr bden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    product(arena, c, cden, Given::a(arena, a, na, aden), Given::b(arena, b, nb, bden),
            POLY_ALG_AUTO);
  });
}

int poly_q_mul_using(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                     mpz_srcptr b, int64_t nb, mpz_srcptr bden, int algorithm) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    product(arena, c, cden, Given::a(arena, a, na, aden), Given::b(arena, b, nb, bden), algorithm);
  });
}

int poly_q_sqr(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    product(arena, c, cden, x, x, POLY_ALG_AUTO);
  });
}

int poly_q_sqr_using(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                     int algorithm) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    product(arena, c, cden, x, x, algorithm);
  });
}

int poly_q_mullow(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                  mpz_srcptr b, int64_t nb, mpz_srcptr bden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    low_product(arena, c, nc, cden, Given::a(arena, a, na, aden), Given::b(arena, b, nb, bden),
                POLY_ALG_AUTO);
  });
}

int poly_q_mullow_using(mpz_ptr c, int64_t nc, mpz_ptr cden, mpz_srcptr a, int64_t na,
                        mpz_srcptr aden, mpz_srcptr b, int64_t nb, mpz_srcptr bden, int algorithm) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    low_product(arena, c, nc, cden, Given::a(arena, a, na, aden), Given::b(arena, b, nb, bden),
                algorithm);
  });
}

// By Gauss's lemma, the power of a base in lowest terms is in lowest terms.
int poly_q_pow(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, int64_t e) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    const int64_t length = power_length(std::ssize(x.numerator), e);
    write_reduced(c, length, cden, {x.numerator}, [&](mpz_ptr to) {
      const SlimFraction base = reduced(arena, arena.borrow(x.numerator), 1, x.denominator);
      const Slim denominator = arena.power(base.denominator, e);
      z::power(to, length, arena.view(base.numerator), e);
      return denominator;
    });
  });
}

int poly_q_content(mpq_ptr content, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    check_pointer("content", content);
    write_result(arena, content, arena.content(x.numerator), x.denominator);
  });
}

int poly_q_primitive_part(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    write_output(arena, c, na, cden, {x.numerator}, [&](mpz_ptr to) {
      z::primitive_part(to, x.numerator);
      return Slim(1);
    });
  });
}

int poly_q_derivative(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given x = Given::a(arena, a, na, aden);
    write_output(arena, c, std::max<int64_t>(0, na - 1), cden, {x.numerator}, [&](mpz_ptr to) {
      z::derivative(to, x.numerator);
      return x.denominator;
    });
  });
}

int poly_q_evaluate(mpq_ptr y, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpq_srcptr x) {
  return z::entry_with_arena(__func__, [&](Arena& arena) {
    const Given f = Given::a(arena, a, na, aden);
    const GivenRational point(arena, "x", x);
    check_pointer("y", y);
    const View terms = z::without_leading_zeros(f.numerator);
    const Slim power = arena.power(point.bottom, std::max<int64_t>(0, std::ssize(terms) - 1));
    write_result(arena, y, z::evaluate(arena, terms, point.top, point.bottom),
                 arena.product(f.denominator, power));
  });
}
