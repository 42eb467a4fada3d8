#include "formats/common/plain_text.h"

#include <algorithm>
#include <cctype>
#include "support/escape.h"

namespace fsmith::formats {

bool is_numeral(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_bits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("01") == std::string_view::npos;
}

std::string_view without_blanks(std::string_view text) {
  constexpr std::string_view kWhiteSpace = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(kWhiteSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kWhiteSpace) + 1);
}

std::string_view unwrapped(std::string_view text, char open, char close) {
  return text.starts_with(open) && text.ends_with(close) ? text.substr(1, text.size() - 2) : text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& byte : lower) {
    byte = static_cast<char>(std::tolower(static_cast<unsigned char>(byte)));
  }
  return lower;
}

bool is_listed(std::string_view word, std::string_view words) {
  return !contains(word, ' ') && contains(words, ' ' + lower_case(word) + ' ');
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
    if (contains("{[(", text[i])) {
      ++depth;
    } else if (contains("}])", text[i])) {
      depth -= std::min<std::size_t>(depth, 1);
    } else if (depth == 0 && contains(separators, text[i])) {
      parts.push_back(text.substr(start, i - start));
      start = i + 1;
    }
  }
  parts.push_back(text.substr(start));
  return parts;
}

std::vector<std::string_view> split_words(std::string_view text, std::string_view blanks,
                                          std::size_t most) {
  std::vector<std::string_view> words;
  std::size_t start = text.find_first_not_of(blanks);
  while (start != std::string_view::npos && words.size() < most) {
    const std::size_t end = text.find_first_of(blanks, start);
    words.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(blanks, end);
  }
  return words;
}

std::optional<SourceLine> find_line(const SourceText& text,
                                    const std::function<bool(const SourceLine&)>& is_wanted) {
  for (SourceLine line; text.next_line(line);) {
    if (is_wanted(line)) {
      return line;
    }
  }
  return std::nullopt;
}

std::string escaped(std::string_view text, std::string_view special, char escape) {
  std::string result;
  for (const char byte : text) {
    if (contains(special, byte)) {
      result += escape;
    }
    result += byte;
  }
  return result;
}

std::string replaced(std::string_view text, char byte, std::string_view replacement) {
  std::string result;
  for (const char& next : text) {
    result += next == byte ? replacement : std::string_view(&next, 1);
  }
  return result;
}

void pad_columns(std::vector<std::vector<std::string>>& rows) {
  for (std::size_t i = 0; i < rows.front().size(); ++i) {
    std::size_t width = 0;
    for (const std::vector<std::string>& row : rows) {
      width = std::max(width, count_characters(row[i]));
    }
    for (std::vector<std::string>& row : rows) {
      row[i].append(width - count_characters(row[i]), ' ');
    }
  }
}

}  // namespace fsmith::formats
