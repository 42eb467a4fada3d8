// Gives logic its timing: a register behind every LUT, and the valid and last bits that travel with
// a beat.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <utility>

#include "circuit/ir/circuit.h"
#include "circuit/pipeline/decoder.h"
#include "circuit/pipeline/logic.h"
#include "circuit/pipeline/schedule.h"

namespace fsmith::circuit {

// Callers ask for values at the stages where they need them. `finish` then sees how far ahead of
// stage 0 the beat must enter, and adds the registers in between. All stages move together, on
// `advance`.
class Pipeline {
 public:
  Pipeline(Circuit& circuit, Handshake handshake, const Window& window);

  Circuit& circuit() { return circuit_; }
  [[nodiscard]] const Handshake& handshake() const { return handshake_; }
  Logic& logic() { return logic_; }
  Decoder& decoder() { return decoder_; }

  // The first stage, from 0 on, at which `at` can give the bit.
  [[nodiscard]] Stage earliest(Bit bit) const;
  // The bit's value for the beat that is at `stage`, straight from a register.
  Expr at(Bit bit, Stage stage);
  // The same through one LUT, which may be had a stage earlier.
  Expr through_lut(Bit bit, Stage stage);
  // A wire of stage 0, as a register of stage 1.
  Expr registered(const Expr& wire);
  // A value that enters with each beat, for the beat that is at `stage`.
  Expr carried(const Expr& value, const char* name, Stage stage);
  Sidebands sidebands(Stage stage);
  // How many of its lanes the beat keeps.
  Expr kept_lanes(Stage stage);
  // Whether the byte in `lane` of the beat at stage 0 is in `symbols`.
  Expr is_in(std::size_t lane, const SymbolSet& symbols);

  // With a skid buffer, this and `frame_done` are low while the stages stand.
  Expr valid(Stage stage);
  Expr last(Stage stage);
  // A frame's last beat was at `stage` one step ago, or none has been since the reset.
  Expr first(Stage stage);
  // `valid` and `last` in one register.
  Expr frame_done(Stage stage);

  // For registers that take in the beat at `stage`, and hold while there is none.
  RegisterBank stepping_bank(Stage stage);
  // The same, but a frame's last beat loads their initial values, and so does a reset.
  RegisterBank state_bank(Stage stage);

  // A section that follows the registers of `stage`.
  Section& add_section(Stage stage, std::string title, std::string comment);

  // Adds all sections to the circuit, and returns the stage at which a beat enters.
  Stage finish();

 private:
  enum class Control : std::uint8_t { First, Done, Step, Restart, Valid, Last };

  Expr lut(LogicId id, const LogicNode& user, Stage stage);
  Expr control(Control kind, Stage stage);
  void add_controls();
  void add_control_register(Control kind, Stage stage, const Expr& signal);
  Expr arriving(Stage stage);
  Expr moves_on(Stage stage, const Expr& signal, const Expr& arrives);
  [[nodiscard]] IdVector<LogicId, Signal> node_names() const;
  void add_logic(LogicId id, const Signal& named, Lifetime lifetime);
  void move_sections_to_circuit();
  Section& stage_section(Stage stage);

  Circuit& circuit_;
  Handshake handshake_;
  Logic logic_;
  Decoder decoder_;
  Window window_;
  std::map<std::string, Bit> carried_;
  std::optional<Stage> entry_;
  std::map<std::pair<LogicId, Stage>, Expr> values_;
  std::map<std::pair<Control, Stage>, Expr> controls_;
  std::map<Stage, Section> stage_sections_;
  std::map<Stage, std::deque<Section>> added_sections_;
};

}  // namespace fsmith::circuit
