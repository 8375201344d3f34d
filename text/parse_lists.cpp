// Lists of coefficients, constant term first.
//
// A list is first read as cells, each with the separator that precedes it. The pattern of the
// separators then shows whether the cells are one row or column of numbers, or else a table,
// numbers with commas inside them, or FLINT's form, which starts with a count.
#include "text/text.h"
#include "text/tokens.h"

namespace libpoly::text {
namespace {

Terms from_coefficients(Terms coefficients) {
  for (int64_t degree = 1; degree < std::ssize(coefficients); ++degree)
    coefficients[degree].monomial = {{0, degree}};
  std::ranges::reverse(coefficients);
  normalise(coefficients);
  return coefficients;
}

struct Cell {
  [[nodiscard]] bool has_tight_comma() const { return mark == ',' && gap == 1; }

  Token first;
  char mark;      // the comma or semicolon before it, or 0
  bool new_line;  // since the cell before
  size_t gap;     // the characters since the cell before
};

class ListParser {
 public:
  explicit ListParser(const Source& source) : format_(source.format()), tokens_(source) {}

  Polynomials parse() {
    constexpr std::string_view opening = "[{(", closing = "]})";
    std::string awaited;
    for (tokens_.skip_line_ends(); tokens_.peek().kind != Token::end; tokens_.skip_line_ends()) {
      const Token next = tokens_.peek();
      if (next.is_any(opening)) {
        awaited += closing[opening.find(tokens_.take().text)];
        tokens_.skip_line_ends();
        if (tokens_.peek().is(awaited.back())) add({}, next);
      } else if (next.is_any(closing)) {
        if (awaited.empty() || !tokens_.take(awaited.back())) tokens_.expected("a number");
        awaited.pop_back();
        tokens_.take('~');
        tokens_.take(',');
      } else if (!tokens_.take(';')) {
        add(list(!awaited.empty()), next);
      }
    }
    if (!awaited.empty() || result_.all.empty())
      tokens_.expected(awaited.empty() ? "a number" : "a closing bracket");
    return std::move(result_);
  }

 private:
  void add(Terms terms, const Token& first) {
    if (format_.single && !result_.all.empty())
      tokens_.fail_at(first, "expected one list, but a second starts here: keep one of them");
    result_.all.push_back(std::move(terms));
  }

  // Up to a bracket or the end; or to a semicolon, if there may be several lists.
  Terms list(bool bracketed) {
    read_cells();
    const size_t header = bracketed ? 0 : flint_header();
    if (!bracketed && header == 0) check_lines();
    check_separators(bracketed);
    if (!format_.decimals) check_points();
    if (header == 2) {
      const z::Integer& n = values_[1].numerator;
      if (mpz_cmp_ui(&n, 2) < 0 || (!result_.all.empty() && mpz_cmp(&n, &result_.modulus) != 0))
        tokens_.fail_at(cells_[1].first, "the modulus is under 2, or differs from an earlier one");
      result_.modulus = n;
    }
    values_.erase(values_.begin(), values_.begin() + static_cast<ptrdiff_t>(header));
    return from_coefficients(std::move(values_));
  }

  void read_cells() {
    cells_.clear();
    values_.clear();
    for (Cell cell{tokens_.peek(), 0, false, 0};;) {
      const bool quoted = tokens_.take('"');
      values_.push_back(take_coefficient(tokens_));
      if (quoted && !tokens_.take('"'))
        tokens_.expected("a closing quote", "write the number without spaces or commas");
      cells_.push_back(cell);
      const Token after = tokens_.peek();
      const size_t end = tokens_.source().text().find_last_not_of(' ', after.offset - 1) + 1;
      if (!after.spaced && (after.kind == Token::number || after.is_any("+-\"")))
        tokens_.expected("a space or a comma");
      if (format_.flint && after.kind == Token::line_end && is_counted(1) != is_counted(2)) return;
      tokens_.skip_line_ends();
      const bool marked = tokens_.peek().is(',') || (format_.single && tokens_.peek().is(';'));
      cell.mark = marked ? tokens_.take().text[0] : '\0';
      cell.new_line = after.kind == Token::line_end || tokens_.peek().kind == Token::line_end;
      tokens_.skip_line_ends();
      cell.first = tokens_.peek();
      cell.gap = cell.first.offset - end;
      if (cell.first.kind == Token::end || cell.first.is_any("[]{}()") ||
          (cell.first.is(';') && !format_.single))
        return;
    }
  }

  // That the first number counts those after a header of this length.
  [[nodiscard]] bool is_counted(size_t header) const {
    return values_.size() >= header && values_[0].whole() &&
           mpz_cmp_ui(&values_[0].numerator, values_.size() - header) == 0;
  }

  // FLINT prints the length, perhaps a modulus, two spaces, and the coefficients. Returns how many
  // numbers precede those.
  [[nodiscard]] size_t flint_header() const {
    for (const size_t header : {1, 2}) {
      if (!is_counted(header)) continue;
      bool spaced_so = cells_.size() > header;
      for (size_t i = 1; i < cells_.size(); ++i)
        spaced_so &=
            cells_[i].mark == 0 && !cells_[i].new_line && cells_[i].gap == (i == header ? 2 : 1);
      if (format_.flint && (spaced_so || header == 1 || cells_.size() == 2)) return header;
      if (spaced_so)
        tokens_.fail_at(cells_[0].first,
                        "this may be FLINT's form, which starts with the length: if so, use "
                        "--flint (POLY_TEXT_FLINT), and if not, put the list in brackets");
    }
    if (format_.flint && cells_.size() > 1)
      tokens_.fail_at(cells_[0].first,
                      "in FLINT's form this is the number of coefficients, which it is not: put a "
                      "plain list in brackets");
    return 0;
  }

  // Without brackets, several lines must be a column, or a row that was too long for one line.
  // Such a row has commas at its line ends, or many numbers on each line and fewer on the last.
  void check_lines() const {
    std::vector<size_t> counts{0};
    const Cell* second_on_line = nullptr;
    bool continued = true;
    for (const Cell& cell : cells_) {
      if (cell.new_line) counts.push_back(0);
      continued &= !cell.new_line || cell.mark == ',';
      if (++counts.back() == 2 && second_on_line == nullptr) second_on_line = &cell;
    }
    if (second_on_line == nullptr || continued) return;
    const size_t last = counts.back();
    counts.pop_back();
    const bool spaces = std::ranges::all_of(cells_, [](const Cell& x) { return x.mark == 0; });
    if (spaces && std::ranges::min(counts) >= 4 && last < std::ranges::max(counts)) return;
    tokens_.fail_at(
        second_on_line->first,
        second_on_line->has_tight_comma()
            ? "this comma may be inside a number, or part two columns: write 2000 for "
              "2,000 and 3/2 for 1,5, keep one column, or put one whole list in brackets"
            : "this looks like a table: keep only the column of coefficients, or put "
              "one whole list in brackets");
  }

  // A comma between two digits may be inside a number, if the list has other separators too.
  void check_separators(bool bracketed) const {
    bool spaces = false, spaced_commas = false, semicolons = false;
    for (const Cell& cell : cells_) {
      if (cell.new_line || cell.gap == 0) continue;
      spaces |= cell.mark == 0;
      spaced_commas |= cell.mark == ',' && cell.gap > 1;
      semicolons |= cell.mark == ';';
    }
    for (const Cell& cell : cells_) {
      if (cell.gap == 0 || cell.new_line || cell.mark == ';') continue;
      if (semicolons)
        tokens_.fail_at(cell.first,
                        "the list has semicolons and other separators: use one kind, and write 3/2 "
                        "for 1,5");
      const std::string_view digits = cell.first.kind == Token::number ? cell.first.text : "";
      const size_t length = digits_end(digits, 0);
      const bool padded = length > 1 && digits[0] == '0', tight = cell.has_tight_comma();
      if (tight ? length > 0 && (padded || (spaces && !bracketed) || (spaced_commas && length == 3))
                : padded && length == 3 && cell.gap == 1 && cells_[0].first.text.size() < 3)
        tokens_.fail_at(cell.first,
                        "this may go on with the number before: write 2000 for 2,000 and 3/2 for "
                        "1,5, and a comma and a space between coefficients");
    }
  }

  // Among integers, 3.000 is more likely three thousand than 3.
  void check_points() const {
    const Cell* grouped = nullptr;
    bool integers = false;
    for (const Cell& cell : cells_) {
      std::string_view text = tokens_.source().text().substr(cell.first.offset);
      text.remove_prefix(text.find_first_not_of("\"+- "));
      const std::string_view number = text.substr(0, text.find_first_not_of("0123456789.eE"));
      integers |= number.find('.') == std::string_view::npos;
      if (number.ends_with(".000") && number.size() <= 7 && number[0] != '0') grouped = &cell;
    }
    if (grouped != nullptr && integers)
      tokens_.fail_at(grouped->first,
                      "this point may group digits: write 3000 for 3.000 if it does, and use "
                      "--decimals (POLY_TEXT_DECIMALS) if not");
  }

  const Format& format_;
  Tokens tokens_;
  Polynomials result_;
  std::vector<Cell> cells_;
  Terms values_;
};

}  // namespace

Polynomials parse_lists(const Source& source) { return ListParser(source).parse(); }

}  // namespace libpoly::text
