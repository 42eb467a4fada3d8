#include "formats/common/plain_text.h"

#include <algorithm>
#include <cctype>

namespace fsmith::formats {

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

std::vector<std::string_view> split_outside_brackets(std::string_view text,
                                                     std::string_view separators) {
  std::vector<std::string_view> parts;
  std::size_t start = 0;
  std::size_t depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (std::string_view("{[(").find(text[i]) != std::string_view::npos) {
      ++depth;
    } else if (std::string_view("}])").find(text[i]) != std::string_view::npos) {
      depth -= std::min<std::size_t>(depth, 1);
    } else if (depth == 0 && separators.find(text[i]) != std::string_view::npos) {
      parts.push_back(text.substr(start, i - start));
      start = i + 1;
    }
  }
  parts.push_back(text.substr(start));
  return parts;
}

}  // namespace fsmith::formats
