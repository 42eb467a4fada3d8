#include <fmt/core.h>

#include <algorithm>

#include "sim/regress/manifest/settings.h"

namespace fsmith::sim {
namespace {

std::vector<MatchItem> read_match_list(const TomlFile& file, const TomlEntry& entry) {
  const auto misshapen = [&](const toml::node& node) {
    return file.error(node.source(), fmt::format("'{}' has the wrong shape", entry.name()),
                      match_list_shape(entry.name()));
  };
  const auto number = [&](const toml::node& node) {
    const std::int64_t value = node.value_exact<std::int64_t>().value_or(-1);
    if (value < 0) {
      throw misshapen(node);
    }
    return static_cast<std::uint64_t>(value);
  };
  if (!entry.value->is_array()) {
    throw misshapen(*entry.value);
  }
  std::vector<MatchItem> items;
  for (const toml::node& element : *entry.value->as_array()) {
    const toml::array* pair = element.as_array();
    if (entry.name() == "matched") {
      items.push_back({number(element)});
    } else if (pair != nullptr && pair->size() == 2) {
      items.push_back({number((*pair)[0]), number((*pair)[1])});
    } else {
      throw misshapen(element);
    }
  }
  return items;
}

void read_expected_frame(const TomlFile& file, const toml::table& table, ExpectKey& expect) {
  FrameMatches matches{.frame = expect.matches.frames.size()};
  for (const TomlEntry& entry : entries_of(table)) {
    if (entry.name() == "text") {
      expect.texts.push_back(read_word(file, *find_manifest_key("text"), *entry.value));
    } else if (entry.name() == "frame") {
      matches.frame = std::stoull(read_word(file, {"frame", KeyType::Number}, *entry.value));
    } else if (std::ranges::find(kMatchKeys, entry.name()) != kMatchKeys.end()) {
      matches.lists[std::string(entry.name())] = read_match_list(file, entry);
    } else {
      std::vector<std::string> known{"text", "frame"};
      known.insert(known.end(), kMatchKeys.begin(), kMatchKeys.end());
      throw file.unknown_key(*entry.key, known);
    }
  }
  if (matches.lists.empty()) {
    throw file.error(table.source(), "this expects nothing",
                     "give matched, ends or tokens; matched = [] says that no pattern matches");
  }
  expect.matches.frames.push_back(matches);
  const bool all_have_text = expect.texts.size() == expect.matches.frames.size();
  if (!expect.texts.empty() && (!all_have_text || table.contains("frame"))) {
    throw file.error(table.source(), "frames are given both by text and by number",
                     "give each its own text, or let all refer to the case's frames");
  }
}

}  // namespace

ExpectKey read_expect_key(const TomlFile& file, const toml::node& node) {
  ExpectKey expect;
  if (node.is_string()) {
    expect.matches.file = read_word(file, {"expect", KeyType::Path}, node);
  } else if (node.is_table()) {
    read_expected_frame(file, *node.as_table(), expect);
  } else if (node.is_array_of_tables()) {
    for (const toml::node& element : *node.as_array()) {
      read_expected_frame(file, *element.as_table(), expect);
    }
  } else {
    throw file.error(node.source(), "'expect' takes the name of a file, or a list of tables",
                     R"(as in expect = [{ text = "abb", matched = [0] }])");
  }
  return expect;
}

}  // namespace fsmith::sim
