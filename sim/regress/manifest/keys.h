// The keys of a manifest that stand for options of `verify`, made from their rows.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/option.h"

namespace fsmith::sim {

enum class KeyType : std::uint8_t {
  Toggle,
  Number,
  Text,
  Label,  // A name or a number.
  Path,
};

enum class KeyRole : std::uint8_t {
  Source,   // A configuration has exactly one of these,
  Frames,   // and at most one of these.
  Reading,  // `run` takes these too.
  Circuit,
  Timeout,  // It is for `regress` itself.
};

struct ManifestKey {
  std::string name;
  KeyType type;
  KeyRole role;
  std::vector<std::string> choices;  // If only some values are allowed.
  bool repeats = false;              // A list is one value, which gives the flag many times.
  std::int64_t least = 0;
  std::int64_t most = INT64_MAX;
  std::string flag;  // If it is not the name.
};

// A flag of `regress`, and a key too.
Option timeout_option(std::optional<std::chrono::seconds>& limit);

// Configurations are named in this order, so a new key may go anywhere but the old must not move.
std::span<const ManifestKey> manifest_keys();

// Null for any other name.
const ManifestKey* find_manifest_key(std::string_view name);

std::vector<std::string> manifest_key_names();

}  // namespace fsmith::sim
