// Files and child processes.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <csignal>
#include <thread>

#include "harness/environment.h"
#include "harness/errors.h"
#include "support/escape.h"
#include "support/files/files.h"
#include "support/files/spool.h"
#include "support/process/process.h"

namespace fsmith {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;
using test::error_from;
using testing::HasSubstr;

class Files : public testing::Test {
 public:
  ScratchFolder scratch;
  fs::path folder = scratch.path();
  fs::path file = folder / "it's a \"file\"";
};

class Process : public Files {
 public:
  [[nodiscard]] Invocation shell(const std::string& commands) const {
    return {{"sh", "dash"}, {"-c", commands}, folder};
  }
};

TEST_F(Files, ReadBackWhatWasWritten) {
  const std::string bytes = "\0\r\n\xff"s + std::string(200'000, 'x');
  write_file(file, bytes);
  EXPECT_EQ(read_file(file, bytes.size()), bytes);
  EXPECT_EQ(error_from([&] { read_file(file, bytes.size() - 1); }).status(),
            ExitStatus::LimitPassed);
}

TEST_F(Files, AWrongPathIsBadInputAndIsNamed) {
  for (const fs::path& path : {folder / "no" / "such", folder}) {
    for (const Error& error :
         {error_from([&] { read_file(path); }), error_from([&] { write_file(path, "x"); })}) {
      EXPECT_EQ(error.status(), ExitStatus::BadInput);
      EXPECT_THAT(error.what(), HasSubstr(path.string()));
    }
  }
}

TEST_F(Files, ReplacingKeepsTheModeAndTheLink) {
  const fs::path link = folder / "link";
  fs::create_symlink(file.filename(), link);
  write_file(link, "old");
  fs::permissions(file, fs::perms::owner_all);
  write_file(link, "new");
  EXPECT_TRUE(fs::is_symlink(link));
  EXPECT_EQ(read_file(file), "new");
  EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_all);
}

TEST_F(Files, AFailedWriteLeavesTheOldFileAndNoOther) {
  write_file(file, "old");
  rlimit usual{};
  ::getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{10, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  ::setrlimit(RLIMIT_FSIZE, &small);
  const Error error = error_from([&] { write_file(file, std::string(100, 'x')); });
  ::setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);

  EXPECT_EQ(error.status(), ExitStatus::BadInput);
  EXPECT_EQ(read_file(file), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 1);
}

TEST_F(Files, AScratchFolderAvoidsSpacesAndGoesAway) {
  fs::create_directory(file);
  const test::ScopedVariable tmpdir("TMPDIR", file.string());
  fs::path path;
  {
    const ScratchFolder inner;
    path = inner.path();
    write_file(path / "x", "x");
  }
  EXPECT_EQ(path.string().find(' '), std::string::npos);
  EXPECT_FALSE(fs::exists(path));
}

TEST_F(Process, ArgumentsAndShellWordsArriveAsTheyAre) {
  for (const std::string word : {"", "a b", "it's", "$HOME `x` \"*\"\n\\", "~", "a/b.v"}) {
    EXPECT_EQ(run_tool({{"printf", "coreutils"}, {"[%s]", word}, folder}), "[" + word + "]");
    EXPECT_EQ(run_tool(shell("printf '[%s]' " + shell_word(word))), "[" + word + "]");
  }
}

TEST_F(Process, WorksInItsFolderWithNoInput) {
  const std::string line = folder.string() + "\n";
  EXPECT_EQ(run_tool(shell("cat; pwd; echo $TMPDIR >&2")), line + line);
}

TEST_F(Process, GivesTheStatusOrTheSignal) {
  EXPECT_EQ(run_process(shell("exit 3")).status, 3);
  EXPECT_EQ(run_process(shell("kill -9 $$")).status, 128 + SIGKILL);
}

TEST_F(Process, SeesAFailureWhenStartedWithChildSignalsIgnored) {
  std::signal(SIGCHLD, SIG_IGN);
  EXPECT_EQ(run_process(shell("exit 3")).status, 3);
}

TEST_F(Process, AFailureQuotesTheEndOfALongOutput) {
  const Error error = error_from([&] { run_tool(shell("seq 100000; exit 1")); });
  EXPECT_EQ(error.status(), ExitStatus::ToolFailed);
  EXPECT_THAT(error.what(), HasSubstr("| 100000\n"));
  EXPECT_THAT(error.what(), testing::Not(HasSubstr("| 99000\n")));
}

TEST_F(Process, AMissingToolNamesItsPackage) {
  const Error error = error_from([] { require_tool({"fsmith-no-such-tool", "its-package"}); });
  EXPECT_EQ(error.status(), ExitStatus::ToolFailed);
  EXPECT_THAT(error.what(), HasSubstr("apt-get install its-package"));
}

TEST_F(Process, AHungToolIsEndedEvenIfItClosedItsOutput) {
  for (const std::string commands : {"sleep 1000", "exec sleep 1000 >&- 2>&-"}) {
    Invocation invocation = shell(commands);
    invocation.time_limit = std::chrono::seconds(1);
    EXPECT_THAT(error_from([&] { run_tool(invocation); }).what(), HasSubstr("did not finish"));
  }
}

// The grandchild leaves its session and its parent, and ignores what it can.
constexpr const char* kStartDaemon =
    R"((setsid sh -c 'trap "" TERM HUP; echo $$ > draft; mv draft pid; exec sleep 600' &)
       until [ -e pid ]; do sleep 0.01; done; )";

TEST_F(Process, NothingThatAToolStartsOutlivesIt) {
  EXPECT_EQ(run_process(shell(kStartDaemon + "exit 5"s)).status, 5);
  EXPECT_NE(::kill(std::stoi(read_file(folder / "pid")), 0), 0);
}

TEST_F(Process, NothingThatAToolStartsOutlivesAKillOfThisProgramsGroup) {
  const pid_t program = ::fork();
  if (program == 0) {
    ::setsid();
    run_process(shell(kStartDaemon + "sleep 600"s));
    std::_Exit(0);
  }
  const auto eventually = [](const auto& holds) {
    for (int tries = 0; tries < 6'000 && !holds(); ++tries) {
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return holds();
  };
  ASSERT_TRUE(eventually([&] { return fs::exists(folder / "pid"); }));
  const pid_t daemon = std::stoi(read_file(folder / "pid"));
  EXPECT_EQ(::kill(daemon, 0), 0);
  ::kill(-program, SIGKILL);
  ::waitpid(program, nullptr, 0);
  EXPECT_TRUE(eventually([&] { return ::kill(daemon, 0) != 0; }));
}

TEST_F(Process, AToolThatCannotStartIsAnError) {
  write_file(file, "");
  EXPECT_THAT(error_from([&] {
                run_process({{file.string(), ""}, {}, folder});
              }).what(),
              HasSubstr("Permission denied"));
}

TEST_F(Process, AStopSignalEndsTheToolAndUnwinds) {
  // A stop is for good, so it happens in a process of its own.
  const auto run_until_stopped = [&] {
    try {
      run_process(shell("kill -TERM $PPID; sleep 1000"));
    } catch (const Interrupted& interrupted) {
      std::_Exit(interrupted.signal);
    }
  };
  EXPECT_EXIT(run_until_stopped(), testing::ExitedWithCode(SIGTERM), "");
}

TEST(Spool, GivesBackInAnyOrderWhatHasGoneToItsFile) {
  constexpr std::uint64_t kCount = 700'001;
  Spool<std::uint64_t> spool;
  for (std::uint64_t i = 0; i < kCount; ++i) {
    spool.push_back(3 * i);
    if (i % 50'000 == 0) {
      ASSERT_EQ(spool[i / 2], 3 * (i / 2));
    }
  }
  std::uint64_t next = 0;
  EXPECT_TRUE(std::ranges::all_of(spool, [&](std::uint64_t value) { return value == 3 * next++; }));
  EXPECT_EQ(next, kCount);
  for (std::uint64_t i = kCount; i > 9'973; i -= 9'973) {
    ASSERT_EQ(spool[i - 1], 3 * (i - 1));
  }
}

}  // namespace
}  // namespace fsmith
