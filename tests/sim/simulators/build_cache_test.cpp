#include "sim/simulators/build_cache.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <thread>

#include "harness/environment.h"
#include "harness/errors.h"
#include "support/files/files.h"

namespace fsmith {
namespace {

using namespace sim;

namespace fs = std::filesystem;

class Cache : public testing::Test {
 protected:
  // The bytes that the caller ends up with.
  std::string provide(const std::string& key, const std::string& bytes,
                      std::uint64_t most_bytes = 1'000'000) {
    const ScratchFolder work;
    const fs::path file = work.path() / "product";
    BuildCache(folder(), most_bytes).provide(key, file, [&] {
      ++builds_;
      write_file(file, bytes);
    });
    return read_file(file);
  }

  [[nodiscard]] std::vector<fs::path> entries() const {
    std::vector<fs::path> files(fs::directory_iterator(folder()), {});
    std::erase_if(files, [](const fs::path& file) { return file.extension() != ".fsmith-entry"; });
    return files;
  }

  [[nodiscard]] const fs::path& folder() const { return folder_.path(); }
  [[nodiscard]] int builds() const { return builds_; }

 private:
  ScratchFolder folder_;
  std::atomic<int> builds_ = 0;
};

TEST_F(Cache, MakesAFileOnceForEachKey) {
  EXPECT_EQ(provide("g++ 12", "first"), "first");
  EXPECT_EQ(provide("g++ 12", "second"), "first");
  EXPECT_EQ(provide("g++ 13", "third"), "third");
  EXPECT_EQ(builds(), 2);
}

TEST_F(Cache, MakesADamagedEntryAgain) {
  provide("key", "old");
  const fs::path entry = entries().at(0);
  const std::string whole = read_file(entry);
  for (std::size_t at = 0; at < whole.size(); ++at) {
    write_file(entry, whole.substr(0, at));
    EXPECT_EQ(provide("key", "new"), "new") << at;
    std::string flipped = whole;
    flipped[at] ^= 1;
    write_file(entry, flipped);
    EXPECT_EQ(provide("key", "new"), "new") << at;
  }
  EXPECT_EQ(provide("key", "newer"), "new");
}

TEST_F(Cache, LetsParallelRunsShareOneBuild) {
  const std::string bytes(300'000, 'x');
  {
    std::vector<std::jthread> runs(8);
    for (std::jthread& run : runs) {
      run = std::jthread([&] { EXPECT_TRUE(provide("key", bytes) == bytes); });
    }
  }
  EXPECT_EQ(builds(), 1);
}

TEST_F(Cache, RecoversFromABuildThatWasKilled) {
  const pid_t child = ::fork();
  if (child == 0) {
    BuildCache(folder(), 1'000).provide("key", folder() / "product", [&] {
      write_file(folder() / "fsmith-draft", "half");
      std::raise(SIGKILL);
    });
  }
  int status = 0;
  ::waitpid(child, &status, 0);
  ASSERT_TRUE(WIFSIGNALED(status));
  EXPECT_EQ(provide("key", "whole"), "whole");
  EXPECT_EQ(provide("key", "other"), "whole");
  EXPECT_FALSE(fs::exists(folder() / "fsmith-draft"));
}

TEST_F(Cache, StaysWithinItsBoundAndKeepsWhatWasUsedLast) {
  write_file(folder() / "the user's", std::string(9'000, 'u'));
  const auto use = [&](char name) {
    provide({name}, std::string(1'000, name), 3'500);
    for (const fs::path& entry : entries()) {
      fs::last_write_time(entry, fs::last_write_time(entry) - std::chrono::minutes(1));
    }
  };
  std::ranges::for_each(std::string("abcad"), use);
  EXPECT_EQ(entries().size(), 3);
  std::ranges::for_each(std::string("acd"), use);
  EXPECT_EQ(builds(), 4);
  EXPECT_EQ(provide("large", std::string(4'000, 'l'), 3'500).size(), 4'000);
  EXPECT_EQ(entries().size(), 3);
  provide("d", "", 1'500);
  EXPECT_EQ(entries().size(), 1);
  EXPECT_TRUE(fs::exists(folder() / "the user's"));
}

TEST_F(Cache, FollowsTheEnvironment) {
  const auto folder_for = [](const std::string& chosen, const std::string& caches) {
    const test::ScopedVariable own("FSMITH_CACHE", chosen);
    const test::ScopedVariable xdg("XDG_CACHE_HOME", caches);
    const std::optional<BuildCache> cache = BuildCache::from_environment();
    return cache ? cache->folder() : "none";
  };
  const test::ScopedVariable home("HOME", folder());
  write_file(folder() / "file", "");
  EXPECT_EQ(folder_for("", ""), folder() / ".cache/fsmith");
  EXPECT_EQ(folder_for("", folder()), folder() / "fsmith");
  EXPECT_EQ(folder_for(folder() / "a b", folder()), folder() / "a b");
  for (const char* made : {".cache", ".cache/fsmith", "fsmith", "a b"}) {
    EXPECT_EQ(fs::status(folder() / made).permissions(), fs::perms::owner_all) << made;
  }
  fs::permissions(folder() / "fsmith", fs::perms::all);
  EXPECT_EQ(fs::status(folder_for(folder() / "fsmith", "")).permissions(), fs::perms::all);
  EXPECT_EQ(fs::status(folder_for("", folder())).permissions(), fs::perms::owner_all);
  EXPECT_EQ(folder_for("off", ""), "none");
  EXPECT_EQ(folder_for(folder() / "file/below", ""), "none");
  const test::ScopedVariable size("FSMITH_CACHE_SIZE", "1G");
  EXPECT_THAT(test::error_from([] { BuildCache::from_environment(); }).what(),
              testing::HasSubstr("FSMITH_CACHE_SIZE is \"1G\""));
}

}  // namespace
}  // namespace fsmith
