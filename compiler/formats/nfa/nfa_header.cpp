#include "formats/nfa/nfa_header.h"

#include <fmt/core.h>

#include <array>
#include <filesystem>
#include <utility>

#include "formats/common/error_list.h"
#include "formats/common/plain_text.h"
#include "formats/nfa/nfa_symbols.h"
#include "regex/cursor.h"
#include "support/limits.h"

namespace fsmith::formats {
namespace {

constexpr std::size_t kVersion = 1;

struct Statement {
  std::string_view keyword;
  std::string_view attributes;
};

constexpr std::array kStatements{
    Statement{"version"},
    Statement{"mode"},
    Statement{"alphabet"},
    Statement{"pattern", " text id name skipped "},
    Statement{"states", " pattern "},
    Statement{"start"},
    Statement{"anchored"},
    Statement{"floating"},
    Statement{"accept", " pattern before "},
};

void check_statement(const NfaLine& line) {
  for (const Statement& statement : kStatements) {
    if (line.is_statement(statement.keyword)) {
      line.allow_attributes(statement.attributes);
      return;
    }
  }
  throw line.error(
      line.head(),
      fmt::format("{} is not a keyword, and the line has no arrow", line.head().shown()),
      "write alphabet, start, accept or STATE SYMBOL -> STATE, with spaces around the "
      "arrow; a # outside double quotes starts a comment");
}

const NfaWord& only_operand(const NfaLine& line, std::string_view example) {
  if (line.operands().size() != 1) {
    throw line.error(line.head(), fmt::format("{} takes one word", line.head().shown()),
                     fmt::format("write it as: {} {}", line.head().text, example));
  }
  return line.operands().front();
}

void check_version(const NfaLine& line) {
  const NfaWord& word = only_operand(line, "1");
  if (number_in(line, word) != kVersion) {
    throw line.error(word, fmt::format("version {} of the format is not known", word.shown()),
                     fmt::format("this fsmith reads version {}; use a newer one", kVersion));
  }
}

// Whether `word` is the first of the two choices.
bool choose(const NfaLine& line, const NfaWord& word, std::string_view first,
            std::string_view second) {
  if (word.text != first && word.text != second) {
    throw line.error(word, fmt::format("{} is neither {} nor {}", word.shown(), first, second),
                     "write one of the two");
  }
  return word.text == first;
}

void set_mode(NfaHeader& header, const NfaLine& line) {
  if (header.mode) {
    throw line.error(line.head(), "the mode is given twice", "remove one");
  }
  const bool is_search = choose(line, only_operand(line, "search"), "search", "full");
  header.mode = is_search ? Mode::Search : Mode::Full;
}

std::string file_name_of(const SourceText& text) {
  return std::filesystem::path(text.name()).filename().string();
}

std::optional<std::string> attribute_text(const NfaLine& line, std::string_view key) {
  const NfaWord* value = line.attribute(key);
  return value == nullptr ? std::nullopt : std::optional(value->text);
}

void add_pattern(NfaHeader& header, const NfaLine& line, const SourceText& text) {
  const NfaWord& number = only_operand(line, R"(0 name="first")");
  if (number_in(line, number) != header.patterns.size()) {
    throw line.error(number, fmt::format("the next pattern is number {}", header.patterns.size()),
                     "declare patterns in order, from 0");
  }
  if (header.patterns.size() == kMaxPatterns) {
    throw Error(ExitStatus::LimitPassed,
                fmt::format("the file passes the limit of {} patterns", kMaxPatterns),
                "split it into smaller ones", line.locate(number));
  }
  const NfaWord* skipped = line.attribute("skipped");
  header.patterns.add({.text = attribute_text(line, "text").value_or(file_name_of(text)),
                       .id = attribute_text(line, "id"),
                       .name = attribute_text(line, "name"),
                       .skipped = skipped != nullptr && choose(line, *skipped, "yes", "no"),
                       .where = line.locate(line.head())});
}

}  // namespace

NfaHeader read_nfa_header(const SourceText& text, Diagnostics& diagnostics) {
  NfaHeader header;
  AlphabetCollector alphabet;
  for_each_nfa_line(text, [&](const NfaLine& line) {
    if (!line.is_edge()) {
      check_statement(line);
    }
    if (line.is_statement("version")) {
      check_version(line);
    } else if (line.is_statement("mode")) {
      set_mode(header, line);
    } else if (line.is_statement("alphabet")) {
      alphabet.declare(line);
    } else if (line.is_statement("pattern")) {
      add_pattern(header, line, text);
    }
  });
  if (!alphabet.is_declared()) {
    for_each_nfa_line(text, [&](const NfaLine& line) {
      if (line.is_edge()) {
        alphabet.use(line);
      }
    });
  }
  header.alphabet = std::move(alphabet).finish(diagnostics);
  if (header.patterns.empty()) {
    header.patterns.add({.text = file_name_of(text)});
  }
  return header;
}

void for_each_nfa_line(const SourceText& text, const std::function<void(const NfaLine&)>& visit,
                       std::string_view needle) {
  ErrorList errors;
  for (SourceLine source_line; text.next_line(source_line);) {
    if (!contains(source_line.text, needle)) {
      continue;
    }
    try {
      const NfaLine line(text, source_line);
      if (!line.empty()) {
        visit(line);
      }
    } catch (const NfaTooLarge& error) {
      const Diagnostic& cause = error.diagnostics().front();
      errors.add({error.status(), cause.message, "split the automaton into smaller ones",
                  text.locate(source_line, 0)});
    } catch (const Error& error) {
      errors.add(error);
    }
  }
  errors.throw_if_any();
}

std::size_t number_in(const NfaLine& line, const NfaWord& word) {
  regex::Cursor cursor(word.text);
  const std::optional<std::uint32_t> number = cursor.take_number(10);
  if (!number || !cursor.at_end()) {
    throw line.error(word, fmt::format("{} is not a number", word.shown()), "write it in digits");
  }
  return *number;
}

}  // namespace fsmith::formats
