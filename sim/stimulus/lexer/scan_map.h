// The places that input can bring a lexer to, and a short input for each.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "automata/lexer/scanner.h"
#include "sim/model/coverage.h"

namespace fsmith::sim {

struct ScanPlace {
  ScanContext context;  // That of the token in progress.
  DfaStateId state{};
  bool follows_newline = false;

  // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler compares the flags.
  auto operator<=>(const ScanPlace&) const = default;
};

// Found breadth first by scanning real input, back-ups and all, since a token can begin only with
// a byte that the one before it leaves. The scanner and the lexer must outlive it.
class ScanMap {
 public:
  struct Route {
    ScanPlace place;
    std::string word;
  };

  // The search stops once its words add up to `most_bytes`.
  ScanMap(const Scanner& scanner, const Lexer& lexer, std::size_t backup, std::uint64_t most_bytes);

  [[nodiscard]] const Lexer& lexer() const { return *lexer_; }
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  // A byte of each class, and of the newline's class both kinds.
  [[nodiscard]] const std::vector<Symbol>& symbols() const { return symbols_; }
  // Those that were followed by every symbol.
  [[nodiscard]] const std::vector<Route>& routes() const { return routes_; }

  // Input after which `first` begins a token in that context, or null.
  [[nodiscard]] const std::string* opening(ScanContext context, Symbol first) const;

  // An edge is a context, a state and a class. The total counts all that follow from the
  // beginnings of tokens that the search or the frames have met.
  [[nodiscard]] Coverage coverage(const FrameList& frames) const;

 private:
  using Opening = std::pair<ScanContext, ClassId>;

  [[nodiscard]] ScanContext canonical(ScanContext context) const;
  template <class Bytes, class Visit>
  std::optional<ScanPlace> walk(const Bytes& bytes, bool ends_frame, Visit visit) const;
  [[nodiscard]] std::size_t count_edges(const std::set<Opening>& openings) const;

  const Scanner* scanner_;
  const Lexer* lexer_;
  std::size_t backup_;
  std::vector<Symbol> symbols_;
  std::vector<Route> routes_;
  std::map<Opening, std::string> openings_;
  bool is_complete_ = true;
};

}  // namespace fsmith::sim
