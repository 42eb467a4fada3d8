// Joins a circuit's streams to its AXI4-Stream ports.
#pragma once

#include "circuit/ir/circuit.h"
#include "circuit/pipeline/decoder.h"
#include "circuit/pipeline/handshake.h"

namespace fsmith::circuit {

Stream input_stream(const Circuit& circuit);

// The results are padded with zeros to the port's width.
void drive_outputs(Circuit& circuit, Expr input_ready, const Stream& output);

// What holds for every module with these ports, for the comment at the top of the file.
std::string framing_note();

// Holds beats back until the bytes that follow them are known.
// Adds one register stage. A beat leaves it when the next one arrives, whose start then extends the
// window, or at once if it ends its frame.
Window hold_beat(Circuit& circuit, const Expr& advance, const Window& incoming, std::size_t number);

}  // namespace fsmith::circuit
