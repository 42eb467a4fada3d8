// A clocked circuit as typed data: what the encodings build and the Verilog writer prints.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "automata/ids.h"
#include "circuit/expr.h"
#include "circuit/summary.h"

namespace fsmith {

struct Signal {
  std::string name;  // Letters, digits and underscores. The writer makes it unique.
  std::size_t width = 1;
  std::string comment;     // Any text.
  bool is_vector = false;  // Indexed even if it is one bit wide.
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
  std::optional<Expr> reset;  // Acts whether or not the bank is enabled.
  std::optional<Expr> clear;  // Acts only when it is.
  bool holds_state = false;   // Synthesis must keep the encoding.
  std::vector<Register> registers;
};

// A titled part of the circuit. Its wires may read its registers, its earlier wires, and
// everything in earlier sections.
struct Section {
  std::string title;
  std::string comment;
  std::vector<Wire> wires;
  std::vector<RegisterBank> banks;
};

// A stream of beats. `keep` has a bit for each byte of `data`.
struct Stream {
  Expr data;
  Expr keep;
  Expr last;
  Expr valid;
};

// The sections lie between the input and output streams of a fixed handshake, which provides the
// signals `reset`, `advance` and `input`.
struct Circuit {
  explicit Circuit(std::size_t lanes);

  Expr add_signal(std::string name, std::size_t width = 1, std::string comment = {});
  // A new wire at the end of `section`.
  Expr add_wire(Section& section, std::string name, Expr value, std::string comment = {});

  IdVector<SignalId, Signal> signals;
  Expr reset;
  Expr advance;  // The output can take a beat, so the input is ready and all stages move.
  Stream input;
  Stream output;  // Has no `keep`.
  std::vector<Section> sections;
  CircuitSummary summary;
};

// The runs of bits that nothing in the circuit reads, the handshake's own signals aside.
std::vector<Expr> unread_bits(const Circuit& circuit);

}  // namespace fsmith
