// Guessing which word a misspelt one was meant to be.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace fsmith::inline support {

// Nothing if no word is close. Case does not count.
std::optional<std::string> closest_word(std::string_view typed, std::span<const std::string> words);

// The word that `typed` misspells, or else the only one that it shortens or spells out.
std::optional<std::string> meant_by(const std::string& typed, std::span<const std::string> words);

}  // namespace fsmith::inline support
