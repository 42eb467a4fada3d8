// What the text on a JFLAP edge means.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/common/labels/labels.h"

namespace fsmith::formats {

struct JflapLabel {
  // An edge takes any one of these paths, each a step at a time. No path is empty.
  std::vector<std::vector<DrawnLabel>> paths;
  std::optional<Doubt> doubt;  // If the author or JFLAP may see it otherwise.
};

// With `split`, commas part choices, and `0-9` is a range.
JflapLabel read_jflap_label(std::string_view text, bool split);

// For JFLAP 8's symbols of several characters, which stand between spaces.
JflapLabel read_jflap_words(std::string_view text);

}  // namespace fsmith::formats
