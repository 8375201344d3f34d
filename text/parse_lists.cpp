// Lists of coefficients, constant term first.
#include "text/decimal.h"
#include "text/text.h"
#include "text/tokens.h"

namespace libpoly::text {
namespace {

z::Integer take_integer(Tokens& tokens) {
  if (tokens.peek().kind != Token::number) tokens.expected("a number");
  return q::integer_of(tokens.take().text);
}

Term take_coefficient(Tokens& tokens, int64_t degree) {
  const Token first = tokens.peek();
  const bool negative = tokens.take('-'), is_signed = negative || tokens.take('+');
  if (is_signed && tokens.peek().spaced) tokens.fail_at(first, "a sign must touch its number");
  Term term{degree > 0 ? Monomial{{0, degree}} : Monomial(), take_integer(tokens), {}};
  if (negative) mpz_neg(&term.numerator, &term.numerator);
  if (tokens.take('/')) {
    term.denominator = take_integer(tokens);
    if (term.whole()) tokens.fail_at(first, "the denominator is 0");
    reduce(term);
  }
  if (tokens.peek().is_any("+-") && !tokens.peek().spaced) tokens.expected("a space or a comma");
  return term;
}

// Up to a bracket, a semicolon or the end.
Terms take_list(Tokens& tokens) {
  Terms terms;
  for (tokens.skip_line_ends();
       tokens.peek().kind != Token::end && !tokens.peek().is_any("[]{}();");
       tokens.skip_line_ends()) {
    terms.push_back(take_coefficient(tokens, std::ssize(terms)));
    tokens.skip_line_ends();
    tokens.take(',');
  }
  std::ranges::reverse(terms);
  normalise(terms);
  return terms;
}

}  // namespace

Polynomials parse_lists(const Source& source, std::string variable) {
  constexpr std::string_view opening = "[{(", closing = "]})";
  Polynomials result{{std::move(variable)}, {}, {}};
  std::string awaited;
  Tokens tokens(source);
  for (tokens.skip_line_ends(); tokens.peek().kind != Token::end; tokens.skip_line_ends()) {
    if (tokens.peek().is_any(opening)) {
      awaited += closing[opening.find(tokens.take().text)];
      tokens.skip_line_ends();
      if (tokens.peek().is(awaited.back())) result.all.emplace_back();
    } else if (tokens.peek().is_any(closing)) {
      if (awaited.empty() || !tokens.take(awaited.back())) tokens.expected("a number");
      awaited.pop_back();
      tokens.take(',');
    } else if (!tokens.take(';')) {
      result.all.push_back(take_list(tokens));
    }
  }
  if (!awaited.empty() || result.all.empty())
    tokens.expected(awaited.empty() ? "a number" : "a closing bracket");
  return result;
}

}  // namespace libpoly::text
