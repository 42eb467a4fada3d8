// The table of reports. A new one is a file that defines its ReportKind, and a row here.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace fsmith::circuit {

struct ReportKind;  // See circuit/stream/report.h.

extern const ReportKind kPositionReport;
extern const ReportKind kFrameReport;
extern const ReportKind kEndsReport;
extern const ReportKind kMatchedReport;

enum class Report : std::uint8_t { Position, Frame, Ends, Matched };

struct ReportRow {
  std::string_view name;
  Report value;
  const ReportKind* kind;
};

inline constexpr std::array<ReportRow, 4> kReportNames{{
    {"position", Report::Position, &kPositionReport},
    {"frame", Report::Frame, &kFrameReport},
    {"ends", Report::Ends, &kEndsReport},
    {"matched", Report::Matched, &kMatchedReport},
}};

inline const ReportKind& kind_of(Report report) {
  return *std::ranges::find(kReportNames, report, &ReportRow::value)->kind;
}

}  // namespace fsmith::circuit
