#include "driver/compile.h"

#include <fmt/core.h>

#include "circuit/build.h"
#include "driver/stats.h"
#include "support/escape.h"
#include "verilog/names.h"
#include "verilog/write.h"

namespace fsmith {
namespace {

constexpr const char* kDefaultModule = "matcher";

std::string module_name(const std::string& wanted, Diagnostics& diagnostics) {
  if (wanted.empty()) {
    return kDefaultModule;
  }
  std::string legal = legal_module_name(wanted);
  if (legal != wanted) {
    diagnostics.note(
        fmt::format("'{}' cannot name a module, so it is '{}'", printable(wanted), legal));
  }
  return legal;
}

Header header_for(const Source& source, const CircuitOptions& options) {
  Header header{.mode = source.mode, .options = options};
  for (const PatternInfo& pattern : source.patterns) {
    std::string line = pattern.skipped ? "(skipped: always 0) " : "";
    if (pattern.id) {
      line += fmt::format("(id {}) ", *pattern.id);
    }
    if (pattern.name) {
      line += fmt::format("({}) ", *pattern.name);
    }
    header.patterns.push_back(line + pattern.text);
  }
  return header;
}

}  // namespace

Design compile(const Source& source, const CircuitOptions& options, const std::string& name,
               Diagnostics& diagnostics) {
  try {
    const std::string module = module_name(name, diagnostics);
    const Circuit circuit = build_circuit(source.nfa, source.mode, options);
    return {module, write_verilog(circuit, module, header_for(source, options)), circuit.summary};
  } catch (const DfaBlowUp& blow_up) {
    throw name_culprits(blow_up, source, "use --encoding subset, which cannot blow up");
  } catch (const NfaTooLarge& error) {
    std::vector<Diagnostic> located = error.diagnostics();
    located.front().where =
        error.culprit() ? source.patterns[*error.culprit()].where : std::nullopt;
    throw Error(error.status(), located);
  }
}

}  // namespace fsmith
