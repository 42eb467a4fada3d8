#include "formats/dot/dot_writer.h"

#include <fmt/format.h>

#include "formats/common/labels/drawn_edges.h"
#include "formats/common/rule_label.h"
#include "formats/dot/dot_label.h"
#include "formats/dot/graph/dot_graph.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

// A circle around a longer name would dwarf the others.
constexpr std::size_t kLongestCircledName = 5;

constexpr std::string_view kStyle = R"(  rankdir=LR;
  nodesep=0.45;
  node [shape=circle, fontname="Helvetica", margin=0.04];
  edge [fontname="Helvetica", arrowsize=0.8];
)";

std::string alphabet_attribute(const Alphabet& alphabet) {
  std::vector<std::string> items;
  for (const std::string& name : alphabet.names()) {
    items.push_back(symbol_item(name));
  }
  const std::string list =
      items.empty() ? to_string(SymbolSet::all()) : fmt::to_string(fmt::join(items, ", "));
  return fmt::format("  {}={};\n", kDotAlphabet, dot_string(list));
}

// Empty where a double circle says it all.
std::string accepts_remark(const Source& source, NfaStateId state) {
  const Nfa& nfa = source.nfa;
  std::vector<std::string> remarks;
  bool is_plain = nfa.pattern_count() == 1;
  for (const Accept& accept : nfa.accepts(state)) {
    const bool looks_ahead = accept.before != Followers::any();
    is_plain = is_plain && !looks_ahead;
    const std::string what = source.lexer ? rule_label(source, rule_number(accept.pattern))
                                          : fmt::format("pattern {}", index_of(accept.pattern));
    remarks.push_back(fmt::format("{}{}", what, looks_ahead ? ", by what follows" : ""));
  }
  return is_plain ? "" : fmt::to_string(fmt::join(remarks, "\n"));
}

std::string node_line(const Source& source, NfaStateId state, const DotOptions& options) {
  const std::string name = printable(source.state_name(state));
  const std::string remark = accepts_remark(source, state);
  const std::string label = remark.empty() ? name : name + "\n" + remark;
  const bool accepts = !source.nfa.accepts(state).empty();
  std::string line = fmt::format("  s{} [id={}, label={}", index_of(state),
                                 dot_string(dot_node_id(options, state)), dot_string(label));
  if (count_characters(label) > kLongestCircledName) {
    line += accepts ? ", shape=ellipse, peripheries=2" : ", shape=ellipse";
  } else if (accepts) {
    line += ", shape=doublecircle";
  }
  return line + "];\n";
}

std::string start_lines(const Nfa& nfa, const DotOptions& options) {
  std::string lines;
  std::size_t number = 0;
  for (const Start& start : nfa.starts()) {
    const std::string id = fmt::format("{}start{}", options.id_prefix, number);
    lines += fmt::format("  __start{} [id={}, shape=none, label={}, width=0, height=0];\n", number,
                         dot_string(id),
                         dot_string(start.kind == StartKind::Floating ? "anywhere" : ""));
    lines += fmt::format("  __start{} -> s{} [id={}];\n", number, index_of(start.state),
                         dot_string(id + "_arrow"));
    ++number;
  }
  return lines;
}

}  // namespace

std::string dot_node_id(const DotOptions& options, NfaStateId state) {
  return fmt::format("{}s{}", options.id_prefix, index_of(state));
}

std::string dot_edge_id(const DotOptions& options, NfaStateId from, NfaStateId to) {
  return fmt::format("{}e{}_{}", options.id_prefix, index_of(from), index_of(to));
}

std::string dot_text(const Source& source, const DotOptions& options) {
  const Nfa& nfa = source.nfa;
  const IdVector<NfaStateId, bool> drawn = drawn_states(nfa, options.dead_state);
  std::string nodes;
  std::string edges;
  for (const NfaStateId state : nfa.states()) {
    if (!drawn[state]) {
      continue;
    }
    nodes += node_line(source, state, options);
    for (const auto& [target, label] : edges_from(nfa, state)) {
      if (drawn[target]) {
        edges += fmt::format("  s{} -> s{} [id={}, label={}];\n", index_of(state), index_of(target),
                             dot_string(dot_edge_id(options, state, target)),
                             dot_string(label_text(label, source.alphabet)));
      }
    }
  }
  return fmt::format("digraph automaton {{\n  id={};\n{}{}\n{}{}\n{}}}\n",
                     dot_string(options.id_prefix + "automaton"),
                     alphabet_attribute(source.alphabet), kStyle, start_lines(nfa, options), nodes,
                     edges);
}

}  // namespace fsmith::formats
