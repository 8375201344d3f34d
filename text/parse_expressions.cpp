// A text of expressions: how they are separated, listed and labelled, and which are equations.
#include "runtime/error.h"
#include "text/expression.h"
#include "text/text.h"

namespace libpoly::text {
namespace {

constexpr int max_list_nesting = 100;  // lists recurse, and this many fit a stack of 256 KiB

// The first two lines of an input file for msolve: the variables, and the characteristic.
struct MsolveHeader {
  std::vector<std::string> variables;
  Token characteristic;
  size_t end;
};

// With one variable, the file could be three polynomials that we have printed. Then it needs a
// comma or an unspaced sign, which we never print, or a caller who wants one polynomial.
bool is_msolve_body(Tokens tokens, const std::vector<std::string>& variables) {
  const std::set<std::string> names(variables.begin(), variables.end());
  bool shown = names.size() > 1 || tokens.source().format().single, has_variable = false;
  for (Token before{Token::end, {}, 0, false}; tokens.peek().kind != Token::end;) {
    const Token token = tokens.take();
    const bool is_name = token.kind == Token::name;
    if (is_name && !names.contains(spelled(token.text))) {
      if (names.size() == 1) return false;
      tokens.fail_at(token,
                     "this starts like a file for msolve, whose first line lacks this "
                     "variable: add it there, or end that line with a comma for a list");
    }
    const bool after_term = before.kind == Token::name || before.kind == Token::number;
    shown |= token.is(',') || (token.is_any("+-") && after_term && !token.spaced);
    if (names.size() == 1 && before.kind == Token::line_end && has_variable && !shown &&
        token.kind != Token::line_end)
      return false;
    has_variable |= is_name;
    before = token;
  }
  return shown && has_variable;
}

std::optional<MsolveHeader> msolve_header(const Source& source) {
  MsolveHeader header{};
  Tokens tokens(source);
  tokens.skip_line_ends();
  do {
    if (tokens.peek().kind != Token::name) return {};
    header.variables.push_back(spelled(tokens.take().text));
  } while (tokens.take(','));
  if (tokens.take().kind != Token::line_end) return {};
  tokens.skip_line_ends();
  const Token number = header.characteristic = tokens.take();
  if (number.kind != Token::number || digits_end(number.text, 0) < number.text.size() ||
      number.text.size() > 20 || tokens.peek().kind != Token::line_end)
    return {};
  const z::Integer p = tokens.value_of(number).numerator;
  header.end = tokens.peek().offset;
  if ((!z::is_zero(p) && mpz_probab_prime_p(&p, 20) == 0) ||
      !is_msolve_body(tokens, header.variables))
    return {};
  return header;
}

// "1 -3 -2" would be the sum -4.
void refuse_list_of_numbers(const Source& source) {
  std::optional<Token> sign;
  Token before{Token::end, {}, 0, false};
  for (Tokens tokens(source); tokens.peek().kind != Token::end;) {
    const Token token = tokens.take();
    if (token.kind != Token::number && token.kind != Token::line_end &&
        !token.is_any("+-/[]{}(),;"))
      return;
    if (!sign && before.kind == Token::number && token.is_any("+-") && token.spaced &&
        !tokens.peek().spaced)
      sign = token;
    if (token.kind != Token::line_end) before = token;
  }
  if (sign)
    source.fail_at(sign->offset, POLY_EPARSE,
                   std::string("this may be a sum or a list: a sum needs a space after each sign, "
                               "and ")
                       .append(advice_on_lists));
}

class Parser {
 public:
  Parser(const Source& source, const Setting& setting, const Quotient& quotient,
         const std::optional<MsolveHeader>& header)
      : source_(source),
        tokens_(source, header ? header->end : 0),
        variables_(source, setting.declared, setting.earlier),
        reader_(tokens_, variables_, quotient, setting.waves),
        free_lines_(header.has_value()),
        labelled_(setting.earlier != nullptr && setting.earlier->notes.labelled) {
    if (!header) return;
    z::Integer p = tokens_.value_of(header->characteristic).numerator;
    if (!z::is_zero(p)) reader_.name_modulus(std::move(p), header->characteristic);
  }

  Polynomials parse() {
    indent_ = tokens_.peek().offset;
    list(0, 0);
    if (result_.all.empty()) tokens_.expected("a polynomial");
    if (second_ && source_.format().single)
      tokens_.fail_at(*second_,
                      "expected one polynomial, but found " + std::to_string(result_.all.size()) +
                          (variables_.uses() == 0 ? std::string(": ").append(advice_on_lists)
                                                  : ": if this goes on with the first, join them"));
    settle_labels();
    variables_.finish(result_);
    result_.notes.labelled = labelled_;
    result_.modulus = reader_.modulus();
    return std::move(result_);
  }

  [[nodiscard]] const z::Integer& modulus() const { return reader_.modulus(); }

 private:
  // `name = polynomial`, which is a label or an equation.
  struct Named {
    Token name;
    size_t index;  // of the polynomial
    bool constant;
  };

  // Up to a closing bracket, or to the end if that is 0.
  void list(char closing, int depth) {
    if (depth >= max_list_nesting)
      source_.fail_at(tokens_.peek().offset, POLY_ELIMIT, "lists nest over the limit of 100");
    enum { start, after_item, after_line, after_mark } state = start;
    std::optional<Token> lone_minus;  // one that only a line end parts from the item before
    bool has_marks = false;
    for (size_t item_indent = 0;;) {
      const Token next = tokens_.peek();
      if (closing == 0 ? next.kind == Token::end : tokens_.take(closing)) break;
      if (next.kind == Token::line_end) {
        tokens_.take();
        indent_ = tokens_.peek().offset - next.offset - 1;
        if (state == after_item) state = after_line;
      } else if (next.is_any(";:") ||
                 (next.is(',') && (state == after_item || state == after_line)) ||
                 (next.is('$') && state == after_item)) {
        has_marks |= state == after_item;
        tokens_.take();
        state = after_mark;
      } else {
        if (state == after_item) refuse_neighbour();
        if (state == after_line && next.is_any("+-")) {
          if (next.is('+') || tokens_.second().spaced || indent_ > item_indent) refuse_sign(next);
          if (!lone_minus) lone_minus = next;
        }
        refuse_grouped_digits();
        item_indent = indent_;
        item(depth);
        state = after_item;
      }
    }
    if (lone_minus && has_marks) refuse_sign(*lone_minus);
  }

  [[noreturn]] void refuse_neighbour() const {
    const Token& next = tokens_.peek();
    if (next.kind == Token::end) tokens_.expected("a closing bracket");
    tokens_.expected("an operator or a separator", next.kind != Token::number ? ""
                                                   : variables_.uses() == 0
                                                       ? advice_on_lists
                                                       : "write * for a product");
  }

  // No polynomial starts as the 000 of 2,000 does.
  void refuse_grouped_digits() const {
    const Token& next = tokens_.peek();
    const std::string_view before = source_.text().substr(0, next.offset);
    if (next.text.starts_with('0') && digits_end(next.text, 0) > 1 && before.ends_with(','))
      tokens_.fail_at(next, "this may go on with the number before: write 2000 for 2,000");
  }

  [[noreturn]] void refuse_sign(const Token& sign) const {
    tokens_.fail_at(sign, "a line that starts with " + std::string(sign.text) +
                              " may go on with the line before: if so, move the sign to the end of "
                              "that line, and if not, end that line with a comma");
  }

  void item(int depth) {
    skip_label();
    std::optional<Token> name;
    if (tokens_.peek().kind == Token::name && tokens_.second().is('=')) {
      name = tokens_.take();
      tokens_.take();
      tokens_.skip_line_ends();
    }
    if (starts_list()) {
      const Token opening = tokens_.take();
      list(opening.is('[') ? ']' : opening.is('{') ? '}' : ')', depth + 1);
      tokens_.take('~');
      labelled_ |= name.has_value();
    } else {
      polynomial(name);
    }
  }

  // One that cannot be the left side of an equation: "%1 =", "f :=", Maxima's "f:" or "f(x, y) =".
  void skip_label() {
    Tokens ahead = tokens_;
    const bool numbered = ahead.take('%');
    const Token name = ahead.take();
    if (name.kind != (numbered ? Token::number : Token::name)) return;
    const bool function = !ahead.peek().spaced && ahead.take('(');
    if (function) {
      bool repeats = false;
      do repeats |= ahead.peek().text == name.text;
      while (ahead.take().kind == Token::name && ahead.peek().is(',') && ahead.take(','));
      if (repeats || reader_.is_wave(name) || name.text == "Poly" || name.text == "Eq" ||
          !ahead.take(')'))
        return;
    }
    const Token mark = ahead.take();
    if (mark.text != ":=" && !((numbered || function) && mark.is('=')) &&
        !(mark.is(':') && follows_colon_label(ahead)))
      return;
    if (!numbered) labels_.push_back(name);
    labelled_ = true;
    tokens_ = ahead;
    tokens_.skip_line_ends();
  }

  // Maple ends statements with colons, so "x: y:" is two polynomials.
  static bool follows_colon_label(Tokens ahead) {
    const auto ends = [&] {
      return ahead.peek().kind == Token::line_end || ahead.peek().kind == Token::end ||
             ahead.peek().is_any(";$");
    };
    if (ends()) return false;
    while (!ends())
      if (ahead.take().text.starts_with(':')) return false;
    return true;
  }

  // Round brackets make a list if they hold a comma. Braces do unless TeX uses them as a group.
  [[nodiscard]] bool starts_list() const {
    Tokens ahead = tokens_;
    const Token opening = ahead.take();
    if (!opening.is_any("({")) return opening.is('[');
    for (int depth = 1; depth > 0 && ahead.peek().kind != Token::end;) {
      const Token token = ahead.take();
      if (depth == 1 && (token.is(',') || token.kind == Token::over)) return token.is(',');
      depth += token.is_any("({") ? 1 : token.is_any(")}") ? -1 : 0;
    }
    const Token& next = ahead.peek();
    return opening.is('{') &&
           (next.kind == Token::end || next.kind == Token::line_end || next.is_any(",;:)]}"));
  }

  // An expression or an equation, perhaps between quotes or TeX's dollars.
  void polynomial(const std::optional<Token>& name) {
    const Token first = tokens_.peek();
    const bool quoted = tokens_.take('"') || tokens_.take('$');
    if (quoted) skip_label();
    const bool free_lines = free_lines_ || quoted;
    const int64_t uses = variables_.uses();
    Terms terms = reader_.read(indent_, free_lines);
    const bool equation = tokens_.peek().is('=') || tokens_.peek().text == "==";
    if (equation) {
      tokens_.take();
      Terms right = reader_.read(indent_, free_lines);
      negate(right);
      append(terms, std::move(right));
    }
    tokens_.take('&');
    if (quoted && !tokens_.take(first.text[0])) tokens_.expected("an operator or a closing mark");

    if (name && !equation) {
      named_.push_back({*name, result_.all.size(), variables_.uses() == uses});
      has_equations_ |=
          variables_.is_given(*name) || variables_.last_use(*name).value_or(0) > name->offset;
    }
    has_equations_ |= equation && !name;
    if (result_.all.size() == 1) second_ = first;
    result_.all.push_back(std::move(terms));
  }

  // All the `name = polynomial` of a text are read in one way. They are equations if the text has
  // one for certain.
  void settle_labels() {
    if (has_equations_ || only_solves_for_names())
      for (const Named& named : std::exchange(named_, {})) subtract_from_name(named);
    for (const Named& named : named_)
      if (variables_.last_use(named.name)) refuse_label(named.name);
    for (const Token& label : labels_)
      if (variables_.last_use(label).value_or(0) > statement_end(label)) refuse_label(label);
    labelled_ |= !named_.empty();
  }

  // If a text only gives numbers to names, custom has to decide: x = 2 is an equation, and f = 2 or
  // Singular's _[1]=2 is a label.
  [[nodiscard]] bool only_solves_for_names() const {
    const auto is_plain = [&](const Named& named) {
      return named.constant && !variables_.last_use(named.name) && !named.name.text.ends_with(']');
    };
    const auto all_among = [&](std::string_view letters) {
      return std::ranges::all_of(named_, [&](const Named& named) {
        const std::string_view name = named.name.text;
        return letters.find(name[0]) != letters.npos && digits_end(name, 1) == name.size();
      });
    };
    if (labelled_ || !std::ranges::all_of(named_, is_plain) || all_among("fghpqFGHPQ"))
      return false;
    if (!all_among("tuvwxyzTUVWXYZ"))
      tokens_.fail_at(named_[0].name,
                      "this may be an equation or a label: write == for the first, and := for the "
                      "second");
    return true;
  }

  void subtract_from_name(const Named& named) {
    Terms& terms = result_.all[named.index];
    Monomial left = variables_.powers_of(named.name);
    std::ranges::sort(left);
    negate(terms);
    terms.push_back({std::move(left), z::Integer(1), {}});
  }

  [[nodiscard]] size_t statement_end(const Token& label) const {
    return source_.text().find_first_of(";\n", label.offset);
  }

  [[noreturn]] void refuse_label(const Token& name) const {
    tokens_.fail_at(name, "'" + spelled(name.text.substr(0, 40)) +
                              "' is both a label and a variable: write == for an equation, or "
                              "else write out what it stands for where it is used");
  }

  const Source& source_;
  Tokens tokens_;
  Variables variables_;
  ExpressionReader reader_;
  Polynomials result_;
  std::vector<Named> named_;
  std::vector<Token> labels_;
  std::optional<Token> second_;  // where the second polynomial starts
  size_t indent_ = 0;            // of the line on which the last item started
  bool free_lines_, labelled_, has_equations_ = false;
};

}  // namespace

// A modulus that the text itself names is used only where the exact expansion is past a limit, so
// that otherwise the coefficients are the integers that were written.
Polynomials parse_expressions(const Source& source, const Setting& setting) {
  refuse_list_of_numbers(source);
  const std::optional<MsolveHeader> header = msolve_header(source);
  Setting own = setting;
  if (header) {
    own.declared = setting.given();
    std::set<std::string> seen(own.declared.begin(), own.declared.end());
    for (const std::string& name : header->variables)
      if (seen.insert(name).second) own.declared.push_back(name);
  }
  for (bool tried_modulus = own.quotient.has_modulus();;) {
    Parser parser(source, own, own.quotient, header);
    try {
      return parser.parse();
    } catch (NeedsFinerQuotient& needed) {
      own.quotient = std::move(needed.finer);
    } catch (const Error& error) {
      if (error.status != POLY_ELIMIT || z::is_zero(parser.modulus()) ||
          std::exchange(tried_modulus, true))
        throw;
      own.quotient.modulus = parser.modulus();
    }
  }
}

}  // namespace libpoly::text
