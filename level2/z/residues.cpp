#include "level2/z/residues.h"

#include "runtime/scratch.h"

namespace libpoly::z {
namespace {

double cost_of(const Residues& residues, const WideBasis& basis, int64_t digits) {
  return static_cast<double>(residues.count * residues.chunks * basis.tables.count) *
         static_cast<double>(digits * tuned(Threshold::digit_cost) +
                             tuned(Threshold::residue_cost));
}

int64_t pitch_for(int64_t height, int64_t count, const Team& team) {
  return tile_pitch(height, team.size() == 1 ? count : ceil_div(count, team.size()));
}

// Calls body(tile, its residues, their first index).
template <class Body>
void each_tile(const Team& team, const TileShape& shape, const Residues& all, Body body) {
  team.split(all.count, shape.pitch, [&](int64_t begin, int64_t end) {
    const ScratchWords memory(shape.words());
    Residues part = all;
    Pace pace;
    for (int64_t first = begin; first < end; first += shape.pitch) {
      pace.spend(shape.words());
      part.words = all.words + first;
      part.count = std::min(shape.pitch, end - first);
      body(shape.at(memory.data()), part, first);
    }
  });
}

}  // namespace

void to_residues(const Residues& out, const WideBasis& basis, const Reader& reader, int64_t bits) {
  const Team team(cost_of(out, basis, out.chunk_digits));
  const auto shape = TileShape::input(bits, pitch_for(digits_for(bits), out.count, team));
  each_tile(team, shape, out, [&](const Tile& tile, const Residues& part, int64_t first) {
    reader.read(tile, first, part.count);
    const bool last = first + part.count == out.count;
    kernels().wide->reduce(basis.tables, part, tile, last ? out.chunk_stride - out.count : 0);
  });
}

void from_residues(const Writer& writer, const WideBasis& basis, const Residues& in, int64_t bits) {
  const int64_t digits = (in.chunks - 1) * in.chunk_digits + basis.tables.columns + 1;
  const double cost = cost_of(in, basis, basis.tables.columns);
  const Team team = writer.calls_gmp() ? gmp_team(cost) : Team(cost);
  const auto shape = TileShape::output(bits, digits, pitch_for(digits, in.count, team));
  if (writer.integers() != nullptr) require_room(in.count + team.size() * shape.pitch, bits);
  each_tile(team, shape, in, [&](const Tile& tile, const Residues& part, int64_t first) {
    kernels().wide->recombine(basis.tables, tile, part);
    writer.write(tile, first, part.count);
  });
}

}  // namespace libpoly::z
