#include "circuit/ir/summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "support/escape.h"

namespace fsmith::circuit {

std::string_view CircuitSummary::encoding_name() const {
  const Encoding first = machines.front().encoding;
  const bool all_alike = std::ranges::all_of(
      machines, [&](const MachineSummary& machine) { return machine.encoding == first; });
  return all_alike ? name_of(kEncodings, first) : "mixed";
}

std::string CircuitSummary::describe_machines() const {
  struct Total {
    std::size_t machines = 0;
    std::size_t states = 0;
    std::size_t counters = 0;
  };
  std::map<Encoding, Total> totals;
  for (const MachineSummary& machine : machines) {
    ++totals[machine.encoding].machines;
    totals[machine.encoding].states += machine.states;
    totals[machine.encoding].counters += machine.counters;
  }
  std::string text;
  for (const auto& [encoding, total] : totals) {
    text += fmt::format("{}{} ({}{}{})", text.empty() ? "" : " and ", name_of(kEncodings, encoding),
                        counted(total.states, "state"),
                        total.counters > 0 ? ", with " + counted(total.counters, "counter") : "",
                        total.machines > 1 ? fmt::format(" in {} machines", total.machines) : "");
  }
  return text;
}

}  // namespace fsmith::circuit
