// Picks the configurations to run: by name, by filter and by shard.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/regress/manifest/manifest.h"

namespace fsmith::sim {

struct Shard {
  std::size_t number = 1;  // From 1.
  std::size_t count = 1;
};

// Reads K/N.
Shard parse_shard(const std::string& text);

struct SelectionRequest {
  std::vector<std::string> names;    // Of configurations, or of whole cases.
  std::vector<std::string> filters;  // Extended regexes, of which a name must match one.
  Shard shard;
};

struct Selection {
  // These two are of what all the shards select together.
  std::size_t total = 0;
  std::string fingerprint;
  Shard shard;
  std::vector<std::size_t> indexes;  // Into the manifest's configurations, in rising order.
};

// Only a shard may come out empty.
Selection select_configurations(const Manifest& manifest, const SelectionRequest& request);

}  // namespace fsmith::sim
