// The exported series and compositions modulo a word.
#include "libpoly/zp_series.h"

#include "api/arguments/zp_ring.h"
#include "api/series.h"

using namespace libpoly;
using namespace libpoly::ring;
using zp::Given;

struct poly_zp_composer : ComposerHandle<Given> {
  using ComposerHandle::ComposerHandle;
};

int poly_zp_series_exp(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::exp, c, nc, {a, na});
  });
}

int poly_zp_series_log(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::log, c, nc, {a, na});
  });
}

int poly_zp_series_sin(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::sin, c, nc, {a, na});
  });
}

int poly_zp_series_cos(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::cos, c, nc, {a, na});
  });
}

int poly_zp_series_tan(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::tan, c, nc, {a, na});
  });
}

int poly_zp_series_asin(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::asin, c, nc, {a, na});
  });
}

int poly_zp_series_atan(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::atan, c, nc, {a, na});
  });
}

int poly_zp_series_sinh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::sinh, c, nc, {a, na});
  });
}

int poly_zp_series_cosh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::cosh, c, nc, {a, na});
  });
}

int poly_zp_series_tanh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::tanh, c, nc, {a, na});
  });
}

int poly_zp_series_asinh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::asinh, c, nc, {a, na});
  });
}

int poly_zp_series_atanh(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::atanh, c, nc, {a, na});
  });
}

int poly_zp_series_sqrt(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::sqrt, c, nc, {a, na});
  });
}

int poly_zp_series_invsqrt(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] {
    SeriesShell(Given(n)).apply(series::Function::invsqrt, c, nc, {a, na});
  });
}

int poly_zp_series_pow(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, int64_t e,
                       int64_t eden, uint64_t n) {
  return entry(__func__, [&] { SeriesShell(Given(n)).power(c, nc, {a, na}, e, eden); });
}

int poly_zp_integral(uint64_t* c, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] { SeriesShell(Given(n)).integral(c, {a, na}); });
}

int poly_zp_series_compose(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na,
                           const uint64_t* b, int64_t nb, uint64_t n) {
  return entry(__func__, [&] { SeriesShell(Given(n)).compose_series(c, nc, {a, na}, {b, nb}); });
}

int poly_zp_series_revert(uint64_t* c, int64_t nc, const uint64_t* a, int64_t na, uint64_t n) {
  return entry(__func__, [&] { SeriesShell(Given(n)).revert(c, nc, {a, na}); });
}

int poly_zp_compose(uint64_t* c, const uint64_t* a, int64_t na, const uint64_t* b, int64_t nb,
                    uint64_t n) {
  return entry(__func__, [&] { SeriesShell(Given(n)).compose(c, {a, na}, {b, nb}); });
}

int poly_zp_divisor_compose(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na,
                            const uint64_t* b, int64_t nb, const poly_zp_divisor* divisor) {
  return entry(__func__, [&] {
    check_pointer("divisor", divisor);
    SeriesShell(divisor->given).compose({c, nc}, {a, na}, {b, nb}, *divisor->divisor);
  });
}

int poly_zp_composer_new(poly_zp_composer** composer, const uint64_t* b, int64_t nb, int64_t count,
                         const poly_zp_divisor* divisor) {
  return entry(__func__, [&] {
    check_pointer("composer", composer);
    check_pointer("divisor", divisor);
    *composer = new poly_zp_composer(In{b, nb}, count, *divisor, divisor->given.modulus.n);
  });
}

void poly_zp_composer_free(poly_zp_composer* composer) { delete composer; }

int poly_zp_composer_apply(uint64_t* c, int64_t* nc, const uint64_t* a, int64_t na,
                           const poly_zp_composer* composer) {
  return entry(__func__, [&] {
    check_pointer("composer", composer);
    SeriesShell(composer->given).compose({c, nc}, {a, na}, composer->composer.get());
  });
}
