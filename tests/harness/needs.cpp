// Hides the tools, and so holds the `main` of every test program.
#include "harness/needs.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <array>
#include <cstdlib>

#include "harness/environment.h"
#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/files.h"
#include "support/process/process.h"

namespace fsmith::test {
namespace {

constexpr std::array kSlowTools{"verilator",     "verilator_bin", "iverilog", "vvp",  "yosys",
                                "nextpnr-ice40", "icepack",       "make",     "gmake"};

// scripts/install-packages has these packages as `extras`.
constexpr std::array<Tool, 11> kExtraTools{{{"chromium", "chromium"},
                                            {"dpkg-shlibdeps", "dpkg-dev"},
                                            {"file", "file"},
                                            {"fish", "fish"},
                                            {"fstcompile", "libfst-tools"},
                                            {"man", "man-db"},
                                            {"ninja", "ninja-build"},
                                            {"parallel", "parallel"},
                                            {"tclsh", "tcl"},
                                            {"xmllint", "libxml2-utils"},
                                            {"zsh", "zsh"}}};

std::string variable(const char* name, const char* otherwise = "") {
  const char* value = std::getenv(name);
  return value != nullptr ? value : otherwise;
}

// A folder at the front of PATH, where each tool is a script that only notes that it was called.
class StandIns {
 public:
  StandIns() {
    write_script(folder_.path() / "stand-in",
                 fmt::format(R"(echo "${{0##*/}}" >>{}; exit 127)", shell_word(calls().string())));
    for (const char* program : kSlowTools) {
      hide(program);
    }
    for (const Tool& tool : kExtraTools) {
      hide(tool.program);
    }
  }

  void uncover(std::string_view program) const {
    std::filesystem::remove(folder_.path() / program);
  }

  [[nodiscard]] std::filesystem::path calls() const { return folder_.path() / "calls"; }

 private:
  void hide(std::string_view program) const {
    std::filesystem::create_symlink("stand-in", folder_.path() / program);
  }

  ScratchFolder folder_;
  ScopedVariable path_{"PATH", folder_.path().string() + ':' + variable("PATH", "/usr/bin:/bin")};
};

std::optional<StandIns> stand_ins;

class ToolHider : public testing::EmptyTestEventListener {
  void OnTestStart(const testing::TestInfo&) override { stand_ins.emplace(); }

  void OnTestEnd(const testing::TestInfo&) override {
    if (std::filesystem::exists(stand_ins->calls())) {
      ADD_FAILURE() << "This test must begin with NEEDS_SLOW_TOOLS() or NEEDS_EXTRA(package), from "
                       "harness/needs.h, because it called:\n"
                    << read_file(stand_ins->calls());
    }
    stand_ins.reset();
  }
};

}  // namespace

std::optional<std::string> claim_slow_tools() {
  if (variable("FSMITH_TESTS") == "quick") {
    return "not a quick test";
  }
  for (const char* program : kSlowTools) {
    stand_ins->uncover(program);
  }
  return std::nullopt;
}

std::optional<std::string> claim_extra(std::string_view package) {
  const auto* const tool = std::ranges::find(kExtraTools, package, &Tool::package);
  if (tool == kExtraTools.end()) {
    throw std::invalid_argument(fmt::format("{} is not an extra package", package));
  }
  if (variable("FSMITH_TESTS") == "quick") {
    return "not a quick test";
  }
  stand_ins->uncover(tool->program);
  try {
    require_tool(*tool);
  } catch (const Error&) {
    if (variable("FSMITH_TESTS") == "all") {
      throw;
    }
    return fmt::format("needs the package {}, which scripts/test --all installs", package);
  }
  return std::nullopt;
}

}  // namespace fsmith::test

int main(int argc, char** argv) {
  testing::InitGoogleMock(&argc, argv);
  testing::UnitTest::GetInstance()->listeners().Append(new fsmith::test::ToolHider);
  return RUN_ALL_TESTS();
}
