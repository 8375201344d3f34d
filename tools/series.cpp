// poly series. Each value knows how many of its terms are right. A quotient or a cancellation loses
// some, and then the formula is worked out again to a higher order.
#include "tools/commands.h"
#include "tools/formula.h"

using namespace libpoly;

namespace {

// x^shift (terms + O(x^known)). Either the first term is not 0, or none is known.
struct Laurent {
  [[nodiscard]] int64_t known() const { return terms.dims[0]; }
  [[nodiscard]] int64_t order() const { return shift + known(); }

  int64_t shift;
  Array terms;
};

// Is thrown for an operand whose first term is needed, and lies beyond the working order.
struct Unknown {
  size_t at;
};

// Sums of two such shifts and a length stay within 64 bits.
int64_t checked_shift(const mpz_class& shift) {
  if (abs(shift) > int64_t{1} << 61) throw Error(POLY_ELIMIT, "a degree passes the limit of 2^61");
  return shift.get_si();
}

// The library calls a wrong operand "a", which the formula does not.
std::string cause_in(const Instruction& step, const Error& error) {
  std::string cause = cause_of(error);
  if (error.status() != POLY_EINVAL && error.status() != POLY_EDIVZERO) return cause;
  if (const size_t at = cause.find(" of a is"); at != std::string::npos) cause.erase(at, 5);
  if (step.kind == Instruction::call)
    return std::string("in the argument of ") + step.function->name + ", " + cause;
  return step.kind == Instruction::power ? "in the base of this power, " + cause : cause;
}

class Evaluation {
 public:
  Evaluation(const Formula& formula, const Inputs& inputs, int64_t order)
      : formula_(formula),
        inputs_(inputs),
        n_(inputs.modulus ? &*inputs.modulus : nullptr),
        order_(order) {}

  [[nodiscard]] Laurent run() const {
    std::vector<Laurent> stack;
    for (const Instruction& step : formula_.program())
      if (step.kind == Instruction::polynomial) stack.push_back(polynomial(step));
      else operate(step, stack);
    return std::move(stack.back());
  }

  // The coefficients from degree `first` on, which a knows.
  [[nodiscard]] Array window(const Laurent& a, int64_t first, int64_t count) const {
    Array c = inputs_.zeros({count});
    c.bottom = a.terms.bottom;
    for (int64_t to = std::max<int64_t>(0, a.shift - first); to < count; ++to) {
      const int64_t from = first + to - a.shift;
      if (n_ == nullptr) c.top[to] = a.terms.top[from];
      else std::copy_n(&a.terms.words[from * n_->limbs()], n_->limbs(), &c.words[to * n_->limbs()]);
    }
    return c;
  }

 private:
  void operate(const Instruction& step, std::vector<Laurent>& stack) const {
    try {
      Laurent last = std::move(stack.back());
      stack.pop_back();
      switch (step.kind) {
        case Instruction::negation:
          return stack.push_back(sum({last.order(), inputs_.zeros({0})}, last, true));
        case Instruction::power: return stack.push_back(power(last, step));
        case Instruction::call: return stack.push_back(call(last, step));
        case Instruction::product:
        case Instruction::quotient: stack.back() = product(stack.back(), last, step); return;
        default: stack.back() = sum(stack.back(), last, step.kind == Instruction::difference);
      }
    } catch (const Error& error) {
      formula_.refuse(step.begin, cause_in(step, error), error.status());
    }
  }

  [[nodiscard]] Laurent normalised(int64_t shift, Array terms) const {
    Laurent a{shift, std::move(terms)};
    const auto leading = [](const auto& all) {
      return std::ranges::find_if(all, [](const auto& x) { return x != 0; }) - all.begin();
    };
    const int64_t zeros =
        n_ == nullptr ? leading(a.terms.top) : leading(a.terms.words) / n_->limbs();
    if (zeros == 0) return a;
    return {shift + zeros, window(a, shift + zeros, a.known() - zeros)};
  }

  [[nodiscard]] Laurent polynomial(const Instruction& step) const {
    const Text text = formula_.expand(step, n_, order_ - 1);
    Array a{{order_}, {}, {}};
    check_size(a.dims);
    if (n_ == nullptr) a.top = text.numerators(0, inputs_.vars(), a.dims, &a.bottom);
    else a.words = text.residues(0, inputs_.vars(), a.dims, *n_);
    return normalised(0, std::move(a));
  }

  [[nodiscard]] Laurent sum(const Laurent& x, const Laurent& y, bool minus) const {
    const int64_t shift = std::min(x.shift, y.shift),
                  count = std::min(x.order(), y.order()) - shift;
    Array a = window(x, shift, count);
    const Array b = window(y, shift, count);
    if (n_ == nullptr)
      check((minus ? poly_q_sub : poly_q_add)(raw(a.top), a.bottom.get_mpz_t(), raw(a.top), count,
                                              a.bottom.get_mpz_t(), raw(b.top), count,
                                              b.bottom.get_mpz_t()));
    else
      check((minus ? poly_zn_sub : poly_zn_add)(a.words.data(), a.words.data(), count,
                                                b.words.data(), count, n_->words(), n_->limbs()));
    return normalised(shift, std::move(a));
  }

  // Or the quotient.
  [[nodiscard]] Laurent product(const Laurent& x, const Laurent& y, const Instruction& step) const {
    const bool divide = step.kind == Instruction::quotient;
    if (divide && y.known() == 0) throw Unknown{step.begin};
    const int64_t count = std::min(x.known(), y.known());
    const Array &a = x.terms, &b = y.terms;
    Array c = inputs_.zeros({count});
    if (n_ == nullptr)
      check((divide ? poly_q_series_div : poly_q_mullow)(
          raw(c.top), count, c.bottom.get_mpz_t(), raw(a.top), x.known(), a.bottom.get_mpz_t(),
          raw(b.top), y.known(), b.bottom.get_mpz_t()));
    else
      check((divide ? poly_zn_series_div : poly_zn_mullow)(c.words.data(), count, a.words.data(),
                                                           x.known(), b.words.data(), y.known(),
                                                           n_->words(), n_->limbs()));
    return normalised(checked_shift(x.shift + (divide ? -y.shift : y.shift)), std::move(c));
  }

  // A function of the library on all of a, with perhaps an exponent.
  template <class OverQ, class ModuloN, class... Exponent>
  Array apply(OverQ over_q, ModuloN modulo_n, Array a, Exponent... e) const {
    const int64_t count = a.dims[0];
    if (n_ == nullptr)
      check(over_q(raw(a.top), count, a.bottom.get_mpz_t(), raw(a.top), count, a.bottom.get_mpz_t(),
                   e...));
    else
      check(modulo_n(a.words.data(), count, a.words.data(), count, e..., n_->words(), n_->limbs()));
    return a;
  }

  // From its constant term on.
  [[nodiscard]] Array argument(const Laurent& a, const Instruction& step) const {
    if (a.shift < 0 && a.known() > 0) throw Error(POLY_EDIVZERO, "there is a pole");
    if (a.order() <= 0) throw Unknown{step.begin};
    return window(a, 0, std::min(a.order(), order_));
  }

  [[nodiscard]] Laurent call(const Laurent& a, const Instruction& step) const {
    return normalised(0, apply(step.function->over_q, step.function->modulo_n, argument(a, step)));
  }

  [[nodiscard]] Laurent power(const Laurent& a, const Instruction& step) const {
    const auto raised = [&](Array base) {
      return apply(poly_q_series_pow, poly_zn_series_pow, std::move(base), step.e, step.eden);
    };
    if (step.e == 0) return {0, raised(inputs_.zeros({order_}))};
    if (step.eden > 1) return normalised(0, raised(argument(a, step)));
    if (step.e < 0 && a.known() == 0) throw Unknown{step.begin};
    return normalised(checked_shift(mpz_class(a.shift) * step.e), raised(a.terms));
  }

  const Formula& formula_;
  const Inputs& inputs_;
  const Modulus* n_;
  int64_t order_;
};

// No order proves that a series is 0, so the search for a first term has to end somewhere.
Array expansion(const Formula& formula, const Inputs& inputs, int64_t order) {
  const int64_t most = 4 * order + 1000;
  for (int64_t working = std::max<int64_t>(order, 1);;) {
    const Evaluation evaluation(formula, inputs, working);
    int64_t more = std::max<int64_t>(1, working - order);
    size_t at = 0;
    try {
      const Laurent value = evaluation.run();
      if (value.shift < 0 && value.known() > 0)
        formula.refuse(0, "the series has a pole of order " + std::to_string(-value.shift),
                       POLY_EDIVZERO);
      if (value.order() >= order) return evaluation.window(value, 0, order);
      if (value.known() > 0) more = order - value.order();
    } catch (const Unknown& unknown) {
      at = unknown.at;
    }
    if (working == most)
      formula.refuse(
          at, "a divisor is 0, or too many terms cancel, as far as order " + std::to_string(most),
          POLY_EDIVZERO);
    working = std::min(most, working + more);
  }
}

}  // namespace

std::string series_command(const Options& options, const Inputs& inputs, Stages& stages) {
  const mpq_class order = number(options, "--order");
  if (order.get_den() != 1 || order < 0 || !order.get_num().fits_slong_p())
    throw WrongCall("--order is not a count of terms");
  check_size({order.get_num().get_si()});
  const Formula formula(inputs.operands[0], options.value("--vars"), decimals_of(options));
  Inputs ring = inputs;
  ring.set_variables({formula.variable()});
  return ring.print(
      stages.compute([&] { return expansion(formula, ring, order.get_num().get_si()); }));
}
