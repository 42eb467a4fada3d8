// The encoding whose transition table lies in block RAM.
//
// An address is a state and the class of each byte of the beat. Its word is the next state and,
// for each lane, the number of the set of patterns that end there. The RAM's own output register
// is the state register, so a beat goes through on every clock.
#include <fmt/core.h>

#include <utility>

#include "circuit/engines/machine.h"
#include "support/limits.h"

namespace fsmith::circuit {
namespace {

struct RomLayout {
  std::size_t lanes;
  std::size_t class_bits;
  std::size_t state_bits;
  std::size_t accept_bits;
  std::size_t rows;

  [[nodiscard]] std::size_t column_bits() const { return lanes * class_bits; }
  [[nodiscard]] std::size_t accept_field(std::size_t lane) const {
    return state_bits + lane * accept_bits;
  }
};

RomLayout layout_of(const Dfa& dfa, std::size_t lanes) {
  const RomLayout layout{lanes, bits_for(dfa.classes.size()), bits_for(dfa.state_count()),
                         bits_for(dfa.accept_sets.size()),
                         std::max<std::size_t>(2, dfa.state_count())};
  if (layout.column_bits() >= bits_for(kMaxRomEntries) ||
      layout.rows > kMaxRomEntries >> layout.column_bits()) {
    throw Error(ExitStatus::LimitPassed,
                fmt::format("the rom table would have {} x 2^{} entries, and the limit is {}",
                            layout.rows, layout.column_bits(), kMaxRomEntries),
                lanes > 1 ? "use fewer --bytes, or --encoding subset, which needs no table"
                          : "use --encoding subset, which needs no table");
  }
  return layout;
}

// The fields of each word, lowest first. Addresses that no state and classes form hold 0.
std::vector<std::uint32_t> table_of(const Dfa& dfa, const RomLayout& layout) {
  const std::size_t fields = 1 + layout.lanes;
  const std::size_t columns = std::size_t{1} << layout.column_bits();
  std::vector<std::uint32_t> table(layout.rows * columns * fields);
  for (std::size_t address = 0; address < dfa.state_count() * columns; ++address) {
    auto state = static_cast<DfaStateId>(address / columns);
    for (std::size_t lane = 0; lane < layout.lanes; ++lane) {
      const std::size_t id = (address >> (lane * layout.class_bits)) % (1U << layout.class_bits);
      if (id >= dfa.classes.size()) {
        break;
      }
      state = dfa.next(state, static_cast<ClassId>(id));
      table[address * fields] = static_cast<std::uint32_t>(state);
      table[address * fields + 1 + lane] = static_cast<std::uint32_t>(dfa.outputs[state]);
    }
  }
  return table;
}

Expr class_number(Pipeline& pipeline, const Dfa& dfa, std::size_t lane, std::size_t width) {
  std::vector<Expr> bits;
  for (std::size_t bit = 0; bit < width; ++bit) {
    SymbolSet symbols;
    for (const ClassId id : dfa.classes.ids()) {
      symbols |= (index_of(id) >> bit) % 2 == 1 ? dfa.classes.members(id) : SymbolSet();
    }
    bits.push_back(pipeline.is_in(lane, symbols));
  }
  return concat(std::move(bits));
}

void add_accepts(Pipeline& pipeline, const Dfa& dfa, std::size_t lane, const Expr& accept_set,
                 Section& section, AcceptSignals& accepts) {
  std::map<Accept, std::vector<Expr>> cases;
  for (const AcceptSetId id : IdRange<AcceptSetId>(dfa.accept_sets.size())) {
    for (const Accept& accept : dfa.accept_sets[id]) {
      cases[accept].push_back(equals(accept_set, index_of(id)));
    }
  }
  Decoder& decoder = pipeline.decoder();
  for (auto& [accept, tests] : cases) {
    const Expr wire = pipeline.circuit().add_wire(
        section, fmt::format("p{}_ends{}", index_of(accept.pattern), decoder.lane_suffix(lane)),
        any_of(std::move(tests)));
    Logic& logic = pipeline.logic();
    accepts.push_back({lane, accept, logic.all_of({logic.source(wire, 1), decoder.keep(lane)})});
  }
}

}  // namespace

AcceptSignals add_rom_machine(Pipeline& pipeline, const Dfa& dfa, const MachineStyle& style) {
  const std::string& prefix = style.prefix;
  Circuit& circuit = pipeline.circuit();
  const RomLayout layout = layout_of(dfa, pipeline.decoder().lanes());
  Section& section = pipeline.add_section(
      0, fmt::format("State machine: rom, {} states", dfa.state_count()),
      "An address is the state and each byte's class. Its word holds, for each byte, the number of "
      "the set of patterns that end there, and in its low bits the next state.");
  const Expr word = circuit.add_signal(prefix + "word_q", layout.accept_field(layout.lanes),
                                       "the word of the beat before");

  std::vector<Expr> address;
  AcceptSignals accepts;
  for (std::size_t lane = 0; lane < layout.lanes; ++lane) {
    address.push_back(circuit.add_wire(section,
                                       prefix + "byte_class" + pipeline.decoder().lane_suffix(lane),
                                       class_number(pipeline, dfa, lane, layout.class_bits)));
    add_accepts(pipeline, dfa, lane, slice(word, layout.accept_field(lane), layout.accept_bits),
                section, accepts);
  }
  address.push_back(circuit.add_wire(section, prefix + "state",
                                     select(pipeline.first(0), constant(0, layout.state_bits),
                                            slice(word, 0, layout.state_bits))));

  Rom rom{.table = circuit.add_signal(prefix + "moves", 0).signal,
          .word = word.signal,
          .address = concat(std::move(address)),
          .enable = pipeline.stepping_bank(0).enable,
          .field_widths = std::vector(1 + layout.lanes, layout.accept_bits),
          .fields = table_of(dfa, layout)};
  rom.field_widths.front() = layout.state_bits;
  section.roms.push_back(std::move(rom));
  return accepts;
}

}  // namespace fsmith::circuit
