#include <algorithm>
#include <ranges>
#include <string_view>

#include "explain/document.h"
#include "support/escape.h"

namespace fsmith::explain {
namespace {

constexpr std::size_t kLineWidth = 80;

std::string underlined(const std::string& title, char rule) {
  return title + '\n' + std::string(std::min(count_characters(title), kLineWidth), rule) + '\n';
}

std::string block_text(const Document::Paragraph& paragraph) {
  std::string text;
  std::size_t column = 0;
  for (const auto part : std::views::split(paragraph, ' ')) {
    const std::string_view word(part.begin(), part.end());
    const std::size_t width = count_characters(word);
    if (column > 0) {
      const bool fits = column + 1 + width <= kLineWidth;
      text += fits ? ' ' : '\n';
      column = fits ? column + 1 : 0;
    }
    text += word;
    column += width;
  }
  return text + '\n';
}

std::string aligned(const Document::Row& row, const std::vector<std::size_t>& widths) {
  std::string line;
  for (std::size_t i = 0; i < row.size(); ++i) {
    line += "  " + row[i] + std::string(widths[i] - count_characters(row[i]), ' ');
  }
  line.erase(line.find_last_not_of(' ') + 1);
  return line + '\n';
}

std::string block_text(const Document::Table& table) {
  std::vector<std::size_t> widths;
  Document::Row rules;
  for (std::size_t i = 0; i < table.header.size(); ++i) {
    std::size_t width = count_characters(table.header[i]);
    for (const Document::Row& row : table.rows) {
      width = std::max(width, count_characters(row[i]));
    }
    widths.push_back(width);
    rules.emplace_back(width, '-');
  }
  std::string text = aligned(table.header, widths) + aligned(rules, widths);
  for (const Document::Row& row : table.rows) {
    text += aligned(row, widths);
  }
  return text;
}

}  // namespace

std::string to_text(const Document& document) {
  std::string text = underlined(document.title, '=');
  for (const Document::Section& section : document.sections) {
    text += '\n' + underlined(section.title, '-');
    for (const Document::Block& block : section.blocks) {
      text += '\n' + std::visit([](const auto& content) { return block_text(content); }, block);
    }
  }
  return text;
}

}  // namespace fsmith::explain
