// A plain machine as the two processes that textbooks teach.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "circuit/ir/expr.h"
#include "circuit/ir/naming.h"
#include "verilog/expression.h"
#include "verilog/write.h"

namespace fsmith::verilog {
namespace {

using Lines = std::vector<std::string>;

// Tools recurse over a chain of operators, so a longer one is written in groups.
constexpr std::size_t kMostTermsInChain = 64;

std::string any_term(Lines terms) {
  while (terms.size() > kMostTermsInChain) {
    Lines groups;
    for (std::span<const std::string> rest = terms; !rest.empty();) {
      const std::size_t count = std::min(rest.size(), kMostTermsInChain);
      groups.push_back(fmt::format("({})", fmt::join(rest.first(count), " || ")));
      rest = rest.subspan(count);
    }
    terms = std::move(groups);
  }
  return terms.empty() ? "1'b0" : fmt::format("{}", fmt::join(terms, " || "));
}

std::string grouped(const std::string& text) {
  return text.find("||") == std::string::npos ? text : '(' + text + ')';
}

class PlainWriter {
 public:
  PlainWriter(const circuit::PlainMachine& machine, const std::string& module)
      : machine_(machine),
        width_(machine.has_bit_for_each_state() ? machine.states.size()
                                                : circuit::bits_for(machine.states.size())),
        all_values_(SymbolSet::range(0, static_cast<Symbol>((1U << machine.symbol_bits) - 1))),
        names_in_use_{{module, 1}} {
    for (const circuit::PlainState& state : machine.states) {
      state_names_.add(unique(state.name));
    }
    for (const std::string& name : machine.symbol_names) {
      symbol_names_.push_back(unique("SYM_" + circuit::identifier_part(name)));
    }
  }

  void fill(TemplateData& data) {
    const bool is_numbered = !machine_.has_bit_for_each_state();
    const auto set = [&](const char* field, const Lines& lines) {
      data.fields[field] = fmt::format("{}", fmt::join(lines, "\n"));
    };
    set("states", state_constants());
    set("initial_state", initial_state());
    set("next_state", is_numbered ? cases() : equations());
    set("outputs", outputs());
    // These follow from what the next state has read.
    set("symbols", symbol_constants());
    data.fields.insert({
        {"ignores_symbol", yes_if(!reads_symbol_)},
        {"alphabet", inert_comment(fmt::format("{}", fmt::join(machine_.symbol_names, " ")))},
        {"numbered", yes_if(is_numbered)},
        {"state_range", range_of(width_)},
        {"first_state", state_names_[circuit::PlainStateId{}]},
    });
  }

 private:
  std::string unique(const std::string& wanted) {
    std::string name = wanted;
    while (!names_in_use_.try_emplace(name, 1).second) {
      name = fmt::format("{}_{}", wanted, ++names_in_use_[wanted]);
    }
    return name;
  }

  [[nodiscard]] Lines state_constants() const {
    Lines lines;
    for (const circuit::PlainStateId id : machine_.states.ids()) {
      const std::string constant =
          machine_.has_bit_for_each_state()
              ? fmt::format("integer {} = {}", state_names_[id], index_of(id))
              : fmt::format("{} {} = {}'b{:0{}b}", range_of(width_), state_names_[id], width_,
                            machine_.code_of(id), width_);
      lines.push_back(fmt::format("  localparam {};  // {}", constant,
                                  inert_comment(machine_.states[id].comment)));
    }
    return lines;
  }

  // Verilator warns of a constant that nothing uses.
  [[nodiscard]] Lines symbol_constants() const {
    Lines lines;
    for (const std::size_t value : named_values_) {
      lines.push_back(fmt::format("  localparam {} {} = {}'d{};", range_of(machine_.symbol_bits),
                                  symbol_names_[value], machine_.symbol_bits, value));
    }
    return lines;
  }

  [[nodiscard]] Lines initial_state() const {
    if (!machine_.has_bit_for_each_state()) {
      return {fmt::format("      state_q <= {};", state_names_[circuit::PlainStateId{}])};
    }
    Lines lines{fmt::format("      state_q <= {}'b0;", width_)};
    for (const circuit::PlainStateId id : machine_.states.ids()) {
      if (machine_.states[id].is_initial) {
        lines.push_back(fmt::format("      state_q[{}] <= 1'b1;", state_names_[id]));
      }
    }
    return lines;
  }

  // The edge that most symbols take is a state's `else`.
  Lines cases() {
    Lines lines;
    for (const circuit::PlainStateId id : machine_.states.ids()) {
      std::vector<circuit::PlainEdge> edges = machine_.states[id].edges;
      std::ranges::stable_sort(edges, {},
                               [](const circuit::PlainEdge& edge) { return edge.symbols.size(); });
      lines.push_back(fmt::format("        {}:", state_names_[id]));
      for (std::size_t i = 0; i < edges.size(); ++i) {
        const std::string condition =
            i + 1 < edges.size() ? fmt::format("if ({}) ", is_one_of(edges[i].symbols)) : "";
        lines.push_back(statement(10, fmt::format("{}{}state_d = {};", i > 0 ? "else " : "",
                                                  condition, state_names_[edges[i].target])));
      }
    }
    return lines;
  }

  Lines equations() {
    IdVector<circuit::PlainStateId, std::map<SymbolSet, Lines>> sources(machine_.states.size());
    for (const circuit::PlainStateId id : machine_.states.ids()) {
      for (const circuit::PlainEdge& edge : machine_.states[id].edges) {
        if (!machine_.states[edge.target].is_always_active) {
          sources[edge.target][edge.symbols].push_back(is_in(id));
        }
      }
    }
    Lines lines;
    for (const circuit::PlainStateId id : machine_.states.ids()) {
      Lines terms(machine_.states[id].is_always_active ? 1 : 0, "1'b1");
      for (const auto& [symbols, states] : sources[id]) {
        const std::string both =
            symbols == all_values_
                ? any_term(states)
                : fmt::format("{} && {}", grouped(any_term(states)), grouped(is_one_of(symbols)));
        terms.push_back(sources[id].size() > 1 && symbols != all_values_ ? '(' + both + ')' : both);
      }
      lines.push_back(
          statement(6, fmt::format("state_d[{}] = {};", state_names_[id], any_term(terms))));
    }
    return lines;
  }

  [[nodiscard]] Lines outputs() const {
    IdVector<PatternId, Lines> states(machine_.pattern_count);
    for (const circuit::PlainStateId id : machine_.states.ids()) {
      for (const PatternId pattern : machine_.states[id].matches) {
        states[pattern].push_back(is_in(id));
      }
    }
    Lines lines;
    for (const PatternId pattern : states.ids()) {
      lines.push_back(statement(
          2, fmt::format("assign match[{}] = {};", index_of(pattern), any_term(states[pattern]))));
    }
    return lines;
  }

  [[nodiscard]] std::string is_in(circuit::PlainStateId id) const {
    return machine_.has_bit_for_each_state() ? fmt::format("state_q[{}]", state_names_[id])
                                             : fmt::format("state_q == {}", state_names_[id]);
  }

  std::string is_one_of(const SymbolSet& values) {
    reads_symbol_ = true;
    const SymbolSet others = all_values_ - values;
    if (others.size() == 1 && values.size() > 1) {
      return "symbol != " + literal(others.example());
    }
    Lines terms;
    for (const auto& [first, last] : values.ranges()) {
      if (last - first <= 1) {
        for (const Symbol value : SymbolSet::range(first, last).symbols()) {
          terms.push_back("symbol == " + literal(value));
        }
      } else if (first == 0) {
        terms.push_back("symbol <= " + literal(last));
      } else if (last + 1U == all_values_.size()) {
        terms.push_back("symbol >= " + literal(first));
      } else {
        terms.push_back(
            fmt::format("(symbol >= {} && symbol <= {})", literal(first), literal(last)));
      }
    }
    return any_term(terms);
  }

  std::string literal(Symbol value) {
    if (value < symbol_names_.size()) {
      named_values_.insert(value);
      return symbol_names_[value];
    }
    if (symbol_names_.empty() && SymbolSet::word().contains(value)) {
      return fmt::format("\"{}\"", static_cast<char>(value));
    }
    return fmt::format("{}'h{:x}", machine_.symbol_bits, value);
  }

  const circuit::PlainMachine& machine_;
  std::size_t width_;
  SymbolSet all_values_;
  std::unordered_map<std::string, std::size_t> names_in_use_;
  IdVector<circuit::PlainStateId, std::string> state_names_;
  std::vector<std::string> symbol_names_;
  std::set<std::size_t> named_values_;
  bool reads_symbol_ = false;
};

}  // namespace

std::string write_verilog(const circuit::PlainMachine& machine, const std::string& module,
                          const Header& header) {
  TemplateData data = header_data(module, header, machine.summary());
  add_port_ranges(data,
                  {{"symbol_range", machine.symbol_bits}, {"match_range", machine.pattern_count}});
  PlainWriter(machine, module).fill(data);
  return fill_template("plain_machine.v", data);
}

}  // namespace fsmith::verilog
