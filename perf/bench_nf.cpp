// The gcd over number-field towers, against PARI/GP and Singular. Both get the field by one
// generator, as their modular algorithms need; finding it is not timed.
#include <libpoly.h>

#include <cinttypes>
#include <cmath>

#include "perf/planted_gcd.h"
#include "perf/programs.h"

namespace {

using Degrees = PlantedGcd::Degrees;

struct Case : PlantedGcd {
  using PlantedGcd::PlantedGcd;

  double time_ours() {
    const double seconds = race({[&] { require_ok(find()); }})[0];
    found.resize(found_length * size);
    require_agreement(found == planted && denominator == one, "the planted factor");
    return seconds;
  }

  // Defines the field's polynomial P in z, and A, B and G in x over it.
  [[nodiscard]] std::string for_gp() const {
    std::ostringstream script;
    script << "x; "
           << "v=[x9,x8,x7,x6,x5,x4,x3,x2,x1]; z; P=z; R=[];\n"
           << "over(f)=substvec(f,vector(#R,i,v[10-i]),R);\n";
    for (size_t i = 0; i < degrees.size(); ++i) {
      Degrees dims(degrees.begin(), degrees.begin() + i + 1);
      ++dims.back();
      script << "e=rnfequation(P,subst(over(" << expression(polys[i].data(), dims)
             << "),v[9-#R],x),1); P=subst(e[1],x,z);"
             << "o=Mod(subst(lift(e[2]),x,z),P); "
                "R=concat(vector(#R,i,subst(lift(R[i]),z,o)),Mod(z,P)-e[3]*o);\n";
    }
    for (const auto& [name, f] : {std::pair("A", &a), {"B", &b}, {"G", &planted}}) {
      script << name << "=Polrev([";
      for (size_t at = 0; at < f->size(); at += size)
        script << (at > 0 ? "," : "") << "over(" << expression(&(*f)[at], degrees) << ")";
      script << "])*Mod(1,P);\n";
    }
    return script.str();
  }
};

// From a line of milliseconds, runs and whether the answer was right; or infinity.
double seconds_in(const std::string& output, const char* peer) {
  double milliseconds = 0, runs = 0, same = 0;
  if (!(std::istringstream(output) >> milliseconds >> runs >> same)) return INFINITY;
  require_agreement(same == 1, peer);
  return milliseconds / runs / 1e3;
}

// Singular gets a few times what PARI took, since only the faster counts.
std::pair<double, double> time_peers(const Case& problem, int limit) {
  const std::string output = output_of(
      "gp -q -f -s 2000000000",
      problem.for_gp() +
          "t=getabstime(); n=0; until(getabstime()-t>=100, g=gcd(A,B); n++); t=getabstime()-t;"
          "print(t,\" \",n,\" \",g==G*pollead(g)); print(\"ring r=(0,z),x,dp; minpoly=\",P,\"; "
          "poly a=\",lift(A),\"; poly b=\",lift(B),\"; poly e=\",lift(G),\";\");\n",
      limit);
  const double pari = seconds_in(output, "PARI");
  if (std::isinf(pari)) return {pari, pari};
  const std::string script = output.substr(output.find('\n')) +
                             "system(\"--ticks-per-sec\",1000); poly g; int runs; int start=rtimer;"
                             "while (rtimer-start<100) { g=gcd(a,b); runs++; } rtimer-start; runs; "
                             "g==e*leadcoef(g); quit;";
  return {pari,
          seconds_in(output_of("Singular -q", script, 2 + static_cast<int>(2 * pari)), "Singular")};
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--towers", "--degrees", "--limit"});
  const auto csv =
      open_csv(options, "kernels,tower,degree,libpoly_seconds,pari_seconds,singular_seconds");
  print_banner();
  std::printf(
      "\nMilliseconds; inf where a peer is missing or ran out of time\n%14s%8s%12s%12s%12s%10s\n",
      "tower", "degree", "ours", "PARI", "Singular", "ratio");
  Summary summary;
  for (const std::string& tower : options.list("--towers", "4,2x2,16,4x4,2x2x2x2,64,8x8,4x4x4"))
    for (const std::string& degree : options.list("--degrees", "10,30,100")) {
      Case problem(extents_of(tower), std::stoll(degree));
      const double ours = problem.time_ours();
      const auto [pari, singular] =
          time_peers(problem, static_cast<int>(options.number("--limit", 20)));
      const double ratio = std::min(pari, singular) / ours;
      if (std::isfinite(ratio))
        summary.add(ratio, std::string(tower).append(" at degree ").append(degree));
      std::printf("%14s%8s%12.3f%12.3f%12.3f%10.1f\n", tower.c_str(), degree.c_str(), ours * 1e3,
                  pari * 1e3, singular * 1e3, ratio);
      std::fprintf(csv.get(), "%s,%s,%s,%.4g,%.4g,%.4g\n", poly_kernels(), tower.c_str(),
                   degree.c_str(), ours, pari, singular);
    }
  summary.print("The faster peer's time over ours");
}
