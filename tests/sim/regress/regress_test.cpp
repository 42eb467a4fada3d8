// The command from end to end, with real simulations, GNU parallel and CTest.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "harness/environment.h"
#include "harness/needs.h"
#include "harness/paths.h"
#include "regression.h"

namespace fsmith::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// The real program answers `run`, and a script stands in for the slow `verify`.
class Expectations : public Regression {
 public:
  nlohmann::json check(const std::string& lines) {
    here.write("m.toml", "[[case]]\nname = 'a'\n" + lines);
    const ScopedVariable program("FSMITH", shell(R"(printf %s "$FSMITH")").output);
    return run_with_script(R"([ "$1" = run ] && exec "$FSMITH" "$@"; echo "$PASS")")["cases"][0];
  }

  std::vector<std::string> differences(const std::string& lines) {
    const nlohmann::json result = check(lines);
    EXPECT_EQ(status, ExitStatus::CheckFailed) << result;
    return result.value("details", std::vector<std::string>());
  }
};

TEST_F(Expectations, ARuleChangeShowsAsADifference) {
  const std::string expect = R"(
    expect = [{ text = "xabb", matched = [0], ends = [[4, 0], [3, 0]] }, { text = "a", matched = [] }])";
  EXPECT_EQ(check("regex = 'ab+'" + expect)["status"], "passed");
  EXPECT_THAT(differences("regex = 'ab?'" + expect),
              ElementsAre("frame 0 \"xabb\": ends: missing [4,0]; unexpected [2,0]",
                          "frame 1 \"a\": matched: unexpected 0"));
}

TEST_F(Expectations, TokensCountInOrder) {
  here.write("w.l", "%%\n[a-z]+ ;\n[0-9]+ ;\n");
  const std::string head = "source = 'w.l'\ntext = ['', 'ab1c']\n";
  EXPECT_EQ(check(head + "expect = { frame = 1, tokens = [[1, 2], [2, 1], [1, 1]] }")["status"],
            "passed");
  EXPECT_THAT(differences(head + "expect = { frame = 1, tokens = [[1, 2], [1, 1], [2, 1]] }"),
              ElementsAre(HasSubstr("after 1 that agree, expected [1,1] [2,1]; got [2,1] [1,1]")));
  EXPECT_THAT(differences(head + "expect = { matched = [] }"), ElementsAre(HasSubstr("lexer")));
  EXPECT_THAT(differences(head + "expect = { frame = 2, tokens = [] }"),
              ElementsAre(HasSubstr("no such frame")));
}

TEST_F(Expectations, AFileMustListEveryFrame) {
  const std::string lines = "regex = 'ab'\nlines = 'f.txt'\nexpect = 'e.jsonl'\n";
  here.write("f.txt", "ab\nb\n");
  const std::string found = here.fsmith({"run", "-e", "ab", "--lines", "f.txt", "--json"}).out;
  here.write("e.jsonl", "\xef\xbb\xbf" + found + "\r\n");
  EXPECT_EQ(check(lines)["status"], "passed");

  here.write("e.jsonl", "");
  EXPECT_THAT(differences(lines), ElementsAre("expected 0 frames; got 2"));
  EXPECT_EQ(read_file(check(lines).value("folder", "") + "/actual.jsonl"), found);

  here.write("e.jsonl", found + "{\"ends\":[1]}\n");
  EXPECT_THAT(check(lines).value("message", ""), HasSubstr("e.jsonl:3:1"));
  EXPECT_EQ(status, ExitStatus::BadInput);
}

TEST_F(Expectations, ValuesStayValuesOnTheCommandLine) {
  for (const std::string value : {"--json", "-e", "--", "--text=", "=", "[a,b]", "{}", "%%", "++",
                                  "$(x) `y` \"z\"", " a\tb "}) {
    const nlohmann::json result = check(
        fmt::format("literal = true\nregex = '{0}'\n"
                    "expect = [{{ text = '', ends = [] }}, {{ text = '{0}', ends = [[{1}, 0]] }}]",
                    value, value.size()));
    EXPECT_EQ(result["status"], "passed") << result;
  }
}

nlohmann::json without_times(nlohmann::json report) {
  report.erase("seconds");
  for (nlohmann::json& result : report["cases"]) {
    result.erase("seconds");
  }
  return report;
}

TEST_F(Regression, OneBrokenDesignFailsAloneAndShardsEqualTheWhole) {
  NEEDS_SLOW_TOOLS();
  std::filesystem::create_directory(here.path() / "sub");
  here.write("sub/m.toml", R"([defaults]
regex = 'id=[0-9]+;'
[[case]]
name = "file"
rtl = "id.v"
[[case]]
name = "fresh"
encoding = ["binary", "subset"]
expect = [{ text = "-id=9;", ends = [[6, 0]] }]
)");
  here.fsmith({"compile", "-e", "id=[0-8]+;", "-o", "sub/id.v"});
  const Outcome whole = here.fsmith({"regress", "sub/m.toml", "--json"});
  EXPECT_EQ(whole.status, 1);
  EXPECT_THAT(whole.err, HasSubstr("] passed: fresh/encoding=subset ("));
  const nlohmann::json report = nlohmann::json::parse(whole.out);
  ASSERT_THAT(each(report, "status"), ElementsAre("failed", "passed", "passed"));
  const std::filesystem::path folder = each(report, "folder")[0];
  EXPECT_EQ(folder.parent_path(), here.path() / "m-failures");
  EXPECT_EQ(read_file(folder / "failing.hex"), "69643d393b\n");
  EXPECT_THAT(read_file(folder / "waveform.vcd"), HasSubstr("m_axis_tdata"));
  const ProcessResult repeated = shell("cd / && \"$OLDPWD\"/m-failures/*/repeat.sh");
  EXPECT_EQ(repeated.status, 1);
  EXPECT_THAT(repeated.output, HasSubstr("short failing input: \"id=9;\""));

  here.fsmith({"compile", "-e", "id=[0-9]+;", "-o", "sub/id.v"});
  const Outcome mended = here.fsmith({"regress", "sub/m.toml", "--case", "file"});
  EXPECT_EQ(mended.status, 0);
  EXPECT_THAT(mended.out,
              HasSubstr("PASSED: 1 of 1 configuration passed; transitions covered: 100.0%"));
  EXPECT_FALSE(std::filesystem::exists(folder));

  NEEDS_EXTRA("parallel");
  here.fsmith({"compile", "-e", "id=[0-8]+;", "-o", "sub/id.v"});
  const ProcessResult merged = shell(R"(
    HOME=$PWD TMPDIR=/tmp parallel -q "$FSMITH" regress sub/m.toml --shard {}/2 --report shards/{}.json ::: 1 2
    "$FSMITH" regress --merge shards --report all.json)");
  ASSERT_EQ(merged.status, 1) << merged.output;
  EXPECT_EQ(without_times(json_in("all.json")), without_times(report));
}

TEST_F(Regression, ListingAndBadUsageRunNothing) {
  here.write("m.toml", "[[case]]\nname = 'a'\nregex = 'a'\nseed = [1, 2]\n");
  EXPECT_EQ(here.fsmith({"regress", "m.toml", "--list"}).out, "a/seed=1\na/seed=2\n");
  const Outcome listed = here.fsmith({"regress", "m.toml", "--list", "--json", "--filter", "2"});
  EXPECT_THAT(each(nlohmann::json::parse(listed.out), "name"), ElementsAre("a/seed=2"));
  here.write("r.json", "old");
  for (std::vector<std::string> words :
       std::vector<std::vector<std::string>>{{},
                                             {"m.toml", "--filter", "b"},
                                             {"m.toml", "--merge", "r.json"},
                                             {"m.toml", "--out="}}) {
    words.insert(words.begin(), {"regress", "--report", "r.json"});
    EXPECT_EQ(here.fsmith(words).status, 2);
    EXPECT_EQ(here.read("r.json"), "old");
  }
}

TEST_F(Regression, CtestFindsEachConfigurationWhenItStarts) {
  NEEDS_SLOW_TOOLS();
  here.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.20)
project(user NONE)
enable_testing()
add_executable(fsmith::fsmith IMPORTED)
set_target_properties(fsmith::fsmith PROPERTIES IMPORTED_LOCATION "$ENV{FSMITH}")
include("$ENV{MODULE}")
fsmith_add_regression([=[r"${x}@x@]=] MANIFEST [=[m $<1:;.toml]=] LABELS slow nightly TIMEOUT 500)
)");
  const ScopedVariable module("MODULE", project_path("cmake/FsmithRegress.cmake").string());
  const ProcessResult configured = shell("cmake -S . -B build");
  ASSERT_EQ(configured.status, 0) << configured.output;
  const std::string ctest = "cd build && TMPDIR=/tmp ctest -j 2 -L nightly --output-on-failure";
  const ProcessResult unlisted = shell(ctest);
  EXPECT_NE(unlisted.status, 0);
  EXPECT_THAT(unlisted.output, HasSubstr("cannot read"));

  here.write("m $<1:;.toml", R"([defaults]
regex = 'a'
[[case]]
name = '-a;[ "${b}" \ #'
text = 'a'
[[case]]
name = ']=]'
expect = [{ text = 'a', matched = [] }]
)");
  const ProcessResult ran = shell(ctest);
  EXPECT_THAT(ran.output, HasSubstr("1 tests failed out of 2"));
  EXPECT_THAT(ran.output, HasSubstr(R"(r"${x}@x@.-a;[ "${b}" \ #)"));
  EXPECT_THAT(ran.output, HasSubstr("matched: unexpected 0"));
}

}  // namespace
}  // namespace fsmith::test
