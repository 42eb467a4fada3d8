#include "sim/stimulus/lexer/token_stimulus.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace fsmith::sim {
namespace {

using Route = ScanMap::Route;

constexpr std::uint64_t kMostScanRouteBytes = std::uint64_t{4} << 20U;
constexpr std::uint64_t kMixedFrames = 400;
constexpr std::size_t kMostPieces = 12;
constexpr std::size_t kMostPieceBytes = 40;
// Every distance up to the first is tried, and those around a bound up to the second.
constexpr std::uint64_t kEveryDistance = 256;
constexpr std::uint64_t kLongestDistance = 8'192;
constexpr std::size_t kRoutesPerDistance = 12;
constexpr std::uint64_t kLongestToken = std::uint64_t{1} << 16U;
// The scanner's size up to which each state is told from all others.
constexpr std::uint64_t kMostScanEdges = 300'000;

class TokenStimulus {
 public:
  TokenStimulus(const ScanMap& map, const TokenFormat& format, const StimulusOptions& options)
      : map_(&map),
        format_(&format),
        scanner_(format.scanner.get()),
        backup_(format.backup),
        options_(options),
        random_(options.seed) {}

  Stimulus make() && {
    add_mixtures();
    add_backups();
    add_edges();
    add_state_checks();
    add_long_tokens();
    return std::move(stimulus_);
  }

 private:
  void add(std::string frame) { stimulus_.frames.push_back(std::move(frame)); }

  // A frame that comes twice in a row is ended in both ways.
  void add_twice(const std::string& frame) {
    add(frame);
    add(frame);
  }

  const std::string& any_word() {
    return map_->routes()[random_.below(map_->routes().size())].word;
  }

  std::string mixture(std::size_t pieces) {
    std::string text;
    for (std::size_t i = 0; i < pieces; ++i) {
      text += any_word().substr(0, kMostPieceBytes);
      if (random_.one_in(2)) {
        text +=
            static_cast<char>(random_.one_in(4) ? random_.byte() : random_.pick(map_->symbols()));
      }
    }
    return text;
  }

  void add_mixtures() {
    add_twice("");
    for (std::uint64_t i = 0; i < kMixedFrames * options_.effort; ++i) {
      add(mixture(random_.below(kMostPieces)));
    }
    for (std::size_t byte = 0; byte < kSymbolCount; ++byte) {
      add(static_cast<char>(byte) + mixture(1) + static_cast<char>(byte));
    }
  }

  // The routes one byte further that neither accept nor fail, at most one for each place.
  std::vector<Route> extend(const std::vector<Route>& routes) {
    const std::vector<Symbol>& symbols = map_->symbols();
    std::vector<Route> longer;
    std::set<ScanPlace> seen;
    for (const Route& route : routes) {
      const std::size_t first = random_.below(symbols.size());
      for (std::size_t i = 0; i < symbols.size(); ++i) {
        const Symbol symbol = symbols[(first + i) % symbols.size()];
        const ScanPlace place{route.place.context, scanner_->next(route.place.state, symbol)};
        if (place.state != scanner_->dead && !scanner_->rule(place.state) &&
            seen.insert(place).second) {
          longer.push_back({place, route.word + static_cast<char>(symbol)});
        }
      }
    }
    return longer;
  }

  // The frame's end, a byte that fails the match, and one that ends it well.
  void add_endings(const Route& route) {
    add_twice(route.word);
    std::vector<Symbol> failing;
    std::vector<Symbol> accepted;
    for (const Symbol symbol : map_->symbols()) {
      const DfaStateId target = scanner_->next(route.place.state, symbol);
      if (target == scanner_->dead) {
        failing.push_back(symbol);
      } else if (scanner_->rule(target)) {
        accepted.push_back(symbol);
      }
    }
    for (const std::vector<Symbol>& choices : {failing, accepted}) {
      if (!choices.empty()) {
        const std::string word = route.word + static_cast<char>(random_.pick(choices));
        add(word);
        add(word + mixture(2));
      }
    }
  }

  void add_backups() {
    std::vector<Route> routes = map_->routes();
    std::erase_if(routes, [&](const Route& route) { return !scanner_->rule(route.place.state); });
    const std::uint64_t every = kEveryDistance * options_.effort;
    const std::uint64_t longest = std::min(backup_ + 2, kLongestDistance * options_.effort);
    std::uint64_t distance = 1;
    for (routes = extend(routes); !routes.empty() && distance <= longest; ++distance) {
      if (distance <= every || distance + 3 >= longest) {
        const std::size_t first = random_.below(routes.size());
        for (std::size_t i = 0; i < std::min(routes.size(), kRoutesPerDistance); ++i) {
          add_endings(routes[(first + i) % routes.size()]);
        }
      }
      routes = extend(routes);
    }
    if (distance > every + 5) {
      stimulus_.shortfalls.push_back(
          fmt::format("back-ups of more than {} bytes are tried only near {}", every, longest));
    }
  }

  void add_edges() {
    for (const Route& route : map_->routes()) {
      add_twice(route.word);
      for (const Symbol symbol : map_->symbols()) {
        add(route.word + static_cast<char>(symbol) + mixture(random_.below(2)));
      }
    }
    if (!map_->is_complete()) {
      stimulus_.shortfalls.emplace_back("only the states nearest to the start are reached");
    }
  }

  // The DFA's own tests, in which the byte that names a context becomes input that leads there.
  void add_state_checks() {
    if (!map_->is_complete() || scanner_->dfa.table.size() > kMostScanEdges * options_.effort) {
      stimulus_.shortfalls.emplace_back("a transition's target is not told from all other states");
      return;
    }
    options_.visibility = visibility_of(circuit::Report::Frame, Mode::Full);
    const Stimulus checks = make_stimulus(scanner_->dfa, options_);
    for (const std::string& frame : checks.frames) {
      if (frame.size() < 2) {
        continue;
      }
      const auto number = static_cast<Symbol>(frame[0]);
      const ScanContext context{static_cast<ConditionId>(number / 2), number % 2 == 1};
      if (const std::string* opening = map_->opening(context, static_cast<Symbol>(frame[1]))) {
        add(*opening + frame.substr(1));
      }
    }
    stimulus_.shortfalls.insert(stimulus_.shortfalls.end(), checks.shortfalls.begin(),
                                checks.shortfalls.end());
  }

  // A short token after a long one shows a count that is not cleared.
  void add_long_tokens() {
    const std::uint64_t longest = kLongestToken * options_.effort / options_.slowdown;
    for (std::string& frame : long_token_frames(*map_, *format_, stimulus_.frames, longest)) {
      add(std::move(frame));
      add(mixture(2));
    }
  }

  const ScanMap* map_;
  const TokenFormat* format_;
  const Scanner* scanner_;
  std::uint64_t backup_;
  StimulusOptions options_;
  Random random_;
  Stimulus stimulus_;
};

}  // namespace

ScanMap map_lexer(const Lexer& lexer, const TokenFormat& format, std::uint64_t effort) {
  return {*format.scanner, lexer, format.backup, kMostScanRouteBytes * effort};
}

Stimulus make_token_stimulus(const ScanMap& map, const TokenFormat& format,
                             const StimulusOptions& options) {
  return TokenStimulus(map, format, options).make();
}

}  // namespace fsmith::sim
