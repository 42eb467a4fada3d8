// Random flex files, some with dropped rules.
#include <algorithm>
#include <sstream>

#include "automata/lexer/token_matcher.h"
#include "campaign/draw.h"
#include "harness/flex_oracle.h"

namespace fsmith::test {
namespace {

// `line` has "rule:length " for each token.
std::vector<Token> parse_tokens(const std::string& line, const Strings& drops) {
  std::vector<Token> tokens;
  std::istringstream fields(line);
  std::uint64_t offset = 0;
  std::size_t rule = 0;
  char colon = 0;
  for (std::uint64_t length = 0; fields >> rule >> colon >> length; offset += length) {
    if (std::ranges::find(drops, std::to_string(rule)) == drops.end()) {
      tokens.push_back({static_cast<RuleNumber>(rule), offset, length});
    }
  }
  return tokens;
}

// flex has no bound on backing up, so it says nothing of the bytes that an overflow takes.
bool agree(std::vector<Token> bounded, std::vector<Token> by_flex, std::size_t frame_bytes) {
  if (!bounded.empty() && bounded.back().is_overflow) {
    const Token overflow = bounded.back();
    bounded.pop_back();
    std::erase_if(by_flex, [&](const Token& token) { return token.offset >= overflow.offset; });
    return bounded == by_flex && overflow.offset + overflow.length == frame_bytes;
  }
  return bounded == by_flex;
}

}  // namespace

DrawnSource draw_lexer(Random& random) {
  const FlexCase flex = random_flex_cases(1, static_cast<unsigned>(random.next())).front();
  DrawnSource drawn{.file = "tokens.l", .text = flex.text, .frames = flex.frames};
  // Each has at least three rules.
  for (const char* rule : {"1", "2", "3"}) {
    if (random.one_in(4)) {
      drawn.request.drops.emplace_back(rule);
    }
  }
  drawn.disagreement = [text = flex.text, drops = drawn.request.drops](
                           const formats::Source& source, const circuit::CircuitOptions& options,
                           std::span<const std::string> frames) -> std::optional<std::string> {
    std::istringstream lines(tokens_by_flex({{text, {frames.begin(), frames.end()}}}));
    const Lexer& lexer = source.lexer.value();
    const Scanner scanner = build_scanner(source.nfa, lexer, {});
    TokenMatcher unbounded(scanner, lexer);
    TokenMatcher bounded(scanner, lexer, options.backup);
    for (const std::string& frame : frames) {
      std::string line;
      std::getline(lines, line);
      const std::vector<Token> tokens = parse_tokens(line, drops);
      if (unbounded.match(frame) != tokens || !agree(bounded.match(frame), tokens, frame.size())) {
        return frame;
      }
    }
    return std::nullopt;
  };
  return drawn;
}

}  // namespace fsmith::test
