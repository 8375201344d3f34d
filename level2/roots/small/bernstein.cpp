#include "level2/roots/small/bernstein.h"

#include "level2/z/shift/shift.h"

namespace libpoly::roots {
namespace {

using Estimates = std::array<Estimate, max_small_degree + 1>;

// Row n starts at n (n + 1) / 2. Each entry has two roundings.
constexpr auto inverse_binomials = [] {
  std::array<double, (max_small_degree + 1) * (max_small_degree + 2) / 2> table{};
  std::array<uint128, max_small_degree + 1> row{1};
  for (int n = 0, at = 0; n <= max_small_degree; ++n) {
    for (int i = n; i > 0; --i) row[i] += row[i - 1];
    for (int i = 0; i <= n; ++i) table[at++] = 1 / static_cast<double>(row[i]);
  }
  return table;
}();

double inverse_binomial(int n, int i) { return inverse_binomials[n * (n + 1) / 2 + i]; }

// Replaces neighbours by their sums n times over, with a rounding each time. The first sum of round
// j goes to left[j] and the last to right[n - j], both times factor^j. `right` is the input too.
// A degree that is known when compiling keeps the sums in registers.
template <int Degree>
void triangle(Estimate* left, Estimate* right, int degree, double factor) {
  const int n = Degree > 0 ? Degree : degree;
  std::array<Estimate, (Degree > 0 ? Degree : max_small_degree) + 1> sums;
  left[0] = sums[0] = right[0];
#pragma GCC unroll 16
  for (int i = 1; i <= n; ++i) sums[i] = right[i];
  double scale = 1;
  if constexpr (Degree > 0) {
#pragma GCC unroll 16
    for (int j = 1; j <= n; ++j) {
#pragma GCC unroll 16
      for (int i = 0; i <= n - j; ++i) sums[i] += sums[i + 1];
      scale *= factor;
      left[j] = sums[0] * scale;
      right[n - j] = sums[n - j] * scale;
    }
  } else {
    for (int j = 1; j <= n; ++j) {
#pragma GCC unroll 4
      for (int i = 0; i <= n - j; ++i) sums[i] += sums[i + 1];
      scale *= factor;
      left[j] = sums[0] * scale;
      right[n - j] = sums[n - j] * scale;
    }
  }
}

constexpr auto triangles = []<int... Degree>(std::integer_sequence<int, Degree...>) {
  return std::array{triangle<Degree>...};
}
(std::make_integer_sequence<int, 17>());

// The interval from lo to lo + width, where lo is a multiple of the width.
struct Node {
  double lo, width;
  int at_lo, at_hi;  // the true signs
  int roundings;     // of each coefficient
  int changes;       // of sign, which is a guess if some are unsure
  int unsure;        // coefficients between the ends
  Estimates b;
};

// The positive roots of f(direction x).
class Subdivision {
 public:
  Subdivision(SmallRootList& roots, const Rounded& f, SimplePart& simple, int direction,
              Range range)
      : roots_(roots),
        f_(f),
        simple_(simple),
        n_(f.degree()),
        direction_(direction),
        range_(direction > 0 ? range : Range{-range.to, -range.from}) {}

  // For coefficients with so many changes of sign.
  bool run(int changes) {
    if (changes == 0 || range_.to <= 0) return true;
    const int log_bound = this->log_bound();
    Node whole;
    whole.lo = 0;
    whole.width = power_of_two(log_bound);
    whole.at_lo = sign_of(coefficient(0));
    whole.at_hi = sign_of(coefficient(n_));
    if (changes == 1) return report(0, whole.width, whole.at_hi), true;
    return convert(whole, log_bound) && (settle(whole) || search(whole));
  }

 private:
  [[nodiscard]] double coefficient(int i) const { return i % 2 == 0 ? f_[i] : direction_ * f_[i]; }

  // Kioustelidis's bound: the roots are under twice the largest (-a[i] / a[n])^(1 / (n - i)). The
  // bits of a double, read as a number, are under its logarithm by less than 0.087.
  [[nodiscard]] int log_bound() const {
    const auto rough_log = [](double x) {
      return static_cast<double>(std::bit_cast<int64_t>(std::abs(x))) * 0x1p-52;
    };
    const double lead = rough_log(f_[n_]) - 0.09, sign = sign_of(coefficient(n_));
    double largest = -Rounded::most_exponent / 2.0 * inverse_binomial(n_, 1);
    for (int i = 0; i < n_; ++i) {  // the logarithm of 0 is -1023 here, which is under the start
      const double opposed = std::max(0.0, -sign * coefficient(i));
      largest = std::max(largest, (rough_log(opposed) - lead) * inverse_binomial(n_ - i, 1));
    }
    return static_cast<int>(largest + 1024) - 1024 + 2;
  }

  void triangle(Estimates& left, Estimates& right, double factor) const {
    triangles[n_ < std::ssize(triangles) ? n_ : 0](left.data(), right.data(), n_, factor);
  }

  // The Bernstein coefficient j on [0, w] is the sum of C(j, i) a[i] w^i / C(n, i). Those of all
  // parts have magnitudes over that of a[0], and so are far from the subnormal numbers.
  bool convert(Node& node, int log_width) const {
    int top = 0;
    for (int i = 0; i <= n_; ++i) top = std::max(top, exponent_of(f_[i]) + i * log_width);
    const int excess = std::max(0, top - Rounded::most_exponent);
    if (excess > Rounded::most_exponent) return false;
    Estimates terms;
    double power = power_of_two(-excess);
    for (int i = 0; i <= n_; power *= i++ < n_ ? node.width : 1)
      terms[i] = estimate_of(coefficient(i) * inverse_binomial(n_, i) * power);
    triangle(node.b, terms, 1);
    node.roundings = Rounded::own_roundings + 3 + n_;
    return true;
  }

  // From the integers. Reversed and shifted by 1, the polynomial on the interval has each Bernstein
  // coefficient times a binomial one. Those that are too small to keep become 0, with a magnitude
  // that covers them.
  void refresh(Node& node) {
    check_interrupt(static_cast<double>(roots_.size()) / n_);
    const int64_t log_width = exponent_of(node.width);
    z::require_growth(f_.exact(), n_ * (std::abs(log_width) + 64));
    exact_.resize(n_ + 1);
    for (int i = 0; i <= n_; ++i) {
      shift(exact_[i], f_.exact()[i], log_width * (log_width > 0 ? i : i - n_));
      if (direction_ < 0 && i % 2 == 1) mpz_neg(&exact_[i], &exact_[i]);
    }
    z::taylor_shift(exact_.data(), exact_, Integer(static_cast<int64_t>(node.lo / node.width)));
    std::ranges::reverse(exact_);
    z::taylor_shift(exact_.data(), exact_, Integer(1));
    const int64_t dropped = z::limbs_for(z::Measure(exact_).bits) - Rounded::most_exponent / 64;
    for (int i = 0; i <= n_; ++i) {
      const Mpz& x = exact_[n_ - i];
      node.b[i] = z::is_zero(x) || z::limbs_of(x) <= dropped
                      ? Estimate{0, 0x1p53}
                      : estimate_of(to_double(x, dropped) * inverse_binomial(n_, i));
    }
    node.roundings = Rounded::own_roundings + 3;
  }

  void report(double lo, double hi, int at_hi) {
    if (direction_ > 0) roots_.add(lo, hi, at_hi);
    else roots_.add(-hi, -lo, -at_hi);
  }

  // Counts the changes of sign, and returns whether that finishes the node. A root is not reported
  // while another lies on an end of its interval.
  bool settle(Node& node) {
    if (node.lo >= range_.to || node.lo + node.width <= range_.from) return true;
    int changes = 0, unsure = 0;
    bool last = node.at_lo != 0 ? node.at_lo < 0 : std::signbit(node.b[1][0]);
    for (int i = 1; i < n_; ++i) {
      const bool negative = std::signbit(node.b[i][0]);
      changes += negative != last ? 1 : 0;
      unsure += is_sure(node.b[i], node.roundings) ? 0 : 1;
      last = negative;
    }
    node.changes = changes + (node.at_hi == (last ? 1 : -1) ? 1 : 0);
    node.unsure = unsure;
    if (unsure > 0 || node.changes > 1) return false;
    if (node.changes == 0) return true;
    if (node.at_lo == 0 || node.at_hi == 0) return false;
    report(node.lo, node.lo + node.width, node.at_hi);
    return true;
  }

  // One unsure coefficient is most likely a true 0, which the halves will not have.
  [[nodiscard]] bool is_blurred(const Node& node) const {
    if (node.unsure == 0) return false;
    return node.unsure > 1 || (node.at_lo != 0 && !is_sure(node.b[0], node.roundings)) ||
           (node.at_hi != 0 && !is_sure(node.b[n_], node.roundings));
  }

  // Its middle must be a double. Unless the degree is very low, a cluster is left sooner, to a
  // method that enters it quadratically.
  [[nodiscard]] bool is_too_deep(const Node& node, bool blurred) const {
    return node.lo > (blurred && n_ > 16 ? 0x1p20 : 0x1p50) * node.width ||
           node.width < power_of_two(-Rounded::most_exponent);
  }

  // Turns the node into its right half. A root in the middle is simple if the next coefficient is
  // not 0.
  bool split(Node& left, Node& node) {
    triangle(left.b, node.b, 0.5);
    left.roundings = node.roundings += n_;
    left.width = node.width /= 2;
    left.lo = std::exchange(node.lo, node.lo + node.width);
    left.at_lo = node.at_lo;
    left.at_hi = node.at_lo = is_sure(node.b[0], node.roundings) ? sign_of(node.b[0][0])
                                                                 : f_.sign_at(direction_ * node.lo);
    if (node.at_lo != 0) return true;
    report(node.lo, node.lo, 0);
    return is_sure(node.b[1], node.roundings) || !simple_.find();
  }

  // For a node that is not settled. Simple roots seldom stay together in an interval that is under
  // 1 / (8 n^2) of its distance from 0. The recursion is on the half with fewer changes.
  bool search(Node& first) {
    Node second;
    for (Node *node = &first, *other = &second;;) {
      const bool blurred = is_blurred(*node);
      if (blurred || (node->changes > 1 && node->lo > 8 * n_ * n_ * node->width))
        if (simple_.find()) return false;
      if (is_too_deep(*node, blurred)) return false;
      if (blurred) refresh(*node);
      if (blurred && settle(*node)) return true;
      if (!split(*other, *node)) return false;
      const bool left_done = settle(*other), right_done = settle(*node);
      if (left_done && right_done) return true;
      if (right_done || (!left_done && other->changes > node->changes)) std::swap(node, other);
      if (!left_done && !right_done && !search(*other)) return false;
    }
  }

  SmallRootList& roots_;
  const Rounded& f_;
  SimplePart& simple_;
  int n_, direction_;
  Range range_;
  Integers exact_;
};

}  // namespace

bool isolate_in_doubles(SmallRootList& roots, const Rounded& f, SimplePart& simple, Range range) {
  int above = 0, below = 0;
  bool last = f[0] < 0, last_mirrored = last;
  for (int i = 1; i <= f.degree(); ++i) {
    if (f[i] == 0) continue;
    const bool negative = f[i] < 0, mirrored = negative != (i % 2 == 1);
    above += negative != std::exchange(last, negative) ? 1 : 0;
    below += mirrored != std::exchange(last_mirrored, mirrored) ? 1 : 0;
  }
  return Subdivision(roots, f, simple, -1, range).run(below) &&
         Subdivision(roots, f, simple, 1, range).run(above);
}

}  // namespace libpoly::roots
