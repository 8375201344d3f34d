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
  Request request{{}, {}, checked_width(width)};
  if (from != nullptr) request.from.emplace("from", from);
  if (to != nullptr) request.to.emplace("to", to);
  if (request.from && request.to && compare(*request.from, *request.to) > 0)
    fail(POLY_EINVAL, "from is over to");
  return request;
}

void write_roots(mpq_ptr lo, mpq_ptr hi, int64_t* multiplicity, int64_t* count, View a,
                 const Request& request) {
  check_ends(lo, hi, std::ssize(a) - 1);
  check_pointer("count", count);
  std::vector<Interval> intervals = real_roots(a, request);
  for (size_t i = 0; i < intervals.size(); ++i) {
    intervals[i].lo.move_to(lo + i);
    intervals[i].hi.move_to(hi + i);
    if (multiplicity != nullptr) multiplicity[i] = intervals[i].multiplicity;
  }
  *count = std::ssize(intervals);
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
    q::checked_denominator("aden", aden);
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
    *count = std::ssize(real_roots(checked(a, na), checked_request(from, to, nullptr)));
  });
}

int poly_z_refine_root(mpq_ptr lo, mpq_ptr hi, mpz_srcptr a, int64_t na, mpq_srcptr width) {
  return entry(__func__, [&] {
    check_ends(lo, hi, 1);
    const std::optional<Rational> wanted = checked_width(width);
    if (!wanted) fail(POLY_EINVAL, "width is NULL");
    Interval interval = refined(checked(a, na), {{"lo", lo}, {"hi", hi}}, *wanted);
    interval.lo.move_to(lo);
    interval.hi.move_to(hi);
  });
}
