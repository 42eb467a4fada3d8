#include "regex/to_nfa/utf8_graph.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "regex/set_meter.h"

namespace fsmith::regex {
namespace {

// The characters with one length of encoding.
struct Encoding {
  CodePoint first;
  CodePoint last;
  Symbol lead;  // The first byte, without its share of the code point.
};

// By the number of continuation bytes.
constexpr std::array kEncodings{Encoding{0, 0x7f, 0}, Encoding{0x80, 0x7ff, 0xc0},
                                Encoding{0x800, 0xffff, 0xe0},
                                Encoding{0x10000, kMaxCodePoint, 0xf0}};
constexpr Symbol kContinuation = 0x80;
constexpr CodePoint kContinuationValues = 64;

// The code points whose encodings differ only in their last `tail` bytes.
struct Block {
  CodePoint first = 0;
  unsigned tail = 0;

  [[nodiscard]] CodePoint size() const { return static_cast<CodePoint>(1U << (6 * tail)); }
  // ICU takes any range that runs past the last code point to hold members.
  [[nodiscard]] CodePoint last() const { return std::min(first + size() - 1, kMaxCodePoint); }
  [[nodiscard]] bool is_whole() const { return last() - first + 1 == size(); }
};

// A state's way out: the bytes that lead to each target.
using Fan = std::map<GraphStateId, SymbolSet>;

class GraphBuilder {
 public:
  ByteGraph run(const CodePointSet& set) && {
    Fan leads;
    for (unsigned tail = 0; tail < kEncodings.size(); ++tail) {
      const Encoding& encoding = kEncodings[tail];
      members_ = set;
      members_.retain(encoding.first, encoding.last).remove(kFirstSurrogate, kLastSurrogate);
      add_blocks(leads, {0, tail}, encoding.last, encoding.lead);
    }
    add_edges(ByteGraph::kEntry, leads);
    return std::move(graph_);
  }

 private:
  // Gives each block from `block` up to `last` the next byte. This recurses once for each byte of
  // an encoding.
  // NOLINTNEXTLINE(misc-no-recursion)
  void add_blocks(Fan& fan, Block block, CodePoint last, Symbol byte) {
    for (; block.first <= last; block.first += block.size(), ++byte) {
      if (members_.containsSome(block.first, block.last()) != 0) {
        fan[state_for(block)].insert(byte);
      }
    }
  }

  // The state that reads the tails of the members in `block`.
  // NOLINTNEXTLINE(misc-no-recursion)
  GraphStateId state_for(Block block) {
    if (block.tail == 0) {
      return ByteGraph::kExit;
    }
    Fan fan;
    const Block part{block.first, block.tail - 1};
    if (block.is_whole() && members_.contains(block.first, block.last()) != 0) {
      fan[state_for(part)] =
          SymbolSet::range(kContinuation, kContinuation + kContinuationValues - 1);
    } else {
      add_blocks(fan, part, block.last(), kContinuation);
    }
    const auto [entry, is_new] = states_.try_emplace(std::move(fan));
    if (is_new) {
      entry->second = static_cast<GraphStateId>(graph_.state_count++);
      add_edges(entry->second, entry->first);
    }
    return entry->second;
  }

  void add_edges(GraphStateId from, const Fan& fan) {
    for (const auto& [to, symbols] : fan) {
      graph_.edges.push_back({from, to, symbols});
    }
  }

  CodePointSet members_;  // Of the encoding at hand.
  std::map<Fan, GraphStateId> states_;
  ByteGraph graph_;
};

}  // namespace

ByteGraph utf8_graph(const CodePointSet& set) {
  ByteGraph graph = GraphBuilder().run(set);
  constexpr std::size_t kPartsPerGraph = 8;
  SetMeter::charge(kPartsPerGraph +
                   2 * (static_cast<std::size_t>(set.getRangeCount()) + graph.edges.size()));
  // States were made from the exit backwards.
  std::ranges::reverse(graph.edges);
  return graph;
}

}  // namespace fsmith::regex
