#include "regex/pcre_parser.h"

#include <fmt/core.h>

#include <utility>
#include <vector>

#include "regex/ascii_classes.h"
#include "regex/bounds.h"
#include "regex/cursor.h"
#include "regex/pattern_error.h"
#include "regex/pcre_class.h"
#include "regex/pcre_escape.h"
#include "regex/pcre_group.h"
#include "support/limits.h"

namespace fsmith {
namespace {

// A group whose `)` is still to come. The whole pattern is the outermost one.
struct OpenGroup {
  std::size_t offset = 0;
  RegexFlags flags;
  std::vector<NodeId> branches;
  std::vector<NodeId> parts;  // Of the branch being read.
};

class Parser {
 public:
  Parser(std::string_view pattern, RegexFlags flags) : cursor_(pattern), groups_{{0, flags}} {}

  Regex run() && {
    while (!cursor_.at_end()) {
      take_item();
    }
    if (groups_.size() > 1) {
      throw malformed(groups_.back().offset, "this '(' is never closed",
                      R"(add a ), or write \( for a parenthesis)");
    }
    const NodeId root = end_group();
    return {std::move(tree_), root};
  }

 private:
  void take_item() {
    const std::size_t start = cursor_.offset();
    if (take_bounds(cursor_)) {
      throw malformed(start,
                      fmt::format("'{}' follows nothing that can repeat", cursor_.since(start)),
                      "put a group before it, or a backslash to match it as text");
    }
    if (cursor_.sees("$")) {
      throw unsupported(start, "the end anchor", "$",
                        R"(--mode full matches whole frames; write \$ for a dollar sign)");
    }
    if (cursor_.sees("(")) {
      open_group();
    } else if (cursor_.take_if("|")) {
      end_branch();
    } else if (cursor_.take_if("^")) {
      groups_.back().parts.push_back(tree_.add_empty(Assertion::FrameStart));
    } else {
      const NodeId atom = cursor_.sees(")") ? close_group() : tree_.add_symbols(take_symbols());
      groups_.back().parts.push_back(take_quantifier(atom));
    }
  }

  SymbolSet take_symbols() {
    const RegexFlags flags = groups_.back().flags;
    if (cursor_.take_if(".")) {
      return flags.dot_all ? SymbolSet::all() : ~SymbolSet::single('\n');
    }
    if (cursor_.sees("[")) {
      return take_class(cursor_, flags.ignore_case);
    }
    const SymbolSet symbols = cursor_.sees("\\")
                                  ? symbols_of(take_escape(cursor_, captures_))
                                  : SymbolSet::single(static_cast<Symbol>(cursor_.take()));
    return flags.ignore_case ? with_both_cases(symbols) : symbols;
  }

  // `atom` with its quantifier, if it has one.
  NodeId take_quantifier(NodeId atom) {
    const std::size_t start = cursor_.offset();
    const std::optional<Bounds> bounds = take_bounds(cursor_);
    if (!bounds) {
      return atom;
    }
    if (cursor_.take_if("?")) {
      throw unsupported(start, "the lazy quantifier", cursor_.since(start),
                        "drop the last ?: every end of a match is reported either way");
    }
    if (cursor_.take_if("+")) {
      throw unsupported(start, "the possessive quantifier", cursor_.since(start),
                        "drop the last + if the pattern may also match fewer repeats");
    }
    return tree_.add_repetition(atom, *bounds);
  }

  void open_group() {
    const std::size_t start = cursor_.offset();
    if (groups_.size() > kMaxNesting) {
      throw PatternError(PatternFault::TooLarge, start,
                         fmt::format("groups nest past the limit of {} levels", kMaxNesting),
                         "remove the parentheses that group nothing");
    }
    if (take_group_opening(cursor_) == GroupKind::Capturing) {
      ++captures_;
    }
    groups_.push_back({start, groups_.back().flags});
  }

  NodeId close_group() {
    if (groups_.size() == 1) {
      throw malformed(cursor_.offset(), "this ')' closes no group",
                      R"(add a ( before it, or write \) for a parenthesis)");
    }
    cursor_.skip(1);
    return end_group();
  }

  void end_branch() {
    OpenGroup& group = groups_.back();
    group.branches.push_back(tree_.add_concatenation(group.parts));
    group.parts.clear();
  }

  NodeId end_group() {
    end_branch();
    const NodeId group = tree_.add_alternation(groups_.back().branches);
    groups_.pop_back();
    return group;
  }

  Cursor cursor_;
  SyntaxTree tree_;
  std::vector<OpenGroup> groups_;
  std::size_t captures_ = 0;
};

}  // namespace

Regex parse_pcre(std::string_view pattern, RegexFlags flags) {
  return Parser(pattern, flags).run();
}

Regex parse_literal(std::string_view text, RegexFlags flags) {
  Regex regex;
  std::vector<NodeId> parts;
  for (const char byte : text) {
    const SymbolSet symbols = SymbolSet::single(static_cast<Symbol>(byte));
    parts.push_back(regex.tree.add_symbols(flags.ignore_case ? with_both_cases(symbols) : symbols));
  }
  regex.root = regex.tree.add_concatenation(parts);
  return regex;
}

}  // namespace fsmith
