// The passes, in order.
#include <utility>

#include "automata/dfa/minimize.h"
#include "circuit/passes.h"
#include "driver/compile.h"

namespace fsmith::driver {

Compiled run_passes(circuit::Recipe& recipe, const verilog::Header& header, const Dump& dump) {
  dump.nfa(recipe);

  circuit::Plan dfas = recipe.make_dfas();
  dump.dfas(kDfaFile, recipe, dfas);

  for (circuit::Machine& machine : dfas) {
    machine.automaton = merge_equal_classes(minimize(std::get<Dfa>(machine.automaton)));
  }
  dump.dfas(kMinimalFile, recipe, dfas);

  std::vector<circuit::Plan> encodings = recipe.encode(std::move(dfas));
  auto [machines, circuit] = circuit::best_circuit(recipe, std::move(encodings));
  dump.machines(recipe, machines);

  circuit::gather_vectors(circuit);
  dump.circuit(circuit);

  std::string text = verilog::write_verilog(circuit, header);
  dump.text(text);
  return {std::move(circuit), std::move(text)};
}

}  // namespace fsmith::driver
