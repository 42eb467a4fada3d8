#include "formats/load.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "automata/nfa/assertions.h"
#include "formats/common/mistaken_sources.h"
#include "formats/common/plain_text.h"
#include "formats/common/reader.h"
#include "formats/nfa/nfa_file.h"
#include "formats/patterns/pattern_set.h"
#include "formats/table/table_file.h"
#include "support/escape.h"
#include "support/limits.h"
#include "support/names.h"

namespace fsmith::formats {
namespace {

enum class Holds : std::uint8_t { Patterns, Automaton };

struct Format {
  std::string_view name;
  Holds holds;
  Reader* read;
  std::string_view extensions;                      // With a space before and after each.
  bool (*recognizes)(const SourceText&) = nullptr;  // Whether content alone points to it.
};

// Of the formats that share an extension, the last takes the files that none recognizes.
constexpr std::array kFormats{
    Format{"jflap", Holds::Automaton, read_jflap_file, " .jff .jflap .xml .txt ", is_jflap_file},
    Format{"anml", Holds::Automaton, read_anml_file, " .anml .xml .txt ", is_anml_file},
    Format{"dot", Holds::Automaton, read_dot_file, " .dot .gv .txt ", is_dot_file},
    Format{"nfa", Holds::Automaton, read_nfa_file, " .nfa .txt ", is_nfa_file},
    Format{"att", Holds::Automaton, read_att_file, " .att .txt ", is_att_file},
    Format{"table", Holds::Automaton, read_table_file, " .csv .tsv .md .markdown .table .txt ",
           is_table_file},
    Format{"flex", Holds::Patterns, read_flex_file, " .l .lex .ll .flex "},
    Format{"regex", Holds::Patterns, read_pattern_list, " .regex .re .pcre .txt ",
           is_delimited_list},
    Format{"bare", Holds::Patterns, read_bare_list},
    Format{"delimited", Holds::Patterns, read_delimited_list},
};

std::string format_hint() {
  return fmt::format("give --format with one of: {}", fmt::join(source_format_names(), ", "));
}

const Format& format_named(std::string_view name) {
  const auto* const found = std::ranges::find(kFormats, name, &Format::name);
  if (found == kFormats.end()) {
    throw Error(ExitStatus::BadInput, fmt::format("'{}' is not a format", printable(name)),
                format_hint());
  }
  return *found;
}

std::vector<const Format*> formats_with_extension(const std::filesystem::path& file) {
  std::vector<const Format*> formats;
  for (const Format& format : kFormats) {
    if (has_extension(file, format.extensions)) {
      formats.push_back(&format);
    }
  }
  return formats;
}

const Format& format_of(const SourceText& text, Diagnostics& diagnostics) {
  const std::vector<const Format*> claimants = formats_with_extension(text.name());
  if (claimants.size() == 1) {
    return *claimants.front();
  }
  refuse_other_automata(text);
  for (const Format& format : kFormats) {
    const bool is_candidate = claimants.empty() || std::ranges::count(claimants, &format) != 0;
    if (is_candidate && format.recognizes != nullptr && format.recognizes(text)) {
      if (format.holds == Holds::Automaton && has_extension(text.name(), " .txt ")) {
        diagnostics.note(
            fmt::format("'{}' is read as an automaton, as by --format {}; for a list of regexes, "
                        "give --format bare",
                        printable(text.name()), format.name));
      }
      return format;
    }
  }
  if (claimants.empty()) {
    refuse_other_kinds(text);
    refuse_snort_rules(text);
    throw Error(ExitStatus::BadInput,
                fmt::format("neither the name nor the content of '{}' shows its format",
                            printable(text.name())),
                format_hint());
  }
  if (claimants.back()->holds == Holds::Patterns) {
    question_linked_lines(text, diagnostics);
  }
  return *claimants.back();
}

const Format& chosen_format(const SourceText& text, const SourceRequest& request,
                            Diagnostics& diagnostics) {
  if (request.literal) {
    if (request.format.value_or("bare") != "bare") {
      throw Error(ExitStatus::BadInput,
                  fmt::format("--literal and --format {} disagree", printable(*request.format)),
                  "--literal takes each whole line as a fixed string; leave one of them out");
    }
    return format_named("bare");
  }
  const Format& format =
      request.format ? format_named(*request.format) : format_of(text, diagnostics);
  if (format.holds == Holds::Automaton && (request.ignore_case || request.utf)) {
    throw Error(ExitStatus::BadInput,
                fmt::format("{} applies to patterns, and '{}' is an automaton",
                            request.ignore_case ? "-i" : "-u", printable(text.name())),
                "leave the flag out, and write each symbol that a move takes");
  }
  return format;
}

// Readers pass over the lines several times, so bytes alone would not bound their time.
void check_size(const SourceText& text) {
  const std::string_view bytes = text.text();
  if (without_blanks(bytes).empty()) {
    throw Error(ExitStatus::BadInput, "the file is empty",
                "write one regex a line, or an automaton", Location{text.name()});
  }
  for (SourceLine line; bytes.size() > kMaxSourceLines && text.next_line(line);) {
    if (line.number > kMaxSourceLines) {
      throw Error(ExitStatus::LimitPassed,
                  fmt::format("the file passes the limit of {} lines", kMaxSourceLines),
                  "remove blank lines and comments, or split it into smaller ones",
                  text.locate(line, 0));
    }
  }
}

ReadOptions read_options_of(const SourceRequest& request) {
  return {.mode = request.mode,
          .flags = {.ignore_case = request.ignore_case, .utf = request.utf},
          .literal = request.literal,
          .skip_unsupported = request.skip_unsupported,
          .starts = request.starts,
          .split_labels = request.split_labels};
}

void refuse_starts(const SourceRequest& request) {
  if (!request.starts.empty()) {
    throw Error(ExitStatus::BadInput, "--start applies to automata, and patterns have no states",
                "leave the flag out");
  }
}

Source finished(Source source, const Location& start, const SourceRequest& request,
                Diagnostics& diagnostics) {
  source.request = request;
  drop_rules(source, request.drops);
  try {
    source.nfa = resolve_assertions(std::move(source.nfa));
  } catch (const NfaTooLarge& error) {
    throw at_culprit(error, source);
  }
  warn_of_useless_patterns(source, start, diagnostics);
  return source;
}

}  // namespace

std::vector<std::string> source_format_names() {
  return names_in(kFormats);
}

Source load(const SourceText& text, const SourceRequest& request, Diagnostics& diagnostics) {
  check_size(text);
  const Format& format = chosen_format(text, request, diagnostics);
  if (format.holds == Holds::Patterns) {
    refuse_starts(request);
  }
  return finished(format.read(text, read_options_of(request), diagnostics), place_at(text, 0),
                  request, diagnostics);
}

Source load(const SourceRequest& request, Diagnostics& diagnostics) {
  if (request.file.has_value() == !request.expressions.empty()) {
    throw Error(ExitStatus::BadInput,
                request.file ? "both a file and -e are given" : "no source is given",
                "give either one file, or -e REGEX once or more");
  }
  if (request.file) {
    return load(read_source_text(*request.file), request, diagnostics);
  }
  refuse_starts(request);
  if (!request.literal && request.format != "bare") {
    warn_of_slashes(request.expressions, diagnostics);
  }
  return finished(read_expressions(request.expressions, read_options_of(request), diagnostics),
                  {"-e"}, request, diagnostics);
}

Error at_culprit(const NfaTooLarge& error, const Source& source) {
  const Diagnostic& cause = error.diagnostics().front();
  const std::optional<PatternId> culprit = error.culprit();
  return {error.status(), cause.message, cause.hint,
          culprit ? source.patterns[*culprit].where : std::nullopt};
}

}  // namespace fsmith::formats
