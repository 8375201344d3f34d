#include "level2/z/domain.h"

#include "level2/z/mul/mul.h"

namespace libpoly::z {

void Domain::subtract_window(Integer* c, int64_t first, int64_t count, View a, View b) {
  Integers terms(count);
  multiply(terms.data(), first, count, a, b);
  for (int64_t i = 0; i < count; ++i) mpz_sub(c + i, c + i, &terms[i]);
}

}  // namespace libpoly::z
