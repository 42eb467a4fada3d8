#include "comparison.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "automata/dfa/determinize.h"
#include "automata/nfa/assertions.h"
#include "regex/pcre/pcre_parser.h"
#include "regex/to_nfa/fragment.h"
#include "support/escape.h"

namespace fsmith::test {
namespace {

using namespace regex;

FrameResult match_by_dfa(const Dfa& dfa, Mode mode, std::string_view frame) {
  FrameResult result;
  DfaStateId state = Dfa::kInitial;
  for (std::size_t offset = 0; offset <= frame.size(); ++offset) {
    if (offset > 0) {
      state = dfa.next(state, dfa.classes.class_of(static_cast<Symbol>(frame[offset - 1])));
    }
    for (const Accept& accept : dfa.accepts(state)) {
      if (!accept.before.contains(follower_of(frame.substr(offset)))) {
        continue;
      }
      if (offset > 0) {
        result.ends.push_back({offset, accept.pattern});
      }
      if (mode == Mode::Search || offset == frame.size()) {
        result.matched.push_back(accept.pattern);
      }
    }
  }
  std::ranges::sort(result.matched);
  result.matched.erase(std::ranges::unique(result.matched).begin(), result.matched.end());
  return result;
}

void add_pairs(Strings& regexes, const Strings& lefts, const Strings& rights) {
  for (const std::string& left : lefts) {
    for (const std::string& right : rights) {
      regexes.push_back(left + right);
      regexes.push_back(fmt::format("({}|{})", left, right));
    }
  }
}

}  // namespace

Regex regex_of(const Pcre2Pattern& pattern) {
  const auto has = [&](char flag) { return pattern.flags.find(flag) != std::string::npos; };
  return parse_pcre(pattern.regex, {has('i'), has('s'), has('m'), has('x'), has('u')});
}

Nfa nfa_of(const std::vector<Pcre2Pattern>& patterns, Mode mode) {
  NfaBuilder builder;
  for (const PatternId id : IdRange<PatternId>(patterns.size())) {
    add_pattern(builder, regex_of(patterns[index_of(id)]), id, mode);
  }
  return resolve_assertions(std::move(builder).build(patterns.size()));
}

std::optional<PatternError> refusal_of(const Pcre2Pattern& pattern) {
  try {
    nfa_of({pattern});
  } catch (const PatternError& error) {
    return error;
  }
  return std::nullopt;
}

std::string disagreement(const std::vector<Pcre2Pattern>& patterns, Mode mode,
                         const Strings& frames) {
  const Nfa nfa = nfa_of(patterns, mode);
  Matcher matcher(nfa, mode);
  const Pcre2Oracle oracle(patterns, mode);
  for (const std::string& frame : frames) {
    if (matcher.match(frame) != oracle.match(frame)) {
      return quoted_bytes(frame);
    }
  }
  return {};
}

std::string disagreement_of_any_engine(const std::vector<Pcre2Pattern>& patterns, Mode mode,
                                       const Strings& frames) {
  const Nfa nfa = nfa_of(patterns, mode);
  const Dfa dfa = determinize(nfa);
  Matcher roomy(nfa, mode);
  Matcher cramped(nfa, mode, /*cache_bytes=*/1);
  const Pcre2Oracle oracle(patterns, mode);
  for (const std::string& frame : frames) {
    const FrameResult expected = oracle.match(frame);
    if (roomy.match(frame) != expected || cramped.match(frame) != expected ||
        match_by_dfa(dfa, mode, frame) != expected) {
      return quoted_bytes(frame);
    }
  }
  return {};
}

Strings joinings(const Strings& pieces, std::size_t most) {
  Strings all{""};
  for (std::size_t length = 0, begin = 0; length < most; ++length) {
    for (const std::size_t end = all.size(); begin < end; ++begin) {
      for (const std::string& piece : pieces) {
        all.push_back(all[begin] + piece);
      }
    }
  }
  return all;
}

Strings small_regexes(const Strings& atoms, std::size_t most) {
  std::vector<Strings> by_size{{}, atoms};
  Strings all = atoms;
  for (std::size_t size = 2; size <= most; ++size) {
    Strings regexes;
    for (const std::string& body : by_size.back()) {
      for (const char quantifier : {'*', '+', '?'}) {
        regexes.push_back(fmt::format("({}){}", body, quantifier));
      }
    }
    for (std::size_t left = 1; left + 1 < size; ++left) {
      add_pairs(regexes, by_size[left], by_size[size - 1 - left]);
    }
    all.insert(all.end(), regexes.begin(), regexes.end());
    by_size.push_back(std::move(regexes));
  }
  return all;
}

}  // namespace fsmith::test
