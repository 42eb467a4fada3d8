#include "formats/plain_text.h"

#include <algorithm>
#include <cctype>

namespace fsmith {

std::string_view without_blanks(std::string_view text) {
  constexpr std::string_view kWhiteSpace = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kWhiteSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kWhiteSpace) + 1);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) {
    byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  }
  return lower;
}

bool is_listed(std::string_view word, std::string_view words) {
  return word.find(' ') == std::string_view::npos &&
         words.find(' ' + lower_case(word) + ' ') != std::string_view::npos;
}

bool has_extension(const std::filesystem::path& file, std::string_view extensions) {
  return is_listed(file.extension().string(), extensions);
}

Location place_at(const SourceText& text, std::size_t offset) {
  SourceLine found;
  std::size_t column = 0;
  for (SourceLine line; text.next_line(line);) {
    const auto begin = static_cast<std::size_t>(line.text.data() - text.text().data());
    if (begin > offset) {
      break;
    }
    found = line;
    column = std::min(offset - begin, line.text.size());
  }
  return found.number == 0 ? Location{text.name()} : text.locate(found, column);
}

}  // namespace fsmith
