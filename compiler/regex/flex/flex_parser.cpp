#include "regex/flex/flex_parser.h"

#include <fmt/core.h>

#include <utility>
#include <vector>

#include "regex/pattern_error.h"
#include "regex/scanning.h"
#include "support/escape.h"
#include "support/limits.h"

namespace fsmith::regex {
namespace {

enum FlexFlag : unsigned { FlexIgnoreCase = 1, FlexDotAll = 2, FlexExtended = 4 };

bool ends_flex_pattern(const Cursor& cursor) {
  return cursor.at_end() || cursor.sees_one_of(" \t\n");
}

// NOLINTBEGIN(misc-no-recursion): groups and definitions nest at most kMaxNesting deep.
class FlexParser {
 public:
  explicit FlexParser(const FlexDefinitions& definitions) : definitions_(definitions) {}

  FlexPattern parse(std::string_view text, unsigned flags) && {
    Cursor cursor(text);
    pattern_.needs_line_start = cursor.take_if("^");
    pattern_.regex.root = take_whole(cursor, flags);
    pattern_.length = cursor.offset();
    return std::move(pattern_);
  }

 private:
  SyntaxTree& tree() { return pattern_.regex.tree; }

  NodeId take_whole(Cursor& cursor, unsigned flags) {
    const NodeId root = take_branches(cursor, flags);
    if (cursor.sees(")")) {
      throw malformed(cursor.offset(), "this ) closes no group", "write \\) for a bracket");
    }
    return root;
  }

  NodeId take_branches(Cursor& cursor, unsigned flags) {
    if (++depth_ > kMaxNesting + 1) {
      throw PatternError(PatternFault::TooLarge, cursor.offset(),
                         fmt::format("groups and definitions nest more than {} deep", kMaxNesting),
                         "flatten them");
    }
    std::vector<NodeId> branches{take_sequence(cursor, flags)};
    while (cursor.take_if("|")) {
      branches.push_back(take_sequence(cursor, flags));
    }
    --depth_;
    return tree().add_alternation(branches);
  }

  NodeId take_sequence(Cursor& cursor, unsigned flags) {
    std::vector<NodeId> parts;
    for (skip_ignored(cursor, flags); !ends_flex_pattern(cursor) && !cursor.sees_one_of("|)");
         skip_ignored(cursor, flags)) {
      const std::size_t start = cursor.offset();
      if (const std::optional<Bounds> bounds = take_bounds(cursor)) {
        if (parts.empty()) {
          throw malformed(start, "there is nothing here to repeat", "put the mark in quotes");
        }
        parts.back() = tree().add_repetition(parts.back(), *bounds);
      } else {
        parts.push_back(take_atom(cursor, flags));
      }
    }
    if (parts.empty()) {
      throw malformed(cursor.offset(), "a pattern or a branch cannot be empty",
                      "use ? for an optional part, and put a blank in quotes");
    }
    return tree().add_concatenation(parts);
  }

  static void skip_ignored(Cursor& cursor, unsigned flags) {
    const bool is_extended = (flags & FlexExtended) != 0;
    while (true) {
      const std::string_view end = cursor.sees("(?#") ? ")" : "*/";
      if (is_extended && cursor.sees_one_of(" \t\n")) {
        cursor.skip(1);
      } else if (cursor.sees("(?#") || (is_extended && cursor.sees("/*"))) {
        const std::size_t found = cursor.rest().find(end, 2);
        if (found == std::string_view::npos) {
          throw malformed(cursor.offset(), "this comment is not closed", "close it");
        }
        cursor.skip(found + end.size());
      } else {
        return;
      }
    }
  }

  NodeId take_atom(Cursor& cursor, unsigned flags) {
    const std::size_t start = cursor.offset();
    if (cursor.sees("[")) {
      return tree().add_symbols(take_flex_class(cursor, (flags & FlexIgnoreCase) != 0));
    }
    if (cursor.take_if("(")) {
      const NodeId body = take_branches(cursor, take_flags(cursor, flags));
      if (!cursor.take_if(")")) {
        throw malformed(start, "this group is not closed",
                        "end it with ), and put any blank in it in quotes");
      }
      return body;
    }
    if (cursor.take_if("\"")) {
      return take_string(cursor, flags, start);
    }
    if (cursor.take_if("{")) {
      return take_definition(cursor, flags, start);
    }
    if (cursor.take_if(".")) {
      return tree().add_symbols(~SymbolSet::of((flags & FlexDotAll) != 0 ? "" : "\n"));
    }
    const bool may_be_context = cursor.sees_one_of("/$");
    const Symbol symbol = take_flex_byte(cursor);
    if (may_be_context && (symbol == '/' || ends_flex_pattern(cursor))) {
      pattern_.trailing_context = pattern_.trailing_context.value_or(use_offset_.value_or(start));
    }
    return add_byte(symbol, flags);
  }

  static unsigned take_flags(Cursor& cursor, unsigned flags) {
    if (!cursor.take_if("?")) {
      return flags;
    }
    for (bool sets = true; !cursor.take_if(":");) {
      if (!cursor.sees_one_of("isx-")) {
        throw malformed(cursor.offset(), "expected a flag or a colon", "write (?i-s:pattern)");
      }
      const char letter = cursor.take();
      const unsigned flag = (1U << std::string_view("isx-").find(letter)) % 8;
      sets = sets && letter != '-';
      flags = sets ? flags | flag : flags & ~flag;
    }
    return flags;
  }

  NodeId add_byte(Symbol symbol, unsigned flags) {
    const SymbolSet single = SymbolSet::single(symbol);
    return tree().add_symbols((flags & FlexIgnoreCase) != 0 ? with_both_cases(single) : single);
  }

  NodeId take_string(Cursor& cursor, unsigned flags, std::size_t start) {
    std::vector<NodeId> bytes;
    while (!cursor.take_if("\"")) {
      if (ends_flex_line(cursor)) {
        throw malformed(start, "this string is not closed",
                        R"(end it with ", or write \" for a quote)");
      }
      bytes.push_back(add_byte(take_flex_byte(cursor), flags));
    }
    return tree().add_concatenation(bytes);
  }

  // Each is parsed once for each set of flags, so nested definitions cannot multiply the work.
  NodeId take_definition(Cursor& cursor, unsigned flags, std::size_t start) {
    const std::size_t length = cursor.rest().find_first_of("}\n");
    const std::string_view name = cursor.rest().substr(0, length);
    const auto definition = definitions_.find(name);
    if (length == std::string_view::npos || cursor.rest()[length] != '}') {
      throw malformed(start, "this { is not closed", "write {name}, {2,3}, or \\{ for a brace");
    }
    if (definition == definitions_.end()) {
      throw malformed(start, fmt::format("{{{}}} is not defined", printable(name)),
                      "define it before the first %%");
    }
    cursor.skip(length + 1);
    if (definition->second.starts_with('^')) {
      return take_anchored_definition(cursor, *definition, flags, start);
    }
    const auto [entry, is_new] = parsed_.try_emplace({name, flags});
    if (is_new) {
      entry->second = parse_definition(name, definition->second, flags, start);
    } else if (!entry->second) {
      throw malformed(start, fmt::format("{{{}}} is defined through itself", printable(name)),
                      "definitions cannot be circular; use * or + to repeat");
    }
    return *entry->second;
  }

  // flex pastes such a text in without brackets, so it is read only where they change nothing.
  NodeId take_anchored_definition(Cursor ahead, const FlexDefinitions::value_type& definition,
                                  unsigned flags, std::size_t start) {
    const auto& [name, text] = definition;
    if (start != 0 || use_offset_) {
      throw malformed(start, fmt::format("{{{}}} begins with ^, so it must begin its rule", name),
                      "move the ^ to the rule, or write \\^ for the character");
    }
    const bool has_branches = text.find('|') != std::string_view::npos;
    if (!ends_flex_pattern(ahead) && (has_branches || take_bounds(ahead))) {
      throw malformed(start, "flex does not group a definition that begins with ^",
                      "move the ^ to the rule");
    }
    pattern_.needs_line_start = true;
    return parse_definition(name, text.substr(1), flags, start);
  }

  NodeId parse_definition(std::string_view name, std::string_view text, unsigned flags,
                          std::size_t start) {
    const bool is_outermost = !use_offset_;
    use_offset_ = use_offset_.value_or(start);
    try {
      Cursor cursor(text);
      if (text.ends_with("\\$") && text != "\\$") {
        throw malformed(0, "flex does not group a definition that ends with \\$",
                        "put the definition in parentheses");
      }
      // flex's brackets around the text make a group with flags of one that begins with `?i:`.
      const bool is_grouped = definitions_.find(name)->second == text && !text.ends_with('$');
      const NodeId root = take_whole(cursor, is_grouped ? take_flags(cursor, flags) : flags);
      if (!cursor.at_end()) {
        throw malformed(0, "a blank ends the pattern early",
                        "put it in quotes; a comment cannot follow a definition");
      }
      use_offset_ = is_outermost ? std::nullopt : use_offset_;
      return root;
    } catch (const PatternError& error) {
      if (!is_outermost) {
        throw;
      }
      throw PatternError(error.fault(), start,
                         fmt::format("in {{{}}}: {}", printable(name), error.what()), error.hint());
    }
  }

  const FlexDefinitions& definitions_;
  FlexPattern pattern_;
  std::size_t depth_ = 0;
  std::optional<std::size_t> use_offset_;  // Of the definition that the rule itself names.
  std::map<std::pair<std::string_view, unsigned>, std::optional<NodeId>> parsed_;
};
// NOLINTEND(misc-no-recursion)

}  // namespace

FlexPattern parse_flex(std::string_view text, const FlexDefinitions& definitions,
                       bool ignore_case) {
  return FlexParser(definitions).parse(text, ignore_case ? FlexIgnoreCase : 0U);
}

}  // namespace fsmith::regex
