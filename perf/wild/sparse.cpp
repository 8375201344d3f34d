// The cells of the sparse type, over the integers.
#include <libpoly.h>

#include <array>

#include "perf/wild/inputs.h"
// This needs GMP's header first.
#include <flint/fmpz_mpoly.h>

namespace wild {
namespace {

// An operand, or a result, on both sides.
struct Sparse {
  explicit Sparse(int64_t variables) : nvars(variables) {
    fmpz_mpoly_ctx_init(context, nvars, ORD_LEX);
    fmpz_mpoly_init(peer, context);
  }

  // In the first of x, y, z, t and u. With `bits`, the coefficients are replaced by noise.
  Sparse(int64_t variables, const char* text, int64_t bits = 0) : Sparse(variables) {
    std::array names{"x", "y", "z", "t", "u"};
    require_agreement(fmpz_mpoly_set_str_pretty(peer, text, names.data(), context) == 0, "FLINT");
    Numbers coefficients = random_numbers(peer->length, bits);
    std::vector<int64_t> exponents(peer->length * nvars);
    for (int64_t i = 0; i < peer->length; ++i) {
      if (bits == 0) fmpz_get_mpz(coefficients[i].get_mpz_t(), peer->coeffs + i);
      else fmpz_set_mpz(peer->coeffs + i, coefficients[i].get_mpz_t());
      fmpz_mpoly_get_term_exp_si(&exponents[i * nvars], peer, i, context);
    }
    require_ok(poly_sparse_new(&ours, raw(coefficients), exponents.data(), peer->length, nvars,
                               POLY_RING_Z, nullptr, 0));
  }

  ~Sparse() {
    poly_sparse_free(ours);
    fmpz_mpoly_clear(peer, context);
  }
  Sparse(const Sparse&) = delete;
  Sparse& operator=(const Sparse&) = delete;

  // Each of our results is a new handle, so each of FLINT's is a new polynomial too.
  poly_sparse** new_ours() {
    poly_sparse_free(ours);
    return &ours;
  }
  fmpz_mpoly_struct* new_peer() {
    fmpz_mpoly_clear(peer, context);
    fmpz_mpoly_init(peer, context);
    return peer;
  }

  [[nodiscard]] Times agreed(Times times) const {
    int64_t count = 0;
    require_ok(poly_sparse_shape(&count, nullptr, nullptr, ours));
    Numbers coefficients(count);
    Words exponents(count * nvars);
    require_ok(
        poly_sparse_get(raw(coefficients), reinterpret_cast<int64_t*>(exponents.data()), ours));
    FlintPoly values(coefficients);
    Sparse copy(nvars);
    for (int64_t i = 0; i < count; ++i)
      fmpz_mpoly_push_term_fmpz_ui(copy.peer, values.get()->coeffs + i, &exponents[i * nvars],
                                   context);
    fmpz_mpoly_sort_terms(copy.peer, context);
    require_agreement(fmpz_mpoly_equal(copy.peer, peer, context) != 0, "FLINT");
    return times;
  }

  int64_t nvars;
  poly_sparse* ours = nullptr;
  fmpz_mpoly_ctx_t context;
  fmpz_mpoly_t peer;
};

Times add(int64_t nvars, const char* f, const char* g) {
  Sparse a(nvars, f), b(nvars, g), c(nvars);
  return c.agreed(duel([&] { return poly_sparse_add(c.new_ours(), a.ours, b.ours); },
                       [&] { fmpz_mpoly_add(c.new_peer(), a.peer, b.peer, c.context); }));
}

Times derivative(int64_t nvars, const char* f) {
  Sparse a(nvars, f), c(nvars);
  return c.agreed(duel([&] { return poly_sparse_derivative(c.new_ours(), a.ours, 0); },
                       [&] { fmpz_mpoly_derivative(c.new_peer(), a.peer, 0, c.context); }));
}

Times mul(int64_t nvars, const char* f, const char* g, int64_t bits = 0) {
  Sparse a(nvars, f, bits), b(nvars, g, bits), c(nvars);
  return c.agreed(duel([&] { return poly_sparse_mul(c.new_ours(), a.ours, b.ours, nullptr); },
                       [&] { fmpz_mpoly_mul(c.new_peer(), a.peer, b.peer, c.context); }));
}

Times pow(int64_t nvars, const char* f, int64_t e) {
  Sparse a(nvars, f), c(nvars);
  return c.agreed(duel([&] { return poly_sparse_pow(c.new_ours(), a.ours, e, nullptr); },
                       [&] { fmpz_mpoly_pow_ui(c.new_peer(), a.peer, e, c.context); }));
}

Times evaluate(const char* f, Numbers point) {
  const Sparse a(std::ssize(point), f);
  FlintPoly coordinates(point), theirs({1});
  std::vector<fmpz*> pointers(a.nvars);
  for (int64_t i = 0; i < a.nvars; ++i) pointers[i] = coordinates.get()->coeffs + i;
  Numbers ours(1);
  const Times times =
      duel([&] { return poly_sparse_evaluate(raw(ours), a.ours, raw(point)); },
           [&] {
             fmpz_mpoly_evaluate_all_fmpz(theirs.get()->coeffs, a.peer, pointers.data(), a.context);
           });
  theirs.require_same(ours);
  return times;
}

// clang-format off
const Cells cells = {"sparse", {
    CELL(add(4, "(1+x+y+z+t)^12", "(1-x*y+z^2-t)^12")),
    CELL(derivative(3, "(1+x+y+z)^25")),
    CELL(evaluate("(1+x+y+z)^20", {2, -3, 5})),
    CELL(mul(3, "x^2+y^2+z^2-1", "x*y-2*z+3")),
    CELL(mul(2, "(1+x)^90*(1+y)^90", "(1+x)^90*(1+y)^90", 40)),
    CELL(mul(2, "(1+x+y)^90", "(1+x+y)^90", 40)),
    CELL(mul(4, "(1+x+y+z+t)^12", "(1+x+y+z+t)^12+1")),
    CELL(mul(5, "(1+x+y+2*z^2+3*t^3+5*u^5)^6", "(1+u+t+2*z^2+3*y^3+5*x^5)^6")),
    CELL(mul(4, "(1+x+y+z+t)^20", "x-y")),
    CELL(mul(5, "((x-y)*(x-z)*(x-t)*(x-u)*(y-z))^3", "((y-t)*(y-u)*(z-t)*(z-u)*(t-u))^3")),
    CELL(pow(4, "1+x+y+z+t", 20)),
    CELL(pow(2, "x^3-x*y+y^2", 100)),
}};
// clang-format on

}  // namespace
}  // namespace wild
