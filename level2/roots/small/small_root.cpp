#include "level2/roots/small/small_root.h"

#include <optional>

#include "level2/z/small.h"

namespace libpoly::roots {
namespace {

using z::int128;

// What the values at x prove: the only root within `reach` of x is under `radius` from x + step.
struct Enclosure {
  [[nodiscard]] bool fits(double grid) const { return 4 * radius <= grid; }

  double step, radius, reach;
};

// The value v errs by at most e. Within h = 2 (|v| + e) / |d| of x, the derivative differs from the
// computed d by at most drift |d|: by d's own error, and by h times the second derivative, which
// is under 2 n / |x| times the magnitude of d while h < |x| / (2 n). A drift up to 1/4 implies that
// last condition, and makes f monotone there, with a root at x - f(x) / f'(y) for some such y.
// That is within (4/3) (e + drift |v|) / |d| of x - v / d. The drift is at least 2^-50, so the
// factor 2 in place of 4/3 covers the roundings of these formulas.
std::optional<Enclosure> enclose(const Rounded& f, double x, Rounded::Values at, int roundings) {
  const double v = std::abs(at.value[0]), e = tolerance(roundings) * at.value[1],
               d = std::abs(at.slope[0]);
  if (16 * f.degree() * (v + e) >= d * std::abs(x) || !is_sure(at.slope, f.horner_roundings()))
    return {};
  const double inverse = 1 / d, reach = 2 * (v + e) * inverse,
               drift = (tolerance(f.horner_roundings()) + 2 * f.degree() * reach / std::abs(x)) *
                       (at.slope[1] * inverse);
  if (drift > 0.25) return {};
  return Enclosure{-at.value[0] / at.slope[0], 2 * (e + drift * v) * inverse, reach};
}

// The multiple of a power of two that is next to x, towards 0.
double truncated(double x, double grid) {
  return std::abs(x) < 0x1p52 * grid ? static_cast<double>(static_cast<int64_t>(x / grid)) * grid
                                     : x;
}

double round_down(double x, double grid) {
  const double near = truncated(x, grid);
  return near > x ? near - grid : near;
}

// Moves the ends to the grid, round the enclosure. That leaves one cell or two, since the radius is
// at most a quarter of one. The root may be the point between two cells, so that is tried if it is
// a double.
bool move_to_grid(SmallRoot& root, const Rounded& f, double x, Enclosure near, double grid) {
  const bool in_one_double = std::abs(x) < 0x1p50 * grid;
  if (near.reach + (in_one_double ? 0 : 4 * grid) >= std::min(x - root.lo, root.hi - x))
    return false;
  const double anchor = truncated(x, grid), offset = (x - anchor) + near.step,
               radius = near.radius + 0x1p-48 * grid;
  const double below = round_down(offset - radius, grid),
               above = -round_down(-offset - radius, grid), middle = anchor + (below + grid);
  const bool two_cells = above - below > grid;
  if (in_one_double) {
    root.lo = std::max(root.lo, anchor + below);
    root.hi = std::min(root.hi, anchor + above);
    if (two_cells && root.lo < middle && middle < root.hi) root.cut(f, middle);
  } else if (two_cells && middle - anchor == below + grid && f.sign_at(middle) == 0) {
    root.lo = root.hi = middle;
  } else {
    root = {below, above, root.slope, anchor, root.multiplicity};
  }
  return true;
}

void write_dyadic(mpq_ptr to, int128 mantissa, int exponent) {
  z::put(*mpq_numref(to), mantissa);
  if (exponent > 0) mpz_mul_2exp(mpq_numref(to), mpq_numref(to), exponent);
  const int places = std::max(0, -exponent), top = places / 64;
  uint64_t* const limbs = z::limbs_to_write(*mpq_denref(to), top + 1);
  if (top > 0) std::fill_n(limbs, top, 0);
  limbs[top] = uint64_t{1} << places % 64;
  mpq_denref(to)->_mp_size = top + 1;
}

void write_sum(mpq_ptr to, double x, double y) {
  if (x == 0 || y == 0) {
    if (const double sum = x + y; std::abs(sum) < 0x1p62 && truncated(sum, 1) == sum)
      return write_dyadic(to, static_cast<int64_t>(sum), 0);
    const Binary sum(x + y);
    return write_dyadic(to, sum.mantissa, sum.exponent);
  }
  const Binary a(x), b(y);
  int exponent = std::min(a.exponent, b.exponent);
  int128 mantissa = (int128{a.mantissa} << (a.exponent - exponent)) +
                    (int128{b.mantissa} << (b.exponent - exponent));
  for (; mantissa % 2 == 0; mantissa /= 2) ++exponent;
  write_dyadic(to, mantissa, exponent);
}

}  // namespace

void SmallRoot::cut(const Rounded& f, double x) {
  const int side = f.sign_at(x) * sign_of(slope);
  if (side <= 0) lo = x;
  if (side >= 0) hi = x;
}

// Newton's method, which halves the interval instead whenever a step leaves it or shrinks too
// slowly. Values are exact once those in doubles are lost in their errors. The iteration proves
// nothing; only the enclosure at its last point does.
bool SmallRoot::narrow(const Rounded& f, int64_t log_width) {
  constexpr int most_steps = 200, most_bits = 110;
  const double width = power_of_two(static_cast<int>(std::clamp<int64_t>(log_width, -1000, 1000)));
  if (exact() || hi - lo < width) return true;
  double below = lo, above = hi, x = (lo + hi) / 2, last_step = hi - lo;
  for (int steps = 0; steps < most_steps && f.reaches(x); ++steps) {
    Rounded::Values at = f.at(x);
    double grid = std::max(width / 2, power_of_two(exponent_of(x) - most_bits));
    std::optional<Enclosure> near = enclose(f, x, at, f.horner_roundings());
    if (!(near && near->fits(grid)) && !is_sure(at.value, f.horner_roundings())) {
      at.value = f.exactly_at(x);
      if (at.value[0] == 0) {
        lo = hi = x;
        return true;
      }
      if (!is_sure(at.slope, 16 * f.horner_roundings())) break;
      near = enclose(f, x, at, Rounded::own_roundings);
      // No other point would do much better, or else none would do well enough.
      if (near && near->reach < (width < grid ? 0x1p-44 : 0x1p-50) * std::abs(x))
        grid = std::max(grid, power_of_two(exponent_of(near->radius) + 3));
    }
    if (near && near->fits(grid) && move_to_grid(*this, f, x, *near, grid)) {
      slope = at.slope[0];
      return exact() || 2 * grid <= width;
    }
    (sign_of(at.value[0]) == sign_of(slope) ? above : below) = x;
    const bool shrinks = 2 * std::abs(at.value[0]) < std::abs(at.slope[0]) * last_step;
    double next = shrinks ? x - at.value[0] / at.slope[0] : (below + above) / 2;
    if (next < below || next > above) next = (below + above) / 2;
    if (next == x) break;
    last_step = std::abs(next - x);
    x = next;
  }
  return false;
}

void SmallRoot::write(mpq_ptr to_lo, mpq_ptr to_hi) const {
  write_sum(to_lo, anchor, lo);
  write_sum(to_hi, anchor, hi);
}

}  // namespace libpoly::roots
