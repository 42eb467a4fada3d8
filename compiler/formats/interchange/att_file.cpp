#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <utility>

#include "formats/common/labels/labels.h"
#include "formats/common/labels/named_states.h"
#include "formats/common/labels/words.h"
#include "formats/common/plain_text.h"
#include "formats/common/reader.h"
#include "formats/common/writer.h"
#include "formats/nfa/nfa_line.h"
#include "regex/cursor.h"
#include "support/escape.h"
#include "support/limits.h"

namespace fsmith::formats {
namespace {

constexpr std::size_t kMostFields = 5;

// Labels have no quotes, so every other sign of the empty edge must stay free to name a symbol.
bool is_epsilon_name(std::string_view label) {
  return label == "<eps>" || label == "<epsilon>" || label == "@0@" || names_empty_edge(label);
}

class AttReader {
 public:
  AttReader(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics)
      : text_(text),
        options_(options),
        diagnostics_(diagnostics),
        warnings_(diagnostics),
        source_(automaton_source(text, options)) {}

  Source run() && {
    for_each_line([&] { survey(); });
    for_each_line([&] { collect_symbol(); });
    if (!has_names_) {
      std::ranges::sort(names_);
    }
    if (!names_.empty() && (has_names_ || names_.size() < kSymbolCount)) {
      source_.alphabet = Alphabet(names_);
    }
    if (!has_names_ && !names_.empty() && names_.back() < "\t") {
      diagnostics_.note("labels are read as byte values, and 0 as the empty move");
    }
    for_each_line([&] { is_arc() ? add_arc() : set_final(); });
    if (states_.empty()) {
      throw Error(ExitStatus::BadInput, "the file has no state", "write each arc as: FROM TO LABEL",
                  Location{text_.name()});
    }
    for (const auto& [state, is_final] : finals_) {
      if (is_final) {
        builder_.add_accept(state, {});
      }
    }
    for (const NfaStateId state : chosen_starts({NfaStateId{0}}, states_, options_)) {
      builder_.add_start(state, start_kind_of(source_.mode));
    }
    source_.nfa = std::move(builder_).build(1);
    return std::move(source_);
  }

 private:
  void for_each_line(const std::function<void()>& visit) {
    for (line_ = {}; text_.next_line(line_);) {
      const std::string_view text = line_.text;
      fields_.clear();
      // foma writes the symbol for a space as it is, between tabs.
      const char* const blanks =
          text.ends_with("\t \t ") && std::ranges::count(text, '\t') == 3 ? "\t" : " \t";
      for (const std::string_view word : split_words(text, blanks, kMostFields + 1)) {
        fields_.push_back({std::string(word), static_cast<std::size_t>(word.data() - text.data())});
      }
      if (!fields_.empty()) {
        visit();
      }
    }
  }

  [[nodiscard]] bool is_arc() const { return fields_.size() > 2; }

  // A fourth field is a weight if some arc has only three, and otherwise an output label.
  void survey() {
    is_acceptor_ = is_acceptor_ || fields_.size() == 3;
    has_names_ = has_names_ || (is_arc() && !is_numeral(fields_[2].text));
  }

  // None for the empty edge.
  [[nodiscard]] std::optional<std::string> symbol() const {
    const std::string& label = fields_[2].text;
    if (has_names_) {
      return is_epsilon_name(label) ? std::nullopt : std::optional(label);
    }
    const std::uint32_t number = regex::Cursor(label).take_number(10).value_or(0);
    if (number > kSymbolCount) {
      throw error(2, "is not a byte", "use labels up to 256, or print the file with its symbols");
    }
    return number == 0 ? std::nullopt : std::optional(std::string(1, static_cast<char>(number)));
  }

  void collect_symbol() {
    const std::optional<std::string> name = is_arc() ? symbol() : std::nullopt;
    if (!name || std::ranges::find(names_, *name) != names_.end()) {
      return;
    }
    if (names_.size() == kSymbolCount) {
      throw too_many_symbols("use fewer labels", locate(2));
    }
    names_.push_back(*name);
    if (has_names_) {
      warnings_.add(*name, doubt_about_symbol(*name), [&] { return locate(2); });
    }
  }

  void add_arc() {
    const std::size_t weight_field = is_acceptor_ ? 3 : 4;
    if (fields_.size() > weight_field + 1) {
      throw error(weight_field + 1, "is one field too many",
                  "write every arc as FROM TO LABEL [WEIGHT], or as FROM TO IN OUT [WEIGHT]");
    }
    if (!is_acceptor_ && fields_[2].text != fields_[3].text) {
      throw error(3, "is an output label that differs from the input, as in a transducer",
                  "make an acceptor with fstproject; if it is a weight, remove it");
    }
    const NfaStateId from = state_in(0);
    const NfaStateId to = state_in(1);
    if (!is_passable(weight_field)) {
      return;
    }
    if (const std::optional<std::string> name = symbol()) {
      builder_.add_edge(from, SymbolSet::single(source_.alphabet.find(*name).value_or(0)), to);
    } else {
      builder_.add_empty_edge(from, to);
    }
  }

  void set_final() { finals_[state_in(0)] = is_passable(1); }

  // An infinite weight stands for no arc, or for a state that is not final.
  bool is_passable(std::size_t field) {
    if (field >= fields_.size()) {
      return true;
    }
    const std::string& text = fields_[field].text;
    double weight = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), weight).ptr !=
        text.data() + text.size()) {
      throw error(field, "is not a weight", "write an arc as FROM TO LABEL, a final state alone");
    }
    if (std::isinf(weight) && weight > 0) {
      return false;
    }
    if (weight != 0 && !std::exchange(has_weights_, true)) {
      diagnostics_.warn("weights are ignored", "remove them with fstmap --map_type=rmweight",
                        locate(field));
    }
    return true;
  }

  NfaStateId state_in(std::size_t field) {
    std::string name = fields_[field].text;
    if (!is_numeral(name)) {
      throw error(field, "is not a state's number", "print the file without state symbols");
    }
    name.erase(0, std::min(name.find_first_not_of('0'), name.size() - 1));
    const auto [entry, is_new] = states_.try_emplace(name);
    if (is_new) {
      entry->second = builder_.add_state(PatternId{0});
      source_.state_names.add(name);
    }
    return entry->second;
  }

  [[nodiscard]] Location locate(std::size_t field) const {
    return text_.locate(line_, fields_[field].offset);
  }

  [[nodiscard]] Error error(std::size_t field, std::string_view fault, std::string hint) const {
    return {ExitStatus::BadInput, fmt::format("{} {}", fields_[field].shown(), fault),
            std::move(hint), locate(field)};
  }

  const SourceText& text_;
  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  LabelWarnings warnings_;
  Source source_;
  SourceLine line_;
  std::vector<NfaWord> fields_;
  bool is_acceptor_ = false;
  bool has_names_ = false;
  bool has_weights_ = false;
  std::vector<std::string> names_;
  NfaBuilder builder_;
  StatesByName states_;
  std::map<NfaStateId, bool> finals_;
};

void check_symbol_names(const Source& source) {
  const SymbolSet used = source.nfa.used_symbols();
  bool reads_as_numbers = !used.empty();
  for (const Symbol symbol : used.symbols()) {
    const std::string name = symbol_name(symbol, source.alphabet);
    if (contains(name, ' ') || printable(name) != name || is_epsilon_name(name)) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("AT&T text cannot hold the symbol {}", quoted_name(name)),
                  "rename it, or write .nfa or a table");
    }
    reads_as_numbers = reads_as_numbers && is_numeral(name);
  }
  if (reads_as_numbers) {
    throw Error(ExitStatus::BadInput, "AT&T text cannot hold named symbols that are all numbers",
                "rename one, or write .nfa or a table");
  }
}

std::string att_label(Symbol symbol, const Alphabet& alphabet) {
  return alphabet.is_named() ? symbol_name(symbol, alphabet)
                             : std::to_string(symbol == 0 ? kSymbolCount : symbol);
}

std::string state_lines(const Source& source, NfaStateId state, std::string_view epsilon) {
  const Nfa& nfa = source.nfa;
  std::string text;
  for (const EmptyEdge& edge : nfa.empty_edges(state)) {
    text += fmt::format("{}\t{}\t{}\n", index_of(state), index_of(edge.target), epsilon);
  }
  for (const Edge& edge : nfa.edges(state)) {
    for (const Symbol symbol : nfa.symbols(edge).symbols()) {
      text += fmt::format("{}\t{}\t{}\n", index_of(state), index_of(edge.target),
                          att_label(symbol, source.alphabet));
    }
  }
  if (!nfa.accepts(state).empty()) {
    text += fmt::format("{}\n", index_of(state));
  }
  return text.empty() ? fmt::format("{}\tInfinity\n", index_of(state)) : text;
}

}  // namespace

Source read_att_file(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics) {
  return AttReader(text, options, diagnostics).run();
}

std::string write_att_file(const Source& source, const WriteOptions& /*options*/,
                           Diagnostics& diagnostics) {
  const Nfa& nfa = source.nfa;
  if (source.alphabet.is_named()) {
    check_symbol_names(source);
    diagnostics.note("the labels are names, so fstcompile needs a symbol table with <eps> as 0");
  }
  const std::string_view epsilon = source.alphabet.is_named() ? "<eps>" : "0";
  // The only start is the state on the first line.
  std::string text;
  const bool has_one_start = nfa.starts().size() == 1;
  for (const Start& start : nfa.starts()) {
    text += has_one_start
                ? state_lines(source, start.state, epsilon)
                : fmt::format("{}\t{}\t{}\n", nfa.state_count(), index_of(start.state), epsilon);
  }
  for (const NfaStateId state : nfa.states()) {
    if (!has_one_start || state != nfa.starts().front().state) {
      text += state_lines(source, state, epsilon);
    }
    if (text.size() > kMaxSourceBytes) {
      throw Error(ExitStatus::LimitPassed, "the AT&T text passes the size limit of a source",
                  "write .nfa, which has one line for a whole class of bytes");
    }
  }
  return text;
}

}  // namespace fsmith::formats
