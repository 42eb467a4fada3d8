// One reading of labels and state names in tables, DOT, JFLAP and AT&T text; DOT from other tools.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "formats/common/labels/words.h"
#include "formats/loading.h"
#include "support/limits.h"

namespace fsmith::test {
namespace {

using namespace formats;

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// Each has one edge, on `label`, from its start to its accepting state.
Loaded table_edge(const std::string& label) {
  return load_text("a.tsv", fmt::format("\t{}\n->p\tq\n*q\t-\n", label));
}

Loaded listed_edge(const std::string& label) {
  return load_text("a.tsv", fmt::format("from\tsymbol\tto\n->p\t{}\t*q\n", label));
}

Loaded dot_edge(const std::string& label, const std::string& head = "digraph {") {
  return load_text("a.dot", fmt::format("{} s [shape=point]; q [shape=doublecircle]; s -> p;\n"
                                        "p -> q [label=\"{}\"] }}",
                                        head, label));
}

Loaded jflap_edge(const std::string& label) {
  return load_text("a.jff",
                   fmt::format("<structure><type>fa</type><state id='0'><initial/></state>"
                               "<state id='1'><final/></state><transition><from>0</from><to>1</to>"
                               "<read><![CDATA[{}]]></read></transition></structure>",
                               label),
                   {.split_labels = true});
}

Loaded att_edge(const std::string& label) {
  return load_text("a.att", fmt::format("0\t1\t{0}\t{0}\n1\n", label));
}

// The bytes that are accepted alone, as a class.
std::string bytes_taken(const Loaded& loaded) {
  SymbolSet bytes;
  for (const Symbol byte : SymbolSet::all().symbols()) {
    if (!loaded.matched(std::string(1, static_cast<char>(byte))).empty()) {
      bytes.insert(byte);
    }
  }
  return loaded.source.alphabet.is_named() ? "named" : to_string(bytes);
}

std::vector<std::string> taken_of(const Loaded& loaded, const std::vector<std::string>& words) {
  std::vector<std::string> taken;
  for (const std::string& word : words) {
    if (!loaded.matched(word).empty()) {
      taken.push_back(word);
    }
  }
  return taken;
}

void expect_symbol(const Loaded& loaded, const std::string& name) {
  EXPECT_THAT(loaded.source.alphabet.names(), ElementsAre(name));
  EXPECT_THAT(loaded.matched(parse_word(name, loaded.source.alphabet)), ElementsAre(0)) << name;
  EXPECT_THAT(loaded.matched(""), IsEmpty()) << name;
}

TEST(Labels, SignsOfTheEmptyMoveAreTheSameEverywhere) {
  for (const auto edge : {table_edge, listed_edge, jflap_edge}) {
    for (const char* const sign : {"ε", "ϵ", "λ", "ɛ", "Λ", "𝜀"}) {
      EXPECT_THAT(edge(sign).matched(""), ElementsAre(0)) << sign;
      EXPECT_THAT(dot_edge(sign).matched(""), ElementsAre(0)) << sign;
    }
  }
  EXPECT_THAT(dot_edge("\\epsilon").matched(""), ElementsAre(0));
  EXPECT_THAT(warnings_of(jflap_edge("eps")), ElementsAre(HasSubstr("3 characters in a row")));
}

TEST(Labels, RangesAreTheSameEverywhere) {
  const std::vector<std::pair<std::string, std::string>> ranges{
      {"0-9", "[0-9]"},         {"0..9", "[0-9]"},
      {"[0..9]", "[0-9]"},      {"[a..c0...2_]", "[0-2_a-c]"},
      {"*-/", "[*-/]"},         {"'0'-'9'", "[0-9]"},
      {"\\x30-\\x39", "[0-9]"}, {"\\u0020-\\u0022", "[\\x20-\"]"},
      {"[a..]", "[.a]"},        {"a-c,[x-z]", "[a-cx-z]"},
  };
  for (const auto& [label, bytes] : ranges) {
    for (const Loaded& loaded :
         {table_edge(label), listed_edge(label), dot_edge(label), jflap_edge(label)}) {
      EXPECT_EQ(bytes_taken(loaded), bytes) << label;
    }
  }
  EXPECT_EQ(bytes_taken(dot_edge("'0'..'9', 'x'")), "[0-9x]");
}

TEST(Labels, AnAmbiguousMarkStaysASymbolWithAWarning) {
  for (const char* const mark : {"$", "&", "^", "Є"}) {
    for (const Loaded& loaded :
         {table_edge(mark), listed_edge(mark), dot_edge(mark), jflap_edge(mark), att_edge(mark)}) {
      EXPECT_THAT(loaded.matched(""), IsEmpty()) << mark;
      EXPECT_THAT(warnings_of(loaded), testing::Contains(HasSubstr("not as the empty move")));
    }
  }
  EXPECT_THAT(warnings_of(dot_edge("'$'")), IsEmpty());
  EXPECT_THAT(warnings_of(dot_edge("$", "digraph { alphabet=\"$\";")), IsEmpty());
  EXPECT_THAT(warnings_of(att_edge("@_IDENTITY_SYMBOL_@")), ElementsAre(HasSubstr("a wildcard")));
}

TEST(Labels, ACommaInAClassIsAMemberWithAWarning) {
  for (const Loaded& loaded : {table_edge("[a,b]"), dot_edge("[a,b]"), jflap_edge("[a,b]")}) {
    EXPECT_EQ(bytes_taken(loaded), "[,ab]");
    EXPECT_THAT(warnings_of(loaded), ElementsAre(HasSubstr("a comma is a member")));
  }
  for (const char* const plain : {"[,ab]", "[ab,]", "[a\\,b]", "[^,a]"}) {
    EXPECT_THAT(warnings_of(table_edge(plain)), IsEmpty()) << plain;
  }
}

TEST(Labels, NamesThatWereSavedBareStaySymbols) {
  for (const std::string name : {"ɛ", "Λ", "Epsilon", "!-+", "A..z", "\\x41", "@0@"}) {
    expect_symbol(dot_edge(name, fmt::format("digraph {{ alphabet=\"{}\";", name)), name);
  }
  for (const char* const name : {"ɛ", "Λ", "epsilon", "0-9", "[a-z]"}) {
    expect_symbol(att_edge(name), name);
  }
  for (const char* const name : {"A..z", "'0'..'9'", "Σ"}) {
    expect_symbol(table_edge(name), name);
    EXPECT_THAT(warnings_of(table_edge(name)), ElementsAre(HasSubstr("is read as a symbol")));
  }
}

TEST(Labels, FomaWritesASpaceBetweenTabs) {
  EXPECT_EQ(bytes_taken(att_edge(" ")), "[\\x20]");
}

TEST(StateNames, StartTakesAnySpelling) {
  const std::string dot = R"(digraph { "q₁" [peripheries=2]; "q₀" -> "q₁" [label=a] })";
  EXPECT_EQ(bytes_taken(load_text("a.dot", dot, {.starts = {"q0"}})), "[a]");
  const std::string table = "\ta\n{q₀, q₁}\tr\n*r\t-\n";
  EXPECT_EQ(bytes_taken(load_text("a.tsv", table, {.starts = {"{q₀, q₁}"}})), "[a]");
}

TEST(DotStarts, AreMarkedInManyWays) {
  const std::string rest = " v [peripheries=2]; u -> v [label=x] }";
  for (const char* const marker : {"s [label=\"\", shape=None]; s -> u;", "start -> u;"}) {
    const Loaded loaded = load_text("a.dot", fmt::format("digraph {{ {}{}", marker, rest));
    EXPECT_EQ(bytes_taken(loaded), "[x]");
    EXPECT_EQ(loaded.source.nfa.state_count(), 2);
    EXPECT_THAT(warnings_of(loaded), IsEmpty());
  }
  EXPECT_EQ(bytes_taken(load_text("a.dot", "digraph { start -> u;" + rest, {.starts = {"start"}})),
            "[x]");
  EXPECT_THAT(errors_of("a.dot", "digraph { start -> u [label=y];" + rest),
              ElementsAre(HasSubstr("no start state")));
}

TEST(DotStarts, TheHintNamesALikelyStart) {
  for (const char* const back : {"", "v -> u [label=y]"}) {
    try {
      load_text("a.dot", fmt::format("digraph {{ v [peripheries=2]; u -> v [label=x] {} }}", back));
      ADD_FAILURE();
    } catch (const Error& error) {
      EXPECT_THAT(error.diagnostics().front().hint, HasSubstr("--start u"));
    }
  }
}

TEST(DotPlaces, AWarningPointsAtItsOwnArrow) {
  for (const char* const end : {"\n", "\r\n", "\r"}) {
    const std::string text = fmt::format(
        "digraph {{ s [shape=point]; r [peripheries=2] // q -> r{0}s->p p->q [label=\"a$\"]{0}"
        "/* -> */ q -> r{0}r->p [label=\"$\"]}}",
        end);
    EXPECT_THAT(warnings_of(load_text("a.dot", text)),
                testing::IsSupersetOf({HasSubstr("3:12: the label '' of an arrow"),
                                       HasSubstr("4:2: the label '$'")}));
  }
}

TEST(DotTools, BricsWritesRangesOfUtf16) {
  const std::string head = "digraph Automaton {";
  EXPECT_EQ(bytes_taken(dot_edge("*-,", head)), "[*-,]");
  EXPECT_EQ(bytes_taken(dot_edge(",-9", head)), "[,-9]");
  EXPECT_EQ(bytes_taken(dot_edge("[-]", head)), "[\\[-\\]]");
  EXPECT_EQ(bytes_taken(dot_edge("\\u005c", head)), "[\\\\]");
  EXPECT_EQ(bytes_taken(dot_edge("b-\\uffff", head)), "[^\\x00-a]");
  EXPECT_THAT(warnings_of(dot_edge("b-\\uffff", head)), IsEmpty());
  EXPECT_THAT(warnings_of(dot_edge("\\u00e9", head)), ElementsAre(HasSubstr("not as UTF-8")));
}

std::string ragel_graph(const std::string& arrows) {
  return "digraph m { node [shape=point]; ENTRY; en_3; eof_2; node [shape=doublecircle]; 2;\n"
         "node [shape=circle]; ENTRY -> 1 [label=IN]; en_3 -> 3 [label=other]; 3 -> 2 [label=33];"
         "2 -> eof_2 [label=\"EOF / done\"];\n" +
         arrows + "}";
}

TEST(DotTools, RagelWritesKeysAndDefaults) {
  const auto bytes = [](const std::string& arrows) {
    return bytes_taken(load_text("a.dot", ragel_graph(arrows)));
  };
  EXPECT_EQ(bytes(R"(1 -> 2 [label="9, 48..57, -2..0"])"), R"([\x00\t0-9\xfe\xff])");
  EXPECT_EQ(bytes(R"(1 -> 2 [label="'\\t'..'\\n', SP, ''', ',', '/', '\\'"])"),
            R"([\t\n\x20',/\\])");
  EXPECT_EQ(bytes(R"(1 -> 2 [label=DEF]; 1 -> err_1 [label="'a' / fail"])"), "[^a]");
  EXPECT_THAT(warnings_of(load_text("a.dot", ragel_graph(R"(1 -> 2 [label="97 / go"])"))),
              ElementsAre("3:3: Ragel's actions are ignored"));
  EXPECT_THAT(errors_of("a.dot", ragel_graph("1 -> 2 [label=\"97(when)\"]")),
              ElementsAre(HasSubstr("3:3: the label '97(when)'")));
}

TEST(DotTools, Re2cDrawsJumpsThatTakeNoByte) {
  // The rules [a-z]+ and "if" "!"?, which share the switch 5.
  const Loaded loaded = load_text("a.dot", R"(digraph re2c {
    1 -> 2 [label="[0x00-`][{-0xFF]"] 1 -> 4 [label="[a-h][j-z]"] 1 -> 7 [label="[i]"]
    4 -> 5
    5 -> 6 [label="[0x00-`][{-0xFF]"] 5 -> 4 [label="[a-z]"] 6 [label="a.re:2"]
    7 -> 5 [label="[0x00-e][g-0xFF]"] 7 -> 8 [label="[f]"]
    8 -> 9 [label="[0x00- ][\"-`][{-0xFF]"] 8 -> 10 [label="[!]"] 8 -> 4 [label="[a-z]"]
    9 [label="a.re:1"] 10 -> 9 })");
  EXPECT_THAT(taken_of(loaded, {"", "a", "a0", "i", "i0", "ix", "if", "if!", "if!!", "ix!", "0"}),
              ElementsAre("a", "i", "ix", "if", "if!"));
  EXPECT_THAT(warnings_of(loaded), ElementsAre(HasSubstr("re2c draws its code")));
  EXPECT_EQ(bytes_taken(dot_edge("[0x30-0x39][,]")), "[,0-9]");
}

std::string numbered_names(std::size_t count) {
  std::string names;
  for (std::size_t i = 0; i < count; ++i) {
    names += fmt::format(" {}", i);
  }
  return names;
}

// Each file starts with a fault that its reader would report, had it to read the file.
TEST(SizeLimits, AreFoundBeforeTheFileIsRead) {
  const std::string states = numbered_names(kMaxNfaStates + 2);
  EXPECT_THAT(errors_of("a.dot", "digraph { ] " + states + "}", ExitStatus::LimitPassed),
              ElementsAre(HasSubstr("limit of 2000000 states")));
  EXPECT_THAT(errors_of("a.nfa", "junk\np a ->" + states, ExitStatus::LimitPassed),
              ElementsAre(HasSubstr("limit of 2000000 states")));
  const std::string group = numbered_names(4001);
  EXPECT_THAT(
      errors_of("a.dot", fmt::format("digraph {{ ] {{{0}}} -> subgraph s {{{0}}} }}", group),
                ExitStatus::LimitPassed),
      ElementsAre(HasSubstr("limit of 16000000 moves")));
}

TEST(SizeLimits, CountANodeOnceInAGroup) {
  std::string group;
  for (int i = 0; i < 5000; ++i) {
    group += " p";
  }
  const std::string text = fmt::format(
      "digraph {{ start -> p; p [peripheries=2]; {{{0}}} -> {{{0}}} [label=a] }}", group);
  EXPECT_EQ(bytes_taken(load_text("a.dot", text)), "[a]");
}

}  // namespace
}  // namespace fsmith::test
