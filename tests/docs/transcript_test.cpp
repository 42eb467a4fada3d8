// The commands and the waveforms of the pages give what the pages show.
#include "transcript.h"

#include <gtest/gtest.h>

#include <cstdlib>

#include "harness/needs.h"
#include "harness/paths.h"
#include "harness/program.h"
#include "support/escape.h"
#include "support/process/process.h"

namespace fsmith::test {
namespace {

namespace fs = std::filesystem;

class Pages : public testing::Test, protected Workplace {
 protected:
  // As much of a built checkout as the pages use.
  Pages() {
    fs::create_directory_symlink(project_path("examples"), path() / "examples");
    fs::create_directory(path() / "build");
    fs::create_symlink(program_path(), path() / "build/fsmith");
  }

  [[nodiscard]] std::string output_of(const std::string& command) const {
    const std::string script = "PATH=\"$PWD/build:$PATH\"; " + command;
    const ProcessResult result = run_process({{"sh", "dash"}, {"-c", script}, path()});
    EXPECT_EQ(result.status, 0) << command << '\n' << result.output;
    return result.output;
  }

  static void check_or_update(const std::string& name, const std::string& truth) {
    if (std::getenv("FSMITH_UPDATE_DOCS") != nullptr && !HasFailure()) {
      write_file(project_path(name), truth);
    } else {
      EXPECT_EQ(read_file(project_path(name)), truth)
          << name << " is stale: if the new output is right, run scripts/update-docs";
    }
  }

  void check(const std::string& name) const {
    const std::string page = read_file(project_path(name));
    std::vector<ShownCommand> commands = commands_in(page);
    ASSERT_FALSE(commands.empty());
    for (ShownCommand& shown : commands) {
      shown.output = output_of(shown.command);
    }
    check_or_update(name, with_outputs(page, commands));
    for (const Excerpt& excerpt : excerpts_in(page)) {
      EXPECT_TRUE(holds_excerpt(read(excerpt.file), excerpt.text))
          << excerpt.file << " does not hold\n"
          << excerpt.text;
    }
  }
};

TEST_F(Pages, TheReadmeIsTrue) {
  NEEDS_SLOW_TOOLS();
  check("README.md");
}

TEST_F(Pages, TheTutorialIsTrue) {
  NEEDS_SLOW_TOOLS();
  check("docs/tutorial.md");
}

TEST_F(Pages, ThePageOnUsingTheModuleIsTrue) {
  check("docs/using.md");
}

TEST_F(Pages, TheWaveformsAreThoseOfTheCircuits) {
  NEEDS_SLOW_TOOLS();
  const std::string script = shell_word(project_path("scripts/draw-waveforms").string());
  ASSERT_EQ(output_of(script + " build/fsmith drawn"), "");
  for (const std::string report : {"position", "frame", "ends", "matched"}) {
    check_or_update("docs/waveforms/" + report + ".svg", read("drawn/" + report + ".svg"));
  }
}

TEST(Transcript, AnOutputRunsToTheNextCommandOrProse) {
  const std::string page = "\n    $ a\n    $ b\n    1\n\n    2\n\nProse.\n\n    3\n";
  std::vector<ShownCommand> commands = commands_in(page);
  ASSERT_EQ(commands.size(), 2);
  EXPECT_EQ(commands[1].command, "b");
  EXPECT_EQ(commands[1].output, "1\n\n2\n");
  commands[0].output = "x\n";
  commands[1].output = "y\n";
  EXPECT_EQ(with_outputs(page, commands), "\n    $ a\n    x\n    $ b\n    y\n\nProse.\n\n    3\n");
}

TEST(Transcript, AnExcerptIsWholeLinesInARow) {
  const std::vector<Excerpt> excerpts = excerpts_in("\n<!-- from a.v -->\n\n    b\n    c\n\nd\n");
  ASSERT_EQ(excerpts.size(), 1);
  EXPECT_EQ(excerpts[0].file, "a.v");
  EXPECT_TRUE(holds_excerpt("a\n  b\n  c\n", excerpts[0].text));
  EXPECT_FALSE(holds_excerpt("ab\nc\n", excerpts[0].text));
  EXPECT_FALSE(holds_excerpt("b\na\nc\n", excerpts[0].text));
}

}  // namespace
}  // namespace fsmith::test
