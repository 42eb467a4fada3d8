#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <unordered_set>
#include <vector>

#include "formats/common/labels/table_cell.h"
#include "formats/common/plain_text.h"
#include "formats/load.h"
#include "formats/table/table_file.h"
#include "formats/table/table_outputs.h"

namespace fsmith::formats {
namespace {

constexpr std::string_view kRegexOperators = ".+?\\^$";

// Up to one more than an arc can have.
std::vector<std::string_view> att_fields(std::string_view line) {
  return split_words(without_blanks(line), " \t", 6);
}

bool is_arrow_row(const SourceLine& line) {
  std::string_view rest = line.text;
  rest.remove_prefix(std::min(rest.find_first_not_of(" \t|*"), rest.size()));
  const bool has_arrow = rest.starts_with("->") || rest.starts_with("→");
  return line.number > 1 && has_arrow && contains_any(row_head(rest).name, " \t|,;");
}

// Whether two rows in three lead to a state, or plainly to none. A regex's operators break a link.
bool are_linked(std::span<const TableRow> rows, std::set<std::string> states) {
  for (const TableRow& row : rows) {
    states.insert(first_name_in(row.head().name));
  }
  states.erase("");
  std::size_t linked = 0;
  std::size_t idle = 0;
  for (const TableRow& row : rows) {
    const std::span cells = std::span(row.cells).subspan(1);
    const auto is_link = [&](const TableCell& cell) {
      return !contains_any(cell.text, kRegexOperators) &&
             states.contains(first_name_in(row_head(cell.text).name));
    };
    const auto is_idle = [](const TableCell& cell) { return means_no_edge(cell.text); };
    linked += std::ranges::any_of(cells, is_link) ? 1 : 0;
    idle += !cells.empty() && std::ranges::all_of(cells, is_idle) ? 1 : 0;
  }
  return linked > 0 && 3 * (linked + idle) >= 2 * rows.size();
}

bool has_sign_of_automaton(const Table& table) {
  const std::span body = std::span(table.rows).subspan(1);
  const auto is_marked = [](const TableRow& row) {
    return row.head().is_start || row.cell(0).starts_with('*') ||
           row.cells.back().text.ends_with("/0");
  };
  const auto is_numbered_q = [](const TableRow& row) {
    const std::string_view name = row.head().name;
    return name.starts_with('q') && is_numeral(name.substr(name.starts_with("q_") ? 2 : 1));
  };
  const TableRow& header = table.rows.front();
  const std::string& corner = header.cells.front().text;
  const std::string& last = header.cells.back().text;
  const bool is_written = header.line.number != 0;
  return !table.definitions.empty() || std::ranges::any_of(body, is_marked) ||
         std::ranges::all_of(body, is_numbered_q) ||
         (is_written && ((!corner.empty() && is_corner_cell(corner)) || is_edge_list(table.rows) ||
                         heads_output(last) || last.ends_with("=1") || last.ends_with("= 1")));
}

// Tells even of a file that is broken, or in a layout that is not read.
bool defines_automaton(const SourceText& text) {
  Definitions definitions;
  for (SourceLine line; text.next_line(line);) {
    definitions.add(text, line);
  }
  const auto defines = [&](Defined what) {
    return std::ranges::count(definitions.sets, what, &Definition::what) != 0;
  };
  const auto has_delta = [](const TableRow& edge) { return contains(edge.line.text, "δ"); };
  return std::ranges::any_of(definitions.edges, has_delta) ||
         (defines(Defined::Accepting) && (defines(Defined::Start) || defines(Defined::States)));
}

// The start of a file is enough to judge by, and a long list is not read twice.
SourceText sample_of(const SourceText& text) {
  constexpr std::size_t kSampleBytes = std::size_t{1} << 15U;
  std::string_view start = text.text().substr(0, kSampleBytes);
  start = start.size() < kSampleBytes ? start : start.substr(0, start.find_last_of("\r\n"));
  return {text.name(), std::string(start)};
}

bool reads_as_table(const SourceText& sample) {
  Diagnostics unseen;
  Table table;
  try {
    table = read_table(sample, unseen);
  } catch (const Error&) {
    return defines_automaton(sample);
  }
  std::set<std::string> states;
  for (const Definition& definition : table.definitions) {
    for (const std::string& name : definition.members()) {
      states.insert(definition.what == Defined::Symbols ? "" : first_name_in(name));
    }
  }
  const std::span body = std::span(table.rows).subspan(1);
  for (const TableRow& row : body) {
    if (row.cells.back().text.starts_with('*')) {
      states.insert(first_name_in(row_head(row.cells.back().text).name));
    }
  }
  return are_linked(body, std::move(states)) && has_sign_of_automaton(table);
}

// None if the line has a regex's operators, or is a single word.
std::vector<std::string> plain_words(std::string_view line) {
  if (contains_any(line, kRegexOperators) || !contains_any(line, " \t,;")) {
    return {};
  }
  constexpr std::string_view kBlanksAndSigns = " \t\n\v\f\r!\"#%&'()*,-/:;<=>@[]`{|}~";
  const std::vector<std::string_view> names = split_words(line, kBlanksAndSigns);
  return {names.begin(), names.end()};
}

// In any layout, an edge has three words or more, of which two are met again as states.
bool has_linked_words(const SourceText& sample) {
  std::vector<std::vector<std::string>> edges;
  std::map<std::string, std::size_t> uses;
  std::set<std::string> heads;
  SourceLine line;
  while (sample.next_line(line)) {
    for (const std::string& name : edges.emplace_back(plain_words(line.text))) {
      ++uses[name];
    }
    ++uses[std::string(without_blanks(line.text))];
    if (edges.back().size() < 3) {
      edges.pop_back();
    } else {
      heads.insert(edges.back().front());
    }
  }
  std::size_t woven = 0;
  std::size_t linked = 0;
  for (const std::vector<std::string>& names : edges) {
    const auto recurs = [&](const std::string& name) { return uses[name] > 1; };
    const auto is_head = [&](const std::string& name) { return heads.contains(name); };
    woven += std::ranges::count_if(names, recurs) >= 2 ? 1 : 0;
    linked += std::any_of(names.begin() + 1, names.end(), is_head) ? 1 : 0;
  }
  const auto is_triple = [](const std::vector<std::string>& names) { return names.size() == 3; };
  const bool is_chain =
      edges.size() >= 2 && 2 * linked >= line.number && std::ranges::all_of(edges, is_triple);
  return is_chain || (woven >= 2 && 2 * woven >= edges.size() && 4 * woven >= line.number &&
                      3 * linked >= edges.size());
}

// Whether a line in three names two states such as q0, or has an arrow from a name that some arrow
// leads to, as diagrams and grammars do.
bool has_drawn_edges(const SourceText& sample) {
  const auto is_state = [](std::string_view name) {
    return is_listed(name.substr(0, 1), " q s ") && is_numeral(name.substr(1));
  };
  std::vector<std::string> tails;
  std::string heads;
  std::size_t edges = 0;
  SourceLine line;
  while (sample.next_line(line)) {
    const std::size_t arrow =
        std::min({line.text.find("->"), line.text.find("→"), line.text.find("::=")});
    if (std::ranges::count_if(plain_words(line.text), is_state) >= 2) {
      ++edges;
    } else if (arrow != std::string_view::npos) {
      const auto names = plain_words(std::string(line.text.substr(0, arrow)) + ' ');
      tails.push_back(names.empty() ? "\n" : names.back());
      heads += line.text.substr(arrow);
    }
  }
  for (const std::string& tail : tails) {
    edges += contains(heads, tail) ? 1 : 0;
  }
  return edges > 0 && 3 * edges >= line.number;
}

bool is_json_object(std::string_view text) {
  const std::size_t open = text.find_first_not_of(" \t\r\n");
  const std::size_t key = text.find_first_not_of("{ \t\r\n");
  return key != std::string_view::npos && text[open] == '{' && text[key] == '"';
}

bool has_att_shape(const SourceText& text) {
  std::unordered_set<std::string_view> sources;
  std::unordered_set<std::string_view> reached;
  std::unordered_set<std::string_view> finals;
  for (SourceLine line; text.next_line(line);) {
    const std::vector<std::string_view> fields = att_fields(line.text);
    if (fields.empty()) {
      continue;
    }
    const bool is_arc = fields.size() > 2;
    const bool is_weighted = fields.size() == 2 && fields[1] != "Infinity";
    if (fields.size() > 5 || !is_numeral(fields[0]) || (is_arc && !is_numeral(fields[1])) ||
        (is_weighted && fields[1].find_first_not_of("0123456789.-e") != std::string_view::npos)) {
      return false;
    }
    if (reached.empty()) {
      reached.insert(fields[0]);
    }
    if (is_arc) {
      reached.insert(fields[1]);
    }
    (is_arc ? sources : finals).insert(fields[0]);
  }
  const auto are_reached = [&](const std::unordered_set<std::string_view>& states) {
    const auto count =
        std::ranges::count_if(states, [&](auto name) { return reached.contains(name); });
    return 2 * count > std::ssize(states);
  };
  return are_reached(sources) && are_reached(finals);
}

}  // namespace

bool is_att_file(const SourceText& text) {
  if (!has_att_shape(text)) {
    return false;
  }
  bool has_only_digits = without_blanks(text.text()).starts_with('0');
  for (SourceLine line; text.next_line(line);) {
    if (const std::vector<std::string_view> fields = att_fields(line.text); fields.size() > 2) {
      if (fields[2].size() == 1
              ? !is_numeral(fields[2])
              : fields[2].find_first_not_of("0123456789.-") != std::string::npos) {
        return true;
      }
      has_only_digits = has_only_digits && fields[2].size() == 1;
    }
  }
  return has_only_digits;
}

bool is_table_file(const SourceText& text) {
  return find_line(text, is_arrow_row).has_value() || reads_as_table(sample_of(text));
}

void question_linked_lines(const SourceText& text, Diagnostics& diagnostics) {
  if (const SourceText sample = sample_of(text);
      has_linked_words(sample) || has_drawn_edges(sample) || defines_automaton(sample) ||
      is_json_object(sample.text()) || has_att_shape(text)) {
    diagnostics.warn(
        "this is read as a list of regexes, but looks like an automaton",
        "for an automaton, mark its start and accepting states and give --format table "
        "or att; for a list, give --format bare",
        place_at(text, 0));
  }
}

}  // namespace fsmith::formats
