// The plain text of a cell that is typeset in Markdown, LaTeX or HTML.
#pragma once

#include <string>
#include <string_view>

namespace fsmith::formats {

// `$\to q_{0}$` is `→ q_0`, and `&rarr; q<sub>0</sub>` is `→ q0`. A command, tag or entity that is
// not known stays, as does all but the escapes of a name in double quotes.
std::string without_markup(std::string_view cell);

// The same for a cell that is known to be LaTeX, with or without dollar signs.
std::string without_latex(std::string_view cell);

// For formats that have no markup of their own: only a cell such as `$q_0$` or `*$q_0$` changes.
std::string without_math(std::string cell);

}  // namespace fsmith::formats
