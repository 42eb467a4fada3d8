// One point of a case's matrix, and the command lines that check it.
#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sim/regress/manifest/expected.h"
#include "sim/regress/manifest/keys.h"

namespace fsmith::sim {

// The words that follow a flag: none if it is left out, and one for each time that it is given.
using KeyValue = std::vector<std::string>;

inline constexpr std::chrono::seconds kDefaultCaseTimeout{3600};

struct Configuration {
  std::string name;
  std::string case_name;
  // The keys lie in one table, so they are in its order.
  std::map<const ManifestKey*, KeyValue> values;
  std::shared_ptr<const ExpectedMatches> expected;  // May be null.

  [[nodiscard]] KeyValue value_of(std::string_view key) const;
  [[nodiscard]] std::size_t count_given(KeyRole role) const;
  [[nodiscard]] std::chrono::seconds timeout() const;
};

// Each starts with the command's name. Paths are absolute, so they work in any folder.
std::vector<std::string> verify_arguments(const Configuration& configuration);
std::vector<std::string> run_arguments(const Configuration& configuration);

}  // namespace fsmith::sim
