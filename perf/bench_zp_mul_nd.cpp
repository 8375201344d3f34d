// poly_zp_mul_nd, by each method, against FLINT's product of operands that are already packed.
#include <cinttypes>

#include "perf/dense_case.h"

namespace {

constexpr std::pair<const char*, int> methods[] = {{"plain", POLY_ALG_SCHOOLBOOK},
                                                   {"Kronecker", POLY_ALG_KRONECKER},
                                                   {"direct", POLY_ALG_DIRECT_TFT},
                                                   {"contracted", POLY_ALG_CONTRACTION},
                                                   {"balanced", POLY_ALG_BALANCED}};

// The plain product is left out past this many terms.
constexpr double most_plain_terms = 5e9;

void time_methods(DenseCase& product, const Words& expected, std::FILE* csv) {
  for (const auto& [name, method] : methods) {
    const auto size = static_cast<double>(product.a.size());
    if (method == POLY_ALG_SCHOOLBOOK && size * size > most_plain_terms) {
      std::printf("%11s", "-");
      std::fprintf(csv, ",");
      continue;
    }
    const double seconds = race({[&, method = method] { product.ours(method); }}, 1)[0];
    require_same(product.c, expected, "FLINT");
    std::printf("%11.1f", seconds * 1e3);
    std::fprintf(csv, ",%.4g", seconds);
  }
}

}  // namespace

int main(int argc, char** argv) {
  const Options options(argc, argv, {"--csv", "--dims", "--methods"});
  const auto csv = open_csv(options,
                            "kernels,modulus,dims,libpoly_seconds,flint_seconds,plain_seconds,"
                            "kronecker_seconds,direct_seconds,contracted_seconds,balanced_seconds");
  print_banner();
  std::printf("\nMilliseconds\n%20s%7s%8s%10s%10s", "dims", "bits", "ratio", "FLINT", "default");
  for (const auto& method : methods) std::printf("%11s", method.first);
  std::printf("\n");
  Summary summary;
  for (const std::string& dims : options.list("--dims", dense_shapes))
    for (const auto& [bits, n] : dense_moduli) {
      DenseCase product(dims, n);
      PackedCase packed(product);
      const std::vector<double> times = race({[&] { product.ours(); }, [&] { packed.flint(); }});
      require_same(product.c, packed.c, "FLINT");
      summary.add(times[1] / times[0], dims + ", " + std::to_string(bits) + " bits");
      std::printf("%20s%7d%8.2f%10.1f%10.1f", dims.c_str(), bits, times[1] / times[0],
                  times[1] * 1e3, times[0] * 1e3);
      std::fprintf(csv.get(), "%s,%" PRIu64 ",%s,%.4g,%.4g", poly_kernels(), n, dims.c_str(),
                   times[0], times[1]);
      if (options.number("--methods", 1) != 0) time_methods(product, packed.c, csv.get());
      std::printf("\n");
      std::fprintf(csv.get(), "\n");
    }
  summary.print("FLINT's time over ours");
}
