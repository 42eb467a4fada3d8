// A clocked circuit as typed data: what the encodings build and the Verilog writer prints.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "automata/ids.h"
#include "circuit/ir/expr.h"
#include "circuit/ir/summary.h"

namespace fsmith::circuit {

struct Signal {
  std::string name;  // Letters, digits and underscores. The writer makes it unique.
  std::size_t width = 1;
  std::string comment;             // Any text.
  bool is_vector = false;          // Indexed even if it is one bit wide.
  bool is_declared_early = false;  // It is among some section's `early_registers`.
};

struct Wire {
  SignalId signal;
  Expr value;
};

struct Register {
  SignalId signal;
  Expr next;
  std::uint64_t initial = 0;  // What a reset or a clear loads.
};

// Registers that share their control signals.
struct RegisterBank {
  Expr enable;
  bool has_reset = false;     // The reset port acts whether or not the bank is enabled.
  std::optional<Expr> clear;  // Acts only when it is.
  bool holds_state = false;   // Synthesis must keep the encoding.
  std::vector<Register> registers;
};

// A read-only memory with a registered output.
struct Rom {
  SignalId table;  // Only names the array.
  SignalId word;
  Expr address;
  Expr enable;
  std::vector<std::size_t> field_widths;  // A word's fields, the lowest first.
  std::vector<std::uint32_t> fields;      // Those of all words.

  [[nodiscard]] std::size_t depth() const { return fields.size() / field_widths.size(); }
  [[nodiscard]] std::uint32_t field(std::size_t word_address, std::size_t number) const {
    return fields[word_address * field_widths.size() + number];
  }
};

// A memory with a word for each address, and a registered output.
struct Ram {
  SignalId table;  // Only names the array.
  SignalId word;
  Expr read_address;
  Expr read_enable;
  Expr write_address;
  Expr write_enable;
  Expr write_data;
};

// A titled part of the circuit. Its wires may read its registers, its earlier wires, and
// everything in earlier sections.
struct Section {
  std::string title;
  std::string comment;
  std::vector<Wire> wires;
  std::vector<RegisterBank> banks;
  std::vector<Rom> roms;
  std::vector<Ram> rams;
  std::vector<Wire> constants;
  std::vector<SignalId> early_registers;  // Read here, and set in a later section.
};

// A stream of beats. `keep` has a bit for each byte of `data`.
struct Stream {
  Expr data;
  Expr keep;
  Expr last;
  Expr valid;
};

// A register for one beat behind the output. `advance` is then a register too, and falls a clock
// after a beat was offered and not taken. The output's `valid` must be low while it is.
struct SkidBuffer {
  Expr is_full;     // The inverse of `advance`, in a register that does not drive enables.
  Expr is_taken;    // The sink is ready.
  Expr is_offered;  // The output's `valid`, for the sections before its own.
};

// The sections lie between the input and output streams of a fixed handshake, which provides the
// signals `advance` and `input`.
struct Circuit {
  Circuit(std::size_t lanes, bool has_skid_buffer);

  Expr add_signal(std::string name, std::size_t width = 1, std::string comment = {});
  // A new wire at the end of `section`.
  Expr add_wire(Section& section, std::string name, Expr value, std::string comment = {});

  IdVector<SignalId, Signal> signals;
  Expr advance;  // The output can take a beat, so the input is ready and all stages move.
  std::optional<SkidBuffer> skid_buffer;
  Stream input;
  std::optional<Expr> input_ready;  // If the input has a buffer, and does not wait for `advance`.
  Stream output;                    // Has no `keep`.
  std::vector<Section> sections;
  CircuitSummary summary;
};

// The runs of bits that nothing in the circuit reads, the handshake's own signals aside.
std::vector<Expr> unread_bits(const Circuit& circuit);

}  // namespace fsmith::circuit
