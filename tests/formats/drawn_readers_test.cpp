// Reading JFLAP, DOT and ANML.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <pugixml.hpp>
#include <random>
#include <regex>
#include <set>

#include "formats/common/labels/words.h"
#include "formats/loading.h"
#include "harness/errors.h"
#include "harness/paths.h"
#include "support/files/files.h"

namespace fsmith::test {
namespace {

using namespace formats;

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using Words = std::vector<std::string>;

void expect_language(const Loaded& loaded, const Words& yes, const Words& no) {
  for (const std::string& word : yes) {
    EXPECT_FALSE(loaded.matched(parse_word(word, loaded.source.alphabet)).empty()) << word;
  }
  for (const std::string& word : no) {
    EXPECT_TRUE(loaded.matched(parse_word(word, loaded.source.alphabet)).empty()) << word;
  }
}

std::string remarks(const Loaded& loaded) {
  std::string text;
  for (const Diagnostic& warning : loaded.warnings) {
    text += render(warning);
  }
  return text;
}

std::string jflap_arrow(const std::string& label, const std::string& to = "1") {
  return "<structure><type>fa</type>\n<state id='0'><initial/></state><state id='1'><final/>"
         "</state>\n<transition><from>0</from><to>" +
         to + "</to><read>" + label + "</read></transition></structure>";
}

std::string dot_arrow(const std::string& label) {
  return "digraph { i [shape=point]; i -> a;\nb [peripheries=2]; a -> b [label=" + label + "] }";
}

std::string anml_network(const std::string& elements) {
  return "<anml><automata-network>\n" + elements + "</automata-network></anml>";
}

TEST(Jflap, ReadsLabelsAsJflapDoes) {
  expect_language(load_text("a.jff", jflap_arrow("")), {""}, {" "});
  expect_language(load_text("a.jff", jflap_arrow(" ")), {" "}, {""});
  expect_language(load_text("a.jff", jflap_arrow("&lt;é")), {"<é"}, {"<", "é"});
  const Loaded range = load_text("no_extension", jflap_arrow("[a-c]"));
  expect_language(range, {"a", "c"}, {"d", "[a-c]"});
  EXPECT_EQ(remarks(range), "");
}

TEST(Jflap, WarnsOfLabelsWithTwoReadings) {
  const Loaded commas = load_text("a.jff", jflap_arrow("a,b"));
  expect_language(commas, {"a,b"}, {"a"});
  EXPECT_THAT(remarks(commas), HasSubstr("--split-labels"));
  const Loaded members = load_text("a.jff", jflap_arrow("[a-z0-9]"));
  expect_language(members, {"q", "5"}, {"-"});
  EXPECT_THAT(remarks(members), HasSubstr("JFLAP reads only [a-z]"));
  expect_language(load_text("a.jff", jflap_arrow("a, bc,,,0..2"), {.split_labels = true}),
                  {"a", "bc", ",", "1"}, {"b", "", "a, bc"});
}

TEST(Jflap, RefusesWithAPlace) {
  EXPECT_THAT(errors_of("a.jff", "<structure>\n<type>re</type></structure>"),
              ElementsAre(HasSubstr("2:1: the file holds a JFLAP regular expression")));
  EXPECT_THAT(errors_of("a.jff", jflap_arrow("a", "7")),
              ElementsAre("3:27: no state has the id '7'"));
  EXPECT_THAT(errors_of("a.jff", "<structure><type>"), ElementsAre(HasSubstr("not well-formed")));
}

TEST(Dot, ReadsSeveralSymbolsOnALabel) {
  expect_language(load_text("a.dot", dot_arrow(R"("a, b\n[0-2],',', x-z")")),
                  {"a", "b", "1", ",", "y"}, {"", " ", "-"});
  expect_language(load_text("a.txt.bak", dot_arrow("<<i>&epsilon;</i>,&#97;>")), {"", "a"}, {"aa"});
  expect_language(load_text("a.dot", dot_arrow(R"("coin,push")")), {"coin", "push"}, {"coin push"});
  expect_language(load_text("a.dot", dot_arrow(R"("a | b c")"), {.split_labels = true}),
                  {"a", "b", "c"}, {"|", " "});
  EXPECT_THAT(remarks(load_text("a.dot", dot_arrow(R"("a|b")"))), HasSubstr("--split-labels"));
  EXPECT_THAT(remarks(load_text("a.dot", dot_arrow(R"("")"))), HasSubstr("empty move"));
}

TEST(Dot, ABadFileDoesNotSpoilTheNext) {
  for (const char* const text :
       {"digraph {\na -> }", "digraph { a [label=\"x", "digraph { a [label=<x", "digraph { 1a }",
        "digraph { a } /* open", "digraph {a} digraph {b}", "graph { a -- b }", "// nothing"}) {
    EXPECT_EQ(errors_of("a.dot", text).size(), 1) << text;
    expect_language(load_text("a.dot", dot_arrow("a")), {"a"}, {""});
  }
  EXPECT_THAT(errors_of("a.dot", "digraph {\na -> }"), ElementsAre(HasSubstr("2:1: ")));
}

TEST(Anml, KeepsItsStartsInBothModes) {
  const std::string text = anml_network(R"(
    <state-transition-element id="x" symbol-set="a" start="all-input">
      <report-on-match reportcode="7"/></state-transition-element>
    <state-transition-element id="y" symbol-set="[b\v]" start="start-of-data">
      <report-on-match/></state-transition-element>)");
  const Loaded search = load_text("a.anml", text);
  EXPECT_THAT(search.matched("bac"), ElementsAre(0, 1));
  expect_language(search, {"\v"}, {"cb", "\n"});
  expect_language(load_text("a.anml", text, {.mode = Mode::Full}), {"ca", "b"}, {"ac", "cb"});
  EXPECT_EQ(search.source.patterns[PatternId{0}].id, "x");
  EXPECT_EQ(search.source.patterns[PatternId{0}].name, "7");
  EXPECT_EQ(search.source.patterns[PatternId{1}].id, "y");
}

TEST(Anml, RefusesWhatIsNoStateByName) {
  EXPECT_THAT(errors_of("a.anml", anml_network("<counter id='c'/>")),
              ElementsAre("2:1: the counter <counter> is not supported"));
  EXPECT_THAT(errors_of("a.anml", anml_network("<nor id='c'/>")),
              ElementsAre("2:1: the gate <nor> is not supported"));
  EXPECT_THAT(errors_of("a.anml", anml_network("<state-transition-element latch='true'/>")),
              ElementsAre(HasSubstr("latch")));
}

class SavedFiles : public testing::Test {
 protected:
  void SetUp() override {
    if (!fs::exists(shared_path("cases/jflap"))) {
      GTEST_SKIP() << "the folder of outside data is absent";
    }
  }
};

// A relative path is in the folder of outside data.
Loaded load_saved(const fs::path& file, const SourceRequest& request = {}) {
  return load_text(file.filename().string(), read_file(shared_path("cases") / file), request);
}

std::string refusal_of_saved(const fs::path& file) {
  return error_from([&] { load_saved(file); }).what();
}

// An automaton whose arrows hold strings, run the way JFLAP runs one.
struct StringAutomaton {
  std::string start;
  std::set<std::string> finals;
  std::multimap<std::string, std::pair<std::string, std::string>> arrows;

  [[nodiscard]] bool accepts(const std::string& word) const {
    std::set<std::pair<std::size_t, std::string>> seen;
    std::vector<std::pair<std::size_t, std::string>> open{{0, start}};
    while (!open.empty()) {
      const auto [at, state] = open.back();
      open.pop_back();
      if (at == word.size() && finals.contains(state)) {
        return true;
      }
      for (auto [arrow, end] = arrows.equal_range(state); arrow != end; ++arrow) {
        const auto& [label, target] = arrow->second;
        if (word.substr(at).starts_with(label) && seen.emplace(at + label.size(), target).second) {
          open.emplace_back(at + label.size(), target);
        }
      }
    }
    return false;
  }

  [[nodiscard]] std::string walk(std::mt19937& random) const {
    std::string word;
    for (std::string state = start; arrows.contains(state) && random() % 16 != 0;) {
      const auto choice = static_cast<std::ptrdiff_t>(random() % arrows.count(state));
      const auto& [label, target] = std::next(arrows.lower_bound(state), choice)->second;
      word += label;
      state = target;
    }
    return word;
  }
};

Words spellings(std::string label) {
  if (!label.starts_with('[') || label.size() == 1) {
    return {label == "λ" ? "" : label};
  }
  label = label.ends_with(']') ? label.substr(1, label.size() - 2) : label.substr(1, 3);
  Words members;
  for (std::size_t i = 0; i < label.size(); ++i) {
    const char first = label[i];
    i += i + 2 < label.size() && label[i + 1] == '-' ? 2U : 0U;
    for (char member = first; member <= label[i]; ++member) {
      members.emplace_back(1, member);
    }
  }
  return members;
}

StringAutomaton string_automaton(const fs::path& file) {
  pugi::xml_document xml;
  xml.load_file(file.c_str(), pugi::parse_default | pugi::parse_ws_pcdata_single);
  const auto value = [](const pugi::xpath_node& node, const char* path) {
    return pugi::xpath_query(path).evaluate_string(node);
  };
  StringAutomaton automaton;
  automaton.start = value(xml, "//state[initial]/@id | //*[@type='start_state']//id");
  for (const auto& id : xml.select_nodes("//state[final]/@id | //*[@type='final_states']//id")) {
    automaton.finals.insert(value(id, "."));
  }
  for (const auto& arrow : xml.select_nodes("//transition | //fsa_trans")) {
    for (const std::string& label : spellings(value(arrow, "read | input"))) {
      automaton.arrows.insert(
          {value(arrow, "from[not(id)] | from/id"), {label, value(arrow, "to[not(id)] | to/id")}});
    }
  }
  return automaton;
}

void expect_jflap_agrees_with_walks(const fs::path& folder) {
  for (const fs::path& file : fs::directory_iterator(folder)) {
    SCOPED_TRACE(file);
    const StringAutomaton oracle = string_automaton(file);
    if (file.filename().string().starts_with("not-fa")) {
      EXPECT_THAT(refusal_of_saved(file), HasSubstr("not a finite automaton"));
    } else if (oracle.start.empty()) {
      EXPECT_THAT(refusal_of_saved(file), HasSubstr("--start"));
    } else {
      const Loaded automaton = load_saved(file);
      std::mt19937 random(1);
      for (int i = 0; i < 200; ++i) {
        std::string word = oracle.walk(random);
        if (i % 3 == 0 && !word.empty()) {
          word.erase(random() % word.size(), 1);
        }
        ASSERT_EQ(!automaton.matched(word).empty(), oracle.accepts(word)) << word;
      }
    }
  }
}

TEST(OurFiles, JflapAgreesWithAWalkOverTheLabels) {
  expect_jflap_agrees_with_walks(project_path("tests/data/jflap"));
}

TEST_F(SavedFiles, JflapAgreesWithAWalkOverTheLabels) {
  expect_jflap_agrees_with_walks(shared_path("cases/jflap"));
}

TEST(OurFiles, DotHasTheLanguageThatIsDrawn) {
  const fs::path folder = project_path("tests/data/dot");
  expect_language(load_saved(folder / "even-ones.dot"), {"", "0", "101"}, {"1", "1011"});
  EXPECT_THAT(refusal_of_saved(folder / "turnstile-mealy.dot"), HasSubstr("Mealy"));
  EXPECT_THAT(refusal_of_saved(folder / "door.dot"), HasSubstr("--start"));
  expect_language(load_saved(folder / "door.dot", {.starts = {"ajar"}}),
                  {"push turn", "push pull push turn"}, {"", "turn", "push turn turn"});
}

TEST_F(SavedFiles, DotHasTheLanguageThatIsDrawn) {
  expect_language(load_saved("dot/AALpy__tomita_3.dot"), {"", "01", "100", "110"}, {"10", "101"});
  expect_language(load_saved("dot/automatalib__dfa.dot"), {"ab", "abcab"}, {"", "abc"});
  expect_language(load_saved("dot/automatalib__nfa.dot"), {"", "ab", "ac", "acb"}, {"a", "aa"});
  expect_language(load_saved("dot/PySimpleAutomata__automata_io_nfa_importer_pydot_nfa_simple.dot"),
                  {"", "gum", "5c 10c gum"}, {"5c", "10c gum"});
  EXPECT_THAT(refusal_of_saved("dot/AALpy__coffee_mealy.dot"), HasSubstr("Mealy"));
  EXPECT_THAT(refusal_of_saved("dot/pydot__fsm.dot"), HasSubstr("--start LR_0"));
  expect_language(load_saved("dot/pydot__fsm.dot", {.starts = {"LR_0"}}), {"", "SS(B) S(A)"},
                  {"SS(B)"});
  EXPECT_THAT(refusal_of_saved("dot/libfsm__makenfa5.dot"), HasSubstr("--start S1"));
  EXPECT_THAT(remarks(load_saved("dot/libfsm__makenfa5.dot", {.starts = {"S1"}})),
              HasSubstr("no accepting state"));
}

std::string member_of(const std::string& symbol_set) {
  const std::regex members(symbol_set == "*" ? "." : symbol_set);
  std::string byte = "~";
  while (byte[0] > 0 && !std::regex_match(byte, members)) {
    --byte[0];
  }
  return byte;
}

// Each walk along the activations spells a frame that must end in the walk's report.
void expect_anml_reports_after_walks(const fs::path& folder) {
  for (const fs::path& file : fs::directory_iterator(folder)) {
    SCOPED_TRACE(file);
    const Loaded network = load_saved(file, {.mode = Mode::Full});
    pugi::xml_document xml;
    xml.load_file(file.c_str());
    const pugi::xpath_node_set starts = xml.select_nodes("//*[@start]");
    std::mt19937 random(1);
    for (int i = 0; i < 10; ++i) {
      pugi::xml_node element = starts[random() % starts.size()].node();
      std::string frame = "~" + member_of(element.attribute("symbol-set").value());
      while (element.child("report-on-match").empty()) {
        const pugi::xpath_node_set next = element.select_nodes("activate-on-match/@element");
        ASSERT_FALSE(next.empty());
        const char* const id = next[random() % next.size()].attribute().value();
        element = element.parent().find_child_by_attribute("id", id);
        frame += member_of(element.attribute("symbol-set").value());
      }
      EXPECT_FALSE(network.matched(frame).empty()) << frame;
    }
    EXPECT_TRUE(network.matched("~~~~").empty());
  }
}

TEST(OurFiles, AnmlReportsAtTheEndOfEachWalk) {
  expect_anml_reports_after_walks(project_path("tests/data/anml"));
  expect_language(load_saved(project_path("tests/data/anml/readings.anml")),
                  {"t=-40;", "a p=7; b", "!!x"}, {"t=;", "t=--4;", "!x!"});
}

TEST_F(SavedFiles, AnmlReportsAtTheEndOfEachWalk) {
  expect_anml_reports_after_walks(shared_path("cases/anml"));
  expect_language(load_saved("anml/donut.anml"), {"a Doughnut.", "donut"}, {"dounut", "Donu"});
  expect_language(load_saved("anml/simple.anml"), {"aba", "xabbba"}, {"aa", "abb"});
}

}  // namespace
}  // namespace fsmith::test
