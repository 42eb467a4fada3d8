#include <fmt/format.h>

#include <algorithm>

#include "formats/common/plain_text.h"
#include "formats/dot/graph/dialects.h"
#include "regex/cursor.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

std::optional<std::uint32_t> take_re2c_byte(regex::Cursor& cursor) {
  if (cursor.take_if("0x")) {
    return cursor.take_number(16);
  }
  return cursor.at_end() ? std::nullopt
                         : std::optional<std::uint32_t>(static_cast<Symbol>(cursor.take()));
}

struct Jump {
  const DotEdge* edge;
  SymbolSet bytes;
};

struct CodeBlock {
  bool is_rule = false;     // It is labelled with the rule's place.
  bool backtracks = false;  // It returns to the last match.
  // The second half of a state with a loop. Jumps to it take no byte, and other states share it.
  bool is_switch = false;
  std::vector<Jump> jumps;
};

std::vector<CodeBlock> code_blocks(const DotGraph& graph, const SourceText& text) {
  std::vector<CodeBlock> blocks(graph.nodes.size());
  for (const DotEdge& edge : graph.edges) {
    blocks[edge.to].is_rule = !graph.nodes[edge.to].label.empty();
    if (edge.label.starts_with("yyaccept")) {
      blocks[edge.from].backtracks = true;
      continue;
    }
    const std::optional<SymbolSet> bytes =
        edge.label.empty() ? SymbolSet::all() : re2c_ranges(edge.label);
    if (!bytes) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("the label '{}' is not a list of bytes as re2c writes one",
                              printable(edge.label)),
                  "draw one block of rules over bytes, without conditions",
                  place_at(text, edge.offset));
    }
    blocks[edge.from].jumps.push_back({&edge, *bytes});
  }
  const auto number = [&](std::size_t node) {
    return regex::Cursor(graph.nodes[node].name).take_number(10).value_or(0);
  };
  for (const DotEdge& edge : graph.edges) {
    const auto loops = [&](const Jump& jump) { return jump.edge->to == edge.from; };
    if (edge.label.empty() && number(edge.to) == number(edge.from) + 1) {
      blocks[edge.to].is_switch = std::ranges::any_of(blocks[edge.to].jumps, loops);
    }
  }
  return blocks;
}

}  // namespace

std::optional<SymbolSet> re2c_ranges(std::string_view label) {
  SymbolSet bytes;
  regex::Cursor cursor(label);
  while (cursor.take_if("[")) {
    const std::optional<std::uint32_t> first = take_re2c_byte(cursor);
    const std::optional<std::uint32_t> last = cursor.take_if("-") ? take_re2c_byte(cursor) : first;
    if (!first || !last || *last < *first || *last >= kSymbolCount || !cursor.take_if("]")) {
      return std::nullopt;
    }
    bytes |= SymbolSet::range(static_cast<Symbol>(*first), static_cast<Symbol>(*last));
  }
  return cursor.at_end() && !bytes.empty() ? std::optional(bytes) : std::nullopt;
}

std::optional<Drawing> read_re2c_graph(const DotGraph& graph, const SourceText& text,
                                       Diagnostics& diagnostics) {
  const auto has_shape = [](const DotNode& node) {
    return !node.shape.empty() || node.is_double();
  };
  if (graph.name != "re2c" || graph.edges.empty() || std::ranges::any_of(graph.nodes, has_shape)) {
    return std::nullopt;
  }
  const std::vector<CodeBlock> blocks = code_blocks(graph, text);
  Drawing drawing;
  const std::vector<NfaStateId> states = add_dot_states(
      graph, [&](std::size_t node) { return !blocks[node].is_rule; }, drawing);
  const auto follow = [&](NfaStateId from, std::size_t to, const SymbolSet& bytes) {
    if (blocks[to].is_rule) {
      drawing.states[from].accepts = drawing.states[from].accepts || !bytes.empty();
    } else if (!blocks[to].backtracks) {
      drawing.edges.push_back({from, states[to], {.bytes = bytes}});
    }
  };
  for (std::size_t node = 0; node < blocks.size(); ++node) {
    for (const auto& [edge, bytes] : blocks[node].jumps) {
      if (!blocks[edge->to].is_switch) {
        follow(states[node], edge->to, bytes);
        continue;
      }
      for (const Jump& next : blocks[edge->to].jumps) {
        follow(states[node], next.edge->to, bytes & next.bytes);
      }
    }
  }
  if (!drawing.states.empty()) {
    drawing.states[NfaStateId{0}].is_start = true;
  }
  diagnostics.warn(
      "re2c draws its code, so which arrows take a byte and which states accept is inferred",
      "the graph omits a match that any byte can extend, and trailing context; compare it with the "
      "rules, using equiv",
      place_at(text, graph.edges.front().offset));
  return drawing;
}

}  // namespace fsmith::formats
