#include "circuit/stream/lookahead.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace fsmith::circuit {

Window hold_beat(Circuit& circuit, const Expr& advance, const Window& incoming,
                 std::size_t number) {
  Section section{fmt::format("Look-ahead {}", number),
                  "A beat waits here until the next one arrives, unless it ends its frame."};
  const auto add_register = [&](const char* name, std::size_t width) {
    return circuit.add_signal(fmt::format("held{}_{}_q", number, name), width);
  };
  const std::size_t lanes = incoming.lanes;
  Stream held{add_register("data", 8 * lanes), add_register("keep", lanes), add_register("last", 1),
              add_register("valid", 1)};
  const auto own_lanes = [lanes](std::vector<Expr> values) {
    values.resize(lanes);
    return concat(std::move(values));
  };
  section.banks = {
      {.enable = advance,
       .has_reset = true,
       .registers = {{held.valid.signal, incoming.valid | (held.valid & !held.last)}}},
      {.enable = advance & incoming.valid,
       .registers = {{held.data.signal, own_lanes(incoming.bytes)},
                     {held.keep.signal, own_lanes(incoming.keeps)},
                     {held.last.signal, incoming.last}}},
  };

  for (const auto& [name, value] : incoming.sidebands) {
    held.sidebands.push_back({name, add_register(name, value.width)});
    section.banks.back().registers.push_back({held.sidebands.back().value.signal, value});
  }

  Window window = window_of(held);
  window.valid = circuit.add_wire(section, fmt::format("held{}_leaves", number),
                                  held.valid & (held.last | incoming.valid));
  window.bytes.push_back(incoming.bytes.front());
  for (std::size_t ahead = 0; ahead < std::min<std::size_t>(2, incoming.keeps.size()); ++ahead) {
    window.keeps.push_back(incoming.keeps[ahead] & !held.last);
  }
  circuit.sections.push_back(std::move(section));
  return window;
}

}  // namespace fsmith::circuit
