// Joins a circuit's streams to its AXI4-Stream ports.
#pragma once

#include "circuit/pipeline/handshake.h"

namespace fsmith::circuit {

Stream input_stream(const Circuit& circuit);

// The results are padded with zeros to the port's width.
void drive_outputs(Circuit& circuit, Expr input_ready, const Stream& output);

// What holds for every module with these ports, for the comment at the top of the file.
std::string framing_note();

}  // namespace fsmith::circuit
