#include <fmt/format.h>

#include <map>

#include "formats/common/labels/words.h"
#include "formats/common/writer.h"
#include "formats/nfa/nfa_file.h"

namespace fsmith::formats {
namespace {

constexpr std::size_t kMostListedBytes = 3;

std::string word_for(std::string_view name) {
  return is_bare_name(name) && name != "bytes" ? std::string(name) : quoted_name(name);
}

std::string label_for(const SymbolSet& symbols, const Alphabet& alphabet) {
  if (!alphabet.is_named() && symbols.size() > kMostListedBytes) {
    return to_string(symbols);
  }
  std::vector<std::string> words;
  for (const Symbol symbol : symbols.symbols()) {
    words.push_back(word_for(symbol_name(symbol, alphabet)));
  }
  return fmt::to_string(fmt::join(words, " "));
}

std::string alphabet_line(const Alphabet& alphabet) {
  std::string line = alphabet.is_declared() ? "alphabet" : "alphabet bytes";
  for (const std::string& name : alphabet.names()) {
    line += " " + word_for(name);
  }
  return line + "\n";
}

std::string pattern_lines(const Source& source) {
  std::string text;
  for (const PatternId id : source.patterns.ids()) {
    const PatternInfo& pattern = source.patterns[id];
    text += fmt::format("pattern {} text={}", index_of(id), quoted_name(pattern.text));
    text += pattern.id ? " id=" + quoted_name(*pattern.id) : "";
    text += pattern.name ? " name=" + quoted_name(*pattern.name) : "";
    text += pattern.skipped ? " skipped=yes\n" : "\n";
  }
  return text;
}

std::string before_word(Followers followers) {
  std::vector<std::string_view> names;
  for (const auto& [name, follower] : kFollowerNames) {
    if (followers.contains(follower)) {
      names.push_back(name);
    }
  }
  return followers == Followers::any() ? "" : fmt::format(" before={}", fmt::join(names, ","));
}

std::string state_lines(const Source& source) {
  std::string text = "states";
  std::map<Accept, std::string> accepting;
  for (const PatternId id : source.patterns.ids()) {
    if (!source.patterns[id].skipped) {
      accepting[{id}];
    }
  }
  for (const NfaStateId state : source.nfa.states()) {
    const std::string word = " " + word_for(source.state_name(state));
    text += word;
    for (const Accept& accept : source.nfa.accepts(state)) {
      accepting[accept] += word;
    }
  }
  std::map<std::string_view, std::string> starts;
  for (const Start& start : source.nfa.starts()) {
    const char* other = start.kind == StartKind::Floating ? "floating" : "anchored";
    starts[start.kind == start_kind_of(source.mode) ? "start" : other] +=
        " " + word_for(source.state_name(start.state));
  }
  text += source.mode == Mode::Search ? "\nmode search\n" : "\n";
  for (const auto& [keyword, states] : starts) {
    text += fmt::format("{}{}\n", keyword, states);
  }
  for (const auto& [accept, states] : accepting) {
    const bool is_alone = source.patterns.size() == 1;
    text += fmt::format("accept{}{}{}\n", states,
                        is_alone ? "" : fmt::format(" pattern={}", index_of(accept.pattern)),
                        before_word(accept.before));
  }
  return text;
}

std::string edge_lines(const Source& source, NfaStateId state) {
  std::string text;
  const auto add = [&](std::string_view label, NfaStateId target) {
    text += fmt::format("{} {} -> {}\n", word_for(source.state_name(state)), label,
                        word_for(source.state_name(target)));
  };
  for (const EmptyEdge& edge : source.nfa.empty_edges(state)) {
    add("eps", edge.target);
  }
  std::map<NfaStateId, SymbolSet> labels;
  for (const Edge& edge : source.nfa.edges(state)) {
    labels[edge.target] |= source.nfa.symbols(edge);
  }
  for (const auto& [target, symbols] : labels) {
    add(label_for(symbols, source.alphabet), target);
  }
  return text;
}

}  // namespace

std::string write_nfa_file(const Source& source, const WriteOptions& /*options*/,
                           Diagnostics& /*diagnostics*/) {
  std::string text = alphabet_line(source.alphabet) + pattern_lines(source) + state_lines(source);
  for (const NfaStateId state : source.nfa.states()) {
    text += edge_lines(source, state);
  }
  return text;
}

}  // namespace fsmith::formats
