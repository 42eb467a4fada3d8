// Escaping, decoding and diagnostics.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/errors.h"
#include "support/diagnostic.h"
#include "support/escape.h"
#include "support/files/source_text.h"

namespace fsmith {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;

std::vector<std::string> lines_of(std::string bytes) {
  const SourceText source("file", std::move(bytes));
  std::vector<std::string> lines;
  for (SourceLine line; source.next_line(line);) {
    lines.emplace_back(line.text);
    EXPECT_EQ(line.number, lines.size());
  }
  return lines;
}

template <class Unit>
std::string serialized(const std::basic_string<Unit>& units, bool big_endian) {
  std::string bytes;
  for (const Unit unit : units) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof(Unit) - 1 - i : i)));
    }
  }
  return bytes;
}

TEST(Utf8Length, TakesOnlyWellFormedCharacters) {
  EXPECT_EQ(utf8_length("ab"), 1);
  EXPECT_EQ(utf8_length("ε"), 2);
  EXPECT_EQ(utf8_length("€"), 3);
  EXPECT_EQ(utf8_length("\U0010ffff"), 4);
  for (const char* bad : {"", "\x80", "\xc0\xaf", "\xe0\x9f\xbf", "\xed\xa0\x80", "\xe2\x82",
                          "\xe2\x82z", "\xf0\x8f\xbf\xbf", "\xf4\x90\x80\x80", "\xff"}) {
    EXPECT_EQ(utf8_length(bad), 0) << to_hex(bad);
  }
}

TEST(Escape, KeepsWhatEachDestinationCanHold) {
  const std::string text = "é\n\xff\xc2\x9b";
  EXPECT_EQ(valid_utf8(text), "é\n\\xff\xc2\x9b");
  EXPECT_EQ(printable(text), R"(é\x0a\xff\xc2\x9b)");
  EXPECT_EQ(ascii(text), R"(\xc3\xa9\x0a\xff\xc2\x9b)");
  EXPECT_EQ(to_hex(text), "c3a90affc29b");
  EXPECT_EQ(count_characters(text), 4);
  EXPECT_EQ(quoted_bytes("a\"\\\n\0"s), R"("a\"\\\n\x00")");
}

TEST(Counted, PicksTheNumberOfTheNoun) {
  EXPECT_EQ(counted(0, "state"), "0 states");
  EXPECT_EQ(counted(1, "class", "classes"), "1 class");
  EXPECT_EQ(counted(2, "class", "classes"), "2 classes");
}

TEST(SourceText, SplitsLinesHoweverTheyEnd) {
  for (const char* bytes :
       {"a\n\nb\n", "a\n\nb", "a\r\n\r\nb\r\n", "a\r\rb\r", "a\r\r\n\nb\r", "\ufeffa\n\nb"}) {
    EXPECT_THAT(lines_of(bytes), ElementsAre("a", "", "b")) << quoted_bytes(bytes);
  }
  EXPECT_THAT(lines_of(""), ElementsAre());
}

TEST(SourceText, DecodesWideEncodings) {
  for (const bool big_endian : {false, true}) {
    for (const std::string& bytes : {serialized(u"\ufeffq0 ε\r\n\U0001f600\r\n"s, big_endian),
                                     serialized(u"q0 ε\r\n\U0001f600\r\n"s, big_endian),
                                     serialized(U"\ufeffq0 ε\n\U0001f600"s, big_endian)}) {
      EXPECT_THAT(lines_of(bytes), ElementsAre("q0 ε", "\U0001f600")) << to_hex(bytes);
    }
  }
}

TEST(SourceText, LeavesOtherBytesAlone) {
  EXPECT_THAT(lines_of("caf\xe9\nx\0y\rz\n\n"s), ElementsAre("caf\xe9", "x\0y\rz"s, ""));
}

TEST(SourceText, SaysWhereAWideEncodingBreaks) {
  const Error error = test::error_from([] { lines_of(serialized(u"\ufeffa\nbc"s, false) + "d"); });
  EXPECT_EQ(error.status(), ExitStatus::BadInput);
  EXPECT_THAT(error.what(), testing::StartsWith("file:2:3: error: the file is not valid UTF-16LE"));
}

TEST(Render, PutsTheCaretUnderTheCharacter) {
  EXPECT_EQ(render({"bad", "fix it", Location{"a.re", 7, 4, "é\tx("}}),
            "a.re:7:4: error: bad\n"
            "  é x(\n"
            "     ^\n"
            "  hint: fix it\n");
}

TEST(Render, CutsALongLineAroundTheCaret) {
  const std::string line = std::string(500, 'a') + '(' + std::string(500, 'b');
  const std::string shown = "  ..." + std::string(60, 'a') + '(' + std::string(59, 'b') + "...\n";
  EXPECT_EQ(render({"bad", "", Location{"f", 1, 500, line}}),
            "f:1:501: error: bad\n" + shown + std::string(65, ' ') + "^\n");
}

TEST(Render, NamesTheProgramWhereThereIsNoPlace) {
  Diagnostics diagnostics;
  diagnostics.warn("odd");
  diagnostics.note("so");
  ASSERT_EQ(diagnostics.all().size(), 2);
  EXPECT_EQ(render(diagnostics.all()[0]), "fsmith: warning: odd\n");
  EXPECT_EQ(render(diagnostics.all()[1]), "fsmith: note: so\n");
}

}  // namespace
}  // namespace fsmith
