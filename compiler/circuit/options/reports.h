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

enum class Report : std::uint8_t { Position, Frame };

struct ReportRow {
  std::string_view name;
  Report value;
  const ReportKind* kind;
};

inline constexpr std::array<ReportRow, 2> kReportNames{{
    {"position", Report::Position, &kPositionReport},
    {"frame", Report::Frame, &kFrameReport},
}};

inline const ReportKind& kind_of(Report report) {
  return *std::ranges::find(kReportNames, report, &ReportRow::value)->kind;
}

}  // namespace fsmith::circuit
