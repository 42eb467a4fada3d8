// The figures of a synthesis or a comparison, as text and as JSON.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "synth/comparison.h"
#include "synth/synthesize.h"

namespace fsmith::synth {

// `circuit` describes what was measured.
std::string synthesis_text(const Synthesis& synthesis, const Target& target,
                           std::string_view circuit);
// Keys that only a placer can fill are left out where there is none.
nlohmann::ordered_json synthesis_json(const Synthesis& synthesis);

std::string comparison_text(const std::vector<ComparisonRow>& rows, const Target& target);
nlohmann::ordered_json comparison_json(const std::vector<ComparisonRow>& rows);

}  // namespace fsmith::synth
