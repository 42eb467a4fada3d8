#include "support/spelling.h"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <vector>

namespace fsmith::inline support {
namespace {

bool same_letter(char a, char b) {
  return std::tolower(static_cast<unsigned char>(a)) == std::tolower(static_cast<unsigned char>(b));
}

// A letter added, dropped or changed counts as one edit, and so do two neighbours swapped.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = same_letter(a[i - 1], b[j - 1]) ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<std::string> closest_word(std::string_view typed,
                                        std::span<const std::string> words) {
  std::optional<std::string> closest;
  std::size_t too_far = std::max<std::size_t>(1, (typed.size() + 1) / 3) + 1;
  for (const std::string& word : words) {
    if (typed.size() >= word.size() + too_far) {
      continue;
    }
    if (const std::size_t distance = edit_distance(typed, word); distance < too_far) {
      too_far = distance;
      closest = word;
    }
  }
  return closest;
}

std::optional<std::string> meant_by(const std::string& typed, std::span<const std::string> words) {
  if (std::optional<std::string> closest = closest_word(typed, words)) {
    return closest;
  }
  const auto is_related = [&](const std::string& word) {
    return word.starts_with(typed) || typed.starts_with(word);
  };
  if (std::ranges::count_if(words, is_related) != 1) {
    return std::nullopt;
  }
  return *std::ranges::find_if(words, is_related);
}

}  // namespace fsmith::inline support
