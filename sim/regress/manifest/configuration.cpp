#include "sim/regress/manifest/configuration.h"

#include <algorithm>

namespace fsmith::sim {
namespace {

// A value is joined to its flag, so that it cannot be taken for another flag.
void add_flag(std::vector<std::string>& arguments, const ManifestKey& key, const KeyValue& value) {
  const std::string flag = "--" + (key.flag.empty() ? key.name : key.flag);
  for (const std::string& word : value) {
    if (key.name == "source") {
      arguments.push_back(word);
    } else if (key.type == KeyType::Toggle) {
      arguments.push_back(flag);
    } else {
      arguments.emplace_back(flag + '=').append(word);
    }
  }
}

}  // namespace

KeyValue Configuration::value_of(std::string_view key) const {
  const auto found = values.find(find_manifest_key(key));
  return found == values.end() ? KeyValue() : found->second;
}

std::size_t Configuration::count_given(KeyRole role) const {
  return static_cast<std::size_t>(std::ranges::count_if(values, [&](const auto& entry) {
    return entry.first->role == role && !entry.second.empty();
  }));
}

std::chrono::seconds Configuration::timeout() const {
  const KeyValue seconds = value_of("timeout");
  return seconds.empty() ? kDefaultCaseTimeout : std::chrono::seconds(std::stoll(seconds.front()));
}

std::vector<std::string> verify_arguments(const Configuration& configuration) {
  // Under netlist = [false, true], a target is meant for the second alone.
  const auto netlist = configuration.values.find(find_manifest_key("netlist"));
  const bool drops_target = netlist != configuration.values.end() && netlist->second.empty();
  std::vector<std::string> arguments{"verify"};
  for (const auto& [key, value] : configuration.values) {
    if (key->role != KeyRole::Timeout && (key->name != "target" || !drops_target)) {
      add_flag(arguments, *key, value);
    }
  }
  return arguments;
}

std::vector<std::string> run_arguments(const Configuration& configuration) {
  std::vector<std::string> arguments{"run"};
  for (const auto& [key, value] : configuration.values) {
    if (key->role != KeyRole::Timeout && key->role != KeyRole::Circuit) {
      add_flag(arguments, *key, value);
    }
  }
  return arguments;
}

}  // namespace fsmith::sim
