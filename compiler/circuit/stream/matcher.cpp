#include "circuit/stream/matcher.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "circuit/stream/boundary.h"
#include "circuit/stream/event_queue.h"
#include "circuit/stream/lookahead.h"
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
  const ReportShape shape{options.lanes, nfa.pattern_count(), options.max_reports};
  Boundary boundary(circuit, options, Core::Matcher);
  std::optional<Lockstep> queue;
  if (report.is_serial) {
    queue.emplace(circuit, "event");
  }
  const bool wants_speed =
      has_fast_loops(plan, options) && !(queue && is_large_queue(shape, report.shows));
  const Handshake handshake =
      boundary.open(queue ? queue->is_ready() : boundary.is_taken(), wants_speed);

  summary.lookahead = report.shows == Preserve::EveryEnd ? nfa.lookahead() : 0;
  Window window = window_of(boundary.input());
  while (window.keeps.size() < options.lanes + summary.lookahead) {
    window = hold_beat(circuit, handshake.advance, window, ++summary.latency);
  }
  Pipeline pipeline(circuit, handshake, window);
  const Results results =
      report.add_circuit(pipeline, add_machines(pipeline, plan, report.shows), nfa);
  summary.latency += static_cast<std::size_t>(results.stage - pipeline.finish());
  Stream output = close_handshake(circuit, handshake, results.stream);
  if (queue) {
    const Stream events = add_event_queue(*queue, output, shape, report.shows);
    summary.latency += queue->stage_count();
    const Handshake sink = open_handshake(circuit, boundary.is_taken(), true);
    output = close_handshake(circuit, sink, queue->finish(events, sink));
    circuit.item = "pattern";
  }

  circuit.title = "A pattern matcher on AXI4-Stream";
  circuit.notes = {report.describe(shape)};
  if (summary.lookahead > 0) {
    circuit.notes.push_back(fmt::format("A beat's result may wait for {} after it, or for tlast.",
                                        counted(summary.lookahead, "byte")));
  }
  boundary.close(std::move(output));
  return circuit;
}

}  // namespace fsmith::circuit
