#include "sim/regress/manifest/expected.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>

#include "support/escape.h"

namespace fsmith::sim {
namespace {

using MatchItems = std::vector<MatchItem>;

constexpr std::size_t kMostDifferences = 20;
constexpr std::size_t kMostShownItems = 8;
constexpr std::size_t kMostShownFrameBytes = 60;

std::optional<MatchItem> match_item_from(const nlohmann::ordered_json& json, bool is_pair) {
  if (!is_pair && json.is_number_unsigned()) {
    return MatchItem{json.get<std::uint64_t>()};
  }
  if (is_pair && json.is_array() && json.size() == 2 && json[0].is_number_unsigned() &&
      json[1].is_number_unsigned()) {
    return MatchItem{json[0].get<std::uint64_t>(), json[1].get<std::uint64_t>()};
  }
  return std::nullopt;
}

MatchItems match_list_from(const nlohmann::ordered_json& json, const std::string& key,
                           const Location& where) {
  const auto misshapen = [&] {
    return Error(ExitStatus::BadInput, fmt::format("'{}' has the wrong shape", key),
                 match_list_shape(key), where);
  };
  if (!json.is_array()) {
    throw misshapen();
  }
  MatchItems items;
  for (const nlohmann::ordered_json& element : json) {
    const std::optional<MatchItem> item = match_item_from(element, key != "matched");
    if (!item) {
      throw misshapen();
    }
    items.push_back(*item);
  }
  return items;
}

FrameMatches read_match_line(const Location& line, std::uint64_t frame) {
  const auto refuse = [&](const std::string& message) {
    return Error(ExitStatus::BadInput, message, "write this file with 'fsmith run ... --json'",
                 line);
  };
  const auto json = nlohmann::ordered_json::parse(line.line_text, nullptr, false);
  if (!json.is_object()) {
    throw refuse("expected a JSON object");
  }
  if (json.contains("frame") && json["frame"] != frame) {
    throw refuse(fmt::format("expected frame {} here", frame));
  }
  FrameMatches matches{frame};
  for (const std::string_view key : kMatchKeys) {
    if (const auto list = json.find(key); list != json.end()) {
      matches.lists[list.key()] = match_list_from(*list, list.key(), line);
    }
  }
  if (matches.lists.empty()) {
    throw refuse("expected 'matched', 'ends' or 'tokens'");
  }
  return matches;
}

std::string items_text(std::span<const MatchItem> items) {
  std::vector<std::string> words;
  for (const MatchItem& item : items.first(std::min(items.size(), kMostShownItems))) {
    words.push_back(item.size() == 1 ? std::to_string(item[0])
                                     : fmt::format("[{},{}]", item[0], item[1]));
  }
  if (items.size() > kMostShownItems) {
    words.push_back(fmt::format("and {} more", items.size() - kMostShownItems));
  }
  return items.empty() ? "nothing" : fmt::format("{}", fmt::join(words, " "));
}

// Each function gives nothing if the lists agree.
std::string sequence_difference(const MatchItems& expected, const MatchItems& actual) {
  const auto [old_rest, new_rest] = std::ranges::mismatch(expected, actual);
  if (old_rest == expected.end() && new_rest == actual.end()) {
    return {};
  }
  return fmt::format("after {} that agree, expected {}; got {}", old_rest - expected.begin(),
                     items_text({old_rest, expected.end()}), items_text({new_rest, actual.end()}));
}

std::string unordered_difference(MatchItems expected, MatchItems actual) {
  std::ranges::sort(expected);
  std::ranges::sort(actual);
  MatchItems lost;
  MatchItems gained;
  std::ranges::set_difference(expected, actual, std::back_inserter(lost));
  std::ranges::set_difference(actual, expected, std::back_inserter(gained));
  std::vector<std::string> parts;
  if (!lost.empty()) {
    parts.push_back("missing " + items_text(lost));
  }
  if (!gained.empty()) {
    parts.push_back("unexpected " + items_text(gained));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string list_difference(const std::string& key, const MatchItems& expected,
                            const FrameMatches& actual) {
  const auto found = actual.lists.find(key);
  if (found == actual.lists.end()) {
    return key == "tokens" ? "only a lexer has them" : "a lexer has only tokens";
  }
  return key == "tokens" ? sequence_difference(expected, found->second)
                         : unordered_difference(expected, found->second);
}

std::string frame_label(std::uint64_t frame, std::span<const std::string> texts) {
  if (frame >= texts.size()) {
    return fmt::format("frame {}", frame);
  }
  return fmt::format("frame {} {}{}", frame,
                     quoted_bytes(texts[frame].substr(0, kMostShownFrameBytes)),
                     texts[frame].size() > kMostShownFrameBytes ? "..." : "");
}

}  // namespace

std::string match_list_shape(std::string_view key) {
  if (key == "matched") {
    return "write a list of pattern numbers, as in [0, 2]";
  }
  return key == "ends" ? "write a list of [offset, pattern] pairs, as in [[3, 0], [5, 2]]"
                       : "write a list of [rule, length] pairs, as in [[1, 2], [6, 4]]";
}

std::vector<FrameMatches> read_match_lines(const SourceText& text) {
  std::vector<FrameMatches> frames;
  for (SourceLine line; text.next_line(line);) {
    if (line.text.find_first_not_of(" \t") != std::string_view::npos) {
      frames.push_back(read_match_line(text.locate(line, 0), frames.size()));
    }
  }
  return frames;
}

std::vector<std::string> match_differences(const ExpectedMatches& expected,
                                           std::span<const FrameMatches> actual,
                                           std::span<const std::string> texts) {
  const std::vector<FrameMatches> frames =
      expected.file ? read_match_lines(read_source_text(*expected.file)) : expected.frames;
  std::vector<std::string> lines;
  if (expected.file && frames.size() != actual.size()) {
    lines.push_back(
        fmt::format("expected {}; got {}", counted(frames.size(), "frame"), actual.size()));
  }
  for (const FrameMatches& wanted : frames) {
    if (wanted.frame >= actual.size()) {
      lines.push_back(fmt::format("frame {}: there is no such frame", wanted.frame));
      continue;
    }
    for (const auto& [key, items] : wanted.lists) {
      const std::string difference = list_difference(key, items, actual[wanted.frame]);
      if (!difference.empty()) {
        lines.push_back(
            fmt::format("{}: {}: {}", frame_label(wanted.frame, texts), key, difference));
      }
    }
  }
  if (lines.size() > kMostDifferences) {
    const std::size_t more = lines.size() - kMostDifferences;
    lines.resize(kMostDifferences);
    lines.push_back(fmt::format("and {} more", more));
  }
  return lines;
}

}  // namespace fsmith::sim
