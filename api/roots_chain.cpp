// The exported real solutions of a regular chain.
#include "api/arguments/dims.h"
#include "api/arguments/roots.h"
#include "level2/roots/integer_roots.h"
#include "level3/solve/real_solutions.h"
#include "libpoly/roots.h"

using namespace libpoly;
using namespace libpoly::chain;

struct poly_boxes {
  std::vector<std::vector<roots::Interval>> all;
};

namespace {

// Approximations recurse through every variable, on the caller's stack.
constexpr int64_t max_variables = 100;

std::vector<Polynomial> checked_chain(mpq_srcptr polys, const int64_t* dims, int64_t nvars) {
  check_length("nvars", nvars);
  if (nvars > max_variables)
    fail(POLY_ELIMIT, "nvars is %" PRId64 ", over the limit of 100", nvars);
  std::vector<Polynomial> polynomials;
  for (int level = 1; level <= nvars; dims += level++) {
    const int64_t size = GivenDims("dims", dims, level).size;
    check_pointer("polys", polys, size);
    for (int64_t i = 0; i < size; ++i)
      q::checked_denominator("a denominator of polys", mpq_denref(polys + i));
    z::Integers whole(size);
    q::clear_denominators(whole.data(), polys, size);
    polynomials.emplace_back(std::move(whole), dense::Box(dims, level));
    polys += size;
  }
  return polynomials;
}

}  // namespace

int poly_q_real_solutions(poly_boxes** boxes, mpq_srcptr polys, const int64_t* dims, int64_t nvars,
                          mpq_srcptr width) {
  return entry(__func__, [&] {
    check_pointer("boxes", boxes);
    roots::check_width(width);
    const std::vector<Point> points = real_solutions(checked_chain(polys, dims, nvars));
    for (const Point& point : points)
      for (auto x = point.rbegin(); width != nullptr && x != point.rend(); ++x)
        (*x)->refine(roots::log2_below(width));
    auto result = std::make_unique<poly_boxes>();
    for (const Point& point : points) {
      auto& box = result->all.emplace_back();
      for (const auto& x : point)
        box.push_back({x->bracket.lo.rational(), x->bracket.hi.rational()});
    }
    *boxes = result.release();
  });
}

int poly_boxes_count(int64_t* count, const poly_boxes* boxes) {
  return entry(__func__, [&] {
    check_pointer("count", count);
    check_pointer("boxes", boxes);
    *count = std::ssize(boxes->all);
  });
}

int poly_boxes_get(mpq_ptr lo, mpq_ptr hi, const poly_boxes* boxes, int64_t index) {
  return entry(__func__, [&] {
    check_pointer("boxes", boxes);
    check_index(index, boxes->all.size());
    roots::check_ends(lo, hi, std::ssize(boxes->all[index]));
    for (roots::Interval interval : boxes->all[index]) {
      interval.lo.move_to(lo++);
      interval.hi.move_to(hi++);
    }
  });
}

void poly_boxes_free(poly_boxes* boxes) { delete boxes; }
