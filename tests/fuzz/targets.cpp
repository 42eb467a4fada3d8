#include "fuzz/targets.h"

#include <fmt/core.h>

#include <array>
#include <optional>
#include <stdexcept>
#include <string>

#include "automata/match/matcher.h"
#include "formats/load.h"
#include "support/escape.h"

namespace fsmith::test {
namespace {

constexpr std::size_t kMostMatchedStates = 2'000;
constexpr std::size_t kMostMatchedBytes = 64;

void check_place(const Location& where, const SourceText& text) {
  require(where.offset <= where.line_text.size(), "a place lies within its line");
  // This stands for the whole file, which may have no line.
  if (where.line == 1 && where.line_text.empty()) {
    return;
  }
  SourceLine line;
  while (line.number < where.line) {
    require(text.next_line(line), "a place's line is in the file");
  }
  require(line.text == where.line_text, "a place shows its own line");
}

void check_diagnostics(std::span<const Diagnostic> diagnostics, const SourceText& text) {
  for (const Diagnostic& diagnostic : diagnostics) {
    const std::string words = diagnostic.message + diagnostic.hint;
    require(printable(words) == words, "a message holds no control character or stray byte");
    require(diagnostic.severity == Severity::Note || !diagnostic.hint.empty(),
            "errors and warnings have a hint");
    if (diagnostic.where) {
      check_place(*diagnostic.where, text);
    }
  }
}

void check_loaded(const formats::Source& source, const SourceText& text) {
  require(source.nfa.pattern_count() == source.patterns.size(), "each pattern has a number");
  if (source.nfa.state_count() > kMostMatchedStates) {
    return;
  }
  Matcher matcher(source.nfa, source.mode);
  for (const PatternId pattern : matcher.match(text.text().substr(0, kMostMatchedBytes)).matched) {
    require(!source.patterns[pattern].skipped, "a skipped pattern never matches");
  }
}

// None if the bytes are not valid in the encoding that they claim.
std::optional<SourceText> decoded(const std::string& name, std::string_view input) {
  try {
    return SourceText(name, std::string(input));
  } catch (const Error&) {
    return std::nullopt;
  }
}

// Serves every format that `load` reads. `name` is the file's, for its extension.
void check_source(const std::string& name, std::string_view input,
                  const formats::SourceRequest& request) {
  const std::optional<SourceText> text = decoded(name, input);
  if (!text) {
    return;
  }
  Diagnostics diagnostics;
  try {
    check_loaded(formats::load(*text, request, diagnostics), *text);
  } catch (const Error& error) {
    require(error.status() == ExitStatus::BadInput || error.status() == ExitStatus::LimitPassed,
            "a source is refused as bad input or as too large");
    check_diagnostics(error.diagnostics(), *text);
  }
  check_diagnostics(diagnostics.all(), *text);
}

void check_list(std::string_view input) {
  check_source("input.regex", input, {});
  check_source("input.txt", input, {.skip_unsupported = true});
  check_source("input", input, {.literal = true, .ignore_case = true, .utf = true});
}

void check_drawing(const std::string& name, std::string_view input) {
  check_source(name, input, {});
  check_source(name, input, {.starts = {"q0"}, .split_labels = true});
}

void check_lexer(std::string_view input) {
  check_source("input.l", input, {});
  check_source("input.l", input, {.ignore_case = true, .skip_unsupported = true, .drops = {"1"}});
}

constexpr std::array kTargets{
    FuzzTarget{"regex", check_regex},
    FuzzTarget{"list", check_list},
    FuzzTarget{"nfa", [](std::string_view input) { check_source("input.nfa", input, {}); }},
    FuzzTarget{"jflap", [](std::string_view input) { check_drawing("input.jff", input); }},
    FuzzTarget{"dot", [](std::string_view input) { check_drawing("input.dot", input); }},
    FuzzTarget{"anml", [](std::string_view input) { check_source("input.anml", input, {}); }},
    FuzzTarget{"table", [](std::string_view input) { check_source("input.table", input, {}); }},
    FuzzTarget{"att", [](std::string_view input) { check_source("input.att", input, {}); }},
    FuzzTarget{"flex", check_lexer},
    FuzzTarget{"frames", check_frames_file},
};

}  // namespace

std::span<const FuzzTarget> fuzz_targets() {
  return kTargets;
}

void require(bool holds, std::string_view claim) {
  if (!holds) {
    throw std::logic_error(fmt::format("it does not hold that {}", claim));
  }
}

}  // namespace fsmith::test
