// What PCRE2 says that patterns match: the reference for regexes.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "automata/matcher.h"

struct pcre2_real_code_8;

namespace fsmith::test {

struct Pcre2Pattern {
  std::string regex;
  std::string flags;  // Of the letters i, s, m and x.
};

bool pcre2_accepts(const Pcre2Pattern& pattern);

class Pcre2Oracle {
 public:
  // Throws std::runtime_error for a pattern that PCRE2 refuses.
  Pcre2Oracle(const std::vector<Pcre2Pattern>& patterns, Mode mode);

  // What `Matcher::match` must return. It takes time in the square of the frame's length.
  [[nodiscard]] FrameResult match(std::string_view frame) const;

 private:
  std::vector<std::shared_ptr<pcre2_real_code_8>> codes_;
  Mode mode_;
};

}  // namespace fsmith::test
