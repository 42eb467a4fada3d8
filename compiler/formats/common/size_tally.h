// Counts the states and edges that a file names, so that one past the limits is refused before
// the slow work of reading it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "support/files/source_text.h"

namespace fsmith::formats {

class SizeTally {
 public:
  // The file may hold `spare` states and edges that the automaton does not, such as a start arrow.
  SizeTally(const SourceText& text, std::size_t spare);

  // `word` and `where` are views into the text. Quotes around a word are no part of the name.
  // Returns a number that tells states apart.
  std::uint32_t add_state(std::string_view word);
  void add_edges(std::size_t count, std::string_view where);

 private:
  [[noreturn]] void refuse(std::size_t limit, std::string_view things,
                           std::string_view where) const;

  const SourceText& text_;
  std::size_t spare_;
  // Open addressing, with 0 for a free slot. Names with one hash count once, which errs on the side
  // of reading the file.
  std::vector<std::size_t> hashes_;
  std::size_t states_ = 0;
  std::size_t edges_ = 0;
};

}  // namespace fsmith::formats
