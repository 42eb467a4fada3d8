#include "formats/common/labels/named_states.h"

#include <fmt/core.h>

#include <filesystem>

#include "formats/common/labels/table_cell.h"
#include "formats/common/plain_text.h"
#include "support/escape.h"
#include "support/sorted.h"

namespace fsmith::formats {
namespace {

NfaStateId start_named(const std::string& name, const StatesByName& states) {
  if (const auto found = states.find(name); found != states.end()) {
    return found->second;
  }
  const std::string plain = plain_state_name(name);
  std::vector<NfaStateId> alike;
  for (const auto& [other, state] : states) {
    if (plain_state_name(other) == plain) {
      alike.push_back(state);
    }
  }
  sort_unique(alike);
  if (alike.size() != 1) {
    throw Error(ExitStatus::BadInput,
                fmt::format("--start names '{}', which is not a state", printable(name)),
                "give the name as the file spells it");
  }
  return alike.front();
}

}  // namespace

std::string plain_state_name(std::string_view text) {
  std::string name = plain_cell(text);
  if (contains(name, ',') || name.starts_with('{')) {
    std::erase(name, ' ');
  }
  return name;
}

std::vector<NfaStateId> chosen_starts(std::vector<NfaStateId> marked, const StatesByName& states,
                                      const ReadOptions& options) {
  if (options.starts.empty()) {
    return marked;
  }
  std::vector<NfaStateId> starts;
  starts.reserve(options.starts.size());
  for (const std::string& name : options.starts) {
    starts.push_back(start_named(name, states));
  }
  sort_unique(starts);
  return starts;
}

Source automaton_source(const SourceText& text, const ReadOptions& options) {
  Source source{.mode = options.mode.value_or(Mode::Full)};
  source.patterns.add({.text = std::filesystem::path(text.name()).filename().string()});
  return source;
}

Error too_many_symbols(std::string hint, Location where) {
  return {ExitStatus::LimitPassed,
          fmt::format("the alphabet passes the limit of {} symbols", kSymbolCount), std::move(hint),
          std::move(where)};
}

}  // namespace fsmith::formats
