// The parts of a flex file, as they are written.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "regex/flex/flex_parser.h"
#include "support/files/source_text.h"

namespace fsmith::formats {

inline constexpr std::string_view kFlexNameBytes =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";

// Between blanks and commas, up to any comment.
std::vector<std::string_view> flex_words(std::string_view text);

struct FlexCondition {
  std::string_view name;
  bool is_exclusive = false;
};

struct FlexRule {
  std::string_view text;
  regex::FlexPattern pattern;
  std::set<std::size_t> conditions;  // None for all the inclusive ones.
  std::string_view action;
};

// All its views are of one copy of the file's text, so each can be traced to its place.
class FlexSyntax {
 public:
  FlexSyntax(const SourceText& source, bool ignore_case, Diagnostics& diagnostics);
  FlexSyntax(const FlexSyntax&) = delete;
  FlexSyntax& operator=(const FlexSyntax&) = delete;
  ~FlexSyntax() = default;

  [[nodiscard]] Location locate(std::string_view part) const;
  [[nodiscard]] std::optional<std::size_t> find_condition(std::string_view name) const;

  std::vector<FlexCondition> conditions{{"INITIAL"}};
  std::vector<FlexRule> rules;               // Without those for <<EOF>>.
  std::vector<std::string_view> code;        // Declarations, macros and functions.
  std::vector<std::string_view> entry_code;  // What runs on each call of the scanner.

 private:
  [[nodiscard]] std::string_view line() const { return rest_.substr(0, rest_.find('\n')); }
  std::string_view take(std::size_t length);
  std::string_view take_line() { return take(line().size() + 1); }
  std::string_view take_indented_lines();
  std::string_view take_through(std::string_view end, std::string_view what);
  [[noreturn]] void fail(std::string_view part, std::string message, std::string hint) const;

  void read_definitions();
  void read_directive(std::string_view directive);
  void read_option_code(std::string_view directive);
  void read_option(std::string_view option);
  void read_definition(std::string_view definition);
  void read_rules(Diagnostics& diagnostics);
  void take_scope_end();
  [[nodiscard]] bool opens_scope() const;
  void skip_to_scope_or_rule(Diagnostics& diagnostics);
  void read_conditions(std::set<std::size_t>& active);
  void read_rule(std::set<std::size_t> active);
  std::string_view take_action();

  std::string name_;
  std::string text_;
  std::vector<std::size_t> line_starts_;
  std::string_view rest_;
  bool ignore_case_;
  regex::FlexDefinitions definitions_;
  std::size_t rules_with_action_ = 0;  // The later ones have `|`.
};

}  // namespace fsmith::formats
