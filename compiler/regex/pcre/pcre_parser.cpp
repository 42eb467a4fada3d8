#include "regex/pcre/pcre_parser.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "regex/pattern_error.h"
#include "regex/pcre/pcre_parts.h"
#include "regex/pcre/pcre_scanner.h"
#include "regex/scanning.h"
#include "regex/to_nfa/utf8_graph.h"
#include "support/escape.h"
#include "support/limits.h"

namespace fsmith::regex {
namespace {

struct AssertionSpelling {
  std::string_view text;
  Assertion plain;
  Assertion multiline;
};

constexpr std::array kAssertionSpellings{
    AssertionSpelling{"^", Assertion::FrameStart, Assertion::LineStart},
    AssertionSpelling{"$", Assertion::FrameEndOrFinalNewline, Assertion::LineEnd},
    AssertionSpelling{R"(\A)", Assertion::FrameStart, Assertion::FrameStart},
    AssertionSpelling{R"(\z)", Assertion::FrameEnd, Assertion::FrameEnd},
    AssertionSpelling{R"(\Z)", Assertion::FrameEndOrFinalNewline,
                      Assertion::FrameEndOrFinalNewline},
    AssertionSpelling{R"(\b)", Assertion::WordBoundary, Assertion::WordBoundary},
    AssertionSpelling{R"(\B)", Assertion::NotWordBoundary, Assertion::NotWordBoundary},
};

// A group whose `)` is still to come. The whole pattern is the outermost one.
struct OpenGroup {
  std::size_t offset = 0;
  PcreOptions outer_options;
  std::optional<std::size_t> captures_reset_to;  // At the start of each branch.
  std::size_t most_captures = 0;                 // At the end of any branch.
  std::vector<NodeId> branches;
  std::vector<NodeId> parts;  // Of the branch being read.
};

// A UTF-8 character in a pattern that is read as bytes.
struct SplitCharacter {
  std::size_t offset = 0;
  std::string_view bytes;
};

// The `{,3}` or `{1, 2}` that starts here, if one does. `{,}` is text in every release.
std::optional<std::string_view> newer_counts_at(Cursor ahead) {
  const std::size_t start = ahead.offset();
  const auto skip_blanks = [&] {
    while (ahead.sees_one_of(" \t")) {
      ahead.skip(1);
    }
  };
  const auto take_count = [&] {
    skip_blanks();
    const bool has_digits = ahead.take_number(10).has_value();
    skip_blanks();
    return has_digits;
  };
  if (!ahead.take_if("{")) {
    return std::nullopt;
  }
  const bool has_min = take_count();
  const bool has_max = ahead.take_if(",") && take_count();
  return (has_min || has_max) && ahead.take_if("}") ? std::optional(ahead.since(start))
                                                    : std::nullopt;
}

class Parser {
 public:
  Parser(std::string_view text, RegexFlags flags) : scanner_(text, flags), groups_(1) {}

  Regex pattern_from(std::size_t start) && {
    scanner_.skip(start);
    for (scanner_.skip_ignored(); !scanner_.at_end(); scanner_.skip_ignored()) {
      take_item();
    }
    if (groups_.size() > 1) {
      throw malformed(groups_.back().offset, "this '(' is never closed",
                      R"(add a ), or write \( for a parenthesis)");
    }
    return finish();
  }

  Regex literal() && {
    while (!scanner_.at_end()) {
      add_part(take_literal());
    }
    return finish();
  }

 private:
  Regex finish() {
    const NodeId root = end_group();
    return {std::move(tree_), root, scanner_.options().utf, scanner_.warnings()};
  }

  void add_part(NodeId part) { groups_.back().parts.push_back(part); }

  void take_item() {
    const std::size_t start = scanner_.offset();
    if (scanner_.is_quoting()) {
      add_part(take_quantifier(take_literal()));
    } else if (take_bounds(scanner_)) {
      throw malformed(start,
                      fmt::format("'{}' follows nothing that can repeat", scanner_.since(start)),
                      "put a group before it, or a backslash to match it as text");
    } else if (scanner_.sees("(")) {
      open_group();
    } else if (scanner_.take_if("|")) {
      end_branch();
    } else if (const std::optional<Assertion> assertion = take_assertion()) {
      add_part(tree_.add_empty(*assertion));
    } else {
      add_part(take_quantifier(take_atom()));
    }
  }

  std::optional<Assertion> take_assertion() {
    for (const AssertionSpelling& spelling : kAssertionSpellings) {
      if (scanner_.take_if(spelling.text)) {
        return scanner_.options().multiline ? spelling.multiline : spelling.plain;
      }
    }
    return std::nullopt;
  }

  NodeId take_atom() {
    if (scanner_.sees(")")) {
      return close_group();
    }
    if (scanner_.take_if(".")) {
      CodePointSet any(0, kMaxCodePoint);
      return add_set(scanner_.options().dot_all ? any : any.remove('\n'));
    }
    if (scanner_.sees("[")) {
      return add_set(take_class(scanner_));
    }
    if (const std::optional<std::string_view> counts = newer_counts_at(scanner_)) {
      scanner_.warn(scanner_.offset(),
                    fmt::format("'{}' is read as text, but is a repeat count from PCRE2 10.43 on",
                                printable(*counts)),
                    R"(write a count as {0,3}, with no blanks, or \{ for a brace)");
    }
    if (!scanner_.sees("\\")) {
      return take_literal();
    }
    const Characters escape = take_escape(scanner_, captures_.count);
    const CodePoint* code = std::get_if<CodePoint>(&escape);
    return code != nullptr ? add_character(*code) : add_set(std::get<CodePointSet>(escape));
  }

  NodeId take_literal() {
    if (const std::string_view bytes = scanner_.split_character(); !bytes.empty()) {
      split_ = {scanner_.offset(), bytes};
      warn_of_flags_on_split_character();
    }
    return add_character(scanner_.take_character());
  }

  void warn_of_flags_on_split_character() {
    const CodePoint code = decode_utf8(split_.bytes);
    if (scanner_.options().ignore_case && with_all_cases(CodePointSet(code, code)).size() > 1) {
      warn_of_split_character("'{}' matches in this case only");
    }
    if (scanner_.options().extended && !scanner_.is_quoting() &&
        split_.bytes.find('\x85') != std::string_view::npos) {
      warn_of_split_character("the flag x drops a byte of '{}' as white space");
    }
  }

  void warn_of_split_character(fmt::format_string<std::string> surprise) {
    scanner_.warn(split_.offset,
                  "without UTF-8, " + fmt::format(surprise, printable(split_.bytes)));
  }

  NodeId add_character(CodePoint code) {
    const PcreOptions& options = scanner_.options();
    if (options.utf) {
      return add_set(with_cases(CodePointSet(code, code), options));
    }
    const SymbolSet byte = SymbolSet::single(static_cast<Symbol>(code));
    return tree_.add_symbols(options.ignore_case ? with_both_cases(byte) : byte);
  }

  NodeId add_set(const CodePointSet& set) {
    return scanner_.options().utf ? tree_.add_graph(utf8_graph(set))
                                  : tree_.add_symbols(bytes_in(set));
  }

  // `atom` with its quantifier, if it has one. A lazy one has the same ends as a greedy one.
  NodeId take_quantifier(NodeId atom) {
    const bool ends_split = scanner_.offset() == split_.offset + split_.bytes.size();
    scanner_.skip_ignored();
    const std::size_t start = scanner_.offset();
    const std::optional<Bounds> bounds =
        scanner_.is_quoting() ? std::nullopt : take_bounds(scanner_);
    if (!bounds) {
      return atom;
    }
    if (ends_split) {
      warn_of_split_character("only the last byte of '{}' repeats");
    }
    scanner_.skip_ignored();
    if (!scanner_.is_quoting() && !scanner_.take_if("?") && scanner_.take_if("+")) {
      throw unsupported(
          start, "the possessive quantifier", scanner_.since(start),
          "drop the last + if the pattern may also match fewer repeats, or write | for a union");
    }
    return tree_.add_repetition(atom, *bounds);
  }

  void open_group() {
    OpenGroup group{scanner_.offset(), scanner_.options()};
    const Opening opening = take_opening(scanner_, captures_);
    if (opening == Opening::OptionsOnly) {
      return;
    }
    if (groups_.size() > kMaxNesting) {
      throw PatternError(PatternFault::TooLarge, group.offset,
                         fmt::format("groups nest past the limit of {} levels", kMaxNesting),
                         "remove the parentheses that group nothing");
    }
    if (opening == Opening::BranchReset) {
      group.captures_reset_to = captures_.count;
    }
    groups_.push_back(std::move(group));
  }

  NodeId close_group() {
    if (groups_.size() == 1) {
      throw malformed(scanner_.offset(), "this ')' closes no group",
                      R"(add a ( before it, or write \) for a parenthesis)");
    }
    scanner_.skip(1);
    scanner_.set_options(groups_.back().outer_options);
    return end_group();
  }

  void end_branch() {
    OpenGroup& group = groups_.back();
    group.branches.push_back(tree_.add_concatenation(group.parts));
    group.parts.clear();
    group.most_captures = std::max(group.most_captures, captures_.count);
    captures_.count = group.captures_reset_to.value_or(captures_.count);
  }

  NodeId end_group() {
    end_branch();
    captures_.count = groups_.back().most_captures;
    const NodeId group = tree_.add_alternation(groups_.back().branches);
    groups_.pop_back();
    return group;
  }

  PcreScanner scanner_;
  SyntaxTree tree_;
  std::vector<OpenGroup> groups_;
  Captures captures_;
  SplitCharacter split_;  // The last one.
};

}  // namespace

Regex parse_pcre(std::string_view pattern, RegexFlags flags) {
  Cursor verbs(pattern);
  while (verbs.take_if("(*UTF)") || verbs.take_if("(*UTF8)")) {
    flags.utf = true;
  }
  Regex regex = Parser(pattern, flags).pattern_from(verbs.offset());
  if (std::optional<PatternWarning> warning = find_textbook_notation(pattern)) {
    regex.warnings.insert(regex.warnings.begin(), std::move(*warning));
  }
  return regex;
}

Regex parse_literal(std::string_view text, RegexFlags flags) {
  flags.extended = false;
  return Parser(text, flags).literal();
}

}  // namespace fsmith::regex
