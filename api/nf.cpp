// The exported arithmetic in towers over the rationals.
#include "libpoly/nf.h"

#include "api/arguments/q.h"
#include "api/arguments/tower.h"
#include "api/arguments/z_results.h"
#include "level3/number_field/number_field.h"
#include "level3/number_field/power.h"

using namespace libpoly;
using namespace libpoly::nf;

struct poly_nf {
  NumberField::Pointer field;
};

namespace {

const NumberField& field_of(const poly_nf* nf) {
  check_pointer("nf", nf);
  return *nf->field;
}

View elements(const char* name, mpz_srcptr a, const char* length_name, int64_t count,
              const NumberField& field) {
  check_elements(length_name, count, field.size);
  return z::checked(name, a, length_name, count * field.size);
}

// Writes a value over a further denominator.
void write(const char* name, mpz_ptr c, const char* denominator_name, mpz_ptr cden, Fraction value,
           const Integer& over) {
  value.denominator = value.denominator * over;
  value.to_lowest_terms();
  z::Arena arena;
  z::Results(arena)
      .add(name, c, std::move(value.numerator))
      .add(denominator_name, cden, std::move(value.denominator))
      .write();
}

void multiply(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden, mpz_srcptr b,
              int64_t nb, mpz_srcptr bden, const NumberField& field) {
  const View x = elements("a", a, "na", na, field), y = elements("b", b, "nb", nb, field);
  const Integer over = q::checked_denominator("aden", aden) * q::checked_denominator("bden", bden);
  write("c", c, "cden", cden, x.empty() || y.empty() ? Fraction() : field.product(x, y), over);
}

Fraction checked_inverse(const NumberField& field, View a, const Integer& denominator) {
  if (field.trimmed(a).empty()) fail(POLY_EDIVZERO, "a is 0");
  Fraction result = inverse(field, a);
  z::scale(result.numerator.data(), result.numerator, denominator);
  return result;
}

NumberField::Pointer extended(NumberField::Pointer below, mpq_srcptr coefficients, int64_t degree) {
  const int level = below->level + 1;
  Integers numerator((degree + 1) * below->size);
  for (int64_t i = 0; i < std::ssize(numerator); ++i)
    if (const int sign = mpz_sgn(mpq_denref(coefficients + i)); sign <= 0)
      fail(sign == 0 ? POLY_EDIVZERO : POLY_EINVAL,
           "coefficient %" PRId64 " of polynomial %d has a denominator that is not positive", i,
           level);
  q::clear_denominators(numerator.data(), coefficients, std::ssize(numerator));
  const View lead = View(numerator).last(below->size);
  if (below->trimmed(lead).empty())
    fail(POLY_EINVAL, "polynomial %d does not have degree %" PRId64, level, degree);
  Fraction monic;
  try {
    const Fraction factor = inverse(*below, lead);
    monic = below->product(numerator, factor.numerator);
    monic.denominator = monic.denominator * factor.denominator;
  } catch (const Error& error) {
    if (error.status != POLY_ENOTUNIT) throw;
    fail(POLY_ENOTUNIT,
         "the leading coefficient of polynomial %d is not a unit modulo those before it", level);
  }
  monic.to_lowest_terms();
  return std::make_shared<const NumberField>(std::move(below), std::move(monic));
}

}  // namespace

int poly_nf_new(poly_nf** nf, mpq_srcptr polys, const int64_t* degrees, int64_t nvars) {
  return entry(__func__, [&] {
    check_pointer("nf", nf);
    check_pointer("polys", polys, checked_degrees(degrees, nvars));
    auto field = std::make_shared<const NumberField>();
    for (int64_t i = 0; i < nvars; ++i) {
      field = extended(field, polys, degrees[i]);
      polys += field->polynomial.numerator.size();
    }
    *nf = new poly_nf{field};
  });
}

void poly_nf_free(poly_nf* nf) { delete nf; }

int poly_nf_shape(int64_t* nvars, int64_t* size, int64_t* degrees, const poly_nf* nf) {
  return entry(__func__, [&] {
    const NumberField& field = field_of(nf);
    if (degrees != nullptr) std::ranges::copy(field.degrees, degrees);
    if (nvars != nullptr) *nvars = field.level;
    if (size != nullptr) *size = field.size;
  });
}

int poly_nf_normal_form(mpz_ptr r, mpz_ptr rden, mpz_srcptr a, const int64_t* adims,
                        mpz_srcptr aden, const poly_nf* nf) {
  return entry(__func__, [&] {
    const NumberField& field = field_of(nf);
    const View x = z::checked("a", a, "adims", GivenDims("adims", adims, field.level).size);
    const Integer over = q::checked_denominator("aden", aden);
    write("r", r, "rden", rden,
          x.empty() ? Fraction{Integers(field.size)} : field.normal_form(x, adims), over);
  });
}

int poly_nf_mul(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, mpz_srcptr aden, mpz_srcptr b,
                mpz_srcptr bden, const poly_nf* nf) {
  return entry(__func__, [&] { multiply(c, cden, a, 1, aden, b, 1, bden, field_of(nf)); });
}

int poly_nf_poly_mul(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                     mpz_srcptr b, int64_t nb, mpz_srcptr bden, const poly_nf* nf) {
  return entry(__func__, [&] { multiply(c, cden, a, na, aden, b, nb, bden, field_of(nf)); });
}

int poly_nf_inv(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, mpz_srcptr aden, const poly_nf* nf) {
  return entry(__func__, [&] {
    const NumberField& field = field_of(nf);
    const View x = elements("a", a, "", 1, field);
    const Integer times = q::checked_denominator("aden", aden);
    write("c", c, "cden", cden, checked_inverse(field, x, times), Integer(1));
  });
}

int poly_nf_pow(mpz_ptr c, mpz_ptr cden, mpz_srcptr a, mpz_srcptr aden, int64_t e,
                const poly_nf* nf) {
  return entry(__func__, [&] {
    const NumberField& field = field_of(nf);
    const View x = elements("a", a, "", 1, field);
    const Integer over = q::checked_denominator("aden", aden);
    Fraction base = e < 0 ? checked_inverse(field, x, over) : Fraction{Integers(x), over};
    const uint64_t size = e < 0 ? -static_cast<uint64_t>(e) : e;
    write("c", c, "cden", cden, power(field, std::move(base), size), Integer(1));
  });
}

int poly_nf_gcd(mpz_ptr g, int64_t* ng, mpz_ptr gden, mpz_srcptr a, int64_t na, mpz_srcptr aden,
                mpz_srcptr b, int64_t nb, mpz_srcptr bden, const poly_nf* nf) {
  return entry(__func__, [&] {
    const NumberField& field = field_of(nf);
    const View x = elements("a", a, "na", na, field), y = elements("b", b, "nb", nb, field);
    q::checked_denominator("aden", aden);
    q::checked_denominator("bden", bden);
    check_pointer("ng", ng);
    Fraction result = gcd(field, field.trimmed(x), field.trimmed(y));
    const int64_t length = std::ssize(result.numerator) / field.size;
    write("g", g, "gden", gden, std::move(result), Integer(1));
    *ng = length;
  });
}
