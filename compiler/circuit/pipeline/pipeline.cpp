#include "circuit/pipeline/pipeline.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

namespace fsmith::circuit {
namespace {

using Kind = LogicNode::Kind;

// The banks of a stage's own section.
enum StageBank : std::uint8_t { ControlBank, DataBank, FirstBank };

}  // namespace

Pipeline::Pipeline(Circuit& circuit, Handshake handshake, const Window& window)
    : circuit_(circuit),
      handshake_(std::move(handshake)),
      decoder_(logic_, window),
      window_(window) {}

Stage Pipeline::earliest(Bit bit) const {
  return std::max(0, logic_.depth(bit) - Logic::kStageZero);
}

Expr Pipeline::through_lut(Bit bit, Stage stage) {
  const LogicNode& node = logic_[bit.node];
  if (node.operands.empty() ||
      (earliest(bit) <= stage && (!node.name.empty() || logic_.depth(bit) >= Logic::kStageZero))) {
    return at(bit, stage);
  }
  const Expr value = lut(bit.node, node, stage);
  return bit.negated ? !value : value;
}

Expr Pipeline::registered(const Expr& wire) {
  return at(logic_.source(wire, 0), 1);
}

Expr Pipeline::carried(const Expr& value, const char* name, Stage stage) {
  const auto [entry, is_new] = carried_.try_emplace(name);
  if (is_new) {
    entry->second = logic_.input(value, name);
  }
  return at(entry->second, stage);
}

Sidebands Pipeline::sidebands(Stage stage) {
  Sidebands values = window_.sidebands;
  for (auto& [name, value] : values) {
    value = carried(value, name, stage);
  }
  return values;
}

Expr Pipeline::kept_lanes(Stage stage) {
  std::vector<Expr> keeps = window_.keeps;
  keeps.resize(window_.lanes);
  return window_.lanes == 1 ? at(decoder_.keep(0), stage)
                            : carried(kept_count(keeps), "kept", stage);
}

Expr Pipeline::is_in(std::size_t lane, const SymbolSet& symbols) {
  return at(decoder_.is_in(lane, symbols), 0);
}

Expr Pipeline::valid(Stage stage) {
  return stage == entry_ ? window_.valid : control(Control::Valid, stage);
}

Expr Pipeline::last(Stage stage) {
  return stage == entry_ ? window_.last : control(Control::Last, stage);
}

Expr Pipeline::first(Stage stage) {
  return control(Control::First, stage);
}

Expr Pipeline::frame_done(Stage stage) {
  return control(Control::Done, stage);
}

RegisterBank Pipeline::stepping_bank(Stage stage) {
  const Expr step = control(Control::Step, stage);
  return {.enable = handshake_.skid ? step : handshake_.advance & step};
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
  Lifetimes wanted(logic_.size());
  for (const auto& value : values_) {
    extend(wanted[value.first.first], value.first.second);
  }
  const Lifetimes lifetimes = schedule(logic_, wanted);
  Stage entry = -1;
  for (const std::optional<Lifetime>& lifetime : lifetimes) {
    entry = std::min(entry, lifetime ? lifetime->first : 0);
  }
  entry_ = entry;

  add_controls();
  const IdVector<LogicId, Signal> names = node_names();
  for (const LogicId id : lifetimes.ids()) {
    if (lifetimes[id]) {
      add_logic(id, names[id], *lifetimes[id]);
    }
  }
  move_sections_to_circuit();
  return entry;
}

// A value that is asked for before `finish` gets its signal at once, and its definition then.
Expr Pipeline::at(Bit bit, Stage stage) {
  const LogicNode& node = logic_[bit.node];
  Expr value = constant(1);
  if (node.kind == Kind::Source && stage == earliest(bit)) {
    value = node.expr;
  } else if (node.kind != Kind::True) {
    const auto [entry, is_new] = values_.try_emplace({bit.node, stage});
    if (is_new) {
      entry->second = circuit_.add_signal("", node.expr.width);
    }
    value = entry->second;
  }
  return bit.negated ? !std::move(value) : value;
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

Expr Pipeline::control(Control kind, Stage stage) {
  const auto [entry, is_new] = controls_.try_emplace({kind, stage});
  if (is_new) {
    entry->second = circuit_.add_signal("");
  }
  return entry->second;
}

// A register only asks for those of later kinds, or of earlier stages.
void Pipeline::add_controls() {
  Stage latest = 0;
  for (const auto& requested : controls_) {
    latest = std::max(latest, requested.first.second);
  }
  for (const Control kind : {Control::First, Control::Done, Control::Step, Control::Restart,
                             Control::Valid, Control::Last}) {
    for (Stage stage = latest; stage > *entry_; --stage) {
      if (const auto found = controls_.find({kind, stage}); found != controls_.end()) {
        add_control_register(kind, stage, found->second);
      }
    }
  }
}

// A reset is turned into a last beat that gives no output. The state registers then need only one
// enable and one clear, each straight from a flip-flop.
void Pipeline::add_control_register(Control kind, Stage stage, const Expr& signal) {
  const Stage before = stage - 1;
  Section& section = stage_section(stage);
  const auto name = [&](const char* role, const char* comment) {
    circuit_.signals[signal.signal] = {fmt::format("{}_q{}", role, stage - *entry_), 1, comment};
  };
  const auto add = [&](StageBank bank, Expr next, std::uint64_t initial) {
    section.banks[bank].registers.push_back({signal.signal, std::move(next), constant(initial)});
  };
  const std::optional<SkidBuffer>& skid = handshake_.skid;
  switch (kind) {
    case Control::First:
      name("first", "the beat is its frame's first");
      section.banks[FirstBank].enable = stepping_bank(stage).enable;
      add(FirstBank, control(Control::Restart, stage), 0);
      break;
    case Control::Done: {
      name("done", "a frame's last beat is here");
      const Expr arrives =
          controls_.contains({kind, before}) ? frame_done(before) : arriving(stage) & last(before);
      add(ControlBank, moves_on(stage, signal, arrives), 0);
      break;
    }
    case Control::Step:
      name("step", "a beat is here, or a reset");
      add(ControlBank, moves_on(stage, signal, arriving(stage)), 1);
      break;
    case Control::Restart:
      name("restart", "it ends its frame, as a reset does");
      add(ControlBank,
          skid ? (last(before) & !skid->is_full) | (signal & skid->is_full) : last(before), 1);
      break;
    case Control::Valid:
      name("valid", "a beat is here");
      add(ControlBank, moves_on(stage, signal, arriving(stage)), 0);
      break;
    case Control::Last:
      name("last", "");
      add(DataBank, last(before), 0);
      break;
  }
}

Expr Pipeline::arriving(Stage stage) {
  const bool is_ungated = handshake_.skid && stage - 1 == entry_;
  return is_ungated ? window_.valid & !handshake_.skid->is_full : valid(stage - 1);
}

// The next value of the valid bit `signal`; handshake.h says why it has a register to wait in. Each
// of the two takes one LUT.
Expr Pipeline::moves_on(Stage stage, const Expr& signal, const Expr& arrives) {
  if (!handshake_.skid) {
    return arrives;
  }
  const Expr& is_offered = handshake_.skid->is_offered;
  const Expr& is_taken = handshake_.is_taken;
  std::string name = circuit_.signals[signal.signal].name;
  const Expr waits = circuit_.add_signal(name.insert(name.rfind('_'), "_waits"));
  stage_section(stage).banks[ControlBank].registers.push_back(
      {waits.signal, (waits | (arrives & is_offered)) & !is_taken});
  return (arrives & (is_taken | !is_offered)) | (waits & is_taken);
}

// A node that has no name of its own is called after the signal that it is, or after a user.
IdVector<LogicId, Signal> Pipeline::node_names() const {
  IdVector<LogicId, Signal> names(logic_.size(), {"term"});
  for (std::size_t index = logic_.size(); index-- > 0;) {
    const LogicNode& node = logic_[static_cast<LogicId>(index)];
    Signal& own = names[static_cast<LogicId>(index)];
    if (!node.name.empty()) {
      own = {.name = node.name, .comment = node.comment};
    } else if (node.kind == Kind::Source) {
      own = {circuit_.signals[node.expr.signal].name};
      own.name.resize(own.name.size() - (own.name.ends_with("_q") ? 2 : 0));
    }
    if (own.name == "term") {
      continue;
    }
    Signal part = own;
    if (!own.name.ends_with("_part")) {
      part = {.name = own.name + "_part",
              .comment = own.comment.empty() ? "" : "part of " + own.comment};
    }
    for (const LogicId leaf : node.leaves) {
      names[leaf] = part;
    }
  }
  return names;
}

// A node is computed once, and carried along from there.
void Pipeline::add_logic(LogicId id, const Signal& named, Lifetime lifetime) {
  const LogicNode& node = logic_[id];
  const Stage first = node.kind == Kind::Input ? *entry_ : lifetime.first;
  for (Stage stage = first; stage <= lifetime.last; ++stage) {
    if (stage == first && node.leaves.empty()) {
      values_[{id, stage}] = node.expr;
      continue;
    }
    const SignalId signal = at({id}, stage).signal;
    circuit_.signals[signal].name = fmt::format("{}_q{}", named.name, stage - *entry_);
    circuit_.signals[signal].comment = named.comment;
    stage_section(stage).banks[DataBank].registers.push_back(
        {signal, stage == first ? lut(id, node, stage - 1) : at({id}, stage - 1)});
  }
}

void Pipeline::move_sections_to_circuit() {
  for (const auto& added : added_sections_) {
    stage_section(added.first);
  }
  for (auto& [stage, section] : stage_sections_) {
    std::ranges::stable_sort(section.banks[DataBank].registers, {},
                             [&](const Register& reg) -> const std::string& {
                               return circuit_.signals[reg.signal].name;
                             });
    section.title = fmt::format("Stage {}", stage - *entry_);
    if (stage == *entry_ + 1) {
      section.comment = fmt::format(
          "A name that ends in _qN is a register of stage N{}. hi_ and lo_ test a byte's nibbles: "
          "lo_13 is set by 1 or 3, and lo_0to9 by that range.{}",
          decoder_.lanes() > 1 ? ", and one with _lN is of lane N" : "",
          handshake_.skid ? " While the stages stand, each valid bit rests in a `_waits` register, "
                            "so that every enable is a flip-flop."
                          : "");
    }
    circuit_.sections.push_back(std::move(section));
    std::ranges::move(added_sections_[stage], std::back_inserter(circuit_.sections));
  }
}

Section& Pipeline::stage_section(Stage stage) {
  const auto [entry, is_new] = stage_sections_.try_emplace(stage);
  if (is_new) {
    entry->second.banks = {
        {.enable = handshake_.skid ? constant(1) : handshake_.advance, .has_reset = true},
        {.enable = handshake_.advance},
        {}};
  }
  return entry->second;
}

}  // namespace fsmith::circuit
