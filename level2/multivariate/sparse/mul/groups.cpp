#include "level2/multivariate/sparse/mul/groups.h"

#include <numeric>

#include "level2/multivariate/sparse/key_table.h"
#include "level2/multivariate/sparse/mul/mul.h"
#include "runtime/interrupt.h"

namespace libpoly::sparse {
namespace {

// The pairs of groups that may have a kept pair of terms, by the group of the result.
class Schedule {
 public:
  struct Pair {
    uint32_t a, b;
  };

  explicit Schedule(const Addressing& addressing)
      : table(addressing.problem.layout.words()),
        problem_(addressing.problem),
        a_(addressing.a),
        b_(addressing.b) {
    std::vector<Pair> found;
    std::vector<uint32_t> numbers;
    find_pairs(found, numbers, addressing.inner);
    order = table.sorted();
    std::vector<int64_t> next(order.size());
    for (const uint32_t number : numbers) ++next[number];
    starts.push_back(0);
    for (const uint32_t number : order)
      starts.push_back(starts.back() + std::exchange(next[number], starts.back()));
    pairs.resize(found.size());
    for (size_t i = 0; i < found.size(); ++i) pairs[next[numbers[i]]++] = found[i];
  }

  [[nodiscard]] std::span<const Pair> pairs_of(int64_t group) const {
    return {&pairs[starts[group]], static_cast<size_t>(starts[group + 1] - starts[group])};
  }

  KeyTable table;
  std::vector<uint32_t> order;
  std::vector<int64_t> starts;
  std::vector<Pair> pairs;

 private:
  // With b's groups sorted by their least grade in the first column, those that a group of a may
  // meet lie in one run.
  void find_pairs(std::vector<Pair>& found, std::vector<uint32_t>& numbers, int inner) {
    const int words = problem_.layout.words();
    const bool all = problem_.columns.empty();
    std::vector<uint32_t> groups(b_.groups.size());
    std::iota(groups.begin(), groups.end(), 0);
    const auto lowest = [&](uint32_t j) { return b_.ranges_of(j)->low; };
    int64_t widest = 0;
    if (!all) std::ranges::stable_sort(groups, {}, lowest);
    std::vector<uint64_t> key(words), keys(groups.size() * words), chosen;
    for (const uint32_t j : groups) {
      b_.factor.write_key(&keys[j * words], problem_.layout, b_.chunks[b_.groups[j].begin].term,
                          inner);
      if (!all) widest = std::max<int64_t>(widest, b_.ranges_of(j)->span());
    }
    for (uint32_t i = 0; i < a_.groups.size(); ++i) {
      if (groups.size() > 256) check_interrupt();
      auto j = all ? groups.begin()
                   : std::ranges::lower_bound(
                         groups, int128{problem_.columns[0].least} - a_.ranges_of(i)->high - widest,
                         std::less(), lowest);
      for (chosen.clear(); j != groups.end() &&
                           (all || a_.ranges_of(i)->low + lowest(*j) <= problem_.columns[0].most);
           ++j) {
        if (!allows(i, *j)) continue;
        found.push_back({i, *j});
        for (int word = 0; word < words; ++word) chosen.push_back(keys[*j * words + word]);
      }
      if (static_cast<double>(found.size()) > 4 * max_group_pairs)
        fail(POLY_ELIMIT, "this algorithm would have too many pairs of blocks");
      const size_t done = numbers.size();
      numbers.resize(found.size());
      a_.factor.write_key(key.data(), problem_.layout, a_.chunks[a_.groups[i].begin].term, inner);
      table.find_sums(numbers.data() + done, key.data(), chosen.data(),
                      static_cast<int64_t>(found.size() - done));
    }
  }

  [[nodiscard]] bool allows(int64_t i, int64_t j) const {
    for (size_t c = 0; c < problem_.columns.size(); ++c)
      if (!problem_.columns[c].allows(a_.ranges_of(i)[c], b_.ranges_of(j)[c])) return false;
    return true;
  }

  const Problem& problem_;
  const Blocks &a_, &b_;
};

double products_of(const Addressing& addressing, std::span<const Schedule::Pair> pairs) {
  double count = 0;
  for (const auto [i, j] : pairs)
    count += static_cast<double>(addressing.a.positions(addressing.a.groups[i]).size() *
                                 addressing.b.positions(addressing.b.groups[j]).size());
  return count;
}

class Worker {
 public:
  explicit Worker(const Addressing& addressing)
      : addressing_(addressing),
        sums_(addressing.operands->new_sums()),
        marks_(addressing.can_mark ? addressing.slot_count + stretch : 0) {
    sums_->grow(addressing.slot_count);
  }

  // If the products are few for the slots, they mark their sums, so that only those need be read.
  void make_group(Terms& terms, const uint64_t* key, std::span<const Schedule::Pair> pairs,
                  double products) {
    int64_t reach = 0;
    for (const auto [i, j] : pairs) reach = std::max(reach, addressing_.reach(i, j));
    const bool marking = addressing_.can_mark && products < 10 * static_cast<double>(reach);
    if (products > 1024) check_interrupt();
    for (const auto [i, j] : pairs)
      addressing_.add(*sums_, marking ? marks_.data() : nullptr, i, j);
    int64_t count = 0;
    for (int64_t begin = 0; begin < reach; begin += batch) {
      const Span span{begin, std::min(reach, begin + batch)};
      count += marking ? list_marked(&slots_[count], span) : sums_->list(&slots_[count], span);
      if (count >= batch || (count > 0 && span.end == reach))
        write(terms, key, std::exchange(count, 0));
    }
  }

 private:
  static constexpr int64_t line = 64, stretch = 4 * line, batch = 512, burst = 4;

  // Lists the marked slots, and clears their marks. Only whole stretches without marks are skipped,
  // since a branch for each line of the cache would be unpredictable.
  int64_t list_marked(uint32_t* slots, Span span) {
    uint32_t* next = slots;
    for (int64_t first = span.begin; first < span.end; first += stretch) {
      uint64_t any = 0;
#pragma GCC unroll 32
      for (int64_t i = 0; i < stretch; i += 8) any |= read_as<uint64_t>(&marks_[first + i]);
      for (int64_t i = 0; any != 0 && i < stretch; i += line) next += list_line(next, first + i);
    }
    return next - slots;
  }

  // One multiplication gathers eight marks into eight bits, and another counts them. Slots are
  // written in bursts, even past the last, so that the end of the loop is easy to predict.
  POLY_INLINE int64_t list_line(uint32_t* slots, int64_t first) {
    uint64_t bits = 0, counts = 0;
#pragma GCC unroll 8
    for (int i = 0; i < line; i += 8) {
      const auto word = read_as<uint64_t>(&marks_[first + i]);
      bits |= word * 0x0102040810204080 >> 56 << i;
      counts += word;
    }
    std::fill_n(&marks_[first], line, Mark::clear);
    do {
#pragma GCC unroll 4
      for (int i = 0; i < burst; ++i, bits &= bits - 1)
        *slots++ = first + std::countr_zero(bits | uint64_t{1} << 63);
    } while (bits != 0);
    return static_cast<int64_t>(counts * 0x0101010101010101 >> 56);
  }

  void write(Terms& terms, const uint64_t* key, int64_t listed) {
    const int64_t words = addressing_.problem.layout.words(), stride = terms.stride();
    uint64_t *const first = terms.room(listed), *const keys = first + stride - words;
    const int64_t count = sums_->take(slots_.data(), listed, first, terms);
    for (int64_t word = 0; word < words; ++word)
      for (int64_t i = 0; i < count; ++i) keys[i * stride + word] = key[word];
    addressing_.raise_keys(keys, std::span(slots_).first(count));
    terms.advance(count);
  }

  const Addressing& addressing_;
  std::unique_ptr<Sums> sums_;
  std::vector<Mark> marks_;
  std::array<uint32_t, 2 * batch + burst> slots_{};
};

}  // namespace

void Addressing::add_in_strips(Sums& sums, const Run& run, int64_t strip) {
  if (run.b.size() <= strip && run.a.size() <= strip) return sums.add(run);
  constexpr int64_t rows = 2048;  // of a, between two checks
  for (int64_t done = 0; done < run.b.size(); done += strip)
    for (int64_t row = 0; row < run.a.size(); row += rows) {
      check_interrupt();
      Run part = run;
      part.a = {run.a.begin + row, std::min(run.a.end, run.a.begin + row + rows)};
      part.b = {run.b.begin + done, std::min(run.b.end, run.b.begin + done + strip)};
      part.bases += row;
      (run.slots != nullptr ? part.slots : part.table) += done;
      sums.add(part);
    }
}

// A task is a run of the result's groups, with an equal share of the products.
Terms product_by_groups(const Addressing& addressing, double share, const Team& team) {
  const Schedule schedule(addressing);
  const int64_t groups = std::ssize(schedule.order),
                tasks = team.size() == 1 ? 1 : std::min(groups, 2 * team.shares());
  std::vector<double> before{0};
  for (int64_t i = 0; i < groups; ++i)
    before.push_back(before.back() + products_of(addressing, schedule.pairs_of(i)));
  const auto start = [&](int64_t task) {
    return task == tasks
               ? groups
               : std::ranges::lower_bound(before, before.back() * static_cast<double>(task) /
                                                      static_cast<double>(tasks)) -
                     before.begin();
  };
  std::vector<std::unique_ptr<Worker>> workers(team.size());
  return joined_terms(
      team, tasks, addressing.problem.stride, [&](int64_t task, int worker, Terms& terms) {
        if (!workers[worker]) workers[worker] = std::make_unique<Worker>(addressing);
        for (int64_t i = start(task), end = start(task + 1); i < end; ++i)
          workers[worker]->make_group(terms, schedule.table.key(schedule.order[i]),
                                      schedule.pairs_of(i), share * (before[i + 1] - before[i]));
      });
}

}  // namespace libpoly::sparse
