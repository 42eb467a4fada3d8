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

void check_no_lookahead(const Source& source) {
  for (const NfaStateId state : source.nfa.states()) {
    for (const Accept& accept : source.nfa.accepts(state)) {
      if (accept.before.lookahead() > 0) {
        throw Error(ExitStatus::BadInput,
                    fmt::format("pattern {} looks at what follows a match, which a plain machine "
                                "has not seen yet",
                                index_of(accept.pattern)),
                    "use --interface axis, which can hold a result back",
                    source.patterns[accept.pattern].where);
      }
    }
  }
}

}  // namespace

void check_interface(const Source& source, const CircuitOptions& options) {
  if (options.interface != Interface::Plain) {
    return;
  }
  const auto refuse_if = [](bool is_given, std::string_view option) {
    if (is_given) {
      throw Error(ExitStatus::BadInput, fmt::format("--interface plain cannot have {}", option),
                  "it takes one symbol a clock and has no handshake; leave the option out, or use "
                  "--interface axis");
    }
  };
  refuse_if(options.encoding == Encoding::Rom, "--encoding rom");
  refuse_if(options.report == Report::Frame, "--report frame");
  refuse_if(options.lanes > 1, "more than one byte a clock");
  refuse_if(options.register_ready, "--register-ready");
  check_no_lookahead(source);
}

Design compile(const Source& source, const CircuitOptions& options, const std::string& name,
               Diagnostics& diagnostics) {
  check_interface(source, options);
  try {
    const std::string module = module_name(name, diagnostics);
    if (options.interface == Interface::Plain) {
      const PlainMachine machine =
          build_plain_machine(source.nfa, source.alphabet, source.state_names, options);
      return {module, write_verilog(machine, module, header_for(source, options)),
              machine.summary()};
    }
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
