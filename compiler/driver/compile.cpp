#include "driver/compile.h"

#include <fmt/core.h>

#include "circuit/lexer/tokenizer.h"
#include "circuit/matcher_recipe.h"
#include "circuit/plain/plain_machine.h"
#include "circuit/stream/matcher.h"
#include "driver/options/option_table.h"
#include "driver/options/recorded_options.h"
#include "driver/whole_dfa.h"
#include "formats/load.h"
#include "support/escape.h"
#include "verilog/names.h"

namespace fsmith::driver {
namespace {

constexpr const char* kDefaultModule = "matcher";

std::string module_name(const std::string& wanted, Diagnostics& diagnostics) {
  if (wanted.empty()) {
    return kDefaultModule;
  }
  std::string legal = verilog::legal_module_name(wanted);
  if (legal != wanted) {
    diagnostics.note(
        fmt::format("'{}' cannot name a module, so it is '{}'", printable(wanted), legal));
  }
  return legal;
}

verilog::Header header_for(const formats::Source& source, const circuit::CircuitOptions& options,
                           std::string module) {
  verilog::Header header{std::move(module), recorded_options(source, options)};
  if (source.lexer) {
    header.patterns.emplace_back("a byte that no rule matches");
  }
  for (const PatternId id : source.patterns.ids()) {
    const formats::PatternInfo& pattern = source.patterns[id];
    std::string line = pattern.skipped ? "(skipped: never matches) " : "";
    if (source.lexer && source.lexer->rules[rule_number(id)].is_dropped) {
      line += "(dropped) ";
    }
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

void warn_of_overflow(const BackupNeed& need, std::size_t capacity, Diagnostics& diagnostics) {
  if (need.most && *need.most <= capacity) {
    return;
  }
  diagnostics.warn(
      need.most ? fmt::format("this lexer can need to back up {}, as after {}",
                              counted(*need.most, "byte"), quoted_bytes(need.example))
                : fmt::format("this lexer can need to back up without bound, as when a token that "
                              "begins {} is never finished",
                              quoted_bytes(need.example)),
      fmt::format("past {} the rest of the frame becomes an overflow beat; --backup N sets that",
                  counted(capacity, "byte")));
}

std::unique_ptr<circuit::Recipe> recipe_for(const formats::Source& source,
                                            const circuit::CircuitOptions& options,
                                            Diagnostics& diagnostics) {
  if (options.interface == circuit::Interface::Plain) {
    return circuit::plain_recipe(source.nfa, source.alphabet, source.state_names, options);
  }
  if (!source.lexer) {
    return circuit::matcher_recipe(source.nfa, source.mode, options, diagnostics);
  }
  const Scanner scanner = build_scanner(source.nfa, *source.lexer, options.limits);
  warn_of_overflow(backup_need(scanner), options.backup, diagnostics);
  std::vector<std::string> rule_names(1);
  for (const formats::PatternInfo& pattern : source.patterns) {
    rule_names.push_back(pattern.name.value_or(""));
  }
  return circuit::tokenizer_recipe(scanner, *source.lexer, std::move(rule_names), options);
}

}  // namespace

circuit::Ports ports_of(const formats::Source& source, const circuit::CircuitOptions& options) {
  if (options.interface == circuit::Interface::Plain) {
    return circuit::plain_ports(source.alphabet, source.nfa.pattern_count(), options);
  }
  return source.lexer ? circuit::tokenizer_ports(options)
                      : circuit::matcher_ports(source.nfa.pattern_count(), options);
}

Design compile(const formats::Source& source, const circuit::CircuitOptions& options,
               const std::string& name, Diagnostics& diagnostics, DumpFiles* dump) {
  check_interface(source, options);
  const verilog::Header header = header_for(source, options, module_name(name, diagnostics));
  try {
    Compiled compiled =
        run_passes(*recipe_for(source, options, diagnostics), header, {&source, dump});
    return {header.module, std::move(compiled.verilog), std::move(compiled.circuit.summary)};
  } catch (const DfaBlowUp& blow_up) {
    throw name_culprits(
        blow_up, source,
        source.lexer ? "simplify that rule" : "use --encoding subset, which cannot blow up");
  } catch (const NfaTooLarge& error) {
    throw formats::at_culprit(error, source);
  }
}

}  // namespace fsmith::driver
