#include "sim/regress/manifest/matrix.h"

#include <fmt/core.h>

#include <algorithm>

namespace fsmith::sim {
namespace {

std::size_t count_combinations(const CaseMatrix& matrix, std::size_t allowed) {
  std::size_t count = 1;
  for (const auto& [key, setting] : matrix.settings) {
    count = std::min(count * setting.alternatives.size(), allowed + 1);
  }
  if (count > allowed) {
    throw Error(ExitStatus::LimitPassed,
                fmt::format("with this case the manifest passes the limit of {} configurations",
                            kMaxConfigurations),
                "shorten its lists, or split the manifest", matrix.where);
  }
  return count;
}

Configuration combination(const CaseMatrix& matrix, std::size_t index, std::size_t count) {
  Configuration configuration{matrix.name, matrix.name, {}, matrix.expected};
  char separator = '/';
  for (const auto& [key, setting] : matrix.settings) {
    count /= setting.alternatives.size();
    const Alternative& chosen = setting.alternatives[index / count];
    index %= count;
    configuration.values[key] = chosen.value;
    if (setting.is_axis) {
      configuration.name += fmt::format("{}{}={}", separator, key->name, chosen.label);
      separator = ',';
    }
  }
  return configuration;
}

bool excludes(const Exclusion& exclusion, const Configuration& configuration) {
  return std::ranges::all_of(exclusion.settings, [&](const Settings::value_type& entry) {
    const std::vector<Alternative>& excluded = entry.second.alternatives;
    const KeyValue value = configuration.value_of(entry.first->name);
    return std::ranges::find(excluded, value, &Alternative::value) != excluded.end();
  });
}

void check_complete(const Configuration& configuration, const Location& where) {
  const auto refuse = [&](const char* fault, const char* hint) {
    return Error(ExitStatus::BadInput, fmt::format("'{}' {}", configuration.name, fault), hint,
                 where);
  };
  const std::size_t sources = configuration.count_given(KeyRole::Source);
  if (sources != 1) {
    throw refuse(sources == 0 ? "has no source" : "has two sources",
                 "give either source = \"FILE\" or regex = 'REGEX'");
  }
  const std::size_t frames = configuration.count_given(KeyRole::Frames);
  if (frames > 1) {
    throw refuse("has frames of more than one kind", "use only one of text, input, lines and hex");
  }
  if (frames == 0 && configuration.expected) {
    throw refuse("expects matches, but has no frames", "give text, input, lines or hex");
  }
}

}  // namespace

std::vector<Configuration> expand_matrix(const CaseMatrix& matrix, std::size_t allowed,
                                         Diagnostics& diagnostics) {
  const std::size_t count = count_combinations(matrix, allowed);
  std::vector<Configuration> all;
  all.reserve(count);
  for (std::size_t index = 0; index < count; ++index) {
    all.push_back(combination(matrix, index, count));
  }
  for (const Exclusion& exclusion : matrix.exclusions) {
    const std::size_t removed =
        std::erase_if(all, [&](const Configuration& one) { return excludes(exclusion, one); });
    if (removed == 0 && !exclusion.is_default) {
      diagnostics.warn("this leaves nothing out",
                       "use keys and values that the case gives, or remove it", exclusion.where);
    }
  }
  if (all.empty()) {
    throw Error(ExitStatus::BadInput,
                fmt::format("every configuration of '{}' is excluded", matrix.name),
                "exclude less, or remove the case", matrix.where);
  }
  for (const Configuration& configuration : all) {
    check_complete(configuration, matrix.where);
  }
  return all;
}

}  // namespace fsmith::sim
