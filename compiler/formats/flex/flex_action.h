// What the C code in a flex file does to the tokens. The code is read, never run.
#pragma once

#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "formats/common/source.h"
#include "support/diagnostic.h"

namespace fsmith::formats {

// Words, numbers, single marks, and the newline that ends a preprocessor line; no comments or
// literals. All are views of `code`.
std::vector<std::string_view> c_tokens(std::string_view code);

// The length of the action that starts `text`: up to the first newline outside braces and comments.
// None if it is never closed.
std::optional<std::size_t> action_length(std::string_view text);

// The file's own functions and macros, by what they do, directly or through each other.
struct CodeNames {
  std::set<std::string_view> steering;      // They steer the scanner.
  std::set<std::string_view> branching;     // Macros after which the next statement may not run.
  std::set<std::string_view> ending;        // Macros that end the scan.
  std::set<std::string_view> touching;      // They change the input file or flex's own variables.
  std::vector<std::string_view> readers;    // They replace flex's way of reading its input.
  std::vector<std::string_view> beginning;  // Functions that enter a start condition.
  std::optional<std::string_view> falling;  // A YY_BREAK that may not end an action.
};

CodeNames code_names(const std::vector<std::string_view>& code_blocks);

struct ActionEffects {
  std::optional<std::string_view> begins;   // The operand of a BEGIN that always runs.
  std::optional<std::string_view> returns;  // The name that is always returned.
  std::optional<std::string_view> steers;   // The first word that changes tokens in another way.
  std::optional<std::string_view> ends;     // The first word that ends the scan.
  std::optional<std::string_view> touches;  // The first that changes the file or flex's variables.
};

ActionEffects effects_of(std::string_view action, const CodeNames& names);

// Finds a lexer's rules that no input can make a token of.
// A start condition that is never entered gets one warning for all its rules.
void warn_of_useless_rules(const Source& source, Diagnostics& diagnostics);

}  // namespace fsmith::formats
