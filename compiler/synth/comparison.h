// The same source measured in each encoding.
#pragma once

#include <cstdint>
#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostic.h"
#include "support/names.h"
#include "synth/synthesize.h"

namespace fsmith::synth {

struct Candidate {
  std::string module;
  std::string verilog;
  std::string encoding;  // The one used, which differs from `auto`.
};

enum class RowStatus : std::uint8_t { Ok, MissedTiming, DoesNotFit, Limit, Refused, ToolFailed };

inline constexpr NameTable<RowStatus, 6> kRowStatusNames{{
    {"ok", RowStatus::Ok},
    {"missed_timing", RowStatus::MissedTiming},
    {"does_not_fit", RowStatus::DoesNotFit},
    {"limit", RowStatus::Limit},
    {"refused", RowStatus::Refused},
    {"tool_failed", RowStatus::ToolFailed},
}};

struct ComparisonRow {
  std::string encoding;  // The one asked for.
  std::string encoding_used;
  RowStatus status = RowStatus::Ok;
  std::string reason;                  // Unless it is Ok.
  std::optional<Synthesis> synthesis;  // If it is Ok or MissedTiming.
};

using CandidateBuilder = std::function<Candidate(const std::string& encoding, Diagnostics&)>;

// An encoding that fails gets a row like the others. Each keeps its project in a folder of its
// name. A warning that several give is passed on once.
std::vector<ComparisonRow> compare_encodings(const std::vector<std::string>& encodings,
                                             const CandidateBuilder& build, const Target& target,
                                             const SynthOptions& options, Diagnostics& diagnostics);

// An error if a tool failed, or if no encoding is Ok.
void check_comparison(const std::vector<ComparisonRow>& rows);

// The figures of a synthesis or a comparison, as text and as JSON.
// `circuit` describes what was measured.
std::string synthesis_text(const Synthesis& synthesis, const Target& target,
                           std::string_view circuit);
// Keys that only a placer can fill are left out where there is none.
nlohmann::ordered_json synthesis_json(const Synthesis& synthesis);

std::string comparison_text(const std::vector<ComparisonRow>& rows, const Target& target);
nlohmann::ordered_json comparison_json(const std::vector<ComparisonRow>& rows);

}  // namespace fsmith::synth
