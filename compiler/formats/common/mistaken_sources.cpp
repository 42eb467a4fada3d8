#include "formats/common/mistaken_sources.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "formats/common/plain_text.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

struct OtherKind {
  std::string_view extensions;
  std::string_view description;
  std::string_view hint;
};

constexpr std::array kOtherKinds{
    OtherKind{" .xlsx .xlsm .xls .ods .fods .numbers ", "a spreadsheet's own file",
              "save the sheet as CSV in UTF-8, and give that"},
    OtherKind{" .v .sv ", "Verilog",
              "give the patterns or the automaton that it was made from; verify checks the Verilog "
              "too if it follows --rtl"},
    OtherKind{
        " .toml ", "TOML",
        "give a manifest to fsmith regress; copy any other file's regexes into a list, one a line"},
};

// Known by two lines, so that a list which holds one such word stays a list.
struct OtherFormat {
  std::string_view description;
  std::string_view one_start;
  std::string_view other_start;
};

constexpr std::array kOtherFormats{
    OtherFormat{"a KISS2 state machine", ".i ", ".o "},
    OtherFormat{"an automaton in the HOA format", "HOA:", "--BODY--"},
    OtherFormat{"a Mermaid diagram", "stateDiagram", "[*]"},
    OtherFormat{"a PlantUML diagram", "@startuml", "@enduml"},
    OtherFormat{"a Timbuk automaton", "Ops ", "Final States"},
    OtherFormat{"a Mata automaton", "@NFA", "%Initial"},
    OtherFormat{"a Grail automaton", "(START) |-", ""},
    OtherFormat{"a FAdo automaton", "@DFA ", ""},
    OtherFormat{"a FAdo automaton", "@NFA ", ""},
    OtherFormat{"an automaton in sections", "#states", "#transitions"},
    OtherFormat{"an automaton in JSON", "\"states\":", "\"transitions\":"},
    OtherFormat{"an automaton in JSON", "{\"states\":", ""},
};

bool holds_any(std::string_view line, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(parts, [&](std::string_view part) { return contains(line, part); });
}

// A rule's first line, or a `content` option that was cut from one.
bool is_snort_rule(std::string_view line) {
  if (line.starts_with("content:")) {
    return holds_any(line, {"\";", "\","});
  }
  const std::string_view action = line.substr(0, line.find_first_of(" \t"));
  return is_listed(action, " alert log pass drop sdrop reject block react rewrite ") &&
         (holds_any(line, {" any -> ", " <> ", " -> $", "msg:", "sid:"}) || line.ends_with(" ("));
}

// With its options in parentheses, or the start of them. No one writes a regex so.
bool is_whole_snort_rule(std::string_view line) {
  const bool has_options = holds_any(line, {"msg:\"", "msg: \"", "sid:"}) &&
                           (line.ends_with(";)") || line.ends_with("; )"));
  return !line.starts_with("content:") && is_snort_rule(line) &&
         (has_options || line.ends_with(" (") || line.ends_with(" \\"));
}

std::optional<SourceLine> first_line_that(const SourceText& text,
                                          bool (*is_wanted)(std::string_view)) {
  return find_line(text,
                   [&](const SourceLine& line) { return is_wanted(without_blanks(line.text)); });
}

Diagnostic snort_diagnostic(const SourceText& text, const SourceLine& line) {
  return {
      "this is a Snort or Suricata rule, and only its patterns can be compiled",
      fmt::format("write a content as /text/, with \\x20 for |20|; list the pcre "
                  "options with\n    grep -v '^\\s*#' {} | grep -oP "
                  R"('pcre:\s*"\K/.*?/\w*(?="\s*;)' > {})",
                  printable(shell_word(text.name())), printable(shell_word(text.name() + ".pcre"))),
      text.locate(line, 0)};
}

}  // namespace

void refuse_other_kinds(const SourceText& text) {
  for (const OtherKind& kind : kOtherKinds) {
    if (has_extension(text.name(), kind.extensions)) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("'{}' is {}, which is not a source", printable(text.name()),
                              kind.description),
                  std::string(kind.hint));
    }
  }
}

void refuse_other_automata(const SourceText& text) {
  constexpr std::size_t kSampleLines = 1000;
  const auto has_line = [&](std::string_view start) {
    for (SourceLine line; text.next_line(line) && line.number <= kSampleLines;) {
      if (without_blanks(line.text).starts_with(start)) {
        return true;
      }
    }
    return false;
  };
  for (const OtherFormat& format : kOtherFormats) {
    if (has_line(format.one_start) && has_line(format.other_start)) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("this is {}, a format that is not read", format.description),
                  "write it as a table with the headings from, symbol, to and any outputs; if it "
                  "is a list of regexes, give --format bare",
                  place_at(text, 0));
    }
  }
}

void refuse_snort_rules(const SourceText& text) {
  if (const std::optional<SourceLine> line = first_line_that(text, is_snort_rule)) {
    throw Error(ExitStatus::BadInput, {snort_diagnostic(text, *line)});
  }
}

void question_snort_rules(const SourceText& text, Diagnostics& diagnostics) {
  if (const std::optional<SourceLine> line = first_line_that(text, is_whole_snort_rule)) {
    throw Error(ExitStatus::BadInput, {snort_diagnostic(text, *line)});
  }
  if (const std::optional<SourceLine> line = first_line_that(text, is_snort_rule)) {
    const Diagnostic doubt = snort_diagnostic(text, *line);
    diagnostics.warn("this is read as a regex, but looks like part of a Snort rule", doubt.hint,
                     doubt.where);
  }
}

void refuse_failed_formulas(const SourceText& text) {
  for (SourceLine line; text.next_line(line);) {
    const std::size_t start = std::min(line.text.find_first_not_of("\",;\t"), line.text.size());
    const std::string_view cells = line.text.substr(start);
    if (cells.starts_with("#NAME?") || cells.starts_with("#ERROR!") || cells.starts_with("Err:5")) {
      throw Error(ExitStatus::BadInput, "a spreadsheet took this cell for a formula",
                  "type it as →q0, or with an apostrophe first, as '->q0",
                  text.locate(line, start));
    }
  }
}

void warn_of_slashes(std::span<const std::string> expressions, Diagnostics& diagnostics) {
  std::size_t number = 0;
  for (const std::string& regex : expressions) {
    ++number;
    // Other flags would too often be the end of a path.
    const std::size_t closing = regex.find_last_not_of("ims");
    if (regex.starts_with('/') && closing > 0 && regex[closing] == '/' && !regex.ends_with('/')) {
      diagnostics.warn("-e takes a bare regex, so these slashes are part of the pattern",
                       "write (?i)abc for /abc/i, or give --format bare to confirm this",
                       Location{"-e", number, 0, regex});
    }
  }
}

}  // namespace fsmith::formats
