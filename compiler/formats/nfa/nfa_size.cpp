#include <algorithm>
#include <span>
#include <vector>

#include "formats/common/labels/words.h"
#include "formats/common/plain_text.h"
#include "formats/common/size_tally.h"
#include "formats/nfa/nfa_header.h"
#include "formats/nfa/nfa_line.h"
#include "support/limits.h"

namespace fsmith::formats {
namespace {

using RawWords = std::vector<std::string_view>;

std::size_t blank_length(std::string_view line, std::size_t at) {
  if (line[at] == ' ' || line[at] == '\t') {
    return 1;
  }
  return line[at] == '\xc2' && line.substr(at).starts_with("\u00a0") ? 2 : 0;
}

// Unlike NfaLine, this copies and checks nothing, and words keep their quotes.
void split_raw_words(std::string_view line, RawWords& words) {
  words.clear();
  for (std::size_t at = 0; at < line.size() && line[at] != '#' && words.size() <= kMaxNfaEdges;) {
    if (const std::size_t blank = blank_length(line, at); blank != 0) {
      at += blank;
      continue;
    }
    const std::size_t start = at;
    for (bool is_quoted = false; at < line.size() && (is_quoted || blank_length(line, at) == 0);) {
      const bool turns = line[at] == '"' && (is_quoted || at == start || line[at - 1] == '=');
      is_quoted = is_quoted != turns;
      at += is_quoted && line[at] == '\\' ? 2U : 1U;
    }
    words.push_back(line.substr(start, at - start));
  }
}

void tally_line(std::span<const std::string_view> words, SizeTally& tally) {
  const auto arrow = std::ranges::find_if(words.subspan(1), is_arrow_word);
  if (arrow != words.end()) {
    const std::span symbols(words.begin() + 1, arrow);
    const std::span targets(arrow + 1, words.end());
    const auto empties = static_cast<std::size_t>(std::ranges::count_if(symbols, names_empty_edge));
    tally.add_edges(targets.size() * (empties != 0 && empties != symbols.size() ? 2 : 1), words[0]);
    tally.add_state(words[0]);
    for (const std::string_view target : targets) {
      tally.add_state(target);
    }
  } else if (is_listed(words[0], " states start anchored floating accept ")) {
    for (const std::string_view word : words.subspan(1)) {
      if (!contains(word, '=')) {
        tally.add_state(word);
      }
    }
  }
}

}  // namespace

void check_nfa_size(const SourceText& text) {
  if (text.text().size() <= kMaxNfaStates) {
    return;
  }
  SizeTally tally(text, 0);
  RawWords words;
  for (SourceLine line; text.next_line(line);) {
    split_raw_words(line.text, words);
    if (!words.empty()) {
      tally_line(words, tally);
    }
  }
}

}  // namespace fsmith::formats
