#include "synth/comparison.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace fsmith::synth {
namespace {

RowStatus status_for(const Error& error, const ComparisonRow& row) {
  switch (error.status()) {
    case ExitStatus::CheckFailed:
      return row.synthesis ? RowStatus::MissedTiming : RowStatus::DoesNotFit;
    case ExitStatus::LimitPassed:
      return RowStatus::Limit;
    case ExitStatus::ToolFailed:
      return RowStatus::ToolFailed;
    default:
      return RowStatus::Refused;
  }
}

ComparisonRow measure_encoding(const std::string& encoding, const CandidateBuilder& build,
                               const Target& target, SynthOptions options,
                               Diagnostics& diagnostics) {
  if (options.keep) {
    *options.keep /= encoding;
  }
  ComparisonRow row{.encoding = encoding};
  std::optional<Candidate> candidate;
  try {
    candidate = build(encoding, diagnostics);
    row.encoding_used = candidate->encoding;
    row.synthesis = synthesize(candidate->module, candidate->verilog, target, options);
    check_timing(*row.synthesis);
  } catch (const Error& error) {
    // A file that cannot be written says nothing about this encoding.
    if (candidate && error.status() == ExitStatus::BadInput) {
      throw;
    }
    row.status = status_for(error, row);
    row.reason = error.diagnostics().front().message;
  }
  return row;
}

}  // namespace

std::vector<ComparisonRow> compare_encodings(const std::vector<std::string>& encodings,
                                             const CandidateBuilder& build, const Target& target,
                                             const SynthOptions& options,
                                             Diagnostics& diagnostics) {
  check_flow(target, options);
  std::set<std::string> said;
  Diagnostics once([&](const Diagnostic& diagnostic) {
    if (!said.insert(diagnostic.message).second) {
      return;
    }
    if (diagnostic.severity == Severity::Note) {
      diagnostics.note(diagnostic.message);
    } else {
      diagnostics.warn(diagnostic.message, diagnostic.hint, diagnostic.where);
    }
  });
  std::vector<ComparisonRow> rows;
  rows.reserve(encodings.size());
  for (const std::string& encoding : encodings) {
    rows.push_back(measure_encoding(encoding, build, target, options, once));
  }
  return rows;
}

void check_comparison(const std::vector<ComparisonRow>& rows) {
  const auto first_with = [&](RowStatus status) {
    return std::ranges::find(rows, status, &ComparisonRow::status);
  };
  const auto fail_if = [&](RowStatus status, ExitStatus exit, std::string_view summary) {
    if (const auto row = first_with(status); row != rows.end()) {
      throw Error(exit, fmt::format("{}; with {}, {}", summary, row->encoding, row->reason));
    }
  };
  fail_if(RowStatus::ToolFailed, ExitStatus::ToolFailed, "the comparison is incomplete");
  if (first_with(RowStatus::Ok) == rows.end()) {
    // The encoding that got furthest decides.
    fail_if(RowStatus::MissedTiming, ExitStatus::CheckFailed, "no encoding is fast enough");
    fail_if(RowStatus::DoesNotFit, ExitStatus::CheckFailed, "no encoding fits");
    fail_if(RowStatus::Limit, ExitStatus::LimitPassed, "no encoding can be built");
    fail_if(RowStatus::Refused, ExitStatus::BadInput, "no encoding can be built");
  }
}

}  // namespace fsmith::synth
