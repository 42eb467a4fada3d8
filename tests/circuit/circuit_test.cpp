// Every circuit gives the beats that a direct simulation of its NFA asks for.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <numeric>
#include <set>

#include "automata/dfa/blow_up.h"
#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "automata/nfa/assertions.h"
#include "automata/nfa/empty_edges.h"
#include "circuit/engines/dfa/state_codes.h"
#include "circuit/engines/nfa/fan_in.h"
#include "circuit/interpreter.h"
#include "circuit/ir/naming.h"
#include "circuit/matcher_recipe.h"
#include "driver/compile.h"
#include "formats/load.h"
#include "harness/errors.h"
#include "harness/nfa_simulation.h"
#include "harness/random_nfa.h"

namespace fsmith::test {
namespace {

using namespace circuit;

Circuit circuit_of(const Nfa& nfa, Mode mode, const CircuitOptions& options) {
  Diagnostics diagnostics;
  return driver::run_passes(*matcher_recipe(nfa, mode, options, diagnostics), {"m"}).circuit;
}

FrameBeats expected_beats(const Nfa& nfa, Mode mode, const CircuitOptions& options,
                          const std::string& frame, bool close_with_empty_beat) {
  const FrameResult result = simulate_nfa(nfa, mode, frame);
  if (options.report == Report::Frame) {
    FrameBeats beats(1);
    for (const PatternId pattern : result.matched) {
      beats[0].push_back(index_of(pattern));
    }
    return beats;
  }
  FrameBeats beats(beat_count(frame.size(), options.lanes, close_with_empty_beat));
  for (const MatchEnd& end : result.ends) {
    const std::size_t byte = end.offset - 1;
    beats[byte / options.lanes].push_back(byte % options.lanes * nfa.pattern_count() +
                                          index_of(end.pattern));
  }
  return beats;
}

Traffic random_traffic(const rc::Gen<std::string>& frame) {
  return {.frames = *rc::gen::container<std::vector<std::string>>(12, frame),
          .close_with_empty_beats = *rc::gen::arbitrary<bool>(),
          .stalls = *rc::gen::arbitrary<bool>(),
          .seed = *rc::gen::arbitrary<std::uint32_t>()};
}

void check_beats(const Nfa& nfa, Mode mode, const CircuitOptions& options, const Traffic& traffic) {
  const Circuit circuit = circuit_of(resolve_assertions(nfa), mode, options);
  const Interpretation actual = interpret(circuit, traffic);
  std::vector<FrameBeats> expected;
  std::size_t beats = 0;
  for (const std::string& frame : traffic.frames) {
    expected.push_back(expected_beats(nfa, mode, options, frame, traffic.close_with_empty_beats));
    beats += beat_count(frame.size(), options.lanes, traffic.close_with_empty_beats);
  }
  RC_ASSERT(actual.frames == expected);
  RC_ASSERT(traffic.stalls || actual.clocks == beats + circuit.summary.latency);
}

formats::Source load_regexes(std::vector<std::string> expressions, Mode mode = Mode::Search) {
  Diagnostics diagnostics;
  return formats::load({.expressions = std::move(expressions), .mode = mode}, diagnostics);
}

class EveryCircuit : public testing::TestWithParam<std::tuple<Encoding, Report>> {
 protected:
  static CircuitOptions random_options() {
    const auto encoding = std::get<Encoding>(GetParam());
    // A table grows with the power of the lanes.
    const std::size_t most_lanes = encoding == Encoding::Rom ? 2 : 16;
    return {.encoding = encoding,
            .report = std::get<Report>(GetParam()),
            .lanes = std::min(most_lanes, *rc::gen::element<std::size_t>(1, 1, 1, 2, 4, 8, 16)),
            .register_ready = *rc::gen::arbitrary<bool>()};
  }
};

TEST_P(EveryCircuit, AgreesWithARandomNfa) {
  EXPECT_TRUE(rc::check([] {
    const Nfa nfa = *random_nfa({.assertions = *rc::gen::arbitrary<bool>()});
    const Mode mode = *rc::gen::element(Mode::Search, Mode::Full);
    check_beats(nfa, mode, random_options(), random_traffic(random_frame()));
  }));
}

// Any set of bytes is decoded from its nibbles.
TEST_P(EveryCircuit, DecodesAnyClass) {
  EXPECT_TRUE(rc::check([] {
    SymbolSet symbols;
    for (const auto& [a, b] : *rc::gen::arbitrary<std::vector<std::pair<Symbol, Symbol>>>()) {
      const SymbolSet range = SymbolSet::range(std::min(a, b), std::max(a, b));
      symbols = (symbols - range) | (range - symbols);
    }
    NfaBuilder builder;
    const NfaStateId start = builder.add_state();
    const NfaStateId end = builder.add_state();
    builder.add_start(start, StartKind::Floating);
    builder.add_edge(start, symbols, end);
    builder.add_accept(end, {});
    Traffic traffic;
    for (const Symbol symbol : SymbolSet::all().symbols()) {
      traffic.frames.emplace_back(1, static_cast<char>(symbol));
    }
    CircuitOptions options = random_options();
    options.lanes = 1;
    check_beats(std::move(builder).build(1), Mode::Search, options, traffic);
  }));
}

INSTANTIATE_TEST_SUITE_P(Circuit, EveryCircuit,
                         testing::Combine(testing::Values(Encoding::Auto, Encoding::Binary,
                                                          Encoding::Gray, Encoding::OneHot,
                                                          Encoding::Rom, Encoding::Subset),
                                          testing::Values(Report::Position, Report::Frame)),
                         [](const auto& test) {
                           return std::string(name_of(kEncodings, std::get<Encoding>(test.param))) +
                                  '_' +
                                  std::string(name_of(kReportNames, std::get<Report>(test.param)));
                         });

std::string random_repeats() {
  const auto part = [] {
    const int least = *rc::gen::element(0, 1, 3, 13, 14, 17, 33);
    const int most = least + *rc::gen::element(1, 8, 9, 16, 17);
    return *rc::gen::element<std::string>("", "", "a", "b", "c", "b+", "(b|ca)", "^", "$") +
           *rc::gen::element<std::string>("a", "[ab]", ".", "[\\x00-\\xff]") +
           *rc::gen::element(fmt::format("{{{}}}", least), fmt::format("{{{},}}", least),
                             fmt::format("{{{},{}}}", least, most));
  };
  return part() + (*rc::gen::arbitrary<bool>() ? part() : "") +
         *rc::gen::element<std::string>("", "", "a", "b", "c", "$");
}

rc::Gen<std::string> frames_of_runs() {
  const auto run = rc::gen::apply(
      [](char byte, std::size_t length) { return std::string(byte == 'a' ? length : 1, byte); },
      rc::gen::element('a', 'a', 'a', 'b', 'b', 'c', '\n'),
      rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, 36)));
  return rc::gen::map(rc::gen::container<std::vector<std::string>>(7, run), [](const auto& runs) {
    return std::accumulate(runs.begin(), runs.end(), std::string());
  });
}

RC_GTEST_PROP(Counters, KeepOverlappingMatchesRight, ()) {
  const Mode mode = *rc::gen::element(Mode::Search, Mode::Search, Mode::Full);
  const std::vector<std::string> patterns{random_repeats(), random_repeats(), random_repeats()};
  RC_LOG() << fmt::format("{}\n", fmt::join(patterns, "\n"));
  const CircuitOptions options{Encoding::Subset,
                               *rc::gen::element(Report::Position, Report::Frame)};
  check_beats(load_regexes(patterns, mode).nfa, mode, options, random_traffic(frames_of_runs()));
}

TEST(Counters, CountRightAtEveryWidth) {
  for (const std::size_t length :
       {13U, 16U, 17U, 18U, 64U, 65U, 129U, 512U, 1024U, 2048U, 2050U, 33000U}) {
    Traffic traffic;
    for (const std::size_t run : {length - 1, length, length + 1}) {
      traffic.frames.push_back('b' + std::string(run, 'a') + 'c');
    }
    const formats::Source source =
        load_regexes({fmt::format("ba{{{}}}c", length), fmt::format("b[ad]{{1,{}}}c", length)});
    const Circuit circuit = circuit_of(source.nfa, source.mode, {Encoding::Subset, Report::Frame});
    EXPECT_EQ(interpret(circuit, traffic).frames, (std::vector<FrameBeats>{{{1}}, {{0, 1}}, {{}}}))
        << length;
    EXPECT_LT(circuit.signals.size() - circuit.ports.size(), 60U) << length;
  }
}

// Matches overlap in these repeats, so they stay chains.
RC_GTEST_PROP(Vectors, KeepEveryMatch, ()) {
  const auto encoding = *rc::gen::element(Encoding::Subset, Encoding::OneHot, Encoding::Binary);
  const Mode mode = encoding == Encoding::Subset ? Mode::Search : Mode::Full;
  const std::string pattern =
      fmt::format("[ab]{}{{{}}}[abc]", *rc::gen::element<std::string>("a", "[ab]", "[\\x00-\\xff]"),
                  *rc::gen::element(9, 17, 30, 270));
  const CircuitOptions options{encoding, *rc::gen::element(Report::Position, Report::Frame),
                               *rc::gen::element<std::size_t>(1, 2, 4)};
  Traffic traffic = random_traffic(frames_of_runs());
  for (const std::size_t length : {11U, 19U, 32U, 271U, 272U}) {
    traffic.frames.emplace_back(length, 'a');
  }
  check_beats(load_regexes({pattern}, mode).nfa, mode, options, traffic);
}

RC_GTEST_PROP(LimitFanIn, KeepsEveryMatch, ()) {
  const Nfa nfa = remove_empty_edges(*random_nfa());
  const std::string frame = *random_frame();
  RC_ASSERT(simulate_nfa(limit_fan_in(nfa), Mode::Search, frame) ==
            simulate_nfa(nfa, Mode::Search, frame));
}

// Several lanes make long products, and words over few letters share their pairs.
RC_GTEST_PROP(FitProducts, KeepsEveryMatchInEveryLane, ()) {
  const auto text = [](std::size_t length) {
    return rc::gen::container<std::string>(length, rc::gen::element('a', 'b', 'c'));
  };
  const auto words =
      *rc::gen::container<std::vector<std::string>>(6, text(*rc::gen::element(5U, 19U)));
  const auto frame = rc::gen::apply(
      [](const std::string& lead, std::size_t shift, const std::string& word) {
        return lead.substr(shift % lead.size()) + word;
      },
      text(16), rc::gen::arbitrary<std::size_t>(), rc::gen::elementOf(words));
  const CircuitOptions options{Encoding::Subset, *rc::gen::element(Report::Position, Report::Frame),
                               *rc::gen::element<std::size_t>(2, 4, 8, 16)};
  check_beats(load_regexes(words).nfa, Mode::Search, options, random_traffic(frame));
}

RC_GTEST_PROP(Splitting, KeepsEveryMatch, ()) {
  const Nfa nfa = *random_nfa();
  CircuitOptions options{*rc::gen::element(Encoding::Binary, Encoding::OneHot, Encoding::Rom),
                         *rc::gen::element(Report::Position, Report::Frame)};
  options.limits.max_states = *rc::gen::inRange<std::size_t>(3, 12);
  try {
    check_beats(nfa, Mode::Search, options, random_traffic(random_frame()));
  } catch (const DfaBlowUp&) {
    RC_DISCARD("one pattern alone passes the limit");
  }
}

TEST(Splitting, DividesASetWhoseDfaBlowsUp) {
  std::vector<std::string> patterns;
  for (char letter = 'a'; letter <= 'p'; ++letter) {
    patterns.push_back(fmt::format("{0}{0}.*{0}x", letter));
  }
  const formats::Source source = load_regexes(patterns);
  const Circuit circuit = circuit_of(source.nfa, source.mode, {.encoding = Encoding::Binary});
  std::vector<PatternId> placed;
  for (const MachineSummary& machine : circuit.summary.machines) {
    EXPECT_LE(machine.states, 256U);
    placed.insert(placed.end(), machine.patterns.begin(), machine.patterns.end());
  }
  EXPECT_EQ(placed.size(), patterns.size());
}

TEST(Auto, TakesADfaOnlyWhereItIsSmaller) {
  const auto choice = [](std::vector<std::string> patterns) {
    const formats::Source source = load_regexes(std::move(patterns), Mode::Full);
    return std::string(circuit_of(source.nfa, source.mode, {}).summary.encoding_name());
  };
  // Between them these cycles allow any length, which no merging of states can see.
  EXPECT_EQ(choice({".*a.{40}b"}), "subset");
  EXPECT_EQ(choice({".*a.{40}b", "(a{2})*|a(a{2})*|(a{4})*|(a{8})*|(a{16})*|(a{32})*"}), "mixed");
}

TEST(Rom, RefusesATablePastTheLimit) {
  const formats::Source source = load_regexes({"abcdefgh"});
  const Error error = error_from(
      [&] { circuit_of(source.nfa, source.mode, {.encoding = Encoding::Rom, .lanes = 8}); });
  EXPECT_EQ(error.status(), ExitStatus::LimitPassed);
  EXPECT_NE(error.diagnostics().front().hint.find("subset"), std::string::npos);
}

RC_GTEST_PROP(StateCodes, AreDistinctAndUseTheFewestBits, ()) {
  const Dfa dfa = minimize(determinize(*random_nfa({.max_states = 12})));
  const StateCodes codes = binary_codes(dfa);
  const std::set<std::uint32_t> distinct(codes.begin(), codes.end());
  RC_ASSERT(distinct.size() == dfa.state_count());
  RC_ASSERT(*distinct.rbegin() < 1U << bits_for(dfa.state_count()));
  RC_ASSERT(codes[Dfa::kInitial] == 0U);
}

TEST(Summary, CountsTheMinimalStates) {
  const formats::Source source = load_regexes({"(a|b)*abb"});
  const Circuit circuit = circuit_of(source.nfa, source.mode, {.encoding = Encoding::Binary});
  EXPECT_EQ(circuit.summary.describe_machines(), "binary (4 states)");
  EXPECT_EQ(circuit.summary.lookahead, 0U);
}

TEST(Naming, SaysWhatAClassHolds) {
  EXPECT_EQ(class_name(SymbolSet::of("G")), "is_G");
  EXPECT_EQ(class_name(SymbolSet::of("gG")), "is_Gg");
  EXPECT_EQ(class_name(SymbolSet::range('a', 'f') | SymbolSet::of("~")), "is_a_to_f_tilde");
  EXPECT_EQ(class_name(~SymbolSet::of("\n")), "not_newline");
  EXPECT_EQ(class_name(SymbolSet::single(0xff)), "is_xff");
  EXPECT_EQ(class_name(SymbolSet::of("-.0123456789;"), 7), "is_class7");
}

TEST(Naming, SaysWhatLeadsToAState) {
  EXPECT_EQ(state_label(5, "GET ", 4).name, "s5_GET_space");
  EXPECT_EQ(state_label(5, "a\n", 9).comment, R"(after 7 bytes and "a\n")");
}

TEST(Circuit, WarnsOfAHugeDfaBeforeBuildingIt) {
  Diagnostics quiet;
  const formats::Source source = formats::load({.expressions = {"a.{15}b"}}, quiet);
  Diagnostics stopping([](const Diagnostic& warning) { throw Error(ExitStatus::Done, {warning}); });
  const Error warning = test::error_from([&] {
    driver::run_passes(
        *matcher_recipe(source.nfa, source.mode, {.encoding = Encoding::OneHot}, stopping), {"m"});
  });
  EXPECT_THAT(warning.what(), testing::HasSubstr("warning: 98304 DFA states in logic"));
  driver::run_passes(*matcher_recipe(source.nfa, source.mode, {}, quiet), {"m"});
  EXPECT_THAT(quiet.all(), testing::IsEmpty());
}

}  // namespace
}  // namespace fsmith::test
