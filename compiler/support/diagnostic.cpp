#include "support/diagnostic.h"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "support/escape.h"

namespace fsmith::inline support {
namespace {

// A long line is cut to this many bytes on either side of the caret.
constexpr std::size_t kContext = 60;

std::string_view name_of(Severity severity) {
  switch (severity) {
    case Severity::Note:
      return "note";
    case Severity::Warning:
      return "warning";
    case Severity::Error:
      break;
  }
  return "error";
}

// Moves `offset` back to the start of the UTF-8 character that it is in.
std::size_t character_start(std::string_view text, std::size_t offset) {
  for (std::size_t back = 1; back <= std::min<std::size_t>(offset, 3); ++back) {
    if (utf8_length(text.substr(offset - back)) > back) {
      return offset - back;
    }
  }
  return offset;
}

std::string excerpt(const Location& where) {
  std::string spaced = where.line_text;
  std::ranges::replace(spaced, '\t', ' ');
  const std::string_view line = spaced;
  const std::size_t caret = character_start(line, std::min(where.offset, line.size()));
  const std::size_t begin = character_start(line, caret - std::min(caret, kContext));
  const std::size_t end = character_start(line, std::min(line.size(), caret + kContext));
  const std::string before =
      (begin > 0 ? "..." : "") + printable(line.substr(begin, caret - begin));
  const std::string after =
      printable(line.substr(caret, end - caret)) + (end < line.size() ? "..." : "");
  return fmt::format("  {}{}\n  {}^\n", before, after, std::string(count_characters(before), ' '));
}

}  // namespace

std::size_t Location::column() const {
  const std::string_view text = line_text;
  return count_characters(text.substr(0, character_start(text, std::min(offset, text.size())))) + 1;
}

std::string render(const Diagnostic& diagnostic) {
  const std::optional<Location>& where = diagnostic.where;
  const std::string place =
      where ? fmt::format("{}:{}:{}", printable(where->file), where->line, where->column())
            : "fsmith";
  std::string text =
      fmt::format("{}: {}: {}\n", place, name_of(diagnostic.severity), diagnostic.message);
  if (where) {
    text += excerpt(*where);
  }
  if (!diagnostic.hint.empty()) {
    text += fmt::format("  hint: {}\n", diagnostic.hint);
  }
  return text;
}

Error::Error(ExitStatus status, std::vector<Diagnostic> diagnostics)
    : status_(status), diagnostics_(std::move(diagnostics)) {
  for (const Diagnostic& diagnostic : diagnostics_) {
    rendered_ += render(diagnostic);
  }
}

Error::Error(ExitStatus status, std::string message, std::string hint,
             std::optional<Location> where)
    : Error(status,
            std::vector{Diagnostic{std::move(message), std::move(hint), std::move(where)}}) {}

void Diagnostics::warn(std::string message, std::string hint, std::optional<Location> where) {
  add({std::move(message), std::move(hint), std::move(where), Severity::Warning});
}

void Diagnostics::note(std::string message) {
  add({.message = std::move(message), .severity = Severity::Note});
}

void Diagnostics::add(Diagnostic diagnostic) {
  if (show_) {
    show_(diagnostic);
  }
  all_.push_back(std::move(diagnostic));
}

}  // namespace fsmith::inline support
