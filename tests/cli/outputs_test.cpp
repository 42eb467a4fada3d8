// No command loses a file of the user's.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "harness/needs.h"
#include "harness/program.h"

namespace fsmith::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;

class UsersFiles : public testing::Test, public Workplace {
 public:
  void expect_kept(const std::string& file, const std::vector<std::string>& arguments) const {
    const std::string before = read(file);
    const Outcome outcome = fsmith(arguments);
    EXPECT_EQ(outcome.status, 2) << file << outcome.err;
    EXPECT_EQ(read(file), before) << file;
  }

  [[nodiscard]] Outcome keep(const std::string& regex,
                             std::vector<std::string> arguments = {}) const {
    arguments.insert(arguments.begin(),
                     {"verify", "-e", regex, "--simulator", "icarus", "--keep", "."});
    return fsmith(arguments);
  }

  [[nodiscard]] std::ptrdiff_t count_backups() const {
    return std::ranges::count_if(fs::directory_iterator(path()), [](const auto& entry) {
      return entry.path().string().ends_with('~');
    });
  }
};

TEST_F(UsersFiles, AReportReplacesNoFileThatACaseNames) {
  write("m.toml",
        "[[case]]\nname = 'a'\nregex = 'a'\n"
        "[[case]]\nname = 'b'\nsource = ['rules', 'missing']\nrtl = 'top.v'\nhex = 'frames'\n"
        "expect = 'matches'\n");
  write("top.v", "`define PART \"part.vh\"\n`include `PART\n");
  write("part.vh", "`include \"deep.vh\"\ninitial $readmemh(\"table\", rom);\n");
  for (const char* file : {"rules", "frames", "matches", "deep.vh", "table"}) {
    write(file, "mine\n");
  }
  for (const char* file : {"rules", "frames", "matches", "top.v", "part.vh", "deep.vh", "table"}) {
    expect_kept(file, {"regress", "m.toml", "--case", "a", "--report", file});
  }
  fs::create_symlink("rules", path() / "link");
  fs::create_symlink("missing", path() / "dangling");
  for (const char* name : {"link", "new/../rules", "missing", "dangling"}) {
    expect_kept("rules", {"regress", "m.toml", "--junit", name});
  }
  EXPECT_FALSE(fs::exists(path() / "missing"));
}

TEST_F(UsersFiles, ARunThatCannotStartLeavesNoEarlierPass) {
  NEEDS_SLOW_TOOLS();
  write("m.toml", "[[case]]\nname = 'a'\nregex = 'a'\ntext = 'a'\nsimulator = 'icarus'\n");
  write("broken.toml", "[[case]\n");
  ASSERT_EQ(fsmith({"regress", "m.toml", "--junit", "r.xml", "--report", "r.json"}).status, 0);
  const std::string junit = read("r.xml");
  const std::string report = read("r.json");
  const std::vector<std::vector<std::string>> faults{
      {"broken.toml"},           {"none.toml"},
      {"m.toml", "--case", "b"}, {"m.toml", "--shard", "3/2"},
      {"m.toml", "--jobs", "0"}, {"m.toml", "--no-such-flag"},
      {"--merge", "none"},       {}};
  for (std::vector<std::string> words : faults) {
    write("r.xml", junit);
    write("r.json", report);
    words.insert(words.begin(), {"regress", "--junit", "r.xml", "--report", "r.json"});
    EXPECT_EQ(fsmith(words).status, 2);
    EXPECT_THAT(read("r.xml"), HasSubstr("errors=\"1\"")) << words.back();
    EXPECT_THAT(read("r.json"), testing::ContainsRegex("\"passed\": ?false")) << words.back();
  }
  write("rules", "mine\n");
  expect_kept("rules", {"regress", "broken.toml", "--junit", "rules"});
  write("r.json", report);
  expect_kept("r.json", {"regress", "--merge", "r.json", "none.json", "--report", "r.json"});
  expect_kept("r.json", {"regress", "--merge", ".", "--junit", "r.json"});
}

TEST_F(UsersFiles, ConvertKeepsTheSourceThatItReplaces) {
  const std::string table = ",0\n->a,b\n*b,c\n*c,b\n";
  write("d.csv", table);
  const std::string minimal = fsmith({"convert", "d.csv", "--stage", "min", "--to", "csv"}).out;
  EXPECT_THAT(fsmith({"convert", "d.csv", "--stage", "min", "-o", "d.csv"}).err,
              HasSubstr("the earlier 'd.csv' is kept as 'd.csv.~1~'"));
  EXPECT_EQ(read("d.csv"), minimal);
  write("d.csv", table + "e,e\n");
  EXPECT_EQ(fsmith({"convert", "d.csv", "--stage", "min", "-o", "./d.csv"}).status, 0);
  EXPECT_EQ(read("d.csv.~1~"), table);
  EXPECT_EQ(read("d.csv.~2~"), table + "e,e\n");
  EXPECT_EQ(fsmith({"convert", "-e", "0", "-o", "d.csv"}).status, 0);
  EXPECT_EQ(count_backups(), 2);
}

TEST_F(UsersFiles, KeepRefusesBeforeItTouchesAnything) {
  NEEDS_SLOW_TOOLS();
  for (const char* file :
       {"design.v", "testbench.cpp", "random.h", "waveform.vcd", "failing.hex"}) {
    write(file, "mine\n");
    expect_kept(file, {"verify", "-e", "ab", "--keep", "."});
    fs::remove(path() / file);
    EXPECT_FALSE(fs::exists(path() / "wiring.h"));
  }
  write("design_netlist.v", "mine\n");
  EXPECT_EQ(keep("ab").status, 0);
  EXPECT_EQ(read("design_netlist.v"), "mine\n");

  write("top.v", "`include \"design.v\"\n");
  expect_kept("design.v",
              {"verify", "-e", "ab", "--rtl", "top.v", "--name", "matcher", "--keep", "."});
}

TEST_F(UsersFiles, KeepReplacesItsOwnFilesAndRenamesEditedOnes) {
  NEEDS_SLOW_TOOLS();
  EXPECT_EQ(keep("ab").status, 0);
  EXPECT_EQ(keep("cd").status, 0);
  EXPECT_EQ(count_backups(), 0);
  write("testbench.cpp", "edited");
  EXPECT_THAT(keep("cd").err, HasSubstr("testbench.cpp.~1~"));
  EXPECT_EQ(read("testbench.cpp.~1~"), "edited");

  // As the first release left it.
  fs::remove(path() / ".fsmith-files");
  const std::string design = read("design.v");
  EXPECT_EQ(keep("ef").status, 0);
  EXPECT_EQ(read("design.v.~1~"), design);
  const std::ptrdiff_t backups = count_backups();
  EXPECT_EQ(keep("gh", {"--reset", "async"}).status, 0);
  EXPECT_EQ(count_backups(), backups);
}

TEST_F(UsersFiles, AKeptFailureCanBeRunAgainInItsFolder) {
  NEEDS_SLOW_TOOLS();
  fsmith({"compile", "-e", "ab", "-o", "design.v", "--name", "m"});
  const std::string design = read("design.v");
  EXPECT_EQ(keep("a[bc]", {"--rtl", "design.v"}).status, 1);
  const std::string frames = read("failing.hex");
  EXPECT_EQ(keep("ab", {"--rtl", "design.v", "--hex", "failing.hex"}).status, 0);
  EXPECT_EQ(read("failing.hex"), frames);
  write("failing.hex", "78786163\n");
  EXPECT_EQ(keep("a[bc]", {"--rtl", "design.v", "--hex", "failing.hex"}).status, 1);
  EXPECT_EQ(read("failing.hex"), "78786163\n");
  EXPECT_EQ(read("design.v"), design);
}

TEST_F(UsersFiles, ValuesInBracketsArriveAsTyped) {
  EXPECT_THAT(fsmith({"run", "-e", R"(\[\[]])", "--text", "[[]]", "--text=[[aa]]", "--json"}).out,
              HasSubstr("[[4,0]]"));
  EXPECT_THAT(fsmith({"regress", "--merge", "[a,b]"}).err, HasSubstr("'[a,b]'"));
  EXPECT_THAT(fsmith({"stats", "a", "[b]"}).err, Not(HasSubstr("x00")));
}

}  // namespace
}  // namespace fsmith::test
