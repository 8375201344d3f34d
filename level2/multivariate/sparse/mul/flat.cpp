// The product by ranges of its keys, each short enough that its sums stay in the cache. For a term
// of a, the terms of a chunk of b that reach a range are a run, which moves down as a's key rises.
#include "level2/multivariate/sparse/key_table.h"
#include "level2/multivariate/sparse/mul/mul.h"
#include "runtime/interrupt.h"

namespace libpoly::sparse {
namespace {

class Flat {
 public:
  Flat(const Problem& problem, const Scalars& scalars)
      : problem_(problem),
        words_(problem.layout.words()),
        a_(problem, problem.a, problem.nvars),
        b_(problem, problem.b, problem.nvars),
        a_keys_(keys_of(a_)),
        b_keys_(keys_of(b_)),
        operands_(scalars.operands(problem, a_.order, b_.order)),
        bounds_(words_) {}

  Terms run(const Team& team) {
    constexpr double least_products = 8192, products_a_step = 12;
    double steps = 0;
    each_run([&](Span x, Span y) {
      products_ += static_cast<double>(x.size()) * static_cast<double>(y.size());
      steps += static_cast<double>(x.size() + std::min(y.size(), 16 * x.size()));
    });
    const auto wanted =
        static_cast<int64_t>(products_ / std::max(least_products, products_a_step * steps));
    const std::vector<const uint64_t*> ends =
        choose_ends(team.size() > 1 ? std::max<int64_t>(wanted, team.size()) : wanted);
    const int64_t ranges = std::ssize(ends) - 1, tasks = std::min(ranges, team.shares());
    std::vector<std::unique_ptr<Worker>> workers(team.size());
    return joined_terms(team, tasks, problem_.stride, [&](int64_t task, int worker, Terms& terms) {
      if (!workers[worker])
        workers[worker] =
            std::make_unique<Worker>(Worker{KeyTable(words_), operands_->new_sums(), {}});
      for (int64_t i = task * ranges / tasks; i < (task + 1) * ranges / tasks; ++i) {
        workers[worker]->table.reserve(
            static_cast<int64_t>(std::min(products_ + 1, 2 * least_products)));
        each_run([&](Span x, Span y) { add(*workers[worker], x, y, ends[i], ends[i + 1]); });
        write(terms, *workers[worker]);
      }
    });
  }

 private:
  struct Worker {
    KeyTable table;
    std::unique_ptr<Sums> sums;
    std::vector<uint32_t> slots;
  };

  [[nodiscard]] std::vector<uint64_t> keys_of(const Blocks& blocks) const {
    std::vector<uint64_t> keys(blocks.order.size() * words_);
    for (size_t i = 0; i < blocks.order.size(); ++i)
      blocks.factor.write_key(&keys[i * words_], problem_.layout, blocks.order[i]);
    return keys;
  }

  template <class Visit>
  void each_run(Visit visit) const {
    KeptPairs(problem_, a_, b_, false, visit).of(0, 0);
  }

  // The keys that part the ranges, from a sample of the products. The first and the last are null,
  // for no bound.
  std::vector<const uint64_t*> choose_ends(int64_t ranges) {
    if (ranges <= 1) return {nullptr, nullptr};
    constexpr int64_t samples_each = 16;
    const double step = products_ / static_cast<double>(ranges * samples_each);
    double due = 0;
    uint64_t k = 0;
    each_run([&](Span x, Span y) {
      due += static_cast<double>(x.size()) * static_cast<double>(y.size());
      while (due >= step) {
        due -= step;
        uint32_t number = 0;
        ++k;
        bounds_.find_sums(
            &number, &a_keys_[(x.begin + mul_high(k * 0xc13fa9a902a6328f, x.size())) * words_],
            &b_keys_[(y.begin + mul_high(k * 0x91e10da5c79e7b1c, y.size())) * words_], 1);
      }
    });
    std::vector<const uint64_t*> ends{nullptr};
    for (int64_t i = 0; const uint32_t number : bounds_.sorted())
      if (++i % samples_each == 0) ends.push_back(bounds_.key(number));
    ends.push_back(nullptr);
    return ends;
  }

  // The first of b's terms, up to `from`, whose key plus x is not under the bound.
  [[nodiscard]] int64_t first_reaching(const uint64_t* x, const uint64_t* bound, int64_t least,
                                       int64_t from) const {
    const auto reaches = [&](int64_t j) {
      const uint64_t* const y = &b_keys_[j * words_];
      int i = words_ - 1;
      while (i > 0 && x[i] + y[i] == bound[i]) --i;
      return x[i] + y[i] >= bound[i];
    };
    int64_t step = 1;
    for (; from - step >= least && reaches(from - step); step *= 2) from -= step;
    for (step /= 2; step > 0; step /= 2)
      from -= from - step >= least && reaches(from - step) ? step : 0;
    return from;
  }

  void add(Worker& worker, Span x, Span y, const uint64_t* from, const uint64_t* to) const {
    static constexpr uint32_t no_base = 0;
    Span run{from != nullptr ? y.end : y.begin, y.end};
    if (x.size() * y.size() > 1024) check_interrupt();
    for (int64_t i = x.begin; i < x.end && run.end > y.begin; ++i) {
      const uint64_t* const key = &a_keys_[i * words_];
      if (from != nullptr) run.begin = first_reaching(key, from, y.begin, run.begin);
      if (to != nullptr) run.end = first_reaching(key, to, y.begin, run.end);
      if (run.size() == 0) continue;
      if (run.size() > std::ssize(worker.slots)) worker.slots.resize(run.size());
      worker.table.find_sums(worker.slots.data(), key, &b_keys_[run.begin * words_], run.size());
      worker.sums->grow(
          std::max(worker.table.size(), static_cast<int64_t>(std::min(products_, 4096.0))));
      worker.sums->add({{i, i + 1}, run, &no_base, worker.slots.data(), nullptr, nullptr});
    }
  }

  void write(Terms& terms, Worker& worker) const {
    check_interrupt();
    std::vector<uint32_t> slots = worker.table.sorted();
    if (slots.empty()) return;
    uint64_t* term = terms.room(std::ssize(slots));
    const int64_t count = worker.sums->take(slots.data(), std::ssize(slots), term, terms);
    term += problem_.stride - words_;
    for (int64_t i = 0, stride = problem_.stride, words = words_; i < count; ++i, term += stride)
      if (words == 1) *term = *worker.table.key(slots[i]);
      else std::copy_n(worker.table.key(slots[i]), words, term);
    terms.advance(count);
    worker.table.clear();
  }

  const Problem& problem_;
  int words_;
  Blocks a_, b_;
  std::vector<uint64_t> a_keys_, b_keys_;
  std::unique_ptr<Operands> operands_;
  KeyTable bounds_;
  double products_ = 0;
};

}  // namespace

Terms flat_product(const Problem& problem, const Scalars& scalars, const Team& team) {
  return Flat(problem, scalars).run(team);
}

}  // namespace libpoly::sparse
