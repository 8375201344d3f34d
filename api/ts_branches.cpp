// The exported inverse and gcd that split a triangular set at its zero divisors.
#include "api/arguments/ts.h"
#include "level2/generic/gcd/gcd.h"

using namespace libpoly;
using namespace libpoly::ts;

struct poly_ts_branches {
  struct Branch {
    poly_ts set;
    std::vector<uint64_t> answer;
  };

  std::vector<Branch> all;
};

namespace {

// Dynamic evaluation: where `compute` meets a zero divisor, it starts again on the two parts.
template <class Compute>
void add_branches(poly_ts_branches& branches, const TowerPointer& tower, Poly a, Poly b,
                  Compute compute) {
  std::array<TowerPointer, 2> parts;
  try {
    const ring::Buffer room(*tower, std::max(a.length, b.length));
    const Poly answer = compute(*tower, room, a.trimmed(), b.trimmed());
    return branches.all.push_back({{tower}, {answer.data, answer[answer.length]}});
  } catch (const ZeroDivisor& found) {
    parts = split(*tower, found);
  }
  for (const TowerPointer& part : parts) {
    std::vector<uint64_t> x = project(*part, *tower, a), y = project(*part, *tower, b);
    add_branches(branches, part, {x.data(), a.length, part->width},
                 {y.data(), b.length, part->width}, compute);
  }
}

template <class Compute>
void write_branches(poly_ts_branches** branches, const poly_ts& ts, Poly a, Poly b,
                    Compute compute) {
  check_pointer("branches", branches);
  auto result = std::make_unique<poly_ts_branches>();
  add_branches(*result, ts.tower, a, b, compute);
  *branches = result.release();
}

}  // namespace

int poly_ts_inv_split(poly_ts_branches** branches, const uint64_t* a, const poly_ts* ts) {
  return entry(__func__, [&] {
    const Poly x = Given(ts).operand("a", a);
    write_branches(branches, *ts, x, x.first(0),
                   [](const Tower& tower, Poly room, Poly element, Poly /*none*/) {
                     if (!element.empty()) tower.invert(room.data, element.data);
                     return room.first(element.length);
                   });
  });
}

int poly_ts_gcd_split(poly_ts_branches** branches, const uint64_t* a, int64_t na, const uint64_t* b,
                      int64_t nb, const poly_ts* ts) {
  return entry(__func__, [&] {
    const Given given(ts);
    const Poly x = given.operand("a", a, "na", na), y = given.operand("b", b, "nb", nb);
    write_branches(branches, *ts, x, y, [](const Tower& tower, Poly room, Poly u, Poly v) {
      ring::gcd(tower.as_ring(), room, u, v);
      return room;
    });
  });
}

int poly_ts_branches_count(int64_t* count, const poly_ts_branches* branches) {
  return entry(__func__, [&] {
    check_pointer("count", count);
    check_pointer("branches", branches);
    *count = std::ssize(branches->all);
  });
}

int poly_ts_branches_get(const poly_ts** ts, uint64_t* answer, int64_t* length,
                         const poly_ts_branches* branches, int64_t index) {
  return entry(__func__, [&] {
    check_pointer("branches", branches);
    check_index(index, branches->all.size());
    const auto& branch = branches->all[index];
    if (ts != nullptr) *ts = &branch.set;
    if (answer != nullptr) std::ranges::copy(branch.answer, answer);
    if (length != nullptr) *length = std::ssize(branch.answer) / branch.set.tower->width;
  });
}

void poly_ts_branches_free(poly_ts_branches* branches) { delete branches; }
