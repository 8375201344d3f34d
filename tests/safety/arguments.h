// Valid arguments for every exported function, chosen by the type and name of each parameter.
#pragma once

#include <gmpxx.h>
#include <libpoly.h>

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

class Arguments;

// One that returns a status. bindings/generate.py lists them all.
struct Function {
  std::string_view name;
  std::string_view parameters;  // each followed by a space
  int (*call)(Arguments& arguments);

  [[nodiscard]] bool has(std::string_view part) const { return name.find(part) != name.npos; }
};

std::span<const Function> every_function();

class Arguments {
 public:
  // Operands have about this length.
  explicit Arguments(int64_t length);
  ~Arguments();
  Arguments(const Arguments&) = delete;
  Arguments& operator=(const Arguments&) = delete;

  // Nothing but the library allocates during it.
  int call(const Function& function);

  // Calls the body with each algorithm and ring that the function might take.
  void on_each_variant(const Function& function, const std::function<void()>& body);

  // A hash of all outputs, which it then clears or frees; and one of all inputs.
  uint64_t take_results();
  [[nodiscard]] uint64_t hash_of_inputs() const;

  template <class T>
  T get(int position, std::string_view name) {
    if constexpr (std::is_pointer_v<T>) {
      if (position == null_at || (empty && is_operand(name))) return nullptr;
    } else if constexpr (std::is_same_v<T, int64_t>) {
      if (position == wrong_at) return wrong;
      if (empty && is_operand(name)) return 0;
    }
    T value{};
    choose(value, name);
    return value;
  }

  const Arguments* lender = this;  // of the handles
  int algorithm = POLY_ALG_AUTO, ring = POLY_RING_Q;

  // Spoils the pointer or the 64-bit integer at a position, or makes an operand NULL and empty.
  int null_at = -1, wrong_at = -1;
  int64_t wrong = 0;
  char empty = 0;

 private:
  template <class T>
  struct Handle {
    T *given = nullptr, *made = nullptr;
  };

  [[nodiscard]] bool in(std::string_view part) const { return function_->has(part); }
  [[nodiscard]] bool is_operand(std::string_view name) const;
  [[nodiscard]] const void* numbers(int of_ring) const;
  void make_handles();
  uint64_t take_handles();

  void choose(int& value, std::string_view name) const;
  void choose(int64_t& value, std::string_view name) const;
  void choose(uint64_t& value, std::string_view name) const;
  void choose(const uint64_t*& value, std::string_view name) const;
  void choose(const int64_t*& value, std::string_view name) const;
  void choose(const char*& value, std::string_view name) const;
  void choose(mpz_srcptr& value, std::string_view name) const;
  void choose(mpq_srcptr& value, std::string_view name) const;
  void choose(uint64_t*& value, std::string_view name);
  void choose(void*& value, std::string_view name);
  void choose(mpz_ptr& value, std::string_view name);
  void choose(mpq_ptr& value, std::string_view name);
  void choose(int64_t*& value, std::string_view /*name*/) {
    value = reinterpret_cast<int64_t*>(next(words_out_));
  }
  void choose(int*& value, std::string_view) { value = reinterpret_cast<int*>(next(words_out_)); }
  void choose(char*& value, std::string_view) { value = reinterpret_cast<char*>(next(words_out_)); }
  static void choose(double& value, std::string_view) { value = 0.5; }
  void choose(const void*& value, std::string_view) const { value = numbers(ring); }
  void choose(const poly_sparse*& value, std::string_view) const {
    const bool waves = in("_exp") || in("_sin") || in("_cos") || in("_average");
    value = waves ? lender->poisson_ : lender->sparse_[ring];
  }
  void choose(const poly_sparse**& value, std::string_view) {
    value = const_cast<const poly_sparse**>(&lender->sparse_[ring]);
  }

  void choose(const poly_ts*& value, std::string_view /*name*/) const {
    const bool split = algorithm == POLY_ALG_EVALUATION || algorithm == POLY_ALG_DEFORMATION;
    value = split ? lender->split_set_ : std::get<Handle<poly_ts>>(lender->handles_).given;
  }

  template <class T>
  void choose(const T*& value, std::string_view /*name*/) const {
    value = std::get<Handle<T>>(lender->handles_).given;
  }
  template <class T>
  void choose(T**& value, std::string_view /*name*/) {
    value = const_cast<T**>(&std::get<Handle<std::remove_const_t<T>>>(handles_).made);
    borrowed_ = std::is_const_v<T>;
  }

  // Each output has a part of its own.
  template <class T>
  T* next(std::vector<T>& room) {
    return &room[room.size() / max_outputs * (outputs_++ % max_outputs)];
  }

  static constexpr int max_outputs = 9;
  int64_t length_;
  const Function* function_ = nullptr;
  int outputs_ = 0;
  bool borrowed_ = false;
  std::string path_;

  std::vector<uint64_t> words_, words_out_;
  std::vector<std::vector<uint64_t>> series_;  // by their constant term, which takes two words
  std::vector<int64_t> exponents_;
  std::vector<mpz_class> a_, b_, multiple_, small_, integers_out_;
  std::vector<mpz_class> tangent_series_, unit_series_;  // x + ..., and 1 + 4 (x + ...)
  std::vector<mpq_class> rationals_, points_, rationals_out_;
  std::vector<double> doubles_;
  std::vector<__uint128_t> quads_;  // as bits
  poly_sparse* sparse_[POLY_RING_QUAD + 1] = {};
  poly_sparse* poisson_ = nullptr;
  poly_ts* split_set_ = nullptr;
  std::tuple<Handle<poly_ts>, Handle<poly_nf>, Handle<poly_ts_branches>, Handle<poly_boxes>,
             Handle<poly_text>, Handle<poly_sparse>, Handle<poly_truncation>,
             Handle<poly_zp_divisor>, Handle<poly_zn_divisor>, Handle<poly_zp_composer>,
             Handle<poly_zn_composer>, Handle<poly_zp_multiplier>, Handle<poly_zn_multiplier>,
             Handle<char>, Handle<__mpz_struct>, Handle<__mpq_struct>>
      handles_;
};
