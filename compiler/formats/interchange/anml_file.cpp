#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "formats/common/byte_classes.h"
#include "formats/common/reader.h"
#include "formats/common/xml_file.h"
#include "support/escape.h"
#include "support/limits.h"

namespace fsmith::formats {
namespace {

using pugi::xml_node;

constexpr const char* kElement = "state-transition-element";

std::optional<SymbolSet> symbol_set(std::string_view text) {
  if (text == "*") {
    return SymbolSet::all();
  }
  if (text == ".") {
    return ~SymbolSet::of("\n");
  }
  if (text.size() == 1) {
    return SymbolSet::of(text);
  }
  // Braces hold a pattern of bits.
  if (text.starts_with('{') || count_characters(text) != text.size()) {
    return std::nullopt;
  }
  std::string members = text.starts_with('[') ? std::string(text) : fmt::format("[{}]", text);
  for (std::size_t at = members.find('\\'); at != std::string::npos;
       at = members.find('\\', at + 2)) {
    // To PCRE this is every vertical space.
    if (members[at + 1] == 'v') {
      members.replace(at, 2, "\\x0b");
    }
  }
  return bracketed_class(members);
}

std::string_view kind_of(std::string_view name) {
  for (const std::string_view gate :
       {"and", "or", "nand", "nor", "inverter", "not", "sum-of-products", "product-of-sums"}) {
    if (name == gate) {
      return "the gate";
    }
  }
  return name == "counter" ? "the counter" : "the element";
}

// An element's state is active just after the element matched, so every edge into it takes the
// element's symbols.
class AnmlReader {
 public:
  explicit AnmlReader(const SourceText& text) : file_(text) {}

  Source run(const ReadOptions& options) && {
    const xml_node network = find_network();
    require_only(network, {kElement});
    for (const xml_node element : network.children(kElement)) {
      add_element(element);
    }
    for (const xml_node element : network.children(kElement)) {
      const NfaStateId state = ids_.at(element.attribute("id").value());
      read_start(element, state);
      read_activations(element, state);
      read_reports(element, state);
    }
    if (starts_.empty()) {
      throw file_.error(network, "no element of the network starts",
                        R"(give one start="all-input" or start="start-of-data")");
    }
    if (source_.patterns.empty()) {
      throw file_.error(network, "no element of the network reports",
                        "put <report-on-match/> in an element that ends a match");
    }
    source_.mode = options.mode.value_or(Mode::Search);
    source_.nfa = std::move(builder_).build(source_.patterns.size());
    return std::move(source_);
  }

 private:
  [[nodiscard]] xml_node find_network() const {
    const xml_node root = file_.root();
    if (std::string_view(root.name()) == "automata-network") {
      return root;
    }
    const xml_node network = root.child("automata-network");
    if (std::string_view(root.name()) == "anml") {
      require_only(root, {"automata-network"});
    }
    if (network.empty()) {
      throw file_.error(root, "the file has no <automata-network>",
                        "give --format if it is not ANML");
    }
    if (const xml_node second = network.next_sibling("automata-network"); !second.empty()) {
      throw file_.error(second, "the file has a second network", "give each a file of its own");
    }
    return network;
  }

  void require_only(xml_node parent, std::initializer_list<std::string_view> names) const {
    for (const xml_node child : parent.children()) {
      const std::string_view name = child.name();
      if (child.type() != pugi::node_element || name == "description" || name == "layout" ||
          std::ranges::count(names, name) != 0) {
        continue;
      }
      throw file_.error(child,
                        fmt::format("{} <{}> is not supported", kind_of(name), printable(name)),
                        "only state-transition elements are read: unroll counters and macros, and "
                        "combine the match bits in place of gates");
    }
  }

  void add_element(xml_node element) {
    require_only(element, {"activate-on-match", "report-on-match"});
    for (const char* const flag : {"latch", "high-only-on-eod"}) {
      if (element.attribute(flag).as_bool()) {
        throw file_.error(element, fmt::format("the attribute {} is not supported", flag),
                          "remove it, or write the pattern as a regex");
      }
    }
    const std::string id = element.attribute("id").value();
    if (id.empty() || !ids_.emplace(id, builder_.add_state()).second) {
      throw file_.error(element,
                        id.empty() ? "the element has no id"
                                   : fmt::format("two elements have the id '{}'", printable(id)),
                        "give each element an id of its own");
    }
    source_.state_names.add(id);
    symbols_.add(symbols_of(element));
  }

  SymbolSet symbols_of(xml_node element) {
    const std::string text = element.attribute("symbol-set").value();
    if (const auto known = known_sets_.find(text); known != known_sets_.end()) {
      return known->second;
    }
    const std::optional<SymbolSet> symbols = symbol_set(text);
    if (!symbols) {
      throw file_.error(element, fmt::format("the symbol-set '{}' cannot be read", printable(text)),
                        R"(write *, one character, or a class of bytes such as [a-z\x80])");
    }
    known_sets_.emplace(text, *symbols);
    return *symbols;
  }

  void read_start(xml_node element, NfaStateId state) {
    const std::string_view start = element.attribute("start").as_string("none");
    if (start == "none") {
      return;
    }
    if (start != "all-input" && start != "start-of-data") {
      throw file_.error(element, fmt::format("'{}' is not a kind of start", printable(start)),
                        "write all-input, start-of-data or none");
    }
    const StartKind kind = start == "all-input" ? StartKind::Floating : StartKind::Anchored;
    if (!starts_.contains(kind)) {
      std::string name(start);
      while (ids_.contains(name)) {
        name += '_';
      }
      source_.state_names.add(name);
      starts_.emplace(kind, builder_.add_state());
      builder_.add_start(starts_.at(kind), kind);
    }
    builder_.add_edge(starts_.at(kind), symbols_[state], state);
  }

  void read_activations(xml_node element, NfaStateId state) {
    for (const xml_node activation : element.children("activate-on-match")) {
      const std::string id = activation.attribute("element").value();
      const auto target = ids_.find(id);
      if (target == ids_.end()) {
        throw file_.error(activation, fmt::format("no element has the id '{}'", printable(id)),
                          "add that element, or correct the id");
      }
      builder_.add_edge(state, symbols_[target->second], target->second);
    }
  }

  void read_reports(xml_node element, NfaStateId state) {
    const xml_node report = element.child("report-on-match");
    if (report.empty()) {
      return;
    }
    const std::string& id = source_.state_names[state];
    const std::string code = report.attribute("reportcode").value();
    const PatternId pattern =
        source_.patterns.add({.text = "element " + id,
                              .id = id,
                              .name = code.empty() ? std::nullopt : std::optional(code)});
    if (source_.patterns.size() > kMaxPatterns) {
      throw NfaTooLarge(fmt::format("the file passes the limit of {} patterns", kMaxPatterns), {});
    }
    builder_.add_accept(state, {pattern});
  }

  XmlFile file_;
  Source source_;
  NfaBuilder builder_;
  std::unordered_map<std::string, NfaStateId> ids_;
  std::unordered_map<std::string, SymbolSet> known_sets_;
  IdVector<NfaStateId, SymbolSet> symbols_;
  std::map<StartKind, NfaStateId> starts_;
};

}  // namespace

bool is_anml_file(const SourceText& text) {
  const std::string_view root = xml_root_name(text);
  return root == "anml" || root == "automata-network";
}

Source read_anml_file(const SourceText& text, const ReadOptions& options,
                      Diagnostics& /*diagnostics*/) {
  if (!options.starts.empty()) {
    throw Error(ExitStatus::BadInput, "--start does not apply to ANML",
                "set the start attribute of the elements");
  }
  return AnmlReader(text).run(options);
}

}  // namespace fsmith::formats
