#include "formats/table/table_outputs.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/common/plain_text.h"
#include "regex/pattern_error.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

constexpr std::size_t kMostOutputs = 256;

std::string output_bits(std::string_view value) {
  std::string bits(value);
  std::erase_if(bits, [](char byte) { return byte == ' ' || byte == ','; });
  if (!is_bits(bits)) {
    throw regex::malformed(
        0,
        value.empty() ? "the output is missing"
                      : fmt::format("the output '{}' is neither 0 nor 1", printable(value)),
        "write 0 or 1, and give each bit of any other value an output of its own");
  }
  return bits;
}

}  // namespace

bool heads_output(std::string_view heading) {
  for (const std::string_view lead : {"present ", "state ", "moore ", "mealy "}) {
    heading.remove_prefix(lower_case(heading).starts_with(lead) ? lead.size() : 0);
  }
  return is_listed(heading.substr(0, heading.find_first_of(" _(,:[0123456789")),
                   " output outputs out o/p z y ") ||
         heading.starts_with("λ(");
}

Error repeated_output(std::string_view name, const Location& heading) {
  return {ExitStatus::BadInput, fmt::format("the output '{}' is given twice", printable(name)),
          "give each output its own name, or head a move's output as in `Output (x=0)`", heading};
}

NfaStateId assumed_start(const Location& first_row, Diagnostics& diagnostics) {
  diagnostics.warn("no start state is marked, so the machine starts in its first state",
                   "put -> before the start's name, or give --start STATE", first_row);
  return NfaStateId{0};
}

TableOutputs::Column& TableOutputs::column_for(const std::string& name, std::size_t width) {
  const auto found = std::ranges::find(columns_, name, &Column::name);
  if (found == columns_.end()) {
    if (width > kMostOutputs || columns_.size() == kMostOutputs) {
      throw regex::malformed(0, fmt::format("the table has more than {} outputs", kMostOutputs),
                             "write it as .nfa, with a pattern for each");
    }
    return columns_.emplace_back(Column{name, std::vector<std::vector<NfaStateId>>(width)});
  }
  if (found->ones.size() != width) {
    throw regex::malformed(0,
                           fmt::format("this output has {}, and the first has {}",
                                       counted(width, "bit"), found->ones.size()),
                           "write a 0 or a 1 for each output");
  }
  return *found;
}

void TableOutputs::add_of_state(const std::string& name, std::string_view value, NfaStateId state) {
  const std::string bits = output_bits(value);
  Column& column = column_for(name, bits.size());
  for (std::size_t bit = 0; bit < bits.size(); ++bit) {
    if (bits[bit] == '1') {
      column.ones[bit].push_back(state);
    }
  }
}

std::optional<NfaStateId> TableOutputs::target_for(
    const std::string& name, std::string_view value,
    const std::function<NfaStateId(std::string)>& add_state) {
  const std::string bits = output_bits(value);
  is_mealy_ = true;
  column_for(name, bits.size());
  if (!contains(bits, '1')) {
    return std::nullopt;
  }
  const auto [target, is_new] = targets_.try_emplace(fmt::format("{}={}", name, bits));
  if (is_new) {
    target->second = add_state(target->first);
    add_of_state(name, bits, target->second);
  }
  return target->second;
}

void TableOutputs::apply(Source& source, Diagnostics& diagnostics) const {
  NfaBuilder builder;
  while (builder.state_count() < source.nfa.state_count()) {
    builder.add_state();
  }
  for (const Start& start : source.nfa.starts()) {
    builder.add_start(start.state, start.kind);
  }
  builder.add_edges_of(source.nfa);
  const std::string file = source.patterns[PatternId{0}].text;
  source.patterns = {};
  std::vector<std::string> meanings;
  for (const Column& column : columns_) {
    for (std::size_t bit = 0; bit < column.ones.size(); ++bit) {
      const std::string name =
          column.ones.size() == 1 ? column.name : fmt::format("{}.{}", column.name, bit);
      const PatternId pattern = source.patterns.add({.text = file, .name = name});
      meanings.push_back(
          fmt::format("pattern {} matches where '{}' is 1", index_of(pattern), printable(name)));
      for (const NfaStateId state : column.ones[bit]) {
        builder.add_accept(state, {.pattern = pattern});
      }
    }
  }
  Nfa nfa = std::move(builder).build(source.patterns.size());
  diagnostics.note(fmt::format("the table is read as a {} machine with {}: {}",
                               is_mealy_ ? "Mealy" : "Moore", counted(meanings.size(), "output"),
                               fmt::join(meanings, ", ")));

  for (const NfaStateId state : nfa.states()) {
    if (!source.nfa.accepts(state).empty() && nfa.accepts(state).empty()) {
      diagnostics.warn(fmt::format("the state '{}' is marked as accepting, but only outputs count",
                                   printable(source.state_name(state))),
                       "remove the mark, or write -> if it means the start");
      break;
    }
  }
  source.nfa = std::move(nfa);
}

}  // namespace fsmith::formats
