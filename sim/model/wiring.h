// How the testbench is connected to a design's ports.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "circuit/options/options.h"
#include "formats/common/source.h"
#include "sim/model/frame_list.h"

namespace fsmith::sim {

struct PlainWiring {
  std::vector<Symbol> symbols;  // The byte that each value of the port `symbol` stands for.
  SymbolSet alphabet;
  std::vector<PatternId> initial_matches;
};

// A pair of ports such as s_axis_tuser and m_axis_tuser.
struct SidebandWiring {
  std::string name;  // As in "user".
  std::size_t bits = 0;
  std::size_t first_byte = 0;  // Among the bytes that follow tdata in a beat.
  bool changes_in_frame = false;
  bool counts_only_on_last = false;  // Nothing is promised of it on an output beat without tlast.

  [[nodiscard]] std::size_t bytes() const { return (bits + 7) / 8; }
};

struct Wiring {
  circuit::ResetStyle reset;
  std::optional<PlainWiring> plain;
  std::vector<SidebandWiring> sidebands;

  [[nodiscard]] std::size_t sideband_bytes() const {
    return sidebands.empty() ? 0 : sidebands.back().first_byte + sidebands.back().bytes();
  }
};

Wiring wiring_of(const formats::Source& source, const circuit::CircuitOptions& options);

// The value of the port `symbol` for each byte.
std::vector<std::size_t> symbol_values(const PlainWiring& plain);

// The C++ header from which the testbench learns it.
std::string wiring_header(const Wiring& wiring, std::size_t patterns);

// A plain machine cannot be sent a byte outside its alphabet, unless `symbol` has a value to spare.
// Such a byte is dropped from frames that verify made, and is an error in the user's.
void drop_foreign_bytes(std::vector<std::string>& frames, const Wiring& wiring);
void refuse_foreign_bytes(const FrameList& frames, const Wiring& wiring);

}  // namespace fsmith::sim
