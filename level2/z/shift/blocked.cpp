// The Taylor shift by 1, a(x + 1), in cache blocks and on vector lanes.
//
// Method. Horner's rule, p = p (x + 1) + a[k] from the top k down, needs only additions: a step
// replaces each p[i] by p[i] + p[i - 1], with a[k] as p[-1]. Integers are held in signed digits of
// 52 bits, one to a word. A step at most doubles a digit, so ten steps need no carries, and the
// digits of a number can be added side by side in a vector.
//
// Terms. A pass is those ten steps and then the carries (ShiftPass in kernels/sums.h). A tile is a
// run of coefficients of p that stays in the cache for a round, which is as many steps as the tile
// has coefficients. Its edge is the value of its last coefficient before each step, and serves the
// next tile as a[k] serves the first. So tile t can do round r after its own round r - 1 and tile
// t - 1's round r, and threads take the tiles of one antidiagonal together.
//
// Cost. For length n and coefficients of b bits, n^2 / 2 additions of at most b + n bits.
//
// Source. Tiles and delayed carries are from Johnson, Krandick and Ruslanov, "Architecture-aware
// classical Taylor shift by 1" (ISSAC 2005).
#include "level2/z/shift/shift.h"
#include "level2/z/tiles.h"
#include "runtime/assert.h"
#include "runtime/scratch.h"

namespace libpoly::z {
namespace {

constexpr int64_t steps = steps_between_carries;
constexpr int bits_each = wide_digit_bits;

// The digits of one integer: `lanes` side by side, and the next ones `pitch` further.
struct Digits {
  template <class Visit>
  POLY_INLINE void each(Visit visit) const {
    for (int64_t *block = first, left = count; left > 0; block += pitch, left -= lanes)
      for (int64_t lane = 0; lane < std::min(lanes, left); ++lane) visit(block[lane]);
  }

  // The digits must be zeros beforehand.
  void set(const Mpz& x) {
    const uint64_t *limb = x._mp_d, *const end = limb + limbs_of(x);
    const int64_t sign = mpz_sgn(&x);
    uint64_t rest = 0;
    int held = 0;
    count = ceil_div(bits_of(x), bits_each);
    each([&](int64_t& digit) {
      uint64_t bits = rest;
      if (held < bits_each) {
        const uint64_t next = limb < end ? *limb++ : 0;
        bits |= next << held;
        rest = next >> (bits_each - held);
        held += 64;
      } else {
        rest >>= bits_each;
      }
      held -= bits_each;
      digit = sign * static_cast<int64_t>(bits & (two_to(bits_each) - 1));
    });
  }

  // Reads a number under 2^bits in size, through its two's complement: the digits past those bits
  // only repeat its sign. A digit is under 2^63 - 2^12 in size, so adding a carry cannot overflow.
  void get(Mpz& x, int64_t bits) const {
    uint64_t *const limbs = limbs_to_write(x, limbs_for(count * bits_each) + 1), *limb = limbs,
                    rest = 0;
    int64_t carry = 0;
    int held = 0;
    each([&](int64_t digit) {
      const uint64_t low = (carry += digit) & (two_to(bits_each) - 1);
      carry >>= bits_each;
      *limb = rest |= low << held;
      if ((held += bits_each) < 64) return;
      ++limb;
      held -= 64;
      rest = low >> (bits_each - held);
    });
    *limb = rest;
    const uint64_t sign = -(limbs[bits / 64] >> bits % 64 & 1);
    uint64_t borrow = sign & 1;
    for (int64_t i = 0; i <= bits / 64; ++i)
      borrow = __builtin_add_overflow(limbs[i] ^ sign, borrow, &limbs[i]) ? 1 : 0;
    limbs[bits / 64] &= (uint64_t{1} << bits % 64) - 1;
    x._mp_size = view_of(limbs, bits / 64 + 1, sign != 0)._mp_size;
  }

  int64_t* first;
  int64_t lanes, pitch, count;
};

class BlockedShift {
 public:
  BlockedShift(mpz_ptr c, View a)
      : c_(c),
        a_(a),
        passes_(plan()),
        per_tile_(std::min(tuned(Threshold::shift_tile_passes), std::ssize(passes_))),
        tiles_(ceil_div(std::ssize(passes_), per_tile_)),
        pitch_(per_tile_ * steps * lanes_),
        edges_(edge_words()) {}

  void run() {
    std::fill_n(edges_.data(), edge_words(), 0);
    for (int64_t i = 0; i < std::ssize(a_); ++i) {
      const int64_t step = std::ssize(passes_) * steps - 1 - i;
      Digits{edge(step / steps) + step % steps * lanes_, lanes_, steps * lanes_, 0}.set(a_[i]);
    }
    // Threads wait after each antidiagonal. Adding a word takes about an eighth of copying one.
    const double wave_cost =
        static_cast<double>(per_tile_ * steps * tuned(Threshold::word_pass_cost)) *
        static_cast<double>(edge_words()) / 8;
    const Team team = tiles_ > 3 ? gmp_team(wave_cost) : Team();
    const int64_t tile_words = (passes_.back().blocks + 1) * pitch_;
    const ScratchWords memory((team.size() > 1 ? tiles_ : 1) * tile_words);
    in_waves(team, tiles_, [&](int64_t tile, int64_t round) {
      int64_t* const words =
          reinterpret_cast<int64_t*>(memory.data()) + (team.size() > 1 ? tile * tile_words : 0);
      if (round >= tile) advance(words, tile, round);
    });
  }

 private:
  struct Pass {
    int64_t bits;    // a bound on the coefficients after it
    int64_t blocks;  // the vectors of digits that hold so many
    int64_t edge;    // where its edge starts in edges_
  };

  // Zeros come before the top coefficient, so that the passes are whole.
  [[nodiscard]] std::vector<Pass> plan() const {
    std::vector<Pass> passes;
    passes.reserve(ceil_div(std::ssize(a_), steps));
    for (int64_t i = (std::ssize(a_) - 1) / steps * steps, bits = 0, edge = 0; i >= 0; i -= steps) {
      bits =
          std::max(bits, Measure(a_.subspan(i, std::min(steps, std::ssize(a_) - i))).bits) + steps;
      passes.push_back({bits, ceil_div(bits + 1, bits_each * lanes_), edge});
      edge += passes.back().blocks * steps * lanes_;
    }
    return passes;
  }

  [[nodiscard]] int64_t edge_words() const {
    return passes_.back().edge + passes_.back().blocks * steps * lanes_;
  }
  [[nodiscard]] int64_t* edge(int64_t pass) const {
    return reinterpret_cast<int64_t*>(edges_.data()) + passes_[pass].edge;
  }

  // Takes a tile through one round, and after the last writes its coefficients. Tile t is all zeros
  // until round t.
  void advance(int64_t* words, int64_t tile, int64_t round) const {
    POLY_ASSERT(tile <= round);
    if (tiles_ > 1) check_interrupt();
    const int64_t first = tile * per_tile_, blocks = passes_.back().blocks;
    if (round == tile) std::fill_n(words, (blocks + 1) * pitch_, 0);
    const int64_t begin = round * per_tile_, end = std::min(begin + per_tile_, std::ssize(passes_));
    for (int64_t pass = begin; pass < end; ++pass)
      kernels().sums->shift({words + pitch_, pitch_, std::min(pass + 1 - first, per_tile_) * steps,
                             passes_[pass].blocks, edge(pass)});
    if (end < std::ssize(passes_)) return;
    for (int64_t i = 0; i < per_tile_ * steps && first * steps + i < std::ssize(a_); ++i)
      Digits{words + pitch_ + i * lanes_, lanes_, pitch_,
             ceil_div(passes_.back().bits + 1, bits_each)}
          .get(c_[first * steps + i], passes_.back().bits);
  }

  mpz_ptr c_;
  View a_;
  int64_t lanes_ = kernels().sums->lanes;
  std::vector<Pass> passes_;
  int64_t per_tile_, tiles_, pitch_;
  ScratchWords edges_;
};

}  // namespace

void blocked_shift_by_one(mpz_ptr c, View a) {
  POLY_ASSERT(!a.empty());
  BlockedShift(c, a).run();
}

}  // namespace libpoly::z
