// The exported series and compositions modulo a number of any size.
#include "libpoly/zn_series.h"

#include "api/arguments/zn_ring.h"
#include "api/series.h"

using namespace libpoly;
using namespace libpoly::ring;
using zn::Given;

struct poly_zn_composer : ComposerHandle<Given> {
  using ComposerHandle::ComposerHandle;
};

int poly_zn_series_exp(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::exp, c, nc, {a, na});
  });
}

int poly_zn_series_log(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::log, c, nc, {a, na});
  });
}

int poly_zn_series_sin(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::sin, c, nc, {a, na});
  });
}

int poly_zn_series_cos(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::cos, c, nc, {a, na});
  });
}

int poly_zn_series_tan(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                       int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::tan, c, nc, {a, na});
  });
}

int poly_zn_series_asin(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::asin, c, nc, {a, na});
  });
}

int poly_zn_series_atan(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::atan, c, nc, {a, na});
  });
}

int poly_zn_series_sinh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::sinh, c, nc, {a, na});
  });
}

int poly_zn_series_cosh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::cosh, c, nc, {a, na});
  });
}

int poly_zn_series_tanh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::tanh, c, nc, {a, na});
  });
}

int poly_zn_series_asinh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                         int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::asinh, c, nc, {a, na});
  });
}

int poly_zn_series_atanh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                         int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::atanh, c, nc, {a, na});
  });
}

int poly_zn_series_sqrt(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                        int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::sqrt, c, nc, {a, na});
  });
}

int poly_zn_series_invsqrt(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                           const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).apply(series::Function::invsqrt, c, nc, {a, na});
  });
}

int poly_zn_series_pow(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, int64_t e,
                       int64_t eden, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] { SeriesShell(Given(n, limbs)).power(c, nc, {a, na}, e, eden); });
}

int poly_zn_integral(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] { SeriesShell(Given(n, limbs)).integral(c, {a, na}); });
}

int poly_zn_series_compose(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                           const uint64_t* b, int64_t nb, const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] {
    SeriesShell(Given(n, limbs)).compose_series(c, nc, {a, na}, {b, nb});
  });
}

int poly_zn_series_revert(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, const uint64_t* n,
                          int64_t limbs) {
  return entry(__func__, [&] { SeriesShell(Given(n, limbs)).revert(c, nc, {a, na}); });
}

int poly_zn_compose(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                    const uint64_t* n, int64_t limbs) {
  return entry(__func__, [&] { SeriesShell(Given(n, limbs)).compose(c, {a, na}, {b, nb}); });
}

int poly_zn_divisor_compose(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na,
                            const uint64_t* b, int64_t nb, const poly_zn_divisor* divisor) {
  return entry(__func__, [&] {
    check_pointer("divisor", divisor);
    SeriesShell(divisor->given).compose({c, nc}, {a, na}, {b, nb}, *divisor->divisor);
  });
}

int poly_zn_composer_new(poly_zn_composer** composer, const uint64_t* b, int64_t nb, int64_t count,
                         const poly_zn_divisor* divisor) {
  return entry(__func__, [&] {
    check_pointer("composer", composer);
    check_pointer("divisor", divisor);
    std::vector<uint64_t> n(divisor->given.stride);
    std::ranges::copy(divisor->given.modulus.words(), n.begin());
    *composer = new poly_zn_composer(In{b, nb}, count, *divisor, n.data(), std::ssize(n));
  });
}

void poly_zn_composer_free(poly_zn_composer* composer) { delete composer; }

int poly_zn_composer_apply(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na,
                           const poly_zn_composer* composer) {
  return entry(__func__, [&] {
    check_pointer("composer", composer);
    SeriesShell(composer->given).compose({c, nc}, {a, na}, composer->composer.get());
  });
}
