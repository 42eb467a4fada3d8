// Matches that were written down, and how they differ from those that `run` finds.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/files/source_text.h"

namespace fsmith::sim {

inline constexpr std::array<std::string_view, 3> kMatchKeys{"matched", "ends", "tokens"};

// A pattern's number, an [offset, pattern] pair or a [rule, length] pair.
using MatchItem = std::vector<std::uint64_t>;

struct FrameMatches {
  std::uint64_t frame = 0;
  std::map<std::string, std::vector<MatchItem>> lists;  // By some of kMatchKeys.
};

// Either a file that lists every frame, or some frames that the manifest lists.
struct ExpectedMatches {
  std::optional<std::filesystem::path> file;
  std::vector<FrameMatches> frames;
};

// What a list under one of kMatchKeys looks like, for an error's hint.
std::string match_list_shape(std::string_view key);

// Reads what `run --json` prints. Anything else is an error.
std::vector<FrameMatches> read_match_lines(const SourceText& text);

// A line for each difference, up to a bound. `texts` are the frames, where they are known.
std::vector<std::string> match_differences(const ExpectedMatches& expected,
                                           std::span<const FrameMatches> actual,
                                           std::span<const std::string> texts);

}  // namespace fsmith::sim
