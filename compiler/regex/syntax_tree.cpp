#include "regex/syntax_tree.h"

#include <fmt/core.h>

#include <utility>

#include "regex/pattern_error.h"
#include "support/limits.h"

namespace fsmith::regex {

NodeId SyntaxTree::add_empty(Assertion assertion) {
  return add({.kind = NodeKind::Empty, .assertion = assertion});
}

NodeId SyntaxTree::add_symbols(const SymbolSet& symbols) {
  return add({.kind = NodeKind::Symbols, .symbols = symbols});
}

NodeId SyntaxTree::add_graph(ByteGraph graph) {
  if (graph.edges.size() <= 1) {
    return add_symbols(graph.edges.empty() ? SymbolSet() : graph.edges.front().symbols);
  }
  std::vector<NodeId> leaves;
  leaves.reserve(graph.edges.size());
  for (const ByteEdge& edge : graph.edges) {
    leaves.push_back(add_symbols(edge.symbols));
  }
  const NodeId id = add({.kind = NodeKind::Graph}, leaves);
  graphs_.emplace(id, std::move(graph));
  return id;
}

NodeId SyntaxTree::add_concatenation(std::span<const NodeId> parts) {
  if (parts.empty()) {
    return add_empty();
  }
  return parts.size() == 1 ? parts.front() : add({.kind = NodeKind::Concatenation}, parts);
}

NodeId SyntaxTree::add_alternation(std::span<const NodeId> branches) {
  return branches.size() == 1 ? branches.front() : add({.kind = NodeKind::Alternation}, branches);
}

NodeId SyntaxTree::add_repetition(NodeId body, Bounds bounds) {
  if (bounds.max == 0U) {
    return add_empty();
  }
  if (bounds.min == 1 && bounds.max == 1U) {
    return body;
  }
  return add({.kind = NodeKind::Repetition, .bounds = bounds}, {&body, 1});
}

std::span<const NodeId> SyntaxTree::children(NodeId id) const {
  return std::span(children_).subspan(nodes_[id].first_child, nodes_[id].child_count);
}

NodeId SyntaxTree::add(Node node, std::span<const NodeId> children) {
  if (size() >= kMaxPatternParts) {
    throw PatternError(PatternFault::TooLarge, 0,
                       fmt::format("the pattern passes the limit of {} parts", kMaxPatternParts),
                       "split it into smaller sources");
  }
  node.first_child = static_cast<std::uint32_t>(children_.size());
  node.child_count = static_cast<std::uint32_t>(children.size());
  children_.insert(children_.end(), children.begin(), children.end());
  return nodes_.add(node);
}

}  // namespace fsmith::regex
