#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "explain/construction.h"
#include "explain/render/diagrams.h"
#include "formats/load.h"
#include "harness/environment.h"
#include "harness/needs.h"
#include "harness/paths.h"
#include "harness/program.h"
#include "support/diagnostic.h"
#include "support/process/process.h"

namespace fsmith::test {
namespace {

using namespace explain;

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

constexpr Tool kChromium{"chromium", "chromium"};

constexpr const char* kMarkupNfa = R"(alphabet <i> &amp;
start </script><b>
accept =a|*b*
</script><b> <i> -> <img/src=x>
<img/src=x> &amp; -> =a|*b*
)";

std::string textbook(const std::string& name) {
  return project_path("tests/data/textbook/" + name + ".nfa");
}

// With each run of blanks and line ends as one space.
std::string squeezed(const std::string& text) {
  std::string result;
  for (const char byte : text) {
    if (byte != ' ' && byte != '\n') {
      result += byte;
    } else if (!result.ends_with(' ')) {
      result += ' ';
    }
  }
  return result;
}

class Explain : public testing::Test, public Workplace {
 protected:
  // NOLINTNEXTLINE(modernize-use-nodiscard): some tests only want the files that it writes.
  std::string explain(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), "explain");
    const Outcome outcome = fsmith(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return squeezed(outcome.out);
  }

  [[nodiscard]] json seen_in_browser() const {
    write("drive.html", read_file(project_path("tests/explain/drive.html")));
    const ScratchFolder profile;
    std::vector<std::string> arguments{"--headless",
                                       "--disable-gpu",
                                       "--disable-quic",
                                       "--no-first-run",
                                       "--disable-background-networking",
                                       "--disable-component-update",
                                       "--disable-sync",
                                       "--allow-file-access-from-files",
                                       "--user-data-dir=" + profile.path().string(),
                                       "--dump-dom",
                                       path() / "drive.html"};
    if (geteuid() == 0) {
      arguments.insert(arguments.begin(), "--no-sandbox");
    }
    const std::string dom =
        run_tool({kChromium, arguments, profile.path(), std::chrono::seconds(300)});
    const std::string opening = R"(<pre id="seen">)";
    const std::size_t begin = dom.find(opening) + opening.size();
    return json::parse(dom.substr(begin, dom.find("</pre>", begin) - begin));
  }
};

TEST_F(Explain, JsonEqualsTheTextbookAnswers) {
  const json cases = json::parse(read_file(project_path("tests/data/textbook/expected.json")));
  ASSERT_EQ(cases.size(), 51U);
  for (const auto& [name, expected] : cases.items()) {
    const json actual = json::parse(explain({textbook(name), "--json"}));
    for (const char* key : {"subsets", "delta", "accepting", "minimal_states"}) {
      EXPECT_EQ(actual.at(key), expected.at(key)) << name << ": " << key;
    }
    // The rounds are worked out apart from the minimal DFA.
    EXPECT_THAT(explain({textbook(name)}),
                HasSubstr("which leaves " + expected.at("minimal_states").dump() + " block"))
        << name;
  }
}

TEST_F(Explain, WorksOutUnionsRoundsAndCodes) {
  const std::string text = explain({textbook("contains-01")});
  EXPECT_THAT(text, HasSubstr("3 {q0,q1} 0 {q0,q1} ∪ ∅ = {q0,q1} {q0,q1} "
                              "4 {q0,q1} 1 {q0} ∪ {q2} = {q0,q2} {q0,q2} new 5"));
  EXPECT_THAT(text, HasSubstr("1.2 {q0,q1} the part of 0.1 where 1 leads to 0.2"));
  EXPECT_THAT(text, HasSubstr("* M2 M2 M2 {q0,q2} {q0,q1,q2}"));
  EXPECT_THAT(text, HasSubstr("M0 00 00 001 M1 01 01 010 M2 10 11 100"));
  EXPECT_THAT(text, HasSubstr("{q0} 001 {q0,q1} 011 {q0,q2} 101"));
}

TEST_F(Explain, ShowsClosuresOnlyWhereThereAreEmptyMoves) {
  EXPECT_THAT(explain({textbook("epsilon-closure")}),
              HasSubstr("q0 {q0,q1,q2,q3} q1 {q1,q3} q2 {q2} q3 {q3}"));
  EXPECT_THAT(explain({textbook("contains-01")}), Not(HasSubstr("closure")));
}

TEST_F(Explain, NamesStatesByLettersOrBits) {
  EXPECT_THAT(explain({textbook("contains-01"), "--state-names", "letters"}),
              HasSubstr("→ A B A {q0} B B C {q0,q1} * C D C {q0,q2}"));
  EXPECT_THAT(explain({textbook("contains-01"), "--state-names", "bits"}),
              HasSubstr("→ 001 011 001 {q0} 011 011 101 {q0,q1}"));
}

TEST_F(Explain, KeepsTheStartInEverySetOfASearch) {
  write("ab.nfa", "start q9\naccept q11\nq9 a -> q10\nq10 b -> q11\n");
  EXPECT_EQ(json::parse(explain({"ab.nfa", "--mode", "search", "--json"})).at("subsets"),
            R"([["q9"], ["q9", "q10"], ["q9", "q11"]])"_json);
}

TEST_F(Explain, TracesAWord) {
  EXPECT_THAT(explain({textbook("contains-01"), "--state-names", "letters", "--trace", "01"}),
              HasSubstr("0 {q0} A M0 1 0 {q0,q1} B M1 2 1 {q0,q2} C M2 yes The word is accepted."));
  EXPECT_THAT(explain({textbook("contains-01"), "--trace", ""}), HasSubstr("is rejected."));
  const Outcome foreign = fsmith({"explain", textbook("contains-01"), "--trace", "012"});
  EXPECT_EQ(foreign.status, 2);
  EXPECT_THAT(foreign.err, HasSubstr("alphabet"));
}

TEST_F(Explain, TheExamplesDoWhatTheySay) {
  const auto accepts = [&](const std::string& file, const std::string& word) {
    const std::string text = explain({project_path("examples/" + file), "--json", "--trace", word});
    return !json::parse(text).at("trace").at("matched").empty();
  };
  EXPECT_TRUE(accepts("bus-protocol.nfa", "request wait grant data data release"));
  EXPECT_FALSE(accepts("bus-protocol.nfa", "request data release wait"));
  EXPECT_TRUE(accepts("fourth-from-end.nfa", "01000"));
  EXPECT_FALSE(accepts("fourth-from-end.nfa", "10111"));
  EXPECT_TRUE(accepts("detect-1011.csv", "1011011"));
  EXPECT_FALSE(accepts("detect-1011.csv", "10110"));
}

TEST_F(Explain, CutsLargeAutomataShortButNotTheirJson) {
  const std::string text = explain({"-e", "[01]*1[01]{11}", "--mode", "full"});
  EXPECT_THAT(text, HasSubstr("Cut short: these are the first 64 of"));
  EXPECT_LT(text.size(), 100'000U);
  const json whole = json::parse(explain({"-e", "[01]*1[01]{11}", "--mode", "full", "--json"}));
  EXPECT_EQ(whole.at("minimal_states"), 4096 + 1);
  EXPECT_GE(whole.at("subsets").size(), 4096U + 1);
}

TEST_F(Explain, AFailureLeavesTheOutputAsItWas) {
  write("old.md", "old");
  EXPECT_EQ(fsmith({"explain", "-e", "1.{11}", "--max-states", "99", "-o", "old.md"}).status, 3);
  EXPECT_EQ(read("old.md"), "old");
  EXPECT_EQ(fsmith({"explain", "-e", "a", "-o", "steps.pdf"}).status, 2);
}

TEST_F(Explain, MarkupStaysTextInMarkdown) {
  write("markup.nfa", kMarkupNfa);
  explain({"markup.nfa", "-o", "steps.MD"});
  EXPECT_THAT(read("steps.MD"), HasSubstr(R"(| \* | =a\|\*b\* | ∅ | ∅ |)"));
  EXPECT_THAT(read("steps.MD"), HasSubstr(R"(| state | \<i\> | \&amp; |)"));
  EXPECT_THAT(read("steps.MD"), Not(HasSubstr("<b>")));
}

TEST_F(Explain, WritesThePageWithoutGraphviz) {
  const std::filesystem::path shell = require_tool({"sh", "dash"});
  std::filesystem::create_symlink(shell, path() / "sh");
  const ScopedVariable only_the_shell("PATH", path());
  const Outcome outcome = fsmith({"explain", textbook("contains-01"), "-o", "page.html"});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("warning: the page lacks diagrams"));
  EXPECT_THAT(read("page.html"), HasSubstr("<td>{q0,q1,q2}</td>"));
}

TEST(Fallbacks, ImplyEveryMoveThatIsLeftOut) {
  Diagnostics diagnostics;
  const formats::Source source =
      formats::load({.file = project_path("examples/http.regex")}, diagnostics);
  const Dfa dfa = construct(source, {}).dfa;
  const SparseDfa sparse = with_fallbacks(dfa, source.patterns.size());
  for (const DfaStateId state : dfa.states()) {
    for (const Symbol symbol : SymbolSet::all().symbols()) {
      const auto edges_of = [&](DfaStateId from) {
        return targets_on(sparse.nfa, NfaStates{static_cast<NfaStateId>(index_of(from))}, symbol);
      };
      DfaStateId from = state;
      for (; edges_of(from).empty(); from = sparse.fallbacks[from]) {
        ASSERT_LT(sparse.fallbacks[from], from);
      }
      const DfaStateId target = dfa.next(state, dfa.classes.class_of(symbol));
      ASSERT_EQ(edges_of(from), NfaStates{static_cast<NfaStateId>(index_of(target))});
    }
  }
}

TEST_F(Explain, DrawsACrowdedDfaWithFewArrows) {
  explain({project_path("examples/http.regex"), "-o", "http.html"});
  const std::string page = read("http.html");
  const auto count = [&](std::string_view part) {
    std::size_t found = 0;
    for (std::size_t at = page.find(part); at != std::string::npos; at = page.find(part, at + 1)) {
      ++found;
    }
    return found;
  };
  EXPECT_EQ(count("<svg "), 3U);
  EXPECT_EQ(count("a state moves as"), 2U);
  // Of the 299 arrows between 52 states.
  EXPECT_THAT(count("id=\"dfa&#45;e"), testing::AllOf(testing::Ge(52U), testing::Lt(100U)));
  explain({textbook("contains-01"), "-o", "small.html"});
  EXPECT_THAT(read("small.html"), Not(HasSubstr("a state moves as")));
}

TEST_F(Explain, ThePageWorksInABrowser) {
  NEEDS_EXTRA("chromium");
  write("<b>.nfa", kMarkupNfa);
  explain({textbook("contains-01"), "-o", "contains.html"});
  explain({"<b>.nfa", "-o", "markup.html"});
  explain({"-e", R"(ab\b)", "-e", "é$", "-o", "regex.html"});
  explain({"-e", "1[01]{6}", "--max-rows", "1", "-o", "large.html"});

  const json expected = R"({
    "start": {"rows": 0, "current": [], "nfa": ["q0"], "dfa": ["{q0}"], "faded": 3},
    "fourth": {"rows": 4, "nfa": ["q0", "q2"], "dfa": ["{q0,q2}"], "faded": 1,
               "current": ["4", "{q0,q1}", "1", "{q0} ∪ {q2} = {q0,q2}", "{q0,q2}", "new"]},
    "whole": {"rows": 8, "current": [], "nfa": [], "dfa": [], "faded": 0},
    "accepted": {"sets": ["{q0}", "{q0}", "{q0,q1}", "{q0,q2}"], "minimal": ["M2"],
                 "verdict": "The word is accepted."},
    "rejected": {"sets": ["{q0}", "{q0}", "{q0}", "{q0,q1}"], "minimal": ["M1"],
                 "verdict": "The word is rejected."},
    "foreign": {"sets": [], "minimal": [], "verdict": "\"2\" is not in the alphabet."},
    "outside": 0,
    "named": {"sets": ["{</script><b>}", "{<img/src=x>}", "{=a|*b*}"], "minimal": ["M3"],
              "verdict": "The word is accepted."},
    "injected": 0,
    "states": ["</script><b>", "<img/src=x>", "=a|*b*"],
    "drawn": ["</script><b>", "<img/src=x>", "=a|*b*"],
    "boundary": ["The word holds a match: pattern 0.", "The word holds no match.",
                 "The word holds a match: pattern 0, pattern 1."],
    "beyond": "The word leaves the states that this page holds. Use --trace for it."
  })"_json;
  const json seen = seen_in_browser();
  for (const auto& [key, value] : expected.items()) {
    EXPECT_EQ(seen.at(key).dump(), value.dump()) << key;
  }
}

}  // namespace
}  // namespace fsmith::test
