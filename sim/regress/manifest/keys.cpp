#include "sim/regress/manifest/keys.h"

#include <algorithm>

#include "circuit/options/options.h"
#include "formats/load.h"
#include "sim/simulators/simulator.h"
#include "synth/flow/target.h"

namespace fsmith::sim {

std::span<const ManifestKey> manifest_keys() {
  using enum KeyType;
  using Role = KeyRole;
  static const std::vector<ManifestKey> keys{
      {"source", Path, Role::Source},
      {.name = "regex", .type = Text, .role = Role::Source, .repeats = true},
      {"format", Text, Role::Reading, formats::source_format_names()},
      {"mode", Text, Role::Reading, names_in(kModeNames)},
      {"literal", Toggle, Role::Reading},
      {"ignore-case", Toggle, Role::Reading},
      {"utf", Toggle, Role::Reading},
      {"skip-unsupported", Toggle, Role::Reading},
      {.name = "start", .type = Label, .role = Role::Reading, .repeats = true},
      {.name = "drop", .type = Label, .role = Role::Reading, .repeats = true},
      {"split-labels", Toggle, Role::Reading},
      {"encoding", Text, Role::Circuit, names_in(circuit::kEncodings)},
      {"report", Text, Role::Circuit, names_in(circuit::kReportNames)},
      {"bytes", Number, Role::Circuit, {"1", "2", "4", "8", "16"}},
      {"interface", Text, Role::Circuit, names_in(circuit::kInterfaceNames)},
      {"reset", Text, Role::Circuit, {"sync", "async"}},
      {"reset-active", Text, Role::Circuit, {"high", "low"}},
      {"register-ready", Toggle, Role::Circuit},
      {.name = "backup", .type = Number, .role = Role::Circuit, .most = circuit::kMaxBackupBytes},
      {.name = "module", .type = Text, .role = Role::Circuit, .flag = "name"},
      {"rtl", Path, Role::Circuit},
      {"simulator", Text, Role::Circuit, names_in(kSimulators)},
      {"netlist", Toggle, Role::Circuit},
      {"target", Text, Role::Circuit, synth::target_names()},
      {.name = "text", .type = Text, .role = Role::Frames, .repeats = true},
      {"input", Path, Role::Frames},
      {"lines", Path, Role::Frames},
      {"hex", Path, Role::Frames},
      {.name = "effort", .type = Number, .role = Role::Circuit, .least = 1, .most = 1'000},
      {"seed", Number, Role::Circuit},
      {.name = "max-states",
       .type = Number,
       .role = Role::Reading,
       .least = 1,
       .most = 2'000'000'000},
      {.name = "max-memory", .type = Number, .role = Role::Reading, .least = 1, .most = 1 << 24},
      {.name = "max-size", .type = Number, .role = Role::Circuit, .least = 1},
      {.name = "tool-timeout",
       .type = Number,
       .role = Role::Circuit,
       .least = 1,
       .most = kMostTimeoutSeconds},
      {.name = "timeout",
       .type = Number,
       .role = Role::Timeout,
       .least = 1,
       .most = kMostTimeoutSeconds},
  };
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
