// find_package(fsmith) and fsmith_add_matcher, from projects that use a moved installation.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <map>
#include <regex>
#include <set>

#include "harness/installation.h"
#include "harness/needs.h"

namespace fsmith::test {
namespace {

class UserProject : public Installation {
 public:
  UserProject() {
    std::filesystem::create_directory(path() / "my source");
    write("my source/my rules.regex", "/ab+c/\n");
  }

  void describe(const std::string& body, const std::string& version = "") const {
    const std::string opening = "cmake_minimum_required(VERSION 3.16)\nproject(user NONE)\n";
    write("my source/CMakeLists.txt",
          opening + "find_package(fsmith " + version + " REQUIRED)\n" + body + "\n");
  }

  // Its output has one space between words, because CMake wraps its messages.
  [[nodiscard]] ProcessResult configure(const std::string& options = "") const {
    return try_shell(R"(cmake -S "my source" -B "my build" -DCMAKE_PREFIX_PATH="$prefix" )" +
                     options + " 2>&1 | tr -s ' \\n' ' '");
  }

  // Builds, and tells whether a matcher was generated.
  [[nodiscard]] bool regenerates() const {
    return shell("cmake --build 'my build'").find("Generating matcher") != std::string::npos;
  }

  // What `fsmith compile` itself gives.
  [[nodiscard]] std::string compiled(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), "compile");
    const Outcome outcome = fsmith(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return outcome.out;
  }
};

class MatcherFunction : public ::testing::TestWithParam<std::string> {
 protected:
  void SetUp() override {
    NEEDS_SLOW_TOOLS();
    if (GetParam() == "Ninja") {
      NEEDS_EXTRA("ninja-build");
    }
  }

  void generate(const std::string& body) const {
    project.describe(body);
    const ProcessResult result = project.configure("-G '" + GetParam() + "'");
    ASSERT_TRUE(result.succeeded()) << result.output;
    EXPECT_TRUE(project.regenerates());
  }

  UserProject project;
};

INSTANTIATE_TEST_SUITE_P(Generators, MatcherFunction, ::testing::Values("Unix Makefiles", "Ninja"),
                         [](const auto& given) { return given.index == 0 ? "Make" : "Ninja"; });

TEST_P(MatcherFunction, RegeneratesWhenItsInputsChangeAndNotOtherwise) {
  const std::string call = R"(fsmith_add_matcher(filter SOURCE "my rules.regex")";
  const std::string source = "my source/my rules.regex";
  generate(call + ")");
  EXPECT_FALSE(project.regenerates());
  project.describe(call + ")\nadd_custom_target(unrelated)");
  ASSERT_TRUE(project.configure().succeeded());
  EXPECT_FALSE(project.regenerates());

  project.write(source, "/xy+z/\n");
  EXPECT_TRUE(project.regenerates());
  EXPECT_EQ(project.read("my build/filter.v"), project.compiled({source, "--name", "filter"}));

  project.describe(call + " BYTES 2)");
  EXPECT_TRUE(project.regenerates());
  EXPECT_EQ(project.read("my build/filter.v"),
            project.compiled({source, "--name", "filter", "--bytes", "2"}));

  project.shell(R"(touch "$prefix/bin/fsmith")");
  EXPECT_TRUE(project.regenerates());
  EXPECT_FALSE(project.regenerates());

  // A package manager gives the new program the time at which it was built.
  project.shell(R"(touch -d 2020-01-01 "$prefix/bin/fsmith")");
  ASSERT_TRUE(project.configure().succeeded());
  EXPECT_TRUE(project.regenerates());
}

TEST_P(MatcherFunction, FailsTheBuildUntilABadPatternIsMended) {
  generate(R"(fsmith_add_matcher(filter SOURCE "my rules.regex"))");
  project.write("my source/my rules.regex", "/a(b/\n");
  for (int attempt = 0; attempt < 2; ++attempt) {
    const ProcessResult result = project.try_shell("cmake --build 'my build'");
    EXPECT_FALSE(result.succeeded());
    EXPECT_THAT(result.output, ::testing::HasSubstr("my source/my rules.regex:1:"));
  }
  project.write("my source/my rules.regex", "/a(b)/\n");
  EXPECT_TRUE(project.regenerates());
}

TEST_P(MatcherFunction, KeepsRegexesAsText) {
  std::string call = "fsmith_add_matcher(filter";
  std::vector<std::string> arguments{"--name", "filter"};
  for (const std::string regex :
       {"a;b", "\\[x", "[a,b]", "y\\\\", "\\;", "\\$<CONFIG>", "\\${HOME}|@name@", "it's \"#\"",
        "`id` & %", "OPTIONS", "OFF", "--help", "k=", "", " é ", "a\nb", "z]"}) {
    call += " REGEX [==[" + regex + "]==]";
    arguments.insert(arguments.end(), {"-e", regex});
  }
  generate(call + ")");
  EXPECT_EQ(project.read("my build/filter.v"), project.compiled(arguments));
}

TEST_P(MatcherFunction, PassesOptionsOnAndGivesThePath) {
  generate(R"(
    fsmith_add_matcher(filter SOURCE "my rules.regex" OUTPUT "new folder/f.v" NAME top MODE full
      ENCODING onehot REPORT frame BYTES 2 INTERFACE axis RESET async RESET_ACTIVE low BACKUP 8
      OPTIONS --max-states 99 --utf REGISTER_READY IGNORE_CASE SKIP_UNSUPPORTED EXCLUDE_FROM_ALL)
    fsmith_add_matcher(unused REGEX a LITERAL EXCLUDE_FROM_ALL)
    add_custom_target(copy ALL
      COMMAND "${CMAKE_COMMAND}" -E copy "$<TARGET_PROPERTY:filter,FSMITH_VERILOG>" copy.v
      DEPENDS filter "${filter_VERILOG}" VERBATIM))");
  EXPECT_EQ(project.read("my build/copy.v"),
            project.compiled({"my source/my rules.regex", "--name=top", "--mode=full",
                              "--encoding=onehot", "--report=frame", "--bytes=2", "--reset=async",
                              "--reset-active=low", "--register-ready", "-i", "-u",
                              "--skip-unsupported", "--backup=8"}));
  EXPECT_TRUE(std::filesystem::exists(project.path() / "my build/new folder/f.v"));
  EXPECT_FALSE(std::filesystem::exists(project.path() / "my build/unused.v"));
}

TEST_P(MatcherFunction, KeepsTheConstantsAsASecondOutput) {
  generate(R"(
    fsmith_add_matcher(filter SOURCE "my rules.regex" CONSTANTS "my headers/f.h" EXCLUDE_FROM_ALL)
    add_custom_target(copy ALL
      COMMAND "${CMAKE_COMMAND}" -E copy "$<TARGET_PROPERTY:filter,FSMITH_CONSTANTS>" copy.h
      DEPENDS filter "${filter_CONSTANTS}" VERBATIM))");
  EXPECT_THAT(project.read("my build/copy.h"), ::testing::HasSubstr("FILTER_NUM_PATTERNS 1\n"));
  EXPECT_FALSE(project.regenerates());

  project.write("my source/my rules.regex", "/a/\n/b/\n");
  EXPECT_TRUE(project.regenerates());
  EXPECT_THAT(project.read("my build/copy.h"), ::testing::HasSubstr("FILTER_NUM_PATTERNS 2\n"));

  std::filesystem::remove(project.path() / "my build/my headers/f.h");
  EXPECT_TRUE(project.regenerates());
  EXPECT_EQ(project.read("my build/my headers/f.h"), project.read("my build/copy.h"));
}

TEST(CMakePackage, HasAKeywordForEachFlagOfCompileAndNoOthers) {
  NEEDS_SLOW_TOOLS();
  const UserProject project;
  std::string help = project.fsmith({"compile", "--help"}).out;
  help.erase(0, help.find("\nSource:"));
  const std::regex flag_line(R"(\n +(?:-., *)?--([a-z0-9-]+)( \S)?)");
  std::set<std::string> keywords{"SOURCE", "OUTPUT", "CONSTANTS", "EXCLUDE_FROM_ALL", "OPTIONS"};
  std::map<std::string, std::string> arguments;
  std::string calls;
  for (std::sregex_iterator at(help.begin(), help.end(), flag_line), end; at != end; ++at) {
    const bool takes_value = (*at)[2].matched;
    std::string keyword = at->str(1);
    for (char& letter : keyword) {
      letter = letter == '-' ? '_' : static_cast<char>(std::toupper(letter));
    }
    keywords.insert(keyword);
    arguments["m_" + keyword] = "'--" + at->str(1) + (takes_value ? "=v'" : "'");
    calls +=
        fmt::format("fsmith_add_matcher(m_{0} REGEX a {0} {1})\n", keyword, takes_value ? "v" : "");
  }
  project.describe(calls);
  ASSERT_TRUE(project.configure().succeeded());
  for (const auto& [target, argument] : arguments) {
    EXPECT_THAT(project.read("my build/CMakeFiles/" + target + ".fsmith.sh"),
                ::testing::HasSubstr(argument));
  }

  project.describe("fsmith_add_matcher(m REGEX a b)");
  std::string listed = project.configure().output;
  listed.erase(0, listed.find("keywords are"));
  listed.erase(listed.find('.'));
  const std::regex word("[A-Z][A-Z0-9_]*");
  EXPECT_EQ(std::set<std::string>(std::sregex_token_iterator(listed.begin(), listed.end(), word),
                                  std::sregex_token_iterator()),
            keywords);
}

TEST(CMakePackage, ALaterKeywordCanStillBeAValue) {
  NEEDS_SLOW_TOOLS();
  const UserProject project;
  project.describe(
      "fsmith_add_matcher(DROP REGEX a NAME START OPTIONS --start START --utf DROP x DROP DROP)");
  ASSERT_TRUE(project.configure().succeeded());
  EXPECT_THAT(
      project.read("my build/CMakeFiles/DROP.fsmith.sh"),
      ::testing::HasSubstr("'--name=START' '--start' 'START' '--utf' '--drop=x' '--drop=DROP'"));
}

TEST(CMakePackage, RefusesBadCalls) {
  const UserProject project;
  for (const auto& [arguments, message] : std::vector<std::pair<std::string, std::string>>{
           {"m REGEX a ENCODNG binary", "unknown argument 'ENCODNG'"},
           {"m REGEX a b", "unknown argument 'b'"},
           {"m REGEX a BYTES", "BYTES needs a value"},
           {"m REGEX a ENCODING BYTES 2", "ENCODING needs a value"},
           {"m SOURCE \"\"", "SOURCE needs a value"},
           {"m REGEX a BYTES 1 BYTES 2", "BYTES is given twice"},
           {"m REGEX a CONSTANTS", "CONSTANTS needs a value"},
           {"m REGEX a CONSTANTS m.v", "CONSTANTS and OUTPUT are the same file"},
           {"m BYTES 2", "give SOURCE or REGEX"},
           {"m SOURCE a REGEX a", "not both"},
           {"SOURCE a", "give a target's name"}}) {
    project.describe("fsmith_add_matcher(" + arguments + ")");
    const ProcessResult result = project.configure();
    EXPECT_FALSE(result.succeeded()) << arguments;
    EXPECT_THAT(result.output, ::testing::HasSubstr(message));
  }
}

TEST(CMakePackage, ChecksTheVersion) {
  const UserProject project;
  project.describe("", FSMITH_VERSION " EXACT");
  EXPECT_TRUE(project.configure().succeeded());
  project.describe("", "99");
  EXPECT_THAT(project.configure().output, ::testing::HasSubstr("requested version \"99\""));
}

TEST(CMakePackage, ServesACrossCompiledProject) {
  NEEDS_SLOW_TOOLS();
  const UserProject project;
  project.describe("fsmith_add_matcher(filter REGEX a)", "0.1");
  const ProcessResult result = project.configure(
      "-DCMAKE_SYSTEM_NAME=Generic -DCMAKE_SYSTEM_PROCESSOR=riscv32 -DCMAKE_SIZEOF_VOID_P=4");
  ASSERT_TRUE(result.succeeded()) << result.output;
  EXPECT_TRUE(project.regenerates());
}

TEST(CMakePackage, GivesTheRegressionFunction) {
  const UserProject project;
  project.write("my source/m.toml", "[[case]]\nname = 'words'\nsource = 'my rules.regex'\n");
  project.describe("enable_testing()\nfsmith_add_regression(nightly MANIFEST m.toml)");
  ASSERT_TRUE(project.configure().succeeded());
  EXPECT_THAT(project.shell("ctest --test-dir 'my build' --show-only"),
              ::testing::HasSubstr("nightly.words"));
}

TEST(CMakePackage, BuildsTheInstalledExample) {
  NEEDS_SLOW_TOOLS();
  EXPECT_EQ(Installation().shell(R"(
      cmake -S "$prefix/share/doc/fsmith/examples/cmake" -B example >log
      cmake --build example >log
      cmake --install example --prefix out >log
      grep -ho '^module [a-z]*' out/rtl/*)"),
            "module cookies\nmodule requests\n");
}

}  // namespace
}  // namespace fsmith::test
