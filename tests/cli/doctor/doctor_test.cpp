// fsmith doctor, with the real tools and with stand-ins that misbehave.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <regex>
#include <set>

#include "harness/environment.h"
#include "harness/needs.h"
#include "harness/paths.h"
#include "harness/program.h"
#include "support/process/process.h"

namespace fsmith::test {
namespace {

namespace fs = std::filesystem;

// A PATH of links to the real tools, any of which can be removed or replaced.
class Doctor : public ::testing::Test {
 protected:
  void SetUp() override {
    NEEDS_SLOW_TOOLS();
    fs::create_directory(tools);
    for (const char* name : {"sh", "sleep", "verilator", "verilator_bin", "g++", "yosys",
                             "nextpnr-ice40", "iverilog", "vvp", "dot", "icepack"}) {
      fs::create_symlink(require_tool({name, name}), tools / name);
    }
  }

  void remove_tool(const std::string& name) const { fs::remove(tools / name); }

  void replace_tool(const std::string& name, std::string_view commands) const {
    remove_tool(name);
    write_script(tools / name, commands);
  }

  [[nodiscard]] Outcome doctor(std::vector<std::string> flags = {}) const {
    const ScopedVariable path("PATH", tools.string());
    flags.insert(flags.begin(), "doctor");
    return place.fsmith(flags);
  }

  static nlohmann::json tool_in(const Outcome& outcome, const std::string& name) {
    const auto report = nlohmann::json::parse(outcome.out);
    for (const auto& tool : report.at("tools")) {
      if (tool.at("name") == name) {
        return tool;
      }
    }
    throw std::runtime_error("doctor does not list " + name);
  }

  Workplace place;
  fs::path tools = place.path() / "bin";
};

TEST_F(Doctor, FindsTheRealTools) {
  const Outcome outcome = doctor({"--json"});
  EXPECT_EQ(outcome.status, 0);
  const auto report = nlohmann::json::parse(outcome.out);
  EXPECT_EQ(report.at("passed"), true);
  ASSERT_EQ(report.at("tools").size(), 8U);
  for (const auto& tool : report.at("tools")) {
    const std::string name = tool.at("name");
    EXPECT_EQ(tool.at("state"), "ok") << tool;
    EXPECT_EQ(tool.at("path"), (tools / name).string());
    EXPECT_THAT(tool.at("version").dump(),
                ::testing::ContainsRegex(name == "icepack" ? "null" : "[0-9]\\.[0-9]"));
  }
}

TEST_F(Doctor, ListsEveryToolThatTheSourcesName) {
  const std::regex declaration(R"re(Tool k\w+\{"([^"]+)", "([^"]+)"\})re");
  const Outcome outcome = doctor({"--json"});
  std::set<std::string> names;
  for (const char* folder : {"compiler", "sim"}) {
    for (const auto& file : fs::recursive_directory_iterator(project_path(folder))) {
      const std::string text = file.is_regular_file() ? read_file(file.path()) : "";
      for (std::size_t at = 0; (at = text.find("Tool k", at + 1)) != std::string::npos;) {
        const std::string line = text.substr(at, text.find('\n', at) - at);
        if (std::smatch match; std::regex_search(line, match, declaration)) {
          EXPECT_EQ(tool_in(outcome, match[1]).at("package"), match[2].str());
          names.insert(match[1]);
        }
      }
    }
  }
  EXPECT_THAT(names, ::testing::IsSupersetOf({"verilator", "yosys", "dot"}));
}

TEST_F(Doctor, FailsOnlyForAnEssentialTool) {
  remove_tool("dot");
  EXPECT_EQ(doctor().status, 0);
  remove_tool("yosys");
  const Outcome outcome = doctor();
  EXPECT_EQ(outcome.status, 4);
  EXPECT_THAT(outcome.out,
              ::testing::HasSubstr("yosys is not on PATH (package yosys); this prevents synth"));
  EXPECT_THAT(outcome.out, ::testing::HasSubstr("apt-get install graphviz yosys\n"));
}

TEST_F(Doctor, TellsHowAToolMisbehaves) {
  replace_tool("verilator", "echo Verilator 5.006; sleep 600");
  replace_tool("g++", "echo 'g++ (x) 12.2.0'; exit 3");
  replace_tool("yosys", R"(printf '\033[2J\377 1.2\n')");
  replace_tool("nextpnr-ice40", "kill -9 $$");
  replace_tool("iverilog", "exit 0");
  replace_tool("vvp", "echo Icarus Verilog runtime version unknown");
  replace_tool("dot", "echo dot - graphviz version 7 errors");
  replace_tool("icepack", "echo Usage: something else; exit 1");
  const Outcome outcome = doctor({"--json", "--tool-timeout", "3"});
  EXPECT_EQ(outcome.status, 4);
  for (const auto& [name, state] :
       std::vector<std::pair<std::string, std::string>>{{"verilator", "hangs"},
                                                        {"g++", "fails"},
                                                        {"yosys", "unrecognized"},
                                                        {"nextpnr-ice40", "fails"},
                                                        {"iverilog", "unrecognized"},
                                                        {"vvp", "unrecognized"},
                                                        {"dot", "unrecognized"},
                                                        {"icepack", "fails"}}) {
    EXPECT_EQ(tool_in(outcome, name).at("state"), state) << name;
    EXPECT_EQ(tool_in(outcome, name).at("version"), nullptr) << name;
  }
  EXPECT_EQ(tool_in(outcome, "yosys").at("problem"), R"('yosys -V' printed '\x1b[2J\xff 1.2')");
}

TEST_F(Doctor, TellsOfAToolThatCannotStart) {
  replace_tool("yosys", "");
  write_file(tools / "yosys", "not a program");
  const nlohmann::json yosys = tool_in(doctor({"--json"}), "yosys");
  EXPECT_EQ(yosys.at("state"), "fails");
  EXPECT_THAT(yosys.at("problem").dump(), ::testing::HasSubstr("cannot start yosys"));
}

TEST_F(Doctor, ShowsTheCacheOrWhyThereIsNone) {
  const auto cache_with = [this](const std::string& folder, const std::string& size) {
    const ScopedVariable chosen("FSMITH_CACHE", folder);
    const ScopedVariable bound("FSMITH_CACHE_SIZE", size);
    return nlohmann::json::parse(doctor({"--json"}).out).at("cache");
  };
  const std::string folder = (place.path() / "cache").string();
  const nlohmann::json usable{
      {"usable", true}, {"folder", folder}, {"mebibytes", 7}, {"problem", nullptr}};
  EXPECT_EQ(cache_with(folder, "7"), usable);
  place.write("file", "");
  EXPECT_EQ(cache_with((place.path() / "file/cache").string(), "7").at("usable"), false);
  EXPECT_THAT(cache_with(folder, "lots").at("problem").dump(),
              ::testing::HasSubstr("FSMITH_CACHE_SIZE"));
}

}  // namespace
}  // namespace fsmith::test
