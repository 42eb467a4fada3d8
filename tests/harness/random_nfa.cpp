#include "harness/random_nfa.h"

#include <fmt/core.h>

#include <string_view>
#include <utility>

namespace fsmith {

void showValue(const Nfa& nfa, std::ostream& out) {  // NOLINT(readability-identifier-naming)
  for (const Start& start : nfa.starts()) {
    out << fmt::format("{} start {}\n", start.kind == StartKind::Floating ? "floating" : "anchored",
                       index_of(start.state));
  }
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      out << fmt::format("{} {} -> {}\n", index_of(state), to_string(nfa.symbols(edge)),
                         index_of(edge.target));
    }
    for (const EmptyEdge& edge : nfa.empty_edges(state)) {
      out << fmt::format("{} eps -> {} (assertion {})\n", index_of(state), index_of(edge.target),
                         index_of(edge.assertion));
    }
    for (const Accept& accept : nfa.accepts(state)) {
      out << fmt::format("{} accepts {}\n", index_of(state), index_of(accept.pattern));
    }
  }
}

namespace test {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kBytes = "ab\n \0\xff"sv;

// Uniform at every size, and shrinks towards 0.
std::size_t below(std::size_t bound) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, bound));
}

SymbolSet draw_label() {
  SymbolSet label;
  for (std::size_t left = 1 + below(3); left > 0; --left) {
    label.insert(static_cast<Symbol>(kBytes[below(kBytes.size())]));
  }
  return below(3) == 2 ? ~label : label;
}

Assertion draw_assertion() {
  return static_cast<Assertion>(below(index_of(Assertion::NotWordBoundary) + 1));
}

Nfa draw_nfa(const NfaShape& shape) {
  const std::size_t states = 1 + below(shape.max_states);
  const std::size_t patterns = 1 + below(shape.max_patterns);
  const auto draw_state = [&] { return static_cast<NfaStateId>(below(states)); };
  NfaBuilder builder;
  while (builder.state_count() < states) {
    builder.add_state();
  }
  for (std::size_t left = 1 + below(3); left > 0; --left) {
    const StartKind kind = below(3) == 2 ? StartKind::Floating : StartKind::Anchored;
    builder.add_start(draw_state(), kind);
  }
  for (const NfaStateId from : IdRange<NfaStateId>(states)) {
    for (std::size_t left = below(4); left > 0; --left) {
      const SymbolSet label = draw_label();
      builder.add_edge(from, label, draw_state());
    }
  }
  for (std::size_t left = below(shape.assertions ? 2 * states : states); left > 0; --left) {
    const NfaStateId from = draw_state();
    const NfaStateId to = draw_state();
    builder.add_empty_edge(from, to, shape.assertions ? draw_assertion() : Assertion::None);
  }
  for (std::size_t left = 1 + below(patterns + 1); left > 0; --left) {
    const auto pattern = static_cast<PatternId>(below(patterns));
    builder.add_accept(draw_state(), {pattern});
  }
  return std::move(builder).build(patterns);
}

}  // namespace

rc::Gen<Nfa> random_nfa(NfaShape shape) {
  return rc::gen::exec([shape] { return draw_nfa(shape); });
}

rc::Gen<std::string> random_frame() {
  // No label names the z.
  const std::string bytes = std::string(kBytes) + 'z';
  return rc::gen::scale(0.2, rc::gen::container<std::string>(rc::gen::elementOf(bytes)));
}

}  // namespace test
}  // namespace fsmith
