// Random .nfa files, and beside each the automaton that it describes, built without the reader.
#include <fmt/format.h>

#include <memory>
#include <utility>

#include "campaign/draw.h"
#include "harness/nfa_simulation.h"

namespace fsmith::test {
namespace {

struct Letter {
  std::string name;
  char byte;
};

class AutomatonDraw {
 public:
  AutomatonDraw(Random& random, Mode mode)
      : random_(random),
        mode_(mode),
        states_(1 + random.below(random.one_in(6) ? 24 : 8)),
        patterns_(1 + random.below(3)) {
    add_alphabet();
    for (std::size_t state = 0; state < states_; ++state) {
      builder_.add_state();
      text_ += fmt::format("states q{}\n", state);
    }
    for (std::size_t pattern = 0; pattern < patterns_; ++pattern) {
      text_ += fmt::format("pattern {}\n", pattern);
    }
    for (std::size_t left = 1 + random.below(3); left > 0; --left) {
      add_start();
    }
    for (std::size_t left = states_ + random.below(2 * states_); left > 0; --left) {
      add_edge();
    }
    const bool looks_ahead = takes_all_bytes_ && random.one_in(2);
    for (std::size_t left = 1 + random.below(2 * patterns_); left > 0; --left) {
      add_accept(looks_ahead);
    }
  }

  [[nodiscard]] const std::string& text() const { return text_; }
  Nfa nfa() && { return std::move(builder_).build(patterns_); }

  [[nodiscard]] Strings pieces() const {
    Strings pieces{"z"};
    for (const Letter& letter : letters_) {
      pieces.insert(pieces.end(), 4, {letter.byte});
    }
    return pieces;
  }

 private:
  void add_alphabet() {
    const std::vector<std::vector<Letter>> alphabets{
        {{"a", 'a'}, {"b", 'b'}, {R"(\n)", '\n'}, {R"(\x00)", '\0'}, {R"(\xff)", '\xff'}},
        {{"1", '1'}, {"0", '0'}},
        {{"c", 'c'}, {"a", 'a'}, {"b", 'b'}},
        {{"x", 'x'}},
        {{"coin", 0}, {"push", 1}, {"wait", 2}},
        {{"begin", 0}, {"end", 1}, {"reg", 2}, {"wire", 3}}};
    const std::size_t chosen = random_.one_in(3) ? 0 : random_.below(alphabets.size());
    letters_ = alphabets[chosen];
    takes_all_bytes_ = chosen == 0;
    text_ += "alphabet";
    for (const Letter& letter : letters_) {
      text_ += takes_all_bytes_ ? "" : " " + letter.name;
    }
    text_ += takes_all_bytes_ ? " bytes\n" : "\n";
  }

  NfaStateId any_state() { return static_cast<NfaStateId>(random_.below(states_)); }

  void add_start() {
    const NfaStateId state = any_state();
    const std::string kind = pick(random_, {"start", "start", "start", "anchored", "floating"});
    const bool floats = kind == "floating" || (kind == "start" && mode_ == Mode::Search);
    builder_.add_start(state, floats ? StartKind::Floating : StartKind::Anchored);
    text_ += fmt::format("{} q{}\n", kind, index_of(state));
  }

  void add_edge() {
    const NfaStateId from = any_state();
    const NfaStateId to = any_state();
    std::string names;
    SymbolSet label;
    for (std::size_t left = 1 + random_.below(2); left > 0; --left) {
      const Letter letter = random_.pick(letters_);
      const bool is_negated = takes_all_bytes_ && random_.one_in(5);
      SymbolSet one;
      one.insert(static_cast<Symbol>(letter.byte));
      label |= is_negated ? ~one : one;
      names += is_negated ? fmt::format(" [^{}]", letter.name) : " " + letter.name;
    }
    if (random_.one_in(6)) {
      names = " eps";
      builder_.add_empty_edge(from, to);
    } else {
      builder_.add_edge(from, label, to);
    }
    text_ += fmt::format("q{}{} -> q{}\n", index_of(from), names, index_of(to));
  }

  void add_accept(bool looks_ahead) {
    const std::vector<std::pair<std::string, Followers>> conditions{
        {"end", {Follower::End}},
        {"end,final-newline", {Follower::End, Follower::FinalNewline}},
        {"inner-newline", {Follower::InnerNewline}},
        {"word", {Follower::WordByte}},
        {"other,final-newline", {Follower::OtherByte, Follower::FinalNewline}}};
    const NfaStateId state = any_state();
    Accept accept{static_cast<PatternId>(random_.below(patterns_))};
    text_ += fmt::format("accept q{} pattern={}", index_of(state), index_of(accept.pattern));
    if (looks_ahead && !random_.one_in(3)) {
      const auto [names, followers] = random_.pick(conditions);
      accept.before = followers;
      text_ += " before=" + names;
    }
    text_ += '\n';
    builder_.add_accept(state, accept);
  }

  Random& random_;
  Mode mode_;
  std::size_t states_;
  std::size_t patterns_;
  std::vector<Letter> letters_;
  bool takes_all_bytes_ = false;
  NfaBuilder builder_;
  std::string text_;
};

}  // namespace

DrawnSource draw_automaton(Random& random) {
  const Mode mode = random.one_in(2) ? Mode::Full : Mode::Search;
  AutomatonDraw draw(random, mode);
  DrawnSource drawn{"machine.nfa", draw.text(), {.mode = mode}};
  drawn.frames = draw_frames(random, draw.pieces(), 24);
  drawn.disagreement = [nfa = std::make_shared<Nfa>(std::move(draw).nfa()), mode](
                           const formats::Source& source, const circuit::CircuitOptions&,
                           std::span<const std::string> frames) {
    Matcher matcher(source.nfa, source.mode);
    const auto frame = std::ranges::find_if(frames, [&](const std::string& bytes) {
      return matcher.match(bytes) != simulate_nfa(*nfa, mode, bytes);
    });
    return frame == frames.end() ? std::nullopt : std::optional(*frame);
  };
  return drawn;
}

}  // namespace fsmith::test
