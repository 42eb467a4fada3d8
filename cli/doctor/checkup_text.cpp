// A checkup as a table, with advice under it.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cli/doctor/checkup.h"
#include "support/escape.h"

namespace fsmith::cli {
namespace {

std::string tool_table(const std::vector<ToolCheck>& tools) {
  std::vector<std::array<std::string, 5>> rows{{"tool", "state", "version", "path", "needed for"}};
  for (const ToolCheck& check : tools) {
    rows.push_back({std::string(check.tool.program),
                    std::string(name_of(kToolHealthNames, check.health)),
                    check.version.value_or("-"), printable(check.path.value_or("-")),
                    std::string(check.needed_for)});
  }
  std::array<std::size_t, 4> widths{};
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      widths[column] = std::max(widths[column], count_characters(row[column]));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      text += fmt::format("{:{}}  ", row[column], widths[column]);
    }
    text += row.back() + "\n";
  }
  return text;
}

std::string tool_advice(const std::vector<ToolCheck>& tools) {
  std::string text;
  std::set<std::string_view> packages;
  for (const ToolCheck& check : tools) {
    if (check.problem) {
      text += fmt::format("{} (package {}); this prevents {}\n", *check.problem, check.tool.package,
                          check.needed_for);
    }
    if (check.health == ToolHealth::Missing) {
      packages.insert(check.tool.package);
    }
  }
  if (!packages.empty()) {
    text += fmt::format("to install what is missing: sudo apt-get install {}\n",
                        fmt::join(packages, " "));
  }
  return text.empty() ? "every tool works\n" : text;
}

std::string cache_line(const CacheCheck& cache) {
  if (cache.folder) {
    return fmt::format("build cache: {}, at most {} MiB\n", printable(*cache.folder),
                       cache.mebibytes);
  }
  return fmt::format("build cache: unusable: {}\n", cache.problem.value_or(""));
}

}  // namespace

std::string checkup_text(const Checkup& checkup) {
  return fmt::format("{}\n{}{}", tool_table(checkup.tools), tool_advice(checkup.tools),
                     cache_line(checkup.cache));
}

}  // namespace fsmith::cli
