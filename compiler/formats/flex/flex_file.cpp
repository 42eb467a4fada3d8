#include <fmt/core.h>

#include <utility>

#include "formats/common/error_list.h"
#include "formats/common/reader.h"
#include "formats/flex/flex_action.h"
#include "formats/flex/flex_syntax.h"
#include "regex/pattern_error.h"
#include "regex/to_nfa/fragment.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

// The name as a view of the file, which can be traced to its place.
std::optional<std::string_view> definition_in(const std::set<std::string_view>& names,
                                              std::string_view name) {
  const auto found = names.find(name);
  return found == names.end() ? std::nullopt : std::optional(*found);
}

class FlexReader {
 public:
  FlexReader(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics)
      : syntax_(text, options.flags.ignore_case, diagnostics),
        names_(code_names(syntax_.code)),
        skips_(options.skip_unsupported),
        diagnostics_(diagnostics) {}

  Source read() && {
    for (const FlexCondition& condition : syntax_.conditions) {
      const NfaStateId at_line_start = builder_.add_state();
      const NfaStateId in_line = builder_.add_state();
      builder_.add_empty_edge(at_line_start, in_line);
      lexer_.conditions.add({std::string(condition.name), at_line_start, in_line});
    }
    lexer_.rules.add({});
    check_shared_code();
    for (const FlexRule& rule : syntax_.rules) {
      add_rule(rule);
    }
    errors_.throw_if_any();
    warn_of_outside_code();
    source_.nfa = std::move(builder_).build(source_.patterns.size());
    source_.mode = Mode::Full;
    source_.lexer = std::move(lexer_);
    return std::move(source_);
  }

 private:
  void refuse(std::string_view where, const std::string& cause, std::string_view consequence) {
    if (skips_) {
      diagnostics_.warn(fmt::format("{}; {}", cause, consequence),
                        "rewrite it to get the tokens of flex", syntax_.locate(where));
    } else {
      errors_.add({ExitStatus::BadInput, cause, "rewrite it, or go on with --skip-unsupported",
                   syntax_.locate(where)});
    }
  }

  // Code of this kind is common and often harmless, so each word gets one warning.
  void warn_of_code(std::string_view word, std::string_view effect, std::string hint) {
    if (reported_.insert(word).second) {
      diagnostics_.warn(
          fmt::format("{} {}", word == "return" ? "this return" : printable(word), effect),
          std::move(hint), syntax_.locate(word));
    }
  }

  void warn_of_ignored(const ActionEffects& effects) {
    if (effects.ends) {
      warn_of_code(*effects.ends, "ends flex's scan, but here the tokens go on to the frame's end",
                   "end the frame there, or pass over the tokens after this one");
    }
    if (effects.touches && effects.touches != effects.steers) {
      warn_of_code(*effects.touches,
                   "reaches into the scanner's input or state; it is ignored, so the tokens from "
                   "there on may differ from flex's",
                   "use only BEGIN to steer the scanner");
    }
  }

  // Code that runs outside the actions.
  void warn_of_outside_code() {
    if (names_.falling) {
      warn_of_code(
          *names_.falling,
          "is ignored, so the tokens differ from flex's if an action runs on into the next",
          "end each action with break or return");
    }
    for (const std::string_view reader : names_.readers) {
      warn_of_code(reader,
                   "is not run, so the tokens differ from flex's if it changes or drops any byte",
                   "send the bytes that it would deliver as the frame");
    }
    for (const std::string_view function : names_.beginning) {
      warn_of_code(function,
                   "enters a start condition, but is not run, so the tokens may differ from flex's",
                   "each frame starts in INITIAL, and only a BEGIN in a rule's action leaves it");
    }
  }

  void refuse_code(std::string_view word) {
    reported_.insert(word);
    std::string cause = fmt::format("{} is not supported", word);
    if (word == "BEGIN" || word == "yybegin") {
      cause = "a BEGIN that is conditional or computed is not supported";
    } else if (names_.steering.contains(word)) {
      cause = fmt::format("{} reads input or changes the scanner's state, which is not supported",
                          word);
    }
    refuse(word, cause, "it is ignored, so the tokens from there on may differ from flex's");
  }

  // Code that runs whichever rule matches.
  void check_shared_code() {
    for (const char* hook : {"YY_USER_ACTION", "YY_USER_INIT", "YY_BREAK"}) {
      if (const std::optional<std::string_view> found = definition_in(names_.steering, hook)) {
        refuse_code(*found);
      } else {
        warn_of_ignored({.ends = definition_in(names_.ending, hook),
                         .touches = definition_in(names_.touching, hook)});
      }
    }
    for (const std::string_view code : syntax_.entry_code) {
      const ActionEffects effects = effects_of(code, names_);
      warn_of_ignored(effects);
      if (effects.begins) {
        refuse(*effects.begins, "a BEGIN outside the actions is not supported",
               "it is ignored, so tokens may be matched in another start condition than by flex");
      } else if (effects.steers) {
        refuse_code(*effects.steers);
      }
    }
  }

  void add_rule(const FlexRule& rule) {
    const ActionEffects effects = effects_of(rule.action, names_);
    const std::optional<std::size_t> context = rule.pattern.trailing_context;
    const PatternId id = source_.patterns.add({.text = std::string(rule.text),
                                               .name = std::optional<std::string>(effects.returns),
                                               .skipped = context.has_value(),
                                               .where = syntax_.locate(rule.text)});
    lexer_.rules.add({condition_begun(effects)});
    warn_of_ignored(effects);
    if (effects.steers) {
      refuse_code(*effects.steers);
    }
    if (context) {
      refuse(rule.text.substr(*context), "trailing context (/ or $) is not supported",
             "the rule is skipped, so its text goes to other rules");
      return;
    }
    try {
      connect(rule, regex::add_pattern(builder_, rule.pattern.regex, id, Mode::Full));
    } catch (const regex::PatternError& error) {
      errors_.add(error.located(syntax_.locate(rule.text)));
    }
  }

  std::optional<ConditionId> condition_begun(const ActionEffects& effects) {
    if (!effects.begins) {
      return std::nullopt;
    }
    if (const std::optional<std::size_t> found = syntax_.find_condition(*effects.begins)) {
      return static_cast<ConditionId>(*found);
    }
    refuse(*effects.begins,
           fmt::format("{} is not a start condition, and a BEGIN that is computed, as from a "
                       "variable, is not supported",
                       printable(*effects.begins)),
           "the BEGIN is ignored, so the tokens from there on may differ from flex's");
    return std::nullopt;
  }

  void connect(const FlexRule& rule, NfaStateId entry) {
    for (const ConditionId id : lexer_.conditions.ids()) {
      const bool is_active = rule.conditions.empty()
                                 ? !syntax_.conditions[index_of(id)].is_exclusive
                                 : rule.conditions.contains(index_of(id));
      const StartCondition& condition = lexer_.conditions[id];
      if (is_active) {
        builder_.add_empty_edge(
            rule.pattern.needs_line_start ? condition.at_line_start : condition.in_line, entry);
      }
    }
  }

  FlexSyntax syntax_;
  CodeNames names_;
  bool skips_;
  Diagnostics& diagnostics_;
  ErrorList errors_;
  std::set<std::string_view> reported_;  // Words of the code.
  NfaBuilder builder_;
  Lexer lexer_;
  Source source_;
};

}  // namespace

Source read_flex_file(const SourceText& text, const ReadOptions& options,
                      Diagnostics& diagnostics) {
  if (options.mode == Mode::Search || options.flags.utf) {
    throw Error(
        ExitStatus::BadInput,
        fmt::format("{} does not apply to a lexer", options.flags.utf ? "-u" : "--mode search"),
        "leave it out: a lexer matches bytes, from each token's start");
  }
  Source source = FlexReader(text, options, diagnostics).read();
  if (source.patterns.empty()) {
    throw Error(ExitStatus::BadInput, "the file has no rules", "write them after the first %%",
                Location{text.name()});
  }
  warn_of_useless_rules(source, diagnostics);
  return source;
}

void drop_rules(Source& source, const std::vector<std::string>& rules) {
  for (const std::string& wanted : rules) {
    if (!source.lexer) {
      throw Error(ExitStatus::BadInput, "--drop applies to lexers only", "leave it out");
    }
    bool is_known = false;
    for (const RuleNumber rule : source.lexer->rules.ids()) {
      const bool is_named =
          rule != kUnmatchedRule &&
          source.patterns[static_cast<PatternId>(index_of(rule) - 1)].name == wanted;
      if (is_named || wanted == std::to_string(index_of(rule))) {
        source.lexer->rules[rule].is_dropped = true;
        is_known = true;
      }
    }
    if (!is_known) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("there is no rule '{}' to drop", printable(wanted)),
                  fmt::format("give a number from 0 to {}, or a name that an action returns",
                              source.patterns.size()));
    }
  }
}

}  // namespace fsmith::formats
