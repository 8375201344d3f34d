// Functions of dense series, and compositions, modulo a word, against FLINT on one thread.
#include <flint/nmod_poly.h>
#include <libpoly.h>

#include <algorithm>
#include <cinttypes>
#include <map>

#include "perf/harness.h"

namespace {

class Theirs {
 public:
  Theirs(const Words& words, uint64_t n) {
    nmod_poly_init(poly_, n);
    for (int64_t i = std::ssize(words) - 1; i >= 0; --i) nmod_poly_set_coeff_ui(poly_, i, words[i]);
  }
  ~Theirs() { nmod_poly_clear(poly_); }
  Theirs(const Theirs&) = delete;
  Theirs& operator=(const Theirs&) = delete;

  operator nmod_poly_struct*() { return poly_; }

  [[nodiscard]] Words words(int64_t length) const {
    Words all(poly_->coeffs, poly_->coeffs + poly_->length);
    all.resize(length);
    return all;
  }

 private:
  nmod_poly_t poly_;
};

Words starting_with(uint64_t constant, int64_t length, uint64_t n) {
  Words a = random_words(length, n);
  a[0] = constant;
  a[1] = std::max<uint64_t>(1, a[1]);
  return a;
}

// a(0) is 1, b(0) is 0, and f is a divisor of degree `length`.
struct Case {
  Case(int64_t its_length, uint64_t modulus)
      : length(its_length),
        n(modulus),
        a(starting_with(1, length, n)),
        b(starting_with(0, length, n)),
        f(starting_with(1, length + 1, n)),
        c(length) {}

  int64_t length;
  uint64_t n;
  Words a, b, f, c;
  Theirs x{a, n}, y{b, n}, divisor{f, n}, z{{}, n};
};

// Both sides start from the divisor's coefficients.
int compose_modulo(Case& t) {
  poly_zp_divisor* divisor = nullptr;
  int64_t length = 0;
  require_ok(poly_zp_divisor_new(&divisor, t.f.data(), t.length + 1, t.n));
  const int status = poly_zp_divisor_compose(t.c.data(), &length, t.a.data(), t.length, t.b.data(),
                                             t.length, divisor);
  poly_zp_divisor_free(divisor);
  return status;
}

struct Operation {
  int (*ours)(Case&);
  void (*flint)(Case&);
};

const std::map<std::string, Operation> operations = {
    {"exp",
     {[](Case& t) { return poly_zp_series_exp(t.c.data(), t.length, t.b.data(), t.length, t.n); },
      [](Case& t) { nmod_poly_exp_series(t.z, t.y, t.length); }}},
    {"log",
     {[](Case& t) { return poly_zp_series_log(t.c.data(), t.length, t.a.data(), t.length, t.n); },
      [](Case& t) { nmod_poly_log_series(t.z, t.x, t.length); }}},
    {"sqrt",
     {[](Case& t) { return poly_zp_series_sqrt(t.c.data(), t.length, t.a.data(), t.length, t.n); },
      [](Case& t) { nmod_poly_sqrt_series(t.z, t.x, t.length); }}},
    {"compose",
     {[](Case& t) {
        return poly_zp_series_compose(t.c.data(), t.length, t.a.data(), t.length, t.b.data(),
                                      t.length, t.n);
      },
      [](Case& t) { nmod_poly_compose_series(t.z, t.x, t.y, t.length); }}},
    {"revert",
     {[](Case& t) {
        return poly_zp_series_revert(t.c.data(), t.length, t.b.data(), t.length, t.n);
      },
      [](Case& t) { nmod_poly_revert_series(t.z, t.y, t.length); }}},
    {"modular",
     {compose_modulo, [](Case& t) { nmod_poly_compose_mod(t.z, t.x, t.y, t.divisor); }}}};

constexpr uint64_t moduli[] = {998244353, (uint64_t{1} << 61) - 1};

void compare_memory(const std::string& name, int64_t length) {
  const Operation& operation = operations.at(name);
  std::printf("%9s%9" PRId64, name.c_str(), length);
  for (const uint64_t n : moduli) {
    const auto peak = [&](auto run) {
      return peak_memory([&] {
        Case t(length, n);
        run(t);
      });
    };
    std::printf("%9.0f /%5.0f", peak(operation.ours), peak(operation.flint));
  }
  std::printf("\n");
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv,
                        {"--csv", "--only", "--lengths", "--modular-lengths", "--memory"});
  const auto csv =
      open_csv(options, "kernels,operation,modulus,length,libpoly_seconds,flint_seconds");
  const std::vector<std::string> names =
      options.list("--only", "exp,log,sqrt,compose,revert,modular");
  const auto lengths_for = [&](const std::string& name) {
    return name == "modular" ? options.list("--modular-lengths", "64,256,1000,4096,16384")
                             : options.list("--lengths", "64,256,1000,4096,12000,65536,262144");
  };
  print_banner();
  if (options.number("--memory", 1) != 0) {
    std::printf("\nPeak resident MiB, modulo 998244353 and 2^61 - 1: ours / FLINT's\n");
    for (const std::string& name : names)
      compare_memory(name, std::stoll(lengths_for(name).back()));
  }
  Summary summary;
  std::printf("\nOur milliseconds, and FLINT's time over ours, modulo 998244353 and 2^61 - 1\n");
  for (const std::string& name : names)
    for (const std::string& length : lengths_for(name)) {
      std::printf("%9s%9s", name.c_str(), length.c_str());
      for (const uint64_t n : moduli) {
        Case t(std::stoll(length), n);
        const Operation& operation = operations.at(name);
        const std::vector<double> times =
            race({[&] { require_ok(operation.ours(t)); }, [&] { operation.flint(t); }},
                 t.length > 10000 ? 1 : 3, 0.1);
        require_same(t.c, t.z.words(t.length), "FLINT");
        summary.add(
            times[1] / times[0],
            std::string(name).append(" ").append(length).append(" mod ").append(std::to_string(n)));
        std::printf("%14.4f%7.2f", 1e3 * times[0], times[1] / times[0]);
        std::fprintf(csv.get(), "%s,%s,%" PRIu64 ",%" PRId64 ",%.4g,%.4g\n", poly_kernels(),
                     name.c_str(), n, t.length, times[0], times[1]);
      }
      std::printf("\n");
    }
  summary.print("FLINT's time over ours");
}
