// The matrices of Euclid's algorithm, which take a pair of polynomials to two of their remainders.
#pragma once

#include "level2/generic/mul/transform_cache.h"

namespace libpoly::ring {

// Trimmed entries, in room of its own.
struct Matrix {
  // For quotients whose degrees add up to at most `most`.
  Matrix(const Ring& ring, int64_t most) : room(ring, 4 * (most + 1)), capacity(most + 1) {
    for (Poly& entry : entries) entry = room.next(capacity).first(0);
  }

  // The room for an entry, which is then set to the part that is used.
  [[nodiscard]] Poly space(int index) const {
    return {entries[index].data, capacity, entries[index].width};
  }

  void set_identity();
  void set_quotient(const Ring& ring, Poly q);
  void assign(const Matrix& other);

  Room room;
  int64_t capacity;
  std::array<Poly, 4> entries{};  // by rows
  int64_t degree = 0;             // the sum of the quotients'
};

// A matrix whose entries keep their transforms between uses.
class SharedMatrix {
 public:
  SharedMatrix(const Ring& ring, const Matrix& matrix, int64_t period,
               TransformCache::Kind kind = TransformCache::cyclic);

  // The coefficients from `first` on of the matrix times (a, b).
  void apply(Poly x, Poly y, int64_t first, Poly a, Poly b) const;

  // All of the matrix times (a, b), where x and y are known to have room for it.
  void apply_whole(Poly x, Poly y, Poly a, Poly b) const;

  // (x, y) = (s, t) times the matrix, trimmed. They come as room.
  void multiply_row(Poly& x, Poly& y, Poly s, Poly t) const;

  // product = left times the matrix.
  void multiply(Matrix& product, const Matrix& left) const;

 private:
  int64_t degree_;
  TransformCache cache_;
  std::array<Multiplicand, 4> entries_;
};

}  // namespace libpoly::ring
