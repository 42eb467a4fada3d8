#include "sim/regress/manifest/selection.h"

#include <fmt/core.h>
#include <regex.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>

#include "support/escape.h"
#include "support/files/fingerprint.h"
#include "support/sorted.h"
#include "support/spelling.h"

namespace fsmith::sim {
namespace {

using Indexes = std::vector<std::size_t>;

constexpr const char* kListHint = "--list shows the names";

template <class Predicate>
Indexes indexes_where(const Manifest& manifest, Predicate holds) {
  Indexes indexes;
  for (std::size_t index = 0; index < manifest.configurations.size(); ++index) {
    if (holds(manifest.configurations[index])) {
      indexes.push_back(index);
    }
  }
  return indexes;
}

Indexes named_exactly(const Manifest& manifest, const std::string& name) {
  for (const auto member : {&Configuration::name, &Configuration::case_name}) {
    Indexes found =
        indexes_where(manifest, [&](const Configuration& one) { return one.*member == name; });
    if (!found.empty()) {
      return found;
    }
  }
  std::vector<std::string> known;
  for (const Configuration& configuration : manifest.configurations) {
    known.insert(known.end(), {configuration.name, configuration.case_name});
  }
  sort_unique(known);
  const std::optional<std::string> closest = closest_word(name, known);
  throw Error(ExitStatus::BadInput,
              fmt::format("{} has no case '{}'", manifest.name, printable(name)),
              closest ? fmt::format("did you mean '{}'?", *closest) : kListHint);
}

Indexes matching_filter(const Manifest& manifest, const std::string& filter) {
  regex_t regex;
  if (const int fault = ::regcomp(&regex, filter.c_str(), REG_EXTENDED | REG_NOSUB); fault != 0) {
    std::array<char, 128> cause{};
    ::regerror(fault, &regex, cause.data(), cause.size());
    throw Error(ExitStatus::BadInput,
                fmt::format("--filter '{}' is not a regex: {}", printable(filter), cause.data()),
                "write it as for grep -E, or give an exact name to --case");
  }
  Indexes found = indexes_where(manifest, [&](const Configuration& one) {
    return ::regexec(&regex, one.name.c_str(), 0, nullptr, 0) == 0;
  });
  ::regfree(&regex);
  if (found.empty()) {
    throw Error(
        ExitStatus::BadInput,
        fmt::format("--filter '{}' selects nothing in {}", printable(filter), manifest.name),
        kListHint);
  }
  return found;
}

// With no words, nothing is dropped.
void narrow(Indexes& indexes, const Manifest& manifest, const std::vector<std::string>& words,
            Indexes (*find)(const Manifest&, const std::string&)) {
  Indexes wanted;
  for (const std::string& word : words) {
    std::ranges::copy(find(manifest, word), std::back_inserter(wanted));
  }
  sort_unique(wanted);
  std::erase_if(indexes, [&](std::size_t index) {
    return !words.empty() && !std::ranges::binary_search(wanted, index);
  });
}

// Dealt in the manifest's order, a shard could get every configuration with one slow option.
Indexes deal(const Manifest& manifest, const Indexes& indexes, const Shard& shard) {
  std::vector<std::pair<std::string, std::size_t>> deck;
  for (const std::size_t index : indexes) {
    deck.emplace_back(fingerprint(manifest.configurations[index].name), index);
  }
  std::ranges::sort(deck);
  Indexes hand;
  for (std::size_t card = 0; card < deck.size(); ++card) {
    if (card % shard.count == shard.number - 1) {
      hand.push_back(deck[card].second);
    }
  }
  std::ranges::sort(hand);
  return hand;
}

// 0 if it is no number.
std::size_t shard_number(std::string_view digits) {
  std::size_t number = 0;
  const char* end = digits.data() + digits.size();
  return std::from_chars(digits.data(), end, number).ptr == end ? number : 0;
}

}  // namespace

Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  const Shard shard{shard_number(text.substr(0, slash)), shard_number(text.substr(slash + 1))};
  if (slash == std::string::npos || shard.number < 1 || shard.number > shard.count) {
    throw Error(ExitStatus::BadInput,
                fmt::format("--shard takes K/N with K from 1 to N, not '{}'", printable(text)),
                "the shards of three are 1/3, 2/3 and 3/3");
  }
  return shard;
}

Selection select_configurations(const Manifest& manifest, const SelectionRequest& request) {
  Indexes indexes(manifest.configurations.size());
  std::iota(indexes.begin(), indexes.end(), 0);
  narrow(indexes, manifest, request.names, named_exactly);
  narrow(indexes, manifest, request.filters, matching_filter);
  if (indexes.empty()) {
    throw Error(ExitStatus::BadInput, "--case and --filter together select nothing", kListHint);
  }
  std::string names;
  for (const std::size_t index : indexes) {
    names += manifest.configurations[index].name + '\n';
  }
  return {indexes.size(), fingerprint(names), request.shard,
          deal(manifest, indexes, request.shard)};
}

}  // namespace fsmith::sim
