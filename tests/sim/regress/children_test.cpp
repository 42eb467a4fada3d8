// Children and tools that misbehave, signals, and the files that a failure keeps.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <csignal>

#include "harness/environment.h"
#include "regression.h"

namespace fsmith::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;

class Children : public Regression {
 public:
  Children() { here.write("m.toml", "[[case]]\nname = 'a'\nregex = 'a'\nseed = [1, 2, 3]\n"); }

  // Only the second configuration runs `commands`.
  nlohmann::json run_second(const std::string& commands) {
    return run_with_script(
        fmt::format("case $* in *--seed=2*) {} ;; *) echo \"$PASS\" ;; esac", commands));
  }

  // The start of a shell command that runs the real program with a false Verilator.
  std::string with_verilator(const std::string& commands) {
    fs::create_directory(here.path() / "bin");
    write_script(here.path() / "bin/verilator", commands);
    return fmt::format(R"(export HERE=$PWD PATH=$PWD/bin:$PATH TMPDIR={} FSMITH_CACHE=off; )",
                       temporary.path().string());
  }

  ScratchFolder temporary;
};

constexpr const char* kHangingTool = R"(echo $$ >> "$HERE/tools"; exec sleep 600)";

TEST_F(Children, OnlyAnAnswerThatAgreesWithItsStatusIsAVerdict) {
  const std::vector<std::array<std::string, 2>> faults{
      {"true", "does not bear"},
      {"echo all is well", "does not bear"},
      {"echo '{\"passed\":true}'", "does not bear"},
      {"echo \"$PASS\" | head -c 40", "does not bear"},
      {"echo \"$PASS\" more", "does not bear"},
      {"echo \"$PASS\" | sed s/:2,/:0,/", "does not bear"},
      {"echo \"$FAIL\"", "does not bear"},
      {"echo \"$PASS\"; exit 1", "does not bear"},
      {"echo \"$PASS\"; exit 77", "status 77"},
      {"echo \"$PASS\"; kill -KILL $$", "killed by signal 9"},
      {"echo 'fsmith: error: no tool' >&2; exit 4", "no tool"},
  };
  for (const auto& [commands, message] : faults) {
    const nlohmann::json report = run_second(commands);
    EXPECT_THAT(each(report, "status"), ElementsAre("passed", "error", "passed")) << commands;
    EXPECT_THAT(each(report, "message")[1], HasSubstr(message)) << commands;
    EXPECT_EQ(report["passed"], false);
    EXPECT_EQ(status, ExitStatus::ToolFailed) << commands;
  }
}

TEST_F(Children, AWarningThatQuotesAnErrorIsNotTakenForIt) {
  here.write("rules.regex", "/a/\n/(x: error: y)\\1/\n");
  here.write(
      "m.toml",
      "[[case]]\nname = 'a'\nsource = 'rules.regex'\nskip-unsupported = true\nlines = 'absent'\n");
  const ProcessResult result = shell(R"("$FSMITH" regress m.toml --report r.json)");
  EXPECT_EQ(result.status, 2) << result.output;
  EXPECT_THAT(each(json_in("r.json"), "message"), ElementsAre(HasSubstr("absent")));
}

TEST_F(Children, ATimeLimitEndsAChildThatWillNotListenAndItsTools) {
  options.timeout = std::chrono::seconds(1);
  options.selection.names = {"a/seed=2"};
  const nlohmann::json report = run_second(
      "trap '' TERM; echo $$ > pid; mktemp > scratch; "
      "bash -c 'set -m; sleep 600 & echo $! > tool; wait'");
  EXPECT_THAT(each(report, "status"), ElementsAre("timeout"));
  EXPECT_EQ(status, ExitStatus::LimitPassed);
  EXPECT_FALSE(is_running(here.read("pid")));
  EXPECT_FALSE(is_running(here.read("tool")));
  EXPECT_FALSE(fs::exists(fs::path(here.read("scratch")).parent_path()));
}

TEST_F(Children, RunSideBySide) {
  options.jobs = 3;
  options.timeout = std::chrono::seconds(60);
  run_with_script(
      R"(echo >> met; until [ $(wc -l < met) = 3 ]; do sleep 0.02; done; echo "$PASS")");
  EXPECT_EQ(status, ExitStatus::Done);
}

TEST_F(Children, ShareAScratchCacheIfTheUsersCannotBeWritten) {
  const std::string note_cache = R"(printf %s "$FSMITH_CACHE" > cache; echo "$PASS")";
  for (const std::string& usable : {std::string("off"), temporary.path().string()}) {
    const ScopedVariable cache("FSMITH_CACHE", usable);
    run_second(note_cache);
    EXPECT_EQ(here.read("cache"), usable);
  }
  const ScopedVariable cache("FSMITH_CACHE", here.path() / "m.toml/cache");
  run_second(R"(touch "$FSMITH_CACHE/entry" || exit; )" + note_cache);
  EXPECT_EQ(status, ExitStatus::Done);
  EXPECT_FALSE(fs::exists(here.read("cache")));
}

TEST_F(Children, AToolThatIsKilledOrPrintsNonsenseIsAnError) {
  for (const char* tool : {"kill -KILL $$", "echo nonsense"}) {
    const ProcessResult result =
        shell(with_verilator(tool) + R"("$FSMITH" regress m.toml --report r.json)");
    EXPECT_EQ(result.status, 4) << result.output;
    EXPECT_THAT(each(json_in("r.json"), "status"), testing::Each("error"));
    EXPECT_THAT(result.output, HasSubstr("erilator"));
  }
}

TEST_F(Children, AToolThatHangsMeetsTheManifestsTimeLimit) {
  here.write("m.toml", "[[case]]\nname = 'a'\nregex = 'a'\ntimeout = 1\n");
  const ProcessResult result = shell(with_verilator(kHangingTool) + R"("$FSMITH" regress m.toml)");
  EXPECT_EQ(result.status, 3);
  EXPECT_THAT(result.output, HasSubstr("timeout: a"));
  EXPECT_TRUE(fs::is_empty(temporary.path()));
}

TEST_F(Children, AStopSignalEndsThemAndTheReportsAreStillWritten) {
  here.write("m.toml",
             "[[case]]\nname = 'a'\nsource = 'missing'\n"
             "[[case]]\nname = 'b'\nregex = 'a'\nseed = [1, 2]\n");
  for (const int signal : {SIGINT, SIGTERM}) {
    const ProcessResult result = shell(with_verilator(kHangingTool) + fmt::format(R"(
      rm -f tools
      env --default-signal "$FSMITH" regress m.toml -j 1 --report r.json --junit r.xml &
      until [ -s tools ]; do kill -0 $! || exit; sleep 0.02; done
      kill -{} $!
      wait $!)",
                                                                                  signal));
    EXPECT_EQ(result.status, 128 + signal);
    EXPECT_THAT(result.output, HasSubstr("1 error, 2 unfinished"));
    EXPECT_THAT(each(json_in("r.json"), "status"),
                ElementsAre("error", "unfinished", "unfinished"));
    EXPECT_THAT(here.read("r.xml"), HasSubstr("cannot read"));
    EXPECT_FALSE(is_running(here.read("tools")));
    EXPECT_TRUE(fs::is_empty(temporary.path()));
  }
}

TEST_F(Children, ARunThatIsKilledLeavesNoToolAndNoEarlierPass) {
  here.write("r.json", R"({"passed":true})");
  const ProcessResult result = shell(with_verilator(kHangingTool) + R"(
      "$FSMITH" regress m.toml -j 1 --report r.json &
      until [ -s tools ]; do kill -0 $! || exit; sleep 0.02; done
      kill -KILL $!
      read -r tool < tools
      timeout 60 tail --pid=$tool -s 0.05 -f tools)");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(json_in("r.json")["counts"]["unfinished"], 3);
}

TEST_F(Children, APassRemovesTheOldEvidenceAndNothingElse) {
  const std::string fail = R"(echo "$FAIL"; exit 1)";
  const std::string pass = R"(echo "$PASS")";
  const fs::path folder = each(run_second(fail), "folder")[1];
  EXPECT_EQ(read_file(folder / "failing.hex"), "61\n");
  run_second(pass);
  EXPECT_TRUE(fs::is_empty(*options.out));

  run_second(fail);
  write_file(folder / "notes", "mine");
  write_file(folder / "failing.hex", "edited");
  run_second(fail);
  EXPECT_EQ(read_file(folder / "failing.hex"), "61\n");
  run_second(pass);
  EXPECT_EQ(read_file(folder / "notes"), "mine");
  EXPECT_EQ(read_file(folder / "failing.hex.~1~"), "edited");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 2);
}

TEST_F(Children, AFailureStandsWhenItDoesNotRepeat) {
  const nlohmann::json report =
      run_second(R"(if [ -e once ]; then echo "$PASS"; else touch once; echo "$FAIL"; exit 1; fi)");
  EXPECT_THAT(each(report, "status"), ElementsAre("passed", "failed", "passed"));
  EXPECT_THAT(printed, HasSubstr("a second run passed"));
  EXPECT_EQ(status, ExitStatus::CheckFailed);
}

TEST_F(Children, AFullDiskIsNamed) {
  // Files can then be made, but not filled.
  const std::string full = "trap '' XFSZ; ulimit -f 0; \"$FSMITH\" regress m.toml ";
  const ProcessResult evidence = shell(with_verilator("true") + full);
  EXPECT_NE(evidence.status, 0);
  EXPECT_THAT(evidence.output, HasSubstr("0 of 3"));
  EXPECT_THAT(evidence.output, HasSubstr("its files were not kept: cannot write"));

  const ProcessResult report = shell(full + "--report r.json");
  EXPECT_EQ(report.status, 2);
  EXPECT_THAT(report.output, HasSubstr("cannot write 'r.json'"));
}

}  // namespace
}  // namespace fsmith::test
