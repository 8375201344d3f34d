// Further cells of products over the integers: long integers, and operands with structure.
#include <libpoly.h>

#include "perf/wild/inputs.h"

namespace wild {
namespace {

// Its first `length` coefficients, or all.
Times product(const Poly& f, const Poly& g, int64_t length = 0) {
  Numbers a = f.numerators(), b = g.numerators();
  if (length == 0) length = f.length() + g.length() - 1;
  Numbers c(length);
  FlintPoly x(a), y(b), z;
  const Times times =
      duel([&] { return poly_z_mullow(raw(c), length, raw(a), f.length(), raw(b), g.length()); },
           [&] { fmpz_poly_mullow(z.get(), x.get(), y.get(), length); });
  z.require_same(c);
  return times;
}

// clang-format off
const Cells cells = {"z", {
    CELL(product(noise(1, 100000), noise(1, 100000, 1))),
    CELL(product(noise(1, 1000000), noise(1, 1000000, 1))),
    CELL(product(noise(1, 8000000), noise(1, 200000, 1))),
    CELL(product(noise(2, 1000000), noise(2, 1000000, 1))),
    CELL(product(x_to(5000) * noise(100, 200), x_to(3000) * noise(100, 200, 1))),
    CELL(product(theta(1, 200000), theta(1, 200000) + 1, 200000)),
    CELL(product(eta(-24, 1000), eta(-12, 1000), 1000)),
    CELL(product(noise(3000, 3000), x * x - x + 5)),
}};
// clang-format on

}  // namespace
}  // namespace wild
