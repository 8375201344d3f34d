#include "tests/safety/arguments.h"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <libpoly.hpp>
#include <random>

using namespace libpoly;

namespace {

constexpr uint64_t prime = 998244353, long_prime[] = {~uint64_t{0}, ~uint64_t{0} >> 1};
constexpr int64_t side = 32, few = 40;

// x^2 - 2 and y^3 - x; and x^2 - 1 and y^3 - y.
constexpr uint64_t tower[] = {prime - 2, 0, 1, 0, prime - 1, 0, 0, 0, 0, 1, 0},
                   split_tower[] = {prime - 1, 0, 1, 0, 0, prime - 1, 0, 0, 0, 1, 0};
constexpr int64_t degrees[] = {2, 3}, chain_dims[] = {3, 2, 4};
constexpr int64_t factor_lengths[] = {2, 9, 1, 3, 5, 2};
constexpr uint64_t near_index = 21;
constexpr const char* expression = "(x + y/3 + 1)^5 - 10^30*x*y";

constexpr const char* poisson_series = "x^3*cos(y) + x^4*sin(2*y)/3";

const std::vector<mpq_class> rational_tower = {-2, 0, 1, 0, -1, 0, 0, 0, 0, 1, 0};
const Integers square_root = {-2, 0, 1}, three = {3}, huge = {(mpz_class(1) << 521) - 1};
const mpq_class width(1, 1000), from(-5), to(5);

bool among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, name) > 0;
}

// With a constant term of 1.
ZPoly random_polynomial(int64_t length, std::mt19937_64& random) {
  Integers c(length);
  for (mpz_class& x : c) x = static_cast<int64_t>(random()) >> 20 | 1;
  c[0] = 1;
  return ZPoly(c);
}

struct Hash {
  void add(uint64_t x) { value = (value ^ x) * 0x9e3779b97f4a7c15 + (value >> 29); }
  void add(const mpz_class& x) { add(mpz_fdiv_ui(x.get_mpz_t(), ~uint64_t{58})); }
  void add(const mpq_class& x) { add(x.get_num()), add(x.get_den()); }
  void add(const char* text) { add(std::hash<std::string_view>()(text)); }

  template <class T>
  void add(const std::vector<T>& all) {
    for (const T& x : all) add(x);
  }

  uint64_t value = 1;
};

void release(poly_ts* x) { poly_ts_free(x); }
void release(poly_nf* x) { poly_nf_free(x); }
void release(poly_ts_branches* x) { poly_ts_branches_free(x); }
void release(poly_boxes* x) { poly_boxes_free(x); }
void release(poly_text* x) { poly_text_free(x); }
void release(poly_sparse* x) { poly_sparse_free(x); }
void release(poly_truncation* x) { poly_truncation_free(x); }
void release(poly_zp_divisor* x) { poly_zp_divisor_free(x); }
void release(poly_zn_divisor* x) { poly_zn_divisor_free(x); }
void release(poly_zp_composer* x) { poly_zp_composer_free(x); }
void release(poly_zn_composer* x) { poly_zn_composer_free(x); }
void release(poly_zp_multiplier* x) { poly_zp_multiplier_free(x); }
void release(poly_zn_multiplier* x) { poly_zn_multiplier_free(x); }
void release(char* x) { poly_string_free(x); }
void release(mpz_ptr x) { poly_z_array_free(x); }
void release(mpq_ptr x) { poly_q_array_free(x); }

}  // namespace

std::span<const Function> every_function() {
  static constexpr Function all[] = {
#include "tests/functions.inc"
  };
  return all;
}

Arguments::Arguments(int64_t length)
    : length_(length),
      path_(std::filesystem::temp_directory_path() / "libpoly-XXXXXX"),
      words_(8 * length + 4 * side * side),
      words_out_(max_outputs * words_.size()),
      exponents_(2 * few),
      small_(few * few, 7),
      integers_out_(max_outputs * (4 * length + side * side / 4)),
      rationals_out_(max_outputs * (2 * length + few)) {
  std::mt19937_64 random(1);
  for (uint64_t& x : words_) x = random() % prime;
  series_ = {words_, words_};
  for (const int constant : {0, 1}) series_[constant][0] = constant, series_[constant][1] = 0;
  for (int64_t i = 0; i < few; ++i) {
    exponents_[2 * i] = i % 7;
    exponents_[2 * i + 1] = i / 7;
  }
  for (int64_t i = 0; i < 2 * length + few; ++i)
    rationals_.push_back(mpq_class(i + 1) / (i % 5 + 1));
  for (int64_t i = 0; i < length; ++i) points_.push_back(mpq_class(i) / 2);
  doubles_.assign(words_.begin(), words_.begin() + 2 * few);
  quads_.resize(doubles_.size());
  std::ranges::copy(doubles_, reinterpret_cast<Quad*>(quads_.data()));

  const ZPoly common = random_polynomial(length / 2, random);
  const ZPoly b = common * random_polynomial(length - common.degree(), random);
  a_ = (common * random_polynomial(2 * length - common.degree(), random)).coefficients();
  b_ = b.coefficients();
  multiple_ = (b * random_polynomial(length + 1, random)).coefficients();
  for (int64_t i = 0; i < 2 * length; ++i) {
    tangent_series_.emplace_back(i < 2 ? i : i % 3 - 1);
    unit_series_.emplace_back(4 * tangent_series_[i] + (i == 0 ? 1 : 0));
  }
  close(mkstemp(path_.data()));
  std::ofstream(path_) << expression;
  make_handles();
  take_results();
}

void Arguments::make_handles() {
  auto& [ts, nf, branches, boxes, text, sparse, truncation, zp, zn, zp_composer, zn_composer,
         zp_multiplier, zn_multiplier, string, integers, rationals] = handles_;
  check(poly_ts_new(&ts.given, tower, degrees, 2, prime));
  check(poly_ts_new(&split_set_, split_tower, degrees, 2, prime));
  check(poly_nf_new(&nf.given, rational_tower[0].get_mpq_t(), degrees, 2));
  check(poly_ts_inv_split(&branches.given, words_.data(), ts.given));
  check(poly_q_real_solutions(&boxes.given, rational_tower[0].get_mpq_t(), chain_dims, 2, nullptr));
  check(poly_text_parse(&text.given, "(x + 2y + 1)^5 - 10^30*x*y", -1, nullptr, nullptr, 0));
  check(poly_truncation_total_degree(&truncation.given, 14));
  check(poly_zp_divisor_new(&zp.given, words_.data() + 5, length_, prime));
  check(poly_zn_divisor_new(&zn.given, words_.data() + 6, length_, long_prime, 2));
  check(poly_zp_composer_new(&zp_composer.given, words_.data(), length_, 2, zp.given));
  check(poly_zn_composer_new(&zn_composer.given, words_.data(), length_, 2, zn.given));
  check(poly_zp_multiplier_new(&zp_multiplier.given, 128, words_.data(), length_, 1, prime));
  check(
      poly_zn_multiplier_new(&zn_multiplier.given, 128, words_.data(), length_, 1, long_prime, 2));
  check(poly_sparse_parse_poisson(&poisson_, poisson_series, -1, "x,y", "y", 0, POLY_RING_Q,
                                  nullptr, 0));
  for (int kind = 0; kind <= POLY_RING_QUAD; ++kind)
    check(poly_sparse_new(&sparse_[kind], numbers(kind), exponents_.data(), few, 2, kind,
                          long_prime, 2));
}

Arguments::~Arguments() {
  std::apply([](auto&... handle) { (release(handle.given), ...); }, handles_);
  for (poly_sparse* a : sparse_) release(a);
  release(poisson_);
  release(split_set_);
  unlink(path_.c_str());
}

int Arguments::call(const Function& function) {
  function_ = &function;
  outputs_ = 0;
  return function.call(*this);
}

void Arguments::on_each_variant(const Function& function, const std::function<void()>& body) {
  const bool several = function.has("_using"), sparse = function.has("sparse");
  for (algorithm = several; algorithm <= (several ? POLY_ALG_COMPACTED : 0); ++algorithm)
    for (ring = 0; ring <= (sparse ? POLY_RING_QUAD : 0); ++ring) body();
}

uint64_t Arguments::take_handles() {
  Hash hash;
  char* printed = nullptr;
  if (const poly_sparse* a = std::get<Handle<poly_sparse>>(handles_).made)
    check(poly_sparse_print(&printed, a, nullptr));
  if (const poly_text* text = std::get<Handle<poly_text>>(handles_).made)
    check(poly_text_print(&printed, text, POLY_TEXT_EXPRESSIONS));
  for (const char* text : {printed, std::get<Handle<char>>(handles_).made})
    if (text != nullptr) hash.add(text);
  release(printed);
  const auto take = [&](auto& handle) {
    hash.add(uint64_t{handle.made != nullptr});
    if (!borrowed_) release(handle.made);
    handle.made = nullptr;
  };
  std::apply([&](auto&... handle) { (take(handle), ...); }, handles_);
  return hash.value;
}

uint64_t Arguments::take_results() {
  Hash hash;
  hash.add(take_handles());
  hash.add(words_out_);
  hash.add(integers_out_);
  hash.add(rationals_out_);
  std::ranges::fill(words_out_, 0);
  for (mpz_class& x : integers_out_)
    if (x.get_mpz_t()->_mp_alloc > 0) x = mpz_class();
  for (size_t i = 0; i < rationals_out_.size(); i += rationals_out_.size() / max_outputs) {
    for (size_t k = i + 1; k < i + rationals_out_.size() / max_outputs; ++k)
      if (rationals_out_[k].get_num_mpz_t()->_mp_alloc > 0) rationals_out_[k] = mpq_class();
    rationals_out_[i] = mpq_class(i == 0 ? 1 : 2);  // so that the first two bracket the root of 2
  }
  return hash.value;
}

uint64_t Arguments::hash_of_inputs() const {
  Hash hash;
  hash.add(words_);
  for (const Integers* all : {&a_, &b_, &multiple_, &small_, &tangent_series_, &unit_series_})
    hash.add(*all);
  hash.add(rationals_);
  return hash.value;
}

bool Arguments::is_operand(std::string_view name) const {
  return !name.empty() && name.back() == empty &&
         (name.size() == 1 || name == "na" || name == "nb");
}

const void* Arguments::numbers(int of_ring) const {
  const void* all[] = {words_.data(),   a_.data(),       rationals_.data(),
                       doubles_.data(), doubles_.data(), quads_.data()};
  return all[of_ring];
}

void Arguments::choose(int& value, std::string_view name) const {
  value = name == "algorithm" ? algorithm : name == "ring" ? ring : name == "bits" ? 30 : 0;
}

void Arguments::choose(int64_t& value, std::string_view name) const {
  // Where coefficients swell, long operands make thousands of allocations, each to fail in turn.
  const bool swells = (algorithm == POLY_ALG_EUCLID && in("_z_")) || in("_z_discriminant") ||
                      in("_q_discriminant") || in("_q_invmod") || in("_q_xgcd");
  const int64_t length = in("_nf_") ? 3 : in("_ts_") || swells ? length_ / 4 : length_;
  const auto whole = static_cast<int64_t>(std::bit_ceil<uint64_t>(2 * length_));
  if (in("refine") || in("_decimal")) value = name == "room" ? 1000 : 3;
  else if (name == "nb" && function_->name.ends_with("_compose") && !in("series") && !in("divisor"))
    value = 3;
  else if (name == "na" && in("minpoly") && !in("_zp_") && !in("_zn_")) value = 11;
  else if (name == "count" && (in("sparse_subst") || in("bracket"))) value = 1;
  else if (name == "denominator" && in("sparse")) value = 2;
  else if (name == "na") value = in("_zp_divexact") || in("_zn_divexact") ? length : 2 * length;
  else if (name == "n" || name == "ny") value = in("kronecker") ? side * side : whole;
  else if (name == "count" && function_->name.ends_with("_product"))
    value = std::ssize(factor_lengths);
  else if (name == "count") value = in("sparse") ? few : in("_primes") || in("trunc") ? 1 : length;
  else if (among(name, {"nb", "nc", "len"})) value = in("i64") ? few : length;
  else if (among(name, {"nvars", "limbs", "alimbs", "blimbs", "e"})) value = in("array") ? 3 : 2;
  else if (among(name, {"climbs", "first", "degree"})) value = 5;
  else if (among(name, {"block", "order"})) value = side;
  else if (among(name, {"size", "bytes"})) value = -1;
  else value = name == "index" ? 0 : 1;
}

void Arguments::choose(uint64_t& value, std::string_view name) const {
  value = name == "p" ? prime : name != "n" ? 5 : algorithm == POLY_ALG_FFT ? prime : ~uint64_t{58};
}

void Arguments::choose(const uint64_t*& value, std::string_view name) const {
  if (name == "n") value = long_prime;
  else if (name == "polys") value = tower;
  else if (name == "e" && (in("_z_") || in("_q_"))) value = &near_index;
  else if (name == "b" && (in("_zp_divexact") || in("_zn_divexact"))) value = words_.data();
  else if (in("_series_") && !in("_div") && !function_->name.ends_with("_inv") && !in("_inv_"))
    value = in("_log") || in("sqrt") ? series_[1].data() : series_[0].data() + (in("_zp_") ? 1 : 0);
  else value = words_.data() + (among(name, {"b", "y", "den"}) ? 2 * length_ + 2 : 0);
}

void Arguments::choose(const int64_t*& value, std::string_view name) const {
  static constexpr int64_t operand[] = {8, 8}, image[] = {side, side}, ones[] = {1, 1};
  if (name == "degrees") value = degrees;
  else if (name == "dims") value = in("chain") || in("solutions") ? chain_dims : operand;
  else if (name == "adims" || name == "bdims") value = operand;
  else if (name == "ydims" || name == "bounds") value = image;
  else if (name == "lengths" && function_->name.ends_with("_product")) value = factor_lengths;
  else if (among(name, {"exponents", "coordinates"})) value = exponents_.data();
  else if (among(name, {"weights", "variables", "values", "angles", "momenta"})) value = ones;
  else value = reinterpret_cast<const int64_t*>(words_.data());
}

void Arguments::choose(const char*& value, std::string_view name) const {
  if (name == "path") value = path_.c_str();
  else if (name == "vars") value = "x,y";
  else if (in("poisson")) value = name == "angles" ? "y" : poisson_series;
  else value = name == "text" ? "12 -100000000000000000000000 7" : expression;
}

void Arguments::choose(mpz_srcptr& value, std::string_view name) const {
  const bool series = (in("_series_") && !function_->name.ends_with("_inv")) || in("_compose");
  if (series && (name == "a" || name == "b"))
    value = raw(in("_log") || in("sqrt") || in("_div") ? unit_series_ : tangent_series_);
  else if (series && name == "aden" && (in("_log") || in("sqrt"))) value = raw(unit_series_);
  else if (name == "a")
    value = raw(in("refine") ? square_root : in("i64") ? small_ : in("divexact") ? multiple_ : a_);
  else if (name.ends_with("_bound")) value = nullptr;
  else if (name == "dens" || (name == "b" && in("invmod"))) value = raw(small_);
  else if (name == "factors") value = raw(a_);
  else if (among(name, {"x", "y"}) && (in("_many") || in("from_roots") || in("interpolate")))
    value = raw(b_);
  else value = raw(name == "b" ? b_ : name == "m" ? huge : three);
}

void Arguments::choose(mpq_srcptr& value, std::string_view name) const {
  if (name == "polys" || name == "a")
    value = (name == "a" ? rationals_ : rational_tower)[0].get_mpq_t();
  else if (among(name, {"x", "y"}) && (in("_many") || in("from_roots") || in("interpolate")))
    value = points_[0].get_mpq_t();
  else value = (name == "from" ? from : name == "to" ? to : width).get_mpq_t();
}

void Arguments::choose(uint64_t*& value, std::string_view name) {
  value = next(words_out_);
  if (name == "x" && in("fft")) std::copy(words_.begin(), words_.end(), value);
}

void Arguments::choose(void*& value, std::string_view /*name*/) {
  if (ring == POLY_RING_Z) value = next(integers_out_);
  else if (ring == POLY_RING_Q) value = next(rationals_out_);
  else value = next(words_out_);
}

void Arguments::choose(mpz_ptr& value, std::string_view /*name*/) {
  value = next(integers_out_)->get_mpz_t();
}

void Arguments::choose(mpq_ptr& value, std::string_view /*name*/) {
  value = next(rationals_out_)->get_mpq_t();
}
