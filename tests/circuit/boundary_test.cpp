// Events, sidebands, sparse input and registered outputs, against a direct simulation of the NFA.
#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

#include "automata/nfa/assertions.h"
#include "circuit/interpreter.h"
#include "circuit/matcher_recipe.h"
#include "circuit/stream/report.h"
#include "driver/compile.h"
#include "formats/load.h"
#include "harness/nfa_simulation.h"
#include "harness/random_nfa.h"

namespace fsmith::test {
namespace {

using namespace circuit;

constexpr std::size_t kUserWidth = 20;

Circuit stream_circuit(const Nfa& nfa, const CircuitOptions& options) {
  Diagnostics diagnostics;
  const Nfa resolved = resolve_assertions(nfa);
  return driver::run_passes(*matcher_recipe(resolved, Mode::Search, options, diagnostics), {"m"})
      .circuit;
}

Nfa nfa_of_regexes(std::vector<std::string> expressions) {
  Diagnostics diagnostics;
  return formats::load({.expressions = std::move(expressions)}, diagnostics).nfa;
}

std::vector<std::size_t> event(std::uint64_t offset, std::uint64_t pattern, bool is_cut = false) {
  const std::uint64_t word = offset | pattern << 32U | (is_cut ? std::uint64_t{1} << 56U : 0);
  std::vector<std::size_t> ones;
  for (std::size_t bit = 0; bit < 64; ++bit) {
    if ((word >> bit & 1U) != 0) {
      ones.push_back(bit);
    }
  }
  return ones;
}

struct Expectation {
  FrameBeats beats;
  std::vector<std::size_t> origins;
};

Expectation expectation(const Nfa& nfa, const CircuitOptions& options, const std::string& frame,
                        std::size_t input_beats) {
  const FrameResult result = simulate_nfa(nfa, Mode::Search, frame);
  Expectation expected;
  if (options.report == Report::Position) {
    expected.beats.resize(input_beats);
    for (std::size_t later = input_beats; later-- > 0;) {
      expected.origins.push_back(later);
    }
  } else if (options.report == Report::Frame) {
    expected = {FrameBeats(1), {0}};
  }
  for (const MatchEnd& end : result.ends) {
    const std::size_t beat = (end.offset - 1) / options.lanes;
    if (options.report == Report::Position) {
      expected.beats[beat].push_back((end.offset - 1) % options.lanes * nfa.pattern_count() +
                                     index_of(end.pattern));
    } else if (options.report == Report::Ends) {
      expected.beats.push_back(event(end.offset, index_of(end.pattern)));
      expected.origins.push_back(input_beats - 1 - beat);
    }
  }
  for (const PatternId pattern : result.matched) {
    if (options.report == Report::Frame) {
      expected.beats[0].push_back(index_of(pattern));
    } else if (options.report == Report::Matched) {
      expected.beats.push_back(event(0, index_of(pattern)));
      expected.origins.push_back(0);
    }
  }
  if (options.report == Report::Ends || options.report == Report::Matched) {
    const std::size_t found = expected.beats.size();
    expected.beats.resize(std::min<std::size_t>(found, options.max_reports.value_or(found)));
    expected.origins.resize(expected.beats.size());
    expected.beats.push_back(event(frame.size(), 0, found > expected.beats.size()));
    expected.origins.push_back(0);
  }
  return expected;
}

// Returns the clocks that the input lost.
std::size_t check_stream(const Nfa& nfa, const CircuitOptions& options, const Traffic& traffic) {
  const Circuit circuit = stream_circuit(nfa, options);
  const Interpretation actual = interpret(circuit, traffic);
  RC_ASSERT(actual.frames.size() == traffic.frames.size());
  std::size_t beats = 0;
  for (std::size_t i = 0; i < traffic.frames.size(); ++i) {
    const std::string& frame = traffic.frames[i];
    const std::size_t count =
        beat_count(frame.size(), options.lanes, traffic.close_with_empty_beats);
    const Expectation expected = expectation(nfa, options, frame, count);
    RC_ASSERT(actual.frames[i] == expected.beats);
    if (options.user_width > 0) {
      RC_ASSERT(actual.origins[i].back() == 0U);
      RC_ASSERT(actual.origins[i] == expected.origins ||
                (options.pack && options.report != Report::Matched));
    }
    beats += count;
  }
  return actual.clocks - beats - circuit.summary.latency;
}

CircuitOptions boundary_options(Report report) {
  CircuitOptions options{Encoding::Subset, report, *rc::gen::element<std::size_t>(1, 2, 4, 8, 16)};
  options.register_ready = *rc::gen::arbitrary<bool>();
  options.register_output = *rc::gen::arbitrary<bool>();
  options.pack = *rc::gen::arbitrary<bool>();
  options.user_width = *rc::gen::element<std::size_t>(0, kUserWidth, kUserWidth);
  if (kind_of(report).is_serial && *rc::gen::arbitrary<bool>()) {
    options.max_reports = *rc::gen::element<std::uint64_t>(1, 2, 3, 4, 7, 8, 30);
  }
  RC_LOG() << fmt::format("{} lanes, ready {}, output {}, pack {}, cap {}\n", options.lanes,
                          options.register_ready, options.register_output, options.pack,
                          options.max_reports.value_or(0));
  return options;
}

Traffic boundary_traffic(const CircuitOptions& options, const rc::Gen<std::string>& frame) {
  return {.frames = *rc::gen::container<std::vector<std::string>>(10, frame),
          .close_with_empty_beats = *rc::gen::arbitrary<bool>(),
          .stalls = *rc::gen::arbitrary<bool>(),
          .seed = *rc::gen::arbitrary<std::uint32_t>(),
          .is_sparse = options.pack};
}

// Pattern i is the letter that is i modulo 7.
Nfa letters(std::size_t patterns) {
  std::vector<std::string> expressions;
  expressions.reserve(patterns);
  for (std::size_t i = 0; i < patterns; ++i) {
    expressions.emplace_back(1, static_cast<char>('a' + i % 7));
  }
  return nfa_of_regexes(std::move(expressions));
}

class EveryReport : public testing::TestWithParam<Report> {};

TEST_P(EveryReport, AgreesWithARandomNfaAtAnyBoundary) {
  EXPECT_TRUE(rc::check([] {
    const Nfa nfa = *random_nfa({.assertions = *rc::gen::arbitrary<bool>()});
    CircuitOptions options = boundary_options(GetParam());
    options.encoding = *rc::gen::element(Encoding::Subset, Encoding::Binary, Encoding::OneHot);
    check_stream(nfa, options, boundary_traffic(options, random_frame()));
  }));
}

INSTANTIATE_TEST_SUITE_P(Boundary, EveryReport,
                         testing::Values(Report::Position, Report::Frame, Report::Ends,
                                         Report::Matched),
                         [](const auto& test) {
                           return std::string(name_of(kReportNames, test.param));
                         });

RC_GTEST_PROP(Events, KeepTheirOrderAmongManyPatterns, ()) {
  const CircuitOptions options = boundary_options(*rc::gen::element(Report::Ends, Report::Matched));
  const std::size_t bits = *rc::gen::element(16U, 50U, 256U, 272U);
  const Nfa nfa = letters(options.report == Report::Ends ? bits / options.lanes : bits);
  const auto frame = rc::gen::resize(
      6, rc::gen::container<std::string>(rc::gen::element('a', 'b', 'g', 'x', 'x', 'x')));
  check_stream(nfa, options, boundary_traffic(options, frame));
}

RC_GTEST_PROP(Events, CostNoClockWithoutAMatchAndAtMostOneEach, ()) {
  CircuitOptions options = boundary_options(*rc::gen::element(Report::Ends, Report::Matched));
  options.max_reports.reset();
  const Nfa nfa = letters(*rc::gen::element(1U, 7U, 17U));
  Traffic traffic{.frames = {"", "x", "x", std::string(40, 'x'), "x", ""}};
  RC_ASSERT(check_stream(nfa, options, traffic) == 0U);
  traffic.frames = {"a", "x", "ab", "xxxxxxxxxxxxxxxxxxxxag", "x"};
  RC_ASSERT(check_stream(nfa, options, traffic) <= 5 * ((nfa.pattern_count() + 6) / 7));
}

RC_GTEST_PROP(Events, PastTheCapCostNothing, ()) {
  CircuitOptions options = boundary_options(Report::Ends);
  options.max_reports = 3;
  const auto cost = [&](std::size_t beats) {
    return check_stream(letters(8), options, {.frames = {std::string(beats * options.lanes, 'a')}});
  };
  RC_ASSERT(cost(40) == cost(50));
}

// The offset is counted in parts, and this passes the ends of three of them.
TEST(Events, CountFarIntoAFrame) {
  std::string frame(33000, 'x');
  for (const std::size_t end : {7U, 8U, 9U, 511U, 512U, 513U, 32767U, 32768U, 32769U}) {
    frame[end - 1] = 'a';
  }
  const CircuitOptions options{Encoding::Subset, Report::Ends};
  const Nfa nfa = letters(1);
  EXPECT_EQ(interpret(stream_circuit(nfa, options), {.frames = {frame, "a"}}).frames,
            (std::vector{expectation(nfa, options, frame, frame.size()).beats,
                         FrameBeats{event(1, 0), event(1, 0)}}));
}

}  // namespace
}  // namespace fsmith::test
