#include "text/variables.h"

#include "runtime/error.h"

namespace libpoly::text {

std::vector<std::string> listed_variables(const char* list) {
  const Source source(list != nullptr ? list : "", "vars", Format(POLY_TEXT_EXPRESSIONS));
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (std::string_view rest = source.text();;) {
    rest.remove_prefix(std::min(rest.find_first_not_of(", "), rest.size()));
    if (rest.empty()) return names;
    const std::string_view name = rest.substr(0, rest.find_first_of(", "));
    names.push_back(spelled(name));
    if (name_length(name) != name.size())
      fail(POLY_EINVAL, "vars has '%.40s', which is not a name", names.back().c_str());
    if (!seen.insert(names.back()).second)
      fail(POLY_EINVAL, "vars has '%.40s' twice", names.back().c_str());
    rest.remove_prefix(name.size());
  }
}

Variables::Variables(const Source& source, const std::vector<std::string>& declared,
                     const Polynomials* earlier)
    : source_(source), earlier_(earlier), notation_(source, declared, earlier) {
  for (const std::string& name : declared) variable(name).settled = true;
  if (earlier != nullptr)
    for (const std::string& name : earlier->variables)
      variable(name).settled |= !earlier->notes.doubtful.contains(name);
  given_ = names_.size();
}

Variables::Variable& Variables::variable(std::string_view name) {
  if (const auto found = variables_.find(name); found != variables_.end()) return found->second;
  if (names_.size() == max_variables) fail(POLY_ELIMIT, "there are over 65536 variables");
  names_.emplace_back(name);
  return variables_[names_.back()] = {static_cast<int>(names_.size()) - 1, false};
}

Power Variables::use(std::string_view name, const Token& where, int64_t exponent) {
  Variable& used = variable(name);
  used.settled = true;
  used.last_use = where.offset;
  ++uses_;
  return {used.number, exponent};
}

// Mathematica's #1 becomes x.
void Variables::check_slot(const Token& slot) {
  if (slot.text != "#" && slot.text != "#1")
    source_.fail_at(slot.offset, POLY_EPARSE, "only #1 is read: write names for the variables");
  if (std::exchange(has_slot_, true)) return;
  for (Tokens tokens(source_); tokens.peek().kind != Token::end; tokens.take())
    if (tokens.peek().text == "x")
      tokens.fail_at(slot, "#1 would be x, which is taken: write a name for it");
}

std::vector<Power> Variables::powers_of(const Token& name) {
  if (name.text[0] == '#') {
    check_slot(name);
    return {use("x", name)};
  }
  const std::string word = spelled(name.text);
  const auto found = variables_.find(word);
  if (name.text.size() == 1 || (found != variables_.end() && found->second.settled))
    return {use(word, name)};
  const std::vector<Letter> letters = short_form(name.text);
  if (letters.empty()) return {use(word, name)};
  if (!notes_.products.contains(word) && !notation_.is_product(name, letters)) {
    if (notation_.is_doubtful(word, letters)) notes_.doubtful.insert(word);
    return {use(word, name)};
  }
  notes_.products.insert(word);
  std::vector<Power> powers;
  powers.reserve(letters.size());
  for (const Letter& letter : letters) powers.push_back(use(letter.name, name, letter.exponent));
  return powers;
}

bool Variables::is_given(const Token& name) const {
  const auto found = variables_.find(spelled(name.text));
  return found != variables_.end() && static_cast<size_t>(found->second.number) < given_;
}

std::optional<size_t> Variables::last_use(const Token& name) const {
  const auto found = variables_.find(spelled(name.text));
  return found != variables_.end() ? found->second.last_use : std::nullopt;
}

// An earlier text took xy for a variable, since it had no x and y. This one may have brought them.
void Variables::check_doubtful_names() {
  for (const std::string& name : earlier_->notes.doubtful) {
    if (variable(name).settled) continue;
    std::string list;
    size_t where = 0;
    bool all_here = true;
    for (const Letter& letter : short_form(name)) {
      const auto found = variables_.find(letter.name);
      all_here &= found != variables_.end();
      if (all_here) where = found->second.last_use.value_or(where);
      list.append(list.empty() ? "" : ",").append(letter.name);
    }
    if (all_here)
      source_.fail_at(where, POLY_EPARSE,
                      ("an earlier text has '" + name + "', which may be made of this or be one ")
                          .append("variable: list the variables, as in --vars " + list)
                          .append(" or --vars " + name));
    notes_.doubtful.insert(name);
  }
}

void Variables::finish(Polynomials& polynomials) {
  if (earlier_ != nullptr) check_doubtful_names();
  notes_.short_form = !notes_.products.empty() ? notation_.is_short_form()
                                               : earlier_ != nullptr && earlier_->notes.short_form;
  polynomials.notes = std::move(notes_);
  std::vector<std::string>& sorted = polynomials.variables = names_;
  std::sort(sorted.begin() + static_cast<ptrdiff_t>(given_), sorted.end(), is_earlier_name);
  std::vector<int> renumbered(sorted.size());
  for (size_t i = 0; i < sorted.size(); ++i)
    renumbered[variable(sorted[i]).number] = static_cast<int>(i);
  for (Terms& terms : polynomials.all) {
    for (Term& term : terms) {
      for (Power& power : term.monomial) power.variable = renumbered[power.variable];
      std::ranges::sort(term.monomial);
    }
    normalise(terms);
  }
}

}  // namespace libpoly::text
