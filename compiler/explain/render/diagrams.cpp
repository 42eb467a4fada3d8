#include "explain/render/diagrams.h"

#include <fmt/core.h>

#include <functional>
#include <utility>

#include "formats/common/labels/drawn_edges.h"
#include "formats/dot/dot_writer.h"
#include "formats/dot/picture.h"

namespace fsmith::explain {
namespace {

// A textbook's DFA has fewer, and is drawn with all its edges.
constexpr std::size_t kMostUncrowdedEdges = 48;

struct Diagram {
  formats::Source source;
  bool show_dead = false;
  std::string remark;  // For the caption.
};

std::size_t edge_count(const Nfa& nfa, bool show_dead) {
  const IdVector<NfaStateId, bool> drawn = formats::drawn_states(nfa, show_dead);
  std::size_t count = 0;
  for (const NfaStateId state : nfa.states()) {
    for (const auto& edge : formats::edges_from(nfa, state)) {
      count += drawn[edge.first] ? 1U : 0U;
    }
  }
  return count;
}

// With the DFA's state numbers. In a search nearly every state has an edge back to the beginning of
// each pattern; those edges would hide the others, and take Graphviz many seconds.
Diagram dfa_diagram(const formats::Source& source, const Dfa& dfa, bool show_dead,
                    const std::function<std::string(DfaStateId)>& name) {
  Diagram diagram{.source = {.nfa = as_nfa(dfa, source.nfa.pattern_count()),
                             .mode = Mode::Full,
                             .alphabet = source.alphabet,
                             .patterns = source.patterns,
                             .lexer = source.lexer},
                  .show_dead = show_dead};
  for (const DfaStateId state : dfa.states()) {
    diagram.source.state_names.add(name(state));
  }
  const std::size_t edges = edge_count(diagram.source.nfa, show_dead);
  SparseDfa sparse = with_fallbacks(dfa, source.nfa.pattern_count());
  if (edges <= kMostUncrowdedEdges || 3 * edge_count(sparse.nfa, true) > 2 * edges) {
    return diagram;
  }
  diagram.source.nfa = std::move(sparse.nfa);
  diagram.show_dead = true;
  diagram.remark = fmt::format(
      ". Where it has no arrow for a symbol, a state moves as {} does, or as the state after its "
      "“else”.",
      name(Dfa::kInitial));
  for (const DfaStateId state : dfa.states()) {
    if (sparse.fallbacks[state] != Dfa::kInitial) {
      diagram.source.state_names[static_cast<NfaStateId>(index_of(state))] +=
          " else " + name(sparse.fallbacks[state]);
    }
  }
  return diagram;
}

struct Subject {
  std::string id;
  std::string caption;
  std::size_t state_count = 0;
  std::function<Diagram()> diagram;
};

PageFigure draw(const Subject& subject, std::size_t most_states, Diagnostics& diagnostics,
                bool& has_graphviz) {
  PageFigure figure{.id = subject.id, .caption = subject.caption};
  if (subject.state_count > most_states) {
    figure.caption +=
        fmt::format(": its {} states are not drawn. --max-rows draws more.", subject.state_count);
    return figure;
  }
  try {
    if (has_graphviz) {
      const Diagram diagram = subject.diagram();
      const formats::DotOptions options{.dead_state = diagram.show_dead,
                                        .id_prefix = subject.id + '-'};
      const std::string svg = formats::render_picture(formats::dot_text(diagram.source, options),
                                                      formats::PictureFormat::Svg);
      figure.svg = svg.substr(svg.find("<svg"));
      figure.caption += diagram.remark;
      return figure;
    }
  } catch (const Error& error) {
    const Diagnostic& cause = error.diagnostics().front();
    diagnostics.warn("the page lacks diagrams: " + cause.message, cause.hint);
    has_graphviz = error.status() != ExitStatus::ToolFailed;
  }
  figure.caption += ": Graphviz could not draw it.";
  return figure;
}

}  // namespace

std::vector<PageFigure> draw_figures(const Notation& notation, bool show_dead,
                                     Diagnostics& diagnostics) {
  const formats::Source& source = notation.source();
  const Dfa& dfa = notation.construction().dfa;
  const Dfa& minimal = notation.construction().minimal;
  const auto dfa_name = [&](DfaStateId state) { return notation.dfa_state(state); };
  // The NFA's states are the user's own, so all of them are drawn.
  const std::vector<Subject> subjects{
      {"nfa", "NFA", source.nfa.state_count(),
       [&] {
         return Diagram{source, true};
       }},
      {"dfa", "DFA", dfa.state_count(),
       [&] { return dfa_diagram(source, dfa, show_dead, dfa_name); }},
      {"minimal", "Minimal DFA", minimal.state_count(),
       [&] { return dfa_diagram(source, minimal, show_dead, Notation::minimal_state); }}};

  std::vector<PageFigure> figures;
  figures.reserve(subjects.size());
  bool has_graphviz = true;
  for (const Subject& subject : subjects) {
    figures.push_back(draw(subject, notation.max_rows(), diagnostics, has_graphviz));
  }
  return figures;
}

}  // namespace fsmith::explain
