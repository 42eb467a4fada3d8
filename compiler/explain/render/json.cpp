#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <tuple>

#include "explain/render/render.h"
#include "formats/common/plain_text.h"
#include "support/escape.h"

namespace fsmith::explain {
namespace {

using nlohmann::json;

constexpr std::size_t kPageStatesPerRow = 32;

// One for each symbol of a declared alphabet, and else one for each class.
std::vector<SymbolColumn> json_columns(const Notation& notation) {
  const Alphabet& alphabet = notation.source().alphabet;
  const SymbolClasses& classes = notation.construction().dfa.classes;
  std::vector<SymbolColumn> columns;
  for (const std::string& name : alphabet.names()) {
    const Symbol symbol = alphabet.find(name).value_or(0);
    columns.push_back({valid_utf8(name), symbol, classes.class_of(symbol)});
  }
  if (!alphabet.is_declared()) {
    for (const ClassId id : classes.ids()) {
      columns.push_back({to_string(classes.members(id)), classes.example(id), id});
    }
  }
  return columns;
}

json labels_of(const std::vector<SymbolColumn>& columns) {
  json labels = json::array();
  for (const SymbolColumn& column : columns) {
    labels.push_back(column.label);
  }
  return labels;
}

json targets_of(const Dfa& dfa, DfaStateId state, const std::vector<SymbolColumn>& columns) {
  json targets = json::array();
  for (const SymbolColumn& column : columns) {
    targets.push_back(index_of(dfa.next(state, column.id)));
  }
  return targets;
}

// The stem, then the final number's count of digits and its digits.
auto natural_key(std::string_view name) {
  const std::size_t stem = name.find_last_not_of("0123456789") + 1;
  const std::size_t digits = std::min(name.find_first_not_of('0', stem), name.size());
  return std::tuple(name.substr(0, stem), name.size() - digits, name.substr(digits), name);
}

// Sorted by name, with q2 before q10.
json member_names(const Notation& notation, DfaStateId state) {
  std::vector<std::string> names;
  for (const NfaStateId member : notation.construction().members(state)) {
    names.push_back(valid_utf8(notation.source().state_name(member)));
  }
  std::ranges::sort(names, {}, natural_key);
  return names;
}

template <class Ids>
json numbers(const Ids& ids) {
  json array = json::array();
  for (const auto id : ids) {
    array.push_back(index_of(id));
  }
  return array;
}

json page_state(const Notation& notation, DfaStateId state) {
  const Construction& construction = notation.construction();
  const NfaStates members = construction.members(state);
  const bool is_drawn = notation.source().nfa.state_count() <= notation.max_rows();
  json accepts = json::array();
  for (const Accept& accept : construction.dfa.accepts(state)) {
    accepts.push_back({{"pattern", index_of(accept.pattern)}, {"before", accept.before.bits()}});
  }
  return {{"name", notation.dfa_state(state)},
          {"set", notation.set(members)},
          {"members", is_drawn ? numbers(members) : json::array()},
          {"next", targets_of(construction.dfa, state, notation.columns())},
          {"minimal", index_of(construction.merged_into[state])},
          {"minimalName", Notation::minimal_state(construction.merged_into[state])},
          {"accepts", std::move(accepts)},
          {"acceptsText", notation.accepts(construction.dfa.accepts(state))}};
}

json page_symbols(const Notation& notation) {
  const Alphabet& alphabet = notation.source().alphabet;
  const std::vector<SymbolColumn>& columns = notation.columns();
  json symbols = json::array();
  for (const Symbol symbol : alphabet.symbols().symbols()) {
    const ClassId id = notation.construction().dfa.classes.class_of(symbol);
    const auto column = std::ranges::find(columns, id, &SymbolColumn::id);
    symbols.push_back({{"byte", symbol},
                       {"name", alphabet.is_named() ? valid_utf8(alphabet.names()[symbol]) : ""},
                       {"label", notation.symbol(symbol)},
                       {"column", column - columns.begin()}});
  }
  return symbols;
}

}  // namespace

void write_construction_json(const Notation& notation, const std::optional<WordTrace>& trace,
                             const std::function<void(std::string_view)>& write) {
  const Construction& construction = notation.construction();
  const Dfa& dfa = construction.dfa;
  const std::vector<SymbolColumn> columns = json_columns(notation);
  const auto write_for_each_state = [&](std::string_view key, const auto& value_of) {
    write(fmt::format(R"(,"{}":[)", key));
    for (const DfaStateId state : dfa.states()) {
      write((state == Dfa::kInitial ? "" : ",") + value_of(state).dump());
    }
    write("]");
  };

  write(R"({"symbols":)" + labels_of(columns).dump());
  write_for_each_state("subsets", [&](DfaStateId state) { return member_names(notation, state); });
  write_for_each_state("delta", [&](DfaStateId state) { return targets_of(dfa, state, columns); });
  write(fmt::format(R"(,"accepting":{},"minimal_states":{},"merged_into":{})",
                    numbers(construction.accepting_states()).dump(),
                    construction.minimal.state_count(), numbers(construction.merged_into).dump()));
  if (notation.source().lexer) {
    write_for_each_state("winners", [&](DfaStateId state) {
      const std::span<const Accept> accepts = dfa.accepts(state);
      return accepts.empty() ? json() : json(index_of(rule_number(accepts.front().pattern)));
    });
  }
  if (trace) {
    write(fmt::format(R"(,"trace":{{"states":{},"matched":{}}})", numbers(trace->states).dump(),
                      numbers(trace->matched).dump()));
  }
  write("}\n");
}

std::string page_json(const Notation& notation) {
  const formats::Source& source = notation.source();
  const std::size_t count =
      std::min(notation.construction().dfa.state_count(), kPageStatesPerRow * notation.max_rows());
  json states = json::array();
  for (const DfaStateId state : IdRange<DfaStateId>(count)) {
    states.push_back(page_state(notation, state));
  }
  const json data{{"named", source.alphabet.is_named()}, {"searches", source.mode == Mode::Search},
                  {"isLexer", source.lexer.has_value()}, {"patternCount", source.patterns.size()},
                  {"symbols", page_symbols(notation)},   {"states", std::move(states)}};
  return formats::replaced(data.dump(), '<', "\\u003c");
}

}  // namespace fsmith::explain
