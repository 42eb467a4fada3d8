// The rules section of a flex file: scopes, start conditions, patterns and actions.
#include <fmt/core.h>

#include <utility>

#include "automata/lexer/lexer.h"
#include "formats/common/plain_text.h"
#include "formats/flex/flex_action.h"
#include "formats/flex/flex_syntax.h"
#include "regex/pattern_error.h"
#include "support/escape.h"

namespace fsmith::formats {

// Before the first rule an indented line is code. After it, it is a rule or a comment.
void FlexSyntax::read_rules(Diagnostics& diagnostics) {
  std::vector<std::pair<std::string_view, std::set<std::size_t>>> scopes;
  bool has_rule = false;
  while (!rest_.empty() && !rest_.starts_with("%%")) {
    const bool is_indented = !take(rest_.find_first_not_of(" \t")).empty();
    if (rest_.starts_with("%{")) {
      entry_code.push_back(take_through("%}", "block of code"));
    } else if (rest_.starts_with("/*")) {
      entry_code.push_back(take_action());
    } else if (line().empty() || (is_indented && !has_rule)) {
      entry_code.push_back(take_line());
    } else if (rest_.starts_with('}') && !scopes.empty()) {
      scopes.pop_back();
      take_scope_end();
    } else {
      has_rule = true;
      std::set<std::size_t> active =
          scopes.empty() ? std::set<std::size_t>() : scopes.back().second;
      const bool has_list = rest_.starts_with('<') && !rest_.starts_with("<<EOF>>");
      if (has_list) {
        read_conditions(active);
        skip_to_scope_or_rule(diagnostics);
      }
      if (has_list && opens_scope()) {
        scopes.emplace_back(take(1), std::move(active));
        skip_to_scope_or_rule(diagnostics);
      } else {
        read_rule(std::move(active));
      }
    }
  }
  if (!scopes.empty()) {
    fail(scopes.back().first, "this scope is not closed", "end it with } on a line of its own");
  }
  if (rules_with_action_ < rules.size()) {
    fail(rules.back().text, "the last rule has | for an action", "give it an action of its own");
  }
  take_line();
}

// After a blank, flex takes the rest of the line for code, and otherwise for a rule.
void FlexSyntax::take_scope_end() {
  take(1);
  if (line().find_first_of(" \t") == 0) {
    take_action();
  }
}

// Any brace does that begins neither `{name}` nor a repeat count.
bool FlexSyntax::opens_scope() const {
  if (!rest_.starts_with('{')) {
    return false;
  }
  const std::size_t end = rest_.find_first_not_of(kFlexNameBytes, 1);
  return end == 1 || (rest_[end] != '}' && rest_[end] != ',');
}

// flex passes over line ends and comments here, and takes all that follows a blank for code.
void FlexSyntax::skip_to_scope_or_rule(Diagnostics& diagnostics) {
  if (line().find_first_of(" \t") == 0 && !flex_words(line()).empty()) {
    if (flex_words(line()) != std::vector<std::string_view>{"{"}) {
      fail(rest_, "flex takes all that follows this blank for code, not for a rule",
           "remove the blank, or put it in quotes if the pattern begins with it");
    }
    diagnostics.warn("this is read as a scope, but after a blank flex takes it for code",
                     "remove the blank before the {", locate(rest_));
  }
  take(rest_.find_first_not_of(" \t\n"));
  while (rest_.starts_with("/*")) {
    take_action();
    take(rest_.find_first_not_of(" \t\n"));
  }
}

void FlexSyntax::read_conditions(std::set<std::size_t>& active) {
  const std::string_view list = rest_;
  const std::size_t end = rest_.find('>');
  const bool goes_on = without_blanks(line()).ends_with(',');
  if (end == std::string_view::npos || (end > line().size() && !goes_on)) {
    fail(list, "this list of start conditions is not closed", "write \"<\" for the character");
  }
  for (const std::string_view name : flex_words(take(end + 1).substr(1, end - 1))) {
    for (std::size_t i = 0; name == "*" && i < conditions.size(); ++i) {
      active.insert(i);
    }
    const std::optional<std::size_t> found = name == "*" ? 0 : find_condition(name);
    if (!found) {
      fail(name, fmt::format("{} is not a start condition", printable(name)),
           "declare it with %s or %x before the first %%");
    }
    active.insert(*found);
  }
  if (const std::string_view next = without_blanks(rest_); next.empty() || next.starts_with("%%")) {
    fail(list, "no rule follows these start conditions", "write a pattern right after the >");
  }
}

void FlexSyntax::read_rule(std::set<std::size_t> active) {
  constexpr std::string_view kEndOfFile = "<<EOF>>";
  if (rest_.starts_with("//")) {
    fail(rest_, "flex has no // comments between rules", "write /* ... */, after a blank");
  }
  if (opens_scope()) {
    fail(rest_, "this { begins neither a name nor a scope",
         "begin an action on the line of its pattern, or write \\{ for a brace");
  }
  if (rest_.starts_with(kEndOfFile)) {
    take(kEndOfFile.size());
  } else {
    if (rules.size() == kMaxRules) {
      throw Error(ExitStatus::LimitPassed,
                  fmt::format("the file passes the limit of {} rules", kMaxRules), "merge some",
                  locate(rest_));
    }
    try {
      regex::FlexPattern pattern = regex::parse_flex(rest_, definitions_, ignore_case_);
      rules.push_back({take(pattern.length), std::move(pattern), std::move(active)});
    } catch (const regex::PatternError& error) {
      throw error.at(locate(rest_.substr(error.offset())));
    }
  }
  take(rest_.find_first_not_of(" \t"));
  if (rest_.starts_with('|')) {
    take_line();
    return;
  }
  for (const std::string_view action = take_action(); rules_with_action_ < rules.size();) {
    rules[rules_with_action_++].action = action;
  }
}

std::string_view FlexSyntax::take_action() {
  if (rest_.starts_with("%{")) {
    return take_through("%}", "action");
  }
  const std::optional<std::size_t> length = action_length(rest_);
  if (!length) {
    fail(rest_,
         rest_.starts_with("/*") ? "this comment is not closed" : "this action is not closed",
         "add the missing } or */");
  }
  return take(*length + 1);
}

}  // namespace fsmith::formats
