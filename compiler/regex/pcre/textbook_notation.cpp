#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <set>
#include <vector>

#include "regex/pcre/pcre_parts.h"

namespace fsmith::regex {
namespace {

enum class Role : std::uint8_t { Symbol, Open, Close, Star, Plus, Bar, EmptyWord, Other };

struct TextbookMark {
  std::string_view text;
  Role role;
  std::string_view meaning;
  std::string_view cure;
};

constexpr TextbookMark union_mark(std::string_view text) {
  return {text, Role::Bar, "a union, which is written |", "write (0|1) for either of 0 and 1"};
}

constexpr TextbookMark empty_word_mark(std::string_view text) {
  return {text, Role::EmptyWord, "the empty word",
          "leave the branch empty, as in (a|), or write a?"};
}

constexpr TextbookMark concatenation_mark(std::string_view text) {
  return {text, Role::Other, "concatenation", "write the parts with nothing between them"};
}

constexpr std::array kTextbookMarks{
    union_mark("∪"),
    union_mark("⋃"),
    union_mark("∨"),
    union_mark("∣"),
    empty_word_mark("ε"),
    empty_word_mark("ϵ"),
    empty_word_mark("ɛ"),
    empty_word_mark("λ"),
    empty_word_mark("Λ"),
    concatenation_mark("∘"),
    concatenation_mark("·"),
    concatenation_mark("⋅"),
    TextbookMark{"∗", Role::Star, "a star", "write the * of ASCII"},
    TextbookMark{"⁺", Role::Star, "a repeat", "write the + of ASCII"},
    TextbookMark{"∅", Role::Symbol, "the empty set", "leave out the branch that holds it"},
    TextbookMark{"Σ", Role::Symbol, "any symbol", "write a class, such as [01]"},
};

// Exercises use few symbols, and words many.
constexpr std::size_t kMostExerciseSymbols = 3;

struct TextbookToken {
  std::size_t offset = 0;
  std::string_view text;
  Role role = Role::Other;
  const TextbookMark* mark = nullptr;
};

using TextbookTokens = std::vector<TextbookToken>;

Role ascii_role(char byte) {
  constexpr std::array kRoles{Role::Open, Role::Close, Role::Star, Role::Plus, Role::Bar};
  if (const std::size_t found = std::string_view("()*+|").find(byte);
      found != std::string_view::npos) {
    return kRoles.at(found);
  }
  return std::isalnum(static_cast<unsigned char>(byte)) != 0 ? Role::Symbol : Role::Other;
}

// Without blanks. There are none if the pattern has an escape, a class, a `(?` or other text than
// ASCII and the marks: its author writes regexes, or words of another script.
TextbookTokens textbook_tokens(std::string_view pattern) {
  TextbookTokens tokens;
  if (pattern.find_first_of("\\[") != std::string_view::npos ||
      pattern.find("(?") != std::string_view::npos) {
    return tokens;
  }
  for (std::size_t offset = 0; offset < pattern.size();) {
    const std::string_view rest = pattern.substr(offset);
    TextbookToken token{offset, rest.substr(0, 1), ascii_role(rest.front())};
    if (static_cast<unsigned char>(rest.front()) >= 0x80) {
      const auto* const mark = std::ranges::find_if(
          kTextbookMarks, [&](const TextbookMark& known) { return rest.starts_with(known.text); });
      if (mark == kTextbookMarks.end()) {
        return {};
      }
      token = {offset, mark->text, mark->role, mark};
    }
    if (token.text != " ") {
      tokens.push_back(token);
    }
    offset += token.text.size();
  }
  return tokens;
}

bool has_role(const TextbookTokens& tokens, std::size_t i, std::initializer_list<Role> roles) {
  return i < tokens.size() && std::ranges::find(roles, tokens[i].role) != roles.end();
}

bool is_infix(const TextbookTokens& tokens, std::size_t i) {
  return i > 0 &&
         has_role(tokens, i - 1, {Role::Symbol, Role::EmptyWord, Role::Close, Role::Star}) &&
         has_role(tokens, i + 1, {Role::Symbol, Role::EmptyWord, Role::Open});
}

// A Greek letter is a mark only where no word could hold it.
bool is_used_as_mark(const TextbookTokens& tokens, std::size_t i) {
  const auto is_union = [&](std::size_t at) {
    return has_role(tokens, at, {Role::Bar}) ||
           (has_role(tokens, at, {Role::Plus}) && is_infix(tokens, at));
  };
  if (tokens[i].role == Role::EmptyWord) {
    const bool follows_union = i > 0 && is_union(i - 1);
    const bool opens_branch = i == 0 || follows_union || tokens[i - 1].role == Role::Open;
    const bool is_last = i + 1 == tokens.size() || tokens[i + 1].role == Role::Close;
    return (opens_branch && is_union(i + 1)) || (follows_union && is_last);
  }
  if (tokens[i].text == "Σ") {
    return tokens.size() > 2 && has_role(tokens, i + 1, {Role::Star});
  }
  return tokens[i].role == Role::Bar || tokens[i].role == Role::Other ? is_infix(tokens, i)
                                                                      : tokens.size() > 1;
}

// The other symbols, if every `sign` stands between operands and no bar does its work.
std::optional<std::size_t> count_symbols_beside(const TextbookTokens& tokens,
                                                std::string_view sign) {
  std::set<std::string_view> symbols;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].text == "|" || (tokens[i].text == sign && !is_infix(tokens, i))) {
      return std::nullopt;
    }
    if (tokens[i].role == Role::Symbol && tokens[i].text != sign) {
      symbols.insert(tokens[i].text);
    }
  }
  return symbols.size();
}

// The first `sign` that joins the operands of a group of plain symbols, if every one stands between
// operands. Outside a group, as in `a+b`, a repeat is as likely, and so it is in `(go+gle)`.
const TextbookToken* find_ascii_union(const TextbookTokens& tokens, std::string_view sign) {
  const std::optional<std::size_t> symbols = count_symbols_beside(tokens, sign);
  struct Group {
    const TextbookToken* sign = nullptr;
    bool is_plain = true;
    bool has_long_operand = false;
  };
  std::vector<Group> groups(1);
  for (std::size_t i = 0; symbols && i < tokens.size(); ++i) {
    Group& group = groups.back();
    if (tokens[i].text == sign) {
      group.sign = group.sign != nullptr ? group.sign : &tokens[i];
    } else if (tokens[i].role == Role::Open) {
      groups.emplace_back();
    } else if (tokens[i].role == Role::Close && groups.size() > 1) {
      const bool is_likely = !group.has_long_operand || symbols <= kMostExerciseSymbols ||
                             (sign == "+" && has_role(tokens, i + 1, {Role::Star}));
      if (group.sign != nullptr && group.is_plain && is_likely) {
        return group.sign;
      }
      groups.pop_back();
    } else {
      group.is_plain = group.is_plain && tokens[i].role != Role::Other;
      group.has_long_operand = group.has_long_operand || (has_role(tokens, i + 1, {Role::Symbol}) &&
                                                          tokens[i + 1].text != sign);
    }
  }
  return nullptr;
}

}  // namespace

std::optional<PatternWarning> find_textbook_notation(std::string_view pattern) {
  const TextbookTokens tokens = textbook_tokens(pattern);
  if (const TextbookToken* plus = find_ascii_union(tokens, "+")) {
    return PatternWarning{plus->offset,
                          "'+' repeats what is before it; a textbook's union is written |",
                          "write (0|1) for either of 0 and 1, or {1,} if a repeat is meant"};
  }
  const auto as_text = [](const TextbookToken& token, const TextbookMark& mark) {
    return PatternWarning{
        token.offset,
        fmt::format("'{}' is matched as text, and is not {}", token.text, mark.meaning),
        fmt::format(R"({}; or write \Q{}\E if the text is meant)", mark.cure, token.text)};
  };
  // Among other capitals, a U is a letter of a word.
  const bool has_capitals = std::ranges::any_of(
      pattern, [](char byte) { return byte >= 'A' && byte <= 'Z' && byte != 'U'; });
  if (const TextbookToken* letter = has_capitals ? nullptr : find_ascii_union(tokens, "U")) {
    return as_text(*letter, union_mark("U"));
  }
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].mark != nullptr && is_used_as_mark(tokens, i)) {
      return as_text(tokens[i], *tokens[i].mark);
    }
  }
  return std::nullopt;
}

}  // namespace fsmith::regex
