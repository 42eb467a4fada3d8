// What PCRE2 says that patterns match: the reference for regexes.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "automata/match/matcher.h"

struct pcre2_real_code_8;

namespace fsmith::test {

struct Pcre2Pattern {
  std::string regex;
  std::string flags;  // Of the letters i, s, m, x and u.
};

bool pcre2_accepts(const Pcre2Pattern& pattern);

class Pcre2Oracle {
 public:
  // Throws std::runtime_error for a pattern that PCRE2 refuses.
  Pcre2Oracle(const std::vector<Pcre2Pattern>& patterns, Mode mode);

  // What `Matcher::match` must return. It takes time in the square of the frame's length.
  // Beside bytes that are not UTF-8, a UTF-8 pattern's `$`, `\z`, `\Z` and empty matches follow
  // PCRE2's way of cutting the frame there, which the compiler does not copy.
  [[nodiscard]] FrameResult match(std::string_view frame) const;

 private:
  struct Codes {
    std::shared_ptr<pcre2_real_code_8> plain;
    std::shared_ptr<pcre2_real_code_8> for_invalid_utf;  // Null unless the pattern is UTF-8.
  };

  std::vector<Codes> codes_;
  Mode mode_;
};

}  // namespace fsmith::test
