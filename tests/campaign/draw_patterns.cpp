// Random pattern lists, with flags, assertions, counted repeats and shared parts.
#include <fmt/core.h>

#include "campaign/draw.h"
#include "harness/pcre2_oracle.h"

namespace fsmith::test {
namespace {

std::string draw_atom(Random& random, bool has_assertions, bool is_utf) {
  if (has_assertions && random.one_in(4)) {
    return pick(random,
                {"^", "$", R"(\b)", R"(\B)", R"(\A)", R"(\z)", R"(\Z)", "(?m:^)", "(?m:$)"});
  }
  if (is_utf && random.one_in(3)) {
    return pick(random, {"é", "k", "[é-ü]", "[^é]", "€", R"(\x{1f600})", "[α-ω]+"});
  }
  if (random.one_in(8)) {
    const std::string body = pick(random, {"a", "[ab]", "[^b]", R"(\d)", "[^\\n]", "(?:ab)"});
    const std::size_t least = random.below(is_utf ? 5 : 24);
    const std::size_t most = least + random.below(is_utf ? 3 : 20);
    return body + pick(random, {fmt::format("{{{}}}", least), fmt::format("{{{},}}", least),
                                fmt::format("{{{},{}}}", least, most)});
  }
  return pick(random, {"a",      "a",      "b",       "c",      "A",      "ab",
                       "abc",    "abcab",  "GET_",    "0",      ".",      "[ab]",
                       "[^a]",   "[a-z]+", "a*",      "b+",     ".*",     "c?",
                       ".{1,2}", "a+?",    R"(\n)",   R"(\W)",  R"(\s)",  R"(\w+)",
                       R"(\d)",  R"(\0)",  R"(\xe9)", "(?i:b)", "(?s:.)", R"([\x0f-\x71])"});
}

// Grows a pattern by replacing each `@` with a larger form, and at last with an atom.
std::string draw_regex(Random& random, std::size_t most_steps, bool has_assertions, bool is_utf) {
  std::string regex = pick(random, {"@", "@@", "@@@", "@|@"});
  for (std::size_t steps = random.below(most_steps + 1); steps > 0; --steps) {
    const std::size_t hole = regex.find('@', random.below(regex.rfind('@') + 1));
    regex.replace(hole, 1,
                  pick(random, {"@@", "@@", "@@", "@@@", "(@|@)", "(@|@)", "(?:@|)", "(@)*", "(@)+",
                                "(@)?", "(@){2}", "(@){2,}", "(@){0,2}"}));
  }
  while (regex.find('@') != std::string::npos) {
    regex.replace(regex.find('@'), 1, draw_atom(random, has_assertions, is_utf));
  }
  return regex;
}

}  // namespace

DrawnSource draw_pattern_list(Random& random) {
  const Mode mode = random.one_in(3) ? Mode::Full : Mode::Search;
  DrawnSource drawn{.file = "rules.regex", .request = {.mode = mode}};
  const bool has_assertions = random.one_in(2);
  const bool is_long = random.one_in(8);
  drawn.needs_valid_utf8 = random.one_in(6);
  const std::string shared = draw_regex(random, 1, has_assertions, false);
  std::vector<Pcre2Pattern> patterns(is_long ? 7 + random.below(12) : 1 + random.below(4));
  for (Pcre2Pattern& pattern : patterns) {
    const bool is_utf = drawn.needs_valid_utf8 && !random.one_in(3);
    const std::string own = draw_regex(random, is_long ? 1 : 4, has_assertions, is_utf);
    pattern.regex = pick(random, {own, own, own, fmt::format("({})({})", shared, own),
                                  fmt::format("({})({})", own, shared), shared});
    pattern.flags = pick(random, {"", "", "i", "s", "m", "x", "ism"}) + (is_utf ? "u" : "");
    const bool is_skipped = &pattern != &patterns.front() && random.one_in(15);
    drawn.text +=
        fmt::format("/{}{}/{}\n", pattern.regex, is_skipped ? "(?=a)" : "", pattern.flags);
    if (is_skipped) {
      drawn.request.skip_unsupported = true;
      pattern = {"(*FAIL)"};
    }
  }
  drawn.frames =
      draw_frames(random, {"a", "a",  "a",  "b",       "b",    "c", "ab", "abc",    "A", "B",  "0",
                           " ", "\n", "\n", "aaaaaaa", "GET_", "é", "É",  "\u212a", "€", "😀", "β"},
                  16);
  drawn.disagreement = [patterns, mode](const formats::Source& source,
                                        const circuit::CircuitOptions&,
                                        std::span<const std::string> frames) {
    const Pcre2Oracle oracle(patterns, mode);
    Matcher matcher(source.nfa, source.mode);
    const auto frame = std::ranges::find_if(frames, [&](const std::string& bytes) {
      return matcher.match(bytes) != oracle.match(bytes);
    });
    return frame == frames.end() ? std::nullopt : std::optional(*frame);
  };
  return drawn;
}

}  // namespace fsmith::test
