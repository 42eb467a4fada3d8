// A case as it was written, and the configurations that its lists multiply into.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sim/regress/manifest/configuration.h"
#include "support/diagnostic.h"

namespace fsmith::sim {

inline constexpr std::size_t kMaxConfigurations = 100'000;

struct Alternative {
  KeyValue value;
  std::string label;  // For the configuration's name.
};

struct Setting {
  std::vector<Alternative> alternatives;
  bool is_axis = false;  // It was written as a list, however short, and so shows in the name.
};

using Settings = std::map<const ManifestKey*, Setting>;

// Leaves out the configurations in which every one of these keys has one of its alternatives.
struct Exclusion {
  Settings settings;
  Location where;
  bool is_default = false;
};

struct CaseMatrix {
  std::string name;
  Location where;
  Settings settings;
  std::vector<Exclusion> exclusions;
  std::shared_ptr<const ExpectedMatches> expected;
};

// The last key varies fastest. More than `allowed` combinations pass a limit.
std::vector<Configuration> expand_matrix(const CaseMatrix& matrix, std::size_t allowed,
                                         Diagnostics& diagnostics);

}  // namespace fsmith::sim
