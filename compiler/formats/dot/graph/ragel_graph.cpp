#include <fmt/format.h>

#include <algorithm>

#include "formats/common/plain_text.h"
#include "formats/dot/graph/dialects.h"
#include "regex/cursor.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

struct RagelLabel {
  SymbolSet bytes;
  bool is_default = false;  // For the bytes that the state's other edges leave.
  bool has_action = false;
};

// `'a'`, `'\t'`, `SP`, or the value of a signed or unsigned char.
std::optional<int> take_ragel_key(regex::Cursor& cursor) {
  constexpr std::string_view kEscapes = "abtnvfr";
  const std::string_view rest = cursor.rest();
  if (rest.size() >= 3 && rest[0] == '\'' && rest[2] == '\'') {
    cursor.skip(3);
    return rest[1];
  }
  if (rest.size() >= 4 && cursor.sees("'\\") && rest[3] == '\'' && contains(kEscapes, rest[2])) {
    cursor.skip(4);
    return '\a' + static_cast<int>(kEscapes.find(rest[2]));
  }
  if (cursor.take_if("SP")) {
    return ' ';
  }
  const bool is_negative = cursor.take_if("-");
  const std::optional<std::uint32_t> number = cursor.take_number(10);
  if (!number || *number > (is_negative ? 0x80U : 0xffU)) {
    return std::nullopt;
  }
  return static_cast<int>(*number) * (is_negative ? -1 : 1);
}

std::optional<RagelLabel> ragel_label(std::string_view text) {
  regex::Cursor cursor(text);
  RagelLabel label{.is_default = cursor.take_if("DEF")};
  for (bool goes_on = !label.is_default; goes_on; goes_on = cursor.take_if(", ")) {
    const std::optional<int> first = take_ragel_key(cursor);
    const std::optional<int> last = cursor.take_if("..") ? take_ragel_key(cursor) : first;
    if (!first || !last) {
      return std::nullopt;
    }
    for (int key = *first; key <= *last; ++key) {
      label.bytes.insert(static_cast<Symbol>(key));
    }
  }
  label.has_action = cursor.sees(" / ");
  return label.has_action || cursor.at_end() ? std::optional(label) : std::nullopt;
}

}  // namespace

std::optional<Drawing> read_ragel_graph(const DotGraph& graph, const SourceText& text,
                                        Diagnostics& diagnostics) {
  const auto entry = std::ranges::find_if(graph.edges, [&](const DotEdge& edge) {
    return graph.nodes[edge.from].name == "ENTRY" && edge.label == "IN";
  });
  if (entry == graph.edges.end()) {
    return std::nullopt;
  }
  // Points stand for the entries and for the end of the input.
  const auto is_state = [&](std::size_t node) { return graph.nodes[node].shape != "point"; };
  Drawing drawing;
  const std::vector<NfaStateId> states = add_dot_states(graph, is_state, drawing);
  std::vector<SymbolSet> taken(drawing.states.size());
  std::vector<std::size_t> defaults;
  const DotEdge* action = nullptr;
  for (const DotEdge& edge : graph.edges) {
    if (!is_state(edge.from) || !is_state(edge.to)) {
      continue;
    }
    const std::optional<RagelLabel> label = ragel_label(edge.label);
    if (!label) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("the label '{}' is not a list of bytes as Ragel writes one",
                              printable(edge.label)),
                  "draw a machine without conditions, whose alphtype is char",
                  place_at(text, edge.offset));
    }
    if (label->is_default) {
      defaults.push_back(drawing.edges.size());
    }
    action = action == nullptr && label->has_action ? &edge : action;
    taken[index_of(states[edge.from])] |= label->bytes;
    drawing.edges.push_back({states[edge.from], states[edge.to], {.bytes = label->bytes}});
  }
  for (const std::size_t edge : defaults) {
    drawing.edges[edge].label.bytes = ~taken[index_of(drawing.edges[edge].from)];
  }
  if (action != nullptr) {
    diagnostics.warn("Ragel's actions are ignored",
                     "check that none jumps or moves the input, as those of a scanner do",
                     place_at(text, action->offset));
  }
  if (is_state(entry->to)) {
    drawing.states[states[entry->to]].is_start = true;
  }
  return drawing;
}

}  // namespace fsmith::formats
