// fsmith explain

#include <memory>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/whole_dfa.h"
#include "explain/render/render.h"
#include "explain/sections/sections.h"
#include "formats/common/labels/words.h"
#include "support/escape.h"

namespace fsmith::cli {
namespace {

constexpr std::uint64_t kMostRows = 4096;

struct ExplainFlags {
  SourceFlags source;
  explain::NotationOptions notation;
  std::optional<std::string> trace;
  std::optional<std::string> output;
  std::optional<explain::DocumentFormat> format;
  bool show_dead = false;
  driver::ContextRequest context;
  DfaLimits limits;
};

explain::DocumentFormat chosen_format(const ExplainFlags& given, bool to_file) {
  if (given.format) {
    return *given.format;
  }
  return to_file ? explain::document_format_of(given.output.value_or(""))
                 : explain::DocumentFormat::Text;
}

std::string title_of(const formats::SourceRequest& request) {
  const std::string subject = request.file ? request.file->filename().string()
                              : request.expressions.size() == 1
                                  ? request.expressions.front()
                                  : counted(request.expressions.size(), "pattern");
  return "From NFA to DFA: " + printable(subject);
}

explain::Construction whole_construction(const formats::Source& source, const DfaLimits& limits) {
  try {
    return explain::construct(source, limits);
  } catch (const DfaBlowUp& blow_up) {
    throw driver::name_culprits(blow_up, source,
                                "explain a smaller automaton, or count states with stats");
  }
}

ExitStatus execute(const ExplainFlags& given, CommandContext& context) {
  const bool to_file = given.output.value_or("-") != "-";
  const explain::DocumentFormat format = chosen_format(given, to_file);
  const formats::SourceRequest request = given.source.request();
  const formats::Source source = driver::in_context(formats::load(request, context.diagnostics),
                                                    given.context, context.diagnostics);
  const explain::Construction construction = whole_construction(source, given.limits);
  const explain::Notation notation(source, construction, given.notation);
  std::optional<explain::WordTrace> trace;
  if (given.trace) {
    trace = explain::trace_word(source, construction,
                                formats::parse_word(*given.trace, source.alphabet));
  }

  const auto text = [&] {
    return explain::render_document(explain::explanation(title_of(request), notation, trace),
                                    format, notation, given.show_dead, context.diagnostics);
  };
  if (to_file) {
    context.outputs.write("-o", given.output.value_or(""), text());
  }
  if (context.json) {
    explain::write_construction_json(notation, trace, print);
  } else if (!to_file) {
    print(text());
  }
  return ExitStatus::Done;
}

Action declare_explain(Flags& flags) {
  const auto given = std::make_shared<ExplainFlags>();
  given->source.declare(flags);
  const Options explanation{
      output_file("-o,--output", "FILE", given->output,
                  "Write FILE.html, FILE.md or FILE.txt (default: text on standard output)"),
      choice("--to", explain::kDocumentFormatNames, given->format,
             "What to write (default: by the extension of -o)"),
      choice("--state-names", explain::kStateNamingNames, given->notation.naming,
             "What to call the DFA's states (default: sets for a small NFA, else letters)"),
      text("--trace", "WORD", given->trace,
           "Follow a word through the NFA and the DFA; spaces separate named symbols"),
      toggle("--dead-state", given->show_dead, "Draw the DFAs' dead states in the page"),
      number("--max-rows", 1, kMostRows, given->notation.max_rows,
             "Where to cut tables, sets and diagrams short (default: {})"),
  };
  flags.add("Explanation", explanation);
  declare_context(flags, given->context);
  declare_limits(flags, given->limits);
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command explain_command() {
  return {"explain", "Show the subset construction and minimization, step by step",
          "  fsmith explain machine.nfa --trace 0110\n"
          "  fsmith explain machine.nfa --state-names letters -o machine.html",
          declare_explain};
}

}  // namespace fsmith::cli
