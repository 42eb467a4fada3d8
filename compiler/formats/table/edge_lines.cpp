#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "formats/common/labels/table_cell.h"
#include "formats/common/plain_text.h"
#include "formats/table/grid/table_split.h"
#include "formats/table/table_file.h"

namespace fsmith::formats {
namespace {

using StateNames = std::set<std::string, std::less<>>;

struct WordedLine {
  TableRow row;
  bool has_arrow = false;  // Then the cells are in the order from, symbol, to.

  [[nodiscard]] bool is_triple() const { return row.cells.size() == 3; }
  [[nodiscard]] std::string name(std::size_t column) const {
    return std::string(row_head(row.cells[column].text).name);
  }
};

// At blanks, or else at commas, so that `p a,b q` and `p, a, q` both have three.
std::vector<TableCell> words_in(std::string_view text) {
  text = unwrapped(without_blanks(text), '(', ')');
  std::vector<TableCell> words = split_at_gaps(text, 1);
  return words.size() == 1 ? split_delimited(text, text.find(';') < text.find(',') ? ';' : ',')
                           : words;
}

// `p, a -> q`, `p -a-> q`, `p -> q : a` or `p -> q on a`.
std::vector<TableCell> cells_around_arrow(std::string_view line) {
  const std::size_t name = line.size() - row_head(line).name.size();
  const std::size_t arrow = std::min(line.find("->", name), line.find("→", name));
  if (arrow == std::string_view::npos ||
      std::min(line.find("->", arrow + 1), line.find("→", arrow + 1)) != std::string_view::npos) {
    return {};
  }
  std::string left(line.substr(0, arrow));
  left.resize(left.find_last_not_of("- \t") + 1);
  if (const std::size_t shaft = left.find('-', name); shaft != std::string::npos) {
    left.replace(shaft, left.find_first_not_of('-', shaft) - shaft, " ");
  }
  std::vector<TableCell> cells = words_in(left);
  const std::string_view right = line.substr(arrow + (line[arrow] == '-' ? 2 : 3));
  std::size_t end = right.size();
  for (const std::string_view sign : {":", " on ", ","}) {
    if (cells.size() == 1 && contains(right, sign)) {
      end = right.find(sign);
      cells.push_back({plain_cell(right.substr(end + sign.size()))});
    }
  }
  cells.push_back({plain_cell(right.substr(0, end))});
  return cells;
}

WordedLine worded(const SourceLine& line) {
  std::string_view text = without_blanks(line.text);
  text = text.substr(0, text.find_last_not_of(",;") + 1);
  std::vector<TableCell> cells = cells_around_arrow(text);
  const bool has_arrow = cells.size() == 3;
  cells = has_arrow ? std::move(cells) : words_in(text);
  if (cells.size() > 2 && cells.front().text.ends_with(':')) {
    cells.front().text.pop_back();
  }
  return {{line, std::move(cells)}, has_arrow};
}

bool is_header_line(const SourceLine& line) {
  const std::string_view text = without_blanks(line.text);
  const std::size_t end = text.find_first_of(" \t,;|");
  const bool is_title = text.ends_with(':') || contains(text, " is ");
  return end != std::string_view::npos && is_corner_cell(text.substr(0, end)) && !is_title;
}

bool is_start_row(const SourceLine& line) {
  const std::vector<TableCell> cells = split_at_gaps(line.text, 1);
  return !cells.empty() && row_head(cells.front().text).is_start;
}

Error stray_line(const SourceText& text, const SourceLine& line) {
  return {ExitStatus::BadInput, "this line is neither a move nor a definition",
          "write all moves as `q0 a q1` or all as `δ(q0, a) = q1`, and other lines as `Start: q0` "
          "or `Final: q1, q2`",
          text.locate(line, 0)};
}

// Prose may stand around the equations, but a mistyped one must not be lost.
void pass_over(std::span<const WordedLine> lines, const SourceLine& first_edge,
               const SourceText& text, Diagnostics& diagnostics) {
  for (const WordedLine& words : lines) {
    const SourceLine& line = words.row.line;
    if (without_blanks(line.text).starts_with(
            without_blanks(first_edge.text.substr(0, first_edge.text.find('(') + 1)))) {
      throw stray_line(text, line);
    }
    if (line.number > first_edge.number) {
      diagnostics.warn("this line is not read", "write a move as `δ(q0, a) = q1`",
                       text.locate(line, 0));
    }
  }
}

// As in `Final states:` with the states on the next line.
void take_headed_definitions(const SourceText& text, std::vector<WordedLine>& lines,
                             std::vector<Definition>& sets) {
  std::vector<WordedLine> others;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view key = without_blanks(lines[i].row.line.text);
    const bool is_heading = key.ends_with(':') && i + 1 < lines.size();
    if (const auto what = is_heading ? defined_by(key.substr(0, key.size() - 1)) : std::nullopt) {
      const SourceLine& value = lines[++i].row.line;
      sets.push_back({*what, plain_cell(value.text), text.locate(value, 0)});
    } else if (!is_heading) {
      others.push_back(std::move(lines[i]));
    }
  }
  lines = std::move(others);
}

// As in `start q0` or `final q1 q2`, unless an edge leads to a state of that name.
void take_bare_definitions(const SourceText& text, std::vector<WordedLine>& lines,
                           std::vector<Definition>& sets) {
  StateNames targets;
  for (const WordedLine& line : lines) {
    if (line.is_triple()) {
      targets.insert({line.name(1), line.name(2)});
    }
  }
  std::erase_if(lines, [&](const WordedLine& line) {
    const std::string& key = line.row.cells.front().text;
    const std::optional<Defined> what = key.size() > 3 ? defined_by(key) : std::nullopt;
    const std::string_view whole = without_blanks(line.row.line.text);
    const bool is_named = std::ranges::count(sets, key, &Definition::value) != 0;
    if (!what || line.row.cells.size() < 2 || line.has_arrow || targets.contains(key) || is_named ||
        !whole.starts_with(key)) {
      return false;
    }
    sets.push_back(
        {*what, plain_cell(whole.substr(key.size() + 1)), text.locate(line.row.line, 0)});
    return true;
  });
}

// The names that the lines define or mark as states, or that they use more than once.
StateNames sure_states(std::span<const WordedLine> lines, std::span<const Definition> sets) {
  StateNames states;
  for (const Definition& definition : sets) {
    const std::vector<std::string> names = definition.members();
    states.insert(definition.what == Defined::Symbols ? names.end() : names.begin(), names.end());
  }
  std::multiset<std::string> uses;
  for (const WordedLine& line : lines) {
    for (std::size_t i = 0; line.is_triple() && i < 3; ++i) {
      uses.insert(line.name(i));
    }
  }
  for (const WordedLine& line : lines) {
    const std::string name = line.name(0);
    const auto first = uses.lower_bound(name);
    const bool recurs =
        first != uses.end() && std::next(first) != uses.end() && *std::next(first) == name;
    if (line.is_triple() && (recurs || line.has_arrow || name != line.row.cells.front().text)) {
      states.insert(name);
    }
  }
  return states;
}

std::size_t count_states(std::span<const WordedLine> lines, std::size_t column,
                         const StateNames& states) {
  return static_cast<std::size_t>(std::ranges::count_if(lines, [&](const WordedLine& line) {
    return line.is_triple() &&
           (means_no_edge(line.name(column)) || states.contains(first_name_in(line.name(column))));
  }));
}

// A table of two symbols has three words a line too, but one line a state, and states in both
// columns.
bool are_edges(std::span<const WordedLine> lines, const StateNames& states) {
  StateNames sources;
  for (const WordedLine& line : lines) {
    sources.insert(line.name(0));
  }
  const auto triples = std::ranges::count_if(lines, &WordedLine::is_triple);
  return 2 * triples > std::ssize(lines) &&
         (sources.size() < lines.size() || lines.front().has_arrow ||
          count_states(lines, 1, states) == 0 || count_states(lines, 2, states) == 0);
}

// The first edge may leave a state that nothing else names, and is known by its shape alone.
bool is_like(const WordedLine& line, std::span<const WordedLine> edges, const StateNames& states) {
  const auto has_symbol_in = [&](std::size_t column) {
    return count_states(edges, column, states) == 0 && !states.contains(line.name(column)) &&
           states.contains(line.name(3 - column));
  };
  return line.is_triple() && !edges.empty() && (has_symbol_in(1) || has_symbol_in(2));
}

bool could_head(const WordedLine& above, const WordedLine& first) {
  const std::size_t width = above.row.cells.size();
  return (width > 1 || above.row.line.text.starts_with(' ')) &&
         (above.row.line.number + 2 >= first.row.line.number || is_edge_list({&above.row, 1})) &&
         (width <= 3 || split_at_gaps(above.row.line.text, 2).size() > 1);
}

void add_edges(std::span<WordedLine> lines, const StateNames& states, const SourceText& text,
               Definitions& definitions, Diagnostics& diagnostics) {
  const std::size_t in_second = count_states(lines, 1, states);
  const std::size_t in_third = count_states(lines, 2, states);
  if (in_second != 0 && in_third != 0 && !lines.front().has_arrow) {
    diagnostics.warn(fmt::format("symbols and states look alike, and each move is read as {}",
                                 in_second > in_third ? "from, to, symbol" : "from, symbol, to"),
                     "put a line with those three words above the moves, in their order",
                     text.locate(lines.front().row.line, 0));
  }
  for (WordedLine& line : lines) {
    if (!line.is_triple()) {
      throw stray_line(text, line.row.line);
    }
    if (in_second > in_third && !line.has_arrow) {
      std::swap(line.row.cells[1], line.row.cells[2]);
    }
    definitions.edges.push_back(std::move(line.row));
  }
}

}  // namespace

bool add_edge_lines(const SourceText& text, std::span<const SourceLine> lines,
                    Definitions& definitions, Diagnostics& diagnostics) {
  const bool has_deltas = !definitions.edges.empty();
  if (std::ranges::any_of(lines, has_deltas ? is_start_row : is_header_line)) {
    return false;
  }
  std::vector<WordedLine> all;
  for (const SourceLine& line : lines) {
    if (WordedLine words = worded(line);
        !words.row.cells.empty() && !line.text.starts_with("# ") && !line.text.starts_with("//")) {
      all.push_back(std::move(words));
    }
  }
  std::vector<Definition> sets = definitions.sets;
  take_headed_definitions(text, all, sets);
  take_bare_definitions(text, all, sets);
  if (has_deltas) {
    definitions.sets = std::move(sets);
    pass_over(all, definitions.edges.front().line, text, diagnostics);
    return true;
  }
  StateNames states = sure_states(all, sets);
  auto first = std::ranges::find_if(all, [&](const WordedLine& line) {
    return line.is_triple() && states.contains(line.name(0));
  });
  for (const WordedLine& line : std::span(first, all.end())) {
    states.insert(line.name(0));
  }
  if (first != all.begin() && is_like(*(first - 1), std::span(first, all.end()), states)) {
    states.insert((--first)->name(0));
  }
  const std::span body(first, all.end());
  if (body.empty() || !are_edges(body, states) ||
      (first != all.begin() && !first->has_arrow && could_head(*(first - 1), *first))) {
    return false;
  }
  for (const WordedLine& title : std::span(all.begin(), first)) {
    if (title.row.cells.size() > 1 && states.contains(title.name(title.row.cells.size() - 1))) {
      if (states.contains(title.name(0))) {
        throw stray_line(text, title.row.line);
      }
      diagnostics.warn("this line is read as a title", "write a move as `q0 a q1`",
                       text.locate(title.row.line, 0));
    }
  }
  definitions.sets = std::move(sets);
  add_edges(body, states, text, definitions, diagnostics);
  return true;
}

}  // namespace fsmith::formats
