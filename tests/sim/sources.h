// The sources and stimulus that several tests of simulation start from.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "automata/determinize.h"
#include "automata/minimize.h"
#include "formats/load.h"
#include "sim/nfa_stimulus.h"
#include "sim/stimulus.h"

namespace fsmith::test {

inline Source source_of(std::vector<std::string> expressions, Mode mode = Mode::Search) {
  Diagnostics diagnostics;
  return load({.expressions = std::move(expressions), .mode = mode}, diagnostics);
}

inline Dfa dfa_of(const Nfa& nfa) {
  return minimize(determinize(nfa));
}

inline std::vector<std::string> own_frames(const Source& source, Report report) {
  return make_stimulus(dfa_of(source.nfa), {visibility_of(report, source.mode)}).frames;
}

inline std::vector<std::string> nfa_frames(const Source& source, const CircuitOptions& options) {
  return make_nfa_stimulus(source.nfa, options.lanes, {visibility_of(options.report, source.mode)})
      .frames;
}

}  // namespace fsmith::test
