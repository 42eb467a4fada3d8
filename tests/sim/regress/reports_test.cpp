// The summary, JUnit XML, and merging.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <pugixml.hpp>

#include "harness/errors.h"
#include "harness/needs.h"
#include "regression.h"
#include "sim/regress/reports/reports.h"

namespace fsmith::test {
namespace {

using namespace sim;

using testing::HasSubstr;

class Reports : public Regression {
 public:
  Reports() { here.write("m.toml", "[[case]]\nname = 'a'\nregex = 'a'\nseed = [1, 2, 3]\n"); }

  std::string run_shard(const std::string& file, Shard shard) {
    options.selection.shard = shard;
    outputs.json_file = here.path() / file;
    run_with_script(R"(case $* in *--seed=2*) echo "$FAIL"; exit 1 ;; *) echo "$PASS" ;; esac)");
    return outputs.json_file->string();
  }

  static std::string refusal(const std::vector<std::string>& files) {
    const Error error = error_from([&] { merge_reports(files); });
    EXPECT_EQ(error.status(), ExitStatus::BadInput);
    return error.what();
  }
};

TEST_F(Reports, ShardsMergeEvenIfOneIsEmpty) {
  for (std::size_t number = 1; number <= 4; ++number) {
    run_shard(fmt::format("shards/{}.json", number), {number, 4});
  }
  EXPECT_TRUE(json_in("shards/4.json")["cases"].empty());
  EXPECT_EQ(status, ExitStatus::Done);

  const Outcome merged = here.fsmith({"regress", "--merge", "shards", "--junit", "all.xml"});
  EXPECT_EQ(merged.status, 1);
  EXPECT_THAT(merged.out, HasSubstr("failed: a/seed=2\n  frame 0, offset 1: wrong\n"));
  EXPECT_THAT(merged.out, HasSubstr("short failing input: \"a\""));
  EXPECT_THAT(merged.out, HasSubstr("FAILED: 2 of 3 configurations passed, 1 failed; "
                                    "transitions covered: 58.3% (7 of 12)"));
  EXPECT_THAT(here.read("all.xml"), HasSubstr(R"(tests="3" failures="1" errors="0")"));
}

TEST_F(Reports, MergingRefusesWhatIsNotOneWholeRun) {
  const std::string first = run_shard("1.json", {1, 2});
  const std::string second = run_shard("2.json", {2, 2});
  EXPECT_THAT(refusal({first}), HasSubstr("1 shard: 2/2"));
  EXPECT_THAT(refusal({first, second, first}), HasSubstr("both shard 1/2"));
  EXPECT_THAT(refusal({first, run_shard("x.json", {2, 3})}), HasSubstr("numbers of shards"));

  nlohmann::json damaged = json_in("2.json");
  damaged["cases"][0]["status"] = "fine";
  for (const std::string& text : {damaged.dump(), here.read("2.json").substr(0, 99), {"[]"}}) {
    here.write("x.json", text);
    EXPECT_THAT(refusal({first, here.path() / "x.json"}), HasSubstr("not a whole report"));
  }
  damaged["cases"].clear();
  here.write("x.json", damaged.dump());
  EXPECT_THAT(refusal({first, here.path() / "x.json"}), HasSubstr("each of the 3"));

  options.selection.filters = {"[12]"};
  EXPECT_THAT(refusal({first, run_shard("x.json", {2, 2})}), HasSubstr("different --filter"));
  options.selection.filters.clear();
  here.write("m.toml", here.read("m.toml") + "mode = 'full'\n");
  EXPECT_THAT(refusal({first, run_shard("x.json", {2, 2})}), HasSubstr("different manifests"));
}

TEST_F(Reports, OneThatCannotBeWrittenFailsTheRunAndSparesTheOthers) {
  outputs.json_file = "/dev/full";
  outputs.junit_file = here.path() / "r.xml";
  const Error error = error_from([&] { run_with_script(R"(echo "$PASS")"); });
  EXPECT_THAT(error.what(), HasSubstr("No space left"));
  EXPECT_THAT(here.read("r.xml"), HasSubstr(R"(tests="3" failures="0" errors="0")"));
}

TEST_F(Reports, JunitIsWellFormedWithAnyBytes) {
  const std::string markup = "<a b=\"c\">&amp;']]>é";
  std::string bytes = "\xef\xbf\xbe\xef\xbf\xbf\xed\xa0\x80";
  for (int byte = 0; byte < 256; ++byte) {
    bytes += static_cast<char>(byte);
  }
  const RegressionReport report{.manifest = bytes,
                                .cases = {{.name = markup, .case_name = markup},
                                          {.name = bytes,
                                           .case_name = bytes,
                                           .status = CaseStatus::Failed,
                                           .message = bytes,
                                           .details = {bytes},
                                           .repeat = bytes,
                                           .folder = bytes}}};
  here.write("r.xml", junit_xml(report));

  pugi::xml_document document;
  ASSERT_TRUE(document.load_string(here.read("r.xml").c_str()));
  const pugi::xml_node test = document.child("testsuites").child("testsuite").child("testcase");
  EXPECT_EQ(test.attribute("name").value(), markup);
  EXPECT_STREQ(test.child("error").attribute("type").value(), "unfinished");

  NEEDS_EXTRA("libxml2-utils");
  const ProcessResult checked =
      run_process({{"xmllint", "libxml2-utils"}, {"--noout", "r.xml"}, here.path()});
  EXPECT_EQ(checked.status, 0) << checked.output;
}

}  // namespace
}  // namespace fsmith::test
