// Reading manifests, and selecting from them.
#include "sim/regress/manifest/manifest.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <iterator>
#include <set>
#include <sstream>

#include "harness/errors.h"
#include "harness/paths.h"
#include "regression.h"
#include "sim/regress/case_run.h"

namespace fsmith::test {
namespace {

using namespace sim;

using testing::ElementsAre;
using testing::HasSubstr;

class Manifests : public Regression {
 public:
  Manifest read(const std::string& text) {
    here.write("m.toml", text);
    return read_manifest(options.manifest, diagnostics);
  }

  std::vector<std::string> names(const std::string& text, const SelectionRequest& request = {}) {
    const Manifest manifest = read(text);
    std::vector<std::string> selected;
    for (const std::size_t index : select_configurations(manifest, request).indexes) {
      selected.push_back(manifest.configurations[index].name);
    }
    return selected;
  }

  Diagnostics diagnostics;
};

constexpr const char* kMatrix = R"(version = 1
[defaults]
seed = [7]
exclude = { encoding = "gray" }
[[case]]
name = "é"
regex = 'a'
bytes = [1, 2, 4]
encoding = ["rom", "subset", "gray"]
exclude = [{ encoding = "rom", bytes = [2, 4] }]
[[case]]
name = "b"
regex = [['a', 'b'], 'c']
seed = false
)";

TEST_F(Manifests, ListsMultiplyAndNameTheConfigurations) {
  EXPECT_THAT(names(kMatrix),
              ElementsAre("é/encoding=rom,bytes=1,seed=7", "é/encoding=subset,bytes=1,seed=7",
                          "é/encoding=subset,bytes=2,seed=7", "é/encoding=subset,bytes=4,seed=7",
                          "b/regex=1", "b/regex=2"));
  EXPECT_THAT(verify_arguments(read(kMatrix).configurations[4]),
              ElementsAre("verify", "--regex=a", "--regex=b"));
  EXPECT_TRUE(diagnostics.all().empty());
}

TEST_F(Manifests, ACaseReplacesTheDefaultSourceAndFrames) {
  const Manifest manifest = read(R"([defaults]
regex = 'a'
text = ["x", "y"]
utf = true
timeout = 5
[[case]]
name = "a"
source = "-"
hex = "/f.hex"
module = "m"
)");
  const Configuration& only = manifest.configurations.at(0);
  const std::string source = (here.path() / "-").string();
  EXPECT_THAT(verify_arguments(only),
              ElementsAre("verify", source, "--utf", "--name=m", "--hex=/f.hex"));
  EXPECT_THAT(run_arguments(only), ElementsAre("run", source, "--utf", "--hex=/f.hex"));
  EXPECT_EQ(only.timeout().count(), 5);
}

TEST_F(Manifests, ATargetGoesOnlyWithANetlist) {
  const Manifest manifest =
      read("[[case]]\nname = 'a'\nregex = 'a'\nnetlist = [false, true]\ntarget = 'ice40-hx8k'");
  EXPECT_THAT(verify_arguments(manifest.configurations.at(0)), ElementsAre("verify", "--regex=a"));
  EXPECT_THAT(verify_arguments(manifest.configurations.at(1)),
              ElementsAre("verify", "--regex=a", "--netlist", "--target=ice40-hx8k"));
}

TEST_F(Manifests, EveryOptionOfVerifyHasAKeyAndEveryKeyAnOption) {
  std::set<std::string> flags;
  std::istringstream help(here.fsmith({"verify", "--help"}).out);
  for (std::string line; std::getline(help, line);) {
    if (line.starts_with("  -")) {
      const std::size_t start = line.find("--") + 2;
      flags.insert(line.substr(start, line.find(' ', start) - start));
    }
  }
  flags.insert({"source", "timeout"});
  std::set<std::string> keys{"help", "json", "keep"};
  for (const ManifestKey& key : manifest_keys()) {
    keys.insert(key.flag.empty() ? key.name : key.flag);
  }
  EXPECT_EQ(keys, flags);
}

TEST_F(Manifests, KeysKeepTheOrderThatStoredNamesFollow) {
  std::istringstream words(
      "source regex format mode literal ignore-case utf skip-unsupported start drop split-labels "
      "encoding report bytes interface reset reset-active register-ready backup module rtl "
      "simulator netlist target text input lines hex effort seed max-states max-memory max-size "
      "tool-timeout timeout");
  const std::vector<std::string> released{std::istream_iterator<std::string>(words), {}};
  std::vector<std::string> keys = manifest_key_names();
  std::erase_if(keys,
                [&](const std::string& key) { return std::ranges::count(released, key) == 0; });
  EXPECT_EQ(keys, released);
}

TEST_F(Manifests, ErrorsNameThePlaceAndTheWayOut) {
  const std::string head = "[[case]]\nname = 'a'\nregex = 'é'\n";
  const std::vector<std::array<std::string, 3>> faults{
      {head + "encodnig = 'rom'", "m.toml:4:1", "did you mean 'encoding'?"},
      {head + "seeds = [1]", "4:1", "did you mean 'seed'?"},
      {head + "ignore_case = true", "4:1", "did you mean 'ignore-case'?"},
      {head + "encoding = ['rom', 'one-hot']", "4:20", "did you mean 'onehot'?"},
      {head + "text = ['éé', 5]", "4:15", "takes text"},
      {head + "bytes = 3", "4:9", "1, 2, 4, 8, 16"},
      {head + "bytes = '4'", "4:9", "whole number"},
      {head + "utf = 1", "4:7", "true or false"},
      {head + "timeout = 0", "4:11", "from 1"},
      {head + "seed = []", "4:8", "empty list"},
      {head + "seed = [1, 1]", "4:12", "twice"},
      {head + R"(text = "\u0000")", "4:8", "NUL"},
      {head + R"(text = "\d")", "4:10", "single quotes"},
      {head + "text = '\xe9'", "4:9", "UTF-8"},
      {head + "source = 'f'", "2:8", "two sources"},
      {head + "text = 'a'\nhex = 'f'", "2:8", "more than one kind"},
      {head + "exclude = [{ bytse = 1 }]", "4:14", "did you mean 'bytes'?"},
      {head + "seed = 1\nexclude = { seed = 1 }", "2:8", "every configuration"},
      {head + "expect = 'f'", "2:8", "no frames"},
      {head + "expect = [{ text = 'a' }]", "4:11", "expects nothing"},
      {head + "expect = [{ text = 'a', end = [] }]", "4:25", "did you mean 'ends'?"},
      {head + "expect = [{ text = 'a', ends = [1, 0] }]", "4:33", "[offset, pattern]"},
      {head + "expect = [{ ends = [] }, { text = 'a', ends = [] }]", "4:26", "both by text"},
      {head + "text = 'b'\nexpect = [{ text = 'a', ends = [] }]", "5:10", "gives others"},
      {head + head, "5:8", "taken on line 2"},
      {head + "seed = [1]\n[[case]]\nname = 'a/seed=1'\nregex = 'b'", "6:8", "on line 2"},
      {"[[case]]\nname = \"a\\n\"", "2:8", "control characters"},
      {"[[case]]\nname = 'a'", "2:8", "no source"},
      {"[[case]]\nregex = 'a'", "1:1", "no name"},
      {"[[cases]]", "1:3", "did you mean 'case'?"},
      {"[case]", "1:2", "[[case]]"},
      {"seed = 1\n" + head, "1:1", "[defaults]"},
      {"future = 1\nversion = 2", "2:11", "later fsmith"},
      {"", "1:1", "no cases"},
  };
  for (const auto& fault : faults) {
    const Error error = error_from([&] { read(fault[0]); });
    EXPECT_EQ(error.status(), ExitStatus::BadInput) << fault[0];
    EXPECT_THAT(error.what(), HasSubstr(fault[1] + ": error")) << fault[0];
    EXPECT_THAT(error.what(), HasSubstr(fault[2])) << fault[0];
  }
}

TEST_F(Manifests, SeveralErrorsAreShownUpToABound) {
  std::string text = "[[case]]\nname = 'a'\nx = 1\ny = 1\n";
  EXPECT_EQ(error_from([&] { read(text); }).diagnostics().size(), 2U);
  for (int i = 0; i < 50; ++i) {
    text += fmt::format("x{} = 1\n", i);
  }
  EXPECT_EQ(error_from([&] { read(text); }).diagnostics().size(), 21U);
}

TEST_F(Manifests, AnExclusionThatDoesNothingIsAWarning) {
  read("[[case]]\nname = 'a'\nregex = 'a'\nexclude = { seed = 2 }");
  ASSERT_EQ(diagnostics.all().size(), 1U);
  EXPECT_EQ(diagnostics.all()[0].where->line, 4U);
}

TEST_F(Manifests, AHugeMatrixPassesALimit) {
  std::string list;
  for (int i = 1; i <= 400; ++i) {
    list += fmt::format("{},", i);
  }
  const std::string text =
      fmt::format("[[case]]\nname = 'a'\nregex = 'a'\nseed = [{0}]\neffort = [{0}]", list);
  EXPECT_EQ(error_from([&] { read(text); }).status(), ExitStatus::LimitPassed);
}

TEST_F(Manifests, AVeryDeepKeyPassesALimitButDotsInTextDoNot) {
  std::string key;
  for (int i = 0; i < 200'000; ++i) {
    key += "a.";
  }
  EXPECT_EQ(error_from([&] { read(key + "a = 1"); }).status(), ExitStatus::LimitPassed);
  const Manifest manifest =
      read(fmt::format("[[case]]\nname = 'a'\nregex = \"\\\"{0}\" # {0}", key));
  EXPECT_THAT(manifest.configurations.at(0).value_of("regex"), ElementsAre('"' + key));
}

TEST_F(Manifests, ReadTheSameHoweverTheyAreSaved) {
  const std::string clean = "[[case]]\nname = 'a'\nregex = '''a\nb'''\n";
  std::string windows = "\xef\xbb\xbf";
  std::string wide = "\xff\xfe";
  for (const char byte : clean) {
    windows += byte == '\n' ? std::string("\r\n") : std::string(1, byte);
    wide += {byte, '\0'};
  }
  for (const std::string& text : {windows, wide}) {
    EXPECT_EQ(read(text).fingerprint, read(clean).fingerprint);
    EXPECT_THAT(read(text).configurations.at(0).value_of("regex"), ElementsAre("a\nb"));
  }
}

TEST_F(Manifests, FiltersAndNamesSelect) {
  EXPECT_THAT(names(kMatrix, {.filters = {"rom", "^b.*2$"}}),
              ElementsAre("é/encoding=rom,bytes=1,seed=7", "b/regex=2"));
  EXPECT_THAT(names(kMatrix, {.names = {"b"}}), ElementsAre("b/regex=1", "b/regex=2"));
  EXPECT_THAT(names(kMatrix, {.names = {"b/regex=1"}}), ElementsAre("b/regex=1"));
  for (const SelectionRequest& request : std::vector<SelectionRequest>{
           {.names = {"b/regex"}}, {.filters = {"gray"}}, {.filters = {"("}}, {{"b"}, {"rom"}}}) {
    EXPECT_EQ(error_from([&] { names(kMatrix, request); }).status(), ExitStatus::BadInput);
  }
}

TEST_F(Manifests, ShardsAreBalancedAndTogetherTheWhole) {
  const Manifest manifest = read_manifest(project_path("examples/nightly.toml"), diagnostics);
  const std::size_t total = manifest.configurations.size();
  EXPECT_GE(total, 100U);
  for (const std::size_t count : {1U, 2U, 7U, 200U}) {
    std::set<std::size_t> seen;
    for (std::size_t number = 1; number <= count; ++number) {
      const Selection part = select_configurations(manifest, {.shard = {number, count}});
      EXPECT_LE(part.indexes.size() - total / count, 1U);
      for (const std::size_t index : part.indexes) {
        EXPECT_TRUE(seen.insert(index).second);
      }
    }
    EXPECT_EQ(seen.size(), total);
  }
  for (const char* text : {"0/2", "3/2", "1", "1/", "-1/2", "1/2/3", "1/0", ""}) {
    EXPECT_EQ(error_from([&] { parse_shard(text); }).status(), ExitStatus::BadInput) << text;
  }
}

// Shards that run on different machines, with different releases, must agree.
TEST_F(Manifests, AShardNeverChanges) {
  EXPECT_THAT(names(kMatrix, {.shard = {1, 3}}),
              ElementsAre("é/encoding=subset,bytes=1,seed=7", "b/regex=1"));
}

TEST(EvidenceFolders, AreSafeAndDistinct) {
  std::set<std::string> folders;
  for (const char* name : {"..", "../a", "a", "A", "-a", "a/b", "a_b", "é", "è"}) {
    EXPECT_THAT(evidence_folder_name(name), testing::MatchesRegex("[A-Za-z0-9][-A-Za-z0-9_]*"));
    EXPECT_TRUE(folders.insert(evidence_folder_name(name)).second) << name;
  }
  const std::string long_name(500, 'x');
  EXPECT_LT(evidence_folder_name(long_name).size(), 128U);
  EXPECT_NE(evidence_folder_name(long_name + "1"), evidence_folder_name(long_name + "2"));
}

}  // namespace
}  // namespace fsmith::test
