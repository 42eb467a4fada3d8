#include "formats/nfa/nfa_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include <array>
#include "formats/common/labels/named_states.h"
#include "formats/common/plain_text.h"
#include "formats/nfa/nfa_header.h"
#include "formats/nfa/nfa_line.h"
#include "formats/nfa/nfa_symbols.h"
#include "support/limits.h"

namespace fsmith::formats {
namespace {

Followers followers_in(const NfaLine& line, const NfaWord& list) {
  const std::string_view text = list.text;
  Followers followers;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::string_view name = text.substr(begin, text.find(',', begin) - begin);
    const auto* const found = std::ranges::find(kFollowerNames, name, &Named<Follower>::name);
    if (found == kFollowerNames.end()) {
      const NfaWord word{std::string(name), list.offset + begin};
      throw line.error(word, fmt::format("{} is not a kind of follower", word.shown()),
                       "join end, final-newline, inner-newline, word or other with commas");
    }
    followers = followers | Followers{found->value};
    begin += name.size() + 1;
  }
  return followers;
}

// Statements may come in any order, so each kind has its own pass over the text. Accepts come last,
// which numbers the states in the order of the edges.
class NfaFileReader {
 public:
  NfaFileReader(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics)
      : text_(text), options_(options), diagnostics_(diagnostics) {
    NfaHeader header = read_nfa_header(text, diagnostics);
    source_.mode = options.mode.value_or(header.mode.value_or(Mode::Full));
    source_.alphabet = std::move(header.alphabet);
    source_.patterns = std::move(header.patterns);
  }

  Source run() && {
    for_each_nfa_line(
        text_, [&](const NfaLine& line) { read_states(line); }, "states");
    states_are_declared_ = !ids_.empty();
    for_each_nfa_line(text_, [&](const NfaLine& line) { read_start_or_edge(line); });
    for (const NfaStateId state : chosen_starts({}, ids_, options_)) {
      builder_.add_start(state, start_kind_of(source_.mode));
    }
    if (starts_.empty() && options_.starts.empty()) {
      throw Error(ExitStatus::BadInput, "the automaton has no start state",
                  "add a line such as: start q0", place_at(text_, 0));
    }
    for_each_nfa_line(
        text_, [&](const NfaLine& line) { read_accept(line); }, "accept");
    if (!has_accept_line_) {
      diagnostics_.warn("the automaton has no accepting state, so it matches nothing",
                        "add a line such as: accept q1", place_at(text_, 0));
    }
    source_.nfa = std::move(builder_).build(source_.patterns.size());
    return std::move(source_);
  }

 private:
  void read_states(const NfaLine& line) {
    if (!line.is_statement("states")) {
      return;
    }
    const std::optional<PatternId> owner = pattern_of(line);
    for (const NfaWord& word : line.operands()) {
      if (ids_.contains(word.text)) {
        throw line.error(word, fmt::format("the state {} is declared twice", word.shown()),
                         "remove one");
      }
      add_state(line, word, owner);
    }
  }

  void read_start_or_edge(const NfaLine& line) {
    if (line.is_edge()) {
      read_edge(line);
    } else if (line.is_statement("start")) {
      read_start(line, start_kind_of(source_.mode));
    } else if (line.is_statement("anchored")) {
      read_start(line, StartKind::Anchored);
    } else if (line.is_statement("floating")) {
      read_start(line, StartKind::Floating);
    }
  }

  void read_start(const NfaLine& line, StartKind kind) {
    if (line.operands().empty()) {
      throw line.error(line.head(), "the line names no start state",
                       fmt::format("write it as: {} q0", line.head().text));
    }
    for (const NfaWord& word : line.operands()) {
      const NfaStateId state = state_of(line, word);
      if (options_.starts.empty() && starts_.emplace(state, kind).second) {
        builder_.add_start(state, kind);
      }
    }
  }

  void read_edge(const NfaLine& line) {
    const NfaStateId from = state_of(line, line.head());
    const EdgeLabel label = label_of(line, source_.alphabet);
    for (const NfaWord& word : line.targets()) {
      const NfaStateId to = state_of(line, word);
      builder_.add_edge(from, label.symbols, to);
      if (label.has_empty_edge) {
        builder_.add_empty_edge(from, to);
      }
    }
  }

  void read_accept(const NfaLine& line) {
    if (!line.is_statement("accept")) {
      return;
    }
    has_accept_line_ = true;
    const Accept accept = accept_of(line);
    for (const NfaWord& word : line.operands()) {
      if (!ids_.contains(word.text) && !std::exchange(has_stray_accept_, true)) {
        diagnostics_.warn(fmt::format("the accepting state {} is on no move", word.shown()),
                          "check its spelling", line.locate(word));
      }
      if (++accept_count_ > kMaxNfaEdges) {
        throw NfaTooLarge(fmt::format("the NFA passes the limit of {} accepts", kMaxNfaEdges),
                          accept.pattern);
      }
      builder_.add_accept(state_of(line, word), accept);
    }
  }

  [[nodiscard]] Accept accept_of(const NfaLine& line) const {
    const std::optional<PatternId> pattern = pattern_of(line);
    if (!pattern) {
      throw line.error(line.head(), "the file has several patterns, and this line names none",
                       "add pattern=N to it");
    }
    if (source_.patterns[*pattern].skipped) {
      throw line.error(line.head(), "a skipped pattern cannot be accepted",
                       "remove this line, or skipped=yes from the pattern");
    }
    const NfaWord* before = line.attribute("before");
    return {*pattern, before == nullptr ? Followers::any() : followers_in(line, *before)};
  }

  [[nodiscard]] std::optional<PatternId> only_pattern() const {
    return source_.patterns.size() == 1 ? std::optional(PatternId{0}) : std::nullopt;
  }

  [[nodiscard]] std::optional<PatternId> pattern_of(const NfaLine& line) const {
    const NfaWord* word = line.attribute("pattern");
    if (word == nullptr) {
      return only_pattern();
    }
    const std::size_t number = number_in(line, *word);
    if (number >= source_.patterns.size()) {
      throw line.error(*word, fmt::format("pattern {} is not declared", word->shown()),
                       "give each pattern a line of its own: pattern 0, pattern 1, and so on");
    }
    return static_cast<PatternId>(number);
  }

  NfaStateId state_of(const NfaLine& line, const NfaWord& word) {
    if (const auto found = ids_.find(word.text); found != ids_.end()) {
      return found->second;
    }
    if (states_are_declared_) {
      line.require_one_name(word);
      throw line.error(word, fmt::format("the state {} is not declared", word.shown()),
                       "add it to the states line, or correct it");
    }
    return add_state(line, word, only_pattern());
  }

  NfaStateId add_state(const NfaLine& line, const NfaWord& word, std::optional<PatternId> owner) {
    line.require_one_name(word);
    const NfaStateId state = builder_.add_state(owner);
    ids_.emplace(word.text, state);
    source_.state_names.add(word.text);
    return state;
  }

  const SourceText& text_;
  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  Source source_;
  NfaBuilder builder_;
  StatesByName ids_;
  std::set<std::pair<NfaStateId, StartKind>> starts_;
  std::size_t accept_count_ = 0;
  bool states_are_declared_ = false;
  bool has_accept_line_ = false;
  bool has_stray_accept_ = false;
};

bool starts_with_keyword(const SourceLine& line) {
  constexpr std::array<std::string_view, 5> kKeywords{"alphabet", "start", "anchored", "floating",
                                                      "accept"};
  const std::vector<std::string_view> words = split_words(line.text, " \t", 1);
  return !words.empty() && std::ranges::count(kKeywords, words.front()) != 0;
}

// Whether a word of its own, before any comment, is an arrow.
bool has_arrow(const SourceLine& line) {
  // Most lines of a pattern list need not be split.
  if (!contains(line.text, "->") && !contains(line.text, "→")) {
    return false;
  }
  const std::vector<std::string_view> words = split_words(line.text);
  const auto comment = std::ranges::find(words, '#', [](auto word) { return word.front(); });
  return std::any_of(words.begin(), comment, is_arrow_word);
}

}  // namespace

bool is_nfa_file(const SourceText& text) {
  return find_line(text, starts_with_keyword).has_value() && find_line(text, has_arrow).has_value();
}

Source read_nfa_file(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics) {
  check_nfa_size(text);
  return NfaFileReader(text, options, diagnostics).run();
}

}  // namespace fsmith::formats
