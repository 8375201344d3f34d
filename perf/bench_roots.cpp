// The isolation of real roots, against FLINT's fmpz_poly_isolate_real_roots and PARI's
// polrootsreal. A peer that runs past --limit seconds counts as having taken that long.
// Then refinement and few terms, against PARI alone: each of --cases is family:degree:digits.

#include <libpoly.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <cinttypes>
#include <cmath>

#include "perf/families.h"
#include "perf/programs.h"
// These come after GMP's header.
#include <flint/fmpq_vec.h>
#include <flint/fmpz_vec.h>

namespace {

// Returns how many there are.
int64_t by_flint([[maybe_unused]] FlintPoly& a) {
  slong exact = 0, intervals = 0;
#if __FLINT_RELEASE >= 30400
  const slong room = a.get()->length;
  fmpq* const points = _fmpq_vec_init(room);
  fmpz* const starts = _fmpz_vec_init(room);
  std::vector<slong> scales(room);
  fmpz_poly_isolate_real_roots(points, &exact, starts, scales.data(), &intervals, a.get());
  _fmpq_vec_clear(points, room);
  _fmpz_vec_clear(starts, room);
#else
  exact = fmpz_poly_num_real_roots(a.get());
#endif
  return exact + intervals;
}

// Of one run in a child process, which is ended at the limit.
double seconds_apart(FlintPoly& a, int64_t count, int limit) {
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child == 0) {
    alarm(limit);
    _exit(by_flint(a) == count ? 0 : 1);
  }
  int status = 0;
  waitpid(child, &status, 0);
  require_agreement(!WIFEXITED(status) || WEXITSTATUS(status) == 0, "FLINT");
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// A precision of 1 bit is the nearest that GP comes to isolating alone.
double seconds_of_pari(const Numbers& a, int64_t count, int limit, int64_t bits = 1) {
  std::ostringstream script;
  script << "default(nbthreads,1); default(realbitprecision," << bits << "); P=Polrev([0";
  for (const mpz_class& x : a) script << "," << x;
  script << "])/x; t=getabstime(); n=0; until(getabstime()-t>=50, r=polrootsreal(P); n++); "
            "print(getabstime()-t,\" \",n,\" \",#r)\n";
  double milliseconds = 0, runs = 0, found = 0;
  if (!(std::istringstream(output_of("gp -q -f -s 2000000000", script.str(), limit)) >>
        milliseconds >> runs >> found))
    return limit;
  require_agreement(found == static_cast<double>(count), "PARI");
  return milliseconds / runs / 1e3;
}

void compare_cases(const std::vector<std::string>& cases, int limit) {
  Summary pari;
  std::printf("\n%-28s%8s%14s%12s\n", "family:degree:digits", "roots", "ours, ms", "PARI/ours");
  for (const std::string& name : cases) {
    const size_t first = name.find(':'), second = name.rfind(':');
    Numbers a = member(name.substr(0, first), std::stoll(name.substr(first + 1)));
    const int64_t bits = std::llround(std::stod(name.substr(second + 1)) * std::log2(10)) + 1;
    const mpq_class width(1, mpz_class(1) << bits);
    std::vector<mpq_class> lo(a.size()), hi(a.size());
    int64_t count = 0;
    const Job job = [&] {
      require_ok(poly_z_real_roots(lo[0].get_mpq_t(), hi[0].get_mpq_t(), nullptr, &count, raw(a),
                                   std::ssize(a), width.get_mpq_t()));
    };
    const double ours = race({job}, 1)[0],
                 theirs = limit == 0 ? NAN : seconds_of_pari(a, count, limit, bits);
    pari.add(theirs / ours, name);
    std::printf("%-28s%8" PRId64 "%14.4f%11.1f%c\n", name.c_str(), count, 1e3 * ours, theirs / ours,
                theirs >= limit ? '+' : ' ');
  }
  if (limit > 0) pari.print("PARI's time over ours, in these cases");
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv,
                        {"--cases", "--csv", "--families", "--degrees", "--limit", "--threads"});
  const auto csv =
      open_csv(options, "kernels,family,degree,libpoly_seconds,flint_seconds,pari_seconds");
  const auto limit = static_cast<int>(options.number("--limit", 10));
  print_banner();
  use_threads(options);
  Summary flint, pari;
  std::printf("\n%-12s%8s%8s%14s%12s%12s\n", "family", "degree", "roots", "ours, ms", "FLINT/ours",
              "PARI/ours");
  for (const std::string& family : options.list(
           "--families", "chebyshev,laguerre,wilkinson,hermite,mignotte,binomial,geometric,random"))
    for (const std::string& degree : options.list("--degrees", "128,256,512,1024")) {
      Numbers a = member(family, std::stoll(degree));
      FlintPoly peer(a);
      std::vector<mpq_class> lo(a.size()), hi(a.size());
      int64_t count = 0;
      const Job ours = [&] {
        require_ok(poly_z_real_roots(lo[0].get_mpq_t(), hi[0].get_mpq_t(), nullptr, &count, raw(a),
                                     std::ssize(a), nullptr));
      };
      std::vector<double> times = race({ours}, 1);
      times.push_back(limit == 0 ? NAN : seconds_apart(peer, count, limit));
      if (times[1] < 0.3) times = race({ours, [&] { by_flint(peer); }}, 3);
      times.push_back(limit == 0 ? NAN : seconds_of_pari(a, count, limit));
      flint.add(times[1] / times[0], family + " " += degree);
      pari.add(times[2] / times[0], family + " " += degree);
      std::printf("%-12s%8s%8" PRId64 "%14.4f%11.1f%c%11.1f%c\n", family.c_str(), degree.c_str(),
                  count, 1e3 * times[0], times[1] / times[0], times[1] >= limit ? '+' : ' ',
                  times[2] / times[0], times[2] >= limit ? '+' : ' ');
      std::fprintf(csv.get(), "%s,%s,%s,%.4g,%.4g,%.4g\n", poly_kernels(), family.c_str(),
                   degree.c_str(), times[0], times[1], times[2]);
    }
  if (limit > 0) {
    flint.print("FLINT's time over ours");
    pari.print("PARI's time over ours");
  }
  const std::vector<std::string> cases = options.list(
      "--cases",
      "chebyshev:100:10000,chebyshev:100:1000,laguerre:100:1000,laguerre:8:100,random:3:100000,"
      "random:50:10000,binomial:1001:10000,mignotte:2000:19,mignotte:20000:19,trinomial:2001:19,"
      "trinomial:100001:1000,dozen:1000:19,dozen:100000:19");
  if (!cases.empty()) compare_cases(cases, limit);
}
