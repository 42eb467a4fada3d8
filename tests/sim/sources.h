// The sources and stimulus that several tests of simulation start from.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "formats/load.h"
#include "sim/stimulus/dfa/stimulus.h"
#include "sim/stimulus/nfa/nfa_stimulus.h"

namespace fsmith::test {

inline formats::Source source_of(std::vector<std::string> expressions, Mode mode = Mode::Search) {
  Diagnostics diagnostics;
  return formats::load({.expressions = std::move(expressions), .mode = mode}, diagnostics);
}

inline Dfa dfa_of(const Nfa& nfa) {
  return minimize(determinize(nfa));
}

inline std::vector<std::string> own_frames(const formats::Source& source, circuit::Report report) {
  return sim::make_stimulus(dfa_of(source.nfa), {sim::visibility_of(report, source.mode)}).frames;
}

inline std::vector<std::string> nfa_frames(const formats::Source& source,
                                           const circuit::CircuitOptions& options) {
  return sim::make_nfa_stimulus(source.nfa, options.lanes,
                                {sim::visibility_of(options.report, source.mode)})
      .frames;
}

}  // namespace fsmith::test
