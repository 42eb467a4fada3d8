#include "circuit/stream/matcher.h"

#include <fmt/core.h>

#include <algorithm>

#include "circuit/stream/boundary.h"
#include "circuit/stream/report.h"
#include "support/escape.h"

namespace fsmith::circuit {
namespace {

AcceptSignals add_machines(Pipeline& pipeline, const Plan& plan, Preserve preserve) {
  std::vector<MachineSummary>& summaries = pipeline.circuit().summary.machines;
  AcceptSignals accepts;
  for (const Machine& machine : plan) {
    const MachineStyle style{plan.size() == 1 ? "" : fmt::format("m{}_", summaries.size())};
    const Dfa* dfa = std::get_if<Dfa>(&machine.automaton);
    const Engine engine =
        dfa != nullptr
            ? Engine{row_of(machine.encoding).add_machine(pipeline, *dfa, style),
                     dfa->state_count()}
            : add_subset_machine(pipeline, std::get<Nfa>(machine.automaton), style, preserve);
    accepts.insert(accepts.end(), engine.accepts.begin(), engine.accepts.end());
    summaries.push_back(
        {machine.encoding, machine.patterns, engine.stored_states, engine.counters});
  }
  return accepts;
}

bool has_fast_loops(const Plan& plan, const CircuitOptions& options) {
  return std::ranges::all_of(plan, [&](const Machine& machine) {
    return options.lanes <= row_of(machine.encoding).fast_lanes;
  });
}

}  // namespace

Ports matcher_ports(std::size_t patterns, const CircuitOptions& options) {
  return stream_ports(options, kind_of(options.report).result_bits({options.lanes, patterns}));
}

Circuit build_matcher(const Nfa& nfa, const Plan& plan, const CircuitOptions& options) {
  const ReportKind& report = kind_of(options.report);
  Circuit circuit(matcher_ports(nfa.pattern_count(), options), options.reset);
  CircuitSummary& summary = circuit.summary;
  const Handshake handshake =
      open_handshake(circuit, circuit.port("m_axis_tready"),
                     options.register_ready || has_fast_loops(plan, options));

  summary.lookahead = report.shows == Preserve::EveryEnd ? nfa.lookahead() : 0;
  Window window = window_of(input_stream(circuit));
  while (window.keeps.size() < options.lanes + summary.lookahead) {
    window = hold_beat(circuit, handshake.advance, window, ++summary.latency);
  }
  Pipeline pipeline(circuit, handshake, window);
  const Results results =
      report.add_circuit(pipeline, add_machines(pipeline, plan, report.shows), nfa);
  summary.latency += static_cast<std::size_t>(results.stage - pipeline.finish());
  drive_outputs(circuit, handshake.is_ready(), close_handshake(circuit, handshake, results.stream));

  circuit.title = "A pattern matcher on AXI4-Stream";
  circuit.notes = {framing_note(), report.describe({options.lanes, nfa.pattern_count()})};
  if (summary.lookahead > 0) {
    circuit.notes.push_back(fmt::format("A beat's result may wait for {} after it, or for tlast.",
                                        counted(summary.lookahead, "byte")));
  }
  return circuit;
}

}  // namespace fsmith::circuit
