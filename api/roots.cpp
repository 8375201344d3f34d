// The exported real roots of one polynomial.
#include "api/arguments/roots.h"

#include "level2/roots/integer_roots.h"
#include "libpoly/roots.h"

using namespace libpoly;
using namespace libpoly::roots;

namespace {

View checked(mpz_srcptr a, int64_t na) {
  const View x = z::without_leading_zeros(z::checked("a", a, "na", na));
  if (x.empty()) fail(POLY_EINVAL, "a is the zero polynomial");
  return x;
}

Request checked_request(mpq_srcptr from, mpq_srcptr to, mpq_srcptr width) {
  check_width(width);
  check_rational("from", from);
  check_rational("to", to);
  if (from != nullptr && to != nullptr && mpq_cmp(from, to) > 0)
    fail(POLY_EINVAL, "from is over to");
  return {from, to, width};
}

void write_roots(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, int64_t* count, View a,
                 const Request& request) {
  check_ends(lo, hi, std::ssize(a) - 1);
  check_pointer("count", count);
  *count = real_roots(lo, hi, multiplicity, a, request);
}

}  // namespace

int poly_z_real_roots(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, int64_t* count, mpz_srcptr a,
                      int64_t na, mpq_srcptr width) {
  return entry(__func__, [&] {
    write_roots(lo, hi, multiplicity, count, checked(a, na),
                checked_request(nullptr, nullptr, width));
  });
}

int poly_q_real_roots(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, int64_t* count, mpz_srcptr a,
                      int64_t na, mpz_srcptr aden, mpq_srcptr width) {
  return entry(__func__, [&] {
    check_pointer("aden", aden);
    q::check_denominator("aden", *aden);
    write_roots(lo, hi, multiplicity, count, checked(a, na),
                checked_request(nullptr, nullptr, width));
  });
}

int poly_z_real_roots_between(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, int64_t* count,
                              mpz_srcptr a, int64_t na, mpq_srcptr from, mpq_srcptr to,
                              mpq_srcptr width) {
  return entry(__func__, [&] {
    write_roots(lo, hi, multiplicity, count, checked(a, na), checked_request(from, to, width));
  });
}

int poly_z_count_real_roots(int64_t* count, mpz_srcptr a, int64_t na, mpq_srcptr from,
                            mpq_srcptr to) {
  return entry(__func__, [&] {
    check_pointer("count", count);
    *count = count_real_roots(checked(a, na), checked_request(from, to, nullptr));
  });
}

int poly_z_refine_root(mpq_ptr lo, mpq_ptr hi, mpz_srcptr a, int64_t na, mpq_srcptr width) {
  return entry(__func__, [&] {
    check_ends(lo, hi, 1);
    check_pointer("width", width);
    check_width(width);
    check_rational("lo", lo);
    check_rational("hi", hi);
    refine_root(lo, hi, checked(a, na), width);
  });
}
