// Functions of series over the rationals, against FLINT's fmpq_poly.
#include <libpoly.h>

#include <cinttypes>
#include <cmath>
#include <map>

#include "perf/integers.h"
// After GMP's header.
#include <flint/fmpq_poly.h>

namespace {

struct Series {
  Numbers top;
  mpz_class bottom = 1;
};

class FlintSeries {
 public:
  explicit FlintSeries(const Series& a = {}) {
    fmpq_poly_init(poly_);
    fmpq_poly_set_fmpz_poly(poly_, FlintPoly(a.top).get());
    fmpz_set_mpz(poly_->den, a.bottom.get_mpz_t());
    fmpq_poly_canonicalise(poly_);
  }
  ~FlintSeries() { fmpq_poly_clear(poly_); }
  FlintSeries(const FlintSeries&) = delete;
  FlintSeries& operator=(const FlintSeries&) = delete;

  fmpq_poly_struct* get() { return poly_; }

 private:
  fmpq_poly_t poly_;
};

// x + x^2/2 - 3x^3 is short. The dense kinds have integers of 8 bits, or those over 6, or are
// exp(x) - 1 and log(1 + x). The constant term is 0 or 1.
Series argument(const std::string& kind, int64_t length, int constant) {
  Series a{{0, 2, 1, -6}, 2};
  if (kind == "integers" || kind == "fractions") {
    a = {random_numbers(length, 8), kind == "integers" ? 1 : 6};
    a.top[1] = a.bottom;
  } else if (kind != "short") {
    a = {Numbers(length)};
    for (int64_t k = 2; k < length; ++k)
      a.bottom = kind == "exp" ? mpz_class(a.bottom * k) : mpz_class(lcm(a.bottom, k));
    a.top[1] = a.bottom;
    for (int64_t k = 2; k < length; ++k) a.top[k] = a.top[k - 1] * (kind == "exp" ? 1 : 1 - k) / k;
  }
  a.top[0] = constant * a.bottom;
  return a;
}

struct Function {
  int constant;
  decltype(&poly_q_series_exp) ours;
  void (*theirs)(fmpq_poly_t, const fmpq_poly_t, slong);
};

// Composition has none of these two: it puts the argument into a dense series of integers.
const Function& function_named(const std::string& name) {
  static const std::map<std::string, Function> all = {
      {"exp", {0, poly_q_series_exp, fmpq_poly_exp_series}},
      {"log", {1, poly_q_series_log, fmpq_poly_log_series}},
      {"sqrt", {1, poly_q_series_sqrt, fmpq_poly_sqrt_series}},
      {"sin", {0, poly_q_series_sin, fmpq_poly_sin_series}},
      {"tan", {0, poly_q_series_tan, fmpq_poly_tan_series}},
      {"atan", {0, poly_q_series_atan, fmpq_poly_atan_series}},
      {"revert", {0, poly_q_series_revert, fmpq_poly_revert_series}},
      {"compose", {0, nullptr, nullptr}}};
  return all.at(name);
}

class Cell {
 public:
  Cell(const std::string& name, const std::string& kind, int64_t length)
      : function_(function_named(name)),
        length_(length),
        a_(argument(kind, length, function_.constant)),
        outer_{random_numbers(length, 8)},
        c_{Numbers(length)},
        flint_a_(a_),
        flint_outer_(outer_) {}

  void ours() {
    mpz_ptr cden = c_.bottom.get_mpz_t(), aden = a_.bottom.get_mpz_t();
    require_ok(
        function_.ours != nullptr
            ? function_.ours(raw(c_.top), length_, cden, raw(a_.top), std::ssize(a_.top), aden)
            : poly_q_series_compose(raw(c_.top), length_, cden, raw(outer_.top), length_,
                                    outer_.bottom.get_mpz_t(), raw(a_.top), std::ssize(a_.top),
                                    aden));
  }

  void theirs() {
    if (function_.theirs != nullptr) function_.theirs(flint_c_.get(), flint_a_.get(), length_);
    else fmpq_poly_compose_series(flint_c_.get(), flint_outer_.get(), flint_a_.get(), length_);
  }

  void compare() {
    require_agreement(fmpq_poly_equal(flint_c_.get(), FlintSeries(c_).get()) != 0, "FLINT");
  }

 private:
  const Function& function_;
  int64_t length_;
  Series a_, outer_, c_;
  FlintSeries flint_a_, flint_outer_, flint_c_;
};

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv,
                        {"--csv", "--functions", "--kinds", "--lengths", "--seconds", "--memory"});
  const auto csv = open_csv(options, "kernels,function,kind,length,libpoly_seconds,flint_seconds");
  const auto functions = options.list("--functions", "exp,log,sqrt,compose,revert"),
             kinds = options.list("--kinds", "short,integers,fractions,exp,log");
  print_banner();

  // With --memory LENGTH, the peaks at that length take the place of the times.
  if (const auto length = static_cast<int64_t>(options.number("--memory", 0)); length > 0) {
    std::printf("\n%9s%11s%14s%14s\n", "function", "argument", "ours, MiB", "FLINT, MiB");
    for (const std::string& name : functions)
      for (const std::string& kind : kinds)
        std::printf("%9s%11s%14.1f%14.1f\n", name.c_str(), kind.c_str(),
                    peak_memory([&] { Cell(name, kind, length).ours(); }),
                    peak_memory([&] { Cell(name, kind, length).theirs(); }));
    return 0;
  }

  // A row ends before a length at which FLINT, growing as the cube, would pass this time.
  const double most_seconds = std::stod(options.text("--seconds", "2"));
  Summary summary;
  std::printf("\n%9s%11s%8s%14s%14s%9s\n", "function", "argument", "length", "ours, ms",
              "FLINT, ms", "ratio");
  for (const std::string& name : functions)
    for (const std::string& kind : kinds) {
      double per_cube = 0;
      for (const std::string& text : options.list("--lengths", "100,300,1000,3000")) {
        const int64_t length = std::stoll(text);
        const double cube = std::pow(length, 3);
        if (per_cube * cube > most_seconds) break;
        Cell cell(name, kind, length);
        const std::vector<double> times =
            race({[&] { cell.ours(); }, [&] { cell.theirs(); }}, 1, 0.2);
        cell.compare();
        per_cube = times[1] / cube;
        summary.add(times[1] / times[0],
                    std::string(name).append(" of ").append(kind).append(", ").append(text));
        std::printf("%9s%11s%8" PRId64 "%14.3f%14.3f%9.2f\n", name.c_str(), kind.c_str(), length,
                    1e3 * times[0], 1e3 * times[1], times[1] / times[0]);
        std::fprintf(csv.get(), "%s,%s,%s,%" PRId64 ",%.4g,%.4g\n", poly_kernels(), name.c_str(),
                     kind.c_str(), length, times[0], times[1]);
      }
    }
  summary.print("FLINT's time over ours");
}
