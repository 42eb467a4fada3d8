#include "sim/model/wiring.h"

#include <fmt/format.h>

#include "automata/match/matcher.h"
#include "circuit/ir/expr.h"
#include "circuit/plain/plain_machine.h"
#include "circuit/stream/report.h"
#include "support/escape.h"

namespace fsmith::sim {
namespace {

SymbolSet foreign_bytes(const Wiring& wiring) {
  const bool takes_all =
      !wiring.plain || wiring.plain->symbols.size() > wiring.plain->alphabet.size();
  return takes_all ? SymbolSet() : ~wiring.plain->alphabet;
}

}  // namespace

Wiring wiring_of(const formats::Source& source, const circuit::CircuitOptions& options) {
  Wiring wiring{options.reset};
  if (options.interface == circuit::Interface::Plain) {
    wiring.plain = {circuit::plain_symbols(source.alphabet), source.alphabet.symbols(),
                    Matcher(source.nfa, source.mode).match("").matched};
  }
  // The beats of the other reports all speak of a whole frame, and carry its last beat's tuser.
  const bool regroups_bytes = options.pack && kind_of(options.report).shows == Preserve::EveryEnd;
  for (const circuit::Sideband& sideband : options.sidebands()) {
    const bool is_user = sideband.name == std::string_view("user");
    wiring.sidebands.push_back({sideband.name, sideband.width, wiring.sideband_bytes(), is_user,
                                is_user && regroups_bytes});
  }
  return wiring;
}

std::vector<std::size_t> symbol_values(const PlainWiring& plain) {
  std::vector<std::size_t> values(kSymbolCount, plain.symbols.size() - 1);
  for (std::size_t value = 0; value < plain.symbols.size(); ++value) {
    values[plain.symbols[value]] = value;
  }
  return values;
}

std::string wiring_header(const Wiring& wiring, std::size_t patterns) {
  const circuit::ResetStyle reset = wiring.reset;
  std::string text = fmt::format(
      "#define PORTS_FILE \"{}_ports.inc\"\n#define RESET_PORT {}\n"
      "constexpr bool kResetIsActiveLow = {};\nconstexpr bool kResetIsAsync = {};\n",
      wiring.plain ? "plain" : "axis", reset.port(), reset.is_active_low, reset.is_async);
  if (!wiring.plain) {
    text += "#define SIDEBANDS";
    for (const SidebandWiring& sideband : wiring.sidebands) {
      text += fmt::format(" SIDEBAND({}, {}, {})", sideband.name, sideband.bits,
                          sideband.counts_only_on_last);
    }
    return text + '\n';
  }
  const std::vector<Symbol>& symbols = wiring.plain->symbols;
  std::vector<unsigned> initial((patterns + 7) / 8);
  for (const PatternId pattern : wiring.plain->initial_matches) {
    initial[index_of(pattern) / 8] |= 1U << (index_of(pattern) % 8);
  }
  return text + fmt::format(
                    "constexpr unsigned kSymbolBits = {};\n"
                    "constexpr unsigned kSymbolOfByte[] = {{{}}};\n"
                    "constexpr std::array<std::uint8_t, {}> kInitialMatch{{{}}};\n",
                    circuit::bits_for(symbols.size()),
                    fmt::join(symbol_values(*wiring.plain), ", "), initial.size(),
                    fmt::join(initial, ", "));
}

void drop_foreign_bytes(std::vector<std::string>& frames, const Wiring& wiring) {
  const SymbolSet foreign = foreign_bytes(wiring);
  for (std::string& frame : frames) {
    std::erase_if(frame, [&](char byte) { return foreign.contains(static_cast<Symbol>(byte)); });
  }
}

void refuse_foreign_bytes(const FrameList& frames, const Wiring& wiring) {
  const SymbolSet foreign = foreign_bytes(wiring);
  for (std::size_t i = 0; i < frames.size() && !foreign.empty(); ++i) {
    for (const char byte : frames[i]) {
      if (foreign.contains(static_cast<Symbol>(byte))) {
        throw Error(ExitStatus::BadInput,
                    fmt::format("frame {} holds {}, which is not in the alphabet", i,
                                quoted_bytes({&byte, 1})),
                    "the port `symbol` has no value for it; remove it, or use --interface axis");
      }
    }
  }
}

}  // namespace fsmith::sim
