#include "circuit/build.h"

#include "automata/determinize.h"
#include "automata/lazy_dfa.h"
#include "automata/minimize.h"
#include "automata/verdict_nfa.h"
#include "circuit/lookahead.h"
#include "circuit/machine.h"
#include "circuit/report.h"

namespace fsmith {
namespace {

// Past this size a flip-flop for each state no longer fits a small FPGA.
constexpr std::size_t kMostOneHotStates = 4096;

Encoding choose_encoding(const Dfa& dfa, Encoding wanted) {
  if (wanted != Encoding::Auto) {
    return wanted;
  }
  return dfa.state_count() <= kMostOneHotStates ? Encoding::OneHot : Encoding::Binary;
}

}  // namespace

Circuit build_circuit(const Nfa& source, Mode mode, const CircuitOptions& options) {
  const bool by_frame = options.report == Report::Frame;
  const Nfa nfa = by_frame ? verdict_nfa(source, mode) : source;
  const Dfa dfa = merge_equal_classes(minimize(determinize(nfa, options.limits)));
  const Encoding encoding = choose_encoding(dfa, options.encoding);

  Circuit circuit(options.lanes);
  CircuitSummary& summary = circuit.summary;
  summary.lookahead = by_frame ? 0 : nfa.lookahead();
  Window window = window_of(circuit.input);
  while (window.keeps.size() < options.lanes + summary.lookahead) {
    window = hold_beat(circuit, window, ++summary.latency);
  }

  Pipeline pipeline(circuit, window);
  const Ends ends = encoding == Encoding::Binary ? add_binary_machine(pipeline, dfa, "")
                                                 : add_onehot_machine(pipeline, dfa, "");
  summary.machines.push_back({encoding, {}, dfa.state_count()});
  for (const PatternId pattern : IdRange<PatternId>(nfa.pattern_count())) {
    summary.machines.back().patterns.push_back(pattern);
  }

  const Stage exit =
      by_frame ? add_frame_report(pipeline, ends, LazyDfa(nfa).accepts(), nfa.pattern_count())
               : add_position_report(pipeline, ends, nfa.pattern_count());
  summary.latency += static_cast<std::size_t>(exit - pipeline.finish());
  return circuit;
}

}  // namespace fsmith
