#include "text/notation.h"

#include <algorithm>
#include <charconv>
#include <tuple>

namespace libpoly::text {
namespace {

using std::string_view;

// Names of up to this many letters are more often products than words.
constexpr size_t short_word = 3;

bool has_power(const std::vector<Letter>& letters) {
  return std::ranges::any_of(letters, [](const Letter& letter) { return letter.exponent > 1; });
}

bool has_inner_power(const std::vector<Letter>& letters) {
  return letters.size() > 1 && has_power({letters.begin(), letters.end() - 1});
}

bool is_run_of_letters(string_view name) {
  return name.size() > 1 && short_form(name).size() == name.size() && !is_greek_word(name);
}

size_t count_outside(const std::vector<Letter>& letters, const std::bitset<128>& known) {
  return std::ranges::count_if(letters, [&](const Letter& x) { return !known[x.name[0]]; });
}

// We print from the highest variable down. People write x^2 + xy + y^2.
bool is_printed_order(const std::vector<string_view>& names) {
  const auto falling = [](string_view a, string_view b) { return is_earlier_name(b, a); };
  const auto longest_first = [](string_view a, string_view b) {
    return std::pair(a.size(), a) > std::pair(b.size(), b);
  };
  return std::ranges::is_sorted(names, falling) || std::ranges::is_sorted(names, longest_first);
}

// A number such as 2e3 or 2d-3, which has a letter and no point.
bool has_letter(const Token& number) {
  const size_t end = digits_end(number.text, 0);
  return end < number.text.size() && is_letter(number.text[end]);
}

bool ends_operand(const Token& token) {
  return token.kind == Token::number || token.kind == Token::name || token.kind == Token::raised ||
         token.is_any(")}");
}

}  // namespace

std::vector<Letter> short_form(string_view name) {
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

bool is_earlier_name(string_view a, string_view b) {
  const auto key = [](string_view name) {
    return std::tuple(name.substr(0, name.find_first_of("0123456789")), name.size(), name);
  };
  return key(a) < key(b);
}

bool needs_star(const std::vector<string_view>& names, bool has_powers,
                const std::vector<std::string>& variables) {
  const bool ordered = is_printed_order(names);
  return std::ranges::any_of(names, [&](string_view name) {
    if (!has_powers && has_inner_power(short_form(name))) return true;
    return !ordered && is_run_of_letters(name) &&
           std::ranges::any_of(variables, [&](const std::string& other) {
             return other.size() == 1 && name.find(other[0]) != string_view::npos;
           });
  });
}

Notation::Notation(const Source& source, const std::vector<std::string>& declared,
                   const Polynomials* earlier)
    : source_(source),
      declared_names_(declared.begin(), declared.end()),
      after_short_form_(earlier != nullptr && earlier->notes.short_form) {
  const auto letters_of = [](const std::vector<std::string>& names) {
    Letters letters;
    for (const std::string& name : names)
      if (name.size() == 1) letters.set(name[0]);
    return letters;
  };
  declared_ = letters_of(declared);
  if (earlier != nullptr) earlier_ = letters_of(earlier->variables);
}

// ---- The habits of a text ----

void Notation::Habits::note_name(const Token& before, const Token& name, const Token& after) {
  const string_view text = name.text;
  const bool touches = before.kind == Token::number && !name.spaced;
  has_names = true;
  touching |= touches;
  spaced_products |= before.kind == Token::name;
  as_printed &= !ends_operand(before);
  if (text.size() == 1 && is_letter(text[0])) {
    alone.set(text[0]);
    touching |= before.is('(') && after.is(')');  // as Singular writes a parameter
    return;
  }
  const bool has_index = is_letter(text[0]) && digits_end(text, 1) == text.size();
  if (has_index && string_view("dDeE").find(text[0]) != string_view::npos)
    like_exponents.insert(text);
  const std::vector<Letter> letters = short_form(text);
  if (letters.empty() || after.is('(') || (text.size() > 2 && is_greek_word(text))) {
    other_names = true;
    if (has_index) indexed.set(text[0]);
    return;
  }
  for (const Letter& letter : letters) within.set(letter.name[0]);
  numbered |= has_power(letters);
  inner_power |= has_inner_power(letters);
  touching_power |= touches && has_power(letters);
  if (touches) touched.insert(text);
  if (before.is('*') || after.is('*')) starred.insert(text);
}

void Notation::Habits::note_symbol(const Token& before, const Token& symbol, const Token& after) {
  if (symbol.is('*')) {
    stars = true;
    written_stars |= !before.is(')');
    other_stars |= before.kind == Token::name || after.kind != Token::name;
  } else if (symbol.is_any("+-") && ends_operand(before)) {
    signs = true;
    spaced_signs |= symbol.spaced;
    as_printed &= symbol.spaced && after.spaced;
  }
  carets |= symbol.is('^');
  brackets |= symbol.is('(');
  punctuation |= !symbol.is_any("+-*/^()");
  as_printed &= !punctuation;
}

void Notation::Habits::note_line(std::vector<string_view>& names) {
  if (as_printed && !stars && std::ranges::any_of(names, is_run_of_letters))
    as_printed = is_printed_order(names);
  names.clear();
}

Notation::Habits Notation::survey(bool split_numbers) {
  Habits found;
  std::vector<string_view> line;
  Token before{Token::end, {}, 0, false};
  for (Tokens tokens(source_); tokens.peek().kind != Token::end;) {
    const bool lettered = tokens.peek().kind == Token::number && has_letter(tokens.peek());
    const bool split = lettered && split_numbers && !is_number(tokens.peek());
    const Token token = split ? tokens.take_digits() : tokens.take(), &after = tokens.peek();
    const string_view spelling = source_.text().substr(token.offset);
    const bool may_be_label = after.is_any("=:") || after.text == ":=";
    found.e_numbers |= lettered;
    found.written_stars |= spelling.starts_with("**");
    if (token.kind == Token::line_end) {
      found.note_line(line);
    } else if (token.kind == Token::name && !may_be_label) {
      found.note_name(before, token, after);
      if (!found.stars) line.push_back(token.text);
    } else if (token.kind == Token::symbol && spelling[0] != '\\') {
      found.note_symbol(before, token, after);
    } else if (token.kind != Token::number && token.kind != Token::name) {
      found.carets = true;  // superscripts or TeX, in which xy is no less a product for a \cdot
      found.as_printed = false;
    }
    before = token;
  }
  found.note_line(line);
  return found;
}

const Notation::Habits& Notation::habits_with_whole_numbers() {
  if (!first_) first_ = survey(false);
  return *first_;
}

const Notation::Habits& Notation::habits() {
  if (!habits_with_whole_numbers().e_numbers) return habits_with_whole_numbers();
  if (!second_) second_ = survey(true);
  return *second_;
}

// ---- Names ----

// The short form shows in 3x2 or x2y. A letter that stands both alone and in a name, as in x2+x,
// shows it only where we could not have printed the text.
bool Notation::is_short_form() {
  const Habits& text = habits();
  if (!text.may_be_singular()) return false;
  const bool overlap = (text.alone & text.within).any();
  const bool shown = text.touching_power || (text.touching && overlap);
  if (text.stars) return shown && text.brackets && !text.spaced_signs;
  const bool unspaced = !text.spaced_signs && (text.signs || text.punctuation);
  return shown || text.inner_power || after_short_form_ || (overlap && unspaced);
}

bool Notation::is_product(const Token& name, const std::vector<Letter>& letters) {
  return has_power(letters) ? is_power(name, letters) : is_plain_product(name, letters);
}

// For a name such as x2 or x2y.
bool Notation::is_power(const Token& name, const std::vector<Letter>& letters) {
  const Habits& text = habits();
  if (letters.size() == 1 && text.indexed[name.text[0]]) return false;
  if (count_outside(letters, declared_) == 0) {
    if (text.carets) refuse(name, letters);
    return true;
  }
  if (is_short_form()) return true;
  if (!text.may_be_singular() || (text.stars && !text.brackets)) return false;
  const bool seen_earlier = !text.stars && count_outside(letters, declared_ | earlier_) == 0;
  if (!text.spaced_signs && (text.signs || text.punctuation || text.brackets)) {
    if (!seen_earlier) refuse(name, letters);
    return true;
  }
  if ((seen_earlier && count_outside(letters, text.alone) > 0) || (!text.stars && text.touching))
    refuse(name, letters);
  return false;
}

// For a name such as xy.
bool Notation::is_plain_product(const Token& name, const std::vector<Letter>& letters) {
  if (count_outside(letters, declared_) == 0) return true;
  const Habits& text = habits();
  const size_t unknown = count_outside(letters, text.alone | declared_ | earlier_);
  const bool is_short = letters.size() <= short_word;
  if (is_short_form()) {
    if (!is_short && unknown > 1 && !text.numbered && !text.touching) refuse(name, letters);
    return true;
  }
  if (is_greek_word(name.text)) return false;
  if (text.touched.contains(name.text) || (text.touching && !text.stars)) {
    if (unknown == 0 && !text.starred.contains(name.text)) return true;
    if (is_short || unknown <= 1) refuse(name, letters);
    return false;
  }
  if (text.written_stars && text.stars) return false;
  if (is_short && text.may_be_singular() && text.signs && !text.spaced_signs) {
    if (unknown > 0 || text.stars) refuse(name, letters);
    return true;
  }
  if (text.stars || text.spaced_products) return false;
  const bool all_here = count_outside(letters, text.alone) == unknown;
  if (unknown <= 1 && !(text.as_printed && all_here)) refuse(name, letters);
  return false;
}

bool Notation::is_doubtful(string_view name, const std::vector<Letter>& letters) {
  const Habits& text = habits();
  if (text.stars || count_outside(letters, text.alone) == 0) return false;
  return has_power(letters) ? text.may_be_singular()
                            : letters.size() <= short_word && !is_greek_word(name);
}

void Notation::refuse(const Token& name, const std::vector<Letter>& letters) {
  const std::string word(name.text.substr(0, 40));
  std::string product, list;
  for (const auto& [letter, exponent] : letters) {
    product.append(product.empty() ? "" : "*").append(letter);
    if (exponent > 1) product += "^" + std::to_string(exponent);
    list.append(list.empty() ? "" : ",").append(letter);
  }
  const bool listing_helps = !has_power(letters) || !habits().carets;
  source_.fail_at(name.offset, POLY_EPARSE,
                  "'" + word + "' may be " + product + " or one variable: for the first, write " +
                      product +
                      (listing_helps ? " or list the variables, as in --vars " + list : "") +
                      "; for the second, list it, as in --vars " + word);
}

// ---- Numbers ----

bool Notation::is_number(const Token& number) {
  if (!has_letter(number)) return true;
  const size_t length = digits_end(number.text, 0);
  const string_view digits = number.text.substr(0, length), tail = number.text.substr(length);
  const char letter = tail[0];
  const bool is_e = letter == 'e' || letter == 'E', has_sign = !is_digit(tail[1]);
  const Format& format = source_.format();
  const Habits& text = habits_with_whole_numbers();
  const auto refuse = [&] {
    const std::string before(digits.substr(0, 20)), after(tail.substr(0, 20));
    source_.fail_at(number.offset, POLY_EPARSE,
                    "'" + before + after + "' may be a number or have the variable " + letter +
                        ": for the first, write " + before + "." + after + "; for the second, " +
                        (has_sign ? "write " + before + "*" + after
                                  : "write * after " + before + ", and ^ before an exponent"));
  };

  if (format.floats && is_e && (text.stars || !text.has_names)) return true;  // as we print floats
  if (declared_names_.contains(tail)) return false;
  const bool unlike_product = digits == "1" || digits == "0" || tail[has_sign ? 2 : 1] == '0';
  if (text.like_exponents.contains(tail) && (unlike_product || text.written_stars)) refuse();
  if (unlike_product) return true;

  const bool like_singular = text.may_be_singular() && !text.spaced_signs;
  const bool listed = declared_[letter] || earlier_[letter];
  const bool variable = listed || text.alone[letter] || (like_singular && text.within[letter]);
  if (text.written_stars && !(like_singular && text.brackets)) {
    if (variable) refuse();
    return true;
  }
  if (variable) {
    if (is_e && !like_singular && (!listed || (has_sign && text.spaced_signs))) refuse();
    return false;
  }
  if (is_e || (format.decimals && !format.floats)) {
    const bool may_be_power = format.decimals ? text.numbered : text.has_names || text.signs;
    if (like_singular && may_be_power) refuse();
    return true;
  }
  if (text.spaced_signs || (text.carets && !has_sign)) refuse();
  return false;
}

}  // namespace libpoly::text
