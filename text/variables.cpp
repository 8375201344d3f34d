#include "text/variables.h"

#include <charconv>
#include <set>

#include "runtime/error.h"

namespace libpoly::text {
namespace {

struct Letter {
  std::string_view name;
  int64_t exponent;
};

// The letters of a name that Singular could have printed for a monomial; or none.
std::vector<Letter> short_form(std::string_view name) {
  std::vector<Letter> letters;
  for (const char *at = name.data(), *end = at + name.size(); at < end;) {
    Letter letter{{at++, 1}, 1};
    if (!is_letter(letter.name[0]) || letter.name == "_" ||
        std::ranges::count(name, letter.name[0]) > 1)
      return {};
    if (at < end && is_digit(*at)) {
      const bool padded = *at == '0';
      at = std::from_chars(at, end, letter.exponent).ptr;
      if (padded || letter.exponent < 2 || letter.exponent > max_degree) return {};
    }
    letters.push_back(letter);
  }
  return letters;
}

// x2 comes before x10.
auto natural_key(const std::string& name) {
  const size_t digits = std::min(name.find_first_of("0123456789"), name.size());
  return std::tuple(name.substr(0, digits), name.size(), name);
}

}  // namespace

std::vector<std::string> listed_variables(const char* list) {
  std::vector<std::string> names;
  std::set<std::string_view> seen;
  for (std::string_view rest = list != nullptr ? list : "";;) {
    rest.remove_prefix(std::min(rest.find_first_not_of(", "), rest.size()));
    if (rest.empty()) return names;
    const std::string_view name = rest.substr(0, rest.find_first_of(", "));
    names.emplace_back(name);
    if (name_length(name) != name.size())
      fail(POLY_EINVAL, "vars has '%.40s', which is not a name", names.back().c_str());
    if (!seen.insert(name).second)
      fail(POLY_EINVAL, "vars has '%.40s' twice", names.back().c_str());
    rest.remove_prefix(name.size());
  }
}

Variables::Variables(const Source& source, const std::vector<std::string>& declared)
    : declared_(declared.size()), form_(form_of(source)) {
  for (const std::string& name : declared) index_of(name);
}

// The short form has no * or ^. It shows in x2y, in 3x2, and in x beside x2 or xy.
Variables::Form Variables::form_of(const Source& source) {
  std::string alone, within;
  bool numbered = false, shown = false;
  Token before{Token::end, {}, 0, false};
  for (Tokens tokens(source); tokens.peek().kind != Token::end;) {
    const Token token = tokens.take();
    const bool after_number = std::exchange(before, token).kind == Token::number && !token.spaced;
    if (token.is_any("*^")) return Form::names;
    if (token.kind != Token::name || tokens.peek().is('=')) continue;
    const std::vector<Letter> letters = short_form(token.text);
    if (letters.empty()) return Form::names;
    for (const Letter& letter : letters) {
      std::string& seen = token.text.size() == 1 ? alone : within;
      if (seen.find(letter.name) == std::string::npos) seen += letter.name;
      numbered |= letter.exponent > 1;
      shown |= letter.exponent > 1 && (after_number || &letter != &letters.back());
    }
  }
  if (shown || alone.find_first_of(within) != std::string::npos) return Form::short_powers;
  return numbered ? Form::unclear : Form::names;
}

int Variables::index_of(std::string_view name) {
  if (const auto found = indices_.find(name); found != indices_.end()) return found->second;
  if (names_.size() == max_variables) fail(POLY_ELIMIT, "there are over 65536 variables");
  names_.emplace_back(name);
  return indices_[names_.back()] = static_cast<int>(names_.size()) - 1;
}

Monomial Variables::monomial_of(const Token& name, const Tokens& tokens) {
  if (const auto found = indices_.find(name.text); found != indices_.end())
    return {{found->second, 1}};
  const std::vector<Letter> letters = short_form(name.text);
  const auto is_declared = [&](const Letter& letter) {
    const auto found = indices_.find(letter.name);
    return found != indices_.end() && static_cast<size_t>(found->second) < declared_;
  };
  const bool raised =
      std::ranges::any_of(letters, [](const Letter& letter) { return letter.exponent > 1; });
  if (letters.empty() ||
      (form_ != Form::short_powers && !std::ranges::all_of(letters, is_declared))) {
    if (form_ == Form::unclear && raised)
      tokens.fail_at(name, "'" + std::string(name.text) +
                               "' may be a variable or a power: list the variables");
    return {{index_of(name.text), 1}};
  }
  if (letters.size() > 1 && tokens.peek().is('^'))
    tokens.fail_at(name, "a power of several letters is ambiguous: write * between them");
  Monomial monomial;
  for (const Letter& letter : letters) monomial.push_back({index_of(letter.name), letter.exponent});
  std::ranges::sort(monomial);
  return monomial;
}

void Variables::finish(Polynomials& polynomials) {
  std::vector<std::string>& sorted = polynomials.variables = names_;
  std::ranges::sort(sorted.begin() + static_cast<ptrdiff_t>(declared_), sorted.end(), {},
                    natural_key);
  std::vector<int> renumbered(sorted.size());
  for (size_t i = 0; i < sorted.size(); ++i) renumbered[indices_[sorted[i]]] = static_cast<int>(i);
  for (Terms& terms : polynomials.all) {
    for (Term& term : terms) {
      for (Power& power : term.monomial) power.variable = renumbered[power.variable];
      std::ranges::sort(term.monomial);
    }
    normalise(terms);
  }
}

}  // namespace libpoly::text
