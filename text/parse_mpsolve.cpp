// MPSolve's .pol files, in the monomial basis and with real coefficients. A ! starts a comment.
//
// Version 3 starts with options, such as "Degree=2; Monomial; Real; Integer;". Version 2 starts
// with three letters (dense or sparse; real or complex; integer, rational or floating point), the
// precision, the degree, and if it is sparse the number of terms. There a rational is two integers.
// In both, a dense file then lists all coefficients from the constant term up, and a sparse one has
// a degree before each. A complex coefficient is its real part and then its imaginary part.
#include "text/layout.h"
#include "text/text.h"
#include "text/tokens.h"

namespace libpoly::text {
namespace {

std::string lower_case(std::string_view word) {
  std::string lower(word);
  for (char& c : lower) c = is_among(c, 'A', 26) ? static_cast<char>(c | 32) : c;
  return lower;
}

bool is_plain_option(const std::string& word) {
  return word == "monomial" || word == "dense" || word == "integer" || word == "rational" ||
         word == "floatingpoint";
}

class MpsolveParser {
 public:
  explicit MpsolveParser(const Source& source) : tokens_(source) {}

  Terms parse() {
    if (is_mpsolve_type(next().text)) read_type();
    else read_options();
    Terms terms;
    std::set<int64_t> seen;
    for (int64_t i = 0; count_ >= 0 ? i < count_ : next().kind != Token::end; ++i) {
      const Token first = next();
      const int64_t degree = sparse_ ? count("a degree") : i;
      if (sparse_ && (degree > degree_ || !seen.insert(degree).second))
        tokens_.fail_at(first, "this degree is repeated, or over that of the polynomial");
      terms.push_back(coefficient());
      if (degree > 0) terms.back().monomial = {{0, degree}};
    }
    if (next().kind != Token::end)
      tokens_.expected("the end", "the header of this MPSolve file promises fewer coefficients");
    normalise(terms);
    return terms;
  }

 private:
  const Token& next() {
    tokens_.skip_line_ends();
    return tokens_.peek();
  }

  int64_t count(const char* what) {
    if (next().kind != Token::number) tokens_.expected(what);
    const Token token = tokens_.take();
    const Term value = tokens_.value_of(token);
    if (!value.whole() || mpz_cmp_ui(&value.numerator, max_degree) > 0)
      tokens_.fail_at(token, std::string(what) + " must be a whole number up to 2^32");
    return mpz_get_si(&value.numerator);
  }

  void read_type() {
    const Token type = tokens_.take();
    sparse_ = type.text[0] == 's';
    complex_ = type.text[1] == 'c';
    pairs_ = type.text[2] == 'q';
    count("the precision");
    degree_ = count("the degree");
    count_ = sparse_ ? count("the number of terms") : degree_ + 1;
  }

  void read_options() {
    while (next().kind == Token::name) {
      const Token option = tokens_.take();
      const std::string word = lower_case(option.text);
      if (word == "degree" && tokens_.take('=')) degree_ = count("the degree");
      else if (word == "precision" && tokens_.take('=')) count("the precision");
      else if (word == "real" || word == "complex") complex_ = word == "complex";
      else if (word == "sparse") sparse_ = true;
      else if (!is_plain_option(word))
        tokens_.fail_at(option, "of MPSolve's files, only those in the monomial basis are read");
      if (!tokens_.take(';')) tokens_.expected("a semicolon");
    }
    if (degree_ < 0) tokens_.expected("MPSolve's option Degree");
    count_ = sparse_ ? -1 : degree_ + 1;
  }

  Term part() {
    const Token first = next();
    if (first.kind == Token::end)
      tokens_.expected("a coefficient",
                       complex_ ? "MPSolve takes them as complex, unless the header says Real"
                                : "the header of this MPSolve file promises more");
    Term term = take_coefficient(tokens_);
    if (!pairs_) return term;
    next();
    Term divisor = take_coefficient(tokens_);
    if (z::is_zero(divisor.numerator) || !divisor.whole() || !term.whole())
      tokens_.fail_at(first, "a rational must be two integers here, of which the second is not 0");
    term.denominator = std::move(divisor.numerator);
    reduce(term);
    return term;
  }

  Term coefficient() {
    Term real = part();
    const Token imaginary = next();
    if (complex_ && !z::is_zero(part().numerator))
      tokens_.fail_at(imaginary,
                      "this imaginary part is not 0: if the coefficients are real, say so in the "
                      "header, with Real or an r");
    return real;
  }

  Tokens tokens_;
  int64_t degree_ = -1, count_ = -1;  // of terms; -1 if they go on to the end
  bool sparse_ = false, complex_ = true, pairs_ = false;
};

}  // namespace

bool is_mpsolve_type(std::string_view word) {
  return word.size() == 3 && (word[0] == 'd' || word[0] == 's') &&
         (word[1] == 'r' || word[1] == 'c') && (word[2] == 'i' || word[2] == 'q' || word[2] == 'f');
}

// After comments, it starts with a type and a number, or with two options.
bool is_mpsolve_file(std::string_view text) {
  const auto word = [&] {
    for (;; text.remove_prefix(std::min(text.find('\n'), text.size()))) {
      text.remove_prefix(std::min(text.find_first_not_of(" \n"), text.size()));
      if (!text.starts_with('!')) break;
    }
    const std::string_view first = text.substr(0, text.find_first_of(" \n;=!"));
    text.remove_prefix(first.size());
    return first.substr(0, 20);
  };
  const auto takes_option = [&](std::string_view name) {
    const std::string lower = lower_case(name);
    const size_t end = text.find_first_not_of(" =0123456789");
    if (end == std::string_view::npos || text[end] != ';') return false;
    text.remove_prefix(end + 1);
    for (const char* other :
         {"degree", "precision", "real", "complex", "sparse", "secular", "chebyshev"})
      if (lower == other) return true;
    return is_plain_option(lower);
  };
  const std::string_view first = word();
  if (!is_mpsolve_type(first)) return takes_option(first) && takes_option(word());
  const std::string_view second = word();
  return !second.empty() && digits_end(second, 0) == second.size();
}

Polynomials parse_mpsolve(Source& source) {
  for (const std::string_view line : lines_of(source.text()))
    source.fill(line.substr(std::min(line.find('!'), line.size())), ' ');
  Polynomials result;
  result.all.push_back(MpsolveParser(source).parse());
  return result;
}

}  // namespace libpoly::text
