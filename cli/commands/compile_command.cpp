// fsmith compile
#include <fmt/core.h>

#include <filesystem>
#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/compile.h"
#include "driver/constants/constants.h"
#include "support/escape.h"

namespace fsmith::cli {
namespace {

struct CompileFlags {
  std::optional<std::string> output;
  std::optional<std::string> constants;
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

// Before anything is written, so that a mistake in one name does not leave half of a pair.
void check_constants_file(const std::filesystem::path& constants,
                          const std::filesystem::path& output, const Outputs& outputs) {
  outputs.check("--constants", constants);
  if (output != "-") {
    outputs.check("-o", output);
  }
  if (is_same_file(constants, output == "-" ? "/dev/stdout" : output)) {
    throw Error(ExitStatus::BadInput,
                fmt::format("'{}' would hold both the module and its constants",
                            printable(constants.string())),
                "give --constants another file");
  }
}

void check_has_place(const std::filesystem::path& file) {
  std::error_code cause;
  if (std::filesystem::is_directory(file, cause)) {
    check_done(std::make_error_code(std::errc::is_a_directory), "write", file);
  }
  if (!std::filesystem::is_directory(file.parent_path() / ".", cause)) {
    check_done(cause, "write", file);
  }
}

ExitStatus execute(const CompileFlags& given, CommandContext& context) {
  const formats::SourceRequest request = given.source.request();
  const std::filesystem::path output = given.output.value_or("-");
  const bool to_file = output != "-";
  if (output.extension() == ".vhd" || output.extension() == ".vhdl") {
    context.diagnostics.warn("the output is Verilog, though its name says VHDL",
                             "end the name in .v, and instantiate the module from your VHDL");
  }
  auto language = driver::ConstantsLanguage::Verilog;
  if (given.constants) {
    language = driver::constants_language(*given.constants);
    check_constants_file(*given.constants, output, context.outputs);
  }
  const formats::Source source = formats::load(request, context.diagnostics);
  const std::string name = given.circuit.name.value_or(to_file ? output.stem().string() : "");
  driver::DumpFiles stages;
  const driver::Design design = driver::compile(
      source, given.circuit.options, name, context.diagnostics, given.dump ? &stages : nullptr);
  if (given.dump) {
    driver::write_dump(std::move(stages), *given.dump, context.outputs);
  }
  if (given.constants) {
    check_has_place(*given.constants);
  }
  if (to_file) {
    context.outputs.write("-o", output, design.verilog);
  }
  if (given.constants) {
    const circuit::CircuitOptions& options = given.circuit.options;
    context.outputs.write(
        "--constants", *given.constants,
        driver::write_constants(source, options, driver::ports_of(source, options), design.module,
                                language));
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
  flags.add(
      "Options",
      {output_file(
           "-o,--output", "FILE.v", given->output,
           "Where to write (default: standard output);\nits stem is the default module name"),
       output_file("--constants", "FILE", given->constants,
                   "Write the patterns' numbers and a beat's fields:\nVerilog for .vh, C for .h"),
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
