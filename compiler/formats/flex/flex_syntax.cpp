#include "formats/flex/flex_syntax.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "automata/lexer/lexer.h"
#include "formats/common/plain_text.h"
#include "support/escape.h"

namespace fsmith::formats {

std::vector<std::string_view> flex_words(std::string_view text) {
  std::vector<std::string_view> words = split_words(text, " \t\n,");
  const auto opens_comment = [](std::string_view word) { return word.starts_with("/*"); };
  words.erase(std::ranges::find_if(words, opens_comment), words.end());
  return words;
}

FlexSyntax::FlexSyntax(const SourceText& source, bool ignore_case, Diagnostics& diagnostics)
    : name_(source.name()), ignore_case_(ignore_case) {
  for (SourceLine source_line; source.next_line(source_line);) {
    line_starts_.push_back(text_.size());
    text_.append(source_line.text) += '\n';
  }
  rest_ = text_;
  read_definitions();
  read_rules(diagnostics);
  code.push_back(rest_);
}

Location FlexSyntax::locate(std::string_view part) const {
  // The text's end counts as the end of its last line.
  const auto offset =
      std::min(static_cast<std::size_t>(part.data() - text_.data()), text_.size() - 1);
  const auto after = std::ranges::upper_bound(line_starts_, offset);
  const std::size_t start = *(after - 1);
  return {name_, static_cast<std::size_t>(after - line_starts_.begin()), offset - start,
          text_.substr(start, text_.find('\n', start) - start)};
}

std::optional<std::size_t> FlexSyntax::find_condition(std::string_view name) const {
  const auto found =
      std::ranges::find(conditions, name == "0" ? "INITIAL" : name, &FlexCondition::name);
  return found == conditions.end()
             ? std::nullopt
             : std::optional(static_cast<std::size_t>(found - conditions.begin()));
}

std::string_view FlexSyntax::take(std::size_t length) {
  const std::string_view taken = rest_.substr(0, length);
  rest_.remove_prefix(taken.size());
  return taken;
}

std::string_view FlexSyntax::take_indented_lines() {
  const std::string_view start = rest_;
  while (rest_.substr(0, 1).find_first_of(" \t\n") == 0) {
    take_line();
  }
  return start.substr(0, start.size() - rest_.size());
}

// Takes the line that `end` is on too, and returns what lies before `end`.
std::string_view FlexSyntax::take_through(std::string_view end, std::string_view what) {
  const std::size_t length = rest_.find(end, 2);
  if (length == std::string_view::npos) {
    fail(rest_, fmt::format("this {} is not closed", what),
         fmt::format("end it with {}", end.substr(end.starts_with('\n') ? 1 : 0)));
  }
  const std::string_view inside = take(length + end.size()).substr(2, length - 2);
  take_line();
  return inside;
}

void FlexSyntax::fail(std::string_view part, std::string message, std::string hint) const {
  throw Error(ExitStatus::BadInput, std::move(message), std::move(hint), locate(part));
}

void FlexSyntax::read_definitions() {
  std::vector<std::string_view> definitions;
  while (!rest_.starts_with("%%")) {
    if (rest_.empty()) {
      fail(std::string_view(text_).substr(line_starts_.back()), "the file has no %%",
           "put a line with %% before the rules");
    }
    if (rest_.starts_with("%{")) {
      code.push_back(take_through("\n%}", "block of code"));
    } else if (rest_.starts_with("%top")) {
      take(std::min(line().find('{'), line().size()));
      code.push_back(take_action().substr(1));
    } else if (without_blanks(line()).starts_with("/*")) {
      take_through("*/", "comment");
    } else if (rest_.starts_with('%')) {
      read_directive(line());
      take_line();
    } else if (line().empty() || rest_.starts_with("#line")) {
      take_line();
    } else if (rest_.starts_with(' ') || rest_.starts_with('\t')) {
      code.push_back(take_indented_lines());
    } else {
      definitions.push_back(line());
      take_line();
    }
  }
  take_line();
  // Without a %%, rules would be taken for faulty definitions.
  std::ranges::for_each(definitions, [&](std::string_view text) { read_definition(text); });
}

void FlexSyntax::read_directive(std::string_view directive) {
  const std::vector<std::string_view> words = flex_words(directive);
  const std::string keyword = lower_case(words[0]);
  const char kind = keyword.size() < 2 ? '%' : keyword[1];
  if (!contains("sxaceknopr", kind)) {
    fail(directive, fmt::format("{} is no directive of flex", printable(words[0])),
         "use %s, %x or %option");
  }
  read_option_code(directive);
  for (const std::string_view word : std::span(words).subspan(1)) {
    if (keyword == "%option") {
      read_option(word);
    } else if ((kind == 's' || kind == 'x') && !find_condition(word)) {
      conditions.push_back({word, kind == 'x'});
    }
    if (conditions.size() > kMaxConditions) {
      throw Error(ExitStatus::LimitPassed,
                  fmt::format("the file passes the limit of {} start conditions", kMaxConditions),
                  "merge some of them", locate(word));
    }
  }
}

// After 2.6.4, flex has options in place of YY_USER_ACTION, YY_BREAK and YY_USER_INIT.
void FlexSyntax::read_option_code(std::string_view directive) {
  for (const std::string_view hook : {"pre-action", "post-action", "user-init"}) {
    const std::size_t quote = directive.find('"', directive.find(hook));
    if (quote != std::string_view::npos) {
      const std::string_view rest = directive.substr(quote + 1);
      entry_code.push_back(rest.substr(0, rest.find('"')));
    }
  }
}

void FlexSyntax::read_option(std::string_view option) {
  const std::string word = lower_case(option);
  const bool is_on = !word.starts_with("no");
  const std::string name = word.substr(is_on ? 0 : 2);
  if (name == "caseless" || name == "case-insensitive") {
    ignore_case_ = is_on;
  } else if (name == "caseful" || name == "case-sensitive") {
    ignore_case_ = !is_on;
  } else if (is_on && (name == "lex-compat" || name == "posix-compat" || name == "posix")) {
    fail(option, fmt::format("the option {} is not supported", name),
         "it changes what repeat counts and definitions mean; remove it, and add brackets");
  }
}

void FlexSyntax::read_definition(std::string_view definition) {
  const std::string_view name = definition.substr(0, definition.find_first_not_of(kFlexNameBytes));
  const std::string_view text = without_blanks(definition.substr(name.size()));
  if (name.empty() || text.empty()) {
    fail(definition, "this line is no definition", "write a name, a blank and a pattern");
  }
  if (!definitions_.emplace(name, text).second) {
    fail(definition, fmt::format("{} is defined twice", name), "remove one of the definitions");
  }
}

}  // namespace fsmith::formats
