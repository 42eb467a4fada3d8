// The input as a regex, against PCRE2, and as a fixed string. A pattern sets its own flags, as in
// (*UTF)(?ix).
#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "automata/match/matcher.h"
#include "automata/nfa/assertions.h"
#include "fuzz/targets.h"
#include "harness/matching_frames.h"
#include "harness/pcre2_oracle.h"
#include "regex/pattern_error.h"
#include "regex/pcre/pcre_parser.h"
#include "regex/to_nfa/fragment.h"
#include "support/escape.h"

namespace fsmith::test {
namespace {

// Larger ones would take the fuzzer's time and show nothing new.
constexpr std::uint64_t kMostBuiltStates = 5'000;
constexpr std::size_t kMostComparedStates = 300;
constexpr std::size_t kMostComparedBytes = 24;

Nfa nfa_of(const regex::Regex& regex) {
  NfaBuilder builder;
  regex::add_pattern(builder, regex, PatternId{0}, Mode::Search);
  return resolve_assertions(std::move(builder).build(1));
}

std::optional<regex::Regex> parsed(const std::string& pattern) {
  try {
    return regex::parse_pcre(pattern);
  } catch (const regex::PatternError& error) {
    require(error.offset() <= pattern.size(), "an error lies within the pattern");
    require(error.fault() != regex::PatternFault::Malformed || !pcre2_accepts({pattern}),
            fmt::format("PCRE2 also refuses a pattern where {}", error.what()));
    return std::nullopt;
  }
}

// The two may have different versions of Unicode, which agree on ASCII.
bool is_comparable(const std::string& frame, const regex::Regex& regex) {
  const auto is_ascii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
  return frame.size() <= kMostComparedBytes && (!regex.utf || std::ranges::all_of(frame, is_ascii));
}

void compare_with_pcre2(const std::string& pattern, const regex::Regex& regex, const Nfa& nfa) {
  const Pcre2Oracle oracle({{pattern}}, Mode::Search);
  Matcher matcher(nfa, Mode::Search);
  for (const std::string& frame : matches_and_near_misses(nfa, 1)) {
    if (is_comparable(frame, regex)) {
      require(matcher.match(frame) == oracle.match(frame),
              fmt::format("PCRE2 finds the same ends in {}", quoted_bytes(frame)));
    }
  }
}

void check_literal(std::string_view text) {
  const Nfa nfa = nfa_of(regex::parse_literal(text));
  require(!Matcher(nfa, Mode::Search).match(text).matched.empty(), "a fixed string matches itself");
}

}  // namespace

void check_regex(std::string_view input) {
  check_literal(input.substr(0, kMostComparedBytes));
  const std::string pattern(input);
  const std::optional<regex::Regex> regex = parsed(pattern);
  if (!regex) {
    return;
  }
  for (const regex::PatternWarning& warning : regex->warnings) {
    require(warning.offset <= pattern.size(), "a warning lies within the pattern");
  }
  const regex::FragmentSize size = regex::expanded_size(*regex);
  if (std::max(size.states, size.edges) > kMostBuiltStates) {
    return;
  }
  const Nfa nfa = nfa_of(*regex);
  if (size.states <= kMostComparedStates && pcre2_accepts({pattern})) {
    compare_with_pcre2(pattern, *regex, nfa);
  }
}

}  // namespace fsmith::test
