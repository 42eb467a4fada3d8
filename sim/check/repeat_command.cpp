#include "sim/check/repeat_command.h"

#include <algorithm>
#include <array>

#include "support/escape.h"
#include "support/option.h"

namespace fsmith::sim {
namespace {

constexpr std::size_t kMostPastedBytes = 4'096;
constexpr std::array<std::string_view, 4> kFrameFlags{"--text", "--input", "--lines", "--hex"};

// A value may itself look like a flag, so it has to be stepped over.
bool value_follows(const std::string& word, const Words& toggles) {
  if (std::ranges::find(toggles, word) != toggles.end()) {
    return false;
  }
  if (word.starts_with("--")) {
    return word.find('=') == std::string::npos;
  }
  return word.size() == 2 && word.front() == '-';
}

Words with_frames(const TypedCommand& typed, const Words& frame_words) {
  const Words& arguments = typed.words;
  Words words;
  auto next = arguments.begin();
  while (next != arguments.end() && *next != "--") {
    const auto flag = next++;
    if (value_follows(*flag, typed.toggles) && next != arguments.end()) {
      ++next;
    }
    if (std::ranges::find(kFrameFlags, flag->substr(0, flag->find('='))) == kFrameFlags.end()) {
      words.insert(words.end(), flag, next);
    }
  }
  words.insert(words.end(), frame_words.begin(), frame_words.end());
  words.insert(words.end(), next, arguments.end());
  return words;
}

// A leading dash would be read as a flag.
bool can_be_typed(const std::string& frame) {
  return !frame.starts_with('-') && ascii(frame) == frame;
}

}  // namespace

std::string shell_line(const Words& words) {
  std::string line;
  for (const std::string& word : words) {
    line += (line.empty() ? "" : " ") + shell_word(word);
  }
  return line;
}

std::string repeat_command(const TypedCommand& typed, const std::optional<Counterexample>& small) {
  if (!small || FrameList(small->frames).byte_count() > kMostPastedBytes) {
    return shell_line(typed.words);
  }
  Words texts;
  Words print{"printf", "%s\\n"};
  for (const std::string& frame : small->frames) {
    texts.insert(texts.end(), {"--text", frame});
    print.push_back(to_hex(frame));
  }
  if (std::ranges::all_of(small->frames, can_be_typed)) {
    return shell_line(with_frames(typed, texts));
  }
  return shell_line(print) + " | " + shell_line(with_frames(typed, {"--hex", "-"}));
}

}  // namespace fsmith::sim
