// What is settled by looking at whole lines, before the text is cut into tokens.
#pragma once

#include "text/source.h"

namespace libpoly::text {

// Views into a text, without their line ends.
using Lines = std::vector<std::string_view>;

Lines lines_of(std::string_view text);
std::string_view trimmed(std::string_view line);

// Blanks comments and prompts, lowers exponents that are printed on a line of their own, and joins
// the lines that a backslash or a fixed width has broken. Refuses a layout that it cannot undo.
void undo_layout(Source& source);

// The line ends at which GP has broken a polynomial to fit a fixed width.
Lines wrapped_ends(const Lines& lines);

// A line end at which something else seems to have done so; or an empty view.
std::string_view doubtful_end(const Lines& lines);

}  // namespace libpoly::text
