#include "level2/roots/descartes.h"

#include "level2/roots/local.h"
#include "level2/roots/samples.h"
#include "runtime/interrupt.h"

namespace libpoly::roots {
namespace {

// f(direction x).
class Directed final : public RealPolynomial {
 public:
  Directed(const RealPolynomial& f, int direction) : f_(f), mirrored_(direction < 0) {}

  [[nodiscard]] int64_t degree() const override { return f_.degree(); }
  [[nodiscard]] int64_t magnitude(int64_t i) const override { return f_.magnitude(i); }
  void approximate(Integer& to, int64_t i, int64_t bits) const override {
    f_.approximate(to, i, bits);
    if (mirrored_ && i % 2 == 1) mpz_neg(&to, &to);
  }
  [[nodiscard]] bool vanishes_at(const Dyadic& x) const override {
    return f_.vanishes_at(mirrored_ ? -x : x);
  }

 private:
  const RealPolynomial& f_;
  bool mirrored_;
};

struct Node {
  Samples samples;
  Local local;
  Variations variations;

  // The bits that a step into a cluster tries to gain; how many steps in a row have kept all the
  // variations; and which end the last has kept, and the last two, as -1 or 1.
  int64_t speed = 2, streak = 0;
  int last_end = 0, same_end = 0;
};

// What becomes of a node.
struct Outcome {
  std::vector<Bracket> brackets;
  std::vector<Node> nodes;
};

class Isolator {
 public:
  Isolator(const RealPolynomial& f, const Side& side, const Search& search)
      : f_(f, side.direction), side_(side), search_(search), exact_(f.exact()) {}

  // A node's fate depends on no other, so threads do not change the answer.
  std::optional<std::vector<Bracket>> run() {
    Outcome all = start();
    while (!all.nodes.empty()) {
      report_progress(all.nodes);
      const Team team =
          team_for(std::ssize(all.nodes) * f_.degree() / 16).unless_few(std::ssize(all.nodes));
      const int64_t count = std::min(team.shares(), std::ssize(all.nodes));
      std::vector<Outcome> outcomes(count);
      team.run(count,
               [&](int64_t i, int /*worker*/) { expand(all.nodes.rbegin()[i], outcomes[i]); });
      all.nodes.erase(all.nodes.end() - count, all.nodes.end());
      for (Outcome& outcome : outcomes) {
        std::ranges::move(outcome.brackets, std::back_inserter(all.brackets));
        for (Node& node : outcome.nodes) {
          if (side_.log_bound - node.samples.log_width > search_.most_depth) return {};
          all.nodes.push_back(std::move(node));
        }
      }
    }
    return std::move(all.brackets);
  }

 private:
  static constexpr int64_t least_margin = 48, fresh_margin = 96, few_octaves = 3;

  [[nodiscard]] Team team_for(int64_t evaluations) const {
    return exact_
               ? z::gmp_team(static_cast<double>(evaluations) *
                             static_cast<double>(2 * f_.degree() * tuned(Threshold::gmp_call_cost)))
               : Team();
  }

  void report_progress(const std::vector<Node>& nodes) const {
    double left = 0;
    for (const Node& node : nodes) left += static_cast<double>(node.variations.most);
    check_interrupt(search_.share > 0
                        ? search_.done +
                              search_.share * (1 - left / static_cast<double>(side_.most))
                        : -1);
  }

  Outcome start() {
    const Dyadic bound(1, side_.log_bound);
    Samples whole{{}, side_.log_bound, {value_at(f_, {}), value_at(f_, bound)}};
    first_top_ = whole.values[0].top();
    Outcome outcome;
    if (whole.roots_shown() == side_.most) whole.report(outcome.brackets);
    else if (side_.log_bound > 0 && side_.log_bound <= few_octaves)
      start_at_one(outcome, whole.values[0], whole.values[1]);
    else
      keep(outcome, open(std::move(whole),
                         Local(f_, {}, side_.log_bound, first_top_ - fresh_margin), side_.most));
    return outcome;
  }

  // With a bound so low, most roots are likely to lie near the unit circle, and the rule tells
  // more of (0, 1) and (1, infinity) than of any interval that spans it.
  void start_at_one(Outcome& outcome, const Dyadic& at_zero, const Dyadic& at_bound) const {
    Samples inner{{}, 0, {at_zero, value_at(f_, Dyadic(1))}};
    Local local(f_, {}, 0, std::min(first_top_, inner.least_top().value_or(0)) - fresh_margin);
    Dyadic at_lo = inner.values[1];
    int64_t most = local.variations_beyond(at_lo.sign(), at_bound.sign()).most;
    if (at_lo.sign() == 0) outcome.brackets.push_back({Dyadic(1), Dyadic(1)});
    const int64_t unit = local.unit();
    keep(outcome, open(std::move(inner), std::move(local), side_.most));
    for (int64_t k = 0; k < side_.log_bound && most > 0; ++k) {
      Samples octave{Dyadic(1, k), k, {at_lo, value_at(f_, Dyadic(2, k))}};
      at_lo = octave.values[1];
      if (at_lo.sign() == 0) outcome.brackets.push_back({Dyadic(2, k), Dyadic(2, k)});
      if (at_lo.sign() == 0) --most;
      if (octave.roots_shown() == most) return octave.report(outcome.brackets);
      Node node = open(std::move(octave), Local(f_, Dyadic(1, k), k, unit), most);
      most -= node.variations.least;
      keep(outcome, std::move(node));
    }
  }

  static Node open(Samples samples, Local local, int64_t most) {
    Variations variations =
        local.variations(samples.values.front().sign(), samples.values.back().sign());
    variations.most = std::min(variations.most, most);
    return {std::move(samples), std::move(local), variations};
  }

  // Where precision has run out, what was lost so far is added, so that this happens seldom.
  [[nodiscard]] Node open(const Node& parent, const Part& part, Samples samples, int64_t most,
                          int64_t speed) const {
    const std::optional<int64_t> top = samples.least_top();
    Local local =
        !top || parent.local.unit() <= *top - least_margin - speed
            ? parent.local.on(part)
            : Local(f_, samples.lo, samples.log_width,
                    *top - fresh_margin - 2 * speed - std::max<int64_t>(0, first_top_ - *top));
    Node node = open(std::move(samples), std::move(local), most);
    node.speed = speed;
    return node;
  }

  void keep(Outcome& outcome, Node node) const {
    if (node.variations.most > 0 && wanted(node.samples)) outcome.nodes.push_back(std::move(node));
  }

  [[nodiscard]] bool wanted(const Samples& samples) const {
    if (!search_.wanted) return true;
    const Dyadic hi = samples.point(samples.cells());
    return side_.direction > 0 ? search_.wanted(samples.lo, hi) : search_.wanted(-hi, -samples.lo);
  }

  // At a fraction of the node's interval.
  [[nodiscard]] Dyadic value(const Node& node, const Dyadic& x) const {
    if (std::optional<Dyadic> near = node.local.value(x)) return std::move(*near);
    const Dyadic point = node.samples.lo + x * Dyadic(1, node.samples.log_width);
    return exact_ && f_.vanishes_at(point)
               ? Dyadic()
               : value_at(f_, point, 3, node.local.unit() - fresh_margin);
  }

  void double_samples(Node& node) const {
    const int64_t cells = node.samples.cells();
    std::vector<Dyadic> values(2 * cells + 1);
    team_for(cells).split(cells, 1, [&](int64_t begin, int64_t end) {
      for (int64_t i = begin; i < end; ++i) {
        check_interrupt();
        values[2 * i + 1] = value(node, Dyadic(2 * i + 1, -1 - floor_log2(cells)));
      }
    });
    for (int64_t i = 0; i <= cells; ++i) values[2 * i] = std::move(node.samples.values[i]);
    node.samples.values = std::move(values);
  }

  // Samples double for as long as a fair share of them shows roots.
  void expand(Node& node, Outcome& outcome) const {
    const int64_t most = node.variations.most;
    for (;; double_samples(node)) {
      const int64_t shown = node.samples.roots_shown(), cells = node.samples.cells();
      if (shown == most) return node.samples.report(outcome.brackets);
      if (cells >= 2 * most + 16 || cells > 4 * shown + 1) break;
    }
    if (node.streak < 2 || !jump(node, outcome)) split(node, outcome);
  }

  // Towards the end that the roots keep to, or else by Newton's step from the end farther off.
  bool jump(Node& node, Outcome& outcome) const {
    const int64_t bits = node.speed;
    const Dyadic &at_lo = node.samples.values.front(), &at_hi = node.samples.values.back();
    const std::optional<Dyadic> aim =
        node.same_end != 0
            ? Dyadic(node.same_end)
            : node.local.newton_step(
                  at_lo.sign() == 0 || (at_hi.sign() != 0 && at_hi.top() > at_lo.top()),
                  node.variations.most, bits + 4);
    node.speed = std::max<int64_t>(2, bits / 2);
    if (!aim) return false;
    const Dyadic width(1, -bits);
    const Part part{
        std::clamp(*aim - Dyadic(1, -bits - 2), Dyadic(), Dyadic(1) - width).floor(-bits - 1),
        bits};
    const Dyadic start(part.offset, -bits - 1);
    Samples samples{node.samples.lo + start * Dyadic(1, node.samples.log_width),
                    node.samples.log_width - bits,
                    {value(node, start), value(node, start + width)}};
    Node next = open(node, part, std::move(samples), node.variations.most, 2 * bits);
    if (next.variations.least < node.variations.most) return false;
    next.streak = node.streak;
    next.last_end = next.same_end = node.same_end;
    keep(outcome, std::move(next));
    return true;
  }

  // The variations that one half is known to have are lost to the other.
  void split(const Node& node, Outcome& outcome) const {
    const int64_t middle = node.samples.cells() / 2;
    const bool at_middle = node.samples.vanishes(middle);
    if (at_middle)
      outcome.brackets.push_back({node.samples.point(middle), node.samples.point(middle)});
    std::array<Samples, 2> halves{node.samples.half(0), node.samples.half(1)};
    std::array<int64_t, 2> least{halves[0].roots_shown(), halves[1].roots_shown()};
    for (const int i : {0, 1}) {
      const int64_t most = node.variations.most - least[1 - i] - (at_middle ? 1 : 0);
      if (least[i] == most) halves[i].report(outcome.brackets);
      if (least[i] == most || !wanted(halves[i])) continue;
      Node half = open(node, {Integer(2 * i), 1}, std::move(halves[i]), most, node.speed);
      least[i] = std::max(least[i], half.variations.least);
      half.streak = half.variations.most == node.variations.most ? node.streak + 1 : 0;
      half.last_end = 2 * i - 1;
      half.same_end = half.last_end == node.last_end ? half.last_end : 0;
      keep(outcome, std::move(half));
    }
  }

  Directed f_;
  const Side& side_;
  const Search& search_;
  bool exact_;
  int64_t first_top_ = 0;
};

}  // namespace

std::optional<std::vector<Bracket>> isolate(const RealPolynomial& f, const Side& side,
                                            const Search& search) {
  if (side.most == 0) return std::vector<Bracket>();
  std::optional<std::vector<Bracket>> brackets = Isolator(f, side, search).run();
  if (!brackets) return {};
  for (Bracket& b : *brackets)
    if (side.direction < 0) b.mirror();
  std::ranges::sort(*brackets, {}, &Bracket::lo);
  return brackets;
}

}  // namespace libpoly::roots
