#include "tools/formula.h"

#include <cctype>

using namespace libpoly;

namespace {

constexpr int max_depth = 1000;

constexpr Function functions[] = {{"exp", poly_q_series_exp, poly_zn_series_exp},
                                  {"log", poly_q_series_log, poly_zn_series_log},
                                  {"sqrt", poly_q_series_sqrt, poly_zn_series_sqrt},
                                  {"invsqrt", poly_q_series_invsqrt, poly_zn_series_invsqrt},
                                  {"sin", poly_q_series_sin, poly_zn_series_sin},
                                  {"cos", poly_q_series_cos, poly_zn_series_cos},
                                  {"tan", poly_q_series_tan, poly_zn_series_tan},
                                  {"asin", poly_q_series_asin, poly_zn_series_asin},
                                  {"atan", poly_q_series_atan, poly_zn_series_atan},
                                  {"sinh", poly_q_series_sinh, poly_zn_series_sinh},
                                  {"cosh", poly_q_series_cosh, poly_zn_series_cosh},
                                  {"tanh", poly_q_series_tanh, poly_zn_series_tanh},
                                  {"asinh", poly_q_series_asinh, poly_zn_series_asinh},
                                  {"atanh", poly_q_series_atanh, poly_zn_series_atanh}};

// Or null. Other systems write ln, arcsin and ArcSin.
const Function* function_named(std::string name) {
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (name.starts_with("arc")) name.erase(1, 2);
  if (name == "ln") name = "log";
  for (const Function& function : functions)
    if (name == function.name) return &function;
  return nullptr;
}

std::string function_names() {
  std::string list;
  for (const Function& function : functions)
    list.append(list.empty() ? "" : ", ").append(function.name);
  return list;
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_greek(char c) { return c == '\xce' || c == '\xcf'; }  // as the first of two bytes
bool starts_name(char c) {
  return std::isalpha(static_cast<unsigned char>(c)) != 0 || c == '_' || is_greek(c);
}

// Of a number such as 12, 0.5 or 1e-3.
size_t end_of_number(const std::string& text, size_t at) {
  while (is_digit(text[at]) || text[at] == '.') ++at;
  if (text[at] != 'e' && text[at] != 'E') return at;
  size_t end = at + (text[at + 1] == '-' || text[at + 1] == '+' ? 2 : 1);
  if (!is_digit(text[end])) return at;
  while (is_digit(text[end])) ++end;
  return end;
}

}  // namespace

Formula::Formula(const Input& input, std::string declared, int format)
    : name_(input.name), text_(input.bytes), variable_(std::move(declared)), format_(format) {
  for (size_t i = text_.find('#'); i < text_.size(); i = text_.find('#', i))
    while (i < text_.size() && text_[i] != '\n') text_[i++] = ' ';
  read_sum();
  take(";");
  next();
  if (at_ < text_.size()) refuse(at_, "expected an operator, or the end of the one expression");
}

void Formula::refuse(size_t at, const std::string& cause, int status) const {
  const std::string_view before = std::string_view(text_).substr(0, at);
  throw Error(status, name_ + ":" + std::to_string(std::ranges::count(before, '\n') + 1) + ":" +
                          std::to_string(at - (before.rfind('\n') + 1) + 1) + ": " + cause);
}

// After an error it is read again behind blanks, so that the message has the right place.
Text Formula::expand(const Instruction& polynomial, const Modulus* n, int64_t degree) const {
  std::string part = text_.substr(polynomial.begin, polynomial.end - polynomial.begin);
  std::ranges::replace(part, '\n', ' ');
  const auto parse = [&](const std::string& bytes) {
    return Text::parse_in(bytes, variable(), name_, format_ | POLY_TEXT_LAURENT, n, degree,
                          nullptr);
  };
  try {
    return parse(part);
  } catch (const Error&) {
    std::string blanks = text_.substr(0, polynomial.begin);
    std::ranges::replace_if(
        blanks, [](char c) { return c != '\n'; }, ' ');
    return parse(blanks + part);
  }
}

char Formula::next() {
  while (std::isspace(static_cast<unsigned char>(text_[at_])) != 0) ++at_;
  return text_[at_];
}

bool Formula::take(std::string_view word) {
  next();
  if (text_.compare(at_, word.size(), word) != 0) return false;
  token_end_ = at_ += word.size();
  return true;
}

// An operand that is a polynomial is one instruction, so two such operands are the last two.
void Formula::add_binary(Instruction::Kind kind, size_t at, bool keeps_polynomials) {
  Instruction &left = program_.end()[-2], &right = program_.back();
  if (!keeps_polynomials || right.kind != Instruction::polynomial ||
      left.kind != Instruction::polynomial)
    return program_.push_back({kind, at, at});
  left.end = right.end;
  left.constant &= right.constant;
  program_.pop_back();
}

void Formula::read_sum() {
  read_product();
  while (next() == '+' || next() == '-') {
    const size_t at = at_++;
    read_product();
    add_binary(text_[at] == '+' ? Instruction::sum : Instruction::difference, at, true);
  }
}

// A product needs no * within a line, unless that could be read as a longer divisor.
void Formula::read_product() {
  read_signed();
  for (bool after_divisor = false;;) {
    const char c = next();
    const size_t at = at_;
    if (c == '*' || c == '/') {
      ++at_;
    } else {
      const auto gap = std::string_view(text_).substr(token_end_, at - token_end_);
      if ((c != '(' && !starts_name(c)) || gap.find('\n') != std::string::npos) return;
      if (after_divisor) refuse(at, "this factor follows a divisor; write a * or parentheses");
    }
    read_signed();
    add_binary(c == '/' ? Instruction::quotient : Instruction::product, at,
               c != '/' || program_.back().constant);
    after_divisor = c == '/' && !program_.back().constant;
  }
}

void Formula::read_signed() {
  const char sign = next();
  const size_t at = at_;
  if (++depth_ > max_depth) refuse(at, "the expression is nested over 1000 deep", POLY_ELIMIT);
  if (take("-") || take("+")) {
    read_signed();
    if (program_.back().kind == Instruction::polynomial) program_.back().begin = at;
    else if (sign == '-') program_.push_back({Instruction::negation, at, at});
  } else {
    read_power();
  }
  --depth_;
}

void Formula::read_power() {
  read_operand();
  next();
  const size_t at = at_;
  if (!take("^") && !take("**")) return;
  read_signed();
  const Instruction exponent = program_.back();
  if (!exponent.constant)
    refuse(at, "the exponent is no rational number; write a^b as exp(b*log(a)), and e^b as exp(b)");
  mpq_class e;
  e.get_num() = expand(exponent, nullptr, -1).numerators(0, variable(), {1}, &e.get_den())[0];
  program_.pop_back();
  Instruction& base = program_.back();
  if (base.kind == Instruction::polynomial && e.get_den() == 1 && (e >= 0 || base.constant)) {
    base.end = exponent.end;
  } else {
    if (!mpz_class(abs(e.get_num())).fits_slong_p() || !e.get_den().fits_slong_p())
      refuse(at, "the exponent passes 64 bits", POLY_ELIMIT);
    program_.push_back(
        {Instruction::power, at, at, false, e.get_num().get_si(), e.get_den().get_si()});
  }
}

void Formula::read_operand() {
  const char c = next();
  const size_t begin = at_;
  if (starts_name(c)) return read_name();
  if (is_digit(c) || c == '.') {
    token_end_ = at_ = end_of_number(text_, at_);
    return program_.push_back({Instruction::polynomial, begin, at_, true});
  }
  if (c != '(') refuse(at_, "expected a number, a variable, a function or (");
  read_bracket();
  if (program_.back().kind != Instruction::polynomial) return;
  program_.back().begin = begin;
  program_.back().end = at_;
}

void Formula::read_name() {
  const size_t begin = at_;
  while (starts_name(text_[at_]) || is_digit(text_[at_]))
    at_ = std::min(text_.size(), at_ + (is_greek(text_[at_]) ? 2 : 1));
  token_end_ = at_;
  const std::string name = text_.substr(begin, at_ - begin);
  const bool applied = next() == '(' || next() == '[';
  if (const Function* function = function_named(name)) {
    if (!applied) refuse(begin, name + " needs its argument in parentheses");
    read_bracket();
    return program_.push_back({Instruction::call, begin, begin, false, 0, 1, function});
  }
  if (applied && name != variable_ && name.size() > (is_greek(name[0]) ? 2 : 1))
    refuse(begin, "there is no function " + name + ", only " + function_names());
  if (variable_.empty()) variable_ = name;
  if (name != variable_)
    refuse(begin, "a series has one variable, but there are " + variable_ + " and " + name +
                      (variable_ == "e" || variable_ == "E" ? "; write e^b as exp(b)" : ""));
  program_.push_back({Instruction::polynomial, begin, token_end_});
}

void Formula::read_bracket() {
  const std::string closing = text_[at_++] == '(' ? ")" : "]";
  read_sum();
  if (!take(closing)) refuse(at_, "expected " + closing);
}
