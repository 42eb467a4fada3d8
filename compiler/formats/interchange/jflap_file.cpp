#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "formats/common/labels/drawing.h"
#include "formats/common/plain_text.h"
#include "formats/common/reader.h"
#include "formats/common/xml_file.h"
#include "formats/interchange/jflap_label.h"
#include "support/escape.h"
#include "support/limits.h"

namespace fsmith::formats {
namespace {

using pugi::xml_node;

std::string word_in(xml_node element) {
  return std::string(without_blanks(text_in(element)));
}

// JFLAP 8 calls every part a structure, and tells them apart by an attribute.
xml_node part_of(xml_node parent, const char* type) {
  return parent.find_child_by_attribute("structure", "type", type);
}

std::string described(const std::string& type) {
  static const std::map<std::string, std::string_view> kinds{
      {"pda", "pushdown automaton"},  {"turing", "Turing machine"},
      {"turingbb", "Turing machine"}, {"mealy", "Mealy machine"},
      {"moore", "Moore machine"},     {"grammar", "grammar"},
      {"re", "regular expression"},   {"regex", "regular expression"},
      {"lsystem", "L-system"},
  };
  const auto found = kinds.find(type);
  return fmt::format("{} (type '{}')", found == kinds.end() ? "structure" : found->second,
                     printable(type));
}

class JflapReader {
 public:
  JflapReader(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics)
      : file_(text), options_(options), diagnostics_(diagnostics), warnings_(diagnostics) {}

  Drawing run() && {
    const xml_node root = file_.root();
    if (std::string_view(root.name()) != "structure") {
      throw file_.error(root, "this is not a JFLAP file, which starts with <structure>",
                        "give --format if it is in another format");
    }
    if (root.attribute("type").empty()) {
      read_classic(root);
    } else {
      read_version_8(root);
    }
    drawing_.how_to_start = "mark a state as Initial in JFLAP";
    drawing_.how_to_accept = "mark a state as Final in JFLAP";
    return std::move(drawing_);
  }

 private:
  void require_type(xml_node element, const std::string& type, std::string_view wanted) const {
    if (type.empty()) {
      throw file_.error(element, "the JFLAP file does not give its type",
                        "a finite automaton has <type>fa</type>");
    }
    if (type != wanted) {
      throw file_.error(
          element,
          fmt::format("the file holds a JFLAP {}, not a finite automaton", described(type)),
          type == "re" || type == "regex" || type == "grammar"
              ? "convert it to a finite automaton in JFLAP, and save that"
              : "only JFLAP's finite automata, of type 'fa', can be read");
    }
  }

  void read_classic(xml_node root) {
    const xml_node type = root.child("type");
    require_type(type.empty() ? root : type, word_in(type), "fa");
    const xml_node automaton = root.child("automaton").empty() ? root : root.child("automaton");
    for (const xml_node element : automaton.children("state")) {
      const std::string key(without_blanks(element.attribute("id").value()));
      const NfaStateId state = add_state(element, key, element.attribute("name").value());
      drawing_.states[state].accepts = !element.child("final").empty();
      drawing_.states[state].is_start = !element.child("initial").empty();
    }
    if (options_.starts.empty() &&
        std::ranges::count(drawing_.states, true, &DrawnState::is_start) > 1) {
      diagnostics_.warn("several states are initial; all are taken, though JFLAP keeps just one",
                        "choose with --start", file_.locate(automaton));
    }
    for (const xml_node edge : automaton.children("transition")) {
      const NfaStateId from = state_at(edge, edge.child("from"));
      add_edge(from, state_at(edge, edge.child("to")), edge.child("read"));
    }
  }

  void read_version_8(xml_node automaton) {
    for (const std::string_view wrapper : {"editor_panel", "transition_graph"}) {
      if (automaton.attribute("type").value() == wrapper) {
        automaton = automaton.child("structure");
      }
    }
    require_type(automaton, automaton.attribute("type").value(), "fsa");
    for (const xml_node symbol : part_of(automaton, "input_alph").children("symbol")) {
      has_words_ = has_words_ || count_characters(text_in(symbol)) > 1;
    }
    for (const xml_node state : part_of(automaton, "state_set").children("state")) {
      add_state(state, word_in(state.child("id")), text_in(state.child("name")));
    }
    for (const xml_node state : part_of(automaton, "start_state").children("state")) {
      drawing_.states[state_at(state, state.child("id"))].is_start = true;
    }
    for (const xml_node state : part_of(automaton, "final_states").children("state")) {
      drawing_.states[state_at(state, state.child("id"))].accepts = true;
    }
    for (const xml_node edge : part_of(automaton, "transition_set").children("fsa_trans")) {
      const NfaStateId from = state_at(edge, edge.child("from").child("id"));
      add_edge(from, state_at(edge, edge.child("to").child("id")), edge.child("input"));
    }
  }

  NfaStateId add_state(xml_node element, const std::string& key, const std::string& name) {
    if (key.empty() || ids_.contains(key)) {
      throw file_.error(element,
                        key.empty() ? "the state has no id"
                                    : fmt::format("two states have the id '{}'", printable(key)),
                        "give each state a number of its own");
    }
    const bool is_blank = without_blanks(name).empty();
    const NfaStateId state = drawing_.states.add({.key = key, .name = is_blank ? "q" + key : name});
    ids_.emplace(key, state);
    return state;
  }

  [[nodiscard]] NfaStateId state_at(xml_node parent, xml_node reference) const {
    if (reference.empty()) {
      throw file_.error(parent, fmt::format("<{}> lacks the id of a state", parent.name()),
                        "save the file again from JFLAP");
    }
    const std::string key = word_in(reference);
    const auto found = ids_.find(key);
    if (found == ids_.end()) {
      throw file_.error(reference, fmt::format("no state has the id '{}'", printable(key)),
                        "add that state, or correct the id");
    }
    return found->second;
  }

  void add_edge(NfaStateId from, NfaStateId to, xml_node element) {
    const std::string text = text_in(element);
    if (drawing_.states.size() + text.size() > kMaxNfaStates) {
      throw NfaTooLarge(fmt::format("the NFA passes the limit of {} states", kMaxNfaStates), {});
    }
    const JflapLabel label =
        has_words_ ? read_jflap_words(text) : read_jflap_label(text, options_.split_labels);
    warnings_.add(text, label.doubt, [&] { return file_.locate(element); });
    for (const std::vector<DrawnLabel>& path : label.paths) {
      if (path.size() > 1 && !label.doubt && !std::exchange(has_sequence_, true)) {
        diagnostics_.note(fmt::format("labels such as '{}' are read a {} at a time",
                                      printable(text), has_words_ ? "symbol" : "byte"));
      }
      add_path(from, to, path);
    }
  }

  void add_path(NfaStateId from, NfaStateId to, const std::vector<DrawnLabel>& path) {
    for (const DrawnLabel& step : path) {
      NfaStateId next = to;
      if (&step != &path.back()) {
        next = drawing_.states.add({.key = fmt::format("m{}", drawing_.states.size())});
      }
      drawing_.edges.push_back({std::exchange(from, next), next, step});
    }
  }

  XmlFile file_;
  const ReadOptions& options_;
  Diagnostics& diagnostics_;
  LabelWarnings warnings_;
  Drawing drawing_;
  std::map<std::string, NfaStateId> ids_;
  bool has_words_ = false;
  bool has_sequence_ = false;
};

}  // namespace

bool is_jflap_file(const SourceText& text) {
  return xml_root_name(text) == "structure";
}

Source read_jflap_file(const SourceText& text, const ReadOptions& options,
                       Diagnostics& diagnostics) {
  return source_of(JflapReader(text, options, diagnostics).run(), text, options, diagnostics);
}

}  // namespace fsmith::formats
