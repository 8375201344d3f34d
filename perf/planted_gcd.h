// Over a tower of number fields: two polynomials of one degree, whose gcd has half that.
#pragma once

#include <libpoly.h>

#include "perf/integers.h"

// Coefficients have 4 bits.
struct PlantedGcd {
  using Degrees = std::vector<int64_t>;

  PlantedGcd(Degrees its_degrees, int64_t degree)
      : degrees(std::move(its_degrees)), length(degree + 1) {
    std::vector<mpq_class> all;
    for (const int64_t own : degrees) {
      polys.push_back(monic(own));
      all.insert(all.end(), polys.back().begin(), polys.back().end());
      size *= own;
    }
    require_ok(poly_nf_new(&nf, all[0].get_mpq_t(), degrees.data(), std::ssize(degrees)));
    planted = monic(degree / 2);
    for (Numbers* product : {&a, &b}) {
      Numbers cofactor = random_numbers((degree - degree / 2 + 1) * size, 4);
      product->resize(length * size);
      require_ok(poly_nf_poly_mul(raw(*product), raw(one), raw(planted), degree / 2 + 1, raw(one),
                                  raw(cofactor), std::ssize(cofactor) / size, raw(one), nf));
    }
    found.resize(a.size());
  }
  ~PlantedGcd() { poly_nf_free(nf); }
  PlantedGcd(const PlantedGcd&) = delete;
  PlantedGcd& operator=(const PlantedGcd&) = delete;

  [[nodiscard]] Numbers monic(int64_t degree) const {
    Numbers f = random_numbers(degree * size, 4);
    f[0] = 2 * f[0] + 1;
    f.emplace_back(1);
    f.resize((degree + 1) * size);
    return f;
  }

  int find() {
    return poly_nf_gcd(raw(found), &found_length, raw(denominator), raw(a), length, raw(one),
                       raw(b), length, raw(one), nf);
  }

  Degrees degrees;
  int64_t length, size = 1, found_length = 0;
  std::vector<Numbers> polys;
  Numbers planted, a, b, found, denominator = {1}, one = {1};
  poly_nf* nf = nullptr;
};
