// What a state accepts: which pattern ends there, and what must follow for it to count.
#pragma once

#include <compare>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "automata/ids.h"
#include "automata/symbol_set.h"

namespace fsmith::inline automata {

// What comes after a position in a frame, as finely as any assertion can tell.
enum class Follower : std::uint8_t {
  End,
  FinalNewline,  // A newline that ends the frame.
  InnerNewline,
  WordByte,
  OtherByte,
};

// What follows a position, given the rest of the frame or at least two bytes of it.
Follower follower_of(std::string_view rest);

class Followers {
 public:
  constexpr Followers() = default;
  constexpr Followers(std::initializer_list<Follower> followers) {
    for (const Follower follower : followers) {
      bits_ |= 1U << static_cast<unsigned>(follower);
    }
  }
  static constexpr Followers any() { return ~Followers(); }

  [[nodiscard]] constexpr bool contains(Follower follower) const {
    return !(*this & Followers{follower}).empty();
  }
  [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }
  [[nodiscard]] constexpr unsigned bits() const { return bits_; }

  // How many bytes past a position settle whether its follower is in this set: 0, 1 or 2.
  [[nodiscard]] unsigned lookahead() const;
  // The next bytes that put a position's follower in this set, whatever comes after them.
  [[nodiscard]] SymbolSet settling_bytes() const;
  // What may follow a newline, for that newline to be in this set.
  [[nodiscard]] Followers after_newline() const;

  constexpr Followers operator~() const { return from_bits(bits_ ^ 0x1fU); }
  constexpr Followers operator&(Followers other) const { return from_bits(bits_ & other.bits_); }
  constexpr Followers operator|(Followers other) const { return from_bits(bits_ | other.bits_); }
  auto operator<=>(const Followers&) const = default;

 private:
  static constexpr Followers from_bits(unsigned bits) {
    Followers set;
    set.bits_ = bits;
    return set;
  }

  unsigned bits_ = 0;
};

struct Accept {
  PatternId pattern{};
  Followers before = Followers::any();

  auto operator<=>(const Accept&) const = default;
};

// Sorts `accepts` by pattern and leaves one entry for each.
void normalize(std::vector<Accept>& accepts);

// Numbers the distinct sets of accepts, so that states compare their outputs as integers.
class AcceptSets {
 public:
  static constexpr AcceptSetId kEmpty{0};

  AcceptSets() { sets_.add({}); }

  AcceptSetId intern(std::vector<Accept> accepts);

  // Sorted by pattern, each at most once.
  std::span<const Accept> operator[](AcceptSetId id) const { return sets_[id]; }
  [[nodiscard]] std::size_t size() const { return sets_.size(); }
  [[nodiscard]] std::size_t memory_bytes() const { return memory_bytes_; }

 private:
  IdVector<AcceptSetId, std::vector<Accept>> sets_;
  std::map<std::vector<Accept>, AcceptSetId> ids_;
  std::size_t memory_bytes_ = 0;
};

}  // namespace fsmith::inline automata
