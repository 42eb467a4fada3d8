#include "formats/flex/flex_action.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <span>
#include <string>

#include "automata/symbol_set.h"

namespace fsmith::formats {
namespace {

using CTokens = std::span<const std::string_view>;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool is_word_byte(char byte) {
  return SymbolSet::word().contains(static_cast<Symbol>(byte));
}

bool is_c_name(std::string_view token) {
  return is_word_byte(token.front()) &&
         std::isdigit(static_cast<unsigned char>(token.front())) == 0;
}

// Of the comment, literal, word or single byte that starts `text`, as flex sees it when it looks
// for an action's end. A literal ends with its line.
std::size_t lexeme_length(std::string_view text) {
  std::size_t end = 1;
  if (text.starts_with("/*")) {
    end = std::min(text.find("*/", 2), text.size()) + 2;
  } else if (text.starts_with("//")) {
    end = text.find('\n');
  } else if (text.front() == '"' || text.front() == '\'') {
    while (end < text.size() && text[end] != text.front() && text[end] != '\n') {
      end += text[end] == '\\' ? 2U : 1U;
    }
    end += end < text.size() && text[end] != '\n' ? 1U : 0U;
  } else if (text.starts_with("\\\n")) {
    end = 2;
  } else if (is_word_byte(text.front())) {
    end = static_cast<std::size_t>(std::ranges::find_if_not(text, is_word_byte) - text.begin());
  }
  return std::min(end, text.size());
}

// The same as a compiler sees it, which also knows 1'000, R"(raw)" and a // comment that goes on.
std::size_t c_lexeme_length(std::string_view text) {
  std::size_t end = lexeme_length(text);
  const std::string_view first = text.substr(0, end);
  if (first.starts_with("//")) {
    while (end < text.size() && text[end - 1] == '\\') {
      end = std::min(text.find('\n', end + 1), text.size());
    }
  } else if (is_word_byte(first.front()) && !is_c_name(first)) {
    while (end + 1 < text.size() && text[end] == '\'' && is_word_byte(text[end + 1])) {
      end += 1 + lexeme_length(text.substr(end + 1));
    }
  } else if (is_among(first, {"R", "LR", "uR", "UR", "u8R"}) && text.substr(end).starts_with('"')) {
    constexpr std::size_t kLongestDelimiter = 16;
    const std::string_view head = text.substr(end + 1, kLongestDelimiter + 1);
    if (const std::size_t length = head.find('('); length != std::string_view::npos) {
      const std::string closing = ')' + std::string(head.substr(0, length)) + '"';
      end = std::min(text.find(closing, end), text.size()) + closing.size();
    }
  }
  return std::min(end, text.size());
}

bool is_c_token(std::string_view lexeme) {
  return is_word_byte(lexeme.front()) ||
         (lexeme.size() == 1 && std::ispunct(static_cast<unsigned char>(lexeme.front())) != 0);
}

bool is_member(CTokens tokens, std::size_t i) {
  return (i > 0 && tokens[i - 1] == ".") || (i > 1 && tokens[i - 2] == "-" && tokens[i - 1] == ">");
}

bool is_call(CTokens tokens, std::size_t i) {
  return i + 1 < tokens.size() && tokens[i + 1] == "(" && !is_member(tokens, i);
}

bool steers_scanner(CTokens tokens, std::size_t i, const std::set<std::string_view>& names) {
  return is_among(tokens[i], {"BEGIN", "yybegin", "REJECT", "yyreject", "YY_FLUSH_BUFFER"}) ||
         (names.contains(tokens[i]) && !is_member(tokens, i)) ||
         (is_call(tokens, i) &&
          is_among(tokens[i],
                   {"yymore", "yyless", "unput", "yyunput", "input", "yyinput", "yy_push_state",
                    "yy_pop_state", "yy_set_bol", "yysetbol", "yyrestart", "yy_switch_to_buffer",
                    "yypush_buffer_state", "yypop_buffer_state", "yy_flush_buffer",
                    "yy_scan_string", "yy_scan_bytes", "yy_scan_buffer"}));
}

// Calls `visit(name, body, is_macro)` for each macro, and for each block outside all others.
template <class Visit>
void for_each_c_definition(CTokens tokens, Visit visit) {
  std::string_view function;
  std::size_t depth = 0;
  std::size_t brackets = 0;
  std::size_t body = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const std::string_view token = tokens[i];
    if (token == "#") {
      const CTokens rest = tokens.subspan(i);
      const auto length = static_cast<std::size_t>(std::ranges::find(rest, "\n") - rest.begin());
      if (length > 2 && rest[1] == "define") {
        visit(rest[2], rest.subspan(3, length - 3), true);
      }
      i += length;
    } else if (token == "(" && brackets++ == 0 && depth == 0 && i > 0) {
      function = tokens[i - 1];
    } else if (token == ")" && brackets > 0) {
      --brackets;
    } else if (token == "{" && depth++ == 0) {
      body = i;
    } else if (token == "}" && depth > 0 && --depth == 0) {
      visit(function, tokens.subspan(body, i - body), false);
    }
  }
}

// The definitions that hold a token for which `is_sought(body, i)`, or use one that does.
template <class IsSought>
std::set<std::string_view> names_that_reach(const std::vector<std::string_view>& code_blocks,
                                            bool macros_only, IsSought is_sought) {
  std::multimap<std::string_view, std::string_view> users;
  std::vector<std::string_view> pending;
  for (const std::string_view block : code_blocks) {
    for_each_c_definition(c_tokens(block), [&](std::string_view name, CTokens body, bool is_macro) {
      for (std::size_t i = 0; (is_macro || !macros_only) && i < body.size(); ++i) {
        if (is_sought(body, i)) {
          pending.push_back(name);
        } else if (is_c_name(body[i])) {
          users.emplace(body[i], name);
        }
      }
    });
  }
  std::set<std::string_view> names;
  while (!pending.empty()) {
    const std::string_view name = pending.back();
    pending.pop_back();
    const auto [first, last] = users.equal_range(name);
    for (auto user = names.insert(name).second ? first : last; user != last; ++user) {
      pending.push_back(user->second);
    }
  }
  return names;
}

// Follows an action's statements, to tell those that always run from those that may not.
class Certainty {
 public:
  void pass(std::string_view token) {
    if (is_among(token, {"if", "else", "for", "while", "do", "switch", "?", "&", "|"})) {
      in_branch_ = true;
    } else if (is_among(token, {"return", "break", "goto", "continue", "yyterminate", "#"})) {
      may_have_left_ = true;
    } else if (token == "(") {
      ++brackets_;
    } else if (token == ")") {
      --brackets_;
    } else if (token == "{") {
      branch_depth_ += branch_depth_ > 0 || in_branch_ ? 1 : 0;
    } else if (token == "}") {
      branch_depth_ -= branch_depth_ > 0 ? 1 : 0;
    }
    in_branch_ = in_branch_ && (brackets_ > 0 || !is_among(token, {";", "{", "}"}));
  }

  [[nodiscard]] bool always_runs() const {
    return !in_branch_ && branch_depth_ == 0 && !may_have_left_;
  }

 private:
  bool in_branch_ = false;
  bool may_have_left_ = false;
  int branch_depth_ = 0;
  int brackets_ = 0;
};

// The word after `BEGIN` or `return`, with or without brackets, if the statement holds no more.
std::optional<std::string_view> sole_operand(CTokens rest) {
  std::optional<std::string_view> operand;
  for (const std::string_view token : rest) {
    if (token == ";" || token == "}") {
      break;
    }
    if (token != "(" && token != ")") {
      if (operand) {
        return std::nullopt;
      }
      operand = token;
    }
  }
  return operand;
}

// Whether the operand of the `BEGIN` or `return` at `i` is one of `words`.
bool has_operand_among(CTokens tokens, std::size_t i,
                       std::initializer_list<std::string_view> words) {
  constexpr std::size_t kLookahead = 16;
  const CTokens rest = tokens.subspan(i + 1);
  return is_among(sole_operand(rest.first(std::min(rest.size(), kLookahead))).value_or(""), words);
}

bool ends_scan(CTokens tokens, std::size_t i) {
  return tokens[i] == "yyterminate" ||
         (tokens[i] == "return" &&
          has_operand_among(tokens, i, {"0", "YY_NULL", "EOF", "YYEOF"})) ||
         (is_call(tokens, i) &&
          is_among(tokens[i], {"exit", "_exit", "_Exit", "abort", "longjmp", "YY_FATAL_ERROR"}));
}

bool touches_scanner(CTokens tokens, std::size_t i) {
  const CTokens rest = tokens.subspan(i + 1);
  const bool is_assigned = rest.size() > 1 && rest[0] == "=" && rest[1] != "=";
  return (tokens[i] == "yyin" && is_assigned) ||
         is_among(tokens[i], {"yyset_in", "switch_streams", "YY_NEW_FILE", "yy_start", "yy_cp",
                              "yy_c_buf_p", "yy_at_bol", "yy_more_flag"});
}

bool leaves_initial(CTokens tokens, std::size_t i) {
  return is_among(tokens[i], {"BEGIN", "yybegin", "yy_push_state"}) &&
         !has_operand_among(tokens, i, {"INITIAL", "0"});
}

bool always_breaks(CTokens tokens) {
  Certainty certainty;
  for (const std::string_view token : tokens) {
    if (token == "break") {
      return certainty.always_runs();
    }
    certainty.pass(token);
  }
  return false;
}

}  // namespace

std::vector<std::string_view> c_tokens(std::string_view code) {
  std::vector<std::string_view> tokens;
  bool in_directive = false;
  while (!code.empty()) {
    const std::string_view lexeme = code.substr(0, c_lexeme_length(code));
    if (is_c_token(lexeme) || (in_directive && lexeme == "\n")) {
      tokens.push_back(lexeme);
      in_directive = lexeme == "#" || (in_directive && lexeme != "\n");
    }
    code.remove_prefix(lexeme.size());
  }
  return tokens;
}

std::optional<std::size_t> action_length(std::string_view text) {
  int depth = 0;
  for (std::size_t end = 0; end < text.size(); end += lexeme_length(text.substr(end))) {
    if (text[end] == '\n' && depth <= 0) {
      return end;
    }
    depth += (text[end] == '{' ? 1 : 0) - (text[end] == '}' ? 1 : 0);
  }
  return std::nullopt;
}

CodeNames code_names(const std::vector<std::string_view>& code_blocks) {
  const auto steers = [](CTokens body, std::size_t i) { return steers_scanner(body, i, {}); };
  const auto branches = [](CTokens body, std::size_t i) {
    return is_among(body[i], {"if", "return", "break", "goto", "continue", "yyterminate"});
  };
  CodeNames names{.steering = names_that_reach(code_blocks, false, steers),
                  .branching = names_that_reach(code_blocks, true, branches),
                  .ending = names_that_reach(code_blocks, true, ends_scan),
                  .touching = names_that_reach(code_blocks, false, touches_scanner)};
  const std::set<std::string_view> beginning = names_that_reach(code_blocks, false, leaves_initial);
  for (const std::string_view block : code_blocks) {
    for_each_c_definition(c_tokens(block), [&](std::string_view name, CTokens body, bool is_macro) {
      if (is_macro && name == "YY_BREAK" && !always_breaks(body)) {
        names.falling = name;
      } else if (is_among(name, {"YY_INPUT", "LexerInput", "yyread"})) {
        names.readers.push_back(name);
      } else if (!is_macro && !name.empty() && beginning.contains(name)) {
        names.beginning.push_back(name);
      }
    });
  }
  return names;
}

ActionEffects effects_of(std::string_view action, const CodeNames& names) {
  const std::vector<std::string_view> tokens = c_tokens(action);
  ActionEffects effects;
  Certainty certainty;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const bool is_begin = is_among(tokens[i], {"BEGIN", "yybegin"});
    const bool has_operand = certainty.always_runs() && (is_begin || tokens[i] == "return");
    const std::optional<std::string_view> operand =
        has_operand ? sole_operand(CTokens(tokens).subspan(i + 1)) : std::nullopt;
    if (operand && is_begin) {
      effects.begins = operand;
    } else if (operand && is_c_name(*operand) && !names.steering.contains(*operand)) {
      effects.returns = operand;
    } else if (!effects.steers && steers_scanner(tokens, i, names.steering)) {
      effects.steers = tokens[i];
    }
    if (!effects.ends && (ends_scan(tokens, i) || names.ending.contains(tokens[i]))) {
      effects.ends = tokens[i];
    }
    if (!effects.touches && (touches_scanner(tokens, i) || names.touching.contains(tokens[i]))) {
      effects.touches = tokens[i];
    }
    certainty.pass(names.branching.contains(tokens[i]) ? "return" : tokens[i]);
  }
  return effects;
}

}  // namespace fsmith::formats
