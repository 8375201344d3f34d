// A product, made ready for any method: without the terms and rules that cannot matter.
#pragma once

#include "level2/multivariate/sparse/polynomial.h"
#include "level2/multivariate/sparse/truncation.h"

namespace libpoly::sparse {

// A pair of terms is kept if their grades in each column add up to a value within its bounds.
struct Column {
  [[nodiscard]] bool allows(Range x, Range y) const {
    return x.low + y.low <= most && x.high + y.high >= least;
  }

  int64_t least, most;
  int first_variable;  // that it depends on; or -1, if it depends on the coefficient
};

struct SparseOperand {
  [[nodiscard]] int64_t size() const { return std::ssize(terms); }
  [[nodiscard]] const int64_t* offsets(int64_t term) const {
    return exponents.data() + term * nvars;
  }
  [[nodiscard]] const int64_t* grades_of(int64_t term) const {
    return grades.data() + term * columns;
  }

  // Of the variables from `first` on, in the result's layout.
  void write_key(uint64_t* key, const Layout& layout, int64_t term, int first = 0) const;

  int nvars = 0, columns = 0;
  std::vector<const uint64_t*> terms;
  std::vector<int64_t> exponents;  // less their least
  std::vector<int64_t> grades;
  std::vector<long double> sizes;  // if there is a threshold
  std::vector<int> changes;  // the highest variable in which a term differs from the one before
  Ranges ranges;
};

struct Problem {
  Problem(const Polynomial& x, const Polynomial& y, const Truncation& its_truncation);

  [[nodiscard]] bool empty() const { return a.size() == 0 || b.size() == 0; }
  [[nodiscard]] double pairs() const {
    return static_cast<double>(a.size()) * static_cast<double>(b.size());
  }

  // An estimate, from a sample.
  [[nodiscard]] double share_kept() const;

  // The most that the exponents of the first variables add up to in the result, less their least.
  [[nodiscard]] int64_t degree_limit(int variables) const;

  const Ring& ring;
  const Truncation& truncation;
  int nvars;
  SparseOperand a, b;
  std::vector<Column> columns;  // the threshold's is last
  Ranges ranges;                // of the result, with room for each factor's offsets too
  Layout layout{{}};
  int stride = 0;

 private:
  void find_ranges();
  [[nodiscard]] int128 slack(const Rule& rule) const;
};

}  // namespace libpoly::sparse
