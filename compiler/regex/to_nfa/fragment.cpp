#include "regex/to_nfa/fragment.h"

#include <algorithm>
#include <span>

namespace fsmith::regex {
namespace {

// Low enough that a repeat count times this cannot overflow.
constexpr std::uint64_t kSizeCeiling = UINT32_MAX;

enum class Loop : std::uint8_t { None, Star, Plus };

// A repetition is a chain of copies of its body, and then perhaps a loop around one more.
struct RepetitionPlan {
  std::uint32_t copies = 0;
  Loop loop = Loop::None;
};

RepetitionPlan plan_of(const SyntaxTree& tree, NodeId repetition) {
  const Bounds& bounds = tree[repetition].bounds;
  if (bounds.max) {
    return {*bounds.max, Loop::None};
  }
  // x+ as xx* needs no empty edge, but for a larger body it would double at each level of nesting.
  const bool is_one_edge = tree[tree.children(repetition).front()].kind == NodeKind::Symbols;
  if (bounds.min == 0 || is_one_edge) {
    return {bounds.min, Loop::Star};
  }
  return {bounds.min - 1, Loop::Plus};
}

FragmentSize repetition_size(RepetitionPlan plan, std::uint32_t min, FragmentSize body) {
  const FragmentSize chain{plan.copies * (body.states + 1), plan.copies * body.edges};
  if (plan.loop == Loop::None) {
    return {chain.states - 1, chain.edges + (plan.copies - min)};
  }
  const std::uint64_t loop_states = plan.loop == Loop::Star ? 1 : 2;
  return {chain.states + body.states + loop_states, chain.edges + body.edges + loop_states + 1};
}

// Without the two states that the node lies between.
FragmentSize inner_size(const SyntaxTree& tree, NodeId id,
                        const IdVector<NodeId, FragmentSize>& sizes) {
  FragmentSize sum;
  for (const NodeId child : tree.children(id)) {
    sum.states += sizes[child].states;
    sum.edges += sizes[child].edges;
  }
  switch (tree[id].kind) {
    case NodeKind::Concatenation:
      return {sum.states + tree.children(id).size() - 1, sum.edges};
    case NodeKind::Graph:
      return {tree.graph(id).state_count - 2, sum.edges};
    case NodeKind::Alternation:
      return sum;
    case NodeKind::Repetition:
      return repetition_size(plan_of(tree, id), tree[id].bounds.min, sum);
    case NodeKind::Empty:
    case NodeKind::Symbols:
      break;
  }
  return {0, 1};
}

// Starts with the root on a single edge, and replaces each edge that holds an inner node by edges
// that hold its children. A replacement never enters the edge's source or leaves its target, so
// that branches can share both and a loop needs only one state.
class Expander {
 public:
  Expander(const SyntaxTree& tree, Fragment& fragment) : tree_(tree), fragment_(fragment) {}

  void run(FragmentStateId from, FragmentStateId to, NodeId root) && {
    add_edge(from, to, root);
    while (!pending_.empty()) {
      const Task task = pending_.back();
      pending_.pop_back();
      const auto older = static_cast<std::ptrdiff_t>(pending_.size());
      replace(task);
      std::reverse(pending_.begin() + older, pending_.end());
    }
  }

 private:
  struct Task {
    FragmentStateId from;
    FragmentStateId to;
    std::optional<NodeId> node;
  };

  void add_edge(FragmentStateId from, FragmentStateId to, std::optional<NodeId> node = {}) {
    pending_.push_back({from, to, node});
  }

  void replace(const Task& task) {
    if (!task.node) {
      fragment_.edges.push_back({task.from, task.to});
      return;
    }
    const NodeId id = *task.node;
    switch (tree_[id].kind) {
      case NodeKind::Empty:
        fragment_.edges.push_back(
            {task.from, task.to,
             tree_[id].assertion == Assertion::None ? std::nullopt : task.node});
        break;
      case NodeKind::Symbols:
        fragment_.edges.push_back({task.from, task.to, id});
        break;
      case NodeKind::Graph:
        add_graph(task.from, task.to, id);
        break;
      case NodeKind::Concatenation:
        add_chain(task.from, task.to, tree_.children(id));
        break;
      case NodeKind::Alternation:
        for (const NodeId branch : tree_.children(id)) {
          add_edge(task.from, task.to, branch);
        }
        break;
      case NodeKind::Repetition:
        add_repetition(task.from, task.to, id);
        break;
    }
  }

  void add_graph(FragmentStateId from, FragmentStateId to, NodeId id) {
    const ByteGraph& graph = tree_.graph(id);
    IdVector<GraphStateId, FragmentStateId> states;
    states.add(from);
    states.add(to);
    while (states.size() < graph.state_count) {
      states.add(fragment_.add_state());
    }
    for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
      add_edge(states[graph.edges[edge].from], states[graph.edges[edge].to],
               tree_.children(id)[edge]);
    }
  }

  void add_chain(FragmentStateId from, FragmentStateId to, std::span<const NodeId> parts) {
    for (const NodeId part : parts.first(parts.size() - 1)) {
      const FragmentStateId next = fragment_.add_state();
      add_edge(from, next, part);
      from = next;
    }
    add_edge(from, to, parts.back());
  }

  // Each optional copy is skipped straight to the end, as in (x(x(x)?)?)?. With x?x?x? a closure
  // would hold all the copies that remain.
  void add_repetition(FragmentStateId from, FragmentStateId to, NodeId repetition) {
    const NodeId body = tree_.children(repetition).front();
    const RepetitionPlan plan = plan_of(tree_, repetition);
    for (std::uint32_t copy = 1; copy <= plan.copies; ++copy) {
      const FragmentStateId next =
          copy == plan.copies && plan.loop == Loop::None ? to : fragment_.add_state();
      add_edge(from, next, body);
      if (copy > tree_[repetition].bounds.min) {
        add_edge(from, to);
      }
      from = next;
    }
    if (plan.loop != Loop::None) {
      add_loop(from, to, body, plan.loop);
    }
  }

  void add_loop(FragmentStateId from, FragmentStateId to, NodeId body, Loop loop) {
    const FragmentStateId head = fragment_.add_state();
    const FragmentStateId tail = loop == Loop::Star ? head : fragment_.add_state();
    add_edge(from, head);
    add_edge(head, tail, body);
    if (tail != head) {
      add_edge(tail, head);
    }
    add_edge(tail, to);
  }

  const SyntaxTree& tree_;
  Fragment& fragment_;
  std::vector<Task> pending_;
};

}  // namespace

FragmentSize expanded_size(const Regex& regex) {
  IdVector<NodeId, FragmentSize> sizes;
  for (const NodeId id : regex.tree.ids()) {
    const FragmentSize size = inner_size(regex.tree, id, sizes);
    sizes.add({std::min(size.states, kSizeCeiling), std::min(size.edges, kSizeCeiling)});
  }
  return {sizes[regex.root].states + 2, sizes[regex.root].edges};
}

Fragment expand(const Regex& regex) {
  Fragment fragment;
  fragment.entry = fragment.add_state();
  fragment.exit = fragment.add_state();
  expand_between(fragment, fragment.entry, fragment.exit, regex.tree, regex.root);
  return fragment;
}

void expand_between(Fragment& fragment, FragmentStateId from, FragmentStateId to,
                    const SyntaxTree& tree, NodeId node) {
  Expander(tree, fragment).run(from, to, node);
}

}  // namespace fsmith::regex
