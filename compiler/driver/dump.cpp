#include "driver/dump.h"

#include <fmt/core.h>

#include <span>
#include <utility>

#include "formats/common/writer.h"

namespace fsmith::driver {
namespace {

std::string machine_file(std::size_t number) {
  return fmt::format("4-machine-{}.nfa", number);
}

std::string nfa_text(Nfa nfa, IdVector<NfaStateId, std::string> names,
                     const circuit::Recipe& recipe, const formats::Source& source) {
  const bool keeps_alphabet = (nfa.used_symbols() - source.alphabet.symbols()).empty();
  formats::Source dumped{std::move(nfa), source.mode, keeps_alphabet ? source.alphabet : Alphabet(),
                         source.patterns, std::move(names)};
  if (!recipe.output_names.empty()) {
    dumped.patterns.clear();
  }
  for (const std::string& name : recipe.output_names) {
    dumped.patterns.add({name});
  }
  // A pattern that is in another machine, or in none, is skipped in this file.
  for (formats::PatternInfo& pattern : dumped.patterns) {
    pattern.skipped = true;
  }
  for (const NfaStateId state : dumped.nfa.states()) {
    for (const Accept& accept : dumped.nfa.accepts(state)) {
      dumped.patterns[accept.pattern].skipped = false;
    }
  }
  Diagnostics unused;
  return formats::write_nfa_file(dumped, {}, unused);
}

// The states have the numbers, or the names, that they have in the Verilog.
std::string machines_text(std::span<const circuit::Machine> machines, const circuit::Recipe& recipe,
                          const formats::Source& source) {
  const std::size_t patterns = recipe.nfa.pattern_count();
  // A machine on a stream also has edges for the bytes outside the alphabet, which have no names.
  const SymbolSet shown = source.alphabet.is_named() ? source.alphabet.symbols() : SymbolSet::all();
  NfaBuilder builder;
  IdVector<NfaStateId, std::string> names;
  for (const circuit::Machine& machine : machines) {
    const Dfa* dfa = std::get_if<Dfa>(&machine.automaton);
    const Nfa part = dfa != nullptr ? as_nfa(*dfa, patterns) : std::get<Nfa>(machine.automaton);
    const auto placed = [first = names.size()](NfaStateId state) {
      return static_cast<NfaStateId>(first + index_of(state));
    };
    const std::string prefix =
        machines.size() == 1 ? "" : fmt::format("m{}_", &machine - machines.data());
    for (const NfaStateId state : part.states()) {
      builder.add_state();
      names.add(machine.labels.empty()
                    ? fmt::format("{}s{}", prefix, index_of(state))
                    : fmt::format("{}:{}", index_of(state), machine.labels[state].name));
      for (const Accept& accept : part.accepts(state)) {
        builder.add_accept(placed(state), accept);
      }
      for (const Edge& edge : part.edges(state)) {
        builder.add_edge(placed(state), part.symbols(edge) & shown, placed(edge.target));
      }
    }
    for (const Start& start : part.starts()) {
      builder.add_start(placed(start.state), start.kind);
    }
  }
  if (names.empty()) {
    builder.add_start(builder.add_state(), StartKind::Anchored);
  }
  return nfa_text(std::move(builder).build(patterns), std::move(names), recipe, source);
}

}  // namespace

void Dump::nfa(const circuit::Recipe& recipe) const {
  if (files != nullptr) {
    const bool has_names = source->state_names.size() == recipe.nfa.state_count();
    (*files)["1-nfa.nfa"] =
        nfa_text(recipe.nfa, has_names ? source->state_names : decltype(source->state_names)(),
                 recipe, *source);
  }
}

void Dump::dfas(const char* name, const circuit::Recipe& recipe, const circuit::Plan& plan) const {
  if (files != nullptr && !plan.empty()) {
    (*files)[name] = machines_text(plan, recipe, *source);
  }
}

void Dump::machines(const circuit::Recipe& recipe, const circuit::Plan& plan) const {
  for (std::size_t number = 0; files != nullptr && number < plan.size(); ++number) {
    (*files)[machine_file(number)] =
        fmt::format("# encoding: {}\n", name_of(circuit::kEncodings, plan[number].encoding)) +
        machines_text({&plan[number], 1}, recipe, *source);
  }
}

void Dump::circuit(const circuit::Circuit& built) const {
  if (files == nullptr) {
    return;
  }
  std::string& table = (*files)["5-circuit.tsv"] = "section\tflip-flops\twires\tmemories\n";
  for (const circuit::Section& section : built.sections) {
    std::size_t flip_flops = 0;
    for (const circuit::RegisterBank& bank : section.banks) {
      for (const circuit::Register& reg : bank.registers) {
        flip_flops += built.signals[reg.signal].width;
      }
    }
    table += fmt::format("{}\t{}\t{}\t{}\n", section.title, flip_flops, section.wires.size(),
                         section.roms.size() + section.rams.size());
  }
}

void Dump::text(const std::string& verilog) const {
  if (files != nullptr) {
    (*files)["6-design.v"] = verilog;
  }
}

void write_dump(DumpFiles files, const std::filesystem::path& folder, const Outputs& outputs) {
  FolderPlan plan{.flag = "--dump", .files = std::move(files), .stale = {kDfaFile, kMinimalFile}};
  std::error_code ignored;
  for (std::size_t number = 0; exists(folder / machine_file(number), ignored); ++number) {
    plan.stale.push_back(machine_file(number));
  }
  std::erase_if(plan.stale, [&](const std::string& name) { return plan.files.contains(name); });
  const OutputFolder written(outputs, folder, plan);
}

}  // namespace fsmith::driver
