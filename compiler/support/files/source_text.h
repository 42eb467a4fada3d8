// A text file as people save it, decoded and split into lines.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "support/diagnostic.h"

namespace fsmith::inline support {

struct SourceLine {
  std::size_t number = 0;  // From 1.
  std::string_view text;   // Without its line ending.
};

class SourceText {
 public:
  // UTF-16 and UTF-32 become UTF-8, and a byte-order mark is dropped. All other bytes stay as they
  // are. Lines end with LF or CRLF, or with CR in a file that has no LF.
  SourceText(std::string name, std::string bytes);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::string_view text() const { return text_; }

  // Moves `line` on to the next line, or to the first if it is new. False at the end:
  //   for (SourceLine line; source.next_line(line);) { ... }
  bool next_line(SourceLine& line) const;

  // The place `offset` bytes into `line`.
  [[nodiscard]] Location locate(const SourceLine& line, std::size_t offset) const;

 private:
  std::string name_;
  std::string text_;
  char line_end_;
};

SourceText read_source_text(const std::filesystem::path& path);

}  // namespace fsmith::inline support
