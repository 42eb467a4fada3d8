// Tests on a beat's bytes, built from nibble tests that all classes share.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "automata/accept.h"
#include "automata/symbol_set.h"
#include "circuit/pipeline/handshake.h"
#include "circuit/pipeline/logic.h"

namespace fsmith::circuit {

// A beat, and as much of what follows it in its frame as the circuit waits for.
struct Window {
  std::size_t lanes = 1;    // Of the beat itself.
  std::vector<Expr> bytes;  // One for each lane, and then those that follow.
  std::vector<Expr> keeps;  // Likewise; low past the frame's end.
  Expr last;
  Expr valid;
  Sidebands sidebands;
};

Window window_of(const Stream& stream);

class Decoder {
 public:
  Decoder(Logic& logic, const Window& window);

  [[nodiscard]] std::size_t lanes() const { return lanes_; }
  // False past the window.
  [[nodiscard]] Bit keep(std::size_t lane) const;

  // A dropped lane is in no set, so it never ends a match, whatever it holds.
  Bit is_in(std::size_t lane, const SymbolSet& symbols);
  Bit is_followed_by(std::size_t lane, Followers followers);

  // What sets the names of a lane's signals apart: nothing if there is only one lane.
  [[nodiscard]] std::string lane_suffix(std::size_t lane) const;

 private:
  struct Rectangle;

  static std::vector<Rectangle> rectangles_of(const SymbolSet& symbols);
  Bit sum_of(std::size_t lane, const std::vector<Rectangle>& rectangles);

  Logic& logic_;
  std::size_t lanes_;
  std::vector<Bit> bytes_;
  std::vector<Bit> keeps_;
  std::map<std::pair<std::size_t, SymbolSet>, Bit> classes_;
  std::map<SymbolSet, std::size_t> numbers_;  // The same in every lane.
};

}  // namespace fsmith::circuit
