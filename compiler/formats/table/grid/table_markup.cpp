#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <utility>
#include <vector>

#include "formats/common/labels/table_cell.h"
#include "formats/common/plain_text.h"
#include "formats/table/grid/table_split.h"
#include "regex/cursor.h"

namespace fsmith::formats {
namespace {

struct Sign {
  std::string_view text;
  std::string_view names;  // LaTeX's commands and HTML's entities, in lower case.
};

constexpr std::array kSigns{
    Sign{"→", " to rightarrow longrightarrow mapsto rarr #8594 #x2192 "},
    Sign{"←", " gets leftarrow larr #8592 #x2190 "},
    Sign{"↔", " leftrightarrow harr #8596 #x2194 "},
    Sign{"*", " ast star bigstar textasteriskcentered lowast #42 #x2a "},
    Sign{"∅", " emptyset varnothing empty phi varphi oslash #8709 #x2205 "},
    Sign{"ε", " epsilon varepsilon epsi #949 #x3b5 "},
    Sign{"λ", " lambda #955 #x3bb "},
    Sign{"δ", " delta #948 #x3b4 "},
    Sign{"Σ", " sigma #931 #x3a3 "},
    Sign{"-", " ndash mdash minus textendash textemdash "},
    Sign{"{", " lbrace lcub #123 "},
    Sign{"}", " rbrace rcub #125 "},
    Sign{"<", " lt "},
    Sign{">", " gt "},
    Sign{"&", " amp "},
    Sign{"✓", " checkmark check "},
    Sign{" ", " nbsp ensp emsp thinsp quad qquad #160 "},
    Sign{"",
         " text textbf textit texttt textrm textsf emph mathbf mathit mathrm mathtt mathsf mathcal "
         "boldsymbol mbox bf it tt rm bfseries left right textsubscript ensuremath "},
};

constexpr std::string_view kStyleTags = " sub sup b i u em strong code tt span var br p center ";

std::optional<std::string_view> sign_named(std::string_view name) {
  const auto* const sign =
      std::ranges::find_if(kSigns, [&](const Sign& one) { return is_listed(name, one.names); });
  return sign == kSigns.end() ? std::nullopt : std::optional(sign->text);
}

std::string_view take_name(regex::Cursor& cursor, int (*belongs)(int)) {
  const std::size_t start = cursor.offset();
  while (!cursor.at_end() && belongs(static_cast<unsigned char>(cursor.rest().front())) != 0) {
    cursor.skip(1);
  }
  return cursor.since(start);
}

// What the entity or the tag at the cursor stands for. Takes nothing if there is none.
std::optional<std::string_view> take_html(regex::Cursor& cursor) {
  constexpr std::size_t kMostTagBytes = 200;
  regex::Cursor ahead = cursor;
  std::optional<std::string_view> text;
  if (ahead.take_if("&")) {
    ahead.take_if("#");
    take_name(ahead, std::isalnum);
    const std::string_view name = ahead.since(cursor.offset() + 1);
    text = ahead.take_if(";") ? sign_named(name) : std::nullopt;
  } else if (ahead.take_if("</") || ahead.take_if("<")) {
    const std::string_view name = take_name(ahead, std::isalpha);
    const std::size_t end = ahead.rest().substr(0, kMostTagBytes).find('>');
    if (is_listed(name, kStyleTags) && end != std::string_view::npos) {
      ahead.skip(end + 1);
      text = name == "br" ? " " : "";
    }
  }
  cursor = text ? ahead : cursor;
  return text;
}

// What the escape or the command at the cursor stands for. Takes nothing if there is none.
std::optional<std::string_view> take_command(regex::Cursor& cursor, bool is_latex) {
  regex::Cursor ahead = cursor;
  if (!ahead.take_if("\\") || ahead.at_end()) {
    return std::nullopt;
  }
  std::optional<std::string_view> text;
  if (is_latex && ahead.sees_one_of(",;:! ()")) {
    ahead.skip(1);
    text = "";
  } else if (std::ispunct(static_cast<unsigned char>(ahead.rest().front())) != 0) {
    text = ahead.rest().substr(0, 1);
    ahead.skip(1);
  } else if (is_latex) {
    text = sign_named(take_name(ahead, std::isalpha));
  }
  cursor = text ? ahead : cursor;
  return text;
}

// A style runs to the cell's end, but a row's marks may stand before it.
std::string without_style(std::string cell, std::string_view style) {
  const std::size_t open = cell.find(style);
  if (!cell.ends_with(style) || open + 2 * style.size() >= cell.size()) {
    return cell;
  }
  std::string before = cell.substr(0, open);
  std::erase(before, '\\');
  if (row_head(before).name.empty()) {
    cell.resize(cell.size() - style.size());
    cell.erase(open, style.size());
  }
  return cell;
}

bool has_math(std::string_view cell) {
  std::size_t dollars = 0;
  for (std::size_t i = 0; i < cell.size(); i += cell[i] == '\\' ? 2 : 1) {
    dollars += cell[i] == '$' ? 1 : 0;
  }
  return (dollars >= 2 && cell.size() > dollars && !cell.starts_with('[')) ||
         (cell.starts_with("\\(") && cell.ends_with("\\)") && cell.size() > 4);
}

std::string plain_text_of(std::string_view cell, bool is_latex, bool is_html) {
  std::string text;
  std::vector<bool> is_argument;  // For each open brace. Any other brace is taken for a set's.
  bool awaits_argument = false;
  for (regex::Cursor cursor(cell); !cursor.at_end();) {
    std::optional<std::string_view> sign = take_command(cursor, is_latex);
    const bool is_command = sign.has_value();
    sign = sign || !is_html ? sign : take_html(cursor);
    if (sign) {
      text += *sign;
      awaits_argument = is_command && sign->empty();
      continue;
    }
    const char byte = cursor.take();
    bool is_dropped = byte == '$' || (byte == '^' && cursor.sees_one_of("*{\\"));
    if (byte == '{') {
      is_dropped = awaits_argument || cursor.sees("}^") || cursor.sees("\\bf");
      is_argument.push_back(is_dropped);
    } else if (byte == '}' && !is_argument.empty()) {
      is_dropped = is_argument.back();
      is_argument.pop_back();
    }
    text.append(is_latex && is_dropped ? 0 : 1, byte);
    awaits_argument = byte == '_' || byte == '^';
  }
  return text;
}

}  // namespace

std::string without_markup(std::string_view cell) {
  std::string text(without_blanks(cell));
  for (const std::string_view style : {"**", "`"}) {
    text = without_style(std::move(text), style);
  }
  const bool is_quoted = contains(text, '"') && text.ends_with('"');
  return plain_text_of(text, !is_quoted && has_math(text), !is_quoted);
}

std::string without_latex(std::string_view cell) {
  return plain_text_of(cell, true, false);
}

std::string without_math(std::string cell) {
  const bool is_math = cell.ends_with('$') && without_style(cell, "$") != cell && has_math(cell);
  return is_math ? without_latex(cell) : std::move(cell);
}

}  // namespace fsmith::formats
