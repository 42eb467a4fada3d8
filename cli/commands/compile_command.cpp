// fsmith compile
#include <fmt/core.h>

#include <filesystem>
#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/compile.h"
#include "support/escape.h"

namespace fsmith::cli {
namespace {

struct CompileFlags {
  std::optional<std::string> output;
  std::optional<std::string> dump;
  SourceFlags source;
  CircuitFlags circuit;
};

Json to_json(const formats::Source& source, const driver::Design& design) {
  Json machines = Json::array();
  for (const circuit::MachineSummary& machine : design.summary.machines) {
    machines.push_back({{"encoding", name_of(circuit::kEncodings, machine.encoding)},
                        {"patterns", machine.patterns},
                        {"states", machine.states}});
  }
  Json patterns = Json::array();
  for (const PatternId id : source.patterns.ids()) {
    const formats::PatternInfo& pattern = source.patterns[id];
    patterns.push_back({{"index", id},
                        {"text", valid_utf8(pattern.text)},
                        {"skipped", pattern.skipped},
                        {"id", text_or_null(pattern.id)},
                        {"name", text_or_null(pattern.name)}});
  }
  return {{"module", design.module},
          {"encoding", design.summary.encoding_name()},
          {"machines", machines},
          {"latency", design.summary.latency},
          {"lookahead", design.summary.lookahead},
          {"backup", design.summary.backup},
          {"patterns", patterns}};
}

ExitStatus execute(const CompileFlags& given, CommandContext& context) {
  const formats::SourceRequest request = given.source.request();
  const std::filesystem::path output = given.output.value_or("-");
  const bool to_file = output != "-";
  if (output.extension() == ".vhd" || output.extension() == ".vhdl") {
    context.diagnostics.warn("the output is Verilog, though its name says VHDL",
                             "end the name in .v, and instantiate the module from your VHDL");
  }
  const formats::Source source = formats::load(request, context.diagnostics);
  const std::string name = given.circuit.name.value_or(to_file ? output.stem().string() : "");
  driver::DumpFiles stages;
  const driver::Design design = driver::compile(
      source, given.circuit.options, name, context.diagnostics, given.dump ? &stages : nullptr);
  if (given.dump) {
    driver::write_dump(std::move(stages), *given.dump, context.outputs);
  }
  if (to_file) {
    context.outputs.write("-o", output, design.verilog);
  }

  if (context.json) {
    Json result = to_json(source, design);
    if (!to_file) {
      result["verilog"] = design.verilog;
    }
    print_json(result);
  } else if (to_file) {
    print(fmt::format("{}: module {}, {}, {}, latency {}\n", printable(output.string()),
                      design.module, counted(source.patterns.size(), "pattern"),
                      design.summary.describe_machines(),
                      counted(design.summary.latency, "clock")));
  } else {
    print(design.verilog);
  }
  return ExitStatus::Done;
}

Action declare_compile(Flags& flags) {
  const auto given = std::make_shared<CompileFlags>();
  flags.add("Options",
            {output_file(
                 "-o,--output", "FILE.v", given->output,
                 "Where to write (default: standard output);\nits stem is the default module name"),
             output_file("--dump", "DIR", given->dump,
                         "Write what each pass gives there, from the NFA to the text")});
  given->source.declare(flags);
  given->circuit.declare(flags);
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command compile_command() {
  return {"compile", "Write a matcher as one self-contained Verilog file",
          "  fsmith compile rules.regex -o rules.v\n"
          "  fsmith compile -e 'GET /[a-z]+' --encoding binary --report frame -o get.v",
          declare_compile};
}

}  // namespace fsmith::cli
