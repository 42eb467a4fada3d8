// A pipeline in which some stages turn one beat into several.
//
// While such a stage is busy, all before it must stand. A ready signal that ran back through them
// would be a chain of gates ending in hundreds of enables. But each knows a clock ahead whether it
// will be busy, so the enable of each segment between them is a flip-flop: next clock, no later
// stage will be busy and the skid buffer at the end will be empty. Gaps are not closed up, which
// costs nothing, since a beat that becomes n holds up the input for n - 1 clocks either way.
//
// A reset would put a gate before the enables too. So it only makes every stage move, and the
// flags are cleared in the clock after it, in which no beat enters or leaves.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "circuit/pipeline/handshake.h"

namespace fsmith::circuit {

class Lockstep {
 public:
  // `name` starts the names of its signals.
  Lockstep(Circuit& circuit, std::string name);

  // Whether the first stage takes a beat, for logic to read.
  [[nodiscard]] Expr is_ready() const { return !segments_.front().stands; }
  // The same, straight from a flip-flop.
  [[nodiscard]] const Expr& first_enable() const { return segments_.front().moves; }

  [[nodiscard]] std::size_t stage_count() const { return sections_.size(); }

  // The registers that follow are those of the next stage.
  void begin_stage(const std::string& title, std::string comment = {});

  // For a register that reads itself; `set` or `set_flag` defines it.
  Expr declare(const std::string& name, std::size_t width = 1, std::string comment = {});
  void set(const Expr& signal, Expr next);
  // A flag is reset, unlike a plain register.
  void set_flag(const Expr& signal, Expr next, Expr initial = {});
  Expr add(const std::string& name, Expr next, std::string comment = {});
  Expr add_flag(const std::string& name, Expr next, std::string comment = {});
  Sidebands add(Sidebands sidebands);
  Expr add_wire(const std::string& name, Expr value, std::string comment = {});
  // For registers that need other controls. It moves with the stage, unless its enable is changed.
  RegisterBank& add_bank();

  // Ends a segment. The registers that this stage has so far keep their beat while it gives
  // several, and those that it gets from now on change with each. `takes_several` is of the beat
  // that is about to enter, and `has_more` says that the one after this clock's is not its last.
  // Returns a flag that is high while another is to come.
  Expr split(const Expr& takes_several, const Expr& has_more);

  // Adds the sections to the circuit. The last segment moves with `sink`, which has a skid buffer.
  Stream finish(Stream result, const Handshake& sink);

 private:
  // Logic reads a register of its own. That leaves `moves` free to sit by a global buffer.
  struct Segment {
    Expr moves;
    Expr stands;
  };

  void add_segment();
  void add_stage_banks();

  Circuit& circuit_;
  std::string name_;
  Expr was_reset_;
  std::vector<Segment> segments_;
  std::vector<Register> busy_flags_;  // One between each two segments.
  std::deque<Section> sections_;
  std::size_t flag_bank_ = 0;  // The plain registers are in the next.
};

}  // namespace fsmith::circuit
