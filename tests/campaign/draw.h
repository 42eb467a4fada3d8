// Random sources, each with the judge of what it matches, and random options.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "formats/load.h"
#include "sim/testbench/random.h"
#include "sim/verify.h"

namespace fsmith::test {

using Strings = std::vector<std::string>;

inline std::string pick(Random& random, const Strings& choices) {
  return random.pick(choices);
}

// Frames of up to `most` pieces.
Strings draw_frames(Random& random, const Strings& pieces, std::size_t most);

struct DrawnSource {
  std::string file;
  std::string text;
  formats::SourceRequest request;
  Strings frames;
  bool needs_valid_utf8 = false;  // The judge has no say on other frames.
  // The first frame on which the software differs from a judge that shares none of its algorithms.
  std::function<std::optional<std::string>(const formats::Source&, const circuit::CircuitOptions&,
                                           std::span<const std::string>)>
      disagreement;
};

DrawnSource draw_pattern_list(Random& random);  // Judged by PCRE2.
DrawnSource draw_automaton(Random& random);     // Judged by direct simulation.
DrawnSource draw_lexer(Random& random);         // Judged by flex.

// Each row of the table of circuit options is drawn by itself, and then the shares are evened.
circuit::CircuitOptions draw_circuit_options(Random& random);

// Mostly options that go together and suit the source, but not always.
sim::VerifyOptions draw_options(Random& random, const formats::Source& source);

// Whether the documentation says that these do not go together.
bool is_to_be_refused(const formats::Source& source, const circuit::CircuitOptions& options);

// The arguments of `fsmith verify` that ask for the same.
Strings flags_for(const formats::SourceRequest& request, const sim::VerifyOptions& options);

}  // namespace fsmith::test
