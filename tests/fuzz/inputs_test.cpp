// The fuzzer's seeds, and the inputs with which it found faults.
#include <gtest/gtest.h>

#include <filesystem>
#include <set>

#include "fuzz/targets.h"
#include "harness/paths.h"
#include "support/files/files.h"

namespace fsmith::test {
namespace {

namespace fs = std::filesystem;

TEST(FuzzInputs, PassTheirTargets) {
  for (const FuzzTarget& target : fuzz_targets()) {
    const fs::path folder = project_path("tests/fuzz/inputs") / target.name;
    const std::set<fs::path> files(fs::directory_iterator(folder), {});
    EXPECT_FALSE(files.empty()) << folder;
    for (const fs::path& file : files) {
      EXPECT_NO_THROW(target.check(read_file(file))) << file;
    }
  }
}

}  // namespace
}  // namespace fsmith::test
