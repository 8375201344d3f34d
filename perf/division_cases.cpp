#include "perf/division_cases.h"

#include <flint/nmod_poly.h>
#include <libpoly.h>

#ifdef POLY_HAVE_NTL
#include <NTL/ZZ_pX.h>
#include <NTL/lzz_pX.h>
#endif

namespace {

using Results = std::array<Words, 3>;

// Calls the function for words, or its namesake for longer moduli.
#define CALL(name, ...) \
  require_ok(limbs == 1 ? poly_zp_##name(__VA_ARGS__, *n) : poly_zn_##name(__VA_ARGS__, n, limbs))

struct Ours {
  explicit Ours(const Problem& given) : problem(given), limbs(given.prime.limbs) {
    for (Words& room : out) room.resize(problem.a.size() + problem.b.size());
    if (problem.operation == power)
      require_ok(poly_zn_divisor_new(&divisor, problem.b.data(), std::ssize(problem.b) / limbs,
                                     problem.prime.words.data(), limbs));
  }
  ~Ours() { poly_zn_divisor_free(divisor); }
  Ours(const Ours&) = delete;
  Ours& operator=(const Ours&) = delete;

  void run() {
    const uint64_t *a = problem.a.data(), *b = problem.b.data(), *n = problem.prime.words.data();
    uint64_t *x = out[0].data(), *y = out[1].data(), *z = out[2].data();
    switch (problem.operation) {
      case divrem: return CALL(divrem, x, &lengths[0], y, &lengths[1], a, na, b, nb);
      case series_inverse: return CALL(series_inv, x, lengths[0] = na, a, na);
      case extended_gcd:
        return CALL(xgcd, x, &lengths[0], y, &lengths[1], z, &lengths[2], a, na, b, nb);
      case power:
        return require_ok(poly_zn_divisor_pow(x, &lengths[0], a, na, &exponent, 1, divisor));
      default: return CALL(gcd, x, &lengths[0], a, na, b, nb);
    }
  }

  Results results() {
    for (int i = 0; i < 3; ++i) out[i].resize(lengths[i] * limbs);
    return out;
  }

  const Problem& problem;
  int64_t limbs, na = std::ssize(problem.a) / limbs, nb = std::ssize(problem.b) / limbs;
  Results out;
  int64_t lengths[3] = {};
  poly_zn_divisor* divisor = nullptr;
};

struct FlintWords {
  explicit FlintWords(const Problem& problem) : operation(problem.operation) {
    for (auto& f : all) nmod_poly_init(&f, problem.prime.words[0]);
    for (int64_t i = std::ssize(problem.a) - 1; i >= 0; --i)
      nmod_poly_set_coeff_ui(a, i, problem.a[i]);
    for (int64_t i = std::ssize(problem.b) - 1; i >= 0; --i)
      nmod_poly_set_coeff_ui(b, i, problem.b[i]);
    if (operation != power) return;
    nmod_poly_reverse(inverse, b, b->length);
    nmod_poly_inv_series(inverse, inverse, b->length);
  }
  ~FlintWords() {
    for (auto& f : all) nmod_poly_clear(&f);
  }
  FlintWords(const FlintWords&) = delete;
  FlintWords& operator=(const FlintWords&) = delete;

  void run() {
    switch (operation) {
      case divrem: return nmod_poly_divrem(all, all + 1, a, b);
      case series_inverse: return nmod_poly_inv_series(all, a, a->length);
      case extended_gcd: return nmod_poly_xgcd(all, all + 1, all + 2, a, b);
      case power: return nmod_poly_powmod_ui_binexp_preinv(all, a, exponent, b, inverse);
      default: return nmod_poly_gcd(all, a, b);
    }
  }

  Results results() {
    Results words;
    for (int i = 0; i < 3; ++i) words[i].assign(all[i].coeffs, all[i].coeffs + all[i].length);
    return words;
  }

  Operation operation;
  nmod_poly_struct all[6]{}, *a = all + 3, *b = all + 4, *inverse = all + 5;
};

struct FlintLimbs {
  explicit FlintLimbs(const Problem& problem)
      : operation(problem.operation),
        prime(problem.prime),
        a(prime, problem.a),
        b(prime, problem.b) {
    if (operation != power) return;
    fmpz_mod_poly_reverse(inverse.get(), b.get(), b.get()->length, prime.context);
    fmpz_mod_poly_inv_series(inverse.get(), inverse.get(), b.get()->length, prime.context);
  }

  void run() {
    const auto* ring = prime.context;
    switch (operation) {
      case divrem: return fmpz_mod_poly_divrem(x.get(), y.get(), a.get(), b.get(), ring);
      case series_inverse: return fmpz_mod_poly_inv_series(x.get(), a.get(), a.get()->length, ring);
      case extended_gcd:
        return fmpz_mod_poly_xgcd(x.get(), y.get(), z.get(), a.get(), b.get(), ring);
      case power:
        return fmpz_mod_poly_powmod_ui_binexp_preinv(x.get(), a.get(), exponent, b.get(),
                                                     inverse.get(), ring);
      default: return fmpz_mod_poly_gcd(x.get(), a.get(), b.get(), ring);
    }
  }

  Results results() { return {x.words(), y.words(), z.words()}; }

  Operation operation;
  const LongPrime& prime;
  FlintModPoly a, b, inverse{prime}, x{prime}, y{prime}, z{prime};
};

#ifdef POLY_HAVE_NTL
// For the modulus that NTL was last given.
template <class Poly, class PolyModulus>
struct Ntl {
  explicit Ntl(const Problem& problem)
      : operation(problem.operation),
        limbs(problem.prime.limbs),
        a(convert(problem.a)),
        b(convert(problem.b)) {
    if (operation == power) build(modulus, b);
  }

  [[nodiscard]] Poly convert(const Words& words) const {
    Poly f;
    for (long i = std::ssize(words) / limbs - 1; i >= 0; --i)
      SetCoeff(f, i,
               NTL::conv<typename Poly::coeff_type>(NTL::ZZFromBytes(
                   reinterpret_cast<const unsigned char*>(&words[i * limbs]), 8 * limbs)));
    return f;
  }

  void run() {
    switch (operation) {
      case divrem: return DivRem(out[0], out[1], a, b);
      case series_inverse: return InvTrunc(out[0], a, deg(a) + 1);
      case extended_gcd: return XGCD(out[0], out[1], out[2], a, b);
      case power: return PowerMod(out[0], a, exponent, modulus);
      default: return GCD(out[0], a, b);
    }
  }

  Results results() {
    Results words;
    for (int k = 0; k < 3; ++k) {
      words[k].resize((deg(out[k]) + 1) * limbs);
      for (long i = 0; i <= deg(out[k]); ++i)
        NTL::BytesFromZZ(reinterpret_cast<unsigned char*>(&words[k][i * limbs]),
                         NTL::conv<NTL::ZZ>(out[k][i]), 8 * limbs);
    }
    return words;
  }

  Operation operation;
  long limbs;
  Poly a, b, out[3];
  PolyModulus modulus;
};
#endif

template <class Side>
Contestant contestant(const Problem& problem) {
  const auto side = std::make_shared<Side>(problem);
  return {[side] { side->run(); }, [side] { return side->results(); }};
}

}  // namespace

Contestant libpoly_side(const Problem& problem) { return contestant<Ours>(problem); }

Contestant flint_side(const Problem& problem) {
  return problem.prime.limbs == 1 ? contestant<FlintWords>(problem)
                                  : contestant<FlintLimbs>(problem);
}

Contestant ntl_side([[maybe_unused]] const Problem& problem) {
#ifdef POLY_HAVE_NTL
  const mpz_class& n = problem.prime.n;
  if (n >= NTL_SP_BOUND) {
    NTL::ZZ_p::init(NTL::conv<NTL::ZZ>(n.get_str().c_str()));
    return contestant<Ntl<NTL::ZZ_pX, NTL::ZZ_pXModulus>>(problem);
  }
  if (n % (1 << 23) == 1) NTL::zz_p::UserFFTInit(n.get_si());
  else NTL::zz_p::init(n.get_si());
  return contestant<Ntl<NTL::zz_pX, NTL::zz_pXModulus>>(problem);
#else
  return {};
#endif
}
