// Writing JFLAP, DOT and pictures.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <pugixml.hpp>
#include <set>

#include "automata/reduce/trim.h"
#include "formats/common/writer.h"
#include "formats/dot/dot_writer.h"
#include "formats/loading.h"
#include "harness/environment.h"
#include "harness/errors.h"
#include "harness/nfa_simulation.h"

namespace fsmith::test {
namespace {

using namespace formats;

using testing::HasSubstr;
using testing::Not;
using Words = std::vector<std::string>;

std::string drawn_as(const Source& source, std::string_view format, WriteOptions options = {}) {
  Diagnostics diagnostics;
  return output_format_named(format).write(source, options, diagnostics);
}

Source one_edge(const Words& states, const Alphabet& alphabet) {
  NfaBuilder builder;
  const NfaStateId from = builder.add_state();
  const NfaStateId to = builder.add_state();
  builder.add_start(from, StartKind::Anchored);
  builder.add_edge(from, alphabet.symbols(), to);
  builder.add_accept(to, {});
  return {.nfa = std::move(builder).build(1),
          .mode = Mode::Full,
          .alphabet = alphabet,
          .state_names = {states[0], states[1]}};
}

Source draw_source(const Alphabet& alphabet, const std::vector<Symbol>& symbols) {
  NfaBuilder builder;
  const unsigned count = *rc::gen::inRange(1U, 6U);
  const auto any_state = [&] {
    return NfaStateId{*rc::gen::resize(100, rc::gen::inRange(0U, count))};
  };
  for (unsigned i = 0; i < count; ++i) {
    builder.add_state();
  }
  for (const NfaStateId state : std::set{any_state(), any_state()}) {
    builder.add_start(state, StartKind::Anchored);
  }
  builder.add_accept(any_state(), {});
  builder.add_empty_edge(any_state(), any_state());
  for (unsigned i = 0; i < 2 * count; ++i) {
    SymbolSet label;
    for (const Symbol symbol : *rc::gen::container<std::vector<Symbol>>(
             *rc::gen::element(1U, 2U, 3U, 12U), rc::gen::elementOf(symbols))) {
      label.insert(symbol);
    }
    builder.add_edge(any_state(), label, any_state());
  }
  return {.nfa = std::move(builder).build(1), .mode = Mode::Full, .alphabet = alphabet};
}

void check_round_trip(const std::string& format, const Alphabet& alphabet, const SymbolSet& used) {
  const std::vector<Symbol> symbols = used.symbols();
  const Source source = draw_source(alphabet, symbols);
  const std::string text = drawn_as(source, format);
  RC_LOG() << text;
  const Loaded back = load_text("a." + format, text);
  Words warnings;
  for (const Diagnostic& warning : back.warnings) {
    warnings.push_back(warning.message.substr(0, warning.message.find(':')));
  }
  const bool never_matches = trim(source.nfa).state_count() == 0;
  RC_ASSERT(warnings == (never_matches ? Words{"the automaton can never match"} : Words()));
  RC_ASSERT(format != "dot" || back.source.alphabet.names() == alphabet.names());
  for (int i = 0; i < 60; ++i) {
    const auto frame = *rc::gen::container<std::string>(
        static_cast<std::size_t>(i % 4), rc::gen::cast<char>(rc::gen::elementOf(symbols)));
    RC_ASSERT(simulate_nfa(back.source.nfa, Mode::Full, frame) ==
              simulate_nfa(source.nfa, Mode::Full, frame));
  }
}

RC_GTEST_PROP(DrawnRoundTrip, JflapKeepsTheLanguage, ()) {
  check_round_trip("jflap", {}, SymbolSet::of("[\\]^_ ,-./<&\"\t\n\r"));
}

RC_GTEST_PROP(DrawnRoundTrip, DotKeepsBytes, ()) {
  check_round_trip("dot", {}, SymbolSet::of({"[\\]^:=. ,-/'&\"\nN\xff\0", 18}));
}

RC_GTEST_PROP(DrawnRoundTrip, DotKeepsNamedSymbols, ()) {
  const Alphabet alphabet({"coin", "eps", "a,b", "x/y", "0-9", "[a]", "&lt;", "it's \\N", "Σ", "\n",
                           ",", "\\", "\"", "start"});
  check_round_trip("dot", alphabet, alphabet.symbols());
}

TEST(DrawnWriters, MarkupStaysText) {
  const Words names{"<b>\"a\"</b>&amp;\\", "=x\\N]]>--><script>"};
  const Source source = one_edge(names, Alphabet({"<", "&"}));
  for (const std::string format : {"dot", "jflap"}) {
    const Loaded back = load_text("a." + format, drawn_as(source, format));
    EXPECT_EQ(Words(back.source.state_names.begin(), back.source.state_names.end()), names);
  }
  pugi::xml_document svg;
  ASSERT_TRUE(svg.load_string(drawn_as(source, "svg").c_str()));
  EXPECT_EQ(svg.select_node("//g[@id='s0']/text").node().child_value(), names[0]);
  EXPECT_EQ(svg.select_node("//g[@id='s1']/text").node().child_value(), names[1]);
  EXPECT_STREQ(svg.select_node("//g[@id='e0_1']/text").node().child_value(), "&, <");
}

TEST(DrawnWriters, MergeRangesAndHideTheDeadState) {
  const Source source =
      load_text("a.nfa", "start p\naccept q\np [a-m] -> q\np [n-z] -> q\nq 0 -> sink\n").source;
  EXPECT_THAT(dot_text(source), HasSubstr("label=\"[a-z]\""));
  for (const char* const format : {"dot", "jflap"}) {
    EXPECT_THAT(drawn_as(source, format), Not(HasSubstr("sink")));
    EXPECT_THAT(drawn_as(source, format, {.dead_state = true}), HasSubstr("sink"));
  }
}

TEST(DrawnWriters, JflapRefusesWhatItCannotHold) {
  const auto refusal = [](const Alphabet& alphabet) {
    return std::string(error_from([&] {
                         drawn_as(one_edge({"p", "q"}, alphabet), "jflap");
                       }).what());
  };
  EXPECT_THAT(refusal(Alphabet({"coin"})), HasSubstr("named symbols"));
  EXPECT_THAT(refusal(Alphabet()), HasSubstr("cannot hold the bytes"));
}

TEST(DrawnWriters, APictureNeedsGraphviz) {
  const Source source = one_edge({"p", "q"}, {});
  EXPECT_TRUE(drawn_as(source, "png").starts_with("\x89PNG"));
  const ScopedVariable path("PATH", "/nonexistent");
  const Error error = error_from([&] { drawn_as(source, "png"); });
  EXPECT_EQ(error.status(), ExitStatus::ToolFailed);
  EXPECT_THAT(error.what(), HasSubstr("graphviz"));
}

}  // namespace
}  // namespace fsmith::test
