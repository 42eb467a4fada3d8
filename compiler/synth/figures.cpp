#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "support/escape.h"
#include "synth/comparison.h"

namespace fsmith::synth {
namespace {

using nlohmann::ordered_json;

constexpr int kEncodingWidth = 14;

double to_thousandths(double value) {
  return std::round(value * 1000) / 1000;
}

std::string labelled(std::string_view label, const auto& value) {
  return fmt::format("{:<13}{}\n", label, value);
}

std::string cell_list(const Synthesis& synthesis) {
  std::vector<std::string> entries;
  entries.reserve(synthesis.cell_types.size());
  for (const auto& [type, count] : synthesis.cell_types) {
    entries.push_back(fmt::format("{} {}", count, printable(type)));
  }
  return entries.empty() ? "no cells" : fmt::format("{}", fmt::join(entries, ", "));
}

std::string placement_text(const Placement& placement) {
  std::string text =
      labelled("logic cells", fmt::format("{} of {}", placement.cells, placement.cells_available));
  text +=
      labelled("Fmax", fmt::format("{:.1f} MHz, with a register on each port ({})", placement.mhz,
                                   counted(placement.harness_cells, "more cell")));
  if (placement.wanted_mhz) {
    text += labelled("timing", fmt::format("{} MHz is {}", *placement.wanted_mhz,
                                           placement.misses_timing() ? "missed" : "met"));
  }
  return text;
}

std::string row_text(const ComparisonRow& row) {
  const bool is_as_asked = row.encoding_used.empty() || row.encoding_used == row.encoding;
  const std::string name =
      is_as_asked ? row.encoding : fmt::format("{} ({})", row.encoding, row.encoding_used);
  std::string text = fmt::format("{:<{}}", name, kEncodingWidth);
  if (!row.synthesis) {
    return fmt::format("{}  {}\n", text, row.reason.substr(0, row.reason.find('\n')));
  }
  const Synthesis& synthesis = *row.synthesis;
  text += fmt::format("{:>6}{:>12}{:>12}", synthesis.luts, synthesis.flip_flops, synthesis.brams);
  if (const std::optional<Placement>& placement = synthesis.placement) {
    text += fmt::format("{:>7}{:>8.1f}{:>7.2f}{:>18.2f}", placement->cells, placement->mhz,
                        placement->gbps(), placement->gbps_per_1000_cells());
    if (placement->misses_timing()) {
      text += fmt::format("  misses {} MHz", placement->wanted_mhz.value());
    }
  }
  return text + "\n";
}

}  // namespace

std::string synthesis_text(const Synthesis& synthesis, const Target& target,
                           std::string_view circuit) {
  std::string text = labelled("target", target.description);
  text += labelled("circuit", circuit);
  text += labelled("LUTs", synthesis.luts);
  text += labelled("flip-flops", synthesis.flip_flops);
  text += labelled("block RAMs", synthesis.brams);
  if (synthesis.placement) {
    return text + placement_text(*synthesis.placement);
  }
  text += labelled("netlist", cell_list(synthesis));
  return text + labelled("placed", "no; this target gives area only");
}

ordered_json synthesis_json(const Synthesis& synthesis) {
  ordered_json result{
      {"luts", synthesis.luts}, {"flip_flops", synthesis.flip_flops}, {"brams", synthesis.brams}};
  if (const std::optional<Placement>& placement = synthesis.placement) {
    result["cells"] = placement->cells;
    result["cells_available"] = placement->cells_available;
    result["harness_cells"] = placement->harness_cells;
    result["mhz"] = placement->mhz;
    result["gbps"] = to_thousandths(placement->gbps());
    result["gbps_per_1000_cells"] = to_thousandths(placement->gbps_per_1000_cells());
    if (placement->wanted_mhz) {
      result["freq"] = *placement->wanted_mhz;
      result["timing_met"] = !placement->misses_timing();
    }
  }
  result["cell_types"] = synthesis.cell_types;
  return result;
}

std::string comparison_text(const std::vector<ComparisonRow>& rows, const Target& target) {
  const bool is_placed = target.family.placer.has_value();
  std::string text = fmt::format("{}{}\n\n", target.description, is_placed ? "" : ", area only");
  text += fmt::format("{:<{}}  LUTs  flip-flops  block RAMs{}\n", "encoding", kEncodingWidth,
                      is_placed ? "  cells     MHz   Gb/s  Gb/s/1,000 cells" : "");
  for (const ComparisonRow& row : rows) {
    text += row_text(row);
  }
  return text;
}

ordered_json comparison_json(const std::vector<ComparisonRow>& rows) {
  ordered_json list = ordered_json::array();
  for (const ComparisonRow& row : rows) {
    ordered_json entry{{"encoding", row.encoding},
                       {"status", name_of(kRowStatusNames, row.status)}};
    if (!row.encoding_used.empty()) {
      entry["encoding_used"] = row.encoding_used;
    }
    if (row.status != RowStatus::Ok) {
      entry["reason"] = valid_utf8(row.reason);
    }
    if (row.synthesis) {
      entry.update(synthesis_json(*row.synthesis));
    }
    list.push_back(entry);
  }
  return list;
}

}  // namespace fsmith::synth
