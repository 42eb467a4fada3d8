// Every tokenizer gives the tokens of the software, which other tests hold against flex.
#include "circuit/lexer/tokenizer.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "automata/lexer/token_matcher.h"
#include "circuit/interpreter.h"
#include "driver/compile.h"
#include "harness/random_nfa.h"

namespace fsmith::test {
namespace {

using namespace circuit;

template <class Id>
Id any_id(std::size_t count) {
  return static_cast<Id>(*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, count)));
}

Lexer random_lexer(const Nfa& nfa) {
  Lexer lexer;
  const std::size_t conditions = *rc::gen::element(1U, 1U, 2U, 3U);
  for (std::size_t i = 0; i < conditions; ++i) {
    const auto entry = any_id<NfaStateId>(nfa.state_count());
    lexer.conditions.add(
        {"", *rc::gen::arbitrary<bool>() ? entry : any_id<NfaStateId>(nfa.state_count()), entry});
  }
  lexer.rules.add({});
  for (std::size_t i = 0; i < nfa.pattern_count(); ++i) {
    const std::optional begins = any_id<ConditionId>(conditions);
    lexer.rules.add({*rc::gen::arbitrary<bool>() ? begins : std::nullopt,
                     *rc::gen::element(false, false, true)});
  }
  return lexer;
}

FrameBeats beats_of(const std::vector<Token>& tokens, std::size_t frame_length) {
  FrameBeats beats;
  for (const Token& token : tokens) {
    const std::uint64_t word = token.length | index_of(token.rule) << 32U |
                               (token.is_overflow ? std::uint64_t{1} << 48U : 0);
    beats.emplace_back();
    for (std::size_t bit = 0; bit < 64; ++bit) {
      if ((word >> bit) % 2 == 1) {
        beats.back().push_back(bit);
      }
    }
  }
  if (tokens.empty() || tokens.back().offset + tokens.back().length < frame_length) {
    beats.emplace_back();
  }
  return beats;
}

void check_tokens(Encoding encoding) {
  const Nfa nfa = *random_nfa();
  const Lexer lexer = random_lexer(nfa);
  const Scanner scanner = build_scanner(nfa, lexer, {});
  const CircuitOptions options{.encoding = encoding,
                               .register_ready = *rc::gen::arbitrary<bool>(),
                               .backup = *rc::gen::element(0U, 1U, 2U, 3U, 16U, 64U)};
  const Circuit circuit =
      driver::run_passes(
          *tokenizer_recipe(scanner, lexer, std::vector<std::string>(lexer.rules.size()), options),
          {"m"})
          .circuit;

  Traffic traffic{.close_with_empty_beats = *rc::gen::arbitrary<bool>(),
                  .stalls = *rc::gen::arbitrary<bool>(),
                  .seed = *rc::gen::arbitrary<std::uint32_t>()};
  TokenMatcher matcher(scanner, lexer, options.backup);
  std::vector<FrameBeats> expected;
  std::size_t beats = 0;
  for (int i = 0; i < 10; ++i) {
    const std::string run(*rc::gen::element(0U, 0U, 0U, 15U, 16U, 17U),
                          *rc::gen::element('a', 'b'));
    const std::string& frame = traffic.frames.emplace_back(*random_frame() + run + *random_frame());
    expected.push_back(beats_of(matcher.match(frame), frame.size()));
    beats += beat_count(frame.size(), 1, traffic.close_with_empty_beats);
  }
  const Interpretation actual = interpret(circuit, traffic);
  RC_ASSERT(actual.frames == expected);
  if (backup_need(scanner).most == 0U) {
    RC_ASSERT(circuit.summary.backup == 0U);
    RC_ASSERT(traffic.stalls || actual.clocks == beats + circuit.summary.latency);
  }
}

RC_GTEST_PROP(Tokenizer, AgreesInBinary, ()) {
  check_tokens(Encoding::Binary);
}
RC_GTEST_PROP(Tokenizer, AgreesInGray, ()) {
  check_tokens(Encoding::Gray);
}
RC_GTEST_PROP(Tokenizer, AgreesInOneHot, ()) {
  check_tokens(Encoding::OneHot);
}
RC_GTEST_PROP(Tokenizer, AgreesInRom, ()) {
  check_tokens(Encoding::Rom);
}

}  // namespace
}  // namespace fsmith::test
