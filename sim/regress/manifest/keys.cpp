#include "sim/regress/manifest/keys.h"

#include <algorithm>
#include <utility>

#include "driver/options/option_table.h"
#include "sim/verify.h"

namespace fsmith::sim {
namespace {

KeyType key_type_of(const Option& option, KeyRole role) {
  const auto is_number = [](const std::string& word) {
    return word.find_first_not_of("0123456789") == std::string::npos;
  };
  if (option.kind == Option::Kind::Toggle) {
    return KeyType::Toggle;
  }
  if (option.kind == Option::Kind::Number) {
    return KeyType::Number;
  }
  if (std::ranges::any_of(option.choices, is_number)) {
    return std::ranges::all_of(option.choices, is_number) ? KeyType::Number : KeyType::Label;
  }
  // These pick out a source's states or rules.
  if (option.kind == Option::Kind::Texts && role == KeyRole::Reading) {
    return KeyType::Label;
  }
  return option.names_an_input() ? KeyType::Path : KeyType::Text;
}

ManifestKey key_of(const Option& option, KeyRole role) {
  ManifestKey key{
      .name = option.name() == "SOURCE" ? "source" : option.name(),
      .type = key_type_of(option, role),
      .role = role,
      .choices = option.choices,
      .repeats = option.kind == Option::Kind::Texts,
      .least = static_cast<std::int64_t>(option.least),
      .most = static_cast<std::int64_t>(std::min<std::uint64_t>(option.most, INT64_MAX))};
  // A case has a name of its own.
  if (key.name == "name") {
    key.flag = std::exchange(key.name, "module");
  }
  return key;
}

std::vector<ManifestKey> keys_of_rows() {
  formats::SourceRequest request;
  driver::GivenFrames frames;
  VerifyOptions options;
  std::optional<std::chrono::seconds> timeout;
  std::vector<ManifestKey> keys;
  const auto add = [&](KeyRole role, const Options& rows) {
    for (const Option& row : rows) {
      keys.push_back(key_of(row, role));
    }
  };
  add(KeyRole::Source, driver::source_options(request));
  add(KeyRole::Reading, driver::reading_options(request));
  add(KeyRole::Circuit, driver::circuit_options(options.circuit));
  add(KeyRole::Circuit, {driver::name_option(options.name)});
  add(KeyRole::Circuit, simulation_options(options));
  add(KeyRole::Frames, driver::frame_options(frames));
  add(KeyRole::Circuit, stimulus_options(options));
  add(KeyRole::Reading, driver::limit_options(options.circuit.limits));
  add(KeyRole::Circuit, driver::circuit_limit_options(options.circuit));
  add(KeyRole::Circuit, {tool_timeout_option(options.tool_time_limit)});
  add(KeyRole::Timeout, {timeout_option(timeout)});
  return keys;
}

}  // namespace

Option timeout_option(std::optional<std::chrono::seconds>& limit) {
  return duration("--timeout", limit,
                  "Seconds for each configuration (default: the manifest's, or 3600)");
}

std::span<const ManifestKey> manifest_keys() {
  static const std::vector<ManifestKey> keys = keys_of_rows();
  return keys;
}

const ManifestKey* find_manifest_key(std::string_view name) {
  const std::span<const ManifestKey> keys = manifest_keys();
  const auto found = std::ranges::find(keys, name, &ManifestKey::name);
  return found == keys.end() ? nullptr : &*found;
}

std::vector<std::string> manifest_key_names() {
  std::vector<std::string> names;
  for (const ManifestKey& key : manifest_keys()) {
    names.push_back(key.name);
  }
  return names;
}

}  // namespace fsmith::sim
