// What a pattern means, whatever its dialect: a tree over bytes, in one flat arena.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "automata/ids.h"
#include "automata/nfa/nfa.h"
#include "automata/symbol_set.h"

namespace fsmith::regex {

enum class NodeId : std::uint32_t {};

enum class NodeKind : std::uint8_t {
  Empty,    // The empty word, where `assertion` holds.
  Symbols,  // One byte of `symbols`.
  Graph,    // A path through a ByteGraph, whose edges are its children.
  Concatenation,
  Alternation,
  Repetition,  // Of its one child, within `bounds`.
};

struct Bounds {
  std::uint32_t min = 0;
  std::optional<std::uint32_t> max;  // None if there is no upper bound.
};

enum class GraphStateId : std::uint32_t {};

struct ByteEdge {
  GraphStateId from{};
  GraphStateId to{};
  SymbolSet symbols;
};

// An automaton without cycles. Unlike branches of a tree, its paths can share their ends.
struct ByteGraph {
  static constexpr GraphStateId kEntry{0};
  static constexpr GraphStateId kExit{1};

  std::size_t state_count = 2;
  std::vector<ByteEdge> edges;
};

struct Node {
  NodeKind kind = NodeKind::Empty;
  Assertion assertion = Assertion::None;
  Bounds bounds;
  std::uint32_t first_child = 0;
  std::uint32_t child_count = 0;
  SymbolSet symbols;
};

// Children come before their parents, so a loop over the ids is a walk from the leaves up and
// needs no recursion. A node may have several parents. No node only wraps another, so expanding a
// tree takes time in step with the result.
class SyntaxTree {
 public:
  NodeId add_empty(Assertion assertion = Assertion::None);
  NodeId add_symbols(const SymbolSet& symbols);
  NodeId add_graph(ByteGraph graph);
  NodeId add_concatenation(std::span<const NodeId> parts);
  // There must be at least one branch.
  NodeId add_alternation(std::span<const NodeId> branches);
  NodeId add_repetition(NodeId body, Bounds bounds);

  const Node& operator[](NodeId id) const { return nodes_[id]; }
  [[nodiscard]] std::span<const NodeId> children(NodeId id) const;
  [[nodiscard]] const ByteGraph& graph(NodeId id) const { return graphs_.at(id); }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] IdRange<NodeId> ids() const { return nodes_.ids(); }

 private:
  NodeId add(Node node, std::span<const NodeId> children = {});

  IdVector<NodeId, Node> nodes_;
  std::vector<NodeId> children_;
  std::map<NodeId, ByteGraph> graphs_;
};

// Something legal that is unlikely to mean what its author thinks.
struct PatternWarning {
  std::size_t offset = 0;  // Bytes into the pattern's text.
  std::string message;
  std::string hint;
};

struct Regex {
  SyntaxTree tree;
  NodeId root{};
  bool utf = false;  // No match may start inside a UTF-8 character.
  std::vector<PatternWarning> warnings;
};

}  // namespace fsmith::regex
