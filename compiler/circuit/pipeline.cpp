#include "circuit/pipeline.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

namespace fsmith {
namespace {

using Kind = LogicNode::Kind;

// The banks of a stage's own section.
enum StageBank : std::uint8_t { ControlBank, DataBank, FirstBank };

}  // namespace

Pipeline::Pipeline(Circuit& circuit, const Window& window)
    : circuit_(circuit),
      decoder_(logic_, window),
      last_(logic_.input(window.last, "last")),
      input_valid_(window.valid) {}

Stage Pipeline::earliest(Bit bit) const {
  return std::max(0, logic_.depth(bit) - Logic::kStageZero);
}

Expr Pipeline::at(Bit bit, Stage stage) {
  const LogicNode& node = logic_[bit.node];
  Expr value = constant(1);
  if ((node.kind == Kind::Source && stage == earliest(bit)) ||
      (node.kind == Kind::Input && stage == entry_)) {
    value = node.expr;
  } else if (node.kind != Kind::True) {
    const auto [entry, is_new] = registers_[bit.node].try_emplace(stage);
    if (is_new) {
      entry->second = circuit_.add_signal("", node.expr.width);
    }
    value = entry->second;
  }
  return bit.negated ? !std::move(value) : value;
}

Expr Pipeline::through_lut(Bit bit, Stage stage) {
  const LogicNode& node = logic_[bit.node];
  if (node.operands.empty() || (!node.name.empty() && earliest(bit) <= stage)) {
    return at(bit, stage);
  }
  const Expr value = lut(bit.node, node, stage);
  return bit.negated ? !value : value;
}

Expr Pipeline::is_in(std::size_t lane, const SymbolSet& symbols) {
  return at(decoder_.is_in(lane, symbols), 0);
}

Expr Pipeline::valid(Stage stage) {
  return stage == entry_ ? input_valid_ : control(Control::Valid, stage);
}

Expr Pipeline::first(Stage stage) {
  return control(Control::First, stage);
}

Expr Pipeline::frame_done(Stage stage) {
  return control(Control::Done, stage);
}

RegisterBank Pipeline::stepping_bank(Stage stage) {
  return {.enable = circuit_.advance & control(Control::Step, stage)};
}

RegisterBank Pipeline::state_bank(Stage stage) {
  RegisterBank bank = stepping_bank(stage);
  bank.clear = control(Control::Restart, stage);
  bank.holds_state = true;
  return bank;
}

Section& Pipeline::add_section(Stage stage, std::string title, std::string comment) {
  return added_sections_[stage].emplace_back(Section{std::move(title), std::move(comment)});
}

Stage Pipeline::finish() {
  const Stage entry = find_entry();
  entry_ = entry;

  Stage latest = entry;
  for (const auto& requested : controls_) {
    latest = std::max(latest, requested.first.second);
  }
  // A register only asks for ones that sort after it: later kinds, earlier stages, lower nodes.
  for (const Control kind :
       {Control::First, Control::Done, Control::Step, Control::Restart, Control::Valid}) {
    for (Stage stage = latest; stage > entry; --stage) {
      if (const auto found = controls_.find({kind, stage}); found != controls_.end()) {
        add_control_register(kind, stage, found->second);
      }
    }
  }
  for (std::size_t id = logic_.size(); id-- > 0;) {
    add_logic_registers(static_cast<LogicId>(id));
  }

  for (const auto& added : added_sections_) {
    stage_section(added.first);
  }
  for (auto& [stage, section] : stage_sections_) {
    std::ranges::stable_sort(section.banks[DataBank].registers, {},
                             [&](const Register& reg) -> const std::string& {
                               return circuit_.signals[reg.signal].name;
                             });
    section.title = fmt::format("Stage {}", stage - entry);
    circuit_.sections.push_back(std::move(section));
    std::ranges::move(added_sections_[stage], std::back_inserter(circuit_.sections));
  }
  return entry;
}

Expr Pipeline::control(Control kind, Stage stage) {
  const auto [entry, is_new] = controls_.try_emplace({kind, stage});
  if (is_new) {
    entry->second = circuit_.add_signal("");
  }
  return entry->second;
}

// The function of node `id`, which is `user` or a part of its LUT, from the values at `stage`.
Expr Pipeline::lut(LogicId id, const LogicNode& user, Stage stage) {
  const LogicNode& node = logic_[id];
  std::vector<Expr> operands;
  if (node.kind == Kind::Nibble) {
    for (const LogicId input : node.leaves) {
      operands.push_back(at({input}, stage));
    }
    operands.front() = one_of(slice(operands.front(), node.low, 4), node.mask);
  }
  for (const Bit operand : node.operands) {
    const bool is_leaf = std::ranges::binary_search(user.leaves, operand.node);
    Expr value = is_leaf ? at({operand.node}, stage) : lut(operand.node, user, stage);
    operands.push_back(operand.negated ? !std::move(value) : std::move(value));
  }
  return node.kind == Kind::Or ? any_of(std::move(operands)) : all_of(std::move(operands));
}

// Follows each request back through the logic to the beat's entry.
Stage Pipeline::find_entry() const {
  constexpr Stage kUnused = Logic::kStageZero;
  IdVector<LogicId, Stage> needed(logic_.size(), kUnused);
  for (const auto& [id, stages] : registers_) {
    needed[id] = stages.begin()->first;
  }
  Stage entry = -1;
  for (std::size_t index = logic_.size(); index-- > 0;) {
    const auto id = static_cast<LogicId>(index);
    if (needed[id] == kUnused) {
      continue;
    }
    entry = std::min(entry, needed[id]);
    for (const LogicId input : logic_[id].leaves) {
      needed[input] = std::min(needed[input], needed[id] - 1);
    }
  }
  return entry;
}

// A reset is turned into a last beat that gives no output. The state registers then need only one
// enable and one clear, each straight from a flip-flop.
void Pipeline::add_control_register(Control kind, Stage stage, const Expr& signal) {
  const Stage before = stage - 1;
  Section& section = stage_section(stage);
  const auto add = [&](StageBank bank, const char* name, const char* comment, Expr next,
                       std::uint64_t initial) {
    circuit_.signals[signal.signal] = {fmt::format("{}_q{}", name, stage - *entry_), 1, comment};
    section.banks[bank].registers.push_back({signal.signal, std::move(next), initial});
  };
  switch (kind) {
    case Control::First:
      section.banks[FirstBank].enable = stepping_bank(stage).enable;
      add(FirstBank, "first", "the beat is its frame's first", control(Control::Restart, stage), 0);
      break;
    case Control::Done:
      add(ControlBank, "done", "a frame's last beat is here",
          controls_.contains({kind, before}) ? frame_done(before) : valid(before) & last(before),
          0);
      break;
    case Control::Step:
      add(ControlBank, "step", "a beat is here, or a reset", valid(before), 1);
      break;
    case Control::Restart:
      add(ControlBank, "restart", "it ends its frame, as a reset does", last(before), 1);
      break;
    case Control::Valid:
      add(ControlBank, "valid", "a beat is here", valid(before), 0);
      break;
  }
}

// A node is computed for the first stage that needs it, and carried along from there.
void Pipeline::add_logic_registers(LogicId id) {
  const auto found = registers_.find(id);
  if (found == registers_.end()) {
    return;
  }
  const LogicNode& node = logic_[id];
  std::string name = node.name;
  if (name.empty()) {
    name = node.kind == Kind::Source && node.expr.op == Expr::Op::Signal
               ? circuit_.signals[node.expr.signal].name
               : borrowed_names_.try_emplace(id, "term").first->second;
  }
  for (const LogicId input : node.leaves) {
    borrowed_names_.try_emplace(input, name.ends_with("_part") ? name : name + "_part");
  }

  const std::map<Stage, Expr>& stages = found->second;
  for (Stage stage = stages.rbegin()->first; stage >= stages.begin()->first; --stage) {
    const bool is_computed = !node.leaves.empty() && stage == stages.begin()->first;
    const SignalId signal = at({id}, stage).signal;
    Expr next = is_computed ? lut(id, node, stage - 1) : at({id}, stage - 1);
    circuit_.signals[signal].name = fmt::format("{}_q{}", name, stage - *entry_);
    circuit_.signals[signal].comment = node.comment;
    stage_section(stage).banks[DataBank].registers.push_back({signal, std::move(next)});
  }
}

Section& Pipeline::stage_section(Stage stage) {
  const auto [entry, is_new] = stage_sections_.try_emplace(stage);
  if (is_new) {
    entry->second.banks = {
        {.enable = circuit_.advance, .reset = circuit_.reset}, {.enable = circuit_.advance}, {}};
  }
  return entry->second;
}

}  // namespace fsmith
