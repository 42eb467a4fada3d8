// Where the lines of a frames file end.
#include "frames/frames.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/read_frames.h"
#include "support/files/files.h"

namespace fsmith::test {
namespace {

using testing::ElementsAre;

std::vector<std::string> frames_in(std::string_view bytes,
                                   frames::FrameFormat format = frames::FrameFormat::Lines) {
  const ScratchFolder folder;
  write_file(folder.path() / "frames", bytes);
  return frames::read_frames({.format = format, .file = folder.path() / "frames"});
}

TEST(Frames, ACarriageReturnEndsALineOnlyInAFileWithNoLineFeed) {
  EXPECT_THAT(frames_in("ab\r\rc\r"), ElementsAre("ab", "", "c"));
  EXPECT_THAT(frames_in("ab\rc"), ElementsAre("ab", "c"));
  EXPECT_THAT(frames_in("61 62\r\r63\r", frames::FrameFormat::Hex), ElementsAre("ab", "", "c"));
  EXPECT_THAT(frames_in({"\xff\xfex\0\r\0y\0", 8}), ElementsAre("x", "y"));
  EXPECT_THAT(frames_in("a\rb\r\nc\rd"), ElementsAre("a\rb", "c\rd"));
  EXPECT_THAT(frames_in("a\rb", frames::FrameFormat::Whole), ElementsAre("a\rb"));
}

TEST(Frames, ALineFeedCountsHoweverLateItComes) {
  const std::string middle(3'000'000, 'x');
  EXPECT_TRUE(frames_in("a\r" + middle + "\rb") == (std::vector<std::string>{"a", middle, "b"}));
  EXPECT_TRUE(frames_in("a\r" + middle + "\r\nb") ==
              (std::vector<std::string>{"a\r" + middle, "b"}));
}

}  // namespace
}  // namespace fsmith::test
