// Holds beats back until the bytes that follow them are known.
#pragma once

#include "circuit/pipeline/decoder.h"

namespace fsmith::circuit {

// Adds one register stage. A beat leaves it when the next one arrives, whose start then extends the
// window, or at once if it ends its frame.
Window hold_beat(Circuit& circuit, const Expr& advance, const Window& incoming, std::size_t number);

}  // namespace fsmith::circuit
