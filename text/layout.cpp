#include "text/layout.h"

#include <algorithm>
#include <utility>

#include "runtime/interrupt.h"

namespace libpoly::text {
namespace {

using std::string_view;
constexpr size_t npos = string_view::npos;

[[noreturn]] void refuse(const Source& source, string_view part, const std::string& cause) {
  source.fail_at(source.offset_of(part), POLY_EPARSE, cause);
}

// The length of the start of a line that fits a pattern, in which 9 stands for a number; or 0.
size_t match(string_view line, string_view pattern) {
  size_t at = 0;
  for (const char c : pattern) {
    if (at == line.size() || (c == '9' ? !is_digit(line[at]) : line[at] != c)) return 0;
    at = c == '9' ? digits_end(line, at) : at + 1;
  }
  return at;
}

bool is_row_of_numbers(string_view line) {
  return line.find_first_not_of(" 0123456789") == npos && !trimmed(line).empty();
}

// ---- Comments ----

// Such as #N/A, #DIV/0! and #NAME?, in any language.
bool is_spreadsheet_error(string_view comment) {
  const string_view cell = trimmed(comment.substr(0, comment.find_first_of(",;\" ")));
  if (cell == "#N/A" || cell == "#NV" || cell == "#N/D" || cell == "#N/B") return true;
  return cell.size() > 3 && (cell.back() == '!' || cell.back() == '?') &&
         std::ranges::none_of(cell, [](char c) { return is_among(c, 'a', 26); });
}

bool has_words(string_view comment) {
  return std::ranges::adjacent_find(
             comment, [](char a, char b) { return is_letter(a) && is_letter(b); }) != comment.end();
}

// Mathematica's pure functions call their variable # or #1, and end in &.
void blank_comment(Source& source, string_view line) {
  if (line.starts_with("//")) return source.fill(line, ' ');
  const size_t start = line.find('#');
  if (start == npos) return;
  const string_view comment = line.substr(start);
  if (is_spreadsheet_error(comment))
    refuse(source, comment,
           "this is a spreadsheet's error value: put a number in its place, or a space after the "
           "# of a comment");
  if (!source.format().lists && !has_words(comment)) {
    const size_t end = comment.rfind('&');
    if (end != npos && comment.find_first_not_of("& ,;)]}0123456789", end) == npos) return;
    const bool operand = comment.starts_with("#1") && comment.find_first_of("+-*^") != npos;
    if (start > 0 && (operand || comment.find("#^") != npos))
      refuse(source, comment,
             "# may start a comment or be Mathematica's variable: write x for the variable, or a "
             "space after the # of a comment");
  }
  source.fill(comment, ' ');
}

// ---- Prompts ----

// The length of the number that a system puts before a result; or 0.
size_t result_label(string_view line, bool indented, bool next_is_indented) {
  for (const string_view pattern : {"(%o9)/R/", "(%o9)", "Out[9]=", "Out[9]:"})
    if (const size_t length = match(line, pattern)) return length;
  if (match(line, "Out[9]//") > 0) return line.find('=') + 1;
  const size_t fricas = match(line, "(9)"), singular = match(line, "[9]:");
  if (fricas > 0 && line.substr(fricas).starts_with("  ")) return fricas;
  const bool alone = (indented && fricas == line.size()) || singular == line.size();
  return alone && next_is_indented ? line.size() : 0;
}

// A prompt for input is blanked where only output follows it. A result's number becomes a
// semicolon, since it ends whatever came before it.
void blank_prompts(Source& source, string_view whole, string_view next) {
  string_view line = trimmed(whole), rest = line;
  while (const size_t length = std::max(match(rest, "(%i9)"), match(rest, "(9) ->")))
    rest = trimmed(rest.substr(length));
  const bool exponents = is_row_of_numbers(rest) && line.find("  ") != npos;
  if (rest.empty() || rest.starts_with("(%o") || rest.starts_with("$$") || exponents) {
    source.fill(line.substr(0, line.size() - rest.size()), ' ');
    line = rest;
  }
  if (line.empty()) return;
  if (line.starts_with("Type: ") && (line.find("Field") != npos || line.find("Mod") != npos))
    refuse(source, line, "this type has a modulus: remove the line, and give that with --mod");
  if (line.starts_with("Type: ") || line.starts_with("--FORMAT:")) return source.fill(line, ' ');
  if (const size_t length = result_label(line, whole.starts_with(' '), next.starts_with(' '))) {
    source.fill(line.substr(0, length), ' ');
    source.fill(line.substr(0, 1), ';');
  } else if (const size_t end = match(line, "(9) "); end > 0 && is_word(line[end])) {
    refuse(source, line,
           "this number may count a result or be a factor: remove it, or write * after it");
  }
}

// ---- Output in two dimensions ----

char at_column(string_view line, size_t column) {
  return column < line.size() ? line[column] : ' ';
}

// That a name or a closing bracket ends just before this column.
bool follows_base(string_view line, size_t column) {
  if (column == 0 || column > line.size()) return false;
  while (column > 1 && is_digit(line[column - 1])) --column;
  const char c = line[column - 1];
  return c == ')' || is_letter(c) || is_greek(c) || is_among(c, code::lowered_0, 10);
}

// That each number of the row lines up with a gap after a base, as exponents and indices do.
bool fits_gaps(string_view row, string_view line) {
  for (size_t i = 0; i < row.size(); ++i) {
    if (row[i] == ' ') continue;
    const bool first = i == 0 || row[i - 1] == ' ';
    if (at_column(line, i) != ' ' || (first && !follows_base(line, i))) return false;
  }
  return true;
}

bool has_gap(string_view line) {
  for (size_t at = 0; (at = line.find("  ", at)) != npos; ++at)
    if (follows_base(line, at) && !trimmed(line.substr(at)).empty()) return true;
  return false;
}

// A bar is a run of dashes with something over and under it, where no subtraction could stand.
bool has_fraction_bar(string_view above, string_view line, string_view below) {
  for (size_t from = 0, to = 0;
       (from = line.find('-', to)) < std::min(above.size(), below.size());) {
    to = std::min(line.find_first_not_of('-', from), line.size());
    const auto covers = [&](string_view other) {
      return std::ranges::any_of(other.substr(from, to - from), is_word) &&
             at_column(other, to) == ' ' && at_column(other, from - 1) == ' ';
    };
    if (at_column(line, to) != ' ' || !covers(above) || !covers(below)) continue;
    const string_view before = trimmed(line.substr(0, from));
    if (to - from > 1 || before.empty() || !(is_word(before.back()) || before.back() == ')'))
      return true;
  }
  return false;
}

[[noreturn]] void refuse_two_dimensions(const Source& source, string_view line) {
  refuse(source, trimmed(line),
         "this is laid out in two dimensions: print it on one line, with print(f) in SymPy, "
         "display2d:false in Maxima, or unparse(f::InputForm) in FriCAS");
}

// Only exponents over one line can be put back. A fraction or a second line is refused, unless
// that line starts a result of its own.
void lower_exponents(Source& source, const Lines& lines) {
  bool lowered = false;
  for (size_t i = 1; i < lines.size(); ++i) {
    const string_view above = lines[i - 1], line = lines[i];
    const string_view below = i + 1 < lines.size() ? lines[i + 1] : "";
    if (line.find(code::bar) != npos || has_fraction_bar(above, line, below) ||
        (is_row_of_numbers(line) && fits_gaps(line, above) && has_gap(above)))
      refuse_two_dimensions(source, line);
    if (!is_row_of_numbers(above)) continue;
    const bool fits = fits_gaps(above, line);
    if (fits ? above.find_last_not_of(' ') >= line.size() : has_gap(line))
      refuse_two_dimensions(source, above);
    for (size_t column = 0; fits && column < above.size(); ++column)
      if (above[column] != ' ')
        source.fill(line.substr(column, 1),
                    static_cast<char>(code::raised_0 + above[column] - '0'));
    if (fits) source.fill(above, ' ');
    lowered |= fits;
  }
  for (bool first = true; const string_view line : lowered ? lines : Lines())
    if (!trimmed(line).empty() && !std::exchange(first, false) && trimmed(line)[0] != ';')
      refuse_two_dimensions(source, line);
}

// ---- Continued lines ----

// After a backslash; and inside a string that starts a line, whose later lines FriCAS indents.
Lines marked_ends(const Lines& lines, bool strings) {
  Lines ends;
  bool quoted = false;
  for (size_t i = 0; i + 1 < lines.size(); ++i) {
    const string_view line = trimmed(lines[i]);
    const char* const next = lines[i + 1].data();
    if (strings && (quoted || line.starts_with('"')))
      quoted ^= std::ranges::count(line, '"') % 2 == 1;
    if (line.ends_with('\\')) ends.emplace_back(&line.back(), next);
    else if (quoted) ends.emplace_back(next - 1, trimmed(lines[i + 1]).data());
  }
  return ends;
}

}  // namespace

Lines lines_of(string_view text) {
  Lines lines;
  Pace pace;
  for (size_t from = 0; from <= text.size(); from += lines.back().size() + 1) {
    lines.push_back(text.substr(from, text.find('\n', from) - from));
    pace.spend(16);
  }
  return lines;
}

string_view trimmed(string_view line) {
  line = line.substr(0, line.find_last_not_of(' ') + 1);
  return line.substr(std::min(line.find_first_not_of(' '), line.size()));
}

void undo_layout(Source& source) {
  const bool expressions = !source.format().lists;
  const Lines lines = lines_of(source.text());
  Pace pace;
  for (size_t i = 0; i < lines.size(); ++i) {
    pace.spend(64);
    blank_comment(source, trimmed(lines[i]));
    if (expressions) blank_prompts(source, lines[i], i + 1 < lines.size() ? lines[i + 1] : "");
  }
  Lines ends = marked_ends(lines, expressions);
  if (expressions && ends.empty()) {
    lower_exponents(source, lines);
    ends = wrapped_ends(lines);
    if (const string_view end = ends.empty() ? doubtful_end(lines) : ""; !end.empty())
      refuse(source, end,
             "these lines seem to be broken at a fixed width: join them, or end each polynomial "
             "with a semicolon");
  }
  source.join_lines(ends);
}

}  // namespace libpoly::text
