// Lines that were broken at a fixed width, as GP does under `linewrap`.
//
// Such a break falls anywhere, even inside a number, so the pieces may each look like a polynomial.
// They are joined only if all but the last have one length, and together they are exactly what GP
// prints: a sum in falling powers of one variable, with a star in every product and a space on each
// side of every sign. Polynomials that were printed one by one hardly ever join up like that.
#include <algorithm>
#include <charconv>
#include <iterator>
#include <span>
#include <utility>

#include "runtime/interrupt.h"
#include "text/layout.h"

namespace libpoly::text {
namespace {

using std::string_view;
using Run = std::span<const string_view>;

constexpr size_t least_width = 16, least_terminal_width = 30, most_width = 999;

bool is_one_of(char c, string_view those) { return those.find(c) != string_view::npos; }

// Whether GP could have printed c between these two characters.
bool fits_between(char before, char c, char after, bool after_number) {
  if (is_letter(c) || c == '(') return !after_number && before != ')';
  if (is_digit(c)) return before != ')';
  if (c == ' ') return is_one_of(before, "+-,") || is_one_of(after, "+-");
  if (c == '+') return before == ' ' && after == ' ';
  if (c == '-') return is_one_of(before, " ([^");
  return is_one_of(c, "*/^),[]~");
}

bool has_gp_spacing(string_view text) {
  bool in_number = false;
  char before = '(';
  for (size_t i = 0; i < text.size(); before = text[i++]) {
    const char after = i + 1 < text.size() ? text[i + 1] : ')';
    if (!fits_between(before, text[i], after, in_number)) return false;
    if (i > 1 && text.substr(i - 1).starts_with(" -") && after != ' ' && text[i - 2] != ',')
      return false;
    in_number = is_digit(text[i]) && (in_number || !is_word(before));
  }
  return is_word(before) || is_one_of(before, ")]~");
}

// A term outside brackets. GP writes the power of the main variable last.
struct Summand {
  Summand(string_view term, size_t its_end, bool is_first) : end(its_end), first(is_first) {
    term = term.substr(0, term.find_last_not_of("]~") + 1);
    const size_t start = term.find_last_of("*[-") + 1, caret = term.find('^', start);
    coefficient = term.substr(0, start);
    variable = term.substr(start, caret - start);
    if (variable.empty() || !is_letter(variable[0]) || term.ends_with(')')) {
      coefficient = term;
      variable = {};
    } else if (caret != string_view::npos) {
      std::from_chars(term.data() + caret + 1, term.data() + term.size(), degree);
    }
  }

  string_view coefficient, variable;
  int64_t degree = 1;
  size_t end;
  bool first;  // of a polynomial, since a vector has several
};

std::vector<Summand> summands_of(string_view text) {
  std::vector<Summand> all;
  bool first = true;
  for (size_t i = 0, start = 0, depth = 0; i <= text.size(); ++i) {
    const char c = i < text.size() ? text[i] : ',';
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (depth != 0 || i < start || (c != ',' && c != ' ')) continue;
    all.emplace_back(text.substr(start, i - start), i, std::exchange(first, c == ','));
    start = i + (c == ',' ? 2 : 3);
  }
  return !all.empty() && all.back().end == text.size() ? all : std::vector<Summand>();
}

bool has_name(string_view text, string_view name) {
  for (size_t at = 0; (at = text.find(name, at)) != string_view::npos; ++at) {
    const size_t end = at + name.size();
    if ((at == 0 || !is_word(text[at - 1])) && (end == text.size() || !is_word(text[end])))
      return true;
  }
  return false;
}

// Leaves each summand with its degree in the main variable of its polynomial.
bool powers_fall(std::vector<Summand>& all) {
  string_view main;
  int64_t last = 0;
  for (Summand& summand : all) {
    if (summand.first) main = summand.variable;
    if (main.empty() || summand.variable != main) summand.degree = 0;
    if (!main.empty() && has_name(summand.coefficient, main)) return false;
    if (!summand.first && summand.degree >= last) return false;
    last = summand.degree;
  }
  return !all.empty() && all[0].degree > 0;
}

bool breaks_word(string_view line, string_view next) {
  return is_word(line.back()) && is_word(next[0]);
}

// The length of GP's "%12 = ", or 0.
size_t label_length(string_view line) {
  if (!line.starts_with('%')) return 0;
  const size_t end = digits_end(line, 1);
  return line.substr(end).starts_with(" = ") ? end + 3 : 0;
}

// Two lines that meet inside a number are also what a quotient and a remainder look like. They need
// one more sign: GP's label, a leading 0, or the width of a terminal and a polynomial that has
// every degree, on both sides of the break.
bool is_one_polynomial(Run run) {
  const size_t label = label_length(run[0]), width = run[0].size() - label;
  std::string joined(run[0].substr(label));
  for (const string_view line : run.subspan(1)) joined += line;
  if (!has_gp_spacing(joined)) return false;
  std::vector<Summand> all = summands_of(joined);
  if (!powers_fall(all)) return false;
  if (run.size() > 2 || label > 0 || !breaks_word(run[0], run[1])) return true;
  if (run[1][0] == '0' && digits_end(run[1], 0) > 1) return true;
  const auto broken = std::ranges::upper_bound(all, width, {}, &Summand::end);
  const auto skips = [](const Summand& a, const Summand& b) { return a.degree != b.degree + 1; };
  return width >= least_terminal_width && broken > all.begin() + 1 && broken != all.end() &&
         broken->degree > 0 && std::ranges::adjacent_find(all, skips) == all.end();
}

// Calls visit(run) for each longest run of lines of one length, with a shorter one that follows.
// A labelled first line may be shorter too, since GP counts its colour codes as columns.
template <class Visit>
void each_run(const Lines& lines, Visit visit) {
  Pace pace;
  for (size_t first = 0, end = 1; first < lines.size(); first = end++) {
    size_t width = lines[first].size();
    if (label_length(lines[first]) > 0 && end < lines.size() && label_length(lines[end]) == 0)
      width = std::max(width, lines[end].size());
    while (end < lines.size() && lines[end].size() == width) ++end;
    const bool tail = end < lines.size() && lines[end].size() < width && !lines[end].empty();
    const Run run(&lines[first], end - first + (tail ? 1 : 0));
    pace.spend(static_cast<int64_t>(run.size() * width));
    if (width >= least_width && width < most_width && run.size() > 1 && visit(run))
      end = first + run.size();
  }
}

string_view end_of(string_view line) { return {line.data() + line.size(), 1}; }

}  // namespace

Lines wrapped_ends(const Lines& lines) {
  Lines ends;
  each_run(lines, [&](Run run) {
    const bool whole = is_one_polynomial(run);
    if (!whole) run = run.first(run.size() - 1);
    if (whole || (run.size() > 1 && is_one_polynomial(run)))
      std::ranges::transform(run.first(run.size() - 1), std::back_inserter(ends), end_of);
    return whole;
  });
  return ends;
}

// In a run of long lines, one break is in the middle of an expression, and another would end one.
std::string_view doubtful_end(const Lines& lines) {
  string_view found;
  each_run(lines, [&](Run run) {
    bool continued = false;
    string_view ending;
    for (size_t i = 1; i < run.size() && run[0].size() >= 40; ++i) {
      const char last = run[i - 1].back(), first = run[i][0];
      continued |= is_one_of(last, "+-*/^(") || is_one_of(first, "+*/^)");
      if (is_word(last) && (is_word(first) || first == '-')) ending = end_of(run[i - 1]);
    }
    if (continued && found.empty()) found = ending;
    return false;
  });
  return found;
}

}  // namespace libpoly::text
