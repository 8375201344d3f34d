// Products modulo triangular sets: in two variables against FLINT and NTL, in three against
// Singular, and for univariate sets against our own general algorithm.
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/nmod_poly.h>
#include <libpoly.h>

#include <cinttypes>

#include "perf/harness.h"
#include "perf/programs.h"

#ifdef POLY_HAVE_NTL
#include <NTL/lzz_pEX.h>
#endif

namespace {

using Degrees = std::vector<int64_t>;

constexpr uint64_t fourier_prime = 962592769, mersenne_prime = (uint64_t{1} << 61) - 1;
constexpr uint64_t singular_prime = 469762049;  // Singular's must be under 2^29

struct Case {
  Case(Degrees its_degrees, uint64_t prime, bool univariate = false)
      : degrees(std::move(its_degrees)), p(prime) {
    int64_t size = 1;
    Words all;
    for (const int64_t degree : degrees) {
      Words& f = polys.emplace_back(random_words(degree * size, p));
      for (int64_t i = 0; univariate && i < degree * size; ++i) f[i] *= i % size == 0 ? 1 : 0;
      f.push_back(1);
      f.resize((degree + 1) * size);
      all.insert(all.end(), f.begin(), f.end());
      size *= degree;
    }
    a = random_words(size, p);
    c = b = random_words(size, p);
    require_ok(poly_ts_new(&ts, all.data(), degrees.data(), std::ssize(degrees), p));
  }
  ~Case() { poly_ts_free(ts); }
  Case(const Case&) = delete;
  Case& operator=(const Case&) = delete;

  Job job(int algorithm = POLY_ALG_AUTO) {
    return
        [=, this] { require_ok(poly_ts_mul_using(c.data(), a.data(), b.data(), ts, algorithm)); };
  }

  Degrees degrees;
  uint64_t p;
  std::vector<Words> polys;
  Words a, b, c;
  poly_ts* ts = nullptr;
};

// The first polynomial need not be irreducible, since nothing but 1 is inverted.
class FlintCase {
 public:
  explicit FlintCase(const Case& given) : degree_(given.degrees[0]) {
    nmod_poly_t modulus;
    nmod_poly_init(modulus, given.p);
    for (int64_t i = degree_; i >= 0; --i) nmod_poly_set_coeff_ui(modulus, i, given.polys[0][i]);
    fq_nmod_ctx_init_modulus(field_, modulus, "x");
    nmod_poly_clear(modulus);
    for (auto* f : {a_, b_, c_, t_, inverse_}) fq_nmod_poly_init(f, field_);
    fill(a_, given.a);
    fill(b_, given.b);
    fill(t_, given.polys[1]);
    fq_nmod_poly_reverse(inverse_, t_, t_->length, field_);
    fq_nmod_poly_inv_series_newton(inverse_, inverse_, t_->length, field_);
  }
  ~FlintCase() {
    for (auto* f : {a_, b_, c_, t_, inverse_}) fq_nmod_poly_clear(f, field_);
    fq_nmod_ctx_clear(field_);
  }
  FlintCase(const FlintCase&) = delete;
  FlintCase& operator=(const FlintCase&) = delete;

  void run() { fq_nmod_poly_mulmod_preinv(c_, a_, b_, t_, inverse_, field_); }

  bool agrees(const Words& ours) {
    fill(a_, ours);
    return fq_nmod_poly_equal(a_, c_, field_) != 0;
  }

 private:
  void fill(fq_nmod_poly_t f, const Words& words) {
    fq_nmod_t x;
    fq_nmod_init(x, field_);
    for (int64_t k = 0; k < std::ssize(words); ++k) {
      nmod_poly_set_coeff_ui(x, k % degree_, words[k]);
      if ((k + 1) % degree_ == 0) fq_nmod_poly_set_coeff(f, k / degree_, x, field_);
    }
    fq_nmod_clear(x, field_);
  }

  int64_t degree_;
  fq_nmod_ctx_t field_;
  fq_nmod_poly_t a_, b_, c_, t_, inverse_;
};

// Its time over ours; or 0 where it is missing, or its words do not reach.
double ntl_ratio([[maybe_unused]] Case& product) {
#ifdef POLY_HAVE_NTL
  if (product.p >= NTL_SP_BOUND) return 0;
  NTL::zz_p::UserFFTInit(static_cast<long>(product.p));
  const auto line = [](const uint64_t* words, int64_t count) {
    NTL::zz_pX f;
    for (long i = 0; i < count; ++i) SetCoeff(f, i, static_cast<long>(words[i]));
    return f;
  };
  const int64_t degree = product.degrees[0];
  NTL::zz_pE::init(line(product.polys[0].data(), degree + 1));
  const auto convert = [&](const Words& words) {
    NTL::zz_pEX f;
    for (long k = 0; k < std::ssize(words) / degree; ++k)
      SetCoeff(f, k, NTL::conv<NTL::zz_pE>(line(&words[k * degree], degree)));
    return f;
  };
  const NTL::zz_pEX a = convert(product.a), b = convert(product.b);
  const NTL::zz_pEXModulus modulus(convert(product.polys[1]));
  NTL::zz_pEX c;
  const std::vector<double> times = race({product.job(), [&] { MulMod(c, a, b, modulus); }});
  require_agreement((c == convert(product.c)) != 0, "NTL");
  return times[1] / times[0];
#else
  return 0;
#endif
}

void two_variables(std::FILE* csv) {
  Summary flint, ntl;
  for (const uint64_t p : {fourier_prime, mersenne_prime}) {
    std::printf("\nFLINT's time over ours (and NTL's), modulo %" PRIu64 "\n d1 \\ d2", p);
    for (const int d2 : {2, 3, 5, 12, 32, 102}) std::printf("%8d%8s", d2, "");
    for (const int d1 : {4, 8, 16, 40, 64, 154, 304}) {
      std::printf("\n%8d", d1);
      for (const int d2 : {2, 3, 5, 12, 32, 102}) {
        Case product({d1, d2}, p);
        FlintCase peer(product);
        const std::vector<double> times = race({product.job(), [&] { peer.run(); }});
        require_agreement(peer.agrees(product.c), "FLINT");
        const std::string name = std::to_string(d1) + "x" + std::to_string(d2);
        const double other = ntl_ratio(product);
        flint.add(times[1] / times[0], name + " mod " + std::to_string(p));
        if (other > 0) ntl.add(other, name);
        std::printf(other > 0 ? "%8.2f (%5.1f)" : "%8.2f        ", times[1] / times[0], other);
        std::fprintf(csv, "%s,%" PRIu64 ",%s,%.4g,FLINT,%.4g\n", poly_kernels(), p, name.c_str(),
                     times[0], times[1]);
      }
    }
  }
  std::printf("\n");
  flint.print("FLINT's time over ours");
  ntl.print("NTL's time over ours");
}

// Seconds for reducing the product, without making it; or 0 if it takes too long.
double time_singular(const Case& product) {
  std::ostringstream script;
  script << "system(\"--ticks-per-sec\",1000); ring r=" << product.p << ",(x3,x2,x1),lp; ideal t=0";
  for (size_t i = 0; i < 3; ++i) {
    Degrees dims(product.degrees.begin(), product.degrees.begin() + i + 1);
    ++dims.back();
    script << "," << expression(product.polys[i].data(), dims);
  }
  script << "; t=simplify(t,2); attrib(t,\"isSB\",1); poly f=("
         << expression(product.a.data(), product.degrees) << ")*("
         << expression(product.b.data(), product.degrees)
         << "); poly c; int runs; int start=rtimer;"
         << "while (rtimer-start<100) { c=reduce(f,t); runs++; } rtimer-start; runs; c=="
         << expression(product.c.data(), product.degrees) << "; quit;";
  double milliseconds = 0, runs = 0, same = 0;
  if (!(std::istringstream(output_of("Singular -q", script.str(), 10)) >> milliseconds >> runs >>
        same))
    return 0;
  require_agreement(same == 1, "Singular");
  return milliseconds / runs / 1e3;
}

// Singular's time over ours, or 0. They take several turns where that is quick, since the machine's
// speed drifts between two runs.
double singular_ratio(Case& product) {
  if (product.a.size() > 1000) return 0;
  std::vector<double> ratios(product.a.size() <= 200 ? 7 : 1);
  for (double& ratio : ratios) {
    const double ours = race({product.job()})[0];
    ratio = time_singular(product) / ours;
  }
  return median(ratios);
}

void three_variables(std::FILE* csv) {
  std::printf("\nMicroseconds modulo %" PRIu64 "\n%12s%12s%12s%12s%18s\n", singular_prime,
              "degrees", "default", "plain", "fast", "Singular / ours");
  Summary summary;
  for (const auto& [d1, d2] :
       {std::pair(2, 2), {2, 18}, {6, 6}, {18, 2}, {2, 152}, {17, 17}, {152, 2}})
    for (const int d3 : {2, 3, 5, 12, 102}) {
      Case product({d1, d2, d3}, singular_prime);
      const std::vector<double> times =
          race({product.job(), product.job(POLY_ALG_SCHOOLBOOK), product.job(POLY_ALG_NEWTON)}, 3);
      const double peer = singular_ratio(product) * times[0];
      const std::string name =
          std::to_string(d1) + "x" + std::to_string(d2) + "x" + std::to_string(d3);
      if (peer > 0) summary.add(peer / times[0], name);
      std::printf(peer > 0 ? "%12s%12.2f%12.2f%12.2f%18.0f\n" : "%12s%12.2f%12.2f%12.2f\n",
                  name.c_str(), times[0] * 1e6, times[1] * 1e6, times[2] * 1e6, peer / times[0]);
      std::fprintf(csv, "%s,%" PRIu64 ",%s,%.4g,Singular,%.4g\n", poly_kernels(), singular_prime,
                   name.c_str(), times[0], peer);
    }
  summary.print("Singular's time over ours");
}

// Past 13 variables the general algorithm takes only the top level, and the default those below.
void univariate_sets(std::FILE* csv, int most_variables) {
  for (const uint64_t p : {fourier_prime, mersenne_prime}) {
    std::printf("\nMicroseconds for all degrees 2, modulo %" PRIu64 "\n%10s%14s%14s%8s%14s\n", p,
                "variables", "general", "deformation", "growth", "default");
    double last = 0;
    for (int nvars = 3; nvars <= most_variables; ++nvars) {
      Case product(Degrees(nvars, 2), p, true);
      const std::vector<double> times = race({product.job(POLY_ALG_DEFORMATION), product.job()}, 3);
      const Words special = product.c;
      const double general = race({product.job(POLY_ALG_NEWTON)}, 1)[0];
      require_same(special, product.c, "its general algorithm");
      std::printf("%10d%14.2f%14.2f%8.2f%14.2f\n", nvars, general * 1e6, times[0] * 1e6,
                  last > 0 ? times[0] / last : 0, times[1] * 1e6);
      std::fprintf(csv, "%s,%" PRIu64 ",2^%d,%.4g,general,%.4g\n", poly_kernels(), p, nvars,
                   last = times[0], general);
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--parts", "--max-variables"});
  const auto csv = open_csv(options, "kernels,prime,degrees,libpoly_seconds,peer,peer_seconds");
  print_banner();
  for (const std::string& part : options.list("--parts", "two,three,univariate"))
    if (part == "two") two_variables(csv.get());
    else if (part == "three") three_variables(csv.get());
    else univariate_sets(csv.get(), static_cast<int>(options.number("--max-variables", 16)));
}
