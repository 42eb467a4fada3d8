// The one table of the options that say how a source is read and what circuit is made of it.
//
// A row gives a flag and its help, a manifest key, a word in the Verilog header and a keyword of
// fsmith_add_matcher. For that, cmake/FsmithMatcher.cmake reads each row's kind and spelling from
// option_table.cpp. Manifests name their configurations in the rows' order, so a new row may go
// anywhere, but the old must not change places.
#pragma once

#include "circuit/options/options.h"
#include "formats/common/source.h"
#include "frames/frames.h"
#include "support/option.h"

namespace fsmith::driver {

// Where the patterns are.
Options source_options(formats::SourceRequest& request);

// What the patterns mean. The help names the request's mode, if it has one, as the default.
Options reading_options(formats::SourceRequest& request);

// What the circuit is.
Options circuit_options(circuit::CircuitOptions& circuit);
Option name_option(std::optional<std::string>& module);

// What may be spent on a DFA, and on a circuit. They leave no trace in the Verilog.
Options limit_options(DfaLimits& limits);
Options circuit_limit_options(circuit::CircuitOptions& circuit);

// The words that set one of these tables as `target` has it, where that is not the default.
template <class Target>
Words changed_words(Options (*table)(Target&), Target target) {
  Target defaults;
  return changed_words(table(target), table(defaults));
}

// The options that give the frames to match.
struct GivenFrames {
  Words texts;
  std::optional<std::string> input;
  std::optional<std::string> lines;
  std::optional<std::string> hex;

  // At most one kind of frames may have been given.
  [[nodiscard]] std::optional<frames::FrameRequest> request() const;
};

Options frame_options(GivenFrames& given);

// Which circuit options go together, and with which sources.
// Refuses options and patterns that the chosen interface cannot serve.
void check_interface(const formats::Source& source, const circuit::CircuitOptions& options);

}  // namespace fsmith::driver
